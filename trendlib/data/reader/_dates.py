"""Settle the doubts in a column of times by looking at all of them."""

import re
from itertools import pairwise
from typing import Any

import numpy as np

from ..._times import UNPADDED, Doubt
from ._errors import ReadError, ask
from ._records import Extract
from ._stamps import days_left, month_counts, sort_keys
from ._table import first, is_ordered
from ._words import time_unit
from ._workbook import StoredDate

LAST_SHORT_YEAR = 2049
HALVES = re.compile("half|halbjahr|semest", re.I)


def settle(extract: Extract) -> None:
    """Give the stamps full years, and put their days and months in place."""
    stamps, wanted = extract.stamps, extract.options.frequency
    written = stamps.year.copy()
    packed = (stamps.kind == "N") & (stamps.year > 190000)  # 202352
    if wanted is None and (months := packed | (stamps.kind == "M")).any():
        _check_heading(extract, months)
    if (unsure := stamps.doubt == Doubt.MONTH_OR_SPLIT_YEAR).any():
        _split_years(extract, unsure)
    if (unsure := stamps.doubt == Doubt.MONTH_OR_QUARTER).any() and wanted != "M":
        _numbered_periods(extract, unsure)
    elif wanted in (None, "Q") and (months := stamps.kind == "M").any():
        _bare_months(extract, months)
    if (short := (stamps.year < 100) & (stamps.kind != "N")).any():
        _full_years(extract, short)
    if (unsure := stamps.doubt == Doubt.DAY_OR_YEAR).any() and wanted is None:
        _check_years_are_not_days(extract, unsure, written[unsure])
    if (unsure := stamps.doubt == Doubt.DAY_OR_MONTH).any():
        _check_half_converted(extract, unsure)
        _day_or_month(extract, unsure, written)


def _check_heading(extract: Extract, months: np.ndarray) -> None:
    """Weeks and half-years are also written 2024-1 or 202401."""
    k, heading = first(months), extract.time_name or extract.corner
    if re.search(r"[^\W\d]", extract.label(extract.rows[k], extract.columns[k])):
        return
    if time_unit(heading) == "W":
        remedy = "Give a date for each week, or the year and the week in two columns."
        raise ReadError(f"{extract.time(k)} is headed as a week. {remedy}")
    if HALVES.search(heading) and extract.stamps.part[months].max() == 2:
        remedy = "Write each half-year as its first month, such as 2021-01 and 2021-07."
        raise ReadError(f"{extract.time(k)} is headed as a half-year. {remedy}")


def _split_years(extract: Extract, unsure: np.ndarray) -> None:
    """2011-12 is December among months, and a financial year among years."""
    stamps, months = extract.stamps, (extract.stamps.year + 1) % 100
    if "M" not in stamps.kind:
        extract.notes.append("A year such as 2021/22 is labelled by its first part.")
    elif (odd := unsure & ((months < 1) | (months > 12))).any():
        raise ReadError(f"{extract.time(odd)} is not a month. Correct it.")
    else:
        stamps.kind[unsure], stamps.part[unsure] = "M", months[unsure]


def _numbered_periods(extract: Extract, unsure: np.ndarray) -> None:
    if (numbered := extract.stamps[unsure]).part.max() > 4:
        return
    if extract.options.frequency != "Q":
        if len(np.unique(numbered.part)) < 4 or not np.ptp(numbered.year):
            cause = f"{extract.time(unsure)} can be a quarter or a month."
            raise ask(cause, "frequency", ("Q", "M"))
        extract.notes.append("The periods 1 to 4 of each year were read as quarters.")
    extract.stamps.kind[unsure] = "Q"


def _bare_months(extract: Extract, months: np.ndarray) -> None:
    """Quarters are also written 2024-1, and only a number above 4 rules them out."""
    stamps, k = extract.stamps[months], first(months)
    label = extract.label(extract.rows[k], extract.columns[k])
    unit, steps = time_unit(extract.time_name or ""), np.diff(month_counts(stamps))
    if stamps.part.max() > 4 or unit == "M" or not re.fullmatch(r"[\d:/._-]+", label):
        return
    told, unpadded = "Q" in (unit, extract.options.frequency), UNPADDED.fullmatch(label)
    if not (unpadded and told):  # January and April, or the first months of one year
        one_year = not (unpadded or unit == "Q" or np.ptp(stamps.year))
        if one_year or not (steps % (12 if unpadded else 3)).any():
            return
    if not told:
        cause = f"{extract.time(months)} can be a quarter or a month."
        raise ask(cause, "frequency", ("Q", "M") if unpadded else ("M", "Q"))
    extract.stamps.kind[months] = "Q"


