"""From a trend exhibit to a selected annual trend."""

from fractions import Fraction

from ..._draws import Draws
from ..._exact import dot, exp, ln, mean, sqrt
from ..._notation import column, percent, plain, rows
from ..._tex import equation, frac, products, root, tex, words
from ..._worked import Carry, Checkpoint, Form, Topic, Worked, rounding_slack
from .._trend import (
    FACTOR_AS_TREND,
    FOUR_WEIGHTS,
    as_trend,
    four_logs,
    log_slope,
    trend_mistakes,
    trend_steps,
)

_NOT_ANNUALISED = (
    "That is the quarterly rate, not annualised. The points are a quarter apart, even "
    "though each covers a year."
)
_NOT_COMPOUNDED = "You multiplied the quarterly rate by 4. Compound it over 4 quarters."
_FOUR_POINT_HINT = (
    "The least squares slope of four evenly spaced values has the weights −0.3, −0.1, "
    "0.1 and 0.3."
)


def _exhibit(draws: Draws) -> tuple[list[str], list[int]]:
    """Six year-ending points, a quarter apart."""
    first = draws.integer(4 * 2020, 4 * 2024)
    level, rise = draws.integer(400, 900, 10), draws.integer(8, 18)
    quarters = [f"{q // 4} Q{q % 4 + 1}" for q in range(first, first + 6)]
    return quarters, [level + rise * i + draws.integer(-5, 5) for i in range(6)]


def _shown(quarters: list[str], costs: list[int]) -> list[str]:
    return [
        "The table shows the average cost of a claim, in dollars, for the year ending "
        "in each quarter.",
        rows({"Year ending": quarters, "Cost": costs}),
    ]


def annualised_trend(draws: Draws) -> Worked:
    points = draws.choice([8, 12, 16, 20])
    growth = draws.decimal("1.008", "1.03", "0.0001")
    level, answer = draws.integer(800, 4000, 10), growth**4 - 1
    return Worked(
        question=[
            f"An exponential curve is fitted to the latest {points} points of "
            "year-ending quarterly severity, with $x$ counting quarters. A "
            f"spreadsheet's LOGEST gives the curve $y = {tex(level)} "
            rf"\times {tex(growth, 4)}^x$.",
            "Find the annual trend.",
        ],
        hint="The base of the curve is the growth factor for one step of $x$. How many "
        "steps make a year?",
        steps=[
            "Each point covers a year, but the points are one quarter apart. So "
            f"{plain(growth, 4)} is the growth factor for a quarter, and a year "
            "compounds four of them.",
            equation("T", f"{tex(growth, 4)}^4 - 1", value=answer, places=5),
        ],
        answer=answer,
        form=Form(2, "%"),
        mistakes=trend_mistakes(4 * ln(growth))
        | {_NOT_ANNUALISED: growth - 1, _NOT_COMPOUNDED: 4 * (growth - 1)},
        slack=rounding_slack(
            lambda carry: carry(growth**2, 4) ** 2,
            lambda carry: exp(4 * carry(ln(growth), 5)),
        ),
    )


def exponential_fit(draws: Draws) -> Worked:
    quarters, costs = _exhibit(draws)
    logs = [ln(cost) for cost in costs[-4:]]
    quarterly = dot(FOUR_WEIGHTS, logs)
    what, slack = "the slope of the logs, per quarter", Fraction(4, 10**4)

    def route(carry: Carry) -> Fraction:
        return exp(4 * carry(dot(FOUR_WEIGHTS, (carry(y, 3) for y in logs)), 4))

    return Worked(
        question=[
            *_shown(quarters, costs),
            "Fit an exponential curve to the latest four points, by least squares on "
            "their logarithms, and find the annual trend.",
        ],
        hint=f"Take logs. {_FOUR_POINT_HINT} That slope is per quarter.",
        steps=[
            "Take the natural logarithms of the latest four costs. Their least squares "
            r"slope has the weights $x/\sum x^2$, with $x$ = −1.5, −0.5, 0.5, 1.5 "
            r"quarters from the middle and $\sum x^2 = 5$.",
            rows(
                {
                    "Year ending": quarters[-4:],
                    "Log of cost": column(logs, 6),
                    "Weight": FOUR_WEIGHTS,
                }
            ),
            four_logs(logs),
            "That is the slope per quarter. A year has four.",
            equation(
                "b", rf"4 \times {tex(quarterly, 6)}", value=4 * quarterly, places=6
            ),
            *trend_steps(4 * quarterly),
        ],
        answer=exp(4 * quarterly) - 1,
        form=Form(1, "%"),
        checkpoints=[
            Checkpoint(what, quarterly, Form(4), slack=slack),
            log_slope(4 * quarterly, lambda a: 4 * a),
        ],
        follows=lambda b: as_trend(b),
        mistakes=trend_mistakes(4 * quarterly) | {_NOT_ANNUALISED: exp(quarterly) - 1},
        slack=rounding_slack(route),
    )


