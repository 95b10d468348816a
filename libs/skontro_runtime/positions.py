"""How far a service has read, and the batches that take it further."""

import hashlib
import json
from bisect import bisect_left
from dataclasses import dataclass
from typing import NamedTuple

from skontro_log import Chunk, Record, TopicPartition
from skontro_records.base import Message


class Position(NamedTuple):
    offset: int = 0
    """Of the next record to read."""
    seq: int = 0
    """Of the last event that was handled. If it is 0 in the middle of a topic, any number is accepted next."""
    fingerprint: int = 0
    """Of the record just before `offset`, or 0 if it is not known."""


Positions = dict[TopicPartition, Position]


def fingerprint(record: Record) -> int:
    """Seven bytes, so that it fits an integer column of SQLite and of Postgres."""
    return int.from_bytes(hashlib.blake2b(record.value or b"", digest_size=7).digest())


def position_after(chunk: Chunk) -> Position:
    known = chunk.records and chunk.records[-1].offset == chunk.end - 1
    return Position(chunk.end, 0, fingerprint(chunk.records[-1]) if known else 0)


def dump_positions(positions: Positions) -> str:
    return json.dumps([[*tp, *position] for tp, position in sorted(positions.items())])


def load_positions(text: str | bytes) -> Positions:
    return {(topic, partition): Position(*position) for topic, partition, *position in json.loads(text)}


@dataclass(frozen=True, slots=True)
class Batch:
    """Consecutive messages of one partition. Other services get the same lists, so never change them."""

    topic: str
    partition: int
    messages: list[Message]
    offsets: list[int]
    position: Position
    """Where to resume after the last of them."""
    first_seq: int | None = None
    """The first event's number, if the messages are events numbered with no gap and no repeat."""

    def since(self, offset: int) -> "Batch":
        skipped = bisect_left(self.offsets, offset)
        return Batch(self.topic, self.partition, self.messages[skipped:], self.offsets[skipped:], self.position)
