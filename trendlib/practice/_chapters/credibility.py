"""Credibility for a fitted slope, from The Secret Life of Trend."""

from fractions import Fraction

from .._draws import Draws
from .._exact import dot, exp, mean, rounded, sqrt
from .._notation import column, percent, plain, rows, years_from
from .._tex import added, display, equation, frac, root, term, tex, words
from .._worked import Carry, Checkpoint, Form, Topic, Worked, rounding_slack
from ._trend import as_trend, log_slope, trend_mistakes, trend_steps

_QUANTILES = {"0.90": "1.645", "0.95": "1.960"}
_SWAPPED = (
    "You swapped the credibility weights. Each slope is weighted by the squared error "
    "of the other, so the more reliable one counts more."
)
_NO_BIAS = (
    "You left out the squared difference of the slopes, which stands for the bias of "
    "the slope that you blend yours with."
)
_BEST_ESTIMATE_HINT = (
    "Weight each slope by the squared error of the other. The benchmark's squared "
    "error is its variance plus the squared difference of the slopes."
)


class _Standard:
    """A limited fluctuation standard: a tolerance, met with some probability."""

    def __init__(self, draws: Draws) -> None:
        self.tolerance = Fraction(draws.choice([5, 10]), 100)
        probability = draws.choice(list(_QUANTILES))
        self.probability = Fraction(probability)
        self.quantile = Fraction(_QUANTILES[probability])

    def statement(self) -> str:
        return (
            "For full credibility, the slope must lie within "
            f"{percent(self.tolerance)} of its true value with probability "
            f"{percent(self.probability)}. Use the normal quantile "
            f"{plain(self.quantile, 3)}."
        )

    def credibility(self, slope: Fraction, error: Fraction) -> Fraction:
        return self.tolerance * slope / (self.quantile * error)

    def steps(self, slope: Fraction, error: Fraction) -> list[str]:
        return [
            f"With probability {percent(self.probability)}, chance moves the slope by "
            f"at most {plain(self.quantile, 3)} standard errors. The credibility $Z$ "
            f"scales that down to the {percent(self.tolerance)} of the slope that the "
            "standard allows.",
            equation(
                "Z",
                frac(
                    rf"{tex(self.tolerance)} \times {tex(slope)}",
                    rf"{tex(self.quantile, 3)} \times {tex(rounded(error, 6))}",
                ),
                value=self.credibility(slope, error),
            ),
            "This is below 1, so the cap at full credibility does not apply.",
        ]

    def mistakes(self, z: Fraction) -> dict[str, Fraction]:
        return {
            "You divided by the probability. Its normal quantile belongs there.": z
            * self.quantile
            / self.probability,
            "That is the weight of the complement, 1 − Z.": 1 - z,
        }


def limited_fluctuation(draws: Draws) -> Worked | None:
    slope = draws.decimal("0.02", "0.09", "0.001")
    error, standard = draws.decimal("0.002", "0.009", "0.0001"), _Standard(draws)
    z = standard.credibility(slope, error)
    if not 15 < 100 * z < 95:
        return None
    return Worked(
        question=[
            f"A loglinear fit has a slope of {plain(slope)} with a standard error of "
            f"{plain(error)}. {standard.statement()}",
            "Find the limited fluctuation credibility of the slope.",
        ],
        hint="Compare the error that the standard allows (tolerance times slope) with "
        "the error that chance may cause (quantile times standard error).",
        steps=standard.steps(slope, error),
        answer=z,
        form=Form(1, "%"),
        mistakes=standard.mistakes(z)
        | {
            "You took a square root. That rule is for claim counts; a standard error "
            "has the root in it already.": sqrt(z)
        },
        slack=rounding_slack(
            lambda carry: standard.credibility(Fraction(1), carry(error / slope, 4)),
            lambda carry: (
                standard.tolerance * slope / carry(standard.quantile * error, 5)
            ),
        ),
    )


