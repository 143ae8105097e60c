"""Chapter 12's keys, by the library."""

import numpy as np
from scipy import stats

import trendlib as tl
from trendlib.practice import check
from trendlib.reports.backtest import Forecast


def test_three_forecasts():
    likelihoods = [0.012, 0.020, 0.008]
    chance = np.average([0.01, 0.04, 0.2], weights=likelihoods)
    forecast = np.average([40, 44, 52], weights=likelihoods)
    side = "above" if chance > 0.05 else "below"
    assert check("average_three_forecasts", [forecast, chance, side])


def test_a_drifts_interval():
    fit = tl.random_drift([0, 4, 5, 11, 13, 20], log=False)
    high = fit.prediction_interval(8)[1]
    error = (high - fit.predict(8)) / stats.t.ppf(0.95, 4)
    assert check("drift_interval_by_hand", [fit.predict(8), error, high])


def test_error_against_drift():
    y = [0, 6, 6, 12]
    error, drift = tl.wandering_trend(y, log=False).model_weights().loc[[0, 1], 0]
    sigma2 = tl.ols_line(y).objective / 2
    assert check("weigh_error_against_drift", [2 * sigma2, error / (error + drift)])


def test_two_actuaries():
    a, b = (
        np.mean(
            [Forecast(0, *np.exp([y, y, *limits])).score(0.9) for y in (3, 5, 8, 4)]
        )
        for limits in ((2, 6), (0, 9))
    )
    assert check("score_two_actuaries", [a, b, "A" if a < b else "B"])
