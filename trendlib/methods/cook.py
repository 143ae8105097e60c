"""Cook's line: the least absolute deviations among lines through the mean."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from .._containers import pd
from .._inputs import EPSILON, Observations, observe
from ._signs import score_limit
from .line import Line
from .ols import deviations


@dataclass(frozen=True, repr=False, eq=False)
class CookLine(Line):
    """A `Line` through the mean, with Cook's working.

    Attributes:
        slope_range: The least and greatest best slope. They differ in a tie
            (Cook's step 8), and `slope` is then their midpoint.
    """

    slope_range: tuple[float, float] | tuple[Fraction, Fraction] = field()

    def steps(self) -> "pd.DataFrame":
        """Cook's table, a row for each point in order of time.

        The columns are ``x``, ``y``, ``y - mean``, ``a``, ``rank``, ``Z`` and
        ``chosen``. Evenly spaced times are coded as in his step 1, so for an even
        count ``x`` and ``a`` are in half periods. Other times are measured from
        their mean. A point at x = 0 has no ``a`` or rank, and ``Z`` stops once it
        has reached the chosen slope, as in the paper.
        """
        in_time = np.argsort(self._data.x, kind="stable")
        times, y = self._data.x[in_time], self._data.y[in_time]
        x, dy = _cook_coding(times), deviations(y)[1]
        points, slopes, totals = _ranked(x, dy)
        first, last = _median_ranks(totals, _noise(times) / np.ptp(times))
        ranks = np.arange(len(points))

        def column(values: np.ndarray, dtype: Any = None) -> "pd.Series":
            known = pd.Series(values, points[: len(values)], dtype=dtype)
            return known.reindex(range(len(y)))

        return pd.DataFrame(
            {
                "x": x,
                "y": y,
                "y - mean": dy,
                "a": column(slopes),
                "rank": column(ranks + 1, "Int64"),
                "Z": column(totals[: last + 1]),
                "chosen": np.isin(np.arange(len(y)), points[first : last + 1]),
            }
        )

    def _slope_limits(self, tail: float) -> tuple[Any, Any]:
        """The slopes at which Z passes MX less and plus half the score's limit."""
        dx, n = _centred(self._data.x)[1], len(self._data)
        # The limit is the LAD line's, where one of an odd count of points has no sign.
        limit = score_limit(dx, n - n % 2, n - 1, tail)
        _, slopes, totals = _ranked(dx, deviations(self._data.y)[1])
        if limit >= totals[-1]:
            return -math.inf, math.inf
        excess = 2 * totals - totals[-1]
        return slopes[np.argmax(excess >= -limit)], slopes[np.argmax(excess > limit)]


def _noise(x: np.ndarray) -> Any:
    """How far rounding may have moved a time: a month is not exact in binary."""
    return 0 if x.dtype == object else 2 * EPSILON * np.abs(x).max()


def _centred(x: np.ndarray) -> tuple[Any, np.ndarray]:
    mean, dx = deviations(x)
    dx[np.abs(dx) <= min(_noise(x), np.ptp(x) / 10**9)] = 0
    return mean, dx


def _cook_coding(times: np.ndarray) -> np.ndarray:
    """Step 1 for sorted times."""
    n, gaps = len(times), np.diff(times)
    if gaps.min() == 0 or np.ptp(gaps) > 2 * _noise(times):
        return _centred(times)[1]
    half_periods = np.arange(1 - n, n, 2)
    coded = half_periods // 2 if n % 2 else half_periods
    return coded.astype(object if times.dtype == object else int)


def _ranked(dx: np.ndarray, dy: np.ndarray) -> tuple[np.ndarray, ...]:
    """Steps 3-6: the points in order of slope, their slopes, and the totals Z."""
    points = np.flatnonzero(dx != 0)
    slopes = dy[points] / dx[points] + 0
    order = np.argsort(slopes, kind="stable")
    return points[order], slopes[order], np.cumsum(np.abs(dx[points][order]))


def _median_ranks(totals: np.ndarray, noise: Any) -> tuple[int, int]:
    """Steps 7-8: the chosen rank twice, or two neighbouring ranks in a tie.

    `noise` is the rounding error of a time, as a share of the range of the times.
    """
    excess = 2 * totals - totals[-1]
    slack = 0 if noise == 0 else min(4 * noise, 1e-9) * totals[-1]
    return int(np.argmax(excess >= -slack)), int(np.argmax(excess > slack))


def cook_line(y: Any, x: Any = None, *, exact: bool = False) -> CookLine:
    """Fit Cook's minimum absolute deviation line.

    The line passes through the mean of the points. Its slope is the median of
    (y − ȳ)/(x − x̄), weighted by the distance of x from x̄. An outlier moves ȳ, so
    this line is not outlier-proof; `lad_line` drops the condition on the mean.

    Args:
        y: The values: a list, an array or a Series.
        x: Their times, evenly spaced or not. Defaults to the index of a Series,
            otherwise to 1..n. The slope is per unit of x, also for even n.
        exact: Work in Fractions, reading each float as the decimal it prints as.

    Example:
        >>> line = cook_line([2, 3, 5, 10], exact=True)
        >>> print(line.slope, *line.slope_range)
        8/3 2 10/3
    """
    data = observe(y, x, method="Cook's line", exact=exact)
    data.require_spread()
    return fit_cook(data.copy())


def fit_cook(data: Observations) -> CookLine:
    """`cook_line` for checked data, which the line keeps."""
    exact = data.y.dtype == object
    x_mean, dx = _centred(data.x)
    y_mean, dy = deviations(data.y)
    _, slopes, totals = _ranked(dx, dy)
    first, last = _median_ranks(totals, _noise(data.x) / np.ptp(data.x))
    low, high = slopes[[first, last]].tolist()
    slope = (low + high) / 2
    # Points on one line give slopes that differ only by the rounding of x and y.
    blur = 0 if exact else _noise(data.y) + abs(slope) * _noise(data.x)
    unique = high - low <= 4 * blur / np.abs(dx[dx != 0]).min()
    residuals = dy - slope * dx
    return CookLine(
        "Cook's line",
        slope,
        y_mean - slope * x_mean,
        y_mean + slope * dx,
        residuals,
        np.abs(residuals).sum(),
        unique,
        (slope, slope) if unique else (low, high),
        _data=data,
    )
