"""The usual layout: a row for each time, and a column for each series."""

import re
from collections.abc import Collection
from typing import Any

import numpy as np

from ..._times import parse_time
from ._axes import Axis
from ._body import Body
from ._columns import find_named, is_counter
from ._errors import ReadError, quoted
from ._long import Labels, check_one_series
from ._margins import ends_in_total, second_table, skip_margins, unknown_time
from ._numerals import is_number, resembles_number
from ._records import TOTAL, Extract
from ._stamps import OPEN_END, parse_count, sort_keys
from ._table import Cells, cell, first, latest
from ._words import is_summary, label_key
from ._workbook import UNCALCULATED

THOUSANDS, HUNDREDS = re.compile("[1-9]"), re.compile(r"\d{3}(\.\d+)?")


def find_data(extract: Extract, axis: Axis, rows: np.ndarray) -> tuple[Any, Any, Any]:
    """The rows of data, their times, and the other rows. A date alone is a note."""

    def has_value(i: int) -> bool:
        texts = (t for j, t in enumerate(extract.table.row(i)) if j not in axis.columns)
        return any(resembles_number(text) or text == UNCALCULATED for text in texts)

    stamps, extract.carried = axis.stamps(extract.table, rows)
    _carry_times(extract, axis, rows, stamps)
    if not (timed := stamps.kind != "").any():
        labels = ((i, axis.label(extract.table.row(i))) for i in rows[::-1])
        raise unknown_time(*next((pair for pair in labels if pair[1]), (rows[-1], "")))
    data = rows[timed]
    runs = np.cumsum(np.diff(data, prepend=data[0]) > 1)
    start, stop = (next(filter(has_value, way), way[0]) for way in (data, data[::-1]))
    timed[timed] = (runs >= runs[data == start]) & (runs <= runs[data == stop])
    if extract.options.where:
        extract.row_times = np.zeros(len(extract.table))
        extract.row_times[rows] = sort_keys(stamps)
    return rows[timed], stamps[timed], rows[~timed]


def _carry_times(extract: Extract, axis: Axis, rows: np.ndarray, stamps: Any) -> None:
    """A pivot table writes a time once, with labels beside it that recur each time."""
    table, beside = extract.table, max(axis.columns) + 1
    blank = ~np.any([table.at(rows, j).filled for j in axis.columns], axis=0)
    source, timed = latest(~blank), stamps.kind != ""
    blank &= timed[source] & (table.widths[rows] > beside + 1)
    labels = table.at(rows[blank], beside)
    blank[blank] = fit = labels.filled & ~labels.where(is_summary)
    repeats = fit.sum() - len(labels[fit].distinct.texts)
    if repeats >= max(1, (timed.sum() - 1) / 2):
        stamps[blank] = stamps[source[blank]]


def read_down(extract: Extract, axis: Axis, other_times: Collection[int]) -> Extract:
    table, wanted = extract.table, extract.options.column
    rows, stamps, margins = find_data(extract, axis, table.filled)
    body = Body(extract, rows, axis.columns, other_times)
    heading, corner = body.heading, axis.label(body.heading)
    extract.label = lambda i, _: axis.label(table.row(i))
    extract.time_name = None if axis.parts else " ".join(corner.split()) or None
    inside = margins[(rows[0] < margins) & (margins < rows[-1])]
    for i in inside[table.at(inside, axis.columns[0]).where(corner.__eq__)]:
        words = [*filter(None, table.row(i))]
        if corner and words[1:] and not wanted and words != [*filter(None, heading)]:
            raise second_table(i, corner)
    # Which series comes before which column, so the likeliest column stands in.
    column = find_named(wanted, body.names, body.above)
    for j in body.candidates[:1] if column is None else [column]:
        extract.take(body.rows, j, stamps[body.kept])
        check_one_series(extract, heading, body.cells.keys() - {j})
    column = body.choose()
    skip_margins(extract, axis, rows, margins, heading, [column])
    # A first row of data whose time is botched must not pass for the heading.
    names = [label_key(cell(heading, j)) for j in body.numeric]
    years = axis.parser is parse_count and all(map(parse_time, names))
    counted = (years or is_counter(names)) and (len(names) > 1 or names == ["0"])
    nameless = not (corner or counted) and all(map(is_number, names))
    if is_number(cell(heading, column)) and (nameless or re.search(r"\d", corner)):
        raise unknown_time(next(i for i in margins if table.row(i) == heading), corner)
    if table.widths.max() > column + 1:
        _check_beside(extract, table.at(body.rows, column + 1), body)
    _drop_summary_row(extract, body.cells)
    labels = body.cells.keys() - {*body.numeric, *other_times}
    _note_changing_label(extract, sorted(j for j in labels if j < column)[:20])
    oldest = extract.stamps.year.argmax()
    if OPEN_END.search(extract.label(extract.rows[oldest], column)):
        note = f"{extract.time(oldest)} is an open group, and stands at its first age."
        extract.notes.append(note)
    if axis.numbered == "W":
        extract.notes.append("Each week is dated by its Monday in the ISO calendar.")
    return extract


def _check_beside(extract: Extract, beside: Cells, body: Body) -> None:
    """A number, or its last three digits, can slip into the next column."""
    cells, numbers = extract.cells, beside.where(is_number)
    worded = extract.columns[0] + 1 in body.cells.keys() - {*body.numeric}
    if worded and (slipped := numbers & ~cells.filled).any():
        raise ReadError(
            f"The cell in {extract.place(slipped)} is empty, and a number stands among "
            "the text beside it. Move the number, or write NA."
        )
    commas = extract.table.delimiter == ","
    if commas and numbers.any() and cells[~numbers].where(HUNDREDS.fullmatch).any():
        split = cells.where(THOUSANDS.fullmatch) & beside.where(HUNDREDS.fullmatch)
        if split[k := first(split)]:
            raise ReadError(
                f'"{cells[k]},{beside[k]}" in row {extract.rows[k] + 1} may be one '
                "number split at its comma. Put it in quotation marks, or write "
                f"{cells[k]}.0 if these are two numbers."
            )


def _drop_summary_row(extract: Extract, cells: dict[int, Cells]) -> None:
    """A last row may carry a time and still be labelled as the total."""
    last = extract.table.row(extract.rows[-1])
    labels = [j for j in cells if j != extract.columns[0] and is_summary(cell(last, j))]
    once = any(cells[j].where(last[j].__eq__).sum() == 1 for j in labels)
    if once and ends_in_total(extract.cells):
        extract.skipped[extract.rows[-1]] = TOTAL
        extract.keep(slice(-1))


def _note_changing_label(extract: Extract, columns: list[int]) -> None:
    """North until 2020 and South from 2021 repeat no period, yet may be two series."""
    for j in columns:
        rows = extract.rows[extract.table.at(extract.rows, j).filled]
        labels = Labels("", extract.table.at(rows, j))
        changes = np.flatnonzero(np.diff(labels.ids)) + 1
        if 0 < len(changes) < min(4, len(extract.rows) - 1):
            before, after = map(quoted, labels.cells[[0, changes[0]]])
            return extract.notes.append(
                f"Column {j + 1} changes from {before} to {after} in row "
                f"{rows[changes[0]] + 1}. Check that the rows are all one series."
            )
