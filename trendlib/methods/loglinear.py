"""Loglinear trend: a straight line through the logs of the values."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy.special import stdtr, stdtrit

from .._containers import pd
from .._growth import checked_probability, only_rounding, trend_of, unlogged
from .._inputs import Observations, number, observe, one_of, times_to_predict
from .._results import brief, describe
from .cook import fit_cook
from .design import Design
from .line import Line, tie_note, weights_of
from .ols import fit_ols
from .terms import Terms
from .trend_fit import GrowthFit, t_limits

_NAMES = {"ols": "least squares", "cook": "Cook", "lad": "LAD"}


@dataclass(frozen=True)
class _Sums:
    """The sums behind a regression table, with the weights as given."""

    design: Design
    freedom: int
    explained: float
    unexplained: float


@dataclass(frozen=True, repr=False, eq=False)
class LoglinearTrend(GrowthFit):
    """A fitted curve, ``exp(intercept + slope * x)``, times any seasons and shifts.

    Standard errors and R² come from least squares theory. They are NaN for the
    other methods, and wherever the data cannot define them.

    Attributes:
        method: "ols", "cook" or "lad".
        slope: b, the change in log y for each unit of x; a year, if x holds dates.
        intercept: The log of the curve at x = 0, before any seasons and shifts.
        trend: The rate of growth, e^b − 1.
        fitted: The curve at each observation, in the units of y.
        residuals: Log of observed less log of fitted.
        unique: False if another line fits the logs equally well.
        observations: The count of points with a positive weight.
        slope_se: The standard error of the slope.
        residual_se: The standard error of a log whose weight is 1.
        r_squared: The share of the variance of the logs that the fit explains.
        adjusted_r_squared: The same, allowing for the fitted coefficients.
        seasonal_factors: What each season multiplies the curve by, from the start
            of the calendar year. Their product is 1. Empty without seasons.
        shift_factors: What each shift multiplies it by, in the order given.
    """

    method: str
    slope: float
    intercept: float
    trend: float
    fitted: np.ndarray
    residuals: np.ndarray
    unique: bool
    observations: int
    slope_se: float = math.nan
    residual_se: float = math.nan
    r_squared: float = math.nan
    adjusted_r_squared: float = math.nan
    seasonal_factors: np.ndarray = field(kw_only=True)
    shift_factors: np.ndarray = field(kw_only=True)
    _line: Line = field(kw_only=True)  # through the logs
    _terms: Terms = field(kw_only=True)
    _effects: np.ndarray = field(kw_only=True)  # a coefficient for each term
    _sums: _Sums | None = field(kw_only=True, default=None)

    @property
    def slope_range(self) -> tuple[float, float]:
        """The least and greatest best slope. They differ only in a tie."""
        return self._line.slope_range

    def predict(self, x: Any) -> Any:
        """The curve at `x`: a number, date or period, or a list of them.

        With lognormal errors this is the median of a new value, not its mean. A
        time between two seasons takes the factor of the nearer.
        """
        return unlogged(self._log_at(self._rows_at(x)))

    def prediction_interval(
        self, x: Any, probability: float = 0.90, *, weight: float | None = None
    ) -> tuple[Any, Any]:
        """The low and high limits for a new value at `x`, in the units of y.

        Args:
            x: As for `predict`.
            probability: The chance of falling between the limits, if the errors of
                the logs are independent and normal.
            weight: That of the new value. Defaults to the mean weight in the fit.

        Example:
            >>> low, high = loglinear([100, 108, 121, 130, 146]).prediction_interval(6)
            >>> print(f"{low:.1f} to {high:.1f}")
            152.3 to 166.2
        """
        sums = self._least_squares("A prediction interval")
        if weight is None:
            weight = sums.design.weight / self.observations
        elif number(weight, "weight") <= 0:
            raise ValueError(f"weight is {weight}; give the new value a positive one.")
        rows = self._rows_at(x)
        spread = self.residual_se * np.sqrt(1 / weight + sums.design.variance_at(rows))
        quantile = -stdtrit(sums.freedom, (1 - checked_probability(probability)) / 2)
        centre, reach = self._log_at(rows), quantile * spread
        return unlogged(centre - reach), unlogged(centre + reach)

    def _slope_limits(self, tail: float) -> tuple[float, float]:
        if self._sums is None:
            return self._line._slope_limits(tail)
        return t_limits(self, self._sums.freedom, tail)

    def coefficients(self) -> "pd.DataFrame":
        """A spreadsheet's table of coefficients: estimate, standard error, t and p.

        Seasons and shifts follow the slope, as the logs of their factors. The last
        season has no row, since the others fix its factor.
        """
        sums = self._least_squares("A regression table")
        origin = np.zeros(1 + len(self._effects))
        estimates = np.array([self.intercept, self.slope, *self._effects])
        errors = self.residual_se * np.array(
            [math.sqrt(sums.design.variance_at(origin)), *sums.design.errors()]
        )
        t = estimates / np.where(errors > 0, errors, np.nan)
        return pd.DataFrame(
            {
                "estimate": estimates,
                "standard error": errors,
                "t": t,
                "p": 2 * stdtr(sums.freedom, -np.abs(t)),
            },
            index=["intercept", "slope", *self._terms.names],
        )

    def anova(self) -> "pd.DataFrame":
        """A spreadsheet's analysis of variance of the logs: df, SS, MS and F."""
        sums = self._least_squares("An analysis of variance")
        columns = 1 + len(self._effects)
        signal, noise = sums.explained / columns, self.residual_se**2
        return pd.DataFrame(
            {
                "df": [columns, sums.freedom, self.observations - 1],
                "SS": np.array([[1, 0], [0, 1], [1, 1]])
                @ [sums.explained, sums.unexplained],
                "MS": [signal, noise, np.nan],
                "F": [signal / noise if noise else np.nan, np.nan, np.nan],
            },
            index=["regression", "residual", "total"],
        )

    def _rows_at(self, x: Any) -> np.ndarray:
        times = times_to_predict(x, self._line._data.clock)
        rows = _columns(np.atleast_1d(times), self._terms)
        return rows if np.ndim(times) else rows[0]

    def _log_at(self, rows: np.ndarray) -> Any:
        # From a point of the curve, which loses no digits to a distant origin.
        first = _columns(self._line._data.x[:1], self._terms)[0]
        return self._line.fitted[0] + (rows - first) @ [self.slope, *self._effects]

    def _least_squares(self, what: str) -> _Sums:
        if self._sums is None:
            raise ValueError(
                f"{what} rests on least squares theory, but this trend was fitted "
                f'with method="{self.method}". Use method="ols".'
            )
        return self._sums

    def __repr__(self) -> str:
        items = {"trend": brief(self.trend, percent=True), "slope": self.slope}
        if self.method == "ols":
            items |= {"standard error": self.slope_se, "R²": self.r_squared}
        for name in ("seasonal_factors", "shift_factors"):
            if len(factors := getattr(self, name)):
                listed = ", ".join(f"{factor:.3f}" for factor in factors)
                items[name.replace("_", " ")] = f"[{listed}]"
        text = describe(f"Loglinear fit ({_NAMES[self.method]})", **items)
        return text + tie_note(self)


