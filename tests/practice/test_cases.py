"""Problems in several parts, on a case small enough to mark in the head."""

import dataclasses
import json
import pickle
from fractions import Fraction

import pytest

from trendlib import practice
from trendlib.practice import _catalogue
from trendlib.practice._formula import evaluate
from trendlib.practice._widget import QuizWidget
from trendlib.practice._worked import Case, Form, Naming, Step, Topic, Worked

FEATURES = ["An outlier", "A shock", "A season", "A change of trend", "None"]


def numeric(answer, form, slip, **more):
    slips = {"A classic slip.": Fraction(slip)}
    return Worked(["Find it."], "Hint.", ["So."], Fraction(answer), form, slips, **more)


def small_case(draws):
    feature = Naming(
        ["Name it."],
        "Look.",
        ["One point is high."],
        "An outlier",
        {text: f"Not {text.lower()}." for text in FEATURES},
        {"A shock": ["shift"]},
    )
    defensible = (Fraction("0.09"), Fraction("0.12"))
    trend = numeric("0.1", Form(1, "%"), "0.2", defensible=defensible)
    return Case(
        ["An exhibit."],
        [
            Step(feature, 1),
            Step(trend, 2),
            Step(numeric(2, Form(2, "years"), 3), 1),
            Step(numeric("1.21", Form(3), "1.2"), 2, lambda b, c: (1 + b) ** c),
            Step(numeric(1000, Form(0, "dollars"), 1464), 1, lambda d: 1210 / d),
        ],
    )


@pytest.fixture
def case(monkeypatch):
    monkeypatch.setitem(_catalogue.TOPICS, "small_case", Topic(small_case, "Case", 7))
    monkeypatch.setitem(_catalogue.CHAPTER_OF, "small_case", "cook")
    return practice.problem("small_case", 1)


@pytest.mark.parametrize(
    "typed",
    [
        "(a) A: An outlier; (b) 10.0%; (c) 2.00 years; (d) 1.210; (e) 1,000 dollars",
        "outlier; 10; 2; 1.21; 1000;",
        "the Outlier, 10%, 24 months, 1,21, $1,000",
        "A\n0.1\n2\n1.21\n1000",
        "a) a b) 10% c) 2 e) 1000 d) 1.21",
        ["A", 0.1, 2, "1.21", 1000],
        {"e": 1000, "d": 1.21, "c": 2, "b": "10%", "a": "an outlier."},
    ],
)
def test_the_parts_may_be_given_in_any_natural_way(case, typed):
    feedback = case.check(typed)
    assert (feedback.correct, feedback.points) == (True, 7)


@pytest.mark.parametrize(
    ("typed", "earned"),
    [
        # 1.1 ** 3 = 1.331, and 1210 / 1.331 = 909.
        ("A; 10%; 3; 1.331; 909", [1, 2, 0, 2, 1]),
        ("A; 10%; 3; 1.4; 864", [1, 2, 0, 0, 1]),
        ("A; 10%; 3; 1.331; 864", [1, 2, 0, 2, 0]),
        ("A; 10%; 2; 1.331; 1000", [1, 2, 1, 0, 1]),
        ("shift; 20; 2; 1.44; 840", [0, 0, 1, 2, 1]),
        # A wrong 3.334 years, written as 3.33 and carried unrounded.
        ("A; 20%; 3.33; 1.837; 659", [1, 0, 0, 2, 1]),
        # Another defensible selection is carried through at no cost.
        ("A; 12%; 2; 1.254; 965", [1, 2, 1, 2, 1]),
        ("A; 12.1%; 2; 1.257; 963", [1, 0, 1, 2, 1]),
        ("A; 8.9%; 2; 1.21; 1000", [1, 0, 1, 2, 1]),
        ("A; ; 3; 1.331", [1, 0, 0, 2, 0]),
        # Impossible arithmetic follows to nothing.
        ("A; -300%; 2.5; 0; 5", [1, 0, 0, 0, 0]),
        ("A; 1e99; 1e99; 7; 5", [1, 0, 0, 0, 0]),
    ],
)
def test_a_part_that_is_right_given_an_earlier_slip_earns_its_points(
    case, typed, earned
):
    feedback = case.check(typed)
    assert [part.points for part in feedback.parts] == earned
    assert feedback.correct == all(earned)
    assert feedback.message.endswith(f"{sum(earned)} of 7 points.")


