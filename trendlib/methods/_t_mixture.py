"""Limits for a quantity whose distribution is a weighted mixture of Student's t."""

import math
from typing import Any

import numpy as np
from scipy.special import stdtr, stdtrit


def mixture_limits(
    weights: np.ndarray, centres: Any, scales: Any, freedom: float, tail: float
) -> tuple[Any, Any]:
    """The low and high values that each leave a probability of `tail` beyond them.

    The components lie along the last axis, and `weights` sum to 1. A scale of zero
    makes its component a point. Floats come back for one mixture, arrays for several.
    """
    centres, scales = np.broadcast_arrays(centres, scales)
    centres = np.array([centres, -centres])  # a high limit is its mirror image's low
    spread = np.asarray(scales @ weights)[..., None]
    spread = np.where(spread > 0, spread, 1)
    middle = (centres @ weights)[..., None]
    lows = _lower(weights, (centres - middle) / spread, scales / spread, freedom, tail)
    low, high = middle[..., 0] + spread[..., 0] * lows
    return (low, -high) if np.ndim(low) else (float(low), -float(high))


def _lower(
    weights: np.ndarray,
    centres: np.ndarray,
    scales: np.ndarray,
    freedom: float,
    tail: float,
) -> np.ndarray:
    """Halley's method on all the mixtures at once, bisecting where it strays."""
    own = centres + stdtrit(freedom, tail) * scales  # the limit lies among these
    least, most, value = own.min(axis=-1), own.max(axis=-1), own @ weights
    scales, power = np.maximum(scales, 1e-15), (freedom + 1) / 2
    peak = math.exp(math.lgamma(power) - math.lgamma(freedom / 2))
    peaks = peak / math.sqrt(math.pi * freedom) / scales
    for attempt in range(200):
        z = (value[..., None] - centres) / scales
        excess = stdtr(freedom, z) @ weights - tail
        base = 1 + z * z / freedom
        densities = peaks * base**-power
        density = densities @ weights
        bend = (densities * z / (base * scales)) @ weights * (power / freedom)
        with np.errstate(all="ignore"):
            step = excess / (density + excess * bend / density)
        # The error cubes at each step, so this leaves about 1e-9 of the tail.
        close = np.abs(excess) / tail + np.abs(step) / (1 + np.abs(value)) < 1e-3
        least, most = np.where(excess < 0, (value, most), (least, value))
        value = value - step
        inside = (least <= value) & (value <= most) & (close | (attempt < 10))
        value = np.where(inside, value, (least + most) / 2)
        if ((close & inside) | (most - least <= 1e-13 * (1 + np.abs(value)))).all():
            break
    return value
