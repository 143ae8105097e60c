"""A figure's data as a table: alone on a blank page, and in the book."""

import numpy as np
import pytest
from playwright.sync_api import expect

import trendlib as tl
from tests.browser.accessibility import serious_faults
from tests.browser.dragging import data_tables, handle
from tests.browser.playground import mount, point, points
from trendlib import explore
from trendlib.explore.kit import (
    Band,
    Bars,
    Curve,
    Dots,
    Explorer,
    Note,
    Panel,
    Rule,
    Scene,
    Segments,
    style,
    svg,
)
from trendlib.explore.kit.drawing import coordinates
from trendlib.explore.kit.explorer import catalogue


def unfold(root):
    root.get_by_text("Data as a table").press("Enter")
    root.get_by_role("table").first.wait_for()
    return data_tables(root)


def tables_of(page, explorer):
    layout = svg.as_json(svg.layout(explorer))
    page.set_content(
        '<div id="host"></div><div id="readout"></div>'
        f"<script>{{ {svg.SCRIPT}; trendlibView(host, {layout}, null, readout) }}"
        "</script>"
    )
    return unfold(page)


def table_of(page, *marks, **axes):
    panel = Panel("x", "y", **{"xlim": (0, 10), "ylim": (-10, 10)} | axes)
    return tables_of(page, Explorer("", [], [panel], lambda: Scene([marks], {})))[0]


def number(text):
    return float(text.replace("−", "-"))


def test_every_kind_of_mark_is_listed_and_text_stays_text(page):
    table = table_of(
        page,
        Curve([1, 2, 3], [-1.2344, np.nan, 1e9], style.COOK, "<b>Cook</b>"),
        Dots([2, 2], [4, 5], style.COOK),
        Band([1], -1, 2, label="Range"),
        Bars([3], [7], label="Count"),
        Segments(1, 0, 2, 3, label="Step"),
        Rule(y=6, label="Mean"),
        Rule(y=0),
        Note(3, 0, "<i>"),
    )
    filled = {x: {k: v for k, v in row.items() if v} for x, row in table.items()}
    assert filled == {
        "all": {"Mean": "6"},
        "1": {"<b>Cook</b>": "−1.23", "Range": "−1 to 2"},
        "1 to 2": {"Step": "0 to 3"},
        "2": {"<b>Cook</b>: points": "4; 5"},
        "3": {"<b>Cook</b>": "off the scale", "Count": "7", "Note": "<i>"},
    }


@pytest.mark.parametrize(
    ("axis", "y", "text"),
    [
        ({"ylim": (500, 4150)}, 1738.49, "1738"),
        ({"ylim": (10, -10)}, 2.5, "2.5"),
        ({"ylim": (0, 4e9)}, 1.2344e9, "1234000000"),
        ({"ylim": (1e-3, 10), "log_y": True}, 0.0125, "0.0125"),
        ({"ylim": (-3, 0), "yticks": {-3: "0.001", -1: "0.1", 0: "1"}}, -2, "0.01"),
        ({"ylim": (0, 1), "yticks": {0: "0%", 0.5: "50%", 1: "100%"}}, 0.2, "20%"),
        ({"yticks": {0: "Basic", 1: "Excess"}}, 1, "Excess"),
    ],
)
def test_a_value_is_worded_as_its_axis_reads(page, axis, y, text):
    assert table_of(page, Dots(1, y, label="A"), **axis) == {"1": {"A": text}}


def test_each_explorers_table_holds_its_labelled_points_and_curves(page):
    compared = 0
    for name, build in catalogue().items():
        explorer = build()
        shown = explorer.panels, explorer.at().marks, tables_of(page, explorer)
        for panel, marks, table in zip(*shown, strict=True):
            assert table, name
            for mark in [*panel.marks, *marks]:
                plain = not (isinstance(panel.yticks, dict) or panel.log_y)
                if not (plain and mark.label and isinstance(mark, Curve | Dots)):
                    continue
                cells = "; ".join(row.get(mark.label, "") for row in table.values())
                listed = [number(t) for t in cells.split("; ") if t and " " not in t]
                x, y = coordinates(mark.x, mark.y)
                for value in y[np.isfinite(x + y)]:
                    miss = np.abs(np.subtract(listed, value)).min()
                    assert miss <= abs(np.ptp(panel.ylim)) / 4000, (name, mark.label)
                    compared += 1
    assert compared > 1000


def test_the_playgrounds_table_follows_its_points(page):
    root = mount(page, explore.playground([1, 2, 6, 3]))
    unfold(root)
    point(root, 3).press("End")
    x, y = points(root).T
    (table,) = data_tables(root)
    columns = np.array([[*map(number, row.values())] for row in table.values()]).T
    assert y[3] > 6 and list(columns[0]) == list(y)
    assert columns[1] == pytest.approx(tl.ols_line(y, x).fitted, abs=0.005)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_in_the_book_a_table_follows_a_drag_and_has_no_serious_fault(reader, theme):
    reader.page.emulate_media(color_scheme=theme)
    page = reader.open("00_start_here")
    root = page.locator(".explorer").first
    costs = tl.data.hachemeister()[1]
    (table,) = unfold(root)
    assert number(table["1970.5"]["Points"]) == costs.iloc[0]
    handle(root, "1973Q2").press("End")
    moved = root.get_by_role("row").filter(has_text="1973Q2")
    expect(moved).to_contain_text(f"{costs.iloc[-1] + 1500:.0f}")
    unfold(page.locator(".playground"))
    assert serious_faults(page) == []
