"""The kinds of problem, by chapter."""

import difflib
import tomllib
from collections.abc import Collection, Iterable
from importlib import resources

from ._chapters import (
    cook,
    credibility,
    farnum,
    forecasting,
    graduation,
    judging,
    macaulay,
    mortality,
    panyukov,
    premiums,
    ratemaking,
    trend_models,
)
from ._worked import Topic

Selection = str | Topic | Iterable[str | Topic] | None

CHAPTERS = {
    "farnum": farnum.TOPICS,
    "cook": cook.TOPICS,
    "trend_models": trend_models.TOPICS,
    "credibility": credibility.TOPICS,
    "macaulay": macaulay.TOPICS,
    "panyukov": panyukov.TOPICS,
    "ratemaking": ratemaking.TOPICS,
    "judging": judging.TOPICS,
    "mortality": (*mortality.TOPICS, *graduation.TOPICS),
    "premiums": premiums.TOPICS,
    "forecasting": forecasting.TOPICS,
}
CHAPTER_TITLES = {
    "farnum": "Mean deviation (Farnum)",
    "cook": "Cook's trend line",
    "trend_models": "Trend models",
    "credibility": "Credibility for trend",
    "macaulay": "Graduation (Macaulay)",
    "panyukov": "Robust autoregression",
    "ratemaking": "Trend in ratemaking",
    "judging": "Judging a trend",
    "mortality": "Testing a graduation",
    "premiums": "Premiums and limits",
    "forecasting": "An honest forecast",
}
TOPICS = {topic.name: topic for kinds in CHAPTERS.values() for topic in kinds}
CHAPTER_OF = {topic.name: name for name, kinds in CHAPTERS.items() for topic in kinds}
_LESSONS = (resources.files(__package__) / "lessons.toml").read_text(encoding="utf-8")
# The notebook and the heading of the section that teaches each topic.
LESSONS = {
    topic: (notebook, heading)
    for notebook, headings in tomllib.loads(_LESSONS).items()
    for topic, heading in headings.items()
}


def _suggestions(name: object, choices: Collection[str]) -> list[str]:
    """A near spelling, or else whatever has the word in its title, chapters first."""
    word = str(name).lower()
    titles = {key: topic.title for key, topic in TOPICS.items()}
    for close, named_so in ((0.8, CHAPTER_TITLES), (0.8, titles), (0.6, {})):
        found = difflib.get_close_matches(word, choices, n=1, cutoff=close) or [
            key for key, title in named_so.items() if word in title.lower()
        ]
        if found:
            break
    return found[:3]


def _unknown(name: object, choices: Collection[str]) -> ValueError:
    if callable(name):
        return ValueError(
            f"{getattr(name, '__name__', name)} is a plain function. To make it a "
            'topic, put @practice.topic("Its title") above it.'
        )
    close = " or ".join(map(repr, _suggestions(name, choices)))
    guess = f" Did you mean {close}?" if close else ""
    return ValueError(
        f"There is no topic {name!r}.{guess} practice.topics() lists the topics; "
        f"the chapters are {', '.join(CHAPTERS)}."
    )


def topic_named(name: object) -> Topic:
    if isinstance(name, Topic):
        return name
    if isinstance(name, str) and name in TOPICS:
        return TOPICS[name]
    if isinstance(name, str) and name in CHAPTERS:
        raise ValueError(
            f"{name!r} is a chapter. Choose one of its topics: "
            f"{', '.join(topics(name))}."
        )
    raise _unknown(name, TOPICS)


def named(selection: str | Topic | Iterable[str | Topic]) -> list[str | Topic]:
    """The topics and chapters that a caller gave, in order, each known to exist."""
    if isinstance(selection, str) or not isinstance(selection, Iterable):
        selection = [selection]
    # A set's order changes from one run to the next, and an exam must not.
    is_set = isinstance(selection, set | frozenset)
    names = sorted(selection, key=str) if is_set else list(selection)
    if not names:
        raise ValueError("topics is empty. Name a topic or a chapter, or leave it out.")
    for name in names:
        is_known = isinstance(name, str) and (name in TOPICS or name in CHAPTERS)
        if not (is_known or isinstance(name, Topic)):
            raise _unknown(name, [*TOPICS, *CHAPTERS])
    return names


def selected(selection: Selection) -> dict[str, Topic]:
    """Each topic once, by name: the course's in its order, then a teacher's own."""
    wanted = CHAPTERS if selection is None else named(selection)
    found = {k: v for k, v in TOPICS.items() if k in wanted or CHAPTER_OF[k] in wanted}
    for own in wanted:
        if isinstance(own, Topic) and found.setdefault(own.name, own) is not own:
            raise ValueError(
                f"Two topics are called {own.name!r}. Rename the function of one."
            )
    return found


def topics(chapters: Selection = None) -> list[str]:
    """List the kinds of problem, in the order of the course.

    Args:
        chapters: A chapter or a list of chapters, from "farnum", "cook",
            "trend_models", "credibility", "macaulay", "panyukov", "ratemaking",
            "judging", "mortality", "premiums" and "forecasting". A topic among them
            stands for itself. The default is the whole course.

    Example:
        >>> topics("cook")[:3]
        ['cook_odd', 'cook_even', 'cook_tie']
    """
    return list(selected(chapters))
