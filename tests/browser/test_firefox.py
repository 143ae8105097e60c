"""A short round of the book and the homework page in Firefox, from their files."""

import os
import re

import pytest
from marionette_driver.keys import Keys

from tests.browser.firefox import find_firefox, launched
from tests.practice import progress_samples as samples
from trendlib import practice
from trendlib.explore import start

TOTALS = ".drill-score tr:last-child:has(td)"


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    if not find_firefox():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("No Firefox on PATH: install firefox-esr.")
    with launched(tmp_path_factory.mktemp("firefox")) as browser:
        yield browser


@pytest.fixture
def problem(firefox, site):
    """The practice page with nothing stored, on a topic whose answer is one number."""
    firefox.open(site / "practice.html")
    firefox.text(".drill", ", seed ")
    firefox.driver.execute_script("localStorage.clear(); sessionStorage.clear()")
    firefox.driver.refresh()
    firefox.press("Choose topics")
    firefox.find(f'[title="Only {practice.problem("cook_odd").title}"]').click()
    firefox.press("Choose topics")
    return problem_shown(firefox, ".drill")


def problem_shown(firefox, selector):
    text = firefox.text(selector, "(cook_odd, seed ")
    return practice.problem("cook_odd", int(re.search(r", seed (\d+)", text)[1]))


def test_a_drag_gives_the_librarys_slopes_and_table(site, firefox):
    explorer = start.one_odd_quarter()
    low, high = explorer.panels[0].ylim
    firefox.open(site / "00_start_here.html")
    height = float(firefox.find(".explorer clipPath rect").get_attribute("height"))
    firefox.drag("[role=slider].current .reach", up=-2000 * height / (high - low))
    for slope in explorer.at(shift=-1000).readout.values():
        assert slope in firefox.text(".explorer-readout", slope)
    firefox.find(".explorer-data summary").click()
    _, moved = explorer.drags[0].where(**explorer.defaults() | {"shift": -1000})
    assert (
        firefox.text(".explorer-data tr:last-child td:last-child", "") == f"{moved:g}"
    )


def test_a_drill_is_marked_and_its_progress_saved_and_loaded(problem, firefox):
    firefox.find(".drill-sheet [type=text]").send_keys(problem.answer_text, Keys.ENTER)
    firefox.text(".drill", "Correct:")
    quiz = practice.quiz("cook_odd")
    quiz.load_progress(firefox.save("Save progress"))
    assert samples.score(quiz) == {"cook_odd": [1, 1, 1]}

    firefox.find(".drill [type=file]").send_keys(str(samples.VERSION_1))
    firefox.text(".drill", f"results in {samples.VERSION_1.name}")
    firefox.driver.refresh()
    # The file's four results in Cook's chapter, and the one just earned.
    assert re.findall(r"\d+", firefox.text(TOTALS, "In all")) == ["5", "4", "3"]


def test_a_mock_exam_resumes_after_a_reload_and_another_page(problem, firefox, site):
    questions = firefox.find(".drill-setup input")
    questions.clear()
    questions.send_keys("2")
    firefox.press("Start mock exam")
    first, box = problem_shown(firefox, ".drill-paper"), ".drill-paper [type=text]"
    firefox.find(box).send_keys(first.answer_text)
    firefox.driver.refresh()
    assert firefox.find(box).get_property("value") == first.answer_text
    firefox.open(site / "00_start_here.html")
    firefox.driver.go_back()
    firefox.text("[role=timer]", " left")
    assert problem_shown(firefox, ".drill-paper") == first
    firefox.press("Hand in")
    assert f"You scored {first.points:g} of" in firefox.text(".drill", "You scored")


def test_homework_outlasts_a_reload_and_its_file_is_marked(firefox, tmp_path):
    paper = practice.exam(1, ["cook_odd"], students=["Zoë Alpha", "Sam Beta"])
    (question,) = paper.versions["Zoë Alpha"]
    firefox.open(paper.hand_out(tmp_path / "homework.html"))
    firefox.find("#who").send_keys("Zoë Alpha", Keys.ENTER)
    firefox.find("section input").send_keys(question.answer_text)
    firefox.driver.refresh()
    assert firefox.find("section input").get_property("value") == question.answer_text
    marked = paper.mark(firefox.save("Save answers"))
    assert marked.points.total["Zoë Alpha"] == question.points
