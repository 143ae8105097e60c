"""The conclusions of chapter 9, beyond its own examples.

tests/methods/test_slope_intervals.py pins the intervals' coverage and width, and
tests/reports/test_diagnosis.py what `diagnose` finds.
"""

from functools import cache
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import trendlib as tl
from trendlib.explore import judging

MONTHLY = tl.data.us_cpi()
PRICES = MONTHLY.groupby(MONTHLY.index.year).mean()
LINES = ["Least squares", "Cook", "LAD"]
DRIFTS = ["Random drift", "Drift with error"]
costs = st.integers(1, 999)


def coverage(line, series):
    low, high = np.transpose([line(row).slope_interval() for row in series])
    return np.mean((low <= 0) & (high >= 0))


@cache
def scores(window, horizon, last=2024):
    return [
        tl.backtest(PRICES.loc[:last, name], window=window, horizon=horizon)
        for name in PRICES
    ]


@pytest.mark.parametrize(
    ("n", "limit"), [(6, 1.4), (7, 1.35), (10, 1.32), (20, 1.41), (30, 1.49)]
)
def test_the_limits_of_durbin_watson(n, limit):
    noise = np.random.default_rng(n).normal(size=(n, 40_000))
    misses = noise - np.vander(range(n), 2) @ np.polyfit(range(n), noise, 1)
    d = (np.diff(misses, axis=0) ** 2).sum(axis=0) / (misses**2).sum(axis=0)
    assert np.mean(d < limit) == approx(0.05, abs=0.005)
    assert d.mean() == approx(2, abs=0.5)


@given(st.lists(costs, min_size=6, max_size=16))
def test_the_pencil_rule_gives_cooks_interval(y):
    n = len(y)
    x = np.arange(1 - n, n, 2) / (2 if n % 2 else 1)
    c = 1.6448536 * np.sqrt(x @ x * (1 if n % 2 else n / (n - 1)))
    ranked = sorted(
        ((v - np.mean(y)) / t, abs(t)) for v, t in zip(y, x, strict=True) if t
    )
    a, weights = np.transpose(ranked)
    stops = weights.sum() / 2 + np.array([-c, c]) / 2
    ends = a[weights.cumsum().searchsorted(stops)] * (1 if n % 2 else 2)
    assert tl.cook_line(y).slope_interval() == approx(ends, abs=1e-9)


def test_five_of_cooks_signs_are_lopsided_more_often_than_coin_tosses():
    tosses = np.array(list(product([-1, 1], repeat=5))) @ np.arange(-2, 3)
    assert np.mean(abs(tosses) == 6) == 1 / 8
    noise = np.random.default_rng(5).normal(size=(20_000, 5))
    scores = np.sign(noise - noise.mean(axis=1, keepdims=True)) @ np.arange(-2, 3)
    assert np.mean(abs(scores) == 6) == approx(0.18, abs=0.01)


def test_the_displayed_autocorrelation_is_a_sum_of_products_over_the_squares():
    fit = tl.loglinear(PRICES.loc[2004:2013, "vehicle_repair"])
    r = np.asarray(fit.residuals)
    assert tl.diagnose(fit).autocorrelation == approx(r[1:] @ r[:-1] / (r @ r))


def test_the_numbers_quoted_from_the_displaced_point():
    at = judging.displace_a_point().at
    for shift in (-10, -30):
        assert at(point=6, shift=shift).readout["LAD interval"] == "0.00 to 0.80"
    assert at(point=0, shift=30).readout["Least squares interval"] == "−0.54 to 1.78"


@pytest.mark.parametrize("n", [11, 12, 13, 20])
def test_only_lads_interval_stops_growing_as_a_point_moves_away(n):
    y = np.random.default_rng(n).normal(size=n)
    for point in range(n):
        far, further = (y + size * np.eye(n)[point] for size in (1e4, 1e6))
        growth = [
            np.ptp(line(further).slope_interval()) / np.ptp(line(far).slope_interval())
            for line in (tl.ols_line, tl.cook_line, tl.lad_line)
        ]
        assert growth == approx([100, 100, 1], rel=0.05)


@pytest.mark.parametrize("n", range(6, 11))
def test_with_ten_points_or_fewer_one_value_can_carry_an_end_of_lads_interval(n):
    y = np.random.default_rng(n).normal(size=n) + 1e6 * np.eye(n)[-1]
    assert tl.lad_line(y).slope_interval()[1] > 1e4


@pytest.mark.parametrize("line", [tl.ols_line, tl.cook_line, tl.lad_line])
@pytest.mark.parametrize("n", [10, 30])
def test_drift_breaks_every_interval(line, n):
    walks = np.random.default_rng(n).normal(size=(100, n)).cumsum(axis=1)
    assert coverage(line, walks) < 0.65


@pytest.mark.parametrize("n", [12, 20, 40])
def test_year_ending_points_break_the_interval_too(n):
    noise = np.random.default_rng(n).normal(size=(600, n + 3))
    averaged = [np.convolve(row, np.ones(4) / 4, "valid") for row in noise]
    assert 0.48 < coverage(tl.ols_line, averaged) < 0.66


