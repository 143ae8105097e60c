"""What chapter 2 and the start page conclude, tried on more than their own examples."""

import itertools
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trendlib as tl

quick = settings(max_examples=60, derandomize=True, deadline=None)
each_length = pytest.mark.parametrize("n", [5, 8, 13, 24, 40])
scatters = st.lists(st.tuples(st.integers(0, 9), st.integers(0, 20)), max_size=8).map(
    lambda more: np.array([(0, 3), (5, 8), *more]).T
)
Y = np.array(tl.papers.cook.Y, dtype=float)


@quick
@given(scatters)
def test_cooks_range_is_the_best_through_the_mean_and_he_takes_its_middle(points):
    x, y = points
    dx, dy = (v.astype(object) - Fraction(int(v.sum()), len(v)) for v in (x, y))
    totals = {a: abs(dy - a * dx).sum() for a in dy[dx != 0] / dx[dx != 0]}
    best = [a for a, total in totals.items() if total == min(totals.values())]
    line = tl.cook_line(y, x, exact=True)
    assert line.slope_range == (min(best), max(best))
    assert line.slope == (min(best) + max(best)) / 2
    assert line.residuals.sum() == 0


@quick
@given(st.lists(st.tuples(st.integers(0, 20), st.integers(0, 20)), min_size=1))
def test_for_an_even_count_the_slope_per_period_is_twice_cooks_a(pairs):
    y = np.ravel(pairs)
    a = tl.cook_line(y, np.arange(1 - len(y), len(y), 2), exact=True).slope
    assert tl.cook_line(y, exact=True).slope == 2 * a


def simulate(n, share, spread=5):
    """Each method's slopes before and after an update, and which points were odd."""
    random = np.random.default_rng(n)
    odd = random.random((8000, n + 1)) < share
    noise = random.normal(size=odd.shape) * np.where(odd, spread, 1)
    cook, ols = (
        np.array([tl.batch_slopes(part, m) for part in (noise[:, :-1], noise[:, 1:])])
        for m in ("cook", "ols")
    )
    return cook, ols, odd


def variation(*noise):
    """The standard deviation of Cook's slope, over that of least squares."""
    cook, ols, _ = simulate(*noise)
    return cook[0].std() / ols[0].std()


@each_length
def test_cooks_slope_varies_less_with_wild_points_and_more_with_normal_noise(n):
    for share, spread in ((0.1, 5), (0.1, 50), (0.3, 10)):
        assert variation(n, share, spread) < 0.98
    assert variation(n, 0) > 1.04


def test_odd_points_that_are_mild_or_rare_do_not_pay_cooks_premium():
    assert variation(13, 0.1, 3) == pytest.approx(1, abs=0.03)
    assert variation(13, 0.1, 2) > 1.05
    assert variation(13, 0.01, 5) > 1.05


@each_length
def test_cooks_slope_lurches_less_only_when_an_odd_point_enters_or_leaves(n):
    cook, ols, odd = simulate(n, 0.1)
    by_cook, by_ols, ends = cook[1] - cook[0], ols[1] - ols[0], odd[:, 0] | odd[:, -1]
    assert by_cook[ends].std() < 0.95 * by_ols[ends].std()
    assert by_cook[~ends].std() > 1.04 * by_ols[~ends].std()
    cook, ols, _ = simulate(n, 0)
    assert (cook[1] - cook[0]).std() > 1.1 * (ols[1] - ols[0]).std()


def raised(y, where, by):
    moved = np.array(y, dtype=float)
    moved[where] += by
    return moved


@pytest.mark.parametrize("n", [5, 6, 7, 12, 13])
def test_one_end_point_takes_cook_anywhere_but_no_evenly_spaced_point_takes_lad(n):
    y = np.random.default_rng(n).normal(size=n)
    assert tl.cook_line(raised(y, -1, 1e9)).slope_range[0] > 1e6
    for i, sign in itertools.product(range(n), (-1, 1)):
        far, further = (tl.lad_line(raised(y, i, sign * by)) for by in (1e2, 1e6))
        assert further.slope_range == pytest.approx(far.slope_range, abs=1e-6)


@pytest.mark.parametrize("n", [3, 4])
def test_fewer_than_five_points_do_not_protect_lad(n):
    assert tl.lad_line(raised(np.zeros(n), -1, 1e6)).slope_range[1] > 1e5


