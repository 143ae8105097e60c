"""Parts of a page. Any text may come from a user's file, so all of it is escaped."""

import html
from typing import Any

from ..kit.tables import Table

NATURAL = {"description_width": "initial"}


def close(*widgets: Any) -> None:
    for widget in widgets:
        close(*getattr(widget, "children", ()))
        widget.close()


def paragraph(text: str, *, tag: str = "span") -> str:
    return f'<p style="margin: 0.4em 0"><{tag}>{html.escape(text)}</{tag}></p>'


def block(*parts: str | Table, role: str = "") -> str:
    """Fragments and tables, styled as a notebook's output and kept from MathJax."""
    body = "\n".join(p._repr_html_() if isinstance(p, Table) else p for p in parts)
    attribute = f' role="{role}"' if role else ""
    return (
        f'<div class="jp-RenderedHTMLCommon tex2jax_ignore mathjax_ignore"{attribute} '
        f'style="line-height: 1.4; padding: 0; overflow-x: auto">{body}</div>'
    )


def alert(text: str) -> str:
    inner = (
        '<div style="border-left: 4px solid #D55E00; padding: 0.1em 0.7em; '
        f'overflow-wrap: anywhere">{paragraph(text)}</div>'
    )
    return block(inner, role="alert")
