"""wandering_trend, against dense algebra, statsmodels and the simpler models."""

import pickle
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats
from statsmodels.tsa.statespace.structural import UnobservedComponents

import trendlib as tl
from tests.methods.wandering_oracle import dense
from trendlib.methods._wandering_filter import WanderingFilter


def logs(n, seed=0):
    errors, shocks, turns = np.random.default_rng(seed).normal(size=(3, n))
    return np.cumsum(0.03 + 0.02 * shocks + 0.005 * turns.cumsum()) + 0.03 * errors


def summary(fit, new, probability=0.9):
    """Laid out as the oracle's table."""
    values = np.log([fit.predict(new), *fit.prediction_interval(new, probability)]).T
    return np.vstack([values, [fit.slope, *fit.slope_interval(probability)]])


def one_model(y, error, drift, wander):
    t = np.arange(len(y), dtype=float)
    columns = np.column_stack([np.ones_like(t), t, y])
    errors = np.full((len(y), 1), float(error))
    return WanderingFilter(t, columns, errors, np.array([drift]), np.array([wander]))


def forecast(model, time, error):
    centre, scale = model.level(np.array([time]), np.array([[1, time]]), error)
    return centre.item(), scale.item()


@pytest.mark.parametrize(("n", "probability"), [(3, 0.9), (5, 0.5), (25, 0.99)])
def test_even_times_agree_with_dense_algebra(n, probability):
    y, x = logs(n, n), np.arange(1.0, n + 1)
    new = np.array([-2, 0.5, 1, 2, 2.3, n - 0.1, n, n + 1, n + 6.5])
    shares, table = dense(y, x, new, probability=probability)
    fit = tl.wandering_trend(np.exp(y))
    assert fit.model_weights().to_numpy().ravel() == approx(shares, abs=1e-9)
    assert summary(fit, new, probability) == approx(table, abs=1e-7)
    assert np.log(fit.fitted) == approx(dense(y, x, x)[1][:-1, 0], abs=1e-9)
    assert fit.residuals == approx(y - np.log(fit.fitted))
    assert fit.trend == approx(np.expm1(table[-1, 0]))


def test_seasons_gaps_and_weights_agree_with_dense_algebra():
    quarters = np.delete(np.arange(24), [3, 9, 10, 21])
    x, weights = 2015 + quarters / 4, 1.0 + quarters % 3
    y = logs(24)[quarters] + 0.1 * (quarters % 4 == 1)
    new = 2015 + np.array([-1, 3, 9, 12, 24, 25, 30]) / 4
    _, table = dense(y, x, new, step=0.25, weights=weights, seasons=4)
    index = pd.period_range("2015Q1", periods=24, freq="Q")[quarters]
    fit = tl.wandering_trend(
        pd.Series(np.exp(y), index), weights=weights, seasonal=True
    )
    assert summary(fit, new) == approx(table, abs=1e-8)
    assert np.log(fit.predict("2021Q2")) == approx(table[5, 0])


def test_fixed_variances_agree_with_statsmodels():
    # Its slope moves once a step. Ours moves all the time, which at whole steps is
    # the same but for ω²/6 of the drift.
    y, ours, theirs = logs(30), [], []
    peer = UnobservedComponents(y, "lltrend", use_exact_diffuse=True)
    for error, drift, wander in [(0.4, 0.2, 0.03), (0, 1, 0.3), (0.5, 0.1, 0)]:
        model = one_model(y, error, drift, wander)
        variances = model.factor * [error, drift - wander / 6, wander]
        result = peer.smooth(variances)
        ahead = result.get_forecast(4)
        expected = ahead.predicted_mean[-1], ahead.se_mean[-1]
        assert forecast(model, 33.0, error) == approx(expected)
        level = result.smoothed_state[0, 11], result.smoothed_state_cov[0, 0, 11] ** 0.5
        assert forecast(model, 11.0, 0) == approx(level, abs=1e-7)
        ours.append(model.log_likelihood.item())
        theirs.append(result.llf)
    assert np.diff(ours) == approx(np.diff(theirs))


@pytest.mark.parametrize("n", [8, 10_000])
@pytest.mark.parametrize(
    ("error", "drift", "simpler"), [(0.5, 0, tl.loglinear), (0, 1, tl.random_drift)]
)
def test_two_corners_of_the_grid_are_the_simpler_models(n, error, drift, simpler):
    y = np.random.default_rng(n).normal(0, 0.02, n).cumsum()
    centre, scale = forecast(one_model(y, error, drift, 0), n + 2.0, error)
    limits = np.log(simpler(np.exp(y)).prediction_interval(n + 3))
    assert stats.t.interval(0.9, n - 2, centre, scale) == approx(limits, abs=1e-8)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(3, 30), st.floats(-100, 100), st.floats(-6, 6), st.floats(-1e3, 1e3))
