"""Pictures and explorers for the credibility of a trend."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from ..methods.credibility import (
    best_estimate_credibility,
    limited_fluctuation_credibility,
)
from ..methods.loglinear import loglinear
from ..methods.random_drift import random_drift
from ..methods.trend_weights import slope_weights
from ..papers.secret_life import printed_cpi
from . import _displaced_cpi as cpi
from .kit import Drag, Explorer, Picture, explorer, plot, style
from .kit.declaration import Choice, Scene, Slider, steps
from .kit.marks import Band, Bars, Curve, Dots, Mark, Note, Panel, Rule, Segments
from .kit.tables import fixed, percent

_BLEND = style.Style(style.INDIGO)
_BENCHMARK = style.Style(style.GREY, width=1.4, dash=style.DASH_DOT, marker="^")
_BENCHMARKS = steps(0.005, 0.026, 0.0005)
_Z_LIMITS = (0, 104)


def two_estimates() -> Picture:
    """The sampling distributions of two independent slopes, and of their blend."""
    truth, own, other = 5.0, 2.0, 1.5
    z = best_estimate_credibility(truth, own, truth, other)
    blend = float(np.hypot(z * own, (1 - z) * other))
    x = np.linspace(-1, 11, 241)
    marks: list[Mark] = [Rule(x=truth)]
    for name, sd, look in (
        ("Our own data", own, style.OLS),
        ("A benchmark", other, _BENCHMARK),
        (f"{z:.0%} ours, {1 - z:.0%} benchmark", blend, _BLEND),
    ):
        peak = 1 / (sd * np.sqrt(2 * np.pi))
        marks += [
            Curve(x, peak * np.exp(-(((x - truth) / sd) ** 2) / 2), look),
            Segments(truth, peak, 7, peak, look.but(width=0.5, dash=())),
            Note(7.1, peak, f"{name}: ±{sd:.1f}", look),
        ]
    xlabel = "Estimated slope (% a year), when the truth is 5"
    return plot(
        Panel(xlabel, "Probability density", marks, ylim=(0, 0.36)),
        alt="Two independent estimates of one slope, with their standard errors. The "
        "right blend is more precise than either, because their errors partly cancel.",
        summary=f"Z = {percent(z, 0)}; standard error of the blend {fixed(blend, 1)}",
        height=2.9,
    )


def the_promise(errors: Any, weights: Mapping[str, float]) -> Picture:
    """Histograms of Z times `errors`, which are shares of the true slope."""
    edges = np.linspace(-20, 20, 41)
    middles, panels, kept = (edges[1:] + edges[:-1]) / 2, [], []
    inside = np.abs(middles) < 5
    for name, z in weights.items():
        moves = 100 * z * np.asarray(errors)
        shares = 100 * np.histogram(moves, edges)[0] / len(moves)
        kept.append(f"{name}: {percent(np.mean(np.abs(moves) <= 5), 0)} within 5%")
        marks: list[Mark] = [
            Bars(middles[inside], shares[inside], _BLEND, "Within the tolerance", 0.9),
            Bars(middles[~inside], shares[~inside], style.MUTED, "Outside it", 0.9),
            Rule(x=-5),
            Rule(x=5),
        ]
        labels = "Z × error, as % of the true slope", "% of the simulated series"
        panels.append(Panel(*labels, marks, kept[-1], ylim=(0, 14.5)))
    return plot(
        *panels,
        alt="How far chance moves the credibility-weighted slope. Nine series in ten "
        "should fall between the dotted lines, and only the smaller Z achieves that.",
        summary="\n".join(kept),
    )


def _responses(values: np.ndarray) -> tuple[float, float, float, float]:
    """The least squares slope, its standard error and its Z, and the LAD slope."""
    fit = loglinear(values)
    z = limited_fluctuation_credibility(fit.slope, fit.slope_se)
    return fit.slope, fit.slope_se, z, loglinear(values, method="lad").slope


@cache
def _responses_by_shift(source: str, year: int) -> np.ndarray:
    return np.array([_responses(cpi.displaced(source, year, s)) for s in cpi.SHIFTS])


@explorer
def displace_a_point() -> Explorer:
    """Move one year of the index and watch the slope, its standard error and Z."""

    def scene(source: str, year: int, shift: float) -> Scene:
        values = cpi.displaced(source, year, shift)
        curves = _responses_by_shift(source, year)
        slope, se, z, lad = curves[cpi.SHIFTS.index(shift)]
        trail = cpi.travelled(shift)
        shifts, (slopes, errors, zs, lads) = cpi.SHIFTS[trail], curves[trail].T
        fits: list[Mark] = [
            Curve(cpi.YEARS, loglinear(values).fitted, style.OLS, "Least squares"),
            Curve(cpi.YEARS, loglinear(values, method="lad").fitted, style.LAD, "LAD"),
        ]
        band = slopes - errors, slopes + errors
        on_slopes: list[Mark] = [
            Band(shifts, *band, style.OLS, "± one standard error"),
            Rule(x=shift),
            Curve(shifts, slopes, style.OLS),
            Curve(shifts, lads, style.LAD),
            Dots(shift, slope, style.OLS),
            Dots(shift, lad, style.LAD),
        ]
        on_z: list[Mark] = [
            Rule(x=shift),
            Curve(shifts, 100 * zs, _BLEND),
            Dots(shift, 100 * z, _BLEND),
        ]
        return Scene(
            [fits + cpi.points(source, year, shift), on_slopes, on_z],
            {
                "Least squares slope": fixed(slope, 5),
                "Standard error": fixed(se, 5),
                "Z": percent(z, 0),
                "LAD slope": fixed(lad, 5),
            },
        )

    reach = (-12.9, 12.9)
    return Explorer(
        "Left: the index, with one year displaced. Middle and right: the two slopes "
        "and the limited fluctuation Z, traced as you displace it.",
        cpi.controls(cpi.OFFICIAL),
        [
            cpi.INDEX_PANEL,
            Panel("Displacement", "Slope of the logs", xlim=reach, ylim=(0.008, 0.025)),
            Panel("Displacement", "Z (%)", xlim=reach, ylim=_Z_LIMITS),
        ],
        scene,
        drags=[cpi.DRAG],
    )


@explorer
def move_the_benchmark() -> Explorer:
    """Weigh Table 1's slope against a benchmark of any size and precision."""
    fit = loglinear(printed_cpi())
    own_errors = {
        "From Table 4": fit.slope_se,
        "From the drift model": random_drift(printed_cpi()).slope_se,
        "As printed in §4.1": 0.005,
    }
    start = 0.016

    def weigh(benchmark: float, benchmark_se: float, own: str) -> tuple[float, float]:
        """Z, and how far the blend lies from our slope, in our standard errors."""
        s = own_errors[own]
        z = best_estimate_credibility(fit.slope, s, benchmark, benchmark_se)
        return z, (1 - z) * (benchmark - fit.slope) / s

    def held(benchmark: float, benchmark_se: float, own: str) -> tuple[float, float]:
        return benchmark, 100 * weigh(benchmark, benchmark_se, own)[0]

    def scene(benchmark: float, benchmark_se: float, own: str) -> Scene:
        z, move = weigh(benchmark, benchmark_se, own)
        # Only as far as the reader has dragged: the whole curve would spoil the guess.
        grid = np.linspace(start, benchmark, 1 + round(abs(benchmark - start) * 4000))
        zs, moves = np.transpose([weigh(b, benchmark_se, own) for b in grid.tolist()])
        on_z: list[Mark] = [
            Curve(grid, 100 * zs, _BLEND),
            Dots(benchmark, 100 * z, style.MOVED, "This benchmark"),
        ]
        on_move: list[Mark] = [
            Curve(grid, moves, _BLEND),
            Dots(benchmark, move, style.MOVED),
        ]
        return Scene(
            [on_z, on_move],
            {
                "Our standard error": fixed(own_errors[own], 5),
                "Z": percent(z, 0),
                "Weighted slope": fixed(z * fit.slope + (1 - z) * benchmark, 5),
            },
        )

    limits, ticks = (0.0035, 0.0275), steps(0.005, 0.025, 0.005)
    ours = Rule(x=fit.slope, style=style.OLS.but(width=1.2), label="Our slope")
    errors = steps(0, 0.006, 0.0005)
    return Explorer(
        "Left: the weight that best estimate credibility gives to our own slope. "
        "Right: how far the blend then lies from our slope, in our standard errors. "
        "Both are traced as you move the benchmark.",
        [
            Slider("benchmark", "Benchmark slope", _BENCHMARKS, start, "{:.4f}"),
            Slider("benchmark_se", "Its standard error", errors, 0.001, "{:.4f}"),
            Choice("own", "Our standard error", tuple(own_errors), "From Table 4"),
        ],
        [
            Panel("Benchmark slope", "Z (%)", [ours], "", limits, (-3, 104), ticks),
            Panel(
                "Benchmark slope",
                "(Weighted slope − our slope) ÷ s",
                [ours, Rule(y=0)],
                xlim=limits,
                ylim=(-0.58, 0.58),
                xticks=ticks,
                yticks=steps(-0.5, 0.5, 0.25),
            ),
        ],
        scene,
        drags=[Drag(held, x="benchmark")],
    )


