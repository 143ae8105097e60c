"""A problem's Markdown as HTML, with its maths as TeX or as MathML."""

import html
import re
from collections.abc import Callable
from functools import cache
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from ._notation import prose_escaped

Maths = Callable[[str, bool], str]
# A browser spaces a sign or a bar like an operator unless it opens a group, and it
# raises a prime that the font has raised already.
_RESPELLINGS = (
    (r"(\(|= |\\approx )(-[0-9.]+)", r"\1{\2}"),
    (r"\\lvert.*?\\rvert", r"{\g<0>}"),
    (r"'", r"\\prime "),
)
_WORDS = "(?<=<mtext>).*?(?=</mtext>)"
_THOUSANDS = "</mn><mrow><mo>&#x0002C;</mo></mrow><mn>"


def _for_mathjax(formula: str, block: bool) -> str:
    # The book typesets only what has the class "math".
    escaped = html.escape(formula, quote=False)
    if block:
        return f'<div class="math">\\[{escaped}\\]</div>\n'
    return f'<span class="math">\\({escaped}\\)</span>'


def _as_mathml(formula: str, block: bool) -> str:
    for pattern, replacement in _RESPELLINGS:
        formula = re.sub(pattern, replacement, formula)
    try:
        mathml = convert(formula, display="block" if block else "inline")
    except Exception:  # its errors share no other class
        raise ValueError(
            f"${formula}$ does not read as TeX. Check its braces, and write a formula "
            "with backslashes in a raw string: r'...'."
        ) from None
    # The converter leaves the words of a \text as they are.
    mathml = re.sub(_WORDS, lambda words: words[0].replace("<", "&lt;"), mathml)
    return mathml.replace(_THOUSANDS, ",")


@cache
def _parser(maths: Maths) -> MarkdownIt:
    def rule(block: bool) -> Callable[..., str]:
        def render(_renderer: Any, tokens: Any, index: int, *_: Any) -> str:
            return maths(tokens[index].content.strip(), block)

        return render

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.use(dollarmath_plugin)
    parser.add_render_rule("math_inline", rule(block=False))
    parser.add_render_rule("math_block", rule(block=True))
    return parser


def tex_html(markdown: str) -> str:
    """Leaves the maths to a MathJax, between the delimiters that all of them read."""
    return _parser(_for_mathjax).render(prose_escaped(markdown))


def page_html(markdown: str) -> str:
    """Writes the maths as MathML, which a browser sets without any script."""
    return _parser(_as_mathml).render(prose_escaped(markdown))
