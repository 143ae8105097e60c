"""Regression by least absolute deviations."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from .._inputs import aligned, checked_weights, numbers, require_sequence
from .._results import Result, describe
from ._lad_solver import Collinear, solve


@dataclass(frozen=True, repr=False, eq=False)
class LadFit(Result):
    """A fit with the least sum of weighted absolute residuals.

    Attributes:
        coef: A coefficient for each column of X.
        residuals: Observed less fitted.
        objective: The sum of the absolute residuals, each times its weight.
        unique: False if other coefficients reach the same objective.
        basis: Rows that the fit passes through, one for each coefficient, counted
            from 0 and in rising order.
        fitted: The fit at each row.
    """

    coef: np.ndarray
    residuals: np.ndarray
    objective: float | Fraction
    unique: bool
    basis: tuple[int, ...]
    fitted: np.ndarray

    def __repr__(self) -> str:
        text = describe("LAD fit", coef=self.coef, objective=self.objective)
        return text if self.unique else f"{text} (one of several equally good)"


def lad(
    y: Any, X: Any, *, weights: Any = None, exact: bool = False, start: Any = None
) -> LadFit:
    """Find the coefficients with the least sum of (weighted) absolute residuals.

    The fit passes through at least as many rows as X has columns, and is returned
    only once its optimality conditions have been checked. Of several equally good
    fits it is the one nearest the last row, then the last but one, and so on, with
    the rows sorted by the last column of X, then by the columns before it, then by y.

    Args:
        y: The values: a list, an array or a Series.
        X: A table with a row for each value and a column for each coefficient. No
            intercept is added: include a column of ones to have one.
        weights: A weight of zero or more for each absolute residual.
        exact: Work in Fractions, reading each float as the decimal it prints as.
        start: The `basis` of an earlier fit to similar data or weights. It saves
            steps and does not change the fit.

    Example:
        >>> y, X = [2, 4, 8, 2], [[1], [2], [4], [8]]
        >>> fit = lad(y, X)
        >>> fit
        LAD fit: coef [0.25], objective 12.25
        >>> lad(y, X, weights=[1, 1, 1, 0.5], exact=True, start=fit.basis)
        LAD fit: coef [2], objective 7
    """
    require_sequence(y)
    X = _as_table(X, y)
    if weights is not None:
        weights = checked_weights(weights, y, beside=X, exact=exact)
    values = numbers(y, "y", exact=exact, weights=weights)
    table = numbers(X, "X", exact=exact, ndim=2, weights=weights)
    n, m = table.shape
    counted = n if weights is None else int(np.count_nonzero(weights))
    _require_enough_rows(counted, n, m)
    if start is not None:
        start = _checked_start(start, n, m)
    try:
        fit = solve(values, table, weights, start)
    except Collinear as collinear:
        raise ValueError(_collinearity(collinear.args[0], weights, exact)) from None
    basis, fitted = tuple(fit.basis.tolist()), fit.fitted(values, table)
    return LadFit(fit.coef, fit.residuals, fit.objective, fit.unique, basis, fitted)


def _as_table(X: Any, y: Any) -> Any:
    try:
        flat = np.ndim(X) == 1
    except ValueError:
        return X  # ragged, which `numbers` puts into words
    if flat:
        raise ValueError(
            "X must be a table with a column for each coefficient, but it is flat. "
            "Write one column as [[1], [2], ...], or use lad_line for a line."
        )
    return aligned(X, y, "X")


def _require_enough_rows(counted: int, n: int, m: int) -> None:
    if m == 0:
        raise ValueError("X has no columns. Give one for each coefficient.")
    if counted < m:
        rows = "rows" if counted == n else "rows with a positive weight"
        raise ValueError(
            f"A LAD fit needs as many {rows} as X has columns ({m}), but has "
            f"{counted}. Give more rows or fewer columns."
        )


def _checked_start(start: Any, n: int, m: int) -> np.ndarray:
    rows = list(start) if np.iterable(start) else []
    valid = all(isinstance(row, int | np.integer) and 0 <= row < n for row in rows)
    if not valid or not len(rows) == len(set(rows)) == m:
        raise ValueError(
            f"start must list {m} different rows from 0 to {n - 1}, not {start!r}. "
            "Pass the basis of an earlier fit, or leave it out."
        )
    return np.array(sorted(rows), dtype=np.intp)


def _collinearity(column: int, weights: np.ndarray | None, exact: bool) -> str:
    fault = "a combination of the columns before it" if column else "all zeros"
    if column and not exact:
        fault += ", or too nearly so for floating point"
    where = "" if weights is None or weights.all() else " in the rows with a weight"
    return (
        f"The columns of X are collinear{where}: column {column + 1} is {fault}. "
        "Drop that column."
    )
