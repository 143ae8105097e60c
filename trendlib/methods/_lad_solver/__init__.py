"""The solver behind `lad` and `lad_line`; docs/solver.md explains it."""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.linalg import LinAlgError

from ..._inputs import fraction
from .descent import descend, settle_ties
from .pooling import first_vertex
from .problem import Collinear, Problem, Units
from .rescue import recover
from .start import vertex_at
from .vertex import Stalled, Vertex

__all__ = ["Collinear", "Solution", "solve"]

MOST_FRACTIONS = 100_000  # the largest X that is turned into Fractions unasked


class Solution(NamedTuple):
    coef: np.ndarray
    residuals: np.ndarray
    objective: Any
    unique: bool
    basis: np.ndarray
    sides: np.ndarray  # ±1 off the fit; between them on it, so Σ weight·side·x = 0

    def fitted(self, y: np.ndarray, X: np.ndarray) -> np.ndarray:
        """By the residual, which a distant origin cannot blur, unless y is missing."""
        fitted, missing = y - self.residuals, y != y
        fitted[missing] = X[missing] @ self.coef
        return fitted


def solve(
    y: np.ndarray,
    X: np.ndarray,
    weights: np.ndarray | None = None,
    start: np.ndarray | None = None,
) -> Solution:
    """The LAD fit to checked arrays of floats or Fractions. Raises Collinear."""
    if weights is None:
        weights = np.ones(len(y), dtype=y.dtype)
    elif not weights.all():
        return _solve_without_weightless_rows(y, X, weights, start)
    if y.dtype == object:
        return _solve_fractions(y, X, weights, start)
    try:
        return _solve_floats(y, X, weights, start)
    except (Stalled, LinAlgError):
        return _solve_floats_as_fractions(y, X, weights)


def _solve_without_weightless_rows(
    y: np.ndarray, X: np.ndarray, weights: np.ndarray, start: np.ndarray | None
) -> Solution:
    rows, others = np.flatnonzero(weights), np.flatnonzero(weights == 0)
    if start is not None:
        start = rows.searchsorted(start) if weights[start].all() else None
    fit = solve(y[rows], X[rows], weights[rows], start)
    basis = rows[fit.basis]
    # Measuring from a row on the fit loses no digits to a distant origin.
    anchor = basis[abs(y[basis]).argmin()]
    residuals = np.empty_like(y)
    residuals[rows] = fit.residuals
    residuals[others] = y[others] - y[anchor] - (X[others] - X[anchor]) @ fit.coef
    sides = np.zeros_like(y)
    sides[rows] = fit.sides
    return fit._replace(residuals=residuals, basis=basis, sides=sides)


def _solve_floats(
    y: np.ndarray, X: np.ndarray, weights: np.ndarray, start: np.ndarray | None
) -> Solution:
    units = Units(y, X, weights)
    settled: Any = 0  # a recovery fits only what this part leaves over
    try:
        optimum, level = descend(_starting_vertex(units.problem, start))
    except Stalled as stalled:
        settled = stalled.args[0].coef
        optimum, level = recover(stalled.args[0])
    vertex, unique = settle_ties(optimum, level)
    if not (optimum.is_reliable() and vertex.is_reliable()):
        raise Stalled(optimum)
    coef, residuals = units.restore(settled + vertex.coef, vertex.residuals)
    objective = weights @ abs(residuals)
    return Solution(coef, residuals, objective, unique, vertex.basis, vertex.balance())


def _solve_floats_as_fractions(
    y: np.ndarray, X: np.ndarray, weights: np.ndarray
) -> Solution:
    if X.size > MOST_FRACTIONS:
        raise ValueError(
            "Rounding errors keep this LAD fit from being verified. Drop nearly "
            "collinear columns or huge rows of X, or pass exact=True, which is slow."
        )
    exactly = np.frompyfunc(fraction, 1, 1)
    fit = _solve_fractions(exactly(y), exactly(X), exactly(weights), None)
    return fit._replace(
        coef=fit.coef.astype(float),
        residuals=fit.residuals.astype(float),
        objective=float(fit.objective),
        sides=fit.sides.astype(float),
    )


def _solve_fractions(
    y: np.ndarray, X: np.ndarray, weights: np.ndarray, start: np.ndarray | None
) -> Solution:
    # Floats find the likely answer cheaply, so the Fractions seldom take a step.
    with suppress(Collinear, Stalled, LinAlgError), np.errstate(all="ignore"):
        rounded = (a.astype(float) for a in (y, X, weights / weights.max()))
        start = descend(_starting_vertex(Units(*rounded).problem, start))[0].basis
    optimum, level = descend(_starting_vertex(Problem(X, y, weights), start))
    vertex, unique = settle_ties(optimum, level)
    objective = weights @ abs(vertex.residuals)
    return Solution(
        vertex.coef, vertex.residuals, objective, unique, vertex.basis, vertex.balance()
    )


def _starting_vertex(problem: Problem, start: np.ndarray | None) -> Vertex:
    warm = None if start is None else vertex_at(problem, start)
    return warm or first_vertex(problem)
