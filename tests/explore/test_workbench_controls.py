"""The workbench keeps the user's settings, speaks of its controls, and saves safely."""

import base64
import io
import re
import warnings

import ipywidgets as widgets
import numpy as np
import openpyxl
import pandas as pd
import pytest

import trendlib as tl
from tests.explore.workbench import GROWTH, control, page, paste, upload, within
from trendlib.explore import own_data

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
QUARTERS = pd.period_range("2019Q1", periods=16, freq="Q", name="Quarter")
STEADY = pd.Series(100 * 1.05 ** (np.arange(16) / 4), QUARTERS, name="Paid")
TWO = STEADY.to_frame().assign(Incurred=STEADY**2)
SETTINGS = {
    "From": "2019Q3",
    "Project ahead, in years": 2.5,
    "Seasonal": True,
    "Shifts at": "2021Q2",
    "Leave out": "2020Q2",
    "Add the wandering trend": True,
}


def settings_of(bench):
    return {name: control(bench, name).value for name in SETTINGS}


def set_up(bench):
    paste(bench, TWO.to_csv())
    control(bench, "column").value = "Paid"
    for name, value in SETTINGS.items():
        control(bench, name).value = value


def test_another_column_keeps_the_settings(bench):
    set_up(bench)
    control(bench, "column").value = "Incurred"
    assert settings_of(bench) == SETTINGS
    assert bench.comparison.label == "Incurred (2019Q3 to 2022Q4)"
    assert bench.comparison.table().trend["LAD"] == pytest.approx(1.05**2 - 1)


def test_a_refused_paste_and_a_longer_series_keep_them_too(bench):
    set_up(bench)
    paste(bench, "Year,Cost\n2020,100\n2021,1O4\n2022,108")
    paste(
        bench, "Quarter,Paid\n2018Q4,99\n" + STEADY.to_csv(header=False) + "2023Q1,122"
    )
    assert settings_of(bench) == SETTINGS
    assert control(bench, "To").value == "2023Q1"


def test_other_times_start_again_and_say_so(bench):
    set_up(bench)
    paste(bench, GROWTH)
    assert "the settings start again" in page(bench)
    assert not control(bench, "Seasonal").value
    np.testing.assert_allclose(bench.comparison.table().trend, 0.10)


def test_answers_outlast_another_column_and_a_second_reading(bench, tmp_path):
    path = tmp_path / "claims.csv"
    path.write_text("Date,Paid,Open\n01/01/2024,5,8\n01/02/2024,6,9\n01/03/2024,7,11")
    control(bench, "Path").value = str(path)
    control(bench, "column").value = "Paid"
    control(bench, "dayfirst").value = True
    control(bench, "column").value = "Open"
    assert bench.comparison.label == "Open (2024-01 to 2024-03)"
    path.write_text(path.read_text() + "\n01/04/2024,8,12")
    control(bench, "Read file").click()
    assert bench.comparison.label == "Open (2024-01 to 2024-04)"


@pytest.mark.parametrize("way", ["upload", "paste", "example"])
def test_the_path_box_never_names_another_source(bench, tmp_path, way):
    (tmp_path / "old.tsv").write_text(GROWTH)
    control(bench, "Path").value = str(tmp_path / "old.tsv")
    {
        "upload": lambda: upload(bench, "new.tsv", GROWTH.encode()),
        "paste": lambda: paste(bench, GROWTH),
        "example": control(bench, "Example").click,
    }[way]()
    assert control(bench, "Path").value == ""
    assert "old.tsv" not in page(bench)


@pytest.mark.parametrize(
    ("name", "value"), [("Project ahead, in years", 2), ("Seasonal", True)]
)
def test_a_good_refit_clears_the_windows_complaint(bench, name, value):
    control(bench, "From").value = "2030"
    assert "at least 2 points" in page(bench)
    control(bench, name).value = value
    assert "at least 2 points" not in page(bench)


