import pytest

from trendlib import _stored as stored
from trendlib import practice
from trendlib.practice._widget import QuizWidget


def wrong(quiz):
    return 3 * quiz.problem.answer + 1000


def test_the_score_counts_each_problem_once():
    quiz = practice.quiz("cook_even", seed=1)
    assert quiz.score().empty
    # Right at once, after a hint and something unreadable; then again.
    assert quiz.hint() == quiz.problem.hint
    quiz.check("dunno")
    assert quiz.check(quiz.problem.answer_text)
    quiz.check(quiz.problem.answer_text)
    quiz.check(wrong(quiz))
    # Right at the second try.
    quiz.next()
    assert not quiz.check(wrong(quiz))
    quiz.check(quiz.problem.answer)
    # Copied from the solution.
    quiz.next()
    assert quiz.reveal() == quiz.problem.solution
    assert quiz.check(quiz.problem.answer)
    # Skipped.
    quiz.next()
    quiz.next()
    assert quiz.score().to_dict("index") == {
        "cook_even": {"attempted": 3, "solved": 2, "at first try": 1}
    }


def test_every_topic_comes_up_before_any_repeats():
    quiz = practice.quiz(["farnum", "roughness", "mean_deviation"], seed=2)
    asked = [quiz.problem.topic] + [quiz.next().topic for _ in range(49)]
    for start in range(0, 50, 5):
        assert set(asked[start : start + 5]) == {
            *practice.topics("farnum"),
            "roughness",
        }
    assert all(map(str.__ne__, asked, asked[1:]))


def test_a_seed_repeats_a_quiz_and_no_seed_does_not():
    def run(seed):
        quiz = practice.quiz("cook", seed=seed)
        return [quiz.next().question for _ in range(3)]

    assert run("monday") == run("monday")
    assert run(None) != run(None)


def test_changing_topics_keeps_the_score():
    quiz = practice.quiz("cook_odd", seed=1)
    first = quiz.problem
    quiz.check(first.answer)
    assert quiz.choose("cook") is first
    assert quiz.choose("macaulay").chapter == "macaulay"
    with pytest.raises(ValueError, match="Did you mean 'farnum'"):
        quiz.choose("Farnum")
    with pytest.raises(ValueError, match="topics is empty"):
        quiz.choose([])
    assert quiz.topics == practice.topics("macaulay")
    assert quiz.score().index.tolist() == ["cook_odd"]


def test_the_buttons_work_the_quiz():
    quiz = practice.quiz("cook_even", seed=1)
    widget = QuizWidget(quiz)
    assert widget.hint.value == widget.solution.value == widget.score.value == ""
    widget.entry.value = f"{quiz.problem.answer / 2:.2f}"
    widget.buttons["Check"].click()
    assert "double it" in widget.feedback.value
    widget.buttons["Hint"].click()
    assert "half years" in widget.hint.value
    widget.buttons["Solution"].click()
    assert f"Answer: {quiz.problem.answer_text}" in widget.solution.value
    quiz.check(quiz.problem.answer)
    assert "does not score" in widget.feedback.value
    before = widget.question.value
    widget.buttons["Next"].click()
    assert widget.question.value != before
    assert widget.entry.value == widget.hint.value == widget.solution.value == ""
    assert "even number of years" in widget.score.value


def test_the_boxes_choose_the_topics():
    quiz = practice.quiz("cook_even", seed=1)
    widget, other = QuizWidget(quiz), QuizWidget(practice.quiz("cook_even"))
    widget.boxes["cook_even"].value = False
    assert widget.boxes["cook_even"].value, "the last topic stays"
    widget.boxes["roughness"].value = True
    widget.boxes["cook_even"].value = False
    assert quiz.topics == [quiz.problem.topic] == ["roughness"]
    assert "Henderson" in widget.question.value
    assert not other.boxes["roughness"].value


@pytest.mark.parametrize("topics", [None, "cook", ["panyukov", "trend_period"]])
def test_the_stored_sample_is_the_same_on_every_run(topics, monkeypatch):
    bundles = []
    monkeypatch.setattr(
        "IPython.display.display", lambda bundle, **_: bundles.append(bundle)
    )
    for _ in range(2):
        practice.quiz(topics)._ipython_display_()
    first, second = bundles
    assert first.pop(stored.WIDGET_VIEW) != second.pop(stored.WIDGET_VIEW)
    assert first == second
    question, solution = first["text/html"].split("<details>")
    assert "Give your answer" in question
    assert "Answer:" not in question
    assert "Answer:" in solution
    assert "Run this cell" in solution


def test_every_topic_can_be_solved_in_the_widget():
    quiz = practice.quiz(seed=1)
    widget = QuizWidget(quiz)
    for _ in practice.topics():
        entries = [box.entry for box in widget.parts.children] or [widget.entry]
        for entry, part in zip(entries, quiz.problem._data.parts, strict=True):
            entry.value = part.answer_text[0] if part.options else part.answer_text
        for label in ("Check", "Hint", "Solution"):
            widget.buttons[label].click()
        shown = widget.question.value + widget.hint.value + widget.solution.value
        assert "\\" not in shown, "TeX would need MathJax"
        assert "$" not in shown
        widget.buttons["Next"].click()
    assert quiz.score()["at first try"].to_dict() == dict.fromkeys(practice.topics(), 1)


def test_a_mark_goes_when_the_answer_changes():
    quiz = practice.quiz("cook_odd", seed=1)
    widget = QuizWidget(quiz)
    widget.entry.value = quiz.problem.answer_text
    widget.buttons["Check"].click()
    assert "Correct" in widget.feedback.value
    widget.entry.value = "<b>1"
    widget.buttons["Hint"].click()
    assert "Correct" not in widget.feedback.value
    widget.buttons["Check"].click()
    assert "&lt;b&gt;1" in widget.feedback.value


def test_a_selection_has_a_box_for_its_reasons_and_marks_that_go():
    widget = QuizWidget(practice.quiz("select_and_justify", seed=1))
    feature, trend = widget.parts.children
    assert trend.children[2].description == "Your reasons"
    feature.entry.value = "A"
    widget.buttons["Check"].click()
    trend.children[2].value = "It is steady."
    assert feature.mark.layout.visibility is None
    feature.entry.value = "B"
    assert feature.mark.layout.visibility == "hidden"
