"""Let Sphinx read pages that live outside docs/, where they are."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.project import Project
from sphinx.util.matching import Matcher


class Course(Project):
    """The pages under docs/, the notebooks and the credits of the data sets."""

    def _outside(self) -> dict[str, Path]:
        root = Path(self.srcdir).parent
        pages = {path.stem: path for path in root.glob("notebooks/[0-9][0-9]_*.ipynb")}
        return pages | {"data-sets": root / "trendlib" / "data" / "SOURCES.md"}

    def discover(
        self, exclude_paths: Iterable[str] = (), include_paths: Iterable[str] = ("**",)
    ) -> set[str]:
        super().discover(exclude_paths, include_paths)
        self.docnames.update(filter(Matcher(include_paths), self._outside()))
        return self.docnames

    def doc2path(self, docname: str, absolute: bool) -> Any:
        usual = super().doc2path(docname, absolute)
        path = self._outside().get(docname)
        if path is None:
            return usual
        return type(usual)(path if absolute else os.path.relpath(path, self.srcdir))

    def path2doc(self, filename: str | os.PathLike[str]) -> str | None:
        path = (Path(self.srcdir) / filename).resolve()
        if path.is_relative_to(self.srcdir):
            return super().path2doc(filename)
        return {file: name for name, file in self._outside().items()}.get(path)


def add_outside_pages(app: Sphinx) -> None:
    course = Course(app.srcdir, app.project.source_suffix)
    course.restore(app.project)
    app.project = app.env.project = course


def keep_scratch_files_inside(app: Sphinx) -> None:
    """myst-nb would write beside the output folder, which may be in the checkout."""
    env: Any = app.env
    folder = app.doctreedir / "notebooks"
    env.mystnb_config = env.mystnb_config.copy(output_folder=str(folder))


def name_the_download(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    """Sphinx takes the suffix from a path that it expects to start with `page`."""
    if context.get("sourcename"):
        suffix = context["page_source_suffix"] = app.env.doc2path(page).suffix
        context["sourcename"] = page + suffix
