"""The page's marker, on its own, agrees with `check` word for word."""

import json
import random
from dataclasses import asdict

import pytest

from tests.browser.typed_answers import answers_to
from tests.practice.hard_answers import cases
from trendlib import practice
from trendlib.practice._browser import marking_rules, web_file

MARK = """sheets => JSON.parse(sheets).map(([problem, tries]) => tries.map(typed =>
    trendlibDrill.mark(problem, typed).map(m => [m.correct, m.points, m.message])))"""


@pytest.fixture
def agree(page):
    page.evaluate("course => { window.trendlibDrill = { course } }", marking_rules())
    page.add_script_tag(content=web_file("marking.js"))

    def compare(sheets):
        sent = json.dumps([(asdict(problem._data), tries) for problem, tries in sheets])
        for (problem, tries), got in zip(
            sheets, page.evaluate(MARK, sent), strict=True
        ):
            for typed, marks in zip(tries, got, strict=True):
                feedback = problem.check(typed if typed[1:] else typed[0])
                wanted = feedback.parts or [feedback]
                expected = [[m.correct, m.points, m.message] for m in wanted]
                assert marks == expected, (problem.topic, problem.seed, typed)

    return compare


def test_on_answers_that_are_easily_misread(agree):
    agree([(problem, [[typed]]) for problem, typed, _ in cases()])
    case = ["7.19%", "2.75", "2580", "3929", "65.7%", "2.8%"]
    agree([(practice.problem("indication_case", 14), [case])])


def test_on_every_topic(agree):
    rng = random.Random(1)
    drawn = [practice.problem(t, seed) for t in practice.topics() for seed in (0, 1)]
    agree([(p, [answers_to(rng, p._data.parts) for _ in range(40)]) for p in drawn])
