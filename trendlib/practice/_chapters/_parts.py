"""Write a case part by part, with follow-through and its rounding slack."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from string import ascii_lowercase
from typing import Any

from .._draws import Draws
from .._exact import Exact, power
from .._tex import equation
from .._worked import Carry, Case, Form, Naming, Step, Worked, rounding_slack

Follows = Callable[..., Any]


def to_power(base: Any, exponent: Any) -> Any:
    """A power in a follow-through formula, which runs on symbols and on fractions."""
    is_exact = isinstance(base, Exact) and isinstance(exponent, Exact)
    return power(base, exponent) if is_exact else base**exponent


class Parts:
    """A case in the making. Each part needs a `hint` before its answer or choice."""

    def __init__(self, *intro: str) -> None:
        self._intro = intro
        self._steps: list[Step] = []

    def ask(self, question: str, form: Form, points: int = 1) -> None:
        self._question, self._form, self._points = question, form, points
        self._slips: dict[str, Exact] = {}

    def hint(self, method: str) -> None:
        """The method without the numbers, which also opens the solution."""
        self._working = [method]

    def show(self, *paragraphs: str) -> None:
        self._working += paragraphs

    def answer(self, tex: str, value: Exact | Follows, slack: Exact = 0) -> Fraction:
        """A `value` that is a formula of earlier parts allows for their rounding."""
        follows = value if callable(value) else None
        self._answer = answer = Fraction(self._value(value))
        if follows:
            slack += rounding_slack(lambda carry: self._value(follows, carry))
        self.show(equation(tex, value=answer, places=self._form.decimals + 1))
        texts = [self._question], self._working[0], self._working
        worked = Worked(*texts, answer, self._form, self._slips, slack)
        self._steps.append(Step(worked, self._points, follows))
        return answer

    def slip(self, advice: str, wrong: Exact) -> None:
        """A slip that makes no difference to these numbers is left out."""
        if wrong != self._answer:
            self._slips[advice] = wrong

    def decide(
        self, question: str, options: Mapping[str, Sequence[str]], excess: Follows
    ) -> None:
        """The first option if `excess` > 0. Each has a conclusion, then synonyms."""
        answer, hint = list(options)[self._value(excess) <= 0], self._working[0]
        synonyms = {option: words[1:] for option, words in options.items()}
        solution, advice = [hint, options[answer][0]], dict.fromkeys(options, hint)
        choice = Naming([question], hint, solution, answer, advice, synonyms)
        self._steps.append(Step(choice, 1, excess))

    def choose(self, question: str, advice: Mapping[str, str], draws: Draws) -> None:
        """The first option is right, and the others have advice. They are shuffled."""
        options, right = dict(draws.shuffled(advice.items())), next(iter(advice))
        choice = Naming([question], self._working[0], self._working, right, options)
        self._steps.append(Step(choice, 1))

    def case(self) -> Case:
        return Case(self._intro, self._steps)

    def _value(self, formula: Any, carry: Carry = lambda value, _: value) -> Any:
        def earlier(label: str) -> Fraction:
            step: Any = self._steps[ascii_lowercase.index(label)]
            value = self._value(step.follows or step.task.answer, carry)
            return carry(value, step.task.form.decimals)

        if not callable(formula):
            return formula
        return formula(*map(earlier, inspect.signature(formula).parameters))