def _full_years(extract: Extract, short: np.ndarray) -> None:
    """Choose the centuries that keep the series together: 48, 49, 50 do not split."""
    # A row without a value has no say: it may be a garbled one.
    years, valued = extract.stamps.year, extract.valued
    telling = np.unique(years[short & valued if (short & valued).any() else short])
    _, last = max((b - a, a) for a, b in pairwise([*telling, telling[0] + 100]))
    latest = LAST_SHORT_YEAR - (LAST_SHORT_YEAR - last) % 100
    if (full := valued & ~short).any():
        latest += 100 * round((years[full].max() - latest) / 100)
    years[short] = latest - (latest - years[short]) % 100
    note = f"{extract.time(short)} was placed in {years[first(short)]:.0f}."
    extract.notes.append(f"{note} If that is wrong, write the years with four digits.")


def _check_years_are_not_days(extract: Extract, unsure: np.ndarray, days: Any) -> None:
    """Jan-21, Feb-21 are months, but Jan-21, Jan-22 may be days without a year."""
    stamps = extract.stamps
    steps = np.diff(np.sort(stamps.year * 12 + stamps.part))
    as_days = is_ordered(stamps.part[unsure] + days / 32)
    as_months = is_ordered(sort_keys(stamps)) or not as_days
    dense = 2 * (steps <= 6).sum() > len(steps)
    if not (as_months and dense) and 1 <= days.min() <= days.max() <= 31:
        cause = f"The number in {extract.time(unsure)} can be a year or a day."
        ways = {"M": "for months", "Y": "for years"}
        raise ask(f"{cause} If it is a day, add the years.", "frequency", ways)


def _day_or_month(extract: Extract, unsure: np.ndarray, years: np.ndarray) -> None:
    stamps, dayfirst = extract.stamps, extract.options.dayfirst
    left, right = stamps.part[unsure], stamps.day[unsure]
    if dayfirst := _find_order(extract, unsure) if dayfirst is None else dayfirst:
        stamps.part[unsure], stamps.day[unsure] = right, left
    if (odd := unsure & ((stamps.part > 12) | (days_left(stamps) < 0))).any():
        order = "day" if dayfirst else "month"
        cause = f"{extract.time(odd)} is not a date with the {order} first."
        raise ask(cause, "dayfirst", [not dayfirst])
    # 21-03-31, 21-06-30 are in order only if the year comes first.
    if unsure.all() and years.max() <= 31 and right.max() <= 12:
        months = left + right / 16
        one_month = len(months) > 12 and not np.ptp(months)
        doubtful = one_month or not is_ordered(sort_keys(stamps))
        if doubtful and is_ordered(months + years / 512):
            cause = f"{extract.time(0)} may have the year first or last."
            raise ReadError(f"{cause} Write the years with four digits.")


def _find_order(extract: Extract, unsure: np.ndarray) -> bool:
    stamps, wanted = extract.stamps, extract.options.frequency
    days, months = unsure & (stamps.part > 12), unsure & (stamps.day > 12)
    if days.any() and months.any():
        raise ReadError(
            f"{extract.time(days)} has the day first, but {extract.time(months)} has "
            "the month first. Write every date the same way, best as 2021-03-31."
        )
    differing = unsure & (stamps.part != stamps.day)
    if days.any() or months.any() or not differing.any():
        return not months.any()
    cited, years = extract.time(differing), np.ptp(stamps.year[unsure]) > 0
    firsts, seconds = set(stamps.part[unsure]), set(stamps.day[unsure])
    if len(firsts) == len(seconds) == 1 and wanted in (None, "Y") and years:
        return True  # one date a year: either order gives the same years
    # Nobody samples the first days of January alone, year after year.
    over_years = years and unsure.sum() > 4 and wanted is None
    if {1} in (firsts, seconds) and (over_years or wanted in ("M", "Q")):
        note = f"{cited} was read as the first of a month."
        extract.notes.append(f"{note} If that is wrong, pass dayfirst.")
        return firsts == {1}
    cause = f"{cited} can be read two ways, and no other date settles it."
    ways = [(True, "if the day comes first"), (False, "if the month comes first")]
    if len(firsts) > len(seconds):  # the month is likelier to vary than the day
        ways.reverse()
    raise ask(cause, "dayfirst", dict(ways))


def _check_half_converted(extract: Extract, unsure: np.ndarray) -> None:
    """Excel swaps day and month in the foreign dates it can, and leaves the rest."""
    stamps, others = extract.stamps, np.flatnonzero(~unsure)
    labels = map(extract.label, extract.rows[others], extract.columns[others])
    stored = others[[isinstance(label, StoredDate) for label in labels]]
    swappable = np.maximum(stamps.part, stamps.day) <= 12
    differ = (stamps.day != stamps.part)[stored].any()
    if differ and swappable[stored].all() and not swappable[unsure].any():
        raise ReadError(
            f"{extract.time(unsure)} is text while {extract.time(stored[0])} is a "
            "date, so the spreadsheet has probably swapped days and months. Read the "
            "original text file, or enter the dates again."
        )
