"""Numbers and equations in the TeX of questions and solutions."""

from collections.abc import Iterable

from ._exact import Exact, rounded
from ._notation import digits


def tex(x: Exact, places: int | None = None) -> str:
    """A number for a formula."""
    return digits(x, places).replace(",", "{,}")


def term(x: Exact, places: int | None = None) -> str:
    """A number that follows an operator or takes a power: in brackets if negative."""
    return f"({tex(x, places)})" if x < 0 else tex(x, places)


def added(values: Iterable[Exact], places: int | None = None) -> str:
    return " + ".join(tex(value, places) for value in values).replace("+ -", "- ")


def products(weights: Iterable[Exact], values: Iterable[Exact]) -> str:
    """A weighted sum written out, such as -2(31) + 5(40)."""
    pairs = zip(weights, values, strict=True)
    return " + ".join(f"{tex(w)}({tex(v)})" for w, v in pairs).replace("+ -", "- ")


def frac(top: str | Exact, bottom: str | Exact) -> str:
    above, below = (x if isinstance(x, str) else tex(x) for x in (top, bottom))
    return rf"\frac{{{above}}}{{{below}}}"


def raised(base: str, exponent: str) -> str:
    return f"{base}^{{{exponent}}}"


def root(inside: str) -> str:
    return rf"\sqrt{{{inside}}}"


def words(text: str) -> str:
    return rf"\text{{{text}}}"


def equals(value: Exact, places: int = 4) -> str:
    """The end of a calculation: "= 2.5" if that is exact, otherwise "≈ 2.6667"."""
    if rounded(value, places) == value:
        return f"= {tex(value)}"
    return rf"\approx {tex(value, places)}"


def display(formula: str) -> str:
    return f"$$\n{formula}\n$$"


def equation(*sides: str, value: Exact, places: int = 4) -> str:
    """A displayed calculation that ends in its value."""
    return display(f"{' = '.join(sides)} {equals(value, places)}")
