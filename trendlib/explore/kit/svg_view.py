"""An explorer's figure drawn by the browser, which asks for the scenes it needs."""

import contextlib
from collections.abc import Callable, Sequence
from time import perf_counter

import anywidget
import ipywidgets as widgets
from traitlets import Dict, Instance, List, Unicode

from . import svg
from .declaration import Declaration, Scene

_BY_REFERENCE = {"sync": True, **widgets.widget_serialization}
_TURN_SECONDS = 0.025  # of looking ahead, before a move or a cell can have the kernel
_SLOW_SECONDS = 0.15  # slower scenes are computed only when the reader goes there


class SvgView(anywidget.AnyWidget):
    """A setting is a place in each control's list of values.

    The browser asks for one by changing `request`. ipywidgets sends only the latest
    change once the kernel is free, so a fast drag drops frames and queues none.
    Between moves it `wishes` for the likeliest next scenes, to paint without waiting.
    """

    _esm = svg.SCRIPT + svg.source("ahead.js") + svg.source("widget.js")
    _css = svg.STYLES
    # As JSON text, since ipywidgets would search every number of a list for buffers.
    plan = Unicode().tag(sync=True)
    # Frames travel in widgets that are never shown, because an anywidget that a busy
    # browser takes over two seconds to start is deaf to the kernel from then on.
    courier = Instance(widgets.Label).tag(**_BY_REFERENCE)
    scout = Instance(widgets.Label).tag(**_BY_REFERENCE)
    controls: List = List().tag(**_BY_REFERENCE)
    request = Dict({"serial": 0}).tag(sync=True)
    wishes: Dict = Dict({"serial": 0}).tag(sync=True, echo_update=False)

    def __init__(
        self,
        explorer: Declaration,
        controls: Sequence[widgets.Widget],
        move: Callable[[Sequence[int]], None],
    ) -> None:
        super().__init__(
            plan=svg.as_json(svg.layout(explorer)),
            courier=widgets.Label(),
            scout=widgets.Label(),
            controls=list(controls),
        )
        self._explorer = explorer
        self._usual_seconds = 0.0
        self.observe(lambda change: move(change.new["setting"]), "request")
        self.observe(self._look_ahead, "wishes")

    @property
    def frame(self) -> str:
        """The scene last sent."""
        return self.courier.value

    def show(self) -> Scene:
        """Send the scene at the controls' setting, and return it."""
        scene, frame = self._compute([control.index for control in self.controls])
        self.courier.value = svg.as_json(frame | {"serial": self.request["serial"]})
        return scene

    def _look_ahead(self, _change: object) -> None:
        """Send as many of the wished scenes, in order, as one turn has time for."""
        frames, seconds, started = [], 0.0, perf_counter()
        for setting in self.wishes["settings"]:
            if seconds > _TURN_SECONDS or self._usual_seconds > _SLOW_SECONDS:
                break
            frames.append({"setting": setting})
            # A fault in that scene is reported if and when the reader goes there.
            with contextlib.suppress(Exception):
                _, frames[-1] = self._compute(setting)
            seconds = perf_counter() - started
        answer = {"frames": frames, "seconds": seconds, "serial": self.wishes["serial"]}
        self.scout.value = svg.as_json(answer)

    def _compute(self, setting: Sequence[int]) -> tuple[Scene, dict[str, object]]:
        started = perf_counter()
        places = zip(self._explorer.controls, setting, strict=True)
        scene = self._explorer.scene(**{c.name: c.values[i] for c, i in places})
        # A running mean, since one slow scene may only have been filling a cache.
        self._usual_seconds += (perf_counter() - started - self._usual_seconds) / 3
        return scene, svg.frame(scene, self._explorer.panels) | {"setting": setting}
