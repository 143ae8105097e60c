"""The files that pages load, and the budget for all of them."""

import hashlib
import shutil
from importlib.metadata import distribution
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util import logging

SITE_BUDGET_MB = 40
_MATHJAX_PARTS = (
    "startup.js",
    "core.js",
    "a11y/assistive-mml.js",
    "input/tex.js",
    "input/tex/extensions/*.js",
    "output/chtml.js",
    "output/chtml/fonts/tex.js",
    "output/chtml/fonts/woff-v2/*",
)


def publish(app: Sphinx, name: str, content: bytes) -> str:
    """Write a file into the site. Its address changes whenever its content does."""
    path = app.outdir / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return f"{name}?v={hashlib.sha256(content).hexdigest()[:8]}"


def _copy_mathjax(static: Path) -> None:
    # The package's own extension would copy all 24 MB.
    package = distribution("sphinx-mathjax-offline")
    source = Path(str(package.locate_file("sphinx-mathjax-offline/static")))
    for pattern in _MATHJAX_PARTS:
        for file in source.glob(f"mathjax/{pattern}"):
            target = static / file.relative_to(source)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target)


def _drop_unused(static: Path) -> None:
    # It is half of a page's budget, and the theme has the same icons as a font.
    (static / "scripts" / "fontawesome.js").write_bytes(b"")
    for source_map in static.rglob("*.map"):
        source_map.unlink()
    shutil.rmtree(static / "locales", ignore_errors=True)


def finish(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    _copy_mathjax(site / "_static")
    _drop_unused(site / "_static")
    # GitHub Pages otherwise hides folders whose names start with an underscore.
    (site / ".nojekyll").touch()
    # Every build reads every page afresh, so Sphinx's cache is of no use.
    shutil.rmtree(site / ".doctrees", ignore_errors=True)
    megabytes = sum(file.stat().st_size for file in site.rglob("*")) / 1e6
    logger = logging.getLogger(__name__)
    logger.info(f"The site takes {megabytes:.1f} MB.")
    if megabytes > SITE_BUDGET_MB:
        logger.warning(
            f"The site is over its budget of {SITE_BUDGET_MB} MB. Build into an empty "
            "folder, or keep fewer slider settings with -D book_most_states=1000."
        )
