"""Axes and marks that stay legible for any series: long or short, daily or yearly."""

import math
from typing import Any

import numpy as np
from matplotlib.font_manager import findfont, get_font
from matplotlib.ticker import LogLocator, MaxNLocator

from ..._inputs import Observations
from ..kit import Dots, Panel, style

_MOST_DOTS = 3000
_LONGEST_NAME = 34
_LOG_AXIS_RATIO = 10


def shortened(text: str, length: int = _LONGEST_NAME) -> str:
    text = " ".join(text.split())
    return text if len(text) <= length else text[: length - 1] + "…"


def thinned(y: np.ndarray) -> np.ndarray:
    """The rows to draw: all, or the ends and the extremes of each short stretch."""
    if len(y) <= _MOST_DOTS:
        return np.arange(len(y))
    stretches = np.array_split(np.arange(len(y)), _MOST_DOTS // 2)
    rows = [row[pick(y[row])] for row in stretches for pick in (np.argmin, np.argmax)]
    return np.unique([0, *rows, len(y) - 1])


def data_dots(data: Observations, color: str = style.INK) -> Dots:
    """Dots, not a curve, so that a gap looks like one."""
    rows = thinned(data.y)
    size = float(np.clip(28 / math.sqrt(len(rows)), 1.3, 5.5))
    return Dots(data.x[rows], data.y[rows], style.DATA.but(color=color, size=size))


def _time_ticks(data: Observations, left: float, right: float) -> dict[float, str]:
    if data.clock is None or right - left > 3.5:
        whole = data.clock is not None or bool((data.x % 1 == 0).all())
        ticks = MaxNLocator(8, integer=whole, steps=[1, 2, 5, 10])
        found = ticks.tick_values(left, right)
        return {x: f"{x:.10g}" for x in found if left <= x <= right}
    rows = np.arange(0, len(data), math.ceil(len(data) / 6))
    rows = rows[np.diff(data.x[rows], prepend=-np.inf) > (right - left) / 9]
    return dict(zip(data.x[rows], data.labels[rows].astype(str), strict=True))


def _log_ticks(low: float, high: float) -> dict[float, str]:
    leads = (1, 2, 5) if high / low <= 1000 else (1,)
    ticks = LogLocator(subs=leads, numticks=10).tick_values(low, high)
    return {y: f"{y:,.10g}" for y in ticks if low <= y <= high}


def frame(
    data: Observations, name: str, reach: Any, *, log: bool, ahead: float = 0
) -> Panel:
    """Empty axes that hold the data, the values in `reach` and the time `ahead`."""
    margin = 0.025 * (data.x[-1] + ahead - data.x[0])
    left, right = data.x[0] - margin, data.x[-1] + ahead + margin
    heights = np.append(data.y, reach)
    low, high = heights.min(), heights.max()
    log_y = log and high > _LOG_AXIS_RATIO * low
    if log_y:
        room = (high / low) ** 0.06
        low, high = low / room, high * room
    else:
        flat = high - low <= 1e-9 * abs(high)
        room = (abs(high) / 10 or 1) if flat else 0.07 * (high - low)
        low, high = low - room, high + room
    font = get_font(findfont(style.RC["font.family"]))
    drawable = all(font.get_char_index(ord(c)) for c in shortened(name))
    return Panel(
        "Time" if data.clock else "Period",
        (shortened(name) if drawable else "Value") + ("\n(log scale)" if log_y else ""),
        xlim=(left, right),
        ylim=(low, high),
        xticks=_time_ticks(data, left, right),
        yticks=_log_ticks(low, high) if log_y else None,
        log_y=log_y,
    )
