"""Sample the columns, and find those that could give the time of each row."""

import datetime as dt
import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ..._times import PARTS_IN_YEAR, Doubt, Stamp, folded, parse_part, parse_time
from . import _stamps as forms
from ._errors import MOST_SERIES, SAMPLE_COLUMNS, SAMPLE_ROWS
from ._numerals import is_missing, is_number, resembles_number
from ._stamps import NO_TIME, STAMP, Parser, parse_count
from ._table import Row, Table, cell, is_ordered, latest
from ._words import NOTE_OPENING, ROW_COUNTERS, is_summary, time_unit


@dataclass
class Profile:
    """A sample of one column."""

    position: int
    heading: str
    cells: list[str]  # from its first datum on
    leading: bool

    @cached_property
    def unit(self) -> str | None:
        return time_unit(self.heading)

    @property
    def counts_parts(self) -> bool:
        """Whether it is a column such as "Month" or "Day", of small numbers."""
        return self.unit in ("Q", "M", "D") and all(map(_small, self.cells[:3]))

    def mostly(self, parser: Any) -> list[Any]:
        found = [*filter(None, map(parser, self.cells))]
        return found if len(found) > len(self.cells) / 2 else []

    def read(self, parser: Parser) -> list[Stamp]:
        """Its stamps, if the parser understands most cells that could hold one."""
        stamps, failures = [*filter(None, map(parser, self.cells))], 0
        for text in self.cells if 0 < len(stamps) <= len(self.cells) / 2 else ():
            if resembles_number(text) and not NOTE_OPENING.match(text.casefold()):
                failures += not (parser(text) or is_summary(text) or parse_part(text))
        return stamps if len(stamps) > failures else []


def _small(text: str) -> int:
    return int(float(text)) if re.fullmatch(r"\d\d?(\.0)?", text, re.A) else 0


def _is_datum(text: str) -> bool:
    return forms.is_datum(text) or bool(parse_part(text) and not time_unit(text))


