"""What pandas and its kin carry besides values: labels, times and row numbers."""

import sys
import warnings
from importlib import import_module
from types import FrameType
from typing import TYPE_CHECKING, Any

import numpy as np

_CALENDAR_YEARS = (1600, 2200)


class _LazyPandas:
    """Imports pandas on first use. Quote it in annotations, or they would use it."""

    def __getattr__(self, name: str) -> Any:
        return getattr(import_module("pandas"), name)


if TYPE_CHECKING:
    import pandas as pd
else:
    pd = _LazyPandas()


def is_pandas(value: object, *classes: str) -> bool:
    """Test for pandas types without importing pandas for those who do not use it."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(
        value, tuple(getattr(pandas, name) for name in classes)
    )


def warn(message: str) -> None:
    """A `UserWarning` that points at the caller's own line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith("trendlib."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, UserWarning, stacklevel=level)


def _from_xarray(values: Any) -> Any:
    if type(values).__name__ != "DataArray" or values.ndim != 1:
        return values
    if values.indexes:
        return values.to_series()
    along = [coordinate for coordinate in values.coords.values() if coordinate.ndim]
    if len(along) > 1:
        raise ValueError(
            "The array has several coordinates and no index, so its times are unclear. "
            "Choose one with swap_dims."
        )
    if along:
        return values.swap_dims({values.dims[0]: along[0].name}).to_series()
    return values.to_numpy()


def as_series(values: Any) -> Any:
    """A one-column DataFrame or an xarray as a Series; anything else as it is."""
    if is_pandas(values, "DataFrame") and values.shape[1] == 1:
        return values.iloc[:, 0]
    return _from_xarray(values)


def has_default_index(series: Any) -> bool:
    """Whether the index is pandas' own count of the rows, which has no name."""
    index = series.index
    counted = is_pandas(index, "RangeIndex") and index.start == 0 and index.step == 1
    return counted and index.name is None


def looks_like_row_numbers(index: Any) -> bool:
    """Sorting or filtering a table leaves row numbers that pass for times."""
    if index.name is not None or index.dtype.kind not in "iu" or index.hasnans:
        return False
    rows = np.asarray(index, dtype=np.int64)
    if (np.diff(rows) == 1).all() or rows.min() < 0:
        return False
    return rows.min() < _CALENDAR_YEARS[0] or rows.max() > _CALENDAR_YEARS[1]


def warn_of_row_numbers(index: Any) -> None:
    if not looks_like_row_numbers(index):
        return
    shown = ", ".join(map(str, index[:6])) + (", …" if len(index) > 6 else "")
    warn(
        f"The times used are the index of y ({shown}), which looks like row numbers "
        "left by sorting or filtering a table. Give the real times, with set_index "
        "or as x; or count the rows from 1 as they stand, with "
        'reset_index(drop=True). If these are the times, name them: rename_axis("t").'
    )


def aligned(other: Any, y: Any, name: str, *, beside: Any = None) -> Any:
    """Pair `other` with `y`: by label if both carry labels, else by position.

    Where `y` has no labels, those of `beside`, which is in its order, stand in.
    """
    other, y, guide = _from_xarray(other), as_series(y), "y"
    if np.ndim(other) and len(other) != len(y):
        raise ValueError(
            f"y has {len(y)} values but {name} has {len(other)}. "
            "Give one for each value of y."
        )
    if not is_pandas(y, "Series") or has_default_index(y):
        beside = _from_xarray(beside)
        if is_pandas(beside, "Series", "DataFrame"):
            y, guide = beside, "x"
    labelled = all(is_pandas(each, "Series", "DataFrame") for each in (y, other))
    if not labelled or other.index.equals(y.index):
        return other
    if other.index.is_unique and y.index.is_unique and y.index.isin(other.index).all():
        return other.loc[y.index]
    if has_default_index(other) or has_default_index(y):
        return other
    raise ValueError(
        f"{guide} and {name} have different labels. Give them the same index, or pass "
        f"{name} as a list to pair them by position."
    )
