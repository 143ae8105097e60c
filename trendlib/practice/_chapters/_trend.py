"""The last step of many problems: from a slope of the logs to a trend."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from .._exact import exp, rounded
from .._notation import equation, raised, tex
from .._worked import Checkpoint, Form

SLOPE_AS_TREND = (
    "That is the slope of the logs, b, given as the trend. The trend is exp(b) − 1."
)
FACTOR_AS_TREND = "That is the factor 1 + T. Subtract 1 to get the trend."


def trend_steps(slope: Fraction) -> list[str]:
    return [
        "Turn the slope of the logs into a trend.",
        equation(
            "T",
            "e^b - 1",
            raised("e", tex(rounded(slope, 6))) + " - 1",
            value=exp(slope) - 1,
            places=5,
        ),
    ]


def log_slope(slope: Fraction, follows: Callable[..., Any] | None = None) -> Checkpoint:
    return Checkpoint("the slope of the logs, per year", slope, Form(4), follows)


def as_trend(a: Any) -> Any:
    return math.e**a - 1


def trend_mistakes(slope: Fraction) -> dict[str, Fraction]:
    return {SLOPE_AS_TREND: slope, FACTOR_AS_TREND: exp(slope)}
