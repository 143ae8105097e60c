"""Write a question bank for a learning platform."""

import os
import warnings
from dataclasses import replace
from functools import partial
from numbers import Integral
from pathlib import Path
from typing import Literal

from ..._files import write_file
from .. import _catalogue
from .._draws import Draws, Seed, checked_seed
from .._problem import MultipleChoice, Problem, make_problem, problem
from .._worked import Topic
from .single import as_one_question

_MOST_VERSIONS = 200
# After so many repeats in a row, a topic has few new problems left.
_MOST_REPEATS = 100


def export(
    path: str | os.PathLike[str],
    topics: _catalogue.Selection = None,
    *,
    format: Literal["moodle", "canvas"],
    versions: int = 20,
    seed: Seed = 0,
    overwrite: bool = False,
    steps: bool = False,
    multiple_choice: MultipleChoice = False,
) -> Path:
    """Write a question bank for Moodle or Canvas, and return its path.

    A case with follow-through asks for its main figure alone, where it can. A topic
    that the platform cannot mark as `Problem.check` does is left out, with a warning.

    Args:
        path: The file to write: .xml for Moodle, .zip for Canvas.
        topics: A topic, a chapter or a list of either; see `topics`. The default is
            the whole course.
        format: "moodle" gives a category for each topic. "canvas" gives a QTI 1.2
            quiz that picks one problem from each topic.
        versions: How many different problems of each topic, up to 200.
        seed: A whole number or a text. The same seed gives the same bank, so whoever
            knows it can make the answers.
        overwrite: Replace a file of that name.
        steps: As in `exam`. Moodle marks each part with no follow-through, and Canvas
            asks for the final answer alone.
        multiple_choice: As in `exam`.

    Raises:
        FileExistsError: If the file exists. It is left as it is.

    Example:
        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     export(f"{folder}/bank.xml", "cook", format="moodle", versions=2).name
        'bank.xml'
    """
    from . import canvas, moodle

    if format not in ("moodle", "canvas"):
        raise ValueError(f"format is {format!r}. Use 'moodle' or 'canvas'.")
    platform, name = moodle if format == "moodle" else canvas, format.title()
    file = Path(path).expanduser()
    if file.suffix.lower() != platform.SUFFIX:
        raise ValueError(
            f"{name} imports a {platform.SUFFIX} file, and the name is {file.name!r}. "
            f"End it in {platform.SUFFIX}."
        )
    is_whole = isinstance(versions, Integral) and not isinstance(versions, bool)
    if not (is_whole and 1 <= versions <= _MOST_VERSIONS):
        raise ValueError(
            f"versions is {versions!r}. Use a whole number from 1 to {_MOST_VERSIONS}."
        )
    seed = checked_seed(seed)

    bank, notes = [], [platform.ON_STEPS] if steps else []
    steps = steps and format == "moodle"
    for topic, kind in _catalogue.selected(topics).items():
        problems = _different(kind, versions, seed, steps, multiple_choice)
        why = next(filter(None, map(platform.objection, problems)), "")
        if why and not steps:
            notes.append(f"{topic} is left out: {name} {why}.")
            continue
        if len(problems) < versions:
            notes.append(f"{topic} gave only {len(problems)} different problems.")
        bank.append(problems)
    if not bank:
        raise ValueError(" ".join([*notes, "Choose another topic."]))
    write_file(file, platform.encode(bank), overwrite=overwrite)
    if notes:
        warnings.warn("\n".join(notes), stacklevel=2)
    return file


def _different(
    topic: Topic, count: int, seed: Seed, steps: bool, choice: MultipleChoice
) -> list[Problem]:
    """A topic's problems depend on no other topic, and more versions only add some."""
    draws, repeats = Draws("bank", topic.name, seed), 0
    found: dict[str, Problem] = {}
    # Under another title, an import neither replaces the plain bank nor mixes with it.
    form = ", in steps" * steps + ", with options" * bool(choice)
    kind = replace(topic, title=topic.title + form)
    ask = partial(make_problem, kind, steps=steps, multiple_choice=choice)
    while len(found) < count and repeats < _MOST_REPEATS:
        plain = problem(kind, draws.integer(0, 10**9 - 1))
        shown = ask(plain.seed) if form else plain
        question = as_one_question(plain).question
        repeats = repeats + 1 if question in found else 0
        found.setdefault(question, shown if steps else as_one_question(plain, shown))
    return list(found.values())
