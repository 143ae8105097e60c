"""Moodle XML: a numerical question, an essay, or a cloze for parts and choices."""

import html
import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple
from xml.etree import ElementTree as ET

from .._catalogue import CHAPTER_TITLES
from .._data import Band, Number, Part
from .._marking import MESSAGES
from .._problem import Problem
from . import content
from .content import add, digits

SUFFIX = ".xml"
ON_STEPS = "Moodle gives no follow-through marks. Homework from practice.exam does."


class _Answer(NamedTuple):
    percent: int
    value: str
    tolerance: str
    message: str


def objection(problem: Problem) -> str:
    # A selection that follows from a choice is worth asking even without that.
    numbers = [part.number for part in problem._data.parts if part.number]
    follows = any(number.follows and number.exact for number in numbers)
    return "cannot give follow-through marks" if follows else ""


def encode(bank: Sequence[Sequence[Problem]]) -> bytes:
    quiz = ET.Element("quiz")
    for problems in bank:
        chapter, title = problems[0].chapter, problems[0].title
        names = "top", "Trend", CHAPTER_TITLES.get(chapter, chapter), title
        path = "/".join(name.replace("/", "//") for name in names)
        add(add(quiz, "question", type="category"), "category/text", path)
        for problem in problems:
            _question(quiz, problem)
    document = content.document(quiz).decode()
    return re.sub("<text>([^<]*&[^<]*)</text>", _as_cdata, document).encode()


def _as_cdata(escaped: re.Match[str]) -> str:
    """Moodle's parser drops a space that stands between two escaped characters."""
    text = html.unescape(escaped[1]).replace("]]>", "]]]]><![CDATA[>")
    return f"<text><![CDATA[{text}]]></text>"


def _html(parent: ET.Element, tag: str, page: str) -> None:
    add(add(parent, tag, format="html"), "text", page)


def _question(quiz: ET.Element, problem: Problem) -> None:
    parts = problem._data.parts
    number = parts[0].number if len(parts) == 1 and not parts[0].options else None
    kind = "numerical" if number else "essay" if parts[0].is_essay else "cloze"
    question = add(quiz, "question", type=kind)
    add(question, "name/text", content.name(problem))
    text = content.formatted(problem._data.intro) + "".join(
        content.asked(part) + (_gap(part) if kind == "cloze" else "") for part in parts
    )
    _html(question, "questiontext", text)
    _html(question, "generalfeedback", content.explained(problem))
    add(question, "defaultgrade", problem.points)
    add(question, "penalty", 0)  # as in the quiz, a second try earns the full mark
    if kind == "essay":
        add(question, "responseformat", "editor")
        _html(question, "graderinfo", content.formatted(problem.solution))
        return
    _html(question, "hint", content.formatted(problem.hint))
    if number is None:
        return
    for percent, value, tolerance, message in _answers(number):
        answer = add(question, "answer", fraction=str(percent))
        add(answer, "text", value)
        add(answer, "tolerance", tolerance)
        _html(answer, "feedback", content.paragraph(message))
    if number.unit == "%":
        # A unit is optional by default. Without it, Moodle refuses a typed % sign.
        unit = add(question, "units/unit")
        add(unit, "multiplier", 1)
        add(unit, "unit_name", "%")


def _answers(number: Number) -> Iterator[_Answer]:
    """In order: the first that matches counts, and the very first is shown as right."""

    def within(band: Band, percent: int) -> _Answer:
        middle, reach = content.centred(number, band)
        return _Answer(percent, digits(middle), digits(reach), band.message)

    right, (shown, reach) = number.accepted, content.printed(number)
    exact = number.exact or right
    yield _Answer(100, digits(shown, number.places), digits(reach), exact.message)
    low, high = max(exact.low, right.low), min(exact.high, right.high)
    yield within(Band(low, high, exact.message), 100)
    yield within(right, 100)
    # Where slips overlap, the overlap comes first with the advice of them all.
    for size in range(len(number.slips), 0, -1):
        for slips in combinations(number.slips, size):
            low, high = max(s.low for s in slips), min(s.high for s in slips)
            if low <= high:
                advice = MESSAGES["or"].join(slip.message for slip in slips)
                yield within(Band(low, high, advice), 0)
    for band in number.near_misses:
        yield within(band, 0)
    yield _Answer(0, "*", "0", number.otherwise)


def _gap(part: Part) -> str:
    """A part's answer box or options, in the notation of a cloze question."""
    if part.number and not part.options:
        # In a gap, the wildcard raises warnings on import.
        answers = [
            (percent, "0:1e99" if value == "*" else f"{value}:{tolerance}", message)
            for percent, value, tolerance, message in _answers(part.number)
        ]
    else:
        answers = [
            (100 * o.correct, _in_gap(f"{o.letter}. {o.text}"), o.message)
            for o in part.options
        ]
    kind = "MULTICHOICE_V" if part.options else "NUMERICAL"
    listed = "~".join(f"%{p}%{text}#{_in_gap(message)}" for p, text, message in answers)
    return f"<div>{{{part.points}:{kind}:{listed}}}</div>"


def _in_gap(text: str) -> str:
    """Moodle unescapes a gap's text once, and then shows it as HTML."""
    return re.sub(r"[&<>~#{}\\]", lambda found: rf"&amp;\#{ord(found[0])};", text)
