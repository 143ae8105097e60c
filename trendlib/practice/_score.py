"""The quiz's score by chapter and topic, and what to do next."""

import html
import time
from pathlib import Path
from urllib.parse import quote

from ._catalogue import CHAPTER_OF, CHAPTER_TITLES, LESSONS, topics
from ._notation import counted
from ._progress import MISSED, Results, tally, to_review
from ._worked import Topic

SCORE_COLUMNS = ("attempted", "solved", "at first try")
# In the order of a bar. They differ in lightness as well as in hue.
SHARES = {"at first try": "#007a59", "solved later": "#7cc4ee", "missed": "#e8833a"}


def _row(kind: str, title: str, counts: list[list[int]]) -> str:
    attempted, solved, at_once = map(sum, zip(*counts, strict=True))
    split = (at_once, solved - at_once, attempted - solved)
    shares = dict(zip(SHARES, split, strict=True))
    words = ", ".join(f"{count} {name}" for name, count in shares.items())
    pieces = "".join(
        f'<span style="flex: {count}; background: {SHARES[name]}"></span>'
        for name, count in shares.items()
    )
    return (
        f'<tr class="trendlib-{kind}"><td>{html.escape(title)}'
        f'<div class="trendlib-bar" role="img" aria-label="{words}">{pieces}</div></td>'
        f"<td>{attempted}</td><td>{solved}</td><td>{at_once}</td></tr>"
    )


def link(notebook: str, heading: str) -> str:
    """A section by name, and linked if its notebook is at hand."""
    name = html.escape(f"chapter {int(notebook[:2])}, “{heading}”")
    for file in f"{notebook}.ipynb", f"notebooks/{notebook}.ipynb":
        if Path(file).exists():
            return f'<a href="{file}#{quote(heading.replace(" ", "-"))}">{name}</a>'
    return name


def what_next(results: Results, kinds: dict[str, Topic]) -> str:
    """A line for each of the course's chapters that has been tried."""
    latest, lines = {r.topic: r.outcome for r in results.values()}, ""
    for chapter in dict.fromkeys(CHAPTER_OF[t] for t in CHAPTER_OF if t in latest):
        missed = [t for t in topics(chapter) if latest.get(t) == MISSED]
        advice = f"sit a mock exam: see {link('07_exam_practice', 'Mock exam')}"
        if missed:
            worst = to_review(results, missed, time.time())[0]
            advice = (
                f"reread {link(*LESSONS[worst])}, then drill “{kinds[worst].title}”"
            )
        elif untried := len({*topics(chapter)} - {*latest}):
            advice = f"try the {counted(untried, 'topic')} that you have not met"
        lines += f"<li><b>{CHAPTER_TITLES[chapter]}:</b> {advice}.</li>"
    return lines and f"<p><b>What next</b></p><ul>{lines}</ul>"


def score_html(results: Results, kinds: dict[str, Topic]) -> str:
    counts, body = tally(results, kinds), ""
    if not counts:
        return ""
    titles = {t: kinds[t].chapter or CHAPTER_TITLES[CHAPTER_OF[t]] for t in counts}
    for chapter in dict.fromkeys(titles.values()):
        own = [topic for topic in counts if titles[topic] == chapter]
        body += _row("chapter", chapter, [counts[topic] for topic in own])
        body += "".join(_row("topic", kinds[t].title, [counts[t]]) for t in own)
    if len({*titles.values()}) > 1:
        body += _row("chapter", "In all", [*counts.values()])
    head = "".join(f"<th>{n.capitalize()}</th>" for n in ("your score", *SCORE_COLUMNS))
    legend = " &ensp;".join(
        f'<span style="color: {colour}">■</span> {name}'
        for name, colour in SHARES.items()
    )
    return f'<table class="trendlib-score"><tr>{head}</tr>{body}</table><p>{legend}</p>'
