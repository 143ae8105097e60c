"""The workbench in a real JupyterLab: upload, paste, answer a question, save."""

import nbformat
import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.jupyter import PATIENCE_MS, command, jupyterlab, open_notebook

CELL = "from trendlib.explore import own_data\nown_data.workbench()"
NAME = "<b>$x$ or $y$</b>"


@pytest.fixture
def bench(page, tmp_path):
    notebook = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(CELL)],
        metadata={"kernelspec": {"name": "python3", "display_name": "Python 3"}},
    )
    nbformat.write(notebook, tmp_path / "bench.ipynb")
    with jupyterlab(tmp_path) as address:
        open_notebook(page, address("bench.ipynb"))
        command(page, "notebook:run-all-cells")
        yield page.locator(".trendlib-workbench")


def shows(bench, text):
    expect(bench).to_contain_text(text, use_inner_text=True, timeout=PATIENCE_MS)


def has_a_picture(bench):
    picture = bench.locator("img:visible").first
    expect(picture).to_have_js_property("naturalWidth", 1520, timeout=PATIENCE_MS)


def upload(bench, path):
    with bench.page.expect_file_chooser() as chooser:
        bench.get_by_role("button", name="Upload").click()
    chooser.value.set_files(path)


def paste(bench, cells):
    bench.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    bench.page.evaluate("text => navigator.clipboard.writeText(text)", cells)
    box = bench.get_by_label("Paste")
    box.press("ControlOrMeta+a")
    box.press("ControlOrMeta+v")
    bench.get_by_role("button", name="Read cells").click()


def test_from_a_workbook_and_from_pasted_cells_to_a_saved_table(bench, tmp_path):
    shows(bench, "Hachemeister")
    has_a_picture(bench)

    workbook = tmp_path / "costs.xlsx"
    columns = {"Year": range(2020, 2024), "Paid": [100, 110, 121, 133.1]}
    pd.DataFrame(columns | {"Count": [7, 9, 8, 6]}).to_excel(workbook, index=False)
    upload(bench, workbook)
    shows(bench, "There are several series")
    bench.get_by_label("column").select_option("Paid")
    shows(bench, "Paid (2020 to 2023)")
    shows(bench, "10.00%")

    paste(bench, "Year\tCost\n2020\t100\n2021\t1O4\n2022\t108")
    shows(bench, "row 3")
    expect(bench.get_by_role("table")).to_have_count(0)

    paste(bench, f"Year\t{NAME}\n2019\t300\n2020\t100\n2021\t120\n2022\t144")
    shows(bench, f"{NAME} (2019 to 2022)")
    first = bench.get_by_label("From", exact=True)
    first.fill("2020")
    first.press("Enter")
    shows(bench, "20.00%")
    expect(bench.locator("b, mjx-container")).to_have_count(0)

    scale = bench.get_by_label("Fit", exact=True)
    headings = ["Annual trend", "Change per year"]
    for index in (1, 0):
        scale.select_option(index=index)
        expect(bench).not_to_contain_text(
            headings[1 - index], use_inner_text=True, timeout=PATIENCE_MS
        )
        shows(bench, headings[index])
        expect(scale).to_have_js_property("selectedIndex", index)

    bench.get_by_role("button", name="Save").click()
    shows(bench, "Saved")
    saved = pd.read_excel(
        tmp_path / "trends.xlsx", index_col="method", engine="openpyxl"
    )
    assert saved.trend["Cook"] == pytest.approx(0.20)

    bench.get_by_role("tab", name="Outliers").click()
    bench.locator(".trendlib-explorer .noUi-handle").last.press("Home")
    shows(bench, "20.00% → −7.05%")  # √(0.6 × 144 / 100) − 1
    expect(bench.locator("svg [role=slider]")).to_have_count(3)

    upload(bench, workbook)  # the same file again
    shows(bench, "There are several series")
    assert bench.page.locator("[data-mime-type$='stderr']").count() == 0


def test_a_hurried_user_keeps_their_settings_and_gets_their_report(bench, tmp_path):
    quarters = pd.period_range("2019Q1", periods=16, freq="Q", name="Quarter")
    paid = pd.Series([100 * 1.05 ** (k / 4) for k in range(16)], quarters)
    paid["2021Q3":] *= 1.2
    paid["2020Q2":"2020Q3"] *= 0.7
    table = pd.DataFrame({"Paid": paid, "赔款": paid**2})
    table.to_csv(tmp_path / "claims.csv")
    bench.get_by_label("Path").fill("claims.csv")
    bench.get_by_role("button", name="Read file").dblclick()
    bench.get_by_label("column").select_option("Paid")
    shows(bench, "Paid (2019Q1 to 2022Q4)")

    bench.get_by_label("From", exact=True).fill("2030")
    bench.get_by_label("Shifts at").click()
    shows(bench, "at least 2 points")
    typed = {
        "From": "Q3 2019",
        "Shifts at": "Jul 1, 2021",
        "Leave out": "2020Q2-2020Q3",
    }
    for label, text in typed.items():  # without Enter, or waiting for the refit
        bench.get_by_label(label, exact=True).fill(text)
    bench.get_by_label("Add the wandering trend").check()
    bench.get_by_label("column").select_option("赔款")
    shows(bench, "赔款 (2019Q3 to 2022Q4) with a shift at 2021Q3")
    shows(bench, "10.25%")
    shows(bench, "Wandering trend")
    expect(bench).not_to_contain_text("at least 2 points")

    bench.get_by_role("button", name="Save").dblclick()
    with bench.page.expect_download() as download:
        bench.get_by_role("link", name="Download it").click()
    assert download.value.suggested_filename == "trends.xlsx"
    assert download.value.path().read_bytes() == (tmp_path / "trends.xlsx").read_bytes()
    expect(bench).not_to_contain_text("already exists")

    bench.get_by_label("To", exact=True).fill("2022Q2")
    bench.get_by_role("button", name="Save").click()
    bench.get_by_role("button", name="Replace it").dblclick()
    shows(bench, "Saved")
    saved = pd.read_excel(tmp_path / "trends.xlsx", engine="openpyxl")
    assert set(saved.series) == {"赔款 (2019Q3 to 2022Q2)"}
    assert set(saved.source) == {"claims.csv"}

    upload(bench, tmp_path / "claims.csv")
    expect(bench.get_by_label("Path")).to_have_value("", timeout=PATIENCE_MS)
    assert bench.page.locator("[data-mime-type$='stderr']").count() == 0
