import io
import shutil
import time
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.dragging import (
    centre,
    cooks_slopes,
    data_tables,
    drag,
    handle,
    pixels_per_unit,
    swipe,
)
from tests.browser.jupyter import (
    PATIENCE_MS,
    command,
    jupyterlab,
    open_notebook,
    run_cells,
)
from trendlib.explore import cook
from trendlib.explore.kit import Panel
from trendlib.explore.kit.stored import WIDGET_VIEW

COOK = Path(__file__).parents[2] / "notebooks" / "02_cook_trend_line.ipynb"
# The kernel notes each scene that it computes, and stops while the file "hold" exists.
HELD_EXPLORER = """\
import pathlib, time
from trendlib.explore.kit import *
from trendlib.explore.kit import svg_view

svg_view._SLOW_SECONDS = {slow}

def scene(x, y):
    while pathlib.Path("hold").exists():
        time.sleep(0.05)
    with open("seen", "a") as seen:
        print(x, y, file=seen)
    return Scene([[Dots(x, y)]], dict(Place=f"({{x}}, {{y}})"))

Explorer(
    "A point", [Slider("x", "Time", range(3), 1), Slider("y", "Height", range(21), 0)],
    [Panel("x", "y", xlim=(-1, 3), ylim=(-2, 23))], scene,
    drags=[Drag(lambda x, y: (x, y), y="y", pick="x")],
)"""
HELD_PANEL = Panel("x", "y", ylim=(-2, 23))

# As on a slow machine, every widget misses anywidget's deadline for starting.
NO_PATIENCE = """const timeout = AbortSignal.timeout.bind(AbortSignal);
AbortSignal.timeout = ms => timeout(ms === 2000 ? 0 : ms)"""


@pytest.fixture
def lab(tmp_path):
    with jupyterlab(tmp_path) as address:
        yield tmp_path, address


def expect_readout(cell, texts):
    numbers = cell.get_by_role("status").locator("strong")
    expect(numbers).to_contain_text(texts, timeout=PATIENCE_MS)


def scenes_seen(folder):
    return (folder / "seen").read_text(encoding="utf-8").splitlines()


def greys(figure):
    return np.asarray(Image.open(io.BytesIO(figure.screenshot())).convert("L"))


def test_cooks_explorer_is_a_picture_until_run_and_then_live(page, lab):
    folder, address = lab
    copy = Path(shutil.copy(COOK, folder))
    hosts = set()
    page.on("request", lambda request: hosts.add(request.url.split("/")[2]))
    open_notebook(page, address(COOK.name))
    cell = page.locator(".jp-CodeCell", has_text="cook.displace_a_point()")
    expect(cell.locator(".jp-RenderedImage img")).to_have_count(1, timeout=PATIENCE_MS)
    assert page.locator(".jupyter-widgets").count() == 0

    command(page, "notebook:run-all-cells")
    explorer = cook.displace_a_point()
    start = cooks_slopes(*explorer.defaults().values())
    expect_readout(cell, start)
    caption = cell.locator(".trendlib-caption")
    expect(caption).to_be_visible()
    point = handle(cell, "−4")
    point.click()
    drag(point, up=12 * pixels_per_unit(cell, explorer.panels[0]))
    expect_readout(cell, cooks_slopes(-4, 12))
    expect(cell.locator(".widget-readout")).to_have_text(["−4", "+12"])
    expect(caption).to_be_hidden()
    for key in ("ArrowDown", "ArrowDown", "ArrowLeft"):
        page.keyboard.press(key)
    expect_readout(cell, cooks_slopes(-5, 10))

    cell.locator(".noUi-handle").nth(1).press("Home")
    expect_readout(cell, cooks_slopes(-5, -30))
    expect(handle(cell, "−5")).to_have_attribute("aria-valuenow", "0")
    cell.get_by_role("button", name="Reset").press("Enter")
    expect_readout(cell, start)
    expect(caption).to_be_visible()
    assert len(hosts) == 1
    assert page.locator(".Toastify__toast").count() == 0

    unsaved = copy.stat().st_mtime_ns
    page.evaluate("() => jupyterapp.shell.currentWidget.context.save()")
    assert copy.stat().st_mtime_ns > unsaved
    assert WIDGET_VIEW not in copy.read_text(encoding="utf-8")


