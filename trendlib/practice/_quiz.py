"""An endless quiz: what is asked, what was answered and the score."""

import os
import secrets
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from . import _catalogue, _progress
from ._catalogue import Selection
from ._draws import Draws, Seed, checked_seed
from ._marking import Feedback
from ._problem import Problem, problem
from ._score import SCORE_COLUMNS
from ._turn import Turn
from ._worked import Topic

if TYPE_CHECKING:
    import pandas as pd

File = str | os.PathLike[str]


def _located(file: File) -> Path:
    if not isinstance(file, str | os.PathLike) or Path(file).expanduser().is_dir():
        raise ValueError(
            f"{file!r} does not name a file. Give one for the progress, such as "
            "'progress.json'."
        )
    return Path(file).expanduser().resolve()


class Quiz:
    """Problems one after another, with a score. Make one with `quiz`.

    A notebook shows it as a widget, whose buttons call the methods below.
    """

    def __init__(
        self,
        topics: Selection = None,
        *,
        seed: Seed | None = None,
        progress: File | None = None,
        steps: bool = False,
    ) -> None:
        seed = secrets.randbits(64) if seed is None else checked_seed(seed)
        self._draws = Draws("quiz", seed)
        self._watchers: list[Callable[[], None]] = []
        self._kinds = dict(_catalogue.TOPICS)  # and any of a teacher's own
        self._topics = self._learn(topics)
        self._deck = self._draws.shuffled(self._topics)
        self._reviewing, self._steps = False, steps
        self._results: dict[str, _progress.Result] = {}
        self._file: Path | None = None
        self._trouble = ""
        self._turn = self._deal()
        if progress is not None:
            self.keep_progress(progress)

    @property
    def topics(self) -> list[str]:
        """The topics being asked. `choose` changes them."""
        return list(self._topics)

    @property
    def problem(self) -> Problem:
        """The current problem."""
        return self._turn.problem

    def choose(self, topics: Selection) -> Problem:
        """Change the topics and keep the score. Returns the current problem.

        The problem stays if its topic is still among those chosen.
        """
        self._topics, self._deck = self._learn(topics), []
        if self.problem.topic not in self._topics:
            return self.next()
        self._changed()
        return self.problem

    def check(self, value: object) -> Feedback:
        """Mark an answer to the current problem.

        It counts unless the problem is solved already or its solution was revealed.
        """
        feedback = self._turn.check(value)
        self._record()
        return feedback

    def hint(self) -> str:
        """The current problem's hint. It costs nothing."""
        self._turn.hinted = True
        self._changed()
        return self.problem.hint

    def reveal(self) -> str:
        """The current problem's solution. An unsolved problem then stays unsolved."""
        self._turn.revealed = True
        self._record()
        return self.problem.solution

    def next(self) -> Problem:
        """Move on to a new problem.

        Outside a review, every topic comes up before any comes again.
        """
        if not self._deck and self._reviewing:
            self._deck = _progress.to_review(self._results, self._topics, time.time())
            self._deck.reverse()
        elif not self._deck:
            self._deck = self._draws.shuffled(self._topics)
            if self._deck[-1] == self.problem.topic:
                self._deck.reverse()
        self._turn = self._deal()
        self._changed()
        return self.problem

    def review(self, on: bool = True) -> Problem:
        """Start or end a review, and move on to a new problem.

        A review asks the five weakest or longest unseen of the chosen topics, the
        worst first, and then ranks them again.
        """
        self._reviewing, self._deck = on, []
        self._save()  # which also brings in what other notebooks have added
        return self.next()

    def keep_progress(self, file: File) -> None:
        """Add a JSON file's results to the score, and keep all results there from now.

        The file is made if it does not exist, and the book can load it.

        Raises:
            ValueError: If the file is damaged or from a newer trendlib. It is left
                as it is.
        """
        path = _located(file)
        self._results = _progress.add_to_file(path, self._results)
        self._file, self._trouble = path, ""
        self._changed()

    def load_progress(self, file: File) -> None:
        """Add the results in a file saved by the book or by another quiz.

        The file is only read. A result that is here already does not count twice.
        """
        loaded = _progress.read(_located(file))
        self._results = _progress.merged(self._results.values(), loaded.values())
        self._save()
        self._changed()

    def score(self) -> "pd.DataFrame":
        """A row for each topic tried: problems attempted, solved, and at first try.

        A problem that was skipped without an answer or a look at its solution does
        not count. Results from a progress file do.
        """
        import pandas as pd

        tally = _progress.tally(self._results, self._kinds)
        index = pd.Index(list(tally), name="topic", dtype=str)
        return pd.DataFrame(list(tally.values()), index, SCORE_COLUMNS, dtype=int)

    def _learn(self, topics: Selection) -> list[str]:
        """The names selected. A teacher's own topic is known by its name from then."""

        def own(name: str | Topic) -> str | Topic:
            kind = self._kinds.get(name) if isinstance(name, str) else None
            return kind if kind and kind.chapter else name

        if isinstance(topics, str | list | tuple):
            topics = [*map(own, [topics] if isinstance(topics, str) else topics)]
        kinds = _catalogue.selected(topics)
        self._kinds |= kinds
        return list(kinds)

    def _deal(self) -> Turn:
        kind, seed = self._kinds[self._deck.pop()], self._draws.integer(0, 999_999)
        return Turn(problem(kind, seed, steps=self._steps))

    def _record(self) -> None:
        turn = self._turn
        if turn.outcome:
            now = int(time.time())
            result = _progress.Result(turn.id, turn.problem.topic, now, turn.outcome)
            self._results = _progress.merged(self._results.values(), [result])
            self._save()
        self._changed()

    def _save(self) -> None:
        """A file that fails must not stop the quiz. The next save makes it good."""
        if self._file is None:
            return
        try:
            self._results = _progress.add_to_file(self._file, self._results)
            self._trouble = ""
        except (OSError, ValueError) as error:
            self._trouble = f"Your latest results are not saved. {error}"
            if not self._watchers:
                warnings.warn(self._trouble, stacklevel=4)

    def _changed(self) -> None:
        for watcher in self._watchers:
            watcher()

    def __repr__(self) -> str:
        return repr(self.problem)

    def _ipython_display_(self) -> None:
        from ._widget import show

        show(self)


def quiz(
    topics: Selection = None,
    *,
    seed: Seed | None = None,
    progress: File | None = None,
    steps: bool = False,
) -> Quiz:
    """Start an endless quiz. As the last line of a notebook cell, it is a widget.

    Args:
        topics: A topic, a chapter or a list of either; see `topics`. The default is
            the whole course.
        seed: Gives a whole class the same run of problems. Without one, every quiz
            is new.
        progress: A JSON file in which to keep results from one day to the next; see
            `Quiz.keep_progress`. Without one, nothing is read or written.
        steps: Ask for the intermediate results of the longer topics; see `problem`.

    Example:
        >>> drill = quiz("cook_even")
        >>> drill.check(drill.problem.answer).correct
        True
        >>> drill.score().loc["cook_even", "solved"].item()
        1
    """
    return Quiz(topics, seed=seed, progress=progress, steps=steps)
