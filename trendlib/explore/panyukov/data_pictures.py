"""The still figures that show series and fits to them."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..kit import Curve, Dots, Mark, Panel, Picture, Rule, Segments, fixed, plot, style
from . import parts
from .parts import CLEAN, CURRENT, PREVIOUS, STYLES

_PLAIN = ("Least squares", "LAD")


def two_strikes(claims: Any) -> Picture:
    """A falling count whose largest value is a mistake, and its lag plot."""
    x = np.asarray(claims, dtype=float)
    odd, fits = int(np.argmax(x)), parts.coefficients(x, _PLAIN)
    return plot(
        Panel("Month t", "Open claims", parts.series_marks(x, odd), "One mistake"),
        Panel(
            "Open claims last month",
            "Open claims this month",
            [*parts.rays(fits, 0, 1.05 * x.max()), *parts.lag_marks(x, odd)],
            "Two bad points",
        ),
        alt=f"The mistyped {x[odd]:g} makes two bad points in the lag plot. LAD "
        "ignores the one above the rest, but passes through the one far to the right: "
        f"its slope is {fixed(fits['LAD'])}, and that of least squares "
        f"{fixed(fits['Least squares'])}.",
        summary=parts.listed(fits),
    )


def two_kinds() -> Picture:
    """The same disturbance as a recording error, and as a real shock."""
    odd, size, a = 9, 14, 0.8
    since = np.arange(len(CLEAN)) - odd
    kinds = {
        "Additive": CLEAN + size * (since == 0),
        "Innovation": CLEAN + size * (since >= 0) * a**since,
    }
    fits = {kind: parts.coefficients(x, _PLAIN) for kind, x in kinds.items()}
    panels, limits = [], (-4, 18)
    for kind, x in kinds.items():
        lag_plot = [*parts.rays(fits[kind], *limits), *parts.lag_marks(x, odd)]
        marks, title = parts.series_marks(x, odd), f"{kind} outlier"
        panels += [
            Panel("Time t", CURRENT, marks, title, ylim=limits, xticks=range(0, 20, 5)),
            Panel(PREVIOUS, CURRENT, lag_plot, "Its lag plot", limits, limits),
        ]
    return plot(
        *panels,
        columns=2,
        height=5.2,
        alt=f"A series with a = {a}, disturbed by {size} at one time. The additive "
        "outlier is gone a period later, and drags the LAD slope to "
        f"{fixed(fits['Additive']['LAD'])}. The innovation outlier dies away along "
        f"the true line, and LAD finds {fixed(fits['Innovation']['LAD'])}.",
        summary="\n".join(f"{kind}: {parts.listed(fit)}" for kind, fit in fits.items()),
    )


def estimates(results: Mapping[str, Any], truth: float) -> Picture:
    """A simulation's spread: for each kind of noise, a table with a column a method."""
    panels, summary = [], []
    rows: dict[float, str] = {-i: name for i, name in enumerate(STYLES)}
    for kind, table in results.items():
        marks: list[Mark] = [Rule(x=truth, label="True coefficient")]
        for row, name in rows.items():
            low, middle, high = np.quantile(table[name], [0.05, 0.5, 0.95])
            marks += [
                Segments(low, row, high, row, STYLES[name].but(dash=(), width=2)),
                Dots(middle, row, STYLES[name].but(size=7)),
            ]
        summary.append(f"{kind}, medians: {parts.listed(table.median().to_dict())}")
        limits = (-0.15, 0.95), (-3.6, 0.6)
        panels.append(Panel("Estimate of a", "", marks, kind, *limits, yticks=rows))
    return plot(
        *panels,
        columns=2,
        height=4.2,
        alt="The median and the middle 90% of each method's estimates. All four are "
        "close to the truth until the outliers are additive. Then least squares and "
        "LAD collapse, WLAD stays near, and GLAD is sometimes right and often not.",
        summary="\n".join(summary),
    )


def sunspot_forecasts(actual: Any, forecasts: Mapping[str, Any]) -> Picture:
    """Forecasts a year ahead: for each record, a table with a column a method."""
    panels, summary = [], []
    for record, table in forecasts.items():
        years, title = table.index, f"Fitted to the {record.lower()} record"
        marks: list[Mark] = [Curve(years, table[n], STYLES[n], n) for n in STYLES]
        marks.append(Dots(years, actual[years], style.DATA.but(size=4), "Observed"))
        summary.append(
            f"{record}, highest forecasts: {parts.listed(table.max().to_dict())}"
        )
        ticks = [year for year in years if year % 5 == 0]
        panels.append(
            Panel("Year", "Sunspot number", marks, title, ylim=(-10, 190), xticks=ticks)
        )
    return plot(
        *panels,
        alt="Forecasts one year ahead. Fitted to the clean record, all four methods "
        "follow the cycle. Fitted to the contaminated one, least squares and LAD "
        "flatten it, while WLAD and GLAD hardly change.",
        summary="\n".join(summary),
    )
