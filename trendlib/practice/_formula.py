"""Arithmetic on earlier answers, kept as data so that a browser can do it too."""

import inspect
import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

# A number, the label of a part, or an operator with its two operands.
Formula = float | str | tuple[str, "Formula", "Formula"]

_OPERATORS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    ">=": operator.ge,
}


def _formula(operand: Any) -> Formula:
    return operand.formula if isinstance(operand, _Symbol) else float(operand)


def _both_ways(sign: str) -> tuple[Any, Any]:
    return (
        lambda self, other: _Symbol((sign, self.formula, _formula(other))),
        lambda self, other: _Symbol((sign, _formula(other), self.formula)),
    )


class _Symbol:
    """Stands for an answer, and notes the arithmetic that is done to it."""

    def __init__(self, formula: Formula) -> None:
        self.formula = formula

    def __neg__(self) -> "_Symbol":
        return _Symbol(("-", 0.0, self.formula))

    __add__, __radd__ = _both_ways("+")
    __sub__, __rsub__ = _both_ways("-")
    __mul__, __rmul__ = _both_ways("*")
    __truediv__, __rtruediv__ = _both_ways("/")
    __pow__, __rpow__ = _both_ways("**")
    __ge__, __le__ = _both_ways(">=")


def traced(function: Callable[..., Any]) -> Formula:
    """The arithmetic of a function whose arguments are named after parts."""
    return _formula(function(*map(_Symbol, inspect.signature(function).parameters)))


def labels_in(formula: Formula) -> list[str]:
    if isinstance(formula, tuple):
        return sorted({*labels_in(formula[1]), *labels_in(formula[2])})
    return [formula] if isinstance(formula, str) else []


def evaluate(formula: Formula, answers: Mapping[str, float]) -> float:
    """NaN where the answers make the arithmetic impossible."""
    if not isinstance(formula, tuple):
        return answers[formula] if isinstance(formula, str) else formula
    sign, left, right = formula
    try:
        return _OPERATORS[sign](evaluate(left, answers), evaluate(right, answers))
    except (ArithmeticError, ValueError):
        return math.nan
