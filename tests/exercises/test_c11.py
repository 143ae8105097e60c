"""Chapter 11's answers, by routes other than its solutions'."""

import numpy as np
from scipy.optimize import brentq

import trendlib as tl
from trendlib import practice


def balancing_change(costs, premium, share):
    """The change at which premium, less its `share`, just pays the costs."""
    return brentq(
        lambda up: premium * (1 + up) * (1 - share) - costs, -1, 9, xtol=1e-14
    )


def test_a_layer_is_the_difference_of_two_limits():
    def trend_in_layer(claims, trend, bottom, top):
        now, later = (
            sum(min(size, top) - min(size, bottom) for size in sizes)
            for sizes in (claims, claims * (1 + trend))
        )
        return (later - now) / now

    assert practice.check("trend_in_layer", trend_in_layer)


def test_the_indicated_change_balances_the_books():
    def indicated_change(losses, premium, lae, fixed, variable, profit):
        costs = sum(losses) * (1 + lae) + fixed * sum(premium)
        return balancing_change(costs, sum(premium), variable + profit)

    assert practice.check("indicated_change", indicated_change)


def test_earned_and_written():
    periods = (
        tl.trend_period(2024, "2027-04-01", basis=basis, policy_months=6)
        for basis in ("earned", "written")
    )
    assert practice.check("earned_and_written", [1.02**p.years for p in periods])


def test_project_the_premium():
    ahead = tl.trend_period(2024, "2027-01-01", basis="earned").split("2026-01-01")[1]
    millions = 5000 * 680 * 1.03**ahead / 1e6
    assert practice.check("project_the_premium", [millions / 3 / 1.05, millions])


def test_payroll_loss_ratio():
    losses, premium = 66 * 0.99**3 * 1.07**3, 100 * 1.035**3
    assert practice.check("payroll_loss_ratio", losses / premium)


def test_three_repairs():
    repairs = np.array([480, 800, 2000])
    now, later = (sizes[sizes > 500] - 500 for sizes in (repairs, 1.1 * repairs))
    trends = [measure(later) / measure(now) - 1 for measure in (sum, len, np.mean)]
    assert practice.check("three_repairs", trends)


def test_layer_with_two_ends():
    trends = [tl.layer_trend([c], 0.1, deductible=100, limit=200) for c in (120, 195)]
    assert practice.check("layer_with_two_ends", trends)


def test_fixed_or_variable():
    right = balancing_change(540 * 1.12 + 72, 800, 0.22)
    wrong = balancing_change(540 * 1.12, 800, 0.22 + 72 / 800)
    assert practice.check("fixed_or_variable", [right, wrong])


def test_late_rate_change():
    losses, premium = 70 * 1.08 * 1.05**2, 100 * 1.05 * 1.02**2
    complement, own = (
        balancing_change(losses, premium, 0.3),
        balancing_change(77, 100, 0.3),
    )
    weighted = np.average([own, complement], weights=[60, 40])
    assert practice.check("late_rate_change", [complement, weighted])