def model_of(fit: Any) -> tuple[Line, Observations, Terms] | None:
    """A fit's line, the data on that line's scale, and its terms; None if no line."""
    logs = isinstance(fit, LoglinearTrend)
    line, terms = (fit._line, fit._terms) if logs else (fit, Terms())
    return (line, line._data, terms) if isinstance(line, Line) and line._data else None


def effects_at(fit: LoglinearTrend, times: Any) -> Any:
    """The log of what a fit's seasons and shifts multiply its trend by."""
    effects = fit._terms.columns(np.atleast_1d(times)) @ fit._effects
    return effects if np.ndim(times) else effects[0]


def _columns(times: np.ndarray, terms: Terms) -> np.ndarray:
    return np.column_stack([times, terms.columns(times)])


def _design(data: Observations, terms: Terms) -> Design:
    try:
        return Design(_columns(data.x, terms), weights_of(data))
    except np.linalg.LinAlgError:
        raise ValueError(
            "These points cannot tell the trend from the seasons and shifts: more than "
            "one mix of them gives the same curve. Give a longer series, or leave out "
            "the seasons or a shift."
        ) from None


def _fit_line(data: Observations, method: str) -> Line:
    if method == "lad":
        from .lad_line import fit_lad

        return fit_lad(data)
    return fit_ols(data) if method == "ols" else fit_cook(data)


