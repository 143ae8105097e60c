"""The lower half of the workbench: a window of a series, compared and explored."""

import warnings
from functools import partial
from typing import Any

import ipywidgets as widgets
import pandas as pd

from ..._inputs import observe
from ...reports.comparison import TrendComparison, compare_trends
from ..kit.picture import encode
from .page import NATURAL, alert, block, close, paragraph
from .pictures import comparison_picture, outlier_explorer
from .report import findings_html, influence_table, sheets
from .saving import Saver
from .window import Window, text_box
from .wording import for_controls

# A menu goes blank when an option whose value is None is chosen.
_SCALES = [("Logarithms, if all values are positive", True), ("Values", False)]
_EXPLORER_TAB = 1


class Results(widgets.VBox):
    """The window and model to use, over a tab for each way to look at the result."""

    def __init__(self) -> None:
        self.comparison: TrendComparison | None = None
        self._series: pd.Series | None = None
        self.window = Window(self._refit)
        self.horizon = widgets.BoundedFloatText(
            1, min=0, max=10**6, style=NATURAL, layout={"width": "17em"}
        )
        self.scale = widgets.Dropdown(
            options=_SCALES, description="Fit", style=NATURAL, layout={"width": "22em"}
        )
        self.seasonal, self.wandering = (
            widgets.Checkbox(description=label, indent=False, layout={"width": "16em"})
            for label in ("Seasonal", "Add the wandering trend")
        )
        self.shifts, self.left_out = text_box("Shifts at"), text_box("Leave out")
        self.refusal, self.findings, self.influence = (widgets.HTML() for _ in range(3))
        self.image = widgets.Image(layout={"width": "100%", "margin": "0"})
        self.saver, self.explorer = Saver(), widgets.VBox()
        overview = [self.findings, self.image, self.influence, self.saver]
        self.tabs = widgets.Tab([widgets.VBox(overview), self.explorer])
        for tab, title in enumerate(["Comparison", "Outliers"]):
            self.tabs.set_title(tab, title)
        self.tabs.observe(self._explore, "selected_index")
        rows = [[self.horizon, self.scale], [self.shifts, self.left_out]]
        rows.append([self.seasonal, self.wandering])
        for control in (control for row in rows for control in row):
            control.observe(self._refit, "value")
        settings = [widgets.HBox(row, layout={"flex_flow": "row wrap"}) for row in rows]
        super().__init__([self.window, *settings, self.refusal, self.tabs])

    def clear(self) -> None:
        """Hide everything, so that old results never stand under a new file's name."""
        self._series = self.comparison = None
        self.layout.display = "none"

    def show(self, series: pd.Series, account: dict[str, str]) -> None:
        """The settings stay as long as they can mean the same: while times overlap."""
        self.clear()
        data, had_one = observe(series, method="A trend"), len(self.window.times)
        if not (kept := self.window.offer(series.index)):
            span = data.x[-1] - data.x[0]
            half = float(f"{span / 2:.1g}")
            self.horizon.value = next((h for h in (1, 0.25) if h <= span), half)
            self.scale.index, self.shifts.value, self.left_out.value = 0, "", ""
            self.seasonal.value = False
        unit = "years" if data.clock else "periods"
        self.horizon.description = f"Project ahead, in {unit}"
        one, other = series.index[[len(series) // 2, -1]].astype(str)
        self.shifts.placeholder = f"Start of a new level, such as {one}"
        self.left_out.placeholder = f"Such as {one}, or {one} to {other}"
        self._series, self._account = series, account
        self._refit()
        if had_one and not kept:
            self.window.message.value = alert("New times, so the settings start again.")
        self.layout.display = None

    def _refit(self, _change: Any = None) -> None:
        if self._series is None:
            return
        try:
            with warnings.catch_warnings(record=True, action="always") as warned:
                comparison = self.comparison = compare_trends(
                    self._series.iloc[self.window.rows],
                    horizon=self.horizon.value,
                    log=None if self.scale.value else False,
                    seasonal=self.seasonal.value,
                    shifts=self.window.typed_times(self.shifts.value),
                    weights=self.window.weights(self.left_out.value),
                    wandering=self.wandering.value,
                )
        except ValueError as error:
            self.comparison, self.refusal.value = None, alert(for_controls(str(error)))
            self.tabs.layout.display, self.window.message.value = "none", ""
            return
        picture = comparison_picture(comparison)
        png = encode(picture.image, compact=False)
        points = influence_table(comparison)
        heading = "The ringed points move the least squares trend most"
        ringed = block(paragraph(heading, tag="strong"), points) if points.rows else ""
        # Drawing is slow. Nothing is shown before it, or the page would mix two fits.
        self.findings.value = findings_html(comparison)
        self.image.value = png
        self.influence.value = block(paragraph(picture.alt, tag="em")) + ringed
        report = partial(sheets, comparison, self._series, self._account)
        self.saver.offer(report, png, self._account["Source"])
        doubts = {str(w.message) for w in warned if w.category is UserWarning}
        self.refusal.value = "".join(map(alert, sorted(doubts)))
        self.tabs.layout.display, self.window.message.value = None, ""
        stale, self.explorer.children = self.explorer.children, ()
        close(*stale)
        self._explore()

    def _explore(self, _change: Any = None) -> None:
        """Build the explorer only once its tab is open."""
        wanted = self.tabs.selected_index == _EXPLORER_TAB
        if wanted and self.comparison and not self.explorer.children:
            series = self.comparison.observed().rename(self.comparison.name)
            terms = self.comparison._terms | {"wandering": self.wandering.value}
            built = outlier_explorer(series, log=self.comparison.log, **terms)
            caption = widgets.HTML(block(paragraph(built.alt, tag="em")))
            self.explorer.children = [built.widget(), caption]
