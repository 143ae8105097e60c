"""What limits and deductibles do to a trend, and the load for what a cap removes."""

from collections.abc import Sequence
from fractions import Fraction

from ..._draws import Draws
from ..._exact import Exact, total
from ..._notation import percent, plain, rows
from ..._tex import equation, frac, tex, words
from ..._worked import Checkpoint, Form, Topic, Worked, rounding_slack
from .._trend import FACTOR_AS_TREND

_HINT = (
    "Trend each whole claim first, and then find what is paid on it. Compare the "
    "totals paid before and after."
)
_WHOLE_TREND = "That is the trend in the whole claims. The amounts paid grow otherwise."


def _paid(claims: Sequence[Exact], bottom: int, top: int | None) -> list[Exact]:
    return [max(min(claim, top or claim) - bottom, 0) for claim in claims]


def _growth(before: Sequence[Exact], after: Sequence[Exact]) -> Fraction:
    return total(after) / total(before) - 1


def _claims(draws: Draws, edge: int) -> tuple[list[int], Fraction]:
    """Five claims and a trend. Two lie above `edge`, and a third grows past it."""
    trend, unit = draws.decimal("0.06", "0.15", "0.01"), edge // 50
    shares = [(8, 22), (24, 42), (48, 49), (55, 80), (85, 140)]
    return [unit * draws.integer(*share) for share in shares], trend


def _layer_problem(
    claims: list[int],
    trend: Fraction,
    layer: tuple[int, int | None],
    terms: str,
    lesson: str,
    mistakes: dict[str, Fraction],
    unit: str = "thousands of dollars",
) -> Worked:
    grown = [claim * (1 + trend) for claim in claims]
    before, after = _paid(claims, *layer), _paid(grown, *layer)
    answer, names = _growth(before, after), list("ABCDE")
    return Worked(
        question=[
            f"These are the whole sizes of a year's claims, in {unit}. Next year each "
            f"will be {percent(trend)} larger.",
            rows({"Claim": names, "Size": claims}),
            f"{terms} Find the trend in its total payments.",
        ],
        hint=_HINT,
        steps=[
            "Trend each whole claim, and then find what is paid on it.",
            rows(
                {
                    "Claim": names,
                    "Paid now": before,
                    "Trended size": grown,
                    "Paid then": after,
                }
            ),
            equation(
                "T", frac(total(after), total(before)) + " - 1", value=answer, places=5
            ),
            lesson,
        ],
        answer=answer,
        form=Form(1, "%"),
        checkpoints=[
            Checkpoint("the total paid this year", total(before), Form(0)),
            Checkpoint("the total paid next year", total(after), Form(0)),
        ],
        follows=lambda a, b: b / a - 1,
        mistakes=mistakes | {_WHOLE_TREND: trend, FACTOR_AS_TREND: 1 + answer},
        slack=rounding_slack(
            lambda carry: _growth(before, [carry(Fraction(a), 1) for a in after])
        ),
    )


def _without_newcomer(
    claims: list[int], trend: Fraction, bottom: int, top: int | None = None
) -> dict[str, Fraction]:
    grown = [claim * (1 + trend) for claim in claims if claim > bottom]
    return {
        "You left out a claim that pays nothing now, but will next year.": _growth(
            _paid(claims, bottom, top), _paid(grown, bottom, top)
        )
    }


def limited_trend(draws: Draws) -> Worked:
    limit = draws.choice([50, 100, 250, 500])
    claims, trend = _claims(draws, limit)
    grown, capped = [claim * (1 + trend) for claim in claims], _paid(claims, 0, limit)
    below = total(claim for claim in claims if claim < limit)
    return _layer_problem(
        claims,
        trend,
        (0, limit),
        f"An insurer pays each claim up to a limit of {limit} thousand.",
        "The limit damps the trend, because a claim that has reached it cannot grow.",
        {
            "You let a claim grow past the limit. Apply the limit again after "
            "trending.": trend * below / total(capped),
            "That is the trend above the limit. The insurer pays the part below "
            "it.": _growth(_paid(claims, limit, None), _paid(grown, limit, None)),
        },
    )


