"""The weighted median, worked as a table. Cook's line and LAD both come down to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any

from .._exact import Exact, mean, rounded
from .._notation import plain, rows


@dataclass(frozen=True)
class Ranking:
    """Values from least to greatest, with their weights."""

    values: Sequence[Fraction]
    weights: Sequence[Exact]

    @classmethod
    def of(cls, values: Sequence[Fraction], weights: Sequence[Exact]) -> "Ranking":
        pairs = sorted(zip(values, weights, strict=True))
        return cls([value for value, _ in pairs], [weight for _, weight in pairs])

    @classmethod
    def of_slopes(cls, x: Sequence[int], y: Sequence[int]) -> "Ranking":
        """Cook's: from the mean point to each other, weighted by distance."""
        points = [(at, cost - mean(y)) for at, cost in zip(x, y, strict=True) if at]
        return cls.of([rise / at for at, rise in points], [abs(at) for at, _ in points])

    @property
    def totals(self) -> list[Exact]:
        return list(accumulate(self.weights))

    @property
    def half(self) -> Fraction:
        return Fraction(self.totals[-1], 2)

    @property
    def rank(self) -> int:
        """Where the running total first reaches half, counting from 0."""
        half = self.half
        return next(i for i, total in enumerate(self.totals) if total >= half)

    @property
    def tied(self) -> bool:
        return self.totals[self.rank] == self.half

    @property
    def median(self) -> Fraction:
        return (self.values[self.rank] + self.values[self.rank + self.tied]) / 2

    def passing(self, mark: Any) -> Any:
        """The first value whose running total passes the mark, as a formula."""
        rises = zip(pairwise(self.values), self.totals, strict=False)
        return self.values[0] + sum((b - a) * (mark >= z) for (a, b), z in rises)

    def is_clear(self) -> bool:
        """Whether two decimals are enough to put the values in order."""
        return len({rounded(value, 2) for value in self.values}) == len(self.values)

    def table(self, value: str, weight: str, running: str = "Running total") -> str:
        return rows(
            {
                "Rank": range(1, len(self.values) + 1),
                value: [plain(rounded(v, 3)) for v in self.values],
                weight: [plain(rounded(w, 3)) for w in self.weights],
                running: [plain(rounded(t, 3)) for t in self.totals],
            }
        )
