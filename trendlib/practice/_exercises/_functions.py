"""Mark a student's function against a reference, and say where it slipped."""

import dis
import inspect
import linecache
import traceback
from collections.abc import Sequence
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from .._marking import MESSAGES, Feedback
from ._running import Outcome, call, run
from ._task import Array, Between, Function, Task

NOT_ATTEMPTED = Feedback(
    False, "Not attempted yet. Replace the dots, and run this cell again.", False
)
_DOING_NOTHING = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST"}
# A slip is still named if a second, smaller one changes a few of the results.
_SHARE_EXPLAINED = 0.75


def mark_function(task: Task, function: object) -> Feedback:
    name = task.reference.__name__
    if not callable(function):
        advice = f'Pass the function itself: practice.check("{name}", {name}).'
        return Feedback(False, advice, readable=False)
    cases = task.cases()
    names = list(inspect.signature(task.reference).parameters)
    if not _accepts(function, cases[0]):
        advice = f"The function must be called as {name}({', '.join(names)})."
        return Feedback(False, advice, readable=False)
    outcomes = run(function, cases)
    if outcomes and _is_stub(function, outcomes[0]):
        return NOT_ATTEMPTED
    truths = [task.reference(*case) for case in cases]
    failed = [
        i
        for i, outcome in enumerate(outcomes)
        if outcome.changed_an_argument or not _agrees(outcome.value, truths[i])
    ]
    if not failed and len(outcomes) == len(cases):
        praise = f"Correct: {name} is right on all {len(cases)} test cases."
        return Feedback(True, praise, points=1)
    if len(outcomes) < len(cases):
        at, returned = len(outcomes), "nothing, and was stopped"
        advice = "It ran for too long. Look for a loop whose condition never changes."
    else:
        at = failed[0]
        returned = "an error" if outcomes[at].error else _shown(outcomes[at].value)
        advice = _fault(function, outcomes[at], truths[at]) or _slip(
            task, [(cases[i], outcomes[i].value) for i in failed]
        )
    given = ", ".join(f"{k}={_shown(v)}" for k, v in zip(names, cases[at], strict=True))
    lines = [
        MESSAGES["wrong"] + advice,
        f"The smallest case that fails: {name}({given})",
        f"  should give: {_shown(truths[at])}",
        f"  yours gives: {returned}",
    ]
    return Feedback(False, "\n".join(lines))


def _accepts(function: Function, case: Sequence[Any]) -> bool:
    try:
        inspect.signature(function).bind(*case)
    except TypeError:
        return False
    except ValueError:  # some of numpy's functions do not say what they take
        pass
    return True


def _is_stub(function: Function, first: Outcome) -> bool:
    if first.value is ... or isinstance(first.error, NotImplementedError):
        return True
    return (
        inspect.isfunction(function)
        and first.value is None
        and {step.opname for step in dis.get_instructions(function)} <= _DOING_NOTHING
    )


def _numbers(value: Any) -> Array | None:
    """The value as floats, or None if it is not made of numbers."""
    try:
        items = np.array(value, dtype=object)
        if all(isinstance(item, Real | Decimal) for item in items.flat):
            return items.astype(float)
    except (TypeError, ValueError, OverflowError):
        pass
    return None


def _ends(truth: Any) -> tuple[Array, Array]:
    low, high = (truth.low, truth.high) if isinstance(truth, Between) else [truth] * 2
    return np.array(low, float), np.array(high, float)


def _agrees(value: Any, truth: Any, margin: float = 1e-8) -> bool:
    numbers, (low, high) = _numbers(value), _ends(truth)
    if numbers is None or numbers.shape != low.shape:
        return False
    nearest = np.clip(numbers, low, high)
    return np.allclose(numbers, nearest, rtol=1e-7, atol=margin, equal_nan=False)


def _shown(value: Any) -> str:
    if isinstance(value, Between):
        low, high = _shown(value.low), _shown(value.high)
        return low if low == high else f"anything from {low} to {high}"
    numbers = _numbers(value)
    if numbers is None:
        return repr(value)[:100]
    if numbers.ndim == 0:
        return f"{numbers + 0.0:.8g}"
    more = ", ..." * (len(numbers) > 30)
    return f"[{', '.join(map(_shown, numbers[:30]))}{more}]"


def _kind(numbers: Array) -> str:
    if numbers.ndim < 2:
        return f"an array of length {len(numbers)}" if numbers.ndim else "one number"
    return f"an array of shape {numbers.shape}"


def _fault(function: Function, outcome: Outcome, truth: Any) -> str:
    """What is wrong with the function as a piece of Python, if anything is."""
    numbers, wanted = _numbers(outcome.value), _ends(truth)[0]
    if error := outcome.error:
        place = _students_line(function, error)
        return f"It raised {type(error).__name__}: {error}{place}"
    if outcome.value is None:
        return "It returned nothing. Give the result with return: print only shows it."
    if outcome.changed_an_argument:
        return (
            "It changed an argument, and so the caller's data. Work on a copy: "
            "write a = a - b for a -= b, and np.sort(a) for a.sort()."
        )
    if numbers is None or numbers.shape != wanted.shape:
        kind = (
            f"a {type(outcome.value).__name__}" if numbers is None else _kind(numbers)
        )
        return f"The result has the wrong shape: {kind}, not {_kind(wanted)}."
    return ""


def _students_line(function: Function, error: BaseException) -> str:
    home = getattr(function, "__globals__", None)
    steps = traceback.walk_tb(error.__traceback__)
    own = [(frame, number) for frame, number in steps if frame.f_globals is home]
    if not own:
        return ""
    frame, number = own[-1]
    text = linecache.getline(frame.f_code.co_filename, number).strip()
    return f"\nThat was at line {number}: {text}".rstrip(": ")


def _slip(task: Task, failures: list[tuple[list[Any], Any]]) -> str:
    """The advice of the known wrong function that behaves most like the student's."""

    def share(advice: str) -> float:
        wrong = task.slips[advice]
        alike = [_is_like(value, call(wrong, case).value) for case, value in failures]
        return sum(alike) / len(alike)

    if share(likeliest := max(task.slips, key=share)) >= _SHARE_EXPLAINED:
        return likeliest
    numbers = [_numbers(value) for _, value in failures]
    if numbers[0] is not None and not np.isfinite(numbers[0]).all():
        return "The result is not finite. Look for a division by zero, or a log of 0."
    if all(_agrees(v, task.reference(*case), margin=0.00501) for case, v in failures):
        return "It is close. Return the result without rounding it."
    if len(failures) > 5 and len({_shown(value) for _, value in failures}) == 1:
        return "It gives one result for many inputs. Use the function's own arguments."
    return "Work the case below by hand, and see where your function parts from it."


def _is_like(value: Any, wrong: Any) -> bool:
    return wrong is not None and _agrees(value, wrong)
