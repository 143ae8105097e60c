"""The explorer that opens the course."""

from .. import data
from .._clock import years_of
from .kit import Drag, Explorer, Panel, Scene, Slider, explorer, fixed, steps
from .three_lines import displaced, fit_lines, points_with_one_moved, tie_text


@explorer
def one_odd_quarter() -> Explorer:
    """Displace one quarter of a real claim cost series; watch three lines part."""
    series = data.hachemeister()[1]
    costs, quarters = series.to_numpy(), [str(quarter) for quarter in series.index]
    years = years_of(series.index)
    unmoved = fit_lines(costs, years)[1]

    def scene(quarter: str, shift: float) -> Scene:
        i = quarters.index(quarter)
        lines, fits = fit_lines(displaced(costs, i, shift), years)
        return Scene(
            [[*lines, *points_with_one_moved(years, costs, i, shift)]],
            {
                name: f"{fixed(fit.slope, 0)} dollars a year "
                f"(was {fixed(unmoved[name].slope, 0)}){tie_text(fit, 0)}"
                for name, fit in fits.items()
            },
        )

    def place(quarter: str, shift: float) -> tuple[float, float]:
        i = quarters.index(quarter)
        return years[i], costs[i] + shift

    shifts = steps(-1000, 1500, 50)
    ticks = dict(zip(years[1::2], quarters[1::2], strict=True))
    span = (years[0] - 0.1, years[-1] + 0.1)
    panel = Panel(
        "Quarter", "Average claim (dollars)", xlim=span, ylim=(500, 4150), xticks=ticks
    )
    return Explorer(
        "Twelve quarters of average claim costs with three trend lines. When the last "
        "quarter is raised by 1,000 dollars, least squares swings furthest, Cook's "
        "line less, and the LAD line not at all.",
        [
            Slider("shift", "Move it by (dollars)", shifts, 1000, "{:+,}"),
            Slider("quarter", "Quarter", quarters, quarters[-1]),
        ],
        [panel],
        scene,
        height=3.8,
        drags=[Drag(place, y="shift", pick="quarter")],
    )
