"""The cases in parts: their verdicts, their follow-through and the slips they name."""

from collections import Counter

import numpy as np
import pytest
from scipy import stats

from tests.practice.platforms import READ
from tests.practice.reading import find, mark_one_part, problems, row, solver
from trendlib import practice

VERDICTS = [
    "chi_square_verdict",
    "signs_verdicts",
    "serial_correlation_verdict",
    "third_differences",
]
CASES = [
    *practice.topics("mortality")[8:],
    *["expense_indication", "present_rates_from_target"],
    *practice.topics("forecasting"),
]


def said(problem, index, typed):
    return mark_one_part(problem, problem._data.parts[index], typed).message


@pytest.mark.parametrize("topic", [*VERDICTS, "passing_range"])
def test_no_option_of_two_is_a_good_guess(topic):
    for parts in zip(*(p._data.parts for p in problems(topic)), strict=True):
        if len(parts[0].options) == 2:
            letters = Counter(part.answer_text[0] for part in parts)
            assert min(letters["A"], letters["B"]) >= 0.3 * len(parts)


def test_one_test_of_the_signs_does_not_give_away_the_other():
    answers = (solver("signs_verdicts")(p.question) for p in problems("signs_verdicts"))
    pairs = Counter((signs, grouping) for _, signs, _, grouping in answers)
    assert len(pairs) == 4


@pytest.mark.parametrize("topic", CASES)
def test_the_parts_add_up_and_are_alike_for_every_student(topic):
    (points,) = {tuple(part.points for part in p._data.parts) for p in problems(topic)}
    assert len(points) > 1
    assert sum(points) == problems(topic)[0].points


def test_wrong_degrees_of_freedom_cost_one_point():
    turned = 0
    for problem in problems("chi_square_verdict")[:60]:
        claim, statistic, *_, verdict = solver(problem.topic)(problem.question)
        freedom = len(row(problem.question, "Age")) - 1  # nothing off for the fitting
        critical = round(stats.chi2.isf(0.05, freedom), 2)
        own = "reject" if statistic > critical else "do not reject"
        marks = problem.check([claim, statistic, freedom, critical, own])
        assert [mark.points for mark in marks.parts] == [1, 3, 0, 1, 1], problem.seed
        assert "each fitted parameter" in marks.message
        turned += verdict == "fail" and statistic < critical
        other = round(stats.chi2.isf(0.05, freedom - 1), 2)
        assert not problem.check([claim, statistic, freedom, other, own]).parts[3]
    assert turned


def test_a_verdict_that_follows_from_nothing_earns_nothing():
    for problem in problems("signs_verdicts")[:30]:
        p, verdict, *rest = solver(problem.topic)(problem.question)
        wrong, misled = ("pass", 0.4321) if verdict == "fail" else ("fail", 0.0001)
        assert problem.check([misled, wrong, *rest]).points == 4
        assert problem.check([p, wrong, *rest]).points == 5


def test_chi_square_on_rates_is_named():
    for problem in problems("chi_square_verdict")[:30]:
        q = problem.question
        crude, rates = row(q, "Deaths") / row(q, "Exposure"), row(q, "Rate")
        assert "compared rates" in said(
            problem, 1, ((crude - rates) ** 2 / rates).sum()
        )


def test_the_normal_approximation_and_the_chance_of_just_so_many_runs_are_named():
    for problem in problems("signs_verdicts")[:30]:
        signs = problem.question.split("Signs: ")[1].split("\n")[0].replace(" ", "")
        m, plus, runs = len(signs), signs.count("+"), ("−" + signs).count("−+")
        for correction in (0, 0.5):
            z = (abs(plus - m / 2) - correction) / np.sqrt(m / 4)
            assert "normal approx" in said(problem, 0, round(2 * stats.norm.sf(z), 4))
        if runs > 1:
            exactly = stats.hypergeom.pmf(runs, m, m - plus + 1, plus)
            assert "P(G = g)" in said(problem, 2, round(exactly, 4))


def test_the_range_that_rejects_is_named():
    assert "test rejects" in said(problems("passing_range")[0], 3, "outside")


def test_serial_correlation_has_ages_enough_and_one_tail():
    cases = problems("serial_correlation_verdict")
    assert min(find(p.question, "$m = #$") for p in cases) >= 25
    negative = [p for p in cases if p.answer < -1.96]
    assert negative
    assert all(p.answer_text.endswith("Do not reject") for p in negative)


@pytest.mark.parametrize(("format", "name"), [("moodle", "b.xml"), ("canvas", "b.zip")])
def test_a_bank_asks_each_case_for_its_main_figure(tmp_path, format, name):
    path = practice.export(tmp_path / name, CASES, format=format, versions=1)
    questions = dict(zip(CASES, READ[format](path), strict=True))
    assert all(len(question.boxes) == 1 for question in questions.values())
    assert "Find the chi-square statistic" in questions["chi_square_verdict"].text
    assert "Find the indicated rate change" in questions["expense_indication"].text


def test_an_exam_reaches_a_later_topic_through_the_list_of_its_chapter():
    def asked(topics):
        return {p.topic for p in practice.exam(1, topics, questions=16).problems}

    assert not asked("mortality") & set(CASES)
    assert asked(practice.topics("mortality")) == set(practice.topics("mortality"))
    assert asked("forecasting") == set(practice.topics("forecasting"))
