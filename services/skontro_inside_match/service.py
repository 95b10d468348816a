"""The inside match on the log. It starts at the end: a request from before its start has lapsed, or soon will (I3)."""

from skontro_inside_match.core import InsideMatch
from skontro_runtime import Context, LogicService, Service
from skontro_schemas import topics


def create(context: Context) -> Service:
    consumer = context.follow(topics.EVENTS, from_end=True)
    return LogicService(context, InsideMatch(consumer.reference_data), consumer)