@quick
@given(scatters, st.integers(-(10**6), 10**6))
def test_lad_passes_through_a_point_further_out_than_the_rest_together(points, value):
    x, y = points
    far = np.median(x) + np.abs(x - np.median(x)).sum() + 0.5
    line = tl.lad_line([*y, value], [*x, far], exact=True)
    assert line.residuals[-1] == 0


def test_it_takes_four_of_cooks_points_to_take_lad_anywhere():
    signs = np.array(list(itertools.product((-1e6, 1e6), repeat=3)))
    threes = itertools.combinations(range(13), 3)
    series = [raised(Y, list(where), by) for where in threes for by in signs]
    assert np.abs(tl.batch_slopes(series, "lad")).max() < 10
    four = raised(Y, [0, 1, 11, 12], [1e6, 1e6, -1e6, -1e6])
    assert tl.lad_line(four).slope_range[1] < -1e4


@pytest.mark.parametrize("fit", [tl.cook_line, tl.lad_line])
@pytest.mark.parametrize("n", [5, 8, 12, 13])
def test_ties_are_common_on_evenly_spaced_times(fit, n):
    sample = np.random.default_rng(n).normal(size=(200, n))
    assert np.mean([not fit(y).unique for y in sample]) > 0.08


@pytest.mark.parametrize("n", [6, 10, 14])
def test_lad_does_not_tie_where_the_times_cannot_balance(n):
    # The times total an odd number, and two equal halves would make it even.
    sample = np.random.default_rng(n).normal(size=(100, n))
    assert all(tl.lad_line(y).unique for y in sample)


def test_the_first_three_challenges_yield_to_the_moves_that_the_chapter_names():
    last, middle = raised(Y, -1, -25), raised(Y, 6, -25)
    assert tl.ols_line(last).slope < 0
    assert tl.lad_line(last).slope_range == pytest.approx((0.4, 0.5))
    assert tl.ols_line(middle).slope == pytest.approx(tl.ols_line(Y).slope)
    assert tl.cook_line(middle).slope_range[1] < 0.6


def test_state_4_ties_from_our_slope_to_the_one_that_r_prints():
    line = tl.lad_line(tl.data.hachemeister()[4])
    assert line.slope_range == pytest.approx((line.slope, 4 * 17.2))


def test_on_the_start_page_lad_stops_and_the_others_go_on():
    costs = tl.data.hachemeister()[1]
    ols, cook, lad = (
        [fit(costs + by * (np.arange(12) == 0)).slope for by in (0, 1000, 1500)]
        for fit in (tl.ols_line, tl.cook_line, tl.lad_line)
    )
    assert np.round(lad).tolist() == [212, 125, 125]
    assert (np.diff([ols, cook]) < -40).all()


def test_on_the_start_page_cooks_slope_zigzags_on_its_way_down():
    costs = tl.data.hachemeister()[1]
    raised_by = [costs + by * (np.arange(12) == 0) for by in (750, 850)]
    assert [round(tl.cook_line(y).slope) for y in raised_by] == [126, 146]


@quick
@given(scatters)
def test_some_best_lad_line_passes_through_two_of_the_points(points):
    x, y = points
    totals = [
        abs(y - y[i] - (y[j] - y[i]) / (x[j] - x[i]) * (x - x[i])).sum()
        for i, j in itertools.combinations(range(len(x)), 2)
        if x[i] != x[j]
    ]
    assert min(totals) == pytest.approx(abs(tl.lad_line(y, x).residuals).sum())


@pytest.mark.parametrize("by", [200, 1000, 1500])
def test_on_the_start_page_raising_the_second_quarter_opens_a_fan(by):
    costs = tl.data.hachemeister()[1] + by * (np.arange(12) == 1)
    assert np.ptp(tl.lad_line(costs).slope_range) > 40


def test_no_pivot_pays_for_the_fifth_of_five_but_the_median_alone_cannot_show_it():
    pivots = np.arange(0, 5, 0.25)
    cost = abs(np.subtract.outer(pivots, [1, 2, 3, 4])).sum(axis=1)
    gain = 5 - pivots - cost
    assert (pivots[gain.argmax()], gain.max()) == (2, -1)
    wild = [5, 5, 5, 5, 105]
    assert tl.lad_line(wild).slope_range == pytest.approx((0, 0))
    # From year 6.2 a turn about 2.5 still loses, but one about 2 pays.
    assert tl.lad_line(wild, [1, 2, 3, 4, 6.2]).slope == pytest.approx(100 / 4.2)