def profiles(table: Table) -> list[Profile]:
    """The columns, left to right, as the first and the last rows show them."""
    head, rest = table.filled[:SAMPLE_ROWS], table.filled[SAMPLE_ROWS:]
    texts = defaultdict(list)
    for i in (*head, *rest[-SAMPLE_ROWS // 6 :]):
        for j, text in enumerate(table.row(i, MOST_SERIES)):
            if text and (text in "xX" or not is_missing(text)):
                texts[j].append(text)
    columns: list[Profile] = []
    for j, found in sorted(texts.items()):
        start = next((i for i, text in enumerate(found) if _is_datum(text)), None)
        # A date among the titles is not the first datum if a heading follows it.
        for i in () if start is None else range(start + 1, len(found) - 1)[:11]:
            if time_unit(found[i]) and sum(map(_is_datum, found[:i])) <= 2:
                start = i + 1
        above = found[: 1 if start is None else start]
        heading = ["", *above, *filter(time_unit, above[-3:])][-1]
        columns.append(Profile(j, heading, found[len(above) :], not columns))
    return columns


@dataclass(frozen=True)
class Axis:
    """One column of times, or a column of years with others for month and day."""

    source: Profile
    parser: Parser = parse_time
    variety: int = 0  # how many different times the sample holds
    by_look: bool = False  # numbers that pass for times, under some other heading
    parts: tuple[int, ...] = ()
    numbered: str = ""  # what a bare number in the first of `parts` counts: Q, M or W

    @property
    def columns(self) -> tuple[int, ...]:
        return self.source.position, *self.parts

    def label(self, row: Row) -> str:
        texts = [text for j in self.columns if (text := cell(row, j))]
        return texts[0] if len(texts) == 1 else " ".join(texts)

    def stamps(self, table: Table, rows: np.ndarray) -> tuple[np.recarray, bool]:
        """The time of each row, and whether a year had to be carried down to any."""
        main, *rest = (table.at(rows, j) for j in self.columns)
        stamps = forms.parse_all(self.parser, main)
        if rest:
            written, kinds = main.filled, ["Y"]
            partial = np.any([cells.filled for cells in rest], axis=0)
        else:  # 2020 Q1, Q2, Q3
            written, kinds, rest = stamps.kind != "", ["Y", "Q", "M"], [main]
            partial = ~written
            partial[partial] = main[partial].where(parse_part)
        above = stamps[latest(written)[partial]]
        years = np.where(np.isin(above.kind, kinds), above.year, -1).astype(int)
        found = map(cache(self._within), years, *(cells[partial] for cells in rest))
        stamps[partial] = np.fromiter(found, STAMP)
        return stamps, bool(np.isin(stamps.kind[~written], [*"QMD"]).any())

    def _within(self, year: int, text: str, day: str | None = None) -> Stamp:
        kind, part = parse_part(text) or (self.numbered or "M", _small(text))
        if year < 0 or not (self.parts or (parse_part(text) and kind != "A")):
            return NO_TIME
        if kind == "W":
            with suppress(ValueError):
                monday = dt.date.fromisocalendar(year, part, 1)
                return Stamp("D", monday.year, monday.month, monday.day)
        if day is not None:
            return (kind == "M" and parse_time(f"{year}-{part}-{day}")) or NO_TIME
        doubt = 0 if self.numbered or parse_part(text) else Doubt.MONTH_OR_QUARTER
        known = 0 < part <= PARTS_IN_YEAR.get(kind, kind == "A")
        return Stamp(kind, year, part, 1, doubt) if known else NO_TIME


def find_axes(table: Table, columns: list[Profile], named: Any = None) -> list[Axis]:
    """The calendar axes, or failing those the numeric ones, or a named column's."""
    columns = columns[:SAMPLE_COLUMNS]
    axes = []
    for column in [named] if named else columns if len(columns) > 1 else []:
        numbers = [*filter(is_number, column.cells)]
        if parser := _calendar(column, numbers, columns, named=bool(named)):
            variety = len(set(column.read(parser)))
            untold = bool(column.heading) and not column.unit
            axis = Axis(column, parser, variety, untold and len(numbers) > variety / 2)
            axes.append(_with_parts(axis, columns, table))
    if not named:  # a year or two under no telling heading may be in footnotes
        few = min(2, max((len(c.cells) for c in columns), default=0) / 4)
        axes = [
            a for a in axes if a.parts or a.source.unit or len(a.source.cells) > few
        ]
    elif not axes:
        return [Axis(named, parse_count if named.read(parse_count) else parse_time)]
    if axes or len(columns) < 2:
        return axes
    axes = [*filter(None, map(_counted, columns))]
    return [axis for axis in axes if axis.source.unit] or axes


def _calendar(
    column: Profile, numbers: list[str], columns: list[Profile], *, named: bool
) -> Parser | None:
    unit, stamps = column.unit or named, column.read(parse_time)
    fractional = [t for t in numbers if re.fullmatch(r"\d{4}[.,]\d*[1-9]\d*", t)]
    fractions = len(fractional) > len(numbers) / 4
    years = [stamp.year for stamp in stamps]
    if any(stamp.kind != "Y" for stamp in stamps):  # 07.2021 is also a number
        steady = len(set(years)) == 1 or forms.count_like_years(years)
        plausible = unit or (column.leading and steady)
    else:
        plausible = named or unit in ("Y", "date") or _are_years(years, column, columns)
    if stamps and (len(numbers) < len(stamps) / 2 or (plausible and not fractions)):
        return parse_time
    quarters = [forms.parse_dotted_quarter] if fractions or unit == "Q" else []
    for parser in (forms.parse_packed, *quarters, forms.parse_dotted_month):
        most = (stamps := column.read(parser)) and len(stamps) >= 0.9 * len(numbers)
        if most and (unit or (column.leading and _advance_evenly(stamps))):
            return parser
    days = np.array(column.read(forms.parse_serial), STAMP).view(np.recarray)
    edges = (days.day == 1).all() or not forms.days_left(days).any()
    if len(days) and (unit in ("date", *"MQD") or (edges and len(np.unique(days)) > 2)):
        return forms.parse_serial
    return None


def _are_years(years: list[int], column: Profile, columns: list[Profile]) -> bool:
    """Without a heading to say so, years must be told from values near 2000."""
    beside = (c for c in columns if abs(c.position - column.position) == 1)
    bare = column.leading and not column.heading
    alone = len(set(years)) == 1 and (bare or any(c.mostly(parse_part) for c in beside))
    recent = all(1900 <= year <= 2100 for year in years)
    headed = bool(column.unit) and is_ordered(years)
    return forms.count_like_years(years) or (recent and (headed or alone))


def _advance_evenly(found: list[Stamp]) -> bool:
    stamps, kind = np.rec.array(found, STAMP), found[0].kind
    steps = abs(np.diff(stamps.year * PARTS_IN_YEAR.get(kind, 0) + stamps.part))
    even = kind == "D" or any((steps == n).sum() > len(steps) / 2 for n in (1, 3))
    return even and len(stamps) > 2 and is_ordered(forms.sort_keys(stamps))


def _with_parts(axis: Axis, columns: list[Profile], table: Table) -> Axis:
    """Join a column of years to the columns that hold its months and days."""
    stamps, found = axis.source.read(axis.parser), []
    if any(stamp.kind != "Y" for stamp in stamps):
        return axis
    repeated = len(set(stamps)) < len(stamps)
    for column in columns:
        j, unit, numbers = column.position, column.unit, column.mostly(_small)
        several = repeated or len(column.cells) > 1.5 * len(stamps)
        period = "period" in folded(column.heading) or not column.heading
        # One row a year: "Peak month" or "Class" describes the year, and is no time.
        plainly = unit in ("M", "Q") and len(column.heading.split()) == 1
        # AGO and MAR are also the codes of countries.
        coded = not unit and re.search(r"code|country|iso", folded(column.heading))
        if column is axis.source or coded or not (several or plainly or period):
            continue
        beside = abs(j - axis.source.position) == 1
        if named := column.mostly(parse_part):
            found.append((-len(set(named)), j, ""))
        elif unit in ("M", "Q") and sum(n <= 12 for n in numbers) > len(numbers) / 2:
            found.append((-len(set(numbers)), j, unit))
        elif unit == "W" and several and len(set(numbers)) > 1:
            found.append((0, j, unit))
        elif numbers and period and beside and several and _cycle(numbers):
            found.append((-len(set(numbers)), j, ""))
    if not found:
        return axis
    _, j, unit = min(found)
    days = [c.position for c in columns if c.unit == "D" and c.counts_parts]
    axis = replace(axis, parts=(j,) if unit == "W" else (j, *days[:1]), numbered=unit)
    sample, _ = axis.stamps(table, table.filled[:SAMPLE_ROWS])
    return replace(axis, variety=len(set(sample.tolist()) - {NO_TIME}))


def _cycle(numbers: list[int]) -> bool:
    """Whether numbers run through the quarters or months of a year, up or down."""
    top, steps = max(numbers), abs(np.diff(numbers))
    steady = top <= 12 and np.isin(steps, (1, top - 1)).sum() >= 0.7 * len(steps)
    return bool(steady) and (top in (4, 12) or len(set(numbers)) == len(numbers))


def _counted(column: Profile) -> Axis | None:
    """A time that is a plain number: an age, a step 1, 2, 3, or 2021.25."""
    times = [stamp.year for stamp in column.read(parse_count)]
    if len(times) < 2 or (column.unit in ("Q", "M", "D") and any(t % 1 for t in times)):
        return None  # q is also a rate of mortality
    distinct = list(dict.fromkeys(times))
    if 1 < len(distinct) <= 0.6 * len(times) and times[:2] == distinct[:2]:
        times = distinct  # the same times for each of several series
    steps = {round(b - a, 2) for a, b in pairwise(times)}
    in_years = 1500 <= min(times) <= max(times) <= 2200 and max(map(abs, steps)) <= 0.5
    even = steps in ({1}, {-1}) or (in_years and len(steps) <= 2)
    # "Index" may be a price index, and a corner such as Age\Duration heads no values.
    counter = folded(column.heading) in ROW_COUNTERS and min(times) <= 1
    unnamed = counter or not column.heading or "\\" in column.heading
    # "Average age" may well head the values, so a heading alone is not enough.
    regular = is_ordered(times) or max(times) - min(times) == len(times) - 1
    foremost = column.leading and (column.unit == "Y" or (unnamed and even))
    found = foremost or (column.unit and regular)
    return Axis(column, parse_count, len(times)) if found else None
