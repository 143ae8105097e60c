"""Trend with both random drift and process error."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from .._containers import pd
from .._growth import not_negative, only_rounding, trend_of, unlogged
from .._inputs import number, observe, one_of
from .._results import brief, describe
from ._drift_path import DriftPath
from ._restricted_likelihood import Waves, sine_transform, wave_shapes
from .trend_fit import GrowthFit, t_limits


@dataclass(frozen=True, repr=False, eq=False)
class DriftWithError(GrowthFit):
    """A drifting level, estimated from values that are off by independent errors.

    The slope and variances are those of the logs, unless the fit had ``log=False``.

    Attributes:
        slope: b, the mean change for each unit of time; a year, for dates.
        slope_se: Its standard error, taking the two variances as known. From a
            short series it is therefore too small, which `slope_interval` allows
            for. NaN if the slope was given.
        trend: The rate of growth, e^b − 1; NaN with ``log=False``.
        process_variance: σ², the variance of the error in each value.
        drift_variance: δ², the variance that the level gains in each unit of time.
        at_zero: The names of the estimated variances that landed on zero. That
            means the data cannot detect them, not that they are absent.
        log_likelihood: The restricted log-likelihood of the two variances.
        fitted: The level at each observation, estimated from all the values, in
            the order given and the units of y.
        residuals: Log of observed less log of fitted; with ``log=False``, observed
            less fitted. They estimate the process errors, and leave out the drift.
    """

    slope: float
    slope_se: float
    trend: float
    process_variance: float
    drift_variance: float
    at_zero: tuple[str, ...]
    log_likelihood: float
    fitted: np.ndarray
    residuals: np.ndarray
    _path: DriftPath = field(kw_only=True)
    _y: np.ndarray = field(kw_only=True)
    _labels: Any = field(kw_only=True)
    _freedom: int | None = field(kw_only=True)  # None if both variances were given
    # For a tail, the limits less the slope. None if slope_se is exact, 0 or NaN.
    _margins: Callable[[float], np.ndarray] | None = field(kw_only=True)

    def predict(self, x: Any) -> Any:
        """The level at `x`: a number, date or period, or a list of them.

        A forecast grows from the last estimate of the level, not the last value.
        """
        return self._path.predict(x)

    def prediction_interval(self, x: Any, probability: float = 0.90) -> tuple[Any, Any]:
        """The low and high limits for a new value at `x`, in the units of y.

        They allow for the error in the level and the slope, the drift to come, and
        the new value's own error. They are exact if both variances were given.
        Otherwise they use Student's t, as `loglinear` does, and take the split
        between σ² and δ² as known. From a short series that makes them too close,
        above all far ahead. In 2,000 simulated series of 10 points with σ² = δ², 90%
        limits held 86% of values one step ahead and 81% five steps ahead (77% with
        σ² = 0). From 40 points they held 87% to 90%.

        Args:
            x: As for `predict`.
            probability: The chance of falling between the limits, if the errors
                and the drift are independent and normal.

        Example:
            >>> fit = drift_with_error([100, 108, 121, 130, 146])
            >>> print("{:.1f} to {:.1f}".format(*fit.prediction_interval(6)))
            152.3 to 166.2
        """
        step, tau2, gains = self._recursion()
        return self._path.interval(
            x,
            probability,
            process=self.process_variance,
            drift=self.drift_variance,
            slope_variance=0 if math.isnan(self.slope_se) else self.slope_se**2,
            freedom=self._freedom,
            tau2=tau2,
            leaning=_filtered(np.zeros(len(gains)), gains, step),
        )

    def _slope_limits(self, tail: float) -> tuple[float, float]:
        if self._margins:
            return tuple(self.slope + self._margins(tail))
        return t_limits(self, math.inf, tail)

    def _recursion(self) -> tuple[float, np.ndarray, np.ndarray]:
        """The time between values, each τ², and each value's weight."""
        x = self._path.x
        step = float(x[-1] - x[0]) / (len(x) - 1)
        return step, *_gains(len(x), self.process_variance, self.drift_variance * step)

    def steps(self) -> "pd.DataFrame":
        """The recursion (20)-(23), laid out like the paper's Tables 2 and 3.

        A row for each time. ``y`` is the value (its log, unless ``log=False``),
        ``e`` the estimate of the level from the values so far, and ``tau2`` the
        variance of that estimate. The other columns are ``tau2 + delta2``,
        ``next e``, ``next tau2`` and ``(y - e)^2``.
        """
        step, tau2, gains = self._recursion()
        x, drift = self._path.x, self.drift_variance * step
        e = _filtered(self._y, gains, self.slope * step)
        times = pd.Index(x if self._labels is None else self._labels, name="t")
        if times.dtype.kind == "f" and (x == np.round(x)).all():
            times = times.astype("int64")
        return pd.DataFrame(
            {
                "y": self._y,
                "e": e,
                "tau2": tau2,
                "tau2 + delta2": tau2 + drift,
                "next e": np.append(e[1:], np.nan),
                "next tau2": np.append(tau2[1:], np.nan),
                "(y - e)^2": (self._y - e) ** 2,
            },
            index=times,
        )

    def __repr__(self) -> str:
        items = {"trend": brief(self.trend, percent=True)} if self._path.log else {}
        text = describe(
            "Drift with error",
            **items,
            slope=self.slope,
            **{"σ²": self.process_variance, "δ²": self.drift_variance},
        )
        names = " and ".join(name.replace("_", " ") for name in self.at_zero)
        return f"{text} ({names} estimated at zero)" if names else text