def drift_credibility(draws: Draws) -> Worked | None:
    count, first = draws.choice([4, 5]), draws.integer(2016, 2020)
    usual = draws.integer(4, 9)
    changes = [Fraction(c, 100) for c in draws.integers(count, usual - 3, usual + 3)]
    slope, standard = mean(changes), _Standard(draws)
    gaps = [change - slope for change in changes]
    if (200 * slope).denominator != 1 or len(set(changes)) < 3:
        return None
    variance = dot(gaps, gaps) / (count - 1)
    error = sqrt(variance / count)
    z = standard.credibility(slope, error)
    if not 15 < 100 * z < 95:
        return None
    return Worked(
        question=[
            "A cost index follows a trend with random drift. The table shows how much "
            "its natural logarithm rose in each year.",
            rows({"Year": years_from(first, count), "Rise in log": column(changes, 2)}),
            f"{standard.statement()} Estimate the variance of the rises without bias.",
            "Find the limited fluctuation credibility of the estimated slope.",
        ],
        hint="Under random drift the slope is the mean of the rises, so its standard "
        "error is that of a sample mean. Then compare tolerance times slope with "
        "quantile times standard error.",
        steps=[
            "Under random drift the slope is the mean of the rises.",
            equation("b", frac(added(changes), count), value=slope),
            "Find their sample variance from their deviations from that mean.",
            equation(
                words("variance"),
                frac(" + ".join(f"{term(gap)}^2" for gap in gaps), count - 1),
                value=variance,
                places=8,
            ),
            f"The slope is a mean of {count} independent rises, which gives its "
            "standard error.",
            equation(
                "s", root(frac(rounded(variance, 8), count)), value=error, places=6
            ),
            *standard.steps(slope, error),
        ],
        answer=z,
        form=Form(1, "%"),
        checkpoints=[
            log_slope(slope),
            Checkpoint("its standard error", error, Form(5)),
        ],
        follows=lambda a, b: standard.tolerance * a / (standard.quantile * b),
        mistakes=standard.mistakes(z)
        | {
            "You used the standard deviation of one rise. The slope is a mean, so "
            "divide the variance by the number of rises.": z / sqrt(count),
            f"You divided the squared deviations by {count}. The unbiased variance "
            f"divides by {count - 1}.": z * sqrt(Fraction(count, count - 1)),
        },
        slack=rounding_slack(
            lambda carry: standard.credibility(
                slope, carry(sqrt(carry(variance, 6) / count), 4)
            )
        ),
    )


class _TwoSlopes:
    """A state's slope and a countrywide benchmark, with independent errors."""

    def __init__(self, draws: Draws) -> None:
        self.slope = draws.decimal("0.04", "0.09", "0.001")
        self.error = draws.decimal("0.006", "0.02", "0.001")
        self.gap = draws.choice([-1, 1]) * draws.decimal("0.004", "0.02", "0.001")
        self.benchmark = self.slope - self.gap
        self.benchmark_error = draws.decimal("0.002", "0.005", "0.001")
        self.miss = self.benchmark_error**2 + self.gap**2
        self.z = self.miss / (self.miss + self.error**2)
        self.z_without_bias = 1 / (1 + (self.error / self.benchmark_error) ** 2)

    def exhibit(self) -> list[str]:
        return [
            "Loglinear fits to one state's claim costs and to a countrywide benchmark "
            "give these slopes. Their errors are independent.",
            rows(
                {
                    "Data": ["State", "Benchmark"],
                    "Slope of logs": column([self.slope, self.benchmark], 3),
                    "Standard error": column([self.error, self.benchmark_error], 3),
                }
            ),
        ]

    def steps(self) -> list[str]:
        return [
            "The state's slope misses its true value by chance alone, with the squared "
            f"error $A = {tex(self.error)}^2 = {tex(self.error**2)}$. The benchmark "
            "also misses by a bias, which the difference of the slopes estimates.",
            equation(
                "B",
                f"{tex(self.benchmark_error)}^2 + "
                f"({tex(self.slope)} - {tex(self.benchmark)})^2",
                value=self.miss,
                places=6,
            ),
            "The state's credibility is the benchmark's share of the two squared "
            "errors.",
            equation(
                "Z",
                frac("B", "A + B"),
                frac(self.miss, added([self.error**2, self.miss])),
                value=self.z,
            ),
        ]

    def blend(self, z: Fraction) -> Fraction:
        return self.benchmark + z * self.gap


def best_estimate(draws: Draws) -> Worked | None:
    pair = _TwoSlopes(draws)
    distance = pair.benchmark_error + abs(pair.gap)
    return Worked(
        question=[
            *pair.exhibit(),
            "Find the best estimate credibility of the state's slope, allowing for "
            "the benchmark's bias.",
        ],
        hint=_BEST_ESTIMATE_HINT,
        steps=pair.steps(),
        answer=pair.z,
        form=Form(1, "%"),
        mistakes={
            _SWAPPED: 1 - pair.z,
            _NO_BIAS: pair.z_without_bias,
            "You weighted by the errors themselves. Square them first.": distance
            / (distance + pair.error),
        },
    )


