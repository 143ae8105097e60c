"""What chapter 5 concludes, tried beyond its own examples."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import optimize, stats

import trendlib as tl
from trendlib.explore import macaulay
from trendlib.methods.graduation import moving_median

halves = st.lists(st.integers(-9, 9), min_size=1, max_size=4)
cores = halves.map(lambda half: half + half[-2::-1]).filter(sum)
totals = st.lists(st.integers(2, 9), max_size=3).filter(
    lambda lengths: (sum(lengths) - len(lengths)) % 2 == 0
)
seeds = st.integers(0, 10**6)


@given(cores, totals)
def test_offsets_add_and_a_recipe_gives_the_terms_and_the_divisor(core, lengths):
    formula = tl.summation_formula(core, *lengths)
    x = np.arange(len(core)) - len(core) // 2
    own = Fraction(int(x**2 @ core), sum(core))
    offset = own + sum(Fraction(n * n - 1, 12) for n in lengths)
    t = np.arange(-20, 21)
    assert tl.graduate(t**2, formula)[23] == pytest.approx(9 + offset)
    whole = np.array(core)
    for n in lengths:
        whole = np.convolve(whole, [1] * n)
    assert formula.terms == len(core) + sum(n - 1 for n in lengths)
    assert (formula.weights * sum(core) * math.prod(lengths) == whole).all()


@given(st.integers(2, 12), seeds)
def test_henderson_is_least_rough_among_formulas_that_keep_cubics(reach, seed):
    rng = np.random.default_rng(seed)
    half = rng.integers(1, 30, reach + 1).tolist()
    rival, ideal = tl.fitted_cubic(half + half[-2::-1]), tl.henderson(2 * reach + 1)
    cubic = np.polyval(rng.normal(size=4), np.arange(30))
    for formula in (rival, ideal):
        assert formula.parabola_offset == 0 and min(formula.weights) < 0
        assert tl.graduate(cubic, formula)[15] == pytest.approx(cubic[15])
    assert ideal.roughness <= rival.roughness
    x, m = ideal.lags, reach + 2
    fading = ((m - 1) ** 2 - x**2) * (m**2 - x**2) * ((m + 1) ** 2 - x**2)
    y = rng.normal(size=len(x))
    height = np.polyfit(x, y, 3, w=np.sqrt(fading))[-1]
    assert tl.graduate(y, ideal)[reach] == pytest.approx(height)


def test_a_formula_with_an_offset_can_be_less_rough_than_hendersons():
    formula = tl.summation_formula([-1, 0, 1, 2, 1, 0, -1], 5, 7, 12, 2)
    assert formula.roughness < tl.henderson(formula.terms).roughness


@given(cores, totals, st.floats(2, 100), st.floats(0, 6))
def test_the_gain_multiplies_a_wave_at_any_phase(core, lengths, period, phase):
    formula = tl.summation_formula(core, *lengths)
    wave = np.cos(2 * np.pi * np.arange(41) / period + phase)
    kept = formula.gain(period) * wave[20]
    assert tl.graduate(wave, formula)[20] == pytest.approx(kept, abs=1e-9)


@given(cores, seeds)
def test_a_total_of_12_removes_an_added_seasonal(core, seed):
    pattern = np.random.default_rng(seed).normal(size=12)
    smooth = tl.graduate(np.tile(pattern, 4), tl.summation_formula(core, 12, 2))
    assert smooth[12:36] == pytest.approx(pattern.mean())


def test_a_percentage_seasonal_needs_logs_first():
    level = 1.02 ** np.arange(60)
    y, formula = level * np.tile([1.25] * 6 + [0.8] * 6, 5), tl.macaulay_formula(360)
    assert np.nanstd(tl.graduate(y, formula) / level) > 1e-3
    assert np.nanstd(tl.graduate(np.log(y), formula) - np.log(level)) < 1e-12


def test_henderson_needs_31_terms_to_come_near_removing_a_yearly_wave():
    left = {terms: abs(tl.henderson(terms).gain(12)) for terms in range(3, 120, 2)}
    assert all((share < 0.05) == (terms >= 31) for terms, share in left.items())


def test_the_formula_for_trends_removes_a_40_month_cycle_only_at_four_month_steps():
    wave, formula = (
        np.cos(2 * np.pi * np.arange(-80, 81) / 40),
        tl.macaulay_formula(360),
    )
    assert tl.graduate(wave, formula)[80] == pytest.approx(0.977, abs=5e-4)
    assert tl.graduate(wave[::4], formula)[20] == pytest.approx(-0.09, abs=5e-3)


@given(seeds, st.sampled_from([0, 0.3, 50]), st.floats(-1e6, 1e6), st.integers(2, 7))
def test_an_outlier_prints_the_weights_and_moves_a_median_one_rank(
    seed, slope, shift, reach
):
    assume(abs(shift) > 1e-3)
    y = np.random.default_rng(seed).integers(0, 5, 41) + slope * np.arange(41.0)
    moved, formula = y + shift * (np.arange(41) == 20), tl.henderson(2 * reach + 1)
    near = slice(20 - reach, 21 + reach)
    change = (tl.graduate(moved, formula) - tl.graduate(y, formula))[near]
    assert change == pytest.approx(shift * formula.weights.astype(float), abs=1e-8)
    medians = moving_median(moved, formula.terms)
    for t in range(20 - reach, 21 + reach):
        ranked = np.sort(y[t - reach : t + reach + 1])
        assert ranked[reach - 1] <= medians[t] <= ranked[reach + 1]


@given(seeds, st.sampled_from([5, 9, 13, 23]))
def test_musgrave_fills_the_ends_and_changes_nothing_else(seed, terms):
    y, formula = np.random.default_rng(seed).normal(size=40), tl.henderson(terms)
    whole, inner = tl.graduate(y, formula, ends="musgrave"), tl.graduate(y, formula)
    assert np.isfinite(whole).all() and np.isnan(inner).sum() == terms - 1
    assert whole[np.isfinite(inner)] == pytest.approx(inner[np.isfinite(inner)])


@given(seeds, st.sampled_from([1, 1e3, 1e7]))
def test_whittaker_keeps_the_total_deaths_and_their_mean_age(seed, smoothing):
    rng = np.random.default_rng(seed)
    exposed, ages = rng.integers(1, 200, 20), np.arange(20)
    deaths = rng.binomial(exposed, 0.1)
    gap = exposed * tl.whittaker(deaths / exposed, smoothing, weights=exposed) - deaths
    assert [gap.sum(), gap @ ages] == pytest.approx([0, 0], abs=1e-7)


def test_what_the_1919_table_says_about_the_smoothing():
    lives = tl.data.henderson_sheppard_mortality()
    exposed, deaths = lives["exposed"].to_numpy(), lives["deaths"].to_numpy()
    crude, errors = deaths / exposed, {}
    for smoothing in (100, 1_000, 3_000, 10_000, 100_000):
        z = tl.whittaker(crude, smoothing, weights=exposed)
        assert (z.min() < 0) == (smoothing in (100, 100_000))
        assert (np.diff(z) > 0).all() == (smoothing >= 3_000)
        from_the_rest = [
            tl.whittaker(crude, smoothing, weights=exposed * (1 - unit)) @ unit
            for unit in np.eye(45)
        ]
        errors[smoothing] = exposed @ (crude - from_the_rest) ** 2
        if z.min() > 0:
            # These exposures are initial, so try the stricter binomial variance too.
            squares = (deaths - z * exposed) ** 2 / (exposed * z * (1 - z))
            used = np.trace(
                [tl.whittaker(u, smoothing, weights=exposed) for u in np.eye(45)]
            )
            assert stats.chi2.sf(squares.sum(), 45 - used) > 0.05
    assert min(errors, key=errors.get) == 1_000
    shown = [line.split()[-1] for line in repr(macaulay.five_smoothings()).splitlines()]
    assert shown[1:] == [f"{error:.2f}" for error in errors.values()]


@pytest.mark.parametrize(("divisor", "threes", "last"), [(360, 5, 2), (432, 4, 3)])
def test_the_29_term_cores_written_out_are_macaulays_recipes(divisor, threes, last):
    side = [-1, -1, -1, 0, 1, 2]
    formula = tl.summation_formula(side + [3] * threes + side[::-1], last, 12)
    assert formula == tl.macaulay_formula(divisor)


@pytest.mark.parametrize(("months", "kept"), [(72, 0.55), (96, 0.82)])
def test_at_four_month_steps_it_still_keeps_most_of_a_long_cycle(months, kept):
    wave = np.cos(2 * np.pi * np.arange(-80, 81, 4) / months)
    crest = tl.graduate(wave, tl.macaulay_formula(360))[20]
    assert crest == pytest.approx(kept, abs=5e-3)


def test_chance_alone_spreads_the_ratio_of_two_graduations_roughness():
    noise = np.random.default_rng(0).normal(size=(10_000, 100))
    runs = np.lib.stride_tricks.sliding_window_view(noise, 15, axis=1)
    rough, ideal = (
        (np.diff(runs @ formula.weights.astype(float), 3) ** 2).sum(axis=1)
        for formula in (tl.fitted_cubic([1] * 15), tl.henderson(15))
    )
    assert rough.mean() / ideal.mean() == pytest.approx(35.8, rel=0.02)
    assert np.quantile(rough / ideal, [0.05, 0.95]) == pytest.approx([20, 66], rel=0.04)


def test_kenchingtons_core_suits_totals_of_4_5_and_12():
    formula = tl.summation_formula([-1, 0, 1, 1, 1, 0, -1], 4, 5, 12)
    assert formula.parabola_offset == Fraction(-5, 6)
    assert formula.gain(40) == pytest.approx(0.98, abs=5e-3)


@pytest.mark.parametrize("ratio", [0.3, 1, 3.5])
def test_musgraves_tilt_by_hand_gives_the_least_revision(ratio):
    variance = np.pi * ratio**2 / 4
    tilt = 105 / (2 + variance)
    by_hand = np.array([0, 0, -tilt, 105, 181 + tilt]) / 286
    formula = tl.henderson(5)
    last = [
        tl.graduate(unit, formula, ends="musgrave", ic_ratio=ratio)[-1]
        for unit in np.eye(5)
    ]
    assert last == pytest.approx(by_hand)

    def mean_squared_revision(weights):
        gap = formula.weights.astype(float) - np.r_[weights, 0, 0]
        return (gap @ formula.lags) ** 2 + variance * gap @ gap

    least = mean_squared_revision(by_hand[2:])
    for nudge in np.random.default_rng(0).normal(0, 0.01, (20, 3)):
        assert mean_squared_revision(by_hand[2:] + nudge - nudge.mean()) > least


def test_nothing_beats_the_score_of_the_five_point_compromise():
    def score(z):
        return np.sum(([2, 4, 2, 7, 8] - z) ** 2) + np.sum(np.diff(z, 2) ** 2)

    search = optimize.minimize(score, np.zeros(5))
    assert [*search.x, search.fun] == pytest.approx([2, 3, 4, 6, 8, 7], abs=1e-4)


def test_a_short_formula_can_remove_the_seasonal_but_flattens_the_cycles():
    short, long = tl.summation_formula([1], 12, 2), tl.macaulay_formula(432)
    assert [short.gain(12), long.gain(12)] == pytest.approx([0, 0], abs=1e-12)
    assert short.gain(40) < 0.9 < 0.99 < long.gain(40)
