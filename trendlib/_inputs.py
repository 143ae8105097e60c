"""The input rules that every method shares."""

import math
from collections.abc import Callable, Collection
from copy import deepcopy
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

from ._clock import Clock, as_time_index, holds_dates, is_regular
from ._containers import aligned as aligned
from ._containers import as_series, has_default_index, is_pandas, warn_of_row_numbers

Place = Callable[[int], str]
EPSILON = float(np.finfo(float).eps)


def at_position(i: int) -> str:
    return f"at position {i + 1}"


def fraction(value: Any) -> Fraction:
    """The number as it was typed: 113.4 is 567/5, not the nearest binary float."""
    if isinstance(value, Integral | np.bool_):
        return Fraction(int(value))
    return value if isinstance(value, Fraction) else Fraction(str(value))


def _is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal | np.bool_)


def _is_finite(value: Any) -> bool:
    return _is_number(value) and math.isfinite(value)


def _keeping_masks(rows: Any) -> Any:
    return np.ma.asarray(rows) if any(map(np.ma.is_masked, rows)) else rows


def numbers(
    values: Any,
    name: str,
    *,
    place: Place = at_position,
    exact: bool = False,
    ndim: int = 1,
    weights: np.ndarray | None = None,
) -> np.ndarray:
    """Finite floats, or Fractions if `exact`. May share memory with `values`.

    In a row whose weight is 0, whatever is not a finite number becomes NaN.
    """
    layout = (
        "a flat list of numbers" if ndim == 1 else "a table with rows of one length"
    )
    if ndim == 1:
        values = as_series(values)
    try:
        if isinstance(values, list | tuple) and ndim == 2:
            values = _keeping_masks(values)
        raw = np.asarray(values)
    except ValueError:
        raise ValueError(f"{name} must be {layout}.") from None
    if raw.ndim != ndim:
        raise ValueError(f"{name} must be {layout}, but its shape is {raw.shape}.")

    if weights is not None and not weights.all():
        numeric = raw.dtype.kind in "biuf"
        # Under pandas 2, copy=True would still hand back a Series' own memory.
        cells: Any = np.ma.array(values, dtype=None if numeric else object).copy()
        finite = np.isfinite if numeric else np.vectorize(_is_finite)
        blank = ((cells.mask | ~finite(cells.data)).T & (weights == 0)).T
        cells[blank] = 0
        checked = numbers(cells, name, place=place, exact=exact, ndim=ndim)
        return np.where(blank, np.nan, checked)

    def where(flat: int) -> str:
        if ndim == 1:
            return place(flat)
        row, column = divmod(flat, raw.shape[1])
        return f"in row {row + 1}, column {column + 1}"

    def refuse(flat: int, what: str) -> ValueError:
        return ValueError(
            f"{name} is {what} {where(flat)}. Correct that value, or drop it and "
            "keep the times of the others."
        )

    if np.ma.is_masked(values):
        raise refuse(int(np.argmax(np.ma.getmaskarray(values))), "missing")
    if raw.dtype.kind not in "biuf":
        for i, value in enumerate(np.asarray(values, dtype=object).flat):
            if value is None or type(value).__name__ == "NAType":
                raise refuse(i, "missing")
            if not _is_number(value) or raw.dtype.kind in "mM":
                raise refuse(i, f"{value!r}, not a number,")
    floats = np.asarray(raw, dtype=float)
    finite = np.isfinite(floats)
    if not finite.all():
        i = int(np.argmin(finite))
        raise refuse(i, "missing (NaN)" if np.isnan(floats.flat[i]) else "infinite")
    if not exact:
        return floats
    return np.array([fraction(v) for v in raw.flat], dtype=object).reshape(raw.shape)


def number(value: Any, name: str) -> float:
    """One finite float."""
    if not _is_finite(value):
        raise ValueError(f"{name} must be a finite number, not {value!r}.")
    return float(value)


