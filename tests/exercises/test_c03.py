"""Chapter 3's answers, by routes other than its solutions'."""

import numpy as np
from pytest import approx

import trendlib as tl
from tests.methods.drift_oracle import walk_covariance
from trendlib import practice

LOGS = np.array([7.00, 7.06, 7.08, 7.17, 7.19])


def slope_weights(k):
    return np.polyfit(range(k), np.eye(k), 1)[0]


def best_last_level(logs, b, sigma2, delta2):
    """The last level and its variance, from all the logs at once."""
    age = np.arange(len(logs))[::-1]
    covariance = sigma2 * np.eye(len(logs)) + delta2 * np.minimum.outer(age, age)
    weights = np.linalg.solve(covariance, np.ones(len(logs)))
    return weights @ (logs + b * age) / weights.sum(), 1 / weights.sum()


def test_five_logs():
    slope = np.polyfit(range(5), LOGS, 1)[0]
    assert practice.check("five_logs", [slope, np.expm1(slope)])


def test_two_projections():
    line = np.polyval(np.polyfit(range(1, 6), LOGS, 1), 7)
    walk = tl.random_drift(np.exp(LOGS)).predict(7)
    assert practice.check("two_projections", [np.exp(line), walk])


def test_unsettled_years():
    gamma = np.array([0, 0, 0, 0.05, 0.10])
    weights = 1 / (0.05**2 + gamma**2)
    spread = np.linalg.norm(slope_weights(5) * gamma)
    assert practice.check("unsettled_years", [spread, weights[-1] / weights[0]])


def test_three_years_filtered():
    level, variance = best_last_level(np.array([0, 0.10, 0.09]), 0.05, 0.004, 0.002)
    assert practice.check("three_years_filtered", [level, variance, level + 0.05])


def test_the_recursion_agrees_with_using_all_the_logs_at_once():
    def all_at_once(logs, b, sigma2, delta2):
        ends = range(1, len(logs) + 1)
        return [best_last_level(logs[:end], b, sigma2, delta2)[0] for end in ends]

    assert all_at_once(np.array([0, 5]), 1, 1, 2) == approx([0, 4])
    assert practice.check("estimated_levels", all_at_once)


def test_the_other_functions_agree_with_numpy():
    assert practice.check("point_weights", slope_weights)
    assert practice.check(
        "loglinear_trend",
        lambda y: np.expm1(np.polyfit(range(len(y)), np.log(y), 1)[0]),
    )


def test_wrong_model_cost():
    line, ends = slope_weights(10), np.array([-1, *[0] * 8, 1]) / 9
    walk = walk_covariance(10)
    ratios = [(line @ walk @ line) / (ends @ walk @ ends), ends @ ends / (line @ line)]
    assert practice.check("wrong_model_cost", list(np.sqrt(ratios)))
