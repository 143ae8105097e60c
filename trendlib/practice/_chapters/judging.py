"""Judging a trend: residuals, sign intervals, seasons, shifts and back-tests."""

from fractions import Fraction

from .._draws import Draws
from .._exact import differences, dot, exp, ln, mean, power, rounded, sqrt
from .._notation import column, percent, plain, rows, years_from
from .._tex import added, equation, frac, raised, root, tex, words
from .._worked import Carry, Checkpoint, Form, Topic, Worked, rounding_slack
from ._trend import as_trend, log_slope, trend_steps
from ._weighted_median import Ranking

_Z = Fraction("1.645")
_QUARTERS = ["Q1", "Q2", "Q3", "Q4"]
_SEVEN_POINT_LIMIT = Fraction("1.35")  # the 5% point of d, for a line through 7 values


def durbin_watson(draws: Draws) -> Worked | None:
    # The second differences of any numbers are the residuals of a least squares line.
    arch = draws.integer(-3, 3)
    bends = [arch * k + draws.integer(-2, 2) for k in (3, 5, 6, 5, 3)]
    e = differences([0, 0, *bends, 0, 0], 2)
    changes = differences(e)
    top, bottom = dot(changes, changes), dot(e, e)
    if bottom < 20:
        return None
    d = top / bottom
    verdict = (
        "so these residuals run together more than chance explains"
        if d < _SEVEN_POINT_LIMIT
        else "so there is no sign here that the residuals run together"
    )
    years = years_from(draws.integer(2012, 2018), 7)
    return Worked(
        question=[
            "A least squares line through seven yearly costs leaves these residuals, "
            "in dollars.",
            rows({"Year": years, "Residual": e}),
            "Find the Durbin-Watson statistic.",
        ],
        hint="Compare the squares of the six changes with the squares of the seven "
        "residuals.",
        steps=[
            "Take each residual less the one before it.",
            rows({"Year": years, "Residual": e, "Change": ["none", *changes]}),
            equation(words("Squared changes"), added(c**2 for c in changes), value=top),
            equation(words("Squared residuals"), added(r**2 for r in e), value=bottom),
            equation("d", frac(top, bottom), value=d),
            "With seven points, independent errors give a value below "
            f"{plain(_SEVEN_POINT_LIMIT)} one time in twenty, {verdict}.",
        ],
        answer=d,
        form=Form(2),
        mistakes={
            "That is upside down. The squared changes go on top.": 1 / d,
            "That is the autocorrelation. Durbin-Watson squares the changes between "
            "neighbours.": dot(e[1:], e[:-1]) / bottom,
            "You left the first residual out of the denominator, which has all "
            "seven.": top / dot(e[1:], e[1:]),
            "The first residual has none before it, so there are only six changes.": (
                (top + e[0] ** 2) / bottom
            ),
        },
    )


def sign_interval(draws: Draws) -> Worked | None:
    x, level, rise = range(-4, 5), draws.integer(100, 400, 10), draws.integer(4, 12)
    y = [level + rise * time + draws.integer(-12, 12) for time in x]
    y[draws.integer(0, 8)] -= sum(y) % 9
    centre, end = mean(y), draws.choice(["lower", "upper"])
    ranking = Ranking.of_slopes(x, y)
    if not ranking.is_clear():
        return None
    side, limit = (-1 if end == "lower" else 1), _Z * sqrt(dot(x, x))

    def rank_at(reach: Fraction) -> int:
        stop = ranking.half + reach
        return next((i for i, z in enumerate(ranking.totals) if z > stop), 7)

    rank = rank_at(side * limit / 2)
    mistakes = {
        "That is Cook's slope itself. The interval ends c/2 either side of MX.": (
            ranking.median
        ),
        "That is the other end of the interval.": (
            ranking.values[rank_at(-side * limit / 2)]
        ),
        "You stopped a rank early. Take the first slope whose running total has "
        "passed the mark.": ranking.values[max(rank - 1, 0)],
        "Halve c. Each point that changes sides moves the score by twice its "
        "weight.": ranking.values[rank_at(side * limit)],
    }
    answer, sign = ranking.values[rank], "-" if side < 0 else "+"
    distinct = {value: advice for advice, value in reversed(mistakes.items())}
    if ranking.median == answer:
        return None
    stop = "the running total of weights that marks that end", 10 + side * limit / 2
    return Worked(
        question=[
            f"The average cost of a claim in nine successive years has a mean of "
            f"{plain(centre)} dollars. Time $x$ counts years from the middle one.",
            rows({"$x$": x[:5], "Cost": y[:5]}),
            rows({"$x$": x[5:], "Cost": y[5:]}),
            f"Find the {end} end of the 90% sign-test interval for Cook's slope, in "
            "dollars a year. Use the normal value 1.645.",
        ],
        hint=r"Rank the slopes and add up their weights as Cook does, but stop where "
        r"the total passes $MX \pm c/2$, with $c = 1.645\sqrt{\sum x^2}$.",
        steps=[
            r"Each point but the middle one proposes the slope $a = (y - \bar{y})/x$. "
            r"Rank them, and add up their weights $\lvert x\rvert$.",
            ranking.table("$a$", r"$\lvert x\rvert$"),
            r"Half of the total weight is $MX = 10$, and $\sum x^2 = 60$.",
            equation("c", rf"1.645 \times {root('60')}", value=limit, places=2),
            equation(
                f"MX {sign} c/2",
                f"10 {sign} {frac(tex(limit, 2), 2)}",
                value=ranking.half + side * limit / 2,
                places=2,
            ),
            f"The running total first passes that at rank {rank + 1}, whose slope is "
            f"the {end} end.",
        ],
        answer=answer,
        form=Form(2),
        checkpoints=[
            Checkpoint("the critical value $c$ of the sign score", limit, Form(2)),
            Checkpoint(*stop, Form(2), lambda a: 10 + side * a / 2),
        ],
        follows=lambda b: ranking.passing(b),
        mistakes={
            advice: value for value, advice in distinct.items() if value != answer
        },
    )