def _gains(points: int, process: float, drift: float) -> tuple[np.ndarray, np.ndarray]:
    """Each τ² by (23), and the weight that (22) gives each value."""
    tau2, gains = [process], [1.0]
    for _ in range(points - 1):
        ahead = tau2[-1] + drift
        gains.append(ahead / (ahead + process) if process else 1.0)
        tau2.append(process * gains[-1])
    return np.array(tau2), np.array(gains)


def _filtered(y: np.ndarray, gains: np.ndarray, rise: float) -> np.ndarray:
    """Each e by (22), for a level that is expected to gain `rise` at every step."""
    e = [float(y[0])]
    for value, gain in zip(y[1:].tolist(), gains[1:].tolist(), strict=True):
        e.append((1 - gain) * (e[-1] + rise) + gain * value)
    return np.array(e)


def _margins(
    waves: Waves, known: list[Any], shift: float, unit: float, tail: float
) -> np.ndarray:
    return (np.array(waves.slope_limits(known[0], known[1], tail)) - shift) * unit


def _paper_slope(
    changes: np.ndarray, process: float, drift: float
) -> tuple[float, float]:
    """The slope with the least sum of (y − e)², and its variance.

    y − e is σ²/F times the error in forecasting y, whose variance is F. Those errors
    are independent and linear in the slope, so no search is needed.
    """
    y = np.concatenate(([0], np.cumsum(changes)))
    tau2, gains = _gains(len(y), process, drift)
    variances = tau2[:-1] + drift + process
    errors = y[1:] - _filtered(y, gains, 0)[:-1]
    per_slope = 1 + _filtered(np.zeros(len(y)), gains, 1)[:-1]
    lever = per_slope * (variances[0] / variances) ** 2
    weights = lever / (lever @ per_slope)
    return float(weights @ errors), float(weights**2 @ variances)


