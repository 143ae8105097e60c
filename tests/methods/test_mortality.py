import dataclasses
import math

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import minimize

from tests.methods.mortality_oracle import dense_fit, dense_smoothing, portfolio
from trendlib import data, graduate_mortality
from trendlib.methods.mortality_smoothing import log_likelihood

LIVES = data.henderson_sheppard_mortality()
DEATHS, CENTRAL = LIVES["deaths"], LIVES["exposed"] - LIVES["deaths"] / 2
METHODS = ["whittaker", "gompertz", "makeham"]
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")  # see the tests of ages
each_method = pytest.mark.parametrize("method", METHODS)


def test_the_1919_table_has_the_reference_smoothing():
    # From a dense solve that reproduces the example printed by R's WH 2.0.0.
    fit = graduate_mortality(DEATHS, CENTRAL)
    assert fit.smoothing == pytest.approx(3939.97, rel=1e-4)
    assert fit.degrees_of_freedom == pytest.approx(3.8132, abs=1e-4)


@pytest.mark.parametrize("smoothing", [0.1, 50, 1e6])
def test_rates_band_and_freedom_match_a_dense_solve(smoothing):
    deaths, exposure, _ = portfolio(40, seed=1)
    deaths[[0, 7, 8]] = exposure[[0, 7, 8]] = 0
    theta, covariance, _ = dense_fit(deaths, exposure, smoothing)
    fit = graduate_mortality(deaths, exposure, smoothing=smoothing)
    margin = 1.959964 * np.sqrt(covariance.diagonal())
    assert np.log(fit.rates) == pytest.approx(theta, abs=1e-7)
    assert np.log(fit.band(0.95)) == pytest.approx(theta + [[-1], [1]] * margin)
    assert fit.degrees_of_freedom == pytest.approx(fit.expected @ covariance.diagonal())


@pytest.mark.parametrize(("ages", "years"), [(12, 9e3), (45, 1e3), (100, 1e5)])
def test_the_chosen_smoothing_matches_a_dense_search(ages, years):
    deaths, exposure, _ = portfolio(ages, seed=2, years=years)
    chosen = graduate_mortality(deaths, exposure).smoothing
    assert chosen == pytest.approx(dense_smoothing(deaths, exposure), rel=1e-3)


def test_the_restricted_likelihood_matches_dense_matrices():
    table, smoothings = (DEATHS.to_numpy(), CENTRAL.to_numpy()), (1, 4e3, 1e6)
    ours = [log_likelihood(*table, smoothing) for smoothing in smoothings]
    dense = [-dense_fit(*table, smoothing)[2] / 2 for smoothing in smoothings]
    assert np.diff(ours) == pytest.approx(np.diff(dense), abs=1e-6)


def test_gompertz_matches_statsmodels():
    design = sm.add_constant(DEATHS.index.to_numpy())
    peer = sm.GLM(DEATHS, design, sm.families.Poisson(), exposure=CENTRAL).fit()
    fit = graduate_mortality(DEATHS, CENTRAL, method="gompertz")
    logs = np.log([fit.coefficients["B"], fit.coefficients["c"]])
    assert logs == pytest.approx(peer.params.to_numpy())
    assert logs == pytest.approx([-9.02802612, 0.08846705])
    assert fit.deviance == pytest.approx(peer.deviance)
    limits = peer.get_prediction(design).conf_int(alpha=0.1)
    assert np.transpose(fit.band()) == pytest.approx(limits, rel=1e-5)


@pytest.mark.parametrize("smoothing", [1e16, 1e300, math.inf])
def test_a_vast_smoothing_is_gompertz(smoothing):
    law = graduate_mortality(DEATHS, CENTRAL, method="gompertz")
    fit = graduate_mortality(DEATHS, CENTRAL, smoothing=smoothing)
    assert np.array(fit.band()) == pytest.approx(np.array(law.band()), rel=1e-8)
    assert fit.degrees_of_freedom == pytest.approx(2)


