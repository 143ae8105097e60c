"""Work the workbench's controls without a browser."""

import datetime as dt
import json

import ipywidgets as widgets

from trendlib.explore.kit.svg_view import SvgView

GROWTH = "Year\tCost\n2020\t100\n2021\t110\n2022\t121\n2023\t133.1"


def within(widget, kind):
    found = [widget] if isinstance(widget, kind) else []
    if getattr(widget.layout, "display", None) == "none":
        return []
    return found + [w for c in getattr(widget, "children", ()) for w in within(c, kind)]


def control(bench, label):
    visible = within(bench, widgets.Widget)
    (found,) = (w for w in visible if getattr(w, "description", "") == label)
    return found


def page(bench):
    """Its HTML, and the scenes sent to the browser, which hold the readouts."""
    scenes = [json.loads(view.frame) for view in within(bench, SvgView)]
    parts = [part.value for part in within(bench, widgets.HTML)]
    return " ".join([*parts, *map(str, scenes)])


def paste(bench, cells):
    control(bench, "Paste").value = cells
    control(bench, "Read cells").click()


def upload(bench, name, content):
    file = {
        "name": name,
        "type": "",
        "size": len(content),
        "content": memoryview(content),
        "last_modified": dt.datetime(2024, 1, 1, tzinfo=dt.UTC),
    }
    value = (file,)
    if widgets.__version__.startswith("7"):
        value = {name: {"metadata": {"name": name}, "content": content}}
    within(bench, widgets.FileUpload)[0].set_trait("value", value)
