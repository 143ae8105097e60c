"""The trend period for premium, drawn on the dates when policies are written."""

import datetime as dt

import numpy as np

from ...methods.trend_period import trend_period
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
from ..kit import Choice, Explorer, Picture, Scene, Style, explorer, plot
from ..kit.marks import Band, Curve, Dots, Mark, Note, Panel


def _shares(
    first: float, length: float, term: float, look: Style, label: str
) -> list[Mark]:
    """The share of each policy that counts: earned over `term`, or at once if 0."""
    x = np.sort([first - term, first, first + length - term, first + length])
    share = [0, 1, 1, 0]
    return [Band(x, 0, share, look, label), Curve(x, share, look)]


@explorer
def time_line() -> Explorer:
    """The trend period for earned or written premium, for short and long policies."""

    def scene(
        basis: str, term: int, year: int, effective: dt.date, rate_months: int
    ) -> Scene:
        premium, losses = (
            trend_period(
                year, effective, basis=b, policy_months=term, rate_months=rate_months
            )
            for b in (basis, "accident")
        )
        spread = term / 12 if basis == "earned" else 0
        future = position(effective), rate_months / 12
        marks = [
            *_shares(year, 1, spread, PAST, "Premium in the experience"),
            *_shares(*future, 0, FUTURE, "Premium under the new rates"),
            *calendar.milestones(premium.start, premium.end),
            calendar.between(premium.start, premium.end, in_years(premium.years)),
        ]
        periods = {f"{basis.title()} premium": premium, "Accident year losses": losses}
        readout = {
            name: f"{in_words(p.start)} to {in_words(p.end)}, {in_years(p.years)}"
            for name, p in periods.items()
        }
        return Scene([marks], readout)

    panel = Panel(
        "Date when the policy is written (ticks at 1 January)",
        "Share of its premium counted",
        xlim=(2021.8, 2029.5),
        ylim=(0, 1.3),
        xticks=range(2022, 2030),
        yticks={0: "0%", 0.5: "50%", 1: "100%"},
    )
    return Explorer(
        "The trend period for premium runs from the average written date of the "
        "experience to the average written date under the new rates.",
        [
            Choice("basis", "Premium", ("earned", "written"), "earned"),
            Choice("term", "Policy term", (6, 12), 12, "{} months"),
            *calendar.review_sliders(YEAR),
        ],
        [panel],
        scene,
    )


def two_step_picture() -> Picture:
    """The worked case's two steps for losses, above its two steps for premium."""
    marks: list[Mark] = []
    summary = []
    for level, basis, turn in (
        (1, "accident", dt.date(2025, 7, 1)),
        (0, "earned", dt.date(2025, 11, 15)),
    ):
        period = trend_period(YEAR, EFFECTIVE, basis=basis)
        dates = period.start, turn, period.end
        x, lengths = list(map(position, dates)), list(map(in_years, period.split(turn)))
        for i, (look, name) in enumerate([(PAST, "measured"), (FUTURE, "forecast")]):
            marks += [
                Curve(x[i : i + 2], level, look.but(width=5)),
                calendar.between(
                    dates[i], dates[i + 1], f"{lengths[i]}, {name}", level - 0.25
                ),
            ]
        marks.append(Dots(x, level, SPAN.but(size=8)))
        marks += [
            Note(position(d), level + 0.22, in_words(d), align="center") for d in dates
        ]
        summary.append(f"{basis.title()}: {lengths[0]}, then {lengths[1]}")
    panel = Panel(
        "Date (ticks at 1 January)",
        "",
        marks,
        xlim=(2022.5, 2028.3),
        ylim=(-0.5, 1.5),
        xticks=range(2023, 2029),
        yticks={1: "Losses:\naccident dates", 0: "Premium:\nwritten dates"},
    )
    return plot(
        panel,
        alt="Both periods are 4.25 years long, but the premium's starts and ends half "
        "a term earlier. Each is cut at the middle of its own latest data point.",
        summary="\n".join(summary),
        height=2.5,
    )
