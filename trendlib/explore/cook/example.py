"""Cook's 13 points, as the figures need them."""

from typing import Any

import numpy as np

from ...papers import cook
from ..kit import Drag, Panel, Slider, steps

Y = np.array(cook.Y, dtype=float)
X = np.arange(-6, 7)
X_LABEL = "Time x (periods from the middle)"
Y_LABEL = "Average claim cost y"
X_TICKS = range(-6, 7, 2)

# For the explorers that displace one of the points.
SHIFTS = steps(-30, 30, 1)
LINES = Panel(X_LABEL, Y_LABEL, (), "The lines", (-6.6, 6.6), (77, 151), X_TICKS)
DRAG = Drag(
    lambda point, shift: (point, Y[point - X[0]] + shift), y="shift", pick="point"
)


def point_sliders(shift: float) -> list[Slider]:
    return [
        Slider("point", "Point at x", X.tolist(), 6),
        Slider("shift", "Move it by", SHIFTS, shift, "{:+}"),
    ]


def total_deviation(slopes: Any, x: Any = X, y: Any = Y) -> Any:
    """Cook's E(a) at each slope: the total miss of that line through the mean."""
    lines = np.mean(y) + np.multiply.outer(slopes, x - np.mean(x))
    return np.abs(lines - y).sum(axis=-1)
