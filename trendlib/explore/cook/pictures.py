"""The still figures of the Cook chapter."""

from dataclasses import replace
from typing import Any

import numpy as np

from ... import data
from ..._clock import years_of
from ...methods.cook import cook_line
from ...methods.lad_line import lad_line
from .. import three_lines
from ..kit import Picture, fixed, plot, style
from ..kit.marks import Band, Curve, Dots, Mark, Note, Panel, Rule, Segments
from ..three_lines import COOK, LAD, LEAST_SQUARES, fit_lines, slope_text
from .example import X_LABEL, X_TICKS, Y_LABEL, X, Y, total_deviation

_CLAIM_LABEL, _YEARS = "Average claim (dollars)", (1971, 1972, 1973)


def _slopes(fits: dict[str, Any], decimals: int = 2) -> str:
    return ", ".join(f"{name} {slope_text(f, decimals)}" for name, f in fits.items())


def two_penalties() -> Picture:
    """Squares against absolute values, and what each does with one odd point."""
    miss = np.linspace(-4, 4, 81)
    pair = (LEAST_SQUARES, COOK)
    lines, after = fit_lines(three_lines.displaced(Y, 11, 15), X, pair)
    before = fit_lines(Y, X, pair)[1]
    change = {
        name: f"from {fixed(before[name].slope)} to {fixed(after[name].slope)}"
        for name in after
    }
    penalties: list[Mark] = [
        Curve(miss, miss**2, style.OLS),
        Curve(miss, abs(miss), style.COOK),
        Note(3.5, 14, "squared", style.OLS, "right"),
        Note(4.2, 0.9, "absolute", style.COOK, "right"),
    ]
    moved = [*lines, *three_lines.points_with_one_moved(X, Y, 11, 15)]
    return plot(
        Panel(
            "Miss (value less line)",
            "Penalty",
            penalties,
            "What a miss costs",
            width=0.65,
        ),
        Panel(X_LABEL, Y_LABEL, moved, "One odd point", xticks=X_TICKS),
        alt="Squaring makes a large miss very expensive, so least squares chases it. "
        "Raising the twelfth of 13 points by 15 takes the least squares slope "
        f"{change[LEAST_SQUARES.name]}, and Cook's {change[COOK.name]}.",
        summary=f"Before: {_slopes(before)}. After: {_slopes(after)}.",
    )


def spokes() -> Picture:
    """Steps 3-8 drawn: a slope for each point, and the weighted middle one."""
    line = cook_line(Y, X)
    ranked = line.steps().dropna(subset="a").sort_values("rank")
    a, totals = ranked["a"].to_numpy(), ranked["x"].abs().cumsum().to_numpy()
    half, chosen = totals[-1] / 2, ranked["chosen"].to_numpy()
    stairs = Curve(np.r_[-1, np.repeat(a, 2), 1.6], np.repeat(np.r_[0, totals], 2))
    spoke = style.GUIDE.but(dash=())
    proposals: list[Mark] = [
        Segments(0, Y.mean(), X, Y, spoke, "Spoke from the mean"),
        Curve(X, line.fitted, style.COOK, "Cook"),
        Dots(X, Y),
        Dots(0, Y.mean(), style.COOK.but(marker="s", size=7), "Mean"),
    ]
    weights: list[Mark] = [
        stairs,
        Rule(y=half),
        Note(-1, half, f"MX = {half:g}", offset=(0, 8)),
        Segments(line.slope, 0, line.slope, totals[chosen], style.COOK),
        Note(float(line.slope), 3, fixed(line.slope), style.COOK, offset=(5, 0)),
    ]
    return plot(
        Panel(
            X_LABEL, Y_LABEL, proposals, "Each point proposes a slope", xticks=X_TICKS
        ),
        Panel("Slope a", "Running total Z of |x|", weights, "Half the weight decides"),
        alt="Each spoke joins the mean to one point. Taken from the lowest slope to "
        f"the highest, their weights pass the halfway mark of {half:g} at the slope "
        f"{fixed(line.slope)}. That spoke, extended, is Cook's line.",
        summary=f"MX {half:g}, reached at slope {fixed(line.slope, 4)}",
    )


