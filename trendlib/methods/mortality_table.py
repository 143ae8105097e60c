"""Deaths by age, paired with their exposure or with the deaths expected."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._containers import is_pandas, pd, warn
from .._inputs import Observations, at_position, numbers
from .mortality_ages import ages_in, by_age, by_row, column, warn_of_false_ages

LEAST_EXPECTED = 5


@dataclass(frozen=True)
class DeathsByAge:
    """Checked counts, youngest first.

    Attributes:
        base: The exposure or the expected deaths.
        ages: None if the labels are not numbers, such as "60-64".
        index: None unless a Series or the ages were given.
    """

    deaths: np.ndarray
    base: np.ndarray
    ages: Observations | None
    index: Any
    standard: np.ndarray | None


def deaths_by_age(
    deaths: Any,
    base: Any,
    name: str,
    ages: Any = None,
    standard: Any = None,
    *,
    age_matters: bool = False,
) -> DeathsByAge:
    """Pair `deaths` with `base`, which messages call `name`. Lists start at age 0.

    Set `age_matters` if the result depends on the ages, and not only on their order.
    """
    deaths, base = column(deaths, "deaths"), column(base, name)
    given = {"deaths": deaths}
    if ages is None:
        given[name] = by_row(base, deaths, name)
        series = [values for values in given.values() if is_pandas(values, "Series")]
        # A Series that merely counts its rows yields to one that has ages.
        series.sort(key=_counts_rows)
        index = series[0].index.infer_objects() if series else None
        if series and series[0] is not deaths and series[0].attrs.get("reordered"):
            warn(
                f"{name} was put in order of age, but deaths has no ages and is taken "
                "as it stands. Give the age of each of its rows as ages=."
            )
        if series and (age_matters or not _counts_rows(series[0])):
            # A Series with a name is a table's column, and may keep its row numbers.
            counted = _counts_rows(series[0]) or series[0].name is not None
            warn_of_false_ages(index, counted=counted and age_matters)
    else:
        labels = by_row(column(ages, "ages"), deaths, "ages")
        index = pd.Index(np.asarray(labels), name="age")
        given[name] = by_age(base, deaths, index, name)
    if standard is not None:
        standard = column(standard, "standard")
        given["standard"] = by_age(standard, deaths, index, "standard")
    ages = ages_in(np.arange(len(deaths)) if index is None else index)
    rows = np.arange(len(deaths)) if ages is None else ages.rows

    def place(i: int) -> str:
        return at_position(i) if index is None else f"at age {index[i]}"

    checked = {k: numbers(values, k, place=place) for k, values in given.items()}
    for label, counts in checked.items():
        if (counts < 0).any():
            i = int(np.argmax(counts < 0))
            raise ValueError(
                f"{label} is {counts[i]:g} {place(i)}, but it cannot be negative. "
                "Correct that value."
            )
    impossible = (checked["deaths"] > 0) & (checked[name] == 0)
    if impossible.any():
        i = int(np.argmax(impossible))
        raise ValueError(
            f"deaths is {checked['deaths'][i]:g} {place(i)}, where {name} is 0, so "
            "nobody could have died. Correct one of the two, or swap them if deaths "
            "was not given first."
        )
    if name != "rates":
        _warn_unless_counts(checked["deaths"][rows], checked[name][rows])
    return DeathsByAge(
        checked["deaths"][rows],
        checked[name][rows],
        ages,
        None if index is None else index[rows],
        None if standard is None else checked["standard"][rows],
    )


def _counts_rows(series: Any) -> bool:
    return list(series.index) == list(range(len(series)))


def _warn_unless_counts(deaths: np.ndarray, base: np.ndarray) -> None:
    """Rates are too small, and money zigzags far more than counts of its size."""
    if deaths.any() and np.median(deaths[deaths > 0]) < 0.25:
        warn(
            "deaths holds mostly small fractions. If they are rates, multiply them by "
            "the exposure to give the numbers of deaths."
        )
    deaths, base = deaths[base > 1e-9], base[base > 1e-9]
    if len(base) < 8:
        return
    # The root of a Poisson count has variance ¼, whatever its mean.
    errors = np.sqrt(np.convolve(1 / base, [1, 4, 1], "valid") / 4)
    bends = np.diff(np.sqrt(deaths / base), 2) / errors
    if np.median(np.sqrt(np.maximum(-bends[:-1] * bends[1:], 0))) > 4:
        warn(
            "deaths varies from age to age far more than counts of lives could. If it "
            "holds sums assured or other amounts, give the numbers of deaths instead."
        )


def group_starts(expected: np.ndarray, least: float = LEAST_EXPECTED) -> np.ndarray:
    """Where each group begins, when ages are pooled until `least` deaths are expected.

    Pooling runs from the youngest age, and what is left joins the last group.

    Example:
        >>> group_starts(np.array([1, 2, 3, 9, 6, 4])).tolist()
        [0, 3, 4]
    """
    starts, start, total = [], 0, 0.0
    for i, count in enumerate(expected.tolist()):
        total += count
        if total > 0 and total >= least - 1e-9:
            starts.append(start)
            start, total = i + 1, 0.0
    return np.array(starts or [0])
