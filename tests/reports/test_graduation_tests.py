import itertools
import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.tsa.stattools import acf

from tests.methods.mortality_oracle import portfolio
from trendlib import graduate_mortality, graduation_tests


def with_signs(signs):
    return graduation_tests([100 + 5 * s for s in signs], [100] * len(signs))


@given(st.integers(0, 10**6), st.integers(5, 40), st.sampled_from([0, 2.5]))
def test_each_row_matches_a_peer(seed, ages, parameters):
    rng = np.random.default_rng(seed)
    expected = rng.uniform(5, 90, ages)
    deaths = rng.poisson(expected)
    z = (deaths - expected) / np.sqrt(expected)
    tests = graduation_tests(deaths, expected, parameters=parameters)
    counts = np.arange(300)[:, None]
    nearer = abs(counts - expected) / np.sqrt(expected) < abs(z).max()
    serial = acf(z, adjusted=True, nlags=1)[1] * math.sqrt(ages)
    peers = {
        "chi-square": (z @ z, stats.chi2.sf(z @ z, ages - parameters)),
        "standardised deviations": (
            abs(z).max(),
            1 - (stats.poisson.pmf(counts, expected) * nearer).sum(axis=0).prod(),
        ),
        "signs": (sum(z > 0), stats.binomtest(sum(z > 0), ages).pvalue),
        "serial correlation": (serial, stats.norm.sf(serial)),
    }
    if not parameters:
        total = (deaths.sum() - expected.sum()) / math.sqrt(expected.sum())
        peers["cumulative deviations"] = total, 2 * stats.norm.sf(abs(total))
    for name, peer in peers.items():
        assert tuple(tests.loc[name, ["statistic", "p_value"]]) == pytest.approx(peer)


@given(st.lists(st.sampled_from([1, -1]), max_size=9))
def test_grouping_matches_a_count_of_every_arrangement(more):
    def runs(places):
        return sum(place - 1 not in places for place in places)

    signs = [*more, 1, -1]
    seen = [i for i, sign in enumerate(signs) if sign > 0]
    others = itertools.combinations(range(len(signs)), len(seen))
    share = np.mean([runs(places) <= runs(seen) for places in others])
    row = with_signs(signs).loc["grouping of signs"]
    assert (row["statistic"], row["p_value"]) == pytest.approx((runs(seen), share))


@pytest.mark.parametrize("years", [300, 50_000])
def test_each_test_rejects_true_rates_at_most_about_one_time_in_twenty(years):
    _, exposure, rates = portfolio(50, seed=0, years=years)
    expected = exposure * rates
    tables = np.random.default_rng(years).poisson(expected, (1000, 50))
    sizes = np.mean(
        [graduation_tests(deaths, expected)["p_value"] < 0.05 for deaths in tables], 0
    )
    # The two tests of signs count in whole numbers, so they fall short of 5%.
    assert (sizes > 0.005).all() and (sizes < 0.072).all(), sizes


@pytest.mark.parametrize("mean", [5, 5.05, 5.5, 5.95, 20.05, 400.05])
def test_signs_is_not_valid_where_skew_would_fail_true_rates(mean):
    valid = []
    for ages in (8, 20, 50, 100, 400):
        tables = np.random.default_rng(ages).poisson(mean, (4000, ages))
        up, down = (tables > mean).sum(axis=1), (tables < mean).sum(axis=1)
        size = np.mean(stats.binom.cdf(np.minimum(up, down), up + down, 0.5) < 0.025)
        row = graduation_tests(tables[0], [mean] * ages).loc["signs"]
        valid.append(not row["finding"].startswith("Not valid"))
        assert size < 0.11 if valid[-1] else size > 0.06
    assert valid[0]


def test_zero_deviations_have_no_sign():
    rows = ["signs", "grouping of signs"]
    plain, padded = with_signs([1, 1, -1, 1]), with_signs([1, 0, 1, -1, 0, 1])
    pd.testing.assert_frame_equal(plain.loc[rows], padded.loc[rows])


def test_small_expectations_are_pooled_and_the_table_says_so():
    deaths = pd.Series([0, 9, 4, 11, 6, 1], range(60, 66))
    tests = graduation_tests(deaths, [0, 2, 4, 9, 7, 1])
    pooled = graduation_tests([13, 11, 7], [6, 9, 8])
    assert tests["p_value"].tolist() == pooled["p_value"].tolist()
    assert "6 ages pooled into 3" in tests.loc["chi-square", "finding"]
    assert "2.86, at ages 60 to 62" in tests.loc["standardised deviations", "finding"]


@pytest.mark.parametrize("method", ["whittaker", "gompertz", "makeham"])
def test_cumulative_deviations_is_not_valid_after_a_fit(method):
    deaths, exposure, _ = portfolio(40, seed=4)
    fit = graduate_mortality(deaths, exposure, method=method, ages=range(40))
    for expected, used in [(fit.expected.round(1), 3), (fit.expected, 0)]:
        tests = graduation_tests(deaths, expected, parameters=used)
        assert tests.index[tests["p_value"].isna()].tolist() == [
            "cumulative deviations"
        ]
        assert tests.loc["cumulative deviations", "finding"].startswith("Not valid")


