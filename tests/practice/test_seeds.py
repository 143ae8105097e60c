"""Teachers store seeds. If a test here fails, mend the code and leave the pins."""

import decimal
import hashlib
import os
import subprocess
import sys

import pytest

from tests.practice.pinning import all_pins, digest, exam_digest, form_digest, form_pins
from tests.practice.reading import problems
from trendlib import practice
from trendlib.practice._draws import Draws

PINS = all_pins()


def test_the_stream_is_sha256_of_a_label_and_a_counter():
    draws = Draws("problem", "cook_odd", 7)
    for count in range(3):
        text = f"problem/cook_odd/7/{count}".encode()
        expected = int(hashlib.sha256(text).hexdigest(), 16) % 1000
        assert draws.integer(0, 999) == expected


def test_every_topic_is_pinned():
    assert sorted(PINS["problems"]) == sorted(form_pins()) == sorted(practice.topics())


@pytest.mark.parametrize("topic", PINS["problems"])
def test_a_topic_and_a_seed_give_the_same_problem_for_good(topic):
    assert digest(problems(topic)) == PINS["problems"][topic]


@pytest.mark.parametrize("pin", PINS["exams"], ids=lambda pin: pin["digest"])
def test_the_same_arguments_give_the_same_exam_for_good(pin):
    assert exam_digest(pin["arguments"]) == pin["digest"]


@pytest.mark.parametrize(("topic", "pins"), form_pins().items(), ids=list(form_pins()))
def test_steps_and_balanced_options_stay_the_same_for_good(topic, pins):
    assert {form: form_digest(topic, form) for form in pins} == pins


def test_a_new_topic_changes_no_exam(monkeypatch):
    catalogue = practice._catalogue
    newcomer = catalogue.TOPICS["cook_odd"]
    monkeypatch.setitem(catalogue.TOPICS, "newcomer", newcomer)
    monkeypatch.setitem(catalogue.CHAPTER_OF, "newcomer", "cook")
    monkeypatch.setitem(catalogue.CHAPTERS, "new_chapter", (newcomer,))
    assert "newcomer" in practice.topics("cook")
    for pin in PINS["exams"]:
        assert exam_digest(pin["arguments"]) == pin["digest"]


def test_the_callers_decimal_settings_change_nothing():
    with decimal.localcontext(
        prec=3, rounding=decimal.ROUND_UP, traps=[decimal.Inexact]
    ):
        assert practice.problem("two_step_trend", 0) == problems("two_step_trend")[0]


def test_another_process_sets_the_same_exam_without_the_heavy_libraries():
    topics = {"cook", "farnum", "macaulay", "trend_period"}
    script = (
        "import sys; from trendlib import practice;"
        f"print([p.topic for p in practice.exam(1, {topics}).problems]);"
        "print({'numpy', 'pandas', 'matplotlib', 'ipywidgets'} & set(sys.modules))"
    )
    output = subprocess.check_output(
        [sys.executable, "-c", script],
        env=os.environ | {"PYTHONHASHSEED": "1"},
        text=True,
    )
    expected = [problem.topic for problem in practice.exam(1, topics).problems]
    assert output.splitlines() == [str(expected), "set()"]
