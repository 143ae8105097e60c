"""One practice problem, made from a topic and a seed."""

import math
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from ._catalogue import CHAPTER_OF, LESSONS, topic_named
from ._data import Description, Part
from ._describing import describe
from ._distractors import balanced_options, classic_options
from ._draws import Draws, Seed, checked_seed
from ._marking import Feedback, mark
from ._notation import counted, prose_escaped
from ._score import link
from ._stepping import in_steps
from ._worked import Case, Topic, Worked, Written

MultipleChoice = bool | Literal["balanced"]
# Far more than any topic of the course needs.
MOST_DRAWS = 5000


class Markdown(str):
    """Text that a notebook shows formatted."""

    __slots__ = ()

    def _repr_markdown_(self) -> str:
        # Jupyter would pair two dollars that stand in one element, escaped or not.
        return prose_escaped(self, dollar=r"<span>\$</span>")


@dataclass(frozen=True, repr=False)
class Problem:
    """A question with its answer. A notebook shows the question only.

    Attributes:
        topic: The kind of problem, one of `topics()`.
        seed: With the topic, this makes the same problem again.
        chapter: The chapter that teaches the method.
        title: The topic in words.
        points: What the problem is worth in an exam, at about two minutes a point.
        question: Markdown, ending with how to round.
        hint: Markdown: the method, without the numbers.
        solution: Markdown: every step, with this problem's numbers.
        answer: The answer before rounding. A percentage is a fraction: 0.0423. In
            a problem of several parts, it is the last part's. A choice among words,
            or an essay, has NaN.
        answer_text: The answer as the question asks for it: "4.2%", or
            "(a) 4.2%; (b) 1.108".
    """

    topic: str
    seed: Seed
    chapter: str
    title: str
    points: int
    question: str
    hint: str
    solution: str
    answer: float
    answer_text: str
    _data: Description = field(compare=False)

    @property
    def lesson(self) -> str:
        """Markdown: the section that teaches the topic. A teacher's own has none."""
        found = LESSONS.get(self.topic)
        return Markdown(f"This is taught in {link(*found)}." if found else "")

    def check(self, value: object) -> Feedback:
        """Mark an answer.

        Args:
            value: A number, or text such as "4.2%", "0.042", "4,2 %", "8/3" or
                "$1,250". Where a percentage is asked for, 4.2 also means 4.2%. For
                multiple choice, a letter or the option's words. For several parts,
                a list, or one text with semicolons: "outlier; 4.2%". A number that
                is not text is marked as the last part alone.

        Example:
            >>> problem("cook_even", seed=1).check("seven").correct
            False
        """
        return mark(self._data.parts, value)

    def __repr__(self) -> str:
        return f"{self.title} ({self.topic}, seed {self.seed!r})\n\n{self.question}"

    def _repr_markdown_(self) -> str:
        return Markdown(f"**{self.title}**\n\n{self.question}")._repr_markdown_()


def problem(
    topic: str | Topic, seed: Seed | None = None, *, steps: bool = False
) -> Problem:
    """Make a practice problem.

    A topic and a seed give the same problem on every platform and in every release.

    Args:
        topic: One of `topics()`, or your own: see `topic`.
        seed: A whole number or a text. Without one, the problem is a fresh one.
        steps: If the topic is worth 3 points or more, ask for its intermediate results
            too. Each earns a point, and a slip in one is followed through.

    Example:
        >>> drill = problem("cook_even", seed=1)
        >>> drill.check(drill.answer_text).correct
        True
    """
    seed = secrets.randbelow(10**6) if seed is None else checked_seed(seed)
    return make_problem(topic, seed, steps=steps)


def _fairly_written(kind: Topic, draws: Draws) -> Written:
    for _ in range(MOST_DRAWS):
        written = kind.write(draws)
        if written and (not isinstance(written, Worked | Case) or written.is_fair()):
            return written
    raise ValueError(
        f"{kind.name} gave no question in {MOST_DRAWS:,} draws. Check that it ends "
        "with return practice.Question(...), and that its conditions can be met."
    )


def make_problem(
    topic: str | Topic,
    seed: Seed,
    *,
    steps: bool = False,
    multiple_choice: MultipleChoice = False,
) -> Problem:
    if isinstance(multiple_choice, str) and multiple_choice != "balanced":
        raise ValueError(
            f"multiple_choice is {multiple_choice!r}. Use 'balanced', True or False."
        )
    kind = topic_named(topic)
    written = _fairly_written(kind, Draws("problem", kind.name, seed))
    options = balanced_options if multiple_choice == "balanced" else classic_options
    choose = partial(options, Draws("options", kind.name, seed))
    written = in_steps(written, kind.points) if steps else written
    data = describe(written, kind.points, choose if multiple_choice else None)
    answers = [part.number.answer for part in data.parts if part.number]

    def joined(text: Callable[[Part], str], *first: str) -> Markdown:
        return Markdown("\n\n".join(filter(None, [*first, *map(text, data.parts)])))

    return Problem(
        kind.name,
        seed,
        kind.chapter or CHAPTER_OF[kind.name],
        kind.title,
        kind.points,
        joined(with_options, data.intro),
        joined(lambda part: headed(part, part.hint, points=False)),
        joined(lambda part: headed(part, part.solution)),
        answers[-1] if answers else math.nan,
        "; ".join(
            f"({part.label}) {part.answer_text}" if part.label else part.answer_text
            for part in data.parts
        ),
        data,
    )


def headed(part: Part, text: str, *, points: bool = True) -> str:
    """A part's Markdown after its label and points, if it is one of several."""
    if not (part.label and text):
        return text
    worth = f" *({counted(part.points, 'point')})*" if points else ""
    # A table or a displayed formula must start a paragraph.
    gap = "\n\n" if text.startswith(("|", "$$")) else " "
    return f"**({part.label})**{worth}{gap}{text}"


def with_options(part: Part) -> str:
    options = "\n".join(f"- **{o.letter}.** {o.text}" for o in part.options)
    return f"{headed(part, part.question)}\n\n{options}".rstrip()
