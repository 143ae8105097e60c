"""The explorers of the robust autoregression chapter."""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ...methods.glad import glad
from ...methods.losses import LOSSES
from ..kit import Choice, Drag, Explorer, Scene, Slider, explorer, fixed, steps, style
from ..kit.marks import Curve, Dots, Mark, Panel, Segments
from . import parts
from .parts import CLEAN, CURRENT, PREVIOUS, coefficients, lag_marks, rays, total_loss


@explorer
def displace_a_value() -> Explorer:
    """Move one value of an AR(1) series; see the lag plot and all four fits."""
    unmoved, reach, last = coefficients(CLEAN), 20, len(CLEAN) - 1
    limits, near = (-reach, reach), 3.2

    def scene(t: int, shift: float) -> Scene:
        x = CLEAN + shift * (np.arange(len(CLEAN)) == t)
        fits = parts.fit_each(x)
        slopes = {name: fit.coef[0] for name, fit in fits.items()}
        series: list[Mark] = [
            Segments(t, CLEAN[t], t, x[t], style.GHOST),
            Dots(t, CLEAN[t], style.GHOST),
            *parts.series_marks(x, t),
        ]
        return Scene(
            [
                series,
                [*rays(slopes, *limits), *lag_marks(x, t)],
                [*rays(slopes, -near, near), *lag_marks(x, t, near)],
            ],
            {
                name: f"{parts.coefficient_or_tie(x, fit)} (was {fixed(unmoved[name])})"
                for name, fit in fits.items()
            },
        )

    ticks = range(0, 20, 5)
    return Explorer(
        "Left: 20 values, one of them displaced. Middle: each value against the one "
        "before, with the four fitted lines, which overlap where their slopes agree. "
        "Right: the centre of that plot, where the honest points lie.",
        [
            Slider("t", "Value at time", range(last + 1), 9),
            Slider("shift", "Move it by", steps(-16, 16, 1), 14, "{:+}"),
        ],
        [
            Panel("Time t", CURRENT, (), "The series", (-1, 20), limits, ticks),
            Panel(PREVIOUS, "", (), "The lag plot", limits, limits),
            Panel(PREVIOUS, "", (), "Its centre", (-near, near), (-near, near)),
        ],
        scene,
        height=3.5,
        drags=[Drag(lambda t, shift: (t, CLEAN[t] + shift), y="shift", pick="t")],
    )


@explorer
def descend_the_loss() -> Explorer:
    """Pick a loss, a scale and a start, and follow the paper's iteration."""
    x, low, high, top = parts.TWO_OUTLIERS, -0.7, 1.5, 1.15
    y, X, grid = x[1:], x[:-1, None], parts.grid_with_nodes(x, low, high)
    from_lad = coefficients(x, ["LAD"])["LAD"]

    @functools.cache
    def landscape(loss: str, scale: float) -> tuple[Any, Callable[[Any], Any]]:
        """The global minimum, and a map of the loss on to the range 0 to 1."""
        best = glad(y, X, loss=loss, scale=scale, search="exhaustive")
        span = total_loss(x, grid, loss, scale).max() - best.objective
        return best, lambda total: (total - best.objective) / span

    def at_start(loss: str, scale: float, start: float) -> tuple[float, float]:
        height = landscape(loss, scale)[1]
        return start, height(total_loss(x, start, loss, scale))

    def scene(loss: str, scale: float, start: float) -> Scene:
        best, height = landscape(loss, scale)
        fit = glad(y, X, loss=loss, scale=scale, search="paper", start=start)
        path, heights = fit.path[:, 0], height(fit.history)
        tangents = height(parts.sum_of_tangents(x, grid, start, loss, scale))
        found = math.isclose(fit.objective, best.objective)
        lowest = f"{fixed(best.objective, 3)} at a = {fixed(best.coef[0])}"
        losses = height(total_loss(x, grid, loss, scale))
        in_view = np.where(tangents < top, tangents, np.nan)
        marks: list[Mark] = [
            Curve(grid, losses, parts.LOSS_CURVE, "Total loss"),
            Curve(grid, in_view, parts.TANGENTS, "Sum of tangents at the start"),
            Curve(path, heights, style.DATA),
            Dots(best.coef, 0, style.MOVED.but(size=7), "Global minimum"),
            Dots(start, heights[0], style.DATA, "Start"),
            Dots(path, heights, parts.NODE.but(size=9), "Iterates"),
        ]
        return Scene(
            [marks],
            {
                "Iterates": " → ".join(fixed(a) for a in path),
                "Loss": f"{fixed(fit.history[0], 3)} → {fixed(fit.objective, 3)}",
                "Global minimum": f"{lowest} ({'reached' if found else 'missed'})",
            },
        )

    def start_text(a: float) -> str:
        return f"{fixed(a)} (LAD)" if a == from_lad else fixed(a)

    labels = parts.COEFFICIENT, "Total loss, rescaled"
    ends = {0.0: "lowest", 1.0: "highest"}
    starts = sorted([*steps(-0.5, 1.3, 0.05), from_lad])
    return Explorer(
        "The total loss of a series with two outliers, against the coefficient. Each "
        "step moves to the lowest point of the sum of tangents, so the total loss "
        "never rises.",
        [
            Choice("loss", "Loss", list(LOSSES), "arctan"),
            Slider("scale", "Scale", (0.25, 0.5, 1, 2, 4, 8, 16), 1),
            Slider("start", "Start at a", starts, from_lad, start_text),
        ],
        [Panel(*labels, xlim=(low, high), ylim=(-0.08, top), yticks=ends)],
        scene,
        drags=[Drag(at_start, x="start")],
    )
