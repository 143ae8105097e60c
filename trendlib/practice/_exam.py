"""Set an exam: its topics, and each student's problems."""

import html
import os
import warnings
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from types import MappingProxyType
from typing import Any
from urllib.parse import quote

from .._files import write_file, write_folder
from ._catalogue import CHAPTERS, TOPICS, Selection, named
from ._draws import Draws, Seed, checked_seed
from ._gradebook import Gradebook
from ._homework import Sitting, homework_page
from ._pages import exam_page, key_page
from ._problem import MOST_DRAWS, MultipleChoice, Problem, make_problem
from ._results import marked_class
from ._roster import Student, Students, checked_count, roster
from ._worked import Topic

# What a chapter stands for in an exam. A stored seed must give the same exam for good,
# so these lists never change: a topic added later enters an exam by its own name.
_SYLLABUS = {
    "farnum": (
        "mean_deviation",
        "deviation_about_median",
        "deviation_from_target",
        "forecast_error",
    ),
    "cook": ("cook_odd", "cook_even", "cook_tie", "cook_forecast", "outlier_pull"),
    "trend_models": (
        "loglinear_trend",
        "weighted_changes",
        "drift_forecast",
        "drift_update",
        "development_uncertainty",
        "process_variance",
    ),
    "credibility": (
        "best_estimate",
        "limited_fluctuation",
        "drift_credibility",
        "blended_slope",
        "updating_credibility",
    ),
    "macaulay": (
        "graduated_value",
        "summation_weight",
        "parabola_offset",
        "roughness",
        "cycle_gain",
    ),
    "panyukov": ("lad_autoregression", "weighted_lad", "glad_weight", "glad_minimum"),
    "ratemaking": (
        "accident_year_factor",
        "policy_year_factor",
        "trend_period",
        "two_step_trend",
        "projected_cost",
        "annualised_trend",
        "exponential_fit",
        "linear_fit",
        "pure_premium_trend",
        "credibility_weighted_trend",
    ),
    "judging": (
        "durbin_watson",
        "sign_interval",
        "seasonal_trend",
        "shifted_forecast",
        "backtest_error",
    ),
    "mortality": (
        "central_exposure",
        "whittaker_criterion",
        "chi_square_test",
        "standardised_deviations_test",
        "signs_test",
        "grouping_of_signs_test",
        "cumulative_deviations_test",
        "serial_correlation_test",
    ),
    "premiums": (
        "premium_period",
        "one_step_premium",
        "two_step_premium",
        "exposure_trend",
        "net_trend",
        "two_step_frequency_severity",
        "limited_trend",
        "excess_trend",
        "deductible_trend",
        "large_loss_load",
        "trended_present_rates",
        "projected_loss_ratio",
        "rate_indication",
        "select_and_justify",
        "indication_case",
    ),
    "forecasting": ("drift_interval", "weighted_forecast", "interval_score"),
}
_WHOLE_COURSE = (
    *("farnum", "cook", "trend_models", "credibility", "macaulay", "panyukov"),
    *("ratemaking", "ratemaking"),
)
_PER_CHAPTER = 3
_MOST_QUESTIONS = 100


class _Links(tuple[Path, Path]):
    """Two paths. JupyterLab cannot print a page that it opens, so these download."""

    def _repr_html_(self) -> str:
        here = f"{Path.cwd().as_posix()}/"
        links = (
            f'<a href="{quote(path.as_posix().removeprefix(here))}" '
            f'download="{path.name}">{html.escape(str(path))}</a>'
            for path in self
        )
        return f"Saved {' and '.join(links)}. To print one, download it and open it."


