"""Loaders for the shipped data sets. Each call returns a fresh copy."""

from importlib.resources import files

import pandas as pd

from .._inputs import one_of


def _read(name: str, index: str | None = None) -> pd.DataFrame:
    with (files(__package__) / "sets" / f"{name}.csv").open("rb") as file:
        return pd.read_csv(file, index_col=index)


def hachemeister(column: str = "avg_claim") -> pd.DataFrame:
    """Bodily injury claims, 1970Q3-1973Q2, from Hachemeister (1975).

    A row for each quarter and a column for each of the states 1 to 5.

    Args:
        column: "avg_claim" for the average claim in dollars, or "claim_count".

    Example:
        >>> int(hachemeister()[1]["1970Q3"])
        1738
    """
    one_of(column, "column", ("avg_claim", "claim_count"))
    rows = _read("hachemeister_bodily_injury")
    rows["quarter"] = pd.PeriodIndex(rows["quarter"], freq="Q")
    return rows.pivot(index="quarter", columns="state", values=column)


def us_cpi() -> pd.DataFrame:
    """US consumer prices by month, 1990-2024 (Bureau of Labor Statistics).

    CPI-U, not seasonally adjusted. The columns are ``all_items``, ``medical_care``,
    ``vehicle_repair``, ``used_cars`` and ``apparel``.

    Example:
        >>> float(us_cpi().loc["2006-12", "all_items"])
        201.8
    """
    table = _read("us_cpi_monthly", "month")
    return table.set_axis(pd.PeriodIndex(table.index, freq="M"))


def belgian_calls() -> pd.Series:
    """Millions of international calls by year, 1950-73 (Rousseeuw and Leroy, 1987).

    Example:
        >>> float(belgian_calls()[1950])
        4.4
    """
    return _read("belgian_phone_calls", "year")["calls_millions"]


def boscovich_arcs() -> pd.DataFrame:
    """Boscovich's five meridian arcs: ``sin2_latitude`` and ``arc_toise`` by place.

    Example:
        >>> int(boscovich_arcs().loc["Quito", "arc_toise"])
        56751
    """
    return _read("boscovich_meridian_arcs", "place")


def spencer_mortality() -> pd.Series:
    """Crude mortality rates by age, 20-45 (Spencer, 1904).

    Example:
        >>> float(spencer_mortality()[20])
        0.00431
    """
    return _read("spencer_1904_mortality", "age")["mortality_rate"]


def henderson_sheppard_mortality() -> pd.DataFrame:
    """Lives ``exposed`` and ``deaths`` by age, 55-99 (Henderson and Sheppard, 1919).

    Example:
        >>> int(henderson_sheppard_mortality()["deaths"].sum())
        398
    """
    return _read("henderson_sheppard_1919_mortality", "age")


def us_life_table(year: int, sex: str) -> pd.Series:
    """Central rates of mortality at ages 0-119 (US Social Security Administration).

    Each is q/(1 − q/2), where q is the period table's probability of dying.

    Args:
        year: 1900, 1960 or 2017.
        sex: "male" or "female".

    Example:
        >>> round(float(us_life_table(1900, "male")[0]), 4)
        0.1574
    """
    one_of(str(year), "year", ("1900", "1960", "2017"))
    rows = _read("us_period_life_tables", "age")
    q = rows.loc[rows["year"] == int(year), one_of(sex, "sex", ("male", "female"))]
    return (q / (1 - q / 2)).rename("rate")


def nile() -> pd.Series:
    """The Nile's flow at Aswan in 10⁸ m³ by year, 1871-1970 (Cobb, 1978).

    Example:
        >>> int(nile()[1871])
        1120
    """
    return _read("nile", "year")["volume"]


def sunspots() -> pd.Series:
    """The sunspot number by year, 1700-2008 (NOAA).

    Example:
        >>> float(sunspots()[1700])
        5.0
    """
    return _read("sunspots_yearly", "year")["sunspots"]


def stackloss() -> pd.DataFrame:
    """An ammonia plant's ``stack_loss`` and three regressors (Brownlee, 1965).

    Example:
        >>> stackloss().shape
        (21, 4)
    """
    return _read("stackloss")
