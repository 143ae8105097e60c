"""Chapter 11's code exercises."""

import numpy as np

from ....methods.layers import layer_trend
from .._task import Array, task


def _layer(claims: Array, trend: float, bottom: float, top: float) -> float:
    return layer_trend(claims, trend, deductible=bottom, limit=top)


@task(
    lambda rng, n: [10 * rng.integers(5, 25, n), rng.integers(-9, 20) / 100, 40, 150],
    sizes=range(1, 9),
    edges=[[[20, 50, 60, 200], 0.1, 30, 100], [[48, 80], 0.1, 50, 500]],
    slips={
        "Trend each whole claim first, and then cut it.": lambda c, t, d, u: t,
        "Subtract 1 from the factor.": lambda c, t, d, u: 1 + _layer(c, t, d, u),
        "Cap each claim at the top.": lambda c, t, d, u: _layer(c, t, d, np.inf),
        "Take off the bottom.": lambda c, t, d, u: _layer(c, t, 0, u),
        "Cap before taking off the bottom.": lambda c, t, d, u: _layer(c, t, d, d + u),
        "A claim below the bottom pays 0, not less.": lambda c, t, d, u: (
            (np.minimum(c * (1 + t), u) - d).sum() / (np.minimum(c, u) - d).sum() - 1
        ),
    },
)
def trend_in_layer(claims: Array, trend: float, bottom: float, top: float) -> float:
    return _layer(claims, trend, bottom, top)


@task(
    lambda rng, n: [
        *rng.integers([[40], [80]], [[80], [120]], (2, n)),
        *rng.integers(1, 20, 4) / 100,
    ],
    sizes=range(1, 6),
    edges=[[[30, 40], [40, 60], 0.1, 0.11, 0.15, 0.05], [[50], [100], 0, 0, 0, 0]],
    slips={
        "Subtract 1 from the factor.": lambda x, p, a, f, v, q: (
            (sum(x) / sum(p) * (1 + a) + f) / (1 - v - q)
        ),
        "Add the LAE to the losses.": lambda x, p, a, f, v, q: (
            (sum(x) / sum(p) + f) / (1 - v - q) - 1
        ),
        "LAE is a share of the losses, not of premium.": lambda x, p, a, f, v, q: (
            (sum(x) / sum(p) + a + f) / (1 - v - q) - 1
        ),
        "Fixed expenses go on top, with the losses.": lambda x, p, a, f, v, q: (
            sum(x) / sum(p) * (1 + a) / (1 - f - v - q) - 1
        ),
        "Divide the totals: do not average the ratios.": lambda x, p, a, f, v, q: (
            (np.mean(x / p) * (1 + a) + f) / (1 - v - q) - 1
        ),
    },
)
def indicated_change(
    losses: Array,
    premium: Array,
    lae: float,
    fixed: float,
    variable: float,
    profit: float,
) -> float:
    costs = (losses * (1 + lae) + premium * fixed).sum()
    return float(costs / (premium * (1 - variable - profit)).sum() - 1)
