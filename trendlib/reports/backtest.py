"""Each method's forecasts of the past, made from what was known at the time."""

import inspect
import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple, Protocol, runtime_checkable

import numpy as np

from .._containers import pd
from .._growth import checked_probability
from .._inputs import number, observe, times_to_predict, whole_number
from ..methods.loglinear import effects_at, loglinear
from ..methods.terms import Terms
from .estimates import METHODS, time_index

Method = Callable[..., Any]


@runtime_checkable
class Forecaster(Protocol):
    def predict(self, time: Any, /) -> Any: ...


@runtime_checkable
class WithInterval(Protocol):
    def prediction_interval(self, time: Any, probability: float, /) -> Any: ...


class Forecast(NamedTuple):
    """One forecast and its outcome. The limits are NaN if the method has none."""

    time: float
    outcome: float
    value: float
    low: float
    high: float

    @property
    def error(self) -> float:
        return abs(_log(self.outcome) - _log(self.value))

    @property
    def held(self) -> float:
        """1 or 0. An exact fit holds an outcome that is off by rounding alone."""
        if math.isnan(self.low):
            return math.nan
        return float(self.low * (1 - 1e-11) <= self.outcome <= self.high * (1 + 1e-11))

    def score(self, probability: float) -> float:
        """The width, plus a charge for any miss; all in logs."""
        low, high, outcome = map(_log, (self.low, self.high, self.outcome))
        miss = max(low - outcome, outcome - high, 0)
        return high - low + 2 / (1 - probability) * miss


def backtest(
    y: Any,
    *,
    window: int,
    horizon: float = 1,
    probability: float = 0.90,
    methods: Mapping[str, Method] | None = None,
    seasonal: bool = False,
) -> "pd.DataFrame":
    """Roll a window through a series, and score every method's forecasts from it.

    Each forecast sees its own window and nothing else. Neighbouring forecasts share
    most of their data, so they are weaker evidence than their count suggests.

    Args:
        y: Positive values: a list, an array, or a Series that brings its times.
        window: How many points each method is fitted to; at least 3.
        horizon: How far beyond the window to forecast, in years; for undated values,
            in the units of their index. The outcome is the value at that time, to
            within half a step and a tenth of the horizon. A window with no such
            value is passed over.
        probability: That of the prediction intervals.
        methods: Functions by name, such as ``{"Wandering": wandering_trend}``. Each
            takes a Series and returns a fit with ``predict(time)``, and if it can
            ``prediction_interval(time, probability)``. One that raises ValueError
            passes over that window. By default, the five of `compare_trends`.
        seasonal: Fit seasons within each window. A method that takes no `seasonal`
            gets the values divided by the factors of least squares, and its forecast
            is multiplied back. Its interval takes those factors as known.

    Returns:
        A row for each method. ``forecasts`` is their count, ``error`` their mean
        absolute error in logs (0.03 is about 3%), and ``coverage`` the share of
        outcomes inside the prediction interval. ``width`` is its mean width in logs,
        and ``score`` adds 2/(1 − probability) times the mean distance of the outcomes
        outside it; lower is better. Those three are NaN for a method with no interval,
        such as Cook or LAD. Compare methods only where the counts agree.

    Example:
        >>> scores = backtest([100, 110, 121, 133.1, 161.051], window=3)
        >>> count, error, coverage, width, score = scores.loc["Random drift"]
        >>> print(f"{count:.0f} forecasts, off by {error:.3f}; {coverage:.0%} held")
        2 forecasts, off by 0.048; 50% held
    """
    made = rolling_forecasts(y, window, horizon, probability, methods, seasonal)
    rows = [
        {
            "forecasts": len(forecasts),
            "error": _mean([forecast.error for forecast in forecasts]),
            "coverage": _mean([forecast.held for forecast in forecasts]),
            "width": _mean([_log(f.high) - _log(f.low) for f in forecasts]),
            "score": _mean([f.score(float(probability)) for f in forecasts]),
        }
        for forecasts in made.values()
    ]
    return pd.DataFrame(rows, pd.Index(list(made), name="method"))


