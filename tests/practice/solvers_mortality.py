"""A second solution of each problem on testing a graduation, from its text alone."""

import re
from datetime import datetime

import numpy as np
from scipy import optimize, stats

import trendlib as tl
from tests.practice.reading import find, row


def _tests_of_signs(q):
    written = re.search(r"Signs: (.*)", q)[1].split()
    deaths = [{"+": 11, "0": 10, "−": 9}[sign] for sign in written]
    return tl.graduation_tests(deaths, [10] * len(deaths))["p_value"]


def central_exposure(q):
    lives, deaths = find(q, "Of # lives"), find(q, ", # die")
    years = (lives - deaths) * 1 + deaths * 0.5
    count = stats.poisson(years * find(q, "mortality is #"))
    return (deaths - count.mean()) / count.std()


def whittaker_criterion(q):
    graduated = row(q, "Graduated")
    bends = np.convolve(graduated, [1, -2, 1], "valid")
    misfit = row(q, "Weight") @ (row(q, "Crude") - graduated) ** 2
    return misfit + find(q, "lambda = #") * bends @ bends


def chi_square_test(q):
    tests = tl.graduation_tests(row(q, "Actual"), row(q, "Expected"))
    return tests["statistic"]["chi-square"]


def standardised_deviations_test(q):
    counts, tail = row(q, "Ages"), find(q, "probability #")
    shares = np.diff([0, tail, 0.5, 1 - tail, 1])
    return stats.chisquare(counts, counts.sum() * shares).statistic


def signs_test(q):
    return _tests_of_signs(q)["signs"]


def grouping_of_signs_test(q):
    return _tests_of_signs(q)["grouping of signs"]


def cumulative_deviations_test(q):
    tests = tl.graduation_tests(row(q, "Deaths"), row(q, "Exposure") * row(q, "Force"))
    return tests["statistic"]["cumulative deviations"]


def serial_correlation_test(q):
    deaths = 100 + 10 * row(q, "Deviation")
    return tl.graduation_tests(deaths, [100] * 7)["statistic"]["serial correlation"]


def _verdict(p_value):
    return "fail" if p_value < 0.05 else "pass"


def _critical(freedom):
    return round(stats.chi2.isf(0.05, freedom), 2)


def chi_square_verdict(q):
    deaths, expected = row(q, "Deaths"), row(q, "Exposure") * row(q, "Rate")
    fitted = find(q, "with # parameters")
    test = tl.graduation_tests(deaths, expected, parameters=fitted).loc["chi-square"]
    freedom = (np.cumsum(expected) >= 5).sum() - fitted
    hypothesis = "The graduated rates are the true rates"
    verdict = _verdict(test.p_value)
    return hypothesis, test.statistic, freedom, _critical(freedom), verdict


def signs_verdicts(q):
    signs, grouping = _tests_of_signs(q)[["signs", "grouping of signs"]]
    return signs, _verdict(signs), grouping, _verdict(grouping)


def serial_correlation_verdict(q):
    m = find(q, "$m = #$")
    r = find(q, "neighbours to #") * m / (find(q, "add up to #") * (m - 1))
    null = stats.norm(0, m**-0.5)
    return r, r / null.std(), _verdict(null.sf(r))


def passing_range(q):
    deaths, years = find(q, "has # deaths in # years")
    ages, fitted = find(q, "of # ages used #")
    room = _critical(ages - fitted) - find(q, "add # to")

    def excess(per_1000):
        count = stats.poisson(years * per_1000 / 1000)
        return (deaths - count.mean()) ** 2 / count.var() - room

    crude = 1000 * deaths / years
    low, high = (optimize.brentq(excess, crude, crude * k) for k in (0.1, 10))
    return room, low, high, "between" if excess((low + high) / 2) < 0 else "outside"


def third_differences(q):
    rates, ages = row(q, "Rate"), row(q, "Age")
    tests = tl.graduation_tests(rates, rates, rates=rates / 1e5, ages=ages)
    test = tests.loc["third differences"]
    largest = abs(np.convolve(rates, [1, -3, 3, -1], "valid")).max()
    return largest, test.statistic, test.finding.split(":")[0]


def census_exposure(q):
    deaths, age = find(q, "# lives die aged #")
    start = age - (1 if "next" in q else 0.5 if "nearest birthday" in q else 0)
    dates = [datetime.strptime(d, "%d %B %Y") for d in re.findall(r"1 \w+ \d{4}", q)]
    times = [date.year + (date.month - 1) / 12 for date in dates]
    lives = sum(
        (1 - abs(x - start)) * row(q, f"Aged {x:.0f}")[1:] for x in (age - 1, age)
    )
    years = np.trapezoid(lives, times)
    return years, 1000 * deaths / years, start + 0.5


def gompertz_fit(q):
    rates = row(q, "Rate per 1,000")[1:] / 1000
    line = np.polyfit(row(q, "Age"), np.log(rates), 1)
    c, b = np.exp(line)
    return c, 1e6 * b, 1000 * np.exp(np.polyval(line, find(q, "rate at age #")))


def standard_table_link(q):
    deaths, years = row(q, "Deaths"), row(q, "Exposure") / 1000
    standard, later = row(q, "Standard"), find(q, "standard rate is #")
    if "likelihood" in q:
        b = optimize.brentq(lambda b: (deaths / b - years * standard).sum(), 0.1, 9)
        return b, b * later
    if "+ k" in q:
        (k,) = np.polyfit(standard, deaths / years - standard, 0, w=np.sqrt(years))
        return k, later + k
    line = np.polyfit(standard, deaths / years, 1)
    return line[0], np.polyval(line, later)
