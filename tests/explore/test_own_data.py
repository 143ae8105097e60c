import io

import ipywidgets as widgets
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trendlib as tl
from tests.explore.workbench import GROWTH, control, page, paste, upload, within
from trendlib.explore import own_data
from trendlib.explore.own_data import results
from trendlib.explore.own_data.axes import thinned
from trendlib.explore.own_data.window import Window


def test_it_starts_on_the_example(bench):
    assert bench.series.tolist() == tl.data.hachemeister()[2].tolist()
    assert "Hachemeister" in page(bench)


@pytest.mark.parametrize("way", ["path", "upload", "paste"])
def test_each_way_in_gives_the_same_trend(bench, tmp_path, way):
    if way == "path":
        path = tmp_path / "my costs.tsv"
        path.write_text(GROWTH, encoding="utf-16")
        control(bench, "Path").value = f'"{path}"'
    elif way == "upload":
        upload(bench, "costs.tsv", GROWTH.encode())
    else:
        paste(bench, GROWTH)
    np.testing.assert_allclose(bench.comparison.table().trend, 0.10)
    assert "10.00%" in page(bench)
    assert "Hachemeister" not in page(bench)


def test_it_says_what_was_read(bench):
    paste(
        bench, "Costs\nQuarter,Paid\n2020Q1,5\n2020Q4,7\n2021Q1,n/a\n2021Q2,8\nTotal,20"
    )
    for fact in (
        "Paid",
        "Quarterly",
        "2020Q1 (5) to 2021Q2 (8), 3 in all",
        "3 missing: 2020Q2 to 2020Q3, 2021Q1",
        "1 to 2 (title or heading); 5 (no value); 7 (total or average)",
        "needs at least 4 points",
    ):
        assert fact in page(bench)


def test_a_long_list_of_gaps_is_cut_short(bench):
    paste(
        bench,
        "Year,Paid\n"
        + "\n".join(f"{1900 + 2 * i},{i + 7}" for i in range(40))
        + "\n1979,9",
    )
    assert "39 missing: 1901, 1903, 1905, 1907, 1909, 1911 and 33 more" in page(bench)


def test_questions_are_asked_in_turn_and_forgotten_with_the_source(bench):
    cells = "Date,Paid,Incurred\n01/01/2024,5,8\n01/02/2024,6,9\n01/03/2024,7,11"
    paste(bench, cells)
    control(bench, "column").value = "Incurred"
    assert "can be read two ways" in page(bench)
    control(bench, "dayfirst").value = True
    assert bench.series.to_dict() == dict(
        zip(pd.period_range("2024-01", periods=3, freq="M"), [8, 9, 11], strict=True)
    )
    control(bench, "dayfirst").value = False
    assert bench.series.index[-1] == pd.Timestamp("2024-01-03")
    paste(bench, cells)
    assert control(bench, "column").label == "Choose…"
    assert "dayfirst" not in page(bench)


def test_a_long_table_offers_its_series_in_a_menu(bench):
    rows = [
        f"{region},{2020 + year},{100 * growth**year:.1f}"
        for year in range(4)
        for region, growth in [("North", 1.1), ("<b>South</b>", 1.2)]
    ]
    paste(bench, "\n".join(["Region,Year,Cost", *rows]))
    assert "Region" in page(bench)
    for label, trend in [("North", 0.1), ("<b>South</b>", 0.2)]:
        control(bench, "where").label = label
        np.testing.assert_allclose(bench.comparison.table().trend, trend)
        assert bench.comparison.label == f"Cost, {label} (2020 to 2023)"
    assert "<b>" not in page(bench)
    assert "so few points can hide a lot" in page(bench)


def test_the_caption_spans_a_tie():
    # Cook's two proposals through the mean of 0, 4, 5 are 3 and 2. The others say 2.5.
    caption = own_data.comparison_picture(tl.compare_trends([0, 4, 5])).alt
    assert "from 2.000 to 3.000" in caption and "tie" in caption


def test_each_different_note_stands_once_beneath_the_table():
    shown = own_data.comparison_table(tl.compare_trends([1, 2, 4, 9], log=False))
    cells, beneath = shown._repr_html_().split("</table>")
    notes = {row[-1] for row in shown.rows} - {""}
    assert len(notes) == beneath.count("<p") > 1
    assert all(note in beneath and note not in cells for note in notes)


