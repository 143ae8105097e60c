"""The made-up insurer of the exam chapter."""

import pandas as pd

from .._calendar import by_quarter

LARGE_CLAIM = 1_500_000
LARGE_CLAIM_QUARTER = "2025Q3"


def motor_book() -> pd.DataFrame:
    """Earned ``car_years``, closed ``claims`` and paid ``losses`` for 2020Q1-2025Q4.

    The figures are simulated: frequency falls by 1.5% a year and peaks each winter,
    severity rises by 6% a year, and 2025Q3 holds one payment of 1,500,000 dollars.

    Example:
        >>> int(motor_book().claims["2020Q1"])
        1293
    """
    return by_quarter(__package__, "motor_book.csv")
