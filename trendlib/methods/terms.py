"""Seasons and shifts, as the extra columns of a regression on time."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._clock import MONTH_END, Clock
from .._inputs import EPSILON, Observations, times_to_predict
from .line import counted

_SLACK = 0.1  # of a month, so that a time typed as 2020.08 counts as February


@dataclass(frozen=True)
class Seasons:
    """The equal parts of the year at which a series is observed."""

    count: int
    opens: float  # when the first begins, in months from New Year

    @classmethod
    def of(cls, years: np.ndarray, clock: Clock | None = None) -> "Seasons | None":
        """None unless the times are whole months apart, and not all whole years.

        Among dates, a month end closes its season, and any other day lies in one of
        the calendar's. Other times stand at the middle of theirs.
        """
        months = 12 * (years - years[0])
        whole = months.round()
        step = int(np.gcd.reduce((whole % 12).astype(int), initial=12))
        if step == 12 or np.abs(months - whole).max() > _SLACK:
            return None
        first = (12 * years[0] + _SLACK) % step - _SLACK
        if clock is None or clock.period or not clock.day_of_month:
            return cls(12 // step, first - step / 2)
        month = first + 1 - step if clock.day_of_month == MONTH_END else 0
        return cls(12 // step, month + (0.5 - clock.day_of_month) / 31)

    def at(self, years: np.ndarray) -> np.ndarray:
        """The season that holds each time, counted from 0."""
        parts = (years - self.opens / 12) * self.count
        return (np.floor(parts + 1e-9) % self.count).astype(int)

    def name(self, season: int) -> str:
        part = {2: "half", 4: "quarter", 12: "month"}.get(self.count, "season")
        return f"{part} {season + 1}"

    def columns(self, years: np.ndarray) -> np.ndarray:
        """One for each season but the last, whose effect is minus the others' sum."""
        return self._coding()[self.at(years)]

    def effects(self, coefficients: np.ndarray) -> np.ndarray:
        return self._coding() @ coefficients

    def _coding(self) -> np.ndarray:
        return np.vstack([np.eye(self.count - 1), -np.ones(self.count - 1)])


@dataclass(frozen=True)
class Terms:
    """What a model fits beside its line: seasons first, then shifts."""

    seasons: Seasons | None = None
    shifts: tuple[float, ...] = ()
    names: tuple[str, ...] = ()  # one for each column

    @classmethod
    def of(cls, data: Observations, seasonal: Any, shifts: Any) -> "Terms":
        """Check a request against the data."""
        if not isinstance(seasonal, bool | np.bool_):
            raise ValueError(f"seasonal must be True or False, not {seasonal!r}.")
        if isinstance(shifts, str) or not np.iterable(shifts):
            shifts = () if shifts is None else [shifts]
        shifts, data = list(shifts), counted(data)
        seasons = _checked_seasons(data) if seasonal else None
        times = _checked_shifts(shifts, data)
        names = [seasons.name(s) for s in range(seasons.count - 1)] if seasons else []
        names += [f"shift at {shift}" for shift in shifts]
        if names and len(data) < len(names) + 3:
            raise ValueError(
                f"This model has {len(names) + 2} coefficients, so it needs at least "
                f"{len(names) + 3} points, but there are {len(data)}. Give a longer "
                "series, or leave out the seasons or a shift."
            )
        return cls(seasons, times, tuple(names))

    def columns(self, times: np.ndarray) -> np.ndarray:
        """A row for each time; no columns for a plain line."""
        steps = (times[:, None] >= np.array(self.shifts)).astype(float)
        if self.seasons is None:
            return steps
        return np.hstack([self.seasons.columns(times), steps])

    def effects(self, coefficients: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """That of every season, and that of every shift."""
        seasonal, steps = np.split(coefficients, [len(self.names) - len(self.shifts)])
        return self.seasons.effects(seasonal) if self.seasons else seasonal, steps


def _checked_seasons(data: Observations) -> Seasons:
    seasons = Seasons.of(data.x, data.clock)
    if seasons is None:
        raise ValueError(
            "Seasons need monthly, quarterly or half-yearly values, but these times "
            "are yearly, undated or not whole months apart. Give the series its "
            "months or quarters (average any daily or weekly values first), or leave "
            "out seasonal=True."
        )
    counts = np.bincount(seasons.at(data.x), minlength=seasons.count)
    if not counts.all():
        raise ValueError(
            f"There is no value for {seasons.name(int(counts.argmin()))} of any year, "
            "so its seasonal factor cannot be fitted. Give a longer series, or leave "
            "out seasonal=True."
        )
    return seasons


def _checked_shifts(shifts: list[Any], data: Observations) -> tuple[float, ...]:
    """The time of each shift, a hair early so that rounding cannot delay it."""
    hair = 4 * EPSILON * float(np.abs(data.x).max())
    times: list[float] = []
    seen: dict[int, Any] = {}
    for shift in shifts:
        try:
            when = data.clock.opening(shift) if data.clock else shift
            time = float(times_to_predict(when, data.clock)) - hair
        except (ValueError, TypeError) as refusal:
            raise ValueError(
                f"The shift {shift!r} is not a time of this series. Name the first "
                f"period at the new level, as you would for predict. ({refusal})"
            ) from None
        before = int(np.count_nonzero(data.x < time))
        if before in (0, len(data)):
            first, last = (
                data.place(int(i)) for i in (data.x.argmin(), data.x.argmax())
            )
            raise ValueError(
                f"The shift at {shift} needs values on both sides, but the first is "
                f"{first} and the last {last}. Name the first period at the new level."
            )
        if before in seen:
            raise ValueError(
                f"No value lies between the shifts at {seen[before]} and {shift}, so "
                "they cannot be told apart. Keep one of them."
            )
        seen[before] = shift
        times.append(time)
    return tuple(times)
