"""The dates of a rate review. A date is a count of months, always on the 1st."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

from .._draws import Draws
from .._exact import power
from .._tex import equation, frac, raised, tex, words
from .._worked import Carry, Checkpoint, Form, Worked, rounding_slack

# The calendar module would name the months in the user's language.
_MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
_EVENLY = "Policies are written evenly, and accidents occur evenly over each policy."
LOSS_HINT = (
    "Trend runs from one average accident date to another. For a group of policies, "
    "that is the middle of the period in which they are written, plus half a term."
)


def date(month: int) -> str:
    return f"1 {_MONTHS[month % 12]} {month // 12}"


def year_end(middle: int) -> str:
    """The last day of the year that has this middle, and ends with a quarter."""
    days = ("30 June", "30 September", "31 December", "31 March")
    return f"{days[middle % 12 // 3]} {(middle + 5) // 12}"


def wrong_date(advice: str) -> str:
    return f"Wrong average date. {advice}"


def growth(trend: Fraction, months: int) -> Fraction:
    return power(1 + trend, Fraction(months, 12))


def growth_step(name: str, trend: Fraction, months: int, places: int = 5) -> str:
    compounded = raised(tex(1 + trend), f"{months}/12")
    return equation(words(name), compounded, value=growth(trend, months), places=places)


def carried_growth(carry: Carry, trend: Fraction, months: int) -> Fraction:
    return carry(power(1 + trend, carry(Fraction(months, 12), 2)), 3)


def length(what: str, months: int) -> Checkpoint:
    return Checkpoint(f"the length of {what}", Fraction(months, 12), Form(2, "years"))


@dataclass(frozen=True)
class Review:
    """A year of experience, and the future policies that it will price."""

    basis: str
    year: int
    term: int
    effective: int
    in_effect: int

    @classmethod
    def draw(cls, draws: Draws, basis: str, least_wait: int = 2) -> Self:
        year = draws.integer(2019, 2025)
        effective = 12 * (year + least_wait) + draws.integer(0, 20)
        in_effect = draws.choice([6, 12, 12, 12, 18, 24])
        return cls(basis, year, draws.choice([6, 12]), effective, in_effect)

    @property
    def start(self) -> int:
        return 12 * self.year + 6 + (self.term // 2 if self.basis == "policy" else 0)

    @property
    def end(self) -> int:
        return self.effective + self.in_effect // 2 + self.term // 2

    @property
    def months(self) -> int:
        return self.end - self.start

    @property
    def name(self) -> str:
        return f"{self.basis} year {self.year}"

    def statement(self) -> str:
        return (
            f"New rates take effect on {date(self.effective)} and will be in effect "
            f"for {self.in_effect} months. All policies run for {self.term} months. "
            f"{_EVENLY}"
        )

    def date_steps(self) -> list[str]:
        half_term = f"Their accidents come half a term ({self.term // 2} months) later"
        past = (
            f"The policies of {self.name} are written on average on "
            f"{date(12 * self.year + 6)}. {half_term}, on average on "
            if self.basis == "policy"
            else f"The average accident date of {self.name} is its middle, "
        )
        return [
            f"{past}{date(self.start)}.",
            f"The new policies are written over {self.in_effect} months from "
            f"{date(self.effective)}, so on average on "
            f"{date(self.effective + self.in_effect // 2)}. {half_term}, on average "
            f"on {date(self.end)}.",
        ]

    def steps(self) -> list[str]:
        return [
            *self.date_steps(),
            f"The trend period runs from {date(self.start)} to {date(self.end)}, "
            f"which is {self.months} months.",
        ]

    def pivot(self, draws: Draws) -> int:
        """The middle of a year that ends with a quarter, before the new rates."""
        return 3 * (self.effective // 3) - draws.choice([6, 9]) - 6

    def period(self) -> Checkpoint:
        wrong = {text: Fraction(m, 12) for text, m in self.wrong_periods().items()}
        wrong["That is the period in months. Divide it by 12."] = Fraction(self.months)
        period = length(f"the trend period for {self.name}", self.months)
        return replace(period, mistakes=wrong)

    def wrong_ends(self) -> dict[str, int]:
        """The months that each wrong future date adds to the period."""
        wrong = {
            "You stopped at the average written date of the new policies. Their "
            "average accident date is half a term later.": -self.term // 2,
            "You stopped at the effective date. Trend to the average accident date "
            "under the new rates.": self.effective - self.end,
        }
        if self.term == 6 and self.basis == "accident":
            wrong[
                "Your average accident date is for annual policies. Half of a 6-month "
                "term is 3 months."
            ] = 3
        return wrong

    def wrong_periods(self) -> dict[str, int]:
        """The length in months that each wrong average date leads to."""
        shifts = self.wrong_ends()
        if self.basis == "policy":
            shifts[
                "You started at the middle of the policy year, its average written "
                "date. Its average accident date is half a term later."
            ] = self.term // 2
        else:
            shifts[
                "You started at the beginning of the accident year. Its average "
                "accident date is 1 July."
            ] = 6
            shifts[
                "You started at the end of the accident year. Its average accident "
                "date is 1 July."
            ] = -6
        return {wrong_date(text): self.months + by for text, by in shifts.items()}


@dataclass(frozen=True)
class PremiumReview(Review):
    """A calendar year's "earned" or "written" premium: its dates are written dates."""

    @property
    def start(self) -> int:
        return 12 * self.year + 6 - (self.term // 2 if self.basis == "earned" else 0)

    @property
    def end(self) -> int:
        return self.effective + self.in_effect // 2

    @property
    def name(self) -> str:
        return f"the premium {self.basis} in calendar year {self.year}"

    def date_steps(self) -> list[str]:
        past = (
            f"is earned on average on {date(12 * self.year + 6)}, and was written half "
            f"a term ({self.term // 2} months) earlier, on average on"
            if self.basis == "earned"
            else "has its average written date at the middle of that year,"
        )
        return [
            f"Premium runs between written dates. T{self.name[1:]} {past} "
            f"{date(self.start)}.",
            self.end_step(),
        ]

    def end_step(self) -> str:
        return (
            f"The new policies are written over {self.in_effect} months from "
            f"{date(self.effective)}, so on average on {date(self.end)}."
        )

    def wrong_ends(self) -> dict[str, int]:
        return {
            "You went on to the average accident date of the new policies. That is "
            "for losses: premium stops at their average written date.": self.term // 2,
            "You stopped at the effective date. Trend to the average written date "
            "under the new rates.": self.effective - self.end,
        }

    def wrong_periods(self) -> dict[str, int]:
        shifts = self.wrong_ends()
        if self.basis == "written":
            shifts[
                "You started half a term before the middle of the year. That is for "
                "earned premium, and this is written."
            ] = self.term // 2
            shifts[
                "You started at the end of the year. Its average written date is "
                "1 July."
            ] = -6
        else:
            shifts[
                "You started at the middle of the year. The premium earned then was "
                "written half a term earlier."
            ] = -self.term // 2
        return {wrong_date(text): self.months + by for text, by in shifts.items()}


def period_problem(review: Review, question: list[str], hint: str) -> Worked:
    years = Fraction(review.months, 12)
    in_years = equation(words("years"), frac(review.months, 12), value=years)
    return Worked(
        question=question,
        hint=hint,
        steps=[*review.steps(), in_years],
        answer=years,
        form=Form(2, "years"),
        mistakes=review.period().mistakes,
    )


def projection(
    review: Review, amount: int, adjustment: Fraction, trend: Fraction, why: str
) -> Worked:
    """An amount that is adjusted and then trended. The caller adds the question."""
    adjusted, months = amount * adjustment, review.months
    factor = growth(trend, months)
    product = rf"{tex(amount)} \times {tex(adjustment, 2)} \times {tex(factor, 5)}"
    last = equation(product, value=adjusted * factor, places=1)
    return Worked(
        question=[],
        hint="",
        steps=[*review.steps(), growth_step("trend factor", trend, months), why, last],
        answer=adjusted * factor,
        form=Form(0, "dollars"),
        checkpoints=[review.period()],
        follows=lambda a: adjusted * (1 + trend) ** a,
        mistakes={
            k: adjusted * growth(trend, m) for k, m in review.wrong_periods().items()
        },
        slack=rounding_slack(
            lambda carry: carry(adjusted, 0) * carried_growth(carry, trend, months)
        ),
    )


def both_steps(one: Fraction, two: Fraction) -> str:
    product = rf"{tex(one, 5)} \times {tex(two, 5)}"
    return equation(words("trend factor"), product, value=one * two)
