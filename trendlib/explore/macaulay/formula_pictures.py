"""Still figures of the formulas themselves."""

from dataclasses import replace

import numpy as np

from ...methods.formulas import Formula, henderson, spencer, summation_formula
from ...methods.graduation import graduate
from ...methods.named_formulas import macaulay_formula
from ...methods.optimal_formulas import fitted_cubic, smoothest_formula
from ...papers.macaulay import PRINTED_HENDERSON_15
from ..kit import Picture, Style, fixed, percent, plot, style
from ..kit.marks import Curve, Dots, Mark, Panel, Rule
from . import parts
from .parts import HENDERSON, LAG_LABEL, MACAULAY, PLAIN, SPENCER


def inside_and_outside() -> Picture:
    """A plain average and Spencer's core, each applied to y = t²."""
    x = np.arange(-15, 16)
    shown = abs(x) <= 5
    formulas = [
        ("7-term average", summation_formula([1], 7), PLAIN),
        ("Spencer's 21 terms", spencer(21), SPENCER),
        ("Spencer's core alone", summation_formula([-1, 0, 1, 2, 1, 0, -1]), MACAULAY),
    ]
    curves = [
        Curve(x[shown], graduate(x**2, formula)[shown], look, name)
        for name, formula, look in formulas
    ]
    return plot(
        Panel("t", "y", [*curves, Dots(x[shown], x[shown] ** 2, label="y = t²")]),
        alt="A 7-term average runs 4 inside the parabola all the way along, and "
        "Spencer's core runs 8 outside it. His whole formula meets every point.",
        summary="; ".join(f"{n}: offset {f.parabola_offset}" for n, f, _ in formulas),
    )


def _diagrams(
    formulas: dict[str, tuple[Formula, Style]], ylim: tuple[float, float], alt: str
) -> Picture:
    reach = max(formula.terms for formula, _ in formulas.values()) / 2 + 0.5
    panels: list[Panel] = []
    for title, (formula, look) in formulas.items():
        ylabel, bars = "" if panels else "Weight", parts.weight_bars(formula, look)
        panels.append(Panel(LAG_LABEL, ylabel, [bars], title, (-reach, reach), ylim))
    summary = "; ".join(
        f"{title}: roughness {fixed(formula.roughness, 6)}"
        for title, (formula, _) in formulas.items()
    )
    return plot(*panels, alt=alt, summary=summary, height=2.7)


def three_diagrams() -> Picture:
    """Three formulas of 15 terms that all keep a cubic."""
    return _diagrams(
        {
            "Least squares parabola": (fitted_cubic([1] * 15), style.OLS),
            "Spencer": (spencer(15), SPENCER),
            "Henderson": (henderson(15), HENDERSON),
        },
        (-0.09, 0.25),
        "All three sets of 15 weights keep a cubic. The least squares weights stop at "
        "a cliff on each side, while Spencer's and Henderson's ease back to zero.",
    )


def the_hollow() -> Picture:
    """What removing a 12-month seasonal does to the smoothest weight diagram."""
    return _diagrams(
        {
            "Henderson, 25 terms": (henderson(25), HENDERSON),
            "No seasonal, 25 terms": (smoothest_formula(25, seasons=12), MACAULAY),
            "No seasonal, 27 terms": (smoothest_formula(27, seasons=12), MACAULAY),
        },
        (-0.03, 0.14),
        "Made to remove every 12-month seasonal, the smoothest 25 weights sag in the "
        "middle. With 27 terms the hollow is gone.",
    )


def the_two_slips() -> Picture:
    """Henderson's 15 weights as printed and as they should be."""
    right, printed = henderson(15), summation_formula(PRINTED_HENDERSON_15)
    wrong = right.weights != printed.weights
    as_printed = style.MOVED.but(size=5, width=1.3, dash=style.DASHED)

    def third_differences(formula: Formula, look: Style, label: str) -> Curve:
        padded = np.pad(formula.weights.astype(float), 3)
        return Curve(np.arange(18) - 8.5, np.diff(padded, 3), look, label)

    weights: list[Mark] = [
        parts.weight_bars(right, HENDERSON.but(alpha=0.45)),
        Dots(printed.lags[wrong], printed.weights[wrong], as_printed),
    ]
    differences: list[Mark] = [
        Rule(y=0),
        third_differences(right, HENDERSON, "Correct"),
        third_differences(printed, as_printed, "As printed"),
    ]
    title = "Their third differences"
    return plot(
        Panel(LAG_LABEL, "Weight", weights, "The weights", xticks=range(-6, 7, 2)),
        Panel(
            LAG_LABEL, "Third difference", differences, title, xticks=range(-8, 9, 4)
        ),
        alt="The wrong weights (diamonds) are barely off the correct bars. Third "
        "differences magnify the slips, and the roughness rises by "
        f"{percent(printed.roughness / right.roughness - 1, 0)}.",
        summary=f"Roughness {fixed(right.roughness, 5)}, "
        f"as printed {fixed(printed.roughness, 5)}",
    )


def gain_curves() -> Picture:
    """What four formulas keep of a wave of each length."""
    formulas = [
        ("Centred 12-month average", summation_formula([1], 12, 2), PLAIN),
        ("Spencer, 21 terms", spencer(21), SPENCER),
        ("Henderson, 33 terms", henderson(33), HENDERSON.but(dash=style.DASH_DOT)),
        ("Macaulay, for cycles", macaulay_formula(432), MACAULAY),
    ]
    curves = [parts.gain_curve(formula, look, name) for name, formula, look in formulas]
    enlarged = parts.gain_panel(
        curves, title="Long cycles, enlarged", ylim=(0.7, 1.03), width=0.7
    )
    return plot(
        parts.gain_panel(curves, title="All waves"),
        replace(enlarged, xlim=(np.log2(18), np.log2(120))),
        alt="Spencer's 21 terms keep long cycles but let more than half of a 12-month "
        "wave through. The 12-month average removes that wave but flattens long "
        "cycles. Macaulay's removes it, and keeps cycles of three years or more.",
        summary="\n".join(
            f"{name}: gain {fixed(f.gain(12))} at 12 months, {fixed(f.gain(40))} at 40"
            for name, f, _ in formulas
        ),
        height=3.6,
    )
