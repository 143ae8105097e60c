"""Tables as users hold them: the right ages, or a message that leads to them."""

import numpy as np
import pandas as pd
import pytest

from trendlib import data, graduate_mortality, graduation_tests, read_series

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
TABLE = data.henderson_sheppard_mortality().reset_index()
TABLE["central"] = TABLE["exposed"] - TABLE["deaths"] / 2
BY_AGE = TABLE.set_index("age")
STANDARD = data.us_life_table(1900, "male")
GOMPERTZ = pytest.approx({"B": 0.000120, "c": 1.0925}, rel=2e-4)  # from statsmodels
BOTH_SEXES = pd.concat(
    [TABLE.assign(sex="F"), TABLE.assign(sex="M")], ignore_index=True
)
ROW_NUMBERS = {
    "as it is": TABLE,
    "sorted": TABLE[::-1].reset_index(drop=True).sort_values("age"),
    "oldest first": TABLE[::-1].reset_index(drop=True),
    "shuffled": TABLE.sample(frac=1, random_state=0),
    "interleaved": BOTH_SEXES.sort_values("age", ignore_index=True).query("sex == 'M'"),
    "second block": BOTH_SEXES.query("sex == 'M'"),
}


def gompertz(deaths, exposure, **options):
    return graduate_mortality(deaths, exposure, method="gompertz", **options)


@pytest.mark.parametrize("rows", ROW_NUMBERS.values(), ids=ROW_NUMBERS)
def test_row_numbers_are_noticed_and_the_remedy_works(rows):
    deaths, central, ages = rows["deaths"], rows["central"], rows["age"]
    with pytest.warns(UserWarning, match="ages="):
        gompertz(deaths, central)
    fit = gompertz(deaths, central, ages=ages)
    assert fit.coefficients == GOMPERTZ and fit.rates.index.equals(BY_AGE.index)
    right = graduation_tests(BY_AGE["deaths"], fit.expected)
    assert graduation_tests(deaths, fit.expected, ages=ages).equals(right)
    ratio = TABLE["deaths"].sum() / (BY_AGE["central"] * STANDARD).sum()
    for standard in (STANDARD, ages.map(STANDARD), ages.map(STANDARD).tolist()):
        linked = graduate_mortality(
            deaths, central, ages=ages, method="standard", standard=standard
        )
        assert linked.coefficients["b"] == pytest.approx(ratio)


def test_the_tests_notice_row_numbers_too():
    rows = pd.DataFrame({"age": range(60, 80), "deaths": [105] * 10 + [95] * 10})
    rows = rows.sample(frac=1, random_state=1, ignore_index=True).sort_values("age")
    with pytest.warns(UserWarning, match="row numbers"):
        graduation_tests(rows["deaths"], [100] * 20)
    tests = graduation_tests(rows["deaths"], [100] * 20, ages=rows["age"])
    assert tests.loc["grouping of signs", "p_value"] == pytest.approx(11 / 184_756)


def test_rows_are_not_paired_in_silence_with_a_fit_that_sorted_them():
    rows = ROW_NUMBERS["oldest first"]
    fit = gompertz(rows["deaths"], rows["central"], ages=rows["age"])
    for deaths in (rows["deaths"], rows["deaths"].tolist()):
        with pytest.warns(UserWarning, match="put in order of age"):
            graduation_tests(deaths, fit.expected)


def test_a_standard_by_age_is_not_matched_to_a_list():
    with pytest.raises(ValueError, match="ages="):
        graduate_mortality([1, 2, 3], [90] * 3, standard=STANDARD)


def test_calendar_years_are_not_taken_for_ages():
    with pytest.warns(UserWarning, match="1955, 1956"):
        gompertz(BY_AGE["deaths"].set_axis(BY_AGE.index + 1900), list(TABLE["central"]))


@pytest.mark.parametrize(
    "index",
    [
        pd.MultiIndex.from_product([[2022], TABLE["age"]], names=["Year", "Age"]),
        pd.MultiIndex.from_product([TABLE["age"], ["F"], [2022]]).set_names(
            "Age", level=0
        ),
        pd.Index([*map(str, range(55, 99)), "99+"]),
        pd.CategoricalIndex(TABLE["age"]),
    ],
)
def test_ages_may_be_text_or_one_level_of_an_index(index):
    rows = TABLE.set_axis(index)[::-1]
    for exposure in (rows["central"], BY_AGE["central"]):
        fit = gompertz(rows["deaths"], exposure)
        assert fit.coefficients == GOMPERTZ
    right = graduation_tests(TABLE["deaths"], fit.expected.tolist())["statistic"]
    found = graduation_tests(rows["deaths"], fit.expected, parameters=2)["statistic"]
    assert found.dropna().equals(right.drop("cumulative deviations"))


def test_several_years_must_be_chosen_among():
    rows = pd.concat({2021: BY_AGE, 2022: BY_AGE}, names=["Year"])
    with pytest.raises(ValueError, match="only the age may vary"):
        graduate_mortality(rows["deaths"], rows["central"])


