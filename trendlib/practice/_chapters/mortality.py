"""Exposure, Whittaker's criterion and the tests of a graduation."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from math import comb

from .._draws import Draws
from .._exact import Exact, differences, dot, mean, sqrt, total
from .._notation import column, listed, plain, rows
from .._tex import added, equation, frac, products, raised, root, tex
from .._worked import Checkpoint, Form, Topic, Worked, rounding_slack


def _ages(draws: Draws, count: int) -> range:
    first = draws.integer(55, 80)
    return range(first, first + count)


def _verdict(fails: bool, what: str = "the graduation") -> str:
    return f"{what} {'fails' if fails else 'passes'}"


def central_exposure(draws: Draws) -> Worked | None:
    lives, force = draws.integer(200, 900, 10), draws.decimal("0.15", "0.40", "0.01")
    deaths = 2 * (lives * force / (2 + force) // 1 + draws.integer(-9, 9))
    central = lives - deaths // 2
    expected = central * force

    def z(mean_deaths: Fraction) -> Fraction:
        return (deaths - mean_deaths) / sqrt(mean_deaths)

    return Worked(
        question=[
            f"Of {lives} lives aged exactly {draws.integer(85, 95)}, {deaths} die "
            "within the year, on average half-way through it. Nobody else joins or "
            f"leaves. The graduated force of mortality is {plain(force, 2)}.",
            "Taking the deaths to be Poisson, find the standardised deviation, with "
            "its sign.",
        ],
        hint="A force of mortality goes with the central exposure: the years actually "
        "lived. A Poisson variance equals its mean.",
        steps=[
            "Each death takes half a year off the exposure.",
            equation(f"{lives} - {frac(deaths, 2)}", value=central),
            "The expected deaths are the central exposure times the force.",
            equation(rf"{central} \times {tex(force)}", value=expected),
            "Divide actual less expected by the root of the expected deaths.",
            equation(
                "z",
                frac(f"{deaths} - {tex(expected)}", root(tex(expected))),
                value=z(expected),
            ),
        ],
        answer=z(expected),
        form=Form(2),
        mistakes={
            "You used the initial exposure. Take off half the deaths.": z(
                lives * force
            ),
            "You took off all the deaths. They lived half of the year.": z(
                (lives - deaths) * force
            ),
            "You divided by the variance. Divide by its root.": deaths / expected - 1,
            "The deviation is actual less expected.": -z(expected),
        },
        slack=rounding_slack(lambda carry: z(carry(expected, 1))),
    )


def whittaker_criterion(draws: Draws) -> Worked | None:
    graduated, rise = [draws.integer(10, 40)], draws.integer(2, 5)
    for _ in range(4):
        graduated.append(graduated[-1] + rise)
        rise += draws.integer(-1, 3)
    misses, weights = draws.integers(5, -3, 3), draws.integers(5, 1, 5)
    crude = [value + miss for value, miss in zip(graduated, misses, strict=True)]
    smoothing, squares = draws.integer(2, 9), [miss**2 for miss in misses]
    first = differences(graduated)
    second, of_crude = differences(first), differences(crude, 2)
    misfit, roughness = dot(weights, squares), dot(second, second)
    return Worked(
        question=[
            "The table shows crude and graduated deaths per 1,000.",
            rows(
                {
                    "Age": _ages(draws, 5),
                    "Weight": weights,
                    "Crude": crude,
                    "Graduated": graduated,
                }
            ),
            r"Find Whittaker's criterion, misfit plus $\lambda$ times roughness, with "
            rf"second differences and $\lambda = {smoothing}$.",
        ],
        hint="The misfit is the weighted sum of squared misses. The roughness is the "
        "sum of the squared second differences of the graduated values.",
        steps=[
            f"The misses are {listed(misses)}. Weight their squares.",
            equation("F", products(weights, squares), value=misfit),
            f"The graduated values have first differences {listed(first)}, and second "
            f"differences {listed(second)}.",
            equation("S", added(bend**2 for bend in second), value=roughness),
            equation(
                "M",
                rf"{tex(misfit)} + {smoothing} \times {tex(roughness)}",
                value=misfit + smoothing * roughness,
            ),
        ],
        answer=misfit + smoothing * roughness,
        form=Form(0),
        checkpoints=[
            Checkpoint("the misfit", misfit, Form(0)),
            Checkpoint("the roughness", roughness, Form(0)),
        ],
        follows=lambda a, b: a + smoothing * b,
        mistakes={
            "You left the weights out of the misfit.": sum(squares)
            + smoothing * roughness,
            "You stopped at the first differences.": misfit
            + smoothing * dot(first, first),
            "You differenced the crude values. Roughness belongs to the graduated "
            "ones.": misfit + smoothing * dot(of_crude, of_crude),
            "λ multiplies the roughness, not the misfit.": smoothing * misfit
            + roughness,
        },
    )


def _terms(actual: Sequence[Exact], expected: Sequence[Exact]) -> list[Fraction]:
    return [Fraction((a - e) ** 2) / e for a, e in zip(actual, expected, strict=True)]


def _chi_square_sum(actual: Sequence[int], expected: Sequence[Exact]) -> str:
    pairs = zip(actual, expected, strict=True)
    written = " + ".join(frac(raised(tex(max(a - e, e - a)), "2"), e) for a, e in pairs)
    return equation(written, value=total(_terms(actual, expected)))


def chi_square_test(draws: Draws) -> Worked | None:
    expected = [draws.integer(2, 3), draws.integer(3, 4)]
    for _ in range(4):
        expected.append(expected[-1] + draws.integer(4, 9))
    actual = [e + draws.integer(-2 - e // 4, 3 + e // 4) for e in expected]
    d, e = ([sum(counts[:2]), *counts[2:]] for counts in (actual, expected))
    if min(actual) < 0 or 0 in d:
        return None
    terms = _terms(d, e)
    return Worked(
        question=[
            "A graduation has 2 parameters, fitted to these deaths.",
            rows({"Age": _ages(draws, 6), "Actual": actual, "Expected": expected}),
            "Pool the youngest ages just until their group expects at least 5 deaths. "
            "Find the chi-square statistic, with Poisson variances.",
        ],
        hint="Pool the actual and the expected deaths alike. Then add up "
        r"$(d - e)^2/e$ over the groups.",
        steps=[
            f"The first two ages together have {d[0]} deaths, against {e[0]} expected. "
            "Divide each squared deviation by its expected deaths.",
            _chi_square_sum(d, e),
            "Five groups less two parameters leave 3 degrees of freedom. The 5% limit "
            f"is 7.815, so {_verdict(total(terms) > Fraction('7.815'))}.",
        ],
        answer=total(terms),
        form=Form(2),
        checkpoints=[Checkpoint("the pooled group's term", terms[0], Form(3))],
        follows=lambda a: a + total(terms[1:]),
        mistakes={
            "You did not pool the first two ages.": total(_terms(actual, expected)),
            "You divided by the actual deaths. The variance is the expected "
            "deaths.": total(_terms(e, d)),
            "You added the sizes of the standardised deviations. Add their "
            "squares.": total(map(sqrt, terms)),
        },
        slack=rounding_slack(lambda carry: total(carry(term, 3) for term in terms)),
    )


def standardised_deviations_test(draws: Draws) -> Worked | None:
    ages = draws.integer(35, 60, 5)
    shares = [Fraction(percent, 100) for percent in (16, 34, 34, 16)]
    expected = [ages * share for share in shares]
    counts = [e // 1 + draws.integer(-4, 5) for e in expected[:3]]
    counts.append(ages - sum(counts))
    if min(counts) < 1:
        return None
    terms = _terms(counts, expected)
    return Worked(
        question=[
            "The table counts a graduation's standardised deviations. A standard "
            "normal value is below −1 with probability 0.16.",
            rows({"$z$": ["Below −1", "−1 to 0", "0 to 1", "Above 1"], "Ages": counts}),
            "Find the chi-square statistic that compares these counts with the "
            "standard normal's.",
        ],
        hint="Use the symmetry of the normal to find the share of the ages that each "
        "interval should hold.",
        steps=[
            f"The intervals should hold 16%, 34%, 34% and 16% of the {ages} ages, "
            f"which is {listed(expected)}.",
            _chi_square_sum(counts, expected),
            "The four counts have a fixed total, which leaves 3 degrees of freedom. "
            f"The 5% limit is 7.815, so {_verdict(total(terms) > Fraction('7.815'))}.",
        ],
        answer=total(terms),
        form=Form(2),
        checkpoints=[
            Checkpoint("the count expected below −1", expected[0], Form(1)),
            Checkpoint("the count expected from −1 to 0", expected[1], Form(1)),
        ],
        follows=lambda a, b: sum(
            (c - e) ** 2 / e for c, e in zip(counts, (a, b, b, a), strict=True)
        ),
        mistakes={
            "You expected a quarter in each interval. The outer ones hold only "
            "16%.": total(_terms(counts, [Fraction(ages, 4)] * 4)),
            "You divided by the actual counts. Divide by the expected ones.": total(
                _terms(expected, counts)
            ),
        },
        slack=rounding_slack(lambda carry: total(carry(term, 3) for term in terms)),
    )


def _written(signs: Sequence[int]) -> str:
    return "Signs: " + " ".join("0+−"[sign] for sign in signs)


def signs_test(draws: Draws) -> Worked | None:
    count, rare, sign = draws.integer(9, 18), draws.integer(1, 5), draws.choice([1, -1])
    if 2 * rare >= count - 1:
        return None
    signs = draws.shuffled([sign] * rare + [-sign] * (count - rare) + [0])
    ways = [comb(count, k) for k in range(rare + 1)]
    answer = Fraction(2 * sum(ways), 2**count)
    return Worked(
        question=[
            "In order of age, a graduation's deviations have these signs. "
            "One is exactly zero.",
            _written(signs),
            "Find the exact two-sided p-value of the signs test.",
        ],
        hint="Leave out the zero. The other signs should fall like tosses of a fair "
        "coin. Find the chance of so few of the rarer sign, or fewer, and double it.",
        steps=[
            f"Without the zero there are {count} signs, and the rarer kind has {rare}. "
            f"The numbers of ways to get from 0 to {rare} of that kind are "
            f"{listed(ways)}.",
            equation(
                "p", rf"2 \times {frac(sum(ways), 2**count)}", value=answer, places=6
            ),
            f"At the 5% level, {_verdict(20 * answer < 1)}.",
        ],
        answer=answer,
        form=Form(4),
        mistakes={
            "That is one tail. Too many of either sign would be a fault, so double "
            "it.": answer / 2,
            "You took only the count seen. Add the more extreme ones.": Fraction(
                2 * ways[-1], 2**count
            ),
            "You counted the zero with the commoner sign. Leave it out.": Fraction(
                sum(comb(count + 1, k) for k in range(rare + 1)), 2**count
            ),
        },
        slack=rounding_slack(lambda carry: 2 * carry(answer / 2, 5)),
    )


def grouping_of_signs_test(draws: Draws) -> Worked | None:
    sign, signs = draws.choice([1, -1]), []
    for _ in range(draws.integer(4, 6)):
        signs += [sign] * draws.integer(1, 5)
        sign = -sign
    plus, minus = signs.count(1), signs.count(-1)
    runs = sum(kind == 1 for kind, _ in groupby(signs))
    orders = comb(plus + minus, plus)
    cuts = [comb(plus - 1, t) for t in range(runs)]
    places = [comb(minus + 1, t + 1) for t in range(runs)]
    answer = dot(cuts, places) / orders
    if not 10 <= len(signs) <= 16 or 2 * answer > 1:
        return None
    return Worked(
        question=[
            "In order of age, a graduation's deviations have these signs.",
            _written(signs),
            "Find the exact p-value of the grouping of signs test, counting runs of "
            "positive signs.",
        ],
        hint="With $n_1$ positives and $n_2$ negatives, making $t$ positive runs "
        "takes $t - 1$ of $n_1 - 1$ cuts and $t$ of $n_2 + 1$ gaps. Only too few runs "
        "count against the graduation.",
        steps=[
            f"There are {plus} positives, in {runs} runs, and {minus} negatives. They "
            f"can be put in {plain(orders)} orders.",
            f"For $t$ from 1 to {runs}, the positives can be cut into $t$ runs in "
            f"{listed(cuts)} ways. The runs can be placed in the {minus + 1} gaps "
            f"around the negatives in {listed(places)} ways.",
            equation("p", frac(products(cuts, places), orders), value=answer, places=5),
            f"At the 5% level, {_verdict(20 * answer < 1)}.",
        ],
        answer=answer,
        form=Form(3),
        checkpoints=[
            Checkpoint("the number of orders of these signs", orders, Form(0)),
            Checkpoint("how many are as extreme or more", answer * orders, Form(0)),
        ],
        follows=lambda a, b: b / a,
        mistakes={
            "That is the chance of exactly so many runs. Add the chance of fewer.": (
                Fraction(cuts[-1] * places[-1], orders)
            ),
            "This test has one tail, so do not double.": 2 * answer,
            "That is the chance of fewer runs. Include the number that was seen.": (
                dot(cuts[:-1], places[:-1]) / orders
            ),
        },
    )


def cumulative_deviations_test(draws: Draws) -> Worked | None:
    exposures = [draws.integer(1000, 3000, 500) for _ in range(5)]
    level, rise = draws.integer(8, 24, 2), draws.choice([2, 4])
    forces = [Fraction(level + rise * i, 1000) for i in range(5)]
    expected = [e * force for e, force in zip(exposures, forces, strict=True)]
    bias = draws.integer(-5, 6)
    actual = [e // 1 + bias + draws.integer(-3, 4) for e in expected]
    if min(actual) < 1:
        return None
    seen, due = sum(actual), total(expected)
    answer = (seen - due) / sqrt(due)
    fails = abs(answer) > Fraction("1.96")
    return Worked(
        question=[
            "An insurer compares its deaths with the forces of mortality of a "
            "standard table. The exposures are central.",
            rows(
                {
                    "Age": _ages(draws, 5),
                    "Exposure": exposures,
                    "Force": column(forces, 3),
                    "Deaths": actual,
                }
            ),
            "Find the statistic of the cumulative deviations test, with its sign.",
        ],
        hint="Add up the actual and the expected deaths first. The total is a Poisson "
        "count too.",
        steps=[
            f"Exposure times force gives the expected deaths {listed(expected)}. They "
            f"add up to {plain(due)}, and the actual deaths to {seen}.",
            equation(frac(f"{seen} - {tex(due)}", root(tex(due))), value=answer),
            "The table was not fitted to these deaths, so the test is valid. The 5% "
            f"limits are ±1.96, so {_verdict(fails, 'the table')}.",
        ],
        answer=answer,
        form=Form(2),
        mistakes={
            "You divided by the variance. Divide by its root.": (seen - due) / due,
            "You added the standard deviations. Add the variances, then take the "
            "root.": (seen - due) / total(map(sqrt, expected)),
            "The deviation is actual less expected.": -answer,
        },
        slack=rounding_slack(lambda carry: (seen - due) / carry(sqrt(due), 2)),
    )


def serial_correlation_test(draws: Draws) -> Worked | None:
    tenths = [draws.integer(-12, 12)]
    for _ in range(5):
        tenths.append(tenths[-1] // 2 + draws.integer(-10, 10))
    tenths.append(-sum(tenths))
    middle = draws.choice([-5, -4, -3, -2, 2, 3, 4, 5])
    if not 0 < abs(tenths[-1]) < 20:
        return None
    centred = [Fraction(value, 10) for value in tenths]
    z = [Fraction(value + middle, 10) for value in tenths]

    def correlation(values: Sequence[Fraction]) -> Fraction:
        return (dot(values[:-1], values[1:]) / 6) / (dot(values, values) / 7)

    cross, squares = dot(centred[:-1], centred[1:]), dot(centred, centred)
    r = correlation(centred)
    answer = r * sqrt(7)
    return Worked(
        question=[
            "These are a graduation's standardised deviations.",
            rows({"Age": _ages(draws, 7), "Deviation": column(z, 1)}),
            "Measure them from their mean. Let $r$ be the mean product of neighbours "
            "over the mean square. Find the statistic of the serial correlation test.",
        ],
        hint=r"With $m$ ages there are $m - 1$ products and $m$ squares. The statistic "
        r"is $r$ divided by its standard error, $1/\sqrt{m}$.",
        steps=[
            f"Taking off the mean, {plain(mean(z))}, leaves {listed(centred, 1)}. The "
            f"6 products of neighbours add up to {plain(cross)}, and the 7 squares to "
            f"{plain(squares)}.",
            equation("r", frac(f"{tex(cross)}/6", f"{tex(squares)}/7"), value=r),
            equation(rf"{tex(r, 4)} \times {root('7')}", value=answer),
            "Only a large positive value counts against it. The 5% limit is 1.645, so "
            f"{_verdict(answer > Fraction('1.645'))}.",
        ],
        answer=answer,
        form=Form(2),
        checkpoints=[
            Checkpoint("the sum of the centred products", cross, Form(2)),
            Checkpoint("the sum of the centred squares", squares, Form(2)),
        ],
        follows=lambda a, b: (a / 6) / (b / 7) * sqrt(7),
        mistakes={
            "That is r. Multiply it by the root of the number of ages.": r,
            "You did not take off the mean.": correlation(z) * sqrt(7),
            "You divided the two sums. There are 6 products but 7 squares, so take "
            "their means.": answer * 6 / 7,
        },
        slack=rounding_slack(
            lambda carry: (
                carry(carry(cross / 6, 3) / carry(squares / 7, 3), 3) * sqrt(7)
            )
        ),
    )


TOPICS = (
    Topic(central_exposure, "A standardised deviation from lives and deaths", 2),
    Topic(whittaker_criterion, "Whittaker's criterion", 3),
    Topic(chi_square_test, "The chi-square test of a graduation", 3),
    Topic(standardised_deviations_test, "The standardised deviations test", 3),
    Topic(signs_test, "The signs test", 2),
    Topic(grouping_of_signs_test, "The grouping of signs test", 3),
    Topic(cumulative_deviations_test, "The cumulative deviations test", 2),
    Topic(serial_correlation_test, "The serial correlation test", 3),
)
