import math
import re

import numpy as np
import pytest

import trendlib as tl
from tests.practice.reading import (
    NUMBER,
    find,
    mark_one_part,
    number,
    problems,
    row,
    solver,
)
from trendlib import practice
from trendlib.practice import _formula
from trendlib.practice._catalogue import CHAPTERS

every_topic = pytest.mark.parametrize("topic", practice.topics())


def test_every_chapter_has_at_least_three_kinds():
    by_chapter = [practice.topics(chapter) for chapter in CHAPTERS]
    assert min(map(len, by_chapter)) >= 3
    assert [topic for kinds in by_chapter for topic in kinds] == practice.topics()
    assert len(set(practice.topics())) == len(practice.topics()) >= 20


def numeric_parts(problem):
    return [part for part in problem._data.parts if part.number]


@every_topic
def test_a_second_method_reaches_the_answer_from_the_question_alone(topic):
    for problem in problems(topic):
        parts, found = problem._data.parts, solver(topic)(problem.question)
        answers = list(found) if len(parts) > 1 else [float(found)]
        assert problem.check(answers if len(parts) > 1 else answers[0]), problem.seed
        for part, answer in zip(parts, answers, strict=True):
            if part.number and not part.number.exact:
                break  # What comes after a selection follows the solver's own.
            if part.number:
                assert part.number.answer == pytest.approx(answer, rel=1e-8)


@every_topic
def test_the_answer_is_rounded_as_the_question_says(topic):
    words = ["nearest", "one", "two", "three", "four", "five"]
    for problem in problems(topic):
        for part in numeric_parts(problem):
            instruction = part.question.split("Give your answer")[1]
            places = next(i for i, w in enumerate(words) if f" {w} " in instruction)
            value = part.number.answer * (100 if "percentage" in instruction else 1)
            written = f"{value:,.{places}f}".replace("-", "−")
            assert re.match(r"[^% ]+", part.answer_text)[0] == written
            assert f"**Answer: {part.answer_text}**" in problem.solution
            # No candidate has to decide which way a half goes, and no answer is nil.
            assert abs(abs(value) * 10**places % 1 - 0.5) > 0.09
            assert abs(value) * 10**places > 4
        feedback = problem.check(problem.answer_text)
        assert feedback.points == problem.points
        assert all(
            m.message.startswith("Correct:") for m in feedback.parts or [feedback]
        )
        assert problem.check(problem.answer)


@every_topic
def test_the_problems_vary(topic):
    assert len({problem.question for problem in problems(topic)}) > 140
    assert len({problem.answer_text for problem in problems(topic)}) > 25


@every_topic
def test_every_foreseen_mistake_is_refused_and_named(topic):
    for problem in problems(topic)[:40]:
        for part in numeric_parts(problem):
            for slip in part.number.slips:
                feedback = mark_one_part(problem, part, slip.text)
                assert not feedback.correct
                assert slip.message in feedback.message


@every_topic
def test_a_later_part_follows_from_the_earlier_ones_rounded_or_not(topic):
    for problem in problems(topic)[:40]:
        parts = numeric_parts(problem)
        every = problem._data.parts
        chosen = {p.label: o.value for p in every for o in p.options if o.correct}
        exact = chosen | {part.label: part.number.answer for part in parts}
        shown = chosen | {p.label: number(p.answer_text.split()[0]) for p in parts}
        for marking in (part.number for part in parts if part.number.follows):
            follows, accepted = marking.follows, marking.accepted
            if marking.exact:  # a selection has a range, and no one answer
                reached = _formula.evaluate(follows, exact)
                assert reached == pytest.approx(marking.answer)
            assert accepted.low <= _formula.evaluate(follows, shown) <= accepted.high


def evaluate(tex):
    """The value of a formula that has only numbers in it, or None."""
    rewrites = [
        (r"\{,\}|\\left|\\right", ""),
        (r"\\lvert(.*?)\\rvert", r"abs(\1)"),
        (r"\^\{(.*?)\}", r"^(\1)"),
        (r"\\frac\{(.*?)\}\{(.*?)\}", r"((\1)/(\2))"),
        (r"\\sqrt\{(.*?)\}", r"sqrt(\1)"),
        (r"\\times", "*"),
        (r"([\d)])\(", r"\1*("),
        (r"\^", "**"),
    ]
    for pattern, replacement in rewrites:
        tex = re.sub(pattern, replacement, tex)
    if not re.fullmatch(r"(?:[-+*/(). \d]|sqrt|abs|e)+", tex):
        return None
    return eval(tex, {"sqrt": math.sqrt, "e": math.e})


@every_topic
def test_the_arithmetic_in_every_solution_holds(topic):
    for problem in problems(topic)[:40]:
        checked = 0
        for formula in re.findall(r"\$+([^$]+)\$+", problem.solution):
            *sides, last = re.split(r"=|\\approx", formula.strip())
            if not re.fullmatch(NUMBER, last.strip()):
                continue
            # An approximation may be out by its own rounding and that of its inputs.
            digit = 10.0 ** -len(last.partition(".")[2])
            allowed = 2.6 * digit if r"\approx" in formula else 1e-9
            for value in map(evaluate, sides):
                if value is not None:
                    assert abs(value - number(last.strip())) <= allowed, formula
                    checked += 1
        assert checked, problem.solution


def test_cook_problems_are_what_their_names_say():
    def lines(topic):
        return [tl.cook_line(row(p.question, "Cost")) for p in problems(topic)[:50]]

    assert all(line.unique and len(line.fitted) % 2 for line in lines("cook_odd"))
    assert all(line.unique and len(line.fitted) == 6 for line in lines("cook_even"))
    assert not any(line.unique for line in lines("cook_tie"))


def test_trend_periods_cover_both_bases_and_both_terms():
    questions = [problem.question for problem in problems("trend_period")]
    kinds = {("policy year" in q, find(q, "run for #")) for q in questions}
    assert kinds == {(False, 6), (False, 12), (True, 6), (True, 12)}


def test_without_a_seed_a_problem_is_fresh_and_can_be_made_again():
    fresh = [practice.problem("cook_even") for _ in range(5)]
    assert len({problem.question for problem in fresh}) > 1
    assert practice.problem("cook_even", fresh[0].seed) == fresh[0]


def test_seeds_that_read_alike_give_the_same_problem():
    def question(seed):
        return practice.problem("cook_odd", seed).question

    assert question(7) == question(np.uint8(7)) == question("7") != question(-7)
    assert question("\u00e9t\u00e9") == question("e\u0301te\u0301")


def test_showing_a_problem_does_not_give_it_away():
    problem = practice.problem("accident_year_factor", 3)
    for shown in (repr(problem), problem._repr_markdown_(), problem.hint):
        assert problem.answer_text not in shown
    assert problem.solution._repr_markdown_() == problem.solution


@pytest.mark.parametrize(
    ("topic", "seed", "message"),
    [
        ("cook_evn", 1, "Did you mean 'cook_even'"),
        ("cook", 1, "is a chapter. Choose one of its topics: cook_odd"),
        (None, 1, "no topic None"),
        (["cook_odd"], 1, "no topic"),
        ("cook_odd", 1.5, "seed is 1.5"),
        ("cook_odd", True, "seed is True"),
    ],
)
def test_bad_arguments_are_explained(topic, seed, message):
    with pytest.raises(ValueError, match=message):
        practice.problem(topic, seed)
