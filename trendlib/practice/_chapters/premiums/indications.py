"""From several years of experience to an indicated rate change."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..._draws import Draws
from ..._exact import dot, mean, rounded, sqrt
from ..._notation import column, percent, plain, rows, years_from
from ..._tex import equation, frac, products, root, tex, words
from ..._worked import Carry, Checkpoint, Form, Topic, Worked, rounding_slack
from .._review import Review, carried_growth, date, growth, wrong_date

_WEIGHTS = [(20, 30, 50), (10, 30, 60), (15, 35, 50)]


def trended_present_rates(draws: Draws) -> Worked | None:
    last, months = draws.integer(12 * 2021, 12 * 2025), draws.integer(12, 30, 3)
    indicated = draws.decimal("0.06", "0.15", "0.005")
    taken = draws.decimal("0.02", "0.08", "0.005")
    losses = draws.decimal("0.04", "0.08", "0.005")
    premium = draws.decimal("0.01", "0.025", "0.005")
    if indicated - taken < Fraction(2, 100):
        return None
    left, net = (1 + indicated) / (1 + taken), (1 + losses) / (1 + premium) - 1
    drift = growth(net, months)
    answer = left * drift - 1
    return Worked(
        question=[
            f"The last review indicated a rate change of {percent(indicated)} from "
            f"{date(last)}, but the insurer took only {percent(taken)} on that date. "
            f"The annual trends are {percent(losses)} for losses and "
            f"{percent(premium)} for premium. New rates take effect on "
            f"{date(last + months)}.",
            "Find the rate change that trended present rates give, for use as a "
            "complement of credibility.",
        ],
        hint="Start from the part of the last indication that was not taken. Carry it "
        "at the net trend from the one effective date to the other.",
        steps=[
            "The present rates began short of what was indicated, by the factor",
            equation(frac(1 + indicated, 1 + taken), value=left, places=5),
            f"The two effective dates are {months} months apart. In that time the loss "
            "ratio grows at the net trend.",
            equation(
                rf"\left({frac(1 + losses, 1 + premium)}\right)^{{{months}/12}}",
                value=drift,
                places=5,
            ),
            equation(
                words("change"),
                rf"{tex(left, 5)} \times {tex(drift, 5)} - 1",
                value=answer,
            ),
        ],
        answer=answer,
        form=Form(1, "%"),
        checkpoints=[
            Checkpoint("the factor for the change that was not taken", left, Form(4)),
            Checkpoint("the annual net trend", net, Form(2, "%")),
        ],
        follows=lambda a, b: a * (1 + b) ** Fraction(months, 12) - 1,
        mistakes={
            "You left out the part of the last indication that was not taken.": drift
            - 1,
            "You used the loss trend alone. A rate change follows the loss ratio, so "
            "use the net trend.": left * growth(losses, months) - 1,
            "You did not divide by the change that was taken. It is already in the "
            "present rates.": (1 + indicated) * drift - 1,
            wrong_date(
                "You trended to the average accident date under the new rates. Go "
                "from effective date to effective date."
            ): left * growth(net, months + 12) - 1,
        },
        slack=rounding_slack(
            lambda carry: carry(left, 3) * carried_growth(carry, carry(net, 3), months)
        ),
    )


def projected_loss_ratio(draws: Draws) -> Worked:
    review = Review.draw(draws, "accident")
    years = years_from(review.year - 2, 3)
    months = [review.months + 24, review.months + 12, review.months]
    losses = draws.decimal("0.05", "0.09", "0.005")
    premium = draws.decimal("0.01", "0.03", "0.005")
    weights = [Fraction(w, 100) for w in draws.choice(_WEIGHTS)]
    earned = sorted(draws.integer(4000, 6000, 100) for _ in years)
    ultimate = [10 * (e * draws.integer(50, 72) // 1000) for e in earned]
    ratios = [Fraction(u, e) for u, e in zip(ultimate, earned, strict=True)]
    net = (1 + losses) / (1 + premium) - 1

    def trended(trend: Fraction, periods: Sequence[int]) -> list[Fraction]:
        return [r * growth(trend, m) for r, m in zip(ratios, periods, strict=True)]

    def route(carry: Carry) -> Fraction:
        factors = [carried_growth(carry, carry(net, 4), m) for m in months]
        pairs = zip(ratios, factors, strict=True)
        return dot(weights, (carry(carry(r, 3) * f, 3) for r, f in pairs))

    projected = trended(net, months)
    answer = dot(weights, projected)
    return Worked(
        question=[
            "The table gives each calendar year's earned premium at current rates, and "
            "the same accident year's ultimate losses, in thousands of dollars.",
            rows(
                {
                    "Year": years,
                    "Premium": earned,
                    "Losses": ultimate,
                    "Weight": [percent(weight) for weight in weights],
                }
            ),
            f"The annual trends are {percent(losses)} for losses and "
            f"{percent(premium)} for premium. {review.statement()}",
            "Trend each year in one step, and find the weighted average of the "
            "projected loss ratios.",
        ],
        hint="In one step, earned premium and accident year losses have periods of the "
        "same length. So carry each year's loss ratio at the net trend, for its own "
        "period, and then weight.",
        steps=[
            *review.steps(),
            "Each earlier year has 12 months more. The premium's two dates are each "
            "half a term earlier, so its periods are as long. Use the net trend.",
            equation("1 + T", frac(1 + losses, 1 + premium), value=1 + net, places=6),
            rows(
                {
                    "Year": years,
                    "Loss ratio": column(ratios, 5),
                    "Months": months,
                    "Net trend factor": column((growth(net, m) for m in months), 5),
                    "Projected": column(projected, 5),
                }
            ),
            equation(
                " + ".join(
                    f"{tex(w)}({tex(p, 5)})"
                    for w, p in zip(weights, projected, strict=True)
                ),
                value=answer,
            ),
        ],
        answer=answer,
        form=Form(1, "%"),
        checkpoints=[
            review.period(),
            Checkpoint("the annual net trend", net, Form(2, "%")),
        ],
        follows=lambda a, b: sum(
            weights[i] * ratios[i] * (1 + b) ** (a + 2 - i) for i in range(3)
        ),
        mistakes={
            "You gave every year the latest year's trend period. Each earlier year "
            "needs 12 months more.": dot(weights, trended(net, [review.months] * 3)),
            "You trended the losses but not the premium.": dot(
                weights, trended(losses, months)
            ),
            "You took a plain average. Use the weights.": mean(projected),
            "That is the past loss ratio, with no trend.": dot(weights, ratios),
        },
        slack=rounding_slack(route),
    )


@dataclass(frozen=True)
class Indication:
    """A projected loss ratio, and what turns it into a weighted rate change."""

    ratio: Fraction
    permissible: Fraction
    z: Fraction
    complement: Fraction

    HINT = (
        "The experience indicates the projected loss ratio over the permissible one, "
        "less 1. Give that the weight $Z$, and the complement the rest."
    )

    @property
    def own(self) -> Fraction:
        return self.ratio / self.permissible - 1

    def blend(self, change: Fraction, weight: Fraction | None = None) -> Fraction:
        z = self.z if weight is None else weight
        return z * change + (1 - z) * self.complement

    def steps(self) -> list[str]:
        ratio, z, own = rounded(self.ratio, 5), rounded(self.z, 5), rounded(self.own, 5)
        return [
            "Premium must change in proportion, to bring the loss ratio to the "
            "permissible one.",
            equation(frac(ratio, self.permissible) + " - 1", value=self.own, places=5),
            "The experience gets the weight $Z$, and the complement gets $1 - Z$.",
            equation(
                products([z, 1 - z], [own, self.complement]), value=self.blend(self.own)
            ),
        ]

    def mistakes(self) -> dict[str, Fraction]:
        swapped = self.blend(self.own, 1 - self.z)
        return {
            "You subtracted the loss ratios. Divide the projected by the permissible, "
            "and subtract 1.": self.blend(self.ratio - self.permissible),
            "You swapped the credibility weights. Z goes on the experience.": swapped,
            "That is the experience alone. Weight it with the complement.": self.own,
        }


def rate_indication(draws: Draws) -> Worked | None:
    permissible = draws.decimal("0.6", "0.72", "0.01")
    projected = permissible + draws.decimal("-0.06", "0.14", "0.001")
    complement = draws.decimal("0.01", "0.08", "0.001")
    standard = draws.choice([1082, 1537, 2500])
    claims = draws.integer(100, standard * 9 // 10, 10)
    share = Fraction(claims, standard)
    change = Indication(projected, permissible, sqrt(share), complement)
    own, z = change.own, change.z
    if abs(own - complement) < Fraction(3, 100):
        return None
    return Worked(
        question=[
            f"The projected loss ratio at current rates is {percent(projected, 1)}, "
            f"and the permissible loss ratio is {percent(permissible)}. The experience "
            f"has {plain(claims)} claims. Full credibility needs {plain(standard)} "
            "claims, and partial credibility follows the square root rule. Trended "
            f"present rates give a change of {percent(complement, 1)}.",
            "Find the credibility-weighted indicated rate change.",
        ],
        hint=change.HINT,
        steps=[
            equation("Z", root(frac(claims, standard)), value=z, places=5),
            *change.steps(),
        ],
        answer=change.blend(own),
        form=Form(1, "%"),
        mistakes=change.mistakes()
        | {"You left out the square root in Z.": change.blend(own, share)},
        slack=rounding_slack(lambda carry: change.blend(carry(own, 3), carry(z, 2))),
    )


TOPICS = (
    Topic(trended_present_rates, "Trended present rates", 3),
    Topic(projected_loss_ratio, "A loss ratio from several years", 5),
    Topic(rate_indication, "An indicated rate change", 2),
)
