"""Chapter 4's answers, by routes other than its solutions'."""

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.stats import linregress, sem

import trendlib as tl
from tests.methods.drift_oracle import walk_covariance
from trendlib import practice


def least_error(own, other, shared=0):
    return minimize_scalar(
        lambda z: z**2 * own + (1 - z) ** 2 * other + 2 * z * (1 - z) * shared
    ).x


def successive_weights(k):
    weights = np.polyfit(range(k), np.eye(k), 1)[0]
    return np.append(weights, 0), np.append(0, weights)


def test_the_standard_error_agrees_with_scipy():
    assert practice.check(
        "slope_standard_error",
        lambda logs: linregress(range(len(logs)), logs).stderr if np.ptp(logs) else 0,
    )


def test_trend_to_file():
    z = tl.limited_fluctuation_credibility(0.06, 0.004)
    assert practice.check("trend_to_file", [z, np.expm1(z * 0.06 + (1 - z) * 0.04)])


def test_falling_frequency():
    changes = [-0.05, -0.02, -0.06, -0.03]
    z = tl.limited_fluctuation_credibility(np.mean(changes), sem(changes))
    assert practice.check("falling_frequency", [sem(changes), z])


def test_against_countrywide():
    z = least_error(0.02**2, 0.01**2 + 0.03**2)
    trend = np.expm1(z * 0.07 + (1 - z) * 0.04)
    assert practice.check("against_countrywide", [z, trend])


def test_five_year_update():
    old, new = 0.03 * np.array(successive_weights(5))
    z = least_error(new @ new, old @ old + 0.01**2, old @ new)
    assert practice.check("five_year_update", z)


def test_fixed_tolerance():
    zs = [
        tl.limited_fluctuation_credibility(b, s, tolerance=0.005 / b)
        for b, s in [(0.001, 0.002), (0.2, 0.02)]
    ]
    assert practice.check("fixed_tolerance", zs)


def test_update_under_drift():
    (old, new), walk = successive_weights(10), walk_covariance(11)
    correlation = (old @ walk @ new) / (old @ walk @ old)
    assert practice.check("update_under_drift", [correlation, "less"])
