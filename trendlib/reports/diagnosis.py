"""What a fit's residuals say against it, in words."""

import math
from dataclasses import dataclass, replace
from textwrap import fill
from typing import Any

import numpy as np

from .._containers import is_pandas
from .._growth import trend_of
from .._inputs import EPSILON, Observations
from .._results import Result, describe
from ..methods.design import Design
from ..methods.faults import Faults, find_faults
from ..methods.line import counted, weights_of
from ..methods.loglinear import LoglinearTrend, model_of
from ..methods.residual_tests import Regression, durbin_watson, lag_correlation
from ..methods.terms import Seasons

# The chance that a clean series is accused of each.
_RUNS, _ZIGZAGS = 0.035, 0.005
_FEW_POINTS = 12
_KINDS = ("seasonality", "shift", "outlier", "autocorrelation", "leverage")


@dataclass(frozen=True, repr=False, eq=False)
class Diagnosis(Result):
    """The checks of one fit.

    Attributes:
        durbin_watson: Σ(change in the residual)² / Σ residual², in time order. It is
            near 2 if neighbouring residuals are unrelated, and near 0 if they run
            together. NaN for a perfect fit.
        autocorrelation: Σ(residual × the one before) / Σ residual².
        leverage: For each point in the order given, the share of its own least
            squares fitted value that it decides.
        findings: A sentence for each fault found, with what to do about it. The keys
            are among "seasonality", "shift", "outlier", "autocorrelation" and
            "leverage", in the order in which to deal with them. Empty if none is.
    """

    durbin_watson: float
    autocorrelation: float
    leverage: np.ndarray
    findings: dict[str, str]

    def __repr__(self) -> str:
        figures = {
            "Durbin-Watson": self.durbin_watson,
            "autocorrelation": self.autocorrelation,
        }
        shown = {k: v if math.isnan(v) else f"{v:.2f}" for k, v in figures.items()}
        lines = [f"{kind.capitalize()}: {text}" for kind, text in self.findings.items()]
        if not lines:
            few = np.count_nonzero(self.leverage) < _FEW_POINTS
            caveat = ", but so few points can hide a lot" if few else ""
            lines = [f"Nothing found{caveat}."]
        wrapped = [fill(line, 84, subsequent_indent="    ") for line in lines]
        return "\n".join([describe("Diagnosis", **shown), *wrapped])


def diagnose(fit: Any) -> Diagnosis:
    """Look for seasons, a shift, outliers, autocorrelation and high leverage.

    About one clean series in twelve gets a finding, and a short one can hide a fault.
    The two statistics are those of the fit's own residuals, each times the root of
    its weight. The findings are about the data and the model, so they rest on least
    squares tests whichever method made the fit. docs/judging.md lists the tests.

    Args:
        fit: The result of `loglinear`, `ols_line`, `cook_line` or `lad_line`.

    Example:
        >>> from trendlib import loglinear
        >>> y = [100, 104, 109, 112, 160, 121, 128, 131, 138, 142]
        >>> list(diagnose(loglinear(y)).findings)
        ['outlier']
    """
    if (parts := model_of(fit)) is None:
        raise ValueError(
            "diagnose needs the result of loglinear, ols_line, cook_line or lad_line, "
            f"not a {type(fit).__name__}. Fit one of those to the series first."
        )
    line, given, terms = parts
    log, data = isinstance(fit, LoglinearTrend), _in_floats_and_time_order(given)
    columns = np.column_stack([data.x, terms.columns(data.x)])
    weights = weights_of(data)
    size = np.abs(data.y).max() + log + abs(float(line.slope)) * np.abs(data.x).max()
    rounding = weights.sum() * (4 * EPSILON * size) ** 2
    model = Regression(data.y, columns, weights, rounding)

    statistics = math.nan, math.nan
    findings = _leverage(data)
    if model.squares > rounding:
        residuals = np.sqrt(weights) * line.residuals[data.rows].astype(float)
        statistics = durbin_watson(residuals), lag_correlation(residuals)
        seasons = None if terms.seasons else Seasons.of(data.x)
        faults = find_faults(model, seasons)
        findings |= _sentences(faults, data, log) | _correlation(faults)
    leverage = np.zeros(len(line.residuals))
    leverage[data.rows] = model.design.leverage()
    ordered = {kind: findings[kind] for kind in _KINDS if kind in findings}
    return Diagnosis(*statistics, leverage, ordered)


