"""Sign words, units, part labels and follow-through, as people type them."""

import pytest

from tests.practice.hard_answers import cases
from trendlib import practice


@pytest.mark.parametrize(
    ("problem", "typed", "said"), list(cases()), ids=lambda x: getattr(x, "topic", x)
)
def test_sign_words_and_units_count(problem, typed, said):
    assert said in problem.check(typed).message


def test_an_amount_may_be_given_in_another_size():
    load = practice.problem("large_loss_load", 0)
    cost = practice.problem("projected_cost", 0)
    assert load.check(f"{load.answer / 1000:.3f} million")
    assert load.check(f"${load.answer / 1000:.3f}m")
    assert cost.check(f"{cost.answer / 1000:.3f}k")


def test_a_question_in_months_takes_months():
    @practice.topic("Months")
    def months(draws):
        return practice.Question("Find the period, in months.", answer=27, places=0)

    problem = practice.problem(months, 0)
    assert all(map(problem.check, ["27", "27 months", "2 yrs 3 mths", "2.25 years"]))
    assert "not in the unit" in problem.check("27 years").message


@pytest.mark.parametrize(
    "typed",
    [
        *["a: D; b: 4.9%", "(d); 4.9%", "a. D; b. 4.9%", "a = d, b = 4.9", "d); 4.9"],
        *["A) D B) 4.9%", "b: 4.9%; a: D", "Part a: D\nPart b: 4.9%", "a D; b 4.9%"],
        *["(a) (d); (b) 4.9%", "a: D; 4.9%", "D; b. 4.9%", "[a] D; [b] 4.9%"],
        *["d: A change of trend; 4.9%", "a: D b: 4.9%", "A: D; B: 4.9%"],
        {"(A)": "D", "B": 0.049},
    ],
    ids=str,
)
def test_parts_may_be_labelled_in_any_way(typed):
    assert practice.problem("select_and_justify", 0).check(typed).points == 3


@pytest.mark.parametrize("letter", ["(a)", "(b)", "b: A shock", "a. An outlier", "B"])
def test_an_option_is_not_taken_for_a_label(letter):
    marks = practice.problem("select_and_justify", 0).check(f"{letter}; 4.9%").parts
    assert [(mark.readable, mark.correct) for mark in marks] == [(1, 0), (1, 1)]


def test_the_last_number_alone_does_not_solve_a_case():
    quiz = practice.quiz("indication_case", seed=1)
    assert quiz.check(quiz.problem.answer).points == 1
    assert quiz.score().empty
    quiz.check(quiz.problem.answer_text)
    assert quiz.score().loc["indication_case"].tolist() == [1, 1, 1]


@pytest.mark.parametrize("ratio", ["65.7%", ""])
def test_a_slip_follows_through_a_part_that_hides_it(ratio):
    case = practice.problem("indication_case", 14)
    assert case.check(["7.19%", 2.75, 2580, 3929, ratio, "2.8%"]).parts[-1]
    assert not case.check(["7.19%", 2.75, 2580, 3929, ratio, "3.3%"]).parts[-1]
