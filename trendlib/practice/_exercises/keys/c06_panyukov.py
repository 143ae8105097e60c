"""Chapter 6's code exercises."""

import numpy as np

from ....methods.glad import glad
from .._task import Array, Between, task


def _medians(x: Array, pulls: Array) -> Array:
    """The proposals with the least total charge, in order: several in a tie."""
    proposals = np.sort(x[1:] / x[:-1])
    totals = abs(proposals[:, None] - x[1:] / x[:-1]) @ pulls
    return proposals[np.isclose(totals, totals.min())]


@task(
    lambda rng, n: [rng.integers(1, 30, n), rng.integers(1, 6, n - 1)],
    sizes=range(2, 11),
    edges=[[[4, 2, 3], [1, 2]], [[5, 5, 5], [1, 1]], [[1, 2, 4, 8, 2], [1, 1, 1, 1]]],
    slips={
        "A pull is the weight times the regressor.": lambda x, p: _medians(x, p)[0],
        "Multiply each weight by its regressor.": lambda x, p: _medians(x, p).mean(),
        "That is plain LAD. Use the weights.": lambda x, p: _medians(x, x[:-1])[0],
        "That is the plain median. Use pulls.": lambda x, p: np.median(x[1:] / x[:-1]),
        "The pull comes from the regressor, not from the response.": (
            lambda x, p: _medians(x, p * x[1:])[0]
        ),
    },
)
def wlad_coefficient(x: Array, p: Array) -> Between:
    return Between(*_medians(x, p * x[:-1])[[0, -1]])


@task(
    lambda rng, n: [rng.choice(np.arange(1, 20), n, replace=False)],
    sizes=range(2, 11),
    edges=[[[4, 2, 3]], [[5, 5, 5]], [[1, 2, 4, 8, 2]]],
    slips={
        "That is the LAD fit. Take the arctan of each size before you add.": (
            lambda x: _medians(x, x[:-1])[0]
        ),
        "Take each residual's size, with abs, before its arctan.": lambda x: min(
            x[1:] / x[:-1], key=lambda a: np.arctan(x[1:] - a * x[:-1]).sum()
        ),
        "Return the node, not its total loss.": (
            lambda x: glad(x[1:], x[:-1, None]).objective
        ),
    },
)
def glad_coefficient(x: Array) -> float:
    return float(glad(x[1:], x[:-1, None], search="exhaustive").coef[0])


@task(
    lambda rng, n: [rng.integers(-5, 10, n), rng.integers(-4, 8) / 4],
    sizes=range(2, 9),
    edges=[[[4, 2, 3], 0.5]],
    slips={
        "Those are the losses. A weight is the loss's derivative.": (
            lambda x, a: np.arctan(abs(x[1:] - a * x[:-1]))
        ),
        "Square each size.": lambda x, a: 1 / (1 + abs(x[1:] - a * x[:-1])),
        "Square u, not 1 + u.": lambda x, a: 1 / (1 + abs(x[1:] - a * x[:-1])) ** 2,
        "Those are pulls. Do not multiply the weights by the regressors.": (
            lambda x, a: abs(x[:-1]) / (1 + (x[1:] - a * x[:-1]) ** 2)
        ),
        "Predict each value from the one before it, not the one after.": (
            lambda x, a: 1 / (1 + (x[:-1] - a * x[1:]) ** 2)
        ),
    },
)
def next_weights(x: Array, a: float) -> Array:
    return np.cos(np.arctan(x[1:] - a * x[:-1])) ** 2
