"""Mark the exercises in the chapters."""

import difflib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .._data import Part
from .._marking import Feedback, mark
from ._functions import NOT_ATTEMPTED, mark_function
from ._keys import exercises, key
from ._task import Task

__all__ = ["Task", "check", "exercises", "key"]


def check(name: str, answer: object = None) -> Feedback:
    """Mark an exercise, and name the slip behind a wrong answer.

    Args:
        name: One of `exercises()`.
        answer: A number, a text such as "4.2%" or "no", or a list with one of these
            for each part. For a code exercise, the function, which is tried on many
            inputs. None, ``...`` and an untouched stub are "not attempted".

    Example:
        >>> check("mean_deviation", lambda values: abs(values - values.mean()).mean())
        Correct: mean_deviation is right on all 51 test cases.
    """
    if not isinstance(name, str) or name not in exercises():
        close = difflib.get_close_matches(str(name), exercises(), n=1)
        guess = f" Did you mean {close[0]!r}?" if close else ""
        raise ValueError(
            f"There is no exercise {name!r}.{guess} practice.exercises() lists them."
        )
    marking = key(name)
    if _is_blank(answer):
        return NOT_ATTEMPTED
    if isinstance(marking, Task):
        return mark_function(marking, answer)
    return _mark_parts(marking.parts, answer)


def _is_blank(answer: object) -> bool:
    if isinstance(answer, list | tuple):
        return all(map(_is_blank, answer))
    if isinstance(answer, str):
        return answer.strip() in ("", "...")
    return answer is None or answer is ...


def _as_typed(answer: Any) -> object:
    """A Python value as the marker would have had it from an answer box."""
    if _is_blank(answer):
        return None
    if hasattr(answer, "__array__") and np.size(answer) == 1:
        answer = np.asarray(answer).item()
    if isinstance(answer, bool):
        return "yes" if answer else "no"
    return answer


def _mark_parts(parts: Sequence[Part], answer: object) -> Feedback:
    if isinstance(answer, str | Mapping) and len(parts) > 1:
        return mark(parts, answer)
    answer = _as_typed(answer)
    is_list = isinstance(answer, Iterable) and not isinstance(answer, str)
    answers = list(answer) if is_list else [answer]  # type: ignore[call-overload]
    if len(answers) != len(parts):
        wanted = f"a list of {len(parts)} answers" if parts[1:] else "one answer"
        advice = f"This exercise takes {wanted}, and you gave {len(answers)}."
        return Feedback(False, advice, readable=False)
    marks = tuple(map(_mark_part, parts, map(_as_typed, answers)))
    if len(marks) == 1:
        return marks[0]
    lines = [f"({p.label}) {m.message}" for p, m in zip(parts, marks, strict=True)]
    readable, points = any(m.readable for m in marks), sum(m.points for m in marks)
    return Feedback(all(marks), "\n".join(lines), readable, points, marks)


def _mark_part(part: Part, typed: object) -> Feedback:
    if typed is None:
        return replace(NOT_ATTEMPTED, message="Not attempted yet.")
    if part.options:
        # A notebook's options have no letters, and may be numerals.
        feedback = mark([part], str(typed))
        listed = " or ".join(f'"{option.text}"' for option in part.options)
        return (
            feedback if feedback.readable else Feedback(False, f"Say {listed}.", False)
        )
    return mark([part], typed)
