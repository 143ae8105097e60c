"""Save results whole or not at all, replacing nothing unasked. Text stays text."""

import csv
import errno
import io
import math
import os
import re
import secrets
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

# XML cannot hold most of these, and a line break could start a new row.
_UNWRITABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_COLUMN_WIDTHS = (10, 60)
# A hidden copy's name starts with this much of its file's, to stay within any limit.
_STEM = 50
_HIDDEN_COPY = re.compile(r"\.(.+)\.[0-9a-f]{8}")

Rows = Sequence[Sequence[Any]]


def _cell(value: Any) -> str | float | None:
    if isinstance(value, str):
        return _UNWRITABLE.sub(" ", value) or None
    return float(value) if math.isfinite(value) else None


def _csv(rows: Rows) -> bytes:
    def guarded(value: Any) -> Any:
        """CSV has no types: an apostrophe is what stops a formula from running."""
        risky = isinstance(value, str) and value.lstrip().startswith(tuple("=+-@"))
        return f"'{value}" if risky else value

    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(map(guarded, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to see UTF-8


def _xlsx(sheets: Mapping[str, Rows], png: bytes) -> bytes:
    from openpyxl import Workbook
    from openpyxl.drawing.image import Image

    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        _fill(book.create_sheet(name), rows)
    if png:
        picture, last = Image(io.BytesIO(png)), book.worksheets[-1]
        picture.width, picture.height = picture.width // 2, picture.height // 2
        last.add_image(picture, f"A{last.max_row + 2}")
        last.page_setup.orientation, last.page_setup.fitToHeight = "portrait", 1
    book.save(file)
    return file.getvalue()


def _fill(sheet: Any, rows: Rows) -> None:
    from openpyxl.styles import Alignment, Font

    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    for row in rows:
        sheet.append(row)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    for column in sheet.columns:
        texts = [cell for cell in column if isinstance(cell.value, str)]
        side = "left" if texts[1:] else "right"
        for cell in texts:
            cell.data_type, cell.quotePrefix = "s", True
            cell.alignment = Alignment(side, wrap_text=True)
            # LibreOffice does not make room for the lines that it wraps.
            if (lines := 1 + len(cell.value) // _COLUMN_WIDTHS[1]) > 1:
                shape = sheet.row_dimensions[cell.row]
                shape.height = max(shape.height or 0, min(15 * (lines + 1), 409))
        column[0].font = Font(name="Calibri", size=11, bold=True)
        widest = max(_COLUMN_WIDTHS[0], *(len(cell.value) + 2 for cell in texts))
        width = min(widest, _COLUMN_WIDTHS[1])
        sheet.column_dimensions[column[0].column_letter].width = width


def save_rows(rows: Rows, path: str | os.PathLike[str], *, overwrite: bool) -> Path:
    """Write a header and rows of text and numbers. NaN leaves its cell empty."""
    return save_sheets({"Sheet": rows}, path, overwrite=overwrite)


def save_sheets(
    sheets: Mapping[str, Rows],
    path: str | os.PathLike[str],
    *,
    overwrite: bool,
    png: bytes = b"",
) -> Path:
    """Like `save_rows`, by sheet. A CSV file holds only the first.

    A `png` goes at half size under the last sheet's rows.
    """
    path = Path(path).expanduser()
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise ValueError(
            f"The name {path.name!r} does not say which kind of file to write. "
            "End it in .csv or .xlsx."
        )
    cells = {name: [[*map(_cell, r)] for r in rows] for name, rows in sheets.items()}
    is_csv = path.suffix.lower() == ".csv"
    content = _csv(next(iter(cells.values()))) if is_csv else _xlsx(cells, png)
    return write_file(path, content, overwrite=overwrite)


def write_file(path: Path, content: bytes, *, overwrite: bool) -> Path:
    write_files({path: content}, overwrite=overwrite)
    return path


def write_folder(
    folder: str | os.PathLike[str], pages: Mapping[str, str], *, overwrite: bool
) -> list[Path]:
    """Write texts by name into a folder, which is made if it does not exist."""
    place = Path(folder).expanduser()
    if place.exists() and not place.is_dir():
        raise ValueError(f"{place} is a file. Give a folder for the pages.")
    with explaining(place):
        place.mkdir(parents=True, exist_ok=True)
    files = {
        place / name: text.encode(errors="replace") for name, text in pages.items()
    }
    write_files(files, overwrite=overwrite)
    return list(files)


def write_files(files: Mapping[Path, bytes], *, overwrite: bool) -> None:
    """Leave all the old files or all the new, whatever fails on the way."""
    for path in files:
        if not overwrite and os.path.lexists(path):
            raise FileExistsError(
                f"{path} already exists. Choose another name, or pass overwrite=True."
            )
    targets = {path: path.resolve() for path in files}  # a link stays a link
    drafts = {path: _hidden_copy(target) for path, target in targets.items()}
    with ExitStack() as undo:
        for path, target in targets.items():
            undo.callback(_discard, drafts[path])
            with explaining(path):
                _write_draft(drafts[path], files[path], target)
        # A set's old files all leave first, so that not even a power cut mixes them.
        for path, target in targets.items():
            if len(files) > 1 and target.exists():
                with explaining(path):
                    undo.callback(target.replace(_hidden_copy(target)).replace, target)
        for path, target in targets.items():
            with explaining(path):
                drafts[path].replace(target)
            if len(files) > 1:
                undo.callback(_discard, target)
        undo.pop_all()
    _sweep(set(targets.values()))


@contextmanager
def explaining(path: Path) -> Iterator[None]:
    """Word a failure in terms of the user's file, not of its draft or its lock."""
    try:
        yield
    except OSError as error:
        cause = error.strerror or str(error)
        remedy = "Close it if it is open, or choose another place"
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            remedy = "Free some space, or choose another place"
        elif error.errno == errno.ENOENT and not path.parent.exists():
            cause, remedy = f"there is no folder {path.parent}", "Make it first"
        failure = type(error)(
            f"{path} could not be written: {cause}. Nothing was changed. {remedy}."
        )
        failure.errno = error.errno
        raise failure from None


def _hidden_copy(target: Path) -> Path:
    return target.with_name(f".{target.name[:_STEM]}.{secrets.token_hex(4)}")


def _write_draft(draft: Path, content: bytes, target: Path) -> None:
    if target.exists():
        target.open("ab").close()  # fails for a folder, or a read-only file
    with draft.open("xb") as file:
        if target.exists():
            shutil.copymode(target, draft)
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _sweep(targets: set[Path]) -> None:
    """Delete these files' hidden copies, also any that a killed save left."""
    stems = {(target.parent, target.name[:_STEM]) for target in targets}
    for folder in {target.parent for target in targets}:
        with suppress(OSError):
            for path in folder.iterdir():
                copy = _HIDDEN_COPY.fullmatch(path.name)
                if copy and (folder, copy[1]) in stems:
                    _discard(path)
