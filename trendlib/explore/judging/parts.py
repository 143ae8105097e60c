"""What the chapter's pictures and explorers share."""

from typing import Any

import numpy as np

from ..kit import Curve, Dots, Mark, Panel, Rule, percent, style

SMALL = style.DATA.but(size=4.5)
_QUARTERS = np.arange(20)
YEARS = _QUARTERS / 4
TREND, _NOISE = 0.05, 0.01
TRUTH = 100 * (1 + TREND) ** YEARS
SAMPLES = range(1, 11)
FAULTS = ("None", "Season", "Shift", "Outlier", "Drift")


def with_a_fault(fault: str, size: float, sample: int) -> np.ndarray:
    """Twenty noisy quarters of a steady trend, and one fault of that size in logs."""
    draws = np.random.default_rng(14).normal(size=(2, len(SAMPLES), len(YEARS)))
    noise, shocks = draws[:, (sample + 1) % len(SAMPLES)]  # sample 1 is a quiet one
    shape = {
        "None": np.zeros(len(YEARS)),
        "Season": np.resize([0.5, 0, -0.5, 0], len(YEARS)),
        "Shift": _QUARTERS >= 11,
        "Outlier": _QUARTERS == 17,
        "Drift": shocks.cumsum() / 4,
    }[fault]
    return TRUTH * np.exp(_NOISE * noise + size * shape)


def in_percent(x: Any, residuals: Any) -> list[Mark]:
    """Residuals of logs, joined so that the eye can follow their order."""
    return [Curve(x, 100 * residuals, style.MUTED), Dots(x, 100 * residuals, SMALL)]


def residual_panel(xlabel: str, marks: list[Mark], title: str, **axes: Any) -> Panel:
    return Panel(xlabel, "Residual (%)", [Rule(y=0), *marks], title, **axes)


def trend_text(fit: Any) -> str:
    """A trend with its 90% interval."""
    low, high = map(percent, fit.trend_interval())
    return f"{percent(fit.trend)} ({low} to {high})"