def test_seasons_and_shifts_are_found_and_can_be_fitted(bench):
    quarters = pd.period_range("2020Q1", periods=16, freq="Q")
    costs = 100 * 1.05 ** (np.arange(16) / 4) * np.tile([1.15, 1, 0.9, 0.95], 4)
    costs *= np.where(quarters >= "2022Q2", 1.2, 1)
    paste(bench, pd.Series(costs, quarters, name="Cost").to_csv())
    assert "Refit with “Seasonal” ticked" in page(bench)
    control(bench, "Seasonal").value = True
    assert "with 2022Q2 in “Shifts at”" in page(bench)
    for typed, message in [("2030Q1", "both sides"), ("<i>soon", "is not a time")]:
        control(bench, "Shifts at").value = typed
        assert message in page(bench)
        assert "Least squares" not in page(bench) and "<i>" not in page(bench)
    control(bench, "Shifts at").value = '["2022Q2"]'
    np.testing.assert_allclose(bench.comparison.table().trend, 0.05)
    assert "found nothing." in page(bench)
    # 1.15 over the geometric mean of the four factors
    assert "1.155 for quarter 1" in page(bench)
    assert "1.200 for the shift at 2022Q2" in page(bench)
    within(bench, widgets.Tab)[0].selected_index = 1
    paste(bench, GROWTH)
    np.testing.assert_allclose(bench.comparison.table().trend, 0.10)


def test_a_refused_answer_can_be_changed(bench):
    paste(bench, "Year,Paid,Incurred\n2020,5,8\n2021,6,9\n2022,7,11")
    control(bench, "column").value = "Paid"
    bench._source = io.StringIO("Year,Open,Incurred\n2020,1,8\n2021,2,9\n2022,4,11")
    bench._read()  # as if the file had been edited meanwhile
    control(bench, "column").value = "Open"
    assert bench.series.tolist() == [1, 2, 4]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("Year,Cost\n2020,100\n2021,1O4\n2022,108", "row 3"),
        ("Year,Cost\n2020,100", "at least 2 points"),
    ],
)
def test_a_refusal_is_a_message_and_hides_the_old_results(bench, cells, message):
    paste(bench, cells)
    assert message in page(bench)
    assert "Least squares" not in page(bench)
    with pytest.raises(ValueError, match="Nothing has been compared"):
        bench.comparison  # noqa: B018
    control(bench, "Example").click()
    assert "Least squares" in page(bench)
    assert message not in page(bench)


def test_a_missing_file_is_a_message(bench, tmp_path):
    control(bench, "Path").value = str(tmp_path / "absent.csv")
    assert "cannot be opened" in page(bench)


def test_text_from_a_file_is_never_markup(bench):
    upload(bench, "<u>.csv", GROWTH.replace("Cost", "<i>Cost</i>").encode())
    assert "&lt;i&gt;Cost" in page(bench)
    upload(bench, "<u>.csv", GROWTH.replace("110", "<i>x</i>").encode())
    assert "&lt;u&gt;.csv" in page(bench)
    assert "<i>" not in page(bench)
    assert "<u>" not in page(bench)


def test_the_window_scale_and_horizon_reach_the_comparison(bench):
    paste(bench, GROWTH.replace("100", "-5"))
    assert "a percentage trend needs positive values" in page(bench)
    control(bench, "From").value = "2021"
    control(bench, "Project ahead, in years").value = 2
    assert bench.comparison.table().projection["Cook"] == pytest.approx(133.1 * 1.21)
    control(bench, "Fit").value = False
    assert bench.comparison.table().slope["Random drift"] == pytest.approx(11.55)


def test_the_outlier_tab_follows_the_window(bench):
    paste(bench, GROWTH)
    within(bench, widgets.Tab)[0].selected_index = 1
    control(bench, "To").value = "2022"
    control(bench, "Move it by").value = 0.1
    assert "10.00% → 15.37%" in page(bench)  # √(133.1 / 100) − 1


def test_a_saved_notebook_keeps_a_sample(bench, monkeypatch):
    shown = []
    monkeypatch.setattr(
        "IPython.display.display", lambda bundle, **_: shown.append(bundle)
    )
    paste(bench, GROWTH)
    bench._ipython_display_()
    for kind in ("text/html", "text/plain"):
        assert "2020 (100) to 2023 (133.1)" in shown[0][kind]
        assert shown[0][kind].count("10.00% to 10.00%") == 3