def excess_trend(draws: Draws) -> Worked:
    bottom = draws.choice([50, 100, 250, 500])
    claims, trend = _claims(draws, bottom)
    grown = [claim * (1 + trend) for claim in claims]
    return _layer_problem(
        claims,
        trend,
        (bottom, None),
        f"A reinsurer pays the part of each claim above {bottom} thousand.",
        "The layer magnifies the trend: it takes all the growth of the claims that "
        "reach it, on a smaller base.",
        _without_newcomer(claims, trend, bottom)
        | {
            "That is the trend below the layer. The reinsurer pays the part "
            "above.": _growth(_paid(claims, 0, bottom), _paid(grown, 0, bottom))
        },
    )


def deductible_trend(draws: Draws) -> Worked | None:
    bottom = draws.choice([250, 500, 1000])
    claims, trend = _claims(draws, bottom)
    claims[-2:] = [bottom // 5 * draws.integer(*ends) for ends in ((8, 16), (17, 30))]
    top = bottom * draws.choice([4, 5])
    grown = [claim * (1 + trend) for claim in claims]
    if grown[-1] <= top:
        return None
    unlimited = _growth(_paid(claims, bottom, None), _paid(grown, bottom, None))
    return _layer_problem(
        claims,
        trend,
        (bottom, top),
        f"An insurer caps each claim at {plain(top)} dollars, and then takes off a "
        f"deductible of {plain(bottom)}.",
        "The deductible magnifies the trend and the cap damps it. Which of them wins "
        "depends on the claims.",
        _without_newcomer(claims, trend, bottom, top)
        | {
            "You left out the cap.": unlimited,
            "You left out the deductible.": _growth(
                _paid(claims, 0, top), _paid(grown, 0, top)
            ),
        },
        unit="dollars",
    )


def large_loss_load(draws: Draws) -> Worked | None:
    first, cap = draws.integer(2017, 2021), draws.choice([250, 500])
    years = [str(first + i) for i in range(5)]
    counts = draws.shuffled([0, 1, 1, 2, draws.integer(2, 3)])
    excess = [count * draws.integer(150, 700, 10) for count in counts]
    capped = [draws.integer(4000, 7000, 10) for _ in years]
    if not counts[-1]:
        return None
    losses = [c + e for c, e in zip(capped, excess, strict=True)]
    large = [e + cap * count for e, count in zip(excess, counts, strict=True)]
    load = total(excess) / total(capped)
    answer = capped[-1] * (1 + load)
    doubled = losses[-1] * (1 + load)
    return Worked(
        question=[
            "These losses are in thousands of dollars, developed and trended to one "
            f"date. A large claim is one above the cap of {cap} thousand.",
            rows(
                {
                    "Accident year": years,
                    "All losses": losses,
                    "Large claims": counts,
                    "Their whole cost": large,
                }
            ),
            "Take the large-loss load as the five years' total above the cap, over "
            f"their total capped losses. Find the losses of {years[-1]}, in thousands, "
            "once they are capped and loaded.",
        ],
        hint="Only the part of a large claim above the cap is excess. Divide the "
        "excess by what is left, and apply that load to the year's capped losses.",
        steps=[
            f"Each large claim keeps its first {cap} in the capped losses.",
            rows({"Accident year": years, "Excess": excess, "Capped": capped}),
            equation(
                words("load"), frac(total(excess), total(capped)), value=load, places=5
            ),
            "Replace the year's own excess by this long-run share.",
            equation(
                rf"{tex(capped[-1])} \times {tex(1 + load, 5)}", value=answer, places=1
            ),
        ],
        answer=answer,
        form=Form(0),
        checkpoints=[
            Checkpoint("the large-loss load", load, Form(2, "%")),
            Checkpoint("that year's capped losses, in thousands", capped[-1], Form(0)),
        ],
        follows=lambda a, b: b * (1 + a),
        mistakes={
            "You loaded the uncapped losses, which counts large claims twice.": doubled,
            "You divided the excess by all losses. The load multiplies capped "
            "losses, so divide by those.": capped[-1]
            * (1 + total(excess) / total(losses)),
            "You removed the whole of each large claim. Remove only the part above "
            "the cap.": (losses[-1] - large[-1])
            * (1 + total(large) / (total(losses) - total(large))),
            "You capped the losses but added no load, so nobody pays for large "
            "claims.": capped[-1],
        },
        slack=rounding_slack(lambda carry: capped[-1] * carry(1 + load, 3)),
    )


TOPICS = (
    Topic(limited_trend, "Trend under a limit", 2),
    Topic(excess_trend, "Trend in an excess layer", 2),
    Topic(deductible_trend, "Trend between a deductible and a cap", 3),
    Topic(large_loss_load, "Capping with a large-loss load", 3),
)
