"""The tests of a graduation, each with its finding in words."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from .._containers import pd
from .._inputs import number, numbers
from ..methods.mortality_table import LEAST_EXPECTED, deaths_by_age, group_starts

LEVEL = 0.05
_NEGLIGIBLE = 1e-9  # a standardised deviation that is only rounding
_ROUGH = 0.01  # a third difference, as a share of its rate
_BANDS = ((-2, -1, 0, 1, 2), (-1, 0, 1), (-2 / 3, 0, 2 / 3))
_MOST_LEAN = 2 / 3  # beyond this, the signs test fails true rates over 1 time in 10


@dataclass(frozen=True)
class Deviations:
    """Actual and expected deaths, pooled into groups that expect at least 5.

    Attributes:
        labels: Each age as the user knows it.
        starts: Where each group begins among them.
    """

    deaths: np.ndarray
    expected: np.ndarray
    labels: Any
    starts: np.ndarray
    parameters: float
    fitted: bool

    @classmethod
    def of(
        cls,
        deaths: Any,
        expected: Any,
        parameters: float = 0,
        ages: Any = None,
        pool: bool = True,
    ) -> "Deviations":
        table = deaths_by_age(deaths, expected, "expected", ages)
        if not table.base.any():
            raise ValueError("expected is 0 at every age, so there is nothing to test.")
        starts = group_starts(table.base, LEAST_EXPECTED if pool else 0)
        pooled = np.add.reduceat([table.deaths, table.base], starts, axis=1)
        labels = range(len(table.base)) if table.index is None else table.index
        fitted = parameters > 0 or "fitted" in getattr(expected, "attrs", {})
        return cls(pooled[0], pooled[1], labels, starts, parameters, fitted)

    @property
    def z(self) -> np.ndarray:
        """The standardised deviations."""
        return (self.deaths - self.expected) / np.sqrt(self.expected)

    @property
    def positive(self) -> np.ndarray:
        """Whether each deviation is above zero, leaving out those that are zero."""
        return self.z[abs(self.z) > _NEGLIGIBLE] > 0

    def place(self, group: int) -> str:
        first, after = np.append(self.starts, len(self.labels))[group : group + 2]
        noun, names = "age", self.labels
        if isinstance(names, range):
            noun, names = "position", range(1, len(names) + 1)
        if after == first + 1:
            return f"{noun} {names[first]}"
        return f"{noun}s {names[first]} to {names[after - 1]}"


@dataclass(frozen=True)
class _Outcome:
    """What a test found. With no p-value, `evidence` says why it is not valid."""

    evidence: str
    statistic: float = math.nan
    p_value: float = math.nan

    def finding(self) -> str:
        if math.isnan(self.p_value):
            return f"Not valid: {self.evidence}."
        return f"{'Fails' if self.p_value < LEVEL else 'Passes'}: {self.evidence}."


_TOO_FEW_DEATHS = _Outcome(f"fewer than {LEAST_EXPECTED} deaths are expected in all")


def _shown(value: float, decimals: int = 2) -> str:
    return f"{round(value, decimals) + 0.0:,.{decimals}f}".replace("-", "−")


def _chi_square(data: Deviations) -> _Outcome:
    groups, ages = len(data.z), len(data.labels)
    statistic, freedom = float(data.z @ data.z), groups - data.parameters
    pooling = f", with {ages} ages pooled into {groups}" if groups < ages else ""
    if data.expected.sum() < LEAST_EXPECTED:
        return _TOO_FEW_DEATHS
    if freedom < 1:
        return _Outcome(f"the parameters leave no degree of freedom{pooling}")
    p_value = special.chdtrc(freedom, statistic)
    degrees = "degree" if round(freedom, 1) == 1 else "degrees"
    evidence = f"{_shown(statistic)} on {round(freedom, 1):g} {degrees} of freedom"
    close = "; so close a fit may be following chance" if p_value > 1 - LEVEL else ""
    return _Outcome(evidence + pooling + close, statistic, p_value)


def _standardised_deviations(data: Deviations) -> _Outcome:
    sizes, mean = abs(data.z), data.expected
    worst = int(np.argmax(sizes.round(9)))
    # The normal law understates the far tail of a small count, so use Poisson's.
    reach = (sizes[worst] - _NEGLIGIBLE) * np.sqrt(mean)
    high, low = np.ceil(mean + reach), np.floor(mean - reach)
    above = special.pdtrc(np.maximum(high - 1, 0), mean)
    below = np.where(low < 0, 0, special.pdtr(np.maximum(low, 0), mean))
    none_so_far_out = special.log1p(-np.minimum(above + below, 1)).sum()
    return _Outcome(
        f"the largest is {_shown(data.z[worst])}, at {data.place(worst)}; "
        f"{np.sum(sizes > 2)} of {len(sizes)} beyond ±2, and "
        f"{np.sum(sizes < 2 / 3)} within ±⅔",
        sizes[worst],
        abs(special.expm1(none_so_far_out)),
    )


def _lean(expected: np.ndarray) -> float:
    """How many more negative than positive deviations true rates give, in SDs."""
    reach = _NEGLIGIBLE * np.sqrt(expected)
    below = special.pdtr(np.maximum(np.ceil(expected - reach) - 1, 0), expected)
    above = special.pdtrc(np.floor(expected + reach), expected)
    return (below - above).sum() / math.sqrt((below + above).sum())


def _signs(data: Deviations) -> _Outcome:
    count, positive = len(data.positive), int(data.positive.sum())
    if count == 0:
        return _Outcome("every deviation is zero")
    if count > 5 and abs(_lean(data.expected)) > _MOST_LEAN:
        return _Outcome(
            "Poisson counts are skewed, and for these expected deaths the two signs "
            "are far from equally likely"
        )
    p_value = min(1, 2 * special.bdtr(min(positive, count - positive), count, 0.5))
    powerless = ", but so few could never fail" if 2 * 0.5**count >= LEVEL else ""
    evidence = f"{positive} positive and {count - positive} negative{powerless}"
    return _Outcome(evidence, positive, p_value)


def _log_choose(n: Any, k: Any) -> Any:
    return special.gammaln(n + 1) - special.gammaln(k + 1) - special.gammaln(n - k + 1)


def _grouping_of_signs(data: Deviations) -> _Outcome:
    count, positive = len(data.positive), int(data.positive.sum())
    if positive in (0, count):
        return _Outcome("it needs deviations of both signs")
    runs = int(np.sum(np.diff(data.positive.astype(int), prepend=0) == 1))
    t, gaps = np.arange(1, runs + 1), count - positive + 1
    ways = _log_choose(positive - 1, t - 1) + _log_choose(gaps, t)
    p_value = min(1, np.exp(ways - _log_choose(count, positive)).sum())
    return _Outcome(
        f"{runs} positive {'run' if runs == 1 else 'runs'}, where chance gives "
        f"{_shown(positive * gaps / count, 1)} on average",
        runs,
        p_value,
    )


def _cumulative_deviations(data: Deviations) -> _Outcome:
    actual, expected = data.deaths.sum(), data.expected.sum()
    if expected < LEAST_EXPECTED:
        return _TOO_FEW_DEATHS
    statistic = (actual - expected) / math.sqrt(expected)
    # The wider limit allows for rounded expected deaths.
    if data.fitted and abs(statistic) < (0.05 if data.parameters else 1e-6):
        return _Outcome("the fit has made the actual and expected totals agree")
    lenient = ", though fitting draws the totals together" if data.parameters else ""
    if abs(statistic) < 1e-6:
        lenient = ", which shows nothing if the rates were fitted to these deaths"
    return _Outcome(
        f"{actual:,.10g} deaths against {_shown(expected, 1)} expected{lenient}",
        statistic,
        special.erfc(abs(statistic) / math.sqrt(2)),
    )


def _serial_correlation(data: Deviations) -> _Outcome:
    centred = data.z - data.z.mean()
    count = len(centred)
    if count < 3 or abs(centred).max() < _NEGLIGIBLE:
        return _Outcome("it needs at least 3 deviations, not all equal")
    correlation = np.mean(centred[:-1] * centred[1:]) / np.mean(centred**2)
    statistic = correlation * math.sqrt(count)
    evidence = f"neighbouring deviations have correlation {_shown(correlation)}"
    return _Outcome(evidence, statistic, special.ndtr(-statistic))


def _counts_in_bands(data: Deviations, bands: Any) -> _Outcome:
    def due(cuts: Any) -> np.ndarray:
        return len(data.z) * np.diff(special.ndtr([-np.inf, *cuts, np.inf]))

    if bands is True:
        bands = next((cuts for cuts in _BANDS if due(cuts).min() > 4.9), None)
        if bands is None:
            return _Outcome("it needs 20 deviations, to expect 5 in each of four bands")
    cuts = np.unique(numbers(bands, "bands"))
    if not len(cuts) or due(cuts).min() == 0:
        raise ValueError("bands must be True, or values of z such as [-1, 0, 1].")
    counts = np.bincount(np.digitize(data.z.round(9), cuts), minlength=len(cuts) + 1)
    statistic = ((counts - due(cuts)) ** 2 / due(cuts)).sum()
    rough = (
        ", but only roughly: a band expects under 5" if due(cuts).min() < 4.9 else ""
    )
    return _Outcome(
        f"split at {', '.join(map(_shown, cuts))}, the counts are "
        f"{', '.join(map(str, counts))} against "
        f"{', '.join(_shown(count, 1) for count in due(cuts))} expected{rough}",
        statistic,
        special.chdtrc(len(cuts), statistic),
    )


def _third_differences(deaths: Any, rates: Any, ages: Any) -> tuple[float, str]:
    """A guide to smoothness, with no p-value."""
    table = deaths_by_age(deaths, rates, "rates", ages)
    rates, x = table.base, np.array([]) if table.ages is None else table.ages.x
    if len(x) < 4 or np.ptp(np.diff(x)) > 1e-6 or rates.min() == 0:
        return math.nan, "Not valid: it needs positive rates at 4 evenly spaced ages."
    shares = abs(np.diff(rates, 3)) / rates[:-3] / (x[1] - x[0]) ** 3
    worst = int(shares.argmax())
    start = f"position {worst + 1}" if table.index is None else f"age {x[worst]:g}"
    return shares[worst], (
        f"{'Rough' if shares[worst] > _ROUGH else 'Smooth'}: the largest is "
        f"{shares[worst]:.2%} of its rate, at {start}."
    )


_TESTS = {
    "chi-square": (_chi_square, "Deviations too large overall"),
    "standardised deviations": (_standardised_deviations, "An age far out of line"),
    "signs": (_signs, "Rates too high, or too low, at most ages"),
    "grouping of signs": (_grouping_of_signs, "Long runs on one side: a wrong shape"),
    "cumulative deviations": (_cumulative_deviations, "A wrong total of deaths"),
    "serial correlation": (_serial_correlation, "Neighbours that err together"),
}


def graduation_tests(
    deaths: Any,
    expected: Any,
    *,
    parameters: float = 0,
    ages: Any = None,
    pool: bool = True,
    bands: bool | Sequence[float] = False,
    rates: Any = None,
) -> "pd.DataFrame":
    """Test whether actual deaths could have come from the expected ones by chance.

    Deaths are taken to be Poisson, so a standardised deviation is
    z = (actual − expected)/√expected. From the youngest, ages are first pooled until
    each group expects 5 deaths, and any left over join the last. That leaves m groups.

    - **chi-square:** Σz², on m − `parameters` degrees of freedom; upper tail.
    - **standardised deviations:** the largest absolute z, with the exact Poisson
      chance that any of the m is as large. This is not the classical test of that
      name, which counts the z in `bands`.
    - **signs:** the number of positive z; binomial, twice the smaller tail. Not valid
      where the skew of many small counts would fail true rates over 1 time in 10.
    - **grouping of signs:** the number of runs of positive z; exact, lower tail.
      Both tests of signs leave out a z of zero.
    - **cumulative deviations:** Σ(actual − expected)/√Σexpected; normal, both tails.
      Not valid once a fit has made the totals agree.
    - **serial correlation:** r√m; normal, upper tail. With z measured from its mean,
      r is the mean of the m − 1 products of neighbours over the mean of the m squares.

    Only chi-square allows for fitting. The others pass too easily when the rates
    were fitted to these same deaths.

    Args:
        deaths: The count at each age. A Series with ages for its index is put in
            order of age; anything else is taken in the order given.
        expected: The rates under test, times the exposures.
        parameters: How many were fitted to these deaths: 0 for a standard table,
            or the `degrees_of_freedom` of `graduate_mortality`. It may be fractional.
        ages: The age of each row of `deaths`, if its index does not give them.
        pool: False leaves each age to stand alone, however few deaths it expects.
        bands: Adds the row "deviations in bands": chi-square on the counts of z
            between these values. True chooses bands that each expect 5.
        rates: The graduated rates. Adds the row "third differences": the largest as
            a share of its rate, for a year's step. Over 1% is called rough.

    Returns:
        A row for each test, with its ``statistic`` and ``p_value``, what it
        ``detects``, and its ``finding`` at the 5% level. Where a test is not valid,
        both numbers are NaN and the finding says why.

    Example:
        >>> expected = [25, 36, 49, 64, 81, 100]
        >>> tests = graduation_tests([28, 41, 55, 70, 88, 109], expected)
        >>> tests.loc["chi-square", "finding"]
        'Passes: 3.77 on 6 degrees of freedom.'
        >>> tests.loc["signs", "finding"]
        'Fails: 6 positive and 0 negative.'
    """
    if number(parameters, "parameters") < 0:
        raise ValueError(
            f"parameters is {parameters}, but it cannot be negative. Give the number "
            "fitted to these deaths, or 0 for a standard table."
        )
    data = Deviations.of(deaths, expected, float(parameters), ages, pool)
    found = {name: (test(data), detects) for name, (test, detects) in _TESTS.items()}
    if bands is not False:
        counted = _counts_in_bands(data, bands)
        found["deviations in bands"] = counted, "Deviations of the wrong spread"
    rows = {
        name: (float(outcome.statistic), outcome.p_value, detects, outcome.finding())
        for name, (outcome, detects) in found.items()
    }
    if rates is not None:
        size, finding = _third_differences(deaths, rates, ages)
        rows["third differences"] = size, math.nan, "Rates that are not smooth", finding
    columns = ["statistic", "p_value", "detects", "finding"]
    return pd.DataFrame(list(rows.values()), pd.Index(list(rows), name="test"), columns)
