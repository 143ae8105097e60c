"""Chapter 10's keys, by the library."""

import numpy as np

import trendlib as tl
from trendlib.practice import check


def verdict(row):
    return "fail" if row["p_value"] < 0.05 else "pass"


def test_the_tests_by_pencil():
    due = (400 - 100 / 2) * 0.3
    one_age = tl.graduation_tests([100], [due]).loc["cumulative deviations"]
    assert check("deviation_at_92", [due, one_age["statistic"]])
    deaths, expected = [3, 4, 8, 10, 20, 55], [1, 3, 5, 16, 25, 50]
    row = tl.graduation_tests(deaths, expected, parameters=2).loc["chi-square"]
    freedom = int(row["finding"].split()[3])
    assert check("six_ages_tested", [row["statistic"], freedom, verdict(row)])
    tests = tl.graduation_tests([8] * 3 + [12] * 6 + [8] * 3, [10] * 12)
    signs, grouping = tests.loc["signs"], tests.loc["grouping of signs"]
    assert check(
        "twelve_signs", [verdict(signs), grouping["p_value"], verdict(grouping)]
    )


def test_the_fits_by_pencil():
    law = tl.graduate_mortality(
        [4, 36, 0], [1e3, 1e3, 0], ages=[50, 70, 80], method="gm", terms=(0, 2)
    )
    assert check("gompertz_at_80", [np.exp(law.coefficients["b1"]), law.rates[80]])
    linked = tl.graduate_mortality(
        [19, 14, 9], [2e3, 1e3, 500], method="standard", standard=[0.01, 0.02, 0.04]
    )
    assert check("three_ages_linked", [linked.coefficients["b"], linked.rates[-1]])
    years = np.trapezoid(np.mean([[840, 760], [900, 820]], axis=1))
    assert check("nearest_birthday", [years, 15 / years])
