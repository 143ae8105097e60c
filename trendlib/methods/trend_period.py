"""The trend period: between accident dates for losses, written dates for premium."""

import calendar
import datetime as dt
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from .._inputs import one_of, whole_number
from .._results import brief
from .._times import standard_time

_DAYS_IN_MONTH = 30
# The half terms to add to the middle of the year, and to that of the new rates' life.
_HALF_TERMS = {
    "accident": (0, 1),
    "policy": (1, 1),
    "earned": (-1, 0),
    "written": (0, 0),
}


def _typed_date(text: str, *, periods: bool) -> dt.date | None:
    """With `periods`, a year, quarter or month gives its first day."""
    try:
        standard = standard_time(text, quarterly=True)
        year, _, quarter = standard.partition("Q")
        if periods:
            standard = f"{year}-{3 * int(quarter) - 2:02}" if quarter else standard
            standard += "-01-01"
        return dt.date.fromisoformat(standard[:10])
    except ValueError:
        return None


def _in_months(when: Any, name: str, *, periods: bool = False) -> Fraction:
    """Months since the year 0. The 15th is half a month, and the last day all."""
    date = _typed_date(when, periods=periods) if isinstance(when, str) else when
    if isinstance(when, np.datetime64):
        date = when.astype("datetime64[D]").item()
    if not isinstance(date, dt.date) or date != date:  # pandas' NaT is a date
        raise ValueError(
            f'{name} must be a date, or text such as "2026-10-01" (year, month, day), '
            f"not {when!r}."
        )
    whole = 12 * date.year + date.month - 1
    if date.day == calendar.monthrange(date.year, date.month)[1]:
        return Fraction(whole + 1)
    return whole + Fraction(0 if date.day == 1 else date.day, _DAYS_IN_MONTH)


def _as_date(months: Fraction) -> dt.date:
    whole, day = divmod(int(months * _DAYS_IN_MONTH), _DAYS_IN_MONTH)
    year, month = whole // 12, whole % 12 + 1
    if not dt.MINYEAR <= year <= dt.MAXYEAR:
        raise ValueError(
            f"An average date falls in the year {year}. Check year, "
            "policy_months and rate_months."
        )
    return dt.date(year, month, min(max(day, 1), calendar.monthrange(year, month)[1]))


@dataclass(frozen=True, repr=False)
class TrendPeriod:
    """The time over which past losses, or premiums, are trended.

    The dates are average accident dates for losses, and average written dates for
    premiums.

    Attributes:
        start: The average date of the experience.
        end: The average date under the new rates.
        years: The time between them, with every month a twelfth of a year.
    """

    start: dt.date
    end: dt.date
    years: float
    _months: tuple[Fraction, Fraction] = field(kw_only=True)

    def split(self, at: Any) -> tuple[float, float]:
        """The years before and after the date `at`, for two-step trending.

        The first is negative if `at` comes before `start`, as it can for the latest
        policy year. The two always add up to `years`.

        Accident dates are for losses only. To trend premium, split a period on the
        "earned" or "written" basis: on the default basis the second step is half a
        term too long.

        Example:
            >>> trend_period(2023, "2026-10-01").split("2025-07-01")
            (2.0, 2.25)
            >>> trend_period(2023, "2026-10-01", basis="earned").split("2025-07-01")
            (2.5, 1.75)
        """
        start, end = self._months
        turn = _in_months(at, "at")
        if turn > end:
            raise ValueError(
                f"at is {_as_date(turn)}, after the period ends on {self.end}. Give "
                "the middle of the latest point in the trend data."
            )
        return float((turn - start) / 12), float((end - turn) / 12)

    def __repr__(self) -> str:
        return f"Trend period: {self.start} to {self.end}, {brief(self.years)} years"


def trend_period(
    year: int,
    effective: Any,
    *,
    basis: str = "accident",
    policy_months: int = 12,
    rate_months: int = 12,
) -> TrendPeriod:
    """Find the trend period from a year of experience to a future set of rates.

    Policies are taken to be written evenly, and accidents to fall evenly over each
    policy's term. Time counts in months, as it does by hand: the 15th is the middle
    of a month, and the last day of a month is the same as the first of the next.

    Args:
        year: The year of the experience, which runs from January to December.
        effective: When the new rates start: a date, or text such as "2026-10-01"
            or "1 Oct 2026". A month, quarter or year means its first day.
        basis: For losses, which run between average accident dates: "accident" if
            `year` holds the accidents that happened in it, or "policy" if it holds
            those on the policies written in it. For premium, which runs between
            average written dates: "earned" or "written", for the premium earned or
            written in the calendar year. A policy year's premium is "written".
        policy_months: The term of a policy, past and future.
        rate_months: For how long policies will be written at the new rates.

    Example:
        >>> trend_period(2023, "2026-10-01")
        Trend period: 2023-07-01 to 2027-10-01, 4.25 years
        >>> trend_period(2023, "2026-10-01", basis="policy", policy_months=6)
        Trend period: 2023-10-01 to 2027-07-01, 3.75 years
        >>> trend_period(2023, "2026-10-01", basis="earned")
        Trend period: 2023-01-01 to 2027-04-01, 4.25 years
    """
    year = whole_number(year, "year", minimum=1000)
    past, future = _HALF_TERMS[one_of(basis, "basis", _HALF_TERMS)]
    half_term = Fraction(whole_number(policy_months, "policy_months", minimum=1), 2)
    half_rates = Fraction(whole_number(rate_months, "rate_months", minimum=1), 2)
    first_day = _in_months(effective, "effective", periods=True)
    if first_day < 12 * year:
        raise ValueError(
            f"The new rates start on {_as_date(first_day)}, before the experience "
            f"year {year} begins. Check year and effective."
        )
    start = 12 * year + 6 + past * half_term
    end = first_day + half_rates + future * half_term
    return TrendPeriod(
        _as_date(start), _as_date(end), float((end - start) / 12), _months=(start, end)
    )
