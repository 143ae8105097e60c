"""What a playground can start from: presets, challenges, or the reader's own series."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

import numpy as np

from ... import data
from ..._inputs import observe
from ..cook.example import X_LABEL, Y_LABEL, X, Y

MOST_POINTS = 200  # LAD takes n² log n steps a frame
Pair = tuple[float, float]


@dataclass(frozen=True)
class Challenge:
    """A task that the page marks.

    Attributes:
        goal: Its test, by the name that `web/challenges.js` gives it.
        fewest: No solution moves fewer points, and one that moves more is not done.
        solution: All the points, after one way of doing it.
        lesson: What the reader is told on solving it.
    """

    task: str
    goal: str
    fewest: int
    solution: list[Pair]
    lesson: str
    sideways: bool = False


@dataclass(frozen=True)
class Start:
    """Points, with the labels and the limits of x and of y."""

    title: str
    points: list[Pair]
    labels: tuple[str, str]
    frame: tuple[Pair, Pair]
    challenge: Challenge | None = None


def _pairs(x: Any, y: Any) -> list[Pair]:
    return [(float(a), float(b)) for a, b in zip(x, y, strict=True)]


def _cooks_with(moves: dict[str, list[float]]) -> list[Pair]:
    """Cook's points, with those at some of his times put elsewhere."""
    moved = {int(time): (x, y) for time, (x, y) in moves.items()}
    return [moved.get(int(x), (x, y)) for x, y in _pairs(X, Y)]


def _padded(values: np.ndarray, share: float) -> Pair:
    room = share * (np.ptp(values) or abs(values[0]) or 1)
    return float(values.min() - room), float(values.max() + room)


def own_series(y: Any, x: Any) -> Start:
    """The reader's series, read by the rules of every method."""
    series = observe(y, x, method="The playground")
    series.require_spread()
    if len(series) > MOST_POINTS:
        raise ValueError(
            f"The playground holds at most {MOST_POINTS} points, but y has "
            f"{len(series)}. Give it a part of the series, or yearly averages."
        )
    name = getattr(y, "name", None)
    return Start(
        "Your series",
        _pairs(series.x, series.y),
        ("Year" if series.clock else "x", name if isinstance(name, str) else "y"),
        (_padded(series.x, 0.1), _padded(series.y, 0.4)),
    )


def _preset(row: dict[str, Any]) -> Start:
    points, labels = _cooks_with(row.get("moves", {})), (X_LABEL, Y_LABEL)
    if "series" in row:
        series = getattr(data, row["series"])()
        points, labels = _pairs(series.index, series), tuple(row["labels"])
    if challenge := row.get("challenge"):
        solution = _cooks_with(challenge["solution"])
        challenge = Challenge(**challenge | {"solution": solution})
    frame = tuple(row["xlim"]), tuple(row["ylim"])
    return Start(row["title"], points, labels, frame, challenge)


def presets() -> list[Start]:
    """The sets of points in the menu, and then the challenges."""
    text = (files(__package__) / "starts.toml").read_text(encoding="utf-8")
    return [_preset(row) for row in tomllib.loads(text)["starts"]]
