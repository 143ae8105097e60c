"""Split text into cells, finding the delimiter."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from io import StringIO
from itertools import chain, islice, pairwise

from ..._times import parse_part
from ._errors import SAMPLE_ROWS, ReadError, ask, quoted
from ._numerals import is_missing, is_number
from ._records import NONE, Options
from ._stamps import count_like_years, is_datum
from ._table import Row, Table, trimmed

# Commas and spaces also occur inside numbers and dates, so they come last.
DELIMITERS = ("\t", ";", "|", ",")
UNQUOTED_DATE = re.compile(r"\n([A-Za-z]{3,9}\.? \d\d?, [12]\d{3})(?=,)")
EXCEL_HINT = re.compile(r'"?sep=(.)"?[^\S\n]*$', re.I | re.M)


def split_text(text: str, options: Options) -> Table:
    text, delimiter = text.strip("\ufeff\x1a"), options.delimiter
    for line_end in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(line_end, "\n")
    if hint := EXCEL_HINT.match(text):
        delimiter, text = delimiter or hint[1], text[hint.end() :]
    delimiter = delimiter or _find_delimiter(_sample(text), options.decimal)
    if delimiter == ",":
        text = UNQUOTED_DATE.sub(r'\n"\1"', "\n" + text)[1:]
    table = Table(_spaced_rows(text) if delimiter == " " else _rows(text, delimiter))
    table.delimiter = delimiter
    return table


def _records(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    mark = "\0" if delimiter == NONE else delimiter
    return csv.reader(lines, delimiter=mark, skipinitialspace=True)


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    count, quotes = 0, '"' in text
    try:
        for row in _records(StringIO(text), delimiter):
            if quotes and "\n" in "".join(row) and _swallowed_rows(row, delimiter):
                raise csv.Error
            count += 1
            yield row
    except csv.Error:
        raise ReadError(
            f"A cell in row {count + 1} opens a quotation mark that is not closed, or "
            "is far too long. Close the quotation mark or shorten the cell."
        ) from None


def _sample(text: str, longest: int = 10_000) -> dict[int, str]:
    """The first lines that are filled and a hundred of the rest, by row number."""
    lines = enumerate(StringIO(text), 1)
    head = islice(((i, line) for i, line in lines if line.strip()), SAMPLE_ROWS)
    sample = chain(head, islice(lines, 0, None, text.count("\n") // 100 + 1))
    return {i: line[:longest].rstrip("\n") for i, line in sample if line.strip()}


def _is_datum(text: str) -> bool:
    return is_datum(trimmed(text))


def _swallowed_rows(row: Row, delimiter: str) -> bool:
    later = (line for text in row for line in text.replace('"', "").split("\n")[1:])
    if delimiter != NONE:
        return any(_bares_data(line, delimiter, 3) for line in later)
    return any(map(_is_datum, later))


def _bares_data(line: str, delimiter: str, among: int = 50) -> bool:
    """Whether the delimiter splits a line so as to lay bare a time or a number."""
    cells = next(_records([line], delimiter)) if delimiter in line else []
    return len(cells) > 1 and any(map(_is_datum, cells[:among]))


def _holds_data(words: Row) -> bool:
    """A value at the end, and a time before it, perhaps with labels between."""
    valued = _is_datum(words[-1]) or is_missing(words[-1])
    return valued and any(map(_is_datum, words[:-1][:50]))


def _is_spaced(line: str) -> bool:
    """Like 2020 1,5, and unlike 2020 Q1,5 or 2020, 5 or 1 234."""
    words = line.split()
    if len(words) > 2 and not re.search("[,;|\t]", line) and _holds_data(words):
        return not _is_datum(line)
    if len(words) < 2 or not (is_number(words[-1]) and _is_datum(words[-2])):
        return False
    return not (_is_datum(line) or "," in words[0] or words[-2].endswith(","))


def _find_delimiter(lines: dict[int, str], decimal: str | None) -> str:
    sample = list(lines.values())
    scores = {m: sum(_bares_data(line, m) for line in sample) for m in DELIMITERS}
    whole = [line for line in sample if is_number(line.strip().strip('"'))]
    spaced = sum(map(_is_spaced, sample))
    needed = max(0.6 * max(*scores.values(), len(whole), spaced), 1)
    for mark in DELIMITERS[:-1]:
        if scores[mark] >= needed:
            return mark
    if len(whole) == 1 and max(scores[","], spaced) <= 1:  # one row: 100,110,120
        for mark in ", ":
            if whole[0].strip().count(mark) > 1:
                return mark
    if len(whole) >= max(needed, scores[","] / 2):
        return _comma_or_none(lines, whole, decimal)
    if spaced >= needed:
        return " "
    return "," if scores[","] >= needed else NONE


def _comma_or_none(lines: dict[int, str], whole: list[str], decimal: str | None) -> str:
    """Lines such as 1,234 are either one number or two cells."""
    pairs = [line.strip().split(",") for line in whole]
    if any(line.count('"') > 1 for line in whole) or max(map(len, pairs)) == 1:
        return NONE
    first = next(i for i, line in lines.items() if line == whole[0])
    above = [t for i, t in lines.items() if i < first and re.search(r"[^\W\d]", t)]
    heading = above[-1] if above else ""
    leads = [int(pair[0]) for pair in pairs if pair[0].isdecimal()]
    tails = [int(pair[-1]) for pair in pairs if pair[-1].isdecimal()]
    two_names = len(next(_records([heading], ","))) > 1 and ", " not in heading
    if two_names or count_like_years(leads) or count_like_years(tails):
        return ","
    steps = {(a < b) - (a > b) for a, b in pairwise(leads)}
    could_be_times = len(leads) == len(pairs) and steps in ({1}, {-1}, set())
    headed, paired = "," in heading, {*map(len, pairs)} == {2}
    if decimal == "," or not (headed or (could_be_times and paired)):
        return NONE
    if headed and could_be_times:
        return ","
    cause = f"{quoted(whole[0])} in row {first} can be one number or two cells."
    raise ask(cause, "delimiter", {",": "for two cells", NONE: "for one number"})


def _spaced_rows(text: str) -> Iterator[Row]:
    """Spaces leave no trace of an empty cell, so every row must be complete."""

    def is_data(row: Row) -> bool:
        labelled = len(row) >= width - 1 > 1 and _is_datum(row[0]) and _holds_data(row)
        return labelled or all(map(_is_datum, row[-2:]))

    lines = _sample(text, len(text))
    widths = Counter(map(len, filter(_holds_data, map(str.split, lines.values()))))
    width = widths.most_common(1)[0][0] if widths else 0
    for i, line in enumerate(StringIO(text), 1):
        row = line.split()
        months = i in lines and len(row) > 1 and all(map(parse_part, row))
        names = line[0] == " " and 0 < len(row) == width - 1
        # Nothing stands above a grid's years, or above the row numbers that R prints.
        row = ["", *row] if months or (names and not any(map(_is_datum, row))) else row
        if len(row) not in (0, width):
            if months or (is_data(row) and (len(row) > 1 or width > 2)):
                raise ReadError(
                    f"Row {i} splits at its spaces into {len(row)} cells, and other "
                    f"rows into {width}. Fill its empty cells with NA, or separate the "
                    "cells with commas or tabs."
                )
            wide_apart = re.split(r"\s{2,}", line.strip())
            row = wide_apart if len(wide_apart) == width else [" ".join(row)]
        yield row
