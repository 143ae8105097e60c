"""Dates on a time line, for the chapters that trend losses and premiums."""

import datetime as dt
from importlib.resources import files
from typing import Any

import numpy as np
import pandas as pd

from .kit import Curve, Dots, Mark, Note, Segments, Slider, Style, style

PAST, FUTURE = Style(style.BLUE, width=1.2), Style(style.ORANGE, width=1.2)
SPAN = style.DATA.but(width=2)
YEAR, EFFECTIVE = 2023, dt.date(2026, 10, 1)  # of the worked case
END_LABEL = "End of the period (ticks at 1 January)"
# strftime would name the months in the user's language.
_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"


def in_words(date: dt.date) -> str:
    return f"{date.day} {_MONTHS.split()[date.month - 1]} {date.year}"


def in_years(length: float) -> str:
    return f"{round(length, 3):g} year{'' if length == 1 else 's'}"


def position(date: dt.date) -> float:
    return date.year + (date.month - 1 + (date.day - 1) / 30) / 12


def by_quarter(package: str, name: str) -> pd.DataFrame:
    """A CSV file of the worked case, whose first column is the quarter."""
    with (files(package) / name).open("rb") as file:
        table = pd.read_csv(file, index_col="quarter")
    return table.set_axis(pd.PeriodIndex(table.index, freq="Q"))


def quarter_ends(quarters: Any) -> np.ndarray:
    """When each quarter of a PeriodIndex ends, in years."""
    return np.asarray(quarters.year + quarters.quarter / 4)


def milestones(*dates: dt.date, height: float = 0.5) -> list[Mark]:
    """Dates joined by a line, each named above a panel that is 1 high."""
    x = [position(date) for date in dates]
    # With the year on a line of its own, close dates stay apart on a phone.
    names = ["\n".join(in_words(date).rsplit(" ", 1)) for date in dates]
    return [
        Segments(x, height, x, 1.04),
        Curve(x, height, SPAN),
        Dots(x, height, SPAN),
        *(Note(at, 1.17, names[i], align="center") for i, at in enumerate(x)),
    ]


def between(first: dt.date, second: dt.date, text: str, height: float = 0.6) -> Note:
    return Note((position(first) + position(second)) / 2, height, text, align="center")


def review_sliders(first_year: int) -> list[Slider]:
    """The experience year, and when and for how long the new rates apply."""
    starts = [dt.date(2026, month, 1) for month in (7, 10)]
    starts += [dt.date(2027, month, 1) for month in (1, 4)]
    return [
        Slider("year", "Experience year", range(first_year, 2026), YEAR),
        Slider("effective", "New rates start", starts, EFFECTIVE, in_words),
        Slider("rate_months", "Rates in force for", (6, 12, 18, 24), 12, "{} months"),
    ]
