"""What a problem generator produces: a question, its working and its traps."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from ._draws import Draws
from ._exact import Exact, rounded
from ._notation import percent, plain

# carry(value, places) marks a figure that a candidate may round to that many places.
Carry = Callable[[Fraction, int], Fraction]
Route = Callable[[Carry], Fraction]

_PLACES = (
    *("one", "two", "three", "four", "five"),
    *("six", "seven", "eight", "nine", "ten"),
)


@dataclass(frozen=True)
class Form:
    """How an answer is to be written. For a percentage, `places` counts its own."""

    places: int
    unit: Literal["", "%", "dollars", "years"] = ""

    @property
    def decimals(self) -> int:
        return self.places + 2 * (self.unit == "%")

    @property
    def last_digit(self) -> Fraction:
        return Fraction(1, 10**self.decimals)

    @property
    def instruction(self) -> str:
        if self.places == 0:
            whole = {"dollars": "dollar", "%": "percent"}.get(self.unit, "whole number")
            return f"Give your answer to the nearest {whole}."
        how = {"": "", "%": "as a percentage, "}.get(self.unit, f"in {self.unit}, ")
        places = f"{_PLACES[self.places - 1]} decimal place{'s' * (self.places > 1)}"
        return f"Give your answer {how}to {places}."

    def write(self, value: Exact) -> str:
        if self.unit == "%":
            return percent(value, self.places)
        return f"{plain(value, self.places)} {self.unit}".rstrip()


@dataclass(frozen=True)
class Checkpoint:
    """A result on the way to an answer, which `steps=True` asks for: "Find {what}."

    `follows` is as in `Step`, and the other fields as in `Worked`.
    """

    what: str
    answer: Exact
    form: Form
    follows: Callable[..., Any] | None = None
    mistakes: Mapping[str, Exact] = field(default_factory=dict)
    slack: Exact = 0


@dataclass(frozen=True)
class Worked:
    """A problem, or one part of a case, whose answer is a number.

    Attributes:
        question: Its paragraphs. The instruction on rounding joins the last.
        steps: The paragraphs of the solution. The rounded answer follows them.
        mistakes: For each classic mistake, what to tell the candidate and the
            answer that it leads to.
        slack: How far honest rounding on the way can move the answer.
        defensible: For a selection, the least and greatest that are right. `answer`
            is then the model's.
        checkpoints: Worth a point each. They decide nothing about what is drawn.
        follows: The answer from the checkpoints, as in `Step`.
    """

    question: Sequence[str]
    hint: str
    steps: Sequence[str]
    answer: Fraction
    form: Form
    mistakes: Mapping[str, Exact]
    slack: Exact = 0
    defensible: tuple[Exact, Exact] | None = None
    checkpoints: Sequence[Checkpoint] = ()
    follows: Callable[..., Any] | None = None

    @property
    def tolerance(self) -> Fraction:
        return self.form.last_digit / 2 + self.slack

    @property
    def accepted(self) -> tuple[Fraction, Fraction]:
        low, high = self.defensible or (self.answer, self.answer)
        return low - self.tolerance, high + self.tolerance

    def is_fair(self) -> bool:
        """Whether the answer is not zero, rounds clearly, and is no mistake's too."""
        digit, tolerance = self.form.last_digit, self.tolerance
        shown = rounded(self.answer, self.form.decimals)
        low, high = self.accepted
        return (
            abs(shown) >= 5 * digit
            and abs(self.answer - shown) <= digit * Fraction(2, 5)
            and low <= self.answer <= high
            and not any(
                low - tolerance <= wrong <= high + tolerance
                for wrong in self.mistakes.values()
            )
        )


@dataclass(frozen=True)
class Naming:
    """A problem, or one part of a case, that is answered by choosing.

    Attributes:
        options: Each option, in order, with what to say if it is wrongly chosen.
        synonyms: Other words that may be typed for an option.
        values: The number that each option stands for in a later part's `follows`.
    """

    question: Sequence[str]
    hint: str
    steps: Sequence[str]
    answer: str
    options: Mapping[str, str]
    synonyms: Mapping[str, Sequence[str]] = field(default_factory=dict)
    values: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Essay:
    """A problem that the teacher marks. `steps` is the model answer."""

    question: Sequence[str]
    hint: str
    steps: Sequence[str]


@dataclass(frozen=True)
class Step:
    """One part of a case.

    Attributes:
        follows: The answer as a function of earlier ones, for follow-through marks:
            ``lambda a, b: (1 + a) ** b`` uses parts (a) and (b). It may only add,
            subtract, multiply, divide, raise to a power and compare with ``>=``. Of a
            verdict's two options, the first is right where it is positive.
        ask: Shown in place of the task's question, where the intro has that.
    """

    task: Worked | Naming | Essay
    points: int
    follows: Callable[..., Any] | None = None
    ask: str = ""


@dataclass(frozen=True)
class Case:
    """A problem in several parts, of which the last asks for a number."""

    intro: Sequence[str]
    steps: Sequence[Step]

    def is_fair(self) -> bool:
        return all(s.task.is_fair() for s in self.steps if isinstance(s.task, Worked))


Written = Worked | Naming | Essay | Case


@dataclass(frozen=True, repr=False)
class Topic:
    """A kind of problem. `write` returns None to have its numbers drawn again.

    Only a teacher's own topic names its `chapter`: the catalogue has the others'.
    """

    write: Callable[[Draws], Written | None]
    title: str
    points: int
    chapter: str = ""

    def __repr__(self) -> str:
        return f"<topic {self.name}: {self.title}>"

    @property
    def name(self) -> str:
        return self.write.__name__


def rounding_slack(*routes: Route) -> Fraction:
    """How far rounding can move the answer, by whichever route it moves furthest."""
    # A twentieth more covers the effect of one rounding on another.
    return max(map(_effects_of_rounding, routes)) * Fraction(21, 20)


def _effects_of_rounding(route: Route) -> Fraction:
    def rounding(chosen: Container[int]) -> tuple[Fraction, int]:
        seen = 0

        def carry(value: Fraction, places: int) -> Fraction:
            nonlocal seen
            seen += 1
            return rounded(value, places) if seen - 1 in chosen else value

        return route(carry), seen

    exact, count = rounding(())
    # Effects that happen to cancel do not for a candidate who rounds only some figures.
    one_by_one = sum(abs(rounding([i])[0] - exact) for i in range(count))
    return max(abs(rounding(range(count))[0] - exact), Fraction(one_by_one))
