"""Read the chapters' keys into the data that the drills' marker takes."""

import tomllib
from fractions import Fraction
from functools import cache
from importlib import import_module, resources
from typing import Any

from .._data import Description
from .._describing import describe
from .._worked import Case, Form, Naming, Step, Worked
from . import keys
from ._task import Task


@cache
def _entries() -> dict[str, tuple[str, list[dict[str, Any]]]]:
    """Each exercise's chapter and parts. A function has no parts."""
    files = sorted(resources.files(keys).iterdir(), key=lambda file: file.name)
    return {
        name: (file.name.removesuffix(".toml"), list(parts))
        for file in files
        if file.name.endswith(".toml")
        for name, parts in tomllib.loads(file.read_text(encoding="utf-8")).items()
    }


def exercises() -> list[str]:
    """List the names that `check` takes, in the order of the course.

    Example:
        >>> "cook_slope" in exercises()
        True
    """
    return list(_entries())


def _exact(number: float) -> Fraction:
    return Fraction(str(number))


def _step(part: dict[str, Any]) -> Step:
    if "options" in part:
        return Step(Naming([part["ask"]], "", [], part["answer"], part["options"]), 1)
    between = [_exact(end) for end in part.get("between", ())]
    worked = Worked(
        [part["ask"].rstrip(".") + "." * (not part["ask"].endswith("?"))],
        "",
        [],
        _exact(part["answer"]),
        Form(part["places"], part.get("unit", "")),
        {advice: _exact(wrong) for advice, wrong in part.get("slips", {}).items()},
        _exact(part.get("slack", 0)),
        (between[0], between[1]) if between else None,
    )
    return Step(worked, 1)


def key(name: str) -> Description | Task:
    """How an exercise is marked: as parts with answers, or as a function."""
    chapter, parts = _entries()[name]
    if not parts:
        found: Task = getattr(import_module(f"{keys.__name__}.{chapter}"), name)
        return found
    return describe(Case([], [_step(part) for part in parts]), len(parts))
