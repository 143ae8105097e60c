"""Autoregression by least squares, LAD, weighted LAD and generalised LAD."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from .._containers import as_series, is_pandas
from .._inputs import checked_weights, fraction, observe, one_of, whole_number
from .._results import Result, describe
from ._glad_problem import residuals_at, solve_exactly
from .glad import glad
from .lad import lad

_NAMES = {"ols": "Least squares", "lad": "LAD", "wlad": "WLAD", "glad": "GLAD"}
_MOST_STEPS = 1_000_000
_MOST_EXACT_STEPS = 1000  # the fractions grow longer at every step


@dataclass(frozen=True, repr=False, eq=False)
class Autoregression(Result):
    """A fit of y[t] = intercept + coef[0]·y[t−1] + coef[1]·y[t−2] + ... + error.

    The first `order` values have no equation, so the arrays are that much shorter
    than y. They are in order of time.

    Attributes:
        method: "ols", "lad", "wlad" or "glad".
        coef: The coefficients of the lags, lag 1 first.
        intercept: 0 unless one was asked for.
        fitted: Each value as predicted from those before it.
        residuals: Observed less fitted.
        objective: The sum that the method minimised.
        weights: Of each equation: 1 for "ols" and "lad", and for "glad" the slope
            of the loss at each residual.
        unique: False if other coefficients do as well; None (not known) for "glad".
        is_global: False if "glad" has not proved its minimum the lowest.
        history: The objective at each step of "glad"; one value for the others.
        scale: The scale of the loss in "glad"; None for the others.
    """

    method: str
    coef: np.ndarray
    intercept: float | Fraction
    fitted: np.ndarray
    residuals: np.ndarray
    objective: float | Fraction
    weights: np.ndarray
    unique: bool | None
    is_global: bool
    history: np.ndarray
    scale: float | Fraction | None
    _latest: np.ndarray = field(kw_only=True)  # the last values, newest first

    def forecast(self, steps: int = 1) -> np.ndarray:
        """The next `steps` values, each from the last ones, with no further error.

        The start is the end of the series as observed, so an outlier among the last
        `order` values carries into the forecasts however robust the fit.

        Args:
            steps: How many: at most 1,000,000, or 1,000 for an exact fit.

        Example:
            >>> autoregression([64, 32, 16, 8], 1).forecast(3)
            array([4., 2., 1.])
        """
        steps = whole_number(steps, "steps", minimum=1)
        exact = self.coef.dtype == object
        most = _MOST_EXACT_STEPS if exact else _MOST_STEPS
        if steps > most:
            raise ValueError(f"steps is {steps:,}; ask for at most {most:,}.")
        if (self._latest != self._latest).any():
            raise ValueError(
                "A forecast starts from the last values, and one is missing. Fill it "
                "in, or end the series before it."
            )
        order = len(self.coef)
        values = np.concatenate([np.empty(steps, self.coef.dtype), self._latest])
        with np.errstate(over="ignore", invalid="ignore"):
            for i in reversed(range(steps)):
                values[i] = self.intercept + self.coef @ values[i + 1 : i + 1 + order]
        ahead = values[:steps][::-1]
        if not exact and not np.isfinite(ahead).all():
            raise ValueError(
                "The fitted model is explosive, and its forecast overflows at step "
                f"{np.argmin(np.isfinite(ahead)) + 1:,}. Ask for fewer steps."
            )
        return ahead

    def __repr__(self) -> str:
        items: dict[str, Any] = {"coef": self.coef}
        if self.intercept:
            items["intercept"] = self.intercept
        if self.scale is not None:
            items["scale"] = self.scale
        title = f"{_NAMES[self.method]} AR({len(self.coef)})"
        text = describe(title, **items, objective=self.objective)
        if self.unique is False:
            return f"{text} (one of several equally good)"
        return text if self.is_global else f"{text} (not proved global)"


def autoregression(
    y: Any,
    order: int,
    *,
    method: str = "lad",
    intercept: bool = False,
    weights: Any = None,
    loss: Any = None,
    scale: Any = None,
    search: str | None = None,
    start: Any = None,
    exact: bool = False,
) -> Autoregression:
    """Regress each value of an evenly spaced series on the `order` values before it.

    Args:
        y: The values: a list, an array or a Series, which is sorted by time.
        order: How many lags.
        method: "ols", "lad", "wlad" or "glad". A misrecorded value is an outlier
            in its own equation and a regressor in the next `order`. "lad" resists
            only the first. "wlad" resists both. So does "glad" with a bounded loss,
            if the lags explain the other values well.
        intercept: Whether to fit a constant. Without it the model pulls to zero.
        weights: For "wlad": one for each equation in order of time, or one for each
            value of y, the first `order` going unused. The default is
            min(1, c/d)², where d is the largest of an equation's lagged values in
            size and c is twice the median of the d that are not zero. With an
            intercept, sizes are measured from the median of y. A missing value may
            be given a weight of 0, which leaves out every equation that it is in.
        loss: For "glad", as in `glad`: "arctan" by default.
        scale: For "glad", as in `glad`, but "auto" by default, so that the
            coefficients do not depend on the units of y.
        search: For "glad", as in `glad`: "multistart" by default.
        start: For "glad", as in `glad`: lag 1 first, and any intercept last.
        exact: Work in Fractions, reading each float as the decimal it prints as.

    Example:
        >>> autoregression([1, 2, 4, 8, 2], 1)
        LAD AR(1): coef [0.25], objective 12.25
        >>> autoregression([1, 2, 4, 8, 2], 1, method="glad").coef
        array([2.])
    """
    order = whole_number(order, "order", minimum=1)
    one_of(method, "method", _NAMES)
    if not isinstance(intercept, bool | np.bool_):
        raise ValueError(f"intercept must be True or False, not {intercept!r}.")
    options = _options_for(
        method, weights=weights, loss=loss, scale=scale, search=search, start=start
    )
    y, name = as_series(y), f"an autoregression of order {order}"
    weights, least = as_series(weights), 2 * order + intercept
    by_value = weights if np.ndim(weights) == 1 and np.size(y) == len(weights) else None
    data = observe(y, weights=by_value, method=name, minimum=least, exact=exact)
    data = data.in_time_order()
    data.require_equal_spacing("Fill it in, or fit the stretch on one side of it.")

    one: Any = fraction(1) if exact else 1.0
    lags = np.lib.stride_tricks.sliding_window_view(data.y[:-1], order)[:, ::-1]
    ones = np.full(len(lags), one)
    response = data.y[order:]
    X = np.column_stack([lags, ones]) if intercept else lags

    p = ones
    if data.weights is not None:
        p = data.weights[order:] * (lags == lags).all(axis=1)  # no lag may be NaN
    elif weights is not None:
        p = _given_weights(weights, y, data.rows[order:], exact=exact)
    elif method == "wlad":
        p = _lag_weights(lags - np.median(data.y) if intercept else lags, one)
    _require_independent(X[p > 0], order, intercept)

    unique: bool | None = None if method == "glad" else True
    is_global, history, scale = True, None, None
    if method == "ols":
        coef = _least_squares(response, X)
        residuals = residuals_at(coef, response, X, None)
        objective = residuals @ residuals
    elif method == "glad":
        fit = glad(response, X, exact=exact, **({"scale": "auto"} | options))
        coef, residuals, objective = fit.coef, fit.residuals, fit.objective
        p, scale = fit.weights, fit.scale
        is_global, history = fit.is_global, fit.history
    else:
        line = lad(response, X, weights=p, exact=exact)
        coef, residuals, objective = line.coef, line.residuals, line.objective
        unique = line.unique

    return Autoregression(
        method,
        coef[:order],
        coef[-1] if intercept else 0 * one,
        response - residuals,
        residuals,
        objective,
        p,
        unique,
        is_global,
        np.array([objective]) if history is None else history,
        scale,
        _latest=data.y[::-1][:order].copy(),
    )


def _options_for(method: str, **options: Any) -> dict[str, Any]:
    """The options that were given. Refuses one that `method` would ignore."""
    given = {name: value for name, value in options.items() if value is not None}
    for name in given:
        owner = "wlad" if name == "weights" else "glad"
        if method != owner:
            raise ValueError(
                f'{name} has no meaning for method="{method}". Drop it, or use '
                f'method="{owner}".'
            )
    return given


def _given_weights(
    weights: Any, y: Any, responses: np.ndarray, *, exact: bool
) -> np.ndarray:
    """A weight for each equation. `responses` are the equations' places in `y`."""
    if np.ndim(weights) != 1 or len(weights) != len(responses):
        raise ValueError(
            f"weights must be a list of {len(responses)} numbers, one for each "
            f"equation, or of {len(y)}, one for each value of y."
        )
    equations = y.iloc[responses] if is_pandas(y, "Series") else responses
    return checked_weights(weights, equations, exact=exact).copy()


