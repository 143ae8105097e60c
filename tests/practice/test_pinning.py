import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from tests.practice.pinning import all_pins, form_pins, pin, pin_forms
from tests.practice.reading import find
from trendlib import practice


def stored(folder, name, problems):
    exams = [{"arguments": {"seed": 1}, "digest": "an old exam"}]
    (folder / name).write_text(json.dumps({"problems": problems, "exams": exams}))
    return exams


@pytest.mark.parametrize("name", ["pins.json", "pins_farnum.json"])
def test_pinning_adds_and_never_approves_a_changed_draw(tmp_path, name):
    *old, new = practice.topics("farnum")
    stale = dict.fromkeys([*old, "a_lost_topic"], "what it used to give")
    exams = stored(tmp_path, name, stale)
    assert pin("farnum", tmp_path) == [new]
    pins = all_pins(tmp_path)
    assert pins["problems"] == stale | {new: all_pins()["problems"][new]}
    assert pins["exams"][:1] == exams
    assert [exam["arguments"]["topics"] for exam in pins["exams"][1:]] == [[new]] * 2
    assert pin("farnum", tmp_path) == []
    assert all_pins(tmp_path) == pins


def test_a_second_file_cannot_overrule_a_pin(tmp_path):
    stored(tmp_path, "pins.json", {"cook_odd": "old"})
    stored(tmp_path, "pins_cook.json", {"cook_odd": "new"})
    with pytest.raises(ValueError, match="pins cook_odd again"):
        all_pins(tmp_path)


def test_the_recipes_example_is_a_topic_with_follow_through():
    page = Path(__file__).parents[2] / "docs" / "adding-a-topic.md"
    names = {}
    exec(re.search(r"(?s)```python\n(.*?)```", page.read_text("utf-8"))[1], names)
    problem = practice.problem(replace(names["TOPICS"][0], chapter="cook"), 1)
    cost, trend = find(problem.question, "costs # dollars, and costs rise #")
    assert problem.check([(1 + trend) ** 2, cost * (1 + trend) ** 2]).points == 2
    assert problem.check([1.5, cost * 1.5]).points == 1


def test_pinning_the_forms_only_adds(tmp_path):
    stale = {"cook_odd": {"steps": "what it used to give"}}
    (tmp_path / "form_pins.json").write_text(json.dumps(stale))
    assert pin_forms(["cook_odd", "cook_even"], tmp_path) == ["cook_even"]
    assert form_pins(tmp_path) == stale | {"cook_even": form_pins()["cook_even"]}
