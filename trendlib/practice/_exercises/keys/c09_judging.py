"""Chapter 9's code exercises."""

import numpy as np

from ....methods import residual_tests
from ....methods.design import Design
from .._task import Array, task


def _residuals(rng: np.random.Generator, n: int) -> Array:
    # The second differences of any numbers are the residuals of a least squares line.
    return np.diff(np.pad(rng.integers(1, 6, n - 2) / 2, 2), 2)


def _sd(r: Array, time: float, own: int = 1, used: int = 2) -> float:
    """At a time counted from 1, with `used` degrees of freedom taken by the line."""
    design = Design(np.arange(1.0, len(r) + 1)[:, None], np.ones(len(r)))
    return np.sqrt(r @ r / (len(r) - used) * (own + design.variance_at(np.r_[time])))


@task(
    lambda rng, n: [_residuals(rng, n), rng.integers(1, 5)],
    sizes=range(3, 12),
    edges=[[[1, -2, 1], 1], [[0, 0, 0, 0], 2]],
    slips={
        "That is the variance. Take its root.": lambda r, h: _sd(r, len(r) + h) ** 2,
        "Add the new value's own error.": lambda r, h: _sd(r, len(r) + h, own=0),
        "Divide by n − 2, not n − 1.": lambda r, h: _sd(r, len(r) + h, used=1),
        "Divide by n − 2, not n.": lambda r, h: _sd(r, len(r) + h, used=0),
        "x counts from the middle, but ahead counts from the last point.": (
            lambda r, h: _sd(r, (len(r) + 1) / 2 + h)
        ),
    },
)
def line_forecast_sd(residuals: Array, ahead: int) -> float:
    return _sd(residuals, len(residuals) + ahead)


_d = residual_tests.durbin_watson


@task(
    lambda rng, n: [np.r_[rng.integers(1, 9), rng.integers(-9, 0, n - 1)] / 2],
    sizes=range(3, 13),
    edges=[[[1, 1, -1, -1]], [[1, -2, 1]], [[3, -1, -2, -2, -1, 3]]],
    slips={
        "That is upside down. The squared changes go on top.": lambda r: 1 / _d(r),
        "The first residual has none before it, so there are n − 1 changes.": (
            lambda r: _d(np.r_[0, r])
        ),
        "Start at the second residual: index −1 wraps round to the last.": (
            lambda r: _d(r) + (r[0] - r[-1]) ** 2 / (r @ r)
        ),
        "The bottom has all n residuals.": lambda r: _d(r) * (r @ r) / (r[1:] @ r[1:]),
        "Use sums, not means: the top has one term fewer than the bottom.": (
            lambda r: _d(r) * len(r) / (len(r) - 1)
        ),
        "Do not subtract the mean.": lambda r: _d(r - r.mean()),
        "Square each change before you add.": lambda r: (r[-1] - r[0]) ** 2 / (r @ r),
    },
)
def durbin_watson(residuals: Array) -> float:
    return _d(residuals)


def _score(y: Array, slope: float, level: float) -> float:
    x = np.arange(len(y)) - (len(y) - 1) / 2
    return x[y > level + slope * x].sum() - x[y < level + slope * x].sum()


@task(
    lambda rng, n: [rng.integers(1, 20, n) + np.arange(n), rng.integers(-4, 12) / 4],
    sizes=range(3, 12),
    edges=[[[1, 2, 6], 1], [[2, 4, 6], 2], [[1, 2, 7, 6], 2]],
    slips={
        "A point above the line has the sign +1.": lambda y, a: -_score(y, a, y.mean()),
        "The line passes through the mean, not the median.": (
            lambda y, a: _score(y, a, np.median(y))
        ),
        "Subtract the times of the points below the line as well.": (
            lambda y, a: _score(y, a, y.mean()) / 2
        ),
        "A point on the line has the sign 0.": lambda y, a: _score(
            y, a, y.mean() + 1e-9
        ),
    },
)
def sign_score(y: Array, slope: float) -> float:
    return _score(y, slope, y.mean())
