"""Chapter 8's pencil answers, by the library, and its computer answers, without it."""

import numpy as np

import trendlib as tl
from trendlib import practice


def test_drift():
    row = tl.compare_trends(tl.data.hachemeister()[2], horizon=2).table()
    found = row.loc["Random drift", ["trend", "projection"]]
    assert practice.check("own_data_drift", found.tolist())


def test_credibility():
    errors = np.arange(1, 300) / 100_000
    z = [tl.limited_fluctuation_credibility(0.06, s) for s in [0.012, *errors]]
    assert practice.check("own_data_credibility", [z[0], errors[z.count(1) - 1]])


def test_seasons():
    logs = np.log(tl.data.us_cpi().apparel["2021-09":"2024-12"].to_numpy())
    months = np.arange(40)
    design = np.c_[np.eye(12)[months % 12], months]
    adjusted = logs - np.linalg.lstsq(design, logs)[0][months % 12]
    ends = [(logs, 36), (logs, 39), (adjusted, 39)]
    trends = [np.expm1((y[last] - y[0]) * 12 / last) for y, last in ends]
    assert practice.check("own_data_seasons", trends)
