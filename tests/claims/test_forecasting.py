"""What chapter 12 says, checked by other routes and beyond its own examples."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import trendlib as tl
from tests.methods.wandering_oracle import covariance, one_model
from trendlib.explore import forecasting

Y = np.array([0.0, 7, 9, 13, 20])
MONTHS = tl.data.us_cpi()
PRICES = MONTHS.groupby(MONTHS.index.year).mean()


def record(method, histories, known):
    """The coverage and mean width, in logs, for the last year of each history."""
    fits = [method(np.exp(logs[:known])) for logs in histories]
    low, high = np.log([fit.prediction_interval(histories.shape[1]) for fit in fits]).T
    return np.mean((low <= histories[:, -1]) & (histories[:, -1] <= high)), (
        high - low
    ).mean()


@pytest.mark.parametrize(("k", "j"), [(5, 3), (10, 9), (4, 12)])
def test_the_variance_of_a_drifts_miss(k, j):
    y = np.random.default_rng(k).normal(1, 2, (20_000, k + j)).cumsum(axis=1)
    misses = y[:, -1] - y[:, k - 1] - j * (y[:, k - 1] - y[:, 0]) / (k - 1)
    assert misses.var() == approx(4 * (j + j**2 / (k - 1)), rel=0.03)


def test_the_contest_by_pencil_is_the_restricted_likelihood():
    error, drift = tl.wandering_trend(Y, log=False).model_weights().loc[[0, 1], 0]
    assert drift / error == approx(np.sqrt(14.4 * 8 * 6 / (12 * 9 * 8)))
    assert round(drift / error, 2) == 0.89
    lines = [tl.ols_line(Y[:n]).predict(n + 1) for n in (2, 3, 4)]
    assert lines == approx([14, 14.33, 17.5], abs=0.005)


def test_the_three_forecasts_and_their_chances():
    t = np.arange(1.0, 6)
    X, new = np.column_stack([t**0, t]), np.array([8.0])
    fits = [one_model(Y, t, X, t**0, new, [[1, 8]], s, 0) for s in (0, 0.5, 1)]
    logs, centres, scales = map(np.array, zip(*fits, strict=True))
    weights = np.exp(logs) / np.exp(logs).sum()
    chances = stats.t.cdf(23, 3, centres[:, 0], scales[:, 0])
    assert weights == approx([0.354, 0.330, 0.317], abs=5e-4)
    assert weights @ centres[:, 0] == approx(33.8, abs=0.05)
    assert [*chances, weights @ chances] == approx(
        [0.023, 0.046, 0.061, 0.043], abs=6e-4
    )


def test_the_peak_leaps_and_the_average_does_not():
    peaks, averages = (
        np.array(
            [
                method([*Y[:4], last], log=False).prediction_interval(8)
                for last in (20, 21, 22)
            ]
        )
        for method in (tl.drift_with_error, tl.wandering_trend)
    )
    assert peaks.round(1).tolist() == [[25.8, 39.8], [25.9, 42.1], [21.7, 55.3]]
    assert np.ptp(peaks[2]) > 2 * np.ptp(peaks[1])
    assert np.ptp(averages[2]) < 1.2 * np.ptp(averages[1])


def test_wander_adds_a_third_of_the_cube():
    moves = (np.arange(3000) + 0.5) / 1000  # a thousand a year, for three years
    assert np.sum(moves**2) / 1000 == approx(9)
    assert covariance([3], [3], 0, 1).item() == approx(9)


@pytest.mark.parametrize("p", [0.5, 0.9])
def test_the_honest_interval_has_the_best_expected_score(p):
    outcomes = stats.expon.ppf((np.arange(4000) + 0.5) / 4000)
    highs = np.linspace(0, 5, 251)
    fines = 2 / (1 - p) * np.maximum(outcomes - highs[:, None], 0).mean(axis=1)
    assert highs[np.argmin(highs + fines)] == approx(
        stats.expon.isf((1 - p) / 2), abs=0.02
    )


def test_the_explorer_does_what_its_explanation_says():
    def shown(year, shift):
        readout = forecasting.move_the_fan().at(year=year, shift=shift).readout
        words = " ".join(readout.values()).replace("(", "").replace(")", "").split()
        lad, line, low, high, wandering, lower, upper = map(
            int, filter(str.isdigit, words)
        )
        return np.array([lad, line, wandering, high - low, upper - lower])

    start, middle, end = shown(2010, 0), shown(2010, 10), shown(2015, -10)
    assert start[:3].tolist() == [251, 253, 248]
    assert middle[0] == 256 and (abs(middle - start)[1:3] <= 1).all()
    assert (middle[3:] > 1.5 * start[3:]).all()
    assert end[:3].tolist() == [251, 248, 231]
    assert end[4] / start[4] == approx(2, abs=0.1)


def test_it_holds_where_the_trend_wanders_and_the_simpler_models_do_not():
    errors, shocks, turns = np.random.default_rng(3).normal(size=(3, 200, 20))
    logs = (
        np.cumsum(0.02 * shocks + 0.008 * turns.cumsum(axis=1), axis=1) + 0.005 * errors
    )
    assert record(tl.wandering_trend, logs, 15)[0] > 0.78
    assert record(tl.drift_with_error, logs, 15)[0] < 0.72
    assert record(tl.loglinear, logs, 15)[0] < 0.5


@pytest.mark.parametrize(("known", "least", "most"), [(10, 2, 2.7), (40, 1, 1.5)])
def test_the_price_of_caution_falls_with_more_years(known, least, most):
    logs = np.random.default_rng(4).normal(0, 0.07, (150, known + 5))
    (held, width), (_, needed) = (
        record(m, logs, known) for m in (tl.wandering_trend, tl.loglinear)
    )
    assert held > 0.9 and least < width / needed < most


def test_no_method_foresaw_2021():
    cars = PRICES["used_cars"]
    assert round(cars[2021] / cars[2020] - 1, 2) == 0.27
    assert (
        tl.wandering_trend(cars.loc[2011:2020]).prediction_interval(2021, 0.999)[1]
        < cars[2021]
    )


def test_seasons_narrow_the_apparel_interval_too_much():
    options = {"window": 60, "horizon": 0.25, "methods": {"W": tl.wandering_trend}}
    apparel = MONTHS["apparel"]["2010":"2019"]
    held = [
        tl.backtest(apparel, seasonal=s, **options).loc["W", "coverage"]
        for s in (False, True)
    ]
    assert np.round(held, 2).tolist() == [0.93, 0.76]


def test_vehicle_repair_has_14_of_the_31_misses_to_2019():
    def misses(index):
        for year in range(1999, 2019):
            fit = tl.wandering_trend(index.loc[year - 9 : year])
            outcomes = index.loc[year + 1 : min(year + 2, 2019)]
            low, high = fit.prediction_interval(list(outcomes.index))
            yield (outcomes < low).sum(), (outcomes > high).sum()

    counts = {name: np.sum(list(misses(PRICES[name])), axis=0) for name in PRICES}
    assert sum(counts.values()).sum() == 31
    assert counts["vehicle_repair"].tolist() == [5, 9]  # below, and above


def test_finding_no_drift_narrows_the_forecasts_interval_but_not_the_trends():
    histories = np.exp(np.random.default_rng(5).normal(0, 0.07, (20, 10)))
    pairs = [(tl.drift_with_error(y), tl.loglinear(y)) for y in histories]
    pairs = [(joint, line) for joint, line in pairs if joint.drift_variance == 0]
    assert len(pairs) > 5
    for joint, line in pairs:
        assert joint.prediction_interval(13) == approx(line.prediction_interval(13))
        assert np.ptp(joint.trend_interval()) > 2 * np.ptp(line.trend_interval())


def test_forty_years_seldom_put_the_peak_on_the_true_share():
    shocks, errors = np.random.default_rng(6).normal(size=(2, 60, 40))
    histories = np.cumsum(np.sqrt(3) * shocks, axis=1) + np.sqrt(1.5) * errors
    fits = [tl.drift_with_error(y, log=False) for y in histories]
    drift, error = np.array([(f.drift_variance, f.process_variance) for f in fits]).T
    assert np.mean(abs(drift / (drift + 2 * error) - 0.5) < 0.025) < 0.2