@pytest.mark.parametrize("edge", ["low", "high"])
def test_answers_that_were_accepted_can_be_carried_on(edge):
    for seed in range(30):
        case, own = practice.problem("indication_case", seed), {}
        for part in case._data.parts:
            number = part.number
            own[part.label] = getattr(number.accepted, edge)
            if number.follows:
                places = number.places + 2 * (number.unit == "%")
                own[part.label] = round(evaluate(number.follows, own), places)
        assert case.check(own).points == 10, seed


def test_each_part_gets_its_own_advice(case):
    assert case.check("season; 20%; soon").message.splitlines()[:2] == [
        "(a) Not yet. Not a season.",
        "(b) Not yet. A classic slip.",
    ]
    assert "9.0% to 12.0% can be defended" in case.check("A; 11%").message
    assert not case.check("no outlier").readable
    assert not case.check("10%")
    assert not case.check(0.5)
    assert "has 5 parts" in case.check("1;2;3;4;5;6").message
    assert (case.check(case.answer).correct, case.check(case.answer).points) == (
        True,
        1,
    )


def test_the_key_shows_the_points_of_each_step(case, tmp_path):
    paper, key = (
        path.read_text(encoding="utf-8")
        for path in practice.exam(1, "small_case").save(tmp_path)
    )
    assert paper.count("Answer <span>") == 5
    assert paper.count("Question 1, continued · Paper") == 4
    assert "Write down your reasons" in paper
    assert "<strong>(d)</strong> <em>(2 points)</em>" in key
    assert (
        "give 2 points for the right method on the candidate's own (b) and (c)" in key
    )
    assert ">9.0% to 12.0%<" in key


def test_the_description_is_plain_data(case):
    data = json.loads(json.dumps(dataclasses.asdict(case._data), allow_nan=False))
    assert data["parts"][3]["number"]["follows"] == ["**", ["+", 1, "b"], "c"]
    assert pickle.loads(pickle.dumps(case)).check(case.answer_text)


def test_the_quiz_takes_a_case_part_by_part(case):
    quiz = practice.quiz("small_case")
    widget = QuizWidget(quiz)
    for box, typed in zip(
        widget.parts.children, ["A", "12%", "2", "1.254", "965"], strict=True
    ):
        assert quiz.score().empty
        box.entry.value = typed
        widget.buttons["Check"].click()
        assert "Correct" in box.mark.value
    assert "7 of 7 points" in widget.feedback.value
    assert quiz.score().loc["small_case"].tolist() == [1, 1, 1]
    quiz.choose("cook_odd")
    assert widget.parts.children == ()


@pytest.mark.parametrize(
    ("typed", "follows"),
    [(1.3299, True), (1.3321, True), (1.3297, False), (1.3323, False)],
)
def test_follow_through_allows_for_rounding_and_no_more(case, typed, follows):
    # 1.1 ** 2.995 = 1.33037 and 1.1 ** 3.005 = 1.33163, and half a digit is 0.0005.
    assert case.check(["A", "10%", 3, typed]).parts[3].correct == follows


def test_a_verdict_follows_from_the_candidates_own_figure():
    def judged(draws):
        verdict = Naming(["So?"], "", [], "Passes", {"Fails": "No.", "Passes": ""})
        return Case([], [Step(numeric(3, Form(1), 4), 1), Step(verdict, 1, over_five)])

    def over_five(a):
        return a - 5

    problem = practice.problem(Topic(judged, "Judged", 2, "Own"), 0)
    typed = ["3; B", "3; A", "4; A", "6; A", "6; B", "; A"]
    assert [problem.check(one).points for one in typed] == [2, 1, 0, 1, 1, 0]
    assert problem.check(problem.answer).correct
