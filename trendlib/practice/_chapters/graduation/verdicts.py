"""Tests of a graduation, each carried through to its verdict."""

from fractions import Fraction
from itertools import groupby, pairwise
from math import comb, factorial, prod
from typing import Any

from ..._draws import Draws
from ..._exact import power, rounded, sqrt, total
from ..._notation import column, plain, rows
from ..._tex import added, display, frac, root, term, tex
from ..._worked import Case, Form, Topic
from .._parts import Follows, Parts, to_power

_POINTS = ("9.49", "11.07", "12.59", "14.07", "15.51", "16.92", "18.31")
_TABLE = rows({"Degrees of freedom": range(4, 11), "Upper 5% point": _POINTS})
_HYPOTHESES = {
    "The graduated rates are the true rates": "",
    "The graduated rates equal the crude rates": "Crude rates hold chance error.",
    "The graduated rates are smooth": "This test is of adherence, not smoothness.",
    "The graduated rates are not the true rates": "That is the alternative.",
}
_FREEDOM = "Count the groups, and take off one for each fitted parameter."


def _critical(freedom: Any) -> Any:
    """The table as the polynomial through it, which a follow-through formula can be."""
    return sum(
        prod((freedom - j) * Fraction(1, k - j) for j in range(4, 11) if j != k)
        * Fraction(point)
        for k, point in enumerate(_POINTS, 4)
    )


def _normal_below(z: Fraction) -> Fraction:
    terms = ((-z * z / 2) ** k / factorial(k) / (2 * k + 1) for k in range(40))
    return Fraction(1, 2) + z * total(terms) * Fraction("0.3989422804")


def _verdict(parts: Parts, test: str, fault: str, excess: Follows) -> None:
    question = f"At 5%, does the {test} test reject the hypothesis of true rates?"
    fails = [f"There is evidence that {fault}.", "fail", "fails", "yes"]
    passes = [f"There is no evidence that {fault}.", "pass", "passes", "no", "accept"]
    parts.decide(question, {"Reject": fails, "Do not reject": passes}, excess)


def _squares(actual: list[Any], expected: list[Any]) -> list[Fraction]:
    return [Fraction((d - e) ** 2) / e for d, e in zip(actual, expected, strict=True)]


def chi_square_verdict(draws: Draws) -> Case | None:
    m, fitted, age = draws.integer(9, 10), draws.integer(2, 3), draws.integer(56, 64)
    level, spread = draws.decimal("0.007", "0.011", "0.0001"), draws.choice([20, 28])
    rates = [rounded(level * power(Fraction("1.1"), i), 4) for i in range(m)]
    exposures = [draws.integer(250, 400, 50) for _ in range(2)]
    exposures += sorted(draws.integer(800, 3000, 100) for _ in range(m - 2))
    expected = [years * rate for years, rate in zip(exposures, rates, strict=True)]
    misses = [sqrt(e) * draws.integer(-spread, spread) / 10 for e in expected]
    deaths = [round(e + miss) for e, miss in zip(expected, misses, strict=True)]
    d, e = [sum(deaths[:2]), *deaths[2:]], [total(expected[:2]), *expected[2:]]
    if min(deaths) < 1 or e[0] < 5 or abs(total(d) - total(e)) > 3:  # as after a fit
        return None
    table: Any = {"Exposure": exposures, "Rate": column(rates, 4), "Deaths": deaths}
    parts = Parts(
        f"A formula with {fitted} parameters was fitted to these deaths, giving the "
        "graduated rates shown. The exposures are central. Test it by chi-square, "
        "pooling the youngest ages just until they expect at least 5 deaths.",
        rows({"Age": range(age, age + m), **table}),
        _TABLE,
    )
    parts.hint("The null hypothesis says that the deviations are due to chance alone.")
    parts.choose("State the null hypothesis.", _HYPOTHESES, draws)

    parts.ask("Find the chi-square statistic.", Form(2), points=3)
    parts.hint("Exposure times rate gives $e$. Pool, and then add up $(d - e)^2/e$.")
    terms, groups = _squares(d, e), [f"{age}-{age + 1}", *range(age + 2, age + m)]
    parts.show(rows({"Age": groups, "$d$": d, "$e$": e, "$z^2$": column(terms, 4)}))
    parts.answer(r"\sum z_x^2", total(terms), slack=total(terms) / 200)
    crude = [Fraction(n, years) for n, years in zip(deaths, exposures, strict=True)]
    parts.slip("You compared rates. Compare deaths.", total(_squares(crude, rates)))
    parts.slip("Pool the first two ages.", total(_squares(deaths, expected)))
    parts.slip("Divide by the expected deaths, not the actual.", total(_squares(e, d)))

    parts.ask("Find the degrees of freedom.", Form(0))
    parts.hint(_FREEDOM)
    # A count is exact, so its neighbours are slips.
    parts.answer(f"{m - 1} - {fitted}", m - 1 - fitted, slack=Fraction(-1, 4))
    parts.slip("Take off one for each fitted parameter.", m - 1)
    parts.slip("Count the groups after pooling, not the ages.", m - fitted)
    parts.slip("Take off only the parameters, and no more.", m - 2 - fitted)

    parts.ask("Find the critical value at 5%.", Form(2))
    parts.hint("Read the table at your degrees of freedom.")
    parts.answer(rf"\chi^2_{{{m - 1 - fitted}}}", lambda c: _critical(c))
    for other in range(4, 11):
        parts.slip(f"That is for {other} degrees of freedom.", _critical(other))
    parts.hint("Reject if the statistic exceeds the critical value.")
    _verdict(parts, "chi-square", "the deviations are too large", lambda b, d: b - d)
    return parts.case()


