"""The chapters' exercises, answered in the book."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.book import NOTEBOOKS
from trendlib import practice
from trendlib.practice import pages_data

CHAPTER = "02_cook_trend_line"
CHECKED = re.compile(r'practice\.check\(\s*"(\w+)"')
ANSWER = """(root, answers) => {
    const fields = root.querySelectorAll(".drill-entry, fieldset");
    answers.forEach((text, i) => {
        const labels = [...fields[i].querySelectorAll("label")];
        const choice = labels.find(label => label.textContent.slice(3) === text);
        if (choice) choice.click();
        else fields[i].querySelector("input").value = text;
    });
    root.querySelector("button").click();
    return [...root.querySelectorAll(".drill-note")].map(note => note.textContent);
}"""


def exercises_of(path):
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    answers = (c for c in cells if "answer" in c["metadata"].get("tags", ()))
    return [
        name for cell in answers for name in CHECKED.findall("".join(cell["source"]))
    ]


def attempts(part):
    """The right answer, each slip and a wild one; or each option."""
    if part["options"]:
        return [option["text"] for option in part["options"]]
    slips = [(slip["low"] + slip["high"]) / 2 for slip in part["number"]["slips"]]
    return [f"{value:.12f}" for value in (part["number"]["answer"], *slips, 9.87e8)]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_page_marks_each_exercise_as_check_does(reader, path):
    page, stubs = reader.open(path.stem), 0
    assert not CHECKED.search("".join(page.locator(".tag_answer").all_inner_texts()))
    for name in exercises_of(path):
        tries = [attempts(part) for part in pages_data.exercise(name)]
        stubs += not tries
        for i in range(max(map(len, tries), default=0)):
            typed = [each[i % len(each)] for each in tries]
            feedback = practice.check(name, typed)
            said = page.locator(f"[data-name={name}]").evaluate(ANSWER, typed)
            wanted = [mark.message for mark in feedback.parts or [feedback]]
            assert said[: len(tries)] == wanted, (name, typed)
    stub = page.locator(".tag_answer", has_text=re.compile(r"def \w+\("))
    assert stub.get_by_role("link", name="run it in JupyterLab").count() == stubs


def test_answers_and_explanations_outlast_a_reload_and_print(reader):
    page = reader.open(CHAPTER)
    exercise = page.locator(".exercise:has([type=text])").first
    box, text = (
        exercise.get_by_label("Your answer").first,
        page.locator("textarea").first,
    )
    box.fill("987654321")
    box.press("Enter")
    text.fill("The <b>mean</b> moves.")
    page.reload()
    expect(exercise).to_contain_text("Not yet.")
    page.emulate_media(media="print")
    shown = page.locator(".exercise :is(input, textarea):visible")
    values = shown.evaluate_all("boxes => boxes.map(box => box.value)")
    assert sorted(values) == ["987654321", "The <b>mean</b> moves."]
    page.emulate_media(media="screen")
    box.fill("1")
    expect(exercise).not_to_contain_text("Not yet.")


def test_an_exercise_says_when_it_cannot_be_kept(page, site):
    page.add_init_script("Storage.prototype.setItem = () => { throw Error() }")
    page.goto((site / f"{CHAPTER}.html").as_uri())
    page.locator("textarea").first.fill("The mean moves.")
    expect(page.get_by_text("will not store your answer")).to_be_visible()


def test_every_topic_links_to_a_section_that_exists(reader):
    topics = reader.open("practice").evaluate("trendlibDrill.course.topics")
    for name in practice.topics():
        file, anchor = topics[name]["lesson"]["address"].split("#")
        assert f'id="{anchor}"' in (reader.site / file).read_text(encoding="utf-8")
