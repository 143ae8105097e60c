"""Chapter 1's code exercises."""

import numpy as np

from .._task import Array, task


def _distances(values: Array, centre: float) -> float:
    return sum(abs(value - centre) for value in values)


def _from_above(values: Array, centre: float) -> float:
    return 2 / len(values) * (values[values > centre] - centre).sum()


@task(
    lambda rng, n: [rng.integers(-10, 60, n) / 2],
    sizes=range(2, 14),
    edges=[[[7]], [[4, 4, 4]], [[1, 2, 9]]],
    slips={
        "Divide by n. Only the sample variance takes n − 1.": lambda v: (
            _distances(v, v.mean()) / (len(v) - 1)
        ),
        "That is the distance from the median. Measure from the mean.": lambda v: (
            _distances(v, np.median(v)) / len(v)
        ),
        "That is the total distance. Divide it by n.": lambda v: _distances(
            v, v.mean()
        ),
        "The deviations cancel. Take each one's size before adding.": lambda v: 0,
        "That is the standard deviation. Take sizes, not squares.": np.std,
        "That is the median of the distances. Take their mean.": lambda v: np.median(
            abs(v - v.mean())
        ),
    },
)
def mean_deviation(values: Array) -> float:
    return _from_above(values, values.mean())


@task(
    lambda rng, n: [rng.integers(0, 30, n), rng.integers(0, 60) / 2],
    sizes=range(2, 10),
    edges=[[[1, 2, 6], 2], [[1, 2, 6], 10], [[1, 2, 6], 0], [[3, 3, 3, 8], 3]],
    slips={
        "The last term, the centre less the mean, is missing. It vanishes only "
        "about the mean.": _from_above,
        "The last term has the wrong sign: it is the centre less the mean.": (
            lambda v, c: _from_above(v, c) - c + v.mean()
        ),
        "Count each distance above the centre twice.": lambda v, c: (
            _from_above(v, c) / 2 + c - v.mean()
        ),
        "Subtract the centre once for each value above it.": lambda v, c: (
            2 / len(v) * (v[v > c].sum() - c) + c - v.mean()
        ),
    },
)
def short_cut(values: Array, centre: float) -> float:
    return _distances(values, centre) / len(values)
