"""Work out how a table is laid out, and take one series from it."""

import numpy as np

from ._across import read_across, read_grid, times_along
from ._axes import Axis, Profile, find_axes, profiles
from ._columns import HEADING_ROWS, find_named, no_such_column, unique_names
from ._down import read_down
from ._errors import MOST_SERIES, ReadError, ask
from ._margins import check_one_table
from ._numerals import resembles_number
from ._records import NONE, Extract, Options
from ._stamps import NO_TIME, parse_count
from ._table import Table, first
from ._timeline import arrange
from ._untimed import read_untimed
from ._words import label_key, time_unit

MOST_AXES = 4


def read_table(table: Table, options: Options) -> Extract:
    if not len(table.filled):
        raise ReadError("The file is empty. Check that it is the one you meant.")
    check_one_table(table)
    columns = [] if options.time == NONE else profiles(table)
    names = unique_names({column.position: column.heading for column in columns})
    axes = find_axes(table, columns)
    if options.time not in (None, NONE):
        top = [table.row(i, MOST_SERIES) for i in table.filled[:HEADING_ROWS]]
        if (position := find_named(options.time, names, top)) is None:
            choices = [names[axis.columns[0]] for axis in axes] or [*names.values()]
            along = _is_two_way(Extract(table, options), columns, axes)
            raise no_such_column(options.time, "time", [] if along else choices)
        chosen = find_axes(table, columns, columns[[*names].index(position)])
    elif columns and (extract := _two_way(Extract(table, options), columns, axes)):
        return arrange(extract)
    elif not axes:
        return arrange(read_untimed(Extract(table, options)))
    else:
        axes = _not_fixed(table, columns, axes, names, options)
        chosen = _likely(axes, names, options)
    taken = {j for axis in axes if not axis.by_look for j in axis.columns}
    if any(len(axis.columns) > 1 or axis.parser is not parse_count for axis in axes):
        taken |= {column.position for column in columns if column.counts_parts}
    # Columns such as "Start" and "End" need no choice if they give the same series.
    readings = (arrange(read_down(Extract(table, options), a, taken)) for a in chosen)
    try:
        if len(chosen) <= MOST_AXES:
            extract = next(readings)
            if all(extract.series.equals(other.series) for other in readings):
                return extract
    except ReadError as error:
        if len(chosen) == 1 or error.option in ("column", "where"):
            raise
    row = first(table.rows_with(table.mark(resembles_number))) + 1
    choices = [names[a.columns[0]] for a in sorted(chosen, key=lambda a: a.by_look)]
    cause = f"Several columns could give the time from row {row} on."
    raise ask(cause, "time", choices)


def _two_way(
    extract: Extract, columns: list[Profile], axes: list[Axis]
) -> Extract | None:
    """A grid, or times along a row unless a column gives them too."""
    table = extract.table
    if (grid := read_grid(extract, columns)) or not (along := times_along(table)):
        return grid
    at, places = along
    years = map(label_key, table.row(at)[places[0] :])
    if not axes or axes[0].parser is parse_count:  # a year's column, down the ages
        ages = columns[0].position < places[0] and columns[0].read(parse_count)
        if ages and label_key(str(extract.options.column)) in years:
            return read_down(extract, Axis(columns[0], parse_count), ())
    for axis in axes:
        inside, counted = axis.columns[0] in places, axis.parser is parse_count
        if inside and (counted or time_unit(table.row(at, 1)[0])):
            continue  # values near 2000, in a grid with a column for each year
        if counted and axis.source.unit in ("M", "Q"):
            continue
        down, _ = axis.stamps(table, np.arange(min(at + 50, len(table))))
        below = set(down[at + 1 :].tolist()) - {NO_TIME}
        if len(below) > 1 or (inside and below and len(places) == 2):
            return None
    return read_across(extract, at)


def _is_two_way(extract: Extract, columns: list[Profile], axes: list[Axis]) -> bool:
    try:
        return _two_way(extract, columns, axes) is not None
    except ReadError:
        return True


def _not_fixed(
    table: Table,
    columns: list[Profile],
    axes: list[Axis],
    names: dict[int, str],
    options: Options,
) -> list[Axis]:
    """Once `where` has fixed the year, the ages beside it are the times."""
    fixed = {find_named(wanted, names) for wanted in options.where}
    if not fixed and all(axis.variety == 1 for axis in axes):  # a table of one year
        dated = {j for axis in axes for j in axis.columns}
        ages = find_axes(table, [c for c in columns if c.position not in dated])
        return [axis for axis in ages if axis.source.unit == "time"] or axes
    others = [column for column in columns if column.position not in fixed]
    if len(others) < 2 or not all(fixed.issuperset(axis.columns) for axis in axes):
        return axes
    if axes := find_axes(table, others):
        return axes
    cause = "The rows that where keeps share one time, so another column must give it."
    raise ask(cause, "time", [names[column.position] for column in others][:-1])


def _likely(axes: list[Axis], names: dict[int, str], options: Options) -> list[Axis]:
    """Leave out a column that another option names, or that hardly varies."""
    for wanted in (options.column, *options.where):
        if len(axes) > 1:
            axes = [a for a in axes if a.columns[0] != find_named(wanted, names)]
    most = max(axis.variety for axis in [a for a in axes if not a.by_look] or axes)
    axes = [axis for axis in axes if axis.variety > most / 2] or axes
    # Values can run 2001, 2002, 2003 too; a heading then tells which are years.
    told = [axis for axis in axes if not axis.by_look]
    return told if len(names) == 2 and len(told) == 1 else axes
