"""Times mean the same wherever they are typed, and a doubt is never passed over."""

import datetime as dt
import warnings
from io import StringIO

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import trendlib as tl
from trendlib._times import standard_time
from trendlib.explore.own_data.window import Window

QUARTERS = pd.period_range("2020Q1", periods=16, freq="Q")
FACTORS = np.array([1.2, 0.9, 1, 1 / 1.08])


def stepped(index):
    """5% a year, with a step of 20% at the ninth quarter."""
    k = np.arange(16)
    return pd.Series(100 * 1.05 ** (k / 4) * np.where(k >= 8, 1.2, 1), index)


def yearly():
    years = pd.period_range("2018", "2025", freq="Y")
    return tl.loglinear(pd.Series(100 * 1.08 ** (np.arange(8) + 0.5), years))


@pytest.mark.parametrize(
    ("text", "standard"),
    [
        ("Q1 2022", "2022Q1"),
        ("1Q22", "2022Q1"),
        ("Jul-Sep 2021", "2021Q3"),
        ("Jul 2022", "2022-07"),
        ("März 99", "1999-03"),
        ("2022M07", "2022-07"),
        ("202207", "2022-07"),
        ("2011-12", "2011-12"),
        ("FY2011-12", "2011"),
        ("2021/22", "2021"),
        ("31/03/2021", "2021-03-31"),
        ("3/31/21", "2021-03-31"),
        ("04/04/2021", "2021-04-04"),
        ("March 31, 2021 6:30 pm", "2021-03-31 6:30 PM"),
    ],
)
def test_spellings(text, standard):
    assert standard_time(text) == standard


@given(st.dates(dt.date(1700, 1, 1), dt.date(2200, 1, 1)))
@settings(max_examples=50, derandomize=True)
def test_a_typed_date_is_right_or_refused(date):
    assert standard_time(f"{date:%d %b %Y}") == str(date)
    for text in (f"{date:%d/%m/%Y}", f"{date:%m/%d/%Y}"):
        if date.month != date.day <= 12:
            with pytest.raises(ValueError, match="two ways"):
                standard_time(text)
        else:
            assert standard_time(text) == str(date)


@pytest.mark.parametrize(
    "index", [QUARTERS, QUARTERS.start_time, QUARTERS.end_time.normalize()]
)
def test_shifts_and_predict_take_the_readers_spellings(index):
    for text in ("Q1 2022", "1Q22", "Jan-Mar 2022", "2022 T1"):
        read = tl.read_series(StringIO(f"t,v\n{text},1"))
        assert read.index[0] == pd.Period("2022Q1")
        fit = tl.loglinear(stepped(index), shifts=[text])
        assert fit.trend == approx(0.05)
        assert fit.predict(text) == approx(100 * 1.05**2 * 1.2)
    for text, cause in [
        ("01/04/2020", "two ways"),
        ("21-03-22", "two ways"),
        ("2022-3", "quarter or a month"),
        ("March", "not a time"),
    ]:
        with pytest.raises(ValueError, match=cause):
            tl.loglinear(stepped(index), shifts=[text])
        with pytest.raises(ValueError, match=cause):
            fit.predict(text)


def test_a_short_year_is_in_the_century_of_the_series():
    months = pd.period_range("1920-01", periods=3, freq="M")
    assert tl.ols_line(pd.Series([1, 2, 3], months)).predict("Jan-21") == approx(13)


def test_financial_quarters_and_hours_keep_their_meaning():
    financial = pd.period_range("2021Q1", periods=3, freq="Q-MAR")
    assert tl.ols_line(pd.Series([1, 2, 3], financial)).predict("Q4 2021") == approx(4)
    hours = pd.date_range("2021-03-31", periods=3, freq="h")
    fit = tl.ols_line(pd.Series([0, 1, 2], hours))
    assert fit.predict(["2021-03-31T05:00", "31/03/2021 6:00"]) == approx([5, 6])


