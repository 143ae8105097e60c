"""What the class handed in: answers files, or a table of typed answers.

The answers file is stored data, which `docs/teachers.md` specifies and
`web/homework.js` writes. Any change needs a new version.
"""

import io
import json
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import IO, Any, NamedTuple

from ._homework import Sitting
from ._roster import Student, directory, spellings

FORMAT, VERSION = "trendlib answers", 1
_FIELDS: dict[str, type] = dict.fromkeys(["exam", "student", "name", "saved"], str)
_FIELDS |= {"version": int, "fingerprints": list, "answers": dict}
_LARGEST = 20_000_000  # bytes
_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.ipynb_checkpoints/|\._|\.DS_Store)")
_COLUMN = re.compile(r"(?:q(?:uestion)? ?)?(\d+)[ .]*\(?([a-z]?)\)?")


class Script(NamedTuple):
    """One student's answers, by column: "1", or "2a" for a part."""

    student: Student
    origin: str
    answers: Mapping[str, str]
    saved: str = ""
    fingerprints: Sequence[int] | None = None


def from_files(sitting: Sitting, source: Path, notices: list[str]) -> list[Script]:
    students = {sitting.code("student", one.key): one for one in sitting.students}
    scripts = []

    def take(name: str, opened: Callable[[], IO[Any]], depth: int = 0) -> None:
        try:
            with opened() as file:
                is_download = name == source.name and zipfile.is_zipfile(source)
                archive = file if is_download else io.BytesIO(file.read(_LARGEST))
                if depth < 2 and zipfile.is_zipfile(archive):
                    return take_each(name, zipfile.ZipFile(archive), depth)
                archive.seek(0)
                data = json.load(archive)
        except Exception:  # a damaged zip can raise almost anything
            data = None
        if fault := _fault(data, sitting.code("exam"), students):
            notices.append(f"{name} {fault}, and was not marked.")
        else:
            content = data["answers"], data["saved"], data["fingerprints"]
            scripts.append(Script(students[data["student"]], name, *content))

    def take_each(name: str, archive: zipfile.ZipFile, depth: int) -> None:
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            raise ValueError("A document is a zip too.")
        for entry in archive.infolist():
            if not (entry.is_dir() or _CLUTTER.search(entry.filename)):
                opened = partial(archive.open, entry)
                take(f"{name}/{entry.filename}", opened, depth + 1)

    if not source.exists():
        raise FileNotFoundError(f"There is no {source.resolve()}. Check the name.")
    for path in sorted(source.rglob("*")) if source.is_dir() else [source]:
        name = path.name if path == source else path.relative_to(source).as_posix()
        if path.is_file() and not _CLUTTER.search(name):
            take(name, partial(Path.open, path, "rb"))
    return scripts


def _fault(data: Any, exam: str, students: Mapping[str, Student]) -> str:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        return "is damaged or is not an answers file"
    if isinstance(data.get("version"), int) and data["version"] > VERSION:
        return "needs a newer trendlib"
    is_sound = all(isinstance(data.get(key), kind) for key, kind in _FIELDS.items())
    if not (is_sound and all(isinstance(a, str) for a in data["answers"].values())):
        return "is damaged"
    if data["exam"] != exam:
        return "is for another exam, with another phrase or other topics"
    if data["student"] not in students:
        return f"is from {data['name'][:60]!r}, who is not on the list"
    return ""


def column_named(heading: object) -> str:
    """Turn "Q2 (a)" into "2a", and what names no question into ""."""
    match = _COLUMN.fullmatch(str(heading).lower().strip())
    return f"{int(match[1])}{match[2]}" if match else ""


def from_rows(
    students: Sequence[Student], rows: list[list[str]]
) -> tuple[list[Script], list[str]]:
    """The scripts, and why any other row is nobody's.

    Students are in the column that names most: an online form starts with a time.
    """
    headings, *body = rows or [[]]
    columns, known = [*map(column_named, headings)], directory(students)
    # A spreadsheet turns the ID 0042 into 42.
    bare = [(key.lstrip("0"), one) for key, one in known.items() if key.isdigit()]
    counts = Counter(key for key, _ in bare)
    known = {key: one for key, one in bare if counts[key] == 1} | known
    asked = [column for column in columns[1:] if column]
    if not asked or len(set(asked)) < len(asked):
        raise ValueError(
            f"The table's headings are {headings}. Name the students in the first "
            "column, and head the others 1, 2, 3a, 3b and so on, each once."
        )

    def meant(text: str) -> list[Student | None]:
        return [known[spelling] for spelling in spellings(text) if spelling in known]

    places = [i for i, column in enumerate(columns) if i == 0 or not column]
    place = max(places, key=lambda i: sum(any(meant(row[i])) for row in body))
    scripts, strangers = [], []
    for number, row in enumerate(body, 2):
        found = meant(row[place])
        answers = {c: cell for c, cell in zip(columns[1:], row[1:], strict=True) if c}
        if not (found and found[0]):
            why = "a shared name, so use an ID or email" if found else "not on the list"
            strangers.append(f"{row[place]!r} is {why}")
        elif any(answers.values()):
            scripts.append(Script(found[0], f"row {number}", answers))
    return scripts, strangers
