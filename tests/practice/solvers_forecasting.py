"""A second solution of each problem on forecast intervals, from its text alone."""

import numpy as np
from scipy import stats

import trendlib as tl
from tests.practice.reading import find, row


def drift_interval(q):
    y, year = row(q, "Log, in points"), find(q, "forecast for year #")
    fit, t = tl.random_drift(y, log=False), stats.t.ppf(0.95, len(y) - 2)
    se = (fit.prediction_interval(year)[1] - fit.predict(year)) / t
    return np.diff(y).var(ddof=1), se, fit.predict(year) + round(t, 3) * se


def weighted_forecast(q):
    densities = stats.norm.pdf(0, scale=np.sqrt(find(q, "variances ...")))
    first = np.prod(densities / stats.norm.pdf(0))
    weights = [first, *row(q, "Likelihood $L$")]
    return first, np.average(row(q, "Forecast"), weights=weights)


def interval_score(q):
    (low, high), y = row(q, "Interval").reshape(-1, 2).T, row(q, "Outcome")
    tail = (1 - find(q, "method's # intervals")) / 2

    def pinball(limit, level):
        return np.maximum(level * (y - limit), (level - 1) * (y - limit))

    scores = (pinball(low, tail) + pinball(high, 1 - tail)) / tail
    return abs(y - np.clip(y, low, high)).mean(), scores.mean()
