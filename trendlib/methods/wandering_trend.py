"""Trend with process error, random drift and a slope that itself wanders."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._containers import pd
from .._growth import checked_probability, only_rounding, trend_of, unlogged
from .._inputs import Observations, observe, times_to_predict
from .._results import brief, describe
from ._t_mixture import mixture_limits
from ._wandering_filter import WanderingFilter
from .line import counted, weights_of
from .terms import Terms
from .trend_fit import GrowthFit

# δ² and ω² for one step, as shares of δ² + 2σ². Every pair starts equally likely.
DRIFT_SHARES = (0, 0.2, 0.4, 0.6, 0.8, 1)
WANDER_RATIOS = (0, 0.0003, 0.003, 0.03, 0.3)
_DRIFT, _WANDER = np.array([(d, w) for d in DRIFT_SHARES for w in WANDER_RATIOS]).T
_ERROR = (1 - _DRIFT) / 2


class _Models:
    """The grid, fitted to what a straight line and the terms leave of the values."""

    def __init__(self, data: Observations, terms: Terms, log: bool) -> None:
        self.clock, self.terms, self.log = data.clock, terms, log
        self._last, gaps = data.x[-1], np.sort(np.diff(data.x))
        # The median, unless a gap would be so many steps that the filter loses digits.
        self._step = max(gaps[(len(gaps) - 1) // 2], gaps[-1] / 10_000)
        values = np.log(data.y) if log else data.y
        columns, self._origin = self._columns(data.x), values[-1]
        self._line, _, rank, _ = np.linalg.lstsq(columns, values - self._origin)
        if rank < columns.shape[1]:
            raise ValueError(
                "These points cannot tell the trend from the seasons and shifts. Give "
                "a longer series, or leave out the seasons or a shift."
            )
        left = values - self._origin - columns @ self._line
        exact = only_rounding(left / 4, values, data.x, self._line[1] / self._step, log)
        self._unit = 1.0 if exact else np.abs(left).max()
        weights = weights_of(data) / weights_of(data).max()
        self.filter = WanderingFilter(
            columns[:, 1],
            np.column_stack([columns, 0 * left if exact else left / self._unit]),
            np.outer(weights.mean() / weights, _ERROR),
            _DRIFT,
            _WANDER,
        )
        logs = self.filter.log_likelihood * (not exact)
        likelihoods = np.exp(logs - logs.max())
        self.weights = likelihoods / likelihoods.sum()

    def at(self, times: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """A new value's centre and scale, for each time and model."""
        columns = self._columns(times)
        centres, scales = self.filter.level(columns[:, 1], columns, _ERROR)
        line = self._origin + columns @ self._line
        return line[:, None] + self._unit * centres, self._unit * scales

    def slopes(self) -> tuple[np.ndarray, np.ndarray]:
        """The last slope's centre and scale, for each model."""
        centres, scales = self.filter.last_slope(np.eye(len(self._line))[1])
        per_step = self._line[1] + self._unit * centres
        return per_step / self._step, self._unit * scales / self._step

    def limits(self, centres: Any, scales: Any, tail: float) -> tuple[Any, Any]:
        return mixture_limits(self.weights, centres, scales, self.filter.freedom, tail)

    def in_units_of_y(self, values: np.ndarray, times: Any) -> Any:
        values = unlogged(values) if self.log else values
        return values if np.ndim(times) else float(values[0])

    def _columns(self, times: np.ndarray) -> np.ndarray:
        line = [np.ones(len(times)), (times - self._last) / self._step]
        return np.column_stack([*line, self.terms.columns(times)])


