"""The explorers of the chapter on judging a trend."""

from typing import Any

import numpy as np

from ...methods.loglinear import loglinear
from ...reports.diagnosis import diagnose
from ..cook.example import DRAG, LINES, X, Y, point_sliders
from ..kit import Choice, Explorer, Scene, Slider, explorer, fixed, steps, style
from ..kit.marks import Curve, Dots, Mark, Panel, Rule, Segments
from ..three_lines import (
    LAD,
    LEAST_SQUARES,
    displaced,
    fit_lines,
    points_with_one_moved,
    slope_text,
)
from . import parts
from .parts import FAULTS, SAMPLES, YEARS, with_a_fault


@explorer
def switch_on_a_fault() -> Explorer:
    """Add one fault to a clean series, and see its mark on the residuals."""

    def scene(fault: str, size: float, sample: int) -> Scene:
        y = with_a_fault(fault, size, sample)
        fit = loglinear(y, YEARS)
        found, (low, high) = diagnose(fit), fit.trend_interval()
        curve = Curve(YEARS, fit.fitted, style.OLS, "Least squares")
        points = Dots(YEARS, y, parts.SMALL)
        return Scene(
            [[curve, points], parts.in_percent(YEARS, fit.residuals)],
            {
                "Trend (90% interval)": parts.trend_text(fit),
                "Holds the true 5%": "yes" if low <= parts.TREND <= high else "no",
                "R²": fixed(fit.r_squared),
                "Durbin-Watson": fixed(found.durbin_watson),
                "Findings": ", ".join(found.findings) or "none",
            },
        )

    sizes = steps(0, 0.1, 0.01)
    largest = [with_a_fault(f, sizes[-1], s) for f in FAULTS for s in SAMPLES]
    reach = 105 * max(np.abs(loglinear(y).residuals).max() for y in largest)
    span, heights = (-0.2, 5), (np.min(largest) - 2, np.max(largest) + 2)
    ylim = -reach, reach
    truth = Curve(YEARS, parts.TRUTH, style.MUTED, "True trend")
    return Explorer(
        "Left: twenty quarters that grow by 5% a year, with 1% noise and the chosen "
        "fault. Right: the residuals of the least squares fit.",
        [
            Choice("fault", "Fault", list(FAULTS), "None"),
            Slider("size", "Its size", sizes, 0.08, "{:.0%}"),
            Slider("sample", "Sample", list(SAMPLES), 1),
        ],
        [
            Panel("Year", "Cost", [truth], "The fit", span, heights),
            parts.residual_panel("Year", [], "Its residuals", xlim=span, ylim=ylim),
        ],
        scene,
    )


@explorer
def displace_a_point() -> Explorer:
    """Move any of Cook's 13 points, and watch two 90% intervals for the slope."""
    rows = {LEAST_SQUARES: 1, LAD: 0}
    lows, highs = np.transpose([m.fit(Y, X).slope_interval() for m in rows])
    under = np.array(list(rows.values())) - 0.16
    before = Segments(lows, under, highs, under, style.MUTED.but(width=4), "Unmoved")

    def scene(point: int, shift: float) -> Scene:
        i = int(point - X[0])
        lines, fits = fit_lines(displaced(Y, i, shift), X, rows)
        bars: list[Mark] = []
        readout = {}
        for method, row in rows.items():
            fit = fits[method.name]
            low, high = fit.slope_interval()
            bars += [
                Segments(low, row, high, row, method.style.but(dash=(), width=4)),
                Dots(fit.slope, row, method.style.but(size=9)),
            ]
            readout[f"{method.name} slope"] = slope_text(fit)
            readout[f"{method.name} interval"] = f"{fixed(low)} to {fixed(high)}"
        return Scene([[*lines, *points_with_one_moved(X, Y, i, shift)], bars], readout)

    names = {row: method.name for method, row in rows.items()}
    axes: dict[str, Any] = {"xlim": (-1.6, 2.9), "ylim": (-0.8, 1.7), "yticks": names}
    intervals = Panel(
        "Slope", "", [Rule(x=0), before], "The intervals", width=0.8, **axes
    )
    return Explorer(
        "Left: Cook's 13 points, of which you can drag any one. Right: each line's "
        "slope and its 90% interval, above the interval from the unmoved points.",
        point_sliders(0),
        [LINES, intervals],
        scene,
        height=3.9,
        drags=[DRAG],
    )
