"""Pictures and the explorer for the chapter on forecast intervals."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..methods.loglinear import loglinear
from ..methods.wandering_trend import wandering_trend
from . import _displaced_cpi as cpi
from . import kit
from .kit import Band, Curve, Dots, Mark, Panel, explorer, fixed, style

_FANS: dict[str, Any] = {"Least squares": loglinear, "Wandering trend": wandering_trend}


def _fan(name: str, y: Any, x: np.ndarray, ahead: np.ndarray) -> tuple[Band, Curve]:
    """A method's 90% limits for the years ahead, and its curve through all years."""
    fit, look, span = _FANS[name](y, x), style.TRENDS[name], np.r_[x, ahead]
    low, high = fit.prediction_interval(ahead)
    return Band(ahead, low, high, look), Curve(span, fit.predict(span), look, name)


def two_fans(series: Any, *, known: int) -> kit.Picture:
    """Two forecasts from a yearly Series' first `known` values, and what followed."""
    x, ahead = np.split(series.index.to_numpy(), [known])
    y, later = np.split(series.to_numpy(), [known])
    fans = {name: _fan(name, y, x, ahead) for name in _FANS}
    points = [
        Dots(x, y, label="Known"),
        Dots(ahead, later, style.DATA.but(hollow=True), "Outcome"),
    ]
    heights = np.hstack([series, *(np.r_[b.low, b.high] for b, _ in fans.values())])
    ylim, years = (
        (0.97 * heights.min(), 1.03 * heights.max()),
        series.index[::3].tolist(),
    )
    held = [np.sum((b.low <= later) & (later <= b.high)) for b, _ in fans.values()]
    return kit.plot(
        *(
            Panel("Year", "Price index", [*fan, *points], name, None, ylim, years)
            for name, fan in fans.items()
        ),
        alt=f"Each shaded fan joins the 90% prediction intervals made in {x[-1]}. Of "
        f"the next {len(later)} values, that of least squares held {held[0]}, and that "
        f"of the wandering trend {held[1]}.",
        summary=f"Limits for {ahead[-1]}: "
        + ", ".join(f"{b.low[-1]:.0f} to {b.high[-1]:.0f}" for b, _ in fans.values()),
    )


def likelihood_curves(shares: Any, curves: Mapping[str, Any]) -> kit.Picture:
    """Each series' likelihood at every drift share, as a fraction of its peak."""
    panels, peaks = [], []
    for name, curve in curves.items():
        peak, look = shares[np.argmax(curve)], style.DRIFT_WITH_ERROR.but(dash=())
        marks: list[Mark] = [Curve(shares, curve / np.max(curve), look), Dots(peak, 1)]
        panels.append(
            Panel("Drift share", "Likelihood ÷ peak", marks, name, ylim=(0, 1.1))
        )
        peaks.append(f"{name}: the peak is at {peak:.2f}")
    alt = "The likelihood, from pure error on the left to pure drift on the right. "
    return kit.plot(*panels, alt=alt + ". ".join(peaks) + ".", summary="\n".join(peaks))


@explorer
def move_the_fan() -> kit.Explorer:
    """Move one year of the CPI, and see three forecasts respond."""
    ahead, span = np.arange(2016, 2019), np.arange(2006, 2019)

    def scene(source: str, year: int, shift: float) -> kit.Scene:
        y, points = cpi.displaced(source, year, shift), cpi.points(source, year, shift)
        fans = {name: _fan(name, y, cpi.YEARS, ahead) for name in _FANS}
        lad = loglinear(y, cpi.YEARS, method="lad").predict(span)
        readout = {"LAD, 2018": fixed(lad[-1], 0)} | {
            f"{name}, 2018": f"{c.y[-1]:.0f} ({b.low[-1]:.0f} to {b.high[-1]:.0f})"
            for name, (b, c) in fans.items()
        }
        lines, wandering = fans.values()
        robust = Curve(span, lad, style.LAD, "LAD")
        return kit.Scene([[*lines, robust, *points], [*wandering, *points]], readout)

    years = (2006, 2010, 2014, 2018)
    panel = replace(
        cpi.INDEX_PANEL, xlim=(2005.5, 2018.5), ylim=(185, 290), xticks=years
    )
    return kit.Explorer(
        "Ten years of the consumer price index, forecast to 2018. Left: least squares "
        "with its 90% fan, and LAD. Right: the wandering trend with its 90% fan.",
        cpi.controls(cpi.OFFICIAL),
        [replace(panel, title=title) for title in ("Two lines", "Wandering trend")],
        scene,
        drags=[cpi.DRAG, replace(cpi.DRAG, panel=1)],
    )
