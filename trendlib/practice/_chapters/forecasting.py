"""Prediction intervals: making one, averaging several, and scoring them."""

from fractions import Fraction
from itertools import accumulate
from math import prod

from .._draws import Draws
from .._exact import dot, mean, rounded, sqrt
from .._notation import column, listed, percent, rows
from .._tex import added, frac, products, root, tex
from .._worked import Case, Form, Topic
from ._parts import Parts, to_power

_T = {3: "2.353", 4: "2.132", 5: "2.015", 6: "1.943", 7: "1.895"}


def drift_interval(draws: Draws) -> Case | None:
    n, j, slope = draws.integer(4, 6), draws.integer(2, 5), draws.integer(3, 8)
    shocks = draws.integers(n - 1, -4, 4)
    shocks.append(-sum(shocks))
    if abs(shocks[-1]) > 5 or not any(shocks):
        return None
    y = list(accumulate((slope + shock for shock in shocks), initial=0))
    centre, t, squares = y[-1] + j * slope, Fraction(_T[n - 1]), dot(shocks, shocks)
    parts = Parts(
        "The logs of some costs follow a random drift. A point is 0.01 of a log.",
        rows({"Year": range(1, n + 2), "Log, in points": y}),
        rows({"Degrees of freedom": _T, "Upper 5% point of $t$": _T.values()}),
    )
    parts.ask(r"Estimate the drift variance $\delta^2$, in points squared.", Form(2))
    parts.hint("The drift variance is the sample variance of the yearly changes.")
    parts.show(f"The changes have mean {slope}, and miss it by {listed(shocks)}.")
    drift = parts.answer(frac(added(s**2 for s in shocks), n - 1), squares / (n - 1))
    parts.slip("Divide by one less than the number of changes.", squares / n)

    parts.ask(f"Find the standard error of the forecast for year {n + 1 + j}.", Form(2))
    parts.hint(r"$j$ years past $k$ values, the variance is $(j + j^2/(k-1))\delta^2$.")
    factor, half = j + Fraction(j**2, n), Fraction(1, 2)
    working = root(rf"({j} + {j**2}/{n}) \times {tex(drift, 4)}")
    se = parts.answer(working, lambda a: to_power(a * factor, half))
    parts.slip("You left out the error in the slope.", sqrt(j * drift))
    parts.slip("The slope's variance counts j² times.", sqrt(j * (drift + drift / n)))
    parts.slip("That is the variance. Take its root.", drift * factor)

    parts.ask(f"Find year {n + 1 + j}'s high 90% prediction limit, in points.", Form(1))
    parts.hint("Add $t$ standard errors to the forecast, on $k - 2$ degrees.")
    working = rf"{y[-1]} + {j} \times {slope} + {tex(t)} \times {tex(se, 4)}"
    parts.answer(working, lambda b: centre + t * b)
    parts.slip("The variance is estimated, so use t.", centre + Fraction("1.645") * se)
    parts.slip("That t has one degree too many.", centre + Fraction(_T[n]) * se)
    return parts.case()


def weighted_forecast(draws: Draws) -> Case:
    v = sorted(draws.integers(3, 5, 20), reverse=True)
    others = [draws.decimal("0.006", "0.04", "0.001") for _ in range(2)]
    x = list(accumulate([draws.integer(25, 50), *draws.integers(2, 3, 8)]))
    likelihoods = ["?", *column(others, 3)]
    parts = Parts(
        "Three models, equally probable beforehand, each estimated $V$ from the same "
        f"five years. Model 1's three misses then had the variances {listed(v)}.",
        rows({"Model": [1, 2, 3], "Likelihood $L$": likelihoods, "Forecast": x}),
    )
    parts.ask("Find model 1's $L$, without the constants that all share.", Form(4))
    parts.hint(r"Multiply the misses' densities, of which only $1/\sqrt{v}$ matters.")
    first = parts.answer("1/" + root(r" \times ".join(map(tex, v))), 1 / sqrt(prod(v)))
    parts.slip("Multiply the variances; do not add them.", 1 / sqrt(sum(v)))

    parts.ask("Find the likelihood-weighted forecast.", Form(1), points=2)
    parts.hint("Weight each model's forecast by its $L$ over the sum of all three.")
    shown, rest = [rounded(first, 7), *others], sum(others)
    working = frac(products(shown, x), added(shown))
    parts.answer(working, lambda a: (a * x[0] + dot(others, x[1:])) / (a + rest))
    parts.slip("That is a plain average. Weight by the likelihoods.", mean(x))
    parts.slip("That is the likeliest model alone.", x[shown.index(max(shown))])
    return parts.case()


def interval_score(draws: Draws) -> Case | None:
    p = Fraction(draws.choice([80, 90, 90, 95]), 100)
    lows, widths = sorted(draws.integers(5, 20, 60)), draws.integers(5, 6, 14)
    limits = [(low, low + width) for low, width in zip(lows, widths, strict=True)]
    outcomes = [draws.integer(low - 4, high + 4) for low, high in limits]
    outside = [max(a - y, y - b, 0) for (a, b), y in zip(limits, outcomes, strict=True)]
    fine, miss, width = 2 / (1 - p), mean(outside), mean(widths)
    if outside.count(0) not in (3, 4):
        return None
    intervals = [f"{low} to {high}" for low, high in limits]
    parts = Parts(
        f"A back-test of a method's {percent(p)} intervals gave these results.",
        rows({"Year": range(1, 6), "Interval": intervals, "Outcome": outcomes}),
    )
    parts.ask("Find the mean distance outside the interval, over all years.", Form(1))
    parts.hint("Measure from the nearer limit. An outcome inside counts as 0.")
    parts.answer(frac(added(outside), 5), miss)
    parts.slip("Average over all five years.", mean(filter(None, outside)))

    parts.ask("Find the mean interval score.", Form(1), points=2)
    parts.hint("The score is the width, plus $2/(1 - p)$ times the distance outside.")
    working = rf"{frac(added(widths), 5)} + {frac(2, 1 - p)} \times {tex(miss)}"
    parts.answer(working, lambda a: width + fine * a)
    parts.slip("The fine is 2/(1 − p), not half of that.", width + fine * miss / 2)
    parts.slip("A fine of 20 is for a 90% interval.", width + 20 * miss)
    parts.slip("You left out the width, which is paid every time.", fine * miss)
    return parts.case()


TOPICS = (
    Topic(drift_interval, "A random drift's prediction interval", 3),
    Topic(weighted_forecast, "A likelihood-weighted forecast", 3),
    Topic(interval_score, "The interval score", 3),
)
