"""From a move to the painted picture and readout, in JupyterLab.

Each explorer is opened afresh for each way of moving it, left in view for a second,
and taken hold of a tenth of a second before the first step. A foreseen step goes back
to a setting already shown, whose scene the browser is sure to hold. Every other step
reaches a new one. The last row has the look-ahead off, and so waits for the kernel.
"""

import math
import statistics
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.dragging import centre, pixels_per_unit
from tests.browser.jupyter import (
    CHROMIUM_FLAGS,
    command,
    find_browser,
    jupyterlab,
    run_cells,
)
from trendlib.explore.kit.explorer import catalogue

# Each has a point that moves upright through many settings, as the walk needs.
EXPLORERS = [
    "start.one_odd_quarter",
    "farnum.move_one_value",
    "cook.explorers.displace_a_point",
    "trend_models.displace_a_year",
    "credibility.displace_a_point",
    "forecasting.move_the_fan",
]
WAYS = [
    *(
        (what, how)
        for what in ("point", "slider")
        for how in ("mouse", "touch", "keys")
    ),
    ("point", "keys, no look-ahead"),
]
FIRST, SPEED, REVERSAL, FORESEEN = (
    "First step",
    "Change of speed",
    "Reversal",
    "Foreseen",
)
WALK = [
    (FIRST, 1),
    *[(SPEED, 5), (REVERSAL, -1), (FORESEEN, 1), (FORESEEN, -1)] * 2,
]
WOBBLE = 18  # pixels: the browser reports no shorter first move of a finger
NEXT_VIEW = """\
from trendlib.explore.kit import svg_view
from trendlib.explore.kit.explorer import catalogue

svg_view._SLOW_SECONDS = {slow} or globals().setdefault("usual", svg_view._SLOW_SECONDS)
catalogue()[{name!r}]().widget()
"""
START_CLOCK = """view => {
    const changed = node => new Promise(resolve =>
        new MutationObserver((_, watcher) => resolve(watcher.disconnect()))
            .observe(node, { childList: true, subtree: true }));
    const parts = [".moving", "[role=status]"].map(part => view.querySelector(part));
    const listening = new AbortController();
    let started;
    for (const type of ["keydown", "pointermove"]) {
        const options = { capture: true, signal: listening.signal };
        addEventListener(type, event => started ??= event.timeStamp, options);
    }
    window.elapsed = new Promise((resolve, reject) => {
        setTimeout(reject, 20000, "The picture did not change.");
        // A message sent from an animation frame arrives once it is rendered.
        Promise.all(parts.map(changed)).then(() => requestAnimationFrame(() => {
            const { port1, port2 } = new MessageChannel();
            port1.onmessage = () => resolve(performance.now() - started);
            port2.postMessage(null);
            listening.abort();
        }));
    });
}"""


def with_keys(target, up, down):
    target.focus()
    keys = {1: up, -1: down, 5: "PageUp", -5: "PageDown"}
    return lambda steps: target.page.keyboard.press(keys[steps])


def with_pointer(page, touch, start, stride):
    """Press at `start`. Each step moves by `stride` pixels, across and down."""
    place = list(start)

    def send(kind):
        x, y = place
        touch.send(
            "Input.dispatchTouchEvent",
            {"type": kind, "touchPoints": [{"x": x, "y": y}]},
        )

    def move(steps):
        if place == list(start):
            steps *= math.ceil(WOBBLE / math.hypot(*stride))
        place[:] = (at + steps * by for at, by in zip(place, stride, strict=True))
        return send("touchMove") if touch else page.mouse.move(*place)

    if touch:
        send("touchStart")
    else:
        page.mouse.move(*place)
        page.mouse.down()
    return move


def take_hold(view, explorer, what, how, touch):
    """Returns a function that moves the point, or its slider, by some settings."""
    drag = explorer.drags[0]
    index = [control.name for control in explorer.controls].index(drag.y)
    values = explorer.controls[index].values
    if what == "point":
        target = view.locator("svg [role=slider].current").first
        keys, start = ("ArrowUp", "ArrowDown"), centre(target)
        at = {name: explorer.defaults()[name] for name in drag.takes}
        low, high = (drag.where(**at | {drag.y: value})[1] for value in values[:2])
        stride = 0, (low - high) * pixels_per_unit(view, explorer.panels[0])
    else:
        row = view.locator(".widget-slider, .widget-dropdown").nth(index)
        target, keys = row.locator(".noUi-handle"), ("ArrowRight", "ArrowLeft")
        box = target.bounding_box()
        start = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        width = row.locator(".noUi-base").bounding_box()["width"]
        stride = width / (len(values) - 1), 0
    if how.startswith("keys"):
        return with_keys(target, *keys)
    return with_pointer(view.page, touch if how == "touch" else None, start, stride)


def open_afresh(cell, name, how):
    source = NEXT_VIEW.format(name=name, slow=-1 if "no look-ahead" in how else None)
    cell.page.evaluate(
        """source => jupyterapp.shell.currentWidget.content.widgets[0]
            .model.sharedModel.setSource(source)""",
        source,
    )
    command(cell.page, "notebook:run-all-cells")
    view = cell.locator(".trendlib-explorer")
    view.locator("svg [role=slider].current").first.wait_for()
    cell.page.wait_for_timeout(1000)
    return view


def walk(cell, name, what, how, touch):
    """Yields the kind of each step, and its milliseconds."""
    page, explorer = cell.page, catalogue()[name]()
    view = open_afresh(cell, name, how)
    control = next(c for c in explorer.controls if c.name == explorer.drags[0].y)
    forwards = list(control.values).index(control.default) < len(control.values) / 2
    move = take_hold(view, explorer, what, how, touch)
    page.wait_for_timeout(100)
    for kind, steps in WALK:
        view.evaluate(START_CLOCK)
        move(steps if forwards else -steps)
        yield kind, page.evaluate("elapsed")
        page.wait_for_timeout(30)
    if how == "touch":
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.mouse.up()
    page.mouse.move(0, 0)


def main(names):
    kinds = (FIRST, REVERSAL, SPEED)
    print(
        "Medians. The ratios are to a foreseen step, and their target is 1.5 at most."
    )
    print(f"| Moved | By | Foreseen (ms) | {' | '.join(kinds)} |")
    print("|---|---|--:|--:|--:|--:|")
    with (
        tempfile.TemporaryDirectory() as folder,
        jupyterlab(Path(folder)) as address,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(
            executable_path=find_browser(), args=CHROMIUM_FLAGS
        )
        page = browser.new_page(viewport={"width": 1280, "height": 1000})
        touch = page.context.new_cdp_session(page)
        first = NEXT_VIEW.format(name=names[0], slow=None)
        (cell,) = run_cells(page, address, Path(folder) / "views.ipynb", first)
        for what, how in WAYS:
            times = defaultdict(list)
            for name in names:
                for kind, milliseconds in walk(cell, name, what, how, touch):
                    times[kind].append(milliseconds)
            usual = {kind: statistics.median(each) for kind, each in times.items()}
            ratios = " | ".join(f"{usual[k] / usual[FORESEEN]:.2f}" for k in kinds)
            print(f"| {what} | {how} | {usual[FORESEEN]:.0f} | {ratios} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or EXPLORERS * 2)
