"""The explorers of the Cook chapter."""

import functools

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...methods.batch import batch_slopes
from ...methods.cook import cook_line
from .. import three_lines
from ..kit import Choice, Drag, Explorer, Scene, Slider, explorer, fixed, steps, style
from ..kit.marks import Band, Curve, Dots, Mark, Panel, Rule, Segments
from ..three_lines import COOK, LAD, LEAST_SQUARES, METHODS, fit_lines
from . import example
from .example import SHIFTS, X_LABEL, X_TICKS, Y_LABEL, X, Y, total_deviation


@explorer
def displace_a_point() -> Explorer:
    """Move any of Cook's 13 points; see three lines and their sensitivity curves."""
    unmoved = fit_lines(Y, X)[1]

    @functools.cache
    def sensitivity(i: int) -> list[Mark]:
        samples = [three_lines.displaced(Y, i, shift) for shift in SHIFTS]
        ties: list[Mark] = []
        for m in (COOK, LAD):
            low, high = np.transpose(
                [three_lines.best_slopes(m.fit(y, X)) for y in samples]
            )
            ties.append(Band(SHIFTS, low, high, m.style))
        curves = [Curve(SHIFTS, batch_slopes(samples, m.key), m.style) for m in METHODS]
        return [*ties, *curves]

    def scene(point: int, shift: float) -> Scene:
        i = int(point - X[0])
        lines, fits = fit_lines(three_lines.displaced(Y, i, shift), X)
        now = [Dots(shift, fits[m.name].slope, m.style.but(size=7)) for m in METHODS]
        return Scene(
            [
                [*lines, *three_lines.points_with_one_moved(X, Y, i, shift)],
                [Rule(x=shift), *sensitivity(i), *now],
            ],
            {
                f"{name} slope": f"{fixed(fit.slope)} "
                f"(was {fixed(unmoved[name].slope)}){three_lines.tie_text(fit)}"
                for name, fit in fits.items()
            },
        )

    limits = (-32, 32), (-0.5, 1.75)
    slopes = Panel("Displacement", "Slope", (), "Sensitivity curves", *limits)
    return Explorer(
        "Left: Cook's 13 points with one displaced, and the three lines. Right: each "
        "slope against the size of the displacement. Shading marks a tie.",
        example.point_sliders(20),
        [example.LINES, slopes],
        scene,
        height=3.9,
        drags=[example.DRAG],
    )


@explorer
def slide_the_slope() -> Explorer:
    """Turn a line about the mean and follow E(a), with the weights of Lemma 1."""
    table = cook_line(Y, X).steps().dropna(subset="a")
    corners, weights = table["a"].to_numpy(), table["x"].abs().to_numpy()
    grid = np.sort(np.r_[-1, corners, 1.6])
    reach = np.array([-7, 7])

    def grip(a: float) -> tuple[float, float]:
        """The end of the line, clear of the last point."""
        return reach[-1], Y.mean() + a * reach[-1]

    def scene(a: float) -> Scene:
        line, total = Y.mean() + a * X, total_deviation(a)
        passed, ahead = weights[corners <= a].sum(), weights[corners > a].sum()
        turned = Curve(reach, Y.mean() + a * reach, style.COOK, "Line through the mean")
        left: list[Mark] = [
            Segments(X, Y, X, line, style.MOVED.but(width=1.4), "Deviations"),
            turned,
            Dots(X, Y),
            Dots(*grip(a), style.COOK.but(size=9)),
        ]
        return Scene(
            [left, [Dots(a, total, style.COOK.but(size=9))]],
            {
                "E(a)": fixed(total),
                "Weight passed": str(passed),
                "Weight ahead": str(ahead),
                "Gradient of E": f"{passed} − {ahead} = {fixed(passed - ahead, 0)}",
            },
        )

    hollow = style.DATA.but(hollow=True, size=4.5)
    valley: list[Mark] = [
        Curve(grid, total_deviation(grid), style.DATA.but(width=1.4)),
        Dots(corners, total_deviation(corners), hollow, "Corner at a point's slope"),
    ]
    return Explorer(
        "Left: a line through the mean, and its deviations. Right: their total E(a), "
        "made of straight pieces that meet at the points' own slopes.",
        [Slider("a", "Slope a", steps(-1, 1.6, 0.02), 0.2, "{:.2f}")],
        [
            Panel(X_LABEL, Y_LABEL, (), "The line", (-7.6, 7.6), (101, 126), X_TICKS),
            Panel(
                "Slope a", "Total deviation E(a)", valley, "E(a)", (-1.1, 1.7), (0, 72)
            ),
        ],
        scene,
        drags=[
            Drag(grip, y="a"),
            Drag(lambda a: (a, total_deviation(a)), x="a", panel=1),
        ],
    )


@explorer
def roll_the_window() -> Explorer:
    """Refit the latest 13 points as a simulated series grows."""
    window, true_slope, periods = len(Y), 0.7, np.arange(1, 49)
    random = np.random.default_rng(1967)
    noise = random.normal(0, 1.5, len(periods))
    odd = random.random(len(periods)) < 0.1
    trend = 100 + true_slope * periods
    series = {"Normal": trend + noise, "With odd points": trend + noise * (1 + 4 * odd)}
    pair, ends = (LEAST_SQUARES, COOK), periods[window - 1 :]
    slopes = {
        (kind, method): batch_slopes(sliding_window_view(y, window), method.key)
        for kind, y in series.items()
        for method in pair
    }
    ties = {
        kind: np.transpose(
            [cook_line(part).slope_range for part in sliding_window_view(y, window)]
        )
        for kind, y in series.items()
    }

    def scene(noise: str, last: int) -> Scene:
        y, inside, k = series[noise], slice(last - window, last), last - window
        lines, fits = fit_lines(y[inside], periods[inside], pair)
        low, high = ties[noise]
        history: list[Mark] = [
            Segments(ends, low, ends, high, style.COOK.but(width=4, alpha=0.2))
        ]
        readout = {}
        for method in pair:
            path = slopes[noise, method]
            history += [
                Curve(ends, path, method.style.but(width=1.5)),
                Dots(last, path[k], method.style.but(size=7)),
            ]
            change = f" ({fixed(path[k] - path[k - 1], sign=True)})" if k else ""
            readout[f"{method.name} slope (change)"] = (
                fixed(path[k]) + change + three_lines.tie_text(fits[method.name])
            )
        shown: list[Mark] = [
            Band([k + 0.5, last + 0.5], *heights, style.MUTED, "Window"),
            Dots(periods, y, style.GHOST.but(size=4)),
            Dots(periods[inside], y[inside], style.DATA.but(size=4)),
            *lines,
        ]
        return Scene([shown, history], readout)

    values = np.array(list(series.values()))
    paths = np.vstack([*slopes.values(), *ties.values()])
    heights = (values.min() - 3, values.max() + 3)
    return Explorer(
        "Left: a simulated series with a true slope of 0.7, fitted on a window of 13 "
        "points. Right: the slope from every window. Shading marks a tie.",
        [
            Choice("noise", "Noise", list(series), "Normal"),
            Slider("last", "Window ends at", ends.tolist(), 24),
        ],
        [
            Panel("Period", Y_LABEL, (), "The window", (0, 49), heights),
            Panel(
                "Last period of the window",
                "Slope",
                [Rule(y=true_slope, label="True slope")],
                "Slope by window",
                (12, 49),
                (paths.min() - 0.05, paths.max() + 0.05),
            ),
        ],
        scene,
    )
