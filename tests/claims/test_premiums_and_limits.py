"""What chapter 11 concludes, tried on books that are built policy by policy."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import trendlib as tl
from trendlib.explore import premiums, ratemaking

WRITTEN = 2020 + (np.arange(1200) + 0.5) / 120  # ten policies a month
NEW = (WRITTEN > 2026.75) & (WRITTEN < 2027.75)
each_term = pytest.mark.parametrize("term", [3, 6, 12, 24])


def earned_in_2023(amounts, term):
    ends = np.clip([WRITTEN, WRITTEN + term / 12], 2023, 2024)
    return np.average(amounts, weights=ends[1] - ends[0])


def period(term, basis="earned"):
    return tl.trend_period(2023, "2026-10-01", basis=basis, policy_months=term)


@pytest.mark.parametrize("change", [-0.1, 0.05, 0.2])
def test_a_fit_to_premium_as_charged_takes_in_the_rate_change(change):
    t = np.arange(16) / 4
    charged = 1.03**t * (1 + change) ** (t >= 2)
    assert (tl.loglinear(charged, t).trend - 0.03) / change > 0.3


@each_term
@pytest.mark.parametrize("trend", [-0.04, 0.03, 0.06])
def test_one_step_between_written_dates_finds_the_future_premium(term, trend):
    premium = (1 + trend) ** (WRITTEN - 2023)
    pasts = {
        "earned": earned_in_2023(premium, term),
        "written": premium[WRITTEN // 1 == 2023].mean(),
    }
    for basis, past in pasts.items():
        factor = tl.trend_factor(trend, period(term, basis).years)
        assert past * factor == pytest.approx(premium[NEW].mean(), rel=0.001)
    assert period(term).years == period(term, "accident").years


@each_term
@pytest.mark.parametrize("future", [-0.03, 0.02, 0.06])
def test_two_steps_need_written_dates_whatever_the_past_did(term, future):
    premium = (1 + future) ** (WRITTEN - 2025.75)
    premium[WRITTEN < 2025.75] = np.random.default_rng(term).uniform(0.7, 1, 690)
    latest = premium[(WRITTEN > 2025.75) & (WRITTEN < 2026)].mean()
    right, slip = (
        period(term, b).split("2025-11-15")[1] for b in ("earned", "accident")
    )
    projected = latest * tl.trend_factor(future, right)
    assert projected == pytest.approx(premium[NEW].mean(), rel=0.001)
    assert slip - right == term / 24


@each_term
@pytest.mark.parametrize(("losses", "income"), [(0.06, 0.02), (0.01, 0.04)])
def test_the_loss_ratio_moves_at_the_net_trend(term, losses, income):
    year = (np.arange(120) + 0.5) / 120
    premium = (1 + income) ** (WRITTEN - 2023)
    accidents = np.add.outer(WRITTEN[NEW] - 2023, year * term / 12)
    past = np.mean((1 + losses) ** year) / earned_in_2023(premium, term)
    future = np.mean((1 + losses) ** accidents) / premium[NEW].mean()
    net = (1 + losses) / (1 + income) - 1
    factor = tl.trend_factor(net, period(term).years)
    assert past * factor == pytest.approx(future, rel=0.001)


@given(
    st.lists(st.integers(1, 1000), min_size=1, max_size=20),
    st.integers(1, 999),
    st.integers(-90, 100).filter(bool),
)
def test_a_limit_damps_a_trend_and_an_excess_layer_magnifies_it(claims, cut, points):
    assume(max(claims) > cut)
    trend = points / 100
    assert 0 <= tl.layer_trend(claims, trend, limit=cut) / trend < 1
    assert tl.layer_trend(claims, trend, deductible=cut) / trend > 1


def test_a_layer_with_two_ends_can_go_either_way():
    low, high = (
        tl.layer_trend([c], 0.1, deductible=100, limit=200) for c in (120, 195)
    )
    assert high < 0.1 < low


@pytest.mark.parametrize("count", [7, 15, 23])
@pytest.mark.parametrize("size", [1.5e6, 1e7])
@pytest.mark.parametrize("at", [0, -2, -1])
def test_capping_and_lad_weaken_a_claims_pull_but_leave_it_unpaid(count, size, at):
    t = np.arange(count) / 4
    errors = np.random.default_rng(count).normal(0, 0.03, (200, count))
    ordinary, hit = 6e6 * np.exp(0.06 * t + errors), np.arange(count) == at % count

    def pull(claim, method):
        logs = np.log(ordinary + claim * hit)
        return 4 * tl.batch_slopes(logs, method).mean() - 0.06

    assert abs(pull(250_000, "ols")) < abs(pull(size, "ols")) / 3
    assert abs(pull(size, "lad")) < abs(pull(size, "ols")) / 2
    actual = ordinary[:20] + size * hit
    fitted = [tl.loglinear(y, t, method="lad").fitted for y in actual]
    assert np.mean(actual.sum(axis=1) - np.sum(fitted, axis=1)) > size / 2


def test_no_lad_slope_in_the_chapters_table_is_tied():
    book = ratemaking.motor_book()
    severity = book.losses / book.claims
    assert all(tl.loglinear(severity.tail(n), method="lad").unique for n in (7, 15, 23))


@pytest.mark.parametrize("taken", [0, 0.04, 0.1])
@pytest.mark.parametrize("delay", [0, 0.25, 0.5])
def test_present_rates_are_adequate_only_if_trended_from_the_target_date(taken, delay):
    def loss_ratio(start):
        """On a year of policies from `start`, at the rates before the last review."""
        t = WRITTEN[abs(WRITTEN - start - 0.5) < 0.5] - 2024
        return np.mean(350 * 1.05 ** (t + 0.5)) / np.mean(500 * 1.02**t)

    shortfall = loss_ratio(2024.75) / 0.65 / (1 + taken)
    needed = loss_ratio(2026.75) / (1 + taken) / 0.65
    net = 1.05 / 1.02
    assert shortfall * net**2 == pytest.approx(needed)
    assert (shortfall * net ** (2 - delay) < needed - 0.005) == (delay > 0)


def test_the_complement_in_dollars_differs_by_the_premiums_faster_growth():
    average = premiums.average_premium().on_level["2024Q4":"2025Q3"].mean()
    dollars = average * 1.07 / 1.04 * 1.038**2
    assert (average, round(dollars)) == (491.25, 545)
    assert round(dollars / 513.80, 3) == 1.060
    assert round(dollars / (average * 1.02**2), 3) == 1.065


@given(st.integers(30, 120), st.integers(1, 20), st.integers(0, 35))
def test_treating_fixed_expenses_as_variable_exaggerates_a_change(losses, fixed, share):
    premium = 100
    for _ in range(60):
        premium = losses + fixed + premium * share / 100
    change = (losses + fixed) / (100 - share) - 1
    assert premium / 100 - 1 == pytest.approx(change, abs=1e-9)
    assume(losses + fixed + share != 100)
    assert (losses / (100 - fixed - share) - 1) / change > 1


def test_the_excess_trend_peaks_with_the_claim_at_the_limit():
    explorer = premiums.across_the_limit()
    shown = {
        size: float(explorer.at(size=size).readout["Excess layer"].split("+")[1][:-1])
        for size in explorer.controls[0].values
    }
    assert max(shown, key=shown.get) == 100
    assert [shown[size] for size in (60, 90, 100, 200)] == [20, 20, 30, 20]
