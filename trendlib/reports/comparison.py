"""Every trend of the course on one series, side by side."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from textwrap import fill
from typing import Any

import numpy as np

from .._containers import as_series, pd
from .._files import save_rows
from .._growth import trend_of, unlogged
from .._inputs import Observations, number, observe, whole_number
from .._results import Result, brief
from ..methods.credibility import limited_fluctuation_credibility
from ..methods.line import counted
from ..methods.loglinear import loglinear
from ..methods.terms import Terms
from ._sensitivity import free_curve, slope_changes
from .diagnosis import Diagnosis, diagnose
from .estimates import BY_SIGN_TEST, METHODS, WANDERING, Estimate, estimate, time_index

_LIMITS = ["trend_low", "trend_high", "slope_low", "slope_high"]


@dataclass(frozen=True, repr=False, eq=False)
class TrendComparison(Result):
    """Five estimates of one series' trend, or six with the wandering trend.

    Attributes:
        name: That of the Series, or "y".
        label: The name, with the first and last times.
        log: Whether the methods fitted the logarithms, rather than the values.
        unit: What slopes and the horizon count in: "year" for dates and periods,
            otherwise "unit of x".
        horizon: How far the projection lies beyond the last observation.
        remark: Why there are no percentage trends; empty if there are.
    """

    name: str
    label: str
    log: bool
    unit: str
    horizon: float
    remark: str
    _data: Observations = field(kw_only=True)
    _estimates: dict[str, Estimate] = field(kw_only=True)
    _standard: dict[str, float] = field(kw_only=True)
    _terms: dict[str, Any] = field(kw_only=True)  # any seasons and shifts, as given
    _left_out: int = field(kw_only=True)  # how many points have weight 0
    _overhang: float = field(kw_only=True)  # from the last point that counts to the end

    @property
    def findings(self) -> dict[str, str]:
        """What `diagnose` finds in the residuals of least squares."""
        return dict(self._diagnosis.findings)

    def table(self) -> "pd.DataFrame":
        """A row for each method, with NaN wherever a figure is undefined.

        The columns are ``trend`` (e^slope − 1), ``slope``, ``slope_se``,
        ``credibility`` (limited fluctuation), ``level`` (the method's value at the
        last time), ``projection`` and ``note``, which says why a method does not
        apply or what to beware of, a tie included. Then come the confidence limits:
        ``trend_low``, ``trend_high``, ``slope_low`` and ``slope_high``.
        """
        rows = [
            {
                "trend": fit.trend,
                "slope": fit.slope,
                "slope_se": fit.slope_se,
                "credibility": self._credibility(fit),
                "level": fit.after(self._overhang) if self._overhang else fit.level,
                "projection": fit.after(self._overhang + self.horizon),
                "note": self._note(method, fit),
                **dict(zip(_LIMITS, self._limits[method], strict=True)),
            }
            for method, fit in self._estimates.items()
        ]
        return pd.DataFrame(rows, pd.Index(list(self._estimates), name="method"))

    def influence(self, count: int = 3) -> "pd.DataFrame":
        """The `count` points whose removal moves the least squares slope most.

        Each has its ``value``, and the ``slope_without`` and ``trend_without`` it.
        There are no rows for two points, or if the fit is exact.
        """
        count = whole_number(count, "count", minimum=1)
        fit = self._estimates["Least squares"]
        shifts = np.empty(0)
        if fit.slope_se > 0:
            terms = Terms.of(self._data, **self._terms) if self._terms else Terms()
            shifts = slope_changes(self._as_fitted(), terms.columns(self._data.x))
        # Rounded, so that equally influential points come in time order everywhere.
        sizes = np.round(np.abs(shifts) / (np.abs(shifts).max(initial=0) or 1), 9)
        rows = np.argsort(-sizes, kind="stable")[:count]
        slopes = fit.slope + shifts[rows]
        columns = {
            "value": self._data.y[rows],
            "slope_without": slopes,
            "trend_without": [trend_of(b) if self.log else math.nan for b in slopes],
        }
        return pd.DataFrame(columns, time_index(self._data)[rows])

    def observed(self) -> "pd.Series":
        """The values that were fitted, in time order."""
        index = time_index(self._data)
        return pd.Series(self._data.y, index, name="observed", copy=True)

    def residuals(self) -> "pd.Series":
        """Those of least squares, in time order; in logs, if logs were fitted."""
        misses = self._estimates["Least squares"].fit.residuals
        return pd.Series(misses, time_index(self._data), name="residual", copy=True)

    def graduated(self) -> "pd.Series":
        """A Whittaker-Henderson graduation at each time, in the units of y.

        The smoothing halves a wave whose length is an eighth of the span or six
        typical steps, whichever is longer; for dated values that span three years,
        the length is at least two years, which takes out the seasons. Gaps keep
        their place. For another degree of smoothing, call `whittaker`.
        """
        curve = free_curve(self._as_fitted())
        values = unlogged(curve) if self.log else curve
        return pd.Series(values, time_index(self._data), name="graduated")

    def save(self, path: str | PathLike[str], *, overwrite: bool = False) -> Path:
        """Write `table`, unrounded, to a .csv or .xlsx file, and return its path.

        Each row also says which series, scale, horizon and model it is for, and gives
        the findings. Undefined or infinite figures are empty cells. Labels stay text:
        in a CSV file, one that begins like a formula gains an apostrophe.

        Raises:
            FileExistsError: If the file exists and `overwrite` is false.
        """
        return save_rows(self._rows(), path, overwrite=overwrite)

    def _rows(self) -> list[Any]:
        scale = "logarithms" if self.log else "values"
        rows = self.table().reset_index()
        # A spreadsheet may refer to a column by its letter, so new ones go last.
        rows = rows.drop(columns=_LIMITS).assign(
            series=self.label,
            scale=scale,
            unit=self.unit,
            horizon=self.horizon,
            **rows[_LIMITS],
            probability=self._standard["probability"],
            model=f"Trend{self._with_terms()}",
            findings=" ".join(self.findings.values()),
        )
        return [list(rows), *rows.itertuples(index=False)]

    def _credibility(self, fit: Estimate) -> float:
        if math.isnan(fit.slope_se):
            return math.nan
        return limited_fluctuation_credibility(
            fit.slope, fit.slope_se, **self._standard
        )

    def _as_fitted(self) -> Observations:
        return replace(self._data, y=np.log(self._data.y)) if self.log else self._data

    @cached_property
    def _diagnosis(self) -> Diagnosis:
        return diagnose(self._estimates["Least squares"].fit)

    @cached_property
    def _limits(self) -> dict[str, list[float]]:
        limits = {}
        for method, fit in self._estimates.items():
            slopes = fit.slope_interval(self._standard["probability"])
            trends = [trend_of(b) if self.log else math.nan for b in slopes]
            limits[method] = [*trends, *slopes]
        return limits

    def _figure(self, slope: float) -> str:
        return brief(trend_of(slope), percent=True) if self.log else brief(slope)

    def _tie(self, fit: Estimate) -> str:
        low, high = map(self._figure, fit.slope_range)
        if low == high:
            return ""
        return f"A tie: {low} to {high} fit equally well."

    def _note(self, method: str, fit: Estimate) -> str:
        if fit.refusal:
            return fit.refusal
        borrowed = fit.factors is not None and fit.factors is not fit.fit
        unbounded = math.isinf(self._limits[method][-1])
        sentences = [
            self._tie(fit),
            "Too few points to bound the interval." if unbounded else "",
            "" if method in BY_SIGN_TEST else self._caveat(method, fit),
            "It borrows the least squares factors." if borrowed else "",
        ]
        return " ".join(filter(None, sentences))

    def _caveat(self, method: str, fit: Estimate) -> str:
        if fit.slope_se == 0:
            return "The fit is exact."
        if method == WANDERING:
            return "This is the trend now, not its average over the period."
        if method == "Least squares" and "autocorrelation" in self.findings:
            # The finding allows for seasons and outliers, but this figure does not.
            correlation = self._diagnosis.autocorrelation
            if correlation > 1.645 / math.sqrt(len(self._data)):
                return (
                    f"Neighbouring residuals are correlated ({correlation:.2f}), so "
                    "the standard error is too small and the credibility may be too "
                    "high."
                )
        elif method == "Drift with error" and fit.fit.at_zero:
            absent, twin = "drift", "least squares"
            if "process_variance" in fit.fit.at_zero:
                absent, twin = "process error", "random drift"
            return (
                f"No {absent} was detected, so the slope equals that of {twin}. The "
                "interval allows for some."
            )
        return ""

    def _with_terms(self) -> str:
        parts = ["seasons"] if self._terms.get("seasonal") else []
        parts += [f"a shift at {shift}" for shift in self._terms.get("shifts", ())]
        if self._data.weights is not None:
            zeros = f" ({self._left_out} of them 0)" if self._left_out else ""
            parts.append(f"weights{zeros}")
        return f" with {' and '.join(parts)}" if parts else ""

    def __repr__(self) -> str:
        what = "trend" if self.log else "slope"
        lines = [
            f"{self.label}: {what} per {self.unit}{self._with_terms()}, "
            f"and its {100 * self._standard['probability']:g}% interval"
        ]
        for method, fit in self._estimates.items():
            low, high = self._limits[method][2:]
            if not self.log and 0 < high - low < math.inf:
                places = 2 - math.floor(math.log10(high - low))
                low, high = round(low, places), round(high, places)
            limits = f"{self._figure(low)} to {self._figure(high)}"
            rest = f"({'unbounded' if math.isinf(high) else limits}) {self._tie(fit)}"
            figure = self._figure(fit.slope)
            lines.append(f"  {method:<18}{figure:<8} {fit.refusal or rest}".rstrip())
        findings = [f"{k.capitalize()}: {text}" for k, text in self.findings.items()]
        lines += [fill(line, 84, subsequent_indent="    ") for line in findings]
        return "\n".join([*lines, self.remark]).rstrip()


def _checked_terms(
    data: Observations, seasonal: Any, shifts: Any, remark: str
) -> dict[str, Any]:
    """The arguments for `loglinear`; none for a plain line."""
    if isinstance(shifts, str) or not np.iterable(shifts):
        shifts = () if shifts is None else [shifts]
    terms = {"seasonal": seasonal, "shifts": list(shifts)}
    if not Terms.of(data, **terms).names:
        return {}
    if remark:
        raise ValueError(
            f"Seasons and shifts are factors, so they need logarithms. {remark} "
            "Leave them out, or fit the logarithms of a stretch of positive values."
        )
    loglinear(data.y, data.labels, **terms)  # refuses a model that cannot be fitted
    return terms


def compare_trends(
    y: Any,
    x: Any = None,
    *,
    horizon: float = 1.0,
    log: bool | None = None,
    tolerance: float = 0.05,
    probability: float = 0.90,
    seasonal: bool = False,
    shifts: Any = (),
    weights: Any = None,
    wandering: bool = False,
) -> TrendComparison:
    """Estimate a trend by least squares, Cook, LAD, random drift and drift with error.

    A method that does not apply says why in its note, and the others still run.
    For a window, slice the series first, as in ``series["2015":]``.

    Args:
        y: At least two values: a list, an array or a Series.
        x: Their times, all different. Defaults to the index of a Series, otherwise
            to 1..n. Dates and periods count in years, so trends are then annual.
        horizon: How far to project beyond the last time, in the units of x.
        log: Fit the logarithms, for trends in percent, or the values, for slopes in
            the units of y. By default the logarithms, unless a value is zero or
            negative; the result's `remark` then says so.
        tolerance: As for `limited_fluctuation_credibility`.
        probability: Likewise, and that of the intervals.
        seasonal: Fit a factor for each season, as `loglinear` does. Least squares
            and LAD fit their own. The other methods fit the values divided by those
            of least squares, and their intervals widen in proportion to its own.
        shifts: The first period at each new level; fitted in the same way.
        weights: As for `loglinear`. Weight 0 leaves a point out of every method and
            of the result's series, but the horizon still runs from the last time.
            Drift with error cannot bridge the gap that this may leave, and only
            least squares and LAD take unequal positive weights.
        wandering: Add a last row for `wandering_trend`, whose trend is that at the
            last time. It takes the seasons, shifts and weights itself.

    Example:
        >>> comparison = compare_trends([100, 104, 109, 112, 118, 160])
        >>> comparison.table()[["trend", "trend_low", "trend_high"]].round(3)
        ... # doctest: +NORMALIZE_WHITESPACE
                          trend  trend_low  trend_high
        method
        Least squares     0.082      0.032       0.134
        Cook              0.067      0.013       0.139
        LAD               0.042      0.028       0.136
        Random drift      0.099     -0.018       0.229
        Drift with error  0.099     -0.009       0.214
        >>> list(comparison.findings)
        ['outlier']
    """
    y = as_series(y)
    given = observe(y, x, weights, method="a comparison of trends").in_time_order()
    given.require_spread()
    data = counted(given).copy()
    if number(horizon, "horizon") < 0:
        raise ValueError(f"horizon is {horizon}, which is in the past. Give 0 or more.")
    if log not in (None, True, False):
        raise ValueError(f"log must be True, False or None, not {log!r}.")
    standard = {"tolerance": tolerance, "probability": probability}
    limited_fluctuation_credibility(1, 1, **standard)  # refuses a bad standard now

    remark = "" if log is None or log else "The methods fit the values, as asked."
    if log:
        data.require_positive("Choose a stretch of positive values, or fit the values.")
    elif log is None and (data.y <= 0).any():
        i = int(np.argmax(data.y <= 0))
        remark = (
            f"The value is {data.y[i]:g} {data.place(i)}, and a percentage trend needs "
            "positive values. The methods fit the values, not their logarithms."
        )
    log = not remark
    terms = _checked_terms(data, seasonal, shifts, remark)

    methods = [*METHODS, WANDERING] if wandering else METHODS
    name = "y" if getattr(y, "name", None) is None else str(y.name)
    first, last = time_index(given)[[0, -1]].astype(str)
    return TrendComparison(
        name,
        f"{name} ({first} to {last})",
        log,
        "unit of x" if data.clock is None else "year",
        float(horizon),
        remark,
        _data=data,
        _estimates={method: estimate(method, data, log, **terms) for method in methods},
        _terms=terms,
        _standard=standard,
        _left_out=len(given) - len(data),
        _overhang=float(given.x[-1] - data.x[-1]),
    )
