"""F. R. Macaulay, *The Smoothing of Time Series* (NBER, 1931), chapter III."""

from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial

from ..methods.formulas import Formula, henderson, spencer, summation_formula
from ..methods.named_formulas import higham, kenchington, macaulay_formula
from ..methods.optimal_formulas import fitted_cubic, smoothest_formula
from ._printed import AsPrinted, Paper

_PAPER = Paper("macaulay")
_FIVE_ORDINATES = (7, 17, 43, 91, 190)

PRINTED_HENDERSON_15 = tuple(map(int, _PAPER.figures("henderson_15")))
"""Henderson's 15 weights as the book has them, over 193,154. Two pairs are wrong."""

HIGHAM_FIT_WEIGHTS = tuple(map(Fraction, _PAPER.tables["higham_fit_weights"].split()))
"""The weights on the squared deviations that make a fitted cubic Higham's formula."""


def checks() -> pd.DataFrame:
    """Macaulay's printed figures beside their recomputation.

    Example:
        >>> "12%" in checks().query("not agrees")["printed"].tolist()
        True
    """
    found = _spencer_and_substitutes() | _differences() | _henderson()
    return _PAPER.beside(found | _seasonals() | _weighted_fits())


def _offset(core: Any, *windows: int) -> Fraction:
    return summation_formula(core, *windows).parabola_offset


def _recipe(divisor: int) -> list[Any]:
    formula = macaulay_formula(divisor)
    return [formula.terms, formula.divisor, -formula.parabola_offset]


def _spencer_and_substitutes() -> dict[str, Any]:
    core, lengths = [-1, 0, 1, 2, 1, 0, -1], (3, 9, 15)
    by_formula = [Fraction(n * n - 1, 12) for n in lengths]
    return {
        "spencer_21": 350 * spencer(21).weights,
        "offsets": [_offset(core), *(_offset([1], n) for n in (7, 5, 5))],
        "plain_offsets": AsPrinted(by_formula, [_offset([1], n) for n in lengths]),
        "spencer_15": 320 * spencer(15).weights,
        "over_315": _recipe(315),
        "over_288": _recipe(288),
        "over_864": _recipe(864),
    }


def _differences() -> dict[str, Any]:
    cubic = Polynomial.fit([1, 2, 3, 4], _FIVE_ORDINATES[:4], 3).convert()
    # The rule is linear, so any eight values off a sixth-degree curve test it.
    x = np.arange(1, 9)
    y = 2**x
    sextic = Polynomial.fit(x[x != 6], y[x != 6], 6)
    deviation = _FIVE_ORDINATES[4] - cubic(5)
    return {
        "cubic": cubic.coef,
        "fifth_ordinate": [cubic(5), deviation, *np.diff(_FIVE_ORDINATES, 4)],
        "seventh_difference": np.diff(np.eye(8), 7),
        "sixth_point": (y[5] - sextic(6)) / np.diff(y, 7)[0],
    }


def _deviation_weights(m: int) -> np.ndarray:
    x = np.arange(2 - m, m - 1)
    return ((m - 1) ** 2 - x**2) * (m**2 - x**2) * ((m + 1) ** 2 - x**2)


def _general_expression_as_transcribed(m: int) -> np.ndarray:
    x = np.arange(2 - m, m - 1)
    below = 8 * m * (m**2 - 1) * (4 * m**2 - 1) * (4 * m**2 - 9) * (4 * m**2 - 25)
    return 315 * _deviation_weights(m) / below * (3 * m**2 - 16 - 11 * x**2) ** 2


def _henderson() -> dict[str, Any]:
    ideal, printed = henderson(15), summation_formula(PRINTED_HENDERSON_15)
    spencers, parabolas = spencer(15).roughness, fitted_cubic([1] * 15).roughness
    slipped, least = float(printed.roughness), ideal.roughness
    squared = _general_expression_as_transcribed(9).sum()
    return {
        "general_expression": AsPrinted(squared, ideal.weights.sum()),
        "henderson_15": 193_154 * ideal.weights,
        "printed_total": sum(PRINTED_HENDERSON_15),
        "spencer_rougher": AsPrinted(spencers / slipped - 1, spencers / least - 1),
        "parabola_rougher": AsPrinted(parabolas / slipped, parabolas / least),
    }


def _seasonals() -> dict[str, Any]:
    over_360, smoothest = macaulay_formula(360), smoothest_formula(25, seasons=12)
    second_recipe = summation_formula([-1, 0, 0, 0, *[1] * 7, 0, 0, 0, -1], 12, 3, 2)
    return {
        **{f"henderson_{n}": 1 - henderson(n).gain(12) for n in (25, 33, 37)},
        "kenchington": 1 - kenchington().gain(12),
        "spencer_removes": 1 - spencer(21).gain(12),
        "smoothest_25": smoothest.roughness / henderson(25).roughness,
        "over_360": 360 * over_360.weights,
        "footnote_recipe": 360 * second_recipe.weights,
        "outside_360": -over_360.parabola_offset,
        "over_432": _recipe(432),
    }


def _weighted_fits() -> dict[str, Any]:
    def exact_matches(weights: Any, formula: Formula) -> int:
        return sum(fitted_cubic(weights).weights == formula.weights)

    m = 9
    total_as_transcribed = 2 * (m**2 - 1) * (4 * m**2 - 1) * (4 * m**2 - 9) // 35
    return {
        "higham_fit": exact_matches(HIGHAM_FIT_WEIGHTS, higham()),
        "henderson_fit": exact_matches(_deviation_weights(m), henderson(15)),
        "total_of_w": AsPrinted(total_as_transcribed, _deviation_weights(m).sum()),
    }
