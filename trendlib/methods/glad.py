"""Generalised least absolute deviations, after Panyukov, Tetin and Mezal (2016)."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from .._containers import pd
from .._inputs import aligned, fraction, number, numbers, one_of
from .._results import Result, describe
from ._glad_problem import Point, Problem, residuals_at
from ._glad_search import SAMPLED_NODES, exhaustive, multistart, require_few_nodes
from .lad import lad
from .losses import _checked_loss, _require_rational_weights

_SEARCHES = ("multistart", "paper", "exhaustive")


@dataclass(frozen=True, repr=False, eq=False)
class GladFit(Result):
    """A fit that minimises a concave loss of the absolute residuals.

    Attributes:
        coef: A coefficient for each column of X.
        residuals: Observed less fitted.
        objective: The sum of ρ(|residual| / scale). With `exact=True` it is a
            Fraction if ρ is rational, as "ratio" is, and otherwise a float.
        is_global: True if it is proved that no coefficients do better: every node
            was tried, or the fit is perfect. False means "not known". In floats the
            proof holds up to rounding.
        history: The objective at each point of the route that led to `coef`,
            from its start. It never rises.
        path: The coefficients at those points, a row for each.
        weights: ρ′ at each residual. `coef` minimises the LAD sum with these weights.
        loss: The name of the loss.
        scale: The size of residual that counts as 1 in the loss.
        fitted: X times `coef`, in the order given.
    """

    coef: np.ndarray
    residuals: np.ndarray
    objective: float | Fraction
    is_global: bool
    history: np.ndarray
    path: np.ndarray
    weights: np.ndarray
    loss: str
    scale: float | Fraction
    fitted: np.ndarray

    def steps(self) -> "pd.DataFrame":
        """The route as a table: ``a1``, ``a2``, ... and ``objective`` by step k."""
        columns = {f"a{j}": a for j, a in enumerate(self.path.T, start=1)}
        return pd.DataFrame(columns | {"objective": self.history}).rename_axis("k")

    def __repr__(self) -> str:
        text = describe(
            "GLAD fit",
            coef=self.coef,
            loss=self.loss,
            scale=self.scale,
            objective=self.objective,
        )
        return f"{text} ({'global minimum' if self.is_global else 'not proved global'})"


def glad(
    y: Any,
    X: Any,
    *,
    loss: Any = "arctan",
    scale: Any = 1.0,
    search: str = "multistart",
    exact: bool = False,
    start: Any = None,
) -> GladFit:
    """Find the coefficients with the least sum of ρ(|residual| / scale).

    The loss ρ is concave, so a gross error counts for less than in LAD. If a row of
    X may be grossly wrong, choose a bounded loss ("arctan", "ratio" or "exp"): under
    "log" and "sqrt", one large enough error captures the fit. The sum has many local
    minima. The lowest is at a node: coefficients that fit m of the n rows exactly.

    Args:
        y: The values: a list, an array or a Series.
        X: The regressors, n rows by m columns. No intercept is added.
        loss: "arctan", "ratio" for u/(1 + u), "exp" for 1 − exp(−u), "log" for
            ln(1 + u), or "sqrt" for √(1 + u) − 1. Or your own pair of functions,
            ``(rho, rho_prime)``. It must be 0 at 0, concave and never falling, with
            a finite slope. That is tested at 2,000 sizes and trusted between them.
        scale: The size of an ordinary residual, in the units of y. "auto" takes
            the median size of the LAD residuals that are not zero, which frees the
            fit from those units.
        search: "paper" reweights from the LAD fit and may stop at a local minimum.
            "multistart" also starts from the best of a fixed sample of 2,000 nodes
            and hops between neighbouring nodes; if there are no more nodes than
            that, it tries them all. "exhaustive" always tries them all, and reports
            on stderr if that is slow. It refuses more than 5,000,000 nodes or
            2·10⁹ / (n + m³), whichever is less; with `exact`, more than 50,000 or
            5·10⁶ / (n + m³).
        exact: Work in Fractions, reading each float as the decimal it prints as.
            "exp" and "sqrt" have irrational weights, so they need "exhaustive".
        start: Coefficients for "paper" to start from in place of the LAD fit.
            "multistart" adds them to its own starts.

    Example:
        >>> y, X = [2, 4, 8, 2], [[1], [2], [4], [8]]
        >>> glad(y, X, search="paper").coef
        array([0.25])
        >>> glad(y, X)
        GLAD fit: coef [2], loss arctan, scale 1, objective 1.49949 (global minimum)
    """
    one_of(search, "search", _SEARCHES)
    values = numbers(y, "y", exact=exact)
    table = numbers(aligned(X, y, "X"), "X", exact=exact, ndim=2)
    n, m = table.shape
    if not 0 < m <= n:
        raise ValueError(
            f"X has {n} rows and {m} columns. GLAD needs at least one column, and "
            "at least as many rows as columns."
        )
    # One order of the rows, so that neither sampling nor ties depend on the given one.
    order = np.lexsort([*table.T, values])
    values, table = values[order], table[order]
    if search == "exhaustive":
        require_few_nodes(n, m, exact=exact)

    first = lad(values, table, exact=exact)
    residuals = residuals_at(first.coef, values, table, first.basis)
    scale = _checked_scale(scale, residuals, exact=exact)
    loss = _checked_loss(loss, _largest_size(residuals, scale))
    if exact and search != "exhaustive":
        _require_rational_weights(loss)
    problem = Problem(values, table, loss, scale)
    starts = [problem.at(first.coef, first.basis)]
    if start is not None:
        starts.append(problem.at(_checked_start(start, m, exact=exact)))

    route, is_global = _search(problem, search, starts)
    best, as_given = route[-1], np.argsort(order)
    return GladFit(
        best.coef,
        best.residuals[as_given],
        best.objective,
        is_global or not best.residuals.any(),
        np.array([point.objective for point in route]),
        np.array([point.coef for point in route]),
        problem.weights(best)[as_given],
        loss.name,
        scale,
        (table @ best.coef)[as_given],
    )


def _search(
    problem: Problem, search: str, starts: list[Point]
) -> tuple[list[Point], bool]:
    """The route to the best point found, and whether that is proved the best of all."""
    if search == "paper":
        return problem.descend(starts[-1]), False
    if not starts[0].residuals.any():
        return starts[:1], True
    if search == "exhaustive" or math.comb(*problem.X.shape) <= SAMPLED_NODES:
        return exhaustive(problem, starts[0]), True
    return multistart(problem, starts), False


def _checked_scale(scale: Any, lad_residuals: np.ndarray, *, exact: bool) -> Any:
    if isinstance(scale, str) and scale == "auto":
        sizes = np.abs(lad_residuals[lad_residuals != 0])
        scale = np.median(sizes) if len(sizes) else 1
    elif isinstance(scale, str) or number(scale, "scale") <= 0:
        raise ValueError(
            f'scale must be a number above 0 or "auto", not {scale!r}. Give the size '
            "of an ordinary residual."
        )
    return fraction(scale) if exact else float(scale)


def _largest_size(lad_residuals: np.ndarray, scale: Any) -> float:
    """A generous bound on |residual| / scale at any fit that could be the best."""
    largest = float(np.abs(lad_residuals).max()) / float(scale)
    if largest > 1e100 or 0 < largest < 1e-100:
        raise ValueError(
            f"scale is {float(scale):g}, out of all proportion to the residuals. "
            'Give the size of an ordinary residual, or "auto".'
        )
    return 1e3 * max(largest, 1)


def _checked_start(start: Any, m: int, *, exact: bool) -> np.ndarray:
    coef = numbers(start if np.ndim(start) else [start], "start", exact=exact)
    if len(coef) != m:
        raise ValueError(
            f"start has {len(coef)} values but there are {m} coefficients. "
            "Give one for each."
        )
    return coef.copy()
