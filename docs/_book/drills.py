"""Drills that need no kernel: a bank of problems for each topic, and the rules.

The `drill*.js` scripts ask and mark them. They load a topic when it first comes up.
"""

import ast
import dataclasses
import json
from html import escape
from itertools import count
from typing import Any

from sphinx.application import Sphinx

from trendlib import practice
from trendlib.practice import _browser, _catalogue, _progress, _score
from trendlib.practice._html import tex_html
from trendlib.practice._problem import headed

from . import assets

_SCRIPTS = ("course", "marking", "progress", "sheet", "exam", "quiz")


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


def _blocks(markdown: str) -> list[str]:
    """Paragraph by paragraph, since a topic's problems have many in common."""
    return [tex_html(block) for block in markdown.split("\n\n") if block]


def _described(problem: practice.Problem) -> dict[str, Any]:
    parts = [
        dataclasses.asdict(part)
        | {
            "question": _blocks(headed(part, part.question)),
            "hint": _blocks(headed(part, part.hint, points=False)),
            "solution": _blocks(headed(part, part.solution)),
        }
        for part in problem._data.parts
    ]
    return {"seed": problem.seed, "intro": _blocks(problem._data.intro), "parts": parts}


def _bank(app: Sphinx, topic: str) -> bytes:
    """Each distinct text is written once, and stands elsewhere as its number."""
    texts: dict[str, int] = {}

    def packed(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: packed(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [packed(item) for item in value]
        if isinstance(value, str):
            return str(texts.setdefault(value, len(texts)))
        return value

    problems = packed([*map(_described, _problems(topic, app.config.book_problems))])
    bank = {"problems": problems, "texts": list(texts)}
    return f"document.currentScript.bank={_as_json(bank)}".encode()


def _publish_course(app: Sphinx) -> None:
    topics = {
        name: {
            "title": topic.title,
            "points": topic.points,
            "chapter": _catalogue.CHAPTER_TITLES[_catalogue.CHAPTER_OF[name]],
            "address": assets.publish(app, f"_drills/{name}.js", _bank(app, name)),
        }
        for name, topic in _catalogue.TOPICS.items()
    }
    course = {
        "topics": topics,
        **_browser.marking_rules(),
        "review": {
            "recent": _progress.RECENT,
            "staleDays": _progress.STALE_DAYS,
            "untriedNeed": _progress.UNTRIED_NEED,
            "round": _progress.REVIEW_ROUND,
        },
        "columns": [name.capitalize() for name in _score.SCORE_COLUMNS],
        "shares": _score.SHARES,
    }
    script = f"window.trendlibDrill={{course:{_as_json(course)}}}"
    assets.publish(app, "_static/drill-course.js", script.encode())
    marking = _browser.web_file("marking.js")
    assets.publish(app, "_static/drill-marking.js", marking.encode())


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
    if '<div class="drill"' in context.get("body", ""):
        context["has_maths_elements"] = True  # or Sphinx leaves MathJax out
        app.add_css_file("drill.css")
        for name in _SCRIPTS:
            app.add_js_file(f"drill-{name}.js", priority=900, loading_method="defer")


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", _publish_course)
    app.connect("html-page-context", _add_files, priority=400)