def rolling_forecasts(
    y: Any,
    window: int,
    horizon: float,
    probability: float,
    methods: Mapping[str, Method] | None = None,
    seasonal: bool = False,
) -> dict[str, list[Forecast]]:
    """The forecasts that `backtest` scores."""
    chosen = METHODS if methods is None else methods
    if not (
        isinstance(chosen, Mapping) and chosen and all(map(callable, chosen.values()))
    ):
        raise ValueError('methods must name functions, as in {"Line": tl.loglinear}.')
    window = whole_number(window, "window", minimum=3)
    if number(horizon, "horizon") <= 0:
        raise ValueError(f"horizon is {horizon}, but a forecast needs one above 0.")
    checked_probability(probability)
    data = observe(y, method="a back-test", minimum=window + 1).in_time_order()
    data.require_positive("Choose a stretch of positive values.")
    trials = list(_trials(data.x, window, float(horizon)))
    if not trials:
        raise ValueError(
            f"No value lies {float(horizon):g} after a window of {window} points, so "
            "there is no outcome to score. Choose a shorter window or horizon, and a "
            "horizon that is a whole number of steps; for dates it counts in years."
        )
    terms = Terms.of(data, seasonal, ())
    whole_number(window, "With seasons, window", minimum=len(terms.names) + 3)
    # The course's methods need no dates, and are quicker without them.
    series = pd.Series(data.y, time_index(data) if methods else data.x).rename_axis(
        "time"
    )
    made: dict[str, list[Forecast]] = {name: [] for name in chosen}
    for name, method in chosen.items():
        for known, target in trials:
            when, past = series.index[target], series.iloc[known].copy()
            try:
                forecast = _forecast(method, past, when, probability, seasonal)
                made[name].append(
                    Forecast(data.x.item(target), data.y.item(target), *forecast)
                )
            except ValueError as refusal:
                reason = str(refusal)  # the method's count shows the windows it missed
        if methods and not made[name]:
            warnings.warn(f"{name} made no forecast: {reason}", stacklevel=3)
    return made


def _trials(x: np.ndarray, window: int, horizon: float) -> Iterator[tuple[slice, int]]:
    """The rows of each window, and the row of its outcome."""
    for end in range(window, len(x)):
        known = slice(end - window, end)
        # Just over half a step, since two years are 730.5 days.
        slack = min(0.501 * np.diff(x[known]).min(), horizon / 10)
        due = x[end - 1] + horizon
        first, last = np.maximum(x.searchsorted([due - slack, due + slack]), end)
        if first < last:
            yield known, int(first + np.abs(x[first:last] - due).argmin())


def _forecast(
    method: Method, past: "pd.Series", when: Any, probability: float, seasonal: bool
) -> list[float]:
    """The value and its limits."""
    fit, factor = None, 1.0
    if seasonal and "seasonal" in inspect.signature(method).parameters:
        with suppress(ValueError):  # Cook's line refuses, and must borrow its seasons
            fit = method(past, seasonal=True)
    if seasonal and fit is None:
        line, data = loglinear(past, seasonal=True), observe(past, method="a back-test")
        factor = math.exp(effects_at(line, times_to_predict(when, data.clock)))
        past = past / np.exp(effects_at(line, data.x))
    fit, limits = method(past) if fit is None else fit, [math.nan, math.nan]
    if not isinstance(fit, Forecaster):
        raise ValueError(
            f"It returned a {type(fit).__name__}. Return a fit, or any object with "
            "predict(time)."
        )
    if isinstance(fit, WithInterval):
        with suppress(ValueError):  # Cook and LAD have none
            limits = sorted(fit.prediction_interval(when, probability))
    return [factor * np.asarray(v).item() for v in (fit.predict(when), *limits)]


def _log(value: float) -> float:
    return -math.inf if value <= 0 else math.log(value)


def _mean(values: list[float]) -> float:
    return float(np.mean(values)) if values else math.nan
