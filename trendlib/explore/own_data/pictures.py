"""The picture of a comparison, and the outlier explorer for any series."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from ..._inputs import Observations
from ...data.shipped import hachemeister
from ...reports.comparison import TrendComparison, compare_trends
from ...reports.estimates import Estimate, estimate
from ..kit import Drag, Explorer, Scene, Slider, explorer, percent, steps, style
from ..kit.marks import Band, Curve, Dots, Mark, Panel, Rule, Segments
from ..kit.picture import Picture, plot
from .axes import data_dots, frame, thinned
from .report import amount, growth, growth_with_tie, trend_heading

_RING = style.MOVED.but(marker="o", size=11, hollow=True)
_MOST_MOVABLE = 150
_SHIFT_STEPS = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1)


def example() -> Any:
    """The series that the chapter uses until it is given another."""
    return hachemeister()[2].rename("Average claim")


def _line(method: str, fit: Estimate, of: TrendComparison, ahead: float = 0) -> Curve:
    data = of._data
    x = np.linspace(data.x[0], data.x[-1] + ahead, 100)
    if of._terms:  # seasons and shifts have values only at the series' own times
        step = max(np.diff(data.x).min(), ahead / _MOST_MOVABLE)
        future = data.x[-1] + np.arange(step, ahead + step / 2, step)
        x = np.append(data.x[thinned(data.y)], future)
    y = fit.after(x - data.x[-1])
    if fit.log:  # far out of sight, but short of overflow
        y = np.clip(y, data.y.min() / 1e9, data.y.max() * 1e9)
    return Curve(x, y, style.TRENDS[method], method)


def _within_sight(lines: list[Curve], data: Observations, log: bool) -> np.ndarray:
    """The heights of the lines, but not so far off that the data would be squashed."""
    low, high = data.y.min(), data.y.max()
    heights = np.ravel([line.y for line in lines])
    if log:
        room = min(max(high / low, 1.2) ** 1.5, 10)
        return np.clip(heights, low / room, high * room)
    return np.clip(heights, low - 1.5 * (high - low), high + 1.5 * (high - low))


def _graduated(curve: Any, data: Observations, log: bool) -> Curve:
    rows = thinned(data.y)
    x, y = data.x[rows], curve.to_numpy()[rows]
    if len(x) < _MOST_MOVABLE:  # straight joins would put kinks in a smooth curve
        spline = CubicSpline(x, np.log(y) if log else y, bc_type="natural")
        x = np.linspace(x[0], x[-1], 2 * _MOST_MOVABLE)
        y = np.exp(spline(x)) if log else spline(x)
    return Curve(x, y, style.GRADUATED, "Graduated")


def _residual_panel(comparison: TrendComparison, axes: Panel) -> Panel:
    misses = comparison.residuals().to_numpy()
    if comparison._estimates["Least squares"].slope_se == 0:
        misses = np.zeros_like(misses)  # rounding would look like a pattern
    misses = misses * (100 if comparison.log else 1)
    reach = 1.2 * np.abs(misses).max() or 1
    colour = style.TRENDS["Least squares"].color
    return replace(
        axes,
        marks=[Rule(y=0), data_dots(replace(comparison._data, y=misses), colour)],
        title="The residuals of least squares",
        ylabel="Residual\n(about %)" if comparison.log else "Residual",
        ylim=(-reach, reach),
        yticks=None,
        log_y=False,
    )


def comparison_picture(comparison: TrendComparison) -> Picture:
    """The data with its graduation, then the trends, then the residuals."""
    data, log = comparison._data, comparison.log
    ahead = comparison._overhang + comparison.horizon
    fits = {m: f for m, f in comparison._estimates.items() if np.isfinite(f.slope)}
    lines = [_line(method, fit, comparison, ahead) for method, fit in fits.items()]
    curve = comparison.graduated()
    ringed = curve.index.get_indexer(comparison.influence().index)
    reach = np.append(_within_sight(lines, data, log), curve)
    axes = frame(data, comparison.name, reach, log=log, ahead=ahead)
    assert axes.ylim

    upper: list[Mark] = [
        data_dots(data, style.INK if len(data) < 100 else style.GREY),
        _graduated(curve, data, log),
    ]
    if len(ringed):
        upper.append(Dots(data.x[ringed], data.y[ringed], _RING, "Most influential"))
    lower: list[Mark] = [data_dots(data, style.GREY), *lines]
    if ahead:
        future = [data.x[-1], data.x[-1] + ahead]
        lower.append(Band(future, *axes.ylim, style.MUTED, "Projection"))

    slopes = [slope for fit in fits.values() for slope in fit.slope_range]
    ends = [growth(Estimate(log, pick(slopes))) for pick in (min, max)]
    finding = f"is {ends[0]} by every method"
    if ends[0] != ends[1]:
        finding = f"runs from {ends[0]} to {ends[1]}, depending on the method"
        if not set(ends) <= set(map(growth, fits.values())):
            finding += " and on how a tie is broken"
    readings = [f"{method}: {growth_with_tie(f)}" for method, f in fits.items()]
    return plot(
        replace(axes, marks=upper, title="The data", xlabel=""),
        replace(axes, marks=lower, title="The trends", xlabel=""),
        _residual_panel(comparison, axes),
        alt=f"{comparison.label}: the {trend_heading(comparison).lower()} {finding}.",
        summary="\n".join(readings),
        columns=1,
    )


def _relative_shifts(y: np.ndarray) -> list[float]:
    """Round shifts up to about the range of the data, which more would squash."""
    reach = y.max() / y.min() - 1
    step = next((s for s in _SHIFT_STEPS if 8 * s >= reach), _SHIFT_STEPS[-1])
    return [round(step * count, 3) for count in range(-4, 9)]


@explorer
def outlier_explorer(
    series: Any = None, *, log: bool | None = None, **terms: Any
) -> Explorer:
    """Displace one point of a series, and watch each method's trend.

    Args:
        series: As for `compare_trends`. By default, the chapter's example. A long
            series offers a sample of its points, with the most influential.
        log: As for `compare_trends`.
        **terms: Its `seasonal`, `shifts` and `wandering`.
    """
    start = compare_trends(example() if series is None else series, log=log, **terms)
    data, logs = start._data, start.log
    before = {m: f for m, f in start._estimates.items() if np.isfinite(f.slope)}
    times = start.observed().index
    sample = np.linspace(0, len(data) - 1, min(len(data), _MOST_MOVABLE)).round()
    points = np.union1d(sample.astype(int), times.get_indexer(start.influence().index))
    names = dict(zip(points.tolist(), times[points].astype(str), strict=True))
    name = names.__getitem__
    spread = float(np.ptp(data.y) or abs(data.y[0]) or 1)
    shifts = _relative_shifts(data.y) if logs else steps(-0.5, 1, 0.1)

    def displaced(values: Any, shift: float) -> Any:
        return values * (1 + shift) if logs else values + shift * spread

    def shift_text(shift: float) -> str:
        if logs:
            return percent(shift, 0 if shifts[-1] >= 0.08 else 1, sign=True)
        return ("+" if shift >= 0 else "") + amount(shift * spread, 3)

    def position(point: int, shift: float) -> tuple[float, float]:
        return data.x[point], displaced(data.y[point], shift)

    def scene(point: int, shift: float) -> Scene:
        x, was = data.x[point], data.y[point]
        y = data.y.copy()
        y[point] = displaced(was, shift)
        moved = replace(data, y=y)
        fits = {m: estimate(m, moved, logs, **start._terms) for m in before}
        marks: list[Mark] = [
            *(_line(method, fit, start) for method, fit in fits.items()),
            Segments(x, was, x, y[point], style.GHOST),
            Dots(x, y[point], style.MOVED, "Moved point"),
        ]
        readout = {
            method: f"{growth_with_tie(before[method])} → {growth_with_tie(fit)}"
            for method, fit in fits.items()
        }
        return Scene([marks], readout)

    reach = [displaced(data.y.min(), shifts[0]), displaced(data.y.max(), shifts[-1])]
    axes = frame(data, start.name, reach, log=logs)
    return Explorer(
        f"Each method's {trend_heading(start).lower()} before and after one point is "
        "displaced. The methods respond by different amounts.",
        [
            Slider("point", "Point to displace", [*names], len(data) - 1, name),
            Slider("shift", "Move it by", shifts, shifts[-1], shift_text),
        ],
        [replace(axes, marks=[data_dots(data, style.GREY)])],
        scene,
        height=3.8,
        drags=[Drag(position, y="shift", pick="point")],
    )
