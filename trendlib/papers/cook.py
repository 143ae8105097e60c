"""C. F. Cook, "The Minimum Absolute Deviation Trend Line".

Proceedings of the Casualty Actuarial Society LIV (1967), 200-204.
"""

import pandas as pd

from ..methods.cook import cook_line
from ._printed import Paper

Y = (110, 109, 112, 111, 115, 112, 113, 114, 112, 116, 114, 117, 119)
"""The 13 values of the worked example."""


def checks() -> pd.DataFrame:
    """Cook's printed figures beside their recomputation.

    Example:
        >>> bool(checks()["agrees"].all())
        True
    """
    line = cook_line(Y)
    steps = line.steps()
    x, mean = steps["x"], line.predict(7)
    ranked = steps.dropna(subset="a")
    found = {
        "times": x,
        "sum": steps["y"].sum(),
        "mean": mean,
        "total_weight": x.abs().sum(),
        "half_weight": x.abs().sum() / 2,
        "deviations": steps["y - mean"],
        "slopes": (ranked["y"] - round(mean, 1)) / ranked["x"],
        "ranks": ranked["rank"],
        "running_totals": steps["Z"].dropna(),
        "slope": line.slope,
    }
    return Paper("cook").beside(found)