@pytest.mark.parametrize("years", [2, 5, 10])
def test_whole_years_do_not_cancel_a_season(years):
    x = np.arange(4 * years) / 4
    y = 1.05**x * np.tile([1.15, 1, 0.9, 0.95], years)
    squares = 16 * np.sum((x - x.mean()) ** 2)
    bias = tl.loglinear(y, x).slope - np.log(1.05)
    assert bias == approx(-4 * years * 0.339 / squares, rel=0.002)


@given(st.lists(costs, min_size=8, max_size=8))
def test_with_two_years_the_seasonal_slope_averages_the_yearly_changes(y):
    fit = tl.loglinear(y, np.arange(8) / 4, seasonal=True)
    assert fit.slope == approx(np.log(np.divide(y[4:], y[:4])).mean(), abs=1e-12)


@given(st.lists(costs, min_size=6, max_size=14), st.integers(2, 5), st.floats(0.2, 5))
def test_with_a_shift_the_size_of_the_step_cannot_move_the_trend(y, first, step):
    stepped = np.where(np.arange(1, len(y) + 1) >= first, step, 1) * y
    before, after = (tl.loglinear(v, shifts=[first]) for v in (y, stepped))
    assert after.slope == approx(before.slope, abs=1e-12)


@pytest.mark.parametrize("start", [2011, 2013, 2015, 2017])
def test_the_used_car_shock_passes_for_trend_from_any_start(start):
    cars = PRICES.loc[start:, "used_cars"]
    assert min(tl.loglinear(cars, method=m).trend for m in ("ols", "lad")) > 0.005
    shifted = tl.loglinear(cars, shifts=[2021])
    assert shifted.trend < 0.005
    assert 1.3 < shifted.shift_factors[0] < 1.45


def test_the_seasons_leave_a_finding_in_most_of_apparels_windows():
    windows = [MONTHLY.loc[str(y) : str(y + 1), "apparel"] for y in range(1990, 2024)]
    found = [tl.diagnose(tl.loglinear(y, seasonal=True)).findings for y in windows]
    assert (len(found), sum(map(bool, found))) == (34, 28)
    assert sum("autocorrelation" in findings for findings in found) == 26


@pytest.mark.parametrize(("n", "share"), [(8, 0.76), (10, 0.6), (13, 0.4)])
def test_short_drifts_often_pass_and_their_intervals_still_miss(n, share):
    walks = np.random.default_rng(n).normal(size=(300, n)).cumsum(axis=1)
    passed = [walk for walk in walks if not tl.diagnose(tl.ols_line(walk)).findings]
    assert len(passed) / 300 == approx(share, abs=0.08)
    assert coverage(tl.ols_line, passed) < 0.5


@given(st.lists(costs, min_size=3, max_size=12), st.integers(1, 5))
def test_the_three_steps_give_the_prediction_interval(y, ahead):
    n, logs = len(y), np.log(y)
    x = np.arange(n) - (n - 1) / 2
    slope, at = x @ logs / (x @ x), x[-1] + ahead
    r = logs - logs.mean() - slope * x
    sd = np.sqrt(r @ r / (n - 2) * (1 + 1 / n + at**2 / (x @ x)))
    ends = logs.mean() + slope * at + stats.t.ppf([0.05, 0.95], n - 2) * sd
    limits = tl.loglinear(y).prediction_interval(n + ahead)
    assert np.log(limits) == approx(ends, abs=1e-9)


@pytest.mark.parametrize(("signs", "factor"), [([1, -1] * 3, 6 / 5), ([1, -1, 0], 1)])
def test_the_variance_of_the_score_when_signs_must_balance(signs, factor):
    x = np.arange(len(signs)) - (len(signs) - 1) / 2
    assert np.var(np.array(list(permutations(signs))) @ x) == approx(factor * x @ x)


def test_the_opening_count_and_the_verdict_on_each_index():
    each = scores(10, 2)
    assert sum(24 * s.loc["Least squares", "coverage"] for s in each) == approx(55)
    assert all(s["error"][DRIFTS].max() < s["error"][LINES].min() for s in each)


@pytest.mark.parametrize("trial", [(10, 2), (10, 2, 2019), (15, 2), (5, 1)])
def test_drift_wins_on_prices_and_nobody_keeps_the_promise(trial):
    error, held = (sum(scores(*trial))[column] / 5 for column in ("error", "coverage"))
    assert 0.6 < error["Random drift"] / error["Least squares"] < 0.8
    assert error["Random drift"] <= error["Drift with error"] < error[LINES].min()
    assert error["Least squares"] < error[["Cook", "LAD"]].min()
    assert held["Least squares"] < held["Random drift"] < 0.9


def test_independent_errors_reverse_the_verdict():
    y = np.random.default_rng(0).lognormal(0, 0.1, 150)
    table = tl.backtest(y, window=10, horizon=2)
    assert table["error"]["Least squares"] < table["error"]["Random drift"]
    assert table["coverage"]["Least squares"] == approx(0.9, abs=0.06)


def test_in_the_explorer_shifts_and_drift_do_the_most_harm():
    explorer = judging.switch_on_a_fault()
    held = {
        fault: sum(
            explorer.at(fault=fault, sample=sample).readout["Holds the true 5%"]
            == "yes"
            for sample in range(1, 11)
        )
        for fault in explorer.controls[0].values
    }
    assert (held["Shift"], held["Drift"]) == (0, 1)
    assert min(held["None"], held["Season"], held["Outlier"]) >= 8
