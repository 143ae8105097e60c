"""A reader's results, their stored format, and what they say to review.

This is stored data, which `docs/practice.md` specifies and the book's
`drill-progress.js` also reads and writes. Any change needs a new version.
"""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from .._files import explaining, write_file

FORMAT, VERSION = "trendlib progress", 1
# From worst to best.
OUTCOMES = MISSED, SOLVED, FIRST_TRY = "missed", "solved", "first try"
RECENT, STALE_DAYS, UNTRIED_NEED, REVIEW_ROUND = 5, 30, 0.5, 5
_LATEST_TIME = 10**11
_LOCK_WAIT = 10  # seconds


class Result(NamedTuple):
    id: str
    topic: str
    time: int
    outcome: str


Results = Mapping[str, Result]


def merged(*collections: Iterable[Result]) -> dict[str, Result]:
    """Every result once, oldest first. A problem's outcome can only have improved."""
    best: dict[str, Result] = {}
    for result in (result for results in collections for result in results):
        known = best.setdefault(result.id, result)
        if OUTCOMES.index(result.outcome) > OUTCOMES.index(known.outcome):
            best[result.id] = result
    return {r.id: r for r in sorted(best.values(), key=lambda r: (r.time, r.id))}


def tally(results: Results, topics: Iterable[str]) -> dict[str, list[int]]:
    """Problems attempted, solved and solved at first try, for each topic tried."""
    counts = {topic: [0, 0, 0] for topic in topics}
    for result in results.values():
        if result.topic in counts:
            for column in range(OUTCOMES.index(result.outcome) + 1):
                counts[result.topic][column] += 1
    return {topic: row for topic, row in counts.items() if row[0]}


def to_review(results: Results, topics: Iterable[str], now: float) -> list[str]:
    """The next round of a review: the weakest and longest unseen topics first."""

    def need(topic: str) -> float:
        recent = [r for r in results.values() if r.topic == topic][-RECENT:]
        if not recent:
            return UNTRIED_NEED
        strength = sum(OUTCOMES.index(r.outcome) for r in recent) / (2 * len(recent))
        return 1 - strength + max(now - recent[-1].time, 0) / (STALE_DAYS * 86_400)

    return sorted(topics, key=need, reverse=True)[:REVIEW_ROUND]


def _is_whole(value: Any) -> bool:
    return type(value) is int or (type(value) is float and value.is_integer())


def _is_result(entry: Any) -> bool:
    return (
        isinstance(entry, dict)
        and entry.keys() == set(Result._fields)
        and all(isinstance(entry[key], str) and entry[key] for key in ("id", "topic"))
        and _is_whole(entry["time"])
        and 0 <= entry["time"] < _LATEST_TIME
        and entry["outcome"] in OUTCOMES
    )


def read(path: Path) -> dict[str, Result]:
    """Raises ValueError for anything but a sound file of this version."""

    def refusal(cause: str, remedy: str = "Restore a copy") -> ValueError:
        return ValueError(
            f"{path} {cause}, and was left as it is. {remedy}, or name another file."
        )

    try:
        data = json.loads(path.read_text(encoding="utf-8-sig"))
    except FileNotFoundError:
        raise FileNotFoundError(f"There is no file {path}. Check the name.") from None
    except (ValueError, RecursionError):
        raise refusal("is damaged or is not a progress file") from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise refusal("is not a progress file", "Check the name")
    version, entries = data.get("version", ""), data.get("results")
    if _is_whole(version) and version > VERSION:
        raise refusal("comes from a newer trendlib", "Update trendlib")
    is_current = _is_whole(version) and version == VERSION
    if not (is_current and len(data) == 3 and isinstance(entries, list)):
        raise refusal("is damaged")
    for place, entry in enumerate(entries, 1):
        if not _is_result(entry):
            raise refusal(f"is damaged at result {place}")
    return merged(Result(**entry | {"time": int(entry["time"])}) for entry in entries)


def _encoded(results: Results) -> bytes:
    lines = ",\n".join(json.dumps(result._asdict()) for result in results.values())
    head = f'"format": "{FORMAT}", "version": {VERSION}'
    return f'{{{head}, "results": [\n{lines}\n]}}\n'.encode()


def add_to_file(path: Path, results: Results) -> dict[str, Result]:
    """Merge results into a file, which is made if need be. Returns all it holds."""
    from filelock import FileLock

    if not path.parent.is_dir():
        raise FileNotFoundError(
            f"There is no folder {path.parent}. Make it, or name another file."
        )
    # Without the lock, two notebooks could each replace the file they had both read.
    lock = FileLock(path.with_name(f".{path.name}.lock"), timeout=_LOCK_WAIT)
    with explaining(path):
        held = lock.acquire()
    with held:
        stored = read(path) if path.exists() else None
        together = merged((stored or {}).values(), results.values())
        if together != stored:
            write_file(path, _encoded(together), overwrite=True)
    return together
