"""Limits for a quantity whose distribution is a weighted mixture of Student's t."""

from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.special import stdtr, stdtrit


def mixture_limits(
    weights: np.ndarray, centres: Any, scales: Any, freedom: float, tail: float
) -> tuple[Any, Any]:
    """The low and high values that each leave a probability of `tail` beyond them.

    The components lie along the last axis, and `weights` sum to 1. The scales must
    be positive or all zero. Floats come back for one mixture, arrays for several.
    """
    centres, scales = np.broadcast_arrays(centres, scales)
    quantile = stdtrit(freedom, tail)

    def lower(centre: np.ndarray, scale: np.ndarray) -> float:
        def excess(value: float) -> float:
            return weights @ stdtr(freedom, (value - centre) / scale) - tail

        own = centre + quantile * scale  # the mixture's limit lies among these
        least, most = own.min(), own.max()
        if not (least < most and excess(least) < 0):
            return least
        if excess(most) <= 0:
            return most
        return brentq(excess, least, most, xtol=1e-12 * scale.min())

    each = np.vectorize(lower, otypes=[float], signature="(k),(k)->()")
    low, high = each(centres, scales), -each(-centres, scales)
    return (low, high) if np.ndim(low) else (float(low), float(high))
