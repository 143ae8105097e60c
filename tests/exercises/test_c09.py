"""Chapter 9's keys, by peers and the library."""

import numpy as np
import pandas as pd
import statsmodels.api as sm
from statsmodels.stats.stattools import durbin_watson

import trendlib as tl
from trendlib.practice import check


def test_the_pencil_answers():
    line = sm.OLS([10, 11, 16, 17, 21], sm.add_constant(range(1, 6))).fit()
    (ends,) = line.get_prediction([1, 7]).conf_int(obs=True, alpha=0.1)
    assert check("judging_prediction_interval", ends)
    assert check("judging_bowl", [durbin_watson([3, -1, -2, -2, -1, 3]), "fail"])
    cook = tl.cook_line([20, 23, 22, 27, 26, 31, 33])
    assert check("judging_sign_interval", cook.slope_interval())

    t = np.arange(-4, 4)
    costs = 500 * 1.04 ** (t / 4) * np.tile([1.1, 1, 0.92, 1], 2) * 1.15 ** (t >= 2)
    series = pd.Series(costs, pd.period_range("2023Q1", periods=8, freq="Q"))
    fit = tl.loglinear(series, seasonal=True, shifts=["2024Q3"])
    assert check("judging_factors", fit.predict("2026Q3"))


def test_peers_pass_the_code_exercises():
    def forecast_sd(residuals, ahead):
        n = len(residuals)
        line = sm.OLS(residuals, sm.add_constant(range(n))).fit()
        return line.get_prediction([1, n - 1 + ahead]).se_obs[0]

    assert check("line_forecast_sd", forecast_sd)
    assert check("durbin_watson", durbin_watson)
