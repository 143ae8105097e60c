"""The cases on making a graduation and on testing it through to a verdict."""

from . import fitting, verdicts

TOPICS = (*verdicts.TOPICS, *fitting.TOPICS)
