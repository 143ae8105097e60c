"""Mark each student's script, and apply the teacher's own marks."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from . import _sheets
from ._data import Part
from ._handed_in import Script, column_named, from_files, from_rows
from ._homework import Sitting, fingerprint
from ._marking import MESSAGES, mark
from ._problem import Problem
from ._roster import roster
from ._typed import readings


@dataclass
class Result:
    """One student's work, by column: "2" for a question and "2a" for a part of it.

    A mark that is missing or NaN is one that nobody has given.
    """

    problems: Sequence[Problem]
    answers: Mapping[str, str] = field(default_factory=dict)
    points: dict[str, float] = field(default_factory=dict)
    messages: dict[str, str] = field(default_factory=dict)
    slips: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    unreadable: dict[str, str] = field(default_factory=dict)

    def total(self, questions: Iterable[str]) -> float:
        marks = [self.points.get(number, math.nan) for number in questions]
        given = [points for points in marks if not math.isnan(points)]
        return round(sum(given), 6) if given else math.nan


def worth(problems: Sequence[Problem]) -> dict[str, float]:
    """The points of every question and part."""
    points: dict[str, float] = {}
    for number, problem in enumerate(problems, 1):
        points |= {f"{number}{p.label}": p.points for p in problem._data.parts}
        points[str(number)] = problem.points
    return points


def _marked(script: Script, problems: Sequence[Problem]) -> Result:
    result, seen = Result(problems, script.answers), script.fingerprints
    for place, problem in enumerate(problems):
        if seen is None or [*seen[place : place + 1]] == [fingerprint(problem)]:
            _mark_question(result, str(place + 1), problem._data.parts)
    return result


def _mark_question(result: Result, number: str, parts: Sequence[Part]) -> None:
    whole = result.answers.get(number)
    typed = {part.label: result.answers.get(number + part.label) for part in parts}
    given: Any = whole if whole or len(parts) == 1 else typed
    if len(parts) > 1 and readings(whole):  # a final answer alone
        given = {part.label: whole for part in [p for p in parts if p.number][-1:]}
    feedback = mark(parts, given)
    for part, one in zip(parts, feedback.parts or [feedback] * len(parts), strict=True):
        column, text = number + part.label, (whole or typed[part.label] or "").strip()
        is_missing = whole is None and typed[part.label] is None
        waits = is_missing or (part.is_essay and text)
        result.points[column] = math.nan if waits else one.points
        result.messages[column] = one.message if text else MESSAGES["blank"]
        slips: Any = part.number.slips if part.number else part.options
        if not one.correct:
            result.slips[number] += [
                s.message for s in slips if s.message in one.message
            ]
        if text and not (waits or one.readable or one.message == MESSAGES["blank"]):
            result.unreadable[column] = text
    result.points[number] = sum(result.points[number + part.label] for part in parts)


def _set_by_hand(result: Result, name: str, column: str, text: str) -> None:
    most = worth(result.problems)
    if column not in most:
        raise ValueError(f"marks has question {column}. Use one of {list(most)}.")
    # Only a decimal will do: by 3/4 a teacher may mean 3 points or 0.75.
    is_decimal = re.fullmatch(r"[0-9]*[.,]?[0-9]+", text)
    value = float(text.replace(",", ".")) if is_decimal else math.nan
    if not 0 <= value <= most[column]:
        raise ValueError(
            f"marks gives {name} {text!r} for question {column}. Use a number from 0 "
            f"to {most[column]}."
        )
    result.points[column], result.messages[column] = value, "Marked by your teacher."
    result.unreadable.pop(column, None)
    number = column.rstrip("abcdefghijklmnopqrstuvwxyz")
    if number != column:
        parts = result.problems[int(number) - 1]._data.parts
        result.points[number] = result.total(number + part.label for part in parts)


def _hand_marks(sitting: Sitting, marks: Any) -> list[Script]:
    if not isinstance(marks, Mapping):
        rows = _sheets.rows_of(marks)
    elif all(isinstance(given, Mapping) for given in marks.values()):
        own = {k: {str(q): str(n) for q, n in v.items()} for k, v in marks.items()}
        columns = sorted({"1"}.union(*own.values()))
        rows = [[str(k), *(v.get(c, "") for c in columns)] for k, v in own.items()]
        rows.insert(0, ["", *columns])
        if unknown := [column for column in columns if not column_named(column)]:
            raise ValueError(f"marks has {unknown[0]!r}. Name a question as 3 or '4a'.")
    else:
        raise ValueError('Give marks as a table, or as {"A name": {3: 1.5, "4a": 0}}.')
    scripts, strangers = from_rows(sitting.students, rows)
    if strangers:
        raise ValueError(f"In marks, {strangers[0]}.")
    return scripts


def marked_class(
    sitting: Sitting, source: Any, marks: Any
) -> tuple[Sitting, dict[str, Result], list[str]]:
    """The class, each student's result by name, and what the teacher must look at."""
    notices: list[str] = []
    if _sheets.is_frame(source) or str(source).lower().endswith(_sheets.SUFFIXES):
        rows = _sheets.rows_of(source)
        if "" in sitting.versions:  # one paper for all, so the table is the class list
            students = roster(dict.fromkeys(row[0] for row in rows[1:]))
            versions = {one.name: sitting.problems for one in students}
            sitting = replace(sitting, students=students, versions=versions)
        scripts, strangers = from_rows(sitting.students, rows)
        notices += [f"A row was not marked: {why}." for why in strangers]
        unknown = {*map(column_named, rows[0][1:])} - {"", *worth(sitting.problems)}
        notices += [f"Column {c} is no question of this exam." for c in sorted(unknown)]
    else:
        scripts = from_files(sitting, Path(str(source)).expanduser(), notices)

    results = {name: Result(problems) for name, problems in sitting.versions.items()}
    handed_in = defaultdict(list)
    for script in sorted(scripts, key=lambda script: script.saved):
        handed_in[script.student.name].append(script)
    for name, own in handed_in.items():
        each = [_marked(script, sitting.versions[name]) for script in own]
        results[name] = each[-1]
        if len(own) > 1:
            listed = "; ".join(
                f"{script.origin} scores {one.total(filter(str.isdigit, one.points)):g}"
                for script, one in zip(own, each, strict=True)
            ).replace(" scores nan", " has nothing to mark")
            notices.append(
                f"{name} handed in {len(own)} times: {listed}. The latest, "
                f"{own[-1].origin}, counts. Remove it if another should."
            )
    for script in _hand_marks(sitting, {} if marks is None else marks):
        name = script.student.name
        # A question's own mark comes last, and overrules its parts'.
        for column in sorted(script.answers, key=str.isdigit):
            if script.answers[column]:
                _set_by_hand(results[name], name, column, script.answers[column])
    return sitting, results, notices
