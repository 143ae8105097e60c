"""Fetch the content of a path or file object, and pass it to the right parser."""

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from ._decoding import decode
from ._delimited import split_text
from ._errors import MAX_BYTES, SAMPLE_ROWS, SAVE_AS, TOO_LARGE, ReadError, quoted
from ._numerals import is_number
from ._records import NONE, Options
from ._table import Table
from ._workbook import COMPOUND_FILE, ZIP, check_size, read_workbook

# How other formats begin, and what to say of them.
OTHER_FORMATS = {
    "%PDF": "a PDF. Copy its table into a spreadsheet and save that as CSV.",
    "\x1f\x8b": "compressed with gzip. Unpack it first.",
    "\x89PNG|\xff\xd8\xff": "a picture. Type its figures into a spreadsheet.",
    r"(?i)\s*<(\?xml|!doctype|html|table|head|meta)": f"HTML or XML. {SAVE_AS}",
    r'\s*((\[\s*)?\{\s*"|\[\s*\[|\{\\rtf)': f"JSON or rich text. {SAVE_AS}",
    r"Time Series:\s+Start|\s*\[1\]( +[-+.\deNA]+)+\s+\[\d+\] ": (
        "a series as R prints it, wrapped over several lines. In R, save it with "
        'write.csv(data.frame(time = time(x), value = x), "x.csv").'
    ),
}
KNITR = re.compile(r"^\ufeff?#[#>](?: |$)", re.M)  # its mark on each line of output
CONTROLS = re.compile(r"[\x00-\x08][^\n]{0,20}[\x01-\x08]")


def fetch(source: Any) -> bytes | str:
    content = _from_file(source) if hasattr(source, "read") else _from_path(source)
    if len(content) > MAX_BYTES:
        raise ReadError(f"The file {TOO_LARGE}")
    return content


def load(content: bytes | str, options: Options) -> Table:
    """The cells of a file, whose content decides its format, not its name."""
    notes: list[str] = []
    if isinstance(content, bytes):
        if content.startswith((ZIP, COMPOUND_FILE)):
            return _unwrapped(read_workbook(content, options.sheet), options)
        _check_format(content[:10].decode("latin-1"))
        content = decode(content, options.encoding, notes)
    if options.sheet is not None:
        raise ReadError("The file is text and has no sheets. Leave out sheet.")
    if 10 * content.count("\0") > len(content) or CONTROLS.search(content[:10_000]):
        cause = "The file is neither text nor a workbook, or has the wrong encoding."
        raise ReadError(f"{cause} Give its path, or save it as .xlsx or CSV.")
    if 2 * len(KNITR.findall(content[:10_000])) > content[:10_000].count("\n"):
        content = KNITR.sub("", content)
    _check_format(content[:1000].lstrip("\ufeff"))
    table = split_text(content.replace("\0", ""), options)
    table.notes = notes
    wrapped = table.delimiter == NONE != options.delimiter and '"' in content
    numbers = any(map(is_number, table.texts[:SAMPLE_ROWS]))
    return _unwrapped(table, options) if wrapped and not numbers else table


def _check_format(start: str) -> None:
    for pattern, what in OTHER_FORMATS.items():
        if re.match(pattern, start):
            raise ReadError(f"The file is {what}")


def _unwrapped(table: Table, options: Options) -> Table:
    """A CSV file opened with the wrong delimiter lands in the first column."""
    if (table.widths > 1).any() or any(type(text) is not str for text in table.texts):
        return table
    lines = table.at(np.arange(len(table)), 0)
    check_size(sum(map(len, lines)))  # a workbook stores a repeated text once
    split = split_text("\n".join(line.replace("\n", " ") for line in lines), options)
    split.notes = table.notes
    return split


def _from_path(source: Any) -> bytes:
    wrap = "Wrap bytes in io.BytesIO and text in io.StringIO."
    name = os.fsdecode(source) if isinstance(source, str | os.PathLike) else None
    if name is None or "\n" in name:
        raise ReadError(f"source must be a path or a file object. {wrap}")
    if re.match(r"[a-z]{2,10}://", name, re.I):
        cause = f"{quoted(name)} is a web address, and nothing is ever fetched."
        raise ReadError(f"{cause} Download the file and give its path.")
    try:
        with Path(name).expanduser().open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, ValueError, RuntimeError) as error:
        cause = f'"{name}" cannot be opened: {getattr(error, "strerror", error)}.'
        remedy = "Check the path, and close the file if another program holds it."
        raise ReadError(f"The file {cause} {remedy}") from error


def _from_file(file: Any) -> bytes | str:
    """Leaves the position as it was, so that a second try sees the same content."""
    start = None
    with suppress(AttributeError, OSError, ValueError):
        start = file.tell() if file.seekable() else None
    try:
        if not (content := _read_to_limit(file)) and start:
            file.seek(0)  # it was just written, or read before
            content = _read_to_limit(file)
        if start is not None:
            file.seek(start)
    except (OSError, ValueError) as error:  # or a wrong encoding
        remedy = 'Give its path, or open it with mode "rb".'
        raise ReadError(f"The file object cannot be read: {error}. {remedy}") from error
    return content


def _read_to_limit(file: Any) -> bytes | str:
    pieces, size = [], 0
    while size <= MAX_BYTES and (piece := file.read(1 << 20)):
        pieces.append(piece)
        size += len(piece)
    return pieces[0][:0].join(pieces) if pieces else b""
