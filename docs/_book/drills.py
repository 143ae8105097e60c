"""Drills that need no kernel: a bank of problems for each topic, and the rules.

The `drill*.js` scripts ask and mark them. They load a topic when it first comes up.
"""

import ast
import base64
import json
import zlib
from html import escape
from itertools import count
from typing import Any

from docutils.nodes import make_id
from sphinx.application import Sphinx

from trendlib import practice
from trendlib.practice import pages_data

from . import assets

_SHARED = ["course", "marking", "sheet"]
# What else a page loads, by the class of its element.
_SCRIPTS = {
    "drill": ["progress", "score", "sittings", "exam", "quiz"],
    "exercise": ["exercises"],
}


def _as_json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def _problems(topic: str, wanted: int) -> list[practice.Problem]:
    found: dict[str, practice.Problem] = {}
    for seed in count(1):
        problem = practice.problem(topic, seed)
        found.setdefault(problem.question, problem)
        if len(found) == wanted:
            break
    return list(found.values())


def _bank(app: Sphinx, topic: str) -> bytes:
    """Compressed, since a topic's problems have most of their words in common."""
    drawn = _problems(topic, app.config.book_problems)
    text = _as_json([pages_data.problem(problem) for problem in drawn])
    packed = base64.b64encode(zlib.compress(text.encode()))
    return b'document.currentScript.bank="%s"' % packed


def _lesson(notebook: str, heading: str) -> dict[str, str]:
    address = f"{notebook}.html#{make_id(heading)}"
    return {"address": address, "heading": f"chapter {int(notebook[:2])}, “{heading}”"}


def _publish_course(app: Sphinx) -> None:
    course = pages_data.course()
    for name, topic in course["topics"].items():
        topic["address"] = assets.publish(app, f"_drills/{name}.js", _bank(app, name))
        topic["lesson"] = _lesson(*topic["lesson"])
    script = f"window.trendlibDrill={{course:{_as_json(course)}}}"
    assets.publish(app, "_static/drill-course.js", script.encode())
    assets.publish(app, "_static/drill-marking.js", pages_data.marker().encode())


def _drill(topics: list[str], extra: str = "") -> str:
    return (
        f'<div class="drill" data-topics="{escape(" ".join(topics))}"{extra}>'
        "<noscript>The drill needs JavaScript, or the notebook in JupyterLab."
        "</noscript></div>"
    )


def html(source: str) -> str:
    """The drill for a cell whose last line starts a quiz, on that quiz's topics."""
    match ast.parse(source).body[-1]:
        case ast.Expr(ast.Call(ast.Attribute(attr="quiz"), arguments, keywords)):
            given = arguments + [k.value for k in keywords if k.arg == "topics"]
            return _drill(practice.topics(*map(ast.literal_eval, given)))
    return _drill(practice.topics())


def markdown(app: Sphinx) -> str:
    return _drill(practice.topics(), " data-exam") + "\n"


def _add_files(
    app: Sphinx, page: str, _: str, context: dict[str, Any], __: Any
) -> None:
    body = context.get("body", "")
    wanted = [
        n for kind in _SCRIPTS if f'<div class="{kind}"' in body for n in _SCRIPTS[kind]
    ]
    if wanted:
        context["has_maths_elements"] = True  # or Sphinx leaves MathJax out
        app.add_css_file("drill.css")
        for name in _SHARED + wanted:
            app.add_js_file(f"drill-{name}.js", priority=900, loading_method="defer")


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", _publish_course)
    app.connect("html-page-context", _add_files, priority=400)
