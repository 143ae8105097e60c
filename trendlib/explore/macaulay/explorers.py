"""The explorers of the Macaulay chapter."""

import numpy as np

from ...methods.formulas import henderson, spencer, summation_formula
from ...methods.graduation import graduate, moving_median
from ...methods.optimal_formulas import fitted_cubic
from ..kit import Choice, Drag, Explorer, Scene, Slider, explorer, steps, style
from ..kit.marks import Band, Bars, Curve, Dots, Mark, Panel, Rule
from ..kit.tables import fixed, percent
from . import parts
from .parts import HENDERSON, LAG_LABEL, MACAULAY, PRICE_LABEL, RAW

_CORES = {
    "None (plain averages)": [1],
    "Higham's": [-1, 1, 1, 1, -1],
    "Spencer's, for 15 terms": [-3, 3, 4, 3, -3],
    "Spencer's, for 21 terms": [-1, 0, 1, 2, 1, 0, -1],
    "Kenchington's": [-1, 0, 1, 1, 1, 0, -1],
    "Macaulay's, for 21 terms": [-1, 0, *[1] * 5, 0, -1],
    "Macaulay's, for 29 terms": [-1, 0, 0, 0, *[1] * 7, 0, 0, 0, -1],
}


@explorer
def plant_an_outlier() -> Explorer:
    """Displace one month; see a formula's weights appear, and a median resist."""
    months = np.arange(1, 62)
    noise = np.random.default_rng(1931).normal(0, 1.5, len(months))
    y = 100 + 4 * np.sin(2 * np.pi * months / 48) + noise
    formulas = {
        "Plain average, 15 terms": summation_formula([1], 15),
        "Least squares parabola, 15 terms": fitted_cubic([1] * 15),
        "Spencer, 15 terms": spencer(15),
        "Henderson, 15 terms": henderson(15),
        "Spencer, 21 terms": spencer(21),
    }

    def scene(formula: str, month: int, shift: float) -> Scene:
        chosen, planted = formulas[formula], months == month
        moved = y + shift * planted
        linear, median = graduate(moved, chosen), moving_median(moved, chosen.terms)
        linear_change = linear - graduate(y, chosen)
        median_change = median - moving_median(y, chosen.terms)
        series: list[Mark] = [
            Dots(months[~planted], y[~planted], RAW),
            Dots(month, y[planted], style.GHOST),
            Curve(months, linear, style.GRADUATED, "Formula"),
            Curve(months, median, style.LAD, "Moving median, same length"),
            Dots(month, moved[planted], style.MOVED, "Outlier"),
        ]
        changes: list[Mark] = [
            Bars(months, np.nan_to_num(linear_change), style.GRADUATED),
            Curve(months, median_change, style.LAD),
        ]
        return Scene(
            [series, changes],
            {
                "Middle weight": fixed(chosen.weights[chosen.terms // 2], 3),
                "Largest change, formula": fixed(np.nanmax(abs(linear_change))),
                "Largest change, median": fixed(np.nanmax(abs(median_change))),
            },
        )

    def place(month: int, shift: float) -> tuple[int, float]:
        return month, y[month - 1] + shift

    ylabel = "Change in the smoothed value"
    effect = Panel(
        "Month", ylabel, [Rule(y=0)], "What the outlier did", (9, 53), (-7.5, 7.5)
    )
    return Explorer(
        "Left: a simulated series with one month displaced, smoothed two ways. Right: "
        "how far each smoothed value moved.",
        [
            Choice("formula", "Formula", list(formulas), "Spencer, 15 terms"),
            Slider("month", "Month", list(range(26, 37)), 31),
            Slider("shift", "Move it by", steps(-30, 30, 2), 24, "{:+}"),
        ],
        [Panel("Month", "Value", (), "The series", (0, 62), (62, 138)), effect],
        scene,
        height=3.7,
        drags=[Drag(place, y="shift", pick="month")],
    )


@explorer
def design_a_formula() -> Explorer:
    """Choose a core and three moving totals; see the weights and the gain."""

    def scene(core: str, first: int, second: int, third: int) -> Scene:
        windows = [first, second, third]
        if sum(windows) % 2 == 0:  # every core here has an odd length
            windows.append(2)
        formula = summation_formula(_CORES[core], *windows)
        ideal = henderson(formula.terms)
        offset, roughness = formula.parabola_offset, formula.roughness / ideal.roughness
        side = " (inside)" if offset > 0 else " (outside)" if offset < 0 else ""
        dotted = HENDERSON.but(dash=style.DOTTED)
        weights: list[Mark] = [
            parts.weight_bars(formula, MACAULAY.but(alpha=0.45)),
            Dots(ideal.lags, ideal.weights, HENDERSON.but(size=3)),
        ]
        gains = [
            parts.gain_curve(formula, MACAULAY, "Your formula"),
            parts.gain_curve(ideal, dotted, "Henderson's, same length"),
        ]
        enlarged: list[Mark] = [
            parts.gain_curve(formula, MACAULAY),
            Dots(np.log2(40), formula.gain(40), MACAULAY),
        ]
        return Scene(
            [weights, gains, enlarged],
            {
                "Core": ", ".join(fixed(weight, 0) for weight in _CORES[core]),
                "Terms": f"{formula.terms}"
                + (" (centred by a total of 2)" if len(windows) > 3 else ""),
                "Offset": f"{offset}{side}".replace("-", "−"),
                "Roughness": f"{fixed(roughness)} × Henderson's",
                "Gain at 12 months": fixed(formula.gain(12)),
                "Gain at 40 months": fixed(formula.gain(40)),
            },
        )

    return Explorer(
        "The weight diagram and the gain curve of a summation formula, beside "
        "Henderson's of the same length (dots). The right-hand panel enlarges the gain "
        "near 40 months.",
        [
            Choice("core", "Core", list(_CORES), "Spencer's, for 21 terms"),
            Slider("first", "First total", list(range(2, 6)), 5),
            Slider("second", "Second total", list(range(3, 8)), 5),
            Slider("third", "Third total", list(range(5, 13)), 7),
        ],
        [
            Panel(LAG_LABEL, "Weight", (), "Weights", (-19, 19), (-0.13, 0.45)),
            parts.gain_panel(title="Gain", ylim=(-0.7, 1.8)),
            Panel(
                "Months",
                "",
                [Band(np.log2([24, 72]), 0.97, 1.03, style.LAD, "Target at 40 months")],
                "Enlarged",
                (np.log2(24), np.log2(72)),
                (0.76, 1.16),
                {np.log2(period): str(period) for period in (24, 40, 72)},
                (0.8, 0.9, 0.97, 1.03, 1.1),
                width=0.55,
            ),
        ],
        scene,
    )


@explorer
def vary_hendersons_length() -> Explorer:
    """Graduate the apparel index with Henderson's formula of any length."""
    years, series = parts.recent_apparel()
    prices = series.to_numpy()

    def scene(terms: int) -> Scene:
        formula = henderson(terms)
        smooth = graduate(prices, formula)
        curve = Curve(years, smooth, HENDERSON.but(width=2), "Henderson")
        return Scene(
            [[curve], [parts.gain_curve(formula, HENDERSON)]],
            {
                "Terms": str(terms),
                "6-month wave removed": percent(1 - formula.gain(6)),
                "12-month wave removed": percent(1 - formula.gain(12)),
                "Lowest point": fixed(np.nanmin(smooth), 1),
                "Months lost at each end": str(terms // 2),
            },
        )

    raw = Curve(years, prices, RAW, "Monthly index")
    panel = Panel(
        "Year", PRICE_LABEL, [raw], "The graduation", (2013.8, 2025.1), (112, 138)
    )
    return Explorer(
        "Left: US apparel prices, graduated by Henderson's formula. Right: its gain "
        "curve.",
        [Slider("terms", "Terms", list(range(5, 62, 2)), 13)],
        [panel, parts.gain_panel(title="Gain", width=0.55)],
        scene,
    )