def signs_verdicts(draws: Draws) -> Case | None:
    m, lean = draws.integer(11, 18), draws.choice([1, 5, 9])
    stick = draws.choice([0, 7])  # in tenths, as is the lean
    signs = [draws.choice("+−")]
    while len(signs) < m:
        fresh = "+" if draws.integer(1, 10) <= lean else "−"
        signs.append(signs[-1] if draws.integer(1, 10) <= stick else fresh)
    plus, minus = signs.count("+"), signs.count("−")
    rare, runs = min(plus, minus), sum(sign == "+" for sign, _ in groupby(signs))
    if not 2 <= rare < (m - 1) / 2 or runs == min(plus, minus + 1):
        return None
    intro = "These are a graduation's deviations, in order of age."
    parts = Parts(intro, "Signs: " + " ".join(signs))
    parts.ask("Find the exact two-sided p-value of the signs test.", Form(4), points=2)
    parts.hint("Double the binomial chance of so few of the rarer sign, or fewer.")
    parts.show(f"Of {m} signs, {rare} are the rarer. Count the ways for 0 to {rare}.")
    ways = [comb(m, k) for k in range(rare + 1)]
    p = parts.answer(rf"2 \times {frac(added(ways), 2**m)}", 2 * total(ways) / 2**m)
    parts.slip("That is one tail. Double it.", p / 2)
    parts.slip("Add the more extreme counts too.", Fraction(2 * ways[-1], 2**m))
    for how, shift in ("The", 0), ("Even with its correction, the", 1):
        normal = 2 * _normal_below((2 * rare + shift - m) / sqrt(m))
        parts.slip(f"{how} normal approximation needs over 20 signs.", normal)
    parts.hint("Reject if the p-value is below 0.05.")
    _verdict(parts, "signs", "the rates lean one way", lambda a: Fraction(1, 20) - a)

    parts.ask("Find the grouping test's exact p-value, by positive runs.", Form(4), 2)
    parts.hint(r"$\binom{n_1-1}{t-1}\binom{n_2+1}{t}$ orders have $t$ positive runs.")
    parts.show(f"Here $n_1 = {plus}$ are positive, $n_2 = {minus}$, and $t = {runs}$.")
    parts.show(rf"Add up from $t = 1$, and divide by $\binom{{{m}}}{{{plus}}}$.")
    ways = [comb(plus - 1, t) * comb(minus + 1, t + 1) for t in range(runs)]
    orders = Fraction(comb(m, plus))
    p = parts.answer(frac(added(ways), orders), sum(ways) / orders)
    parts.slip("That is P(G = g). Add fewer runs, for P(G ≤ g).", ways[-1] / orders)
    parts.slip("Include the number of runs that you saw.", p - ways[-1] / orders)
    parts.slip("This test has one tail, so do not double.", 2 * p)
    parts.hint("Reject if the p-value is below 0.05.")
    _verdict(parts, "grouping", "the signs clump", lambda c: Fraction(1, 20) - c)
    return parts.case()


def serial_correlation_verdict(draws: Draws) -> Case:
    m = draws.integer(25, 50)
    squares = rounded(m * draws.decimal("0.7", "1.6", "0.001"), 2)
    cross = rounded(squares * draws.decimal("-0.4", "0.65", "0.001"), 2)
    parts = Parts(
        f"A graduation's standardised deviations at $m = {m}$ ages are measured "
        f"from their mean. Their squares then add up to {plain(squares, 2)}, and the "
        f"products of neighbours to {plain(cross, 2)}. The standard normal's upper 5% "
        "and 2.5% points are 1.645 and 1.960."
    )
    parts.ask("Find the serial correlation $r_1$.", Form(3))
    parts.hint("$r_1$ is the mean of $m - 1$ products over the mean of $m$ squares.")
    working = frac(f"{tex(cross)}/{m - 1}", f"{tex(squares)}/{m}")
    r = parts.answer(working, cross / (m - 1) / (squares / m), slack=Fraction(1, 1000))
    parts.slip("Divide the two means, not the two sums.", cross / squares)

    parts.ask("Standardise the serial correlation, whose variance is $1/m$.", Form(2))
    parts.hint("Divide $r_1$ by its standard deviation.")
    parts.answer(rf"{tex(r, 5)} \times {root(str(m))}", lambda a: a * sqrt(m))
    parts.slip("You divided by the variance. Divide by its root.", r * m)
    parts.hint("Only a large positive value shows clumping: reject above 1.645.")
    _verdict(parts, "serial", "neighbours err alike", lambda b: b - Fraction("1.645"))
    return parts.case()


