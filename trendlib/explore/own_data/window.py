"""Choose a stretch of a series, by dragging or typing, and read other typed times."""

import re
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
import numpy as np
import pandas as pd

from ..._clock import Clock
from .page import NATURAL, alert

_DAY_THEN_YEAR = re.compile(r"([a-z]{3}\.? \d\d?),(?= *\d{4})", re.I)  # Jul 1, 2022
_RANGE = re.compile(r" to | - |–|(?<=\d{4})-(?=\d{4})|(?<=\dQ\d)-(?=\d{4})", re.I)


def text_box(label: str, width: str = "24em") -> Any:
    look = {"style": NATURAL, "layout": {"width": width}}
    return widgets.Text(description=label, continuous_update=False, **look)


def _listed(text: str) -> list[str]:
    """Parts between commas or semicolons. Quotes and brackets from code may stay."""
    parts = re.split("[,;]", _DAY_THEN_YEAR.sub(r"\1 ", text))
    return [*filter(None, (part.strip(" \"'[]") for part in parts))]


class Window(widgets.VBox):
    """Calls `changed` once for each new choice of at least two points."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self._changed, self._updating = changed, False
        self.times, self.rows = pd.Index([]), slice(0, 0)
        self.first, self.last = text_box("From", "12em"), text_box("To", "12em")
        self.slider = widgets.IntRangeSlider(
            readout=False, continuous_update=False, layout={"flex": "1 1 14em"}
        )
        self.slider.tooltip = "Drag either end of the window"  # not in ipywidgets 7
        self.message = widgets.HTML()
        row = [self.first, self.slider, self.last]
        for control in row:
            control.observe(self._moved, "value")
        super().__init__([widgets.HBox(row), self.message])

    def offer(self, times: pd.Index) -> bool:
        """Take a new series, and say whether the ends that were moved could stay."""
        old, rows, self.times = self.times, self.rows, times
        kept = old.dtype == times.dtype and int(times.isin(old[rows]).sum()) > 1
        before = np.sum(times < old[rows.start]) if kept and rows.start else 0
        after = np.sum(times > old[rows][-1]) if kept and rows.stop < len(old) else 0
        self._show(int(before), len(times) - int(after))
        return kept

    def typed_times(self, text: str) -> list[Any]:
        times = [*map(self._time, _listed(text))]
        dated = not pd.api.types.is_numeric_dtype(self.times)
        return [str(Clock.of(self.times).opening(t)) for t in times] if dated else times

    def weights(self, left_out: str) -> np.ndarray | None:
        """0 for each point of the window in a list of times and ranges, else 1."""
        weights = np.ones(len(self.times))
        for part in _listed(left_out):
            ends = _RANGE.split(part, maxsplit=1)
            start, stop = self._span(ends[0]).start, self._span(ends[-1]).stop
            if start >= stop:
                raise ValueError(f"The series has no point at “{part}” to leave out.")
            weights[start:stop] = 0
        return None if weights[self.rows].all() else weights[self.rows]

    def _show(self, start: int, stop: int) -> None:
        self.rows, self._updating = slice(start, stop), True
        self.slider.max = len(self.times) - 1
        self.slider.value = start, stop - 1
        self.first.value, self.last.value = self.times[[start, stop - 1]].astype(str)
        self._updating = False

    def _moved(self, change: Any) -> None:
        if self._updating:
            return
        start, stop = self.slider.value[0], self.slider.value[1] + 1
        try:
            if change.owner is self.first:
                start = self._span(change.new).start
            elif change.owner is self.last:
                stop = self._span(change.new).stop
            if stop - start < 2:
                raise ValueError("A window needs at least 2 points.")
        except ValueError as error:
            self._show(self.rows.start, self.rows.stop)
            self.message.value = alert(f"{error} The window is unchanged.")
        else:
            self._show(start, stop)
            self._changed()

    def _time(self, text: str) -> Any:
        if isinstance(self.times, pd.PeriodIndex | pd.DatetimeIndex):
            return pd.Period(Clock.of(self.times).spelled(text))
        if np.isnan(number := pd.to_numeric(text.strip(), errors="coerce")):
            raise ValueError(f"“{text}” is not a time. Write it like {self.times[-1]}.")
        return float(number)

    def _span(self, text: str) -> slice:
        """The rows at a time. A year stands for all of it, and a blank for any time."""
        if not text.strip():
            return slice(0, len(self.times))
        times, first = self.times, self._time(text)
        last = first
        if isinstance(times, pd.PeriodIndex):
            first, last = (first.asfreq(times.freq, end) for end in ("start", "end"))
        elif isinstance(times, pd.DatetimeIndex):
            times = times.tz_localize(None).to_period(first.freq)
        return slice(int(np.sum(times < first)), int(np.sum(times <= last)))
