"""The planted feature can be told, and every sound selection earns the marks."""

from collections import Counter

import numpy as np
import pytest

import trendlib as tl
from tests.practice.reading import problems, row
from tests.practice.solvers_premiums import quarterly_costs, rival_models

TIMES = np.arange(16) / 4


def exhibits():
    for problem in problems("select_and_justify"):
        models = rival_models(problem.question)
        yield problem, min(models, key=models.get), quarterly_costs(problem.question)


def test_each_feature_is_planted_about_as_often():
    counts = Counter(feature for _, feature, _ in exhibits())
    assert len(counts) == 5
    assert min(counts.values()) > 25


def by_eye(costs):
    """A rule for a pencil: count the jumps, and then compare two years' growth."""
    steps = np.diff(np.log(costs))
    ups, downs = (steps > 0.07).sum(), (steps < -0.05).sum()
    if ups:
        return "A season" if ups > 1 else "An outlier" if downs else "A shock"
    bent = abs(steps[:4].sum() - steps[-4:].sum()) > 0.035
    return "A change of trend" if bent else "None"


def test_the_feature_can_be_told_without_a_computer():
    for problem, _, costs in exhibits():
        assert problem.check([by_eye(costs), problem.answer]).correct, problem.seed


def sound_selections(feature, y):
    steps, years = np.diff(np.log(y)), y.reshape(4, 4).sum(axis=1)
    jump = int(np.argmax(steps)) + 1
    if feature == "An outlier":
        kept = np.arange(16) != jump
        yield tl.loglinear(y[kept], TIMES[kept]).trend
        yield tl.loglinear(y, TIMES, method="lad").trend
    elif feature == "A shock":
        longer = slice(jump, None) if jump <= 8 else slice(jump)
        yield tl.loglinear(y[longer], TIMES[longer]).trend
    elif feature == "A change of trend":
        yield tl.loglinear(y[-8:], TIMES[-8:]).trend
        yield y[-1] / y[-5] - 1
    else:
        yield tl.loglinear(years).trend
        yield years[-1] / years[-2] - 1
        yield tl.loglinear(np.convolve(y, np.ones(4), "valid"), TIMES[3:]).trend


def test_other_sound_methods_select_a_trend_in_the_range():
    for problem, feature, costs in exhibits():
        for trend in sound_selections(feature, costs):
            assert problem.check([feature, trend]).correct, problem.seed


def test_the_printed_fits_are_right_and_only_a_feature_spoils_one():
    for problem, feature, costs in exhibits():
        fits = tl.trend_exhibit(costs, TIMES, points=[4, 8, 12, 16]).exponential
        assert row(problem.question, "Trend") == pytest.approx(fits, abs=0.00051)
        marks = [problem.check([feature, trend]).correct for trend in fits]
        assert all(marks) == (feature == "None"), problem.seed


def test_a_selection_follows_through_from_the_feature_that_was_named():
    followed = 0
    for problem, feature, costs in exhibits():
        every_change = np.mean(costs[4:] / costs[:-4] - 1)
        assert problem.check(["None", every_change]).parts[1], problem.seed
        assert not problem.check(["None", every_change + 0.2]).parts[1]
        if not problem.check([feature, every_change]):
            assert problem.check(["None", every_change]).points == 2
            assert problem.check(["", every_change]).points == 0
            followed += 1
    assert followed > 50
