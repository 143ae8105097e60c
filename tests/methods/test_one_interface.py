"""What every trend fit offers, and what a weight of 0 means everywhere."""

import pickle
from functools import partial

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import trendlib as tl

LINES = [tl.ols_line, tl.cook_line, tl.lad_line]
FITS = [
    *(partial(tl.loglinear, method=method) for method in ("ols", "cook", "lad")),
    tl.random_drift,
    tl.drift_with_error,
    tl.wandering_trend,
]
WEIGHTED = [
    tl.ols_line,
    tl.lad_line,
    partial(tl.lad_line, exact=True),
    tl.loglinear,
    partial(tl.loglinear, method="lad"),
    partial(tl.loglinear, shifts=[7]),
    partial(tl.loglinear, shifts=[7], method="lad"),
]
seeds = st.integers(0, 10**6)


def series(seed, n=12):
    return 100 * np.exp(np.random.default_rng(seed).normal(0.05, 0.04, n).cumsum())


@pytest.mark.parametrize("method", LINES + FITS)
def test_every_fit_answers_the_same_questions(method):
    y = series(0)
    fit = pickle.loads(pickle.dumps(method(y)))
    assert fit.fitted == approx(fit.predict(range(1, 13)))
    scale = np.log if method in FITS else np.asarray
    assert fit.residuals == approx(scale(y) - scale(fit.fitted))
    (low, high), wider = fit.slope_interval(), fit.slope_interval(probability=0.99)
    assert wider[0] <= low < fit.slope < high <= wider[1]
    assert fit.slope_range[0] <= fit.slope <= fit.slope_range[1]
    assert not fit.slope_se <= 0
    with pytest.raises(ValueError, match="between 0 and 1"):
        fit.slope_interval(90)


@pytest.mark.parametrize("method", FITS)
def test_a_trend_and_its_limits_are_the_slopes_unlogged(method):
    fit = method(series(1))
    assert fit.trend == approx(np.expm1(fit.slope))
    assert fit.trend_interval(0.8) == approx(np.expm1(fit.slope_interval(0.8)))


@pytest.mark.parametrize("method", [tl.random_drift, tl.drift_with_error])
def test_a_fit_to_values_has_limits_for_its_slope_alone(method):
    fit = method(np.log(series(2)), log=False)
    assert fit.slope_interval() == approx(method(series(2)).slope_interval())
    assert np.isnan(fit.trend_interval()).all()


def test_standard_errors_and_limits_match_peers():
    y, weights = series(3), np.arange(12.0)
    peer = sm.WLS(y[1:], sm.add_constant(np.arange(2, 13)), weights[1:]).fit()
    assert tl.ols_line(y, weights=weights).slope_se == approx(peer.bse[1])
    changes = stats.ttest_1samp(np.diff(np.log(y)), 0).confidence_interval(0.9)
    assert tl.random_drift(y).slope_interval() == approx(tuple(changes))


@pytest.mark.parametrize("method", WEIGHTED)
@given(seed=seeds, blank=st.sampled_from([np.nan, None, pd.NA, np.inf, "n/a"]))
def test_weight_0_leaves_out_a_missing_value(method, seed, blank):
    y, x, row = series(seed).round(2), np.arange(1, 13), seed % 12
    weights = 1 + x % 3
    without = method(*np.delete([y, x], row, axis=1), weights=np.delete(weights, row))
    weights[row] = 0
    fit = method([*y[:row], blank, *y[row + 1 :]], weights=weights)
    assert fit.slope == approx(without.slope)
    assert fit.slope_interval() == approx(without.slope_interval())
    assert fit.fitted.astype(float) == approx(without.predict(x).astype(float))
    assert np.isnan(fit.residuals.astype(float)).tolist() == (weights == 0).tolist()
    assert tl.diagnose(fit).durbin_watson == approx(tl.diagnose(without).durbin_watson)


@pytest.mark.parametrize(
    "y",
    [
        [200, np.nan, 288, 345.6],
        np.ma.array([200, 1, 288, 345.6], mask=[0, 1, 0, 0]),
        pd.Series([200, None, 288, 345.6], dtype="Float64"),
    ],
)
def test_a_missing_value_needs_its_weight_of_0(y):
    before = repr(y)
    assert tl.loglinear(y, weights=[5, 0, 5, 5]).trend == approx(0.2)
    assert repr(y) == before
    with pytest.raises(ValueError, match=r"missing.* position 2"):
        tl.loglinear(y, weights=[0, 5, 5, 5])


@pytest.mark.parametrize("exact", [False, True])
def test_lad_has_fitted_values_even_where_y_is_missing(exact):
    X = [[1, 1], [1, 2], [1, 3], [1, np.nan], [1, 5], [1, 6]]
    fit = tl.lad([3, np.nan, 7, 0, 11, 20], X, weights=[2, 0, 2, 0, 2, 1], exact=exact)
    assert fit.fitted.astype(float) == approx([3, 5, 7, np.nan, 11, 13], nan_ok=True)
    assert fit.objective == approx(7)


@pytest.mark.parametrize("exact", [False, True])
def test_autoregression_drops_the_equations_that_a_missing_value_is_in(exact):
    y, weights = [1, 2, 4, np.nan, 16, 32, 64], [1, 1, 1, 0, 1, 1, 1]
    fit = tl.autoregression(y, 1, method="wlad", weights=weights, exact=exact)
    assert fit.weights.tolist() == [1, 1, 0, 0, 1, 1]
    assert fit.forecast().tolist() == [128]
    with pytest.raises(ValueError, match="one is missing"):
        tl.autoregression(y[:4], 1, method="wlad", weights=weights[:4]).forecast()
