"""What the reader's stages hand to one another."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from ._errors import ReadError, quoted
from ._table import Cells, Table, first

NONE = "none"  # the value of `time` or `delimiter` for a file that has none
SPELLINGS = {"Y": "y a year yearly annual", "Q": "q quarter quarterly"}
SPELLINGS |= {"M": "m month monthly", "D": "d day daily"}
FREQUENCIES = {word: f for f, words in SPELLINGS.items() for word in words.split()}
ALLOWED = {
    "dayfirst": (True, False),
    "decimal": (".", ","),
    "frequency": tuple(SPELLINGS),
    "delimiter": (",", ";", "\t", "|", " ", ":", NONE),
}
REASONS = ["no value", "title or heading", "total or average", "note"]
REASONS += ["value without a time", "another series", "another frequency"]
NO_VALUE, HEADING, TOTAL, NOTE, TIMELESS, OTHER_SERIES, OTHER_FREQUENCY = range(7)


@dataclass
class Options:
    """The keywords of `read_series`, checked."""

    column: str | int | None
    where: Any
    frequency: str | None
    time: str | int | None
    sheet: str | int | None
    decimal: str | None
    dayfirst: bool | None
    missing: Any
    delimiter: str | None
    encoding: str | None

    def __post_init__(self) -> None:
        self.frequency = FREQUENCIES.get(str(self.frequency).lower(), self.frequency)
        for name, choices in ALLOWED.items():
            if (value := getattr(self, name)) not in (None, *choices):
                rule = f"{name} must be one of {', '.join(map(repr, choices))}"
                raise ReadError(f"{rule}, not {value!r}.", name, choices)
        for name in ("column", "time", "sheet"):
            setattr(self, name, _name_or_number(getattr(self, name), name))
        self.encoding = None if self.encoding is None else str(self.encoding)
        if self.missing is not None:
            markers = self.missing if _is_several(self.missing) else [self.missing]
            self.missing = {str(text).strip().casefold() for text in markers}
        where = {} if self.where is None else self.where
        if not isinstance(where, Mapping) or any(map(_is_several, where.values())):
            rule = 'where must give one label a column, as in {"Region": "North"}'
            raise ReadError(f"{rule}, not {where!r}.", "where")
        self.where = {_name_or_number(j, "where"): str(t) for j, t in where.items()}


def _is_several(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _name_or_number(value: Any, name: str) -> str | int | None:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, Integral) and not isinstance(value, bool) and int(value) > 0:
        return int(value)
    rule = f"{name} must be a name, or a number counting from 1"
    raise ReadError(f"{rule}, not {value!r}.", name)


class Extract:
    """The cells of one series, which each stage takes nearer to `series`."""

    name: str
    time_name: str | None = None
    corner = ""  # what stands before times that run along a row
    label: Any  # gives the time as written, from the row and column of a value
    neighbours: Iterable[Cells] = ()  # other values, which may show the decimal mark
    carried = False  # whether some year holds for the rows below it
    row_times: Any = None  # for each row of the table, if `where` needs them
    stamps: Any = None  # for each cell, unless the file has no times
    ticks: Any  # for each cell, its time as pandas counts it
    valued: np.ndarray
    frequency: str | None
    series: Any

    def __init__(self, table: Table, options: Options) -> None:
        self.table, self.options = table, options
        self.skipped = np.full(len(table), NO_VALUE, np.uint8)  # a reason for each row
        self.notes: list[str] = []
        self.where: dict[str, str] = {}
        self.choices: list[dict[str, str]] = []

    def take(self, rows: Any, columns: Any, stamps: Any = None) -> None:
        self.rows, self.columns = np.broadcast_arrays(rows, np.int32(columns))
        self.cells, self.stamps = self.table.at(rows, columns), stamps

    def keep(self, kept: Any) -> None:
        self.take(self.rows[kept], self.columns[kept], self.stamps[kept])

    def time(self, cell: Any) -> str:
        i, j = self.rows[first(cell)], self.columns[first(cell)]
        return f"{quoted(self.label(i, j))} in row {i + 1}"

    def place(self, cell: Any) -> str:
        k = first(cell)
        return f"row {self.rows[k] + 1}, column {self.columns[k] + 1}"
