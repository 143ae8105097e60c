import pickle
import random
import re
from xml.etree import ElementTree as ET

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.practice.own_topics import OWN, compound, explain, which_line
from tests.practice.platforms import canvas_quiz, read_canvas, read_moodle, text_of
from tests.practice.reading import problems
from trendlib import practice
from trendlib.practice._html import page_html
from trendlib.practice._notation import prose_escaped
from trendlib.practice._widget import QuizWidget


def asking(*arguments, **options):
    return practice.topic("Own")(lambda: practice.Question(*arguments, **options))


def test_a_question_is_drawn_marked_and_explained():
    for seed in range(20):
        problem = practice.problem(compound, seed)
        rate, years = map(int, re.findall(r"\d+", problem.question))
        assert problem.check(f"{(1 + rate / 100) ** years:.4f}").points == 2
        assert "Trend compounds." in problem.check(1 + rate * years / 100).message
    assert pickle.loads(pickle.dumps(problem)) == problem
    assert "compound" not in practice.topics()


def test_the_draws_are_frozen():
    assert "9% a year. Find the factor for 4 " in practice.problem(compound, 1).question


@given(st.integers(-9, 9) | st.floats(-1e9, 1e9), st.none() | st.integers(0, 10))
def test_any_finite_answer_is_asked_and_accepts_its_key(answer, places):
    own = asking("Find it.", answer, places=places, mistakes={"Same.": answer})
    problem = practice.problem(own, 1)
    assert problem.check(problem.answer_text)
    assert not problem.check(answer + 2)


@pytest.mark.parametrize(
    ("answer", "options", "key"),
    [
        (3, {}, "3"),
        (np.int64(0), {}, "0"),
        (np.float32(2.5), {}, "2.50"),
        (0.00123, {}, "0.00123"),
        (1.005, {"places": 2}, "1.01"),
        (1 / 3, {"places": 6}, "0.333333"),
        (0.0423, {"unit": "%", "places": 1}, "4.2%"),
    ],
)
def test_how_an_answer_is_rounded(answer, options, key):
    assert practice.problem(asking("Find it.", answer, **options)).answer_text == key


def test_a_tolerance_widens_what_is_right():
    problem = practice.problem(asking("Estimate it.", 100, tolerance=5))
    assert [bool(problem.check(n)) for n in (94, 95, 105, 106)] == [0, 1, 1, 0]


@pytest.mark.parametrize(
    "text",
    [
        "Costs were $500 and $600.",
        "From $500-$600, or $5m in US$.",
        "Pay 500$ or 600$ (US$5/A$7).",
        "Is 2*3*4 < 2**3**4 & <b>bold</b>?",
    ],
)
def test_plain_text_stays_as_typed(text):
    page = page_html(practice.problem(asking(f"\n        {text}\n    ")).question)
    assert (text_of(page), page.count("<")) == (text, 2)


def test_maths_stands_beside_money():
    problem = practice.problem(asking("Grow $500 by $1.05^2$, then add $6.", 1))
    assert page_html(problem.question).count("<math") == 1
    assert r"<span>\$</span>500 by $1.05^2$, then" in problem._repr_markdown_()


def test_words_in_a_formula_stay_text():
    assert "<b" not in page_html(r"$\text{a<b}$")


def test_the_courses_own_maths_is_never_taken_for_money():
    for topic in practice.topics():
        for p in problems(topic)[:3]:
            text = f"{p.question}\n\n{p.hint}\n\n{p.solution}"
            assert prose_escaped(text) == text


@pytest.mark.parametrize(
    "table",
    [
        {"Year": [2024, 2025], "Cost": [0.1 + 0.2, 1250.0]},
        pd.Series([0.3, 1250], pd.Index([2024, 2025], name="Year"), name="Cost"),
    ],
)
def test_a_table(table):
    page = page_html(practice.problem(asking("Find it.", 1, table=table)).question)
    cells = re.findall(r">([^<>]*)</t[hd]>", page)
    assert cells == ["Year", "Cost", "2024", "0.3", "2025", "1250"]
    assert page.endswith("<p>Give your answer to the nearest whole number.</p>\n")


def test_a_choice_and_an_essay():
    choice = practice.problem(which_line)
    assert choice.check("b") and choice.check("Cook's")
    assert "Squares magnify" in choice.check("A").message
    assert not practice.problem(explain).check("Because.").readable
    assert practice.problem(asking("Grade?", "A", options=["B", "A"])).check("B")


def test_correcting_a_key_leaves_the_numbers():
    def paper(factor):
        @practice.topic("Double")
        def double(draws):
            n = draws.integer(0, 9)
            return practice.Question(f"Double {n}.", factor * n, mistakes={"No.": 4})

        versions = practice.exam(1, double, students=20).versions.values()
        return [version[0].question for version in versions]

    assert paper(3) == paper(2)


