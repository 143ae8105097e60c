"""Building, judging and applying graduation formulas, after Macaulay."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .._draws import Draws
from .._exact import Exact, differences, dot, mean
from .._notation import in_turn, listed, plain, rows
from .._tex import added, equation, frac, products, words
from .._worked import Checkpoint, Form, Topic, Worked, rounding_slack

# The cosine of x steps of a cycle, for the periods where it is rational.
_HALF = Fraction(1, 2)
_COSINES: dict[int, list[Exact]] = {
    3: [1, -_HALF, -_HALF],
    4: [1, 0, -1, 0],
    6: [1, _HALF, -_HALF, -1, -_HALF, _HALF],
}


def _mirrored(half: Sequence[int]) -> list[int]:
    """Symmetric weights from their first half and middle."""
    return [*half, *half[-2::-1]]


def _hump(draws: Draws, terms: int) -> list[int]:
    """Whole-number weights that rise from a negative end to the middle."""
    half = [draws.integer(-3, -1), draws.integer(2, 8)]
    while len(half) <= terms // 2:
        half.append(half[-1] + draws.integer(2, 7))
    return _mirrored(half)


def _formula(weights: Sequence[int]) -> str:
    return (
        f"A {len(weights)}-term graduation formula has the weights {listed(weights)}, "
        f"each divided by {sum(weights)}."
    )


def _moving_total(weights: Sequence[int], window: int) -> list[int]:
    ends = range(1, len(weights) + window)
    return [sum(weights[max(0, end - window) : end]) for end in ends]


@dataclass(frozen=True)
class _Recipe:
    """A summation formula: a weighted total, then plain moving totals."""

    core: list[int]
    windows: tuple[int, ...]

    @property
    def divisor(self) -> int:
        return sum(self.core) * math.prod(self.windows)

    def statement(self) -> str:
        return (
            "A summation formula takes a moving total with the weights "
            f"{listed(self.core)}, then plain moving totals of "
            f"{in_turn(self.windows)} terms in turn. It divides the result by the "
            "number that makes its weights add up to 1."
        )


def graduated_value(draws: Draws) -> Worked | None:
    weights, first = _hump(draws, draws.choice([5, 7])), draws.integer(40, 70)
    level, rise = draws.integer(20, 60), draws.integer(2, 5)
    deaths = [level + rise * i + draws.integer(-8, 8) for i in range(9)]
    reach, divisor = len(weights) // 2, sum(weights)
    at = draws.integer(reach, 8 - reach)
    window = deaths[at - reach : at + reach + 1]
    answer = dot(weights, window) / divisor
    unsigned = dot(map(abs, weights), window) / divisor
    mistakes = {
        "That is the plain average of those ages. Apply the weights.": mean(window),
        "You dropped the minus signs. The end weights are negative.": unsigned,
        f"That is the weighted total. Divide it by {divisor}.": answer * divisor,
    }
    for side, start in (("young", at - reach - 1), ("old", at - reach + 1)):
        if 0 <= start <= 9 - len(weights):
            mistakes[
                f"Your window is one age too {side}. The middle weight goes on the age "
                "that you are graduating."
            ] = dot(weights, deaths[start : start + len(weights)]) / divisor
    return Worked(
        question=[
            f"{_formula(weights)} The table shows crude deaths per 10,000 lives.",
            rows({"Age": range(first, first + 9), "Deaths": deaths}),
            f"Find the graduated value at age {first + at}.",
        ],
        hint="Put the middle weight on the age that you want, multiply each value by "
        "its weight, add up and divide.",
        steps=[
            f"Centre the weights on age {first + at}, so that they cover ages "
            f"{first + at - reach} to {first + at + reach}.",
            rows(
                {
                    "Age": range(first + at - reach, first + at + reach + 1),
                    "Deaths": window,
                    "Weight": weights,
                    "Product": [w * y for w, y in zip(weights, window, strict=True)],
                }
            ),
            "Add up the products and divide by the sum of the weights.",
            equation(frac(answer * divisor, divisor), value=answer),
        ],
        answer=answer,
        form=Form(1),
        mistakes=mistakes,
        slack=rounding_slack(
            lambda carry: dot((carry(Fraction(w, divisor), 4) for w in weights), window)
        ),
    )


def summation_weight(draws: Draws) -> Worked | None:
    core = _mirrored([draws.integer(-3, -1), draws.integer(0, 5), draws.integer(1, 8)])
    recipe = _Recipe(core, draws.choice([(2, 4), (3, 3), (3, 5), (4, 4)]))
    first, second = recipe.windows
    once = _moving_total(core, first)
    twice = _moving_total(once, second)
    middle = twice[len(twice) // 2]
    if sum(core) < 2 or middle < max(twice):
        return None
    answer = Fraction(middle, recipe.divisor)
    return Worked(
        question=[recipe.statement(), "Find the middle weight of the whole formula."],
        hint="Take the moving totals of the weights themselves, with zeros beyond both "
        "ends. Each total of $n$ terms multiplies their sum by $n$.",
        steps=[
            "Take the moving totals of the weights themselves, with zeros beyond both "
            f"ends. Totals of {first} terms give {listed(once)}.",
            f"Totals of {second} terms of those give {listed(twice)}. The middle one "
            f"of these {len(twice)} is {middle}.",
            f"The first weights add up to {sum(core)}, and each moving total "
            "multiplies the sum by its number of terms. That gives the divisor.",
            equation(
                frac(middle, rf"{sum(core)} \times {first} \times {second}"),
                frac(middle, recipe.divisor),
                value=answer,
                places=5,
            ),
        ],
        answer=answer,
        form=Form(3),
        checkpoints=[
            Checkpoint("the middle weight before dividing", middle, Form(0)),
            Checkpoint("the divisor", recipe.divisor, Form(0)),
        ],
        follows=lambda a, b: a / b,
        mistakes={
            "That is the middle total. Divide it by the sum of all the totals.": middle,
            "Your divisor leaves out the sum of the first weights.": answer * sum(core),
            "You added the lengths of the moving totals in the divisor. Multiply "
            "them.": Fraction(middle, sum(core) * (first + second)),
        },
    )


def parabola_offset(draws: Draws) -> Worked | None:
    inner = draws.integers(draws.choice([2, 3]), 0, 4)
    core = _mirrored([draws.integer(-3, -1), *sorted(inner)])
    windows = tuple(sorted(draws.integers(3, 3, 7)))
    if not 1 < sum(core) < 11 or sum(windows) % 2 == 0:
        return None
    squares = [x * x for x in range(-(len(core) // 2), len(core) // 2 + 1)]
    own = dot(core, squares) / sum(core)
    lift = Fraction(sum(n * n - 1 for n in windows), 12)
    if own >= 0 or abs(own + lift) > 4:
        return None
    side = ("above", "inside") if own + lift > 0 else ("below", "outside")
    return Worked(
        question=[
            _Recipe(core, windows).statement(),
            "The formula is applied to the parabola $y = x^2$. Find the graduated "
            "value minus the true value, with its sign.",
        ],
        hint=r"The stages' offsets add up. Weights $w$ have the offset "
        r"$\sum wx^2/\sum w$, and a plain average of $n$ terms has $(n^2 - 1)/12$.",
        steps=[
            "The offset is the same at every point, so work at $x = 0$. Apply the "
            f"first weights to the squares {listed(squares)}.",
            equation(frac(products(core, squares), sum(core)), value=own),
            "A plain average of $n$ terms adds $(n^2 - 1)/12$.",
            equation(" + ".join(frac(f"{n}^2 - 1", 12) for n in windows), value=lift),
            "The offsets of the stages add up.",
            equation(
                f"{frac(own * sum(core), sum(core))} + {frac(12 * lift, 12)}",
                value=own + lift,
            ),
            f"The graduation lies {side[0]} the parabola, which Macaulay calls "
            f"falling {side[1]} it.",
        ],
        answer=own + lift,
        form=Form(2),
        checkpoints=[
            Checkpoint("the offset of the first stage, as an average", own, Form(3)),
            Checkpoint("the offset that the plain averages add", lift, Form(3)),
        ],
        follows=lambda a, b: a + b,
        mistakes={
            "You did not divide the first stage by the sum of its weights.": own
            * sum(core)
            + lift,
            "That is the first stage alone. Each plain moving average adds "
            "(n² − 1)/12.": own,
            "You used n²/12 for the plain averages. It is (n² − 1)/12.": own
            + lift
            + Fraction(len(windows), 12),
        },
        slack=rounding_slack(
            lambda carry: (
                carry(own, 2) + sum(carry(Fraction(n * n - 1, 12), 2) for n in windows)
            )
        ),
    )


def roughness(draws: Draws) -> Worked | None:
    half = [draws.integer(-3, 3), draws.integer(4, 12)]
    weights = _mirrored([*half, half[1] + draws.integer(1, 9)])
    if 0 in weights:
        return None
    padded, divisor = [0, 0, 0, *weights, 0, 0, 0], sum(weights)
    first, second, third = (differences(padded, order) for order in (1, 2, 3))
    squares, inner = dot(third, third), differences(weights, 3)
    return Worked(
        question=[
            _formula(weights),
            "Find its roughness by Henderson's measure: the sum of the squares of the "
            "third differences of the weights, with zeros beyond both ends.",
        ],
        hint="Work in whole numbers, with three zeros at each end. Difference three "
        "times, add up the squares, and divide by the square of the divisor.",
        steps=[
            f"Work in whole numbers, with three zeros at each end: {listed(padded)}.",
            f"- First differences: {listed(first)}\n"
            f"- Second differences: {listed(second)}\n"
            f"- Third differences: {listed(third)}",
            "The second half repeats the first apart from the signs, so double the "
            "first four squares. The divisor is squared too.",
            equation(
                frac(f"2({added(d * d for d in third[:4])})", f"{divisor}^2"),
                frac(squares, divisor**2),
                value=squares / divisor**2,
                places=5,
            ),
        ],
        answer=squares / divisor**2,
        form=Form(3),
        checkpoints=[
            Checkpoint("that sum for the undivided weights", squares, Form(0))
        ],
        follows=lambda a: a / divisor**2,
        mistakes={
            "You left out the zeros beyond the ends. The drop to zero is part of the "
            "weight diagram.": dot(inner, inner) / divisor**2,
            f"You divided by {divisor} once. The differences are squared, so the "
            "divisor is too.": squares / divisor,
            "You stopped at the second differences.": dot(second, second) / divisor**2,
            f"That is the sum for the whole numbers. Divide it by {divisor}².": squares,
        },
        slack=rounding_slack(
            lambda carry: Fraction(
                2 * sum(carry(Fraction(d, divisor), 3) ** 2 for d in third[:4])
            )
        ),
    )


def cycle_gain(draws: Draws) -> Worked | None:
    weights, period = _hump(draws, draws.choice([5, 7])), draws.choice([3, 4, 6])
    reach, divisor = len(weights) // 2, sum(weights)
    offsets = range(-reach, reach + 1)
    wave = [_COSINES[period][x % period] for x in offsets]
    gain = dot(weights, wave) / divisor
    if not 5 < 100 * gain < 95:
        return None
    return Worked(
        question=[
            f"{_formula(weights)} It is applied to monthly data that follow a sine "
            f"wave with a period of {period} months.",
            "How much of the wave's amplitude does the graduation remove?",
        ],
        hint="Symmetric weights shrink a sine wave without shifting it. Graduate a "
        "peak of height 1: $x$ months away, the wave stands at "
        r"$\cos(2\pi x/p)$ for the period $p$.",
        steps=[
            "Symmetric weights shrink a sine wave without shifting it, so it is enough "
            "to graduate a peak of height 1. At $x$ months from the peak, the wave "
            rf"stands at $\cos(2\pi x/{period})$.",
            rows(
                {
                    "$x$": offsets,
                    "Wave": wave,
                    "Weight": weights,
                    "Product": [w * y for w, y in zip(weights, wave, strict=True)],
                }
            ),
            f"The products add up to {plain(gain * divisor)}. Divided by {divisor}, "
            "that is the share of the wave that survives. The rest is removed.",
            equation(
                words("removed"), f"1 - {frac(gain * divisor, divisor)}", value=1 - gain
            ),
        ],
        answer=1 - gain,
        form=Form(1, "%"),
        checkpoints=[Checkpoint("what is left of a peak of height 1", gain, Form(3))],
        follows=lambda a: 1 - a,
        mistakes={
            "That is the share that survives. The question asks how much is "
            "removed.": gain,
            "You counted the weights on one side of the middle only.": 1
            - dot(weights[reach:], wave[reach:]) / divisor,
        },
        slack=rounding_slack(
            lambda carry: dot((carry(Fraction(w, divisor), 3) for w in weights), wave)
        ),
    )


TOPICS = (
    Topic(graduated_value, "Applying a graduation formula", 2),
    Topic(summation_weight, "The weights of a summation formula", 3),
    Topic(parabola_offset, "How far a formula misses a parabola", 3),
    Topic(roughness, "The roughness of a weight diagram", 3),
    Topic(cycle_gain, "How much of a cycle a formula removes", 3),
)
