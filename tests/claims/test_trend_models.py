"""The conclusions of chapter 3, beyond its own examples."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.signal import lfilter
from scipy.stats import t as student

import trendlib as tl
from tests.methods.drift_oracle import dense_fit, simulate, walk_covariance

costs = st.lists(st.integers(1, 999), min_size=4, max_size=30)


def point_weights(k):
    return 6 * (2 * np.arange(1, k + 1) - k - 1) / (k**3 - k)


@given(costs)
def test_the_slope_from_the_points_and_the_trend_from_the_growth_factors(y):
    k, fit = len(y), tl.loglinear(y)
    i, factors = np.arange(1, k), np.divide(y[1:], y[:-1])
    assert fit.slope == approx(point_weights(k) @ np.log(y))
    assert 1 + fit.trend == approx(np.prod(factors ** (6 * i * (k - i) / (k**3 - k))))


def test_those_weights_need_even_spacing():
    y, x = [100, 104, 119, 150], [1, 2, 3, 9]
    assert abs(tl.loglinear(y, x).slope / (point_weights(4) @ np.log(y)) - 1) > 0.5


@given(costs)
def test_where_each_model_projects_from(y):
    k, line, walk = len(y), tl.loglinear(y), tl.random_drift(y)
    both = tl.drift_with_error(y, process_variance=0.3, drift_variance=0.1)
    starts = line.fitted[-1], y[-1], np.exp(both.steps()["e"].iloc[-1])
    for fit, start in zip((line, walk, both), starts, strict=True):
        assert fit.predict(k + 3) == approx(start * (1 + fit.trend) ** 3)


@pytest.mark.parametrize("k", [4, 7, 20])
def test_development_adds_its_variance_to_the_slope(k):
    gamma = np.linspace(0, 0.2, k) ** 2
    noise = np.random.default_rng(k).normal(0, np.hypot(0.01, gamma), (40_000, k))
    slopes = np.polyfit(range(k), noise.T, 1)[0]
    added = slopes.var() - 0.01**2 * 12 / (k**3 - k)
    assert added == approx(tl.development_variance(gamma**2), rel=0.05)


def test_the_regression_sees_part_of_development_so_adding_it_counts_twice():
    gamma = np.array([0, 0, 0, 0, 0, 0, 0, 0.02, 0.05, 0.10])
    noise = np.random.default_rng(3).normal(0, np.hypot(0.01, gamma), (40_000, 10))
    (slopes, _), squares, *_ = np.polyfit(range(10), noise.T, 1, full=True)
    reported = np.sqrt(squares.mean() / 8 * 12 / 990)
    assert (slopes.std(), reported) == approx((0.0060, 0.0038), abs=1e-4)
    assert reported**2 + tl.development_variance(gamma**2) > 1.3 * slopes.var()


@pytest.mark.parametrize("ratio", [0.1, 0.4, 2])
def test_ten_points_give_both_variances_on_average_but_often_a_negative_drift(ratio):
    series = (simulate(seed, 10, 1, ratio) for seed in range(1500))
    found = [tl.moment_variances(y, 0.03, log=False) for y in series]
    drifts = np.array([each.drift_variance for each in found])
    assert np.mean([each.process_variance for each in found]) == approx(1, abs=0.1)
    assert drifts.mean() == approx(ratio, rel=0.2, abs=0.04)
    assert np.mean(drifts < 0) > 0.2


@given(costs)
def test_the_end_point_slope_leaves_no_evidence_of_drift(y):
    assert tl.moment_variances(y, tl.random_drift(y).slope).drift_variance <= 1e-12


@given(st.integers(1, 50), st.integers(1, 50))
def test_the_recursion_and_the_weights_of_four_points(process, drift):
    y = [0, 0, 0, 1]
    steps = tl.drift_with_error(
        y, log=False, process_variance=process, drift_variance=drift, slope=0
    ).steps()
    z = (steps["tau2"][3] + drift) / (steps["tau2"][3] + drift + process)
    assert (steps["e"][4], steps["tau2"][4]) == approx((z, z * process))
    w = (drift + 3 * process) / (3 * drift + 10 * process)
    assert dense_fit(np.array(y), process, drift)[0] == approx(w)


def share_at_zero(points, ratio, count):
    series = (simulate(seed, points, 1, ratio) for seed in range(count))
    return np.mean([bool(tl.drift_with_error(y, log=False).at_zero) for y in series])


@pytest.mark.parametrize("ratio", [0.05, 0.4, 1, 5])
def test_ten_points_put_a_variance_at_zero_more_often_than_not(ratio):
    assert share_at_zero(10, ratio, 400) > 0.5


def test_forty_points_show_both_variances_unless_one_is_much_the_smaller():
    assert share_at_zero(40, 0.4, 150) < 0.15
    assert share_at_zero(40, 0.01, 150) > 0.35


@pytest.mark.parametrize("k", [3, 4, 6, 10, 30, 150])
@pytest.mark.parametrize("share", [0, 0.01, 0.3, 0.9, 1])
def test_least_squares_is_within_a_tenth_of_the_best_slope(k, share):
    u = point_weights(k)
    error = np.sqrt((1 - share) * u @ u + share * u @ walk_covariance(k) @ u)
    assert error < 1.1 * dense_fit(np.zeros(k), 1 - share, share)[1]


def test_uneven_times_can_cost_least_squares_more_than_a_tenth():
    t = np.array([1, 8, 9, 10, 11, 12, 28, 29, 30, 31, 32, 40])
    walks = np.random.default_rng(0).normal(size=(40, 50_000)).cumsum(axis=0)[t - 1]
    end_points = (walks[-1] - walks[0]) / 39
    assert np.polyfit(t, walks, 1)[0].std() > 1.1 * end_points.std()


def coverage(model, series, slope):
    fits = [model(np.exp(y)) for y in series]
    reach = student.ppf(0.95, len(series[0]) - 2)
    return np.mean([abs(fit.slope - slope) < reach * fit.slope_se for fit in fits])


@pytest.mark.parametrize("k", [6, 12, 40])
def test_under_drift_distrust_the_regressions_error_and_starting_point(k):
    walks = np.array([simulate(seed, k + 1, process=0) for seed in range(300)])
    assert coverage(tl.loglinear, walks[:, :-1], 0.03) < 0.6
    misses = [
        np.std([np.log(model(np.exp(y[:-1])).predict(k + 1)) - y[-1] for y in walks])
        for model in (tl.loglinear, tl.random_drift)
    ]
    assert misses[0] > 1.05 * misses[1]


@pytest.mark.parametrize("k", [10, 35])
@pytest.mark.parametrize("correlation", [0.3, 0.6])
def test_runs_defeat_drifts_standard_error_and_pass_for_no_error(k, correlation):
    shocks = np.random.default_rng(k).normal(0, 0.01, (300, k + 20))
    series = lfilter([1], [1, -correlation], shocks)[:, 20:].cumsum(axis=1)
    assert coverage(tl.random_drift, series, 0) < 0.84
    fits = [tl.drift_with_error(y, log=False) for y in series[:60]]
    assert np.mean([fit.process_variance == 0 for fit in fits]) > 0.6


def test_only_three_price_indexes_run_more_than_chance_would():
    def autocorrelation(changes):
        d = changes - changes.mean(axis=0)
        return (d[1:] * d[:-1]).sum(axis=0) / (d * d).sum(axis=0)

    monthly = tl.data.us_cpi()
    changes = np.diff(np.log(monthly[monthly.index.month == 12]), axis=0)
    chance = autocorrelation(np.random.default_rng(0).normal(size=(34, 20_000)))
    beyond = autocorrelation(changes) > np.quantile(chance, 0.95)
    assert beyond.tolist() == [True, True, True, False, False]


@pytest.mark.parametrize("k", [5, 10, 20])
def test_a_last_year_5_percent_high_puts_the_forecasts_a_little_further_apart(k):
    bump = np.eye(k)[-1]
    logs = bump * np.log(1.05) / (1 - np.polyval(np.polyfit(range(k), bump, 1), k - 1))
    line, walk = tl.loglinear(np.exp(logs)), tl.random_drift(np.exp(logs))
    assert 1.05 < walk.predict(k + 1) / line.predict(k + 1) < 1.06


def test_the_last_of_ten_points_passes_80_percent_a_little_above_a_ratio_of_3():
    def share(ratio):
        weights = [dense_fit(point, 1, ratio)[0] for point in np.eye(10)[5:]]
        return weights[-1] / sum(weights)

    assert share(3) < 0.8 < share(3.5)
