"""Layouts in which a heading, a label or a footnote can pass for a time or a value."""

import re
from io import StringIO
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from trendlib.data.reader import ReadError, read_report

SAMPLES = Path(__file__).parent / "layouts"


def report(source, **options):
    """A sample, or rows that are separated by " / "."""
    file = (
        StringIO(source.replace(" / ", "\n")) if " / " in source else SAMPLES / source
    )
    return read_report(file, **options)


def refusal(source, **options):
    with pytest.raises(ReadError) as caught:
        report(source, **options)
    return caught.value


def timed(heading, times):
    rows = (f"{time},{k}" for k, time in enumerate(times.split(), 1))
    return " / ".join([f"{heading},v", *rows])


SOUTH, FOUR = {"where": {"R": "S"}}, [1, 2, 3, 4]
# Each is a file, its options, its first time, and the values of consecutive times.
READINGS = [
    ("quarter_numbers.csv", {}, "2023Q3", range(100, 111, 2)),
    ("quarter_numbers.csv", {"frequency": "Q"}, "2023Q3", range(100, 111, 2)),
    (timed("Qtr", "2023/3 2023/4 2024/1 2024/2"), {}, "2023Q3", FOUR),
    (timed("Qtr", "2001-01 2001-02 2001-03 2001-04"), {}, "2001Q1", FOUR),
    (timed("Qtr", "3/23 4/23 1/24 2/24"), {}, "2023Q3", FOUR),
    (
        timed("Qtr", "2024-01 2024-04 2025-01"),
        {"frequency": "Q"},
        "2024Q1",
        [1, 2, None, None, 3],
    ),
    (timed("t", "3/2023 4/2023 1/2024 2/2024"), {"frequency": "Q"}, "2023Q3", FOUR),
    (timed("t", "2024-01 2024-02 2024-03 2024-04"), {}, "2024-01", FOUR),
    (timed("t", "2024-2 2024-3 2024-4 2024-5"), {}, "2024-02", FOUR),
    (timed("Month", "2024-1 2024-2 2024-3 2024-4"), {}, "2024-01", FOUR),
    (
        "repeated_label.csv",
        {"where": {"Region": "S"}},
        "2018",
        [200, 209, 218, 230, 240],
    ),
    ("R,Year,v / N,2020,9 / S,2020,1 / S,2021,2 / ,2022,3", SOUTH, "2020", [1, 2, 3]),
    ("R,Year,v / S,2020,1 / ,2020,8 / S,2021,2 / ,2021,9", SOUTH, "2020", [1, 2]),
    ("R,Year,v / S,2020,1 / S,2021,2 / ,2020,8 / ,2021,9", SOUTH, "2020", [1, 2]),
    ("age_by_year.csv", {"column": "2005"}, 2, np.arange(698.5, 689, -1)),
    ("age_by_year.csv", {"column": 2005}, 2, np.arange(698.5, 689, -1)),
    ("age_by_year.csv", {"column": "5"}, "2003", [895.5, 795.5, 695.5]),
    ("Age,2000,2005,2010 / 84,7,1,8 / 85+,9,2,6", {"column": 2005}, 84, [1, 2]),
    (
        "open_age.txt",
        {"column": "Male", "where": {"Year": 2022}},
        107,
        [10.5, 5.5, 3.5, 2.5],
    ),
    ("Age,v / 83,1 / 84,2 / 85 and over,3", {}, 83, [1, 2, 3]),
    ("Year,Age,v / 2022,83,1 / 2022,84,2 / 2022,85+,4", {"column": "v"}, 83, [1, 2, 4]),
    (
        "footnote.tsv",
        {"where": {"Cause": "A"}, "column": "Deaths"},
        1,
        range(103, 125, 3),
    ),
    ("year_once.csv", {"where": {"Line": "B"}}, "2018", [150, 152, 155]),
    (
        "Year,Age,v / 2020,64,7 / ,65,1 / 2021,64,8 / ,65,2",
        {"where": {"Age": 65}},
        "2020",
        [1, 2],
    ),
    (
        "spaced_long.txt",
        {"where": {"Age": 65, "Sex": "F"}},
        "2000",
        [10.65, 11.65, 12.65, 13.65],
    ),
    ("agents.csv", {"column": "Omar"}, "2019", [7, 8, 9, 11]),
    ("agents.csv", {"column": "April"}, "2019", [4, 5, 6, 8]),
    ("x / #>      Qtr1 Qtr2 / #> 2020 1 2", {}, "2020Q1", [1, 2]),
    (
        "##   year cost / ## 1 2020  5 / ## 2 2021  7",
        {"column": "cost"},
        "2020",
        [5, 7],
    ),
    ("# costs / 2020,5 / 2021,7 / # 2022,9", {"missing": "9"}, "2020", [5, 7]),
    ("Age,1,2 / 40,5,6 / 41,7,8", {"time": "none", "column": 3}, 1, [6, 8]),
]