@pytest.mark.parametrize(
    ("deaths", "expected", "parameters", "valid"),
    [
        ([9, 9, 9], [9, 9, 9], 0, {"chi-square", "standardised", "cumulative"}),
        ([1, 2], [1, 1], 0, {"standardised", "signs"}),
        ([12, 15], [9, 9], 2, {"standardised", "signs", "cumulative"}),
    ],
)
def test_a_test_that_cannot_be_made_says_why(deaths, expected, parameters, valid):
    tests = graduation_tests(deaths, expected, parameters=parameters)
    assert {name.split()[0] for name in tests.dropna().index} == valid
    assert tests["finding"].str.startswith("Not valid").equals(tests["p_value"].isna())


def test_ages_are_sorted_and_age_groups_stay_in_the_order_given():
    deaths, expected = [30, 35, 41, 33, 40, 44], [25, 30, 35, 40, 45, 50]
    plain = graduation_tests(deaths, expected)["p_value"]
    shuffled = pd.Series(deaths, pd.Index(range(50, 56), name="age")).iloc[
        [3, 0, 5, 1, 4, 2]
    ]
    by_age = graduation_tests(shuffled, pd.Series(expected, range(50, 56)))
    groups = [f"{age}-{age + 4}" for age in range(85, 115, 5)]
    by_group = graduation_tests(pd.Series(deaths, groups), expected)
    assert plain.equals(by_age["p_value"]) and plain.equals(by_group["p_value"])


@pytest.mark.parametrize(
    ("expected", "parameters", "message"),
    [
        ([5, -1, 5], 0, "expected is -1 at position 2"),
        ([5, 0, 5], 0, "where expected is 0"),
        ([5, 5, 5], -1, "parameters is -1"),
    ],
)
def test_bad_input(expected, parameters, message):
    with pytest.raises(ValueError, match=message):
        graduation_tests([4, 5, 6], expected, parameters=parameters)


def test_totals_that_agree_by_chance_make_a_valid_test():
    row = graduation_tests([9, 11, 20], [20 / 3, 40 / 3, 20]).loc[
        "cumulative deviations"
    ]
    assert row["p_value"] == pytest.approx(1) and "if the rates were" in row["finding"]


def test_ages_can_be_left_unpooled():
    deaths, expected = [3, 0, 4, 8], [1, 0, 4, 10]
    row = graduation_tests(deaths, expected, pool=False).loc["chi-square"]
    assert row["p_value"] == pytest.approx(stats.chi2.sf(4 + 0 + 0.4, 3))


@pytest.mark.parametrize(
    ("ages", "bands", "cuts"),
    [
        (20, True, [-2 / 3, 0, 2 / 3]),
        (50, True, [-1, 0, 1]),
        (230, True, [-2, -1, 0, 1, 2]),
        (12, [1, -1], [-1, 1]),
    ],
)
def test_counts_in_bands_match_a_peer(ages, bands, cuts):
    deaths = np.random.default_rng(ages).poisson(50.5, ages)
    edges = [-np.inf, *cuts, np.inf]
    counts = np.histogram((deaths - 50.5) / 50.5**0.5, edges)[0]
    peer = stats.chisquare(counts, ages * np.diff(stats.norm.cdf(edges)))
    tests = graduation_tests(deaths, [50.5] * ages, bands=bands)
    assert tests[:6].equals(graduation_tests(deaths, [50.5] * ages))
    row = tests.loc["deviations in bands"]
    assert (row["statistic"], row["p_value"]) == pytest.approx(tuple(peer))
    assert ("only roughly" in row["finding"]) == (ages == 12)


def test_bands_need_enough_ages():
    tests = graduation_tests([9] * 19, [8] * 19, bands=True)
    assert tests.loc["deviations in bands", "finding"].startswith("Not valid")


@pytest.mark.parametrize(
    ("ages", "rates", "largest", "finding"),
    [
        (range(60, 65), 0.01 * 1.1 ** np.arange(5), 0.1**3, "Smooth"),
        (range(60, 85, 5), 0.01 * 1.5 ** np.arange(5), 0.1**3, "Smooth"),
        (range(60, 65), [0.1, 0.2, 0.3, 0.4, 0.55], 0.25, "Rough.*25.00%.* age 61"),
        ([60, 61, 62, 63, 70], [0.1] * 5, math.nan, "Not valid"),
    ],
)
def test_third_differences_are_a_share_of_the_rate(ages, rates, largest, finding):
    tests = graduation_tests([9] * 5, [8] * 5, ages=ages, rates=rates)
    assert tests["statistic"].iloc[-1] == pytest.approx(largest, nan_ok=True)
    assert tests["finding"].str.match(finding)["third differences"]
