"""An explorer as ipywidgets controls over a figure that follows them."""

import html
import os
from collections.abc import Sequence
from importlib.util import find_spec
from typing import Any

import ipywidgets as widgets
from PIL import Image

from .declaration import Choice, Control, Declaration, Scene
from .png_view import PngView

_WIDEST = "960px"


def wants_svg() -> bool:
    """Whether a live figure is drawn by the browser, rather than sent as a PNG."""
    view = os.environ.get("TRENDLIB_VIEW", "").lower() or "svg"
    if view not in ("svg", "png"):
        raise ValueError(f"TRENDLIB_VIEW is {view!r}. Set it to svg or png.")
    return view == "svg" and find_spec("anywidget") is not None


def _control_widget(control: Control) -> Any:
    shared = {
        "options": [(control.text(value), value) for value in control.values],
        "index": list(control.values).index(control.default),
        "description": control.label,
        "style": {"description_width": "11em"},
        "layout": {"width": "36em", "max_width": "98%"},
    }
    kind = widgets.Dropdown if isinstance(control, Choice) else widgets.SelectionSlider
    widget = kind(**shared)
    widget.tooltip = control.label  # not an argument in ipywidgets 7
    return widget


def _readout_html(scene: Scene) -> str:
    cells = "".join(
        '<div style="line-height: 1.4">'
        f'<div style="font-size: 0.9em">{html.escape(name)}</div>'
        f"<strong>{html.escape(text)}</strong></div>"
        for name, text in scene.readout.items()
    )
    return (
        '<div class="trendlib-readout tex2jax_ignore mathjax_ignore" role="status" '
        'style="display: flex; flex-wrap: wrap; gap: 0.4em 2em; padding: 0.3em 0; '
        f'font-variant-numeric: tabular-nums">{cells}</div>'
    )


class LiveExplorer(widgets.VBox):
    """The controls, a reset button, the figure and the readout.

    The browser draws the figure, unless the environment has `TRENDLIB_VIEW=png`.
    """

    def __init__(self, explorer: Declaration) -> None:
        self._explorer = explorer
        self._moving_several = False
        self._png: PngView | None = None
        self.controls = {c.name: _control_widget(c) for c in explorer.controls}
        self.reset_button = widgets.Button(
            description="Reset",
            tooltip="Put every control back where it started",
            layout={"width": "6em"},
        )
        self.readout = widgets.HTML()
        below = []  # the browser's figure brings a readout that keeps pace with it
        if wants_svg():
            from .svg_view import SvgView

            self.figure = SvgView(explorer, list(self.controls.values()), self._move)
        else:
            self.figure = self._png = PngView(explorer)
            below.append(self.readout)
        self._repaint()
        for control in self.controls.values():
            control.observe(self._repaint, "index")
        self.reset_button.on_click(self._reset)
        sliders = widgets.VBox(
            list(self.controls.values()), layout={"max_width": "100%"}
        )
        top = widgets.HBox(
            [sliders, self.reset_button],
            layout={"flex_flow": "row wrap", "align_items": "flex-end"},
        )
        super().__init__([top, self.figure, *below], layout={"max_width": _WIDEST})
        self.add_class("trendlib-explorer")

    @property
    def image(self) -> PngView:
        """The figure as an Image widget, which follows the controls once asked for."""
        if self._png is None:
            self._png = PngView(self._explorer)
            self._png.show(self.scene)
        return self._png

    @property
    def frame(self) -> Image.Image:
        """The figure's pixels."""
        return self.image.pixels

    def _repaint(self, _change: Any = None) -> None:
        if self._moving_several:
            return
        if self.figure is self._png:
            values = {name: control.value for name, control in self.controls.items()}
            self.scene = self._explorer.scene(**values)
        else:
            self.scene = self.figure.show()
        if self._png is not None:
            self._png.show(self.scene)
        self.readout.value = _readout_html(self.scene)

    def _move(self, setting: Sequence[int]) -> None:
        """Give each control the value at this place in its list, and repaint once."""
        self._moving_several = True
        try:
            for control, index in zip(self.controls.values(), setting, strict=True):
                control.index = index
        finally:
            self._moving_several = False
        self._repaint()

    def _reset(self, _button: Any) -> None:
        self._move([list(c.values).index(c.default) for c in self._explorer.controls])
