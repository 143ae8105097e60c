"""Checked exercises, marked practice problems, a quiz and printable exams."""

from ._catalogue import topics
from ._exam import Exam, exam
from ._exercises import check, exercises
from ._export import export
from ._marking import Feedback
from ._own import Question, topic
from ._problem import Problem, problem
from ._quiz import Quiz, quiz

__all__ = [
    "Exam",
    "Feedback",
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
