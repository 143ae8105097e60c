"""axe-core on the book, in both themes."""

import pytest

from tests.browser import lecture
from tests.browser.accessibility import serious_faults

CHAPTER = "02_cook_trend_line"
pytestmark = pytest.mark.parametrize("theme", ["light", "dark"])


@pytest.mark.parametrize("name", ["index", CHAPTER])
def test_a_page_has_no_serious_fault(reader, theme, name):
    reader.page.emulate_media(color_scheme=theme)
    page = reader.open(name)
    page.evaluate(
        "document.querySelectorAll('article details').forEach(d => d.open = true)"
    )
    assert serious_faults(page) == []


def test_a_drill_and_a_marked_exam_have_no_serious_fault(reader, theme):
    reader.page.emulate_media(color_scheme=theme)
    page = reader.open("practice")
    page.locator(".drill-sheet").wait_for()
    for label in ("Solution", "Choose topics"):
        page.get_by_role("button", name=label).click()
    assert serious_faults(page) == []
    page.get_by_role("button", name="Start mock exam").click()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Hand in").click()
    assert serious_faults(page) == []


def test_no_slide_has_a_serious_fault(reader, theme):
    reader.page.emulate_media(color_scheme=theme)
    page = reader.open(CHAPTER)
    for _ in lecture.visit(page, lecture.PROJECTOR):
        assert serious_faults(page) == []
