"""Chapter 1's keys, from the definitions and not the short cuts."""

import numpy as np

from trendlib.practice import check

CLAIMS = np.array([2, 3, 3, 5, 8, 21])


def distance(values, centre):
    return np.abs(np.array(values) - centre).mean()


def test_the_pencil_answers():
    assert check("farnum_claims_mean", distance(CLAIMS, CLAIMS.mean()))
    least = min(distance(CLAIMS, c) for c in np.arange(0, 22, 0.25))
    about_median = distance(CLAIMS, np.median(CLAIMS))
    assert check("farnum_claims_median", [about_median, least < about_median - 1e-9])
    assert check("farnum_exam_marks", distance([30, 78, 80, 84, 88], 72))
    errors = [18, -42] + [0] * 10
    assert check("farnum_forecasts", [distance(errors, 0), "high"])
    assert check("farnum_approximation", distance(range(101, 106), 103) - 103 / 5)
    trips = [0, 4, 4, 10, 10, 10, 10]
    assert check("farnum_depot", min(range(11), key=lambda c: distance(trips, c)))
