"""Drift with error's interval for the slope allows for estimating the variances."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import trendlib as tl


def samples(points, drift_share, count):
    """Series with a slope of 0, and σ² + δ² = 1."""
    steps, errors = np.random.default_rng(points).normal(size=(2, count, points))
    return drift_share**0.5 * steps.cumsum(axis=1) + (1 - drift_share) ** 0.5 * errors


def limits(method, ys, **known):
    return np.array([method(y, log=False, **known).slope_interval() for y in ys])


def coverage(ends):
    return np.mean((ends[:, 0] < 0) & (ends[:, 1] > 0))


@pytest.mark.parametrize("points", [8, 13, 24])
@pytest.mark.parametrize(("drift_share", "count"), [(0.1, 60), (0.5, 100), (1, 600)])
def test_it_covers_at_least_83_percent(points, drift_share, count):
    ends = limits(tl.drift_with_error, samples(points, drift_share, count))
    assert coverage(ends) >= 0.83


@pytest.mark.parametrize(("points", "most"), [(8, 0.8), (13, 0.65), (24, 0.4)])
def test_under_pure_error_it_is_narrower_than_random_drifts(points, most):
    ys = samples(points, 0, 60)
    ours, theirs = limits(tl.drift_with_error, ys), limits(tl.random_drift, ys)
    assert coverage(ours) >= 0.9
    assert np.diff(ours).mean() < most * np.diff(theirs).mean()


@pytest.mark.parametrize("known", [{"process_variance": 0.3}, {"drift_variance": 0.7}])
def test_it_covers_with_one_variance_given(known):
    assert coverage(limits(tl.drift_with_error, samples(8, 0.7, 150), **known)) >= 0.83


def test_known_variances_give_the_normal_limits_of_generalised_least_squares():
    (y,), t = samples(9, 0.5, 1), np.arange(9.0)
    X, V = np.c_[np.ones(9), t], 0.3 * np.eye(9) + 0.7 * np.minimum.outer(t, t)
    covariance = np.linalg.inv(X.T @ np.linalg.solve(V, X))
    slope = (covariance @ X.T @ np.linalg.solve(V, y))[1]
    (ends,) = limits(tl.drift_with_error, [y], process_variance=0.3, drift_variance=0.7)
    assert ends == approx(stats.norm.interval(0.9, slope, covariance[1, 1] ** 0.5))


def test_a_variance_given_as_0_gives_the_simpler_models_limits():
    y = np.exp(samples(9, 0.5, 1)[0])
    simpler = {"process_variance": tl.random_drift, "drift_variance": tl.loglinear}
    for name, method in simpler.items():
        fit = tl.drift_with_error(y, **{name: 0})
        assert fit.trend_interval() == approx(method(y).trend_interval())


def test_a_long_series_pins_the_variances_down():
    fit = tl.drift_with_error(samples(20_000, 0.2, 1)[0], log=False)
    assert np.ptp(fit.slope_interval()) == approx(2 * 1.645 * fit.slope_se, rel=0.01)


def test_units_and_the_time_step_only_rescale_it():
    (y,) = samples(10, 0.5, 1)
    fit = tl.drift_with_error(1e-90 * y, np.arange(10) / 4, log=False)
    (plain,) = limits(tl.drift_with_error, [y])
    assert np.array(fit.slope_interval()) / 4e-90 == approx(plain)


def test_a_perfect_fit_and_a_given_slope():
    assert tl.drift_with_error([1, 2, 4, 8]).trend_interval() == approx((1, 1))
    low, high = tl.drift_with_error([1, 2, 4, 8], process_variance=0.1).trend_interval()
    assert low < 0.7 and high > 1.3
    assert np.isnan(tl.drift_with_error([1, 3, 4, 8], slope=0).trend_interval()).all()
