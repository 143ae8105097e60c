import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from trendlib import trend_factor

trends = st.floats(-0.5, 0.5)
periods = st.floats(-10, 10)


def test_one_step_and_two():
    assert trend_factor(0.10, 2.5) == pytest.approx(1.269059, abs=5e-7)
    assert trend_factor([0.08, 0.02], [2, 1.5]) == pytest.approx(1.201566, abs=5e-7)


def test_any_numeric_type_gives_a_python_float():
    factor = trend_factor(pd.Series([1], dtype="uint8"), np.array([10], dtype="uint8"))
    assert type(factor) is float
    assert factor == 1024


@given(trends, periods, periods)
def test_splitting_a_period_at_one_trend_changes_nothing(trend, first, second):
    whole = trend_factor(trend, first + second)
    assert trend_factor([trend, trend], [first, second]) == pytest.approx(whole)


@given(trends, periods)
def test_a_negative_period_undoes_the_trend(trend, years):
    assert trend_factor(trend, years) * trend_factor(trend, -years) == pytest.approx(1)


@pytest.mark.parametrize(
    ("trend", "years", "message"),
    [
        (-2, 1.5, "-0.02 for a fall of 2%"),
        ([0.1, -1], [1, 1], "in step 2"),
        ("5%", 1, "trend must be a finite number"),
        (0.05, np.nan, "years must be a finite number"),
        ([0.1, np.nan], [1, 1], "missing .* in step 2"),
        (0.05, [1, 2, 3], "one period for each step"),
        ([], [], "one period for each step"),
        (5, 2027, "too large"),
        ([5, 5], [300, 300], "too large"),
    ],
)
def test_refusals(trend, years, message):
    with pytest.raises(ValueError, match=message):
        trend_factor(trend, years)


def test_series_pair_by_label():
    trend = pd.Series({"past": 0.1, "future": 0})
    years = pd.Series({"future": 1, "past": 5})
    assert trend_factor(trend, years) == pytest.approx(1.61051)
    assert trend_factor(trend.to_frame(), years.to_frame()) == pytest.approx(1.61051)
    with pytest.raises(ValueError, match="trend and years have different labels"):
        trend_factor(trend, years.rename({"past": "then"}))


@pytest.mark.parametrize(
    "index",
    [[2022, 2023], ["AY2022", "AY2023"], pd.period_range("2022", "2023", freq="Y")],
)
def test_a_row_for_each_accident_year_is_told_that_a_list_means_steps(index):
    with pytest.warns(UserWarning, match="a list means steps"):
        factor = trend_factor(pd.Series(0.1, index), pd.Series([3, 2], index))
    assert factor == pytest.approx(1.61051)
