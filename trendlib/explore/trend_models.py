"""Pictures and explorers for the three trend models of "The Secret Life of Trend"."""

from functools import cache
from typing import Any

import numpy as np

from ..methods.drift_with_error import drift_with_error
from ..methods.loglinear import loglinear
from ..methods.random_drift import random_drift
from ..methods.trend_weights import change_weights, slope_weights
from ..papers.secret_life import loss_ratios, printed_cpi
from ..reports.estimates import METHODS
from . import _displaced_cpi as cpi
from .kit import Explorer, Picture, Scene, Slider, explorer, fixed, percent, plot, style
from .kit.marks import Band, Bars, Curve, Dots, Mark, Panel, Rule, Segments

_COMPARED = ("Least squares", "Cook", "LAD", "Random drift")
_LEVEL = style.Style(style.INDIGO, width=1.6)
_POSITIONS = np.arange(1, 11)
# Text, because JSON has no infinity.
_RATIOS = (
    *("0", "0.01", "0.02", "0.05", "0.1", "0.2", "0.4", "0.7", "1", "2", "5", "10"),
    *("20", "100", "inf"),
)


def three_worlds() -> Picture:
    """One trend under process error, under drift, and under both."""
    t = np.arange(1, 21)
    errors, shocks = np.random.default_rng(12).normal(0, 0.05, (2, len(t)))
    steady = np.log(100) + np.log(1.03) * (t - 1)
    drifting = steady + np.cumsum(shocks) - shocks[0]
    worlds = {
        "Process error": (steady, steady + errors),
        "Random drift": (drifting, drifting),
        "Both": (drifting, drifting + errors),
    }
    panels: list[Panel] = []
    for title, (level, seen) in worlds.items():
        marks: list[Mark] = [
            Curve(t, np.exp(steady), style.MUTED.but(width=4), "3% a year"),
            Curve(t, np.exp(level), _LEVEL, "True cost level"),
            Dots(t, np.exp(seen), style.DATA.but(size=4), "What we observe"),
        ]
        labels, ticks = ("Year", "" if panels else "Cost"), (1, 5, 10, 15, 20)
        panels.append(Panel(*labels, marks, title, ylim=(75, 200), xticks=ticks))
    return plot(
        *panels,
        alt="Three simulated histories with the same 3% trend. Process error scatters "
        "the points about the trend and is gone a year later. Drift moves the cost "
        "level itself, and nothing pulls it back.",
        summary="Last value: "
        + ", ".join(f"{k} {fixed(np.exp(v[1][-1]), 0)}" for k, v in worlds.items()),
    )


def _weight_panels(on_points: list[Mark], on_changes: list[Mark]) -> list[Panel]:
    points = "Point i", "Weight", [Rule(y=0), *on_points], "On the points"
    changes = "Change from point i to i + 1", "Weight", on_changes, "On the changes"
    return [
        Panel(*points, xlim=(0.3, 10.7), ylim=(-0.125, 0.125), xticks=range(1, 11)),
        Panel(*changes, xlim=(0.3, 9.7), ylim=(0, 0.17), xticks=range(1, 10)),
    ]


def regression_weights() -> Picture:
    """The least squares slope of ten points, as weights on points and on changes."""
    on_points, on_changes = slope_weights(10), change_weights(10)
    return plot(
        *_weight_panels(
            [Bars(_POSITIONS, on_points, style.OLS)],
            [Bars(_POSITIONS[:-1], on_changes, style.OLS)],
        ),
        alt="Two views of the same least squares slope. Among the points, the ends "
        "count most. Among the yearly changes, the middle counts most.",
        summary=f"Last point {fixed(on_points[-1], 4)}; middle change "
        f"{fixed(on_changes[4], 4)}; last change {fixed(on_changes[-1], 4)}",
    )


def _best_trends(fit: Any) -> np.ndarray:
    """The least and the greatest, which differ only in a tie."""
    return np.expm1(getattr(fit, "slope_range", [fit.slope] * 2))


