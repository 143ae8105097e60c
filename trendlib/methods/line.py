"""The result that every straight-line fit returns."""

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

import numpy as np

from .._inputs import Observations, times_to_predict
from .._results import brief, describe
from .trend_fit import TrendFit


@dataclass(frozen=True, repr=False, eq=False)
class Line(TrendFit):
    """A fitted line, ``intercept + slope * x``.

    Attributes:
        name: The method, in words.
        slope: The change in y for each unit of x; for each year, if x holds dates.
        intercept: The line at x = 0.
        fitted: The line at each observation, in the order given.
        residuals: Observed less fitted; NaN for a missing value of weight 0.
        objective: The sum that the method minimised, weights included.
        unique: False if another line reaches the same objective.
    """

    name: str
    slope: float | Fraction
    intercept: float | Fraction
    fitted: np.ndarray
    residuals: np.ndarray
    objective: float | Fraction
    unique: bool
    _data: Observations = field(kw_only=True, default=None)  # type: ignore[assignment]

    def predict(self, x: Any) -> Any:
        """The line at `x`: a number, date or period, or a list of them."""
        exact = isinstance(self.slope, Fraction)
        clock = self._data.clock if self._data else None
        return self.intercept + self.slope * times_to_predict(x, clock, exact=exact)

    @property
    def slope_se(self) -> float:
        """The standard error of the slope. Only least squares has one; else NaN."""
        return math.nan

    def __repr__(self) -> str:
        text = describe(
            self.name,
            slope=self.slope,
            intercept=self.intercept,
            objective=self.objective,
        )
        return text + tie_note(self)


def tie_note(fit: Any) -> str:
    """What the display of a fit adds when other lines are as good."""
    if fit.unique:
        return ""
    low, high = fit.slope_range
    slopes = "" if low == high else f", with slopes from {brief(low)} to {brief(high)}"
    return f" (one of several equally good{slopes})"


def weights_of(data: Observations) -> np.ndarray:
    return np.ones_like(data.y) if data.weights is None else data.weights


def counted(data: Observations) -> Observations:
    """The observations that have a positive weight."""
    if data.weights is None or data.weights.all():
        return data
    labels = data.x if data.labels is None else data.labels  # no longer 1..n
    return replace(data, labels=labels).take(data.weights > 0)
