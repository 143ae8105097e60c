"""Each refusal names its cause and place, and its remedy works."""

from contextlib import suppress
from io import StringIO

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from trendlib.data.reader import ReadError, read_report, read_series


def read(text, **options):
    """Read rows that are separated by " / "."""
    series = read_series(StringIO(text.replace(" / ", "\n")), **options)
    return dict(zip(series.index.astype(str), series, strict=True))


def refusal(text, **options):
    with pytest.raises(ReadError) as caught:
        read(text, **options)
    return caught.value


def dated(*times):
    return " / ".join(["Date,v", *(f"{time},{i}" for i, time in enumerate(times, 1))])


# Each is a file, the row to name, the option, a choice, and the last point it gives.
SETTLED_BY_AN_OPTION = [
    ("Year,a,b / 2020,1,2 / 2021,3,4", 2, "column", "b", ("2021", 4)),
    ("Year,a,b / 2020,1.2k,2 / 2021,1.3k,4", 2, "column", "b", ("2021", 4)),
    ("Year,a,b / 2020,2001,2 / 2021,2002,4", 2, "column", "a", ("2021", 2002)),
    ("Year,a,a / 2020,1,2 / 2021,3,4", 2, "column", "a (column 3)", ("2021", 4)),
    (",2020,2021 / a,1,2 / b,3,4", 1, "column", "b", ("2021", 4)),
    (dated("2020Q3", "2020Q4", "2020"), 4, "frequency", "Q", ("2020Q4", 2)),
    (dated("202101", "202102", "202103"), 2, "frequency", "Q", ("2021Q3", 3)),
    (dated("Jan-30", "Jan-31", "Feb-01"), 2, "frequency", "M", ("2031-01", 2)),
    (dated(2018, 2019, 2020, 2201), 5, "frequency", "Y", ("2201", 4)),
    (dated("1905-07-12", "1905-07-13"), 3, "frequency", "D", ("1905-07-13", 2)),
    (
        dated("2018-12-31", "2019-12-31", "2020-12-31", "2021-01-31", "2021-02-28"),
        4,
        "frequency",
        "M",
        ("2021-02", 5),
    ),
    (
        dated("2021-01-31", "2021-02-28", "2021-03-31", "2021-04-12"),
        5,
        "frequency",
        "M",
        ("2021-04", 4),
    ),
    (
        dated("2020-01-10", "2020-01-11", "2020-01-12", "2021-01-01", "2021-01-02"),
        6,
        "frequency",
        "D",
        ("2021-01-02", 5),
    ),
    (
        dated("2025-10-21", "2025-11-21", "2025-12-21", "2025-01-22", "2025-02-22"),
        6,
        "frequency",
        "D",
        ("2025-12-21", 3),
    ),
    (dated("01/02/2021", "01/03/2021"), 2, "dayfirst", True, ("2021-03", 2)),
    (dated("01/02/2021", "01/03/2021"), 2, "dayfirst", False, ("2021-01-03", 2)),
    ("2020;1.234 / 2021;1.300", 1, "decimal", ",", ("2021", 1300)),
    ("2020\t1,234 / 2021\t1,300", 1, "decimal", ",", ("2021", 1.3)),
    ("2020,987 / 2021,1.300", 2, "decimal", ",", ("2021", 1300)),
    ('2020,101.5 / 2021,"102,345"', 2, "decimal", ".", ("2021", 102345)),
    ("2019\t1,234 / 2020\t1,30 / 2021\t1,400", 2, "decimal", ",", ("2021", 1.4)),
    ("1,5 / 2,7 / 3,9", 1, "delimiter", ",", ("3", 9)),
    ("1,5 / 2,7 / 3,9", 1, "delimiter", "none", ("3", 3.9)),
    ("2020,5 / 2021,6 / 2022,-999", 3, "missing", "-999", ("2021", 6)),
    ("2020,5 / 2021,6 / 2022,-999", 3, "missing", "none", ("2022", -999)),
    ("Week 1,5 / Week 2,6", 1, "time", "none", ("2", 6)),
    ("dose,v / 10,5 / 30,6", 2, "time", "dose", ("30", 6)),
    ("100 / 110 / 120 / 330", 4, "time", "none", ("4", 330)),
    (
        "Quarter,Published,v / 2020Q1,2020-05-14,1 / 2020Q2,2020-08-13,2",
        2,
        "time",
        "Quarter",
        ("2020Q2", 2),
    ),
]