@cache
def _trends_by_shift(source: str, year: int) -> dict[str, np.ndarray]:
    """For each method, three rows of percentages: its trend, and its tie's ends."""
    series = [cpi.displaced(source, year, shift) for shift in cpi.SHIFTS]
    fits = {name: map(METHODS[name], series) for name in _COMPARED}
    return {
        name: 100 * np.transpose([[fit.trend, *_best_trends(fit)] for fit in each])
        for name, each in fits.items()
    }


@explorer
def displace_a_year() -> Explorer:
    """Move one year of Table 1 and compare four estimates of its trend."""

    def scene(source: str, year: int, shift: float) -> Scene:
        values = cpi.displaced(source, year, shift)
        curves = _trends_by_shift(source, year)
        trail = cpi.travelled(shift)
        shifts = cpi.SHIFTS[trail]
        lines: list[Mark] = []
        responses: list[Mark] = [Rule(x=shift)]
        readout = {f"Index in {year}": fixed(values[year - cpi.YEARS[0]], 1)}
        for name in _COMPARED:
            method, look = METHODS[name], style.TRENDS[name]
            fit = method(values)
            if method is random_drift:
                fitted = values[0] * np.exp(fit.slope * (_POSITIONS - 1))
            else:
                fitted = fit.fitted
            lines.append(Curve(cpi.YEARS, fitted, look, name))
            trends, lows, highs = curves[name][:, trail]
            if name == "Cook":  # LAD has no tie at any setting
                responses.append(Band(shifts, lows, highs, look, "Cook's tie"))
            responses.append(Curve(shifts, trends, look))
            responses.append(Dots(shift, 100 * fit.trend, look))
            low, high = (percent(trend, 2) for trend in _best_trends(fit))
            readout[name] = low if low == high else f"{low} to {high} (a tie)"
        return Scene([lines + cpi.points(source, year, shift), responses], readout)

    panel = Panel(
        cpi.SHIFT_LABEL, "Trend (% a year)", xlim=(-12.6, 12.6), ylim=(0.5, 2.6)
    )
    return Explorer(
        "Left: four trends through ten years of the consumer price index. Right: each "
        "trend, traced as you displace the chosen year. Within a shaded band, every "
        "slope suits Cook's rule equally well.",
        cpi.controls(cpi.PRINTED),
        [cpi.INDEX_PANEL, panel],
        scene,
        drags=[cpi.DRAG],
    )


def filtered_path() -> Picture:
    """The recursion (22) at work on the loss ratios of Table 2."""
    fit = drift_with_error(
        loss_ratios(2), process_variance=0.005, drift_variance=0.002, criterion="paper"
    )
    rows, t = fit.steps(), _POSITIONS
    y, e = (rows[name].to_numpy() - fit.slope * (t - 1) for name in ("y", "e"))
    tau = np.sqrt(rows["tau2"].to_numpy())
    look = style.DRIFT_WITH_ERROR
    marks: list[Mark] = [
        Band(t, e - tau, e + tau, look, "e ± τ"),
        Segments(t[1:], e[:-1], t[1:], y[1:], style.GUIDE),
        Curve(t, e, look),
        Dots(t[1:], e[:-1], style.GHOST, "Forecast from last year"),
        Dots(t, y, style.DATA, "Observed, y"),
        Dots(t, e, look.but(marker="s"), "New estimate, e"),
    ]
    return plot(
        Panel(
            "Year", "Log of the loss ratio, less the trend", marks, xticks=t.tolist()
        ),
        alt="Table 2 with its trend taken out. Each new estimate lies about halfway "
        "between the forecast from last year and the new observation, so it follows "
        "the data but damps their zigzag.",
        summary="e less the trend: " + ", ".join(fixed(value, 3) for value in e),
    )


