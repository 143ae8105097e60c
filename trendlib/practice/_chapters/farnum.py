"""Mean absolute deviations by Farnum's short cut."""

from fractions import Fraction

from .._draws import Draws
from .._exact import mean, median, sqrt, total
from .._notation import in_turn, listed, plain
from .._tex import added, display, equation, frac, term, tex, words
from .._worked import Form, Topic, Worked, rounding_slack

_MAD = words("MAD")
_SUM_ABOVE = r"\frac{2}{n}\left(S - n_1 %s\right)"
_NOT_DOUBLED = (
    "You have counted one side only. The short cut multiplies by 2/n, not by 1/n."
)
_SAMPLES = (
    "A claims office settled {n} claims in these numbers of days",
    "A garage reported these numbers of repairs in {n} successive weeks",
    "A warehouse shipped these numbers of pallets on {n} successive days",
)


def _skewed_sample(draws: Draws, n: int) -> list[int]:
    floor = draws.integer(2, 20)
    usual = draws.integers(n - 1, floor, floor + 14)
    return draws.shuffled([*usual, floor + draws.integer(20, 45)])


def mean_deviation(draws: Draws) -> Worked | None:
    n = draws.integer(5, 8)
    values = _skewed_sample(draws, n)
    centre, middle = mean(values), median(values)
    above = [value for value in values if value > centre]
    if (2 * centre).denominator != 1 or centre in values or len(above) < 2:
        return None
    answer = 2 * (total(above) - len(above) * centre) / n
    return Worked(
        question=[
            f"{draws.choice(_SAMPLES).format(n=n)}: {listed(values)}.",
            "Use Farnum's short cut to find the mean absolute deviation about the "
            "mean.",
        ],
        hint="Find the mean. The deviations above it and below it cancel, so add up "
        "those above it, double the total and divide by $n$.",
        steps=[
            "First find the mean.",
            equation(r"\bar{x}", frac(added(values), n), value=centre),
            f"The values above the mean are {in_turn(above)}. There are "
            f"$n_1 = {len(above)}$ of them, and their sum is $S = {sum(above)}$.",
            "The deviations below the mean add up to as much as those above it, so "
            "doubling one side gives the mean absolute deviation (MAD).",
            equation(
                _MAD,
                _SUM_ABOVE % r"\bar{x}",
                rf"{frac(2, n)}({sum(above)} - {len(above)} \times {tex(centre)})",
                value=answer,
            ),
        ],
        answer=answer,
        form=Form(2),
        mistakes={
            _NOT_DOUBLED: answer / 2,
            "You divided by n − 1, as for a sample variance. A mean absolute "
            "deviation divides by n.": answer * n / (n - 1),
            "That is the deviation about the median. The question asks for it about "
            "the mean.": mean(abs(value - middle) for value in values),
            "That is the standard deviation. Average the absolute deviations, "
            "without squaring them.": sqrt(mean((v - centre) ** 2 for v in values)),
            "That is the sum of the absolute deviations. Divide it by n.": answer * n,
        },
        slack=rounding_slack(lambda carry: carry(Fraction(2, n), 3) * answer * n / 2),
    )