def _lag_weights(lags: np.ndarray, one: Any) -> np.ndarray:
    """Squared, so that weight times lag, an equation's pull, falls to zero too."""
    sizes = np.abs(lags).max(axis=1)
    ordinary = 2 * np.median(sizes[sizes > 0]) if sizes.any() else one
    return (ordinary / np.maximum(sizes, ordinary)) ** 2


def _balanced(X: np.ndarray, axis: int) -> np.ndarray:
    largest = np.abs(X).max(axis=axis, keepdims=True)
    return X / np.where(largest > 0, largest, 1)


def _require_independent(X: np.ndarray, order: int, intercept: bool) -> None:
    n, m = X.shape
    if n < m:
        raise ValueError(
            f"{m} coefficients need {m} equations with a positive weight, but there "
            f"are {n}. Give more equations a weight."
        )
    if X.dtype == object:
        independent = solve_exactly(X.T @ X, X[0]) is not None
    else:
        independent = np.linalg.matrix_rank(_balanced(_balanced(X, 0), 1)) == m
    if independent:
        return
    if order == 1:
        raise ValueError(
            f"The lagged values of y are all {'equal' if intercept else 'zero'}, so "
            "they cannot fix a coefficient. Give a series that varies."
        )
    exact = X.dtype == object
    or_exact = "" if exact else ", or use exact=True if rounding is the cause"
    raise ValueError(
        f"The lags of y are collinear, so they cannot fix {m} coefficients: y follows "
        f"a shorter recurrence. Lower the order{or_exact}."
    )


def _least_squares(y: np.ndarray, X: np.ndarray) -> Any:
    if X.dtype == object:
        return solve_exactly(X.T @ X, X.T @ y)
    units = np.abs(X).max(axis=0)
    return np.linalg.lstsq(X / units, y, rcond=0)[0] / units
