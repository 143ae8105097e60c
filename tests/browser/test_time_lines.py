"""The time lines of chapters 7 and 11 on a phone."""

import datetime as dt
import itertools
import re

import pytest

from trendlib.explore import premiums, ratemaking
from trendlib.explore.kit import svg

PAINT = """({scene, pool}) => {
  view.paint(scene, pool);
  return [...host.querySelectorAll("text")].map((text) => (
    {...text.getBoundingClientRect().toJSON(), words: text.textContent}
  ));
}"""


@pytest.mark.parametrize("chapter", [ratemaking, premiums], ids=["7", "11"])
def test_the_dates_of_the_shortest_periods_do_not_overprint(page, chapter):
    explorer = chapter.time_line()
    layout = svg.as_json(svg.layout(explorer))
    page.set_viewport_size({"width": 390, "height": 800})
    page.set_content(
        f'<style>{svg.STYLES}</style><div id="host" style="width: 310px"></div>'
        '<div id="readout"></div>'
        f"<script>{{ {svg.SCRIPT}; window.view = "
        f"trendlibView(host, {layout}, () => {{}}, readout) }}</script>"
    )
    for basis, term in itertools.product(*(c.values for c in explorer.controls[:2])):
        scene = explorer.at(
            basis=basis,
            term=term,
            year=2025,
            effective=dt.date(2026, 7, 1),
            rate_months=6,
        )
        frame = svg.as_json(svg.frame(scene, explorer.panels))
        boxes = page.evaluate(f"({PAINT})({frame})")
        first, last = (box for box in boxes if re.match("1 [A-Z]", box["words"]))
        assert first["right"] + 2 < last["left"], (basis, term)
