"""Still figures and a table of graduated mortality rates and prices."""

import numpy as np
import pandas as pd

from ... import data
from ...methods.formulas import henderson, spencer, summation_formula
from ...methods.graduation import graduate, musgrave_weights
from ...methods.named_formulas import macaulay_formula
from ...methods.whittaker import whittaker
from ...reports.graduation_tests import graduation_tests
from ..kit import Picture, Style, fixed, plot, style
from ..kit.marks import Band, Bars, Curve, Dots, Mark, Panel
from ..kit.tables import Table, table
from . import parts
from .parts import HENDERSON, LAG_LABEL, MACAULAY, PLAIN, PRICE_LABEL, RAW, SPENCER

_RATE_LABEL = "Deaths per 1,000"
_CRUDE = style.DATA.but(size=4)


def the_idea() -> Picture:
    """Spencer's 15 weights, and the window of rates that gives one graduated rate."""
    rates, formula, age = 1000 * data.spencer_mortality(), spencer(15), 34
    smooth = graduate(rates, formula)
    bars = parts.weight_bars(formula, SPENCER)
    marks: list[Mark] = [
        Band([age - 7.5, age + 7.5], 3, 12, style.MUTED, f"Window for {age}"),
        Dots(rates.index, rates, _CRUDE, "Crude rate"),
        Curve(rates.index, smooth, SPENCER.but(dash=()), "Graduated"),
        Dots(age, smooth[age], SPENCER.but(size=8)),
    ]
    return plot(
        Panel(LAG_LABEL, "Weight", [bars], "A weight diagram", width=0.65),
        Panel("Age", _RATE_LABEL, marks, "Slid along the data", ylim=(3, 12)),
        alt=f"Spencer's 15 weights, laid over ages {age - 7} to {age + 7}, give a "
        f"graduated rate of {fixed(smooth[age])} at age {age}. Sliding them along "
        "traces a smooth curve, which stops seven ages short of each end.",
        summary=f"Age {age}: crude {fixed(rates[age])}, graduated {fixed(smooth[age])}",
    )


def apparel_prices() -> Picture:
    """Three graduations of a seasonal series with a sharp dip."""
    years, prices = parts.recent_apparel()
    formulas = [
        ("12-month average", summation_formula([1], 12, 2), PLAIN),
        ("Spencer, 21 terms", spencer(21), SPENCER),
        ("Macaulay, for cycles", macaulay_formula(432), MACAULAY),
    ]
    curves = [
        Curve(years, graduate(prices, formula), look, name)
        for name, formula, look in formulas
    ]
    marks = [Curve(years, prices, RAW, "Monthly index"), *curves]
    return plot(
        Panel(
            "Year",
            PRICE_LABEL,
            marks,
            "Quiet years",
            (2015.2, 2019),
            (120, 131),
            range(2016, 2020),
        ),
        Panel(
            "Year", "", marks, "The dip", (2019, 2023), (113, 131), range(2019, 2024)
        ),
        alt="All three formulas remove the spring and autumn peaks. Spencer's still "
        "ripples. Macaulay's is calmer, and follows the dip of 2020 further than "
        "the 12-month average does.",
        summary="Lowest point: "
        + "; ".join(f"{c.label} {fixed(c.y.min(), 1)}" for c in curves),
        height=3.7,
    )


def the_lost_ends() -> Picture:
    """Musgrave's weights for the last point, and Spencer's rates completed by them."""
    rates, formula = 1000 * data.spencer_mortality(), henderson(13)
    last = musgrave_weights(formula, 0)
    whole = graduate(rates, formula, ends="musgrave")
    ends = Style(style.ORANGE)
    inner = graduate(rates, formula)
    weights = [
        Bars(np.arange(-6, 1) - 0.2, last, ends, width=0.4),
        Bars(formula.lags + 0.2, formula.weights, HENDERSON, width=0.4),
    ]
    curves: list[Mark] = [
        Dots(rates.index, rates, _CRUDE, "Crude rate"),
        Curve(rates.index, whole, ends, "Musgrave's ends"),
        Curve(rates.index, inner, HENDERSON.but(width=2.2), "Henderson, 13 terms"),
    ]
    return plot(
        Panel(
            "Distance x from the point",
            "Weight",
            weights,
            "Weights for the last point",
            xticks=range(-6, 7, 2),
            width=0.8,
        ),
        Panel("Age", _RATE_LABEL, curves, "Spencer's rates, completed"),
        alt="With no later values to use, Musgrave puts a weight of "
        f"{fixed(last[-1])} on the last one, where Henderson's middle weight is "
        f"{fixed(formula.weights.max())}. The curve now reaches both ends.",
        summary=f"Age 20: {fixed(whole[20])}; age 45: {fixed(whole[45])}",
    )


def five_smoothings() -> Table:
    """Whittaker-Henderson graduations of the 1919 rates, each judged four ways."""
    lives = data.henderson_sheppard_mortality()
    deaths, exposed = lives["deaths"], lives["exposed"]
    crude, trials = deaths / exposed, {}
    for smoothing in (100, 1_000, 3_000, 10_000, 100_000):
        z = whittaker(crude, smoothing, weights=exposed)
        # Each crude rate's share in its own graduated value.
        shares = np.diag(
            [whittaker(unit, smoothing, weights=exposed) for unit in np.eye(len(z))]
        )
        error = exposed @ ((crude - z) / (1 - shares)) ** 2
        lowest_p = np.nan
        if z.min() > 0:
            # The tests are for Poisson deaths: a force times a central exposure.
            expected = -np.log1p(-z) * (exposed - deaths / 2)
            tests = graduation_tests(deaths, expected, parameters=shares.sum())
            lowest_p = tests["p_value"].min()
        trials[f"λ = {smoothing:,}"] = z.min(), (z.diff() < 0).sum(), lowest_p, error
    formats = {
        "lowest rate": ".3f",
        "times it falls": "d",
        "lowest p-value": ".2f",
        "prediction error": ".2f",
    }
    return table(pd.DataFrame(trials, list(formats)).T, formats, missing="no test")


def old_age_mortality() -> Picture:
    """Whittaker-Henderson graduation of the 1919 rates, with and without exposures."""
    lives = data.henderson_sheppard_mortality()
    ages, exposed, smoothing = lives.index, lives["exposed"], 3_000
    crude = lives["deaths"] / exposed
    weighted = whittaker(crude, smoothing, weights=exposed)
    alike = whittaker(crude, smoothing / exposed.mean())
    few = exposed < 20
    marks: list[Mark] = [
        Dots(ages[~few], crude[~few], _CRUDE, "20 lives or more"),
        Dots(ages[few], crude[few], _CRUDE.but(hollow=True), "Fewer than 20"),
        Curve(ages, alike, style.OLS, "Equal weights"),
        Curve(ages, weighted, style.GRADUATED, "Exposure weights"),
    ]
    return plot(
        Panel("Age", "Rate of mortality", marks),
        alt="With equal weights, three deaths at ages 98 and 99 lift the last rate to "
        f"{fixed(alike[99])}. Weighted by exposure, the curve follows the ages that "
        f"have the evidence and ends at {fixed(weighted[99])}.",
        summary=f"Age 99: {fixed(weighted[99], 3)} by exposure, "
        f"{fixed(alike[99], 3)} with equal weights",
    )
