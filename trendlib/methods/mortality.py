"""Graduating deaths and exposures: by smoothing, a formula or a standard table."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from statistics import NormalDist
from typing import Any

import numpy as np

from .._containers import pd, warn
from .._inputs import number, one_of, whole_number
from .._results import Result, describe
from .mortality_ages import GROUPS
from .mortality_formulas import LINKS, fit_gm, fit_link
from .mortality_laws import fit_law
from .mortality_smoothing import (
    LogRates,
    deviance,
    expected_deaths,
    likeliest_smoothing,
    smooth_log_rates,
)
from .mortality_table import DeathsByAge, deaths_by_age

_TITLES = {
    "whittaker": "Whittaker-Henderson graduation",
    "gompertz": "Gompertz's law",
    "makeham": "Makeham's law",
    "gm": "Gompertz-Makeham formula",
    "standard": "Graduation by a standard table",
}


@dataclass(frozen=True, repr=False, eq=False)
class MortalityGraduation(Result):
    """Graduated rates of mortality.

    Values by age are arrays, or Series in order of age if any ages were given.

    Attributes:
        method: As given to `graduate_mortality`.
        smoothing: Whittaker's λ. Infinite if the log rates are best left straight,
            which is Gompertz's law. NaN for the other methods.
        degrees_of_freedom: The parameters used up, to pass to `graduation_tests`:
            the number of coefficients, or an effective number for Whittaker.
    """

    method: str
    smoothing: float
    degrees_of_freedom: float
    _table: DeathsByAge = field(kw_only=True)
    _log_rates: LogRates = field(kw_only=True)
    _coefficients: dict[str, float] = field(kw_only=True)

    @property
    def rates(self) -> Any:
        """Deaths per unit of central exposure, at each age."""
        return self._by_age(self._rates_at(0), "rate")

    @property
    def expected(self) -> Any:
        """The rates times the exposures. They total the deaths, unless by a shift."""
        expected = self._by_age(self._table.base * self._rates_at(0), "expected")
        if self._table.ages and self._table.index is not None:  # for graduation_tests
            reordered = bool((np.diff(self._table.ages.rows) < 0).any())
            expected.attrs.update(fitted=True, reordered=reordered)
        return expected

    @property
    def deviance(self) -> float:
        """2 Σ [d·ln(d/e) − (d − e)], for actual deaths d and expected deaths e."""
        return deviance(self._table.deaths, np.asarray(self.expected))

    @property
    def coefficients(self) -> Mapping[str, float]:
        """By their letters in `graduate_mortality`. Empty for Whittaker."""
        return dict(self._coefficients)

    def band(self, probability: float = 0.90) -> tuple[Any, Any]:
        """The low and the high rate at each age, from a normal law for the log rate.

        The probability is for one age at a time, not for the whole curve. The band
        takes the law, or the smoothing, to be right. Whittaker's holds on average
        over the ages, and less often where the true curve bends most.
        """
        if not 0 < number(probability, "probability") < 1:
            raise ValueError(
                f"probability is {probability}, but it must lie between 0 and 1. "
                "For 90%, give 0.90."
            )
        reach = -NormalDist().inv_cdf((1 - probability) / 2)
        low, high = self._rates_at(-reach), self._rates_at(reach)
        return self._by_age(low, "low"), self._by_age(high, "high")

    def _rates_at(self, standard_errors: float) -> np.ndarray:
        curve = self._log_rates
        moved = curve.values + standard_errors * np.sqrt(curve.variances)
        return expected_deaths(np.ones(len(moved)), moved)

    def _by_age(self, values: np.ndarray, name: str) -> Any:
        if self._table.index is None:
            return values
        return pd.Series(values, self._table.index, name=name)

    def __repr__(self) -> str:
        shape = self._coefficients or {"smoothing": self.smoothing}
        used = {"degrees of freedom": self.degrees_of_freedom}
        return describe(_TITLES[self.method], **shape, **used, deviance=self.deviance)


def graduate_mortality(
    deaths: Any,
    exposure: Any,
    *,
    method: str = "whittaker",
    smoothing: float | None = None,
    ages: Any = None,
    standard: Any = None,
    link: str = "multiple",
    terms: tuple[int, int] | None = None,
) -> MortalityGraduation:
    """Graduate rates of mortality, taking the deaths at each age to be Poisson.

    Every rate is positive. An age may have no deaths; one with no exposure either
    is interpolated. Time and memory grow in step with the number of ages.

    Args:
        deaths: The count at each age. Without `ages`, the index of a Series gives
            the ages, and a list starts at age 0.
        exposure: Central exposure: the years lived at each age. From the lives at
            the start of each year, subtract half the deaths.
        method: "whittaker" makes deviance + smoothing · Σ (Δ² ln rate)² least.
            "gompertz" fits B·cˣ at age x, and "makeham" A + B·cˣ with A ≥ 0. "gm" fits
            a0 + a1·x + … + exp(b0 + b1·x + …), and "standard" a `link`, all by
            maximum likelihood. Each rate belongs to the same span as its exposure,
            so for age last birthday it estimates the force of mortality at x + ½.
        smoothing: Whittaker's λ, above zero. By default, the one of greatest
            restricted likelihood. With only a handful of deaths that choice can be
            wild, and a law or a standard table is safer.
        ages: The age of each row, or the middle age of each group.
        standard: A standard table's central rates μˢ, as a Series by age. With
            "whittaker", the ratio to it is smoothed.
        link: "multiple" is b·μˢ, "linear" a + b·μˢ, and "shift" μˢ + k.
        terms: For "gm", the numbers (r, s) of a's and of b's. Gompertz's is (0, 2).

    Example:
        >>> from trendlib.data import henderson_sheppard_mortality
        >>> lives = henderson_sheppard_mortality()
        >>> central = lives["exposed"] - lives["deaths"] / 2
        >>> fit = graduate_mortality(lives["deaths"], central)
        >>> round(fit.smoothing), round(fit.degrees_of_freedom, 1)
        (3940, 3.8)
        >>> law = graduate_mortality(lives["deaths"], central, method="gompertz")
        >>> round(law.coefficients["c"], 4)
        1.0925
    """
    title = _TITLES[one_of(method, "method", _TITLES)]
    for name, given, allowed in (
        ("smoothing", smoothing is not None, ["whittaker"]),
        ("standard", standard is not None, ["standard", "whittaker"]),
        ("link", one_of(link, "link", LINKS) != "multiple", ["standard"]),
        ("terms", terms is not None, ["gm"]),
    ):
        if given and method not in allowed:
            raise ValueError(
                f'{title} has no {name}. Leave it out, or use method="{allowed[0]}".'
            )
    age_matters = method != "whittaker" or standard is not None
    table = deaths_by_age(
        deaths, exposure, "exposure", ages, standard, age_matters=age_matters
    )
    if table.ages is None:
        raise ValueError(f"Give the ages as numbers. For groups of ages, {GROUPS}")
    d, e, x = table.deaths, table.base, table.ages.x
    r, s = _checked_terms(terms) if method == "gm" else (0, 0)
    count = r + s + len(LINKS[link]) * (method == "standard")
    exposed, died = np.count_nonzero(e), np.count_nonzero(d)
    if exposed < max(count or 3, 2) or died < (count or 2):
        raise ValueError(
            f"{title} needs exposure at {max(count or 3, 2)} ages or more, and deaths "
            f"at {count or 2} or more. This table has exposure at {exposed} and deaths "
            f"at {died}. Add more ages, or more years of experience."
        )
    if table.standard is not None and table.standard.min() == 0:
        raise ValueError(
            f"standard is 0 at age {x[table.standard.argmin()]:g}, but its rates must "
            "be positive. Correct it, or leave that age out."
        )
    chosen, coefficients = math.nan, dict[str, float]()
    if method == "whittaker":
        if ages is None and (x % 1 == 0).all():
            table.ages.require_equal_spacing(
                f"If the rows are groups of ages, {GROUPS} If they are single ages, "
                "give those as ages=, and the missing ones will be interpolated."
            )
        chosen, curve = _whittaker(table, x, smoothing)
    elif method == "standard":
        if table.standard is None:
            raise ValueError(f"{title} needs its central rates, as standard=.")
        if (ratio := e @ table.standard / d.sum()) > 30:
            warn(
                f"standard expects {ratio:,.0f} times these deaths. If its rates are "
                "per 100, 1,000 or 100,000 lives, divide them by that."
            )
        curve, coefficients = fit_link(d, e, table.standard, link)
    elif method == "gm":
        curve, coefficients = fit_gm(d, e, x, r, s)
    else:
        curve, coefficients = fit_law(d, e, x, constant=method == "makeham")
    _warn_if_implausible(d, e, x, curve.values)
    used = len(coefficients) or expected_deaths(e, curve.values) @ curve.variances
    return MortalityGraduation(
        method,
        chosen,
        float(used),
        _table=table,
        _log_rates=curve,
        _coefficients=coefficients,
    )


def _whittaker(table: DeathsByAge, x: Any, smoothing: Any) -> tuple[float, LogRates]:
    """Uneven ages take their places on an even grid, with λ still for a year's step."""
    places, step = np.arange(len(x)), 1.0
    if np.ptp(np.diff(x)) > 1e-6:
        hundredths = np.rint(100 * (x - x[0])).astype(int)
        unit = np.gcd.reduce([100, *hundredths])
        places, step = hundredths // unit, unit / 100
    standard = 1.0 if table.standard is None else table.standard
    d, e = np.bincount(places, table.deaths), np.bincount(places, table.base * standard)
    chosen = (
        _checked(smoothing)
        if smoothing is not None
        else likeliest_smoothing(d, e) * step**3
    )
    ratio = smooth_log_rates(d, e, chosen / step**3)
    log_rates = ratio.values[places] + np.log(standard)
    return chosen, LogRates(log_rates, ratio.variances[places])


