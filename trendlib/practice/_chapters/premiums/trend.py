"""Trend in premium and exposure, and its net effect beside the trend in losses."""

from dataclasses import replace
from fractions import Fraction

from ..._draws import Draws
from ..._notation import percent, plain, rows
from ..._tex import equation, frac, tex, words
from ..._worked import Carry, Checkpoint, Form, Topic, Worked, rounding_slack
from .._review import (
    LOSS_HINT,
    PremiumReview,
    Review,
    both_steps,
    carried_growth,
    date,
    growth,
    growth_step,
    length,
    period_problem,
    projection,
    wrong_date,
    year_end,
)
from .._trend import FACTOR_AS_TREND

_HINT = (
    "Premium trend runs from one average written date to another. A year's earned "
    "premium was written, on average, half a term before the middle of that year."
)


def premium_period(draws: Draws) -> Worked:
    review = PremiumReview.draw(draws, draws.choice(["earned", "written"]))
    ask = f"Find the length of the trend period for {review.name}."
    return period_problem(review, [review.statement(), ask], _HINT)


def one_step_premium(draws: Draws) -> Worked:
    review = PremiumReview.draw(draws, "earned")
    trend, earned = draws.decimal("0.02", "0.06", "0.005"), draws.integer(600, 1800, 10)
    on_level = draws.decimal("1.03", "1.2", "0.01")
    why = (
        "The on-level factor allows for past rate changes, and the trend for changes "
        "in what is insured. Apply both."
    )
    worked = projection(review, earned, on_level, trend, why)
    return replace(
        worked,
        question=[
            f"In calendar year {review.year}, earned premium averaged {plain(earned)} "
            f"dollars per exposure. Its on-level factor is {plain(on_level, 2)}. At "
            f"current rates, average premium is rising by {percent(trend)} a year.",
            review.statement(),
            "Trend in one step to find the average premium that current rates would "
            "bring in from the new policies.",
        ],
        hint=f"Bring the premium to current rates, then trend it. {_HINT}",
        mistakes={
            **worked.mistakes,
            "You left out the on-level factor. It allows for past rate changes, which "
            "the premium trend does not.": worked.answer / on_level,
            "You left out the trend. The on-level factor covers only rate "
            "changes.": earned * on_level,
        },
    )


def two_step_premium(draws: Draws) -> Worked:
    review = PremiumReview.draw(draws, "earned", least_wait=3)
    future = draws.decimal("0.02", "0.05", "0.005") * draws.choice([1, 1, 1, -1])
    exposures, average = draws.integer(2000, 9000, 500), draws.integer(400, 900, 2)
    latest, earned = average + draws.integer(20, 90), exposures * average
    pivot = review.pivot(draws)
    second = review.end - pivot
    one, two = Fraction(latest, average), growth(future, second)
    shifts = review.wrong_ends() | {
        "You began step 2 at the end of the latest year. Its average written date is "
        "6 months earlier.": -6
    }
    return Worked(
        question=[
            f"In calendar year {review.year}, {plain(exposures)} earned exposures "
            f"brought in {plain(earned)} dollars of earned premium. In "
            f"the year ending {year_end(pivot)}, written premium averaged "
            f"{plain(latest)} dollars per exposure. Both are at current rates. You "
            f"select a future premium trend of {percent(future)} a year.",
            review.statement(),
            f"Find the two-step trend factor for {review.name}, taking step 1 from "
            "the actual change in average premium.",
        ],
        hint="Step 1 is the latest average written premium over the year's average "
        "earned premium. Step 2 runs from the latest point's average written date to "
        "that of the new policies.",
        steps=[
            "Step 1 is the change that has taken place, so it needs no dates.",
            equation(words("average earned"), frac(earned, exposures), value=average),
            equation(words("step 1"), frac(latest, average), value=one, places=5),
            "The latest point is written premium, so its average written date is the "
            f"middle of its 12 months, {date(pivot)}. {review.end_step()} Premium "
            f"stops there, so step 2 is {second} months.",
            growth_step("step 2", future, second),
            both_steps(one, two),
        ],
        answer=one * two,
        form=Form(3),
        checkpoints=[
            Checkpoint("the factor for step 1", one, Form(4)),
            length("step 2", second),
        ],
        follows=lambda a, b: a * (1 + future) ** b,
        mistakes={
            wrong_date(advice): one * growth(future, second + shift)
            for advice, shift in shifts.items()
        }
        | {
            "You applied the future trend for the whole period. Step 1 has already "
            "reached the latest point.": one * growth(future, review.months),
            "That is step 2 alone. Multiply it by step 1.": two,
        },
        slack=rounding_slack(
            lambda carry: carry(one, 3) * carried_growth(carry, future, second)
        ),
    )


