"""An exam and its key as self-contained pages."""

import hashlib
import html
from collections.abc import Mapping, Sequence
from importlib import resources

from ._data import Part
from ._draws import Seed
from ._font import font_face
from ._formula import labels_in
from ._html import page_html
from ._notation import counted
from ._problem import Problem, with_options

Versions = Mapping[str, Sequence[Problem]]

_INSTRUCTIONS = (
    "Answer every question, and {how}. You need a calculator with powers and "
    "logarithms. Keep your calculator's digits as you work, and round only the final "
    "answer."
)


def _page(title: str, papers: Sequence[str]) -> str:
    style = (resources.files(__package__) / "pages.css").read_text(encoding="utf-8")
    body = "\n".join(f"<article>\n{paper}</article>" for paper in papers)
    return f"""<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{html.escape(title)}</title>
<link rel="icon" href="data:,">
<style>
{style}
{font_face()}
</style>
</head>
<body>
{body}
</body>
</html>
"""


def _paper_label(student: str, problems: Sequence[Problem]) -> str:
    """Matches a loose sheet to its key, without giving the seed away."""
    seeds = " ".join(f"{p.topic}/{p.seed}" for p in problems)
    if all(map(_is_multiple_choice, problems)):
        seeds += " with options"
    code = hashlib.sha256(seeds.encode()).hexdigest()[:4].upper()
    return (
        f"<bdi>{html.escape(student)}</bdi> · " if student else ""
    ) + f"Paper {code}"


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
    return (
        f'{_asked(part)}<div class="room {size}" style="--points: {part.points}"></div>'
        '\n<p class="blanks final">Answer <span></span></p>\n'
    )


def _section(
    number: int, problem: Problem, label: str, intro: str, parts: Sequence[str]
) -> str:
    """A question may break between its parts, once the first has begun."""
    first = _question_heading(number, problem, label) + intro + parts[0]
    # Any later part may start a sheet, which must say whose it is.
    tag = f'<p class="continued">Question {number}, continued · {label}</p>\n'
    later = "".join(f'<div class="part">\n{tag}{part}</div>\n' for part in parts[1:])
    return f"<section>\n{first}</section>\n{later}"


def exam_page(title: str, versions: Versions) -> str:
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
        papers.append(
            _heading(title, label, problems)
            + '<p class="blanks">Name <span></span> Date <span></span></p>\n'
            + f"<p>{_INSTRUCTIONS.format(how=how)}</p>\n{questions}"
        )
    return _page(title, papers)


def _answer_row(number: int, title: str, part: Part) -> str:
    accept = part.number.accepted.text if part.number and not part.options else ""
    cells = [
        f"{number} ({part.label})" if part.label else str(number),
        title if part.label in ("", "a") else "",
        str(part.points),
        f"**{part.answer_text}**",
        accept or "".join(option.letter for option in part.options if option.correct),
    ]
    return f"| {' | '.join(cells)} |"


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
        f"<li><b>{text}</b>: {html.escape(advice)}</li>\n" for text, advice in wrong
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


def key_page(exam_title: str, versions: Versions, seed: Seed) -> str:
    title, papers = f"Key to {exam_title}", []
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
        ranges = "" if choosing else " The last column allows for rounding on the way."
        papers.append(
            _heading(title, label, problems)
            + f"<p>Seed: <code>{html.escape(repr(seed))}</code>.{ranges}</p>\n"
            + f'<div class="answers">\n{_answer_table(problems)}</div>\n'
            + solutions
        )
    return _page(title, papers)