@pytest.mark.parametrize(
    ("text", "row", "option", "choice", "last"), SETTLED_BY_AN_OPTION
)
def test_the_option_that_is_named_settles_it(text, row, option, choice, last):
    error = refusal(text)
    assert f"row {row}" in str(error)
    assert option in str(error)
    assert error.option == option
    assert choice in error.choices
    assert read(text, **{option: choice}).popitem() == last


NEEDS_AN_EDIT = [
    (dated(2019, 2020, 2020), 'repeated: "2020" in row 3 and "2020" in row 4'),
    (dated("2O19", 2020, 2021), '"2O19" in row 2'),
    ("2O19,1 / 2020,2 / 2021,3", '"2O19" in row 1'),
    (dated(2019, 2020, 202), '"202" in row 4'),
    (dated(2019, 2020, "Latest"), '"Latest" in row 4'),
    (dated(2019, "", 2021), "Row 3 has a value but no time"),
    (dated(2018, 2019, 2002, 2021, 2022), '"2002" in row 4 breaks the order'),
    (dated(2018, 2019, 2020, 2021, 2012), '"2012" in row 6 breaks the order'),
    (dated("2020Q3", "2020Q4", "2020Q5"), '"2020Q5" in row 4'),
    (dated("2021-02-30", "2021-03-31", "2021-04-30"), '"2021-02-30" in row 2'),
    (dated("13/01/2020", "01/14/2020"), "row 2 has the day first, but"),
    (dated("21-03-31", "21-06-30", "21-09-30"), "row 2 may have the year first"),
    (dated("2021-01-01", "2021-02-01", "Mar 2021"), "Write them all the same way"),
    (dated("2021H1", "2021H2"), "row 2 is a half-year"),
    (dated("Nov 2021", "Dec 2021", "Jan 2021", "Feb 2021"), "financial years"),
    ("Year,v / 98,1 / 99,2 / 00,3", '"00" in row 4 is out of order'),
    ("Year,Month,v / 2020,Dec,1 / ,Jan,2", '"Jan" in row 3 is out of order'),
    ("Year,Nov,Dec,Jan / 2020,1,2,3 / 2021,4,5,6", "financial years"),
    ("Year,Jna,Feb,Mar / 2020,1,2,3 / 2021,4,5,6", '"Jna" in row 1, column 2'),
    ("Year,Jan,Feb / 2020,1,2 / 2021,4,5x", '"5x" in row 3, column 3'),
    (",2019,2O20,2021,2022 / v,5,6,7,8", '"2O20" in row 1, column 3'),
    ("Year,v / 2019,1,234 / 2020,1,300", "Row 2 has 3 cells"),
    ("2019,987 / 2020,1,300", "Row 2 has 3 cells"),
    ("Year,v / 2019,5 / 2020;6 / 2021,7", '"2020;6" in row 3 does not split'),
    ("Year,v / 2019,5 / 2020,6 / 20217", '"20217" in row 4 does not split'),
    ("Year;v / ;2019;5 / 2020;6 / 2021;7", "Row 2"),
    ('Year,v / 2019,"5 / 2020,6 / 2021,7', "row 2 opens a quotation mark"),
    ("Year,Paid / 2019,5 / Year,Premium / 2020,60", "row 3 seems to head a second"),
    ("2019 5 1 / 2020 6 / 2021 7 2", "Row 2 splits at its spaces"),
    ("2019;1.5 / 2020;1,5", "row 1, column 2 needs a decimal point"),
    ("2019,5% / 2020,6", "different units"),
    ("2019,$5 / 2020,€6", "different units"),
    ("2019,5 / 2020,1e999", "row 2, column 2 is too large"),
    ("1O0 / 110 / 120", '"1O0" in row 1'),
    ("Cost / #DIV/0! / 110 / 120", '"#DIV/0!" in row 2'),
    ("Cost / 100 / 110 / about 120", '"about 120" in row 4'),
    ("2019 / 100 / 2020 / 110 / 2021 / 120", "row 1 is a time, but has no value"),
    ("Year / 2019 / 2020", "years but no values"),
    ("Year,v / 2019, / 2020,", "times but no numbers"),
    ("Year,v", "No column of numbers"),
    (" /  / ", "empty"),
]


@pytest.mark.parametrize(("text", "words"), NEEDS_AN_EDIT)
def test_a_file_that_needs_an_edit(text, words):
    error = refusal(text)
    assert words in str(error)
    assert error.option is None


