"""The explorers of the chapter on testing a graduation."""

import numpy as np

from ...data import us_life_table
from ...methods.mortality import graduate_mortality
from ...reports.graduation_tests import graduation_tests
from ..kit import Choice, Drag, Explorer, Scene, Slider, explorer, fixed, style
from ..kit.marks import Band, Curve, Dots, Mark, Panel, Rule
from . import parts
from .experiences import AGES, EXPECTED, larger_table, simulated_deaths, table_of_1919
from .parts import GOMPERTZ, crude_rates, failures, p_text, verdict_panel, verdicts


@explorer
def displace_deaths() -> Explorer:
    """Add deaths at one age, or take some away; see which tests notice."""
    deaths, margin = simulated_deaths(), 2 * np.sqrt(EXPECTED)

    def place(age: int, shift: int) -> tuple[int, int]:
        return age, max(deaths[age] + shift, 0)

    def scene(age: int, shift: int) -> Scene:
        moved, others = deaths.copy(), deaths.drop(age)
        moved[age] = place(age, shift)[1]
        tests = graduation_tests(moved, EXPECTED)
        z = (moved - EXPECTED) / np.sqrt(EXPECTED)
        points = [
            Dots(others.index, others, style.DATA.but(size=4.5), "Actual"),
            Dots(age, deaths[age], style.GHOST),
            Dots(age, moved[age], style.MOVED),
        ]
        return Scene(
            [points, verdicts(tests)],
            {
                "z at this age": fixed(z[age]),
                "Chi-square p": p_text(tests, "chi-square"),
                "Largest z, p": p_text(tests, "standardised deviations"),
                "Tests that fail": failures(tests),
            },
        )

    standard: list[Mark] = [
        Band(AGES, EXPECTED - margin, EXPECTED + margin, style.GRADUATED),
        Curve(AGES, EXPECTED, style.GRADUATED, "Expected"),
    ]
    return Explorer(
        "Left: simulated deaths at 20 ages, and a standard table's expected deaths "
        "with two standard deviations each side. Right: the p-value of each test.",
        [
            Slider("age", "Age", AGES.tolist(), 66),
            Slider("shift", "Extra deaths", list(range(-40, 81, 2)), 0, "{:+}"),
        ],
        [
            Panel(
                "Age",
                "Deaths",
                standard,
                "The experience",
                (59, 80),
                (-15, 235),
                range(60, 81, 5),
            ),
            verdict_panel(),
        ],
        scene,
        height=3.9,
        drags=[Drag(place, y="shift", pick="age")],
    )


@explorer
def slide_the_smoothing() -> Explorer:
    """Graduate a large table or a small one with any λ, and test the result."""
    tables = {"Simulated, 30 times as large": larger_table(), "1919": table_of_1919()}
    smoothings = [digit * 10**power for power in range(1, 8) for digit in (1, 3)]

    def scene(table: str, smoothing: int) -> Scene:
        deaths, exposure = tables[table]
        fit = graduate_mortality(deaths, exposure, smoothing=smoothing)
        used = fit.degrees_of_freedom
        tests = graduation_tests(deaths, fit.expected, parameters=used)
        curve = Curve(deaths.index, fit.rates, style.GRADUATED, "Graduated")
        return Scene(
            [
                [*crude_rates(deaths, exposure), curve],
                [parts.deviation_bars(deaths, fit.expected)],
                verdicts(tests),
            ],
            {
                "Effective parameters": fixed(used, 1),
                "Deviance": fixed(fit.deviance, 1),
                "Ages where the rate falls": str((fit.rates.diff() < 0).sum()),
                "Tests that fail": failures(tests),
            },
        )

    return Explorer(
        "Left: crude and graduated rates. Middle: the standardised deviations, after "
        "pooling ages that expect few deaths. Right: the p-value of each test.",
        [
            Choice("table", "Table", list(tables), next(iter(tables))),
            Slider("smoothing", "Smoothing λ", smoothings, 10_000, "{:,}"),
        ],
        [
            parts.rate_panel("The rates"),
            parts.deviation_panel("The deviations", [], (53, 101), 6),
            verdict_panel(),
        ],
        scene,
        height=3.6,
    )


@explorer
def thin_experience() -> Explorer:
    """Graduate few deaths or many in each of three ways, and compare with the truth."""
    standard, ages = us_life_table(2017, "male").loc[20:90], np.arange(20, 91)
    truth = standard * 0.8 * np.exp(0.004 * (ages - 50))
    lives = np.exp(-(((ages - 55) / 20) ** 2))
    looks = {
        "makeham": GOMPERTZ,
        "standard": style.Style(style.BLUE, dash=style.DOTTED),
    }

    def scene(size: int, sample: int) -> Scene:
        exposure = lives * size / (lives @ truth)
        deaths = np.random.default_rng(sample).poisson(exposure * truth)
        curves, errors = [], {}
        for method, look in (looks | {"whittaker": style.GRADUATED}).items():
            table = standard if method == "standard" else None
            fit = graduate_mortality(
                deaths, exposure, method=method, ages=ages, standard=table
            )
            ratio, name = fit.rates / truth, method.title()
            curves.append(Curve(ages, ratio.clip(0.11, 3.8), look, name))
            errors[f"{name}: average miss"] = f"{abs(ratio - 1).mean():.0%}"
        return Scene([curves], errors)

    labels = "Age", "Graduated ÷ true rate (log scale)"
    limits, ticks = ((19, 91), (0.1, 4)), (0.25, 0.5, 1, 2)
    sizes = [50, 170, 500, 2_000, 10_000, 50_000]
    return Explorer(
        "Three graduations of the same simulated deaths, each divided by the true "
        "rates. A perfect one would lie along the level line.",
        [
            Slider("size", "Deaths", sizes, 10_000, "{:,}"),
            Slider("sample", "Sample", [1, 2, 3, 4, 5], 1),
        ],
        [Panel(*labels, [Rule(y=1)], "", *limits, yticks=ticks, log_y=True)],
        scene,
    )
