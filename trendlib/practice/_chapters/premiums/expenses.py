"""An indication with expenses, and its complement after a late rate change."""

from fractions import Fraction

from ..._draws import Draws
from ..._notation import percent
from ..._tex import frac, raised, tex
from ..._worked import Case, Form, Topic
from .._parts import Parts, to_power
from .._review import date, growth


def expense_indication(draws: Draws) -> Case:
    losses = draws.decimal("0.52", "0.7", "0.001")
    lae = draws.decimal("0.08", "0.15", "0.01")
    fixed = draws.decimal("0.05", "0.1", "0.005")
    variable = draws.decimal("0.14", "0.22", "0.01")
    profit = draws.decimal("0.03", "0.06", "0.01")
    parts = Parts(
        f"At current rates, projected losses are {percent(losses)} of premium, and "
        f"fixed expenses {percent(fixed)}. Loss adjustment expenses (LAE) are "
        f"{percent(lae)} of losses. Variable expenses take {percent(variable)} of "
        f"premium, and the target profit is {percent(profit)} of it."
    )
    parts.ask("Find the loss and LAE ratio.", Form(1, "%"))
    parts.hint("LAE is a share of the losses, so it multiplies them.")
    ratio = parts.answer(rf"{tex(losses)} \times {tex(1 + lae)}", losses * (1 + lae))
    parts.slip("LAE is a share of losses, not of premium.", losses + lae)

    parts.ask("What share of premium is left for that and fixed costs?", Form(1, "%"))
    parts.hint("Take off what grows with the premium: this share is $1 - V - Q$.")
    left = parts.answer(f"1 - {tex(variable)} - {tex(profit)}", 1 - variable - profit)
    parts.slip("Fixed expenses do not grow with the premium.", left - fixed)

    parts.ask("Find the indicated rate change.", Form(1, "%"))
    parts.hint("Divide losses, LAE and fixed expenses by $1 - V - Q$, and take off 1.")
    working = frac(f"{tex(ratio)} + {tex(fixed)}", left) + " - 1"
    parts.answer(working, lambda a, b: (a + fixed) / b - 1)
    parts.slip("You took every expense to be variable.", ratio / (left - fixed) - 1)
    parts.slip("You left out the fixed expenses.", ratio / left - 1)
    parts.slip("You left out LAE.", (losses + fixed) / left - 1)
    return parts.case()


def present_rates_from_target(draws: Draws) -> Case:
    target, late = draws.integer(12 * 2021, 12 * 2025), draws.integer(3, 9, 3)
    months, taken = draws.integer(18, 33, 3), draws.decimal("0.02", "0.06", "0.005")
    indicated = taken + draws.decimal("0.02", "0.07", "0.005")
    losses = draws.decimal("0.04", "0.08", "0.005")
    premium = draws.decimal("0.01", "0.025", "0.005")
    left, net = (1 + indicated) / (1 + taken), (1 + losses) / (1 + premium)
    parts = Parts(
        f"The last review indicated {percent(indicated)} for a target date of "
        f"{date(target)}. The insurer took {percent(taken)}, effective on "
        f"{date(target + late)}. The annual trends are {percent(losses)} for losses "
        f"and {percent(premium)} for premium. This review's target date is "
        f"{date(target + months)}. Both reviews assume rates that last a year."
    )
    parts.ask("Find the trend period for trended present rates.", Form(2, "years"))
    parts.hint("An indication holds at its target date. Trend from target to target.")
    years = parts.answer(frac(months, 12), Fraction(months, 12))
    advice = "You started when the rates took effect. Start at the last target date."
    parts.slip(advice, Fraction(months - late, 12))

    parts.ask("Find the change that trended present rates give.", Form(1, "%"), 2)
    parts.hint("Carry the part of the indication that was not taken at the net trend.")
    drift = raised(f"({tex(1 + losses)}/{tex(1 + premium)})", tex(years))
    working = rf"{frac(1 + indicated, 1 + taken)} \times {drift} - 1"
    parts.answer(working, lambda a: left * to_power(net, a) - 1, Fraction(1, 1000))
    parts.slip(advice, left * growth(net - 1, months - late) - 1)
    parts.slip("Use the net trend, not the losses'.", left * growth(losses, months) - 1)
    parts.slip("You left out the part that was not taken.", growth(net - 1, months) - 1)
    return parts.case()


TOPICS = (
    Topic(expense_indication, "An indication with expenses and LAE", 3),
    Topic(present_rates_from_target, "Trended present rates after a late change", 3),
)