def _seasonal_factors(draws: Draws) -> list[Fraction]:
    """A peak in the first or last quarter. Their product is 1, to two places."""
    peak = draws.decimal("1.08", "1.2", "0.01")
    near = draws.decimal("0.97", "1.04", "0.01")
    far = draws.decimal("0.9", "0.96", "0.01")
    factors = [peak, near, far, rounded(1 / (peak * near * far), 2)]
    return draws.choice([factors, factors[::-1]])


def seasonal_trend(draws: Draws) -> Worked:
    year, level = draws.integer(2018, 2024), draws.integer(400, 900, 10)
    growth = draws.decimal("1.05", "1.14", "0.01")
    first = [rounded(level * factor, 0) for factor in _seasonal_factors(draws)]
    second = [rounded(cost * growth, 0) + draws.integer(-9, 9) for cost in first]
    ratios = [new / old for old, new in zip(first, second, strict=True)]
    logs = [ln(ratio) for ratio in ratios]
    slope = mean(logs)
    unadjusted = 4 * dot(range(-7, 8, 2), map(ln, first + second)) / 84

    def route(carry: Carry) -> Fraction:
        return exp(carry(mean(carry(ln(carry(r, 4)), 4) for r in ratios), 4))

    return Worked(
        question=[
            "The table shows the average cost of a claim in each quarter, in dollars.",
            rows({"Year": _QUARTERS, str(year): first, str(year + 1): second}),
            "An exponential trend and a factor for each quarter are fitted together, "
            "by least squares on the logarithms. Find the annual trend.",
        ],
        hint="The factors leave only one kind of comparison: each quarter with itself "
        "a year before.",
        steps=[
            "A quarter's factor cancels from its year-on-year ratio. With two years of "
            "data, the least squares slope is the mean of the logs of those ratios.",
            rows(
                {
                    "Quarter": _QUARTERS,
                    "Ratio": column(ratios, 4),
                    "Log": column(logs, 6),
                }
            ),
            equation("b", frac(added(logs, 6), 4), value=slope, places=6),
            *trend_steps(slope),
        ],
        answer=exp(slope) - 1,
        form=Form(1, "%"),
        checkpoints=[log_slope(slope)],
        follows=as_trend,
        mistakes={
            "That is the slope b of the logs. The trend is e^b − 1.": slope,
            "That is the trend without seasonal factors. Whole years do not cancel a "
            "season.": exp(unadjusted) - 1,
            "Each ratio already spans a year, so there is nothing to annualise.": (
                exp(4 * slope) - 1
            ),
            "The first and last values are in different seasons, so their ratio is "
            "not all trend.": power(second[-1] / first[0], Fraction(4, 7)) - 1,
        },
        slack=rounding_slack(route),
    )