@dataclass(frozen=True, repr=False)
class Exam:
    """An exam with its key. Make one with `exam`.

    Attributes:
        seed: With the same arguments, this makes the same exam again.
        title: The heading of every paper.
        versions: Each student's problems, by name. An exam that is the same for
            everyone has one version, named "".
        minutes: The time allowed, if it was given.
        instructions: The teacher's own, for the cover and the homework page.
    """

    seed: Seed
    title: str
    versions: Mapping[str, tuple[Problem, ...]]
    minutes: int | None = None
    instructions: str = ""
    _students: tuple[Student, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "versions", MappingProxyType(dict(self.versions)))

    @property
    def problems(self) -> tuple[Problem, ...]:
        """The problems of the first version, which may be the only one."""
        return next(iter(self.versions.values()))

    @property
    def points(self) -> int:
        """The total, which is the same for every version."""
        return sum(question.points for question in self.problems)

    def save(
        self, folder: str | os.PathLike[str], *, overwrite: bool = False
    ) -> tuple[Path, Path]:
        """Write ``exam.html`` and ``key.html``, and return their paths.

        Both show their maths offline and print on A4 or Letter. Each version has
        its own cover and page numbers. A notebook shows the paths as links.

        Args:
            folder: Where to write them. It is made if it does not exist.
            overwrite: Replace files of those names.

        Raises:
            FileExistsError: If either file exists. Nothing is written then.

        Example:
            >>> import tempfile
            >>> with tempfile.TemporaryDirectory() as folder:
            ...     [path.name for path in exam(7).save(folder)]
            ['exam.html', 'key.html']
        """
        minutes = self.minutes or 2 * self.points
        pages = {
            "exam.html": exam_page(
                self.title, self.versions, minutes, self.instructions
            ),
            "key.html": key_page(self.title, self.versions, self.seed),
        }
        return _Links(write_folder(folder, pages, overwrite=overwrite))

    def hand_out(
        self, path: str | os.PathLike[str], *, overwrite: bool = False
    ) -> Path:
        """Write the homework as one page for the whole class, and return its path.

        A student types their name, ID or email, gets their own numbers and saves an
        answers file for `mark`. The page works offline, and holds no answer.
        """
        file = Path(path).expanduser()
        if file.suffix.lower() not in (".html", ".htm"):
            raise ValueError(f"The homework is a page, so end {file.name!r} in .html.")
        if "" in self.versions:
            raise ValueError("Homework needs a class list. Give exam(students=...).")
        page = homework_page(self._sitting(), self.instructions)
        return write_file(file, page.encode(), overwrite=overwrite)

    def mark(self, source: Any, *, drop: Any = None, marks: Any = None) -> Gradebook:
        """Mark the class. Whatever cannot be marked is named in the `notices`.

        Args:
            source: A folder or zip of answers files. Or a table, as a file or a
                DataFrame: students in the first column, then "1", "2", "3a", ...
            drop: The number of a question that is not to count, or a list of them.
            marks: Your own marks, for essays or in place of ours: a table laid out
                as above, or ``{"A name": {3: 1.5, "4a": 0}}``.
        """
        return Gradebook(*marked_class(self._sitting(), source, marks), drop)

    def _sitting(self) -> Sitting:
        students = self._students or [Student(name, name) for name in self.versions]
        return Sitting(self.seed, self.title, self.versions, students)

    def __reduce__(self) -> tuple[Any, ...]:
        # A read-only view of a mapping can be neither pickled nor copied.
        rest = self.minutes, self.instructions, self._students
        return Exam, (self.seed, self.title, dict(self.versions), *rest)

    def __repr__(self) -> str:
        count = len(self.versions)
        versions = f", {count} versions" if count > 1 else ""
        lines = [
            f"{number}. {question.title} ({question.points})"
            for number, question in enumerate(self.problems, 1)
        ]
        return "\n".join([f"{self.title}: {self.points} points{versions}", *lines])