def drift_with_error(
    y: Any,
    x: Any = None,
    *,
    log: bool = True,
    process_variance: float | None = None,
    drift_variance: float | None = None,
    slope: float | None = None,
    criterion: str = "likelihood",
) -> DriftWithError:
    """Estimate the trend of a level that drifts at random and is seen with error.

    This is §2.4 of "The Secret Life of Trend". Whichever of the slope and the two
    variances are not given are estimated together, by restricted likelihood, in
    memory proportional to the length of the series. With δ² = 0 the result is
    `loglinear`'s, and with σ² = 0 it is `random_drift`'s.

    Args:
        y: The values: a list, an array or a Series. Estimating everything takes at
            least 4.
        x: Their times, evenly spaced. Defaults to the index of a Series, otherwise
            to 1..n.
        log: Work with the logs of y, which must then be positive.
        process_variance: σ², if known.
        drift_variance: δ² for each unit of time (a year, for dates), if known.
        slope: b, if known; 0 for a level with no trend.
        criterion: "likelihood", or "paper" for the slope with the least sum of
            (y − e)², which needs both variances.

    Example:
        >>> ratios = [101.3, 110.4, 120.6, 140, 159.3, 155.1, 198.2, 183.1, 218.2]
        >>> fit = drift_with_error([*ratios, 235.2])
        >>> print(f"{fit.trend:.2%}, {fit.process_variance:.4f}", fit.at_zero)
        9.82%, 0.0031 ('drift_variance',)
    """
    one_of(criterion, "criterion", ("likelihood", "paper"))
    given = {"process_variance": process_variance, "drift_variance": drift_variance}
    known = {k: not_negative(v, k) for k, v in given.items() if v is not None}
    if criterion == "paper" and len(known) < 2:
        raise ValueError(
            'criterion="paper" finds only the slope. Give both process_variance and '
            'drift_variance, or use criterion="likelihood" to estimate them.'
        )
    if len(known) == 2 and not any(known.values()):
        raise ValueError(
            "process_variance and drift_variance are both 0, which leaves no room "
            "for chance. Make one positive, or leave one out to have it estimated."
        )
    unknowns = 2 - len(known) + (slope is None)
    data = observe(y, x, method="drift with error", minimum=max(2, unknowns + 1))
    data = data.in_time_order()
    if log:
        data.require_positive("Use log=False, or a stretch of positive values.")
    step = data.require_equal_spacing(
        "Use a stretch without gaps; loglinear trend and random drift allow them."
    )
    values = np.log(data.y) if log else data.y.copy()

    # Work for each step, from a first guess at the slope, in units of the noise.
    if slope is None:
        guess = float(values[-1] - values[0]) / (len(values) - 1)
    else:
        guess = number(slope, "slope") * step
    changes = values[1:] - values[:-1] - guess
    if only_rounding(changes, values, data.x, guess / step, log):
        changes[:] = 0
    largest_known = math.sqrt(max(known.values(), default=0))
    unit = max(float(np.abs(changes).max()), largest_known)
    eigenvalues, unit_slope = wave_shapes(len(values))
    margins = None
    if unit == 0:
        process = drift = shift = 0.0
        shift_variance = 0.0 if slope is None else math.nan
        log_likelihood, level = math.inf, values
    else:
        changes /= unit
        waves = Waves(
            sine_transform(changes), eigenvalues, unit_slope if slope is None else None
        )
        fixed = [
            None if process_variance is None else process_variance / unit / unit,
            None if drift_variance is None else drift_variance * step / unit / unit,
        ]
        process, drift = waves.best_variances(*fixed)
        variances = drift + process * eigenvalues
        shift, shift_variance = waves.slope(variances)
        if criterion == "paper" and slope is None:
            shift, shift_variance = _paper_slope(changes, process, drift)
        if slope is None and len(known) < 2:
            margins = partial(_margins, waves, fixed, shift, unit / step)
        log_likelihood = -waves.deviance(variances) / 2 - waves.freedom * math.log(unit)
        pulls = sine_transform(waves.residuals(shift) / variances) * (process * unit)
        level = values.copy()
        level[:-1] += pulls
        level[1:] -= pulls

    found = {"process_variance": process, "drift_variance": drift / step}
    variance = {k: known.get(k, v * unit * unit) for k, v in found.items()}
    best_slope = (guess + shift * unit) / step if slope is None else float(slope)
    fitted, residuals = np.empty_like(level), np.empty_like(level)
    residuals[data.rows] = values - level
    fitted[data.rows] = unlogged(level) if log else level
    return DriftWithError(
        best_slope,
        math.sqrt(shift_variance) * unit / step,
        trend_of(best_slope) if log else math.nan,
        variance["process_variance"],
        variance["drift_variance"],
        tuple(k for k, v in found.items() if v == 0 and k not in known),
        log_likelihood,
        fitted,
        residuals,
        _path=DriftPath(data.x.copy(), level, best_slope, log, data.clock),
        _y=values,
        _labels=data.labels if data.clock else None,
        _freedom=None if len(known) == 2 else len(data) - 1 - (slope is None),
        _margins=margins,
    )
