"""The paper's ten years of CPI with one value displaced, for both of its chapters."""

from functools import cache

import numpy as np

from ..papers.secret_life import official_cpi, printed_cpi
from . import three_lines
from .kit import Choice, Drag, Mark, Panel, Slider, steps
from .kit.declaration import Control

YEARS = np.arange(2006, 2016)
SHIFTS = steps(-12, 12, 0.5)
PRINTED, OFFICIAL = "Table 1 as printed", "The official index"
SHIFT_LABEL = "Displacement (index points)"
INDEX_PANEL = Panel(
    "Year",
    "Consumer price index",
    xlim=(2005.5, 2015.5),
    ylim=(186, 252),
    xticks=(2006, 2009, 2012, 2015),
)


@cache
def _index(source: str) -> tuple[float, ...]:
    return tuple(printed_cpi() if source == PRINTED else official_cpi())


def displaced(source: str, year: int, shift: float) -> np.ndarray:
    return three_lines.displaced(_index(source), year - YEARS[0], shift)


def _moved_point(source: str, year: int, shift: float) -> tuple[int, float]:
    return year, _index(source)[year - YEARS[0]] + shift


DRAG = Drag(_moved_point, y="shift", pick="year")


def travelled(shift: float) -> slice:
    """The SHIFTS from 0 to this one. A curve drawn further would spoil the guess."""
    first, last = sorted([SHIFTS.index(0), SHIFTS.index(shift)])
    return slice(first, last + 1)


def controls(source: str) -> list[Control]:
    return [
        Choice("source", "Data", (PRINTED, OFFICIAL), source),
        Slider("year", "Year", YEARS.tolist(), 2006),
        Slider("shift", "Move it by", SHIFTS, 0, "{:+.1f}"),
    ]


def points(source: str, year: int, shift: float) -> list[Mark]:
    """The values, with the displaced one tied to where it stood."""
    return three_lines.points_with_one_moved(
        YEARS, _index(source), year - YEARS[0], shift
    )