@pytest.mark.parametrize(
    "cells",
    [
        "Date,Cost\n2020-01-01,5\n2020-02-01,6\n2020-03-01,8",
        "Date,Cost\n01/01/2024,5\n01/02/2024,6\n01/03/2024,8",
        "Date,Cost\n"
        + "".join(
            f"01/{m:02}/{y},{y + m}\n" for y in (2020, 2021) for m in range(1, 13)
        ),
        "Year,Paid,Open\n2020,5,8\n2021,6,9\n2022,7,11",
        "Region,Year,Cost\nN,2020,1\nS,2020,2\nN,2021,3\nS,2021,4",
        "Year,Cost\n2020,5\n2021,-999\n2022,7\n2023,8",
        "Year,Cost\n2020,5\n2021,oops\n2022,7\n2023,8",
        "Year;Cost\n2020;1,234\n2021;1,345\n2022;1,456",
        "Time,Cost\n2020,5\n2020Q1,1\n2020Q2,2\n2021,6\n2021Q1,3",
        (STEADY * np.where(QUARTERS == "2020Q2", 2, 1)).to_csv(),
    ],
)
def test_no_advice_is_in_code(bench, cells):
    paste(bench, cells)
    text = re.sub("<.*?>", "", page(bench))
    assert not re.search(r"\w=|\b[Pp]ass\b|weight|loglinear|\.choices", text), text


def test_refusals_of_a_model_name_the_controls(bench):
    paste(bench, GROWTH)
    control(bench, "Seasonal").value = True
    assert "untick “Seasonal”" in page(bench)
    control(bench, "Seasonal").value = False
    control(bench, "Leave out").value = "2020 to 2022"
    assert "Leave fewer out" in page(bench) and "weight" not in page(bench)


def test_a_guess_that_a_note_mentions_can_be_overruled(bench):
    paste(bench, "Date,Cost\n2020-01-01,5\n2020-02-01,6\n2020-03-01,8")
    assert "Choose “Dates”" in page(bench)
    control(bench, "frequency").label = "Dates"
    assert bench.series.index[-1] == pd.Timestamp("2020-03-01")


@pytest.mark.parametrize(
    "typed",
    [
        "2020",
        "2020Q1 to 2020Q4",
        "2020q1-2020q4",
        "Q1 2020, Q2 2020; 2020Q3 – 2020Q4",
        "Jan 1, 2020 to Dec 31, 2020",
    ],
)
def test_points_can_be_left_out(bench, typed):
    paste(bench, (STEADY * np.where(QUARTERS.year == 2020, 0.7, 1)).to_csv())
    control(bench, "Leave out").value = typed
    np.testing.assert_allclose(bench.comparison.table().trend[:4], 0.05)
    assert "with 4 left out" in page(bench)


@pytest.mark.parametrize(
    ("typed", "message"),
    [("2031", "no point at"), ("1973 to 1971", "no point at"), ("<i>", "not a time")],
)
def test_what_cannot_be_left_out_is_refused(bench, typed, message):
    control(bench, "Leave out").value = typed
    assert message in page(bench) and "<i>" not in page(bench)


def test_the_projection_keeps_its_date_when_the_last_point_is_left_out():
    comparison = tl.compare_trends(STEADY, weights=QUARTERS.year < 2022)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(own_data.pictures, "plot", lambda *panels, **_: panels)
        line = own_data.comparison_picture(comparison)[1].marks[1]
    assert (line.x[-1], line.y[-1]) == pytest.approx((2023.75, 100 * 1.05**4.75))


def test_the_wandering_trend_joins_the_table_and_the_explorer(bench):
    assert "Wandering trend" not in page(bench)
    control(bench, "Add the wandering trend").value = True
    expected = tl.wandering_trend(bench.series).trend
    assert bench.comparison.table().trend["Wandering trend"] == pytest.approx(expected)
    within(bench, widgets.Tab)[0].selected_index = 1
    assert f"{expected:.2%} →" in page(bench)


@pytest.mark.parametrize(("name", "drawn"), [("赔款", "Value"), ("Убытки", "Убытки")])
def test_a_heading_is_never_drawn_as_boxes(name, drawn):
    series = STEADY.rename(name)
    with warnings.catch_warnings(action="error"):  # matplotlib warns of each box
        assert name in own_data.comparison_picture(tl.compare_trends(series)).alt
    assert own_data.outlier_explorer(series).panels[0].ylabel == drawn


def save(bench, path):
    control(bench, "Save as").value = str(path)
    control(bench, "Save").click()


