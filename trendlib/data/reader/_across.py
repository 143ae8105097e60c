"""Layouts with times along a row: year by month grids, and a series in each row."""

from collections.abc import Iterator, Sized
from typing import Any

import numpy as np

from ..._times import FORMS, PARTS_IN_YEAR, Doubt, folded, parse_part, parse_time
from ._axes import Axis, Profile
from ._body import check_widths
from ._columns import (
    choose,
    find_named,
    holds_values,
    no_such_column,
    shortlist,
    unique_names,
)
from ._down import find_data
from ._errors import SAMPLE_COLUMNS, SAMPLE_ROWS, ReadError, quoted
from ._long import check_one_series, select
from ._margins import skip_margins
from ._numerals import is_number
from ._records import HEADING, NO_VALUE, NOTE, OTHER_SERIES, TOTAL, Extract
from ._stamps import count_like_years, parse_all
from ._table import Row, Table, cell, first
from ._words import is_summary, time_unit

MOST_IN_GRID = 10_000_000


def _top(table: Table, parser: Any) -> Iterator[tuple[int, Row, dict[int, Any]]]:
    """Each row that could be a heading, with what the parser makes of its cells."""
    for i in np.flatnonzero(table.widths[:SAMPLE_ROWS] > 1).tolist():
        row = table.row(i, SAMPLE_COLUMNS)
        parsed = enumerate(map(parser, row))
        yield i, row, {j: found for j, found in parsed if found}


def _parts_along(table: Table, wanted: str | None) -> tuple[int, dict[int, Any]]:
    """The first row of months, or else of quarters, and their columns."""
    for at, row, parts in _top(table, parse_part):
        for kind in "Q" if wanted == "Q" else "MQ":
            found = {j: part for j, part in parts.items() if part[0] == kind}
            if len(set(found.values())) > 1:
                return at, found
        numbers = {j: int(t) for j, t in enumerate(row) if t.isdecimal() and len(t) < 5}
        kind, columns = "Q" if wanted == "Q" else "M", np.array([*numbers])
        if [*numbers.values()] == [*range(1, PARTS_IN_YEAR[kind] + 1)]:
            # A run-off triangle has the same heading, but its rows get ever shorter.
            below = range(len(table))[at + 1 : at + 30]
            lengths = {table.at(i, columns).where(is_number).sum() for i in below}
            if wanted or len(lengths - {0, len(numbers)}) < 2:
                return at, {j: (kind, number) for j, number in numbers.items()}
    return 0, {}


def read_grid(extract: Extract, profiles: list[Profile]) -> Extract | None:
    """A row for each year and a column for each month or quarter."""
    table, wanted = extract.table, extract.options.column
    at, parts = _parts_along(table, extract.options.frequency)
    if not parts:
        return None
    heading, start, last = table.row(at), min(parts), max(parts)
    extract.name, kind = f"{heading[start]} to {heading[last]}", parts[start][0]
    years = [c for c in profiles if c.position < start or c.unit == "Y"]
    years = [c for c in years if {stamp.kind for stamp in c.read(parse_time)} == {"Y"}]
    if not years:
        return None
    if wanted and folded(str(wanted)) != folded(extract.name):
        names = unique_names(dict(enumerate(heading)))
        if find_named(wanted, names, [*map(table.row, range(at + 1))]) is None:
            raise no_such_column(wanted, "column", [extract.name])
        return None  # one column of the grid, such as its averages
    axis = Axis(min(years, key=lambda column: column.unit != "Y"))
    wider = start - (parts[start][1] > 1), last + (parts[last][1] < PARTS_IN_YEAR[kind])
    for j in range(max(wider[0], 0), wider[1] + 1):
        text, whole = cell(heading, j), len(parts) == PARTS_IN_YEAR[kind]
        if text and not (whole or j in (*axis.columns, *parts) or parse_part(text)):
            _check_is_summary(text, f"row {at + 1}, column {j + 1}", "Jan or Q1")
    rows, stamps, margins = find_data(extract, axis, table.filled[table.filled > at])
    check_widths(table, rows, heading, axis.columns)
    extract.label = lambda i, j: f"{heading[j]} {axis.label(table.row(i))}"
    extract.skipped[: at + 1], extract.carried = HEADING, False
    skip_margins(extract, axis, rows, margins, heading, [*parts])
    kept, columns = select(extract, rows, heading)[0], np.array([*parts])
    _check_size(rows[kept], columns)
    k, n = np.nonzero(table.widths[rows[kept], None] > columns)
    extract.take(rows[kept][k], columns[n], stamps[kept][k])
    split = (extract.stamps.doubt == Doubt.MONTH_OR_SPLIT_YEAR) & (kind == "M")
    if (odd := split | (extract.stamps.kind != "Y")).any():
        cause = f"{extract.time(odd)} is not in a calendar year."
        raise ReadError(f"{cause} Give each row of the grid one.")
    return _with_parts(extract, [*parts.values()], n, heading, start)


def _check_size(rows: Sized, columns: Sized) -> None:
    """So many cells must repeat their times, and finding out how takes gigabytes."""
    if len(rows) * len(columns) > MOST_IN_GRID:
        cause = "The grid has far more cells than there are months in its years."
        raise ReadError(f"{cause} Keep one series, or give its labels in where.")