def test_a_date_inside_a_period_warns_with_the_time_that_is_right():
    with pytest.warns(UserWarning, match=r"give x = 2027\.25 for 2027-10-01"):
        whole = yearly().predict(tl.trend_period(2025, "2026-10-01").end)
    assert whole == approx(207.74, abs=0.005)
    assert yearly().predict(2027.25) == approx(211.78, abs=0.005)


@pytest.mark.parametrize(
    ("when", "time"),
    [("2027-01-01", 2026.5), ("2027Q4", 2027.375), (pd.Period("2027Q4"), 2027.375)],
)
def test_so_does_any_other_part_of_a_period(when, time):
    with pytest.warns(UserWarning, match=f"give x = {time} "):
        yearly().predict(when)


def test_a_whole_period_and_its_middle_raise_no_warning():
    months = pd.period_range("2020-01", periods=3, freq="M")
    with warnings.catch_warnings(action="error"):
        assert yearly().predict(["2027", "2027-07-01"]) == approx([100 * 1.08**9.5] * 2)
        fit = tl.ols_line(pd.Series([1, 2, 3], months))
        assert fit.predict(["2020-04-01", "2020-04-30"]) == approx([4, 4])
        for shift in ("2022", "2022-01-01", "2022-03-31"):
            assert tl.loglinear(stepped(QUARTERS), shifts=shift).trend == approx(0.05)


def test_a_shift_inside_a_period_says_which_period_it_took():
    with pytest.warns(UserWarning, match='"2022Q1" or "2022Q2"'):
        fit = tl.loglinear(stepped(QUARTERS), shifts=["2022-03-15"])
    assert fit.trend == approx(0.05)


@pytest.mark.parametrize("months", [1, 3])
@pytest.mark.parametrize("day", [1, 15, 28, 31])
def test_a_date_takes_the_factor_of_the_season_that_holds_it(months, day):
    periods = pd.period_range("2020", periods=36 // months, freq="MQ"[months > 1])
    ends = periods.end_time.normalize()
    index = ends if day == 31 else periods.start_time + pd.Timedelta(days=day - 1)
    factors = np.resize(FACTORS, 12 // months)
    fit = tl.loglinear(pd.Series(np.tile(factors, 3), index), seasonal=True)
    days = pd.date_range("2023-01-01", "2024-12-31")
    assert fit.predict(days) == approx(factors[(days.month - 1) // months])


def test_a_new_year_after_quarter_ends_is_in_the_first_quarter():
    values = 100 * 1.05 ** (np.arange(12) / 4) * np.tile(FACTORS, 3)
    index = pd.date_range("2020", periods=12, freq="QE")
    fit = tl.loglinear(pd.Series(values, index), seasonal=True)
    assert fit.predict("2023-01-01") == approx(120 * 1.05**2.75, rel=2e-4)


@pytest.mark.parametrize("text", ["1 Oct 2026", "Oct 2026", "Q4 2026", "2026-10-1"])
def test_trend_period_takes_the_same_spellings(text):
    period = tl.trend_period(2023, text)
    assert period.years == 4.25
    assert period.split("July 1, 2025") == (2.0, 2.25)
    with pytest.raises(ValueError, match="must be a date"):
        period.split("2025Q2")  # its start, or its middle?


@pytest.mark.parametrize("dated", [False, True])
def test_the_workbench_window_takes_them_too(dated):
    months = pd.period_range("2022-01", periods=12, freq="M")
    window = Window(lambda: None)
    window.offer(months.end_time.normalize() if dated else months)
    window.first.value, window.last.value = "Jul 2022", "Q3 2022"
    assert window.rows == slice(6, 9)
    window.first.value = "01/04/2022"
    assert window.rows == slice(6, 9)
    assert "unchanged" in window.message.value


def test_a_year_in_quotes_is_that_year_where_the_years_are_plain_numbers():
    y = pd.Series([100, 110, 121, 266.2, 292.82, 322.102], range(2018, 2024))
    fit = tl.loglinear(y, shifts=["2021"])
    assert fit.trend == pytest.approx(0.10)
    assert fit.predict("2024") == pytest.approx(354.3122)
    with pytest.raises(ValueError, match="without dates"):
        fit.predict("2024-07-01")
