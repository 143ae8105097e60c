"""Year-ending data, and what outliers and overlap do to the trends fitted to it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...methods.lad_line import lad_line
from ...methods.loglinear import loglinear
from ...methods.trend_exhibit import year_ending
from .._calendar import END_LABEL, quarter_ends
from ..kit import Drag, Explorer, Picture, explorer, plot, style
from ..kit.declaration import Choice, Scene, Slider, steps
from ..kit.marks import Bars, Curve, Dots, Mark, Panel
from ..kit.tables import fixed, percent
from ..three_lines import LAD, fan
from .case import LARGE_CLAIM, LARGE_CLAIM_QUARTER, motor_book

# All four are least squares fits, so all are shades of its colour.
_FIT_STYLES = {
    4: style.OLS.but(color="#4D2200", dash=()),
    8: style.OLS.but(color="#803800", dash=style.DASH_DOT),
    12: style.OLS.but(color="#AA4B00", dash=style.DOTTED),
    20: style.OLS,
}


def year_ending_picture(book: pd.DataFrame) -> Picture:
    """Frequency by quarter and by year-ending quarter."""
    years = year_ending(book)
    single, whole = (100 * rows.claims / rows.car_years for rows in (book, years))
    quiet = style.MUTED.but(color=style.GREY)
    marks: list[Mark] = [
        Curve(quarter_ends(single.index), single, quiet, "Single quarters"),
        Curve(quarter_ends(whole.index), whole, style.DATA.but(width=2), "Year-ending"),
        Dots(quarter_ends(whole.index), whole, style.DATA.but(size=4)),
    ]
    return plot(
        Panel(END_LABEL, "Claims per 100 car-years", marks),
        alt="Frequency jumps every winter. Each year-ending point holds exactly one "
        "winter, so the season drops out and a slow fall shows.",
        summary=f"Year-ending frequency: {fixed(whole.iloc[0])} in {whole.index[0]}, "
        f"{fixed(whole.iloc[-1])} in {whole.index[-1]}",
    )


def fits_picture(series: pd.Series, ylabel: str, *, alt: str) -> Picture:
    """A quarterly series with exponential fits to its latest 4, 8, 12 and 20 points."""
    x = quarter_ends(series.index)
    marks: list[Mark] = [Dots(x, series, style.DATA.but(size=4))]
    labels = []
    for count, look in _FIT_STYLES.items():
        fit = loglinear(series.to_numpy()[-count:], x[-count:])
        span = np.linspace(x[-count], x[-1] + 1)
        labels.append(f"{count} points: {percent(fit.trend, sign=True)}")
        marks.append(Curve(span, fit.predict(span), look, labels[-1]))
    return plot(
        Panel(END_LABEL, ylabel, marks),
        alt=alt,
        summary="\n".join(labels),
    )


def _fitted(
    x: np.ndarray, y: np.ndarray, hit: np.ndarray, used: int
) -> tuple[list[Mark], list[str]]:
    """The marks of one panel, and its least squares and LAD trends."""
    inside = np.arange(len(x)) >= len(x) - used
    marks: list[Mark] = [
        Dots(x[~inside], y[~inside], style.GHOST.but(size=4), "Not fitted"),
        Dots(x[inside & ~hit], y[inside & ~hit], style.DATA.but(size=4)),
        Dots(x[hit], y[hit], style.MOVED.but(size=6), "Holds the large claim"),
    ]
    x, y = x[inside], y[inside]
    squares, lad = loglinear(y, x), loglinear(y, x, method="lad")
    if not lad.unique:
        ties = fan(LAD, lad_line(np.log(y), x), np.log(y), x)
        marks.append(replace(ties, low=np.exp(ties.low), high=np.exp(ties.high)))
    marks += [
        Curve(x, squares.fitted, style.OLS, "Least squares"),
        Curve(x, lad.fitted, style.LAD, "LAD"),
    ]
    low, high = (percent(trend, sign=True) for trend in np.expm1(lad.slope_range))
    return marks, [
        f"Least squares {percent(squares.trend, sign=True)}",
        f"LAD {low}" if low == high else f"LAD {low} to {high} (a tie)",
    ]


@explorer
def large_claim() -> Explorer:
    """Move one large payment through single quarters and year-ending points."""
    book = motor_book()
    quarters = [str(quarter) for quarter in book.index]
    x, claims = quarter_ends(book.index), book.claims.to_numpy()
    holds_it = book.index == LARGE_CLAIM_QUARTER
    ordinary = book.losses.to_numpy() - LARGE_CLAIM * holds_it

    def totals(values: np.ndarray) -> np.ndarray:
        return np.convolve(values, np.ones(4), "valid")

    def scene(quarter: str, size: float, points: int) -> Scene:
        extra = size * 1e6 * (np.array(quarters) == quarter)
        losses = ordinary + extra
        left, single = _fitted(x, losses / claims, extra > 0, points + 3)
        right, whole = _fitted(
            x[3:], totals(losses) / totals(claims), totals(extra) > 0, points
        )
        readout = {
            f"Trend of {points + 3} single quarters": ", ".join(single),
            f"Trend of {points} year-ending points": ", ".join(whole),
        }
        return Scene([left, right], readout)

    def place(quarter: str, size: float) -> tuple[float, float]:
        i = quarters.index(quarter)
        return x[i], (ordinary[i] + size * 1e6) / claims[i]

    axes: dict[str, Any] = {"xlim": (2020, 2026.3), "ylim": (3600, 7400)}
    sizes = steps(0, 2, 0.25)
    single_quarters = Panel(
        "End of the quarter", "Severity (dollars)", title="Single quarters", **axes
    )
    return Explorer(
        "One large claim lifts one single quarter, but up to four year-ending points "
        "in a row. Where several LAD lines fit equally well, their range is shaded.",
        [
            Slider("quarter", "Quarter paid", quarters, LARGE_CLAIM_QUARTER),
            Slider("size", "Size of the claim", sizes, 1.5, "{:.2f} million"),
            Choice("points", "Year-ending points", (4, 8, 12, 20), 12),
        ],
        [single_quarters, Panel("End of the year", "", title="Year-ending", **axes)],
        scene,
        drags=[Drag(place, x="quarter", y="size")],
    )


def overlap_picture(slopes: Sequence[float], reported_se: float) -> Picture:
    """Simulated slopes, against the spread that the regression claims for them."""
    values, claimed = 100 * np.asarray(slopes), 100 * reported_se
    centre, spread = values.mean(), values.std()
    edges = centre + spread * np.linspace(-4, 4, 41)
    heights = np.histogram(values, edges, density=True)[0]
    width = edges[1] - edges[0]
    middles = edges[1:] - width / 2
    grid = np.linspace(edges[0], edges[-1], 300)
    bell = (
        np.exp(-(((grid - centre) / claimed) ** 2) / 2) / np.sqrt(2 * np.pi) / claimed
    )
    marks: list[Mark] = [
        Bars(middles, heights, style.MUTED, "Simulated slopes", width * 0.92),
        Curve(grid, bell, style.OLS, "Spread that the\nregression claims"),
    ]
    xlabel = "Fitted slope of the logs (% a year)"
    return plot(
        Panel(xlabel, "Density", marks, ylim=(0, 1.05 * bell.max()), yticks=()),
        alt="The slopes fitted to overlapping points scatter "
        f"{fixed(spread / claimed, 1)} times as widely as their standard error says.",
        summary=f"Actual spread {fixed(spread)}%, claimed {fixed(claimed)}%",
    )
