"""Weights in the comparison and the trend exhibit."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from pytest import approx

import trendlib as tl

YEARS = np.arange(16) / 4
SERIES = pd.Series(
    100 * np.exp(0.05 * YEARS + np.random.default_rng(0).normal(0, 0.02, 16)),
    pd.period_range("2018Q1", periods=16, freq="Q"),
)
COUNTS = np.arange(16) % 5 + 1.0
KEPT = SERIES.index.year != 2020


@pytest.mark.parametrize("options", [{}, {"log": False}, {"seasonal": True}])
@pytest.mark.parametrize("spoilt", [np.nan, -1, 1e9])
def test_weight_0_is_the_same_as_dropping_the_point(options, spoilt):
    weighted = tl.compare_trends(SERIES.where(KEPT, spoilt), weights=KEPT, **options)
    dropped = tl.compare_trends(SERIES[KEPT], **options)
    pd.testing.assert_frame_equal(weighted.table()[:4], dropped.table()[:4])
    pd.testing.assert_frame_equal(weighted.influence(), dropped.influence())
    pd.testing.assert_series_equal(weighted.graduated(), dropped.graduated())
    assert "weight 0" in weighted.table().note["Drift with error"]
    assert "weights (4 of them 0)" in repr(weighted)


def test_undated_points_keep_their_times_and_the_projection_its_date():
    table = tl.compare_trends(
        [0, 110, 121, 133.1, 146.41, 7], weights=[0, 1, 1, 1, 1, 0]
    )
    assert table.table().level[:5].tolist() == approx([161.051] * 5)
    assert table.table().projection[:5].tolist() == approx([177.1561] * 5)
    gap = tl.compare_trends([100, 5, 121, 133.1], weights=[1, 0, 1, 1]).table()
    assert gap.trend[:4].tolist() == approx([0.1] * 4)


def test_unequal_weights_are_honoured_or_refused_in_the_row():
    shuffled = pd.Series(COUNTS, SERIES.index).sample(frac=1, random_state=0)
    comparison = tl.compare_trends(SERIES, weights=shuffled)
    table, logs, X = comparison.table(), np.log(SERIES.array), sm.add_constant(YEARS)
    peer = sm.WLS(np.array(logs), X, COUNTS).fit()
    limits = table.loc["Least squares", ["slope_low", "slope_high"]].tolist()
    assert limits == approx(peer.conf_int(0.1)[1])
    assert table.slope["LAD"] == approx(tl.lad_line(logs, YEARS, weights=COUNTS).slope)
    for method in ("Cook", "Random drift", "Drift with error"):
        assert np.isnan(table.trend[method]) and "weights" in table.note[method]
    refits = [
        np.polyfit(YEARS, logs, 1, w=(COUNTS * (np.arange(16) != i)) ** 0.5)[0]
        for i in range(16)
    ]
    assert comparison.influence(16).slope_without.sort_index().tolist() == approx(
        refits
    )


def test_too_few_points_with_a_weight_are_refused():
    with pytest.raises(ValueError, match="2 points with a positive weight"):
        tl.compare_trends([1, 2, 3], weights=[0, 0, 1])


def test_an_exhibits_rows_keep_their_span():
    weights = COUNTS * (SERIES.index.year != 2021)
    exhibit = tl.trend_exhibit(
        SERIES.where(weights > 0), points=[4, 12], weights=weights
    )
    assert exhibit.loc[4].isna().all()
    X, y, w = sm.add_constant(YEARS[4:12]), SERIES.to_numpy()[4:12], COUNTS[4:12]
    curve, line = sm.WLS(np.log(y), X, w).fit(), sm.WLS(y, X, w).fit()
    share = line.params[1] / (line.params @ [1, YEARS[-1]])
    expected = [np.expm1(curve.params[1]), curve.rsquared, line.params[1], share]
    assert exhibit.loc[12].tolist() == approx(expected)
