"""An explorer as data for the scripts in `web/`, which draw it and compute nothing.

A coordinate is a whole number of its axis's steps. A step is a power of ten, so the
same numbers draw the figure and, as rounded values, fill its table.
"""

import itertools
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from importlib.resources import files
from typing import Any

import numpy as np
from matplotlib.axis import Axis

from .declaration import Control, Declaration, Scene
from .drag import Drag
from .drawing import coordinates, lay_out, own_style
from .marks import Band, Bars, Curve, Dots, Mark, Note, Panel, Rule, Segments


def source(name: str) -> str:
    """The text of a file in `web/`."""
    return (files(__package__) / "web" / name).read_text(encoding="utf-8")


SCRIPT = "".join(map(source, ("figure.js", "handles.js", "table.js", "view.js")))
STYLES = source("figure.css")
_FEWEST_STEPS = 2000  # to an axis, which keeps a mark within a fifth of a pixel
_FAR = 1000  # panels away: out of sight, and still safe for a browser to draw


def as_json(data: Any) -> str:
    """Compact, and safe inside a script element."""
    text = json.dumps(data, separators=(",", ":"), allow_nan=False, default=float)
    return text.replace("<", "\\u003c")


def _grid(limits: Any, log: bool) -> tuple[int, int, list[float]]:
    """An axis's decimal places, the step that it counts from, and its ends in steps."""
    low, high = map(float, np.log10(limits) if log else limits)
    decimals = int(np.ceil(np.log10(_FEWEST_STEPS / abs(high - low))))
    origin = round(low * 10**decimals)
    return decimals, origin, [end * 10**decimals - origin for end in (low, high)]


def _place(values: Any, limits: Any, log: bool = False) -> np.ndarray:
    decimals, origin, (_, end) = _grid(limits, log)
    values = np.asarray(values, float)
    if log:
        values = np.log10(np.maximum(values, 1e-300))
    places, far = np.rint(values * 10.0**decimals) - origin, _FAR * abs(round(end))
    return np.where(np.isfinite(places), places.clip(-far, far), np.nan)


def _differences(places: np.ndarray) -> list[int | None]:
    """Each place less the one before, which takes fewer digits. None is a gap."""
    known = ~np.isnan(places)
    steps = places[known].astype(int)
    steps[1:] -= steps[:-1].copy()
    listed = np.full(len(places), None)
    listed[known] = steps
    return listed.tolist()


def _geometry(mark: Mark) -> Sequence[np.ndarray]:
    """The mark's coordinates: x and y by turns."""
    match mark:
        case Curve() | Dots() | Note():
            return coordinates(mark.x, mark.y)
        case Segments():
            return coordinates(mark.x0, mark.y0, mark.x1, mark.y1)
        case Band():
            return coordinates(mark.x, mark.low, mark.x, mark.high)
        case Bars():
            x, y, floor = coordinates(mark.x, mark.y, 0)
            return x - mark.width / 2, floor, x + mark.width / 2, y
        case Rule():
            return coordinates(mark.x, mark.y)  # None becomes a gap


class _Pool:
    """Styles, coordinates, marks and words, each kept once and known by its place."""

    def __init__(self) -> None:
        self.items: list[Any] = []
        self._places: dict[Any, int] = {}

    def add(self, key: Any, encode: Any = None) -> int:
        if key not in self._places:
            self._places[key] = len(self.items)
            self.items.append(encode() if encode else key)
        return self._places[key]

    def _run(self, values: np.ndarray, limits: Any, log: bool) -> int:
        # Most runs recur from scene to scene, so look before converting.
        key = (values.tobytes(), tuple(limits), log)
        if key not in self._places:
            places = _place(values, limits, log)
            self._places[key] = self.add(places.tobytes(), lambda: _differences(places))
        return self._places[key]

    def mark(self, mark: Mark, panel: Panel) -> int:
        scales = itertools.cycle([(panel.xlim, False), (panel.ylim, panel.log_y)])
        runs = tuple(self._run(values, *next(scales)) for values in _geometry(mark))
        look = (mark.style, mark.label)
        style = self.add(look, lambda: asdict(mark.style) | {"label": mark.label})
        words: tuple[Any, ...] = ()
        if isinstance(mark, Note):
            words = (mark.text, mark.align, *map(float, mark.offset))
        return self.add((type(mark).__name__, style, runs, *words))

    def scene(self, scene: Scene, panels: Sequence[Panel]) -> list[Any]:
        """A list of marks for each panel, and the readout's names and texts."""
        layers = [
            [self.mark(mark, panel) for mark in layer]
            for layer, panel in zip(scene.marks, panels, strict=True)
        ]
        return [
            layers,
            [self.add(text) for pair in scene.readout.items() for text in pair],
        ]