def exposure_trend(draws: Draws) -> Worked:
    review = Review.draw(draws, "accident")
    wages = draws.decimal("0.02", "0.045", "0.005")
    costs, months = wages + draws.decimal("0.015", "0.05", "0.005"), review.months
    payroll, losses = draws.integer(20, 60), draws.integer(600, 1800, 10)
    past = Fraction(losses, 10 * payroll)
    top, bottom = growth(costs, months), growth(wages, months)
    answer = past * top / bottom
    return Worked(
        question=[
            f"An insurer charges by payroll. In {review.name}, ultimate losses were "
            f"{plain(1000 * losses)} dollars, on an earned payroll of {payroll} "
            f"million dollars. Losses per worker are rising by {percent(costs)} a "
            f"year, and pay per worker by {percent(wages)}.",
            review.statement(),
            "Project the losses per 100 dollars of payroll under the new rates.",
        ],
        hint="Payroll is earned as the accidents happen, so trend both over the same "
        f"period, and divide. {LOSS_HINT}",
        steps=[
            *review.steps(),
            "Payroll is earned as the accidents happen, so it takes the same period.",
            growth_step("losses", costs, months),
            growth_step("payroll", wages, months),
            "Divide the trended losses by the trended payroll, in hundreds of dollars.",
            equation(
                frac(
                    rf"{tex(1000 * losses)} \times {tex(top, 5)}",
                    rf"{tex(10_000 * payroll)} \times {tex(bottom, 5)}",
                ),
                value=answer,
                places=3,
            ),
        ],
        answer=answer,
        form=Form(2, "dollars"),
        checkpoints=[review.period()],
        follows=lambda a: past * ((1 + costs) / (1 + wages)) ** a,
        mistakes={
            "You trended the losses but not the payroll. Rising pay brings in more "
            "premium at the same rates.": past * top,
            "You multiplied by the payroll's trend factor. Payroll is the "
            "denominator, so divide.": past * top * bottom,
            "You trended the payroll but not the losses.": past / bottom,
            "That is the past cost, with no trend.": past,
        },
        slack=rounding_slack(
            lambda carry: (
                carry(past, 2)
                * carried_growth(carry, costs, months)
                / carried_growth(carry, wages, months)
            )
        ),
    )


def net_trend(draws: Draws) -> Worked:
    frequency = draws.decimal("-0.04", "0.03", "0.001")
    severity = draws.decimal("0.04", "0.11", "0.001")
    premium = draws.decimal("0.01", "0.05", "0.001")
    losses = (1 + frequency) * (1 + severity)
    answer = losses / (1 + premium) - 1
    return Worked(
        question=[
            f"The annual trends are {percent(frequency, 1)} for frequency, "
            f"{percent(severity, 1)} for severity, and {percent(premium, 1)} for "
            "average premium at current rates.",
            "Find the net trend: the annual trend in the loss ratio, if rates do not "
            "change.",
        ],
        hint="The loss ratio is frequency times severity, over average premium. Their "
        "yearly factors combine in the same way.",
        steps=[
            "The loss ratio is frequency times severity, over average premium. So "
            "multiply the first two yearly factors, and divide by the third.",
            equation(
                "T",
                frac(rf"{tex(1 + frequency)} \times {tex(1 + severity)}", 1 + premium)
                + " - 1",
                value=answer,
                places=5,
            ),
        ],
        answer=answer,
        form=Form(2, "%"),
        mistakes={
            "You added and subtracted the trends. Multiply and divide their "
            "factors.": frequency + severity - premium,
            "You multiplied by the premium's factor. More premium lowers the loss "
            "ratio, so divide.": losses * (1 + premium) - 1,
            "That is the trend in losses. Allow for the premium trend too.": losses - 1,
            FACTOR_AS_TREND: 1 + answer,
        },
        slack=rounding_slack(lambda carry: carry(losses, 4) / (1 + premium)),
    )


