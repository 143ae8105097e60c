"""Chapter 6's pencil answers, recomputed by the library or by brute force."""

from itertools import combinations

import numpy as np

import trendlib as tl
from trendlib import practice


def test_ar1_by_hand():
    lad, ols = (
        tl.autoregression([10, 8, 6, 3, 3], 1, method=method)
        for method in ("lad", "ols")
    )
    assert practice.check("ar1_by_hand", [lad.coef[0], ols.coef[0], lad.forecast(2)[1]])


def test_mistyped_ar1():
    fits = [tl.autoregression([10, 8, 60, 3, 3], 1, method=m) for m in ("lad", "wlad")]
    assert practice.check("mistyped_ar1", [fit.coef[0] for fit in fits])


def test_ar2_nodes():
    y, X = np.array([2, 3, 7]), np.array([[1, 1], [2, 1], [3, 2]])
    pairs = map(list, combinations(range(3), 2))
    sizes = np.array([abs(y - X @ np.linalg.solve(X[i], y[i])) for i in pairs])
    totals = (sizes / (1 + sizes)).sum(axis=1)
    ties = np.isclose(totals, totals.min()).sum()
    assert practice.check("ar2_nodes", [totals.min(), ties])


def test_run_the_algorithm():
    x = np.array([2, 5, 2, 1, 2, 3])
    fit = tl.glad(x[1:], x[:-1, None], search="paper")
    answers = [fit.path[0, 0], fit.coef[0], fit.objective]
    assert practice.check("run_the_algorithm", answers)
