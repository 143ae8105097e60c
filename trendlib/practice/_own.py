"""A teacher's own questions, written in ordinary Python."""

import inspect
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from fractions import Fraction
from functools import wraps
from numbers import Integral, Real
from typing import Any, cast

from ._draws import Draws
from ._roster import checked_count
from ._sheets import is_frame
from ._worked import Essay, Form, Naming, Topic, Worked

_UNITS = ("", "%", "dollars", "years")
_MOST_PLACES, _MOST_POINTS, _MOST_OPTIONS = 10, 100, 26


@dataclass(frozen=True)
class Question:
    """One drawing of a question of your own. See `topic`.

    Attributes:
        text: Plain text or Markdown, with maths between dollars. Amounts such as
            $500 stay as they are. How to round is added for you.
        answer: A number, with a percentage as a fraction: 0.042. For a choice, the
            right option. Without one, the question is an essay that you mark.
        places: The decimals to ask for. The default is none for an ``int``, and
            otherwise two, or as many more as show three figures.
        unit: "", "%", "dollars" or "years".
        tolerance: How much further than its rounding an answer may be out.
        mistakes: What to tell a student, and the wrong answer that earns it.
        options: For a choice, from 2 to 26 texts, in the order to show them.
        table: A DataFrame, or a mapping from heading to column, shown after the text.
        hint: The method, without the numbers.
        solution: The working, or an essay's model answer.
    """

    text: str
    answer: Any = None
    _: KW_ONLY
    places: int | None = None
    unit: str = ""
    tolerance: float = 0
    mistakes: Mapping[str, Any] | None = None
    options: Sequence[str] | None = None
    table: Any = None
    hint: str = ""
    solution: str = ""


class _Numerical(Worked):
    def is_fair(self) -> bool:
        """Never drawn again, so that correcting a key leaves everyone's numbers."""
        return True


class _FloatDraws:
    """Draws for ordinary arithmetic: a Fraction prints as 1/20, and numpy balks."""

    def __init__(self, draws: Draws) -> None:
        self._draws = draws

    def integer(self, low: int, high: int, step: int = 1) -> int:
        if not all(isinstance(n, Integral) for n in (low, high, step)):
            raise ValueError("draws.integer takes whole numbers. Use draws.decimal.")
        return round(self.decimal(low, high, step))

    def integers(self, count: int, low: int, high: int) -> list[int]:
        return [self.integer(low, high) for _ in range(count)]

    def decimal(self, low: Any, high: Any, step: Any = "0.01") -> float:
        if float(low) > float(high) or float(step) <= 0:
            raise ValueError(
                f"There are no numbers from {low} to {high} in steps of {step}. Give "
                "the least first, and a positive step."
            )
        return float(self._draws.decimal(str(low), str(high), str(step)))

    def choice(self, items: Iterable[Any]) -> Any:
        return self.shuffled(items)[0]

    def shuffled(self, items: Iterable[Any]) -> list[Any]:
        # A set's order changes from one run to the next.
        is_set = isinstance(items, set | frozenset)
        return self._draws.shuffled(sorted(items, key=str) if is_set else items)


def topic(
    title: str, *, points: int = 1, chapter: str = "Your own questions"
) -> Callable[[Callable[..., Question | None]], Topic]:
    """Make a function into a topic, to pass wherever a topic's name may stand.

    The function returns a `Question`, or None to have its numbers drawn again. Its
    argument has ``integer(low, high, step=1)``, ``integers(count, low, high)``,
    ``decimal(low, high, step)``, ``choice(items)`` and ``shuffled(items)``. The
    numbers depend on the function's name, so keep it until the work is marked.

    Args:
        title: The topic in words.
        points: What a question is worth, a whole number.
        chapter: Its group in a question bank.

    Example:
        >>> from trendlib import practice
        >>> @practice.topic("Doubling", points=2)
        ... def doubling(draws):
        ...     cost = draws.integer(100, 900)
        ...     return practice.Question(f"Double ${cost}.", answer=2 * cost)
        >>> practice.exam("a phrase", [doubling, "cook_odd"]).points
        5
    """
    if not (isinstance(title, str) and title.strip() and isinstance(chapter, str)):
        raise ValueError(
            'Give the topic a title, as in @practice.topic("Compound trend", points=2).'
        )
    points = checked_count(points, "points", _MOST_POINTS)

    def decorate(function: Callable[..., Question | None]) -> Topic:
        is_fixed = not inspect.signature(function).parameters

        def drawn(draws: Draws) -> Worked | Naming | Essay | None:
            question = function() if is_fixed else function(_FloatDraws(draws))
            return None if question is None else _task(question)

        @wraps(function)
        def write(draws: Draws) -> Worked | Naming | Essay | None:
            try:
                again, task = drawn(copy(draws)), drawn(draws)
                if task != again:
                    raise ValueError(
                        "The same draws gave two different questions, so it could not "
                        "be marked later. Take every random number from draws."
                    )
            except ValueError as error:
                raise ValueError(f"In {function.__name__}: {error}") from error
            return task

        return Topic(write, " ".join(title.split()), points, chapter or title)

    return decorate


