"""backtest, against loops written out by hand."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import trendlib as tl
from trendlib.reports.backtest import rolling_forecasts

MONTHS = tl.data.us_cpi()["all_items"]
YEARS = MONTHS.groupby(MONTHS.index.year).mean()


def test_the_scores_agree_with_statsmodels_and_with_arithmetic():
    logs, X = np.log(YEARS.to_numpy()), sm.add_constant(np.arange(12))
    errors, held, drift, widths, misses = [], [], [], [], []
    for start in range(len(logs) - 11):
        known, outcome = logs[start : start + 10], logs[start + 11]
        forecast = sm.OLS(known, X[:10]).fit().get_prediction(X[11:])
        low, high = forecast.conf_int(obs=True, alpha=0.2)[0]
        errors.append(abs(outcome - forecast.predicted_mean[0]))
        held.append(low <= outcome <= high)
        widths.append(high - low)
        misses.append(abs(outcome - np.clip(outcome, low, high)))
        drift.append(abs(outcome - known[-1] - 2 * (known[-1] - known[0]) / 9))
    scores = tl.backtest(YEARS, window=10, horizon=2, probability=0.8)
    assert list(scores.index) == list(tl.compare_trends(YEARS).table().index)
    width, score = np.mean(widths), np.mean(widths) + 10 * np.mean(misses)
    assert list(scores.loc["Least squares"]) == approx(
        [24, np.mean(errors), np.mean(held), width, score]
    )
    assert scores.loc["Random drift", "error"] == approx(np.mean(drift))
    for column in ("coverage", "width", "score"):
        assert list(scores.index[scores[column].isna()]) == ["Cook", "LAD"]


class LastValue:
    """A user's own method, whose limits are 5% either way."""

    def __init__(self, series):
        self.last = series.iloc[-1]
        series.iloc[:] = 1  # which must not reach the next window

    def predict(self, time):
        return self.last

    def prediction_interval(self, time, probability):
        return self.last / 1.05, self.last * 1.05


def test_own_methods_replace_the_five():
    methods = {"Last": LastValue, "Line": tl.ols_line, "Drift": tl.random_drift}
    scores = tl.backtest(YEARS, window=10, methods=methods)
    rises, reach = np.abs(np.diff(np.log(YEARS)))[9:], np.log(1.05)
    score = 2 * reach + 20 * np.maximum(rises - reach, 0).mean()
    expected = [25, rises.mean(), np.mean(rises <= reach), 2 * reach, score]
    assert list(scores.index) == list(methods)
    assert list(scores.loc["Last"]) == approx(expected)
    assert scores.loc["Line"].isna().tolist() == [False, False, True, True, True]
    usual = tl.backtest(YEARS, window=10).loc["Random drift"]
    assert list(scores.loc["Drift"]) == approx(list(usual))


@pytest.mark.parametrize("y", [MONTHS[:20], YEARS[:20], list(YEARS[:20])])
def test_a_method_gets_its_window_with_the_times(y):
    seen = []
    tl.backtest(
        y, window=5, methods={"Spy": lambda s: seen.append(s) or tl.loglinear(s)}
    )
    whole = y if isinstance(y, pd.Series) else pd.Series(y, range(1, 21))
    assert seen[1].to_dict() == whole.iloc[1:6].to_dict()


def test_a_method_that_never_fits_says_why():
    with pytest.warns(UserWarning, match="Joint made no forecast.* at least 4"):
        scores = tl.backtest(YEARS, window=3, methods={"Joint": tl.drift_with_error})
    assert scores.loc["Joint", "forecasts"] == 0


def test_a_limit_below_zero_is_infinitely_wide_in_logs():
    methods = {"Values": lambda s: tl.random_drift(s, log=False)}
    scores = tl.backtest([9, 1, 8, 1, 7], window=4, methods=methods).loc["Values"]
    assert list(scores[["coverage", "width", "score"]]) == [1, np.inf, np.inf]


@pytest.mark.parametrize(
    "index",
    [
        pd.period_range("2020Q2", periods=16, freq="Q"),
        pd.date_range("2020", periods=16, freq="QE"),
        2020 + np.arange(16) / 4,
    ],
)
def test_every_method_forecasts_exact_seasons(index):
    y = pd.Series(1.01 ** np.arange(16) * np.tile([1, 1.3, 0.8, 1.1], 4), index)
    for methods in (None, {"Wandering": tl.wandering_trend}):
        scores = tl.backtest(y, window=8, horizon=0.5, seasonal=True, methods=methods)
        assert (scores["forecasts"] == 7).all() and scores["error"].max() < 1e-10


