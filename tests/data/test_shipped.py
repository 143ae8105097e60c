from importlib.resources import files

import pandas as pd
import pytest

from trendlib import data


@pytest.mark.parametrize(
    ("load", "rows", "first", "last"),
    [
        (data.hachemeister, 12, "1970Q3", "1973Q2"),
        (data.us_cpi, 420, "1990-01", "2024-12"),
        (data.belgian_calls, 24, "1950", "1973"),
        (data.boscovich_arcs, 5, "Quito", "Lapland"),
        (data.spencer_mortality, 26, "20", "45"),
        (data.henderson_sheppard_mortality, 45, "55", "99"),
        (data.nile, 100, "1871", "1970"),
        (data.sunspots, 309, "1700", "2008"),
        (data.stackloss, 21, "0", "20"),
    ],
)
def test_each_set_has_its_published_span(load, rows, first, last):
    table = load()
    assert (len(table), str(table.index[0]), str(table.index[-1])) == (
        rows,
        first,
        last,
    )
    assert pd.DataFrame(table).notna().all(axis=None)


def test_editing_a_set_does_not_change_the_next_load():
    flow = data.nile()
    flow.iloc[0] = 0
    assert data.nile().iloc[0] == 1120


def test_hachemeister_names_its_columns_when_given_another():
    assert data.hachemeister("claim_count")[1].iloc[0] == 7861
    with pytest.raises(ValueError, match='"avg_claim", "claim_count"'):
        data.hachemeister("counts")


def test_the_life_tables_hold_central_rates():
    rates = data.us_life_table(1900, "female")
    assert rates.index.tolist() == list(range(120))
    assert rates[0] / (1 + rates[0] / 2) == pytest.approx(0.119694)
    with pytest.raises(ValueError, match="1960"):
        data.us_life_table(2000, "male")


def test_every_file_is_credited():
    credits = (files(data) / "SOURCES.md").read_text(encoding="utf-8")
    assert all(file.name in credits for file in (files(data) / "sets").iterdir())
