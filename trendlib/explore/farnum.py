"""Pictures and explorers for Farnum's mean absolute deviation."""

import numpy as np
import pandas as pd

from ..methods.mean_deviation import mean_abs_deviation
from ..papers.farnum import EXAMPLE
from .kit import Drag, Explorer, Picture, Scene, Slider, explorer, plot, steps, style
from .kit.marks import Band, Bars, Curve, Dots, Mark, Note, Panel, Rule, Segments
from .kit.tables import fixed
from .three_lines import displaced, points_with_one_moved

VALUES = np.array(EXAMPLE, dtype=float)
WEEKS = np.arange(1, len(VALUES) + 1)


def balance() -> Picture:
    """The deviations above the mean add up to those below it."""
    mean = VALUES.mean()
    deviations = VALUES - mean
    above = deviations > 0
    excess = deviations[above].sum()
    up, down = style.Style(style.WINE, width=3), style.Style(style.SKY, width=3)
    marks: list[Mark] = [
        Rule(y=mean),
        Note(0.55, mean, f"mean {mean:g}", offset=(0, 8)),
        *(
            Segments(WEEKS[side], mean, WEEKS[side], VALUES[side], look, label)
            for side, look, label in (
                (~above, down, f"Below the mean: {-deviations[~above].sum():g} in all"),
                (above, up, f"Above the mean: {excess:g} in all"),
            )
        ),
        Dots(WEEKS, VALUES),
    ]
    for week, value, miss in zip(WEEKS.tolist(), VALUES, deviations, strict=True):
        text = fixed(miss, 1, sign=True)
        marks.append(Note(week, value, text, offset=(7, 3 * np.sign(miss))))
    return plot(
        Panel("Week", "Units sold", marks, xlim=(0.5, 6.6), ylim=(0, 13)),
        alt=f"The four deviations below the mean add up to {excess:g}, and so do the "
        "two above it. To total them all, add up one side and double it.",
        summary=f"Mean {mean:g}; each side totals {excess:g}",
    )


@explorer
def move_one_value() -> Explorer:
    """Move one of the six values; compare two measures of spread."""
    shifts = steps(-12, 24, 0.5)
    grid = np.array(shifts)
    measures = (
        ("Standard deviation", lambda x: x.std(ddof=1), style.OLS),
        ("Mean absolute deviation", mean_abs_deviation, style.LAD),
    )
    curves = {
        (i, name): [measure(displaced(VALUES, i, shift)) for shift in shifts]
        for i in range(len(VALUES))
        for name, measure, _ in measures
    }

    def scene(week: int, shift: float) -> Scene:
        i = week - 1
        moved = displaced(VALUES, i, shift)
        spreads: list[Mark] = [Rule(x=shift)]
        readout = {"Value": fixed(moved[i], 1), "Mean": fixed(moved.mean())}
        # Only the way from 0 is drawn: the rest is the reader's to predict.
        unseen = np.where((min(0, shift) <= grid) & (grid <= max(0, shift)), 0, np.nan)
        for name, measure, look in measures:
            now = measure(moved)
            spreads += [
                Curve(shifts, unseen + curves[i, name], look, name),
                Dots(shift, now, look.but(size=7)),
            ]
            readout[name] = f"{fixed(now)} (was {fixed(measure(VALUES))})"
        mean = Rule(y=moved.mean(), style=style.MUTED, label="Mean")
        values = [mean, *points_with_one_moved(WEEKS, VALUES, i, shift)]
        return Scene([values, spreads], readout)

    def place(week: int, shift: float) -> tuple[int, float]:
        return week, VALUES[week - 1] + shift

    left = Panel("Week", "Value (units)", (), "The values", (0.5, 6.5), (-13, 38))
    right = Panel(
        "Displacement", "Spread (units)", (), "The spread", (-13, 25), (0, 14.5)
    )
    return Explorer(
        "Left: the six values, with one displaced. Right: both measures of spread "
        "against the size of the displacement, traced as the value moves.",
        [
            Slider("week", "Week", WEEKS.tolist(), 6),
            Slider("shift", "Move it by", shifts, 0, "{:+.1f}"),
        ],
        [left, right],
        scene,
        drags=[Drag(place, y="shift", pick="week")],
    )


@explorer
def slide_the_centre() -> Explorer:
    """Slide c along the sum of absolute deviations and the sum of squares."""
    centres = steps(0, 13, 0.25)
    distances = np.abs(np.subtract.outer(centres, VALUES))
    middle = np.sort(VALUES)[2:4]
    rug = Dots(VALUES, 0, style.DATA.but(marker="^", size=10), "The six values")

    def scene(c: float) -> Scene:
        absolute, squared = np.abs(VALUES - c).sum(), ((VALUES - c) ** 2).sum()
        # Only what lies right of c is drawn: the rest is the reader's to predict.
        seen = np.array(centres) >= c
        trail, apart = np.array(centres)[seen], distances[seen]
        medians = [Band(middle, 0, 55, style.LAD, "Medians")] * int(c <= middle[0])
        mean = Rule(x=VALUES.mean(), style=style.MUTED, label="Mean")
        # Solid lines, since dashes would hide the corners.
        left = Curve(trail, apart.sum(axis=1), style.LAD.but(dash=()))
        right = Curve(trail, (apart**2).sum(axis=1), style.OLS.but(dash=()))
        return Scene(
            [
                [*medians, left, Rule(x=c), Dots(c, absolute, style.LAD.but(size=9))],
                [mean, right, Rule(x=c), Dots(c, squared, style.OLS.but(size=8))],
            ],
            {
                "Values below c": str((c > VALUES).sum()),
                "Values above c": str((c < VALUES).sum()),
                "Σ|x − c|": fixed(absolute),
                "Σ(x − c)²": fixed(squared),
            },
        )

    def panel(total: str, title: str, top: float) -> Panel:
        ticks = range(0, 13, 2)
        return Panel("Centre c", total, [rug], title, (-0.5, 13.5), (0, top), ticks)

    return Explorer(
        "Left: the sum of the six values' distances from a centre c. Right: the sum of "
        "their squares. More of each curve appears as c moves to the left.",
        [Slider("c", "Centre c", centres, 8, "{:.2f}")],
        [
            panel("Σ|x − c|", "Absolute deviations", 55),
            panel("Σ(x − c)²", "Squared deviations", 550),
        ],
        scene,
        drags=[
            Drag(lambda c: (c, np.abs(VALUES - c).sum()), x="c"),
            Drag(lambda c: (c, ((VALUES - c) ** 2).sum()), x="c", panel=1),
        ],
    )


def forecast_errors(errors: pd.Series) -> Picture:
    """Quarterly forecast errors as bars, the forecasts that were too low picked out."""
    x, e = np.arange(len(errors)), errors.to_numpy()
    low = e > 0
    marks: list[Mark] = [
        Bars(x[low], e[low], style.Style(style.WINE), "Forecast too low"),
        Bars(x[~low], e[~low], style.Style(style.SKY), "Forecast too high"),
        Rule(y=0, style=style.DATA),
    ]
    ticks = {float(i): str(errors.index[i]) for i in x[::2]}
    return plot(
        Panel("Quarter", "Actual less forecast (dollars)", marks, xticks=ticks),
        alt=f"The forecast was too low in {low.sum()} of {len(e)} quarters, as a "
        "forecast of no change tends to be when costs are rising.",
        summary=f"{low.sum()} of {len(e)} errors positive, total {e[low].sum():g}",
        height=2.9,
    )
