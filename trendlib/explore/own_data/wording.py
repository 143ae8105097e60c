"""The library's advice, reworded from keywords to the workbench's controls."""

import re
from typing import Any

from .axes import shortened

MEANINGS: dict[str, dict[Any, str]] = {
    "frequency": {"Y": "Yearly", "Q": "Quarterly", "M": "Monthly", "D": "Dates"},
    "dayfirst": {True: "Day first", False: "Month first"},
    "decimal": {".": "Point: 1,234.5", ",": "Comma: 1.234,5"},
    "delimiter": {",": "Commas separate the cells", "none": "There is one column"},
    "time": {"none": "None: count the rows as 1, 2, 3"},
    "missing": {"none": "None: every number is a real value"},
}
_VALUE = r"""("[^"]*"|'[^']*'|\{.*?\}|\(.*?\)|True|False)"""
_REWORDINGS: dict[str, Any] = {
    " by loglinear with": " the logarithms with",
    "with seasonal=True": "with “Seasonal” ticked",
    "leave out seasonal=True": "untick “Seasonal”",
    r'shifts=\["?(.*?)"?\]': r"\1 in “Shifts at”",
    "fit by LAD or give it a weight of 0": "read LAD's row or type it in “Leave out”",
    " with a positive weight": "",
    "Give more points a weight": "Leave fewer out",
    "Points of weight 0": "Points left out",
    r"weights \((\d+) of them 0\)": r"\1 left out",
    "loglinear trend and": "least squares and",
    "pass encoding": "save the file as CSV UTF-8",
    rf", as in \w+={_VALUE}| \(missing=.*? the same\)| \(see this error's .*?\)": "",
    rf"\b(\w+)={_VALUE}": lambda found: f"“{label(found[1], _choice(found[2]))}”",
    r"\bPass (?=“)": "Choose ",
    r"\bpass (dayfirst|decimal)": r"use the \1 menu",
}


def _choice(code: str) -> Any:
    return {"True": True, "False": False}.get(code, code.strip("\"'"))


def label(option: str, choice: Any) -> str:
    """How a menu shows one value of a keyword of the reader."""
    if isinstance(choice, dict):
        choice = ", ".join(str(v) or "(empty)" for v in choice.values())
    return MEANINGS.get(option, {}).get(choice) or shortened(str(choice), 90)


def for_controls(text: str) -> str:
    for pattern, wording in _REWORDINGS.items():
        text = re.sub(pattern, wording, text)
    return text
