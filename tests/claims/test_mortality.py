"""What chapter 10 concludes, tried beyond its own examples."""

import numpy as np
import pytest
from scipy import stats

from tests.methods.mortality_oracle import portfolio
from trendlib import graduate_mortality, graduation_tests
from trendlib.explore.mortality.experiences import EXPECTED, FAULTS, table_of_1919

LENIENT = [
    "standardised deviations",
    "signs",
    "grouping of signs",
    "serial correlation",
]


def p_values(deaths, fit):
    used = fit.degrees_of_freedom
    return graduation_tests(deaths, fit.expected, parameters=used)["p_value"]


def tables(count, years=2_000):
    for seed in range(count):
        yield portfolio(40, seed, years)


@pytest.mark.parametrize("force", [0.02, 0.1, 0.4])
def test_central_exposure_is_about_the_initial_less_half_the_deaths(force):
    lifetimes = np.random.default_rng(0).exponential(1 / force, 200_000)
    lived, deaths = np.minimum(lifetimes, 1).sum(), np.sum(lifetimes < 1)
    assert len(lifetimes) - deaths / 2 == pytest.approx(lived, rel=0.02)
    assert deaths / lived == pytest.approx(force, rel=0.05)


@pytest.mark.parametrize("name", FAULTS)
def test_a_graduation_can_pass_chi_square_and_fail_any_other_test(name):
    _, fault, seed = FAULTS[name]

    def failed(seed):
        deaths = np.random.default_rng(seed).poisson(EXPECTED * fault)
        tests = graduation_tests(deaths, EXPECTED)
        return set(tests.index[tests["p_value"] < 0.05])

    assert failed(seed) == {name}
    others = [failed(seed) for seed in range(1000, 1100)]
    assert any(name in found and "chi-square" not in found for found in others)
    assert np.mean([len(found) == 1 for found in others]) < 0.5


@pytest.mark.parametrize("ages", [20, 30, 60])
def test_the_normal_approximation_to_grouping_is_close(ages):
    for signs in np.random.default_rng(ages).choice([-1, 1], (30, ages)):
        row = graduation_tests(100 + signs, [100] * ages).loc["grouping of signs"]
        up, down = np.sum(signs > 0), np.sum(signs < 0)
        law = stats.norm(up * (down + 1) / ages, up * down / ages**1.5)
        assert law.cdf(row["statistic"] + 0.5) == pytest.approx(
            row["p_value"], abs=0.03
        )


def test_counting_policies_fails_sound_rates_too_often():
    rng = np.random.default_rng(0)
    claims = sum(held * rng.poisson(EXPECTED / 2, (100, 20)) for held in (1, 3))
    p = [graduation_tests(d, 2 * EXPECTED)["p_value"]["chi-square"] for d in claims]
    assert np.mean(np.less(p, 0.05)) > 0.5


def test_the_band_holds_on_average_but_is_optimistic_at_a_bend():
    ages, exposure = np.arange(31), np.full(31, 3_000)
    rates = 0.01 * np.exp(0.12 * np.minimum(ages, 15) + 0.03 * np.maximum(ages - 15, 0))
    held = []
    for deaths in np.random.default_rng(0).poisson(exposure * rates, (60, 31)):
        low, high = graduate_mortality(deaths, exposure).band()
        held.append((low <= rates) & (rates <= high))
    shares = np.mean(held, axis=0)
    assert 0.85 < shares.mean() < 0.96 and shares.argmin() == 15 and shares[15] < 0.8


def test_only_chi_square_allows_for_fitting():
    fitted, true = [], []
    for deaths, exposure, rates in tables(120):
        fit = graduate_mortality(deaths, exposure, smoothing=1000)
        fitted.append(p_values(deaths, fit))
        true.append(graduation_tests(deaths, exposure * rates)["p_value"])
    assert all(np.isnan(p["cumulative deviations"]) for p in fitted)
    rise = (sum(fitted) - sum(true)) / len(true)
    assert (rise[LENIENT] > 0.05).all() and rise["chi-square"] < rise[LENIENT].min()


@pytest.mark.parametrize("years", [2_000, 100_000])
def test_the_tests_seldom_catch_undergraduation(years):
    caught = [
        p_values(deaths, graduate_mortality(deaths, exposure, smoothing=10)).min()
        < 0.05
        for deaths, exposure, _ in tables(40, years)
    ]
    assert np.mean(caught) < 0.1


def test_few_deaths_hide_a_fault_that_many_reveal():
    def caught(years):
        return np.mean(
            [
                p_values(d, graduate_mortality(d, e, method="gompertz")).min() < 0.05
                for d, e, _ in tables(40, years)
            ]
        )

    assert caught(200) < 0.5 and caught(100_000) > 0.95


@pytest.mark.parametrize("years", [5_000, 200_000])
def test_the_chosen_smoothing_comes_nearer_the_truth_than_far_more_or_less(years):
    errors = np.zeros(3)
    for deaths, exposure, rates in tables(8, years):
        chosen = graduate_mortality(deaths, exposure).smoothing
        for i, factor in enumerate((1, 0.01, 100)):
            fit = graduate_mortality(deaths, exposure, smoothing=factor * chosen)
            errors[i] += exposure * rates @ np.log(fit.rates / rates) ** 2
    assert errors.argmin() == 0


