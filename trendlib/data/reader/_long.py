"""Long tables, whose labels say which series each row belongs to."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from ..._times import folded
from ._columns import find_named, in_full, unique_names
from ._errors import (
    MOST_SERIES,
    SAMPLE_COLUMNS,
    ReadError,
    ask,
    listed,
    literal,
    quoted,
)
from ._numerals import is_number
from ._records import OTHER_SERIES, Extract
from ._stamps import sort_keys
from ._table import Cells, Row, cell, each, is_ordered, latest
from ._words import label_key, time_unit

PART_OF_YEAR = re.compile(r"(period|half|semester|hour)e?s?")


class Labels:
    """A column's labels, numbered in `ids` without regard to letter case."""

    def __init__(self, name: str, cells: Cells, times: Any = None) -> None:
        ids, self.keys = pd.factorize(each(label_key, cells.distinct.texts, object))
        self.name, self.cells, self.ids = name, cells, ids[cells.distinct.inverse]
        if cells.filled.all() or not cells.filled[0]:
            return
        # A pivot table writes a label on the first of its rows, and again on a new
        # page. Where blanks are few and would repeat times, they are a label too.
        ids = self.ids[source := latest(cells.filled)]
        once = np.diff(self.ids[cells.filled]).all() or cells.filled.mean() < 0.5
        if once or (times is not None and pd.Index(ids + 1j * times).is_unique):
            self.cells, self.ids = cells[source], ids


def _groups(ids: Any, columns: Iterable[Labels]) -> np.ndarray:
    """Split groups by labels, and number them in order of appearance."""
    for labels in columns:
        ids = pd.factorize(ids * len(labels.keys) + labels.ids)[0]
    return ids


def _series(columns: list[Labels], among: Any) -> list[dict[str, str]]:
    """Each combination of labels, the longest series first."""
    ids, places = _groups(0, columns)[among], np.arange(len(columns[0].ids))[among]
    _, firsts, sizes = np.unique(ids, return_index=True, return_counts=True)
    order = places[firsts[np.argsort(-sizes, kind="stable")[:MOST_SERIES]]]
    return [{labels.name: str(labels.cells[k]) for labels in columns} for k in order]


def _names(heading: Row) -> dict[int, str]:
    width = min(max(len(heading), SAMPLE_COLUMNS), MOST_SERIES)
    return unique_names({j: cell(heading, j) for j in range(width)})


def select(extract: Extract, rows: np.ndarray, heading: Row) -> tuple[Any, list[int]]:
    """Which of `rows` meet `where`, and the columns that it names."""
    where, kept, columns = extract.options.where, np.ones(len(rows), bool), {}
    if not where or not len(rows):
        return slice(None), []
    names = _names(heading)
    times = None if extract.row_times is None else extract.row_times[rows]
    for wanted, label in where.items():
        if (j := find_named(wanted, names, [heading])) is None:
            cause = f"No single column is called {quoted(str(wanted))}, as where asks."
            headings = listed(heading[:MOST_SERIES], "the file") or "missing"
            raise ReadError(f"{cause} The headings are {headings}.")
        labels = columns[j] = Labels(names[j], extract.table.at(rows, j), times)
        key = label_key(in_full(label, labels.cells.distinct.texts))
        kept &= (labels.keys == key)[labels.ids]
    extract.choices = _series([*columns.values()], slice(None))
    if not kept.any():
        row = "row with a time" if label in extract.table.texts else "row"
        raise ask(f"No {row} has {listed([where])}.", "where", extract.choices)
    extract.where = _series([*columns.values()], kept)[0]
    extract.skipped[rows[~kept]] = OTHER_SERIES
    return kept, [*columns]


def which_series(extract: Extract, columns: list[Labels], among: Any) -> ReadError:
    names = " and ".join(quoted(labels.name) for labels in columns)
    cause = f"The rows hold several series, which are told apart by {names}."
    if extract.time_name and any(time_unit(labels.name) for labels in columns):
        one = {extract.time_name: extract.label(extract.rows[-1], 0)}
        cause += f" To keep one time instead, put {literal(one)} in where."
    return ask(cause, "where", [extract.where | one for one in _series(columns, among)])


def _divides_years(name: str, numbers: list[str]) -> bool:
    """Keeping one month or half of each year would only thin the series out."""
    if (unit := time_unit(name)) in ("Q", "M"):  # unless they are months of development
        return all(int(number) <= 13 for number in numbers)
    return unit in ("W", "D", "date") or bool(PART_OF_YEAR.fullmatch(folded(name)))


def check_one_series(extract: Extract, heading: Row, others: Iterable[int]) -> None:
    """If times repeat, find the fewest of the `others` columns that explain it."""
    valued, markers = ~extract.cells.missing, extract.options.missing or ()
    if pd.Index(sort_keys(extract.stamps)[valued]).is_unique:
        return
    valued &= ~extract.cells.where(lambda text: text.casefold() in markers)
    times = pd.factorize(sort_keys(extract.stamps))[0] * 128
    times += extract.stamps.kind.astype("S1").view(np.uint8)

    def repeats(columns: Iterable[Labels]) -> int:
        return valued.sum() - len(pd.unique(_groups(times, columns)[valued]))

    if not (total := repeats([])):
        return
    # One repeat among many rows is a slip, unless two runs of rows meet there.
    names, usable, slip = _names(heading), {}, total < min(2, valued.sum() / 4)
    for j in sorted(j for j in others if j < SAMPLE_COLUMNS):
        cells = extract.table.at(extract.rows, j)
        numbers = [label_key(text) for text in cells[:200] if is_number(text)]
        if all(map(str.isdecimal, numbers)) and not _divides_years(names[j], numbers):
            labels = Labels(names[j], cells)
            if slip and not (
                is_ordered(labels.ids) and min(np.bincount(labels.ids)) > 2
            ):
                continue
            if 1 < len(labels.keys) <= (len(cells) / 2 if numbers else len(cells) - 1):
                usable[bool(numbers), len(labels.keys), j] = labels
    # A few repeats may be left, or a column of remarks would be drawn in to fix them.
    if repeats(usable.values()) > total / 10:
        return
    for rank in sorted(usable, reverse=True):
        if repeats(usable[other] for other in usable if other != rank) <= total / 10:
            del usable[rank]
    raise which_series(extract, [*usable.values()], valued)