def overlapping_windows() -> Picture:
    """The weights of two ten-year slopes, one year apart."""
    weights, years = slope_weights(10), np.arange(1, 11)
    correlation = weights[1:] @ weights[:-1] / (weights @ weights)
    marks: list[Mark] = [
        Band([1.5, 10.5], -0.06, 0.06, style.MUTED, "Years in both"),
        Bars(years - 0.19, weights, _BENCHMARK, "Last year's slope", 0.36),
        Bars(years + 1.19, weights, style.OLS, "This year's slope", 0.36),
    ]
    return plot(
        Panel("Year", "Weight in the slope", marks, xticks=range(1, 12)),
        alt="Two successive ten-year slopes share nine years and weight them much "
        "alike, so they make much the same error.",
        summary=f"Correlation of the two slopes: {fixed(correlation, 2)}",
        height=2.9,
    )


def state_trends(states: Any) -> Picture:
    """Each state's slope, its benchmark and their blend.

    Args:
        states: A row for each state, with the columns "slope", "se", "benchmark"
            and "weighted".
    """
    x = states.index.to_numpy()
    slope, se, benchmark, weighted = (
        states[name].to_numpy() for name in ("slope", "se", "benchmark", "weighted")
    )
    whisker = style.OLS.but(dash=(), width=1.2)
    marks: list[Mark] = [
        Segments(x - 0.15, slope - se, x - 0.15, slope + se, whisker),
        Dots(x - 0.15, slope, style.OLS, "Own slope ± one standard error"),
        Dots(x, weighted, _BLEND.but(size=8), "Credibility-weighted"),
        Dots(x + 0.15, benchmark, _BENCHMARK.but(size=7), "The other states"),
    ]
    return plot(
        Panel(
            "State",
            "Slope of the logs, a year",
            marks,
            ylim=(0, 0.16),
            xticks=x.tolist(),
        ),
        alt="A state keeps most of its own slope when the other states lie well "
        "outside its standard error, and adopts theirs when they lie well inside it.",
        summary="Weighted slopes: " + ", ".join(fixed(b, 3) for b in weighted),
    )
