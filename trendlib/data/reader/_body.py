"""The columns of a table's rows of data, and which of them may be the values."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np

from ..._times import folded
from ._columns import (
    HEADING_ROWS,
    choose,
    holds_values,
    is_counter,
    shortlist,
    unique_names,
)
from ._errors import MOST_SERIES, ReadError, quoted
from ._long import select
from ._numerals import is_number
from ._records import Extract
from ._stamps import is_datum
from ._table import Cells, Row, Table, cell
from ._words import NOTE_OPENING, ROW_COUNTERS, time_unit

VALUE_HEADINGS = {"value", "obs_value", "obsvalue", "valeur", "wert"}


class Body:
    """`rows` are those that `where` keeps, and `cells` what each column has in them."""

    def __init__(
        self,
        extract: Extract,
        rows: np.ndarray,
        times: Sequence[int],
        but: Collection[int],
    ) -> None:
        table, self.extract = extract.table, extract
        above = table.filled[table.filled < rows[0]][-HEADING_ROWS:]
        self.above = [table.row(i) for i in above]
        cells = self._filled(rows, times)
        numeric = [j for j, texts in cells.items() if holds_values(texts)]
        numeric = [j for j in numeric if j not in but] or numeric
        extract.neighbours = [cells[j] for j in numeric]
        self.heading = _heading(self.above, times, numeric or [*cells])
        check_widths(table, rows, self.heading, times)
        others = {*cells, *range(len(self.heading[:MOST_SERIES]))} - {*times}
        self.names = unique_names({j: cell(self.heading, j) for j in sorted(others)})
        self.kept, named = select(extract, rows, self.heading)
        self.rows = rows[self.kept]
        self.cells = self._filled(self.rows, [*times, *named]) if named else cells
        self.numeric = [j for j in numeric if j in self.cells]
        self.candidates = self._likeliest(bool(times)) or [*self.cells][:1]

    def _filled(self, rows: np.ndarray, but: Collection[int]) -> dict[int, Cells]:
        table, wanted, columns = self.extract.table, self.extract.options.column, {}
        for j in shortlist(table.widths[rows].max(), wanted, self.above):
            rows = rows[table.widths[rows] > j]  # one long row must not slow them all
            if j not in but:
                cells = table.at(rows, j)
                columns[j] = cells[~cells.missing]
        return {j: cells for j, cells in columns.items() if len(cells)}

    def _likeliest(self, timed: bool) -> list[int]:
        """Counters and codes come last, or not at all if the heading is plain."""
        found = self.numeric
        names = {j: folded(cell(self.heading, j)) for j in found}
        samples = {j: list(self.cells[j][:200]) for j in found}
        codes = {j for j in found if is_counter(samples[j])}
        numbered = 0 in codes and names[0] in ROW_COUNTERS - {"index", "n"}
        if timed and numbered and len(found) > 1:
            found = found[1:]
        values = [j for j in found if names[j] in VALUE_HEADINGS]
        varying = (j for j in found if self.cells[j].where(samples[j][0].__ne__).any())
        if timed and len(values) == 1 < len(found) and [*varying] == values:
            return values
        codes |= {j for j in found if len(set(samples[j])) <= len(samples[j]) / 2}
        codes |= {j for j in found if time_unit(names[j]) == "date"}
        labels = {j for j in found if not any(map(is_number, samples[j]))}  # P1, P2
        return sorted(found, key=lambda j: (j in labels, j not in values, j in codes))

    def choose(self) -> int:
        place = f"from row {self.rows[0] + 1} on"
        return choose(self.extract, self.names, self.candidates, place, self.above)


def _heading(above: Sequence[Row], times: Sequence[int], values: list[int]) -> Row:
    """The row that names the columns, among titles, units and other notes."""

    def fill(row: Row) -> int:
        return sum(bool(cell(row, j).strip("-=_: ")) for j in values)

    def words(row: Row) -> int:
        return len({text for j in values if not is_number(text := cell(row, j))})

    named = [row for row in above if fill(row)]
    for row in reversed(named) if times else ():
        if time_unit(cell(row, times[0])) and not is_datum(cell(row, values[0])):
            return row
    fullest = max(map(fill, named), default=0)
    named = [row for row in named if fill(row) == fullest]
    if not named or named[-1] is not above[-1]:
        return named[0] if named else ()  # a list of properties opens with the title
    while times and len(named) > 1 and not cell(named[-1], times[0]):
        named.pop()  # units, under the names
    if words(named[-1]) or (times and time_unit(cell(named[-1], times[0]))):
        return named[-1]
    for row in reversed(named):  # past codes and weights
        if words(row) == len(values) > 1 and not NOTE_OPENING.match(folded(row[0])):
            return row
    return named[-1]


def check_widths(
    table: Table, rows: np.ndarray, heading: Row, but: Collection[int]
) -> None:
    """An unquoted 1,234 or 1,5 spills into the next cell and shifts the rest."""
    narrowest = table.widths[rows].min()
    width = len(heading) or narrowest
    for i in rows[table.widths[rows] > width] if table.delimiter == "," else ():
        row = table.row(i)
        if len(row) == narrowest and not any(row[width:]):
            continue
        for j, (left, right) in enumerate(pairwise(row)):
            split = left[-1:].isdigit() and right[:1].isdigit()
            if split and j not in but and (heading or re.match(r"\d{3}\b", right)):
                raise ReadError(
                    f"Row {i + 1} has {len(row)} cells where {width} are expected, so "
                    f"{quoted(f'{left},{right}')} may be one number split at its "
                    "comma. Put such numbers in quotation marks, or give every "
                    "column a heading."
                )
