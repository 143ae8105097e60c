"""The premiums of the made-up motor insurer, and its latest three years."""

import pandas as pd

from .._calendar import by_quarter
from ..ratemaking import motor_book


def average_premium() -> pd.DataFrame:
    """Written premium per car-year for 2022Q1-2025Q4: ``charged`` and ``on_level``.

    The figures are simulated. Rates rose by 5% on 1 January 2024 and by 4% a year
    later. On level, which is at current rates, the average rises by 3% a year.

    Example:
        >>> int(average_premium().on_level["2025Q4"])
        500
    """
    return by_quarter(__package__, "average_premium.csv")


def experience() -> pd.DataFrame:
    """The years 2023-2025 of the motor book, whose policies last 12 months.

    ``car_years`` and ``premium`` are earned in the calendar year, and ``on_level`` is
    the factor that brings that premium to current rates. ``losses`` are those
    reported for the accident year, with each claim capped at 250,000 dollars, and
    ``development`` is the factor that brings them to their final cost.

    Example:
        >>> int(experience().losses[2023])
        22400000
    """
    book, years = motor_book(), pd.Index([2023, 2024, 2025], name="year")
    columns = {
        "car_years": book.car_years.groupby(book.index.year).sum()[years],
        "premium": [35_917_000, 38_778_000, 42_531_000],
        "on_level": [1.092, 1.065, 1.020],
        "losses": [22_400_000, 21_600_000, 17_500_000],
        "development": [1.10, 1.25, 1.60],
    }
    return pd.DataFrame(columns, years)
