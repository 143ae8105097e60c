"""A file's cells, held as numbers that point into a list of its texts.

A cell costs four bytes, and a rule runs once for each different text.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from operator import methodcaller
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..._times import PLAIN
from ._numerals import is_missing, parse_numbers

Row = Sequence[str]
BATCH = 1 << 20
SPACES = "".join(filter(str.isspace, map(chr, range(0x3001))))
trimmed = methodcaller("strip", f"{SPACES}\ufeff\u200b\u200e\u200f")


def cell(row: Row, column: int) -> str:
    return row[column] if column < len(row) else ""


def each(rule: Callable[[Any], Any], items: Any, dtype: Any = bool) -> np.ndarray:
    return np.fromiter(map(rule, items), dtype, len(items))


def first(mask: Any) -> int:
    """Where a mask first holds. A position stands for itself."""
    return int(mask.argmax() if np.ndim(mask) else mask)


def latest(mask: np.ndarray) -> np.ndarray:
    """For each place, the last one up to it at which `mask` holds, or else 0."""
    return np.maximum.accumulate(np.arange(len(mask), dtype=np.int32) * mask)


def commonest(numbers: np.ndarray) -> Any:
    inverse, distinct = pd.factorize(numbers)
    return distinct[np.bincount(inverse).argmax()]


def is_ordered(times: Any) -> bool:
    steps = np.diff(times)
    return bool((steps >= 0).all() or (steps <= 0).all())


class Distinct(NamedTuple):
    texts: np.ndarray  # in order of appearance, some perhaps twice
    inverse: np.ndarray  # for each cell, the place of its text
    plain: np.ndarray  # for each text, whether it is a number such as -12.5


@dataclass
class Cells:
    """Some cells of a table. Code 0 is the empty cell."""

    table: "Table"
    codes: np.ndarray

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, key: Any) -> Any:
        codes = self.codes[key]
        return Cells(self.table, codes) if codes.ndim else self.table.texts[codes]

    def __iter__(self) -> Iterator[str]:
        return map(self.table.texts.__getitem__, self.codes)

    @property
    def filled(self) -> np.ndarray:
        return self.codes != 0

    @property
    def missing(self) -> np.ndarray:
        found = ~self.table.plain[self.codes]
        found[found] = self[found].where(is_missing)
        return found

    @cached_property
    def distinct(self) -> Distinct:
        inverse, codes = pd.factorize(self.codes)
        texts, plain = self.table.texts[codes], self.table.plain[codes]
        return Distinct(texts, inverse.astype(np.int32), plain)

    @cached_property
    def numerals(self) -> np.ndarray:
        return parse_numbers(self.distinct.texts, self.distinct.plain)

    def where(self, rule: Callable[[str], Any]) -> np.ndarray:
        return each(rule, self.distinct.texts)[self.distinct.inverse]


class Table:
    """Rows of any length. One with nothing in it has no cells."""

    delimiter: str | None = None

    def __init__(self, rows: Iterable[Sequence[Any]], as_text: Any = trimmed) -> None:
        self.notes: list[str] = []
        widths: Any = array("i")
        cells = chain.from_iterable(widths.append(len(row)) or row for row in rows)
        texts = [""]
        batches: list[np.ndarray] = []
        while not batches or len(batches[-1]) == BATCH:
            batch = np.fromiter(islice(cells, BATCH), object)
            codes, seen = pd.factorize(batch, use_na_sentinel=False)
            batches.append(codes.astype(np.int32) + len(texts))
            texts.extend(map(as_text, seen))
        self.texts = np.array(texts, object)
        self.codes = np.concatenate([*batches, np.zeros(1, np.int32)])
        self.codes[(self.texts == "")[self.codes]] = 0
        self.widths = np.frombuffer(widths, np.int32)
        self.starts = np.cumsum(self.widths, dtype=np.int32) - self.widths
        self.widths *= self.rows_with(self.codes != 0)
        self.filled = np.flatnonzero(self.widths).astype(np.int32)

    def __len__(self) -> int:
        return len(self.widths)

    def row(self, i: Any, most: int | None = None) -> list[str]:
        codes = self.codes[self.starts[i] :][: self.widths[i]]
        return self.texts[codes[:most]].tolist()

    def at(self, rows: Any, columns: Any) -> Cells:
        places = np.where(columns < self.widths[rows], self.starts[rows] + columns, -1)
        return Cells(self, self.codes[places])

    def mark(self, rule: Callable[[str], Any]) -> np.ndarray:
        """Which cells meet a rule that treats all plain numbers alike."""
        met = np.full(len(self.texts), bool(rule("1")))
        met[~self.plain] = each(rule, self.texts[~self.plain])
        return met[self.codes]

    @cached_property
    def plain(self) -> np.ndarray:
        return each(PLAIN.fullmatch, self.texts)

    def rows_with(self, marks: np.ndarray) -> np.ndarray:
        before = np.zeros(len(marks) + 1, np.int32)
        np.cumsum(marks, out=before[1:])
        return before[self.starts + self.widths] > before[self.starts]
