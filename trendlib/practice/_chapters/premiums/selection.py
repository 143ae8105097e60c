"""Select and justify: an exhibit with one planted feature, and a trend to choose."""

from dataclasses import dataclass, replace
from fractions import Fraction

from ..._draws import Draws
from ..._exact import dot, exp, ln, mean, rounded, total
from ..._notation import percent, plain, rows
from ..._tex import equation, frac, tex, words
from ..._worked import Case, Form, Naming, Step, Topic, Worked

_COUNT, _FITS = 16, (4, 8, 12, 16)
_REACH = Fraction(1, 100)  # of the defensible range, either side of the model answer
OUTLIER, SHOCK, SEASON, CHANGE, NONE = _FEATURES = (
    "An outlier",
    "A shock",
    "A season",
    "A change of trend",
    "None",
)
_ADVICE = (
    "An outlier is one stray quarter, after which the series returns to its path.",
    "A shock is a sudden step to a new level, where the series then stays.",
    "A season is a pattern that comes back in the same quarter of every year.",
    "A change of trend is a bend with no jump, and a new rate of growth that lasts.",
    "Compare each quarter with the one before, and with the same quarter a year ago.",
)
_SYNONYMS = {
    OUTLIER: ["large claim", "large loss", "spike"],
    SHOCK: ["shift", "step", "level shift"],
    SEASON: ["seasonality", "seasonal", "seasonal pattern"],
    CHANGE: ["change in trend", "trend change", "bend"],
    NONE: ["nothing", "no feature"],
}


