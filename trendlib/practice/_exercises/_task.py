"""A function that the student writes: its reference, its inputs and its slips."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Function = Callable[..., Any]
Draw = Callable[[np.random.Generator, int], Sequence[Any]]

_CASES_PER_SIZE = 4


@dataclass(frozen=True)
class Between:
    """A tie: every number from `low` to `high` is right."""

    low: float
    high: float


@dataclass(frozen=True)
class Task:
    """`slips` gives, for each piece of advice, a wrong function that needs it."""

    reference: Function
    draw: Draw
    sizes: Iterable[int]
    edges: Sequence[Sequence[Any]]
    slips: Mapping[str, Function]

    def cases(self) -> list[list[Any]]:
        """Fresh lists of arguments, the same each time, and the smallest first."""
        rng = np.random.default_rng(0)
        drawn = [self.draw(rng, n) for n in self.sizes for _ in range(_CASES_PER_SIZE)]
        cases = [
            [np.array(a, float) if np.ndim(a) else np.array(a).item() for a in case]
            for case in [*self.edges, *drawn]
        ]
        return sorted(cases, key=lambda case: sum(map(np.size, case)))


def task(
    draw: Draw,
    *,
    sizes: Iterable[int],
    edges: Sequence[Sequence[Any]],
    slips: Mapping[str, Function],
) -> Callable[[Function], Task]:
    """Make a reference function a task. `draw(rng, n)` gives arguments of size n."""
    return lambda reference: Task(reference, draw, sizes, edges, slips)
