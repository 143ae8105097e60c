"""A case in several parts, from a trend exhibit to an indicated rate change."""

from dataclasses import astuple
from fractions import Fraction

from ..._draws import Draws
from ..._exact import dot, exp, ln, power
from ..._notation import percent, plain, rows, years_from
from ..._tex import equation, frac, raised, tex, words
from ..._worked import Case, Form, Step, Topic, Worked, rounding_slack
from .._review import (
    LOSS_HINT,
    PremiumReview,
    Review,
    carried_growth,
    date,
    growth,
    growth_step,
    period_problem,
    wrong_date,
)
from .._trend import FOUR_WEIGHTS, four_logs, trend_mistakes, trend_steps
from .indications import Indication


def _loss_trend(costs: list[int]) -> Worked:
    logs = [ln(cost) for cost in costs]
    slope = dot(FOUR_WEIGHTS, logs)
    return Worked(
        question=[
            "Fit an exponential curve to the exhibit, and find the annual trend."
        ],
        hint="The least squares slope of four evenly spaced logs has the weights −0.3, "
        "−0.1, 0.1 and 0.3. These points are a year apart.",
        steps=[
            "Weight the logs of the pure premiums by −0.3, −0.1, 0.1 and 0.3.",
            four_logs(logs, "b"),
            *trend_steps(slope),
        ],
        answer=exp(slope) - 1,
        form=Form(2, "%"),
        mistakes=trend_mistakes(slope)
        | {
            "You multiplied the slope by 4. These points are a year apart, not a "
            "quarter.": exp(4 * slope) - 1
        },
        slack=rounding_slack(
            lambda carry: exp(carry(dot(FOUR_WEIGHTS, (carry(y, 4) for y in logs)), 4))
        ),
    )


def _losses(
    reported: int, development: Fraction, trend: Fraction, months: int
) -> Worked:
    ultimate, years = reported * development, Fraction(months, 12)
    factor = growth(trend, months)
    compounded = raised(tex(1 + trend, 7), f"{months}/12")
    return Worked(
        question=["Use (a) and (b) to project that year's losses, in thousands."],
        hint="Develop the losses, and compound your trend over your period.",
        steps=[
            equation(words("trend factor"), compounded, value=factor, places=5),
            "Development and trend do not overlap, so apply both.",
            equation(
                r" \times ".join([tex(reported), tex(development, 2), tex(factor, 5)]),
                value=ultimate * factor,
                places=1,
            ),
        ],
        answer=ultimate * factor,
        form=Form(0),
        mistakes={
            "You left out development. Apply it as well as trend.": reported * factor,
            "You left out trend.": ultimate,
            "You multiplied the trend by the years. Trend compounds.": ultimate
            * (1 + trend * years),
        },
        slack=rounding_slack(
            lambda carry: (
                carry(ultimate, 0)
                * carry(power(1 + carry(trend, 4), carry(years, 2)), 3)
            )
        ),
    )


def _premium(
    review: PremiumReview, exposures: int, average: int, latest: int, future: Fraction
) -> Worked:
    pivot = 12 * review.year + 18
    months, thousands = review.end - pivot, Fraction(exposures, 1000)
    one, two = Fraction(latest, average), growth(future, months)
    earned, today = thousands * average, thousands * latest
    return Worked(
        question=[
            "Project that year's earned premium in two steps, in thousands. Take step "
            "1 from the actual change in average premium."
        ],
        hint="Step 1 is the latest average written premium over the year's average "
        "earned premium. Step 2 ends at the new policies' average written date.",
        steps=[
            equation(
                words("average earned"), frac(1000 * earned, exposures), value=average
            ),
            equation(words("step 1"), frac(latest, average), value=one, places=5),
            f"The latest average was written on average on {date(pivot)}. "
            f"{review.end_step()} So step 2 is {months} months.",
            growth_step("step 2", future, months),
            equation(
                rf"{tex(earned)} \times {tex(one, 5)} \times {tex(two, 5)}",
                value=today * two,
                places=1,
            ),
        ],
        answer=today * two,
        form=Form(0),
        mistakes={
            wrong_date(advice): today * growth(future, months + shift)
            for advice, shift in review.wrong_ends().items()
        }
        | {"You left out step 1.": earned * two},
        slack=rounding_slack(
            lambda carry: earned * carry(one, 3) * carried_growth(carry, future, months)
        ),
    )


