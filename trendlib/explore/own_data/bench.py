"""The workbench: give it a path, an upload or pasted cells, and see their trends."""

import io
import re
from typing import Any

import ipywidgets as widgets
import pandas as pd

from ..._stored import show_live
from ...data.reader import ReadError, Reading, read_report
from ...reports.comparison import TrendComparison
from .account import account, account_html
from .page import alert, block, close, paragraph
from .pictures import example
from .report import comparison_table, finding_lines, findings_html
from .results import Results
from .wording import MEANINGS, for_controls, label

_EXAMPLE = "Example: bodily injury claims in state 2, from Hachemeister (1975)"
_SAMPLE = (
    "This is a sample. Run this cell in JupyterLab to give a path, upload a file or "
    "paste cells, and to choose a window."
)
_UPLOAD_LIMIT = "Over 10 MB? Give the path, unless run.py started Jupyter."
_LABEL = {"description_width": "6em"}


class Workbench(widgets.VBox):
    """Made by `workbench`. Its properties follow whatever it shows."""

    def __init__(self, source: Any = None, **options: Any) -> None:
        self._reading: Reading | None = None
        self._menus: dict[str, Any] = {}
        self._source: Any = None
        wide = {"style": _LABEL, "layout": {"flex": "1 1 auto", "width": "auto"}}
        self._path = widgets.Text(description="Path", continuous_update=False, **wide)
        self._path.placeholder = "claims.csv"
        self._cells = widgets.Textarea(description="Paste", rows=3, **wide)
        self._cells.placeholder = "Copy a column of times and a column of values"
        self._upload = widgets.Box()
        read_file, read_cells, sample = (
            widgets.Button(description=text, layout={"width": "9em"})
            for text in ("Read file", "Read cells", "Example")
        )
        self._message, self._account = widgets.HTML(), widgets.HTML()
        self._questions, self._results = widgets.VBox(), Results()

        self._path.observe(self._from_path, "value")
        read_file.on_click(self._from_path)
        read_cells.on_click(self._from_cells)
        sample.on_click(self._from_example)
        rows = [
            widgets.HBox([self._path, read_file]),
            widgets.HBox([self._cells, read_cells]),
            widgets.HBox(
                [widgets.Label(_UPLOAD_LIMIT), self._upload, sample],
                layout={"justify_content": "flex-end", "flex_flow": "row wrap"},
            ),
        ]
        super().__init__(
            [*rows, self._message, self._questions, self._account, self._results],
            layout={"max_width": "800px"},
        )
        self.add_class("trendlib-workbench")
        if source is None:
            self._from_example()
        elif hasattr(source, "read"):
            self._open(source, str(getattr(source, "name", "Cells")), options)
        else:
            self._open(source, str(source), options)

    @property
    def series(self) -> pd.Series:
        """The whole series that was read."""
        if self._reading is None:
            raise ValueError("Nothing has been read. See the workbench's message.")
        return self._reading.series.copy()

    @property
    def comparison(self) -> TrendComparison:
        """The comparison for the chosen window."""
        if self._results.comparison is None:
            raise ValueError("Nothing has been compared. See the workbench's message.")
        return self._results.comparison

    def _from_example(self, _event: Any = None) -> None:
        self._open(io.StringIO(example().to_csv()), _EXAMPLE)

    def _from_path(self, event: Any) -> None:
        path = self._path.value.strip().strip('"')  # as Windows copies a path
        if path:
            self._open(path, path)
        elif isinstance(event, widgets.Button):
            self._message.value = alert("Type the path of a file first.")

    def _from_cells(self, _event: Any) -> None:
        if self._cells.value.strip():
            self._open(io.StringIO(self._cells.value), "Pasted cells")
        else:
            self._message.value = alert("Paste some cells first.")

    def _from_upload(self, change: Any) -> None:
        files = change.new
        if isinstance(files, dict):  # as ipywidgets 7 has it
            files = [f | f["metadata"] for f in files.values()]
        for file in files[:1]:
            self._open(io.BytesIO(file["content"]), file["name"])

    def _open(self, source: Any, name: str, options: Any = ()) -> None:
        if source != self._source:  # the answers were about the last one
            self._answers: dict[str, Any] = {}
        if not isinstance(source, str):
            self._path.value = ""
        self._source, self._name, self._given = source, name, dict(options)
        self._keep_menus(0)
        # A used button ignores the same file, and a dropped upload leaves it dead.
        button = widgets.FileUpload(description="Upload", layout={"width": "9em"})
        button.observe(self._from_upload, "value")
        used, self._upload.children = self._upload.children, [button]
        close(*used)
        self._read()

    def _read(self) -> None:
        self._reading, self._problem = None, ""
        self._results.clear()
        self._account.value = ""
        self._message.value = block(paragraph(f"Reading {self._name}…"), role="status")
        answers = {k: m.value for k, m in self._menus.items() if m.value is not None}
        options = self._given | answers
        try:
            self._reading = read_report(self._source, **options)
            lines = self._lines = account(self._reading, self._name)
            self._account.value = account_html(lines)
            series = self._reading.series
            if where := options.get("where"):  # so that a saved table says which
                series = series.rename(f"{series.name}, {label('where', where)}")
            self._results.show(series, lines)
            # A note may tell the reader how to overrule a guess.
            notes = " ".join(self._reading.notes)
            guessed = re.findall("[Pp]ass (frequency|dayfirst|decimal)", notes)
            questions = {o: [*MEANINGS[o]] for o in guessed if o not in self._menus}
        except ValueError as error:
            self._problem, questions = f"{self._name}: {for_controls(str(error))}", {}
            if isinstance(error, ReadError) and error.option and error.choices:
                questions = {error.option: [*error.choices]}
                self._problem += " You can choose in the menu below."
        self._message.value = alert(self._problem) if self._problem else ""
        if [option for option in questions if self._ask(option, questions[option])]:
            self._read()

    def _ask(self, option: str, choices: list[Any]) -> bool:
        """Add a menu, and say whether an earlier answer has settled it."""
        answer = self._answers.get(option)
        if old := self._menus.pop(option, None):  # it was refused: widen the list
            choices += [c for _, c in old.options[1:] if c not in choices]
            close(old)
        menu = self._menus[option] = widgets.Dropdown(
            options=[("Choose…", None), *((label(option, c), c) for c in choices)],
            index=1 + choices.index(answer) if answer in choices else 0,
            description=option,
            style=_LABEL,
            layout={"width": "auto"},
        )
        menu.observe(self._answered, "index")
        self._keep_menus(len(self._menus))
        return not old and answer in choices

    def _answered(self, change: Any) -> None:
        self._answers[change.owner.description] = change.owner.value
        # Later questions arose from the old answer, and may not arise again.
        self._keep_menus(self._questions.children.index(change.owner) + 1)
        self._read()

    def _keep_menus(self, count: int) -> None:
        dropped = [self._menus.pop(option) for option in list(self._menus)[count:]]
        self._questions.children = list(self._menus.values())
        close(*dropped)

    def _ipython_display_(self) -> None:
        page, text = alert(self._problem), self._problem
        if self._reading and not self._problem:
            page = self._account.value + findings_html(self.comparison)
            listed = (f"{name}: {line}" for name, line in self._lines.items())
            trends = repr(comparison_table(self.comparison))
            text = "\n".join([*listed, trends, *finding_lines(self.comparison)])
        show_live(self, html=page + block(paragraph(_SAMPLE, tag="em")), text=text)


def workbench(source: Any = None, **options: Any) -> Workbench:
    """A widget that reads a series, says what it read, and compares its trends.

    Its ``series`` and ``comparison`` properties give what it currently shows.

    Args:
        source: A path or file object to start on. By default, a shipped example.
        **options: Those of `read_series`, for this source only.

    Example:
        >>> bench = workbench(io.StringIO("Year,Cost\\n2022,100\\n2023,110\\n2024,121"))
        >>> round(float(bench.comparison.table().trend["Cook"]), 3)
        0.1
    """
    if source is None and options:
        raise ValueError("The options describe a file, so give its path as well.")
    return Workbench(source, **options)
