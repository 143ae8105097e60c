"""What the smoothers share: equally spaced values in, the same kind of series out."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._containers import as_series, is_pandas, pd
from .._inputs import (
    Observations,
    Place,
    checked_weights,
    numbers,
    observe,
    require_sequence,
)

_GAP_REMEDY = (
    "Add a row for each missing time, and fill it in or give it a weight of 0 in "
    "whittaker."
)


@dataclass(frozen=True)
class Spaced:
    """Checked values in time order, a step apart."""

    y: np.ndarray
    weights: np.ndarray | None
    index: Any  # None unless the values came as a Series
    name: Any

    def like_input(self, values: np.ndarray) -> Any:
        if self.index is None:
            return values
        return pd.Series(values, self.index, name=self.name, copy=False)


def spaced(y: Any, weights: Any = None, *, method: str) -> Spaced:
    """Check a series for a smoother. A value of weight 0 is never read."""
    y = as_series(y)
    index = y.index if is_pandas(y, "Series") else None
    name = None if index is None else y.name
    require_sequence(y)

    def times(weights: Any = None) -> Observations:
        blank = np.zeros(len(y)) if index is None else type(y)(0.0, index=index)
        return observe(blank, weights=weights, method=method, minimum=0)

    # Working out the times costs more than the smoothing, so do it only if needed.
    if index is None or _rises_evenly(index):

        def place(i: int) -> str:
            return times().place(i)

        if weights is not None:
            weights = checked_weights(weights, y, place=place)
        return Spaced(_values(y, weights, place), weights, index, name)

    given = times(weights)
    values = _values(y, given.weights, given.place)
    ordered = given.in_time_order()
    ordered.require_equal_spacing(_GAP_REMEDY)
    if ordered is not given:
        values, index = values[ordered.rows], index[ordered.rows]
    return Spaced(values, ordered.weights, index, name)


def _rises_evenly(index: Any) -> bool:
    """A quick test that passes most indexes. The rest get the full one."""
    if is_pandas(index, "RangeIndex"):
        return index.step == 1
    if not is_pandas(index, "PeriodIndex", "DatetimeIndex") or len(index) < 3:
        return False
    steps = np.diff(index.asi8)
    return steps[0] > 0 and (steps == steps[0]).all()


def _values(y: Any, weights: np.ndarray | None, place: Place) -> np.ndarray:
    values = numbers(y, "y", place=place, weights=weights)
    return values if weights is None else np.where(weights > 0, values, 0)
