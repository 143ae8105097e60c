"""Mark an answer, and name the mistake behind a wrong one.

`web/marking.js` does the same in a browser, and a test compares them.
"""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

from ._data import Band, Number, Option, Part
from ._formula import evaluate, labels_in
from ._typed import readings

MESSAGES = {
    "unreadable": "That does not read as one number. Work it out, then type it like "
    "4.2%, 0.042, 8/3 or 1,250.",
    "unchosen": "Choose one of the options, by its letter.",
    "blank": "Not answered.",
    "essay": "Only a teacher can mark this. Compare your answer with the solution.",
    "wrong": "Not yet. ",
    "or": " Or, since another slip gives this too: ",
    "followed": "Correct, given your earlier answers.",
}
# A formula's floats must not decide which way an exact half is rounded.
FLOAT_ALLOWANCE = 1e-12
_LABEL = re.compile(r"(?:^|(?<=[\s;,]))\(?([a-z])\)")

Span = tuple[float, float]


@dataclass(frozen=True, repr=False)
class Feedback:
    """The mark for one answer. It is true in an ``if`` when the answer is correct.

    Attributes:
        correct: Whether the answer is right, allowing for rounding on the way. In a
            problem of several parts, whether every part is.
        message: Plain text for the candidate. It names a classic mistake if it sees
            one, and does not give the answer away.
        readable: False if the answer was not a number or an option. A quiz does not
            count it.
        points: The points earned. A part that is right given an earlier slip earns
            its own.
        parts: The mark for each part, if there are several.
    """

    correct: bool
    message: str
    readable: bool = True
    points: int = field(default=0, compare=False)
    parts: tuple["Feedback", ...] = ()

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message


@dataclass(frozen=True)
class _Carried:
    """What a candidate may have taken from one part into the next."""

    spans: list[Span]
    is_own: bool = False  # and not the printed answer


def mark(parts: Sequence[Part], typed: object) -> Feedback:
    if len(parts) == 1:
        return _mark_part(parts[0], typed, {})
    if not isinstance(typed, Iterable) or getattr(typed, "ndim", 1) == 0:
        # `Problem.answer` is one number, and every problem accepts its own.
        last = mark(parts, {parts[-1].label: typed}).parts[-1]
        note = f"({parts[-1].label}) {last.message} Only this part was marked."
        return Feedback(last.correct, note, last.readable, last.points)
    answers = _by_label(parts, typed)
    if not answers.keys() <= {part.label for part in parts}:
        advice = (
            f"This problem has {len(parts)} parts. Give one answer to each, in order, "
            "with semicolons between them."
        )
        return Feedback(False, advice, readable=False)
    carried: dict[str, _Carried] = {}
    marks = tuple(_mark_part(p, answers.get(p.label), carried) for p in parts)
    points = sum(one.points for one in marks)
    lines = [f"({p.label}) {m.message}" for p, m in zip(parts, marks, strict=True)]
    lines.append(f"{points} of {sum(part.points for part in parts)} points.")
    readable = any(one.readable for one in marks)
    return Feedback(all(marks), "\n".join(lines), readable, points, marks)


def _by_label(parts: Sequence[Part], typed: Iterable[object]) -> dict[object, object]:
    """The answers of a mapping, a list, "(a) 1 (b) 2" or "1; 2", by part."""
    if isinstance(typed, Mapping):
        return dict(typed)
    if isinstance(typed, str):
        before, *labelled = _LABEL.split(typed.strip())
        labels, texts = labelled[::2], labelled[1::2]
        if not before and len(set(labels)) == len(labels):
            return {k: v.strip(" ;,\r\n") for k, v in zip(labels, texts, strict=True)}
        text = typed.strip().rstrip(";")
        typed = re.split(r";\s*?\n|[;\n]" if re.search("[;\n]", text) else ", ", text)
    return {parts[i].label if i < len(parts) else i: v for i, v in enumerate(typed)}


