"""One problem of a quiz, and what the candidate has done with it."""

import secrets
from dataclasses import dataclass, field

from ._marking import Feedback
from ._problem import Problem
from ._progress import FIRST_TRY, MISSED, SOLVED


@dataclass
class Turn:
    problem: Problem
    slipped: bool = False
    solved: bool = False
    hinted: bool = False
    revealed: bool = False
    feedback: Feedback | None = None
    id: str = field(default_factory=lambda: secrets.token_hex(8))

    def check(self, value: object) -> Feedback:
        """Parts may be checked one by one: only a wrong one spoils a first try."""
        feedback = self.feedback = self.problem.check(value)
        if not (self.solved or self.revealed):
            marks, parts = feedback.parts or [feedback], self.problem._data.parts
            self.slipped |= any(mark.readable and not mark.correct for mark in marks)
            self.solved = feedback.correct and len(marks) == len(parts)
        return feedback

    @property
    def outcome(self) -> str | None:
        """None for a problem that has not been attempted, or cannot be marked."""
        if self.problem._data.parts[0].is_essay:
            return None
        if self.solved:
            return SOLVED if self.slipped else FIRST_TRY
        return MISSED if self.slipped or self.revealed else None
