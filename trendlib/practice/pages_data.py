"""All that the book takes from this package, as data that JSON can hold."""

from dataclasses import asdict
from typing import Any

from . import _browser, _catalogue, _exercises, _progress, _score
from ._data import Description
from ._html import tex_html
from ._problem import Problem, headed


def course() -> dict[str, Any]:
    """The topics, and the rules for marking, reviewing and scoring them."""
    topics = {
        name: {
            "title": topic.title,
            "chapter": _catalogue.CHAPTER_TITLES[_catalogue.CHAPTER_OF[name]],
            "lesson": _catalogue.LESSONS[name],
        }
        for name, topic in _catalogue.TOPICS.items()
    }
    review = {
        "recent": _progress.RECENT,
        "staleDays": _progress.STALE_DAYS,
        "untriedNeed": _progress.UNTRIED_NEED,
        "round": _progress.REVIEW_ROUND,
    }
    score = {"columns": _score.SCORE_COLUMNS, "shares": _score.SHARES}
    return {"topics": topics, "review": review, **score, **_browser.marking_rules()}


def marker() -> str:
    return _browser.web_file("marking.js")


def problem(drawn: Problem) -> dict[str, Any]:
    parts = [
        asdict(part)
        | {
            "question": tex_html(headed(part, part.question)),
            "hint": tex_html(headed(part, part.hint, points=False)),
            "solution": tex_html(headed(part, part.solution)),
        }
        for part in drawn._data.parts
    ]
    return {"seed": drawn.seed, "intro": tex_html(drawn._data.intro), "parts": parts}


def exercise(name: str) -> list[dict[str, Any]]:
    """An exercise's parts, whose questions are plain text. A function has none."""
    key = _exercises.key(name)
    return [*map(asdict, key.parts)] if isinstance(key, Description) else []