def test_the_quiz_asks_scores_and_keeps_them(tmp_path):
    quiz = practice.quiz([*OWN, "cook_odd"], progress=tmp_path / "p.json")
    widget = QuizWidget(quiz)
    quiz.choose(which_line)
    widget.parts.children[0].entry.value = "B"
    widget.buttons["Check"].click()
    assert "Which line? &lt;b&gt;" in widget.score.value
    widget.boxes["explain"].value, widget.boxes["which_line"].value = True, False
    assert quiz.reveal() == "Growth compounds."
    later = practice.quiz(OWN, progress=tmp_path / "p.json")
    assert later.score().solved.to_dict() == {"which_line": 1}


@pytest.mark.parametrize("options", [{}, {"steps": True}, {"multiple_choice": True}])
def test_an_exam_prints_them(tmp_path, options):
    exam = practice.exam(1, [*OWN, asking("None?", 0)], students=2, **options)
    paper, key = (text_of(p.read_text(encoding="utf-8")) for p in exam.save(tmp_path))
    assert exam.points == 8
    assert "Claims of $500 and $600" in paper
    assert "Growth compounds." in key and "Growth compounds." not in paper


def test_both_platforms_take_them(tmp_path):
    moodle, canvas = tmp_path / "bank.xml", tmp_path / "bank.zip"
    practice.export(moodle, OWN[:2], format="moodle", versions=1)
    number, choice = read_moodle(moodle)
    assert choice.group == "top/Trend/Robustness/Which line? <b>|<//b>"
    assert choice.boxes[0].mark("B. Cook's")[0] == 1
    practice.export(canvas, compound, format="canvas", versions=1)
    rate, years = map(int, re.findall(r"\d+", text_of(number.text)))
    for question in (number, *read_canvas(canvas)):
        assert question.boxes[0].mark(f"{(1 + rate / 100) ** years:.4f}")[0] == 2

    practice.export(moodle, explain, format="moodle", versions=1, overwrite=True)
    assert ET.parse(moodle).findtext("question[@type='essay']/defaultgrade") == "4"
    practice.export(canvas, OWN[1:], format="canvas", versions=1, overwrite=True)
    chosen, essay = canvas_quiz(canvas).iter("item")
    assert chosen.findtext(".//fieldentry") == "multiple_choice_question"
    right = chosen.findtext(".//respcondition[setvar]//varequal")
    assert "Cook's" in chosen.findtext(f".//response_label[@ident='{right}']//mattext")
    assert essay.findtext(".//fieldentry") == "essay_question"


@pytest.mark.parametrize(
    ("own", "message"),
    [
        (asking("Q", "1.5"), "answer is '1.5'. Give one finite number"),
        (asking("Q", float("nan")), "answer is nan"),
        (asking("Q", np.ones(2)), "Give one finite number"),
        (asking("Q", places=2), "There is no answer"),
        (asking("Q", 1, places=-1), "places is -1"),
        (asking("Q", 1, unit="kg"), "unit is 'kg'"),
        (asking("Q", 1, mistakes={2: "Wrong."}), "Give mistakes as"),
        (asking("Q", "c", options=["a", "b"]), "'c' is not among"),
        (asking("Q", "a", options=["a", "a"]), "that differ"),
        (asking("Q", 1, table="a,b"), "Give table as"),
        (asking(" ", 1), "text is empty"),
        (practice.topic("T")(lambda draws: "Q"), "Return one practice.Question"),
        (practice.topic("T")(lambda draws: None), "gave no question.*return"),
        (practice.topic("T")(lambda draws: draws.integer(5, 2)), "the least first"),
        (practice.topic("T")(lambda: practice.Question("Q", random.random())), "draws"),
        (lambda draws: None, "plain function.*@practice.topic"),
    ],
)
def test_a_first_time_mistake_is_explained(own, message):
    with pytest.raises(ValueError, match=message):
        practice.problem(own)


def test_other_mistakes_are_explained(tmp_path):
    with pytest.raises(ValueError, match="too few different questions"):
        practice.exam(1, [explain, explain])
    with pytest.raises(ValueError, match="Give the topic a title"):
        practice.topic(lambda draws: None)
    with pytest.raises(ValueError, match="Two topics are called"):
        practice.quiz([asking("A"), asking("B")])
    with pytest.raises(ValueError, match="does not read as TeX"):
        practice.exam(1, asking("Find $x^$.")).save(tmp_path)


def test_a_triangles_missing_cells_are_blank():
    @practice.topic("Development")
    def triangle():
        table = {"12": [100, 110], "24": [150, None]}
        return practice.Question("Complete it.", answer=165, table=table)

    assert "| 110 |  |" in practice.problem(triangle).question