def test_straight_log_rates_choose_an_infinite_smoothing():
    rates = 0.001 * 1.1 ** np.arange(30)
    fit = graduate_mortality(5000 * rates, np.full(30, 5000))
    assert fit.smoothing == math.inf and fit.rates == pytest.approx(rates)


def test_makeham_recovers_its_own_law_at_uneven_ages():
    ages = np.array([20, 25, 40, 47, 60, 75, 90])
    deaths = pd.Series(1e4 * (0.002 + 3e-5 * 1.1**ages), ages)
    fit = graduate_mortality(deaths, [1e4] * 7, method="makeham")
    assert fit.coefficients == pytest.approx({"A": 0.002, "B": 3e-5, "c": 1.1}, 1e-5)
    gradients = np.array([ages**0, 1.1**ages, ages * 1.1**ages]) / fit.rates.to_numpy()
    covariance = np.linalg.inv(gradients * deaths.to_numpy() @ gradients.T)
    errors = np.sqrt(np.diag(gradients.T @ covariance @ gradients))
    assert np.log(fit.band()[1] / fit.rates).tolist() == pytest.approx(
        1.644854 * errors, rel=1e-4
    )


@pytest.mark.parametrize("seed", range(4))
def test_no_search_beats_the_makeham_fit(seed):
    ages = np.arange(50)
    exposure = np.full(50, 10.0 ** (3 + seed))
    deaths = np.random.default_rng(seed).poisson(exposure * (2e-3 + 4e-4 * 1.1**ages))

    def cost(logs):
        rates = np.exp(logs[0]) + np.exp(logs[1] + logs[2] * ages)
        return exposure @ rates - deaths @ np.log(rates)

    found = minimize(cost, [-6, -8, 0.1], method="Nelder-Mead", tol=1e-9)
    fit = graduate_mortality(deaths, exposure, method="makeham")
    assert cost(np.log(list(fit.coefficients.values()))) <= found.fun + 1e-6


def test_makehams_constant_is_never_negative():
    makeham = graduate_mortality(DEATHS, CENTRAL, method="makeham")
    gompertz = graduate_mortality(DEATHS, CENTRAL, method="gompertz")
    assert makeham.coefficients == pytest.approx({"A": 0, **gompertz.coefficients})


@given(
    st.lists(
        st.tuples(st.sampled_from([0, 0, 1, 3, 400]), st.sampled_from([0, 1, 90, 1e6])),
        min_size=5,
        max_size=14,
    ),
    st.sampled_from(METHODS),
)
def test_any_table_gives_positive_rates_and_the_right_total(rows, method):
    deaths, exposure = np.array(rows).T
    deaths[exposure == 0] = 0
    assume(np.count_nonzero(exposure) > 2 and np.count_nonzero(deaths) > 1)
    fit = graduate_mortality(deaths, exposure, method=method)
    low, high = fit.band()
    assert ((low > 0) & (low <= fit.rates) & (fit.rates <= high)).all()
    assert fit.expected.sum() == pytest.approx(deaths.sum())


@each_method
def test_order_origin_and_units_do_not_matter(method):
    deaths, exposure, _ = portfolio(30, seed=3)
    plain = graduate_mortality(deaths, exposure, method=method)
    ages = np.arange(40, 70)
    shuffled = pd.Series(deaths, ages).sample(frac=1, random_state=0)
    in_days = pd.Series(365 * exposure, ages)[::-1]
    fit = graduate_mortality(shuffled, in_days, method=method)
    assert fit.rates.index.tolist() == ages.tolist()
    assert 365 * fit.rates.to_numpy() == pytest.approx(plain.rates, rel=1e-5)


