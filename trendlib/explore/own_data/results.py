"""The lower half of the workbench: a window of a series, compared and explored."""

import re
from typing import Any

import ipywidgets as widgets
import pandas as pd

from ..._inputs import observe
from ...reports.comparison import TrendComparison, compare_trends
from ..kit.picture import encode
from .page import alert, block, paragraph
from .pictures import comparison_picture, outlier_explorer
from .report import comparison_table, factor_lines, finding_lines, influence_table
from .window import Window, as_period, not_a_time

_NATURAL = {"description_width": "initial"}
# A menu goes blank when an option whose value is None is chosen.
_SCALES = [("Logarithms, if all values are positive", True), ("Values", False)]
_EXPLORER_TAB = 1


def findings_html(comparison: TrendComparison) -> str:
    remark = [paragraph(comparison.remark)] if comparison.remark else []
    heading = paragraph(comparison.label + comparison._with_terms(), tag="strong")
    checks = map(paragraph, factor_lines(comparison) + finding_lines(comparison))
    return block(heading, *remark, comparison_table(comparison), *checks)


def _typed_times(text: str, times: pd.Index) -> list[Any]:
    """Times between commas or semicolons. Quotes and brackets from code may stay."""
    typed = [part.strip(" \"'[]") for part in re.split("[,;]", text)]
    dated = isinstance(times, pd.PeriodIndex | pd.DatetimeIndex)
    try:
        return [t if dated and as_period(t, times) else float(t) for t in typed if t]
    except (ValueError, OverflowError):
        raise ValueError(not_a_time(text, times)) from None


def close(widget: Any) -> None:
    for child in getattr(widget, "children", ()):
        close(child)
    widget.close()


class Results(widgets.VBox):
    """The window and scale to use, over a tab for each way to look at the result."""

    def __init__(self) -> None:
        self.comparison: TrendComparison | None = None
        self._series: pd.Series | None = None
        self.window = Window(self._refit)
        self.horizon = widgets.BoundedFloatText(
            1, min=0, max=10**6, style=_NATURAL, layout={"width": "17em"}
        )
        self.scale = widgets.Dropdown(
            options=_SCALES, description="Fit", style=_NATURAL, layout={"width": "22em"}
        )
        self.seasonal = widgets.Checkbox(
            description="Seasonal", indent=False, layout={"width": "8em"}
        )
        self.shifts = widgets.Text(
            description="Shifts at",
            continuous_update=False,
            style=_NATURAL,
            layout={"width": "26em"},
        )
        self.refusal = widgets.HTML()
        self.findings, self.influence = widgets.HTML(), widgets.HTML()
        self.image = widgets.Image(layout={"width": "100%", "margin": "0"})
        self.file_name = widgets.Text(
            "trends.xlsx", description="Save the table as", style=_NATURAL
        )
        self.save_button = widgets.Button(description="Save")
        self.saved = widgets.HTML()
        self.explorer = widgets.VBox()
        saving = widgets.HBox([self.file_name, self.save_button])
        overview = [self.findings, self.image, self.influence, saving, self.saved]
        self.tabs = widgets.Tab([widgets.VBox(overview), self.explorer])
        for tab, title in enumerate(["Comparison", "Outliers"]):
            self.tabs.set_title(tab, title)
        for control in (self.horizon, self.seasonal, self.shifts):
            control.observe(self._refit, "value")
        self.scale.observe(self._refit, "index")
        self.tabs.observe(self._explore, "selected_index")
        self.save_button.on_click(self._save)
        settings = [
            widgets.HBox(row, layout={"flex_flow": "row wrap"})
            for row in ([self.horizon, self.scale], [self.seasonal, self.shifts])
        ]
        super().__init__([self.window, *settings, self.refusal, self.tabs])

    def clear(self) -> None:
        """Hide everything, so that old results never stand under a new file's name."""
        self._series = self.comparison = None
        self.layout.display = "none"

    def show(self, series: pd.Series) -> None:
        self.clear()
        data = observe(series, method="A trend")
        span = data.x[-1] - data.x[0]
        unit = "years" if data.clock else "periods"
        self.horizon.description = f"Project ahead, in {unit}"
        self.horizon.value = next(
            (ahead for ahead in (1, 0.25) if ahead <= span), float(f"{span / 2:.1g}")
        )
        self.scale.index, self.seasonal.value, self.shifts.value = 0, False, ""
        middle = series.index[[len(series) // 2]].astype(str)[0]
        self.shifts.placeholder = f"First period at a new level, such as {middle}"
        self.window.offer(series.index)
        self._series = series
        self._refit()
        self.layout.display = None

    def _refit(self, _change: Any = None) -> None:
        if self._series is None:
            return
        try:
            comparison = self.comparison = compare_trends(
                self._series.iloc[self.window.rows],
                horizon=self.horizon.value,
                log=None if self.scale.value else False,
                seasonal=self.seasonal.value,
                shifts=_typed_times(self.shifts.value, self._series.index),
            )
        except ValueError as error:
            self.comparison, self.refusal.value = None, alert(str(error))
            self.tabs.layout.display = "none"
            return
        picture = comparison_picture(comparison)
        png = encode(picture.image, compact=False)
        points = influence_table(comparison)
        heading = "The ringed points move the least squares trend most"
        ringed: list[Any] = (
            [paragraph(heading, tag="strong"), points] if points.rows else []
        )
        # Drawing is slow. Nothing is shown before it, or the page would mix two fits.
        self.findings.value = findings_html(comparison)
        self.image.value = png
        self.influence.value = block(paragraph(picture.alt, tag="em"), *ringed)
        self.refusal.value = self.saved.value = ""
        self.tabs.layout.display = None
        stale, self.explorer.children = self.explorer.children, ()
        for view in stale:
            close(view)
        self._explore()

    def _explore(self, _change: Any = None) -> None:
        """Build the explorer only once its tab is open."""
        wanted = self.tabs.selected_index == _EXPLORER_TAB
        if wanted and self.comparison and not self.explorer.children:
            series = self.comparison.observed().rename(self.comparison.name)
            built = outlier_explorer(
                series, log=self.comparison.log, **self.comparison._terms
            )
            caption = widgets.HTML(block(paragraph(built.alt, tag="em")))
            self.explorer.children = [built.widget(), caption]

    def _save(self, _button: Any) -> None:
        if self.comparison is None:
            return
        name = self.file_name.value.strip()
        try:
            path = self.comparison.save(name)
        except FileExistsError:
            self.saved.value = alert(f"{name} already exists. Choose another name.")
        except OSError as error:
            self.saved.value = alert(f"{name} could not be written: {error.strerror}.")
        except ValueError as error:
            self.saved.value = alert(str(error))
        else:
            done = paragraph(f"Saved {path.resolve()}")
            self.saved.value = block(done, role="status")
