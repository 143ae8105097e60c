"""From a census to crude rates, and from crude rates to a graduation."""

from fractions import Fraction

from ..._draws import Draws
from ..._exact import dot, exp, ln, mean, rounded, sqrt, total
from ..._notation import listed, plain, rows
from ..._tex import added, frac, products, raised, tex
from ..._worked import Case, Form, Topic
from .._parts import Parts, to_power
from .._review import date

# The share of the matching lives who are a year younger by age last birthday.
_YOUNGER = {"last": Fraction(0), "nearest": Fraction(1, 2), "next": Fraction(1)}
_LINKS = {
    "multiple": r"$b\,\mu^S_x$ by maximum likelihood",
    "shift": r"$\mu^S_x + k$ by least squares, weighted by exposure",
    "linear": r"$a + b\,\mu^S_x$ to the crude rates by unweighted least squares",
}


def census_exposure(draws: Draws) -> Case:
    age, start = draws.integer(60, 80), 12 * draws.integer(2019, 2024)
    gaps = draws.choice([(12, 12), (6, 12), (12, 6), (18, 6)])
    rule, deaths = draws.choice([*_YOUNGER]), draws.integer(20, 70)
    young = [draws.integer(1100, 1400, 20) for _ in range(3)]
    old = [draws.integer(900, 1200, 20) for _ in range(3)]
    dates = [date(start + sum(gaps[:i])) for i in range(3)]
    weights = [Fraction(months, 24) for months in (gaps[0], sum(gaps), gaps[1])]
    pairs = list(zip(young, old, strict=True))
    counts = {k: [dot([s, 1 - s], pair) for pair in pairs] for k, s in _YOUNGER.items()}
    parts = Parts(
        "Three censuses count lives by age last birthday. Between the first and the "
        f"last, {deaths} lives die aged {age} {rule} birthday. Birthdays are spread "
        "evenly, and counts move in straight lines between censuses.",
        rows({"Census": dates, f"Aged {age - 1}": young, f"Aged {age}": old}),
    )
    parts.ask("Find the central exposure that matches the deaths.", Form(0), points=2)
    parts.hint("Count the lives by the deaths' definition of age. Then add trapezia.")
    parts.show(f"The lives aged {age} {rule} birthday number {listed(counts[rule])}.")
    lengths, (a, b, c) = [Fraction(gap, 12) for gap in gaps], counts[rule]
    parts.show("Multiply each stretch's years by the mean of its two ends.")
    working = products(lengths, [(a + b) / 2, (b + c) / 2])
    years = parts.answer(working, dot(weights, counts[rule]))
    for name, lives in counts.items():
        parts.slip(f"That matches deaths by age {name} birthday.", dot(weights, lives))
    parts.slip("Use the mean of each stretch's two ends.", dot(lengths, [a, b]))

    parts.ask("Find the crude rate, per 1,000.", Form(2))
    parts.hint("Divide the deaths by the central exposure.")
    parts.answer(frac(1000 * deaths, years), lambda a: 1000 * deaths / a)
    wrong = 1000 * deaths / (years - Fraction(deaths, 2))
    parts.slip("A census already leaves out the dead. Take nothing off.", wrong)

    parts.ask("At what exact age does that rate estimate the force?", Form(1))
    parts.hint("Take the middle of the year of age that the deaths cover.")
    youngest = age - _YOUNGER[rule]
    parts.answer(f"{tex(youngest)} + 0.5", youngest + Fraction(1, 2))
    parts.slip("That is where the year of age starts. Take its middle.", youngest)
    return parts.case()