def _axis(axis: Axis, label: str, given: Any, limits: Any, log: bool) -> dict[str, Any]:
    """The ticks that matplotlib chose for the stored picture."""
    values, formatter = axis.get_majorticklocs(), axis.get_major_formatter()
    texts = formatter.format_ticks(list(values))
    places = _place(values, limits, log).astype(int).tolist()
    factor = formatter.get_offset()
    decimals, origin, ends = _grid(limits, log)
    ticks = zip(places, texts, strict=True)
    return {
        "label": f"{label} (× {factor})" if factor else label,
        "ticks": [t for t in ticks if min(ends) - 1 < t[0] < max(ends) + 1],
        "named": isinstance(given, Mapping),
        "ends": ends,
        "scale": {"decimals": decimals, "origin": origin, "log": log, "title": label},
    }


def _depth(mark: Mark) -> int:
    """matplotlib's order for a panel's own marks: areas, then lines, then text."""
    return 0 if isinstance(mark, Band | Bars) else 2 if isinstance(mark, Note) else 1


def _settings(controls: Sequence[Control]) -> Iterator[dict[str, Any]]:
    """Every combination of values, the last control changing fastest."""
    names = [control.name for control in controls]
    for values in itertools.product(*(control.values for control in controls)):
        yield dict(zip(names, values, strict=True))


def _drag(drag: Drag, explorer: Declaration) -> dict[str, Any]:
    """Where the point stands at every setting, and where it stands when left alone."""
    panel, takes = explorer.panels[drag.panel], drag.takes
    numbers = {control.name: i for i, control in enumerate(explorer.controls)}

    def places(**held: Any) -> dict[str, Any]:
        free = [c for c in explorer.controls if c.name in takes and c.name not in held]
        found = (drag.where(**setting, **held) for setting in _settings(free))
        x, y = np.array([(np.nan, np.nan) if p is None else p for p in found], float).T
        return {
            "controls": [numbers[control.name] for control in free],
            "x": _differences(_place(x, panel.xlim)),
            "y": _differences(_place(y, panel.ylim, panel.log_y)),
        }

    roles = {"x": drag.x, "y": drag.y, "pick": drag.pick}
    at_rest = {name: drag.rest for name in (drag.x, drag.y) if name}
    return {
        **{role: numbers[name] if name else None for role, name in roles.items()},
        "panel": drag.panel,
        "moved": places(),
        "resting": places(**at_rest) if drag.pick else None,
    }


def layout(explorer: Declaration) -> dict[str, Any]:
    """What the page holds from the start: axes, legend, drags and the first scene."""
    pool = _Pool()
    with own_style():
        figure, all_axes = lay_out(explorer.panels, explorer.columns, explorer.height)
        panels = [
            {
                "title": p.title,
                "width": p.width,
                "x": _axis(axes.xaxis, p.xlabel, p.xticks, p.xlim, False),
                "y": _axis(axes.yaxis, p.ylabel, p.yticks, p.ylim, p.log_y),
                "marks": [pool.mark(mark, p) for mark in sorted(p.marks, key=_depth)],
            }
            for p, axes in zip(explorer.panels, all_axes, strict=True)
        ]
    return {
        "alt": explorer.alt,
        "columns": explorer.columns or len(panels),
        "inches": figure.get_size_inches().tolist(),
        "panels": panels,
        "legend": [
            [type(mark).__name__, asdict(mark.style), mark.label]
            for mark in explorer.legend()
        ],
        "controls": [
            {"label": c.label, "texts": [c.text(value) for value in c.values]}
            | {"start": list(c.values).index(c.default)}
            for c in explorer.controls
        ],
        "drags": [_drag(drag, explorer) for drag in explorer.drags],
        "scene": pool.scene(explorer.at(), explorer.panels),
        "pool": pool.items,
    }


def frame(scene: Scene, panels: Sequence[Panel]) -> dict[str, Any]:
    """One scene, for a page with a kernel."""
    pool = _Pool()
    return {"scene": pool.scene(scene, panels), "pool": pool.items}


def states(explorer: Declaration) -> dict[str, Any]:
    """The scene at every setting, for a page without a kernel."""
    pool = _Pool()
    scenes = [
        pool.scene(explorer.at(**setting), explorer.panels)
        for setting in _settings(explorer.controls)
    ]
    return {"scenes": scenes, "pool": pool.items}
