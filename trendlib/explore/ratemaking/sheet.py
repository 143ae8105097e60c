"""The course's formulas, for the screen and for the two sides of a printed sheet."""

import io
import tomllib
from importlib.resources import files
from os import PathLike
from pathlib import Path
from typing import Any

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from ..._files import write_file
from ..kit import style
from ..kit.drawing import own_style

_TEXT = tomllib.loads((files(__package__) / "formulas.toml").read_text("utf-8"))
KEY, PAGES = _TEXT["key"], _TEXT["pages"]

# The width of A4 and the height of Letter, so that it prints unscaled on either.
_PAGE_POINTS = (595, 792)
_MARGIN, _FORMULA_LEFT = 42, 155
_ROW, _RUN_ON, _HEADING = 18.5, 17, 22
_FONTS: dict[Any, Any] = {
    "font.family": "STIXGeneral",
    "font.size": 10.5,
    "mathtext.fontset": "stix",
}


def _page(title: str) -> Figure:
    """One side, laid out in points. Call it inside `own_style(_FONTS)`."""
    width, height = _PAGE_POINTS
    figure = Figure((width / 72, height / 72))
    level = height - _MARGIN - 14.0

    def write(left: float, text: str, **look: Any) -> None:
        # matplotlib's own sum sign is of display size, too tall for a line of text.
        inline = text.replace(r"\sum", r"\Sigma\,")
        figure.text(left / width, level / height, inline, **look)

    write(_MARGIN, f"Formulas for fitting trends: {title}", size=17, weight="bold")
    level -= _ROW
    write(_MARGIN, KEY)
    for heading, rows in PAGES[title].items():
        level -= _HEADING
        write(_MARGIN, heading, size=12, weight="bold", color=style.BLUE)
        for name, lines in rows.items():
            level -= _ROW
            write(_MARGIN, name, style="italic")
            write(_FORMULA_LEFT, lines[0])
            for line in lines[1:]:
                level -= _RUN_ON
                write(_FORMULA_LEFT, line)
    return figure


class FormulaSheet:
    """Displays as Markdown, and saves as a PDF of two pages."""

    def save(self, path: str | PathLike[str], *, overwrite: bool = False) -> Path:
        """Write a PDF that fills both sides of A4 or Letter, and return its path.

        Raises:
            FileExistsError: If the file exists and `overwrite` is false.
        """
        path = Path(path).expanduser()
        if path.suffix.lower() != ".pdf":
            raise ValueError(f"The sheet is a PDF, so end {path.name!r} in .pdf.")
        content = io.BytesIO()
        with own_style(_FONTS), PdfPages(content) as pdf:
            for title in PAGES:
                pdf.savefig(_page(title))
        return write_file(path, content.getvalue(), overwrite=overwrite)

    def _repr_markdown_(self) -> str:
        blocks = [KEY]
        for heading, rows in (s for page in PAGES.values() for s in page.items()):
            items = (
                f"- *{name}.* {'<br>'.join(lines)}" for name, lines in rows.items()
            )
            blocks += [f"**{heading}**", "\n".join(items)]
        return "\n\n".join(blocks)

    def __repr__(self) -> str:
        return self._repr_markdown_().replace("<br>", " ")


def formula_sheet() -> FormulaSheet:
    """The course's main formulas. Its ``save("formulas.pdf")`` is for printing.

    Example:
        >>> "Random drift" in repr(formula_sheet())
        True
    """
    return FormulaSheet()
