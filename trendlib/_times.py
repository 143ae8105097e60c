"""Read a time as people write it, in a cell of a file or as an argument.

General date parsers fill in what a text leaves out and guess the order of its
parts. Here a text either fits a known form or is no time, and doubts are recorded.
"""

import datetime as dt
import re
import unicodedata
from collections import Counter
from contextlib import suppress
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

LONGEST_CELL = 64  # longer ones are prose, which no pattern needs to see
FORMS = "2021, 2021Q3, 2021-07 or 2021-07-31"
MONTH_NAMES = (
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz maerz mrz mars marzo marco maart mrt marts",
    "april avril abril aprile",
    "may mai mayo maggio maio mei maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus augusti",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro desember",
)
_STARTS = {
    (name[:length], month)
    for month, names in enumerate(MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
_MEANINGS = Counter(start for start, _ in _STARTS)
MONTHS = {start: month for start, month in _STARTS if _MEANINGS[start] == 1}

PLAIN = re.compile(r"-?\d{1,30}+(?:\.\d{1,30}+)?", re.A)
NUMERIC_DATE = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.]([12]\d{3})", re.A)
UNPADDED = re.compile(r"\d+[-/:_][1-4]|[1-4][-/]\d+")  # 2024-1 may be a quarter
SUPERSCRIPTS = re.compile("[⁰¹²³⁴-⁹ᵃ-ᶻ⁽⁾]+")
FLAG = re.compile(
    r"\s*([*†‡]+|\[[\w .]+\]|\(([a-z .]+|\d)\)|(?<=\d) ?(p|r|e|f|est\.?|prov\.?))$"
)
CLOCK = re.compile(
    r"[ t](\d\d?:\d\d)(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(z|utc|gmt|[+-]\d\d:?\d\d)?$"
)
WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
ORDINAL = re.compile(r"(?<=\d)(st|nd|rd|th|er|e|o)\b| (of|de)(?= )")
TOKEN = re.compile(r"[0-9]+|[^\W\d_]+|[^-–/.,:'’_ ]")
UNITS = {"Q": "q qtr quarter quartal t trimestre k kwartaal", "M": "m mm month"}
UNITS |= {"H": "h s half", "F": "fy cy ay py uy year"}
UNIT_WORDS = {word: unit for unit, words in UNITS.items() for word in words.split()}
PARTS_IN_YEAR = {"H": 2, "Q": 4, "M": 12}
DATE_SHAPES = {"ynn": (0, 1, 2), "ybn": (0, 1, 2), "bny": (2, 0, 1), "bnn": (2, 0, 1)}
DATE_SHAPES |= {"nby": (2, 1, 0), "nbn": (2, 1, 0)}  # where year, month and day stand
ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
WHOLE_YEAR = {"m13", "q05", "s03", "a01", "annual", "year", "annual average"}


class Doubt(IntEnum):
    DAY_OR_MONTH = 1  # 01/02/2021: `part` is 1 and `day` is 2
    DAY_OR_YEAR = 2  # Jan-21
    MONTH_OR_SPLIT_YEAR = 3  # 2011-12
    MONTH_OR_QUARTER = 4  # 2021 and 3 under no telling heading
    TIME_ZONE = 5  # 2020-12-31T23:00Z, which is 2021 in Paris


class Stamp(NamedTuple):
    """A time as one cell gives it, before its neighbours have settled any doubt.

    The kinds are Y, H, Q, M and D for years, half-years, quarters, months and days,
    A for a year's summary among its months, and N for a plain number, which is kept
    in `year`. A year below 100 was written with two digits.
    """

    kind: str
    year: Any
    part: int = 1
    day: int = 1
    doubt: int = 0


def folded(text: str) -> str:
    """Lower case, without accents, and with single spaces."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(c for c in letters if not unicodedata.combining(c))
    return " ".join(text.casefold().split())


def _plain(text: str) -> str:
    if not text.isascii():
        text = re.sub("[年月日]", "-", SUPERSCRIPTS.sub("", text)).rstrip("-")
    return FLAG.sub("", folded(text)).lstrip("'")


def _shape(text: str) -> tuple[str, list[int]]:
    """A letter for each token, and the numbers: Q3 2021 is ("Qny", [3, 2021])."""
    shape, numbers = "", []
    for token in TOKEN.findall(ORDINAL.sub("", text)):
        if token.isascii() and token.isdigit():
            is_year = len(token) == 4 and token[0] in "12"
            shape += "y" if is_year else "n" if len(token) <= 2 else "?"
            numbers.append(int(token))
        elif token in MONTHS:
            shape += "b"
            numbers.append(MONTHS[token])
        else:
            shape += UNIT_WORDS.get(token, "?")
    return shape, numbers


def _day(year: int, month: int, day: int, doubt: int = 0) -> Stamp | None:
    with suppress(ValueError):
        dt.date(year if year >= 100 else 2000 + year, month, day)
        return Stamp("D", year, month, day, doubt)
    return None


def _period(kind: str, year: int, part: int, doubt: int = 0) -> Stamp | None:
    known = 0 < part <= PARTS_IN_YEAR[kind]
    return Stamp(kind, year, part, 1, doubt) if known else None


@lru_cache(maxsize=4096)
def parse_time(text: str) -> Stamp | None:
    if date := NUMERIC_DATE.fullmatch(text):
        return _date("nny", [*map(int, date.groups())], 0)
    if short := re.fullmatch(r"['’‘](\d\d)", text, re.A):
        return Stamp("Y", int(short[1]))
    if not 3 <= len(text) <= LONGEST_CELL:
        return None
    text = text if PLAIN.fullmatch(text) else WEEKDAY.sub("", _plain(text))
    if year := re.fullmatch(r"([12]\d{3})([.,]0*|:)?", text, re.A):
        return Stamp("Y", int(year[1]))
    if re.fullmatch(r"[-+.]?[\d ]*([.,]\d*)?|[\d.]*,\d+|[\d,]*\.\d+", text):
        month = re.fullmatch(r"(\d\d)\.([12]\d{3})", text)
        return _period("M", int(month[2]), int(month[1])) if month else None
    clock = CLOCK.search(text)
    zoned = bool(clock and clock[2] and clock[1] not in ("00:00", "23:59"))
    shape, numbers = _shape(text := text[: clock.start()] if clock else text)
    if len(numbers) == 3:
        return _date(shape, numbers, Doubt.TIME_ZONE if zoned else 0)
    if len(numbers) == 2:
        return _year_and_part(shape, numbers, text)
    return Stamp("Y", numbers[0]) if shape in ("Fy", "Fn") else None


def _date(shape: str, numbers: list[int], doubt: int) -> Stamp | None:
    a, b, c = numbers
    if shape == "bby" and b % 3 == 0 and a == b - 2:
        return Stamp("Q", c, b // 3)
    if shape in DATE_SHAPES:
        year, month, day = (numbers[k] for k in DATE_SHAPES[shape])
        return _day(year, month, day, doubt)
    if shape in ("nny", "nnn") and (_day(c, a, b) or _day(c, b, a)):
        return Stamp("D", c, a, b, Doubt.DAY_OR_MONTH)
    return None


def _year_and_part(shape: str, numbers: list[int], text: str) -> Stamp | None:
    a, b = numbers
    follows = b == (a + 1 if shape[-1] == "y" else (a + 1) % 100)
    if shape in ("yy", "Fyy", "yn", "Fyn") and follows and text[-2:].isdigit():
        return Stamp("Y", a, 1, 1, Doubt.MONTH_OR_SPLIT_YEAR)
    if shape in ("yn", "yb"):
        return _period("M", a, b)
    if shape in ("ny", "by"):
        return _period("M", b, a)
    if shape == "nb" and re.match(r"\d\d", text):
        return _period("M", a, b, Doubt.DAY_OR_YEAR)
    if re.fullmatch(r"(\d\d?/|\D+)\d\d", text) and shape in ("nn", "bn"):
        return _period("M", b, a, Doubt.DAY_OR_YEAR)
    shape = shape.replace("F", "")
    kind = next((kind for kind in PARTS_IN_YEAR if kind in shape), "")
    form = shape.replace(kind, "_") if kind else ""
    if form in ("y_n", "yn_") or (form == "n_n" and re.match(r"([a-z]y ?)?\d\d", text)):
        return Stamp("A", a) if (kind, b) == ("M", 13) else _period(kind, a, b)
    if form in ("_ny", "n_y") or (form in ("_nn", "n_n") and text[-2:].isdigit()):
        return _period(kind, b, a)
    return None


@lru_cache(maxsize=4096)
def parse_part(text: str) -> tuple[str, int] | None:
    """A part of a year that names no year: March is ("M", 3) and Q2 is ("Q", 2)."""
    if not text or len(text) > LONGEST_CELL or PLAIN.fullmatch(text):
        return None
    text = _plain(text)
    if text in WHOLE_YEAR:
        return "A", 1
    if text in ROMAN:
        return "Q", ROMAN[text]
    shape, numbers = _shape(text)
    if shape == "b" or (shape in ("nb", "bn") and numbers[0] == numbers[1]):
        return "M", numbers[0]
    if shape == "bb" and numbers[1] % 3 == 0 and numbers[0] == numbers[1] - 2:
        return "Q", numbers[1] // 3
    kind = shape.replace("n", "", 1)
    if len(shape) == 2 and kind in PARTS_IN_YEAR and _period(kind, 0, numbers[0]):
        return kind, numbers[0]
    return None


def standard_time(text: str, *, near: int = 2000, quarterly: bool = False) -> str:
    """One time in standard spelling: "Q1 22" is "2022Q1". Refuses what is in doubt.

    A two-digit year falls within 50 years of `near`. Among `quarterly` times,
    2024-3 is in doubt; elsewhere it is March.
    """
    text = text.strip()
    if re.match(r"\d{4}-\d\d-\d\d[ T/]\d", text):  # with its hour, or a week
        return text
    stamp = parse_time(re.sub(r"^(\d{4})(\d\d)(\d\d)?$", r"\1-\2-\3", text))
    if stamp is None or stamp.kind in "HA":
        raise ValueError(f'"{text}" is not a time. Write it like {FORMS}.')
    kind, year, part, day, doubt = stamp
    ways = [(part, day)]
    if doubt == Doubt.DAY_OR_MONTH:
        ways = sorted({way for way in ((part, day), (day, part)) if _day(year, *way)})
    year_first = re.fullmatch(r"\d\d-\d\d-\d\d", text) and _day(part, day, year)
    if len(ways) > 1 or year_first:
        raise ValueError(f'"{text}" can be read two ways. Write it like 2021-03-31.')
    if year < 100:
        year = near - 50 + (year - near + 50) % 100
    if kind == "Y" and re.fullmatch(r"\d{4}.?(0[1-9]|1[012])", text):  # 2011-12
        kind, ways = "M", [(int(text[-2:]), 1)]
    if quarterly and UNPADDED.fullmatch(text):
        raise ValueError(f'"{text}" can be a quarter or a month. Write {FORMS}.')
    clock = CLOCK.search(folded(text))
    date = "{}-{:02}-{:02}".format(year, *ways[0]) + (clock[0].upper() if clock else "")
    return {"Y": str(year), "Q": f"{year}Q{part}", "M": date[:7], "D": date}[kind]
