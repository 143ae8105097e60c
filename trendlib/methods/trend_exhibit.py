"""A ratemaking trend exhibit: year-ending data, and fits to its latest points."""

import math
from typing import Any

import numpy as np

from .._containers import is_pandas, pd
from .._inputs import observe, whole_number
from .line import counted
from .loglinear import loglinear
from .ols import ols_line


def year_ending(amounts: Any) -> Any:
    """Total each quarter, or month, with those before it that make up a year.

    Total the amounts first and divide afterwards: year-ending severity is
    year-ending losses over year-ending claims, not a mean of four severities.

    Args:
        amounts: A Series, or a DataFrame of several, indexed by quarters or months
            with none missing.

    Returns:
        The totals in time order, from the first whole year on, each under the last
        period of its year.

    Example:
        >>> import pandas as pd
        >>> quarters = pd.period_range("2024Q1", periods=6, freq="Q")
        >>> year_ending(pd.Series([1, 2, 3, 4, 5, 6], quarters)).tolist()
        [10.0, 14.0, 18.0]
    """
    if is_pandas(amounts, "DataFrame"):
        return amounts.apply(_column_totals)
    advice = (
        "year_ending needs a Series indexed by quarters or months, such as "
        'pd.Series(values, pd.period_range("2020Q1", periods=len(values), freq="Q")).'
    )
    if not is_pandas(getattr(amounts, "index", None), "PeriodIndex", "DatetimeIndex"):
        raise ValueError(advice)
    data = observe(amounts, method="a year-ending total", minimum=4).in_time_order()
    remedy = "Fill it in, or use the data after it."
    per_year = round(1 / data.require_equal_spacing(remedy))
    if per_year not in (4, 12):
        raise ValueError(advice)
    if is_pandas(data.labels, "PeriodIndex") and data.labels[1] != data.labels[0] + 1:
        raise ValueError(
            f"There is a gap between the values {data.place(0)} and {data.place(1)}; "
            f"a year-ending total needs every period. {remedy}"
        )
    if len(data) < per_year:
        raise ValueError(
            f"A year is {per_year} months, but there are only {len(data)}. "
            "Give a longer series."
        )
    years = np.lib.stride_tricks.sliding_window_view(data.y, per_year)
    return pd.Series(years.sum(axis=1), data.labels[per_year - 1 :], name=amounts.name)


def _column_totals(column: "pd.Series") -> "pd.Series":
    try:
        return year_ending(column)
    except ValueError as error:
        raise ValueError(f"In the column {column.name!r}: {error}") from None


def trend_exhibit(
    y: Any, x: Any = None, *, points: Any = (4, 8, 12, 20), weights: Any = None
) -> "pd.DataFrame":
    """Fit exponential and linear trends to the latest points of a series.

    No standard errors are given, because those of a regression are too small when
    the points overlap, as year-ending points do.

    Args:
        y: Positive values: a list, an array or a Series.
        x: Their times. Defaults to the index of a Series, whose dates and periods
            count in years, otherwise to 1..n. Trends are per unit of x, so for a
            plain list of quarters give x = 0, 0.25, 0.5, ... to make them annual.
        points: How many of the latest points each fit uses.
        weights: As for `loglinear`. A point of weight 0 is left out of the fits but
            still counts in `points`, so each row keeps its span of time. A row left
            with fewer than two points is NaN.

    Returns:
        A row for each entry of `points`. ``exponential`` is the trend of the least
        squares line through the logarithms, which a spreadsheet's LOGEST fits, and
        ``R²`` is that line's. ``linear slope`` is that of the line through the
        values, and ``linear`` is that slope as a share of the line's latest value
        (NaN unless that is positive).

    Example:
        >>> exhibit = trend_exhibit([100, 100, 110, 121], points=[3, 4])
        >>> exhibit["exponential"].round(3).tolist()
        [0.1, 0.069]
    """
    data = observe(y, x, weights, method="a trend exhibit").in_time_order()
    counts = [
        whole_number(count, "Each entry of points", minimum=2)
        for count in (points if np.ndim(points) else [points])
    ]
    if not counts or max(counts) > len(data):
        raise ValueError(
            f"points is {counts}, but y has {len(data)} values. Ask for fits of 2 to "
            f"{len(data)} points, as in points=[{len(data)}]."
        )
    rows: list[tuple] = []
    for count in counts:
        last = data.take(slice(-count, None))
        last.require_positive("Fit fewer points, give it weight 0, or use ols_line.")
        if len(counted(last)) < 2:
            rows.append((math.nan,) * 4)
            continue
        when = last.x if last.labels is None else last.labels
        curve = loglinear(last.y, when, weights=last.weights)
        line = ols_line(last.y, when, weights=last.weights)
        latest = line.fitted[-1]
        share = line.slope / latest if latest > 0 else math.nan
        rows.append((curve.trend, curve.r_squared, line.slope, share))
    columns = ["exponential", "R²", "linear slope", "linear"]
    return pd.DataFrame(rows, pd.Index(counts, name="points"), columns)
