"""Chapter 7's answers, by routes other than its solutions'."""

import numpy as np
from scipy.stats import linregress

import trendlib as tl
from trendlib import practice


def test_four_severities():
    y, t = np.array([2000, 2030, 2080, 2110]), np.arange(-3, 1) / 4
    line, curve = linregress(t, y), linregress(t, np.log(y))
    answers = [np.expm1(curve.slope), line.slope, line.slope / line.intercept]
    assert practice.check("four_severities", answers)


def test_logest_to_pure_premium():
    t = np.arange(12) / 4
    trend = tl.loglinear(1.015 ** np.arange(12) * 0.98**t, t).trend
    assert practice.check("logest_to_pure_premium", trend)


def test_accident_and_policy_year():
    periods = (
        tl.trend_period(2024, "2027-04-01", basis=basis, policy_months=6)
        for basis in ("accident", "policy")
    )
    factors = [tl.trend_factor(0.04, period.years) for period in periods]
    assert practice.check("accident_and_policy_year", factors)


def test_actual_then_forecast():
    ahead = tl.trend_period(2023, "2027-01-01", rate_months=24).split("2026-01-01")[1]
    assert practice.check("actual_then_forecast", [ahead, 500 * 1.03**ahead / 400])


def test_allow_for_overlap():
    claimed, Z = (
        tl.limited_fluctuation_credibility(0.05, 0.0014 * k) for k in (1, 2.2)
    )
    trend = np.exp(0.05) ** Z * 1.03 ** (1 - Z) - 1
    assert practice.check("allow_for_overlap", [claimed, Z, trend])


def test_blend_and_project():
    trend = np.interp(np.sqrt(390 / 1082), [0, 1], [0.03, 0.08])
    factor = tl.trend_factor(trend, tl.trend_period(2024, "2026-07-01").years)
    assert practice.check("blend_and_project", [trend, 1.8e6 * 1.2 * factor / 6000])


def test_the_overlap_fallacy():
    prices = dict(zip(range(2024, 2031), 1000 * np.cumprod([1.05] * 7), strict=True))
    assert practice.check("the_overlap_fallacy", prices[2027 + 3])
