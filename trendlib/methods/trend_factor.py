"""The factor that carries an amount from one date to another."""

import math
from typing import Any

import numpy as np

from .._containers import aligned, as_series, is_pandas, warn
from .._inputs import number, numbers
from .._times import parse_time


def _by_step(values: Any, name: str) -> list[float]:
    if np.ndim(values) == 0:
        return [number(values, name)]
    return numbers(values, name, place=lambda i: f"in step {i + 1}").tolist()


def _paired(trend: Any, years: Any) -> Any:
    """`years` in the order of `trend`, by label where both have labels."""
    try:
        years = aligned(as_series(years), trend, "years")
    except ValueError:
        raise ValueError(
            "trend and years have different labels. Give them the same index, or pass "
            "lists to pair them by position."
        ) from None
    labels = [s.index for s in (as_series(trend), years) if is_pandas(s, "Series")]
    if any(all(parse_time(str(label)) for label in index) for index in labels):
        warn(
            "trend and years are labelled by time, but a list means steps, which are "
            "multiplied into one factor. For a factor for each year, write "
            "(1 + trend) ** years. If these are steps, pass them as lists."
        )
    return years


def trend_factor(trend: Any, years: Any) -> float:
    """Compound an annual trend: (1 + trend) ** years.

    Args:
        trend: The annual trend as a decimal, so 0.05 for 5%. For trending in
            steps, a list with one trend for each step.
        years: The trend period, or a list with the length of each step. A negative
            period carries an amount back in time. Two Series pair by label.

    Example:
        >>> round(trend_factor(0.10, 2.5), 6)
        1.269059
        >>> round(trend_factor([0.08, 0.02], [2, 1.5]), 6)
        1.201566
    """
    trends, periods = _by_step(trend, "trend"), _by_step(years, "years")
    if len(trends) != len(periods) or not trends:
        raise ValueError(
            f"trend has {len(trends)} values and years has {len(periods)}. Give one "
            "trend and one period for each step; the result is a single factor."
        )
    if len(trends) > 1:
        periods = _by_step(_paired(trend, years), "years")
    for step, rate in enumerate(trends, 1):
        if rate <= -1:
            place = f" in step {step}" if len(trends) > 1 else ""
            raise ValueError(
                f"trend is {rate:g}{place}, a fall of 100% or more in a year. "
                "Give it as a decimal: -0.02 for a fall of 2%."
            )
    try:
        factor = math.prod(
            (1 + rate) ** period for rate, period in zip(trends, periods, strict=True)
        )
    except OverflowError:
        factor = math.inf
    if not math.isfinite(factor):
        raise ValueError(
            "The factor is too large to hold. Give trend as a decimal (0.05 for 5%) "
            "and years as the length of the period, not as a date."
        )
    return factor
