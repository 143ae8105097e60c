"""First-order autoregression by LAD, weighted LAD and GLAD, after Panyukov et al."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from .._draws import Draws
from .._exact import Exact, dot, ln, median, rounded, total
from .._notation import listed, plain, rows
from .._tex import equation, frac, tex
from .._worked import Checkpoint, Form, Topic, Worked
from ._weighted_median import Ranking

_MODEL = r"$x_t = a x_{t-1} + \varepsilon_t$"
_RATIO = "$x_t/x_{t-1}$"
_RESIDUAL = r"\lvert x_t - a x_{t-1}\rvert"
_RATIO_LOSS = r"$\rho(u) = u/(1 + u)$"
_PLAIN_MEDIAN = (
    "That is the plain median of the ratios. Each ratio's weight includes the earlier "
    "value of its pair."
)


@dataclass(frozen=True)
class _Series:
    """A short positive series, seen as pairs of successive values."""

    values: list[int]

    @property
    def before(self) -> list[int]:
        return self.values[:-1]

    @property
    def after(self) -> list[int]:
        return self.values[1:]

    @property
    def ratios(self) -> list[Fraction]:
        return [Fraction(after, before) for before, after in pairwise(self.values)]

    @property
    def times(self) -> range:
        return range(1, len(self.values))

    def statement(self) -> str:
        return (
            f"The model {_MODEL}, with no intercept, is fitted to the series "
            rf"$x_0, \ldots, x_{len(self.before)}$ = {listed(self.values)}."
        )

    def residuals(self, a: Fraction) -> list[Fraction]:
        return [abs(after - a * before) for before, after in pairwise(self.values)]

    def ranking(self, weights: Sequence[Exact] | None = None) -> Ranking:
        pairs = zip(weights or [1] * len(self.before), self.before, strict=True)
        return Ranking.of(self.ratios, [p * before for p, before in pairs])

    def pairs(self) -> dict[str, Sequence[str | Exact]]:
        return {
            "$t$": self.times,
            "$x_{t-1}$": self.before,
            "$x_t$": self.after,
            _RATIO: [plain(rounded(ratio, 3)) for ratio in self.ratios],
        }

    def as_fraction(self, ratio: Fraction) -> str:
        t = self.ratios.index(ratio)
        return frac(self.after[t], self.before[t])

    def median_steps(self, ranking: Ranking) -> list[str]:
        return [
            "Rank the ratios and add up their pulls.",
            ranking.table("Ratio", "Pull"),
            f"Half of the total pull is {plain(rounded(ranking.half, 3))}. The "
            f"running total first passes it at rank {ranking.rank + 1}.",
            equation("a", self.as_fraction(ranking.median), value=ranking.median),
        ]


def _total_pull(ranking: Ranking) -> Checkpoint:
    what = (
        f"the total weight of the ratios {_RATIO}, when the sum to be minimised is "
        "written as a weighted sum of their distances from $a$"
    )
    return Checkpoint(what, ranking.totals[-1], Form(0))


def _is_plain(ranking: Ranking) -> bool:
    """Whether rounded working finds the same single median."""
    margin = min(abs(running - ranking.half) for running in ranking.totals)
    return ranking.is_clear() and margin > ranking.half / 20 and ranking.median != 1


def lad_autoregression(draws: Draws) -> Worked | None:
    series = _Series(draws.integers(draws.choice([5, 6]), 2, 20))
    ranking = series.ranking()
    if not _is_plain(ranking):
        return None
    return Worked(
        question=[
            series.statement(),
            "Find the least absolute deviations (LAD) estimate of $a$.",
        ],
        hint=rf"Write ${_RESIDUAL}$ as $x_{{t-1}}\lvert x_t/x_{{t-1}} - a\rvert$. The "
        "sum is least at a weighted median of the ratios.",
        steps=[
            rf"Each term ${_RESIDUAL}$ is $x_{{t-1}}$ times the distance from $a$ to "
            f"the ratio {_RATIO}. So the best $a$ is the weighted median of the "
            "ratios, each with the pull $x_{t-1}$.",
            rows(series.pairs()),
            *series.median_steps(ranking),
        ],
        answer=ranking.median,
        form=Form(2),
        checkpoints=[_total_pull(ranking)],
        follows=lambda a: ranking.passing(a / 2),
        mistakes={
            _PLAIN_MEDIAN: median(series.ratios),
            "That is the least squares estimate. LAD takes a weighted median of the "
            "ratios.": dot(series.before, series.after)
            / dot(series.before, series.before),
            "You weighted each ratio by the later value of its pair. Use the earlier "
            "one.": Ranking.of(series.ratios, series.after).median,
        },
    )


def weighted_lad(draws: Draws) -> Worked | None:
    series = _Series(draws.integers(6, 2, 15))
    weights = draws.integers(5, 1, 4)
    ranking = series.ranking(weights)
    if not _is_plain(ranking):
        return None
    combined = [p * x for p, x in zip(weights, series.before, strict=True)]
    return Worked(
        question=[
            series.statement(),
            rf"Find the $a$ that minimises $\sum p_t {_RESIDUAL}$ with the weights "
            rf"$p_1, \ldots, p_5$ = {listed(weights)}.",
        ],
        hint=f"The answer is a weighted median of the ratios {_RATIO}. Each ratio has "
        "the pull $p_t x_{t-1}$.",
        steps=[
            "Each term is $p_t x_{t-1}$ times the distance from $a$ to the ratio "
            f"{_RATIO}. So the best $a$ is the weighted median of the ratios, with "
            "those pulls.",
            rows(series.pairs() | {"$p_t$": weights, "Pull $p_t x_{t-1}$": combined}),
            *series.median_steps(ranking),
        ],
        answer=ranking.median,
        form=Form(2),
        checkpoints=[_total_pull(ranking)],
        follows=lambda a: ranking.passing(a / 2),
        mistakes={
            "That is the unweighted LAD estimate. Multiply each earlier value by its "
            "weight p.": series.ranking().median,
            "You weighted the ratios by p alone. Each pull is p times the earlier "
            "value of the pair.": Ranking.of(series.ratios, weights).median,
        },
    )


def glad_weight(draws: Draws) -> Worked | None:
    series = _Series(draws.integers(5, 2, 12))
    start = series.ranking()
    a, t = start.median, draws.integer(1, 4)
    u = series.residuals(a)[t - 1]
    if not _is_plain(start) or (10 * a).denominator != 1 or not 0 < u <= 5:
        return None
    # Each loss with its derivative, as a formula, with u put in, and as a number.
    loss, derivative, filled, weight = draws.choice(
        [
            (r"\arctan u", "1 + u^2", f"1 + {tex(u)}^2", 1 / (1 + u**2)),
            ("u/(1 + u)", "(1 + u)^2", f"(1 + {tex(u)})^2", 1 / (1 + u) ** 2),
            (r"\ln(1 + u)", "1 + u", f"1 + {tex(u)}", 1 / (1 + u)),
        ]
    )
    before, after = series.values[t - 1 : t + 1]
    # An arctangent has no exact form here, so that slip goes unnamed.
    size = {"u/(1 + u)": u / (1 + u), r"\ln(1 + u)": ln(1 + u)}.get(loss)
    slip = "That is the loss itself. The weight is its slope, so differentiate first."
    return Worked(
        question=[
            f"{series.statement()} The GLAD algorithm uses the loss "
            rf"$\rho(u) = {loss}$ on the absolute residuals $u$. Its first, unweighted "
            f"fit gives $a = {tex(a)}$.",
            f"Find the weight $p_{t}$ that the next fit gives to the residual at "
            f"$t = {t}$.",
        ],
        hint=r"The new weight is the slope of the loss, $\rho'(u)$, at the absolute "
        "residual of the current fit.",
        steps=[
            f"Find the absolute residual at $t = {t}$.",
            equation(
                "u",
                rf"\lvert x_{t} - a x_{t - 1}\rvert",
                rf"\lvert {after} - {tex(a)} \times {before}\rvert",
                value=u,
            ),
            "The weight is the slope of the loss there.",
            equation(
                f"p_{t}",
                r"\rho'(u)",
                frac(1, derivative),
                frac(1, filled),
                value=weight,
                places=5,
            ),
            "A point on the fit keeps the weight 1. The larger its residual, the less "
            "a point counts next time.",
        ],
        answer=weight,
        form=Form(3),
        mistakes={
            "That is the absolute residual. The weight is the slope of the loss at "
            "that residual.": u,
            "You used the weight 1/u, which makes least squares imitate LAD. GLAD "
            "uses the slope of the loss.": 1 / u,
            "That is the reciprocal of the weight. A large residual gets a small "
            "weight.": 1 / weight,
        }
        | ({slip: size} if size else {}),
    )


def glad_minimum(draws: Draws) -> Worked | None:
    series = _Series(draws.integers(4, 1, 12))
    nodes, start = sorted(series.ratios), series.ranking()
    if not _is_plain(start) or any((100 * a).denominator != 1 for a in nodes):
        return None
    losses = {a: total(u / (1 + u) for u in series.residuals(a)) for a in nodes}
    best, runner_up, _ = sorted(nodes, key=losses.__getitem__)
    if losses[runner_up] - losses[best] < Fraction(1, 20):
        return None
    mistakes = {
        "That is the least value of the loss. The question asks for the a that gives "
        "it.": losses[best]
    }
    for a in nodes:
        if a == start.median != best:
            mistakes[
                "That is the LAD estimate, where the paper's algorithm starts. Another "
                "ratio has a smaller loss, so compare them all."
            ] = a
        elif a != best:
            mistakes[
                f"At a = {plain(a)} one residual is zero, but another ratio has a "
                "smaller loss. Compare them all."
            ] = a

    def loss_at(a: Fraction) -> list[str]:
        residuals = series.residuals(a)
        terms = " + ".join(frac(u, 1 + u) if u else "0" for u in residuals)
        return [
            f"At $a = {tex(a)}$ the absolute residuals are {listed(residuals)}.",
            equation(terms, value=losses[a], places=3),
        ]

    return Worked(
        question=[
            series.statement(),
            f"Find the $a$ that minimises the GLAD loss: the sum of {_RATIO_LOSS} over "
            "the absolute residuals $u$.",
        ],
        hint="The loss is concave between the values of $a$ that make a residual zero, "
        "so its minimum is at one of them. Try each.",
        steps=[
            "The loss is concave between the values of $a$ that make a residual zero, "
            f"so its minimum is at one of the ratios {_RATIO}: "
            f"{listed(series.ratios)}. Find the loss at each.",
            *(step for a in nodes for step in loss_at(a)),
            f"The least loss is at $a = {tex(best)}$.",
        ],
        answer=best,
        form=Form(2),
        checkpoints=[
            Checkpoint(f"the loss at the {place} ratio {_RATIO}", losses[a], Form(2))
            for place, a in zip(("least", "middle", "greatest"), nodes, strict=True)
        ],
        follows=lambda a, b, c: (
            nodes[0] * (b >= a) * (c >= a)
            + nodes[1] * (a >= b) * (c >= b)
            + nodes[2] * (a >= c) * (b >= c)
        ),
        mistakes=mistakes,
    )


TOPICS = (
    Topic(lad_autoregression, "Autoregression by LAD", 3),
    Topic(weighted_lad, "Autoregression by weighted LAD", 3),
    Topic(glad_weight, "A weight in the GLAD algorithm", 2),
    Topic(glad_minimum, "The global minimum of a GLAD loss", 4),
)