@explorer
def slide_the_ratio() -> Explorer:
    """Turn the regression's weights into those of the two end points."""
    logs = np.log(printed_cpi().to_numpy())

    def scene(ratio: str) -> Scene:
        on_points = slope_weights(10, variance_ratio=float(ratio))
        on_changes = change_weights(10, variance_ratio=float(ratio))
        marks = []
        for x, weights, rule in (
            (_POSITIONS, on_points, slope_weights),
            (_POSITIONS[:-1], on_changes, change_weights),
        ):
            drift = rule(10, variance_ratio=np.inf)
            look = style.DRIFT_WITH_ERROR.but(alpha=0.45)
            layer: list[Mark] = [
                Bars(x, weights, look, "Drift with error"),
                Dots(x, rule(10), style.OLS, "Least squares"),
                Dots(x, drift, style.DRIFT, "Random drift"),
            ]
            marks.append(layer)
        share = on_points[-1] / on_points[5:].sum()
        readout = {
            "Last point's share of the positive weight": percent(share, 0),
            "Trend of Table 1": percent(np.expm1(on_points @ logs), 2),
        }
        return Scene(marks, readout)

    return Explorer(
        "The bars are the best weights for the slope of ten points, at the chosen "
        "ratio of drift to process error. The markers are those of the two simple "
        "models.",
        [Slider("ratio", "δ²/σ²", _RATIOS, "0.4", lambda r: r.replace("inf", "∞"))],
        _weight_panels([], []),
        scene,
    )


def _slope_sd(points: int, assumed: float, true: float) -> float:
    """Of the slope that assumes one δ²/σ² when another is true, in units of σ."""
    on_points = slope_weights(points, variance_ratio=assumed)
    on_changes = change_weights(points, variance_ratio=assumed)
    return float(np.sqrt(on_points @ on_points + true * on_changes @ on_changes))


def cost_of_the_wrong_model() -> Picture:
    """How much less precise each simple slope is than the best one."""
    exponents = np.linspace(-4, 2, 49)
    ticks = {-4.0: "0.0001", -2.0: "0.01", 0.0: "1", 2.0: "100"}
    labels = "True δ²/σ²", "Slope's error ÷ the least possible"
    panels, worst = [], []
    for points in (10, 30):
        marks = []
        for name, assumed in (("Least squares", 0), ("Random drift", np.inf)):
            cost = [
                _slope_sd(points, assumed, true) / _slope_sd(points, true, true)
                for true in 10**exponents
            ]
            marks.append(Curve(exponents, cost, style.TRENDS[name], name))
            worst.append(f"{name}, {points} points: at worst {fixed(max(cost), 2)}")
        title = f"{points} points"
        panels.append(Panel(*labels, marks, title, ylim=(0.95, 2.4), xticks=ticks))
    return plot(
        *panels,
        alt="On evenly spaced points, the least squares slope errs at most a tenth "
        "more than the best. The end-point slope is far worse when there is little "
        "drift, and the more so in a long series.",
        summary="\n".join(worst),
    )


def two_forecasts(series: Any, ylabel: str = "Index") -> Picture:
    """A yearly Series, projected three years by least squares and by random drift."""
    years = series.index.to_numpy()
    span, ahead = np.arange(years[0], years[-1] + 4), years[-1] + np.arange(4)
    line, walk = loglinear(series), random_drift(series)
    marks: list[Mark] = [
        Curve(span, line.predict(span), style.OLS, "Least squares"),
        Curve(ahead, walk.predict(ahead), style.DRIFT, "Random drift"),
        Dots(years, series, style.DATA.but(size=4)),
    ]
    return plot(
        Panel("Year", ylabel, marks),
        alt="Least squares projects from its fitted curve, and random drift from the "
        "last value. When the series ends far from the curve, the starting point "
        "matters much more than the trend.",
        summary=f"Forecast for {ahead[1]}: least squares "
        f"{fixed(line.predict(ahead[1]), 0)}, random drift "
        f"{fixed(walk.predict(ahead[1]), 0)}",
    )
