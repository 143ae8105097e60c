"""Values without times, which count as 1, 2, 3 in the order written."""

import re

import numpy as np

from ..._times import FORMS, folded, parse_time
from ._body import Body
from ._errors import MOST_SERIES, SAMPLE_ROWS, TWO_COLUMNS, ReadError, ask, quoted
from ._long import Labels, which_series
from ._margins import ends_in_total, is_garbled, two_tables
from ._numerals import is_missing, is_number, parse_number, resembles_number
from ._records import HEADING, NO_VALUE, NONE, NOTE, TOTAL, Extract
from ._stamps import is_datum, parse_count
from ._table import Row, Table, cell, first, is_ordered
from ._words import NOTE_OPENING, is_summary, time_unit
from ._workbook import UNCALCULATED

FAILED = re.compile(r"#+|#[A-Z/0]+[!?]|[-+]?(inf|infinity|∞)", re.I)
COUNTED = "The file gives no times, so the values count as 1, 2, 3, … in its order."
COUNT_THEM = {NONE: "to count the values as 1, 2, 3 in the order written"}


def _is_value(text: str) -> bool:
    """A number, or what stands in the place of one and must be refused."""
    if is_number(text) or text == UNCALCULATED or FAILED.fullmatch(text):
        return True
    if " " in text:
        return is_garbled(text) and not (parse_time(text) and re.search("[A-Z]", text))
    return resembles_number(text) and "=" not in text and not NOTE_OPENING.match(text)


def _is_wordy_value(row: Row, beside: Row) -> bool:
    """Whether "about 120" next to 125 is a value, which "Claims 2021" is not."""
    if len(row) != 1 or len(row[0]) > 24 or NOTE_OPENING.match(folded(row[0])):
        return False
    figures = re.findall(r"\d[\d.,]*", row[0])
    if len(figures) != 1 or re.fullmatch(r"(19|20)\d\d|1,?000|100", figures[0]):
        return False
    both = (parse_number(text) or (np.nan, 0) for text in (*figures, cell(beside, 0)))
    a, b = (abs(np.nan_to_num(number[0], nan=number[1])) for number in both)
    return 0 < a / 2 <= b <= 2 * a


def _is_marker(text: str) -> bool:
    """A lone x is a heading, and a row of dashes is a rule."""
    return is_missing(text) and text not in ("x", "X", "---")


def read_untimed(extract: Extract) -> Extract:
    table, sure = extract.table, extract.options.time == NONE
    data = table.rows_with(table.mark(_is_value))
    if not (numbers := table.mark(is_number).sum()):
        text = quoted(next(filter(None, table.row(table.filled[0]))))
        cause = f"No column of numbers was found; row {table.filled[0] + 1} starts with"
        raise ReadError(f"{cause} {text}. {TWO_COLUMNS}")
    # Words above a column of ages or dates mark a heading, such as Age, 1, 2, 3.
    leading = table.at(top := np.flatnonzero(data)[:SAMPLE_ROWS], 0)
    timed = leading.where(is_datum)
    worded = top[leading.filled & ~leading.missing & ~leading.where(_is_value) & ~timed]
    if timed.mean() > 0.5 and len(worded) and worded[0] < top[first(timed)]:
        data[worded[worded < top[first(timed)]]] = False
        for i in worded[data[worded] & (worded < top[timed][-1])]:
            if not is_summary(text := table.row(i, 1)[0]):
                raise two_tables(worded[0], i, text)
    start = first(data)
    extract.notes.append(COUNTED)
    extract.skipped[:start], extract.skipped[start:] = HEADING, NOTE
    if data.sum() == 1 and numbers > 2 and not extract.options.where:
        return _one_row(extract, start)
    # A total is a label with its figure. A label alone leaves the next row in doubt.
    totals = table.rows_with(table.mark(is_summary))
    totals &= table.rows_with(table.mark(re.compile(r"\d").search))
    totals[: start + 1] = False
    stop = len(table) - first((data & ~totals)[::-1])
    start -= start > 0 and _is_wordy_value(table.row(start - 1, 2), table.row(start, 2))
    if stop < len(table) and not totals[stop]:
        stop += _is_wordy_value(table.row(stop, 2), table.row(stop - 1, 2))
    while start and (row := table.row(start - 1)) and all(map(_is_marker, row)):
        start -= 1
    extract.skipped[start:stop], extract.skipped[totals] = NO_VALUE, TOTAL
    filled = table.widths[start:stop] > 0
    double_spaced = (data & ~totals).sum() > 3 and not (filled[1:] & filled[:-1]).any()
    counted = ~totals[start:stop] & (filled | (not double_spaced))
    body = Body(extract, np.arange(start, stop, dtype="i4")[counted & filled], (), ())
    if not sure and body.numeric:
        _check_no_times(extract, body)
    extract.take(body.rows, body.choose())
    extract.ticks = np.cumsum(counted, dtype=np.int32)[counted & filled]
    if extract.where:
        extract.ticks = np.arange(1, len(body.rows) + 1)
    elif (empty := counted & ~filled).any():
        extract.notes.append(
            f"An empty row, such as row {start + first(empty) + 1}, counts as a "
            "missing value. Delete it if it is not one."
        )
    if not sure and extract.ticks[-1] > 3 and ends_in_total(extract.cells, mean=False):
        last = f"{quoted(extract.cells[-1])} in row {body.rows[-1] + 1}"
        cause = f"{last} is the sum of the values above it. Delete it if it is a total."
        raise ask(cause, "time", {NONE: "to keep it"})
    return extract


