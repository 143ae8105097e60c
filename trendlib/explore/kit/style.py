"""One colour and line style for each method, through the whole course.

The hues are from the colour-blind-safe palettes of Okabe and Ito and of Paul Tol,
except violet: they have no fifth trend colour that stays distinct in the dark theme.
Dashes tell the methods apart in grey print too.
"""

from dataclasses import dataclass, replace
from typing import Any, Literal

INK = "#222222"
GREY = "#777777"
PALE = "#BBBBBB"
BLUE = "#0072B2"
SKY = "#56B4E9"
GREEN = "#009E73"
ORANGE = "#E69F00"
VERMILION = "#D55E00"
PINK = "#CC79A7"
WINE = "#882255"
INDIGO = "#332288"
VIOLET = "#9977FF"


@dataclass(frozen=True)
class Style:
    """How a mark looks. Lengths are in points, and dashes in line widths."""

    color: str
    width: float = 2.0
    dash: tuple[float, ...] = ()
    marker: Literal["o", "s", "D", "^", "x"] = "o"
    size: float = 5.5
    hollow: bool = False
    alpha: float = 1.0

    def but(self, **changes: Any) -> "Style":
        return replace(self, **changes)


DASHED = (4.0, 2.0)
DOTTED = (1.0, 1.6)
DASH_DOT = (5.0, 1.5, 1.0, 1.5)

DATA = Style(INK, width=1.0)
MOVED = Style(WINE, marker="D", size=8)  # the point that the reader displaces
GHOST = Style(GREY, width=1.0, dash=DOTTED, hollow=True)  # where it stood before
GUIDE = Style(GREY, width=0.9, dash=DOTTED)
MUTED = Style(PALE, width=1.2)

OLS = Style(VERMILION, dash=DASHED, marker="s")  # and whatever else squares errors
COOK = Style(BLUE)
LAD = Style(GREEN, dash=DASH_DOT, marker="^")  # and the median's other relatives
DRIFT = Style(VIOLET, width=2.4, dash=DOTTED, marker="D")
DRIFT_WITH_ERROR = Style(PINK, dash=(8.0, 2.0))
WANDERING = Style(SKY, width=2.6)
WLAD = Style(SKY, dash=(2.0, 1.0), marker="D")
GLAD = Style(INDIGO)
GRADUATED = Style(INDIGO, width=1.6)

TRENDS = {
    "Least squares": OLS,
    "Cook": COOK,
    "LAD": LAD,
    "Random drift": DRIFT,
    "Drift with error": DRIFT_WITH_ERROR,
    "Wandering trend": WANDERING,
}

RC: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 9.5,
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.facecolor": "white",
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#EEEEEE",
    "legend.frameon": False,
    "legend.handlelength": 2.8,
    "figure.facecolor": "white",
}
