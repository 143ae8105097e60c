"""Save a comparison with its source, data and chart, and offer it for download."""

import base64
import html
from contextlib import suppress
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from ..._files import save_sheets
from .page import NATURAL, alert, block, paragraph


class Saver(widgets.VBox):
    """Replaces a file only on request, and never the one that was read."""

    def __init__(self) -> None:
        self._name = widgets.Text("trends.xlsx", description="Save as", style=NATURAL)
        self._save = widgets.Button(description="Save")
        self._replace = widgets.Button(description="Replace it")
        self._message = widgets.HTML()
        for button in (self._save, self._replace):
            button.on_click(self._write)
        self._name.observe(self._forget, "value")
        row = widgets.HBox([self._name, self._save, self._replace])
        super().__init__([row, self._message])

    def offer(self, sheets: Any, png: bytes, source: str) -> None:
        """`sheets` makes the rows by sheet, which is slow for a long series."""
        self._sheets, self._png, self._source = sheets, png, source
        self._forget()

    def _forget(self, _change: Any = None) -> None:
        self._written: bytes | None = None
        self._message.value, self._replace.layout.display = "", "none"

    def _write(self, button: Any) -> None:
        self._replace.layout.display = "none"
        try:
            path = Path(self._name.value.strip().strip('"')).expanduser()
            with suppress(OSError, RuntimeError):
                if path.samefile(Path(self._source).expanduser()):
                    raise ValueError(f"{path} holds your data. Choose another name.")
            # The second half of a double click finds its work done.
            if not (path.is_file() and path.read_bytes() == self._written):
                overwrite = button is self._replace
                save_sheets(self._sheets(), path, overwrite=overwrite, png=self._png)
            self._written = path.read_bytes()
        except FileExistsError:
            self._message.value = alert(f"{path} already exists. Replace it?")
            self._replace.layout.display = None
        except (OSError, ValueError, RuntimeError) as error:
            self._message.value = alert(str(error))
        else:
            link = (
                f'<a download="{html.escape(path.name)}" href="data:application/'
                f'octet-stream;base64,{base64.b64encode(self._written).decode()}">'
                "Download it</a> to open it in a spreadsheet."
            )
            done = paragraph(f"Saved {path.resolve()}")
            self._message.value = block(done, link, role="status")
