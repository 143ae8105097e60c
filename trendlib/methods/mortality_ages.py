"""Finding the ages of a mortality table, and pairing its columns."""

import re
from typing import Any

import numpy as np

from .._containers import as_series, is_pandas, looks_like_row_numbers, warn
from .._inputs import Observations, aligned, numbers, observe

_AGE = re.compile(r"\s*(\d+(?:\.\d+)?)\s*\+?\s*")
_OLDEST = 130
GROUPS = "give the middle age of each as ages=, such as 62 for 60-64."


class _Ages(Observations):
    def place(self, i: int) -> str:
        return f"at age {float(self.x[i]):g}"


def column(values: Any, name: str) -> Any:
    """One value for each age. An index such as (Year, Age) keeps its varying level."""
    values = as_series(values)
    if np.ndim(np.asarray(values, dtype=object)) != 1 or not len(values):
        raise ValueError(
            f"{name} must be a list, an array or a Series, with a number for each age."
        )
    if not is_pandas(values, "Series") or values.index.nlevels == 1:
        return values
    levels = map(values.index.get_level_values, range(values.index.nlevels))
    varying = [level for level in levels if level.nunique() > 1]
    if len(varying) != 1:
        raise ValueError(
            f"{name} is indexed by {tuple(values.index.names)}, and only the age may "
            'vary. Choose one table, as with xs(2022, level="Year"), or add them up, '
            'as with groupby("Age").sum().'
        )
    return values.set_axis(varying[0])


def _as_numbers(labels: Any) -> Any:
    """Ages written as "40" or "110+" become numbers. Other labels stay."""
    if labels.dtype.kind in "iuf":
        return labels
    found = [_AGE.fullmatch(str(label)) for label in labels]
    return np.array([float(age[1]) for age in found if age]) if all(found) else labels


def _numbered(values: Any) -> Any:
    labelled = is_pandas(values, "Series")
    return values.set_axis(_as_numbers(values.index)) if labelled else values


def by_row(values: Any, deaths: Any, name: str) -> Any:
    """`values` in the order of `deaths`: by label if both have labels."""
    if len(values) != len(deaths):
        raise ValueError(
            f"deaths has {len(deaths)} values but {name} has {len(values)}. Give one "
            "of each for every age."
        )
    try:
        return aligned(_numbered(values), _numbered(deaths), name)
    except ValueError:
        raise ValueError(
            f"deaths and {name} are labelled with different ages. Give them the same "
            "index, or give the age of each row of deaths as ages=."
        ) from None


def by_age(values: Any, deaths: Any, labels: Any, name: str) -> Any:
    """A Series at the ages wanted; but by row if it is labelled just as `deaths` is."""
    rows = deaths.index if is_pandas(deaths, "Series") else range(len(deaths))
    if not is_pandas(values, "Series") or (
        values.index.name == getattr(rows, "name", None) and {*values.index} == {*rows}
    ):
        return by_row(values, deaths, name)
    if labels is None:
        raise ValueError(f"{name} is indexed by age, but deaths is not. Give ages=.")
    unnamed = values.index.name is None and values.index.dtype.kind in "iu"
    if unnamed and (values.name is not None or values.index.min() == 0):
        warn(
            f"{name} is looked up by its index, which may hold row numbers. Index it "
            'by age, as with set_index("age"). If these are the ages, name them: '
            'rename_axis("age").'
        )
    values, wanted = _numbered(values), _as_numbers(labels)
    for age in wanted:
        if (count := (values.index == age).sum()) != 1:
            raise ValueError(
                f"{name} has {count or 'no'} values at age {age}, and needs one. "
                "Correct it, or leave that age out. If that is no age, give ages=."
            )
    return values.loc[wanted]


def ages_in(labels: Any) -> Observations | None:
    """The ages in order, or None if the labels are not ages, such as "60-64"."""
    ages = _as_numbers(labels)
    if ages.dtype.kind not in "iuf":
        return None
    ages = numbers(ages, "The age")
    seen = observe(ages, ages, method="a mortality table", minimum=1)
    return _Ages(**vars(seen)).in_time_order()


def warn_of_false_ages(index: Any, *, counted: bool) -> None:
    """If the rows may only be `counted`, even a consecutive run is in doubt."""
    rows = index.name is None and index.dtype.kind in "iu"
    too_old = index.dtype.kind in "iuf" and index.max() > _OLDEST
    if too_old or looks_like_row_numbers(index) or (rows and counted):
        warn(
            f"The ages used are the index ({', '.join(map(str, index[:4]))}, …), which "
            "may hold row numbers or something else. Give the real ages as ages=. If "
            'these are the ages, name them: rename_axis("age").'
        )
