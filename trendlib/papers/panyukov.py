"""A. V. Panyukov, I. A. Tetin and Ya. A. Mezal (Ufa, 2016).

"Linkage Between WLAD and GLAD and its Applications for Autoregressive Analysis".
The paper prints no numerical example. So each check states one of its claims as the
number that the claim implies for a short series, fitted as an AR(1) without intercept:
`COUNTEREXAMPLE`, unless the check names another.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import linprog

from ..methods.glad import glad
from ..methods.lad import lad
from ..methods.losses import LOSSES
from ._printed import Paper

COUNTEREXAMPLE = (1, 2, 4, 8, 2)
"""The paper's algorithm stops at a = 1/4 on this series; the minimum is at a = 2."""


def _equations(*series: float) -> tuple[np.ndarray, np.ndarray]:
    x = np.array(series, dtype=float)
    return x[1:], x[:-1, None]


_Y, _X = _equations(*COUNTEREXAMPLE)
_NODES = _Y / _X[:, 0]


def _sizes(a: np.ndarray) -> np.ndarray:
    """The absolute residuals, a row for each coefficient in `a`."""
    return np.abs(_Y - np.outer(a, _X))


def _stability() -> dict[str, Any]:
    """The headline claim, on a series that doubles but for one gross error."""
    y, X = _equations(1, 2, 4, 8, 16_000, 32, 64)

    def coefficients(losses: Iterable[str], search: str) -> list[float]:
        return [glad(y, X, loss=loss, search=search).coef[0] for loss in losses]

    return {
        "bounded_losses": coefficients(("arctan", "ratio", "exp"), "exhaustive"),
        "unbounded_losses": coefficients(("log", "sqrt"), "exhaustive"),
        "algorithm_captured": coefficients(LOSSES, "paper"),
    }


def _linear_programme() -> dict[str, Any]:
    """In canonical form no variable is negative, so each a is a′ less one shared s."""
    n, m = _X.shape
    A = np.column_stack([_X, -_X.sum(axis=1)])
    costs = np.r_[np.zeros(m + 1), np.ones(n)]
    rows = np.block([[A, -np.eye(n)], [-A, -np.eye(n)], [0 * A, -np.eye(n)]])
    solved = linprog(costs, rows, np.r_[_Y, -_Y, 0 * _Y])
    gap = round(solved.fun - lad(_Y, _X).objective, 9)
    return {"gap": gap, "variables": len(solved.x), "inequalities": len(solved.slack)}


def _lad_is_no_extremum() -> bool:
    """Whether the arctan loss passes LAD's fit to 4, 2, 3, 2, 5, 8 without turning."""
    y, X = _equations(4, 2, 3, 2, 5, 8)
    around = lad(y, X).coef[0] + np.array([-1e-6, 0, 1e-6])
    loss = LOSSES["arctan"].value(np.abs(y - np.outer(around, X))).sum(axis=1)
    return bool(np.diff(loss).prod() > 0)


def _nodes() -> dict[str, Any]:
    grid = np.arange(-64, 257) / 64  # holds both nodes exactly
    loss = LOSSES["arctan"].value(_sizes(grid)).sum(axis=1)
    minima = grid[1:-1][(loss[1:-1] < loss[:-2]) & (loss[1:-1] < loss[2:])]
    tie = np.array([8, 8, 8, 7])
    tied = lad(_Y, _X, weights=tie)
    trials = np.array([0.25, 1, 2])
    minimisers = trials[np.isclose(_sizes(trials) @ tie, float(tied.objective))]
    chosen = [lad(_Y, _X, weights=only).coef[0] for only in np.eye(len(_Y))]
    return {
        "minima_outside_u": _outside_u(minima),
        "lad_no_extremum": _lad_is_no_extremum(),
        "minimisers_outside_u": _outside_u(minimisers),
        "unselected_nodes": (~np.isclose(chosen, _NODES)).sum(),
    }


def _outside_u(points: np.ndarray) -> int:
    return int((~np.isin(points, _NODES)).sum())


def _algorithm() -> dict[str, Any]:
    stops = [glad(_Y, _X, loss=loss, search="paper") for loss in LOSSES]
    minima = [glad(_Y, _X, loss=loss, search="exhaustive") for loss in LOSSES]
    routes = [
        glad(_Y, _X, loss=loss, search="paper", start=start).history
        for loss in LOSSES
        for start in (-1, 1, 1.5, 4)
    ]
    pairs = zip(stops, minima, strict=True)
    return {
        "rises": sum((np.diff(history) > 0).sum() for history in routes),
        "stop_less_minimum": [a.objective - b.objective for a, b in pairs],
        "smaller_residuals": (abs(minima[0].residuals) < abs(stops[0].residuals)).sum(),
    }


def _losses() -> dict[str, Any]:
    at_zero = {name: loss.value(0) for name, loss in LOSSES.items()}
    as_printed = at_zero.pop("sqrt") + 1
    return {"losses_at_zero": [*at_zero.values()], "sqrt_at_zero": as_printed}


def checks() -> pd.DataFrame:
    """The paper's claims, each beside its test on a short series.

    Example:
        >>> "Theorem 3" in checks().query("not agrees")["where"].tolist()
        True
    """
    found = _stability() | _linear_programme() | _nodes() | _algorithm() | _losses()
    return Paper("panyukov").beside(found)
