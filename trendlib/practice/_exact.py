"""Arithmetic that gives the same digits everywhere, which the C library's does not."""

import decimal
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

Exact = Fraction | int

# The decimal standard requires ln, exp and sqrt to be correctly rounded.
_CONTEXT = decimal.Context(
    prec=20, rounding=decimal.ROUND_HALF_EVEN, Emin=-999, Emax=999, traps=[]
)


def _decimal(x: Exact) -> decimal.Decimal:
    return _CONTEXT.divide(x.numerator, x.denominator)


def ln(x: Exact) -> Fraction:
    return Fraction(_CONTEXT.ln(_decimal(x)))


def exp(x: Exact) -> Fraction:
    return Fraction(_CONTEXT.exp(_decimal(x)))


def sqrt(x: Exact) -> Fraction:
    return Fraction(_CONTEXT.sqrt(_decimal(x)))


def power(base: Exact, exponent: Exact) -> Fraction:
    if exponent.denominator == 1:
        return Fraction(base) ** exponent.numerator
    return exp(exponent * ln(base))


def last_places(x: Exact, places: int) -> int:
    """x in units of its last decimal place. A half goes away from zero."""
    top, bottom = x.numerator, x.denominator
    size = (2 * abs(top) * 10**places + bottom) // (2 * bottom)
    return size if top >= 0 else -size


def rounded(x: Exact, places: int) -> Fraction:
    return Fraction(last_places(x, places), 10**places)


def total(values: Iterable[Exact]) -> Fraction:
    return Fraction(sum(values))


def mean(values: Iterable[Exact]) -> Fraction:
    listed = list(values)
    return total(listed) / len(listed)


def median(values: Iterable[Exact]) -> Fraction:
    ordered = sorted(values)
    return mean([ordered[(len(ordered) - 1) // 2], ordered[len(ordered) // 2]])


def differences(values: Sequence[int], order: int = 1) -> list[int]:
    for _ in range(order):
        values = [after - before for before, after in pairwise(values)]
    return list(values)


def dot(weights: Iterable[Exact], values: Iterable[Exact]) -> Fraction:
    return total(w * v for w, v in zip(weights, values, strict=True))
