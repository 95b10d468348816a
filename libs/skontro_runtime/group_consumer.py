"""A topic's new records on Kafka, for work that needs no replay. The processes of one group share the partitions."""

from skontro_log import TopicPartition
from skontro_log.kafka_settings import KafkaSettings
from skontro_log.kafka_stream import GroupReader
from skontro_runtime.bus import Bus
from skontro_runtime.positions import Batch, Position, Positions
from skontro_runtime.resuming import resume


class GroupConsumer:
    """The host asks it what it asks a `Consumer`."""

    def __init__(
        self,
        bus: Bus,
        settings: KafkaSettings,
        service: str,
        group: str,
        topic: str,
        start: Positions | None,
        containing: bytes,
    ) -> None:
        self.service = service
        self.is_open = False
        self.waiting = False
        self._bus = bus
        self._topic = topic
        self._start = start
        self._containing = containing
        self._reader = GroupReader(settings, group, topic)

    @property
    def lag(self) -> int:
        return self._reader.lag

    def has_reached(self, ends: dict[TopicPartition, int]) -> bool:
        return all(offset >= ends.get((self._topic, number), 0) for number, offset in self._reader.offsets.items())

    async def open(self) -> None:
        """Returns once the group has dealt out its partitions."""
        log, topic, offsets = self._bus.log, self._topic, {}
        if self._start is not None:
            for number in range(await log.partitions(topic) or 0):
                saved = self._start.get((topic, number), Position())
                offsets[number] = (await resume(log, self.service, (topic, number), saved)).offset
        await self._reader.start(offsets)
        self.is_open = True

    async def next(self) -> Batch:
        self.waiting = True
        try:
            chunk = await self._reader.read()
        finally:
            self.waiting = False
        wanted = [record for record in chunk.records if self._containing in (record.value or b"")]
        return self._bus.decode(chunk._replace(records=wanted), self.service)

    def wake(self) -> None:
        """It has no deadline that a step of the clock could move."""

    async def close(self) -> None:
        self.is_open = False
        await self._reader.close()
