"""What chapter 8 concludes, beyond its own example."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import trendlib as tl


def test_streaks_and_year_ending_data_make_the_standard_error_too_small():
    rng = np.random.default_rng(8)
    for n in (8, 12, 40):
        noise = rng.normal(0, 0.03, (300, n + 3))
        overlapping = np.lib.stride_tricks.sliding_window_view(noise, 4, 1).mean(2)
        for logs in (noise.cumsum(1), overlapping):
            fits = [tl.loglinear(np.exp(row)) for row in logs]
            stated = np.mean([fit.slope_se for fit in fits])
            assert np.std([fit.slope for fit in fits]) > 1.5 * stated


@pytest.mark.parametrize("name", ["vehicle_repair", "used_cars", "apparel"])
def test_the_window_can_matter_more_than_the_method(name):
    index = tl.data.us_cpi()[name]
    before, after = (
        tl.compare_trends(index[first:last], seasonal=True).table().trend
        for first, last in [("2015", "2019"), ("2020", "2024")]
    )
    assert after.min() > before.max()


@given(st.lists(st.integers(80, 120), min_size=4, max_size=12), st.data())
def test_random_drift_ignores_a_point_between_the_ends(values, data):
    moved = np.array(values, float)
    moved[data.draw(st.integers(1, len(values) - 2))] *= 1.4
    assert tl.random_drift(moved).slope == tl.random_drift(values).slope


@pytest.mark.parametrize(("drifting", "low", "high"), [(1, 0.8, 0.92), (0, 0.98, 1)])
def test_the_interval_of_drift_with_error_holds_as_often_as_is_said(
    drifting, low, high
):
    noise = np.random.default_rng(8).normal(0, 0.05, (300, 12))
    logs = noise.cumsum(1) if drifting else noise
    ends = np.array([tl.drift_with_error(np.exp(y)).slope_interval() for y in logs])
    assert low <= np.mean((ends[:, 0] < 0) & (ends[:, 1] > 0)) <= high


def test_that_interval_holds_less_often_when_pure_drift_goes_undetected():
    walks = np.exp(np.random.default_rng(8).normal(0, 0.05, (3000, 12)).cumsum(1))
    missed = [fit for fit in map(tl.drift_with_error, walks) if fit.drift_variance == 0]
    ends = np.array([fit.slope_interval() for fit in missed])
    assert 0.7 <= np.mean((ends[:, 0] < 0) & (ends[:, 1] > 0)) <= 0.8


def test_with_no_drift_found_only_the_interval_differs_from_least_squares():
    rows = tl.compare_trends(tl.data.hachemeister()[2]).table()
    same = rows.loc[["Least squares", "Drift with error"], ["slope", "slope_se"]]
    np.testing.assert_allclose(*same.to_numpy())
    width = rows.slope_high - rows.slope_low
    assert (
        3 * width["Least squares"] < width["Drift with error"] < width["Random drift"]
    )


@given(st.lists(st.integers(80, 120), min_size=4, max_size=12), st.data())
def test_leaving_a_point_out_turns_the_line_against_its_pull(values, data):
    x, row = np.arange(len(values)), data.draw(st.integers(0, len(values) - 1))
    whole = tl.loglinear(values)
    pull = whole.residuals[row] * (x[row] - x.mean())
    without = tl.loglinear(values, weights=x != row)
    assert (without.slope - whole.slope) * pull <= 1e-15
