"""Rewrite a stored notebook, in memory, for a page that has no kernel."""

import base64
from html import escape
from itertools import count
from typing import Any

import nbformat
from sphinx.application import Sphinx

from trendlib._stored import strip_widgets

from . import assets, drills, explorers, playground, slides


def _figure(app: Sphinx, output: Any, key: str) -> str:
    """A picture with its alt text and caption, or the explorer that it stands for."""
    image = output.metadata["image/png"]
    png = base64.b64decode(output.data["image/png"])
    address = assets.publish(app, f"_figures/{app.env.docname}-{key}.png", png)
    alt = escape(image["alt"])
    # The link lets a reader on a phone enlarge the picture.
    body = (
        f'<a class="still" href="{address}"><img src="{address}" alt="{alt}" '
        f'width="{image["width"]}" height="{image["height"]}"></a>'
    )
    origin = output.metadata.get("trendlib", {})
    if origin.get("explorer"):
        body = explorers.html(app, origin["explorer"], key, body)
    elif "playground" in origin:
        body = playground.html(app, origin["playground"], body)
    elif "explorer" in origin:
        body += _live_note(app, "The live explorer needs Python.")
    shape = f"--width: {image['width']}; --height: {image['height']}"
    return (
        f'<figure class="course-figure mathjax_ignore" id="{key}" style="{shape}">'
        f"{body}\n"
        f"<figcaption>{alt}</figcaption></figure>"
    )


def _download(app: Sphinx, text: str) -> str:
    return f'<a href="_sources/{app.env.docname}.ipynb" download>{text}</a>'


def _live_note(app: Sphinx, lead: str) -> str:
    download = _download(app, "download the notebook")
    return (
        f'<p class="live-note">{lead} To use it, {download} '
        'and <a href="index.html#run-it-live">run it in JupyterLab</a>.</p>'
    )


def _is_caption(output: Any) -> bool:
    return (
        output.get("data", {})
        .get("text/html", "")
        .startswith('<p class="trendlib-caption')
    )


def _add_download(app: Sphinx, cells: list[Any]) -> None:
    """Put a link to the notebook under its title."""
    link = f'<p class="chapter-tools">{_download(app, "Download this notebook")}</p>'
    for cell in cells:
        if cell.cell_type == "markdown" and cell.source.startswith("# "):
            title, _, rest = cell.source.partition("\n")
            cell.source = f"{title}\n\n{link}\n\n{rest}"
            return


def prepare(app: Sphinx, text: str) -> str:
    """The notebook with its pictures, explorers and samples as HTML."""
    notebook = nbformat.reads(text, as_version=4)
    strip_widgets(notebook)
    _add_download(app, notebook.cells)
    figures = count(1)
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        cell.outputs = [output for output in cell.outputs if not _is_caption(output)]
        for output in cell.outputs:
            metadata = output.get("metadata", {})
            if "alt" in metadata.get("image/png", {}):
                html = _figure(app, output, f"figure-{next(figures)}")
            elif "trendlib-quiz-sample" in output.get("data", {}).get("text/html", ""):
                html = drills.html(cell.source)
            elif metadata.get("trendlib", {}).get("sample"):
                note = _live_note(app, "The live version needs Python.")
                html = f'<div class="sample">{output.data["text/html"]}{note}</div>'
            else:
                continue
            output.data = {"text/html": html}
    notebook.cells = slides.marked(notebook.cells)
    return nbformat.writes(notebook)
