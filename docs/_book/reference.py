"""Turn each name listed in `api.md` into its entry, from the docstring."""

import inspect
import pkgutil
import re
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.typing import stringify_annotation

# "- `trendlib.cook_line`" on a line of its own.
_LISTED = re.compile(r"^- `(trendlib[\w.]*)`$", re.MULTILINE)


def _entry(name: str) -> str:
    module, _, short = name.rpartition(".")
    if inspect.isclass(pkgutil.resolve_name(name)):
        # Results come from functions, so their constructors would only distract.
        directive = f".. autoclass:: {short}()\n   :members:"
    else:
        directive = f".. autofunction:: {short}"
    return f"\n```{{eval-rst}}\n.. currentmodule:: {module}\n\n{directive}\n```\n"


def expand(page: str) -> str:
    """A result that is not listed gets its entry after the first to return it."""
    described = [pkgutil.resolve_name(name) for name in _LISTED.findall(page)]

    def entries(listed: re.Match[str]) -> str:
        item = pkgutil.resolve_name(listed[1])
        result: Any = getattr(item, "__annotations__", {}).get("return")
        is_ours = inspect.isclass(result) and result.__module__.startswith("trendlib.")
        if not is_ours or result in described:
            return _entry(listed[1])
        described.append(result)
        return _entry(listed[1]) + _entry(f"{result.__module__}.{result.__name__}")

    return _LISTED.sub(entries, page)


def escape_bars(*arguments: Any) -> None:
    """Keep |x| an absolute value: reStructuredText would read a substitution."""
    lines = arguments[-1]
    in_example = False
    for i, line in enumerate(lines):
        in_example = line.lstrip().startswith(">>>") or (in_example and bool(line))
        if not in_example:
            lines[i] = re.sub(r"(`+[^`]*`+)|\|", lambda m: m[1] or r"\|", line)


def show_result_type(
    app: Sphinx, kind: str, name: str, item: Any, options: Any, signature: str, _: str
) -> tuple[str, str] | None:
    """Link a function to its result's entry. Most other annotations only say Any."""
    if kind not in ("function", "method"):
        return None
    result = inspect.signature(item).return_annotation
    if result in (Any, None, inspect.Signature.empty):
        return None
    return signature, stringify_annotation(result, "smart")
