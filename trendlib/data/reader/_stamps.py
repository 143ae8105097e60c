"""The times in a column of cells, and the forms that only a column can show."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import pairwise

import numpy as np
import pandas as pd

from ..._times import Doubt, Stamp, parse_time
from ._numerals import StoredNumber, is_number
from ._table import Cells, each

ISO_DATE = re.compile(r"[12]\d{3}-\d\d-\d\d", re.A)
COUNT = re.compile(r"-?\d{1,9}(?:\.\d{1,20})?", re.A)
OPEN_END = re.compile(
    r"(?<=\d) ?(\+|plus|(and|or|&) (over|older|above|more|up))$", re.I
)
STAMP = np.dtype([*zip(Stamp._fields, ("U1", "f8", "i1", "i1", "i1"), strict=True)])
NO_TIME = Stamp("", 0)
Parser = Callable[[str], Stamp | None]


class Number1904(StoredNumber):
    """A number in a workbook that counts its days from 1904."""

    __slots__ = ()


def parse_all(parser: Parser, cells: Cells) -> np.recarray:
    """A stamp for each cell, with ISO dates and plain counts done at once."""
    texts, inverse, plain = cells.distinct
    stamps = np.full(len(texts), np.array(Stamp("N", 0), STAMP)).view(np.recarray)
    done = np.zeros(len(texts), bool)
    if parser is parse_count:
        stamps.year[plain] = texts[plain].astype(float)
        done = plain & (abs(stamps.year) < 1e9)
    elif parser is parse_time:
        iso = each(ISO_DATE.fullmatch, texts)
        with suppress(ValueError):  # 30 February
            days, done = pd.DatetimeIndex(texts[iso].astype("M8[D]")), iso
            stamps.kind[iso], stamps.year[iso] = "D", days.year
            stamps.part[iso], stamps.day[iso] = days.month, days.day
    stamps[~done] = each(lambda text: parser(text) or NO_TIME, texts[~done], STAMP)
    return stamps[inverse]


def sort_keys(stamps: np.recarray) -> np.ndarray:
    return stamps.year + stamps.part / 16 + stamps.day / 512


def month_counts(stamps: np.recarray) -> np.ndarray:
    """Months since the start of 1970, where pandas counts periods from."""
    within = (stamps.part - 1) * np.where(stamps.kind == "Q", 3, 1)
    return (stamps.year.astype(int) - 1970) * 12 + within


def days_left(stamps: np.recarray) -> np.ndarray:
    months = pd.PeriodIndex.from_ordinals(month_counts(stamps), freq="M")
    return months.days_in_month.to_numpy() - stamps.day


def parse_packed(text: str) -> Stamp | None:
    """202107 or 20210731."""
    if not re.fullmatch(r"(1[789]|2[01])\d{4}(\d\d)?", text, re.A):
        return None
    if text[6:]:
        return parse_time(f"{text[:4]}-{text[4:6]}-{text[6:]}")
    month = parse_time(f"{text[4:]}/{text[:4]}")
    return month and month._replace(doubt=Doubt.MONTH_OR_QUARTER)


def parse_dotted_month(text: str) -> Stamp | None:
    """2021.07, and 2021.1 for October once a spreadsheet has dropped the zero."""
    parts = re.fullmatch(r"([12]\d{3})[.,](\d\d|1)", text, re.A)
    return parts and parse_time(f"{parts[2]:0<2}/{parts[1]}")


def parse_dotted_quarter(text: str) -> Stamp | None:
    """2021.3 or 20213."""
    parts = re.fullmatch(r"((?:19|20)\d\d)[.,]?([1-4])", text, re.A)
    return parts and Stamp("Q", int(parts[1]), int(parts[2]))


def parse_serial(text: str) -> Stamp | None:
    """A date that has lost its format in Excel: 44197 is 1 January 2021."""
    serial = re.fullmatch(r"([1-7]\d{4})([.,]0+)?", text, re.A)
    if not serial:
        return None
    epoch = (1904, 1, 1) if isinstance(text, Number1904) else (1899, 12, 30)
    date = dt.date(*epoch) + dt.timedelta(int(serial[1]))
    return Stamp("D", date.year, date.month, date.day)


def parse_count(text: str) -> Stamp | None:
    """A time that is a plain number, such as 65, 110+ or 2021.25."""
    number = OPEN_END.sub("", text).replace(",", ".")
    fits = COUNT.fullmatch(number) and not re.fullmatch(r"[1-9]\d{0,2},\d{3}", text)
    return Stamp("N", float(number)) if fits else None


def is_datum(text: str) -> bool:
    return is_number(OPEN_END.sub("", text)) or parse_time(text) is not None


def count_like_years(numbers: Iterable[int]) -> bool:
    """Whether numbers advance as years do, unlike 1738, 1642, 1794."""
    every = list(numbers)
    years = sorted({n for n in every if 1500 <= n <= 2200})
    if len(years) < 2 or sum(1500 <= n <= 2200 for n in every) < 0.75 * len(every):
        return False
    steps = Counter(b - a for a, b in pairwise(years))
    if steps[1] >= steps.total() / 2:
        # Enough values near 2000 fill every step too, but they jump and recur.
        near = sum(abs(b - a) <= 1 for a, b in pairwise(every))
        return near >= (len(every) - 1) / 2 or len(set(every)) == len(every)
    return len(steps) == 1 and min(steps) in (2, 4, 5, 10) and len(years) > 2
