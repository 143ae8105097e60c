"""Turn dates and periods into years, the same way for a fit and its forecasts."""

import datetime as dt
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from ._containers import is_pandas as is_pandas
from ._containers import pd, warn
from ._times import standard_time

MONTH_END = 31
_MICROSECONDS_IN_YEAR = 36_525 * 864 * 10**6  # 365.25 days
_TOO_FAR_TO_BE_A_YEAR = 500


def holds_dates(values: Any) -> bool:
    """Whether `values` is a date or period, or a collection of them."""
    if is_pandas(values, "PeriodIndex", "DatetimeIndex"):
        return True
    array = np.asarray(values)
    if array.dtype.kind == "M":
        return True
    first = array.flat[0] if array.dtype.kind == "O" and array.size else None
    return isinstance(first, dt.date | np.datetime64) or is_pandas(first, "Period")


def as_time_index(values: Any) -> Any:
    """A PeriodIndex or DatetimeIndex of `values`."""
    if is_pandas(values, "Series", "Index"):
        values = values.infer_objects()  # pandas 2.2 would do it, but with a warning
    index = pd.Index(values if np.ndim(values) else [values])
    if isinstance(index, pd.CategoricalIndex):
        index = index.astype(index.categories.dtype)
    if not isinstance(index, pd.PeriodIndex | pd.DatetimeIndex):
        periods = len(index) and isinstance(index[0], pd.Period)
        index = pd.PeriodIndex(index) if periods else pd.DatetimeIndex(index)
    missing = index.isna() | np.ma.getmask(values)
    if missing.any():
        raise ValueError(
            f"The date at position {int(np.argmax(missing)) + 1} is missing. "
            "Fill it in or drop that row."
        )
    return index


def _spans_months(periods: Any) -> bool:
    return periods.freqstr.partition("-")[0].lstrip("0123456789") in ("Y", "Q", "M")


def _months(stamps: Any) -> np.ndarray:
    return np.asarray(stamps.year * 12 + stamps.month - 1, dtype=np.int64)


def _length(period: Any) -> int:
    """In whole months, so 0 for a day or a week."""
    months = _months(period.end_time) - _months(period.start_time) + 1
    return int(months) if _spans_months(period) else 0


def _days(stamps: Any) -> np.ndarray:
    return np.asarray(stamps.tz_localize(None), dtype="datetime64[D]")


def _on_day(months: np.ndarray, day: int) -> np.ndarray:
    """That day of each month, or the last day of a month that is too short."""
    first, following = (
        (m - 1970 * 12).astype("datetime64[M]").astype("datetime64[D]")
        for m in (months, months + 1)
    )
    one_day = np.timedelta64(1, "D")
    return np.minimum(first + (day - 1) * one_day, following - one_day)


def _stands_for(stamps: Any, day: int) -> np.ndarray:
    """Which dates are the working day that stands for a month's first or last."""
    due = _on_day(_months(stamps), day)
    if day == 1:
        return _days(stamps) == np.busday_offset(due, 0, "forward")
    return _days(stamps) == np.busday_offset(due, 0, "backward")


def is_regular(labels: Any) -> bool:
    """Whether dates in order follow a calendar rule, such as every working day."""
    if not is_pandas(labels, "DatetimeIndex"):
        return False
    if labels.freq is not None:
        return True
    days = _days(labels)
    return bool((days == np.busday_offset(days[0], range(len(days)), "forward")).all())


