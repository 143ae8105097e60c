"""The sixth row of compare_trends."""

import numpy as np
import pytest
from pytest import approx

import trendlib as tl

MONTHS = tl.data.us_cpi()["apparel"]["2019":"2022"]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"log": False},
        {"seasonal": True, "shifts": ["2020-04"]},
        {"weights": np.arange(48)[::-1] % 5},
    ],
)
@pytest.mark.filterwarnings("error")
def test_the_row_is_the_fit_and_the_other_five_are_unchanged(options):
    comparison = tl.compare_trends(MONTHS, horizon=0.5, wandering=True, **options)
    rows, fit = comparison.table(), tl.wandering_trend(MONTHS, **options)
    assert rows[:5].equals(tl.compare_trends(MONTHS, horizon=0.5, **options).table())
    row = rows.loc["Wandering trend"]
    assert [row["slope"], row["slope_se"]] == approx([fit.slope, fit.slope_se])
    assert (row["slope_low"], row["slope_high"]) == approx(fit.slope_interval())
    assert row["level"] == approx(fit.predict("2022-12"))
    assert row["projection"] == approx(fit.predict("2023-06"))
    assert row["note"].startswith("This is the trend now")
    assert "Wandering trend" in repr(comparison)


def test_two_points_are_refused_in_the_row_alone():
    rows = tl.compare_trends([100, 110], wandering=True).table()
    assert "at least 3 points" in rows.loc["Wandering trend", "note"]
    assert rows.loc["Least squares", "trend"] == approx(0.1)
