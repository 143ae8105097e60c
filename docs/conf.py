"""Sphinx settings for the book. `book.md` says how it is put together."""

import sys
from pathlib import Path

import trendlib

sys.path.insert(0, str(Path(__file__).resolve().parent))

project = "trendlib"
author = "the trendlib developers"
release = trendlib.__version__
language = "en"

extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "_book"]

nb_execution_mode = "off"
nb_ipywidgets_js: dict[str, dict[str, str]] = {}
nb_render_markdown_format = "myst"
nb_merge_streams = True
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 3
smartquotes_action = "D"  # dashes only: a quoted option must paste into Python

default_role = "py:obj"
add_module_names = True
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_preserve_defaults = True
napoleon_use_ivar = True
toc_object_entries_show_parents = "hide"

html_theme = "sphinx_book_theme"
html_title = "Fitting trends"
html_static_path = ["_static", "../trendlib/explore/kit/web"]
exclude_patterns = ["ahead.js", "widget.js"]
html_favicon = "_static/icon.svg"
html_css_files = ["book.css", "figure.css", "explorer.css", "lecture.css", "print.css"]
html_js_files = [
    (f"{name}.js", {"defer": "defer"})
    for name in ("book", "figure", "handles", "table", "view", "explorer", "lecture")
]
html_use_index = False
html_show_copyright = False
html_context = {"default_mode": "auto"}
html_theme_options = {
    "use_fullscreen_button": False,
    "navbar_persistent": [],
    "footer_content_items": [],
    # Arrow keys belong to the sliders.
    "navigation_with_keys": False,
}

# Only the parts of MathJax that the book uses: a third less than its bundle.
mathjax_path = "mathjax/startup.js"
mathjax3_config = {
    "loader": {"load": ["input/tex", "output/chtml", "a11y/assistive-mml"]}
}