@dataclass(frozen=True, repr=False, eq=False)
class WanderingTrend(GrowthFit):
    """An average of 30 models, each weighted by its likelihood.

    Attributes:
        slope: The slope of the logs at the last time that counts, for each unit of
            x; a year, for dates. With ``log=False``, that of the values.
        slope_se: Its standard error, the disagreement between the models included.
        trend: The rate of growth now, e^slope − 1; NaN with ``log=False``.
        fitted: The level at each observation, estimated from all the values, in the
            order given and the units of y. It includes any seasons and shifts.
        residuals: Log of observed less log of fitted; with ``log=False``, observed
            less fitted. They estimate the process errors alone.
    """

    slope: float
    slope_se: float
    trend: float
    fitted: np.ndarray
    residuals: np.ndarray
    _models: _Models = field(kw_only=True)

    def predict(self, x: Any) -> Any:
        """The level at `x`: a number, date or period, or a list of them.

        It is the weighted average of the models' estimates, taken on the logs.
        """
        models = self._models
        times = times_to_predict(x, models.clock)
        centres, _ = models.at(np.atleast_1d(times))
        return models.in_units_of_y(centres @ models.weights, times)

    def prediction_interval(self, x: Any, probability: float = 0.90) -> tuple[Any, Any]:
        """The low and high limits for a new value at `x`, in the units of y.

        They allow for error, drift and a change of slope, and for doubt about how
        large each is. They cannot allow for a shock unlike any in the data.

        Args:
            x: As for `predict`. The new value has the mean weight of those fitted.
            probability: The chance of falling between the limits.
        """
        models, tail = self._models, (1 - checked_probability(probability)) / 2
        times = times_to_predict(x, models.clock)
        low, high = models.limits(*models.at(np.atleast_1d(times)), tail)
        return models.in_units_of_y(low, times), models.in_units_of_y(high, times)

    def model_weights(self) -> "pd.DataFrame":
        """The weight of each model. They add up to 1.

        A row for each ``drift share``, δ²/(δ² + 2σ²), and a column for each
        ``wander ratio``, ω²/(δ² + 2σ²), where ω² is the variance of the slope's move.
        The variances are those of one step, the median time between values.
        """
        return pd.DataFrame(
            self._models.weights.reshape(len(DRIFT_SHARES), -1).copy(),
            pd.Index(DRIFT_SHARES, name="drift share"),
            pd.Index(WANDER_RATIOS, name="wander ratio"),
        )

    def _slope_limits(self, tail: float) -> tuple[float, float]:
        return self._models.limits(*self._models.slopes(), tail)

    def __repr__(self) -> str:
        now = {"trend now": brief(self.trend, percent=True)} if self._models.log else {}
        error = {"standard error": self.slope_se}
        return describe("Wandering trend", **now, slope=self.slope, **error)


def wandering_trend(
    y: Any,
    x: Any = None,
    *,
    weights: Any = None,
    seasonal: bool = False,
    shifts: Any = (),
    log: bool = True,
) -> WanderingTrend:
    """Forecast a series whose level drifts and whose trend may change.

    This adds a slope that takes a random walk to `drift_with_error`. It does not pick
    the best variances: it averages over a grid of their ratios, weighting each by its
    restricted likelihood. Time and memory are proportional to the length of y.

    Args:
        y: At least 3 values: a list, an array or a Series.
        x: Their times, all different. Defaults to the index of a Series, otherwise
            to 1..n. Gaps are allowed.
        weights: Zero or more for each value; 0 leaves it out. A value's process
            error has a variance in inverse proportion to its weight.
        seasonal: Also fit a fixed factor for each season, as `loglinear` does.
        shifts: The first period at each new level, likewise.
        log: Work with the logs of y, which must then be positive.

    Example:
        >>> fit = wandering_trend([100, 102, 103, 106, 108, 113, 120, 127])
        >>> low, high = fit.prediction_interval(10)
        >>> print(f"{fit.trend:.1%} now; {low:.0f} to {high:.0f} in year 10")
        4.6% now; 129 to 148 in year 10
    """
    given = observe(y, x, weights, method="a wandering trend", minimum=3)
    data = counted(given).in_time_order()
    if len(data) < 3:
        raise ValueError(
            "a wandering trend needs at least 3 points with a positive weight, but "
            f"there are {len(data)}. Give more points a weight."
        )
    if log:
        given.require_positive("Give that period a weight of 0, or use log=False.")
    models = _Models(data, Terms.of(data, seasonal, shifts), log)
    level = models.at(given.x)[0] @ models.weights
    seen = np.log(np.where(given.y > 0, given.y, np.nan)) if log else given.y
    slopes, scales = models.slopes()
    slope = float(slopes @ models.weights if scales.any() else slopes[0])
    return WanderingTrend(
        slope,
        math.hypot(*np.hypot(scales, slopes - slope) * np.sqrt(models.weights)),
        trend_of(slope) if log else math.nan,
        models.in_units_of_y(level, given.x),
        seen - level,
        _models=models,
    )