@dataclass(frozen=True)
class _Exhibit:
    """Four years of quarterly costs, with a feature planted at the quarter `at`."""

    feature: str
    at: int
    year: int
    costs: list[int]

    @classmethod
    def draw(cls, draws: Draws, feature: str) -> "_Exhibit":
        slope = draws.decimal("0.03", "0.085", "0.001")
        places = {OUTLIER: (1, 14), SHOCK: (5, 11), SEASON: (0, 3), CHANGE: (6, 8)}
        at = draws.integer(*places.get(feature, (0, 0)))
        jump = draws.decimal("0.1", "0.2", "0.01")
        bend = draws.decimal("0.06", "0.08", "0.005")
        bend *= -1 if slope < Fraction(6, 100) else 1

        def planted(i: int) -> Fraction:
            if feature == CHANGE:
                return bend * max(at - i, 0) / 4
            hit = {OUTLIER: i == at, SHOCK: i >= at, SEASON: i % 4 == at}
            return jump * hit.get(feature, False)

        level = draws.integer(1500, 6000, 10)
        noise = [Fraction(e, 10_000) for e in draws.integers(_COUNT, -50, 50)]
        logs = [slope * i / 4 + planted(i) + noise[i] for i in range(_COUNT)]
        costs = [round(level * exp(log)) for log in logs]
        return cls(feature, at, draws.integer(2018, 2022), costs)

    def quarter(self, i: int) -> str:
        return f"{self.year + i // 4} Q{i % 4 + 1}"

    def by_year(self, cells: list[str], first: int) -> str:
        years = range(len(cells) // 4)
        return rows(
            {"Year": ["Q1", "Q2", "Q3", "Q4"]}
            | {str(first + y): cells[4 * y : 4 * y + 4] for y in years}
        )

    def fits(self) -> dict[int, Fraction]:
        logs, trends = [ln(cost) for cost in self.costs], {}
        for n in _FITS:
            x = [i - Fraction(n - 1, 2) for i in range(n)]
            trends[n] = exp(4 * dot(x, logs[-n:]) / dot(x, x)) - 1
        return trends

    def changes(self) -> dict[int, Fraction]:
        """Each quarter's growth on the year before, to the digit that is shown."""
        return {
            i: rounded(Fraction(self.costs[i], self.costs[i - 4]) - 1, 3)
            for i in range(4, _COUNT)
        }

    def distorts(self, i: int) -> bool:
        """Whether the feature keeps the change to quarter i from showing the trend."""
        return {
            OUTLIER: self.at in (i, i - 4),
            SHOCK: i - 4 < self.at <= i,
            CHANGE: i - 4 < self.at,
        }.get(self.feature, False)

    def trend_if(self, feature: str) -> float:
        """The selection of a candidate who takes the exhibit to show this feature."""
        jump = max(range(1, _COUNT), key=lambda i: self.costs[i] / self.costs[i - 1])
        at = self.at if feature == self.feature else 8 if feature == CHANGE else jump
        seen = replace(self, feature=feature, at=at)
        return float(mean(c for i, c in self.changes().items() if not seen.distorts(i)))

    def evidence(self) -> str:
        when = self.quarter(self.at)
        return {
            OUTLIER: f"{when} stands far above both its neighbours, and the series "
            "then returns to its path. No other year does the same.",
            SHOCK: f"The cost jumps in {when} and stays up. Four changes in a row are "
            "high, and then growth is back at its old rate.",
            SEASON: f"Q{self.at + 1} is high in every year, and the changes on the "
            "year before are steady.",
            CHANGE: f"No quarter jumps, but the series bends at about {when}. The "
            "changes move to a new rate, and stay there.",
            NONE: "No quarter jumps, the changes are steady, and the fits agree.",
        }[self.feature]

    def reason(self) -> str:
        when = self.quarter(self.at)
        return {
            OUTLIER: f"I set aside {when}, which is unlikely to recur and distorts the "
            "fits that hold it. I would ask whether it holds a large claim, and charge "
            "for that separately. I average the changes that do not involve it.",
            SHOCK: f"The step in {when} changed the level, not the trend, and a fit "
            "across it reads it as growth. I would bring older losses up to the new "
            "level in full. I average the changes that do not span the step.",
            SEASON: "The season tilts a fit to single quarters, and a short fit most. "
            "Comparing like quarters removes it, so I average all the changes.",
            CHANGE: "The new rate has held for about two years, and the long fits mix "
            f"it with the old. I average the changes that start from {when} or later, "
            "and would look for the cause before relying on it for long.",
            NONE: "Nothing calls for setting data aside, so I use all of it, for "
            "stability. I average all the changes; the 16-point fit serves as well.",
        }[self.feature]


def _selection(exhibit: _Exhibit, fits: dict[int, Fraction]) -> Worked | None:
    clean = [c for i, c in exhibit.changes().items() if not exhibit.distorts(i)]
    model = rounded(mean(clean), 3)
    misled = [n for n, trend in fits.items() if abs(trend - model) > _REACH]
    # The range must hold every sound reading, and the feature must matter.
    plain_misses = {n for n in misled if abs(fits[n] - model) > _REACH * 3 / 2}
    if any(abs(change - model) > _REACH for change in clean):
        return None
    if misled if exhibit.feature == NONE else not plain_misses:
        return None
    mistakes = {
        f"That is the {n}-point fit, which the exhibit's feature distorts.": fits[n]
        for n in sorted(plain_misses)
    }
    overall = Fraction(exhibit.costs[-1], exhibit.costs[0]) - 1
    return Worked(
        question=["Select the annual trend to use for the future."],
        hint="Use the changes on the year before, leaving out any that the feature "
        "distorts.",
        steps=[
            f"A model answer: {exhibit.reason()}",
            equation(
                words("average"), frac(tex(total(clean)), len(clean)), value=mean(clean)
            ),
            f"So I select {percent(model, 1)}.",
        ],
        answer=model,
        form=Form(1, "%"),
        mistakes=mistakes
        | {
            "That is the growth in one quarter. Give the trend for a year.": model / 4,
            "That is the growth over the whole exhibit, not in one year.": overall,
        },
        defensible=(model - _REACH, model + _REACH),
    )


def select_and_justify(draws: Draws) -> Case:
    # The feature is drawn once, so that redrawing the figures favours none of them.
    feature, selection = draws.choice(_FEATURES), None
    while selection is None or not selection.is_fair():
        exhibit = _Exhibit.draw(draws, feature)
        fits = exhibit.fits()
        selection = _selection(exhibit, fits)
    changes = [percent(change, 1) for change in exhibit.changes().values()]
    naming = Naming(
        question=[
            "Chance moves each quarter by up to half a per cent. Apart from that and "
            "a steady trend, what does the exhibit show? Here a shock means a lasting "
            "step in the level."
        ],
        hint="Look along the quarters for a jump. Then divide each quarter by the same "
        "quarter a year before, and see whether those changes are steady.",
        steps=[
            "These are the changes on the same quarter of the year before.",
            exhibit.by_year(changes, exhibit.year + 1),
            exhibit.evidence(),
        ],
        answer=feature,
        options=dict(zip(_FEATURES, _ADVICE, strict=True)),
        synonyms=_SYNONYMS,
        values={name: exhibit.trend_if(name) for name in _FEATURES},
    )
    return Case(
        intro=[
            "This exhibit shows the average cost of a claim, in dollars, in each "
            "single quarter. Below it are the annual trends of exponential fits to its "
            "latest points.",
            exhibit.by_year([plain(cost) for cost in exhibit.costs], exhibit.year),
            rows({"Points": _FITS, "Trend": [percent(t, 1) for t in fits.values()]}),
        ],
        steps=[Step(naming, 1), Step(selection, 2, lambda a: a)],
    )


TOPICS = (Topic(select_and_justify, "Select a trend and justify it", 3),)
