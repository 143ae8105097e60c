"""Every topic leads to the section that teaches it."""

import json
import re
from functools import cache
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import pytest

from trendlib import practice
from trendlib.practice._catalogue import LESSONS
from trendlib.practice._widget import QuizWidget

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"


@cache
def headings(notebook):
    cells = json.loads((NOTEBOOKS / f"{notebook}.ipynb").read_bytes())["cells"]
    prose = ["".join(c["source"]) for c in cells if c["cell_type"] == "markdown"]
    return re.findall(r"(?m)^#+ (.*)", "\n".join(prose))


def shown(output):
    return "".join(one["data"]["text/html"] for one in output.outputs)


def test_every_topic_has_a_section():
    assert sorted(LESSONS) == sorted(practice.topics())


@pytest.mark.parametrize("topic", LESSONS)
def test_the_heading_stands_once_in_its_notebook(topic):
    notebook, heading = LESSONS[topic]
    assert headings(notebook).count(heading) == 1


def test_a_miss_names_the_section_and_links_if_it_can(monkeypatch, tmp_path):
    monkeypatch.chdir(NOTEBOOKS)
    quiz = practice.quiz("cook_tie", seed=1)
    widget = QuizWidget(quiz)
    assert shown(widget.lesson) == ""
    quiz.check(1000)
    assert 'href="02_cook_trend_line.ipynb#A-tie"' in shown(widget.lesson)
    monkeypatch.chdir(tmp_path)
    quiz.hint()
    assert shown(widget.lesson) == "This is taught in chapter 2, “A tie”."
    quiz.next()
    assert shown(widget.lesson) == ""


def test_each_chapter_has_its_total_and_its_next_step(monkeypatch):
    # Results are ordered by the second, and these come faster than a person's.
    clock = SimpleNamespace(time=count(1_800_000_000).__next__)
    monkeypatch.setattr("trendlib.practice._quiz.time", clock)
    monkeypatch.chdir(NOTEBOOKS)
    quiz = practice.quiz("cook_tie", seed=1)
    widget = QuizWidget(quiz)

    def solve(topic):
        quiz.choose(topic)
        quiz.check(quiz.next().answer_text)

    quiz.check(1000)
    solve("cook_odd")
    solve("roughness")
    text = re.sub("(<[^>]*>)+", " ", widget.score.value)
    assert "trend line 2 1 1 " in text
    assert "In all 3 2 2 " in text
    assert "“A tie”</a>, then drill “Cook's slope in a tie”" in shown(widget.advice)
    assert "try the 4 topics" in shown(widget.advice)
    for topic in practice.topics("cook"):
        solve(topic)
    heading = re.search("mock exam: see .*?“(.*?)”", shown(widget.advice))[1]
    assert heading in headings("07_exam_practice")
