"""What chapter 1 concludes, tried on more than its own example."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trendlib as tl

quick = settings(max_examples=60, derandomize=True, deadline=None)
samples = st.lists(st.integers(-50, 50), min_size=1, max_size=12).map(np.array)
centres = st.integers(-120, 120).map(lambda halves: halves / 2)


@quick
@given(samples, centres)
def test_the_short_cut_holds_about_any_centre_from_either_side(x, c):
    direct, n = np.abs(x - c).mean(), len(x)
    assert 2 / n * (x[x > c] - c).sum() + c - x.mean() == pytest.approx(direct)
    assert 2 / n * (c - x[x < c]).sum() + x.mean() - c == pytest.approx(direct)
    excess = (x - x.mean()).clip(0).sum()
    assert tl.mean_abs_deviation(x) == pytest.approx(2 * excess / n)


@quick
@given(samples, centres)
def test_the_median_minimises_distances_and_the_mean_their_squares(x, c):
    assert tl.mean_abs_deviation(x, center="median") <= np.abs(x - c).mean() + 1e-12
    assert x.var() <= ((x - c) ** 2).mean() + 1e-9


def growth(usual, shift):
    odd = np.append(usual[:-1], usual[-1] + shift)
    by_mad = tl.mean_abs_deviation(odd) / tl.mean_abs_deviation(usual)
    return odd.std() / usual.std(), by_mad


@pytest.mark.parametrize("n", [30, 100, 1000])
@pytest.mark.parametrize("kind", ["normal", "laplace", "exponential", "uniform"])
def test_in_a_large_sample_a_far_value_inflates_the_mean_deviation_less(n, kind):
    for usual in getattr(np.random.default_rng(n), kind)(size=(20, n)):
        for spreads in (-100, 10, 100):
            by_s, by_mad = growth(usual, spreads * usual.std())
            assert 1 < by_mad < by_s
        assert min(growth(usual, 1e9)) > 1e5


def test_a_larger_outlier_already_in_the_sample_can_reverse_that():
    usual = np.random.default_rng(0).normal(size=100)
    usual[0] = 100
    by_s, by_mad = growth(usual, 30)
    assert by_mad > by_s


def test_on_farnums_six_values_both_grow_alike():
    factors = growth(np.array(tl.papers.farnum.EXAMPLE), 24)
    assert factors == pytest.approx((3.44, 3.44), abs=0.005)


@pytest.mark.parametrize("n", [6, 30, 1000])
def test_one_value_among_equals_gives_each_measure_its_stated_size(n):
    x = np.append(np.full(n - 1, 7), 7 + 24)
    assert x.std(ddof=1) == pytest.approx(24 / np.sqrt(n))
    assert tl.mean_abs_deviation(x) == pytest.approx(2 * 24 / n, rel=1.001 / n)


@quick
@given(samples, st.sampled_from([0, 1000, 10**6]))
def test_formula_5_holds_at_any_level_and_6_is_out_by_its_last_term(spread, level):
    x = spread + level
    m, n = np.median(x), len(x)
    by_6 = 2 / n * x[x > m].sum() - x.mean()
    error = tl.mean_abs_deviation(x, center="median") - by_6
    assert error == pytest.approx(m / n * (n - 2 * (x > m).sum()), abs=1e-6)


@pytest.mark.parametrize("level", [1e8, 1e9, 1e10])
def test_formula_1_fails_on_a_computer_far_from_zero(level):
    x = level + np.tile([-0.1, 0.1], 500)
    by_1 = ((x**2).sum() - x.sum() ** 2 / len(x)) / len(x)
    assert x.var() == pytest.approx(0.01, rel=1e-3)
    assert by_1 != pytest.approx(0.01, rel=0.5)


def test_once_the_outlier_no_longer_dominates_both_measures_dilute_it_alike():
    large, larger = (
        np.array(growth(np.tile(tl.papers.farnum.EXAMPLE, repeats), 24)) - 1
        for repeats in (170, 1700)
    )
    assert large / larger == pytest.approx([10, 10], rel=0.03)
