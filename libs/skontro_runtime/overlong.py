"""Records with a number of more than 18 digits. Skontro 0.1.0 wrote such records, and its readers passed them over."""

import re
from typing import cast

from skontro_log import Record, TopicPartition
from skontro_runtime.positions import Position
from skontro_schemas import codec, topics
from skontro_schemas.base import MAX_DIGITS
from skontro_schemas.events import Event

_LONG_NUMBER = re.compile(rb'"-?[0-9.]{%d,}"' % (MAX_DIGITS + 1))


def is_overlong(topic: str, data: bytes) -> bool:
    """Whether the record can be read, but only with the tolerance of `as_stored`."""
    if not _LONG_NUMBER.search(data):
        return False
    return not _decodes(topic, data, strict=True) and _decodes(topic, data, strict=False)


def before_skipped_events(tp: TopicPartition, position: Position, last: Record, begin: int) -> Position:
    """A service may have saved its position just past overlong events that it never handled. It goes back to them.

    `last` is the record before the position, and `begin` the partition's lowest offset.
    """
    if tp[0] == topics.EVENTS and position.seq and last.value and is_overlong(topics.EVENTS, last.value):
        skipped = cast(Event, codec.decode(topics.EVENTS, last.value)).seq - position.seq
        if skipped > 0:
            return Position(max(begin, position.offset - skipped), position.seq)
    return position


def _decodes(topic: str, data: bytes, *, strict: bool) -> bool:
    try:
        codec.decode(topic, data, strict=strict)
    except codec.Undecodable:
        return False
    return True