@dataclass(frozen=True)
class Clock:
    """How the dates of one series count in years.

    Periods, and dates that share a day of the month, count in whole months, so that
    monthly and quarterly data are evenly spaced. Other dates count in days.
    A period stands at its start: 2021Q3 is 2021.5.
    """

    period: str | None = None
    day_of_month: int | None = None
    working_days: bool = False  # the first or last working day stands for that day
    zone: Any = None  # that of the data
    universal: bool = False  # count in UTC, which has no summer time
    first_month: int = 0
    step: int = 1  # the series falls on the first month, and every so many after

    @classmethod
    def of(cls, index: Any) -> "Clock":
        if len(index) == 0:
            return cls()
        if is_pandas(index, "PeriodIndex"):
            clock = cls(index.freqstr, 1 if _spans_months(index) else None)
        elif index.tz is None:
            clock = cls._of_dates(index)
        else:
            clock = cls._of_zoned(index)
        months = _months(clock._timestamps(index))
        step = int(np.gcd.reduce(months - months[0])) or 1
        return replace(clock, first_month=int(months.min()), step=step)

    @classmethod
    def _of_dates(cls, index: Any) -> "Clock":
        months = _months(index)
        if len(np.unique(months)) < index.nunique():
            return cls()
        latest = MONTH_END if index.is_month_end.all() else int(index.day.max())
        if (index.day == np.minimum(latest, index.days_in_month)).all():
            return cls(day_of_month=latest)
        for day in (1, MONTH_END):
            if _stands_for(index, day).all():
                return cls(day_of_month=day, working_days=True)
        return cls()

    @classmethod
    def _of_zoned(cls, index: Any) -> "Clock":
        """Months and days keep the local calendar. Hours count as they elapse."""
        local, utc = index.tz_localize(None), index.tz_convert(None)
        for dates in (local, utc):
            if (clock := cls._of_dates(dates)).day_of_month:
                return replace(clock, zone=index.tz, universal=dates is utc)
        daily = local.normalize().nunique() == index.nunique()
        here, there = ((d - d.normalize()).nunique() for d in (local, utc))
        return cls(zone=index.tz, universal=not daily or there < here)

    def years(self, when: Any, *, exact: bool = False) -> np.ndarray:
        """Dates, periods or their text ("2025Q1") as years."""
        numerators, denominator = self._ticks(self._timestamps(when))
        if exact:
            return np.array([Fraction(int(n), denominator) for n in numerators])
        return np.asarray(numerators, dtype=float) / denominator

    def spelled(self, text: Any) -> str:
        """A typed time of this series, in a spelling that pandas cannot mistake."""
        near, quarterly = self.first_month // 12, self.step == 3
        return standard_time(str(text), near=near, quarterly=quarterly)

    def opening(self, when: Any) -> Any:
        """Where something starts: among periods, the one that holds `when`."""
        if not self.period or not (isinstance(when, str) or holds_dates(when)):
            return when
        (start,), (asked,) = self._period_starts(when)
        own = pd.Period(start, self.period)
        if own.start_time < asked.start_time and asked.end_time < own.end_time:
            warn(
                f"{asked} lies inside {own}, all of which was counted at the new "
                f'level. Give "{own}" or "{own + 1}" to choose.'
            )
        return own

    def warn_of_bare_numbers(self, given: np.ndarray) -> None:
        """A number counts in years, which is seldom what 4, or even 2025, meant."""
        times = given.astype(float)
        remote = np.abs(times - self.first_month / 12) > _TOO_FAR_TO_BE_A_YEAR
        misses_january = self.day_of_month and self.first_month % np.gcd(self.step, 12)
        if remote.any():
            time = times[remote][0]
            warn(
                f"This fit has dates, so x = {time:g} was read as the year {time:g}, "
                "not as a position in the series. Give a date or a period, such as "
                f'"{self.first_month // 12 + 1}".'
            )
        elif misses_january and len(times) and (times % 1 == 0).all():
            warn(
                f"x = {times[0]:g} was read as January {times[0]:g}, but this series "
                "falls in other months. For its own time, give the date, or the "
                f'period as text, such as "{times[0]:g}".'
            )

    def _timestamps(self, when: Any) -> Any:
        """Dates without a zone, as `_ticks` counts them."""
        if self.period:
            starts, asked = self._period_starts(when)
            if self.day_of_month and getattr(asked, "freqstr", None) != self.period:
                self._warn_of_other_spans(starts, asked)
            return starts
        if not holds_dates(when):
            return pd.DatetimeIndex([self._read(t) for t in np.atleast_1d(when)])
        index = as_time_index(when)
        if isinstance(index, pd.DatetimeIndex):
            return self._unzoned(index)
        ends = self.day_of_month == MONTH_END
        edges = index.end_time.normalize() if ends else index.start_time
        return pd.DatetimeIndex(list(map(self._within, index, edges)))

    def _period_starts(self, when: Any) -> tuple[Any, Any]:
        """Where each time stands among periods, and the span that it names itself."""
        if not holds_dates(when):
            texts = [*map(self.spelled, np.atleast_1d(when))]
            own = pd.PeriodIndex(texts, freq=self.period)
            several = own.freq.n > 1  # a half-year is named by its first month
            return own.start_time, [
                p if t == str(p) or (several and len(t) < 8) else pd.Period(t)
                for p, t in zip(own, texts, strict=True)
            ]
        if isinstance(index := as_time_index(when), pd.PeriodIndex):
            return index.start_time, index
        index = index.tz_localize(None)
        return index.to_period(self.period).start_time, index.to_period("D")

    def _warn_of_other_spans(self, starts: Any, asked: Any) -> None:
        """A period's value belongs to its middle, and not to each date in it."""
        for start, span in zip(starts, asked, strict=True):
            own, first = pd.Period(start, self.period), span.start_time
            months = _months(first) + (first.day - 1) / first.days_in_month
            months += (_length(span) - _length(own)) / 2
            if abs(months - _months(start)) > 0.5:
                return warn(
                    f"This fit has a value for each whole period, such as {own}, so "
                    f"{span} was read as x = {_months(start) / 12:.7g}. If a period's "
                    f"value belongs to its middle, give x = {months / 12:.7g} for "
                    f"{span} itself. For a whole period, give its name."
                )

    def _read(self, typed: Any) -> Any:
        period = pd.Period(text := self.spelled(typed))
        if _spans_months(period):
            return self._within(period, period.start_time)
        return self._unzoned(as_time_index(text))[0]

    def _within(self, period: Any, otherwise: Any) -> Any:
        """The series' own date in a period: for year ends, 2025 is 31 December."""
        if self.day_of_month is None:
            return self._unzoned(pd.DatetimeIndex([otherwise]))[0]
        start, end = edges = pd.DatetimeIndex([period.start_time, period.end_time])
        first, last = _months(edges)
        months = np.arange(first, last + 1)
        # Every year is visited, however many the data skip.
        months = months[(months - self.first_month) % np.gcd(self.step, 12) == 0]
        dates = pd.DatetimeIndex(_on_day(months, self.day_of_month))
        dates = dates[(dates >= start) & (dates <= end)]
        if len(dates) == 1:
            return dates[0]
        if start not in dates:
            warn(
                f"{period} holds {len(dates)} of this series' dates, so it was read "
                f"as {otherwise.date()}. Give a date to choose."
            )
        return otherwise

    def _unzoned(self, index: Any) -> Any:
        if self.zone is None:
            return index.tz_localize(None)
        if index.tz is not None:
            zoned = index.tz_convert("UTC" if self.universal else self.zone)
            return zoned.tz_localize(None)
        if not self.universal or self.day_of_month:
            return index
        summer = np.ones(len(index), dtype=bool)
        zoned = index.tz_localize(self.zone, summer, nonexistent="shift_forward")
        return zoned.tz_convert(None)

    def _ticks(self, stamps: Any) -> tuple[Any, int]:
        """Whole numbers, and how many of them make a year."""
        if self.day_of_month is None:
            per_year = _MICROSECONDS_IN_YEAR
            return stamps.as_unit("us").asi8 + 1970 * per_year, per_year
        month_length = np.asarray(stamps.days_in_month, dtype=np.int64)
        days = np.asarray(stamps.day) - np.minimum(self.day_of_month, month_length)
        if self.working_days:
            days[_stands_for(stamps, self.day_of_month)] = 0
        # Every length of month divides this, so a part of a month stays exact.
        per_month = 28 * 29 * 30 * 31
        # Held within a long month's reach, or 1 February could precede 31 January.
        reach = (np.array([1, 31]) - self.day_of_month) * (per_month // 31)
        within = np.clip(days * (per_month // month_length), *reach)
        return _months(stamps) * per_month + within, 12 * per_month


def years_of(index: Any) -> np.ndarray:
    """An index of dates or periods in years, as the fits count it."""
    return Clock.of(index).years(index)