def test_units_origin_and_order_do_not_matter(n, size, pace, origin):
    rng = np.random.default_rng(n)
    y, x = np.exp(logs(n, n)), rng.choice([1, 1, 2, 3.5], n).cumsum()
    new, order = x[-1] + np.array([-1.5, 1, 4]), rng.permutation(n)
    size, pace = 10**size, 10**pace
    plain = tl.wandering_trend(y, x)
    moved = tl.wandering_trend(size * y[order], pace * (x[order] + origin))
    limits = moved.prediction_interval(pace * (new + origin))
    assert np.divide(limits, size) == approx(np.array(plain.prediction_interval(new)))
    assert moved.fitted / size == approx(plain.fitted[order])
    assert moved.slope * pace == approx(plain.slope)
    assert moved.slope_se * pace == approx(plain.slope_se)


@pytest.mark.parametrize("size", [1e-200, 1, 1e200])
def test_without_logs_the_values_stand_for_them(size):
    y = logs(12) - 0.1
    plain, logged = (
        tl.wandering_trend(size * y, log=False),
        tl.wandering_trend(np.exp(y)),
    )
    limits = np.divide(plain.prediction_interval(15), size)
    assert limits == approx(np.log(logged.prediction_interval(15)))
    assert plain.slope_se / size == approx(logged.slope_se)
    assert np.isnan([plain.trend, *plain.trend_interval()]).all()


def test_weight_zero_is_the_same_as_dropping_the_point():
    y, x, out = np.exp(logs(12)), np.arange(12.0), [0, 5, 11]
    kept = tl.wandering_trend(np.delete(y, out), np.delete(x, out))
    y[[5, 11]], weights = [-1, np.nan], np.where(np.isin(x, out), 0, 7)
    fit = tl.wandering_trend(y, x, weights=weights)
    assert summary(fit, [14]) == approx(summary(kept, [14]))
    assert fit.fitted == approx(kept.predict(x))
    assert np.flatnonzero(np.isnan(fit.residuals)).tolist() == [5, 11]


@pytest.mark.parametrize("n", [3, 10, 400])
@pytest.mark.parametrize("growth", [1, 1.05])
def test_an_exact_curve_has_an_interval_of_no_width(n, growth):
    fit = tl.wandering_trend(70 * growth ** np.arange(n), np.arange(2000, 2000 + n))
    assert fit.trend_interval() == approx((growth - 1,) * 2, abs=1e-12)
    assert fit.slope_se == 0
    assert fit.prediction_interval(2002 + n) == approx((70 * growth ** (n + 2),) * 2)


@pytest.mark.parametrize("gap", [1e-9, 30, 1e9])
def test_time_can_run_backwards_over_any_gap(gap):
    y, x = np.exp(logs(6)), np.r_[0:5, 4 + gap]
    forwards, backwards = tl.wandering_trend(y, x), tl.wandering_trend(y, -x)
    expected = backwards.prediction_interval(-x[-1] - 1)
    assert forwards.prediction_interval(x[-1] + 1) == approx(expected, rel=1e-4)


def test_a_shift_takes_a_step_out_of_the_trend_and_the_width():
    y, step = np.exp(logs(14)), np.where(np.arange(14) < 9, 1, 3)
    plain, stepped = (tl.wandering_trend(v, shifts=[10]) for v in (y, y * step))
    assert stepped.trend_interval() == approx(plain.trend_interval())
    assert stepped.prediction_interval(16) == approx(
        3 * np.array(plain.prediction_interval(16))
    )


def test_the_trend_is_that_of_now():
    y = np.exp(np.repeat([0.02, 0.08], [20, 10]).cumsum() + logs(30) / 50)
    assert tl.wandering_trend(y).trend == approx(np.expm1(0.08), abs=0.005)


def test_a_fit_is_its_own():
    y = np.exp(logs(9))
    fit = tl.wandering_trend(y)
    before = summary(fit, [4, 11])
    y[:] = 1
    weights = fit.model_weights()
    weights.iloc[:] = 0
    assert summary(pickle.loads(pickle.dumps(fit)), [4, 11]) == approx(before)
    assert all(type(v) is float for v in (fit.predict(3), *fit.prediction_interval(3)))


def test_memory_grows_linearly():
    def peak(n):
        y = logs(n)
        tracemalloc.start()
        tl.wandering_trend(y, log=False).prediction_interval(n + 1)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most / n

    assert peak(2000) < 1.2 * peak(200)


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        ([1, 2], {}, "at least 3 points"),
        ([1, 2, 3], {"weights": [1, 0, 1]}, "3 points with a positive weight"),
        ([1, 0, 3], {}, "y is 0 at position 2"),
        ([1, 2, 0, 3], {"weights": [0, 1, 1, 1]}, "y is 0 at position 3"),
        ([1, np.nan, 3], {}, "missing"),
        ([1, 2, 3], {"x": [1, 2, 2]}, "two values at x = 2"),
        ([1, 2, 3, 4], {"seasonal": True}, "Seasons need"),
        ([1, 2, 3, 4, 5], {"x": np.arange(5) / 4, "seasonal": True}, "at least 6"),
    ],
)
def test_refusals(y, options, message):
    with pytest.raises(ValueError, match=message):
        tl.wandering_trend(y, **options)