def _fit_with_terms(
    data: Observations, terms: Terms, method: str
) -> tuple[Line, np.ndarray]:
    """The line, whose fitted values include the terms, and their coefficients."""
    design, columns = _design(data, terms), terms.columns(data.x)
    if method == "lad":
        from .lad_line import fit_lad_with

        return fit_lad_with(data, columns)
    effects = design.coefficients(data.y)[1:]
    line = fit_ols(replace(data, y=data.y - columns @ effects))
    return replace(line, fitted=line.fitted + columns @ effects, _data=data), effects


def _inference(line: Line, terms: Terms) -> dict[str, Any]:
    """The fields that only least squares fills."""
    data, slope = line._data, float(line.slope)
    design, counts = _design(data, terms), weights_of(data) > 0
    points = int(counts.sum())
    freedom = points - 2 - len(terms.names)
    perfect = freedom == 0 or only_rounding(
        line.residuals[counts], data.y[counts], data.x[counts], slope
    )
    explained = design.explained(data.y)
    unexplained = 0.0 if perfect else float(line.objective)
    total = explained + unexplained
    r_squared = explained / total if total else math.nan
    per_freedom = 1 / freedom if freedom else math.nan
    residual_se = math.sqrt(unexplained * per_freedom)
    return {
        "slope_se": residual_se * design.errors()[0],
        "residual_se": residual_se,
        "r_squared": r_squared,
        "adjusted_r_squared": 1 - (1 - r_squared) * (points - 1) * per_freedom,
        "_sums": _Sums(design, freedom, explained, unexplained),
    }


def loglinear(
    y: Any,
    x: Any = None,
    *,
    weights: Any = None,
    method: str = "ols",
    seasonal: bool = False,
    shifts: Any = (),
) -> LoglinearTrend:
    """Fit a constant rate of growth by a straight line through the logs of y.

    This is the model of a steady trend seen through independent errors (§2.2 of
    "The Secret Life of Trend").

    Args:
        y: Positive values: a list, an array or a Series.
        x: Their times, evenly spaced or not. Defaults to the index of a Series,
            otherwise to 1..n. Dates count in years, so the trend is then annual.
        weights: A weight of zero or more for each log, such as its claim count or
            the reciprocal of its variance. A weight of 0 leaves a point out, even
            one that is missing or not positive, whose residual is then NaN. Cook's
            line takes no weights.
        method: "ols" for least squares, "cook" for Cook's line, or "lad" for least
            absolute deviations.
        seasonal: Also fit a factor for each month, quarter or half of the year.
            The times must be dates, periods or numbers of years. Not for Cook's line.
        shifts: The first period at each new level, such as ``["2021Q2"]``. Each
            gets a factor that applies from then on. Not for Cook's line.

    Example:
        >>> fit = loglinear([100, 108, 121, 130, 146])
        >>> print(f"{fit.trend:.2%} a year, to {fit.predict(6):.1f} in year 6")
        9.88% a year, to 159.1 in year 6
        >>> fit = loglinear([100, 105, 110, 139, 146, 153], shifts=[4])
        >>> print(f"{fit.trend:.1%} a year, and a step of {fit.shift_factors[0]:.2f}")
        4.9% a year, and a step of 1.20
    """
    one_of(method, "method", _NAMES)
    if method == "cook" and weights is not None:
        raise ValueError(
            'Cook\'s line takes no weights. Leave them out, or use method="lad".'
        )
    data = observe(y, x, weights, method="loglinear trend").copy()
    data.require_positive("Drop that period or use ols_line.")
    data.require_spread()
    has_log = data.y > 0
    data = replace(data, y=np.log(np.where(has_log, data.y, 1)))
    terms = Terms.of(data, seasonal, shifts)
    if not terms.names:
        line, effects = _fit_line(data, method), np.empty(0)
    elif method == "cook":
        raise ValueError(
            "Cook's line takes no seasons or shifts. Leave them out, or use "
            'method="lad" or "ols".'
        )
    else:
        line, effects = _fit_with_terms(data, terms, method)
    seasons, steps = terms.effects(effects)
    return LoglinearTrend(
        method,
        float(line.slope),
        float(line.intercept),
        trend_of(float(line.slope)),
        unlogged(line.fitted),
        np.where(has_log, line.residuals, np.nan),
        line.unique,
        int(np.count_nonzero(weights_of(data))),
        seasonal_factors=unlogged(seasons),
        shift_factors=unlogged(steps),
        _line=line,
        _terms=terms,
        _effects=effects,
        **(_inference(line, terms) if method == "ols" else {}),
    )
