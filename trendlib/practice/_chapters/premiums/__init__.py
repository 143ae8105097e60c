"""The topics of the chapter on premiums and limits."""

from . import cases, expenses, indications, layers, selection, trend

TOPICS = (
    *trend.TOPICS,
    *layers.TOPICS,
    *indications.TOPICS,
    *selection.TOPICS,
    *cases.TOPICS,
    *expenses.TOPICS,
)
