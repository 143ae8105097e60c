"""Mark where each slide's cells lie in a chapter's page. `lecture.js` shows them."""

from typing import Any

import nbformat


def _role(cell: Any) -> str:
    tags = cell.metadata.get("tags", ())
    return next((role for role in ("slide", "on-slide") if role in tags), "off-slide")


def marked(cells: list[Any]) -> list[Any]:
    """The cells, each after a comment with its role: Markdown cells leave no trace."""
    marks = (nbformat.v4.new_markdown_cell(f"<!--{_role(cell)}-->") for cell in cells)
    return [each for pair in zip(marks, cells, strict=True) for each in pair]
