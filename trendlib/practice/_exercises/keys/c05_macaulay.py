"""Chapter 5's code exercises."""

from functools import reduce

import numpy as np

from .._task import Array, task


def _symmetric(rng: np.random.Generator, reach: int) -> Array:
    """Whole weights with a positive sum, of which the outer ones may be negative."""
    side = rng.integers(-2, 5, reach)
    return np.r_[side, 4 * reach + 1, side[::-1]]


def _runs(y: Array, weights: Array) -> Array:
    return np.lib.stride_tricks.sliding_window_view(y, len(weights)) @ weights


def _totals(core: Array, lengths: Array) -> Array:
    return reduce(np.convolve, [np.ones(int(n)) for n in lengths], core)


def _squares(values: Array, order: int = 0, zeros: int = 0) -> float:
    return float(np.sum(np.diff(np.pad(values, zeros), order) ** 2))


@task(
    lambda rng, n: [rng.integers(1, 40, n), _symmetric(rng, n // 3)],
    sizes=range(3, 12),
    edges=[[[10, 18, 14], [1, 2, 1]], [[3, 7], [2]]],
    slips={
        "Those are the totals. Divide by the sum of the weights.": _runs,
        "Divide by the weights' sum, not by n.": lambda y, w: _runs(y, w) / len(w),
    },
)
def moving_average(y: Array, weights: Array) -> Array:
    return _runs(y, weights) / weights.sum()


@task(
    lambda rng, n: [_symmetric(rng, n // 2), rng.integers(2, 6, 1 + n % 3)],
    sizes=range(1, 8),
    edges=[[[1], [3]], [[1], [2, 2]], [[-3, 3, 4, 3, -3], [5, 4, 4]]],
    slips={
        "Divide by the divisor, so that the weights add up to 1.": _totals,
        "Divide by the core's sum too.": lambda core, n: _totals(core, n) / n.prod(),
    },
)
def summation_weights(core: Array, totals: Array) -> Array:
    return _totals(core, totals) / (core.sum() * totals.prod())


@task(
    lambda rng, n: [(weights := _symmetric(rng, n)) / weights.sum()],
    sizes=range(1, 7),
    edges=[[[1]], [[0.25, 0.5, 0.25]]],
    slips={
        "Add three zeros at each end first.": lambda w: _squares(w, 3),
        "Two zeros at each end are too few.": lambda w: _squares(w, 3, 2),
        "Take third differences, not second.": lambda w: _squares(w, 2, 3),
    },
)
def formula_roughness(weights: Array) -> float:
    return _squares(np.convolve(weights, [1, -3, 3, -1]))


@task(
    lambda rng, n: [*rng.integers(1, 15, (2, n)), rng.integers(2, 20) / 2],
    sizes=range(3, 9),
    edges=[[[1, 5, 3], [2, 4, 4], 10], [[1, 5, 3], [2, 4, 4], 0]],
    slips={
        "Take the bends of the candidate z, not of the data.": (
            lambda y, z, price: _squares(y - z) + price * _squares(y, 2)
        ),
        "A bend is a second difference, not a first.": (
            lambda y, z, price: _squares(y - z) + price * _squares(z, 1)
        ),
        "Multiply the squared bends by the smoothing.": (
            lambda y, z, price: _squares(y - z) + _squares(z, 2)
        ),
    },
)
def whittaker_score(y: Array, z: Array, smoothing: float) -> float:
    return _squares(y - z) + smoothing * _squares(z[:-2] - 2 * z[1:-1] + z[2:])
