"""Two views of a series beside its trends: each point's pull, and a free curve."""

import math

import numpy as np

from .._inputs import Observations
from ..methods.design import Design
from ..methods.line import weights_of
from ..methods.ols import deviations, fit_ols
from ..methods.whittaker import whittaker

_GRID_STEPS = 2000
_FORMULA_FAILS = 1e-6


def slope_changes(data: Observations, terms: np.ndarray) -> np.ndarray:
    """The change in the least squares slope as each point in turn is left out.

    `terms` are the further columns of the model, if it has any.
    """
    x, y, w = data.x, data.y, weights_of(data)
    dx, dy = (np.sqrt(w) * deviations(values, w)[1] for values in (x, y))
    share = w / w.sum()
    if terms.size:
        others = Design(terms, w)
        dx, dy, share = others.residuals(x), others.residuals(y), others.leverage()
    reach = np.abs(dx).max()
    lever = dx / reach
    spread = lever @ lever
    residuals = dy - lever * (lever @ dy) / spread
    slack = 1 - share - lever**2 / spread
    changes = -lever * residuals / (spread * reach * np.maximum(slack, _FORMULA_FAILS))
    for i in np.flatnonzero((slack < _FORMULA_FAILS) & (not terms.size)):
        without = fit_ols(data.take(np.arange(len(x)) != i))  # a very remote point
        changes[i] = without.slope - fit_ols(data).slope
    return changes


def free_curve(data: Observations) -> np.ndarray:
    """Smooth on an even grid whose empty cells have no weight."""
    x, w = data.x, weights_of(data) / weights_of(data).max()
    if len(x) == 2:
        return data.y.copy()
    span, gaps = x[-1] - x[0], np.diff(x)
    cells = (x - x[0]) / gaps.min()
    if cells[-1] > _GRID_STEPS or np.abs(cells - cells.round()).max() > 1e-6:
        cells = (x - x[0]) / span * _GRID_STEPS
    nearest = cells.round().astype(int)
    # Off the line, so that moving a point to its cell does not bend a steady trend.
    line = fit_ols(data)
    counts = np.bincount(nearest, w)
    means = np.bincount(nearest, w * line.residuals) / np.where(counts > 0, counts, 1)
    seasons = 2 if data.clock and span >= 3 else 0
    wave = max(span / 8, 6 * np.median(gaps), seasons) * nearest[-1] / span
    smoothing = counts.mean() / (2 * math.sin(math.pi / wave)) ** 4
    smooth = whittaker(means, smoothing, weights=counts)
    return line.fitted + np.interp(cells, np.arange(len(smooth)), smooth)