def test_seasons_come_from_the_window_alone():
    y = MONTHS[:38]
    methods = {"Own": tl.wandering_trend, "Borrowed": tl.random_drift}
    made = rolling_forecasts(y, 30, 0.5, 0.9, methods, seasonal=True)
    past, when = y[:30], y.index[35]
    own = tl.wandering_trend(past, seasonal=True)
    assert made["Own"][0][3:] == approx(own.prediction_interval(when))
    factors = tl.loglinear(past, seasonal=True).seasonal_factors
    walk = tl.random_drift(past / factors[past.index.month - 1])
    assert made["Borrowed"][0].value == approx(walk.predict(when) * factors[11])


@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.integers(6, 10), st.floats(0.2, 5))
def test_no_forecast_sees_beyond_its_window(cut, factor):
    y = YEARS.to_numpy()[:12]
    changed = np.r_[y[:cut], y[cut:] * factor]
    before, after = (rolling_forecasts(v, 6, 2, 0.9) for v in (y, changed))
    for method in before:
        for old, new in zip(before[method], after[method], strict=True):
            if old.time - 2 <= cut:
                assert new[2:] == approx(old[2:], nan_ok=True, rel=0, abs=0)


@pytest.mark.parametrize(
    ("index", "horizon", "count"),
    [
        (pd.period_range("2020Q1", periods=16, freq="Q"), 1, 7),
        (pd.date_range("2020", periods=16, freq="ME"), 0.5, 5),
        (pd.date_range("2020", periods=16, freq="13W"), 1, 7),
        (pd.date_range("2020", periods=16, freq="W"), 1 / 12, 7),
    ],
)
def test_the_horizon_counts_in_years(index, horizon, count):
    y = pd.Series(1.01 ** np.arange(16), index)[::-1]
    scores = tl.backtest(y, window=6, horizon=horizon)
    assert (scores["forecasts"] == count).all()
    assert scores["error"].max() < 1e-10
    assert (scores["coverage"].dropna() == 1).all()


def test_daily_values_have_an_outcome_two_years_on():
    y = pd.Series(1.001 ** np.arange(740), pd.date_range("2020", periods=740))
    assert (tl.backtest(y, window=6, horizon=2)["forecasts"] == 5).all()


def test_a_gap_is_not_closed():
    scores = tl.backtest(YEARS.loc[:2001].drop(1996), window=4)
    assert scores.loc["Least squares", "forecasts"] == 6  # 1994-95 and 1998-2001
    assert scores.loc["Drift with error", "forecasts"] == 3  # 1994-95 and 2001


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        (YEARS, {"window": 2}, "at least 3"),
        (YEARS, {"window": 35}, "at least 36 points"),
        (YEARS, {"window": 30, "horizon": 6}, "no outcome to score"),
        (YEARS, {"window": 10, "horizon": 0.5}, "whole number of steps"),
        (YEARS, {"window": 10, "horizon": 1.4}, "whole number of steps"),
        (YEARS, {"window": 10, "horizon": 0}, "above 0"),
        (YEARS, {"window": 10, "probability": 90}, "Write 90% as"),
        (YEARS, {"window": 10, "seasonal": True}, "Seasons need"),
        (MONTHS, {"window": 12, "seasonal": True}, "seasons, window .* at least 14"),
        (YEARS, {"window": 10, "methods": [tl.loglinear]}, "must name functions"),
        (YEARS, {"window": 10, "methods": {"Line": "ols"}}, "must name functions"),
        ([1, 2, 0, 4, 5], {"window": 3}, "y is 0 at position 3"),
    ],
)
def test_refusals(y, options, message):
    with pytest.raises(ValueError, match=message):
        tl.backtest(y, **options)


def test_a_method_that_returns_a_number_is_told_what_to_return():
    with pytest.warns(UserWarning, match=r"Last made no forecast.*predict\(time\)"):
        table = tl.backtest(
            YEARS, window=10, horizon=1, methods={"Last": lambda known: known.iloc[-1]}
        )
    assert table.loc["Last", "forecasts"] == 0


def test_limits_given_high_first_earn_no_negative_width():
    class Reversed:
        def __init__(self, known):
            self.predict = lambda time: known.iloc[-1]

        def prediction_interval(self, time, probability):
            return 1000, 1

    row = tl.backtest(YEARS, window=10, horizon=1, methods={"Own": Reversed}).loc["Own"]
    assert (row["coverage"], row["width"]) == (1, approx(np.log(1000)))
