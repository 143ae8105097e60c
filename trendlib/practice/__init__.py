"""Checked exercises, marked practice problems, a quiz and printable exams."""

from typing import TYPE_CHECKING

import lazy_loader

from ._catalogue import topics
from ._exam import Exam, exam
from ._export import export
from ._gradebook import Gradebook
from ._marking import Feedback
from ._own import Question, topic
from ._problem import Problem, problem
from ._quiz import Quiz, quiz

if TYPE_CHECKING:
    from ._exercises import check, exercises
else:  # they need numpy, which setting an exam does not
    __getattr__, _, _ = lazy_loader.attach(
        __name__, submod_attrs={"_exercises": ["check", "exercises"]}
    )

__all__ = [
    "Exam",
    "Feedback",
    "Gradebook",
    "Problem",
    "Question",
    "Quiz",
    "check",
    "exam",
    "exercises",
    "export",
    "problem",
    "quiz",
    "topic",
    "topics",
]


def __dir__() -> list[str]:
    return __all__
