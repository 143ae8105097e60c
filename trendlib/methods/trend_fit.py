"""What every trend fit offers, so that one who has learnt one has learnt all."""

import math
from functools import cached_property
from typing import Any

import numpy as np

from .._growth import checked_probability, trend_of
from .._results import Result


class Unbounded(tuple):
    """The two limits of an interval that rules nothing out. Its display says why."""

    __slots__ = ()

    def __repr__(self) -> str:
        return (
            f"{tuple(self)}: unbounded, because too few points count for an interval "
            "of this probability"
        )


class TrendFit(Result):
    """A fit with a `slope`, `slope_se`, `fitted`, `residuals` and `predict`."""

    slope: Any
    fitted: np.ndarray
    residuals: np.ndarray

    @cached_property
    def slope_range(self) -> tuple[Any, Any]:
        """The least and greatest best slope. They differ only in a tie."""
        return self.slope, self.slope

    def slope_interval(self, probability: float = 0.90) -> tuple[Any, Any]:
        """The low and high confidence limits for the slope.

        Least squares and random drift use Student's t. Drift with error averages
        over the split between its variances, unless both are given. Cook and LAD
        keep every slope that passes a sign test: the points above the line must not
        lie mostly early or mostly late. With too few points their limits are
        infinite, and the display says so. Each interval assumes its own model; that
        of a line takes the errors to be independent, which `diagnose` checks.

        Example:
            >>> from trendlib import cook_line, lad_line
            >>> y = [110, 109, 112, 111, 115, 112, 113, 114, 112, 116, 114, 117, 119]
            >>> print("{:.2f} to {:.2f}".format(*cook_line(y).slope_interval()))
            0.35 to 0.88
            >>> lad_line(y[:4]).slope_interval()  # doctest: +ELLIPSIS
            (-inf, inf): unbounded, because too few points count for ...
        """
        low, high = self._slope_limits((1 - checked_probability(probability)) / 2)
        if math.isinf(low) or math.isinf(high):
            return Unbounded((-math.inf, math.inf))
        kind = type(self.slope)
        return kind(min(low, self.slope)), kind(max(high, self.slope))

    def _slope_limits(self, tail: float) -> tuple[Any, Any]:
        """The limits that each leave a probability of `tail` beyond them."""
        raise ValueError("Only a line that was fitted to data has an interval.")


def t_limits(fit: Any, freedom: float, tail: float) -> tuple[float, float]:
    """Limits for a fit's slope, from its standard error and Student's t."""
    from scipy.special import stdtrit

    reach = -stdtrit(freedom, tail) * fit.slope_se
    return fit.slope - reach, fit.slope + reach


class GrowthFit(TrendFit):
    """A fit to logarithms, whose slope b makes a `trend` of e^b − 1."""

    trend: float

    def trend_interval(self, probability: float = 0.90) -> tuple[float, float]:
        """`slope_interval` as limits for `trend`; NaN if that is.

        Example:
            >>> from trendlib import loglinear
            >>> fit = loglinear([100, 108, 121, 130, 146, 157, 176, 190], method="lad")
            >>> print("{:.1%} to {:.1%}".format(*fit.trend_interval()))
            9.1% to 10.3%
        """
        low, high = self.slope_interval(probability)
        if math.isnan(self.trend):
            return math.nan, math.nan
        trends = trend_of(low), trend_of(high)
        return Unbounded(trends) if math.isinf(high) else trends