def _warn_if_implausible(d: Any, e: Any, x: Any, log_rates: Any) -> None:
    vanishing = x[(log_rates < math.log(1e-7)) & (e > 0)]
    if d.sum() > e.sum() + 3 * math.sqrt(e.sum()) or d.sum() < 1e-5 * e.sum():
        warn(
            f"That is {d.sum() / e.sum():.3g} deaths for each year lived, which is not "
            "human mortality. Give the numbers of deaths first and the years lived "
            "second, with neither as amounts of money or as rates."
        )
    elif len(vanishing):
        warn(
            f"The fit takes the rate almost to zero at age {vanishing[0]:g}. Use fewer "
            "parameters or more smoothing, or a multiple of a standard table."
        )
    if x[:3].tolist() == [0, 1, 5]:
        warn(f"Ages 0, 1, 5, … look like the first ages of groups. If so, {GROUPS}")


def _checked_terms(terms: Any) -> tuple[int, int]:
    if np.shape(terms) != (2,):
        raise ValueError('method="gm" needs terms=(r, s), such as terms=(1, 3).')
    r, s = (whole_number(count, "Each of terms", minimum=0) for count in terms)
    if r + s == 0 or (r and s == 1):
        raise ValueError(
            f"GM({r}, {s}) cannot be fitted: it needs one constant term, and has "
            f"{2 * s}. Use terms=({max(r, 1)}, 0), or an s of 2 or more."
        )
    return r, s


def _checked(smoothing: Any) -> float:
    infinite = isinstance(smoothing, float) and smoothing == math.inf
    if not infinite and number(smoothing, "smoothing") <= 0:
        raise ValueError(
            f"smoothing is {smoothing}, but it must be above zero. With no smoothing, "
            "the rates are simply the deaths divided by the exposure."
        )
    return float(smoothing)
