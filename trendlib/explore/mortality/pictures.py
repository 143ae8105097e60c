"""The still figures of the chapter on testing a graduation."""

import math
from dataclasses import replace

import numpy as np

from ...methods.mortality import graduate_mortality
from ...methods.mortality_smoothing import log_likelihood
from ...reports.graduation_tests import graduation_tests
from ..kit import Band, Curve, Mark, Note, Panel, Picture, Rule, fixed, plot, style
from .experiences import EXPECTED, FAULTS, simulated_deaths, table_of_1919
from .parts import (
    GOMPERTZ,
    SHORT_NAMES,
    crude_rates,
    deviation_bars,
    deviation_panel,
    failures,
    rate_panel,
)


def three_graduations() -> Picture:
    """The 1919 table with little smoothing, some, and as much as there can be."""
    deaths, exposure = table_of_1919()
    panels, summary = [], []
    for title, smoothing in {"Close": 3, "Between": None, "Straight": math.inf}.items():
        rates = graduate_mortality(deaths, exposure, smoothing=smoothing).rates
        curve = Curve(rates.index, rates, style.GRADUATED, "Graduated")
        marks = [*crude_rates(deaths, exposure), curve]
        panels.append(rate_panel(title, marks, named=title == "Close"))
        summary.append(f"{title}: {fixed(rates[95])} at age 95")
    return plot(
        *panels,
        alt="Three graduations of the same 398 deaths. The first follows every "
        "accident of the data. The last is perfectly smooth, but misses the crude "
        "rates from 80 to 95 in two long runs.",
        summary="; ".join(summary),
    )


def what_chi_square_misses() -> Picture:
    """A sound experience, and five that pass chi-square but fail another test."""
    experiences = {"No fault": simulated_deaths()} | {
        title: simulated_deaths(fault, seed) for title, fault, seed in FAULTS.values()
    }
    panels, summary = [], []
    for i, (title, deaths) in enumerate(experiences.items()):
        tests = graduation_tests(deaths, EXPECTED)
        p = tests["p_value"]
        text = f"Chi-square: p = {fixed(p['chi-square'])}"
        marks: list[Mark] = [deviation_bars(deaths, EXPECTED), Note(59.5, -3.1, text)]
        if i:
            failed = f"{SHORT_NAMES[i]}: p = {fixed(p.iloc[i], 3)}"
            marks.append(Note(59.5, -3.9, failed, style.Style(style.VERMILION)))
        panel = deviation_panel(title, marks, (59, 80), 4.5)
        ylabel = "" if i % 3 else panel.ylabel
        panels.append(replace(panel, ylabel=ylabel, xticks=range(60, 81, 5)))
        summary.append(f"{text}; tests that fail: {failures(tests)}")
    return plot(
        *panels,
        alt="Six simulated experiences, all of which pass chi-square. The first passes "
        "every test. Each of the others has the fault in its title, and fails only "
        "the test named at its foot.",
        summary="\n".join(summary),
        columns=3,
        height=4.5,
    )


def the_likeliest_smoothing() -> Picture:
    """The restricted likelihood of each λ, for the 1919 table."""
    deaths, exposure = (column.to_numpy(float) for column in table_of_1919())
    best = graduate_mortality(deaths, exposure).smoothing
    powers = np.linspace(1, 8, 71)
    peak, straight, *others = (
        log_likelihood(deaths, exposure, smoothing)
        for smoothing in (best, math.inf, *10**powers)
    )
    marks: list[Mark] = [
        Rule(x=math.log10(best)),
        Curve(powers, np.exp(np.subtract(others, peak)), style.GRADUATED),
    ]
    odds = fixed(math.exp(peak - straight), 0)
    ticks = {float(power): f"{10**power:,}" for power in range(1, 8, 2)}
    ylabel = "Likelihood, relative to the peak"
    return plot(
        Panel("Smoothing λ (log scale)", ylabel, marks, xticks=ticks),
        alt=f"The 1919 deaths are likeliest at λ = {best:,.0f}: {odds} times as likely "
        "as under a straight line, on the far right. The peak is broad, so half or "
        "twice that λ would do nearly as well.",
        summary=f"Peak at {best:,.0f}, {odds} times the likelihood of a line",
        height=2.7,
    )


def gompertz_or_whittaker() -> Picture:
    """The two graduations of the 1919 table, and where Gompertz's law misses."""
    deaths, exposure = table_of_1919()
    ages = deaths.index
    smooth = graduate_mortality(deaths, exposure)
    law = graduate_mortality(deaths, exposure, method="gompertz")
    low, high = smooth.band()
    rates = [
        Band(ages, low, high, style.GRADUATED, "90% band"),
        *crude_rates(deaths, exposure),
        Curve(ages, smooth.rates, style.GRADUATED, "Whittaker"),
        Curve(ages, law.rates, GOMPERTZ, "Gompertz"),
    ]
    misses = [deviation_bars(deaths, law.expected, GOMPERTZ)]
    deviations = deviation_panel("Deviations from Gompertz", misses, (53, 101), 3.2)
    return plot(
        rate_panel("The two graduations", rates),
        replace(deviations, width=0.75),
        alt="Whittaker's curve bends where Gompertz's line cannot, and its band widens "
        "at both ends. The line expects too few deaths in the eighties, and too many "
        "from 90 on.",
        summary=f"Age 95: Whittaker {fixed(smooth.rates[95])} "
        f"({fixed(low[95])} to {fixed(high[95])}), Gompertz {fixed(law.rates[95])}",
        height=3.9,
    )
