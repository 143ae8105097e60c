"""A chapter of the book as a lecture."""

import re

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser import lecture
from tests.browser.book import NOTEBOOKS
from tests.browser.dragging import drag
from trendlib import practice

CHAPTER = "02_cook_trend_line"


def slide_with(reader, selector, chapter=CHAPTER):
    """Open the lecture at the first slide that has such an element."""
    reader.page.set_viewport_size(lecture.PROJECTOR)
    page = reader.open(chapter, "#slide-1")
    stage = page.locator(".lecture-slide")
    while not stage.locator(selector).count():
        assert page.get_by_role("button", name="Next slide").is_enabled()
        page.keyboard.press("ArrowRight")
    return page, stage, int(page.url.rpartition("-")[2])


@pytest.mark.parametrize("path", NOTEBOOKS[1:], ids=lambda path: path.stem)
def test_every_slide_fits_both_screens_in_large_type(reader, path):
    cells = nbformat.read(path, as_version=4).cells
    tagged = sum("slide" in cell.metadata.get("tags", ()) for cell in cells)
    page = reader.open(path.stem)
    assert tagged > 0
    for screen in lecture.SCREENS:
        faults = dict(lecture.visit(page, screen))
        assert len(faults) == tagged
        assert {slide: found for slide, found in faults.items() if found} == {}


def test_a_point_keeps_its_arrows_and_a_clicker_still_turns_the_slide(reader):
    page, stage, number = slide_with(reader, ".explorer [role=slider]")
    held = stage.locator("[role=slider].current").first
    readout = stage.get_by_role("status")
    explain = stage.locator("details p").first
    for move in (lambda: drag(held, up=120), lambda: page.keyboard.press("ArrowDown")):
        before = readout.text_content()
        move()
        expect(readout).not_to_have_text(before)
    assert page.url.endswith(f"#slide-{number}")
    expect(explain).to_be_hidden()
    page.keyboard.press("e")
    expect(explain).to_be_visible()
    page.keyboard.press("PageDown")
    assert page.url.endswith(f"#slide-{number + 1}")
    page.keyboard.press("ArrowLeft")
    expect(explain).to_be_hidden()


def test_the_address_holds_the_slide_and_leaving_restores_the_page(reader):
    page = reader.open(CHAPTER)
    blocks = "[...document.querySelectorAll('article section > *')].map(n => n.tagName)"
    before, counter = page.evaluate(blocks), page.locator(".lecture-bar span")
    page.get_by_role("button", name="Present").dblclick()
    for key in ("ArrowLeft", "ArrowRight", "PageDown", "Space", "PageUp"):
        page.keyboard.press(key)
    page.reload()
    expect(counter).to_have_text(re.compile("^Slide 3 of"))
    page.keyboard.press("Escape")
    expect(counter).to_be_hidden()
    assert ("#" in page.url, page.evaluate(blocks)) == (False, before)
    page.get_by_role("button", name="Present").click()
    page.go_back()
    expect(counter).to_be_hidden()
    page.goto(f"{page.url}#slide-999")
    expect(counter).to_have_text(re.compile(r"^Slide (\d+) of \1$"))


def test_the_lecture_stays_on_top_in_full_screen(reader):
    page = reader.open(CHAPTER, "#slide-2")
    page.get_by_role("button", name="Full screen").click()
    page.wait_for_function("document.fullscreenElement")
    page.get_by_role("button", name="Next slide").click()
    assert page.url.endswith("#slide-3")
    page.get_by_role("button", name="Leave").click()
    page.wait_for_function("!document.fullscreenElement")


@pytest.mark.parametrize("screen", lecture.SCREENS, ids=["1920", "1024"])
def test_a_drill_of_any_topic_fits_with_its_solution(reader, screen):
    page, stage, _ = slide_with(reader, ".drill")
    page.set_viewport_size(screen)
    faults = {}
    for topic in practice.topics():
        title = f"Only {practice.problem(topic).title}"
        stage.get_by_title(title, exact=True).dispatch_event("click")
        expect(stage.locator(".drill-sheet code").first).to_have_text(topic)
        found = lecture.faults(page, screen)
        stage.get_by_role("button", name="Solution").dispatch_event("click")
        if found := found + lecture.faults(page, screen):
            faults[topic] = found
    assert faults == {}