@pytest.mark.parametrize(("source", "options", "start", "values"), READINGS)
def test_readings(source, options, start, values):
    series = report(source, **options).series
    start = start if isinstance(start, int) else pd.Period(start)
    assert series.to_dict() == {start + k: v for k, v in enumerate(values) if v}


def test_a_grid_as_knitr_prints_it():
    series = report("knitr.txt").series
    assert series.index.equals(pd.period_range("2019Q1", "2021Q4", freq="Q"))
    assert series.iloc[[0, 1, -1]].tolist() == [410, 388.5, 471]


@pytest.mark.parametrize(
    "times", ["2023-3 2023-4 2024-1", "1/2024 2/2024", "2023-03 2023-04 2024-01"]
)
def test_bare_numbers_up_to_four_are_asked_about(times):
    assert {*refusal(timed("Period", times)).choices} == {"Q", "M"}


@pytest.mark.parametrize("time", [None, "none", "Row\\Column"])
@pytest.mark.parametrize("column", [None, "1", "3", 2])
def test_two_tables_are_named_whatever_the_options(time, column):
    error = refusal("select_and_ultimate.csv", time=time, column=column)
    assert re.search("starts in row 1, .* row 10.*second table", str(error))


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("age_by_year.csv", {"column": 5}, "heading of one .* number of another"),
        ("open_age.txt", {"column": "Male"}, '{"Year": "2022"} in where'),
        ("S,1,2 / 40,5,6 / 41,7,8 / U,3 / 41,9", {"time": "none"}, "row 4 heads a"),
        ("## Time Series: / ## Start = 2000 / ## [1] 1 2 3", {}, "write.csv"),
        ("agents.csv", {}, '"April", "June", "Omar", "Pia"'),
        ("Year,R,v / 2020,N,1 / ,S,2 / 2021,N,3", SOUTH, 'No row with a time has "S"'),
        ("Age,v / 0,5 / 1,6 / 2,7 / 3-4,9", {}, "group of ages"),
        ("Year Age R v / 2020 1 S 5 / 2021 1 S 6 / 2022 S 7", SOUTH, "Row 4 splits"),
    ],
)
def test_refusals(source, options, message):
    assert re.search(message, str(refusal(source, **options)))


@pytest.mark.parametrize("names", [("a" * 70, "b" * 70), ("a" * 70, "a" * 70 + "b")])
def test_a_long_name_is_accepted_as_the_message_shows_it(names):
    a, b = names
    wide = f"Year,{a},{b} / 2020,1,3 / 2021,2,4"
    shown = re.findall(r'"([ab]+…?)"', str(refusal(wide)))[1]
    assert report(wide, column=shown).series.tolist() == [3, 4]
    long = f"R,Year,v / {a},2020,1 / {a},2021,2 / {b},2020,3 / {b},2021,4"
    shown = re.findall(r'"([ab]+…?)"', str(refusal(long)))[1]
    assert report(long, where={"R": shown}).series.tolist() == [3, 4]


def test_a_partial_list_says_where_the_rest_are():
    names = [f"c{k}" for k in range(20)]
    error = refusal(f"Year,{','.join(names)} / 2020{',1' * 20} / 2021{',2' * 20}")
    assert "8 more (see this error's .choices)" in str(error)
    assert error.choices == tuple(names)


@pytest.mark.parametrize("years", [[2022], [2021, 2022], range(2013, 2023)])
@pytest.mark.parametrize("places", [2, 6])
def test_a_file_in_the_layout_of_the_human_mortality_database(years, places):
    def value(year, age):
        return round((year - 2000) * 1.09**age / 10 ** (places - 1), places)

    lines = [
        "Lakeland, Deaths (1x1), \tLast modified: 29 May 2023;  Protocol: v6 (2017)",
        "",
        "  Year          Age             Female            Male           Total",
    ]
    for year, age in ((year, age) for year in years for age in range(111)):
        male = "." if age > 107 else f"{value(year, age):.{places}f}"
        female = f"{2 * value(year, age):.{places}f}"
        label = f"{age:>12}{'+' if age == 110 else ' '}"
        lines.append(f"  {year}{label}{female:>19}{male:>16}{female:>16}")
    text, options = " / ".join(lines), {"where": {"Year": 2022}}
    male = report(text, column="Male", **options).series
    assert male.to_dict() == {age: value(2022, age) for age in range(108)}
    female = report(text, column="Female", **options)
    assert female.series.index.tolist() == [*range(111)]
    assert female.series.index.name == "Age"
    assert any('"110+"' in note and "open group" in note for note in female.notes)
    oldest = report(text, column="Total", where={"Age": "110+"}).series
    assert oldest.tolist() == [2 * value(year, 110) for year in years]
