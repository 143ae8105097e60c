"""An exam and its key as self-contained pages."""

import hashlib
import html
from collections.abc import Mapping, Sequence

from ._browser import web_file
from ._data import Part
from ._draws import Seed
from ._font import font_face
from ._formula import labels_in
from ._html import page_html
from ._notation import counted
from ._problem import Problem, with_options

Versions = Mapping[str, Sequence[Problem]]

# How many fit across a page.
_GRID_COLUMNS, _KEY_COLUMNS = 15, 8


def whole_page(title: str, body: str, style: str, *scripts: str) -> str:
    """A page that fetches nothing. The style and the scripts are files of `web/`."""
    return web_file("page.html").format(
        title=html.escape(title),
        style=web_file(style) + font_face(),
        body=body,
        script="\n".join(map(web_file, scripts)),
    )


def _page(title: str, papers: Sequence[str]) -> str:
    body = "\n".join(f"<article>\n{paper}</article>" for paper in papers)
    return whole_page(title, web_file("print.html") + body, "pages.css", "print.js")


def html_table(rows: Sequence[Sequence[object]]) -> str:
    head, *body = ([html.escape(str(cell)) for cell in row] for row in rows)
    cells = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>\n" for row in body)
    heading = f"<thead><tr><th>{'</th><th>'.join(head)}</th></tr></thead>"
    return f"<table>{heading}\n{cells}</table>\n"


def _paper_code(problems: Sequence[Problem]) -> str:
    """Matches a loose sheet to its key, without giving the seed away."""
    seeds = " ".join(f"{p.topic}/{p.seed}" for p in problems)
    if all(map(_is_multiple_choice, problems)):
        seeds += " with options"
    return hashlib.sha256(seeds.encode()).hexdigest()[:4].upper()


def _paper_label(student: str, problems: Sequence[Problem]) -> str:
    name = f"<bdi>{html.escape(student)}</bdi> · " if student else ""
    return f"{name}Paper {_paper_code(problems)}"


def _heading(title: str, label: str, problems: Sequence[Problem]) -> str:
    points = counted(sum(problem.points for problem in problems), "point")
    about = " · ".join([label, counted(len(problems), "question"), points])
    return f'<h1>{html.escape(title)}</h1>\n<p class="about">{about}</p>\n'


def _question_heading(number: int, problem: Problem, label: str) -> str:
    return (
        f"<header><h2>Question {number} "
        f"<small>({counted(problem.points, 'point')})</small></h2>"
        f"<span>{label}</span></header>\n"
    )


def _is_multiple_choice(problem: Problem) -> bool:
    return all(part.options for part in problem._data.parts)


def _asked(part: Part) -> str:
    return f'<div class="asked">\n{page_html(with_options(part))}</div>\n'


def _to_answer(part: Part) -> str:
    # A choice among numbers needs no working shown; one among words, a reason.
    size = "small" if part.label or (part.options and part.number) else ""
    room = f'<div class="room {size}" style="--points: {part.points}"></div>\n'
    line = '<p class="blanks final">Answer <span></span></p>\n'
    return _asked(part) + room + line * (not part.is_essay)


def _section(
    number: int, problem: Problem, label: str, intro: str, parts: Sequence[str]
) -> str:
    """A question may break between its parts, once the first has begun."""
    first = _question_heading(number, problem, label) + intro + parts[0]
    # Any later part may start a sheet, which must say whose it is.
    tag = f'<p class="continued">Question {number}, continued · {label}</p>\n'
    later = "".join(f'<div class="part">\n{tag}{part}</div>\n' for part in parts[1:])
    return f"<section>\n{first}</section>\n{later}"


def _marks_grid(problems: Sequence[Problem]) -> str:
    columns: list[tuple[object, ...]] = [
        (n, p.points, "") for n, p in enumerate(problems, 1)
    ]
    columns.append(("Total", sum(problem.points for problem in problems), ""))
    side = "Question", "Points", "Mark"
    return "".join(
        html_table([*zip(side, *columns[i : i + _GRID_COLUMNS], strict=True)])
        for i in range(0, len(columns), _GRID_COLUMNS)
    )


