"""The line of least absolute deviations."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

import numpy as np

from .._inputs import EPSILON, Observations, observe
from ._lad_solver import solve
from ._signs import Voting, score_limit, slopes_within, votes_about_median
from .design import Design
from .line import Line, weights_of
from .ols import deviations


@dataclass(frozen=True, repr=False, eq=False)
class LadLine(Line):
    """A `Line` of least absolute deviations."""

    _terms: np.ndarray | None = field(kw_only=True, default=None)  # seasons and shifts

    @cached_property
    def slope_range(self) -> tuple[Any, Any]:
        """The least and greatest best slope. They differ only in a tie.

        Example:
            >>> print(*lad_line([1, 3, 3, 1], exact=True).slope_range)
            -1 1
        """
        if self.unique:
            return self.slope, self.slope
        y, x, w, terms = self._counted()
        low, high = slopes_within(y, x, w, _voting(w, terms))
        if high - low <= _rounding(y, x, self.slope):
            return self.slope, self.slope
        kind = type(self.slope)
        return kind(min(low, self.slope)), kind(max(high, self.slope))

    def _slope_limits(self, tail: float) -> tuple[Any, Any]:
        y, x, w, terms = self._counted()
        vote = _voting(w, terms)
        if terms is None:
            levers, levels = w * deviations(x, w)[1], 1
        else:
            levers = np.sqrt(w) * Design(terms, w).residuals(x)
            levels = 1 + terms.shape[1]
        signs = (vote(x) / w).astype(float)
        limit = score_limit(levers, signs @ signs, len(y) - levels, tail)
        return slopes_within(y, x, w, vote, limit)

    def _counted(self) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray | None]:
        """y, x, the weights and the terms, of the points that have a weight."""
        data, w = self._data, weights_of(self._data)
        keep = w > 0
        terms = None if self._terms is None else self._terms[keep]
        return data.y[keep], data.x[keep], w[keep], terms


def _voting(weights: np.ndarray, terms: np.ndarray | None) -> Voting:
    """The votes about the best level, or the best level of each season and stretch."""
    if terms is None:
        return partial(votes_about_median, weights=weights)
    X = np.column_stack([np.ones(len(terms)), terms])
    return lambda values: weights * solve(values, X, weights).sides


def _rounding(y: np.ndarray, x: np.ndarray, slope: Any) -> float:
    """The width of a range that is no more than the rounding of one slope."""
    if y.dtype == object:
        return 0
    size = np.median(np.abs(y)) + abs(slope) * np.abs(x).max()
    return 8 * EPSILON * size / np.ptp(x)


def lad_line(
    y: Any, x: Any = None, *, weights: Any = None, exact: bool = False
) -> LadLine:
    """Fit the line with the least sum of (weighted) absolute residuals.

    The line passes through at least two of the points. Moving any other point
    further from it changes nothing. Evenly spaced times often leave several lines
    equally good; `unique` is then False, and the line is the one nearest the latest
    point, or failing that the one before. `slope_range` spans them all.

    Args:
        y: The values: a list, an array or a Series.
        x: Their times. Defaults to the index of a Series, otherwise to 1..n.
        weights: A weight of zero or more for each absolute residual.
        exact: Work in Fractions, reading each float as the decimal it prints as.

    Example:
        >>> lad_line([3, 6, 7, 8, 30, 14, 15])
        LAD line: slope 2, intercept 1, objective 22
    """
    data = observe(y, x, weights, method="a LAD line", exact=exact)
    data.require_spread()
    return fit_lad(data.copy())


def fit_lad(data: Observations) -> LadLine:
    """`lad_line` for checked data, which the line keeps."""
    exact = data.y.dtype == object
    X = np.empty((len(data), 2), dtype=data.x.dtype)
    X[:, 0], X[:, 1] = Fraction(1) if exact else 1.0, data.x
    fit = solve(data.y, X, data.weights)
    # Straight from the two points, as by hand, so that round answers come out round.
    near, far = sorted(fit.basis, key=lambda row: abs(data.x[row]))
    slope = (data.y[far] - data.y[near]) / (data.x[far] - data.x[near]) + 0
    return LadLine(
        "LAD line",
        slope,
        data.y[near] - slope * data.x[near],
        fit.fitted(data.y, X),
        fit.residuals,
        fit.objective,
        fit.unique,
        _data=data,
    )


def fit_lad_with(data: Observations, terms: np.ndarray) -> tuple[LadLine, np.ndarray]:
    """The LAD line fitted together with further columns, and their coefficients."""
    X = np.column_stack([np.ones(len(data)), terms, data.x])
    fit = solve(data.y, X, data.weights)
    line = LadLine(
        "LAD line",
        fit.coef[-1],
        fit.coef[0],
        fit.fitted(data.y, X),
        fit.residuals,
        fit.objective,
        fit.unique,
        _data=data,
        _terms=terms,
    )
    return line, fit.coef[1:-1]