def _key(text: str) -> str:
    plain = " ".join(text.casefold().split()).rstrip(".")
    return re.sub(r"^(?:an?|the) ", "", plain)


def _chosen(options: Sequence[Option], typed: object) -> Option | None:
    # An option's own letter comes first, since another's words may be a letter too.
    for option in sorted(options, key=lambda o: o.letter != str(typed).upper()):
        letter = option.letter
        names = [letter, f"({letter})", f"{letter})", option.text, *option.synonyms]
        names += [f"{letter}{stop} {option.text}" for stop in ":.)"]
        if isinstance(typed, str) and _key(typed) in map(_key, names):
            return option
    return None


def _values(number: Number, typed: object) -> list[float]:
    meanings = readings(typed)
    values = [reading.value for reading in meanings]
    if number.unit == "%":
        # Asked for a percentage, people type 4.2 as often as 4.2%.
        values += [reading.value / 100 for reading in meanings if reading.bare]
    return [float(value) if abs(value) < 10**300 else math.inf for value in values]


def _within(band: Band, values: Iterable[float]) -> list[float]:
    return [value for value in values if band.low <= value <= band.high]


def _mark_part(part: Part, typed: object, carried: dict[str, _Carried]) -> Feedback:
    """Also notes in `carried` what later parts may follow from."""

    def marked(correct: bool, message: str) -> Feedback:
        if correct:
            return Feedback(True, message, points=part.points)
        return Feedback(False, MESSAGES["wrong"] + message)

    number = part.number
    if part.is_essay:
        return Feedback(False, MESSAGES["essay"], readable=False)
    if number:
        carried[part.label] = _Carried([(number.answer, number.answer)])
    if option := _chosen(part.options, typed):
        return marked(option.correct, option.message)
    if not number or not (values := _values(number, typed)):
        is_blank = part.label and (typed is None or not str(typed).strip())
        why = "blank" if is_blank else "unchosen" if part.options else "unreadable"
        return Feedback(False, MESSAGES[why], readable=False)

    if right := _within(number.accepted, values):
        # A selection is carried as typed, and a calculation rounded or not.
        spans = [(v, number.answer if number.exact else v) for v in right]
        printed = (
            number.exact if number.exact and _within(number.exact, right) else None
        )
        carried[part.label] = _Carried(spans, is_own=not printed)
        return marked(True, (printed or number.accepted).message)

    followed = [
        v for band in _follow_on(number, carried) for v in _within(band, values)
    ]
    spans = [_before_rounding(number, value) for value in followed or values]
    carried[part.label] = _Carried(spans, is_own=True)
    if followed:
        return marked(True, MESSAGES["followed"])
    return marked(False, _advice(number, values))


def _before_rounding(number: Number, value: float) -> Span:
    half_digit = 0.5 / 10 ** (number.places + 2 * (number.unit == "%"))
    # A span through zero, used as a divisor, would make any answer follow.
    reach = min(half_digit, abs(value) / 10)
    return value - reach, value + reach


def _follow_on(number: Number, carried: Mapping[str, _Carried]) -> list[Band]:
    """The answers that are right, given the candidate's own earlier ones."""
    if number.follows is None:
        return []
    labels = labels_in(number.follows)
    if not any(carried[label].is_own for label in labels):
        return []
    tolerance = (number.accepted.high - number.accepted.low) / 2
    reach = tolerance + FLOAT_ALLOWANCE * abs(number.answer)
    bands = []
    for spans in product(*(carried[label].spans for label in labels)):
        ends = [
            evaluate(number.follows, dict(zip(labels, corner, strict=True)))
            for corner in product(*spans)
        ]
        if all(map(math.isfinite, ends)):
            bands.append(Band(min(ends) - reach, max(ends) + reach, ""))
    return bands


def _advice(number: Number, values: list[float]) -> str:
    slips = [band.message for band in number.slips if _within(band, values)]
    near = [band.message for band in number.near_misses if _within(band, values)]
    return MESSAGES["or"].join(slips or near[:1]) or number.otherwise
