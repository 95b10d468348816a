"""What goes into the log, what comes out, and what can go wrong."""

from dataclasses import dataclass, field
from typing import NamedTuple

from skontro_base.errors import UserError

TopicPartition = tuple[str, int]
"""A topic and one of its partitions."""

Entry = tuple[bytes | None, bytes | None]
"""A key and a value. On a compacted topic, no value deletes the key."""


class TopicSpec(NamedTuple):
    name: str
    partitions: int = 1
    compacted: bool = False


class Record(NamedTuple):
    offset: int
    key: bytes | None
    value: bytes | None


class Chunk(NamedTuple):
    """All records of one partition from offset `start` up to `end`. Compaction may have left holes."""

    topic: str
    partition: int
    records: list[Record]
    start: int
    end: int


@dataclass(slots=True, eq=False)
class ProducerBatch:
    """Entries for one partition that land together or not at all."""

    topic: str
    partition: int
    entries: list[Entry] = field(default_factory=list)
    size: int = 0
    landed: bool = False
    offset: int | None = None
    """Where the first entry landed. Kafka does not always say so for a repeated write."""


class Unavailable(Exception):
    """The log cannot be reached or written just now. Trying again may work."""


class RecordsDropped(UserError):
    """A reader asked for records that the log does not hold."""

    def __init__(self, tp: TopicPartition, offset: int, begin: int, end: int) -> None:
        topic, partition = tp
        cause = "They were dropped before it had read them" if offset < begin else "The log has lost its newest records"
        super().__init__(
            f"A service needs {topic} (partition {partition}) from offset {offset}, but the log holds only "
            f"{begin} to {end}. {cause}, or this is another venue's log. "
            "Restore the log and the services' data from the same backup."
        )


class RecordUnreadable(UserError):
    """The next record of a reader is damaged, or in a form that cannot be decoded. All before it have been read."""

    def __init__(self, positions: dict[TopicPartition, int], cause: Exception) -> None:
        places = " or ".join(f"{topic} (partition {n}) at offset {offset}" for (topic, n), offset in positions.items())
        super().__init__(f"Cannot read {places}: {type(cause).__name__}: {cause}. Check its writer and Kafka's disk.")
