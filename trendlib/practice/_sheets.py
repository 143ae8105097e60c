"""A small table of a teacher's as rows of text, so that the ID 0042 keeps its zeros."""

import codecs
import csv
import io
from pathlib import Path
from typing import Any

_WORKBOOKS = (".xlsx", ".xls", ".ods")
SUFFIXES = (".csv", ".tsv", ".txt", *_WORKBOOKS)


def is_frame(source: object) -> bool:
    return hasattr(source, "columns") and hasattr(source, "reset_index")


def rows_of(source: Any) -> list[list[str]]:
    """The rows of a file or a DataFrame that hold anything, all of one length."""
    if is_frame(source):
        labelled = any(source.index.names) or source.index.dtype.kind not in "iu"
        frame = source.reset_index() if labelled else source
        rows = [frame.columns, *frame.astype(object).where(frame.notna(), "").values]
    else:
        rows = _file_rows(Path(str(source)).expanduser())
    texts = [cells for row in rows if any(cells := [*map(_text, row)])]
    width = max(map(len, texts), default=0)
    return [row + [""] * (width - len(row)) for row in texts]


def _text(cell: object) -> str:
    is_whole = isinstance(cell, float) and cell.is_integer()
    return f"{cell:.0f}" if is_whole else str(cell).strip()


def _file_rows(path: Path) -> list[Any]:
    from python_calamine import CalamineError, CalamineWorkbook

    if not path.is_file():
        raise FileNotFoundError(f"There is no file {path.resolve()}. Check the name.")
    content = path.read_bytes()
    try:
        if path.suffix.lower() in _WORKBOOKS:
            workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
            return workbook.get_sheet_by_index(0).to_python()
        text = _decoded(content)
        heading = text.lstrip().partition("\n")[0]
        lines = io.StringIO(text, newline="")
        # Strictly, since a stray quote would swallow the students after it.
        delimiter = max("\t;,", key=heading.count)
        rows = [*csv.reader(lines, delimiter=delimiter, strict=True)]
        rows = [row for row in rows if "".join(row).strip()]
    except (CalamineError, csv.Error, UnicodeError) as error:
        raise ValueError(
            f"{path} does not read as a table ({error}). Save it again as CSV UTF-8 "
            "or .xlsx."
        ) from None
    for row in rows:
        if any(cell.strip() for cell in row[len(rows[0]) :]):
            raise ValueError(
                f"In {path.name}, the row {row} has more cells than the first. Start "
                "with the headings, and quote any cell that holds a separator, as in "
                '"1,250".'
            )
    return rows


def _decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if b"\0" in content:
        raise UnicodeError("it is not text")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252")  # as Excel saves a plain CSV