def _loss_ratio(losses: Fraction, premium: Fraction, untrended: Fraction) -> Worked:
    return Worked(
        question=["Use (c) and (d) to find the projected loss ratio."],
        hint="Divide the projected losses by the projected premium.",
        steps=[equation(frac(tex(losses, 2), tex(premium, 2)), value=losses / premium)],
        answer=losses / premium,
        form=Form(1, "%"),
        mistakes={
            "You divided by the past premium. Use the projected one.": losses
            / untrended,
            "You divided premium by losses. Turn it over.": premium / losses,
        },
        slack=rounding_slack(lambda carry: carry(losses, 0) / carry(premium, 0)),
    )


def _indication(change: Indication) -> Worked:
    return Worked(
        question=[
            f"The permissible loss ratio is {percent(change.permissible)}. The "
            f"experience has a credibility of {percent(change.z)}, and the complement "
            f"is a rate change of {percent(change.complement)}. Use (e) to find the "
            "indicated rate change."
        ],
        hint=change.HINT,
        steps=change.steps(),
        answer=change.blend(change.own),
        form=Form(1, "%"),
        mistakes=change.mistakes(),
        slack=rounding_slack(
            lambda carry: change.blend(
                carry(carry(change.ratio, 3) / change.permissible, 3) - 1
            )
        ),
    )


def indication_case(draws: Draws) -> Case | None:
    review = Review.draw(draws, "accident", least_wait=3)
    level, rise = draws.integer(250, 500, 10), draws.decimal("0.045", "0.08", "0.005")
    costs = [round(level * (1 + rise) ** i) + draws.integer(-4, 4) for i in range(4)]
    exposures, average = draws.integer(4000, 9000, 500), draws.integer(500, 800, 10)
    earned = exposures * average // 1000
    development = draws.decimal("1.1", "1.4", "0.05")
    reported = 10 * round(
        earned * draws.decimal("0.54", "0.66", "0.01") / development / 10
    )
    latest = average + draws.integer(12, 36)
    future = draws.decimal("0.02", "0.04", "0.005")
    permissible = draws.decimal("0.6", "0.68", "0.01")
    z = Fraction(draws.choice([60, 65, 70, 75, 80]), 100)
    complement = draws.decimal("0.02", "0.07", "0.005")

    trend = _loss_trend(costs)
    losses = _losses(reported, development, trend.answer, review.months)
    ask = f"Find the trend period for the losses of {review.name}."
    written = PremiumReview("earned", *astuple(review)[1:])
    premium = _premium(written, exposures, average, latest, future)
    ratio = _loss_ratio(losses.answer, premium.answer, Fraction(earned))
    change = _indication(Indication(ratio.answer, permissible, z, complement))
    if abs(change.answer) < Fraction(2, 100):
        return None
    return Case(
        intro=[
            "An insurer takes its loss trend from this exhibit of the industry's pure "
            "premiums, in dollars.",
            rows({"Year": years_from(review.year - 2, 4), "Pure premium": costs}),
            f"Its own reported losses for {review.name} are {plain(reported)} thousand "
            f"dollars, and the development factor is {plain(development, 2)}. In "
            f"calendar year {review.year}, {plain(exposures)} exposures earned "
            f"{plain(earned)} thousand dollars. In {review.year + 1}, written premium "
            f"averaged {plain(latest)} dollars per exposure. Both premiums are at "
            f"current rates, and the future premium trend is {percent(future)} a year.",
            review.statement(),
        ],
        steps=[
            Step(trend, 2),
            Step(period_problem(review, [ask], LOSS_HINT), 1),
            Step(losses, 2, lambda a, b: reported * development * (1 + a) ** b),
            Step(premium, 3),
            Step(ratio, 1, lambda c, d: c / d),
            Step(change, 1, lambda e: z * (e / permissible - 1) + (1 - z) * complement),
        ],
    )


TOPICS = (Topic(indication_case, "A case: from exhibit to indication", 10),)
