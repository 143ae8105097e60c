"""Cook's line by hand, and what one odd point does to least squares."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .._draws import Draws
from .._exact import dot, mean, median, rounded
from .._notation import listed, plain, rows, years_from
from .._tex import added, equation, frac, term, tex, words
from .._worked import Checkpoint, Form, Topic, Worked, rounding_slack
from ._weighted_median import Ranking

_ASK_SLOPE = (
    "Find the slope of Cook's minimum absolute deviation line, in dollars a year."
)
_HINT = (
    r"Code the years as $x$, centred on zero. Rank the slopes $a = (y - \bar{y})/x$ "
    r"and add up $\lvert x\rvert$ in that order until you reach half of its total."
)
_HALF_YEARS = " With an even number of years, $x$ counts half years."
_NOT_DOUBLED = (
    "That is Cook's slope per half year. With an even number of points x moves by 2 "
    "each year, so double it."
)
_LEAST_SQUARES = (
    "That comes from the least squares slope. Cook's is a weighted median of the "
    "slopes to the mean point."
)


@dataclass(frozen=True)
class _Costs:
    """Yearly costs with a whole-number mean, and Cook's working on them."""

    first_year: int
    y: list[int]

    @classmethod
    def draw(cls, draws: Draws, n: int) -> "_Costs":
        level, rise = draws.integer(100, 400, 10), draws.integer(4, 12)
        y = [level + rise * i + draws.integer(-9, 9) for i in range(n)]
        y[draws.integer(0, n - 1)] -= sum(y) % n
        return cls(draws.integer(2012, 2019), y)

    @property
    def per_year(self) -> int:
        """How far the coded time moves in a year."""
        return 1 if len(self.y) % 2 else 2

    @property
    def x(self) -> list[int]:
        n = len(self.y)
        return [x * self.per_year // 2 for x in range(1 - n, n, 2)]

    @property
    def least_squares(self) -> Fraction:
        return self.per_year * dot(self.x, self.y) / dot(self.x, self.x)

    def ranking(self) -> Ranking:
        return Ranking.of_slopes(self.x, self.y)

    def mean_cost(self) -> Checkpoint:
        return Checkpoint("the mean cost", mean(self.y), Form(1, "dollars"))

    def slope_from(self, a: Any) -> Any:
        """The yearly slope to the points that Cook chooses, from the mean a."""
        ranking, centre = self.ranking(), mean(self.y)
        chosen = ranking.values[ranking.rank : ranking.rank + 1 + ranking.tied]
        points = zip(self.x, self.y, strict=True)
        slopes = [(y - a) / x for x, y in points if x and (y - centre) / x in chosen]
        return self.per_year * sum(slopes) / len(slopes)

    def exhibit(self) -> list[str]:
        years = years_from(self.first_year, len(self.y))
        return [
            "The table shows the average cost of a claim, in dollars.",
            rows({"Year": years, "Cost": self.y}),
        ]

    def working(self) -> list[str]:
        centre, ranking = mean(self.y), self.ranking()
        slopes = [
            plain(rounded((y - centre) / x, 3)) if x else "none"
            for x, y in zip(self.x, self.y, strict=True)
        ]
        coding = (
            "The number of years is odd, so $x$ counts years from the middle one, "
            "which has no slope and no weight."
            if self.per_year == 1
            else "The number of years is even, so $x$ counts half years from the "
            "middle."
        )
        return [
            "Cook's line passes through the mean.",
            equation(r"\bar{y}", frac(sum(self.y), len(self.y)), value=centre),
            f"Find the slope $a$ from the mean point to each point. {coding}",
            rows(
                {
                    "Year": years_from(self.first_year, len(self.y)),
                    "$x$": self.x,
                    r"$y - \bar{y}$": [y - centre for y in self.y],
                    r"$a = (y - \bar{y})/x$": slopes,
                }
            ),
            r"Rank the slopes and add up their weights $\lvert x\rvert$.",
            ranking.table("$a$", r"$\lvert x\rvert$"),
            self._choice(ranking),
        ]

    @staticmethod
    def _choice(ranking: Ranking) -> str:
        half = f"Half of the total weight is {plain(ranking.half)}."
        rank = ranking.rank + 1
        if ranking.tied:
            return (
                f"{half} The running total equals it exactly at rank {rank}, so every "
                f"slope between ranks {rank} and {rank + 1} fits equally well. Cook "
                "takes their midpoint."
            )
        return f"{half} The running total first passes it at rank {rank}."


def _chosen(ranking: Ranking) -> list[str]:
    """The chosen slopes as the divisions that gave them."""
    ranks = range(ranking.rank, ranking.rank + 1 + ranking.tied)
    pairs = [(ranking.values[i], ranking.weights[i]) for i in ranks]
    return [frac(value * weight, weight) for value, weight in pairs]


def _slope_problem(costs: _Costs, *, tied: bool) -> Worked | None:
    ranking, per_year = costs.ranking(), costs.per_year
    if ranking.tied != tied or not ranking.is_clear() or ranking.median < 2:
        return None
    slope, chosen = ranking.median, _chosen(ranking)
    ends = ranking.values[ranking.rank : ranking.rank + 1 + tied]
    formula = (
        rf"\frac{{1}}{{2}}\left({' + '.join(chosen)}\right)" if tied else chosen[0]
    )
    steps = [*costs.working(), equation("a", formula, value=slope)]
    mistakes = {_LEAST_SQUARES: costs.least_squares}
    if per_year == 2:
        mistakes[_NOT_DOUBLED] = slope
        steps += [
            "That is the slope per half year, so double it.",
            equation(
                words("slope"), rf"2 \times {tex(rounded(slope, 4))}", value=2 * slope
            ),
        ]
    if tied:
        for side, end in zip(("lower", "upper"), ends, strict=True):
            mistakes[
                f"That is the {side} end of a tie. When the running total equals half "
                "exactly, Cook takes the midpoint of that slope and its neighbour."
            ] = per_year * end
    else:
        mistakes[
            "That is the plain median of the slopes. Weight each one by its distance "
            "|x| from the middle."
        ] = per_year * median(ranking.values)
    unit = "years" if per_year == 1 else "half years"
    half = f"half of the total weight, with $x$ counting {unit} from the middle"
    tie_rule = " If several slopes fit equally well, follow Cook's rule." * tied
    return Worked(
        question=[*costs.exhibit(), _ASK_SLOPE + tie_rule],
        hint=_HINT
        + " If you reach it exactly, go midway to the next slope." * tied
        + _HALF_YEARS * (per_year == 2),
        steps=steps,
        answer=per_year * slope,
        form=Form(2),
        checkpoints=[costs.mean_cost(), Checkpoint(half, ranking.half, Form(0))],
        follows=costs.slope_from,
        mistakes=mistakes,
        slack=rounding_slack(lambda carry: per_year * mean(carry(a, 2) for a in ends)),
    )


def cook_odd(draws: Draws) -> Worked | None:
    return _slope_problem(_Costs.draw(draws, draws.choice([5, 7])), tied=False)


def cook_even(draws: Draws) -> Worked | None:
    return _slope_problem(_Costs.draw(draws, 6), tied=False)


def cook_tie(draws: Draws) -> Worked | None:
    return _slope_problem(_Costs.draw(draws, draws.choice([4, 5])), tied=True)


def cook_forecast(draws: Draws) -> Worked | None:
    costs, ahead = _Costs.draw(draws, draws.choice([5, 6])), draws.integer(1, 3)
    ranking, centre = costs.ranking(), mean(costs.y)
    if ranking.tied or not ranking.is_clear() or ranking.median < 2:
        return None
    slope, year = ranking.median, costs.first_year + len(costs.y) - 1 + ahead
    x = costs.x[-1] + costs.per_year * ahead
    years_out, yearly = Fraction(x, costs.per_year), slope * costs.per_year
    rise = Checkpoint("the slope, in dollars a year", yearly, Form(2), costs.slope_from)
    mistakes = {
        _LEAST_SQUARES: centre + costs.least_squares * years_out,
        "You projected from the last observation. Cook's line passes through the "
        "mean, so start there.": costs.y[-1] + yearly * ahead,
        "You counted the years from the last point. The mean belongs to the middle "
        "of the period, so count from there.": centre + yearly * ahead,
    }
    if costs.per_year == 2:
        mistakes[
            "You used Cook's slope per half year with a time in years. With an even "
            "number of points, double the slope or count half years."
        ] = centre + slope * years_out
    return Worked(
        question=[
            *costs.exhibit(),
            "Fit Cook's minimum absolute deviation line, and use it to project the "
            f"cost in {year}.",
        ],
        hint=_HINT + r" The line is $\bar{y} + ax$, with the same coding of $x$.",
        steps=[
            *costs.working(),
            equation("a", _chosen(ranking)[0], value=slope),
            f"In the same coding, {year} is $x = {x}$.",
            equation(
                r"\bar{y} + ax",
                rf"{tex(centre)} + {_chosen(ranking)[0]} \times {x}",
                value=centre + slope * x,
                places=2,
            ),
        ],
        answer=centre + slope * x,
        form=Form(1, "dollars"),
        checkpoints=[costs.mean_cost(), rise],
        follows=lambda a, b: a + b * years_out,
        mistakes=mistakes,
        slack=rounding_slack(lambda carry: carry(slope, 2) * x),
    )


def outlier_pull(draws: Draws) -> Worked | None:
    n, first = draws.choice([5, 7, 9, 11]), draws.integer(2008, 2014)
    x = draws.choice([i for i in range(-(n // 2), n // 2 + 1) if i])
    slope, excess = draws.decimal("8", "20", "0.1"), draws.integer(20, 90, 5)
    squares = [i * i for i in range(1, n // 2 + 1)]
    spread = 2 * sum(squares)
    pull = Fraction(x * excess, spread)
    answer, middle = slope - pull, first + n // 2
    return Worked(
        question=[
            f"A least squares line through the average claim costs of the {n} years "
            f"{first} to {first + n - 1} has a slope of {plain(slope)} dollars a year. "
            f"You then learn that the cost for {middle + x} was overstated by "
            f"{excess} dollars.",
            "Find the least squares slope of the corrected data, in dollars a year.",
        ],
        hint=r"With $x$ measured from the middle year, the slope is "
        r"$\sum xy/\sum x^2$. Only one term of the numerator changes.",
        steps=[
            f"Measure $x$ from the middle year, {middle}. It takes the values "
            f"{listed(range(-(n // 2), n // 2 + 1))}, and the slope is "
            r"$\sum xy/\sum x^2$.",
            equation(r"\sum x^2", f"2({added(squares)})", value=spread),
            f"The year {middle + x} has $x = {x}$, and its $y$ falls by {excess}. "
            "No other term changes.",
            equation(
                words("slope"),
                f"{tex(slope)} + " + frac(rf"{term(x)} \times (-{excess})", spread),
                value=answer,
            ),
            "The pull grows with the size of the error and with the distance from the "
            "middle, which is Cook's objection to least squares.",
        ],
        answer=answer,
        form=Form(2),
        mistakes={
            "You moved the slope the wrong way. Lowering a late point flattens the "
            "line, and lowering an early point steepens it.": slope + pull,
            "That is the change in the slope. Apply it to the old slope.": -pull,
            "You spread the error evenly over the years. That is its effect on the "
            "mean; its effect on the slope depends on x.": slope - Fraction(excess, n),
        },
        slack=rounding_slack(lambda carry: carry(Fraction(x, spread), 4) * excess),
    )


TOPICS = (
    Topic(cook_odd, "Cook's slope from an odd number of years", 3),
    Topic(cook_even, "Cook's slope from an even number of years", 3),
    Topic(cook_tie, "Cook's slope in a tie", 3),
    Topic(cook_forecast, "A projection from Cook's line", 4),
    Topic(outlier_pull, "An outlier's pull on least squares", 2),
)
