"""Who sits an exam: a number of versions, some names, or a class list."""

import os
import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

from . import _sheets

Students = int | Iterable[str] | os.PathLike[str] | None

_MOST_STUDENTS = 500
# What tells students apart, under the platforms' headings. The first that a student
# has draws their numbers, so the order is frozen.
IDENTIFIERS = {
    "Email address": "(student)?e?mail(address)?",
    "ID": "id",
    "ID number": "(id|student|candidate|matriculation)(number|no|id)|number",
    "Username": "username|login(id)?|userid",
    "SIS User ID": "sisuserid",
    "SIS Login ID": "sisloginid",
}
_HEADINGS = IDENTIFIERS | {
    "name": "(full|student|your)?names?|(student|candidate|participant|pupil)s?",
    "first": "(first|given|fore)names?|first",
    "last": "(last|family|sur)name|last",
    "Section": "section",
}
_NOT_STUDENTS = ("Points Possible", "Student, Test", "Test Student")


@dataclass(frozen=True)
class Student:
    """`name` is unique in the class, and `listed` is the name as the list has it."""

    name: str
    listed: str
    columns: Mapping[str, str] = field(default_factory=dict)

    @property
    def identifiers(self) -> list[str]:
        return [self.columns[h] for h in IDENTIFIERS if self.columns.get(h)]

    @property
    def key(self) -> str:
        """What draws the numbers. A namesake who enrols later does not change it."""
        return self.identifiers[0].lower() if self.identifiers else self.listed


def checked_count(value: Any, name: str, most: int) -> int:
    is_whole = isinstance(value, Integral) and not isinstance(value, bool)
    if is_whole and 1 <= value <= most:
        return int(value)
    raise ValueError(f"{name} is {value!r}. Use a whole number from 1 to {most}.")


def roster(students: Any) -> tuple[Student, ...]:
    if students is None:
        return (Student("", ""),)
    is_text = isinstance(students, str)
    is_file = is_text and students.lower().endswith(_sheets.SUFFIXES)
    if is_file or isinstance(students, os.PathLike) or _sheets.is_frame(students):
        return _distinct(_listed(_sheets.rows_of(students), _sheets.is_frame(students)))
    if not isinstance(students, Iterable):
        count = checked_count(students, "students", _MOST_STUDENTS)
        students = [f"Version {number}" for number in range(1, count + 1)]
    elif is_text and str(students).strip().isdigit():
        warnings.warn(
            f"students is the text {students!r}, so there is one paper, for a student "
            f"of that name. For that many versions, write students={students}.",
            stacklevel=3,
        )
    given = [students] if is_text else students
    return _distinct(_student(name, place, {}) for place, name in enumerate(given, 1))


def _student(given: object, place: int, columns: Mapping[str, str]) -> Student:
    if not isinstance(given, str | Integral) or not str(given).strip():
        raise ValueError(
            f"students has {given!r} at position {place}. Give each student a name or "
            "a number."
        )
    checked_count(place, "The number of students", _MOST_STUDENTS)
    name = unicodedata.normalize("NFC", " ".join(str(given).split()))
    return Student(name, name, columns)


def _distinct(listed: Iterable[Student]) -> tuple[Student, ...]:
    students = list(listed)
    if not students:
        raise ValueError("students is empty. Name at least one, or leave it out.")
    key, count = Counter(one.key for one in students).most_common(1)[0]
    if count > 1:
        raise ValueError(
            f"students has {key!r} twice, and both would get the same paper. Add an "
            "initial or a number to one of them, or give each an ID or an email."
        )
    names = Counter(one.name for one in students)
    return tuple(
        replace(one, name=f"{one.name} ({one.key})") if names[one.name] > 1 else one
        for one in students
    )


def _places(headings: list[str]) -> dict[str, int]:
    return {
        role: place
        for place, cell in reversed(list(enumerate(headings)))
        for role, pattern in _HEADINGS.items()
        if re.fullmatch(pattern, re.sub(r"[\W_]", "", cell.lower()))
    }


def _refuse_a_title(rows: list[list[str]]) -> None:
    """A title, and the headings under it, would be taken for students."""
    roles = [len(_places(re.split("[,;\t]", ",".join(row)))) for row in rows[:6]]
    if rows and sum(map(bool, rows[0])) == 1 and max(roles) > roles[0]:
        raise ValueError(
            f"The class list has {max(rows[0])!r} above its headings. Delete the rows "
            "above them."
        )


def _listed(rows: list[list[str]], headed: bool) -> Iterable[Student]:
    _refuse_a_title(rows)
    places = _places(rows[0] if rows else [])
    headed |= bool(places)
    # Under other headings, or none, a column is known by what it holds.
    words = []
    for place, (top, *cells) in enumerate(zip(*rows, strict=True)):
        if cells and all("@" in cell for cell in cells):
            places.setdefault("Email address", place)
            headed |= "@" not in top
        elif not all(re.search(r"\d", cell) for cell in cells or [top]):
            words.append(place)
        elif not headed and len({top, *cells}) == len(rows):
            places.setdefault("ID number", place)
            headed |= not re.search(r"\d", top)
    split = [places[role] for role in ("first", "last") if role in places]
    whole = [places["name"]] if "name" in places else []
    unknown = [place for place in words if place < 2 and place not in places.values()]
    named = split if len(split) == 2 else whole + split or unknown
    count = 0
    for row in rows[headed:]:
        columns = {role: row[place] for role, place in places.items()}
        name = " ".join(row[place] for place in named).strip()
        name = name or Student("", "", columns).key or ("" if named else row[0])
        if name and not ("ID" in places and name in _NOT_STUDENTS):
            count += 1
            yield _student(name, count, columns)


def spellings(text: str) -> tuple[str, str]:
    """A name but for case and spaces, then also but for accents, commas and order.

    `web/homework.js` does the same to what a student types.
    """
    close = " ".join(unicodedata.normalize("NFKC", text).lower().split())
    bare = re.sub("[\u0300-\u036f'’]", "", unicodedata.normalize("NFD", close))
    words = [close] if "@" in close else re.sub("[-,.()]", " ", bare).split()
    return close, "~" + " ".join(sorted(words))


def directory(students: Sequence[Student]) -> dict[str, Student | None]:
    """Whom each spelling means. None stands for more than one student."""
    found: dict[str, Student | None] = {}
    for one in students:
        close = [spellings(text)[0] for text in one.identifiers]
        for spelling in (*spellings(one.listed), spellings(one.name)[0], *close):
            found[spelling] = one if found.get(spelling, one) is one else None
    return found
