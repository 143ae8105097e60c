"""What a page needs to read and mark typed answers as `check` does."""

import re
from importlib import resources
from typing import Any

from ._marking import FLOAT_ALLOWANCE, MESSAGES
from ._typed import RULES, UNITS


def web_file(name: str) -> str:
    return (resources.files(__package__) / "web" / name).read_text(encoding="utf-8")


def marking_rules() -> dict[str, Any]:
    """What `web/marking.js` expects to find in `trendlibDrill.course`."""
    typed = RULES | {"units": UNITS, "answer": RULES["answer"].replace("(?P<", "(?<")}
    for key in "beforeNormalising", "respellings":
        typed[key] = [(a, re.sub(r"\\([1-9])", r"$0\1", b)) for a, b in RULES[key]]
    return {"messages": MESSAGES, "floatAllowance": FLOAT_ALLOWANCE, "typed": typed}
