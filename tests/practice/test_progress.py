import json
import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.practice import progress_samples as samples
from tests.practice.progress_samples import score
from trendlib import practice
from trendlib.practice._progress import OUTCOMES, Result, merged
from trendlib.practice._widget import QuizWidget


@pytest.fixture
def file(tmp_path):
    return tmp_path / "progress.json"


def solve(quiz):
    assert quiz.check(quiz.problem.answer_text)
    quiz.next()


def test_nothing_is_written_unless_asked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    quiz = practice.quiz("cook")
    QuizWidget(quiz)
    solve(quiz)
    quiz.review()
    assert list(tmp_path.iterdir()) == []


def test_results_outlast_the_quiz(file):
    quiz = practice.quiz("cook_even", progress=file)
    solve(quiz)
    quiz.check(10**6)
    assert score(practice.quiz(progress=file)) == {"cook_even": [2, 1, 1]}
    solve(quiz)
    quiz.reveal()
    assert score(practice.quiz(progress=str(file))) == {"cook_even": [3, 2, 1]}


def test_version_1_loads_once_and_keeps_topics_it_does_not_know(file):
    quiz = practice.quiz("cook_odd", progress=file)
    for _ in range(2):
        quiz.load_progress(samples.VERSION_1)
    assert score(quiz) == samples.SCORE
    assert file.read_text(encoding="utf-8") == samples.SOUND


@pytest.mark.parametrize(("text", "cause"), samples.REFUSED, ids=range(10))
def test_a_damaged_or_newer_file_is_reported_and_left(file, text, cause):
    file.write_text(text, encoding="utf-8")
    for use in (practice.quiz().load_progress, lambda f: practice.quiz(progress=f)):
        with pytest.raises(ValueError, match=f"progress.json .*{cause}.*left as it is"):
            use(file)
    assert file.read_text(encoding="utf-8") == text


def test_damage_during_a_quiz_costs_no_result(file):
    quiz = practice.quiz("cook_odd", progress=file)
    file.write_bytes(b"\xff{")
    with pytest.warns(UserWarning, match="not saved.*damaged"):
        solve(quiz)
    assert "not saved" in QuizWidget(quiz).score.value
    assert file.read_bytes() == b"\xff{"
    file.unlink()
    solve(quiz)
    assert score(practice.quiz(progress=file)) == {"cook_odd": [2, 2, 2]}


def test_a_write_that_fails_leaves_the_old_file_whole(file, monkeypatch):
    def full_disk(_):
        raise OSError("No space left")

    file.write_text(samples.SOUND, encoding="utf-8")
    quiz = practice.quiz("cook_odd", progress=file)
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.warns(UserWarning, match="No space"):
        solve(quiz)
    assert file.read_text(encoding="utf-8") == samples.SOUND
    assert [p for p in file.parent.iterdir() if p.suffix != ".lock"] == [file]


def test_notebooks_that_write_at_once_lose_nothing(file):
    script = (
        "import sys; from trendlib import practice\n"
        "quiz = practice.quiz('cook_odd', progress=sys.argv[1])\n"
        "print(flush=True); input()\n"
        "for _ in range(25): quiz.check(quiz.problem.answer); quiz.next()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    command = [sys.executable, "-c", script, file]
    notebooks = [subprocess.Popen(command, **pipes) for _ in range(3)]
    for notebook in notebooks:
        notebook.stdout.readline()
    for notebook in notebooks:
        os.write(notebook.stdin.fileno(), b"\n")
    for notebook in notebooks:
        notebook.communicate()
    assert len(json.loads(file.read_bytes())["results"]) == 75


def test_a_place_that_cannot_hold_the_file_is_explained(tmp_path):
    for place in (tmp_path, True, ""):
        with pytest.raises(ValueError, match="does not name a file"):
            practice.quiz(progress=place)
    with pytest.raises(FileNotFoundError, match="no folder"):
        practice.quiz(progress=tmp_path / "missing" / "progress.json")


RESULTS = st.lists(
    st.builds(
        Result,
        st.sampled_from("abc"),
        st.just("t"),
        st.just(0),
        st.sampled_from(OUTCOMES),
    )
)


@given(RESULTS, RESULTS)
def test_merging_ignores_order_and_repeats(one, other):
    assert merged(one, other) == merged(other, one, other)
    assert merged(one, other).keys() == {result.id for result in one + other}


def test_a_review_asks_weak_and_long_unseen_topics_first(file):
    quiz = practice.quiz("cook", progress=samples.history_file(file))
    asked = [quiz.review().topic] + [quiz.next().topic for _ in range(4)]
    assert asked == samples.REVIEW
    assert quiz.next().topic == "outlier_pull"
    solve(quiz)
    assert quiz.review().topic == "cook_forecast"


def test_the_widget_keeps_loads_charts_and_reviews(file):
    quiz = practice.quiz(["cook_odd", "trend_period"])
    widget = QuizWidget(quiz)
    pane = widget.progress
    pane.file.value = str(file)
    pane.load.click()
    assert "There is no file" in pane.report.value
    pane.keep.click()
    pane.file.value = str(samples.VERSION_1)
    pane.load.click()
    assert score(practice.quiz(progress=file)) == samples.SCORE
    assert 'aria-label="1 at first try, 1 solved later, 1 missed"' in widget.score.value
    widget.buttons["Review"].click()
    assert quiz.problem.topic == "trend_period"
    assert widget.buttons["Review"].description == "End review"


@pytest.mark.parametrize("button", ["load", "resume"])
def test_after_a_restart_the_file_is_taken_up_again(tmp_path, monkeypatch, button):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "other.json").write_text("{}", encoding="utf-8")
    solve(practice.quiz("cook_odd", progress="mine.json"))
    quiz = practice.quiz("cook_odd")
    pane = QuizWidget(quiz).progress
    assert pane.resume.description == "Resume mine.json"
    getattr(pane, button).click()
    solve(quiz)
    assert pane.resume.layout.display == "none"
    assert score(practice.quiz(progress="mine.json")) == {"cook_odd": [2, 2, 2]}