def test_two_workbenches_share_nothing(bench):
    other = own_data.workbench(io.StringIO("Year,a,b\n2020,1,4\n2021,2,5"), column="b")
    assert other.series.tolist() == [4, 5]
    assert len(bench.series) == 12


@pytest.mark.parametrize(
    ("times", "first", "last", "rows"),
    [
        (pd.period_range("2020-01", periods=36, freq="M"), "2021", "2021", (12, 24)),
        (pd.period_range("2020Q1", periods=8, freq="Q"), "2020Q2", "2021-02", (1, 5)),
        (pd.bdate_range("2024-01-01", periods=60), "2024-01-06", "2024-01", (5, 23)),
        (pd.Index([20, 25, 30, 35]), "22", "", (1, 4)),
        (pd.period_range("2020", periods=4, freq="Y"), "1900", "2999", (0, 4)),
    ],
)
def test_a_typed_window_takes_the_points_inside_it(times, first, last, rows):
    window = Window(lambda: None)
    window.offer(times)
    window.first.value, window.last.value = first, last
    assert window.rows == slice(*rows)
    assert window.message.value == ""


@pytest.mark.parametrize("typed", ["soon", "03/04/2020", "2020-13", "2021Q4", "2030"])
def test_an_impossible_window_is_refused(typed):
    window = Window(lambda: pytest.fail("The window changed."))
    window.offer(pd.period_range("2020Q1", periods=8, freq="Q"))
    window.first.value = typed
    assert "The window is unchanged" in window.message.value
    assert (window.first.value, window.rows) == ("2020Q1", slice(0, 8))


@settings(max_examples=10)
@given(st.integers(0, 19_999), st.sampled_from([-1, 1]))
def test_thinning_a_long_series_keeps_an_outlier(row, sign):
    y = np.zeros(20_000)
    y[row] = sign
    rows = thinned(y)
    assert row in rows
    assert len(rows) < 3100


@pytest.mark.parametrize(
    ("series", "horizon", "first_line"),
    [
        (pd.Series([0, 0, 0]), 0, "Least squares: 0"),
        (pd.Series([-3e-9, -1e-9, 1e-9]), 1e6, "Least squares: 2.000e−09"),
        (pd.Series([1, 2, 4], pd.date_range("2024", periods=3)), 5, "over 10,000%"),
        (pd.Series([1e20, 1e10, 1]), 100, "Least squares: −100.00%"),
    ],
)
def test_awkward_series_can_be_drawn(series, horizon, first_line):
    comparison = tl.compare_trends(series.rename(r"$\oops$"), horizon=horizon)
    assert (
        own_data.comparison_picture(comparison)
        .summary.split("\n")[0]
        .endswith(first_line)
    )


def test_a_long_series_offers_its_outlier_to_the_explorer():
    y = np.linspace(100, 200, 5000)
    y[4321] *= 3
    points = own_data.outlier_explorer(y).controls[0]
    assert 4321 in points.values
    assert len(points.values) < 200


@pytest.mark.parametrize(
    "series",
    [None, [100, 100.4, 100.7, 101.3], [250, 262, 300, 417], [-40, -15, 0, 35]],
)
def test_the_explorer_opens_on_a_displaced_point_with_the_data_legible(series):
    explorer = own_data.outlier_explorer(series)
    before, after = explorer.at().readout["Least squares"].split(" → ")
    assert before != after
    (panel,) = explorer.panels
    assert np.ptp(panel.marks[0].y) > 0.2 * np.ptp(panel.ylim)


def test_the_old_fit_stays_whole_until_the_new_one_is_drawn(monkeypatch):
    bench = own_data.workbench()
    paste(bench, GROWTH)
    before, while_drawing, encode = page(bench), [], results.encode

    def watched(*arguments, **options):
        while_drawing.append(page(bench))
        return encode(*arguments, **options)

    monkeypatch.setattr(results, "encode", watched)
    control(bench, "Fit").index = 1
    assert while_drawing == [before]
    assert "Change per year" in page(bench)
    assert "Annual trend" not in page(bench)