@pytest.mark.parametrize(
    "typo", ["1O5", "10.2.3", "1 2", "5-6", "<5", "5²", "(5", "5 (2)", "inf", "1_000"]
)
def test_a_typo_in_a_value(typo):
    message = str(refusal(f"Year,v / 2019,5 / 2020,{typo} / 2021,7"))
    assert f'"{typo}" in row 3, column 2 is not a number' in message


def test_a_mistyped_first_value_is_not_taken_for_a_heading():
    assert '"1OO" in row 1' in str(refusal("1OO / 110 / 120 / 130"))


def test_a_number_split_into_an_empty_column():
    text = "Year,v,Note / 2019,987, / 2020,1,300 / 2021,990,late"
    assert '"1,300" in row 3' in str(refusal(text, column="v"))


def test_a_triangle_is_not_a_grid_of_months():
    rows = [",".join(map(str, [2010 + i, *range(5, 17 - i)])) for i in range(12)]
    heading = ",".join(map(str, ["Year", *range(1, 13)]))
    assert refusal(" / ".join([heading, *rows])).option == "column"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"frequency": "Y"}, "never added up"),
        ({"frequency": "M"}, "has quarters"),
        ({"frequency": "weekly"}, "frequency must be"),
        ({"column": "w"}, 'called "w". Pass column="v"'),
        ({"column": 0}, "counting from 1"),
        ({"time": "w"}, 'called "w"'),
        ({"decimal": ";"}, "decimal must be"),
        ({"dayfirst": "yes"}, "dayfirst must be"),
        ({"delimiter": "ab"}, "delimiter must be"),
        ({"sheet": "Data"}, "no sheets"),
    ],
)
def test_options_that_do_not_fit(options, words):
    assert words in str(refusal(dated("2020Q1", "2020Q2"), **options))


def test_messages_quote_little_and_show_hidden_characters():
    message = str(refusal(f"Year,v / 2019,5 / 2020,6 / 2021,\u202e{'a' * 5000}"))
    assert "\\u202e" in message
    assert len(message) < 300


WORDS = "Year Month Total 2019 2020 2021 Q1 Q2 Jan Feb 01/02/2021 Jan-21 NA"
FIGURES = '1 2 1,5 1.234 5% " ² ٣'
CELLS = st.sampled_from(["", *WORDS.split(), *FIGURES.split()])


@settings(max_examples=300)
@given(st.lists(st.lists(CELLS, max_size=4), max_size=6), st.sampled_from(",;\t "))
def test_any_table_is_refused_or_read_into_a_sound_series(rows, delimiter):
    with suppress(ReadError):
        reading = read_report(StringIO("\n".join(map(delimiter.join, rows))))
        index = reading.series.index
        assert index.is_unique
        assert index.is_monotonic_increasing
        assert np.isfinite(reading.series).all()
        assert not set(reading.gaps) & set(index)


@settings(max_examples=200)
@given(st.integers(0, 5), st.integers(0, 13), st.sampled_from('Ol;/"x'), st.booleans())
def test_a_stray_keystroke_never_loses_a_row(row, position, key, overtype):
    rows = [f"2021-0{month},{1700 + 7 * month}.5" for month in range(1, 7)]
    clean = read(" / ".join(["Month,v", *rows]))
    rows[row] = rows[row][:position] + key + rows[row][position + overtype :]
    with suppress(ReadError):
        assert read(" / ".join(["Month,v", *rows])) == clean


@pytest.mark.parametrize(
    ("heading", "times", "cause"),
    [
        ("Week", "2023-1 2023-2 2023-3 2023-4 2023-5", "a week"),
        ("Week no", "202301 202302 202303 202304 202305", "a week"),
        ("Week", "202350 202351 202352 202401 202402", "a week"),
        ("Half-year", "2023-1 2023-2 2024-1 2024-2", "a half-year"),
        ("Semester", "1/2023 2/2023 1/2024 2/2024", "a half-year"),
    ],
)
def test_numbered_weeks_and_halves_are_never_months(heading, times, cause):
    rows = [f"{time},{10.5 + k}" for k, time in enumerate(times.split())]
    with pytest.raises(ReadError, match=f"is headed as {cause}"):
        read_series(StringIO("\n".join([f"{heading},Cost", *rows])))


def test_weeks_along_a_row_are_never_months():
    with pytest.raises(ReadError, match="is headed as a week"):
        read_series(StringIO("Week,2023-1,2023-2,2023-3,2023-4,2023-5\nCost,1,2,3,4,5"))