def _with_parts(
    extract: Extract, parts: Any, which: Any, heading: Row, start: int
) -> Any:
    """Turn the year of each cell of a grid into its month or quarter."""
    stamps, (kinds, numbers) = extract.stamps, map(np.array, zip(*parts, strict=True))
    stamps.kind, stamps.part, stamps.doubt = kinds[which], numbers[which], 0
    check_one_series(extract, heading, range(start))
    if ((numbers[:-1] == 12) & (numbers[1:] == 1)).any():
        raise ReadError(
            "January follows December in the grid, so the years may be financial "
            "years. Arrange it by calendar year, or list one month a row."
        )
    return extract


def _check_is_summary(label: str, place: str, forms: str) -> None:
    if not is_summary(label):
        cause = f"{quoted(label)} in {place} stands in place of a time."
        raise ReadError(
            f"{cause} Write one like {forms}, or delete it with its values."
        )


def times_along(table: Table) -> tuple[int, list[int]] | None:
    """The first row that is a run of times, and the first of their columns."""
    for i, row, stamps in _top(table, parse_time):
        numbers = {j for j, text in enumerate(row) if is_number(text)}
        mostly = len(stamps) >= 0.75 * len({*stamps, *numbers})
        if mostly and len(set(stamps.values())) > 1:
            years = (stamp.year for stamp in stamps.values())
            if count_like_years(years) or numbers.isdisjoint(stamps):
                return i, [*stamps]
    return None


def read_across(extract: Extract, at: int) -> Extract | None:
    """Times along row `at`; below them a series in each row, or the months of years."""
    table, heading = extract.table, extract.table.row(at)
    stamps = parse_all(parse_time, table.at(at, np.arange(len(heading), dtype="i4")))
    timed = stamps.kind != ""
    columns, stamps, start = np.flatnonzero(timed), stamps[timed], first(timed)
    extract.skipped[: at + 1], extract.skipped[at + 1 :] = HEADING, NOTE
    rows = at + 1 + np.flatnonzero(table.widths[at + 1 :] > start)
    rows = rows[select(extract, rows, heading)[0]]
    labels = [table.at(np.arange(len(table)), j) for j in range(min(start, 20))]
    listed = shortlist(len(rows), extract.options.column, (c[rows] for c in labels))
    values = {}
    for i in rows[listed].tolist():
        cells = table.at(i, columns[: np.searchsorted(columns, table.widths[i])])
        if cells.filled.any():
            values[i] = cells[~cells.missing]
    if not (series := [i for i, cells in values.items() if holds_values(cells)]):
        return None
    widest = table.widths[series].max()
    for j in np.setdiff1d(np.arange(widest), columns)[:SAMPLE_COLUMNS]:
        label = cell(heading, j)
        edge = any(map(str.isdigit, label)) or (not label and j == columns[-1] + 1)
        among_times = edge or start < j < columns[-1]
        if among_times and any(map(is_number, table.at(series, j))):
            _check_is_summary(label, f"row {at + 1}, column {j + 1}", FORMS)
    check_widths(table, np.array(series), heading, range(start))
    whole = {i: " ".join(table.row(i, start)).strip() for i in values}
    # A row is named by the first column that tells them all apart.
    apart = (c for c in labels if len({*c[series]} - {""}) == len(series))
    naming: Any = next(apart, whole)
    titles = {i: naming[i] for i in series}
    prefix = {"M": "M", "Q": "Q"}.get(time_unit(heading[0]) or "", "")
    named = {
        i: [parse_part(c[i]) or parse_part(prefix + c[i]) for c in labels]
        for i in values
    }
    parts = {i: p for i, found in named.items() for p in found if p and p[0] in "MQ"}
    unknown = [i for i in series if not (any(named[i]) or is_summary(whole[i]))]
    # AGO and MAR are also the codes of countries, which have other names beside them.
    coded = any(parse_part(text) or is_number(text) for text in titles.values())
    worded = start > 1 and not coded
    months = len(parts) > 1 and len(unknown) < (1 if worded else len(parts))
    names = unique_names(titles, "row")
    months &= find_named(extract.options.column, names, labels) is None
    if months and (stamps.kind == "Y").all():
        for i in unknown:
            _check_is_summary(whole[i], f"row {i + 1}", "Jan or Q1")
        extract.name = f"{whole[min(parts)]} to {whole[max(parts)]}"
        extract.label = lambda i, j: f"{whole[i]} {heading[j]}"
        extract.skipped[series], extract.skipped[[*parts]] = TOTAL, NO_VALUE
        _check_size(parts, columns)
        k, n = np.nonzero(columns[:, None] < table.widths[[*parts]])
        extract.take(np.array([*parts])[n], columns[k], stamps[k])
        _with_parts(extract, [*parts.values()], n, heading, start)
        extract.keep(np.argsort(extract.stamps, kind="stable"))
        return extract
    place = f"below the times in row {at + 1}"
    chosen = choose(extract, names, series, place, labels)
    extract.skipped[np.delete(rows, listed)] = extract.skipped[series] = OTHER_SERIES
    extract.neighbours = [values[i] for i in series]
    extract.label, extract.corner = lambda _, j: heading[j], " ".join(heading[:start])
    extract.take(chosen, columns, stamps)
    return extract
