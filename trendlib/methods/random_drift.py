"""Trend with random drift: exact values, whose every change is here to stay."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._growth import only_rounding, trend_of
from .._inputs import observe
from .._results import brief, describe
from ._drift_path import DriftPath
from .trend_fit import GrowthFit, t_limits


@dataclass(frozen=True, repr=False, eq=False)
class RandomDrift(GrowthFit):
    """A trend estimated from the first and last values.

    The slope and variance are those of the logs, unless the fit had ``log=False``.

    Attributes:
        slope: b, the mean change in log y for each unit of x; a year, for dates.
        slope_se: Its standard error; NaN from two points.
        trend: The rate of growth, e^b − 1; NaN with ``log=False``.
        drift_variance: δ², the variance that the log gains in each unit of x.
        fitted: The level at each observation. The model takes the values to be
            exact, so this is y itself.
        residuals: All zero, for that reason. Its chance lies in the changes.
    """

    slope: float
    slope_se: float
    trend: float
    drift_variance: float
    fitted: np.ndarray
    residuals: np.ndarray
    _path: DriftPath = field(kw_only=True)

    def predict(self, x: Any) -> Any:
        """The value at `x`: a number, date or period, or a list of them.

        A forecast grows from the last value, by the paper's (15). Within the data
        this joins neighbouring values, which the model takes to be exact.
        """
        return self._path.predict(x)

    def prediction_interval(self, x: Any, probability: float = 0.90) -> tuple[Any, Any]:
        """The low and high limits for the value at `x`, in the units of y.

        A time h after data that span a time T, the log has variance δ²(h + h²/T):
        the drift to come, and the error in the slope. From two points the limits
        are NaN.

        Args:
            x: As for `predict`.
            probability: The chance of falling between the limits, if the changes
                are independent and normal. If they run in streaks, as inflation
                does, the limits are too close.

        Example:
            >>> fit = random_drift([100, 108, 121, 130, 146])
            >>> print("{:.1f} to {:.1f}".format(*fit.prediction_interval(6)))
            150.9 to 170.7
        """
        exact = np.zeros(len(self.fitted))
        return self._path.interval(
            x,
            probability,
            process=0,
            drift=self.drift_variance,
            slope_variance=self.slope_se**2,
            freedom=len(exact) - 2,
            tau2=exact,
            leaning=exact,
        )

    def _slope_limits(self, tail: float) -> tuple[float, float]:
        return t_limits(self, len(self.fitted) - 2, tail)

    def __repr__(self) -> str:
        items = {"trend": brief(self.trend, percent=True)} if self._path.log else {}
        return describe(
            "Random drift",
            **items,
            slope=self.slope,
            **{"standard error": self.slope_se},
        )


def random_drift(y: Any, x: Any = None, *, log: bool = True) -> RandomDrift:
    """Estimate the trend of a series whose log is a random walk with drift.

    The slope is the mean change in the log, which depends on the two end points
    alone: (13)-(14) of "The Secret Life of Trend". Its standard error is that of
    §3.3.

    Args:
        y: The values: a list, an array or a Series.
        x: Their times, all different. Defaults to the index of a Series, otherwise
            to 1..n. Gaps are allowed: a longer step has more variance.
        log: Work with the logs of y, which must then be positive.

    Example:
        >>> fit = random_drift([100, 125, 121])
        >>> print(f"{fit.trend:.1%} a year, to {fit.predict(4):.1f} in year 4")
        10.0% a year, to 133.1 in year 4
    """
    given = observe(y, x, method="random drift")
    data = given.in_time_order()
    if log:
        data.require_positive("Drop that period or use log=False.")
    values = np.log(data.y) if log else data.y.copy()
    span, gaps = float(data.x[-1] - data.x[0]), np.diff(data.x)
    slope = float(values[-1] - values[0]) / span
    shocks = np.diff(values) - slope * gaps
    if len(data) == 2:
        variance = math.nan
    elif only_rounding(shocks, values, data.x, slope, log):
        variance = 0.0
    else:
        variance = float(np.sum(shocks**2 / gaps)) / (len(data) - 2)
    return RandomDrift(
        slope,
        math.sqrt(variance) / math.sqrt(span),
        trend_of(slope) if log else math.nan,
        variance,
        given.y.copy(),
        np.zeros(len(data)),
        _path=DriftPath(data.x.copy(), values, slope, log, data.clock),
    )
