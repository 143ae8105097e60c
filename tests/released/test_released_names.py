"""A program written against a release keeps working, without a warning."""

import inspect
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest

from tools import freeze_names

LINES = (Path(__file__).parent / "names.txt").read_text(encoding="utf-8").splitlines()
RELEASED = [
    (name, arguments)
    for name, *arguments in (line.split() for line in LINES if line[0] != "#")
]


def resolve(name):
    """As "from ... import" would: the kit's `explorer` is a function and a module."""
    path, _, last = name.rpartition(".")
    owner = pkgutil.resolve_name(path)
    return getattr(owner, last) if hasattr(owner, last) else pkgutil.resolve_name(name)


def is_declared_field(name):
    path, _, field = name.rpartition(".")
    owner = pkgutil.resolve_name(path)
    classes = owner.__mro__ if inspect.isclass(owner) else ()
    return any(field in inspect.get_annotations(each) for each in classes)


def accepts(function, arguments):
    """Whether every released way to call it, by position or by name, still binds."""
    signature = inspect.signature(function)
    now = {name: p for name, p in signature.parameters.items() if name != "self"}
    in_order = [name for name, p in now.items() if p.kind is p.POSITIONAL_OR_KEYWORD]
    positional = [a.strip("=") for a in arguments if a[0] != "*"]
    required = {
        name
        for name, p in now.items()
        if p.default is p.empty and p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
    }
    return (
        in_order[: len(positional)] == positional
        and {a.strip("*=") for a in arguments} <= set(now)
        and required <= {a.strip("*") for a in arguments if a[-1] != "="}
    )


@pytest.mark.filterwarnings("error")
def test_every_name_argument_and_field_still_exists():
    broken = []
    for name, arguments in RELEASED:
        try:
            found = resolve(name)
        except (AttributeError, ImportError):
            broken += [] if is_declared_field(name) else [name]
        else:
            called = arguments or inspect.isfunction(found)
            broken += [name] if called and not accepts(found, arguments) else []
    assert broken == []


def test_the_api_page_and_the_frozen_list_hold_the_same_top_level_names():
    documented, frozen = set(freeze_names.documented()), {n for n, _ in RELEASED}
    assert documented <= frozen
    for package in ("trendlib", "trendlib.practice", "trendlib.data"):
        module = pkgutil.resolve_name(package)
        callables = [n for n in module.__all__ if callable(getattr(module, n))]
        described = [pkgutil.resolve_name(name) for name in documented]
        assert [n for n in callables if getattr(module, n) not in described] == []


def test_every_public_name_and_argument_is_frozen():
    # After adding one on purpose, run: python -m tools.freeze_names
    assert set(freeze_names.public_lines()) <= set(LINES)


def test_the_comparison_of_arguments_notices_a_break():
    def function(y, x=None, *, exact=False): ...

    assert accepts(function, ["y"]) and accepts(function, ["y", "x=", "*exact="])
    for released in (["x", "y"], ["y="], ["y", "x=", "exact="], ["y", "*log="]):
        assert not accepts(function, released)


def test_moved_modules_import_by_their_released_paths():
    program = """
from trendlib.methods.comparison import TrendComparison
from trendlib.explore.exam import formula_sheet
from trendlib.explore.exam.case import motor_book
from trendlib.explore.kit import explorer
import trendlib as tl
assert TrendComparison is tl.TrendComparison and callable(explorer)
assert motor_book is tl.explore.ratemaking.motor_book
assert formula_sheet is tl.explore.ratemaking.formula_sheet
"""
    subprocess.run([sys.executable, "-W", "error", "-c", program], check=True)
