"""Reading from Kafka at explicit offsets, with aiokafka's consumer and no consumer group."""

import asyncio

import aiokafka
from aiokafka import AIOKafkaConsumer, errors

from skontro_base.signals import cancel
from skontro_log.base import RETRY_SECONDS, Log, Reader
from skontro_log.kafka_errors import no_such_partition, translated
from skontro_log.kafka_settings import REQUEST_TIMEOUT_MS, KafkaSettings
from skontro_log.records import Chunk, Record, RecordsDropped, RecordUnreadable, TopicPartition, Unavailable

PARTITION_BYTES = 500_000
RESPONSE_BYTES = 8_000_000
FETCH_WAIT_MS = 500
"""A broker answers a fetch after this long at the latest, with records or without."""
POLL_MS = 250
SILENT_POLLS_TO_PROBE = 3
SILENT_POLLS_TO_RECONNECT = 40
UNDECODABLE = errors.CorruptRecordException, errors.UnsupportedCodecError
"""Besides these, a codec or a header's text can raise any exception."""


def new_consumer(settings: KafkaSettings) -> AIOKafkaConsumer:
    """A consumer that passes over aborted transactions, and never moves to another offset by itself."""
    return AIOKafkaConsumer(
        **settings.client_options(),
        isolation_level="read_committed",
        auto_offset_reset="none",
        enable_auto_commit=False,
        fetch_max_wait_ms=FETCH_WAIT_MS,
        fetch_max_bytes=RESPONSE_BYTES,
        max_partition_fetch_bytes=PARTITION_BYTES,
        request_timeout_ms=REQUEST_TIMEOUT_MS,
    )


async def stop(consumer: AIOKafkaConsumer) -> None:
    # In a task of its own: aiokafka's `stop` can swallow its caller's cancellation, or raise one that nobody sent.
    await asyncio.wait([asyncio.create_task(consumer.stop())])


class KafkaReader(Reader):
    def __init__(self, log: Log, settings: KafkaSettings, positions: dict[TopicPartition, int]) -> None:
        super().__init__(positions)
        self._log = log
        self._settings = settings
        self._consumer: AIOKafkaConsumer | None = None
        self._connecting: asyncio.Task[None] | None = None
        self._assigned: dict[TopicPartition, int] = {}
        """Where the consumer stands. It differs from `positions` when the caller has changed those."""
        self._answered_at_ms = 0
        self._silent_polls = 0
        self._suspect: dict[TopicPartition, int] = {}
        """Up to these offsets, records are taken one by one, to find the one that could not be decoded."""

    async def read(self, timeout: float | None = None) -> list[Chunk]:
        try:
            async with asyncio.timeout(timeout):
                while True:
                    try:
                        if chunks := await self._poll():
                            return chunks
                        self._log.available.unblock(self)
                    except Unavailable as error:
                        self._log.available.block(self, str(error))
                        await asyncio.sleep(RETRY_SECONDS)
        except TimeoutError:
            return []
        finally:  # a reader that is laid aside would never learn that the outage is over
            self._log.available.unblock(self)

    async def close(self) -> None:
        if self._connecting:
            await cancel([self._connecting])
        await self._disconnect()

    async def _poll(self) -> list[Chunk]:
        consumer = await self._connected()
        self._suspect = {tp: end for tp, end in self._suspect.items() if self.positions.get(tp, end) < end}
        try:
            fetched = await consumer.getmany(timeout_ms=POLL_MS, max_records=1 if self._suspect else None)
        except Exception as error:
            await self._recover(consumer, error)
            return []
        chunks = []
        for tp, start in self._assigned.items():
            on_kafka = self._on_kafka(tp)
            self.ends[tp] = consumer.last_stable_offset(on_kafka) or start
            # Transaction markers and aborted records have offsets too, so the position can move with no record.
            end = self._assigned[tp] = await consumer.position(on_kafka)
            if start < end and self.positions.get(tp) == start:
                self.positions[tp] = end
                records = [Record(record.offset, record.key, record.value) for record in fetched.get(on_kafka, ())]
                chunks.append(Chunk(*tp, records, start, end))
        if not chunks:
            await self._check_silence(consumer)
        return chunks

    async def _recover(self, consumer: AIOKafkaConsumer, error: Exception) -> None:
        """Raise what a failed poll means, or prepare a second look at records that did not decode."""
        ends = {tp: consumer.highwater(self._on_kafka(tp)) or 0 for tp in self._assigned}
        await self._disconnect()  # the failed call may have moved the consumer past records that it did not return
        if isinstance(error, errors.OffsetOutOfRangeError):
            await self._check_bounds()
            raise Unavailable("a new leader is still catching up") from None
        if isinstance(error, errors.KafkaError) and not isinstance(error, UNDECODABLE):
            with translated(f"to read {', '.join(sorted({self._settings.prefix + t for t, _ in self.positions}))}"):
                raise error
        if all(end <= self._assigned[tp] for tp, end in ends.items()):
            raise error  # nothing was there to decode
        if self._suspect:
            raise RecordUnreadable(self.positions, error) from error
        self._suspect = ends

    async def _connected(self) -> AIOKafkaConsumer:
        """A consumer that stands at `positions`. A change gets a new one: a seek would wait for the open fetch."""
        while self._connecting or not self._consumer or self._assigned != self.positions:
            connecting = self._connecting = self._connecting or asyncio.create_task(self._connect())
            await asyncio.wait([connecting])  # it goes on if this read times out, so that short reads get there too
            self._connecting = None
            connecting.result()
        return self._consumer

    async def _connect(self) -> None:
        await self._disconnect()
        consumer = self._consumer = new_consumer(self._settings)
        try:
            with translated("a connection"):
                await consumer.start()
            positions = dict(self.positions)
            for topic, partition in positions:  # a broker may create a topic that a consumer asks for by name
                if partition >= (await self._log.partitions(topic) or 0):
                    raise no_such_partition(self._settings.prefix + topic, partition)
        except Exception:
            await self._disconnect()
            raise
        consumer.assign([self._on_kafka(tp) for tp in positions])
        for tp, offset in positions.items():
            consumer.seek(self._on_kafka(tp), offset)
        self._assigned, self._silent_polls = positions, 0

    async def _disconnect(self) -> None:
        if consumer := self._consumer:
            self._consumer = None
            await stop(consumer)

    async def _check_silence(self, consumer: AIOKafkaConsumer) -> None:
        """aiokafka retries a failed fetch without a word, so an outage shows only as fetches that get no answer."""
        answered_at_ms = max((consumer.last_poll_timestamp(tp) or 0 for tp in consumer.assignment()), default=0)
        self._silent_polls = self._silent_polls + 1 if answered_at_ms == self._answered_at_ms else 0
        self._answered_at_ms = answered_at_ms
        if self._silent_polls >= SILENT_POLLS_TO_PROBE:
            with translated("the list of topics"):
                await consumer.topics()
        if self._silent_polls >= SILENT_POLLS_TO_RECONNECT:  # Kafka answers, so the consumer may be stuck
            await self._disconnect()

    async def _check_bounds(self) -> None:
        for tp, offset in list(self.positions.items()):
            begin, end = await self._log.bounds(*tp)
            if not begin <= offset <= end:
                raise RecordsDropped(tp, offset, begin, end)

    def _on_kafka(self, tp: TopicPartition) -> aiokafka.TopicPartition:
        return aiokafka.TopicPartition(self._settings.prefix + tp[0], tp[1])
