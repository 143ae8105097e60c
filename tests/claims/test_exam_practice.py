"""What chapter 7 concludes, tried beyond its own example."""

from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress, sem

import trendlib as tl
from trendlib.explore import ratemaking

positive = st.lists(st.floats(0.01, 1e4), min_size=8, max_size=8).map(np.array)
TIMES = np.array([0, 0.25, 0.5, 1, 1.25, 2, 2.25, 4])


@given(positive)
def test_the_annual_slope_is_four_times_the_quarterly(y):
    dated = pd.Series(y, pd.period_range("2020Q1", periods=8, freq="Q"))
    quarterly = np.polyfit(np.arange(8), np.log(y), 1)[0]
    assert tl.loglinear(dated).slope == pytest.approx(4 * quarterly, abs=1e-9)


def gap_in_the_product(frequency, severity, method):
    f, s, both = (
        tl.loglinear(y, TIMES, method=method).slope
        for y in (frequency, severity, frequency * severity)
    )
    return abs(f + s - both)


@given(positive, positive)
def test_least_squares_trends_multiply(frequency, severity):
    assert gap_in_the_product(frequency, severity, "ols") < 1e-9


def test_lad_trends_need_not():
    pairs = np.random.default_rng(0).lognormal(0, 0.1, (10, 2, 8))
    assert max(gap_in_the_product(*pair, "lad") for pair in pairs) > 0.01


def year_totals(quarters):
    return np.lib.stride_tricks.sliding_window_view(quarters, 4, axis=-1).sum(axis=-1)


@pytest.mark.parametrize("slope", [-0.1, 0, 0.06, 0.2])
def test_a_season_drops_out_of_year_ending_points(slope):
    t = np.arange(23) / 4
    y = np.exp(slope * t) * np.resize([1.2, 0.9, 0.9, 1], 23)
    assert tl.loglinear(year_totals(y), t[3:]).slope == pytest.approx(slope, abs=0.001)


def test_lad_resists_a_claim_in_one_quarter_but_not_in_four_year_ending_points():
    t = np.arange(15) / 4
    y = np.exp(0.06 * t + np.random.default_rng(1).normal(0, 0.02, (300, 15)))
    hit = y + 0.3 * (np.arange(15) == 11)

    def pull(change, method):
        after, before = (tl.batch_slopes(np.log(change(v)), method) for v in (hit, y))
        return np.mean(after - before)

    assert pull(np.array, "lad") < 0.3 * pull(np.array, "ols")
    assert pull(year_totals, "lad") > 0.8 * pull(year_totals, "ols") > 0


@pytest.mark.parametrize("at", [8, 10, 12])
def test_a_fit_across_a_step_reads_it_as_a_slope(at):
    y = 100 * 1.4 ** (np.arange(20) >= at)
    trends = tl.trend_exhibit(y, np.arange(20) / 4, points=[8, 20]).exponential
    assert trends[8] == pytest.approx(0) and trends[20] > 0.1


@pytest.mark.parametrize("basis", ["accident", "policy"])
@pytest.mark.parametrize("term", [6, 12])
def test_two_steps_meet_at_the_middle_of_the_latest_point(basis, term):
    def cost(t):
        return np.where(t < 2025.5, 1.08, 1.02) ** (t - 2025.5)

    year = (np.arange(120) + 0.5) / 120
    policies = np.add.outer(year, year * term / 12)
    past = 2023 + (policies if basis == "policy" else year)
    period = tl.trend_period(2023, "2026-10-01", basis=basis, policy_months=term)
    factor = tl.trend_factor([0.08, 0.02], period.split("2025-07-01"))
    truth = cost(2026.75 + policies).mean() / cost(past).mean()
    assert factor == pytest.approx(truth, rel=0.001)


def understatement(points, *, noise=0.03, drift=False, overlap=True):
    """The spread of simulated slopes, over their average standard error."""
    t = np.arange(points + 3) / 4
    errors = np.random.default_rng(points).normal(0, noise, (4000, len(t)))
    y = np.exp(0.06 * t + (errors.cumsum(axis=1) if drift else errors))
    y, t = (year_totals(y), t[3:]) if overlap else (y, t)
    (slopes, _), covariance = np.polyfit(t, np.log(y).T, 1, cov=True)
    return slopes.std() / np.sqrt(covariance[0, 0]).mean()