def _exact(value: object, name: str) -> Fraction:
    is_number = isinstance(value, Real | Decimal) and not isinstance(value, bool)
    if not (is_number and math.isfinite(cast(float, value))):
        raise ValueError(
            f"{name} is {value!r}. Give one finite number, or for a choice give "
            "options=[...] with the answer among them."
        )
    # A float's last bits must not decide which way a half is rounded.
    return Fraction(f"{float(cast(float, value)):.14g}")


def _paragraphs(text: object, name: str) -> list[str]:
    if not isinstance(text, str):
        raise ValueError(f"{name} is {text!r}. Give it as one text.")
    # Markdown would set the indented lines of a long string as code.
    return [re.sub(r"(?m)^[ \t]+", "", text).strip()] * bool(text.strip())


def _table(table: Any) -> str:
    import pandas as pd

    def cell(value: object) -> str:
        text = f"{value:.10g}" if isinstance(value, float) else str(value)
        return " ".join(text.split()).replace("|", r"\|")

    if not (is_frame(table) or isinstance(table, Mapping | pd.Series)):
        raise ValueError("Give table as a DataFrame, or as {heading: column}.")
    frame = pd.DataFrame(table)
    if any(frame.index.names) or list(frame.index) != list(range(len(frame))):
        frame = frame.reset_index(names=[name or "" for name in frame.index.names])
    rows = frame.astype(object).where(frame.notna(), "").values
    lines = [frame.columns, ["--:"] * frame.shape[1], *rows]
    return "\n".join(f"| {' | '.join(map(cell, line))} |" for line in lines)


def _task(question: Question) -> Worked | Naming | Essay:
    if not isinstance(question, Question):
        raise ValueError(f"It returned {question!r}. Return one practice.Question.")
    asked = _paragraphs(question.text, "The question's text")
    if not asked:
        raise ValueError("The question's text is empty. Say what is asked.")
    if question.table is not None:
        asked.append(_table(question.table))
    hint = "".join(_paragraphs(question.hint, "hint")) or "This question has no hint."
    shared = asked, hint, _paragraphs(question.solution, "solution")
    mistakes = {} if question.mistakes is None else question.mistakes
    if not (isinstance(mistakes, Mapping) and all(type(k) is str for k in mistakes)):
        raise ValueError('Give mistakes as {"What to tell the student": wrong answer}.')
    if question.options is not None:
        return Naming(*shared, str(question.answer), _options(question, mistakes))
    if question.answer is None:
        if question.places is not None or question.unit or mistakes:
            raise ValueError("There is no answer. Give answer=, unless it is an essay.")
        return Essay(*shared)

    answer = _exact(question.answer, "answer")
    form, slack = _form(question, answer), abs(_exact(question.tolerance, "tolerance"))
    wrong = {advice: _exact(value, "A mistake") for advice, value in mistakes.items()}
    # With these numbers, a mistake may happen to give the right answer.
    apart = form.last_digit + 2 * slack
    wrong = {k: v for k, v in wrong.items() if abs(v - answer) >= apart}
    if re.search(r"(\||\$\$|\n([-*]|\d+\.) .*)$", asked[-1]):
        asked.append("")  # how to round cannot join a table, a formula or a list
    return _Numerical(*shared, answer, form, wrong, slack)


def _options(question: Question, mistakes: Mapping[str, Any]) -> dict[str, str]:
    given = question.options if isinstance(question.options, list | tuple) else ()
    options = dict.fromkeys(map(str, given), "That is not the right option.")
    if not 2 <= len(options) == len(given) <= _MOST_OPTIONS:
        raise ValueError(f"Give options as a list of 2 to {_MOST_OPTIONS} that differ.")
    for value in (question.answer, *mistakes.values()):
        if str(value) not in options:
            raise ValueError(f"{value!r} is not among the options, {list(options)}.")
    return options | {str(wrong): advice for advice, wrong in mistakes.items()}


def _form(question: Question, answer: Fraction) -> Form:
    places, unit = question.places, question.unit
    if unit not in _UNITS:
        raise ValueError(f"unit is {unit!r}. Use one of {_UNITS}, or say it in words.")
    if places is None and isinstance(question.answer, Integral):
        places = 0
    elif places is None:
        size = abs(answer) * (100 if unit == "%" else 1) or 1
        places = min(max(2, 2 - math.floor(math.log10(size))), _MOST_PLACES)
    if not (isinstance(places, Integral) and 0 <= places <= _MOST_PLACES):
        raise ValueError(f"places is {places!r}. Use 0 to {_MOST_PLACES}.")
    return Form(int(places), cast(Any, unit))
