"""Trend periods and trend factors for losses."""

from dataclasses import replace
from fractions import Fraction

from ..._draws import Draws
from ..._exact import exp, ln, power
from ..._notation import percent, plain
from ..._worked import Form, Topic, Worked, rounding_slack
from .._review import (
    LOSS_HINT,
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


def _factor_problem(draws: Draws, basis: str) -> Worked:
    review, trend = Review.draw(draws, basis), draws.decimal("0.03", "0.09", "0.005")
    months, wrong = review.months, review.wrong_periods()
    return Worked(
        question=[
            f"Losses are rising by {percent(trend)} a year. {review.statement()}",
            f"Find the trend factor for the losses of {review.name}.",
        ],
        hint=LOSS_HINT,
        steps=[
            *review.steps(),
            "Compound the annual trend over that period.",
            growth_step("trend factor", trend, months, places=4),
        ],
        answer=growth(trend, months),
        form=Form(3),
        checkpoints=[review.period()],
        follows=lambda a: (1 + trend) ** a,
        mistakes={advice: growth(trend, m) for advice, m in wrong.items()}
        | {
            "You multiplied the trend by the years. Trend compounds: raise 1 + T to "
            "the power of the years.": 1 + trend * months / 12,
            "That is the total change. The factor is 1 more.": growth(trend, months)
            - 1,
        },
        slack=rounding_slack(
            lambda carry: power(1 + trend, carry(Fraction(months, 12), 2)),
            lambda carry: exp(carry(ln(1 + trend), 4) * months / 12),
        ),
    )


def accident_year_factor(draws: Draws) -> Worked:
    return _factor_problem(draws, "accident")


def policy_year_factor(draws: Draws) -> Worked:
    return _factor_problem(draws, "policy")


def trend_period(draws: Draws) -> Worked:
    review = Review.draw(draws, draws.choice(["accident", "policy"]))
    ask = f"Find the length of the trend period for the losses of {review.name}."
    return period_problem(review, [review.statement(), ask], LOSS_HINT)


def two_step_trend(draws: Draws) -> Worked | None:
    review = Review.draw(draws, "accident", least_wait=3)
    past, future = (draws.decimal("0.01", "0.1", "0.005") for _ in range(2))
    pivot = review.pivot(draws)
    if abs(past - future) < Fraction(2, 100):
        return None
    first, second = pivot - review.start, review.end - pivot
    one, two = growth(past, first), growth(future, second)
    wrong_ends = {
        wrong_date(advice): one * growth(future, second + shift)
        for advice, shift in review.wrong_ends().items()
    }
    late_turn = growth(past, first + 6) * growth(future, second - 6)
    return Worked(
        question=[
            "The latest point of a trend exhibit covers the accidents of the year "
            f"ending {year_end(pivot)}. You select a loss trend of "
            f"{percent(past)} a year up to that point's average accident date, and "
            f"{percent(future)} a year after it.",
            review.statement(),
            f"Find the two-step trend factor for the losses of {review.name}.",
        ],
        hint="Find three average accident dates: of the experience year, of the latest "
        "point (the middle of its 12 months) and of the new policies. Multiply the "
        "factors for the two steps between them.",
        steps=[
            *review.date_steps(),
            "The steps meet at the middle of the latest point's 12 months, "
            f"{date(pivot)}. Step 1 runs for {first} months from "
            f"{date(review.start)} to there, and step 2 for {second} months from "
            f"there to {date(review.end)}.",
            growth_step("step 1", past, first),
            growth_step("step 2", future, second),
            "Multiply the two.",
            both_steps(one, two),
        ],
        answer=one * two,
        form=Form(3),
        checkpoints=[length("step 1", first), length("step 2", second)],
        follows=lambda a, b: (1 + past) ** a * (1 + future) ** b,
        mistakes=wrong_ends
        | {
            "Wrong average date. You changed trend at the end of the latest year of "
            "data; its average accident date is 6 months earlier.": late_turn,
            "You swapped the two trends.": growth(future, first) * growth(past, second),
        },
        slack=rounding_slack(
            lambda carry: (
                carried_growth(carry, past, first)
                * carried_growth(carry, future, second)
            )
        ),
    )


def projected_cost(draws: Draws) -> Worked:
    review = Review.draw(draws, "accident")
    trend = draws.decimal("0.03", "0.09", "0.005")
    reported = draws.integer(400, 1600, 10)
    development = draws.decimal("1.1", "1.5", "0.05")
    why = (
        "Development takes the year's accidents to their final cost. Trend moves the "
        "date on which the accidents happen. The two do not overlap, so apply both in "
        "full."
    )
    worked = projection(review, reported, development, trend, why)
    return replace(
        worked,
        question=[
            f"Reported losses for {review.name} are {plain(reported)} dollars per "
            f"exposure, and the development factor to ultimate is "
            f"{plain(development, 2)}. Losses are rising by {percent(trend)} a year.",
            review.statement(),
            "Project the ultimate loss per exposure under the new rates.",
        ],
        hint="Development and trend do different jobs, so apply both in full. "
        + LOSS_HINT,
        mistakes={
            **worked.mistakes,
            "You left out development. It does not overlap with trend, so apply "
            "both.": worked.answer / development,
            "You left out trend. Development only completes the cost of the old "
            "accidents.": reported * development,
        },
    )


TOPICS = (
    Topic(accident_year_factor, "The trend factor for an accident year", 3),
    Topic(policy_year_factor, "The trend factor for a policy year", 3),
    Topic(trend_period, "The length of a trend period", 2),
    Topic(two_step_trend, "Two-step trending", 4),
    Topic(projected_cost, "Development and trend together", 3),
)
