"""Marked work as HTML: a student's feedback, and the gradebook in a notebook."""

import html
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from ._browser import web_file
from ._html import page_html
from ._pages import html_table, whole_page
from ._problem import Problem, with_options
from ._results import Result

_MOST_BARS = 20


def _out_of(points: float, most: float) -> str:
    return "not marked" if math.isnan(points) else f"{points:g} of {most}"


def _typed(heading: str, text: str | None) -> str:
    quoted = f'<p>{heading}: <b class="typed">{html.escape(text or "")}</b></p>\n'
    return quoted if text else ""


def feedback_page(
    title: str, name: str, result: Result, counting: Mapping[str, Problem]
) -> str:
    total = _out_of(result.total(counting), sum(p.points for p in counting.values()))
    body = f"<h1>{html.escape(title)}</h1>\n<p><bdi>{html.escape(name)}</bdi>: {total}"
    if not result.answers:
        body += ". No answers were handed in"
    elif any(math.isnan(result.total([number])) for number in counting):
        body += " so far. Some questions are still to be marked"
    body += ".</p>\n"
    for place, problem in enumerate(result.problems, 1):
        number = str(place)
        earned = _out_of(result.points.get(number, math.nan), problem.points)
        earned = earned if number in counting else "does not count"
        body += f"<h2>Question {number} <small>({earned})</small></h2>\n"
        body += page_html(problem._data.intro)
        for part in problem._data.parts:
            column = number + part.label
            points = result.points.get(column, math.nan)
            message = "" if math.isnan(points) else result.messages[column]
            body += (
                f'{page_html(with_options(part))}<div class="mark" '
                f'data-right="{points == part.points}">'
                + _typed("Your answer", result.answers.get(column))
                + f"<p>{html.escape(message.removeprefix('Not yet. '))} Points: "
                f"{_out_of(points, part.points)}.</p></div>\n"
                f"<h3>Solution</h3>\n{page_html(part.solution)}"
            )
        if len(problem._data.parts) > 1:
            body += _typed("Your answers", result.answers.get(number))
            body += _typed("The whole question", result.messages.get(number))
        body += _typed("Your working", result.answers.get(f"{number} working"))
    return whole_page(
        f"Feedback: {title}", f"<main>\n{body}</main>", "screen.css", "wide.js"
    )


def _histogram(totals: Sequence[float], most: int) -> str:
    width = math.ceil((most + 1) / _MOST_BARS)
    counts = Counter(int(total // width) * width for total in totals)
    tallest = max(counts.values(), default=1)
    return "".join(
        f'<div style="flex: 1; text-align: center">{counts[low] or ""}<div style="'
        f"height: {100 * counts[low] // tallest}px; background: #3a8cc4; "
        f'border-bottom: 1px solid"></div>{low}{"+" * (width > 1)}</div>'
        for low in range(0, most + 1, width)
    )


def gradebook_html(
    summary: str, notices: Sequence[str], most: int, *tables: Any
) -> str:
    def shown(table: Any) -> str:
        def cell(value: Any) -> Any:
            is_number = isinstance(value, float)
            return f"{round(value, 2):g}".replace("nan", "–") if is_number else value

        rows = [[*map(cell, row)] for row in table.itertuples(name=None)]
        return html_table([[table.index.name, *table.columns], *rows])

    return web_file("gradebook.html").format(
        *map(shown, tables),
        summary=html.escape(summary),
        notices="".join(f"<li>{html.escape(notice)}</li>" for notice in notices),
        bars=_histogram(tables[1].total.dropna(), most),
    )
