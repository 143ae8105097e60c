"""Chapter 4's code exercises."""

import numpy as np

from ....methods import credibility
from ....methods.loglinear import loglinear
from .._task import Array, task


def _error(logs: Array, fitted: int = 2) -> float:
    """The slope's standard error, if the scatter allows for `fitted` coefficients."""
    k = len(logs)
    return loglinear(np.exp(logs)).slope_se * np.sqrt((k - 2) / (k - fitted))


@task(
    lambda rng, n: [rng.integers(0, 30, n) / 10],
    sizes=range(3, 13),
    edges=[[[0, 3, 0]], [[2, 2, 2, 2]]],
    slips={
        "Divide the squares by k − 2, not k − 1.": lambda y: _error(y, fitted=1),
        "Divide the squares by k − 2, not k.": lambda y: _error(y, fitted=0),
        "That is the variance. Take its root.": lambda y: _error(y) ** 2,
        "That is r. Go on to s.": lambda y: loglinear(np.exp(y)).residual_se,
    },
)
def slope_standard_error(logs: Array) -> float:
    return _error(logs)


@task(
    lambda rng, n: [rng.integers(-90, 90) / 1000, n / 1000],
    sizes=range(1, 9),
    edges=[[0.0329, 0.002], [0, 0.01], [-0.04, 0.004], [0.09, 0.001]],
    slips={
        "Z cannot exceed 1.": lambda b, s: 0.05 * abs(b) / (1.645 * s),
        "A slope may be negative: use its size.": lambda b, s: min(1, b / (32.9 * s)),
        "Divide by the quantile, not 0.90.": lambda b, s: min(1, abs(b) / (18 * s)),
        "Take the quantile as just 1.645.": credibility.limited_fluctuation_credibility,
    },
)
def limited_z(b: float, s: float) -> float:
    return min(1, 0.05 * abs(b) / (1.645 * s))


def _blend(b: float, s: float, b_c: float, s_c: float) -> float:
    return b_c + credibility.best_estimate_credibility(b, s, b_c, s_c) * (b - b_c)


@task(
    lambda rng, n: list(rng.integers([-20, 1, -20, 0], [120, 30, 120, 20]) / 1000),
    sizes=range(6),
    edges=[[0.06, 0.02, 0.04, 0], [0.05, 0.01, 0.05, 0]],
    slips={
        "That is the weighted slope. Turn it into a trend.": _blend,
        "Weight each slope by the squared error of the other.": lambda b, s, c, s_c: (
            np.expm1(b + c - _blend(b, s, c, s_c))
        ),
        "Add the squared gap to the benchmark's squared error.": lambda b, s, c, s_c: (
            np.expm1((s_c**2 * b + s**2 * c) / (s**2 + s_c**2))
        ),
        "Blend the slopes first, and make a trend last.": lambda b, s, c, s_c: (
            np.interp(_blend(b, s, c, s_c), sorted([b, c]), np.expm1(sorted([b, c])))
        ),
    },
)
def best_estimate_trend(b: float, s: float, b_c: float, s_c: float) -> float:
    return float(np.expm1(_blend(b, s, b_c, s_c)))
