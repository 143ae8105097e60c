"""The trend period, drawn on the calendar."""

import datetime as dt

import numpy as np

from ...methods.trend_factor import trend_factor
from ...methods.trend_period import TrendPeriod, trend_period
from .. import _calendar as calendar
from .._calendar import (
    EFFECTIVE,
    FUTURE,
    PAST,
    SPAN,
    YEAR,
    in_words,
    in_years,
    position,
)
from ..kit import Choice, Explorer, Picture, Scene, Style, explorer, fixed, plot, style
from ..kit.marks import Band, Curve, Dots, Mark, Note, Panel, Segments


def _block(
    first: float, length: float, lean: float, look: Style, label: str
) -> list[Mark]:
    """A block `length` years wide, leaning by the term if grouped by policy."""
    last = first + length
    x = np.sort([first, last, first + lean, last + lean])
    low = np.clip((x - last) / lean, 0, 1) if lean else 0
    high = np.clip((x - first) / lean, 0, 1) if lean else 1
    outline = [first, last, last + lean, first + lean, first]
    return [Band(x, low, high, look, label), Curve(outline, [0, 0, 1, 1, 0], look)]


def _policies(first: float, length: float, term: float, look: Style) -> Segments:
    """A policy written every three months, each from its start to its expiry."""
    written = first + np.arange(0.25, length, 0.25)
    return Segments(written, 0, written + term, 1, look.but(width=0.7))


def _calendar(first: int, last: int, marks: list[Mark]) -> Panel:
    return Panel(
        "Date of the accident (ticks at 1 January)",
        "Share of the policy's term gone",
        marks,
        xlim=(first - 0.2, last + 0.1),
        ylim=(0, 1.3),
        xticks=range(first, last + 1),
        yticks={0: "0%", 0.5: "50%", 1: "100%"},
    )


def _blocks(
    year: int, effective: dt.date, basis: str, term: int, rate_months: int
) -> list[Mark]:
    past_lean = term / 12 if basis == "policy" else 0
    future = position(effective), rate_months / 12, term / 12
    return [
        *_block(year, 1, past_lean, PAST, "Accidents in the experience"),
        *_block(*future, FUTURE, "Accidents under the new rates"),
    ]


@explorer
def time_line() -> Explorer:
    """The trend period by accident or policy year, for short and long policies."""

    def scene(
        basis: str, term: int, year: int, effective: dt.date, rate_months: int
    ) -> Scene:
        period = trend_period(
            year, effective, basis=basis, policy_months=term, rate_months=rate_months
        )
        marks = [
            *_blocks(year, effective, basis, term, rate_months),
            _policies(position(effective), rate_months / 12, term / 12, FUTURE),
            *([_policies(year, 1, term / 12, PAST)] if basis == "policy" else []),
            *calendar.milestones(period.start, period.end),
            calendar.between(period.start, period.end, in_years(period.years)),
        ]
        readout = {
            "From": in_words(period.start),
            "To": in_words(period.end),
            "Trend period": in_years(period.years),
            "Factor at 5% a year": fixed(trend_factor(0.05, period.years), 4),
        }
        return Scene([marks], readout)

    bases = ("accident", "policy")
    return Explorer(
        "The trend period runs from the centre of the past accidents to the centre "
        "of the accidents that the new rates will pay for.",
        [
            Choice("basis", "Experience by", bases, "accident", "{} year"),
            Choice("term", "Policy term", (6, 12), 12, "{} months"),
            *calendar.review_sliders(2022),
        ],
        [_calendar(2022, 2031, [])],
        scene,
    )


def _case() -> tuple[TrendPeriod, list[Mark]]:
    return trend_period(YEAR, EFFECTIVE), _blocks(YEAR, EFFECTIVE, "accident", 12, 12)


def two_step_picture() -> Picture:
    """The worked case's trend period, cut at the middle of the latest data point."""
    period, marks = _case()
    turn = dt.date(2025, 7, 1)
    first, second = map(in_years, period.split(turn))
    marks += [
        *calendar.milestones(period.start, turn, period.end),
        calendar.between(period.start, turn, f"Step 1: {first}"),
        calendar.between(period.start, turn, "measured", 0.4),
        calendar.between(turn, period.end, f"Step 2: {second}"),
        calendar.between(turn, period.end, "forecast", 0.4),
    ]
    return plot(
        _calendar(2023, 2029, marks),
        alt="Two-step trending cuts the period at the middle of the latest data "
        "point: what has happened lies to the left, and the forecast to the right.",
        summary=f"Step 1: {first}\nStep 2: {second}",
        height=2.9,
    )


def development_picture() -> Picture:
    """A past claim and its future twin, each paid two years after its accident."""
    period, wait = _case()[0], 2
    start, end = position(period.start), position(period.end)
    accidents, rows = np.array([start, end]), [1, 0]
    trend = SPAN.but(color=style.VERMILION, dash=style.DASHED)
    development = SPAN.but(color=style.BLUE, width=4)
    marks: list[Mark] = [
        Segments(start, 1, start, 0),
        Segments(start, 0, end, 0, trend),
        Segments(accidents, rows, accidents + wait, rows, development),
        Dots(accidents, rows, style.DATA.but(size=8), "Accident"),
        Dots(accidents + wait, rows, style.DATA.but(marker="s", size=8), "Payment"),
    ]
    trended = f"Trend: {in_years(period.years)}"
    developed = f"Development: {in_years(wait)}"
    marks.append(Note((start + end) / 2, 0.2, trended, trend, "center"))
    for x, y in zip(accidents, rows, strict=True):
        marks.append(Note(x + wait / 2, y + 0.2, developed, development, "center"))
    panel = Panel(
        "Date (ticks at 1 January)",
        "",
        marks,
        xlim=(2022.9, 2030.2),
        ylim=(-0.4, 1.5),
        xticks=range(2023, 2031),
        yticks={1: "Past claim", 0: "Future claim"},
    )
    return plot(
        panel,
        alt="Trend moves the accident date; development covers the wait from accident "
        "to payment. For the future claim they lie end to end, with no overlap.",
        summary=f"Trend {in_years(period.years)}, then development {in_years(wait)}",
        height=2.5,
    )
