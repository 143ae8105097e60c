"""The least squares line."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._growth import only_rounding
from .._inputs import Observations, observe
from .line import Line, counted, weights_of
from .trend_fit import t_limits


@dataclass(frozen=True, repr=False, eq=False)
class OlsLine(Line):
    """A `Line` of least squares."""

    @property
    def slope_se(self) -> float:
        data = counted(self._data)
        if len(data) == 2:
            return math.nan
        residuals = self.residuals[weights_of(self._data) > 0]
        if only_rounding(residuals, data.y, data.x, float(self.slope), log=False):
            return 0.0
        levers = np.sqrt(weights_of(data)) * deviations(data.x, data.weights)[1]
        size = np.abs(levers).max()
        spread = float(size * np.linalg.norm(levers / size))
        return math.sqrt(self.objective / (len(data) - 2)) / spread

    def _slope_limits(self, tail: float) -> tuple[float, float]:
        freedom = len(counted(self._data)) - 2
        return t_limits(self, freedom, tail) if freedom else (-math.inf, math.inf)


def deviations(
    values: np.ndarray, weights: np.ndarray | None = None
) -> tuple[Any, Any]:
    """The mean along the last axis, and each value less that mean.

    Working from a value in the data keeps a constant series at exactly zero and
    loses no digits to a distant origin.
    """
    start = 0 if weights is None else int(np.argmax(weights))
    origin = values[..., start : start + 1]
    shifted = values - origin
    if weights is None:
        offset = shifted.sum(axis=-1, keepdims=True) / values.shape[-1]
    else:
        offset = (shifted * weights).sum(axis=-1, keepdims=True) / weights.sum()
    return (origin + offset)[..., 0][()], shifted - offset


def ols_line(y: Any, x: Any = None, *, weights: Any = None) -> Line:
    """Fit the line with the least sum of (weighted) squared residuals.

    Args:
        y: The values: a list, an array or a Series.
        x: Their times. Defaults to the index of a Series, otherwise to 1..n.
        weights: A weight of zero or more for each squared residual.

    Example:
        >>> ols_line([250, 200, 150, 10, 50])
        Least squares line: slope -59, intercept 309, objective 5670
    """
    data = observe(y, x, weights, method="a least squares line")
    data.require_spread()
    return fit_ols(data.copy())


def fit_ols(data: Observations) -> Line:
    """`ols_line` for checked data, which the line keeps."""
    w = weights_of(data)
    x_mean, dx = deviations(data.x, data.weights)
    y = data.y if w.all() else np.where(w > 0, data.y, data.y[w.argmax()])
    y_mean, dy = deviations(y, data.weights)
    lever = w / w.max() * (dx / np.abs(dx).max())  # scaled, so tiny x cannot underflow
    slope = lever @ dy / (lever @ dx)
    residuals = dy - slope * dx
    return OlsLine(
        "Least squares line",
        slope,
        y_mean - slope * x_mean,
        y_mean + slope * dx,
        residuals + (data.y - y),  # the points left out have their own again
        w @ residuals**2,
        True,
        _data=data,
    )
