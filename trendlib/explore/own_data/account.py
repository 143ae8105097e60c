"""An account of what was read from a file, so that a misreading shows at once."""

import html
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import pandas as pd

from ...data.reader import Reading
from .axes import shortened
from .page import block
from .wording import MEANINGS, for_controls

_FREQUENCIES = MEANINGS["frequency"] | {
    "D": "Dates, counted in days",
    None: "None: the times are plain numbers, so trends are per period, not annual",
}
_MOST_RUNS = 6


def _runs(items: Sequence[Any]) -> str:
    """Rows or times in order, with neighbours joined: "3 to 6, 9, and 2 more"."""
    runs: list[list[Any]] = []
    rest = ""
    for i, item in enumerate(items):
        if i and not isinstance(item, pd.Timestamp) and item == items[i - 1] + 1:
            runs[-1][1:] = [item]
        elif len(runs) == _MOST_RUNS:
            rest = f" and {len(items) - i:,} more"
            break
        else:
            runs.append([item])
    return ", ".join(" to ".join(pd.Index(run).astype(str)) for run in runs) + rest


def _skipped(reading: Reading) -> str:
    rows = defaultdict(list)
    for row, reason in reading.skipped:
        rows[reason].append(row)
    return "; ".join(f"{_runs(found)} ({reason})" for reason, found in rows.items())


def account(reading: Reading, source: str) -> dict[str, str]:
    """Plain text under each heading."""
    series, gaps = reading.series, reading.gaps
    ends = zip(series.index[[0, -1]].astype(str), series.iloc[[0, -1]], strict=True)
    first, last = (f"{time} ({value:,.10g})" for time, value in ends)
    lines = {
        "Source": source,
        "Column": shortened(reading.column, 200),
        "Frequency": _FREQUENCIES[reading.frequency],
        "Span": f"{first} to {last}, {len(series):,} in all",
        "Gaps": f"{len(gaps):,} missing: {_runs(gaps)}" if gaps else "None",
        "Skipped rows": _skipped(reading) or "None",
    }
    notes = for_controls(" ".join(reading.notes))
    return lines | ({"Notes": notes} if notes else {})


def account_html(lines: dict[str, str]) -> str:
    cells = "".join(
        f"<strong>{name}</strong><span>{html.escape(text)}</span>"
        for name, text in lines.items()
    )
    return block(
        '<div style="display: grid; grid-template-columns: max-content 1fr; '
        f'gap: 0.15em 1.2em; margin: 0.6em 0; overflow-wrap: anywhere">{cells}</div>'
    )
