"""The three models of trend in The Secret Life of Trend."""

from fractions import Fraction
from itertools import pairwise

from .._draws import Draws
from .._exact import dot, exp, ln, mean, power, rounded, sqrt, total
from .._notation import column, plain, rows, years_from
from .._tex import added, display, equation, frac, products, raised, root, term, tex
from .._worked import Carry, Checkpoint, Form, Topic, Worked, rounding_slack
from ._trend import as_trend, log_slope, trend_mistakes, trend_steps


def _growing_costs(draws: Draws, k: int) -> list[int]:
    level, growth = draws.integer(300, 900, 10), draws.decimal("1.04", "1.12", "0.01")
    return [int(level * growth**i) + draws.integer(-20, 20) for i in range(k)]


def _point_weights(k: int) -> list[Fraction]:
    return [Fraction(6 * (2 * i - k - 1), k**3 - k) for i in range(1, k + 1)]


def loglinear_trend(draws: Draws) -> Worked | None:
    k, first = draws.choice([4, 5]), draws.integer(2014, 2020)
    logs = [rounded(ln(cost), 3) for cost in _growing_costs(draws, k)]
    weights, years = _point_weights(k), years_from(first, k)
    slope = dot(weights, logs)
    terms = column((w * y for w, y in zip(weights, logs, strict=True)), 4)
    from_ends = exp((logs[-1] - logs[0]) / (k - 1)) - 1
    return Worked(
        question=[
            "The table shows the natural logarithm of the average cost of a claim.",
            rows({"Year": years, "Log of cost": column(logs, 3)}),
            "Fit a loglinear trend by least squares, and find the annual trend.",
        ],
        hint="The slope of $k$ evenly spaced logs gives point $i$ the weight "
        "$6(2i - k - 1)/(k^3 - k)$. A slope $b$ is not yet a trend.",
        steps=[
            "The least squares slope is a weighted sum of the logs. Point $i$ of "
            f"$k = {k}$ has the weight $6(2i - k - 1)/(k^3 - k)$, where "
            f"$k^3 - k = {k**3 - k}$.",
            rows({"Year": years, "Weight": weights, "Weight × log": terms}),
            f"The last row adds up to the slope, $b = {tex(slope)}$.",
            *trend_steps(slope),
        ],
        answer=exp(slope) - 1,
        form=Form(2, "%"),
        checkpoints=[log_slope(slope)],
        follows=as_trend,
        mistakes=trend_mistakes(slope)
        | {
            "That uses the first and last years only, as the random drift model "
            "does. Least squares weights the years between them too.": from_ends
        },
    )


def weighted_changes(draws: Draws) -> Worked | None:
    k, first = draws.choice([4, 5, 6]), draws.integer(2014, 2019)
    changes = [draws.decimal("0.01", "0.14", "0.005") for _ in range(k - 1)]
    weights = [i * (k - i) for i in range(1, k)]
    slope = dot(weights, changes) / sum(weights)

    def route(carry: Carry) -> Fraction:
        shares = [carry(Fraction(w, sum(weights)), 4) for w in weights]
        return exp(carry(dot(shares, changes), 4))

    weighted = frac(products(weights, changes), sum(weights))
    return Worked(
        question=[
            f"A pure premium was measured in the {k} years {first} to {first + k - 1}. "
            "The table shows how much its natural logarithm rose from each year to "
            "the next.",
            rows(
                {
                    "Change to": years_from(first + 1, k - 1),
                    "Rise in log": column(changes, 3),
                }
            ),
            "Find the annual trend that a loglinear least squares fit would give.",
        ],
        hint="The least squares slope is a weighted average of the changes. With $k$ "
        "points, change $i$ has a weight in proportion to $i(k - i)$.",
        steps=[
            "The least squares slope is a weighted average of the changes. "
            f"With $k = {k}$ points, change $i$ has the weight "
            f"$i(k - i)$, and these weights add up to ${added(weights)} = "
            f"{sum(weights)}$.",
            equation("b", weighted, value=slope, places=6),
            *trend_steps(slope),
        ],
        answer=exp(slope) - 1,
        form=Form(2, "%"),
        checkpoints=[log_slope(slope)],
        follows=as_trend,
        mistakes=trend_mistakes(slope)
        | {
            "You averaged the changes equally, as the random drift model does. Least "
            "squares gives the middle ones more weight.": exp(mean(changes)) - 1
        },
        slack=rounding_slack(route),
    )