@pytest.mark.parametrize("method", ["whittaker", "gompertz"])
def test_groups_of_ages_are_fitted_at_their_middles(method):
    ages, firsts = np.arange(90), np.array([0, 1, *range(5, 90, 5)])
    deaths, exposure = np.add.reduceat([3 * 1.1**ages, 1e5 + 0 * ages], firsts, axis=1)
    with pytest.warns(UserWarning, match="middle age"):
        graduate_mortality(deaths, exposure, method=method, ages=firsts)
    with pytest.raises(ValueError, match="groups of ages, give the middle age"):
        graduate_mortality(pd.Series(deaths, pd.Index(firsts, name="age")), exposure)
    middles = (firsts + np.append(firsts[1:], 90) - 1) / 2
    rates = graduate_mortality(
        pd.Series(deaths, middles), exposure, method=method
    ).rates
    assert rates[72] == pytest.approx(3e-5 * 1.1**72, rel=0.01)


def test_missing_ages_are_as_if_they_had_no_exposure():
    gone = BY_AGE.index.isin([60, 61, 80])
    kept, filled = TABLE[~gone], BY_AGE.mul(~gone, axis=0)
    fit = graduate_mortality(kept["deaths"], kept["central"], ages=kept["age"])
    full = graduate_mortality(filled["deaths"], filled["central"])
    assert fit.rates.tolist() == pytest.approx(full.rates[~gone].tolist())


@pytest.mark.parametrize(("more_deaths", "more_exposure"), [(5e4, 1), (1, 5e4)])
def test_amounts_in_one_column_are_implausible(more_deaths, more_exposure):
    with pytest.warns(UserWarning) as caught:
        gompertz(BY_AGE["deaths"] * more_deaths, BY_AGE["central"] * more_exposure)
    assert "not human mortality" in str(caught[-1].message)


def test_swapped_columns_and_amounts_in_both_are_noticed():
    deaths, central = BY_AGE["deaths"], BY_AGE["central"]
    with pytest.raises(ValueError, match="swap them"):
        gompertz(central, deaths)
    with pytest.warns(UserWarning, match="not human mortality"):
        gompertz(central[deaths > 0], deaths[deaths > 0])
    with pytest.warns(UserWarning, match="sums assured"):
        fit = gompertz(5e3 * deaths, 5e3 * central)
    with pytest.warns(UserWarning, match="sums assured"):
        graduation_tests(5e3 * deaths, fit.expected)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"method": "makeham"},
        {"method": "gm", "terms": (1, 3)},
        {"standard": data.us_life_table(1960, "male")},
    ],
)
def test_a_human_mortality_database_file_needs_no_editing(tmp_path, options):
    truth = data.us_life_table(2017, "male").loc[:110]
    exposure = (3e4 * np.exp(-truth.cumsum())).round(2).where(truth.index < 108, 0)
    rng = np.random.default_rng(0)
    deaths = rng.poisson(exposure * truth) * rng.uniform(1, 1.004, 111)
    read = {}
    for name, values in {"Deaths": deaths, "Exposure to risk": exposure}.items():
        lines = [f"Lakeland, {name} (period 1x1), \tLast modified: 03 May 2023", ""]
        lines.append("  Year          Age         Female         Male        Total")
        lines += [
            f"  {year}  {'110+' if age == 110 else age:>11}"
            + "".join(f"{share * value:14.2f}" for share in (1.1, 1, 2.1))
            for year in (2021, 2022)
            for age, value in enumerate(values)
        ]
        (tmp_path / "table.txt").write_text("\n".join(lines), encoding="utf-8")
        read[name] = read_series(
            tmp_path / "table.txt", column="Male", where={"Year": 2022}
        )
    fit = graduate_mortality(*read.values(), **options)
    used = fit.degrees_of_freedom
    tests = graduation_tests(read["Deaths"], fit.expected, parameters=used)
    assert fit.rates.index.tolist() == list(range(111))
    assert fit.rates.loc[70:90].tolist() == pytest.approx(
        truth.loc[70:90].tolist(), rel=0.2
    )
    # No formula here has the infant deaths, and smoothing can follow them.
    assert (tests.loc["chi-square", "p_value"] < 0.001) == ("method" in options)


@pytest.mark.parametrize("first_row", [0, 1])
def test_a_standard_indexed_by_row_numbers_is_pointed_out(first_row):
    rates = STANDARD.loc[10:].rename("rate")
    rates.index = range(first_row, first_row + len(rates))
    with pytest.warns(UserWarning, match="standard is looked up by its index"):
        graduate_mortality(BY_AGE["deaths"], BY_AGE["central"], standard=rates)


def test_a_standard_per_thousand_is_pointed_out():
    deaths, central = BY_AGE["deaths"], BY_AGE["central"]
    with pytest.warns(UserWarning, match="per 100, 1,000"):
        graduate_mortality(deaths, central, method="standard", standard=1e3 * STANDARD)


def test_rates_given_as_deaths_are_pointed_out():
    rates = STANDARD.loc[50:80]
    with pytest.warns(UserWarning, match="If they are rates"):
        graduate_mortality(rates, 0 * rates + 100, method="gompertz")
