"""The course's estimates of trend, run alike on logarithms or on values."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from .._containers import pd
from .._growth import trend_of, unlogged
from .._inputs import Observations
from ..methods.cook import cook_line
from ..methods.drift_with_error import drift_with_error
from ..methods.lad_line import lad_line
from ..methods.loglinear import LoglinearTrend, effects_at, loglinear
from ..methods.ols import ols_line
from ..methods.random_drift import random_drift
from ..methods.wandering_trend import WanderingTrend, wandering_trend

METHODS: dict[str, Callable[..., Any]] = {
    "Least squares": loglinear,
    "Cook": partial(loglinear, method="cook"),
    "LAD": partial(loglinear, method="lad"),
    "Random drift": random_drift,
    "Drift with error": drift_with_error,
}
_ON_VALUES: dict[str, Callable[..., Any]] = {
    "Least squares": ols_line,
    "Cook": cook_line,
    "LAD": lad_line,
    "Random drift": partial(random_drift, log=False),
    "Drift with error": partial(drift_with_error, log=False),
}
BY_SIGN_TEST = ("Cook", "LAD")
WANDERING = "Wandering trend"  # on request only, since released calls keep five rows
_REGRESSIONS = ("Least squares", "LAD", WANDERING)  # with weights, seasons and shifts
_ROUNDING = 1e-14  # a smaller rise over the whole span, relative to y, is noise
_NO_WEIGHTS = "It cannot take unequal weights. Use only 0 and 1, to leave points out."


@dataclass(frozen=True)
class Estimate:
    """One method's line, on the logarithms or on the values."""

    log: bool
    slope: float = math.nan
    slope_se: float = math.nan
    level: float = math.nan  # at the last time, in the units of y
    refusal: str = ""
    fit: Any = None
    data: Observations | None = field(default=None, repr=False)
    factors: LoglinearTrend | None = None  # the fit whose seasons and shifts apply
    as_if_known: LoglinearTrend | None = None  # least squares, if those are borrowed

    @property
    def trend(self) -> float:
        return trend_of(self.slope) if self.log else math.nan

    @property
    def slope_range(self) -> tuple[float, float]:
        """The least and greatest best slope. They differ only in a tie."""
        low, high = self.fit.slope_range if self.fit else (0, 0)
        return (low, high) if low < high else (self.slope, self.slope)

    def slope_interval(self, probability: float) -> tuple[float, float]:
        if self.refusal:
            return math.nan, math.nan
        limits = np.array(self.fit.slope_interval(probability))
        if np.isnan(limits).any():
            return -math.inf, math.inf
        widening = _widening(self.factors, self.as_if_known)
        if self.factors and self.as_if_known and widening > 1 and self.slope_se > 0:
            # Student's t has fewer degrees of freedom as well.
            widening = np.ptp(self.factors.slope_interval(probability))
            widening /= np.ptp(self.as_if_known.slope_interval(probability))
        low, high = self.slope + widening * (limits - self.fit.slope)
        return float(low), float(high)

    def after(self, time: Any) -> Any:
        """The line, `time` after the last observation."""
        if isinstance(self.fit, WanderingTrend) and self.data:
            return self.fit.predict(self.data.x[-1] + time)
        if not self.log:
            return self.level + self.slope * time
        rise = self.slope * time
        if self.factors and self.data:
            last = self.data.x[-1]
            rise += effects_at(self.factors, last + time)
            rise -= effects_at(self.factors, last)
        return unlogged(np.log(self.level) + rise)


def _widening(factors: Any, as_if_known: LoglinearTrend | None) -> float:
    """Factors that were estimated make the slope less sure than known ones."""
    if as_if_known is None or not as_if_known.slope_se:
        return 1.0
    return max(factors.slope_se / as_if_known.slope_se, 1)


def estimate(method: str, data: Observations, log: bool, **terms: Any) -> Estimate:
    """Fit data that is in time order. A method that cannot gives its reason.

    Any weights must be positive. `terms` are the seasons and shifts of `loglinear`. A
    method that has none of its own fits the values divided by those of least squares.
    """
    y, options, factors, as_if_known = data.y, terms, None, None
    if data.weights is not None and np.ptp(data.weights):
        if method not in _REGRESSIONS:
            return Estimate(log, refusal=_NO_WEIGHTS)
        options = terms | {"weights": data.weights}
    try:
        if terms and method not in _REGRESSIONS:
            factors = loglinear(y, data.labels, **terms)
            y, options = y / np.exp(effects_at(factors, data.x)), {}
            as_if_known = loglinear(y, data.x)
        fits = METHODS if log else _ON_VALUES
        fit_to = fits.get(method, partial(wandering_trend, log=log))
        fit = fit_to(y, data.labels, **options)
    except ValueError as refusal:
        reason = str(refusal)
        if data.weights is not None:
            reason += " Points of weight 0 count as missing."
        return Estimate(log, refusal=reason[:1].upper() + reason[1:])
    rise = abs(fit.slope) * (data.x[-1] - data.x[0])
    return Estimate(
        log,
        0.0 if rise <= _ROUNDING * (1 if log else np.ptp(y)) else float(fit.slope),
        float(fit.slope_se * _widening(factors, as_if_known)),
        float(fit.fitted[-1] * (data.y[-1] / y[-1] if factors else 1)),
        fit=fit,
        data=data,
        factors=factors or (fit if terms and method != WANDERING else None),
        as_if_known=as_if_known,
    )


def time_index(data: Observations) -> "pd.Index":
    index = pd.Index(data.x if data.clock is None else data.labels, name="time")
    whole = data.clock is None and (data.x % 1 == 0).all() and abs(data.x).max() < 1e15
    return index.astype("int64") if whole else index