def test_the_report_has_its_source_data_and_chart(bench, tmp_path):
    file = io.BytesIO()
    with pd.ExcelWriter(file, engine="openpyxl") as book:
        for sheet in ("Home", "Motor"):
            STEADY.set_axis(QUARTERS.astype(str)).to_excel(book, sheet_name=sheet)
    upload(bench, "=claims.xlsx", file.getvalue())
    control(bench, "sheet").value = "Motor"
    control(bench, "From").value = "2020"
    control(bench, "Leave out").value = "2022Q4"
    for name in ("t.csv", "t.xlsx"):
        save(bench, tmp_path / name)
    sheets = pd.read_excel(tmp_path / "t.xlsx", None, engine="openpyxl")
    for trends in (pd.read_csv(tmp_path / "t.csv"), sheets["Trends"]):
        np.testing.assert_allclose(trends.trend, 0.05)
        assert trends.source.str.contains('=claims.xlsx.*"Motor"').all()
    data = sheets["Data"]
    np.testing.assert_allclose(data.Paid, STEADY)
    assert data.used.tolist() == ["no"] * 4 + ["yes"] * 11 + ["no"]
    last = openpyxl.load_workbook(tmp_path / "t.xlsx").worksheets[-1]
    assert len(last._images) == 1
    assert dict(last.values)["LAD"] == "5.00% (5.00% to 5.00%)"
    assert (last["B2"].value, last["B2"].data_type) == ("=claims.xlsx", "s")
    offered = re.search('download="t.xlsx" href=".*?,(.*?)"', page(bench))[1]
    assert base64.b64decode(offered) == (tmp_path / "t.xlsx").read_bytes()


@pytest.mark.parametrize("name", ["t.csv", "t.xlsx"])
def test_a_double_click_saves_and_only_replace_replaces(bench, tmp_path, name):
    path = tmp_path / name
    save(bench, path)
    control(bench, "Save").click()
    assert "Saved" in page(bench) and "exists" not in page(bench)
    first = path.read_bytes()
    paste(bench, GROWTH)
    assert "Saved" not in page(bench)
    for _ in range(2):
        control(bench, "Save").click()
    assert "already exists" in page(bench) and path.read_bytes() == first
    control(bench, "Replace it").click()
    assert "Saved" in page(bench) and path.read_bytes() != first


def test_a_report_edited_since_is_not_replaced_unasked(bench, tmp_path):
    save(bench, path := tmp_path / "t.csv")
    path.write_text("My own notes")
    control(bench, "Save").click()
    assert "already exists" in page(bench) and path.read_text() == "My own notes"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("costs.csv", "holds your data"),
        ("absent/t.csv", "there is no folder"),
        ("t.doc", "End it in"),
    ],
)
def test_a_name_that_will_not_do_is_refused(bench, tmp_path, name, message):
    (source := tmp_path / "costs.csv").write_text(GROWTH)
    control(bench, "Path").value = str(source)
    save(bench, tmp_path / name)
    assert message in page(bench) and source.read_text() == GROWTH
    assert [*tmp_path.iterdir()] == [source]


@pytest.mark.parametrize("terms", [{"seasonal": True}, {"shifts": "2021Q1"}, {}])
@pytest.mark.parametrize("weights", [None, QUARTERS.year != 2020])
def test_every_model_can_be_drawn_with_the_wandering_trend(terms, weights):
    comparison = tl.compare_trends(STEADY, wandering=True, weights=weights, **terms)
    assert "Wandering trend: 5.00%" in own_data.comparison_picture(comparison).summary


def test_a_shift_inside_a_period_is_questioned_on_the_page(bench):
    control(bench, "Shifts at").value = "May 1972"
    assert page(bench).count("lies inside 1972Q2") == 1
    control(bench, "Shifts at").value = "1972Q2"
    assert "lies inside" not in page(bench)


@pytest.mark.parametrize("high", [11, 900, 1100, 1e8, 1e40])
def test_a_log_axis_has_a_few_ticks(high):
    (panel,) = own_data.outlier_explorer(np.geomspace(1, high, 6)).panels
    assert panel.log_y and 3 <= len(panel.yticks) <= 12


@pytest.mark.parametrize(
    ("times", "typed"),
    [
        (QUARTERS, "Jan 1, 2021"),
        (pd.date_range("2020-01-06", periods=16, freq="7D"), "March 2, 2020"),
        (pd.Index(range(1, 17)), "9"),
    ],
)
def test_a_shift_can_be_typed_for_any_kind_of_time(bench, times, typed):
    values = np.where(np.arange(16) < 8, 100, 120)
    paste(bench, pd.Series(values, times.rename("Time"), name="Cost").to_csv())
    control(bench, "Shifts at").value = typed
    assert "1.200 for the shift" in page(bench)
    control(bench, "Shifts at").value = "soon"
    assert "is not a time" in page(bench) and "predict" not in page(bench)
