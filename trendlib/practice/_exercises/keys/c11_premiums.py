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
        "Trend each whole claim first, and then cut it.": lambda c, t, *ends: t,
        "Subtract 1 from the factor.": lambda *given: 1 + _layer(*given),
        "Cap each claim at the top.": lambda c, t, low, _: _layer(c, t, low, np.inf),
        "Take off the bottom.": lambda c, t, _, top: _layer(c, t, 0, top),
        "Cap first, and then take off the bottom.": lambda c, t, low, top: _layer(
            c, t, low, low + top
        ),
        "A claim below the bottom pays 0, not less.": lambda c, t, low, top: (
            (np.minimum(c * (1 + t), top).mean() - low)
            / (np.minimum(c, top).mean() - low)
            - 1
        ),
    },
)
def trend_in_layer(claims: Array, trend: float, bottom: float, top: float) -> float:
    return _layer(claims, trend, bottom, top)


def _change(losses: Array, premium: Array, *shares: float) -> float:
    lae, fixed, variable, profit = shares
    costs = (losses * (1 + lae) + premium * fixed).sum()
    return float(costs / (premium * (1 - variable - profit)).sum() - 1)


@task(
    lambda rng, n: [
        *rng.integers([[40], [80]], [[80], [120]], (2, n)),
        *rng.integers(1, 20, 4) / 100,
    ],
    sizes=range(1, 6),
    edges=[[[30, 40], [40, 60], 0.1, 0.11, 0.15, 0.05], [[50], [100], 0, 0, 0, 0]],
    slips={
        "Subtract 1 from the factor.": lambda *given: 1 + _change(*given),
        "Add the LAE to the losses.": lambda x, p, _, *rest: _change(x, p, 0, *rest),
        "LAE is a share of the losses, not of premium.": lambda x, p, a, f, v, q: (
            _change(x, p, 0, a + f, v, q)
        ),
        "Fixed expenses go on top, with the losses.": lambda x, p, a, f, v, q: _change(
            x, p, a, 0, f + v, q
        ),
        "Divide the totals: do not average the ratios.": lambda x, p, *shares: _change(
            x / p, p / p, *shares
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
    return _change(losses, premium, lae, fixed, variable, profit)
