"""The topics of the chapter on trend in ratemaking."""

from . import exhibits, periods

TOPICS = (*periods.TOPICS, *exhibits.TOPICS)