def drift_forecast(draws: Draws) -> Worked | None:
    k, first = draws.integer(4, 7), draws.integer(2013, 2018)
    costs, ahead = _growing_costs(draws, k), draws.integer(2, 4)
    ratio, last = Fraction(costs[-1], costs[0]), costs[-1]
    growth = power(ratio, Fraction(1, k - 1))
    answer = last * growth**ahead

    def route(carry: Carry) -> Fraction:
        yearly = carry(power(carry(ratio, 3), Fraction(1, k - 1)), 3)
        return last * carry(yearly**ahead, 3)

    def route_by_logs(carry: Carry) -> Fraction:
        slope = carry((carry(ln(last), 4) - carry(ln(costs[0]), 4)) / (k - 1), 4)
        return exp(carry(ln(last), 4) + ahead * slope)

    return Worked(
        question=[
            "A cost index follows a trend with random drift and has no process error.",
            rows({"Year": years_from(first, k), "Index": costs}),
            f"Estimate the trend under that model, and project the index to "
            f"{first + k - 1 + ahead}.",
        ],
        hint="Under random drift the yearly changes in the logs are independent, and "
        "their average depends on the end points only. Project from the latest value.",
        steps=[
            "The yearly changes in the logs count equally, so all but the first and "
            f"last values cancel. The {k} values span {k - 1} years.",
            equation(
                "1 + T",
                raised(rf"\left({frac(last, costs[0])}\right)", f"1/{k - 1}"),
                value=growth,
                places=5,
            ),
            "Drift is permanent, so the latest value is the best place to start. "
            f"Project it {ahead} years.",
            equation(
                rf"{tex(last)} \times {tex(growth, 5)}^{ahead}", value=answer, places=1
            ),
        ],
        answer=answer,
        form=Form(0),
        mistakes={
            f"You spread the growth over {k} years, but {k} values span only {k - 1} "
            "changes.": last * power(ratio, Fraction(ahead, k)),
            "You projected a straight line. The drift is in the logs, so the index "
            "compounds.": last + Fraction(ahead * (last - costs[0]), k - 1),
            f"You projected one year, not {ahead}.": last * growth,
        },
        slack=rounding_slack(route, route_by_logs),
    )


def drift_update(draws: Draws) -> Worked | None:
    process = draws.decimal("0.002", "0.009", "0.001")
    drift = draws.decimal("0.001", "0.006", "0.001")
    doubt = draws.decimal("0.001", "0.005", "0.001")
    level = draws.decimal("0.1", "0.6", "0.01")
    slope = draws.decimal("0.02", "0.09", "0.01")
    seen = level + slope + draws.choice([-1, 1]) * draws.decimal("0.04", "0.15", "0.01")
    # The filter's variance lies between these two at every step.
    if not process * drift / (process + drift) < doubt < process:
        return None
    expected, spread = level + slope, doubt + drift
    weight = spread / (spread + process)
    answer = expected + weight * (seen - expected)
    return Worked(
        question=[
            f"The log of a cost index has a slope of $b = {tex(slope)}$ a year, a "
            rf"drift variance of $\delta^2 = {tex(drift)}$ and a process variance of "
            rf"$\sigma^2 = {tex(process)}$. Last year's underlying level was estimated "
            rf"as {plain(level)}, with an error variance of $\tau^2 = {tex(doubt)}$. "
            f"This year's observed log is {plain(seen)}.",
            "Find the best estimate of this year's underlying level, on the log scale.",
        ],
        hint="You have two estimates: last year's level plus the slope, and the new "
        "observation. Weight each by the error variance of the other.",
        steps=[
            f"Last year's level points to ${tex(level)} + {tex(slope)} = "
            f"{tex(expected)}$. A year of drift raises its error variance to "
            rf"$\tau^2 + \delta^2 = {tex(doubt)} + {tex(drift)} = {tex(spread)}$.",
            f"The observation, {plain(seen)}, has the error variance "
            rf"$\sigma^2 = {tex(process)}$. Weight each estimate by the variance of "
            "the other.",
            equation(
                frac(
                    products([process, spread], [expected, seen]),
                    added([process, spread]),
                ),
                value=answer,
                places=5,
            ),
        ],
        answer=answer,
        form=Form(3),
        mistakes={
            "You swapped the two weights. Each estimate is weighted by the variance "
            "of the other, so the noisier one counts less.": seen
            + weight * (expected - seen),
            "You did not move last year's level on by the slope.": level
            + weight * (seen - level),
            "You left out the drift variance. A year of drift makes last year's level "
            "less reliable.": expected + doubt / (doubt + process) * (seen - expected),
        },
        slack=rounding_slack(lambda carry: carry(weight, 2) * (seen - expected)),
    )


