"""Read a number as people type it. The text is matched, never evaluated."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from importlib import resources
from numbers import Real

_FILE = resources.files(__package__) / "web" / "spellings.toml"
RULES = tomllib.loads(_FILE.read_text(encoding="utf-8"))
for _rule in RULES["respellings"]:
    _rule[0] = re.sub("@([a-z]+)", lambda name: RULES["words"][name[1]], _rule[0])
UNITS = {
    name + ending: (kind, divisor)
    for kind, divisor, names in RULES["units"]
    for name in names
    for ending in ("", "s")
}


@dataclass(frozen=True)
class Reading:
    """One meaning of what was typed: "15 months" is 1.25 years, with the figure 15."""

    value: Fraction
    figure: Fraction
    kind: str = ""


def readings(typed: object) -> list[Reading]:
    """Every meaning of an answer: none if it is no number, two for "1,250"."""
    if isinstance(typed, bool) or not isinstance(typed, str | Real | Decimal):
        return []
    if isinstance(typed, int | Fraction):
        return [Reading(Fraction(typed), Fraction(typed))]
    text = _respelt(str(typed), RULES["beforeNormalising"])
    if len(text) > RULES["longest"]:
        return []
    text = unicodedata.normalize("NFKC", text).lower()
    match = re.fullmatch(RULES["answer"], _respelt(text, RULES["respellings"]))
    if not match or (match["unit"] and match["unit"] not in UNITS):
        return []
    falls, rises = (re.search(RULES["words"][way], text) for way in ("falls", "rises"))
    sign = match["sign"] + match["late_sign"]
    if len(sign) > 1 or (falls and (sign == "+" or rises)):
        return []
    currency, size = match["currency"] or "", RULES["sizes"].get(match["size"], 1)
    kind, divisor = UNITS.get(match["unit"], ("dollars" if currency else "", 1))
    scale = Fraction(10) ** int(match["exponent"] or 0)
    scale *= -1 if falls or sign == "-" else 1
    figures = [value * scale for value in _values(match["number"].strip())]
    figures = figures[:1] if currency.endswith(("$", "usd")) else figures
    return [Reading(figure * size / divisor, figure, kind) for figure in figures]


def _respelt(text: str, rules: list[list[str]]) -> str:
    for pattern, replacement in rules:
        text = re.sub(pattern, replacement, text)
    return text


def _values(number: str) -> list[Fraction]:
    match = re.fullmatch(RULES["fraction"], number)
    if not match:
        return _decimals(number)
    whole, tops, bottoms = int(match[1] or 0), _decimals(match[2]), _decimals(match[3])
    return [whole + top / bottom for top in tops for bottom in bottoms if bottom]


def _decimals(number: str) -> list[Fraction]:
    found = []
    for pattern in RULES["decimals"]:
        match = re.fullmatch(pattern, number)
        if match and (match[1] or match[2]):
            whole = re.sub("[^0-9]", "", match[1])
            found.append(Fraction(f"0{whole}.{match[2] or ''}0"))
    # The questions are written with decimal points, so 1.250 is never 1,250.
    return found if "," in number else found[:1]
