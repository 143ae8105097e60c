"""Mark an answer, and name the mistake behind a wrong one.

`web/marking.js` does the same in a browser, and a test compares them.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from typing import Any

from ._data import Band, Number, Option, Part
from ._formula import Formula, evaluate, labels_in
from ._typed import Reading, readings

MESSAGES = {
    "unreadable": "That does not read as one number. Work it out, then type it like "
    "4.2%, 0.042, 8/3 or 1,250.",
    "unchosen": "Choose one of the options, by its letter.",
    "blank": "Not answered.",
    "essay": "Only a teacher can mark this. Compare your answer with the solution.",
    "wrong": "Not yet. ",
    "or": " Or, since another slip gives this too: ",
    "unit": "The figure is right, but not in the unit that the question asks for.",
    "followed": "Correct, given your earlier answers.",
}
# A formula's floats must not decide which way an exact half is rounded.
FLOAT_ALLOWANCE = 1e-12
_LABEL = re.compile(r"(?:^|(?<=[\s;,]))\(?([a-z](?=[:)]|\. | =)|[A-Z](?=\))) ?[:).=]")
_LABELLED = re.compile(
    r"(?i)\s*(?:part )?[(\[]?([a-z])(?:[\s)\]:=]|\.(?!\d))+([^\s)\]:=].*)"
)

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
        part = next((part for part in reversed(parts) if part.number), parts[-1])
        last = _mark_parts(parts, {part.label: typed}).parts[parts.index(part)]
        note = f"({part.label}) {last.message} Only this part was marked."
        return Feedback(last.correct, note, last.readable, last.points)
    labels = [part.label for part in parts]
    ways = [way for way in _by_label(labels, typed) if way.keys() <= set(labels)]
    if not ways:
        advice = (
            f"This problem has {len(parts)} parts. Give one answer to each, in order, "
            "with semicolons between them."
        )
        return Feedback(False, advice, readable=False)
    # "b: 4.9%" names a part, and "b: A shock" an option. What reads best stands.
    marked = (_mark_parts(parts, way) for way in ways)
    return max(marked, key=lambda marks: sum(one.readable for one in marks.parts))


def _mark_parts(parts: Sequence[Part], answers: Mapping[str, object]) -> Feedback:
    carried: dict[str, _Carried] = {}
    marks = tuple(_mark_part(p, answers.get(p.label), carried) for p in parts)
    points = sum(one.points for one in marks)
    lines = [f"({p.label}) {m.message}" for p, m in zip(parts, marks, strict=True)]
    lines.append(f"{points} of {sum(part.points for part in parts)} points.")
    readable = any(one.readable for one in marks)
    return Feedback(all(marks), "\n".join(lines), readable, points, marks)


def _by_label(labels: list[str], typed: Iterable[Any]) -> Iterator[dict[str, object]]:
    """Each way to share a mapping, a list, "(a) 1 (b) 2" or "1; 2" among the parts."""
    if isinstance(typed, Mapping):
        yield {str(label).strip("()").lower(): typed[label] for label in typed}
        return
    if isinstance(typed, str):
        before, *labelled = _LABEL.split(typed.strip())
        named = [label.lower() for label in labelled[::2]]
        if not before and len(set(named)) == len(named):
            texts = [text.strip(" ;,\r\n") for text in labelled[1::2]]
            yield dict(zip(named, texts, strict=True))
        text = typed.strip().rstrip(";")
        typed = re.split(r";\s*?\n|[;\n]" if re.search("[;\n]", text) else ", ", text)
        label, answers = chr(ord("a") - 1), {}
        for piece in typed:
            found = _LABELLED.fullmatch(piece.strip())
            label = found[1].lower() if found else chr(ord(label) + 1)
            answers["again" if label in answers else label] = (
                found[2] if found else piece
            )
        yield answers
    yield dict(zip([*labels, "too many"], typed, strict=False))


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


def _values(number: Number, meanings: Iterable[Reading]) -> list[float]:
    """In the unit that is asked for. One that cannot be brought to it is left out."""
    values: list[tuple[Fraction, float]] = []
    for one in meanings:
        is_scaled = one.value != one.figure or one.kind == "years"
        if one.kind in ("", *number.kinds):
            values.append((one.value, number.size if is_scaled else 1))
        # People type 4.2 as often as 4.2%, and $4,000 for 4 in thousands.
        if number.unit == "%" and not (one.kind or is_scaled):
            values.append((one.value / 100, 1))
        if number.size > 1 and one.kind == "dollars" and not is_scaled:
            values.append((one.value, number.size))
    return [float(v) / size if abs(v) < 10**300 else math.inf for v, size in values]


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
    option = _chosen(part.options, typed)
    # A part that is left out, or is right only as rounded, passes earlier slips on.
    bands = _follow_on(number, carried) if number else []
    usual = [number.answer] if number else [o.value for o in part.options if o.correct]
    spans = [(v, v) for v in usual if v is not None] + [span for span, _ in bands]
    carried[part.label] = _Carried(spans, is_own=bool(bands))
    if option and option.value is not None:
        carried[part.label] = _Carried([(option.value,) * 2], not option.correct)
    verdicts = _reached(option.follows, carried) if option else []
    if option and not option.correct and any(high > 0 for _, high in verdicts):
        return marked(True, MESSAGES["followed"])
    if option and (option.correct or not bands):
        return marked(option.correct, option.message)
    if not number or not (meanings := readings(option.text if option else typed)):
        is_blank = part.label and (typed is None or not str(typed).strip())
        why = "blank" if is_blank else "unchosen" if part.options else "unreadable"
        return Feedback(False, MESSAGES[why], readable=False)

    values = _values(number, meanings)
    if right := _within(number.accepted, values):
        # A selection is carried as typed, and a calculation rounded or not.
        spans = [(v, number.answer if number.exact else v) for v in right]
        own = [span for span, band in bands if number.exact and _within(band, right)]
        exact = number.exact
        printed = exact if exact and _within(exact, right) else None
        carried[part.label] = _Carried(spans + own, is_own=bool(own) or not printed)
        return marked(True, (printed or number.accepted).message)

    figures = _values(number, [Reading(one.figure, one.figure) for one in meanings])
    followed = [v for _, band in bands for v in _within(band, values)]
    spans = [_before_rounding(number, v) for v in followed or values or figures]
    carried[part.label] = _Carried(list(dict.fromkeys(spans)), is_own=True)
    if followed:
        return marked(True, MESSAGES["followed"])
    return marked(False, _advice(number, values, figures))


def _before_rounding(number: Number, value: float) -> Span:
    half_digit = 0.5 / 10 ** (number.places + 2 * (number.unit == "%"))
    # A span through zero, used as a divisor, would make any answer follow.
    reach = min(half_digit, abs(value) / 10)
    return value - reach, value + reach


def _reached(formula: Formula | None, carried: Mapping[str, _Carried]) -> list[Span]:
    """Where the candidate's own earlier answers lead."""
    labels = labels_in(formula) if formula else []
    if not formula or not any(carried[label].is_own for label in labels):
        return []
    corners = (
        [
            evaluate(formula, dict(zip(labels, at, strict=True)))
            for at in product(*spans)
        ]
        for spans in product(*(carried[label].spans for label in labels))
    )
    return [(min(ends), max(ends)) for ends in corners if all(map(math.isfinite, ends))]


def _follow_on(number: Number, carried: dict[str, _Carried]) -> list[tuple[Span, Band]]:
    """Each span that is reached, with the answers that are then right."""
    tolerance = (number.accepted.high - number.accepted.low) / 2
    reach = tolerance + FLOAT_ALLOWANCE * abs(number.answer)
    spans = _reached(number.follows, carried)
    return [((low, high), Band(low - reach, high + reach, "")) for low, high in spans]


def _advice(number: Number, values: list[float], figures: list[float]) -> str:
    slips = [band.message for band in number.slips if _within(band, values)]
    near = [band.message for band in number.near_misses if _within(band, values)]
    unit = [MESSAGES["unit"]] if _within(number.accepted, figures) else []
    return MESSAGES["or"].join(slips or near[:1] or unit) or number.otherwise
