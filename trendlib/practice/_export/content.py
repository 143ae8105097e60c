"""What both platforms are given: a problem's text as HTML, and its numbers as typed."""

import html
import math
import re
from fractions import Fraction
from xml.etree import ElementTree as ET

from .._data import Band, Number, Part
from .._describing import SAY_WHY
from .._exact import rounded
from .._html import tex_html
from .._notation import plain
from .._problem import Problem, headed

# A band's ends are kept to this many decimals more than the question asks for.
_SPARE_PLACES = 4
# Neither platform takes a style sheet, and an unstyled table's cells run together.
_TABLE = '<table border="1" cellpadding="6" style="border-collapse:collapse">'
_BLOCK = '<div style="overflow-x:auto;margin:1em 0;padding:2px 0">{}</div>'


def formatted(markdown: str) -> str:
    page = re.sub(
        "(?s)<table>(.*?</table>)",
        _BLOCK.format(_TABLE + r"\1"),
        tex_html(markdown),
    )
    # Canvas loads MathJax for \( but not for \[.
    return re.sub(
        r'(?s)<div class="math">\\\[(.*?)\\\]</div>',
        _BLOCK.format(r"\\(\\displaystyle \1\\)"),
        page,
    )


def paragraph(text: str) -> str:
    return f"<p>{html.escape(text, quote=False)}</p>"


def name(problem: Problem) -> str:
    """It tells a teacher how to make the problem again."""
    return f"{problem.title} ({problem.topic}, seed {problem.seed})"


def asked(part: Part) -> str:
    """A part's question, and exactly what to type: the platforms read few spellings."""
    aside = " Note your reasons on paper, to compare with the model answer."
    question = formatted(headed(part, part.question.replace(SAY_WHY, aside)))
    if part.number is None or part.options:
        return question
    how = "with no units or thousands separators"
    if part.number.unit == "%":
        sample = f"{12.3456789:.{part.number.places}f}"
        how = f"without the % sign: for {sample}%, type {sample}"
    if part.number.places:
        how = f"with a decimal point (not a comma) and {how}"
    return question + paragraph(f"Type the number alone, {how}.")


def explained(problem: Problem) -> str:
    """The advice refers to the hint, which a platform may show nowhere else."""
    return formatted(
        f"**Hint**\n\n{problem.hint}\n\n**Solution**\n\n{problem.solution}"
    )


def typed(number: Number, value: float) -> Fraction:
    """A value as a student types it: 4.2 for 4.2%."""
    return Fraction(repr(value)) * (100 if number.unit == "%" else 1)


def centred(number: Number, band: Band) -> tuple[Fraction, Fraction]:
    """A band as both platforms hold it: its middle, and the distance to its ends."""
    # Rounded inwards, the ends hold just the same answers of that many decimals.
    step = Fraction(1, 10 ** (number.places + _SPARE_PLACES))
    low = math.ceil(typed(number, band.low) / step) * step
    high = math.floor(typed(number, band.high) / step) * step
    return (low + high) / 2, (high - low) / 2


def printed(number: Number) -> tuple[Fraction, Fraction]:
    """The answer as the key prints it, and how far either side of that is right."""
    middle, reach = centred(number, number.accepted)
    shown = rounded(typed(number, number.answer), number.places)
    return shown, min(reach - abs(shown - middle), Fraction(1, 2 * 10**number.places))


def digits(value: Fraction, places: int = 15) -> str:
    text = plain(value, places).replace(",", "").replace("−", "-")
    return text.rstrip("0").rstrip(".") if places else text


def add(
    parent: ET.Element, path: str, text: object = None, /, **attributes: str
) -> ET.Element:
    """Append nested elements, "a/b/c". The last takes the text and is returned."""
    for tag in path.split("/"):
        parent = ET.SubElement(parent, tag)
    parent.text = None if text is None else str(text)
    parent.attrib.update(attributes)
    return parent


def document(root: ET.Element) -> bytes:
    ET.indent(root)
    return ET.tostring(root, encoding="UTF-8", xml_declaration=True)
