"""An exercise's answer cell, for a page: boxes to fill in, or a stub to take away."""

import json
import re
from html import escape
from typing import Any

import nbformat

from trendlib.practice import pages_data

_CHECK = re.compile(r'^practice\.check\(\s*"(\w+)".*', re.MULTILINE | re.DOTALL)
_BLANK = re.compile(r"^[\w, ]+ = \.\.\.(\s*#.*)?$\n?", re.MULTILINE)
_NUMBER = re.compile(r"Exercise \d+")


def _boxes(name: str, parts: list[dict[str, Any]]) -> str:
    data = json.dumps(parts, separators=(",", ":"), allow_nan=False)
    return (
        f'<div class="exercise" data-name="{name}" data-parts="{escape(data)}">'
        "<noscript>Checking an answer needs JavaScript.</noscript></div>"
    )


def _place_to_write(name: str) -> str:
    return (
        f'<div class="exercise" data-name="{escape(name)}"><label class="written">'
        "Your explanation<textarea></textarea></label></div>"
    )


def rewrite(cells: list[Any], page: str, where_to_run: str) -> None:
    """Change each answer cell in place. `where_to_run` goes under a stub."""
    number = ""
    for cell in cells:
        tags = cell.metadata.get("tags", [])
        if "exercise" in tags and (found := _NUMBER.search(cell.source)):
            number = found[0]
        if "answer" not in tags:
            continue
        if cell.cell_type == "markdown":
            cell.source = _place_to_write(f"{page}/{number}")
        elif check := _CHECK.search(cell.source):
            parts = pages_data.exercise(check[1])
            given = cell.source[: check.start()]
            if kept := (_BLANK.sub("", given) if parts else given).strip():
                cell.source = kept
            else:  # myst-nb would drop an empty cell, output and all
                tags.append("remove-input")
            html = _boxes(check[1], parts) if parts else where_to_run
            cell.outputs = [nbformat.v4.new_output("display_data", {"text/html": html})]
