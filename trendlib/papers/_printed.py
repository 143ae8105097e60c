"""Pair what a paper prints, kept in NAME.toml, with its recomputation.

Each table under ``checks`` holds the fields of a `Check`, but for ``computed``. The
figures of ``printed`` are separated by spaces.
"""

import tomllib
from collections.abc import Mapping
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._checks import Check, tabulate


class AsPrinted(NamedTuple):
    """What a formula gives as it stands in the paper, and what it should give.

    The first fills the braces in the check's ``printed`` or ``note``.
    """

    gives: Any
    computed: Any


class Paper:
    def __init__(self, name: str) -> None:
        file = files(__package__) / f"{name}.toml"
        self.tables = tomllib.loads(file.read_text(encoding="utf-8"))

    def figures(self, key: str) -> list[str]:
        return self.tables["checks"][key]["printed"].split()

    def beside(self, found: Mapping[str, Any]) -> pd.DataFrame:
        """The table of the checks that `found` names, in its order."""
        return tabulate(*(self._check(key, value) for key, value in found.items()))

    def _check(self, key: str, value: Any) -> Check:
        gives, computed = value if isinstance(value, AsPrinted) else ((), value)
        row = {"note": ""} | self.tables["checks"][key]
        figures = row["printed"].format(*np.ravel(gives)).split()
        row["printed"] = figures if len(figures) > 1 else figures[0]
        row["note"] = row["note"].format(*np.ravel(gives))
        return Check(**row, computed=computed)