@pytest.mark.parametrize("noise", [0.005, 0.1])
@pytest.mark.parametrize(
    ("points", "factor"), [(4, 2.3), (8, 2.5), (12, 2.3), (20, 2.2), (200, 2)]
)
def test_overlap_understates_the_error_of_independent_quarters(points, factor, noise):
    assert understatement(points, noise=noise) == pytest.approx(factor, abs=0.12)
    assert understatement(points, overlap=False) == pytest.approx(1, abs=0.08)


@pytest.mark.parametrize("noise", [0.005, 0.03])
def test_under_drift_single_quarters_understate_it_too(noise):
    drifting = {"noise": noise, "drift": True}
    assert round(understatement(20, **drifting)) == 7
    assert round(understatement(20, overlap=False, **drifting)) == 6


@pytest.mark.parametrize("waits", [[0], [2], [0.5, 1, 7]])
@pytest.mark.parametrize("trend", [-0.03, 0.05, 0.2])
def test_developed_losses_need_the_whole_trend_period(waits, trend):
    period = tl.trend_period(2023, "2026-10-01")
    past, future = (
        sum((1 + trend) ** (accident + wait) for wait in waits)
        for accident in (0.5, 4.75)
    )
    assert past * tl.trend_factor(trend, period.years) == pytest.approx(future)


def test_the_explorer_shows_what_the_text_says():
    late = ratemaking.large_claim().at(quarter="2025Q1").readout.values()
    assert list(late) == [
        "Least squares +7.0%, LAD +6.0%",
        "Least squares +8.9%, LAD +8.7%",
    ]


def cleaned_book():
    book = ratemaking.motor_book()
    book.loc["2025Q3", "losses"] -= 1_500_000
    return book.groupby(book.index.year).sum()


def test_step_1_is_a_fitted_change_and_not_the_actual_one():
    years = cleaned_book()
    cost = years.losses / years.car_years
    assert cost[2025] / cost[2023] - 1 == pytest.approx(0.084, abs=0.0005)
    assert cost[2025] / cost[2023] < tl.trend_factor(0.05, 2) - 0.015


def test_frequency_is_less_credible_than_severity_and_is_blended_too():
    years, book = cleaned_book(), ratemaking.motor_book()
    yearly = linregress(years.index, np.log(years.claims / years.car_years))
    seasonal = tl.loglinear((book.claims / book.car_years).tail(23), seasonal=True)
    weights = [
        0.05 * abs(b) / (1.645 * s)
        for b, s in [(yearly.slope, yearly.stderr), (seasonal.slope, seasonal.slope_se)]
    ]
    assert np.round(weights, 2).tolist() == [0.20, 0.15]
    for Z in weights:
        future = 0.987**Z * 0.985 ** (1 - Z) * 1.064**0.51 * 1.043**0.49
        assert round(future, 3) == 1.038


def test_a_step_of_two_fifths_reads_as_the_trend_in_the_text():
    slope = linregress(np.arange(20) / 4, np.log([100] * 10 + [140] * 10)).slope
    assert round(np.expm1(slope), 3) == 0.106


def test_writing_a_sample_down_four_times_about_halves_its_standard_error():
    sample = np.random.default_rng(4).normal(size=23)
    assert sem(np.tile(sample, 4)) / sem(sample) == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize("answered", [0, 4, 5])
def test_the_notebooks_mock_exam_can_be_sat(answered):
    path = Path(__file__).parents[2] / "notebooks" / "07_exam_practice.ipynb"
    code = [c.source for c in nbformat.read(path, 4).cells if c.cell_type == "code"]
    first = next(i for i, source in enumerate(code) if "practice.exam(" in source)
    shown = []
    names = {"tl": tl, "Markdown": str, "display": shown.append}
    exec("\n".join(code[first : first + 2]), names)
    problems = names["mock"].problems
    for number, problem in enumerate(problems[:answered], 1):
        names["answers"][number] = problem.answer_text
    exec(code[first + 2], names)
    if answered:
        earned = sum(problem.points for problem in problems[:answered])
        assert f"{earned} out of {names['mock'].points}" in shown[-1]
    assert all((p.solution in shown) == bool(answered) for p in problems)
