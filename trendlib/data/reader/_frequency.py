"""Decide whether times are years, quarters, months or days."""

from typing import Any

import numpy as np
import pandas as pd

from ..._times import Doubt
from ._errors import ReadError, ask
from ._records import OTHER_FREQUENCY, TOTAL, Extract
from ._stamps import days_left, month_counts, sort_keys
from ._table import commonest, first, is_ordered

MONTHS_IN = {"Y": 12, "Q": 3, "M": 1}
PLURALS = {"D": "dates", "M": "months", "Q": "quarters", "H": "halves", "Y": "years"}
SLIP = "If that is a slip, correct it."


def one_kind(extract: Extract) -> np.ndarray:
    """Years, quarters and months may be stacked in one column; mark one kind."""
    kinds, wanted = extract.stamps.kind, extract.options.frequency
    found = {
        k: mask for k in "DMQHYAN" if (mask := extract.valued & (kinds == k)).any()
    }
    if "A" in found and len(found) > 1 and (wanted != "Y" or "Y" in found):
        del found["A"]
    names = {kind.replace("A", "Y"): kind for kind in found}
    # Dates that fill the holes among months are the same series, written two ways.
    blend = {*names} == {"D", "M"} and pd.Index(month_counts(extract.stamps)).is_unique
    if blend or (len(names) > 1 and wanted not in names):
        mix = (
            f"{PLURALS[n]} ({extract.time(found[kind])})" for n, kind in names.items()
        )
        cause = f"The times mix {' and '.join(mix)}."
        if blend:
            raise ReadError(f"{cause} Write them all the same way.")
        likeliest = sorted(names, key=lambda name: -found[names[name]].sum())
        ways = {n: f"to keep only the {PLURALS[n]}" for n in likeliest if n != "H"}
        raise ask(f"{cause} {SLIP}", "frequency", ways)
    if (kind := names.get(wanted or "", next(iter(found)))) == "H":
        remedy = "Write each half-year as its first month, such as 2021-01 and 2021-07."
        raise ReadError(f"{extract.time(found[kind])} is a half-year. {remedy}")
    other = extract.valued & (kinds != kind)
    reasons = np.where(kinds[other] == "A", TOTAL, OTHER_FREQUENCY)
    extract.skipped[extract.rows[other]] = reasons
    return kinds == kind


def find_frequency(extract: Extract) -> str | None:
    stamps, wanted = extract.stamps, extract.options.frequency
    kind = "N" if stamps is None else str(stamps.kind[0]).replace("A", "Y")
    if wanted and kind == "N":
        cause = f'frequency="{wanted}" needs years, quarters, months or dates.'
        raise ReadError(f"{cause} Add a column of them, or leave out frequency.")
    if wanted and "DMQY".index(wanted) < "DMQY".index(kind):
        has = f"{PLURALS[kind]}, such as {extract.time(0)}"
        raise ask(f"The file has {has}, and no {PLURALS[wanted]}.", "frequency", [kind])
    if wanted or kind in "NQY" or (kind == "M" and len(stamps) < 3):
        return None if kind == "N" else wanted or kind
    months, places = np.unique(month_counts(stamps), return_index=True)
    steps = np.diff(months)
    if kind == "D" and not _stand_for_months(stamps, len(months)):
        _check_one_odd_date(extract, steps)
        _check_mangled_dates(extract)
        return "D"
    if kind == "D":
        _check_one_spacing(extract, places, steps)
    if (frequency := _coarsest(steps) if len(steps) else "M") != kind:
        extract.notes.append(
            f"The {PLURALS[kind]} were read as the calendar {PLURALS[frequency]} that "
            f'they fall in. Pass frequency="{kind}" to keep them.'
        )
    return frequency


def _coarsest(steps: Any) -> str:
    return next(name for name, n in MONTHS_IN.items() if not (steps % n).any())


def _stand_for_months(stamps: Any, months: int) -> bool:
    """One day of the month throughout, or its first or last working day."""
    monthly = 2 <= months == len(pd.unique(sort_keys(stamps)))
    if not monthly or Doubt.TIME_ZONE in stamps.doubt:
        return False
    at_an_end = stamps.day.max() <= 4 or days_left(stamps).max() <= 3
    return at_an_end or not np.ptp(stamps.day)


def _check_mangled_dates(extract: Extract) -> None:
    """Spreadsheets make days out of what was typed as years or months."""
    stamps = extract.stamps
    several, years = len(stamps) > 4, np.ptp(stamps.year) > 0
    swapped = is_ordered(stamps.day + stamps.part / 16)
    if (stamps.year == 1905).all():
        typed = "a year such as 2021"
    elif several and years and stamps.part.max() == 1 and stamps.day.max() <= 12:
        typed = "the first of a month, with day and month swapped"
    elif several and swapped and not (years or is_ordered(sort_keys(stamps))):
        typed = "a month such as Jan-21, or a date with day and month swapped"
    else:
        return
    cause = f"{extract.time(-1)} may be what a spreadsheet made of {typed}."
    raise ask(f"{cause} If so, enter the times again.", "frequency", {"D": "if not"})


def _check_one_odd_date(extract: Extract, steps: np.ndarray) -> None:
    """One date off the month ends would quietly make the series a daily one."""
    stamps = extract.stamps
    if not 3 < len(stamps) < len(steps) + 3:
        return
    for days in (stamps.day, days_left(stamps)):
        if (odd := days != commonest(days)).sum() == 1:
            name = _coarsest(commonest(steps))
            ways = {name: f"for {PLURALS[name]}", "D": "to keep the dates"}
            cause = f"{extract.time(odd)} is on another day of the month than the rest."
            raise ask(f"{cause} {SLIP}", "frequency", ways)


def _check_one_spacing(extract: Extract, places: np.ndarray, steps: np.ndarray) -> None:
    """Year ends followed by month ends are two series, not one with gaps."""
    runs = [
        f"in {PLURALS[name]} from {extract.time(places[first(twice)])}"
        for name, n in MONTHS_IN.items()
        if (twice := (steps[:-1] == n) & (steps[1:] == n)).any()
    ]
    if len(runs) > 1:
        cause = f"The dates mix frequencies: they advance {' and '.join(runs)}."
        ways = {_coarsest(steps): "to read them as one series with gaps"}
        raise ask(f"{cause} If these are two series, delete one.", "frequency", ways)
