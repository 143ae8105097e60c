"""The conclusions of chapter 6, beyond its own examples."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.signal import lfilter

import trendlib as tl
from trendlib.methods.losses import LOSSES

BOUNDED, UNBOUNDED = ("arctan", "ratio", "exp"), ("log", "sqrt")
short_series = st.lists(st.integers(1, 40), min_size=4, max_size=9).map(np.array)


def simulate(count, points, a, seed=0):
    shocks = np.random.default_rng(seed).normal(size=(count, points + 20))
    return lfilter([1], [1, -a], shocks)[:, 20:]


def misrecorded(x, size):
    errors = np.random.default_rng(1).choice([-1, 0, 1], x.shape, p=[0.05, 0.9, 0.05])
    return x + size * errors


def estimates(sample, **options):
    return np.array([tl.autoregression(x, 1, **options).coef[0] for x in sample])


def with_one_error(sample, t, size):
    return sample + size * (np.arange(sample.shape[1]) == t)


@pytest.mark.parametrize("points", [10, 40])
def test_only_the_second_strike_captures_lad(points):
    clean = simulate(20, points, 0.8)
    last = [estimates(with_one_error(clean, points - 1, size)) for size in (1e3, 1e9)]
    # Unless the last equation had a majority all along.
    minority = 2 * abs(clean[:, -2]) < abs(clean[:, :-1]).sum(axis=1)
    assert minority.sum() >= 18 and last[0][minority] == approx(last[1][minority])
    for t in (0, points // 2):
        assert abs(estimates(with_one_error(clean, t, 1e6))).max() < 1e-4


@given(short_series)
def test_wlad_is_a_weighted_median_of_the_ratios(x):
    fit = tl.autoregression(x, 1, method="wlad")
    ratios, pulls, a = x[1:] / x[:-1], fit.weights * x[:-1], fit.coef[0]
    for beyond in (ratios < a - 1e-9, ratios > a + 1e-9):
        assert pulls[beyond].sum() <= pulls.sum() / 2 + 1e-9


@given(short_series, st.sampled_from(list(LOSSES)), st.sampled_from([0.3, 1, 10]))
def test_the_minimum_is_a_node_and_the_algorithm_descends(x, loss, scale):
    options = {"method": "glad", "loss": loss, "scale": scale}
    best = tl.autoregression(x, 1, **options)
    grid = np.linspace(0, 41, 4001)
    totals = LOSSES[loss].value(abs(x[1:] - np.outer(grid, x[:-1])) / scale).sum(axis=1)
    assert np.isclose(best.coef[0], x[1:] / x[:-1]).any()
    assert best.objective <= totals.min() + 1e-9
    stop = tl.autoregression(x, 1, **options, search="paper")
    assert (np.diff(stop.history) < 0).all()
    assert stop.objective >= best.objective - 1e-9


@pytest.mark.parametrize("loss", LOSSES)
def test_the_algorithm_often_misses_the_minimum(loss):
    sample = misrecorded(simulate(40, 31, 0.8), 10)
    stops, best = (
        estimates(sample, method="glad", loss=loss, scale=1, search=search)
        for search in ("paper", "exhaustive")
    )
    assert np.mean(~np.isclose(stops, best)) > 0.1


@pytest.mark.parametrize("loss", UNBOUNDED)
@pytest.mark.parametrize("scale", [0.2, 1, 20])
@pytest.mark.parametrize("points", [8, 40])
def test_one_large_enough_error_captures_an_unbounded_loss(loss, scale, points):
    sample = with_one_error(simulate(5, points, 0.9), 3, 1e40)
    assert abs(estimates(sample, method="glad", loss=loss, scale=scale)).max() < 1e-30


@pytest.mark.parametrize("loss", UNBOUNDED)
@pytest.mark.parametrize("t", range(8))
def test_the_error_may_be_anywhere_but_in_the_last_value(loss, t):
    claims = with_one_error(np.array([[40, 30, 24, 20, 15, 12, 9, 8]]), t, 1e6)
    (a,) = estimates(claims, method="glad", loss=loss)
    assert 0.7 < a < 0.9 if t == 7 else a < 0.001


@pytest.mark.parametrize("loss", BOUNDED)
@pytest.mark.parametrize("size", [1e3, 1e9])
def test_a_bounded_loss_resists_it_if_the_pattern_is_clear(loss, size):
    def captured(a):
        sample = with_one_error(simulate(30, 50, a), 20, size)
        return np.mean(abs(estimates(sample, method="glad", loss=loss)) < 0.02)

    assert captured(0.9) <= 0.1
    assert captured(0.3) >= 0.4


def rms_error(sample, a, method):
    return np.sqrt(np.mean((estimates(sample, method=method) - a) ** 2))


@pytest.mark.parametrize("a", [-0.6, 0.5, 0.9])
def test_wlad_resists_large_outliers_and_pays_under_normal_noise(a):
    clean = simulate(60, 150, a)
    assert rms_error(clean, a, "wlad") > 1.05 * rms_error(clean, a, "ols")
    for size in (15, 1000):
        sample = misrecorded(clean, size)
        assert rms_error(sample, a, "wlad") < 0.4 * rms_error(sample, a, "lad")


@pytest.mark.parametrize("a", [0.4, 0.6])
def test_wlad_stays_biased_and_the_more_so_for_smaller_outliers(a):
    clean = simulate(1, 50_000, a)
    small, large = (estimates(misrecorded(clean, s), method="wlad") for s in (4, 10))
    assert small + 0.02 < large < a - 0.015


@pytest.mark.parametrize("first", [0, 7, 14, 21])
def test_the_sunspot_verdict_does_not_depend_on_the_years_spoilt(first):
    record = tl.data.sunspots()
    spoilt = record.loc[:1986].copy()
    spoilt[spoilt.index % 30 == first] *= 10
    lags = np.column_stack([record.shift(lag).loc[1987:] for lag in (1, 2)])
    for method in ("ols", "lad", "wlad", "glad"):
        fit = tl.autoregression(spoilt, 2, method=method, intercept=True)
        error = abs(record.loc[1987:] - fit.intercept - lags @ fit.coef).mean()
        assert (error < 17) == (method in ("wlad", "glad"))
        assert fit.unique is not False


def test_on_a_short_series_a_bounded_loss_is_often_captured_and_wlad_is_not():
    sample = with_one_error(simulate(200, 20, 0.6), 9, 1000)
    glad, wlad = (abs(estimates(sample, method=m)) < 0.02 for m in ("glad", "wlad"))
    assert 0.35 < glad.mean() < 0.6 and wlad.mean() < 0.05


def test_clean_series_are_missed_too_and_the_minimum_need_not_estimate_better():
    def searched(sample):
        stop, best = (
            estimates(sample, method="glad", scale=1, search=search)
            for search in ("paper", "exhaustive")
        )
        ratio = np.linalg.norm(best - 0.6) / np.linalg.norm(stop - 0.6)
        return np.mean(~np.isclose(stop, best)), ratio

    clean = simulate(300, 31, 0.6)
    missed, error_ratio = searched(clean)
    assert 0.2 < missed < 0.35 and error_ratio > 1
    missed, error_ratio = searched(misrecorded(clean, 10))
    assert 0.35 < missed < 0.55 and 0.75 < error_ratio < 1


def test_the_worked_chain_of_inequalities():
    old, new = np.array([4, 0, 2.5, 2, 0.5]), np.array([4.4, 0.2, 2.8, 1.8, 0])
    tangents = np.arctan(old) + (new - old) / (1 + old**2)
    chain = [np.arctan(new).sum(), tangents.sum(), np.arctan(old).sum()]
    assert chain == approx([3.836, 3.912, 4.087], abs=5e-4)


def test_capture_needs_few_points_or_a_coefficient_near_zero():
    def captured(points, a):
        sample = with_one_error(simulate(40, points, a), 9, 1000)
        return np.mean(abs(estimates(sample, method="glad")) < 0.02)

    assert captured(20, 0.3) > captured(20, 0.6) > 0.25
    assert max(captured(20, -0.9), captured(100, 0.6)) < 0.15


def test_the_captured_line_saves_108_and_adds_92():
    x = np.array([40, 30, 24, 20, 150, 12, 9, 8])
    extra = abs(x[1:] - 0.08 * x[:-1]) - abs(x[1:] - 0.8 * x[:-1])
    assert [extra[4], np.delete(extra, 4).sum()] == approx([-108, 92])