def test_whittaker_is_the_choice_for_the_1919_table():
    deaths, exposure = table_of_1919()
    methods = ("gompertz", "makeham", "whittaker")
    fits = [graduate_mortality(deaths, exposure, method=m) for m in methods]
    assert all(p_values(deaths, fit).min() > 0.05 for fit in fits)
    assert fits[2].rates.is_monotonic_increasing
    # The choice does not hang on the six oldest ages, or on the four youngest.
    for ages in (slice(55, 99), slice(55, 93), slice(59, 99)):
        d, e = deaths.loc[ages], exposure.loc[ages]
        fits = [graduate_mortality(d, e, method=m) for m in methods]
        *laws, smooth = (fit.deviance + 2 * fit.degrees_of_freedom for fit in fits)
        assert smooth < min(laws) - 2


def test_the_largest_deviation_and_the_counts_in_bands_are_different_tests():
    due = np.full(50, 100.0)
    even = due + 10 * stats.norm.ppf((np.arange(50) + 0.5) / 50)
    spike, split = np.append(even[:-1], 160), due + np.tile([-12, 12], 25)
    rows = ["standardised deviations", "deviations in bands"]
    for deaths, failed in ((spike, [True, False]), (split, [False, True])):
        p = graduation_tests(deaths, due, bands=True)["p_value"]
        assert (p[rows] < 0.05).tolist() == failed


def test_third_differences_catch_the_undergraduation_that_the_tests_miss():
    deaths, exposure = table_of_1919()
    for smoothing, word in ((3, "Rough"), (None, "Smooth")):
        fit = graduate_mortality(deaths, exposure, smoothing=smoothing)
        assert p_values(deaths, fit).min() > 0.05
        tests = graduation_tests(deaths, fit.expected, rates=fit.rates)
        assert tests.loc["third differences", "finding"].startswith(word)


def test_a_needless_parameter_saves_384_of_deviance_one_time_in_twenty():
    deaths, exposure = table_of_1919()
    due = graduate_mortality(deaths, exposure, method="gompertz").expected

    def deviance(sample, s):
        return graduate_mortality(sample, exposure, method="gm", terms=(0, s)).deviance

    samples = np.random.default_rng(0).poisson(due, (300, 45))
    assert (
        0.02 < np.mean([deviance(d, 2) - deviance(d, 3) > 3.84 for d in samples]) < 0.08
    )


def test_gompertz_overprices_a_pension_from_80_and_underprices_one_from_90():
    law, smooth = (
        graduate_mortality(*table_of_1919(), method=m).rates
        for m in ("gompertz", "whittaker")
    )
    for age, dearer in ((80, True), (90, False)):
        for discount in (0, 0.04):
            paid = [
                np.exp(-(r.loc[age:] + discount).cumsum()).sum() for r in (law, smooth)
            ]
            assert (paid[0] > paid[1]) == dearer


def test_the_band_at_95_holds_about_78_times_in_100():
    deaths, exposure = table_of_1919()
    truth = graduate_mortality(deaths, exposure)
    samples = np.random.default_rng(0).poisson(truth.expected, (200, 45))
    bands = (graduate_mortality(sample, exposure).band() for sample in samples)
    held = [low[95] < truth.rates[95] < high[95] for low, high in bands]
    assert np.mean(held) == pytest.approx(0.78, abs=0.06)


def test_the_full_answer_fails_only_when_the_parameters_are_counted():
    deaths = [4, 5, 4, 7, 23, 14, 32, 26]
    exposure = np.array([200, 300, 700, 900, 1100, 1200, 1400, 1500])
    rates = np.array([100, 110, 121, 133, 146, 161, 177, 195]) / 10_000
    fit = graduate_mortality(deaths, exposure, method="gompertz")
    assert fit.rates == pytest.approx(rates, rel=0.01)
    rows = [
        graduation_tests(deaths, exposure * rates, parameters=k).iloc[0] for k in (2, 0)
    ]
    assert rows[0]["finding"].startswith("Fails: 13.93 on 5 degrees")
    assert rows[1]["finding"].startswith("Passes: 13.93 on 7 degrees")


@pytest.mark.filterwarnings("ignore:The fit takes the rate almost to zero")
def test_the_effective_parameters_run_from_nearly_one_an_age_down_to_two():
    loose, stiff = (
        graduate_mortality(*table_of_1919(), smoothing=smoothing).degrees_of_freedom
        for smoothing in (1e-4, 1e10)
    )
    assert 40 < loose < 45 and stiff == pytest.approx(2, abs=0.01)


def test_an_ages_share_of_a_parameter_is_how_closely_the_curve_follows_it():
    deaths, exposure, _ = portfolio(12, 0, 2_000)
    deaths, exposure = np.asarray(deaths, float), np.asarray(exposure)
    fit = graduate_mortality(deaths, exposure, smoothing=100)
    nudged = [
        graduate_mortality(deaths + one, exposure, smoothing=100).expected @ one
        for one in np.eye(12)
    ]
    assert sum(nudged) - deaths.sum() == pytest.approx(fit.degrees_of_freedom, rel=0.03)
