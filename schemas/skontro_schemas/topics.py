"""The venue's topics, and where each message goes. The log puts its prefix before these names."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from zlib import crc32

from skontro_schemas.base import Message
from skontro_schemas.control import AnyControl
from skontro_schemas.events import AnyEvent
from skontro_schemas.findings import AnyFinding
from skontro_schemas.inputs import AnyInput
from skontro_schemas.market_data import AnyMarketData
from skontro_schemas.records import ActionRecorded, AnyRefusal, DeadLetter
from skontro_schemas.reference import AnyReference

INPUT = "input"
EVENTS = "events"
CONTROL = "control"
REFUSALS = "refusals"
ACTIONS = "actions"
FINDINGS = "findings"
REFERENCE = "reference"
MARKET_DATA = "market-data"
SNAPSHOTS = "snapshots"
DEAD_LETTERS = "dead-letters"


@dataclass(frozen=True, slots=True)
class Topic:
    name: str
    purpose: str
    messages: Any
    """The type of its records, or None if they are no messages."""
    partitioned: bool = False
    """Whether it has the venue's partition count, or else one partition."""
    compacted: bool = False


TOPICS = {
    topic.name: topic
    for topic in (
        Topic(INPUT, "All that the LOM learns, keyed by ISIN", AnyInput, partitioned=True),
        Topic(EVENTS, "All that the LOM decides, numbered in each partition", AnyEvent, partitioned=True),
        Topic(CONTROL, "Participants, logins, instruments and settings", AnyControl, compacted=True),
        Topic(REFUSALS, "What the gateway refused itself, and its changes of tier", AnyRefusal),
        Topic(ACTIONS, "The record of management's actions", ActionRecorded),
        Topic(FINDINGS, "Surveillance's alerts, duty figures and declarations", AnyFinding),
        Topic(REFERENCE, "The reference market's quotes, states and trades, and exchange rates", AnyReference),
        Topic(MARKET_DATA, "Live prices, trades, depth and status, for participants", AnyMarketData),
        Topic(SNAPSHOTS, "The services' state, in chunks", None, partitioned=True),
        Topic(DEAD_LETTERS, "Records that could not be decoded", DeadLetter),
    )
}


def requests_of(participant: str) -> str:
    return f"requests.{participant}"


def reports_of(participant: str) -> str:
    return f"reports.{participant}"


@lru_cache(maxsize=1 << 16)
def partition_of(isin: str, partitions: int) -> int:
    return crc32(isin.encode()) % partitions


def route(message: Message, partitions: int) -> list[tuple[str, int, bytes | None]]:
    """The topic, partition and key of each record that `message` becomes."""
    topic, name = message.topic, message.key
    key = None if name is None else name.encode()
    if topic != EVENTS and topic != INPUT:
        return [(topic, 0, key)]
    if (partition := message.partition) is not None:  # type: ignore[attr-defined]
        return [(topic, partition, key)]
    if name is not None:
        return [(INPUT, partition_of(name, partitions), key)]
    return [(INPUT, partition, None) for partition in range(partitions)]