def linear_fit(draws: Draws) -> Worked:
    quarters, costs = _exhibit(draws)
    latest = costs[-4:]
    slope, centre = dot(FOUR_WEIGHTS, latest), mean(latest)
    fitted = centre + Fraction(3, 2) * slope
    answer = 4 * slope / fitted
    return Worked(
        question=[
            *_shown(quarters, costs),
            "Fit a straight line to the latest four points by least squares. Find its "
            "rise in a year, relative to the fitted cost at the latest point.",
        ],
        hint=f"{_FOUR_POINT_HINT} The line passes through their mean, 1.5 quarters "
        "before the latest point.",
        steps=[
            r"The least squares slope has the weights $x/\sum x^2$, with $x$ = −1.5, "
            r"−0.5, 0.5, 1.5 quarters from the middle and $\sum x^2 = 5$.",
            equation(words("slope"), products(FOUR_WEIGHTS, latest), value=slope),
            "The line passes through the mean of the four costs, 1.5 quarters before "
            "the latest point.",
            equation(
                words("fitted cost"),
                rf"{frac(sum(latest), 4)} + 1.5 \times {tex(slope)}",
                value=fitted,
            ),
            "The slope is in dollars a quarter, and a year has four.",
            equation(frac(rf"4 \times {tex(slope)}", fitted), value=answer, places=5),
        ],
        answer=answer,
        form=Form(1, "%"),
        checkpoints=[
            Checkpoint("the slope, in dollars a quarter", slope, Form(1)),
            Checkpoint("that fitted cost", fitted, Form(1), lambda a: centre + 1.5 * a),
        ],
        follows=lambda a, b: 4 * a / b,
        mistakes={
            _NOT_ANNUALISED: answer / 4,
            "You divided by the mean cost. Divide by the fitted cost at the latest "
            "point.": 4 * slope / centre,
            "That is the rise in dollars. Divide it by the fitted cost at the latest "
            "point.": 4 * slope,
        },
        slack=rounding_slack(lambda carry: 4 * slope / carry(fitted, 0)),
    )


def pure_premium_trend(draws: Draws) -> Worked:
    frequency = draws.decimal("-0.06", "0.04", "0.001")
    severity = draws.decimal("0.03", "0.12", "0.001")
    answer = (1 + frequency) * (1 + severity) - 1
    return Worked(
        question=[
            f"Claim frequency is {'falling' if frequency < 0 else 'rising'} by "
            f"{percent(abs(frequency), 1)} a year, and severity is rising by "
            f"{percent(severity, 1)} a year.",
            "Find the annual trend in the pure premium.",
        ],
        hint="The pure premium is frequency times severity, so their yearly factors "
        "multiply.",
        steps=[
            "The pure premium is frequency times severity. In a year, frequency is "
            f"multiplied by {plain(1 + frequency, 3)} and severity by "
            f"{plain(1 + severity, 3)}.",
            equation(
                "T",
                rf"{tex(1 + frequency, 3)} \times {tex(1 + severity, 3)} - 1",
                value=answer,
                places=6,
            ),
        ],
        answer=answer,
        form=Form(2, "%"),
        mistakes={
            "You added the two trends. Multiply their factors.": frequency + severity,
            "The frequency trend has the wrong sign.": (1 - frequency) * (1 + severity)
            - 1,
            FACTOR_AS_TREND: 1 + answer,
        },
    )


def credibility_weighted_trend(draws: Draws) -> Worked | None:
    standard = draws.choice([1082, 1537, 2500, 4000])
    claims = draws.integer(100, standard * 9 // 10, 10)
    own, other = (draws.decimal("0.01", "0.11", "0.001") for _ in range(2))
    if abs(own - other) < Fraction(2, 100):
        return None
    share = Fraction(claims, standard)
    z = sqrt(share)

    def blend(weight: Fraction) -> Fraction:
        return weight * own + (1 - weight) * other

    return Worked(
        question=[
            f"A company's own data, with {plain(claims)} claims, show a severity trend "
            f"of {percent(own, 1)} a year. The industry trend is {percent(other, 1)}. "
            f"Full credibility needs {plain(standard)} claims, and partial credibility "
            "follows the square root rule.",
            "Find the credibility-weighted average of the two trends.",
        ],
        hint="$Z$ is the square root of the claims over the full standard. It is the "
        "weight of the company's own trend.",
        steps=[
            "Find the credibility of the company's data.",
            equation("Z", root(frac(claims, standard)), value=z),
            "The company's trend gets the weight $Z$, and the industry's gets $1 - Z$.",
            equation(
                "T",
                rf"{tex(z, 4)} \times {tex(own)} + {tex(1 - z, 4)} \times {tex(other)}",
                value=blend(z),
                places=5,
            ),
        ],
        answer=blend(z),
        form=Form(1, "%"),
        mistakes={
            "You swapped the credibility weights. Z goes on the company's own trend, "
            "and 1 − Z on the industry's.": blend(1 - z),
            "You left out the square root in Z.": blend(share),
            "That is the credibility Z. Use it to weight the two trends.": z,
        },
        slack=rounding_slack(lambda carry: blend(carry(z, 2))),
    )


TOPICS = (
    Topic(annualised_trend, "An annual trend from a quarterly fit", 1),
    Topic(exponential_fit, "An exponential fit to an exhibit", 4),
    Topic(linear_fit, "A linear fit to an exhibit", 3),
    Topic(pure_premium_trend, "Frequency and severity together", 1),
    Topic(credibility_weighted_trend, "A credibility-weighted trend", 2),
)
