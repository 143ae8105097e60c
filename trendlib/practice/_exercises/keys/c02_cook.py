"""Chapter 2's code exercises."""

from itertools import combinations

import numpy as np

from ....methods.cook import cook_line
from ....methods.lad_line import lad_line
from .._task import Array, Between, task


def _medians(values: Array, weights: Array) -> Array:
    """The values with the least weighted distance to the rest: two in a tie."""
    totals = abs(values[:, None] - values) @ weights
    return values[np.isclose(totals, totals.min())]


def _middle(tied: Array) -> float:
    return (tied.min() + tied.max()) / 2


def _halfway(weights: Array) -> int:
    return int(np.argmax(weights.cumsum() >= weights.sum() / 2))


def _proposals(y: Array) -> tuple[Array, Array]:
    x = np.arange(len(y)) - (len(y) - 1) / 2
    return (y - y.mean())[x != 0] / x[x != 0], abs(x[x != 0])


def _pair_slopes(y: Array) -> list[float]:
    return [(y[j] - y[i]) / (j - i) for i, j in combinations(range(len(y)), 2)]


def _least_squared_pair(y: Array) -> float:
    x, pairs = np.arange(len(y)), combinations(range(len(y)), 2)
    lines = [y[i] + (y[j] - y[i]) / (j - i) * (x - i) for i, j in pairs]
    return np.diff(min(lines, key=lambda line: ((y - line) ** 2).sum()))[0]


def _series(rng: np.random.Generator, n: int) -> list[Array]:
    return [rng.integers(2, 40, n) / 2 + rng.integers(0, 4) * np.arange(n)]


_TIE = "When the running total lands on exactly half, average that {} and the next."


@task(
    lambda rng, n: [rng.integers(-20, 40, n) / 2, rng.integers(1, 6, n)],
    sizes=range(2, 12),
    edges=[[[5], [2]], [[1, 3], [2, 2]], [[9, 1, 4], [5, 1, 1]]],
    slips={
        _TIE.format("value"): lambda v, w: _medians(v, w).min(),
        "A running total of exactly half is a tie: average the values on either "
        "side of it.": lambda v, w: _medians(v, w).max(),
        "That is the plain median. Use the weights.": lambda v, w: np.median(v),
        "That is the weighted mean, not the median.": lambda v, w: v @ w / w.sum(),
        "Sort the values before you add up the weights.": lambda v, w: v[_halfway(w)],
        "Each weight must go with its own value when you sort.": lambda v, w: _middle(
            _medians(np.sort(v), w)
        ),
    },
)
def weighted_median(values: Array, weights: Array) -> float:
    return _middle(_medians(values, weights))


@task(
    _series,
    sizes=range(3, 14),
    edges=[[[1, 4]], [[4, 4, 4]], [[2, 3, 5, 10]], [[6, 9, 10, 13, 12]]],
    slips={
        "For an even n, Cook's x counts half periods. Double his a to get the slope "
        "per period.": lambda y: cook_line(y).slope / (2 - len(y) % 2),
        "Double only when x counts half periods.": lambda y: 2 * cook_line(y).slope,
        _TIE.format("slope"): lambda y: _medians(*_proposals(y)).min(),
        "That is the plain median of the proposals. Weight each by its distance "
        "from the middle.": lambda y: np.median(_proposals(y)[0]),
        "That is the least squares slope.": lambda y: np.polyfit(range(len(y)), y, 1)[
            0
        ],
    },
)
def cook_slope(y: Array) -> float:
    return float(cook_line(y).slope)


@task(
    _series,
    sizes=range(3, 12),
    edges=[[[1, 4]], [[4, 4, 4]], [[1, 2, 3, 4, 50]], [[2, 3, 5, 10]]],
    slips={
        "That is Cook's slope. LAD need not pass through the mean point.": lambda y: (
            cook_line(y).slope
        ),
        "That is the median of the pairs' slopes. Score each line by its total miss, "
        "and keep the best.": lambda y: np.median(_pair_slopes(y)),
        "That is the least squares slope.": lambda y: np.polyfit(range(len(y)), y, 1)[
            0
        ],
        "Score each line by its absolute deviations, not their squares.": (
            _least_squared_pair
        ),
        "That is the last pair's slope. Keep the one with the least total miss.": (
            lambda y: y[-1] - y[-2]
        ),
    },
)
def lad_slope(y: Array) -> Between:
    return Between(*lad_line(y).slope_range)
