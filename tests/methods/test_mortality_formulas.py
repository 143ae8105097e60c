"""GM(r, s) and graduation by a standard table, against peers and a second search."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.special import kl_div

from tests.methods.mortality_oracle import dense_fit
from trendlib import data, graduate_mortality

STANDARD = data.us_life_table(2017, "male")
LIVES = data.henderson_sheppard_mortality()
DEATHS, CENTRAL = LIVES["deaths"], LIVES["exposed"] - LIVES["deaths"] / 2
IDENTITY = sm.families.Poisson(sm.families.links.Identity())
pytestmark = pytest.mark.filterwarnings("ignore:The Identity link")


def experience(seed, total, first=30, last=90):
    """Deaths, exposures and true rates, at a smooth multiple of the standard."""
    ages = STANDARD.loc[first:last].index
    rates = STANDARD[ages] * 0.8 * np.exp(0.004 * (ages - 50))
    exposure = pd.Series(np.exp(-(((ages - 48) / 20) ** 2)), ages)
    exposure *= total / (exposure @ rates)
    deaths = np.random.default_rng(seed).poisson(exposure * rates)
    return pd.Series(deaths, ages), exposure, rates


def assert_agrees(fit, peer):
    assert list(fit.coefficients.values()) == pytest.approx(list(peer.params), rel=1e-4)
    assert fit.deviance == pytest.approx(peer.deviance)
    assert fit.degrees_of_freedom == len(peer.params)


@pytest.mark.parametrize("s", [1, 2, 3, 4])
def test_a_pure_exponential_is_poisson_regression(s):
    design = np.vander(DEATHS.index.astype(float), s, increasing=True)
    peer = sm.GLM(DEATHS, design, sm.families.Poisson(), exposure=CENTRAL).fit()
    fit = graduate_mortality(DEATHS, CENTRAL, method="gm", terms=(0, s))
    assert_agrees(fit, peer)
    limits = peer.get_prediction(design).conf_int(alpha=0.1)
    assert np.transpose(fit.band()) == pytest.approx(limits, rel=1e-4)


def test_a_pure_polynomial_is_regression_with_the_identity_link():
    design = np.vander(DEATHS.index, 3, increasing=True) * CENTRAL.to_numpy()[:, None]
    peer = sm.GLM(DEATHS, design, IDENTITY).fit(start_params=[0.1, 0, 0], tol=1e-13)
    fit = graduate_mortality(DEATHS, CENTRAL, method="gm", terms=(3, 0))
    assert_agrees(fit, peer)


@pytest.mark.parametrize("link", ["multiple", "linear", "shift"])
def test_each_link_is_regression_with_the_identity_link(link):
    deaths, exposure, _ = experience(1, 4_000)
    due = exposure * STANDARD[deaths.index]
    design = {"multiple": [due], "linear": [exposure, due], "shift": [exposure]}[link]
    model = sm.GLM(
        deaths, np.transpose(design), IDENTITY, offset=due * (link == "shift")
    )
    fit = graduate_mortality(
        deaths, exposure, method="standard", standard=STANDARD, link=link
    )
    assert_agrees(fit, model.fit(tol=1e-13))


@pytest.mark.parametrize(("r", "s"), [(1, 2), (2, 2), (1, 3), (1, 4)])
def test_no_other_search_beats_the_fit(r, s):
    deaths, exposure, _ = experience(2, 5_000)
    d, e, ages = deaths.to_numpy(), exposure.to_numpy(), deaths.index.to_numpy()

    def rates(values, x):
        polynomial = np.polyval(values[:r][::-1], x)
        return polynomial + np.exp(np.polyval(values[r:][::-1], x))

    def deviance(values):
        values = np.append(values[:r] / 1000, values[r:])
        return 2 * kl_div(d, e * np.maximum(rates(values, ages / 30 - 2), 1e-12)).sum()

    tries = [[a, *[0] * (r - 1), -4.5, 2.5, *[0] * (s - 2)] for a in (-0.5, 0, 1)]
    other = min(minimize(deviance, start).fun for start in tries)
    fit = graduate_mortality(deaths, exposure, method="gm", terms=(r, s))
    assert other - 5 < fit.deviance <= other + 1e-6
    stated = rates(np.array(list(fit.coefficients.values())), ages)
    assert stated == pytest.approx(fit.rates.to_numpy())


def test_gm_recovers_its_own_formula_with_a_negative_constant():
    ages = np.arange(50, 100)
    rates = -0.002 + np.exp(-11 + 0.14 * ages - 0.0004 * ages**2)
    fit = graduate_mortality(
        1e4 * rates, [1e4] * 50, ages=ages, method="gm", terms=(1, 3)
    )
    truth = {"a0": -0.002, "b0": -11, "b1": 0.14, "b2": -0.0004}
    assert fit.coefficients == pytest.approx(truth, rel=1e-5)


@settings(max_examples=8, deadline=None)
@given(st.integers(0, 10**6))
def test_an_added_term_never_fits_worse(seed):
    deaths, exposure, _ = experience(seed, 20_000)
    fits = [
        graduate_mortality(deaths, exposure, method="gm", terms=terms)
        for terms in [(0, 2), (1, 2), (1, 3)]
    ]
    assert fits[0].deviance >= fits[1].deviance >= fits[2].deviance
    assert [fit.expected.sum() for fit in fits] == pytest.approx([deaths.sum()] * 3)


@pytest.mark.parametrize(
    "options",
    [
        {"method": "gm", "terms": (1, 2)},
        {
            "method": "standard",
            "link": "shift",
            "standard": data.us_life_table(1900, "male"),
        },
    ],
)
def test_a_rate_that_wants_to_be_negative_stays_positive_and_says_so(options):
    deaths = DEATHS.where(DEATHS.index > 75, 0)
    with pytest.warns(UserWarning, match="almost to zero at age 55"):
        fit = graduate_mortality(deaths, CENTRAL, **options)
    assert (fit.rates > 0).all()


def test_a_formula_with_no_best_fit_is_refused():
    ages = np.arange(40, 60)  # a line is only the limit of a constant plus a curve
    with pytest.raises(ValueError, match="did not converge"):
        graduate_mortality(ages - 30, [1e3] * 20, ages=ages, method="gm", terms=(1, 2))


def test_the_smoothed_ratio_matches_a_dense_solve():
    deaths, exposure, _ = experience(3, 900)
    standard = STANDARD[deaths.index].to_numpy()
    ratio = np.exp(dense_fit(deaths.to_numpy(), exposure.to_numpy() * standard, 500)[0])
    fit = graduate_mortality(deaths, exposure, standard=STANDARD, smoothing=500)
    assert fit.rates.to_numpy() == pytest.approx(ratio * standard)


@pytest.mark.parametrize(("method", "share"), [("standard", 0.5), ("whittaker", 0.65)])
def test_a_standard_cuts_the_error_on_170_deaths(method, share):
    errors = np.zeros(2)
    for seed in range(25):
        deaths, exposure, truth = experience(seed, 170, first=20)
        alone = graduate_mortality(deaths, exposure)
        helped = graduate_mortality(deaths, exposure, method=method, standard=STANDARD)
        errors += [np.mean(np.log(fit.rates / truth) ** 2) for fit in (alone, helped)]
    assert np.sqrt(errors[1]) < share * np.sqrt(errors[0])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"standard": STANDARD.loc[:97]}, "standard has no values at age 98"),
        ({"standard": pd.concat([STANDARD] * 2)}, "has 2 values at age 55"),
        ({"standard": STANDARD.where(STANDARD.index != 60)}, "missing .* at age 60"),
        ({"standard": STANDARD.where(STANDARD.index != 60, 0)}, "is 0 at age 60"),
        ({"standard": STANDARD.tolist()}, "45 values but standard has 120"),
        ({"method": "standard"}, "as standard="),
        ({"method": "gompertz", "standard": STANDARD}, "has no standard"),
        ({"standard": STANDARD, "link": "shift"}, "has no link"),
        ({"method": "standard", "link": "log"}, '"linear", "shift"'),
        ({"terms": (1, 2)}, 'use method="gm"'),
        ({"method": "gm"}, r"needs terms=\(r, s\)"),
        ({"method": "gm", "terms": (1, 1)}, "one constant term"),
        ({"method": "gm", "terms": (0, 0)}, "one constant term"),
        ({"method": "gm", "terms": (1, 2.5)}, "whole number"),
        ({"method": "gm", "terms": (0, 41)}, "deaths at 41 or more"),
    ],
)
def test_bad_options_name_the_cause(options, message):
    with pytest.raises(ValueError, match=message):
        graduate_mortality(DEATHS, CENTRAL, **options)
