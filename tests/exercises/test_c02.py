"""Chapter 2's keys, by the library, and the forms in which an answer may come."""

import numpy as np
import pandas as pd
import pytest

import trendlib as tl
from trendlib.practice import check


def test_the_pencil_answers():
    line = tl.cook_line([20, 23, 22, 27, 33])
    assert check("cook_projection", [line.slope, line.predict(6)])
    assert check("cook_six_quarters", tl.cook_line([40, 44, 43, 49, 48, 58]).slope)
    tied = tl.cook_line([6, 9, 10, 13, 12], exact=True)
    total = sum(map(abs, tied.residuals))
    assert check("cook_tied_years", [*tied.slope_range, tied.slope, total])
    years = [1, 2, 4, 9]
    resists = tl.lad_line([10, 15, 17, 1026], years).slope < 10
    slope = tl.cook_line([10, 15, 17, 26], years).slope
    assert check("cook_uneven_years", [slope, resists])
    x = np.abs(np.arange(-6, 7))
    assert check("cook_end_shares", [2 * w[0] / w.sum() for w in (x**2, x)])
    assert check("cook_pulled_slope", tl.cook_line([0] * 12 + [1000]).slope)


@pytest.mark.parametrize(
    "answer",
    [(2.5, 32.5), np.array([2.5, 32.5]), pd.Series([2.5, 32.5]), "5/2; 32.5"],
)
def test_parts_may_come_in_any_sequence(answer):
    assert check("cook_projection", answer)


def test_parts_are_marked_one_by_one():
    feedback = check("cook_projection", [2.5, ...])
    assert not feedback and feedback.points == 1
    assert "(b) Not attempted" in feedback.message
    assert "a list of 2 answers" in check("cook_projection", 32.5).message
    assert '"yes" or "no"' in check("cook_uneven_years", [1.8, "maybe"]).message
