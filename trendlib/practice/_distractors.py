"""The options of a multiple-choice question.

Teachers store seeds, so nothing here may change what a stream of draws produces.
"""

import math
from fractions import Fraction
from itertools import count

from ._draws import Draws
from ._exact import rounded
from ._worked import Worked

_WANTED = 4
_TRIES_AT_ONE_SPACING = 40
_ROUND = 20  # the greatest denominator of a round answer
_GRAINS = (1, 4, 10, 20)


def classic_options(draws: Draws, worked: Worked) -> list[tuple[Fraction, str]]:
    """The answer, the classic mistakes with their advice, and fillers."""
    form, (low, high) = worked.form, worked.accepted
    answer = rounded(worked.answer, form.decimals)
    slips: dict[Fraction, str] = {}
    for advice, wrong in worked.mistakes.items():
        slips.setdefault(rounded(wrong, form.decimals), advice)
    options = dict(draws.shuffled(slips.items())[:_WANTED])

    # Each filler stands beside any option so far, so that they do not surround the
    # answer. It is as far off as a slip would be, and of a kind with its neighbour.
    apart = high - low + form.last_digit
    gap = max(apart, min([abs(answer) / 5, *(abs(v - answer) for v in slips)]))
    for attempt in count():
        if len(options) == _WANTED:
            break
        taken, effort = [answer, *options], attempt // _TRIES_AT_ONE_SPACING
        beside = draws.choice(taken)
        shift = draws.choice([-1, 1]) * draws.decimal("0.5", "1.5", "0.01")
        value = rounded(beside + shift * gap * (1 + effort), form.decimals)
        alike = value * beside > 0 and (abs(value) < 1) == (abs(beside) < 1)
        clear = all(abs(value - other) >= apart for other in [*taken, *slips])
        if clear and (alike or effort > 1):
            options[value] = ""
    # In rising order, a topic's slips would put its answer at the same letter.
    return draws.shuffled([(answer, ""), *options.items()])


def balanced_options(draws: Draws, worked: Worked) -> list[tuple[Fraction, str]]:
    """Five evenly spaced values, of which the answer is as likely to be any.

    They lie close, so that none looks more usual than another.
    """
    answer, digit, (low, high) = worked.answer, worked.form.last_digit, worked.accepted
    # A factor stays above 1, and a probability below it.
    room = min(abs(answer), abs(answer - 1)) or Fraction(1)
    gap = room * draws.decimal("0.015", "0.035", "0.001")
    reaches = [abs(w - answer) / n for w in worked.mistakes.values() for n in (1, 2, 3)]
    gap = draws.choice([r for r in reaches if gap / 2 < r < 2 * gap] or [gap])
    least = max(2 * worked.tolerance, (high - low) / 2 + digit * 3 / 5)
    grain = digit if gap < 4 * digit else digit / 100
    unit = digit * 10**worked.form.places  # 1, or 1%
    if (answer / unit).denominator <= min(_ROUND, unit / digit - 1):
        # Beside a round answer, the other options must end as it does.
        grain = max(
            [digit, *(unit / n for n in _GRAINS if 6 * unit / n <= abs(answer))]
        )
    gap = grain * max(math.ceil(least / grain), round(gap / grain))
    below = min(draws.integer(0, _WANTED), abs(answer) * 3 // (4 * gap))
    ladder = [answer + (k - below) * gap * (-1 if answer < 0 else 1) for k in range(5)]

    def advice(value: Fraction) -> str:
        slips = worked.mistakes.items()
        return next((a for a, w in slips if abs(w - value) <= worked.tolerance), "")

    return [(value, advice(value)) for value in sorted(ladder)]
