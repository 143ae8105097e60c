"""Chapter 3's code exercises."""

from functools import partial

import numpy as np

from ....methods.loglinear import loglinear
from ....methods.random_drift import random_drift
from ....methods.trend_weights import slope_weights
from .._task import Array, task


@task(
    lambda rng, n: [n],
    sizes=range(3, 13),
    edges=[[2], [25]],
    slips={
        "Count i from 1, not from 0.": lambda k: slope_weights(k) - 12 / (k**3 - k),
        "The earliest year has the negative weight.": lambda k: -slope_weights(k),
        "Divide the times by the sum of their squares.": lambda k: (
            np.arange(k) - (k - 1) / 2
        ),
    },
)
def point_weights(k: int) -> Array:
    return slope_weights(k)


@task(
    lambda rng, n: [100 + rng.integers(0, 40, n) + rng.integers(-5, 20) * np.arange(n)],
    sizes=range(3, 14),
    edges=[[[100, 105]], [[7, 7, 7]], [[100, 110, 121]], [[80, 40, 30, 10]]],
    slips={
        "That is the slope of the logs, not the trend.": lambda y: loglinear(y).slope,
        "That is the growth factor, 1 + T.": lambda y: 1 + loglinear(y).trend,
        "Give a fraction: 0.05 for 5%.": lambda y: 100 * loglinear(y).trend,
        "That uses only the end points, like drift.": lambda y: random_drift(y).trend,
        "Take the logs of y first.": lambda y: np.expm1(slope_weights(len(y)) @ y),
    },
)
def loglinear_trend(y: Array) -> float:
    return loglinear(y).trend


def _levels(
    y: Array, b: float, sigma2: float, delta2: float, *, slip: str = ""
) -> Array:
    e, tau2 = y.copy(), sigma2
    for i in range(1, len(y)):
        z = 1 - sigma2 / (tau2 + delta2 + sigma2)
        e[i] += (z if slip == "swapped" else 1 - z) * (e[i - 1] + b - y[i])
        tau2 = tau2 if slip == "stale" else z * sigma2
    return e


@task(
    lambda rng, n: [rng.integers(0, 20, n), *rng.integers(1, 6, 3)],
    sizes=range(2, 8),
    edges=[[[3], 1, 1, 1], [[0, 5], 1, 1, 2], [[0.5, 0.2, 0.1], -0.1, 0.004, 0]],
    slips={
        "The forecast is last year's estimate plus the slope.": lambda y, b, s, d: (
            _levels(y, 0, s, d)
        ),
        "A year of drift adds δ² to the forecast's variance.": lambda y, b, s, d: (
            _levels(y, b, s, 0)
        ),
        "Update τ² each year, and find Z afresh.": partial(_levels, slip="stale"),
        "Z belongs to the observation.": partial(_levels, slip="swapped"),
    },
)
def estimated_levels(logs: Array, b: float, sigma2: float, delta2: float) -> Array:
    return _levels(logs, b, sigma2, delta2)
