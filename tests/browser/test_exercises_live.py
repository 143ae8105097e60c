"""The exercises' checks in a real kernel."""

from playwright.sync_api import expect

from tests.browser.jupyter import jupyterlab, run_cells

CHECK = '\n\n\npractice.check("mean_deviation", mean_deviation)'
ATTEMPTS = {
    "while True:\n        print(values)": "It ran for too long",
    "mean = values.mean()\n    return abs(value - mean).mean()": (
        "line 3: return abs(value - mean).mean()"
    ),
    "return abs(values - values.mean()).sum()": "Divide it by n",
    "return abs(values - values.mean()).mean()": "Correct",
}


def test_the_kernel_outlives_an_endless_loop_and_quotes_the_cells_line(page, tmp_path):
    sources = [f"def mean_deviation(values):\n    {body}{CHECK}" for body in ATTEMPTS]
    with jupyterlab(tmp_path) as address:
        path, start = tmp_path / "attempts.ipynb", "from trendlib import practice"
        _, *cells = run_cells(page, address, path, start, *sources)
        for cell, told in zip(cells, ATTEMPTS.values(), strict=True):
            expect(cell.locator(".jp-OutputArea")).to_contain_text(told)