def test_ages_come_from_either_series_and_otherwise_start_at_zero():
    def b(deaths, exposure):
        return graduate_mortality(deaths, exposure, method="gompertz").coefficients["B"]

    deaths, exposure = [1, 2, 4], [100] * 3
    assert b(deaths, exposure) == b(pd.Series(deaths), exposure) == pytest.approx(0.01)
    for given_deaths in (deaths, pd.Series(deaths), pd.DataFrame({"deaths": deaths})):
        for ages in ([1, 2, 3], pd.Index([1, 2, 3], dtype=object)):
            assert b(given_deaths, pd.Series(exposure, ages)) == pytest.approx(0.005)


@each_method
def test_vast_counts_give_back_their_rates(method):
    rates = 0.002 * 1.1 ** np.arange(40)
    deaths = np.random.default_rng(0).poisson(1e14 * rates)
    fit = graduate_mortality(deaths, [1e14] * 40, method=method)
    assert fit.rates == pytest.approx(rates, rel=1e-5)


def test_the_result_is_frozen_and_apart_from_its_input():
    deaths, exposure = np.array([1.0, 2, 5, 7]), np.full(4, 100.0)
    fit = graduate_mortality(deaths, exposure)
    before = repr(fit), fit.expected.tolist()
    deaths[0] = exposure[0] = fit.expected[0] = 9
    assert (repr(fit), fit.expected.tolist()) == before
    with pytest.raises(dataclasses.FrozenInstanceError):
        fit.smoothing = 1


def aged(*values, ages=(60, 61, 62)):
    return pd.Series(values, ages)


@pytest.mark.parametrize(
    ("deaths", "exposure", "options", "message"),
    [
        (aged(1, -2, 3), [9] * 3, {}, "deaths is -2 at age 61, but it cannot be"),
        ([1, 2, 3], [9, 9, -1], {}, "exposure is -1 at position 3"),
        (aged(1, 2, 3), [9, 0, 9], {}, "2 at age 61, where exposure is 0"),
        (aged(1, None, 3), [9] * 3, {}, r"deaths is missing \(NaN\) at age 61"),
        ([1, 2, 3], [9, 9], {}, "deaths has 3 values but exposure has 2"),
        ([1, 2, 3], 9, {}, "exposure must be a list"),
        (LIVES, CENTRAL, {}, "deaths must be a list"),
        ([], [], {}, "deaths must be a list"),
        (aged(1, 2, 3), aged(9, 9, 9, ages=[1, 2, 3]), {}, "different ages"),
        (aged(1, 2, 3, ages=[1, 2, 4]), [9] * 3, {}, "at age 2 and at age 4"),
        (aged(1, 2, 3, ages=[1, 2, 2]), [9] * 3, {}, "two values at age 2"),
        (aged(1, 2, 3, ages=list("abc")), [9] * 3, {}, "ages as numbers"),
        ([0, 0, 3], [9] * 3, {}, "has exposure at 3 and deaths at 1"),
        ([0, 0, 0], [9] * 3, {}, "has exposure at 3 and deaths at 0"),
        ([0, 0, 0], [0] * 3, {}, "has exposure at 0 and deaths at 0"),
        ([1, 2], [9] * 2, {}, "has exposure at 2 and deaths at 2"),
        ([1, 2, 3], [9] * 3, {"smoothing": 0}, "above zero"),
        ([1, 2, 3], [9] * 3, {"smoothing": "high"}, "smoothing must be a finite"),
        ([1, 2, 3], [9] * 3, {"method": "perks"}, '"gompertz", "makeham"'),
        ([1, 2, 3], [9] * 3, {"method": "makeham", "smoothing": 5}, "no smoothing"),
    ],
)
def test_bad_input_names_the_cause_and_place(deaths, exposure, options, message):
    with pytest.raises(ValueError, match=message):
        graduate_mortality(deaths, exposure, **options)


def test_a_band_needs_a_probability():
    with pytest.raises(ValueError, match="between 0 and 1"):
        graduate_mortality(DEATHS, CENTRAL, method="gompertz").band(95)