def deviation_about_median(draws: Draws) -> Worked | None:
    n = draws.choice([5, 7, 9])
    values = _skewed_sample(draws, n)
    centre, middle = mean(values), median(values)
    if values.count(int(middle)) > 1:
        return None
    ordered = sorted(values)
    below, above = ordered[: n // 2], ordered[n // 2 + 1 :]
    distances = [abs(value - middle) for value in values]
    answer = mean(distances)
    return Worked(
        question=[
            f"{draws.choice(_SAMPLES).format(n=n)}: {listed(values)}.",
            "Find the mean absolute deviation about the median.",
        ],
        hint="Sort the values. As many lie above the median as below it, so the "
        "median itself cancels from the sum of the distances.",
        steps=[
            f"In order, the values are {listed(ordered)}. The median is the middle "
            f"one, {plain(middle)}.",
            f"Each of the {n // 2} larger values contributes itself minus the median, "
            f"and each of the {n // 2} smaller ones the median minus itself. The "
            "median cancels, which leaves the upper sum minus the lower sum.",
            equation(
                frac(f"({added(above)}) - ({added(below)})", n),
                frac(f"{sum(above)} - {sum(below)}", n),
                value=answer,
            ),
        ],
        answer=answer,
        form=Form(2),
        mistakes={
            "That is the deviation about the mean. The question asks for it about "
            "the median.": mean(abs(value - centre) for value in values),
            "That is the median absolute deviation. Take the mean of the distances, "
            "not their median.": median(distances),
            "That is Farnum's approximation (6). It drops a term that grows with the "
            "level of the data; use the exact (5).": 2 * total(above) / n - centre,
            "You divided by n − 1. The median's own distance is zero, but it still "
            "counts.": total(distances) / (n - 1),
        },
    )


def deviation_from_target(draws: Draws) -> Worked | None:
    n, target = draws.choice([10, 20, 25, 40]), draws.integer(20, 60, 5)
    count = draws.integer(n // 4, 3 * n // 4)
    excess = draws.integer(2 * count, 8 * count)
    shortfall = draws.integer(2 * (n - count), 8 * (n - count))
    upper_sum = count * target + excess
    centre = target + Fraction(excess - shortfall, n)
    doubled, answer = Fraction(2 * excess, n), Fraction(excess + shortfall, n)
    return Worked(
        question=[
            f"An insurer aims to settle each claim in {target} days. Last month's "
            f"{n} claims took {plain(centre)} days on average. Of these, {count} took "
            f"longer than the target, and they took {plain(upper_sum)} days in all.",
            "Find the mean absolute deviation of the settlement times from the "
            "target, in days.",
        ],
        hint="About a constant $c$ the two sides no longer cancel. Double the "
        r"deviations above $c$ and divide by $n$, then add $c - \bar{x}$.",
        steps=[
            f"Use Farnum's formula (3) with $c = {target}$. The $n_1 = {count}$ "
            f"values above $c$ have the sum $S = {tex(upper_sum)}$.",
            display(f"{_MAD} = {_SUM_ABOVE % 'c'}" + r" + (c - \bar{x})"),
            "The first term doubles the deviations above the target.",
            equation(
                rf"{frac(2, n)}({tex(upper_sum)} - {count} \times {target})",
                value=doubled,
            ),
            "The second corrects for the mean not being at the target.",
            equation(
                _MAD, f"{tex(doubled)} + ({target} - {tex(centre)})", value=answer
            ),
        ],
        answer=answer,
        form=Form(2),
        mistakes={
            "You left out the correction, target minus mean. The two sides cancel "
            "only about the mean.": doubled,
            "The correction has the wrong sign: add the target minus the mean.": doubled
            + centre
            - target,
            _NOT_DOUBLED: answer - doubled / 2,
        },
    )


def forecast_error(draws: Draws) -> Worked | None:
    n = draws.choice([8, 10, 12, 16, 20, 24])
    bias, positive = draws.decimal("-4", "4", "0.5"), draws.integer(2 * n, 9 * n)
    doubled = Fraction(2 * positive, n)
    answer = doubled - bias
    if positive - n * bias < n:
        return None
    return Worked(
        question=[
            f"A model forecast the number of claims in each of {n} months. Its errors "
            f"(actual minus forecast) have a mean of {plain(bias)}, and the positive "
            f"errors add up to {positive}.",
            "Find the mean absolute error.",
        ],
        hint="The mean error tells you the sum of all the errors. With the sum of the "
        "positive ones, that gives the sum of the negative ones.",
        steps=[
            rf"All the errors add up to ${n} \times {term(bias)} = {tex(n * bias)}$, "
            f"so the negative ones add up to ${tex(n * bias)} - {positive} = "
            f"{tex(n * bias - positive)}$. Average the sizes of both kinds.",
            equation(frac(added([positive, positive - n * bias]), n), value=answer),
            "Farnum's short cut does this in one line: twice the sum of the positive "
            "errors over $n$, minus the mean error.",
            equation(rf"{frac(2, n)} \times {positive} - {term(bias)}", value=answer),
        ],
        answer=answer,
        form=Form(2),
        mistakes={
            "You left out the mean error. The positive and negative errors balance "
            "only if it is zero.": doubled,
            "You added the mean error. The short cut subtracts it.": doubled + bias,
            _NOT_DOUBLED: doubled / 2 - bias,
        },
        slack=rounding_slack(lambda carry: carry(Fraction(2, n), 4) * positive),
    )


TOPICS = (
    Topic(mean_deviation, "Mean absolute deviation by the short cut", 2),
    Topic(deviation_about_median, "Mean absolute deviation about the median", 2),
    Topic(deviation_from_target, "Mean absolute deviation from a target", 2),
    Topic(forecast_error, "Mean absolute forecast error", 2),
)