def _in_floats_and_time_order(data: Observations) -> Observations:
    """The points that count, with a greatest weight of 1. Times may repeat."""
    data = counted(data)
    weights = weights_of(data).astype(float)
    return replace(
        data,
        y=data.y.astype(float),
        x=data.x.astype(float),
        weights=weights / weights.max(),
        labels=data.x if data.labels is None else data.labels,
    ).take(np.argsort(data.x, kind="stable"))


def _sentences(faults: Faults, data: Observations, log: bool) -> dict[str, str]:
    model, known = faults.model(), faults.base.columns.shape[1]
    effects = model.design.coefficients(model.y)[known:]
    refit = "Refit" if log else "Refit by loglinear"
    found = {}

    def size(effect: float) -> str:
        amount = f"{abs(trend_of(effect)):.1%}" if log else f"{abs(effect):,.4g}"
        return f"{amount} {'above' if effect > 0 else 'below'}"

    if seasons := faults.seasons:
        seasonal, effects = np.split(effects, [seasons.count - 1])
        seasonal = seasons.effects(seasonal)
        high, low = int(seasonal.argmax()), int(seasonal.argmin())
        found["seasonality"] = (
            f"The values follow the seasons: {seasons.name(high)} runs "
            f"{size(seasonal[high])} the trend and {seasons.name(low)} "
            f"{size(seasonal[low])}. {refit} with seasonal=True."
        )
    if faults.step is not None:
        found["shift"] = (
            f"The series steps to {size(effects[-1])} its old level "
            f"{data.place(faults.step)}. Drift can look like this, so find the cause. "
            "If it was a one-off change, "
            f"{refit.lower()} with shifts=[{_as_typed(data, faults.step)}]."
        )
    if faults.outliers:
        places = ", that ".join(
            f"{data.place(row)} is {size(effect)}"
            for row, effect in sorted(zip(faults.outliers, effects, strict=False))
        )
        found["outlier"] = (
            f"The value {places} the line of the others. Check the data. To discount "
            "a true one-off, fit by LAD or give it a weight of 0, and say so."
        )
    return found


def _as_typed(data: Observations, row: int) -> str:
    label = data.labels[row]
    if data.clock is None:
        return f"{data.x[row]:.16g}"
    midnight = is_pandas(label, "Timestamp") and label == label.normalize()
    return f'"{label.date() if midnight else label}"'


def _correlation(faults: Faults) -> dict[str, str]:
    # A step is left in, because drift can pass for one.
    p = replace(faults, step=None).model().test_correlation()
    if p < _RUNS:
        remedy = (
            "Compare with the drift models, and back-test before trusting a forecast."
            if faults.step is None
            else "The shift may be the cause, so deal with it first and look again."
        )
        text = "Neighbouring residuals run together, so the intervals are too narrow."
        return {"autocorrelation": f"{text} {remedy}"}
    if p > 1 - _ZIGZAGS:
        return {
            "autocorrelation": "The residuals zigzag, so the trend's interval is wider "
            "than it need be. Check whether amounts slip from one period into the "
            "next, and if so combine periods."
        }
    return {}


def _leverage(data: Observations) -> dict[str, str]:
    """A point with far more pull than the end of an evenly spaced series has."""
    n = len(data)
    shares = Design(data.x[:, None], weights_of(data)).leverage()
    row, usual = int(shares.argmax()), (4 * n - 2) / (n * (n + 1))
    odds = 2.5 * usual
    if n < 3 or shares[row] <= max(0.2, odds / (odds + 1 - usual)):
        return {}
    return {
        "leverage": f"The point {data.place(row)} is so remote in time, or so heavily "
        f"weighted, that it decides {shares[row]:.0%} of its own fitted value. An "
        "error there would leave little residual, and could carry LAD with it. Refit "
        "without it and compare."
    }
