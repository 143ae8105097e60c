"""One claim moved across a limit, and the trends below and above that limit."""

import numpy as np

from ...methods.layers import layer_trend
from ..kit import Choice, Drag, Explorer, Scene, Slider, Style, explorer, style
from ..kit.marks import Bars, Dots, Mark, Note, Panel, Rule, Segments
from ..kit.tables import fixed, percent

_BASIC, _EXCESS = Style(style.SKY), Style(style.ORANGE)
_PLACES, _MOVED = np.arange(4), 2
_HALF_WIDTH = 0.3


def _claim_marks(claims: np.ndarray, limit: int, trend: float) -> list[Mark]:
    grown, basic = claims * (1 + trend), np.minimum(claims, limit)
    left, right = _PLACES - _HALF_WIDTH, _PLACES + _HALF_WIDTH
    return [
        Bars(_PLACES, claims, _EXCESS, "Excess layer", 2 * _HALF_WIDTH),
        Bars(_PLACES, basic, _BASIC, "Basic layer", 2 * _HALF_WIDTH),
        Rule(y=limit, style=style.DATA.but(dash=style.DASHED)),
        Note(-0.55, limit, "Limit", offset=(0, 8)),
        Segments(left, grown, right, grown, style.DATA.but(width=2), "Size next year"),
        Dots(_MOVED, claims[_MOVED], style.MOVED, "Moved claim"),
    ]


@explorer
def across_the_limit() -> Explorer:
    """Move one of four claims across a limit, and watch both layers' trends."""

    def scene(size: int, limit: int, trend: float) -> Scene:
        claims = np.array([20, 50, size, 200])
        basic = np.minimum(claims, limit).sum()
        excess_trend = layer_trend(claims, trend, deductible=limit)
        layers = {
            "Basic layer": (basic, layer_trend(claims, trend, limit=limit), _BASIC),
            "Whole claims": (claims.sum(), trend, style.MUTED),
            "Excess layer": (
                claims.sum() - basic,
                excess_trend,
                _EXCESS,
            ),
        }
        bars: list[Mark] = [Rule(y=0, style=style.DATA)]
        readout = {}
        for i, (name, (paid, growth, look)) in enumerate(layers.items()):
            text, side = percent(growth, sign=True), (0, 9 * np.sign(trend))
            bars += [
                Bars(i, 100 * growth, look, width=2 * _HALF_WIDTH),
                Note(i, 100 * growth, text, align="center", offset=side),
            ]
            after = fixed(paid * (1 + growth), 1)
            readout[name] = f"{paid} becomes {after}, a trend of {text}"
        return Scene([_claim_marks(claims, limit, trend), bars], readout)

    return Explorer(
        "A limit cuts four claims into a basic layer and an excess layer. All the "
        "claims change at one rate, but the two layers do not.",
        [
            Slider("size", "Size of claim C", range(5, 201, 5), 60, "{} thousand"),
            Choice("limit", "Limit", (50, 100), 100, "{} thousand"),
            Choice("trend", "Trend in claims", (-0.1, 0.05, 0.1), 0.1, "{:+.0%}"),
        ],
        [
            Panel(
                "Claim",
                "Size (thousands of dollars)",
                xlim=(-0.6, 3.6),
                ylim=(0, 230),
                xticks=dict(enumerate("ABCD")),
            ),
            Panel(
                "Layer",
                "Trend in its total (%)",
                xlim=(-0.6, 2.6),
                ylim=(-36, 36),
                xticks={0: "Basic", 1: "Whole", 2: "Excess"},
                width=0.8,
            ),
        ],
        scene,
        drags=[Drag(lambda size: (_MOVED, size), y="size")],
    )
