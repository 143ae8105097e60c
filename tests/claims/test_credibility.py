"""The conclusions of chapter 4, beyond its own examples."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import minimize_scalar
from scipy.stats import linregress, norm, sem

import trendlib as tl
from trendlib.papers import secret_life

errors = st.integers(1, 40).map(lambda n: n / 1000)
gaps = st.integers(-60, 60).map(lambda n: n / 1000)
correlations = st.integers(0, 9).map(lambda n: n / 10)


@given(st.integers(0, 10**6), st.integers(3, 40))
def test_the_two_standard_errors(seed, k):
    logs = np.random.default_rng(seed).normal(size=k)
    line = tl.loglinear(np.exp(logs))
    peer = linregress(range(k), logs).stderr
    assert line.residual_se * np.sqrt(12 / (k**3 - k)) == approx(peer)
    assert tl.random_drift(np.exp(logs)).slope_se == approx(sem(np.diff(logs)))


@given(gaps.filter(bool), errors)
def test_limited_fluctuation_keeps_its_promise_at_the_true_slope(b, s):
    z = tl.limited_fluctuation_credibility(b, s)
    kept = 2 * norm.cdf(0.05 * abs(b) / (z * s)) - 1
    assert kept == approx(0.9) or (z == 1 and kept > 0.9)


def promise_kept(model, logs, b):
    freedom = logs.shape[1] - 2
    moves = [
        abs(fit.slope - b)
        * tl.limited_fluctuation_credibility(
            fit.slope, fit.slope_se, degrees_of_freedom=freedom
        )
        for fit in map(model, np.exp(logs))
    ]
    return np.mean(np.array(moves) <= 0.05 * b)


@pytest.mark.parametrize("k", [6, 20])
@pytest.mark.parametrize(
    ("size", "least", "most"), [(10, 0.86, 0.94), (3, 0.86, 0.94), (1, 0.7, 0.85)]
)
def test_with_estimates_it_needs_a_slope_well_clear_of_zero(k, size, least, most):
    b = size * 0.02 * np.sqrt(12 / (k**3 - k))
    logs = b * np.arange(k) + np.random.default_rng(k).normal(0, 0.02, (600, k))
    assert least < promise_kept(tl.loglinear, logs, b) < most


@pytest.mark.parametrize("k", [6, 20])
def test_a_credibility_is_only_as_good_as_its_standard_error(k):
    logs = np.random.default_rng(k).normal(0.05, 0.03, (400, k)).cumsum(axis=1)
    assert promise_kept(tl.loglinear, logs, 0.05) < 0.65
    assert promise_kept(tl.random_drift, logs, 0.05) > 0.85


@given(errors, errors, gaps, correlations)
def test_best_estimate_has_the_least_squared_error(s, other, d, correlation):
    own, benchmark, shared = s**2, other**2 + d**2, correlation * s * other
    best = minimize_scalar(
        lambda z: z**2 * own + (1 - z) ** 2 * benchmark + 2 * z * (1 - z) * shared,
        bounds=(0, 1),
    )
    z = tl.best_estimate_credibility(d, s, 0, other, covariance=shared)
    assert z == approx(best.x, abs=1e-4)
    assert (1 - z) * abs(d) <= s / 2 + 1e-12


@given(errors, errors, gaps, correlations.filter(bool))
def test_covariance_favours_the_smaller_squared_error(s, other, d, correlation):
    alone = tl.best_estimate_credibility(d, s, 0, other)
    z = tl.best_estimate_credibility(d, s, 0, other, covariance=correlation * s * other)
    advantage = round(other**2 + d**2 - s**2, 12)
    assert np.sign(round(z - alone, 12)) == np.sign(advantage)


@pytest.mark.parametrize("k", [4, 5, 10, 25])
def test_successive_slopes_have_the_stated_correlation_only_without_drift(k):
    def correlation(logs):
        slopes = [np.polyfit(range(k), part, 1)[0] for part in (logs[:-1], logs[1:])]
        return np.corrcoef(slopes)[0, 1]

    noise = np.random.default_rng(k).normal(size=(k + 1, 20_000))
    assert correlation(noise) == approx((k - 3) / k, abs=0.02)
    assert correlation(noise.cumsum(axis=0)) > (k - 3) / k + 0.1


@pytest.mark.parametrize(("benchmark_se", "worst"), [(1, 1.06), (0, 1.11)])
def test_the_most_that_a_biased_benchmark_costs(benchmark_se, worst):
    nodes, weights = np.polynomial.hermite_e.hermegauss(30)
    ours, noise = (grid.ravel() for grid in np.meshgrid(nodes, nodes))
    chances = np.outer(weights, weights).ravel() / (2 * np.pi)
    credibility = np.vectorize(tl.best_estimate_credibility)

    def rms(bias):
        theirs = bias + benchmark_se * noise
        z = credibility(ours, 1, theirs, benchmark_se)
        return np.sqrt(chances @ (z * ours + (1 - z) * theirs) ** 2)

    assert max(map(rms, np.arange(0, 8, 0.5))) == approx(worst, abs=0.007)


def test_on_the_official_index_the_model_moves_the_error_and_not_the_slope():
    official = secret_life.official_cpi()
    logs = np.log(official.to_numpy())
    line, walk = linregress(range(10), logs), tl.random_drift(official)
    assert (line.slope, walk.slope) == approx((0.01781, 0.01764), abs=5e-6)
    assert 3.5 < walk.slope_se / line.stderr < 4


def test_state_1_scatters_more_than_its_claims_explain():
    costs, counts = tl.data.hachemeister(), tl.data.hachemeister("claim_count")
    squares = np.polyfit(range(12), np.log(costs.to_numpy()), 1, full=True)[1]
    per_claim = np.sqrt(squares * counts.mean().to_numpy())
    assert per_claim[0] > 1.3 * per_claim[1:].max()


@pytest.mark.parametrize("state", [2, 3, 4, 5])
def test_state_1s_drift_makes_the_other_benchmarks_look_too_precise(state):
    costs, counts = tl.data.hachemeister(), tl.data.hachemeister("claim_count")
    claims = counts.drop(columns=state).sum(axis=1)
    rest = (costs * counts).drop(columns=state).sum(axis=1) / claims
    plain = tl.loglinear(rest, weights=claims)
    assert tl.random_drift(rest).slope_se > 2 * plain.slope_se


def test_state_5_hints_at_a_season_that_would_lower_its_trend():
    costs, counts = tl.data.hachemeister()[5], tl.data.hachemeister("claim_count")[5]
    plain = tl.loglinear(costs, weights=counts)
    assert "seasonality" in tl.diagnose(plain).findings
    assert tl.loglinear(costs, weights=counts, seasonal=True).trend < plain.trend - 0.01
