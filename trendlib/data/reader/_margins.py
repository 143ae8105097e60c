"""Decide whether a row without a time is a title, a total, a note or a mistake."""

import math
import re
from typing import Any

import numpy as np

from ..._times import FORMS, LONGEST_CELL, MONTHS, folded, parse_part
from ._axes import Axis
from ._errors import SAMPLE_ROWS, ReadError, quoted
from ._numerals import is_missing, is_number, resembles_number
from ._records import HEADING, NOTE, TIMELESS, TOTAL, Extract
from ._stamps import is_datum
from ._table import Cells, Row, Table, cell
from ._words import NOTE_OPENING, is_summary, time_unit
from ._workbook import UNCALCULATED, uncalculated

UNITS = re.compile(r"(\W{0,3}000s?\W? ?)+")  # thousands, as in ($000)


def is_garbled(text: str) -> bool:
    """Figures with no words, as when a row of data has lost its delimiter."""
    if len(text) > LONGEST_CELL or NOTE_OPENING.match(text := folded(text)):
        return False
    words = [word for word in re.findall(r"[^\W\d]+|=", text) if word not in MONTHS]
    letters = "".join(w for w in words if len(w) != 4 or not {w[:3], w[1:]} & {*MONTHS})
    figures = sum(map(str.isdigit, text))
    return figures > 1 and len(letters) < 3 and not {"=", "to"} & {*words}


def unknown_time(i: int, label: str) -> ReadError:
    if not label:
        remedy = 'Fill in the time, label the row "Total" if it is one, or delete it.'
        return ReadError(f"Row {i + 1} has a value but no time. {remedy}")
    cause = f"{quoted(label)} in row {i + 1} is not a time in a known form."
    if re.fullmatch(r"\d{1,3} ?(\+|(-|–|to) ?\d{1,3}( years)?)|(<|Under) ?\d.*", label):
        return ReadError(f"{cause} If it is a group of ages, write its middle age.")
    return ReadError(f"{cause} Write it like {FORMS}, or delete the row.")


def second_table(i: int, text: str) -> ReadError:
    cause = f"{quoted(text)} in row {i + 1} seems to head a second table."
    return ReadError(f"{cause} Keep one table in the file, or delete the row.")


def two_tables(start: int, i: int, text: str) -> ReadError:
    cause = f"A table starts in row {start + 1}, and {quoted(text)} in row {i + 1}"
    return ReadError(f"{cause} heads a second table. Save each in a file of its own.")


def check_one_table(table: Table) -> None:
    """A heading that returns with other numbers in it, between runs of data."""
    rows = table.filled[:SAMPLE_ROWS]
    data = np.flatnonzero(table.at(rows, 0).where(is_datum))
    if len(data) < 4:
        return
    above = {row[0]: row for i in rows[: data[0]] if (row := table.row(i, 50))[0]}
    for i in np.delete(rows[: data[-1]], data[:-1])[data[0] :]:
        pair = (row := table.row(i, 50)), above.get(row[0], row)
        if pair[0] != pair[1] and all(any(map(is_number, one)) for one in pair):
            raise two_tables(rows[0], i, row[0])


@np.errstate(all="ignore")
def ends_in_total(cells: Cells, *, mean: bool = True) -> bool:
    """Whether the last number is the others' sum or mean, to the digits shown."""
    inverse, numerals, text = cells.distinct.inverse, cells.numerals, cells[-1]
    counts = np.bincount(inverse[:-1], minlength=len(numerals))
    counts[np.isnan(numerals["."]) & np.isnan(numerals[","])] = 0
    for mark in ".," if counts.sum() > 1 else ():
        target, added = numerals[mark][inverse[-1]], numerals[mark] * counts
        added = added[counts > 0].sum()
        decimals = len(re.sub(r"\D", "", text.partition(mark)[2]))
        rounding = 0.5001 * 10.0**-decimals / (100 if "%" in text else 1)
        results = (added, added / counts.sum()) if mean else (added,)
        if target and any(math.isclose(target, r, abs_tol=rounding) for r in results):
            return True
    return False


def skip_margins(
    extract: Extract, axis: Axis, data: Any, rows: Any, heading: Row, columns: list[int]
) -> None:
    """Say why each of `rows`, which have no time, can go. `columns` hold the values."""
    table, body, totals_tried = extract.table, range(data[0], data[-1] + 1), 0
    for i in map(int, rows):
        label, total = axis.label(row := table.row(i)), False
        values = [text for j in columns if not is_missing(text := cell(row, j))]
        if not label and i >= body.stop and any(map(is_number, values)):
            totals_tried += 1
            column = np.append(data[extract.skipped[data] == 0], i), columns[0]
            total = totals_tried < 3 and ends_in_total(table.at(*column))
        repeated = len(row) == len(heading) and all(map(_alike, row, heading))
        extract.skipped[i] = (
            TOTAL if total else _reason(i, row, label, values, body, repeated)
        )


def _alike(one: str, other: str) -> bool:
    return folded(one) == folded(other)


def _reason(i: int, row: Row, label: str, values: Row, body: range, heads: bool) -> int:
    whole, numbers = " ".join(filter(None, row)), any(map(is_number, values))
    if UNCALCULATED in label:
        raise uncalculated(f"row {i + 1}")
    units, near = UNITS.fullmatch(whole), body.start - 1 <= i <= body.stop
    harmless = numbers or units or time_unit(label) or (not label and is_number(whole))
    if near and not harmless and is_garbled(whole):
        raise ReadError(
            f"{quoted(whole)} in row {i + 1} does not split into a time and a value. "
            "Write it like the other rows, or delete it."
        )
    if heads or (units and i < body.start):
        return HEADING
    if is_summary(label) or (not label and any(map(is_summary, row))):
        return HEADING if i < body.start and not values else TOTAL
    if i in body and values:
        figures = any(map(resembles_number, values))
        raise unknown_time(i, label) if figures else second_table(i, values[0])
    if numbers and not (NOTE_OPENING.match(folded(label)) or len(label) > 24):
        botched = re.match(r"[^(]*\d", label) or parse_part(label)
        if botched or i == body.stop or (not label and i >= body.start - 1):
            raise unknown_time(i, label)
        if i >= body.start - 1:
            return TIMELESS
    return HEADING if i < body.start else NOTE