def the_tie() -> Picture:
    """Theorem 2 on four points: a flat floor, and a fan of equally good lines."""
    x, y = np.arange(1, 5), np.array([2, 3, 5, 10])
    line = cook_line(y)
    low, high = map(float, line.slope_range)
    grid = np.unique(np.r_[-0.5, (y - y.mean()) / (x - x.mean()), 5])
    floor = float(line.objective)
    lines: list[Mark] = [
        replace(three_lines.fan(COOK, line, y, x), label="Equally good lines"),
        Curve(x, line.fitted, style.COOK, "Cook's choice"),
        Dots(x, y),
    ]
    totals: list[Mark] = [
        Band([low, high], 0, floor, style.COOK),
        Curve(grid, total_deviation(grid, x, y), style.DATA.but(width=1.6)),
        Dots(line.slope, floor, style.COOK.but(size=7)),
    ]
    return plot(
        Panel("Period", "y", lines, "A fan of best lines", xticks=list(x)),
        Panel(
            "Slope per period",
            "Total deviation E",
            totals,
            "A flat floor",
            ylim=(0, 13),
        ),
        alt=f"On 2, 3, 5, 10, every slope from {fixed(low)} to {fixed(high)} "
        f"a period has the same total deviation, {floor:g}. Cook takes the midpoint.",
        summary=f"Slopes {fixed(low)} to {fixed(high)}, chosen {fixed(line.slope)}",
    )


def claim_costs() -> Picture:
    """A large and a small state of Hachemeister's data."""
    panels: list[Panel] = []
    summary = []
    for state, size in ((1, "large"), (4, "small")):
        costs = data.hachemeister()[state]
        years = years_of(costs.index)
        lines, fits = fit_lines(costs.to_numpy(), years)
        summary.append(f"State {state}: {_slopes(fits, 0)}")
        labels = "Year", "" if panels else _CLAIM_LABEL
        marks, title = [*lines, Dots(years, costs)], f"State {state} ({size})"
        panels.append(Panel(*labels, marks, title, ylim=(900, 2600), xticks=_YEARS))
    return plot(
        *panels,
        alt="In the large state the three lines nearly agree. In the small one, two "
        "high quarters lift least squares and Cook's line above LAD's, which is "
        "a fan of equally good lines.",
        summary="\n".join(summary),
    )


def a_lad_tie() -> Picture:
    """State 4's fan of best LAD lines, and the flat floor that makes it."""
    costs = data.hachemeister()[4]
    x, y = years_of(costs.index), costs.to_numpy()
    line = lad_line(y, x)
    low, high = line.slope_range
    slopes = np.sort(np.r_[np.linspace(0, 120, 121), low, high])
    levels = y - np.outer(slopes, x - x.mean())
    totals = np.abs(levels - np.median(levels, axis=1, keepdims=True)).sum(axis=1)
    floor = float(line.objective)
    area = three_lines.fan(LAD, line, y, x)
    edge = style.LAD.but(width=1, dash=())
    lines: list[Mark] = [
        replace(area, label="Equally good LAD lines"),
        Curve(area.x, area.low, edge),
        Curve(area.x, area.high, edge),
        Dots(x, y),
    ]
    valley: list[Mark] = [
        Band([low, high], floor - 15, floor, style.LAD),
        Curve(slopes, totals, style.DATA.but(width=1.6)),
        Note(low, floor, fixed(low, 0), style.LAD, "left", (0, 10)),
        Note(high, floor, fixed(high, 0), style.LAD, "right", (0, 10)),
    ]
    return plot(
        Panel("Year", _CLAIM_LABEL, lines, "State 4", xticks=_YEARS),
        Panel(
            "Slope (dollars a year)",
            "Least total deviation",
            valley,
            "A flat floor again",
            ylim=(floor - 15, totals.max()),
        ),
        alt=f"In state 4, every slope from {slope_text(line, 0)} dollars a year gives "
        f"a line with the same total deviation, {fixed(floor, 0)}, and none gives "
        "less.",
        summary=f"Slopes {slope_text(line, 1)}, total {fixed(floor, 1)}",
    )


def belgian_calls() -> Picture:
    """A run of gross outliers, which carries the mean and Cook's line with it."""
    calls = data.belgian_calls()
    lines, fits = fit_lines(calls, calls.index)
    mean = Dots(np.mean(calls.index), calls.mean(), style.COOK.but(marker="s", size=7))
    marks: list[Mark] = [
        *lines,
        Dots(calls.index, calls),
        mean,
        Note(mean.x, mean.y, "mean", style.COOK, "right", (-6, 9)),
    ]
    return plot(
        Panel("Year", "International calls (millions)", marks),
        alt="Six wild years lift the mean far above the ordinary years. Cook's line "
        "must pass through it and fails along with least squares; the fan of best LAD "
        "lines stays with the ordinary years.",
        summary=_slopes(fits),
    )