def development_uncertainty(draws: Draws) -> Worked | None:
    k, first = draws.choice([4, 5]), draws.integer(2015, 2020)
    spreads = [draws.decimal("0", "0.02", "0.01")]
    for i in range(1, k):
        spreads.append(spreads[-1] + Fraction(draws.integer(1, 2 * i), 100))
    weights, years = _point_weights(k), years_from(first, k)
    parts = [w * s for w, s in zip(weights, spreads, strict=True)]
    variance = dot(parts, parts)
    return Worked(
        question=[
            "A loglinear trend is fitted by least squares to estimated ultimate "
            "costs. Loss development leaves the log of each cost uncertain, "
            "independently, with these standard deviations.",
            rows({"Accident year": years, "Standard deviation": column(spreads, 2)}),
            "Find the standard deviation of the fitted slope that is due to loss "
            "development alone.",
        ],
        hint="The slope gives point $i$ of $k$ the weight $6(2i - k - 1)/(k^3 - k)$. "
        "For independent errors, variances add with the squares of the weights.",
        steps=[
            f"The slope gives point $i$ of $k = {k}$ the weight "
            "$6(2i - k - 1)/(k^3 - k)$.",
            rows({"Accident year": years, "Weight": weights, "Weight × s.d.": parts}),
            "The errors are independent, so the squares of the last row add up to "
            "the variance of the slope.",
            equation(
                " + ".join(f"{term(part)}^2" for part in parts if part),
                value=variance,
                places=6,
            ),
            "Take the square root.",
            equation(root(tex(variance)), value=sqrt(variance), places=6),
        ],
        answer=sqrt(variance),
        form=Form(4),
        checkpoints=[Checkpoint("the variance of the slope", variance, Form(6))],
        follows=lambda a: a**0.5,
        mistakes={
            "That is the variance. Take its square root.": variance,
            "You added standard deviations. For independent errors it is the "
            "variances that add.": total(map(abs, parts)),
            "You did not square the weights. A weight w multiplies a variance by "
            "w².": sqrt(dot(map(abs, weights), (s * s for s in spreads))),
        },
        slack=rounding_slack(lambda carry: sqrt(carry(variance, 5))),
    )


def process_variance(draws: Draws) -> Worked | None:
    k, first = draws.choice([5, 6]), draws.integer(2014, 2019)
    logs = [Fraction(draws.integer(-15, 15) + 4 * i, 100) for i in range(k)]
    shift = mean(logs) + draws.decimal("-0.05", "0.05", "0.01")
    logs = [rounded(y - shift, 2) for y in logs]
    changes = [after - before for before, after in pairwise(logs)]
    squares, span = dot(changes, changes), logs[-1] - logs[0]
    # Both variances must come out positive.
    if not span**2 < squares < (k - 1) * span**2:
        return None
    answer = (squares - span**2) / (2 * (k - 2))
    return Worked(
        question=[
            "A series has both random drift and process error. These are its logs "
            "after its known slope has been removed.",
            rows({"Year": years_from(first, k), "Log": column(logs, 2)}),
            r"Estimate the process variance $\sigma^2$ from the squared yearly changes "
            "and the squared change from first to last.",
        ],
        hint=r"A yearly change has the variance $\delta^2 + 2\sigma^2$, and the change "
        r"over all $k$ points has $(k - 1)\delta^2 + 2\sigma^2$. Eliminate $\delta^2$.",
        steps=[
            "Add up the squares of the yearly changes.",
            equation(
                "S",
                " + ".join(f"{term(change)}^2" for change in changes),
                value=squares,
            ),
            "Square the change from first to last.",
            equation("D^2", f"({tex(logs[-1])} - {term(logs[0])})^2", value=span**2),
            f"Both hold the drift of {k - 1} years, so it cancels in $S - D^2$. What "
            f"is left is the process variance, twice for each of the $k - 2 = {k - 2}$ "
            "inner points.",
            display(r"\sigma^2 = " + frac("S - D^2", "2(k - 2)")),
            equation(
                r"\sigma^2",
                frac(f"{tex(squares)} - {tex(span**2)}", 2 * (k - 2)),
                value=answer,
                places=7,
            ),
        ],
        answer=answer,
        form=Form(5),
        checkpoints=[
            Checkpoint("the sum of the squared yearly changes", squares, Form(4)),
            Checkpoint("the squared change from first to last", span**2, Form(4)),
        ],
        follows=lambda a, b: (a - b) / (2 * (k - 2)),
        mistakes={
            "You left out the 2. Each change holds the process errors of both its "
            "ends.": 2 * answer,
            "You put all the variation down to process error. Subtract the squared "
            "change from first to last to remove the drift.": squares / (2 * (k - 1)),
            "That is the standard deviation. The question asks for the variance.": sqrt(
                answer
            ),
        },
    )


TOPICS = (
    Topic(loglinear_trend, "Loglinear trend", 3),
    Topic(weighted_changes, "Trend from the yearly changes", 3),
    Topic(drift_forecast, "A projection under random drift", 2),
    Topic(drift_update, "Updating a level under drift and error", 2),
    Topic(development_uncertainty, "Development uncertainty in the slope", 3),
    Topic(process_variance, "Separating process error from drift", 3),
)
