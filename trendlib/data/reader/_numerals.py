"""Read the number in one cell."""

import math
import re

import numpy as np

from ..._times import LONGEST_CELL, PLAIN

_MARKERS = (
    "na n/a n.a. n.a n/d nd n.d. #n/a #na #nv <na> (na) nan null none nat \\n missing "
    "unknown k.a. tbd x (x) [x] (d) (s) [c] [z] ? * ** : / . .. ... .... … - -- --- "
    "– — −"
)
MISSING = {"", "not available", "no data", *_MARKERS.split()}
PLAIN_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}", re.A)
LOOKALIKES = str.maketrans(
    {code + 0xFEE0: code for code in range(0x21, 0x7F)}
    | {ord(dash): ord("-") for dash in "−–‒‐‑"}
    | {ord(space): ord(" ") for space in "\xa0\u202f\u2009\u2007\u3000"}
    | {ord("’"): ord("'"), ord("￥"): ord("¥")}
)
CURRENCY = re.compile(
    r"(?:US|AU?|CA?|NZ|HK|R|S)?\$|[€£¥₹₩₽₺₪₫₱₦฿¢円元]|zł|Kč|kr\.?|Fr\.|Rs\.?|Ft"
    r"|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|INR|SEK|NOK|DKK|PLN|CZK|ZAR|BRL|MXN"
)
# Agencies mark a value as provisional, estimated and so on. 5 k and 5 bn are no flags.
FLAG = re.compile(r"(\*+|[†‡]|(?i:[(\[][preb][)\]]| [pre])| (?!bn)[b-fnprsuz]{1,3})$")
SIGNED = re.compile(
    r"([-+(]?) *([\d.,](?:[\d.,' ]*[\d.,])?)(e[-+]?\d{1,3})? *([-)]?)", re.I | re.A
)


def _grammar(point: str, group: str) -> re.Pattern[str]:
    western = rf"[1-9]\d{{0,2}}(?P<mark>[{group}' ])\d{{3}}(?:(?P=mark)\d{{3}})*"
    indian = rf"[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(rf"(\d+|{western}|{indian})(?:[{point}]\d+)?|[{point}]\d+")


GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}
NUMERAL = np.dtype([(".", float), (",", float), ("unit", "U3")])
NO_NUMBER = (np.nan, np.nan, "")


class StoredNumber(str):
    """A workbook's own number, whose point is a decimal point beyond doubt."""

    __slots__ = ()


def parse_numbers(texts: np.ndarray, plain: np.ndarray) -> np.ndarray:
    """The fields of `parse_number` for each text, with plain numbers done at once."""
    numerals = np.zeros(len(texts), NUMERAL)
    others = (parse_number(text) or NO_NUMBER for text in texts[~plain])
    numerals[~plain] = np.fromiter(others, NUMERAL)
    numerals["."][plain] = numerals[","][plain] = texts[plain].astype(float)
    pointed = plain & np.fromiter((type(t) is str and "." in t for t in texts), bool)
    grouped = np.fromiter(map(PLAIN_THOUSANDS.fullmatch, texts[pointed]), bool)
    thousands = np.round(1000 * numerals["."][pointed])
    numerals[","][pointed] = np.where(grouped, thousands, np.nan)
    return numerals


def parse_number(text: str) -> tuple[float, float, str] | None:
    """Its value under each decimal mark, or NaN, and its currency sign or %."""
    if len(text) > LONGEST_CELL:
        return None
    if isinstance(text, StoredNumber):
        return float(text), float(text), ""
    text = FLAG.sub("", text.translate(LOOKALIKES).removeprefix("'"))
    units = CURRENCY.findall(text) + ["%"] * text.count("%")
    if len(units) > 1:
        return None
    unit = units[0] if units else ""
    if unit:
        before, _, after = text.partition(unit)
        if re.search(r"\d", before) and re.search(r"\d", after):
            return None
        text = before + after
        if text.strip() == "-" and unit != "%":  # zero in the accounting format
            return 0.0, 0.0, unit
    signed = SIGNED.fullmatch(text.strip())
    if not signed or signed[1] + signed[4] not in ("", "+", "-", "()"):
        return None
    sign = "-" if signed[1] + signed[4] in ("-", "()") else ""
    # Moving the exponent makes 5.2% the float 0.052; dividing by 100 would not.
    exponent = int((signed[3] or "e0")[1:]) - 2 * (unit == "%")
    values = [np.nan, np.nan]
    for k, (mark, grammar) in enumerate(GRAMMARS.items()):
        if grammar.fullmatch(signed[2]):
            digits = re.sub(rf"[^\d{mark}]", "", signed[2]).replace(",", ".")
            values[k] = float(f"{sign}{digits}e{exponent}")
    return None if all(map(math.isnan, values)) else (values[0], values[1], unit)


def is_number(text: str) -> bool:
    return bool(text and (PLAIN.fullmatch(text) or parse_number(text)))


def is_missing(text: str) -> bool:
    flagged = text.startswith(": ") and FLAG.sub("", text) == ":"
    return flagged or text.casefold() in MISSING


def resembles_number(text: str) -> bool:
    """A number, or a botched one such as 1O5 or 1.2k, rather than words."""
    if len(text) > LONGEST_CELL:
        return False
    if PLAIN.fullmatch(text) or re.fullmatch(r"\d[\d.,Oo]*", text):  # O for zero
        return True
    digits = sum(map(str.isdigit, text))
    return digits > 0 and (sum(map(str.isalpha, text)) <= digits or is_number(text))
