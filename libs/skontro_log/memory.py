"""The log in memory, for tests, scenarios and simulations."""

from bisect import bisect_left
from dataclasses import dataclass, field

from skontro_base.signals import Pulse
from skontro_log.local import LocalAssignment, LocalLog, no_such_partition
from skontro_log.records import ProducerBatch, Record, TopicPartition, TopicSpec

RECORDS_PER_READ = 1000


@dataclass
class MemoryPartition:
    records: list[Record] = field(default_factory=list)
    begin: int = 0
    end: int = 0

    def index(self, offset: int) -> int:
        return bisect_left(self.records, offset, key=lambda record: record.offset)


@dataclass
class MemoryStorage:
    """Plays the broker: it outlives the logs that are opened on it, and several can be open at once."""

    topics: dict[str, TopicSpec] = field(default_factory=dict)
    partitions: dict[TopicPartition, MemoryPartition] = field(default_factory=dict)
    groups: dict[str, list[LocalAssignment]] = field(default_factory=dict)
    written: Pulse = field(default_factory=Pulse)

    def partition(self, tp: TopicPartition) -> MemoryPartition:
        if tp not in self.partitions:
            raise no_such_partition(tp)
        return self.partitions[tp]

    def put(self, batch: ProducerBatch) -> None:
        stored = self.partition((batch.topic, batch.partition))
        if self.topics[batch.topic].compacted and (deleted := {k for k, value in batch.entries if value is None}):
            stored.records = [record for record in stored.records if record.key not in deleted]
        stored.records += [Record(offset, *entry) for offset, entry in enumerate(batch.entries, stored.end)]
        batch.landed, batch.offset = True, stored.end
        stored.end += len(batch.entries)
        self.written.fire()


class MemoryLog(LocalLog):
    def __init__(self, storage: MemoryStorage | None = None) -> None:
        self.storage = storage or MemoryStorage()
        super().__init__(self.storage.written, self.storage.groups)

    async def write(self, batches: list[ProducerBatch]) -> None:
        for batch in batches:
            self.storage.put(batch)

    async def add_topics(self, specs: list[TopicSpec]) -> None:
        for spec in specs:
            if spec.name not in self.storage.topics:
                self.storage.topics[spec.name] = spec
                self.storage.partitions |= {
                    (spec.name, partition): MemoryPartition() for partition in range(spec.partitions)
                }

    async def partitions(self, topic: str) -> int | None:
        spec = self.storage.topics.get(topic)
        return spec.partitions if spec else None

    def span(self, tp: TopicPartition) -> tuple[int, int]:
        stored = self.storage.partition(tp)
        return stored.begin, stored.end

    def records(self, tp: TopicPartition, start: int, end: int) -> list[Record]:
        stored = self.storage.partition(tp)
        first = stored.index(start)
        return stored.records[first : min(first + RECORDS_PER_READ, stored.index(end))]

    async def drop(self, topic: str, partition: int, before: int) -> None:
        stored = self.storage.partition((topic, partition))
        stored.begin = max(stored.begin, min(before, stored.end))
        del stored.records[: stored.index(stored.begin)]
