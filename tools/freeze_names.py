"""Add today's public names, arguments and result fields to the frozen list.

It only adds lines, so it can never approve a break.
"""

import inspect
import pkgutil
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
FROZEN = ROOT / "tests" / "released" / "names.txt"


def documented() -> list[str]:
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    return re.findall(r"^- `(trendlib[\w.]+)`", page, re.MULTILINE)


def _arguments(function: Any) -> list[str]:
    return [
        "*" * (p.kind is p.KEYWORD_ONLY) + name + "=" * (p.default is not p.empty)
        for name, p in inspect.signature(function).parameters.items()
        if name != "self" and p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
    ]


def _is_ours(thing: Any) -> bool:
    return str(getattr(thing, "__module__", "")).startswith("trendlib")


def _members(thing: Any) -> list[str]:
    if inspect.isclass(thing):
        ours = filter(_is_ours, thing.__mro__)
        return [n for c in ours for n in (*vars(c), *inspect.get_annotations(c))]
    if not inspect.ismodule(thing):
        return []
    here = [
        name
        for name, value in vars(thing).items()
        if getattr(value, "__module__", "") == thing.__name__
    ]
    return list(getattr(thing, "__all__", here))


def _lines(name: str, thing: Any) -> Iterator[str]:
    # Users build the kit's classes themselves, but only receive the others.
    built = inspect.isclass(thing) and name.startswith("trendlib.explore.kit.")
    called = inspect.isfunction(thing) or inspect.ismethod(thing) or built
    yield " ".join([name, *(_arguments(thing) if called else ())])
    for member in _members(thing):
        if not member.startswith("_"):
            yield from _lines(f"{name}.{member}", getattr(thing, member, None))


def public_lines() -> list[str]:
    roots = ["trendlib", "trendlib.explore.kit", *documented()]
    found = {
        line for root in roots for line in _lines(root, pkgutil.resolve_name(root))
    }
    return sorted(found - {"trendlib"})


if __name__ == "__main__":
    old = FROZEN.read_text(encoding="utf-8").splitlines()
    header = [line for line in old if line.startswith("#")]
    lines = sorted({*old, *public_lines()} - {*header})
    FROZEN.write_text("\n".join([*header, *lines, ""]), encoding="utf-8", newline="\n")
    print(f"Added {len(lines) + len(header) - len(old)} lines.")
