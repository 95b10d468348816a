"""The log in memory, for tests, scenarios and simulations."""

from bisect import bisect_left
from dataclasses import dataclass, field

from skontro_base.signals import Pulse
from skontro_log.local import LocalAssignment, LocalLog, no_such_place
from skontro_log.records import ProducerBatch, Record, TopicPartition, TopicSpec

RECORDS_PER_READ = 1000


@dataclass
class Shelf:
    """One partition."""

    records: list[Record] = field(default_factory=list)
    begin: int = 0
    end: int = 0

    def index(self, offset: int) -> int:
        return bisect_left(self.records, offset, key=lambda record: record.offset)


@dataclass
class MemoryStorage:
    """Plays the broker: it outlives the logs that are opened on it, and several can be open at once."""

    topics: dict[str, TopicSpec] = field(default_factory=dict)
    shelves: dict[TopicPartition, Shelf] = field(default_factory=dict)
    groups: dict[str, list[LocalAssignment]] = field(default_factory=dict)
    written: Pulse = field(default_factory=Pulse)

    def shelf(self, place: TopicPartition) -> Shelf:
        if place not in self.shelves:
            raise no_such_place(place)
        return self.shelves[place]

    def put(self, parcel: ProducerBatch) -> None:
        shelf = self.shelf((parcel.topic, parcel.partition))
        if self.topics[parcel.topic].compacted and (deleted := {k for k, value in parcel.entries if value is None}):
            shelf.records = [record for record in shelf.records if record.key not in deleted]
        shelf.records += [Record(offset, *entry) for offset, entry in enumerate(parcel.entries, shelf.end)]
        parcel.landed, parcel.offset = True, shelf.end
        shelf.end += len(parcel.entries)
        self.written.fire()


class MemoryLog(LocalLog):
    def __init__(self, storage: MemoryStorage | None = None) -> None:
        self.storage = storage or MemoryStorage()
        super().__init__(self.storage.written, self.storage.groups)

    async def write(self, parcels: list[ProducerBatch]) -> None:
        for parcel in parcels:
            self.storage.put(parcel)

    async def add_topics(self, specs: list[TopicSpec]) -> None:
        for spec in specs:
            if spec.name not in self.storage.topics:
                self.storage.topics[spec.name] = spec
                self.storage.shelves |= {(spec.name, partition): Shelf() for partition in range(spec.partitions)}

    async def partitions(self, topic: str) -> int | None:
        spec = self.storage.topics.get(topic)
        return spec.partitions if spec else None

    def span(self, place: TopicPartition) -> tuple[int, int]:
        shelf = self.storage.shelf(place)
        return shelf.begin, shelf.end

    def records(self, place: TopicPartition, start: int, end: int) -> list[Record]:
        shelf = self.storage.shelf(place)
        first = shelf.index(start)
        return shelf.records[first : min(first + RECORDS_PER_READ, shelf.index(end))]

    async def drop(self, topic: str, partition: int, before: int) -> None:
        shelf = self.storage.shelf((topic, partition))
        shelf.begin = max(shelf.begin, min(before, shelf.end))
        del shelf.records[: shelf.index(shelf.begin)]
