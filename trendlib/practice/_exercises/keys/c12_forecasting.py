"""Chapter 12's code exercises."""

import numpy as np

from ....methods.random_drift import random_drift
from .._task import Array, task


def _drift_sd(y: Array, j: int, freedom: int = 0) -> float:
    """`freedom` is added to the right divisor, k − 2."""
    fit, k = random_drift(y, log=False), len(y)
    variance = j * fit.drift_variance + (j * fit.slope_se) ** 2
    return float(np.sqrt(variance * (k - 2) / (k - 2 + freedom)))


@task(
    lambda rng, n: [rng.integers(-3, 12, n).cumsum(), rng.integers(1, 7)],
    sizes=range(3, 12),
    edges=[[[0, 7, 9, 13, 20], 3], [[1, 3, 5], 2]],
    slips={
        "That is the drift to come alone. Add the slope's error.": lambda y, j: np.sqrt(
            j * np.diff(y).var(ddof=1)
        ),
        "There are k − 1 changes, so their variance divides by k − 2.": lambda y, j: (
            _drift_sd(y, j, 1)
        ),
        "That is the variance. Take its root.": lambda y, j: _drift_sd(y, j) ** 2,
    },
)
def drift_forecast_sd(y: Array, j: int) -> float:
    return _drift_sd(y, j)


def _score(low: float, high: float, outcome: float, rate: float) -> float:
    return high - low + rate * abs(outcome - np.clip(outcome, low, high))


@task(
    lambda rng, n: [
        *np.sort(rng.integers(0, 9 * n, 2)),
        rng.integers(0, 9 * n),
        1 - 1 / n,
    ],
    sizes=(2, 4, 5, 10, 20),
    edges=[[10, 16, y, 0.9] for y in (12, 16, 18, 7)],
    slips={
        "The charge for a miss is 2/(1 − probability).": lambda a, b, y, p: _score(
            a, b, y, 1 / (1 - p)
        ),
        "The charge is 20 only at 90%.": lambda a, b, y, p: _score(a, b, y, 20),
        "An outcome below the interval is charged too.": lambda a, b, y, p: _score(
            a, b, max(a, y), 2 / (1 - p)
        ),
    },
)
def score_of_interval(low: float, high: float, outcome: float, p: float) -> float:
    return _score(low, high, outcome, 2 / (1 - p))