def _one_row(extract: Extract, at: int) -> Extract:
    table, row = extract.table, extract.table.row(at, MOST_SERIES)
    start = next(j for j, text in enumerate(row) if _is_value(text) or _is_marker(text))
    for i in table.filled[table.filled < at][-1:]:
        if table.widths[i] > 2 and extract.options.time != NONE:
            raise _unknown_times(i, table.row(i)[-1])
    extract.name = " ".join(row[:start]) or f"row {at + 1}"
    extract.take(at, np.arange(start, table.widths[at], dtype=np.int32))
    extract.ticks = extract.columns - start + 1
    return extract


def _unknown_times(i: int, text: str) -> ReadError:
    cause = f"No times were found: {quoted(text)} in row {i + 1} is in no known form."
    return ask(f"{cause} Write any times like {FORMS}.", "time", COUNT_THEM)


def _check_no_times(extract: Extract, body: Body) -> None:
    """Row order stands in for time only if nothing else in the file could be time."""
    names, rows, wanted = body.names, body.rows, extract.options.column
    for j, cells in body.cells.items() if len(body.cells) > 1 else ():
        words = [text for text in cells[:200] if not is_number(text)]
        dated = time_unit(names[j]) in ("Y", "date") and names[j] != wanted
        worded = 2 * len(words) > len(cells[:200])
        if (worded and cells.where(cells[0].__ne__).any()) or (dated and not words):
            labels = Labels(names[j], extract.table.at(rows, j))
            text = words[0] if words else cells[0]
            # Labels in blocks are series, which counting would run together.
            if words and is_ordered(labels.ids) and 2 * len(labels.keys) <= len(rows):
                raise which_series(extract, [labels], slice(None))
            raise _unknown_times(rows[first(labels.cells.where(text.__eq__))], text)
    j, place = body.numeric[0], f"from row {rows[0] + 1} on"
    if len(body.cells) == 1:
        _check_not_interleaved(extract.table, j)
        if time_unit(names[j]) == "Y" and all(map(parse_time, body.cells[j][:200])):
            raise ReadError(f"There are years but no values {place}. {TWO_COLUMNS}")
    times = [stamp.year for text in body.cells[j][:200] if (stamp := parse_count(text))]
    itself = folded(str(wanted)) in (folded(names[j]), str(j + 1))
    years = len(times) > 1 and all(1500 <= time <= 2200 for time in times)
    ordered = len(set(times)) > 1 and is_ordered(times)
    if len(body.numeric) > 1 and not itself and (ordered or years):
        cause = f"The numbers in {quoted(names[j])}, {place}, may be times or values."
        raise ask(cause, "time", {names[j]: "for times"} | COUNT_THEM)


def _check_not_interleaved(table: Table, j: int) -> None:
    """Copying from a web page or a PDF can put times and values in one column."""
    texts = list(table.at(np.arange(min(400, len(table))), j))
    stamps = [(i, stamp) for i, text in enumerate(texts) if (stamp := parse_time(text))]
    years = [(i, s.year) for i, s in stamps if s.kind == "Y" and 1900 < s.year < 2100]
    found = [i for i, _ in stamps if not is_number(texts[i])]
    if len(found) < 2:
        triples = zip(years, years[1:], years[2:], strict=False)
        found = [a[0] for a, b, c in triples if b[1] - a[1] == c[1] - b[1] in (1, -1)]
        if not len(years) / 0.75 <= sum(map(bool, texts)) <= 3 * (len(found) + 2):
            return
    if found:
        cause = f"{quoted(texts[found[0]])} in row {found[0] + 1} is a time, but has"
        raise ReadError(f"{cause} no value beside it. {TWO_COLUMNS}")
