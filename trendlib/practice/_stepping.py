"""Ask for a problem's intermediate results too, so that method earns marks."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ._exact import rounded
from ._formula import evaluate, traced
from ._worked import Carry, Case, Step, Worked, Written, rounding_slack

_LEAST_POINTS = 3


def in_steps(whole: Written, points: int) -> Written:
    """The same question, with a part for each checkpoint and then the answer."""
    if not (isinstance(whole, Worked) and whole.checkpoints) or points < _LEAST_POINTS:
        return whole
    asked: dict[str, Worked] = {}

    def lenient(task: Worked, follows: Callable[..., Any] | None) -> Worked:
        """Earlier answers may be carried on as they were rounded."""

        def route(carry: Carry) -> Fraction:
            own = {k: float(carry(w.answer, w.form.decimals)) for k, w in asked.items()}
            return Fraction(evaluate(traced(follows), own) if follows else 0)

        return replace(task, slack=max(task.slack, rounded(rounding_slack(route), 12)))

    steps = []
    for label, point in zip("abcde", whole.checkpoints, strict=False):
        answer, form = Fraction(point.answer), point.form
        is_exact = rounded(answer, form.decimals) == answer
        slack = max(point.slack, 0 if is_exact else form.last_digit / 2)
        task = Worked(
            [f"Find {point.what}."], "", [], answer, form, point.mistakes, slack
        )
        asked[label] = lenient(task, point.follows)
        steps.append(Step(asked[label], 1, point.follows))
    last = lenient(whole, whole.follows), points - len(steps), whole.follows
    return Case(whole.question, [*steps, Step(*last, "Now finish the question.")])
