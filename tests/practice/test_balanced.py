"""A candidate who looks only at balanced options does little better than chance."""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache

import numpy as np
import pytest

from tests.practice.platforms import READ, canvas_quiz
from tests.practice.reading import find, mark_one_part
from trendlib import practice
from trendlib.practice._problem import make_problem

SEEDS = range(60)


@cache
def drawn(topic):
    return [make_problem(topic, seed, multiple_choice="balanced") for seed in SEEDS]


@cache
def questions():
    """For each numerical part: the options' values, their digits and which is right."""
    found = defaultdict(list)
    for topic in practice.topics():
        for part in (p for one in drawn(topic) for p in one._data.parts if p.number):
            values = np.array([find(option.text, "#") for option in part.options])
            digits = ["".join(filter(str.isdigit, o.text)) for o in part.options]
            right = [option.correct for option in part.options].index(True)
            found[topic, part.label].append((values, digits, right))
    return found


def nearest(v):
    return np.sort(abs(v[:, None] - v))[:, 1]


def related(v, to):
    return np.isclose(to[:, None], v, rtol=0.002).sum(axis=1)


def shared(digits):
    return [sum(a == b for o in digits for a, b in zip(d, o)) for d in digits]  # noqa: B905


# What a rule may see of each option.
SIGHTS = {
    "letter": lambda v, d: range(5),
    "rank": lambda v, d: v.argsort().argsort(),
    "from the mean": lambda v, d: abs(v - v.mean()).argsort().argsort(),
    "from the median": lambda v, d: abs(v - np.median(v)).argsort().argsort(),
    "closest pair": lambda v, d: np.isclose(nearest(v), nearest(v).min()),
    "last digit": lambda v, d: [text[-1] for text in d],
    "last two digits": lambda v, d: [text[-2:] for text in d],
    "every digit": lambda v, d: d,
    "first digit": lambda v, d: [text.lstrip("0")[:1] for text in d],
    "zeros at the end": lambda v, d: [len(t) - len(t.rstrip("0")) for t in d],
    "shared digits": lambda v, d: np.argsort(np.argsort(shared(d))),
    "roundness": lambda v, d: [
        Fraction(x).limit_denominator(13) == Fraction(str(x)) for x in v
    ],
    "double": lambda v, d: related(v, 2 * v) - related(v, v / 2),
    "sign flip": lambda v, d: related(v, -v) * np.sign(v),
    "complement": lambda v, d: related(v, 1 - v),
    "its log": lambda v, d: related(v, np.log1p(abs(v))),
}


def share(merits, right):
    """The chance of being right, choosing at random among the best."""
    best = np.array(merits) > max(merits) - 1e-9
    return best[right] / best.sum()


def across_topics(scores):
    """Each topic counts once, however many parts it has."""
    by_topic = defaultdict(list)
    for (topic, _), some in scores.items():
        by_topic[topic] += some
    return np.mean([np.mean(some) for some in by_topic.values()])


def learnt(sight, *, apart):
    """Learn how often each sight is right from half of the seeds, and try the rest."""
    seen = {
        part: [(list(sight(v, d)), right) for v, d, right in group]
        for part, group in questions().items()
    }
    scores = defaultdict(list)
    for parts in [[part] for part in seen] if apart else [seen]:
        for half in 0, 1:
            lesson = [one for part in parts for one in seen[part][half::2]]
            shown = Counter(key for keys, _ in lesson for key in keys)
            won = Counter(keys[right] for keys, right in lesson)
            for part in parts:
                for keys, right in seen[part][1 - half :: 2]:
                    merits = [(won[key] + 1) / (shown[key] + 5) for key in keys]
                    scores[part].append(share(merits, right))
    return across_topics(scores)


@pytest.mark.parametrize("sight", SIGHTS)
def test_no_learnt_rule_scores_over_26_percent(sight):
    scores = [learnt(SIGHTS[sight], apart=apart) for apart in (True, False)]
    assert max(scores) < 0.26


def test_knowing_a_topics_usual_answer_scores_under_26_percent():
    scores = defaultdict(list)
    for part, group in questions().items():
        answers = np.array([v[right] for v, _, right in group])
        for i, (v, _, right) in enumerate(group):
            usual = np.median(np.delete(answers, i))
            scores[part].append(share(-abs(v - usual), right))
    assert across_topics(scores) < 0.26


@pytest.mark.parametrize("topic", practice.topics())
def test_one_option_is_right_and_none_is_absurd(topic):
    for chosen in drawn(topic)[:10]:
        written = practice.problem(topic, chosen.seed)
        for plain, part in zip(written._data.parts, chosen._data.parts, strict=True):
            right = [bool(mark_one_part(written, plain, o.text)) for o in part.options]
            assert right == [option.correct for option in part.options]
    for (name, _), group in questions().items():
        for values, _, right in group * (name == topic):
            assert len(set(values)) == 5
            assert (
                1 / 5 <= min(values / values[right]) <= max(values / values[right]) <= 5
            )


def test_classic_mistakes_are_often_among_the_options():
    parts = [p for one in drawn("accident_year_factor") for p in one._data.parts]
    named = [any("average date" in o.message for o in p.options) for p in parts]
    assert np.mean(named) > 1 / 4


def exported(path, format):
    options = {"format": format, "versions": 3, "multiple_choice": "balanced"}
    return practice.export(path, "process_variance", **options)


def test_canvas_offers_the_options(tmp_path):
    items = list(canvas_quiz(exported(tmp_path / "b.zip", "canvas")).iter("item"))
    assert len(items) == 3
    for item in items:
        seed = int(find(item.get("title"), "seed #"))
        problem = make_problem("process_variance", seed, multiple_choice="balanced")
        assert len(item.findall(".//render_choice/response_label")) == 5
        assert problem.check(item.findtext(".//varequal"))


def test_moodle_offers_the_options(tmp_path):
    path = exported(tmp_path / "b.xml", "moodle")
    for question in READ["moodle"](path):
        seed = int(find(question.name, "seed #"))
        problem = make_problem("process_variance", seed, multiple_choice="balanced")
        for option in problem._data.parts[0].options:
            points, _ = question.boxes[0].mark(f"{option.letter}. {option.text}")
            assert points == 3 * option.correct
    with pytest.raises(ValueError, match="Use 'balanced'"):
        practice.export(path, "cook", format="moodle", multiple_choice="fair")


def test_a_topic_in_parts_reaches_canvas_as_one_choice(tmp_path):
    options = {"format": "canvas", "versions": 1, "multiple_choice": "balanced"}
    path = practice.export(tmp_path / "b.zip", "gompertz_fit", **options)
    assert len(canvas_quiz(path).findall(".//render_choice/response_label")) == 5
