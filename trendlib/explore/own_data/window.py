"""Choose a stretch of a series, by dragging or by typing its ends."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
import numpy as np
import pandas as pd

from ..._clock import Clock
from .page import alert


def as_period(text: str, times: pd.Index) -> pd.Period:
    return pd.Period(Clock.of(times).spelled(text))


def not_a_time(text: str, times: pd.Index) -> str:
    return f"“{text}” is not a time. Write it like {times[-1:].astype(str)[0]}."


class Window(widgets.VBox):
    """Calls `changed` once for each new choice of at least two points."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self._changed, self._updating = changed, False
        self._times = pd.Index([])
        self.first, self.last = (
            widgets.Text(
                description=label,
                continuous_update=False,
                style={"description_width": "initial"},
                layout={"width": "12em"},
            )
            for label in ("From", "To")
        )
        self.slider = widgets.IntRangeSlider(
            readout=False,
            continuous_update=False,
            layout={"flex": "1 1 14em"},
        )
        self.slider.tooltip = "Drag either end of the window"  # not in ipywidgets 7
        self.message = widgets.HTML()
        for control in (self.first, self.last, self.slider):
            control.observe(self._moved, "value")
        row = widgets.HBox([self.first, self.slider, self.last])
        super().__init__([row, self.message])

    def offer(self, times: pd.Index) -> None:
        """Start again, with the whole of a new series."""
        self._times = times
        self._show(0, len(times) - 1)

    @property
    def rows(self) -> slice:
        first, last = self._chosen
        return slice(first, last + 1)

    def _show(self, first: int, last: int, problem: str = "") -> None:
        self._chosen, self._updating = (first, last), True
        self.slider.max = len(self._times) - 1
        self.slider.value = self._chosen
        self.first.value, self.last.value = self._times[[first, last]].astype(str)
        self.message.value = alert(problem) if problem else ""
        self._updating = False

    def _moved(self, change: Any) -> None:
        if self._updating:
            return
        first, last = self.slider.value
        try:
            if change.owner is self.first:
                first = self._count_before(change.new, inclusive=False)
            elif change.owner is self.last:
                last = self._count_before(change.new, inclusive=True) - 1
        except (ValueError, OverflowError):
            problem = not_a_time(change.new, self._times)
        else:
            problem = "" if first < last else "A window needs at least 2 points."
        if problem:
            self._show(*self._chosen, f"{problem} The window is unchanged.")
        else:
            self._show(first, last)
            self._changed()

    def _count_before(self, text: str, *, inclusive: bool) -> int:
        """How many points precede the time in `text`. A year stands for all of it."""
        times, text = self._times, text.strip()
        if not text:
            return len(times) if inclusive else 0
        if isinstance(times, pd.PeriodIndex | pd.DatetimeIndex):
            edge = as_period(text, times)
            if isinstance(times, pd.PeriodIndex):
                edge = edge.asfreq(times.freq, "end" if inclusive else "start")
            else:
                times = times.tz_localize(None).to_period(edge.freq)
        else:
            edge = float(text)
        return int(np.sum(times <= edge if inclusive else times < edge))