def test_a_fast_drag_drops_frames_and_the_figure_follows_the_page(page, lab):
    folder, address = lab
    page.add_init_script(NO_PATIENCE)
    never_ahead = HELD_EXPLORER.format(slow=-1)
    (cell,) = run_cells(page, address, folder / "held.ipynb", never_ahead)
    expect_readout(cell, ["(1, 0)"])
    (folder / "hold").touch()
    before = len(scenes_seen(folder))
    drag(handle(cell, 1), up=300, steps=60)
    (folder / "hold").unlink()
    expect_readout(cell, ["(1, 20)"])
    assert len(scenes_seen(folder)) - before <= 2
    dot = cell.locator(".moving path").bounding_box()
    ring = centre(handle(cell, 1))
    assert dot["y"] + dot["height"] / 2 == pytest.approx(ring[1], abs=1)

    # A held point keeps the arrow keys, but not Shift+Enter.
    page.keyboard.press("ArrowDown")
    expect_readout(cell, ["(1, 19)"])
    page.keyboard.press("Shift+Enter")
    expect_readout(cell, ["(1, 0)"])

    figure = cell.locator(".explorer-panels")
    wide = int(figure.get_attribute("viewBox").split()[2])
    page.set_viewport_size({"width": 1080, "height": 1000})
    cell.locator(f"svg[viewBox^='0 0 {wide - 200} ']").wait_for()

    light = greys(figure)
    assert np.median(light) > 240 and light.min() < 60
    theme = {"theme": "JupyterLab Dark"}
    page.evaluate("t => jupyterapp.commands.execute('apputils:change-theme', t)", theme)
    page.locator("body[data-jp-theme-light=false]").wait_for(state="attached")
    page.locator("#jupyterlab-splash").wait_for(state="detached")
    dark = greys(figure)
    assert np.median(dark) < 40 and dark.max() > 190


def test_any_move_is_painted_with_its_readout_before_the_kernel_answers(page, lab):
    folder, address = lab
    always_ahead = HELD_EXPLORER.format(slow=99)
    (cell,) = run_cells(page, address, folder / "ahead.ipynb", always_ahead)
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while len(set(scenes_seen(folder))) < 3 * 21:
        assert time.monotonic() < deadline
        page.wait_for_timeout(50)
    (folder / "hold").touch()
    unit = pixels_per_unit(cell, HELD_PANEL)
    floor = centre(handle(cell, 1))[1]

    def expect_point(x, y):
        expect_readout(cell, [f"({x}, {y})"])
        dot = cell.locator(".moving path").bounding_box()
        ring = centre(handle(cell, x))
        assert dot["y"] + dot["height"] / 2 == pytest.approx(ring[1], abs=1)
        assert ring[1] == pytest.approx(floor - y * unit, abs=1)

    slider = cell.locator(".noUi-handle").nth(1)
    for key, y in [("ArrowRight", 1), ("End", 20), ("ArrowLeft", 19)]:
        slider.press(key)
        expect_point(1, y)
    track = cell.locator(".noUi-base").nth(1).bounding_box()
    page.mouse.click(track["x"] + track["width"] / 2, track["y"] + track["height"] / 2)
    expect_point(1, 10)

    x, y = centre(handle(cell, 0))
    page.mouse.move(x, y)
    page.mouse.down()
    for height in (1, 9, 6):
        page.mouse.move(x, y - height * unit)
        expect_point(0, height)
    page.mouse.up()
    for key, y in [("ArrowUp", 7), ("PageUp", 12), ("ArrowDown", 11)]:
        page.keyboard.press(key)
        expect_point(0, y)
    swipe(page, *centre(handle(cell, 2)), up=14 * unit)
    expect_point(2, 14)

    (folder / "hold").unlink()
    sliders = cell.locator(".widget-readout")
    expect(sliders).to_have_text(["2", "14"], timeout=PATIENCE_MS)
    expect_point(2, 14)


def test_an_explorer_and_the_playground_keep_a_table_of_their_data(page, lab):
    folder, address = lab
    explorer, board = run_cells(
        page,
        address,
        folder / "tables.ipynb",
        "from trendlib import explore\nexplore.cook.displace_a_point()",
        "explore.playground([1, 2, 6])",
    )
    explorer.get_by_text("Data as a table").press("Enter")
    handle(explorer, "−4").press("End")
    expect_readout(explorer, cooks_slopes(-4, 30))
    assert data_tables(explorer)[0]["−4"]["Moved point"] == "142"
    board.get_by_text("Data as a table").press("Enter")
    board.get_by_role("table").wait_for()
    assert data_tables(board)[0]["3"]["Least squares"] == "5.50"


def test_the_png_view_follows_its_sliders(page, lab):
    folder, address = lab
    _, cell = run_cells(
        page,
        address,
        folder / "png.ipynb",
        "%env TRENDLIB_VIEW=png",
        "from trendlib import explore\nexplore.cook.displace_a_point()",
    )
    picture = cell.locator(".trendlib-explorer img")
    before = picture.screenshot()
    assert picture.evaluate("img => img.naturalWidth >= 2 * img.clientWidth")
    cell.locator(".noUi-handle").nth(1).press("Home")
    expect_readout(cell, cooks_slopes(cook.displace_a_point().defaults()["point"], -30))
    assert picture.screenshot() != before
