"""The handles alone on a blank page, where each setting that they ask for is seen."""

import pytest

from tests.browser.dragging import centre, drag, handle, pixels_per_unit, swipe
from trendlib.explore.kit import Dots, Drag, Explorer, Panel, Scene, Slider, svg

VALUES = [2, 5, 3, 8]
PANEL = Panel("x", "y", xlim=(-10, 20), ylim=(-10, 20))
PICK, SHIFT = Slider("t", "Time", range(4), 3), Slider("shift", "By", range(-9, 10), 4)
SERIES = Drag(lambda t, shift: (4 * t, VALUES[t] + shift), y="shift", pick="t")


def show(page, drags, controls=(PICK, SHIFT), panel=PANEL):
    """Returns a function that gives the controls' values as last asked for."""
    scene = Scene([[Dots(1, 1)]], {})
    explorer = Explorer("Alt", controls, [panel], lambda **_: scene, drags=drags)
    start = [list(c.values).index(c.default) for c in controls]
    page.set_content(
        '<meta name="viewport" content="width=device-width">'
        f"<style>{svg.STYLES}</style>"
        '<div id="host"></div><div id="readout" style="height: 300vh"></div>'
        f"<script>{{ {svg.SCRIPT}; window.asked = {start};"
        f"trendlibView(host, {svg.as_json(svg.layout(explorer))}, s => asked = s,"
        " readout).point(asked) }</script>"
    )
    return lambda: tuple(
        c.values[i] for c, i in zip(controls, page.evaluate("asked"), strict=True)
    )


def test_the_mouse_moves_any_point_to_the_nearest_setting(page):
    values = show(page, [SERIES])
    unit = pixels_per_unit(page, PANEL)
    drag(handle(page, 3), up=2.3 * unit)
    assert values() == (3, 6)
    drag(handle(page, 1), right=150, up=-4.7 * unit)
    assert values() == (1, -5)
    drag(handle(page, 1), up=-500)
    assert values() == (1, -9)
    handle(page, 2).click()
    assert values() == (2, 0)


def test_keys_move_the_point_and_choose_another(page):
    values = show(page, [SERIES])
    page.keyboard.press("Tab")
    for key, expected in [
        ("ArrowUp", (3, 5)),
        ("ArrowRight", (3, 5)),
        ("ArrowLeft", (2, 5)),
        ("PageDown", (2, 0)),
        ("End", (2, 9)),
        ("ArrowUp", (2, 9)),
        ("Home", (2, -9)),
    ]:
        page.keyboard.press(key)
        assert values() == expected, key
    assert page.evaluate("scrollY") == 0
    assert handle(page, 2).get_attribute("aria-valuetext") == "By: −9"

    page.set_viewport_size({"width": 400, "height": 700})
    page.locator("svg[viewBox^='0 0 384 ']").wait_for()
    page.keyboard.press("ArrowUp")
    assert values() == (2, -8)


def test_a_finger_moves_a_point_but_scrolls_the_page_elsewhere(browser):
    phone = {"width": 360, "height": 740}
    with browser.new_context(viewport=phone, has_touch=True, is_mobile=True) as context:
        page = context.new_page()
        values = show(page, [SERIES])
        x, y = centre(handle(page, 1))
        swipe(page, x + 8, y + 8, up=7 * pixels_per_unit(page, PANEL))
        assert (values(), page.evaluate("scrollY")) == ((1, 7), 0)
        swipe(page, 330, y + 40, up=80)
        page.wait_for_function("scrollY > 0")
        assert values() == (1, 7)


def test_a_factor_on_a_log_axis(page):
    factor = Slider("factor", "Factor", [100, 10, 1, 0.1], 1)
    scaled = Drag(lambda t, factor: (t, factor), y="factor", pick="t", rest=1)
    panel = Panel("x", "y", xlim=(-1, 4), ylim=(0.01, 1000), log_y=True)
    values = show(page, [scaled], [PICK, factor], panel)
    decade = float(page.locator("clipPath rect").get_attribute("height")) / 5
    drag(handle(page, 0), up=0.6 * decade)
    assert values() == (0, 10)
    page.keyboard.press("ArrowUp")
    assert values() == (0, 100)


@pytest.mark.parametrize(("right", "up", "t"), [(0, 40, 1), (80, 0, 0)])
def test_in_a_lag_plot_the_direction_says_which_value_moves(page, right, up, t):
    def current(t, shift):
        return (VALUES[t - 1], VALUES[t] + shift) if t else None

    def previous(t, shift):
        return (VALUES[t] + shift, VALUES[t + 1]) if t < 3 else None

    drags = [Drag(current, y="shift", pick="t"), Drag(previous, x="shift", pick="t")]
    values = show(page, drags)
    assert page.get_by_role("slider").count() == 6
    drag(handle(page, 0), right, up)
    assert values()[0] == t and values()[1] > 0


def test_one_point_moves_both_ways(page):
    controls = [Slider(name, name, range(11), 5) for name in "xy"]
    values = show(page, [Drag(lambda x, y: (x, y), x="x", y="y")], controls)
    drag(page.get_by_role("slider"), right=-400, up=3 * pixels_per_unit(page, PANEL))
    page.keyboard.press("ArrowRight")
    assert values() == (1, 8)