def blended_slope(draws: Draws) -> Worked | None:
    pair = _TwoSlopes(draws)
    slope, z = pair.blend(pair.z), rounded(pair.z, 4)
    return Worked(
        question=[
            *pair.exhibit(),
            "Blend the two slopes by best estimate credibility, allowing for the "
            "benchmark's bias, and find the annual trend that results.",
        ],
        hint=_BEST_ESTIMATE_HINT
        + " Blend the slopes, then turn the slope into a trend.",
        steps=[
            *pair.steps(),
            "Give the state's slope the weight $Z$ and the benchmark $1 - Z$.",
            equation(
                "b",
                rf"{tex(z)} \times {tex(pair.slope)} + "
                rf"{tex(1 - z)} \times {tex(pair.benchmark)}",
                value=slope,
                places=6,
            ),
            *trend_steps(slope),
        ],
        answer=exp(slope) - 1,
        form=Form(2, "%"),
        checkpoints=[
            Checkpoint("the state's credibility", pair.z, Form(1, "%")),
            log_slope(slope, lambda a: pair.benchmark + a * pair.gap),
        ],
        follows=lambda b: as_trend(b),
        mistakes=trend_mistakes(slope)
        | {
            _SWAPPED: exp(pair.blend(1 - pair.z)) - 1,
            _NO_BIAS: exp(pair.blend(pair.z_without_bias)) - 1,
        },
        slack=rounding_slack(lambda carry: exp(carry(pair.blend(carry(pair.z, 2)), 4))),
    )


def updating_credibility(draws: Draws) -> Worked | None:
    new_error, old_error = (draws.decimal("0.004", "0.009", "0.001") for _ in range(2))
    new = draws.decimal("0.03", "0.08", "0.001")
    old = new + draws.choice([-1, 1]) * draws.decimal("0.002", "0.008", "0.001")
    # Windows of k points that share all but one have the correlation (k - 3)/k.
    k = draws.choice([5, 6, 10, 12])
    correlation = Fraction(k - 3, k)
    covariance = correlation * new_error * old_error
    miss, own = old_error**2 + (new - old) ** 2, new_error**2
    top, bottom = miss - covariance, own + miss - 2 * covariance
    if not 10 < 100 * top / bottom < 95:
        return None

    def route(carry: Carry) -> Fraction:
        shared = carry(covariance, 7)
        return (miss - shared) / (own + miss - 2 * shared)

    return Worked(
        question=[
            f"Each year an actuary fits a loglinear trend to the latest {k} years. "
            "Successive fits share most of their data, so the errors of their slopes "
            f"have a correlation of {plain(correlation)}.",
            rows(
                {
                    "Fit": ["This year", "Last year"],
                    "Slope of logs": column([new, old], 3),
                    "Standard error": column([new_error, old_error], 3),
                }
            ),
            "Find the best estimate credibility of this year's slope against last "
            "year's, allowing for the bias of last year's.",
        ],
        hint="Start as for an outside benchmark. Then take the covariance once from "
        "the numerator and twice from the denominator.",
        steps=[
            "The covariance is the correlation times the two standard errors.",
            equation(
                "C",
                r" \times ".join(map(tex, [correlation, new_error, old_error])),
                value=covariance,
                places=8,
            ),
            f"This year's squared error is $A = {tex(new_error)}^2 = {tex(own)}$. Last "
            "year's includes the difference of the slopes, as its bias.",
            equation(
                "B",
                f"{tex(old_error)}^2 + ({tex(new)} - {tex(old)})^2",
                value=miss,
                places=6,
            ),
            "No blend can remove the error that the two fits share, so it comes out of "
            "both. That moves weight to whichever has the smaller squared error.",
            display("Z = " + frac("B - C", "A + B - 2C")),
            equation(
                "Z",
                frac(
                    added([miss, -covariance]),
                    rf"{added([own, miss])} - 2 \times {tex(covariance)}",
                ),
                frac(top, bottom),
                value=top / bottom,
            ),
        ],
        answer=top / bottom,
        form=Form(1, "%"),
        checkpoints=[
            Checkpoint("the covariance of the slopes", covariance, Form(7)),
            Checkpoint("last year's squared error, with its bias", miss, Form(6)),
        ],
        follows=lambda a, b: (b - a) / (own + b - 2 * a),
        mistakes={
            _SWAPPED: 1 - top / bottom,
            "You treated the two slopes as independent. They share data, so subtract "
            "their covariance.": miss / (miss + own),
            "You subtracted the covariance only once in the denominator. It comes off "
            "twice.": top / (bottom + covariance),
            _NO_BIAS: (old_error**2 - covariance) / (bottom - (new - old) ** 2),
        },
        slack=rounding_slack(route),
    )


TOPICS = (
    Topic(best_estimate, "Best estimate credibility", 2),
    Topic(limited_fluctuation, "Limited fluctuation credibility", 2),
    Topic(drift_credibility, "Credibility under random drift", 4),
    Topic(blended_slope, "Blending a slope with a benchmark", 4),
    Topic(updating_credibility, "Credibility against last year's slope", 3),
)
