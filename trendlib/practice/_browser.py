"""What a page needs to read and mark typed answers as `check` does."""

import re
from importlib import resources
from typing import Any

from . import _marking, _typed


def web_file(name: str) -> str:
    return (resources.files(__package__) / "web" / name).read_text(encoding="utf-8")


def _for_javascript(rules: tuple[tuple[str, str], ...]) -> list[tuple[str, str]]:
    return [(old, re.sub(r"\\([1-9])", r"$0\1", new)) for old, new in rules]


def marking_rules() -> dict[str, Any]:
    """What `web/marking.js` expects to find in `trendlibDrill.course`."""
    return {
        "messages": _marking.MESSAGES,
        "floatAllowance": _marking.FLOAT_ALLOWANCE,
        "typed": {
            "longest": _typed.LONGEST,
            "beforeNormalising": _for_javascript(_typed.BEFORE_NORMALISING),
            "respellings": _for_javascript(_typed.RESPELLINGS),
            "units": _typed.UNITS,
            "sizes": _typed.SIZES,
            "directions": [_typed.FALLS, _typed.RISES],
            "answer": _typed.ANSWER.replace("(?P<", "(?<"),
            "fraction": _typed.FRACTION,
            "decimals": _typed.DECIMALS,
        },
    }
