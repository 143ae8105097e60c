"""Rewrite a stored notebook, in memory, for a page that has no kernel."""

import base64
import json
import re
from html import escape
from itertools import count
from typing import Any

import nbformat
from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx.application import Sphinx

from trendlib._stored import strip_widgets

from . import assets, drills, exercises, explorers, playground, slides

# JupyterLab's anchor keeps a heading's capitals and punctuation, and MyST's does not.
_ANCHOR = re.compile(r"(\]\((?:[\w/.]+\.ipynb)?#)([^)\s]+)")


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


def _live_note(app: Sphinx, lead: str, aim: str = "To use it") -> str:
    download = _download(app, "download the notebook")
    return (
        f'<p class="live-note">{lead} {aim}, {download} '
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


def _publish_as_script(app: Sphinx) -> None:
    """From a file, a browser shows a linked notebook. It saves one from a script."""
    text = app.env.doc2path(app.env.docname).read_bytes().decode()
    script = f"document.currentScript.content={json.dumps(text)}"
    assets.publish(app, f"_sources/{app.env.docname}.ipynb.js", script.encode())


def opening_figure(app: Sphinx, chapter: str) -> str:
    """A chapter's first figure, for another page."""
    cells = nbformat.read(app.env.doc2path(chapter), as_version=4).cells
    outputs = (output for cell in cells for output in cell.get("outputs", ()))
    first = next(output for output in outputs if "image/png" in output.get("data", {}))
    # A blank line would end the HTML, in Markdown.
    return _figure(app, first, "figure-1").replace("\n\n", "\n")


def prepare(app: Sphinx, text: str) -> str:
    """The notebook with its pictures, explorers and samples as HTML."""
    notebook = nbformat.reads(text, as_version=4)
    strip_widgets(notebook)
    _add_download(app, notebook.cells)
    _publish_as_script(app)
    where_to_run = _live_note(app, "Checking your function needs Python.", "To try it")
    exercises.rewrite(notebook.cells, app.env.docname, where_to_run)
    figures = count(1)
    for cell in notebook.cells:
        if cell.cell_type != "code":
            cell.source = _ANCHOR.sub(
                lambda m: m[1] + default_slugify(m[2]), cell.source
            )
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
