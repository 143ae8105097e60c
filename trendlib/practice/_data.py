"""A problem as plain data: all that is needed to ask it, mark it and explain it.

`check`, the quiz, printed exams, the book and question banks read only this. It holds
texts, numbers and tuples, so `dataclasses.asdict` makes it JSON. Questions, hints and
solutions are Markdown with maths between dollars; every other text is plain. A
percentage is a fraction throughout: 0.042.
"""

from dataclasses import dataclass

from ._formula import Formula


@dataclass(frozen=True)
class Band:
    """The answers from `low` to `high` inclusive, and what to say to them.

    `text` is the band as a key prints it, in the form that the question asks for.
    """

    low: float
    high: float
    message: str
    text: str = ""


@dataclass(frozen=True)
class Number:
    """How a numerical answer is marked.

    Attributes:
        answer: Before rounding.
        unit: "", "%", "dollars" or "years".
        places: The decimals asked for. For a percentage, its own: 4.2% has one.
        accepted: Every right answer.
        exact: The right answers that round to the printed one. A selection, which has
            a defensible range and no one answer, has None.
        slips: The classic mistakes. None overlaps `accepted`; they may each other.
        near_misses: Other wrong answers with advice. The first that matches counts.
        otherwise: The advice for any other answer.
        follows: The answer as a formula of earlier parts, for follow-through marks.
        kinds: What a typed unit may measure, as `_typed.UNITS` names it.
        size: What the answer counts in: 1000 for thousands, 1/12 for months.
    """

    answer: float
    unit: str
    places: int
    accepted: Band
    exact: Band | None
    slips: tuple[Band, ...]
    near_misses: tuple[Band, ...]
    otherwise: str
    follows: Formula | None
    kinds: tuple[str, ...]
    size: float


@dataclass(frozen=True)
class Option:
    """`message` is praise for the right option, and advice for a wrong one.

    Later parts follow through from `value`. A verdict follows through from earlier
    parts where they make `follows` positive.
    """

    letter: str
    text: str
    correct: bool
    message: str
    synonyms: tuple[str, ...] = ()
    value: float | None = None
    follows: Formula | None = None


@dataclass(frozen=True)
class Part:
    """One thing to answer: with a number, by choosing an option, or either way.

    `label` is "a", "b", ..., or "" in a problem of one part. `question` ends with how
    to round and does not list the options. `solution` ends with the answer.
    """

    label: str
    points: int
    question: str
    hint: str
    solution: str
    answer_text: str
    number: Number | None
    options: tuple[Option, ...] = ()

    @property
    def is_essay(self) -> bool:
        """Whether it is answered in words, which only the teacher can mark."""
        return self.number is None and not self.options


@dataclass(frozen=True)
class Description:
    """`intro` is what several parts share. A problem of one part has none."""

    intro: str
    parts: tuple[Part, ...]
