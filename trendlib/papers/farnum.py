"""N. Farnum, "A Short-cut Formula for the Mean Absolute Deviation".

Teaching Statistics 10(3) (1988), read in B. Wollring's German translation.
"""

import numpy as np
import pandas as pd

from ..methods.mean_deviation import mean_abs_deviation
from . import cook
from ._printed import AsPrinted, Paper

EXAMPLE = (1, 2, 3, 4, 5, 12)
"""The six values of the worked example."""


def _short_cut(x: np.ndarray, c: float) -> float:
    """The last line of (3); (4) and (5) are this at the mean and at the median."""
    above = x[x > c]
    return 2 / len(x) * (above.sum() - len(above) * c) + c - x.mean()


def _first_line_of_3(x: np.ndarray, c: float) -> float:
    below, above = x[x <= c], x[x > c]
    terms = (below - c).sum(), (c - below).sum(), (c - above).sum(), -(c - above).sum()
    return sum(terms) / len(x)


def _approximation_6(x: np.ndarray) -> float:
    return 2 / len(x) * x[x > np.median(x)].sum() - x.mean()


def checks() -> pd.DataFrame:
    """Farnum's figures beside their recomputation.

    For a formula, ``printed`` is what the formula gives as it stands in the paper,
    and ``computed`` is the quantity that it should equal.

    Example:
        >>> checks().query("not agrees")["where"].tolist()
        ['(3), first line', '(6)']
    """
    x, costs = np.array(EXAMPLE), np.array(cook.Y)
    errors, n = x - 4, len(x)
    by_formula_1 = ((x**2).sum() - x.sum() ** 2 / n) / (n - 1)
    by_positive_errors = 2 / n * errors[errors > 0].sum() - errors.mean()
    about_3 = mean_abs_deviation(x, 3)
    about_median = mean_abs_deviation(costs, "median")
    found = {
        "mean": x.mean(),
        "count_above": (x > x.mean()).sum(),
        "deviation": mean_abs_deviation(x),
        "variance": AsPrinted(by_formula_1, x.var(ddof=1)),
        "first_line_of_3": AsPrinted(_first_line_of_3(x, 3), about_3),
        "last_line_of_3": AsPrinted(_short_cut(x, 3), about_3),
        "formula_5": AsPrinted(_short_cut(costs, np.median(costs)), about_median),
        "formula_6": AsPrinted(_approximation_6(x), mean_abs_deviation(x, "median")),
        "formula_6_on_costs": AsPrinted(_approximation_6(costs), about_median),
        "forecast_errors": AsPrinted(by_positive_errors, mean_abs_deviation(errors, 0)),
    }
    return Paper("farnum").beside(found)