def exam_page(title: str, versions: Versions, minutes: int, instructions: str) -> str:
    papers = []
    for student, problems in versions.items():
        label = _paper_label(student, problems)
        questions = "".join(
            _section(
                number,
                problem,
                label,
                page_html(problem._data.intro),
                [_to_answer(part) for part in problem._data.parts],
            )
            for number, problem in enumerate(problems, 1)
        )
        choosing = all(map(_is_multiple_choice, problems))
        how = "write the letter of your choice" if choosing else "show your working"
        cover = web_file("cover.html").format(
            heading=_heading(title, label, problems),
            duration=counted(minutes, "minute"),
            how=how,
            instructions=page_html(instructions),
            grid=_marks_grid(problems),
        )
        papers.append(cover + questions)
    return _page(title, papers)


def _accepted(part: Part) -> str:
    letter = "".join(option.letter for option in part.options if option.correct)
    return letter or (part.number.accepted.text if part.number else "By hand")


def _answer_row(number: int, title: str, part: Part) -> str:
    cells = [
        f"{number} ({part.label})" if part.label else str(number),
        title if part.label in ("", "a") else "",
        str(part.points),
        f"**{part.answer_text}**",
        _accepted(part),
    ]
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def _answer_table(problems: Sequence[Problem]) -> str:
    return page_html(
        "| Question | Topic | Points | Answer | Accept |\n|:--|:--|--:|--:|--:|\n"
        + "\n".join(
            _answer_row(number, problem.title, part)
            for number, problem in enumerate(problems, 1)
            for part in problem._data.parts
        )
    )


def _marking_notes(problem: Problem, part: Part) -> str:
    number = part.number
    if part.options or not number:
        filler = number.otherwise if number else None
        wrong = [
            (option.letter, option.message)
            for option in part.options
            if not option.correct and option.message != filler
        ]
    else:
        wrong = [(slip.text, slip.message) for slip in number.slips]
    items = "".join(
        f"<li><b>{html.escape(text)}</b>: {html.escape(advice)}</li>\n"
        for text, advice in wrong
    )
    notes = (
        "<p>Wrong answers to look for in "
        f'<code>problem("{problem.topic}", {problem.seed})</code>, and what to say:'
        f"</p>\n<ul>\n{items}</ul>"
    ) * bool(wrong)
    if number and number.follows:
        earlier = " and ".join(f"({label})" for label in labels_in(number.follows))
        notes += (
            f"<p><b>Follow through:</b> give {counted(part.points, 'point')} for the "
            f"right method on the candidate's own {earlier}.</p>"
        )
    return f"<aside>{notes}</aside>\n"


def _quoted(content: str) -> str:
    return f"<blockquote>\n{content}</blockquote>\n" if content else ""


def _all_answers(versions: Versions) -> str:
    """A row for each version, cut into as many tables as it takes to fit the page."""
    accepted = {
        (student, _paper_code(problems)): {
            f"{number}{part.label}": _accepted(part)
            for number, problem in enumerate(problems, 1)
            for part in problem._data.parts
        }
        for student, problems in versions.items()
    }
    columns = list({column: 0 for row in accepted.values() for column in row})
    tables = ""
    for i in range(0, len(columns), _KEY_COLUMNS):
        some = columns[i : i + _KEY_COLUMNS]
        rows = [[*who, *(r.get(c, "") for c in some)] for who, r in accepted.items()]
        tables += html_table([["Student", "Code", *some], *rows])
    return tables


def key_page(exam_title: str, versions: Versions, seed: Seed) -> str:
    title = f"Key to {exam_title}"
    # The only sheet with the seed, since a student may be handed their own pages.
    papers = [
        f'<h1>{html.escape(title)}</h1>\n<p class="about">For the teacher only</p>\n'
        f"<p>Seed: <code>{html.escape(repr(seed))}</code></p>\n"
        + (_all_answers(versions) if len(versions) > 1 else "")
    ]
    for student, problems in versions.items():
        label = _paper_label(student, problems)
        solutions = "".join(
            _section(
                number,
                problem,
                label,
                _quoted(page_html(problem._data.intro)),
                [
                    _quoted(_asked(part))
                    + page_html(part.solution)
                    + _marking_notes(problem, part)
                    for part in problem._data.parts
                ],
            )
            for number, problem in enumerate(problems, 1)
        )
        choosing = all(map(_is_multiple_choice, problems))
        ranges = "" if choosing else "The last column allows for rounding on the way."
        papers.append(
            _heading(title, label, problems)
            + f"<p>{ranges}</p>\n"
            + f'<div class="answers">\n{_answer_table(problems)}</div>\n'
            + solutions
        )
    return _page(title, papers)
