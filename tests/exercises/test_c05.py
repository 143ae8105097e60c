"""Chapter 5's pencil answers, recomputed by the library or by fitting."""

import numpy as np

import trendlib as tl
from trendlib import practice


def test_average_of_averages():
    formula = tl.summation_formula([1], 3, 3)
    middle = tl.graduate([10, 14, 13, 19, 20], formula)[2]
    assert practice.check("average_of_averages", [formula.parabola_offset, middle])


def test_design_a_core():
    formulas = {c / 2: tl.summation_formula([-2, c, -2], 3, 3) for c in range(5, 20)}
    (c,) = (c for c, formula in formulas.items() if formula.parabola_offset == 0)
    assert practice.check("design_a_core", [c, formulas[c].weights[3]])


def test_henderson_seven():
    formula = tl.smoothest_formula(7)
    change = tl.graduate(143 * np.eye(13)[6], formula)[9]
    assert practice.check("henderson_seven", [formula.weights[3], change])


def test_centred_average_gain():
    formula, t = tl.summation_formula([1], 12, 2), np.arange(-6, 7)
    kept = [tl.graduate(np.cos(2 * np.pi * t / p), formula)[6] for p in (12, 24)]
    assert practice.check("centred_average_gain", kept)


def test_fourth_difference():
    y = np.array([2, 5, 10, 17, 30])

    def from_the_rest(t):
        return np.polyval(np.polyfit(np.delete(range(5), t), np.delete(y, t), 3), t)

    answers = [np.diff(y, 4)[0], from_the_rest(4), from_the_rest(2)]
    assert practice.check("fourth_difference", answers)
