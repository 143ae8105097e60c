"""Take hold of an explorer's points, in JupyterLab or in the book."""

import trendlib as tl

COOKS_COSTS = [110, 109, 112, 111, 115, 112, 113, 114, 112, 116, 114, 117, 119]


def cooks_slopes(x, shift):
    """The library's three slopes, as a readout starts them, with one point moved."""
    costs = [cost + shift * (i == x + 6) for i, cost in enumerate(COOKS_COSTS)]
    slopes = [fit(costs).slope for fit in (tl.ols_line, tl.cook_line, tl.lad_line)]
    # The nudge rounds an exact half away from zero, as a person does.
    return [f"{s * (1 + 1e-9):.2f} (was".replace("-", "−") for s in slopes]


def handle(root, name):
    return root.get_by_role("slider", name=f"Draggable point {name}", exact=True)


def centre(point):
    box = point.locator(".ring").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def pixels_per_unit(root, panel):
    """Upwards, on the first panel."""
    height = float(root.locator("clipPath rect").first.get_attribute("height"))
    return height / (panel.ylim[1] - panel.ylim[0])


def drag(point, right=0, up=0, steps=5):
    point.evaluate("node => node.scrollIntoView({block: 'center'})")
    x, y = centre(point)
    mouse = point.page.mouse
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + right, y - up, steps=steps)
    mouse.up()


def swipe(page, x, y, up):
    """A finger's stroke, which scrolls the page unless something stops it."""
    device = page.context.new_cdp_session(page)
    stroke = [("touchMove", [{"x": x, "y": y - up * i / 8}]) for i in range(1, 9)]
    for kind, points in [("touchStart", [{"x": x, "y": y}]), *stroke, ("touchEnd", [])]:
        device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    device.detach()


def data_tables(root):
    """Each open table of data, as {row's heading: {column's heading: text}}."""
    tables = root.locator(".explorer-data table").evaluate_all(
        """tables => tables.map(table =>
            [...table.rows].map(row => [...row.cells].map(cell => cell.textContent)))"""
    )
    return [
        {row[0]: dict(zip(head[1:], row[1:], strict=True)) for row in rows}
        for head, *rows in tables
    ]
