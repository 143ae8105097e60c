"""The words of each section as a reader sees them, for `searchtools.js`."""

import json
import re
from typing import Any

from bs4 import BeautifulSoup, Tag
from sphinx.application import Sphinx

from . import assets

# An excerpt must not give an answer away, so folds are left out too.
_UNREAD = (
    "script, style, noscript, details, .headerlink, .chapter-tools, pre, "
    ".explorer, .exercise, .live-note, .jupyter-only, div.math"
)
_PLAIN_FORMULA = re.compile(r"\\\(([^\\_^{]*)\\\)")
_pages: dict[str, list[list[str]]] = {}


def _words(tag: Tag) -> str:
    return " ".join(tag.get_text().split())


def _sections(body: str) -> list[list[str]]:
    """The anchor, heading and text of each section and each entry of the reference."""
    page = BeautifulSoup(body.replace("</t", " </t"), "html.parser")
    for tag in page.select(_UNREAD):
        tag.extract()
    for formula in page.select("span.math"):
        plain = _PLAIN_FORMULA.fullmatch(formula.get_text())
        formula.replace_with(plain[1] if plain else "…")
    found = []
    # From the end, so that a section has lost its subsections when its turn comes.
    for heading in reversed(page.select("section > :is(h1, h2, h3, h4), dt.sig[id]")):
        [section] = [parent.extract() for parent in heading.find_parents(limit=1)]
        anchor = str(heading.get("id") or section["id"])
        title = _words(heading.extract())
        found.append(
            [anchor, anchor if heading.name == "dt" else title, _words(section)]
        )
    return found[::-1]


def _note_page(app: Sphinx, page: str, _: str, context: Any, __: Any) -> None:
    if sections := _sections(context.get("body", "")):
        _pages[page] = sections


def _publish(app: Sphinx, error: Exception | None) -> None:
    text = json.dumps(_pages, separators=(",", ":"))
    script = f"document.currentScript.pages={text}"
    assets.publish(app, "_static/search-text.js", script.encode())
    # The theme loads Sphinx's own index on every page.
    assets.publish(app, "searchindex.js", b"")


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _note_page)
    app.connect("build-finished", _publish)
