"""With steps=True, a long question asks for its working and follows a slip through."""

import math
from functools import cache

import numpy as np
import pytest

from tests.practice.platforms import READ
from tests.practice.reading import find, row, solver
from trendlib import practice
from trendlib.practice._formula import evaluate, labels_in

PLAIN = {topic: practice.problem(topic, 0) for topic in practice.topics()}
STEPPED = [t for t, p in PLAIN.items() if p.points >= 3 and len(p._data.parts) == 1]


@cache
def pairs(topic):
    return [
        (practice.problem(topic, seed), practice.problem(topic, seed, steps=True))
        for seed in range(20)
    ]


def as_typed(part, value):
    places = part.number.places
    return f"{value:.{places}%}" if part.number.unit == "%" else f"{value:.{places}f}"


def worked_on(problem, own):
    """What a candidate types who carries each rounded answer on from those in `own`."""
    for part in problem._data.parts:
        number = part.number
        right = evaluate(number.follows, own) if number.follows else number.answer
        places = number.places + 2 * (number.unit == "%")
        own[part.label] = round(own.get(part.label, right), places)
    return [as_typed(part, own[part.label]) for part in problem._data.parts]


def test_other_topics_are_asked_as_they_were():
    for topic in PLAIN.keys() - STEPPED:
        assert practice.problem(topic, 0, steps=True) == PLAIN[topic]


@pytest.mark.parametrize("topic", STEPPED)
def test_it_is_the_same_question_for_the_same_points(topic):
    shapes = set()
    for plain, stepped in pairs(topic):
        parts = stepped._data.parts
        shapes.add(tuple(part.points for part in parts))
        assert plain.question.startswith(stepped._data.intro)
        assert (stepped.answer, stepped.points) == (plain.answer, plain.points)
        assert stepped.check(stepped.answer_text).points == plain.points
    (shape,) = shapes
    assert len(shape) > 1
    assert min(shape) >= 1


@pytest.mark.parametrize("topic", STEPPED)
def test_the_checkpoints_lead_to_the_independent_answer(topic):
    for plain, stepped in pairs(topic):
        numbers = {part.label: part.number for part in stepped._data.parts}
        exact = {label: number.answer for label, number in numbers.items()}
        for number in filter(lambda number: number.follows, numbers.values()):
            assert evaluate(number.follows, exact) == pytest.approx(number.answer)
        reached = evaluate([*numbers.values()][-1].follows, exact)
        assert reached == pytest.approx(solver(topic)(plain.question), rel=1e-4)


@pytest.mark.parametrize("topic", STEPPED)
def test_rounded_steps_lose_nothing_and_excuse_no_mistake(topic):
    for _, stepped in pairs(topic):
        assert stepped.check(worked_on(stepped, {})), stepped.seed
        *earlier, last = stepped._data.parts
        for slip in last.number.slips:
            marks = stepped.check([*(part.answer_text for part in earlier), slip.text])
            assert slip.message in marks.parts[-1].message, stepped.seed


@pytest.mark.parametrize("topic", STEPPED)
def test_one_slip_costs_one_point(topic):
    followed = 0
    for _, stepped in pairs(topic):
        parts = stepped._data.parts
        for part in parts[:-1]:
            number = part.number
            width = number.accepted.high - number.accepted.low
            slip = number.answer * 1.3 + math.copysign(3 * width, number.answer)
            marks = stepped.check(worked_on(stepped, {part.label: slip}))
            assert marks.points == stepped.points - 1, (stepped.seed, part.label)
            followed += "given your earlier" in marks.parts[-1].message
    assert followed


def half_weight(question):
    n = len(row(question, "Cost"))
    return np.abs(np.arange(n) - (n - 1) / 2).sum() / (2 if n % 2 else 1)


@pytest.mark.parametrize("topic", STEPPED)
def test_every_checkpoint_is_used_or_is_checked_here(topic):
    for plain, stepped in pairs(topic):
        parts = stepped._data.parts
        used = {k for p in parts for k in labels_in(p.number.follows or 0.0)}
        for part in parts[:-1]:
            if part.label not in used:
                assert part.number.answer == half_weight(plain.question)


def test_a_wrong_date_is_named_where_it_is_made():
    problem = practice.problem("accident_year_factor", 1, steps=True)
    years = problem._data.parts[0].number.answer + 0.5
    factor = (1 + find(problem.question, "rising by #")) ** years
    marks = problem.check([round(years, 2), round(factor, 3)])
    assert "beginning of the accident year" in marks.parts[0].message
    assert marks.points == 2


def test_a_quiz_and_an_exam_ask_in_steps(tmp_path):
    assert "**(b)**" in practice.quiz("cook_odd", steps=True).next().question
    exam = practice.exam(1, "two_step_trend", steps=True)
    paper, key = (path.read_text(encoding="utf-8") for path in exam.save(tmp_path))
    assert "Find the length of step 2" in paper
    assert "own (a) and (b)" in key


def test_with_options_the_working_is_still_typed():
    # Options for every part could be matched with each other.
    exam = practice.exam(1, "projected_cost", steps=True, multiple_choice="balanced")
    problem = exam.problems[0]
    period, cost = problem._data.parts
    assert (len(period.options), len(cost.options)) == (0, 5)
    assert problem.check(problem.answer_text).points == 3
    wrong = next(option for option in cost.options if not option.correct)
    growth = 1 + find(problem.question, "rising by #")
    extra = math.log(find(wrong.text, "# dollars") / problem.answer, growth)
    assert problem.check([period.answer_text, wrong.letter]).points == 1
    assert problem.check([period.number.answer + extra, wrong.letter]).points == 2


@pytest.mark.parametrize(
    ("format", "name", "boxes"), [("moodle", "b.xml", 3), ("canvas", "b.zip", 1)]
)
def test_a_bank_has_the_steps_that_its_platform_can_mark(tmp_path, format, name, boxes):
    with pytest.warns(UserWarning, match=format.title()):
        path = practice.export(
            tmp_path / name, "two_step_trend", format=format, versions=1, steps=True
        )
    (question,) = READ[format](path)
    seed = int(find(question.name, "seed #"))
    parts = practice.problem("two_step_trend", seed, steps=boxes > 1)._data.parts
    typed = [part.answer_text.split()[0] for part in parts]
    earned = [box.mark(t)[0] for box, t in zip(question.boxes, typed, strict=True)]
    assert (len(earned), sum(earned)) == (boxes, 4)
