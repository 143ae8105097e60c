from itertools import product

import numpy as np
import pytest
from pytest import approx

import trendlib as tl
from trendlib.explore import _displaced_cpi as cpi
from trendlib.explore import credibility, trend_models
from trendlib.explore.kit import Curve


@pytest.mark.parametrize(
    ("build", "control", "start", "end"),
    [
        (trend_models.displace_a_year, "shift", 0, -9),
        (credibility.displace_a_point, "shift", 0, 9),
        (credibility.move_the_benchmark, "benchmark", 0.016, 0.02),
    ],
)
def test_a_curve_reaches_only_as_far_as_the_reader_has_moved(
    build, control, start, end
):
    for value in (start, end):
        marks = build().at(**{control: value}).marks[-1]
        x = np.concatenate([mark.x for mark in marks if isinstance(mark, Curve)])
        assert [x.min(), x.max()] == approx(sorted([start, value]))


def test_correcting_2006_restores_the_official_trend():
    view = trend_models.displace_a_year()
    assert view.at().readout["Least squares"] == "1.56%"
    corrected = view.at(shift=-9).readout
    assert corrected["Index in 2006"] == "201.8"
    assert corrected["Random drift"] == f"{(236.565 / 201.8) ** (1 / 9) - 1:.2%}"


@pytest.mark.parametrize("year", [2007, 2010, 2014])
def test_drift_ignores_the_inner_years(year):
    view = trend_models.displace_a_year()
    before, after = view.at().readout, view.at(year=year, shift=12).readout
    assert after["Random drift"] == before["Random drift"]
    assert after["Least squares"] != before["Least squares"]


def test_cooks_tie_is_shown_and_lad_has_none_to_show():
    assert trend_models.displace_a_year().at().readout["Cook"].endswith("(a tie)")
    for source, year, shift in product(
        (cpi.PRINTED, cpi.OFFICIAL), cpi.YEARS, cpi.SHIFTS
    ):
        assert tl.loglinear(cpi.displaced(source, year, shift), method="lad").unique


def test_the_ratio_runs_from_the_regression_to_the_end_points():
    view = trend_models.slide_the_ratio()
    ratios = view.controls[0].values
    weights = np.array([view.at(ratio=ratio).marks[0][0].y for ratio in ratios])
    assert weights[0] == approx(np.arange(-9, 10, 2) / 165)
    assert weights[-1] == approx([-1 / 9, *[0] * 8, 1 / 9])
    assert (np.diff(weights[:, -1]) > 0).all()


def test_recreating_the_misprint_gives_table_4s_slope_and_its_z():
    readout = credibility.displace_a_point().at(year=2006, shift=9).readout
    assert (readout["Least squares slope"], readout["Z"]) == ("0.01543", "40%")


def test_the_benchmark_explorer_holds_both_versions_of_the_example():
    view = credibility.move_the_benchmark()
    paper = {"benchmark": 0.017, "benchmark_se": 0.003}
    assert view.at(**paper).readout["Z"] == "89%"
    assert view.at(**paper, own="As printed in §4.1").readout["Z"] == "31%"


def test_the_promise_counts_errors_of_either_sign_even_off_the_chart():
    picture = credibility.the_promise(
        [-0.9, -0.04, 0.01, 0.08], {"all": 1, "half": 0.5}
    )
    assert picture.summary == "all: 50% within 5%\nhalf: 75% within 5%"


def test_the_chapter_quotes_actuar_correctly(peer_results, pytestconfig):
    path = pytestconfig.rootpath / "notebooks" / "04_secret_life_credibility.ipynb"
    text, actuar = path.read_text(encoding="utf-8"), peer_results["hachemeister"]
    assert ", ".join(f"{z:.4f}" for z in actuar["Z_slope"]) in text