def exam(
    seed: Seed,
    topics: Selection = None,
    *,
    questions: int | None = None,
    students: Students = None,
    title: str = "Trend: practice exam",
    multiple_choice: MultipleChoice = False,
    steps: bool = False,
    minutes: int | None = None,
    instructions: str = "",
) -> Exam:
    """Set an exam. The same arguments give the same exam in every release.

    Args:
        seed: A whole number or a text. Whoever knows it can make the key.
        topics: A topic, a chapter or a list of either, in the order to ask them. A
            topic gives one question and a chapter three. The default is eight
            questions: one from each of chapters 1 to 6, and two from chapter 7.
        questions: How many to ask instead, up to 100, shared evenly among `topics`.
        students: Names, a number of versions, or a class list as a file or a
            DataFrame, up to 500. Everyone gets the same topics with their own numbers,
            which depend on their email, ID or name, and not on who else is listed.
        title: The heading of every paper.
        multiple_choice: Ask the same questions with five options each, A to E. The
            wrong ones are the classic mistakes, made up to four with nearby numbers.
            Prefer "balanced", whose options do not hint at the answer; True keeps
            the options that it has always given.
        steps: Ask for the intermediate results of the longer topics, which earn
            method marks with follow-through.
        minutes: The time allowed, for the cover. The default is two for each point.
        instructions: Text to add to the cover and to the homework page.

    Example:
        >>> midterm = exam(7, ["cook", "trend_period"], students=["A", "B"])
        >>> len(midterm.versions["B"]), midterm.versions["B"][-1].topic
        (4, 'trend_period')
    """
    seed = checked_seed(seed)
    if topics is None and (seed in CHAPTERS or seed in TOPICS):
        warnings.warn(
            f"{seed!r} is taken as the seed, so this exam covers the whole course. To "
            f"examine {seed!r}, write exam('a phrase of your own', {seed!r}).",
            stacklevel=2,
        )
    for name, text in ("title", title), ("instructions", instructions):
        if not isinstance(text, str):
            raise ValueError(f"{name} is {text!r}. Give it as text.")
    if minutes is not None:
        minutes = checked_count(minutes, "minutes", 24 * 60)
    asked = _asked(Draws("exam", seed), topics, questions)
    listed = roster(students)
    versions = {
        one.name: _version(
            Draws("version", seed, one.key), asked, multiple_choice, steps
        )
        for one in listed
    }
    return Exam(seed, title, versions, minutes, instructions, listed)


def _asked(draws: Draws, topics: Selection, questions: int | None) -> list[str | Topic]:
    """The topic of each question."""
    entries: list[Any] = list(_WHOLE_COURSE) if topics is None else named(topics)
    if questions is None:
        per_chapter = 1 if topics is None else _PER_CHAPTER
        counts = [per_chapter if entry in _SYLLABUS else 1 for entry in entries]
        checked_count(sum(counts), "The number of questions", _MOST_QUESTIONS)
    else:
        each, spare = divmod(
            checked_count(questions, "questions", _MOST_QUESTIONS), len(entries)
        )
        lucky = draws.shuffled(range(len(entries)))[:spare]
        counts = [each + (i in lucky) for i in range(len(entries))]

    # A chapter deals its least used topics first, counting those asked for by name.
    used = Counter(entry for entry, n in zip(entries, counts, strict=True) if n)
    asked = []
    for entry, count in zip(entries, counts, strict=True):
        for _ in range(count):
            pool = _SYLLABUS.get(entry, (entry,))
            fewest = min(used[topic] for topic in pool)
            asked.append(draws.choice([t for t in pool if used[t] == fewest]))
            used[asked[-1]] += 1
    return asked


def _version(
    draws: Draws, asked: list[str | Topic], multiple_choice: MultipleChoice, steps: bool
) -> tuple[Problem, ...]:
    problems: dict[str, Problem] = {}
    for topic in asked:
        for _ in range(MOST_DRAWS):
            new = make_problem(topic, draws.integer(0, 10**9 - 1))
            if new.question not in problems:
                break
        else:
            raise ValueError(
                f"{new.topic} has too few different questions to be asked so often. "
                "Ask it fewer times, or draw its numbers from a wider range."
            )
        problems[new.question] = new
    if not (multiple_choice or steps):
        return tuple(problems.values())
    return tuple(
        make_problem(topic, p.seed, steps=steps, multiple_choice=multiple_choice)
        for topic, p in zip(asked, problems.values(), strict=True)
    )