def two_step_frequency_severity(draws: Draws) -> Worked | None:
    review = Review.draw(draws, "accident", least_wait=3)
    frequency = [draws.decimal("-0.04", "0.03", "0.005") for _ in range(2)]
    severity = [draws.decimal("0.03", "0.1", "0.005") for _ in range(2)]
    past, future = (
        (1 + f) * (1 + s) - 1 for f, s in zip(frequency, severity, strict=True)
    )
    if abs(past - future) < Fraction(2, 100) or 0 in frequency:
        return None
    pivot = review.pivot(draws)
    first, second = pivot - review.start, review.end - pivot
    one, two = growth(past, first), growth(future, second)

    def combined(carry: Carry) -> Fraction:
        return carried_growth(carry, carry(past, 4), first) * carried_growth(
            carry, carry(future, 4), second
        )

    def step(i: int, months: int, value: Fraction) -> str:
        both = rf"({tex(1 + frequency[i])} \times {tex(1 + severity[i])})"
        name = words(f"step {i + 1}")
        return equation(name, f"{both}^{{{months}/12}}", value=value, places=5)

    return Worked(
        question=[
            "The latest point of a trend exhibit covers the accidents of the year "
            f"ending {year_end(pivot)}. You select these annual trends, up to that "
            "point's average accident date and after it.",
            rows(
                {
                    "Trend": ["Past", "Future"],
                    "Frequency": [percent(trend, 1) for trend in frequency],
                    "Severity": [percent(trend, 1) for trend in severity],
                }
            ),
            review.statement(),
            f"Find the two-step trend factor for the pure premium of {review.name}.",
        ],
        hint="In each step, multiply the yearly factors for frequency and severity. "
        "The steps meet at the middle of the latest point's 12 months.",
        steps=[
            *review.date_steps(),
            f"The steps meet at the middle of the latest point, {date(pivot)}. So step "
            f"1 is {first} months and step 2 is {second} months. In each, the factors "
            "for frequency and severity multiply.",
            step(0, first, one),
            step(1, second, two),
            both_steps(one, two),
        ],
        answer=one * two,
        form=Form(3),
        checkpoints=[length("step 1", first), length("step 2", second)],
        follows=lambda a, b: (1 + past) ** a * (1 + future) ** b,
        mistakes={
            wrong_date(
                "You changed trend at the end of the latest year of data; its average "
                "accident date is 6 months earlier."
            ): growth(past, first + 6) * growth(future, second - 6),
            wrong_date(
                "You stopped at the average written date of the new policies. Losses "
                "run on for half a term more."
            ): one * growth(future, second - review.term // 2),
            "You trended severity only. The pure premium is frequency times "
            "severity.": growth(severity[0], first) * growth(severity[1], second),
            "You used the past trends for both steps.": growth(past, review.months),
        },
        slack=rounding_slack(
            combined,
            lambda carry: (
                carried_growth(carry, frequency[0], first)
                * carried_growth(carry, severity[0], first)
                * carried_growth(carry, frequency[1], second)
                * carried_growth(carry, severity[1], second)
            ),
        ),
    )


TOPICS = (
    Topic(premium_period, "The trend period for premium", 2),
    Topic(one_step_premium, "Premium trend in one step", 3),
    Topic(two_step_premium, "Premium trend in two steps", 4),
    Topic(exposure_trend, "An exposure base that inflates", 3),
    Topic(net_trend, "The net trend", 1),
    Topic(two_step_frequency_severity, "Two steps for frequency and severity", 4),
)