def shifted_forecast(draws: Draws) -> Worked:
    year, cost = draws.integer(2020, 2024), draws.integer(600, 2400, 10)
    trend = draws.decimal("0.03", "0.09", "0.005")
    shift = draws.decimal("1.1", "1.3", "0.01")
    factors, (start, end) = _seasonal_factors(draws), draws.shuffled(range(4))[:2]
    ahead, already = draws.integer(2, 3), draws.choice([True, False])
    shift_year = year - 1 if already else year + 1
    years = ahead + Fraction(end - start, 4)
    growth, season = power(1 + trend, years), factors[end] / factors[start]
    step, wrong_step = (Fraction(1), shift) if already else (shift, Fraction(1))
    answer = cost * growth * season * step
    known, wanted = f"{year} {_QUARTERS[start]}", f"{year + ahead} {_QUARTERS[end]}"
    about_shift = (
        f"The shift came before {known}, so the fitted cost already includes it."
        if already
        else f"The shift comes after {known}, so the forecast needs its factor."
    )
    product = [
        tex(cost),
        raised(tex(1 + trend), tex(years)),
        frac(tex(factors[end], 2), tex(factors[start], 2)),
        *([] if already else [tex(shift, 2)]),
    ]
    return Worked(
        question=[
            f"An exponential fit to quarterly claim costs has a trend of "
            f"{percent(trend)} a year, a shift with the factor {plain(shift, 2)} from "
            f"{shift_year} Q1 on, and these seasonal factors.",
            rows({"Quarter": _QUARTERS, "Factor": column(factors, 2)}),
            f"The fitted cost for {known}, with every factor that applies to it, is "
            f"{plain(cost)} dollars. Forecast the cost for {wanted}.",
        ],
        hint="Change one quarter's factor for the other's, trend for the time between "
        "them, and ask whether the shift lies between them too.",
        steps=[
            f"From {known} to {wanted} is {plain(years)} years. Divide by the factor "
            f"for {_QUARTERS[start]} and multiply by that for {_QUARTERS[end]}. "
            + about_shift,
            equation(r" \times ".join(product), value=answer, places=2),
        ],
        answer=answer,
        form=Form(0, "dollars"),
        checkpoints=[
            Checkpoint("the time between the two quarters", years, Form(2, "years")),
            Checkpoint("the factor for the change of season", season, Form(4)),
        ],
        follows=lambda a, b: cost * (1 + trend) ** a * b * step,
        mistakes={
            about_shift: answer / step * wrong_step,
            "The fitted cost includes its own quarter's factor. Divide that out "
            "first.": answer * factors[start],
            "The forecast is for another quarter, so it needs that quarter's "
            "factor.": answer / season,
            "Count the quarters as well as the years between the two dates.": (
                answer / growth * (1 + trend) ** ahead
            ),
        },
        slack=rounding_slack(
            lambda carry: (
                carry(cost / factors[start], 1) * carry(growth, 4) * factors[end] * step
            ),
            lambda carry: cost * carry(growth, 4) * carry(season, 4) * step,
        ),
    )


def backtest_error(draws: Draws) -> Worked:
    y = [draws.integer(100, 300, 5)]
    for _ in range(5):
        y.append(y[-1] + y[-1] * draws.integer(0, 16) // 100)
    first_year, targets = draws.integer(2014, 2019), range(3, 6)
    logs = [ln(value) for value in y]

    def misses(logs: list[Fraction], steps: int = 2) -> list[Fraction]:
        return [
            logs[t] - logs[t - 1] - (logs[t - 1] - logs[t - 3]) / steps for t in targets
        ]

    def error(misses: list[Fraction]) -> Fraction:
        return mean(map(abs, misses))

    missed, whole = misses(logs), (logs[-1] - logs[0]) / 5
    ask, slack = "the absolute error for {}, in logs".format, Fraction(15, 10**5)
    slopes = ((logs[t - 1] - logs[t - 3]) / 2 for t in targets)
    looking_ahead = [logs[t] - logs[t - 1] - whole for t in targets]
    return Worked(
        question=[
            "The table shows a price index.",
            rows({"Year": years_from(first_year, 6), "Index": y}),
            "Back-test the random drift model: fit it to every window of three "
            "successive years that has a year after it, and forecast that year. Find "
            "the mean absolute error of the forecasts, in logs.",
        ],
        hint="In each window, the slope is the change in the log from the first year "
        "to the third, over 2. The forecast is the third log plus that slope.",
        steps=[
            rows({"Year": years_from(first_year, 6), "Log": column(logs, 4)}),
            "Three points span two years, so a window's slope is half of its change. "
            "Add the slope to the window's last log, and compare with the outcome.",
            rows(
                {
                    "Year forecast": years_from(first_year + 3, 3),
                    "Slope": column(slopes, 4),
                    "Forecast": column((logs[t] - missed[t - 3] for t in targets), 4),
                    "Outcome": column(logs[3:], 4),
                    "Miss": column(missed, 4),
                }
            ),
            equation(frac(added(map(abs, missed), 4), 3), value=error(missed)),
        ],
        answer=error(missed),
        form=Form(3),
        checkpoints=[
            Checkpoint(ask(first_year + t), abs(missed[t - 3]), Form(4), slack=slack)
            for t in targets
        ],
        follows=lambda a, b, c: (a + b + c) / 3,
        mistakes={
            "You let high and low misses cancel. Average their absolute values.": abs(
                mean(missed)
            ),
            "That uses the slope of all six years, which looks ahead. A forecast may "
            "see only its own window.": error(looking_ahead),
            "Three points span two years, so divide the change by 2.": error(
                misses(logs, 3)
            ),
            "That is the total of the three misses. Take their mean.": 3
            * error(missed),
        },
        slack=rounding_slack(lambda carry: error(misses([carry(v, 4) for v in logs]))),
    )


TOPICS = (
    Topic(durbin_watson, "The Durbin-Watson statistic", 2),
    Topic(sign_interval, "A sign-test interval for Cook's slope", 4),
    Topic(seasonal_trend, "A trend with seasonal factors", 3),
    Topic(shifted_forecast, "A forecast with seasons and a shift", 3),
    Topic(backtest_error, "A back-test by hand", 4),
)
