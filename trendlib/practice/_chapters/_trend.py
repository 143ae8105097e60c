"""The last step of many problems: from a slope of the logs to a trend."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from .._exact import dot, exp, rounded
from .._tex import equation, raised, tex
from .._worked import Checkpoint, Form

SLOPE_AS_TREND = (
    "That is the slope of the logs, b, given as the trend. The trend is exp(b) − 1."
)
FACTOR_AS_TREND = "That is the factor 1 + T. Subtract 1 to get the trend."
FOUR_WEIGHTS = [Fraction(w, 10) for w in (-3, -1, 1, 3)]


def four_logs(logs: list[Fraction], *name: str) -> str:
    """Their least squares slope, written out."""
    a, b, c, d = (tex(log, 6) for log in logs)
    written = f"0.3({d} - {a}) + 0.1({c} - {b})"
    return equation(*name, written, value=dot(FOUR_WEIGHTS, logs), places=6)


def trend_steps(slope: Fraction) -> list[str]:
    power = raised("e", tex(rounded(slope, 6)))
    return [
        "Turn the slope of the logs into a trend.",
        equation("T", "e^b - 1", f"{power} - 1", value=exp(slope) - 1, places=5),
    ]


def log_slope(slope: Fraction, follows: Callable[..., Any] | None = None) -> Checkpoint:
    return Checkpoint("the slope of the logs, per year", slope, Form(4), follows)


def trend_mistakes(slope: Fraction) -> dict[str, Fraction]:
    return {SLOPE_AS_TREND: slope, FACTOR_AS_TREND: exp(slope)}


def as_trend(a: Any) -> Any:
    return math.e**a - 1