def gompertz_fit(draws: Draws) -> Case:
    count, gap = draws.choice([(2, 15), (2, 20), (4, 10), (5, 5)])
    first, c = draws.integer(45, 55, 5), draws.decimal("1.08", "1.115", "0.001")
    ages, old = range(first, first + count * gap, gap), first + count * gap - 3
    levels = [draws.decimal("8", "9.5", "0.1") for _ in ages]
    rates = [rounded(k * c ** (x - 60), 1) for k, x in zip(levels, ages, strict=True)]
    logs, middle = [ln(rate) for rate in rates], mean(ages)
    centred = [x - middle for x in ages]
    slope, centre = dot(centred, logs) / dot(centred, centred), exp(mean(logs))
    how = "through these two rates" if count == 2 else "by least squares on the logs"
    parts = Parts(
        rf"Fit Gompertz's law, $\mu_x = Bc^x$, {how}.",
        rows({"Age": ages, "Rate per 1,000": [plain(rate, 1) for rate in rates]}),
    )
    parts.ask("Find $c$.", Form(4), points=2)
    parts.hint(r"Against age, $\ln\mu_x$ is a straight line of slope $\ln c$.")
    parts.show(f"The logs {listed(logs, 5)} have slope {plain(slope, 6)} a year.")
    c = parts.answer(raised("e", tex(slope, 6)), exp(slope), slack=Fraction(1, 20000))
    parts.slip("That is the slope, ln c. Take its exponential.", slope)
    parts.slip(f"That is the growth over {gap} years, not one.", c**gap)

    parts.ask("Find $B$, per million.", Form(1))
    parts.hint("The line passes through the mean age and the mean log. Go back to 0.")
    parts.show(f"At age {plain(middle)} it gives {plain(centre, 4)} per 1,000.")
    working = f"{tex(1000 * centre, 1)}/{raised(tex(c, 7), tex(middle))}"
    slack = Fraction(1, 5)  # for going back from another age
    b = parts.answer(working, lambda a: 1000 * centre / to_power(a, middle), slack)
    parts.slip("B is the rate at age 0, not at the first age.", b * c**first)

    parts.ask(f"Find the fitted rate at age {old}, per 1,000.", Form(1), points=2)
    parts.hint("Put that age into the law.")
    working = rf"{tex(b / 1000, 7)} \times {raised(tex(c, 7), str(old))}"
    parts.answer(working, lambda a, b: b * to_power(a, old) / 1000)
    line = rates[-1] + (rates[-1] - rates[-2]) * (old - ages[-1]) / gap
    parts.slip("You extended the rates in a straight line. Extend their logs.", line)
    return parts.case()


def standard_table_link(draws: Draws) -> Case | None:
    age, level = draws.integer(60, 65), draws.integer(8, 13)
    *standard, later = [round(level * Fraction("1.6") ** i) for i in range(6)]
    years = [draws.choice([500, 1000, 2000, 2500]) for _ in standard]
    thousands = [Fraction(exposure, 1000) for exposure in years]
    link = draws.choice([*_LINKS])
    scale = 1 if link == "shift" else draws.decimal("0.6", "1.4", "0.05")
    extra = 0 if link == "multiple" else draws.integer(-2, 7)
    true = [t * (extra + scale * s) for t, s in zip(thousands, standard, strict=True)]
    deaths = [round(e + sqrt(e) * draws.integer(-10, 10) / 10) for e in true]
    crude = [d / t for d, t in zip(deaths, thousands, strict=True)]
    centred = [rate - mean(standard) for rate in standard]
    ratio = sum(deaths) / dot(thousands, standard)
    table = {"Exposure": years, "Deaths": deaths, "Standard": standard}
    parts = Parts(
        rf"The exposures are central, and the standard rates $\mu^S_x$ are per 1,000. "
        f"Fit {_LINKS[link]}. At age {age + 25} the standard rate is {later}.",
        rows({"Age": range(age, age + 25, 5), **table}),
    )
    parts.ask("Find $k$, per 1,000." if link == "shift" else "Find $b$.", Form(3), 2)
    if link == "multiple":
        parts.hint("Divide the actual deaths by those that the standard expects.")
        fitted = parts.answer(frac(sum(deaths), products(thousands, standard)), ratio)
        parts.slip("That is expected over actual. Turn it over.", 1 / ratio)
        parts.slip("You added up rates. Add up deaths.", total(crude) / sum(standard))
        base, times = Fraction(0), Fraction(later)
    elif link == "shift":
        parts.hint("Divide actual less expected deaths by the exposure, in thousands.")
        due, exposure = dot(thousands, standard), total(thousands)
        working = frac(f"{sum(deaths)} - {tex(due)}", exposure)
        fitted = parts.answer(working, (sum(deaths) - due) / exposure)
        parts.slip("Weight the ages by their exposure.", mean(crude) - mean(standard))
        base, times = Fraction(later), Fraction(1)
    else:
        parts.hint("Regress the crude rates on the standard's, taken from their mean.")
        top, bottom = dot(centred, crude), dot(centred, centred)
        fitted = parts.answer(frac(products(centred, crude), bottom), top / bottom)
        parts.slip("That fits a multiple alone. This link has a constant too.", ratio)
        base, times = mean(crude), later - mean(standard)

    parts.ask(f"Find the graduated rate at age {age + 25}, per 1,000.", Form(1), 2)
    parts.hint("Put that age's standard rate into the link.")
    if link == "linear":
        parts.show(f"Go from the means: {plain(mean(standard))} gives {plain(base)}.")
    working = added(rounded(x, 5) for x in (base, fitted) if x)
    working += rf" \times {tex(times)}" * (link != "shift")
    rate = parts.answer(working, lambda a: base + a * times, slack=Fraction(1, 20))
    parts.slip("That is the standard's own rate. Apply the link.", later)
    return parts.case() if rate != rounded(rate, 2) else None


TOPICS = (
    Topic(census_exposure, "Exposure from a census", 4),
    Topic(gompertz_fit, "Gompertz's law from two rates or by regression", 5),
    Topic(standard_table_link, "A link to a standard table", 4),
)
