"""The HTML of the playground, which fits its lines in the browser."""

from typing import Any

from sphinx.application import Sphinx

from trendlib.explore._playground import page
from trendlib.explore.kit.svg import as_json

from . import assets

_START = """
const root = document.currentScript.previousElementSibling;
const setup = JSON.parse(root.querySelector("script").textContent);
trendlibPlayground(root, setup, { start: 0, points: setup.starts[0].points });
"""


def add_styles(app: Sphinx) -> None:
    assets.publish(app, "_static/playground.css", page.STYLES.encode())
    app.add_css_file("playground.css")


def html(app: Sphinx, own: dict[str, Any] | None, picture: str) -> str:
    """Publish the playground's code. `picture` shows until it runs, or if it cannot."""
    # In a function, since a page runs it once for each of its playgrounds.
    code = f"(() => {{\n'use strict';\n{page.SCRIPT}{_START}}})();"
    script = assets.publish(app, "_static/playground.js", code.encode())
    return f"""\
<div>{picture}
<script type="application/json">{as_json(page.setup(own))}</script></div>
<script defer src="{script}"></script>"""
