"""Chapter 10's code exercises."""

import numpy as np

from .._task import Array, task


def _pearson(actual: Array, expected: Array) -> float:
    return float(np.sum((actual - expected) ** 2 / expected))


@task(
    lambda rng, n: [
        rng.integers(3, 40, n),
        100 * rng.integers(5, 12, n),
        rng.integers(1, 5, n) / 100,
    ],
    sizes=range(2, 10),
    edges=[[[9], [100], [0.05]], [[10, 30], [500, 600], [0.02, 0.05]]],
    slips={
        "Compare deaths, not rates.": lambda d, t, mu: _pearson(d / t, mu),
        "Divide by the expected deaths.": lambda d, t, mu: _pearson(t * mu, d),
        "Each z divides by the root of the expected deaths, so its square divides by "
        "them once.": lambda d, t, mu: np.sum((d / (t * mu) - 1) ** 2),
    },
)
def chi_square_statistic(deaths: Array, exposure: Array, rates: Array) -> float:
    return _pearson(deaths, exposure * rates)


@task(
    lambda rng, n: [rng.choice([-1, 1], n) * rng.integers(1, 25, n) / 10],
    sizes=range(2, 16),
    edges=[[[1]], [[-1, -2]], [[1, 2, 3]], [[-1, 2, 2, -1]]],
    slips={
        "A run can start at the first age.": lambda z: sum(np.diff(np.sign(z)) > 0),
        "A run can end at the last age.": lambda z: sum(np.diff(np.sign(z)) < 0),
        "Count only the positive runs.": lambda z: 1 + sum(np.diff(z > 0)),
        "Count the runs, not the positive values.": lambda z: sum(z > 0),
    },
)
def positive_runs(z: Array) -> int:
    return int(np.sum(z > 0)) - int(np.sum((z[1:] > 0) & (z[:-1] > 0)))