def whole_number(value: Any, name: str, *, minimum: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or value < minimum:
        raise ValueError(
            f"{name} must be a whole number of at least {minimum}, not {value!r}."
        )
    return int(value)


def one_of(value: Any, name: str, options: Collection[str]) -> str:
    if not isinstance(value, str) or value not in options:
        listed = ", ".join(f'"{option}"' for option in options)
        raise ValueError(f"{name} must be one of {listed}, not {value!r}.")
    return value


def require_sequence(y: Any) -> None:
    scalar = not hasattr(y, "__len__") or getattr(y, "ndim", 1) == 0
    if scalar or isinstance(y, str | dict | set):
        raise ValueError(f"y must be a list, an array or a Series, not {y!r}.")


def checked_weights(
    weights: Any,
    y: Any,
    *,
    beside: Any = None,
    place: Place = at_position,
    exact: bool = False,
) -> np.ndarray:
    """One weight of zero or more for each value of `y`, paired as by `aligned`."""
    paired = aligned(weights, y, "weights", beside=beside)
    checked = numbers(paired, "weights", place=place, exact=exact)
    if (checked < 0).any():
        i = int(np.argmax(checked < 0))
        raise ValueError(
            f"The weight is {float(checked[i]):g} {place(i)}; weights cannot be "
            "negative. Use 0 to leave a point out."
        )
    return checked


def _place_among(labels: Any) -> Place:
    if labels is None:
        return at_position
    if is_pandas(labels, "PeriodIndex"):
        return lambda i: f"in {labels[i]}"
    if is_pandas(labels, "DatetimeIndex"):
        return lambda i: f"on {labels[i].date()}"
    return lambda i: f"at x = {float(labels[i]):.10g}"


@dataclass(frozen=True)
class Observations:
    """Checked values with their times, in the order given."""

    y: np.ndarray
    x: np.ndarray
    weights: np.ndarray | None
    clock: Clock | None  # None unless the times came as dates or periods
    labels: Any  # the times as the user knows them; None for 1..n
    rows: np.ndarray  # where each observation stood in the input
    method: str

    def __len__(self) -> int:
        return len(self.y)

    def copy(self) -> "Observations":
        """For a result to keep: later edits to the caller's arrays do not reach it."""
        return deepcopy(self)

    def place(self, i: int) -> str:
        """Words for a message: "in 2021Q3", "at x = 2019" or "at position 3"."""
        return _place_among(self.labels)(self.rows[i] if self.labels is None else i)

    def require_spread(self) -> None:
        """Refuse data that cannot tell one slope from another."""
        x = self.x if self.weights is None else self.x[self.weights > 0]
        if len(x) < 2:
            raise ValueError(
                f"{self.method} needs at least 2 points with a positive weight, "
                f"but there are {len(x)}. Give more points a weight."
            )
        if x.min() == x.max():
            raise ValueError(
                f"x is {float(x[0]):g} at every point that counts, so {self.method} "
                "has no slope to find. Give at least two different x values."
            )

    def require_positive(self, remedy: str) -> None:
        """Of the points that count."""
        faults = (self.y <= 0) & (True if self.weights is None else self.weights > 0)
        if faults.any():
            i = int(np.argmax(faults))
            raise ValueError(
                f"y is {float(self.y[i]):g} {self.place(i)}; {self.method} needs "
                f"positive values. {remedy}"
            )

    def take(self, which: Any) -> "Observations":
        """The observations that a slice, a mask or a list of positions picks."""
        return replace(
            self,
            y=self.y[which],
            x=self.x[which],
            weights=None if self.weights is None else self.weights[which],
            labels=None if self.labels is None else self.labels[which],
            rows=self.rows[which],
        )

    def in_time_order(self) -> "Observations":
        """Sorted by time. Refuses a time that occurs twice."""
        if (self.x[1:] > self.x[:-1]).all():
            return self
        ordered = self.take(np.argsort(self.x, kind="stable"))
        repeated = ordered.x[1:] == ordered.x[:-1]
        if repeated.any():
            raise ValueError(
                f"There are two values {ordered.place(int(np.argmax(repeated)))}; "
                f"{self.method} needs one value for each time. Combine or drop them."
            )
        return ordered

    def require_equal_spacing(self, remedy: str) -> float:
        """The step between times, which must be in order. Refuses a gap."""
        if self.labels is None or len(self) < 2:
            return 1.0
        x = self.x.astype(float)
        steps = np.diff(x)
        uneven = steps - steps.min() > 1e-9 * steps.min() + 8 * EPSILON * abs(x).max()
        if uneven.any() and not is_regular(self.labels):
            i = int(np.argmax(uneven))
            raise ValueError(
                f"There is a gap between the values {self.place(i)} and "
                f"{self.place(i + 1)}; {self.method} needs equal spacing. {remedy}"
            )
        return float((x[-1] - x[0]) / (len(x) - 1))


def observe(
    y: Any,
    x: Any = None,
    weights: Any = None,
    *,
    method: str,
    minimum: int = 2,
    exact: bool = False,
) -> Observations:
    """Check a series and find its times. `method` names the caller in messages."""
    require_sequence(y)
    y, name = as_series(y), "x"
    if x is not None:
        x = aligned(as_series(x), y, "x")
    elif is_pandas(y, "Series") and not has_default_index(y):
        x, name = y.index, "The index of y, which gives the times,"
        warn_of_row_numbers(x)

    clock = labels = None
    if x is None:
        times = numbers(np.arange(1, len(y) + 1), name, exact=exact)
    elif holds_dates(x):
        labels = as_time_index(x)
        clock = Clock.of(labels)
        times = clock.years(labels, exact=exact)
    elif _holds_text(x):
        raise ValueError(
            f"{name} holds text. Give numbers, dates or periods, such as "
            'pd.PeriodIndex(labels, freq="Q"), or load the data with read_series.'
        )
    else:
        labels = times = numbers(x, name, exact=exact)

    place = _place_among(labels)
    if weights is not None:
        weights = checked_weights(weights, y, beside=x, place=place, exact=exact)
    values = numbers(y, "y", place=place, exact=exact, weights=weights)
    if len(values) < minimum:
        raise ValueError(
            f"{method} needs at least {minimum} points, but y has {len(values)}. "
            "Give a longer series."
        )
    rows = np.arange(len(values))
    return Observations(values, times, weights, clock, labels, rows, method)


def times_to_predict(x: Any, clock: Clock | None, *, exact: bool = False) -> Any:
    """The argument of a `predict`, on the fit's time scale: one value or an array."""
    x = as_series(x)
    if clock and (holds_dates(x) or _holds_text(x)):
        times = clock.years(x, exact=exact)
    elif _holds_text(x) and all(t.isdecimal() for t in np.ravel(x)):  # "2020"
        times = numbers([int(t) for t in np.ravel(x)], "x", exact=exact)
    elif holds_dates(x) or _holds_text(x):
        raise ValueError("This fit was made without dates, so give x as numbers.")
    else:
        times = numbers(x if np.ndim(x) else [x], "x", exact=exact)
        if clock:
            clock.warn_of_bare_numbers(times)
    return times if np.ndim(x) else times.tolist()[0]


def _holds_text(values: Any) -> bool:
    flat = np.asarray(values)
    textual = flat.dtype.kind in "OU" and flat.size > 0
    return textual and all(isinstance(v, str) for v in np.asarray(values, object).flat)
