"""The Sphinx extension that turns the stored notebooks into the book."""

import re
from collections.abc import Callable

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.typing import ExtensionMetadata

from . import (
    assets,
    chapters,
    contents,
    drills,
    errata,
    playground,
    reference,
    sample_exam,
    search,
    sources,
)

# A comment on a line of its own, which a git host does not show.
_PLACEHOLDER = re.compile(r"^<!-- generated: (\w+)(.*) -->$", re.MULTILINE)
_GENERATORS: dict[str, Callable[..., str]] = {
    "drills": drills.markdown,
    "errata": errata.markdown,
    "exam": sample_exam.markdown,
    "figure": chapters.opening_figure,
}


def _prepare(app: Sphinx, docname: str, source: list[str]) -> None:
    if app.env.doc2path(docname).suffix == ".ipynb":
        source[0] = chapters.prepare(app, source[0])
    elif docname == "api":
        source[0] = reference.expand(source[0])
    else:
        source[0] = _PLACEHOLDER.sub(
            lambda m: _GENERATORS[m[1]](app, *m[2].split()), source[0]
        )
    if docname in ("index", "developers"):
        source[0] = contents.with_toctrees(app, source[0])


def _every_page(app: Sphinx, env: BuildEnvironment, *_: object) -> list[str]:
    """Pages depend on trendlib's code, so a page from an earlier build may be stale."""
    return sorted(env.found_docs)


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_config_value("book_most_states", 2500, "env", int)
    app.add_config_value("book_problems", 40, "env", int)
    app.connect("builder-inited", sources.add_outside_pages)
    app.connect("builder-inited", sources.keep_scratch_files_inside, priority=600)
    app.connect("builder-inited", playground.add_styles)
    app.connect("env-get-outdated", _every_page)
    app.connect("source-read", _prepare)
    app.connect("autodoc-process-docstring", reference.escape_bars, priority=400)
    app.connect("autodoc-process-signature", reference.show_result_type)
    app.connect("html-page-context", sources.name_the_download, priority=400)
    app.connect("build-finished", assets.finish, priority=900)
    drills.setup(app)
    search.setup(app)
    return {"parallel_read_safe": True, "parallel_write_safe": False}