def passing_range(draws: Draws) -> Case:
    m, fitted = draws.integer(8, 10), draws.integer(2, 3)
    deaths, years = draws.integer(40, 200), draws.integer(2000, 6000, 100)
    critical = _critical(m - fitted)
    rest = critical - draws.decimal("1.5", "7", "0.01")
    parts = Parts(
        f"A graduation of {m} ages used {fitted} fitted parameters. One age has "
        f"{deaths} deaths in {plain(years)} years of central exposure. The others add "
        f"{plain(rest, 2)} to the chi-square statistic. Hold those fixed, and find "
        "which rates at that age would pass the test at 5%.",
        _TABLE,
    )
    parts.ask("Find the most that this age may add to the statistic.", Form(2))
    parts.hint(f"{_FREEDOM} The room is the critical value less the other ages' sum.")
    room = parts.answer(f"{tex(critical)} - {tex(rest)}", critical - rest)
    parts.slip("Take off a degree of freedom for each parameter.", _critical(m) - rest)
    middle, per_1000 = deaths + room / 2, Fraction(1000, years)

    def end(which: str, sign: int) -> None:
        def rate(a: Any) -> Any:
            reach = to_power(a * (deaths + a / 4), Fraction(1, 2))
            return (deaths + a / 2 + sign * reach) * per_1000

        parts.ask(f"Find the {which} of the two limiting rates, per 1,000.", Form(2))
        parts.hint("Solve $(d - e)^2/e$ = room for $e$, and divide by the exposure.")
        parts.show(display(rf"e^2 - {tex(2 * middle)}\,e + {tex(deaths**2)} = 0"))
        top = f"{tex(middle)} {'-+'[sign > 0]} {root(tex(middle**2 - deaths**2))}"
        value = parts.answer(f"({top})/{tex(1 / per_1000)}", rate, slack=per_1000 / 20)
        parts.slip("That is the expected deaths, not their rate.", value / per_1000)
        wrong = (deaths + sign * sqrt(room * deaths)) * per_1000
        parts.slip("The variance is the expected deaths, not the actual.", wrong)

    end("lower", -1)
    end("higher", 1)
    parts.hint("The crude rate has no deviation, so the rates that pass include it.")
    ranges = {"Between": "", "Outside": "That is the range in which the test rejects."}
    parts.choose("Do the rates that pass lie between or outside these?", ranges, draws)
    return parts.case()


def third_differences(draws: Draws) -> Case | None:
    level, c = draws.integer(2000, 6000), draws.decimal("1.08", "1.12", "0.001")
    age, wobble = draws.integer(68, 76), level // draws.choice([150, 300, 1000])
    rates = [round(level * c**i) + draws.integer(-wobble, wobble) for i in range(7)]
    lines = {"Rate": rates}
    for order in "First", "Second", "Third":
        lines[order] = [b - a for a, b in pairwise([*lines.values()][-1])]
    second, third = ([*map(abs, lines[order])] for order in ("Second", "Third"))
    shares = [Fraction(size, rate) for size, rate in zip(third, rates, strict=False)]
    at = shares.index(max(shares))
    if third[at] <= max(third[:at] + third[at + 1 :]):
        return None
    parts = Parts(
        "These graduated rates are per 100,000. Set each third difference beside the "
        "first of the four rates that it uses.",
        rows({"Age": range(age, age + 7), "Rate": rates}),
    )
    parts.ask("Find the size of the largest third difference.", Form(0), points=2)
    parts.hint("Take differences between neighbours, three times over.")
    padded: Any = {name: [*line, "", "", ""][:7] for name, line in lines.items()}
    parts.show(rows({"Age": range(age, age + 7), **padded}))
    before, after = (term(value) for value in lines["Second"][at : at + 2])
    parts.answer(rf"\lvert {after} - {before} \rvert", third[at])
    parts.slip("You stopped at the second differences.", max(second))
    parts.slip("The largest in size is a negative one.", max(lines["Third"]))

    parts.ask("Find the largest third difference as a share of its rate.", Form(2, "%"))
    parts.hint("Divide its size by the first of its four rates.")
    parts.answer(frac(third[at], rates[at]), lambda a: a / rates[at])
    parts.slip("Divide by the first rate.", Fraction(third[at], rates[at + 3]))
    parts.hint("Compare that share with 1%. This is a judgement, with no p-value.")
    options = {"Rough": ["It is over 1%."], "Smooth": ["It is under 1%."]}
    question = "By the rule of thumb that over 1% is rough, what is this graduation?"
    parts.decide(question, options, lambda b: b - Fraction(1, 100))
    return parts.case()


TOPICS = (
    Topic(chi_square_verdict, "A chi-square test in full", 7),
    Topic(signs_verdicts, "The signs and grouping tests, with verdicts", 6),
    Topic(serial_correlation_verdict, "Serial correlation over many ages", 3),
    Topic(passing_range, "The range of one rate that passes", 4),
    Topic(third_differences, "Smoothness by third differences", 4),
)
