"""Messages over the log, shared by all services of a process: each live record is fetched and decoded once.

What this process wrote itself is not fetched at all. It goes to the consumers as soon as it is durable, provided
its offset shows that nobody else wrote in between.
"""

import asyncio
from base64 import b64encode
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from operator import attrgetter
from types import NoneType

import structlog

from skontro_log import Chunk, Log, ProducerBatch, Record, TopicPartition
from skontro_records import codec
from skontro_records.base import Message
from skontro_records.structs.inputs import FromMaker, FromParticipant
from skontro_records.structs.records import DeadLetter
from skontro_records.topics import partitions_of
from skontro_runtime.clock import Clock
from skontro_runtime.fetcher import Fetcher, LazyFetcher, PacedFetcher
from skontro_runtime.metrics import Metrics
from skontro_runtime.positions import Batch, Position
from skontro_runtime.unreadable import unreadable
from skontro_schemas import topics

Subscriber = Callable[[int, Batch], None]
"""Takes the offset from which a batch is complete, and the batch."""

DEAD_LETTER_BYTES = 65_536
UNCHANGED_BY_JSON = frozenset({FromParticipant, FromMaker})
"""The LOM must see exactly what a replay will see. So any other input is decoded from the bytes."""

logger = structlog.get_logger()


class Bus:
    def __init__(
        self, log: Log, clock: Clock, metrics: Metrics, partitions: int, *, alone: bool, foreign: Collection[str] = ()
    ) -> None:
        """`alone` says that other writers are rare, except on the `foreign` topics, where nobody waits for them."""
        self.log = log
        self.ends: dict[TopicPartition, int] = {}
        """How far each followed partition has been handed to the subscribers."""
        self.failure: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._clock = clock
        self._partitions = partitions
        self._subscribers: dict[TopicPartition, list[Subscriber]] = defaultdict(list)
        usual, paced = (
            kind(log, self._fetched, self.failure) for kind in (LazyFetcher if alone else Fetcher, PacedFetcher)
        )
        self._pumps: defaultdict[str, Fetcher] = defaultdict(lambda: usual, dict.fromkeys(foreign, paced))
        self._appended = metrics.counter("log_records_total", "Records that this process made durable", ["topic"])
        self._dead = metrics.counter("dead_letters_total", "Records that could not be decoded")
        log.listeners.append(self._echo)

    def send(self, messages: Iterable[Message]) -> None:
        for message in messages:
            key, value = None if (name := message.key) is None else name.encode(), codec.encode(message)
            for partition in partitions_of(message, self._partitions):
                self.log.append(message.topic, partition, key, value, message)

    def send_to(self, place: TopicPartition, messages: Sequence[Message]) -> None:
        if messages:
            keys = [None if (name := message.key) is None else name.encode() for message in messages]
            self.log.extend(place, keys, codec.encode_lines(messages), messages)

    def subscribe(self, ends: dict[TopicPartition, int], subscriber: Subscriber) -> None:
        """Have the batches of these partitions delivered, from their present ends at the latest."""
        for place in ends:
            self._subscribers[place].append(subscriber)
        new = {place: end for place, end in ends.items() if place not in self.ends}
        self.ends.update(new)
        for pump in dict.fromkeys(self._pumps[topic] for topic, _ in new):
            pump.add({place: end for place, end in new.items() if self._pumps[place[0]] is pump})

    def known_end(self, place: TopicPartition) -> int:
        """As far as the log is known to reach, fetched or not."""
        return max(self.ends.get(place, 0), self._pumps[place[0]].ends.get(place, 0))

    def unsubscribe(self, subscriber: Subscriber) -> None:
        for place, subscribers in list(self._subscribers.items()):
            if subscriber in subscribers:
                subscribers.remove(subscriber)
            if not subscribers:
                del self._subscribers[place], self.ends[place], self._pumps[place[0]].positions[place]

    def decode(self, chunk: Chunk, service: str) -> Batch:
        messages, offsets = [], []
        for record in chunk.records:
            try:
                messages.append(codec.decode(chunk.topic, record.value or b""))
                offsets.append(record.offset)
            except codec.Undecodable as error:
                self._dead_letter(chunk, record, service, str(error))
                if chunk.topic == topics.INPUT:  # its sender waits for an answer
                    messages.append(unreadable(chunk.partition, record.offset, record.value or b"", self._clock.now()))
                    offsets.append(record.offset)
        return _batch(chunk.topic, chunk.partition, messages, offsets, chunk.end)

    async def close(self) -> None:
        self.log.listeners.remove(self._echo)
        for pump in set(self._pumps.values()):
            await pump.close()

    def _dead_letter(self, chunk: Chunk, record: Record, service: str, error: str) -> None:
        logger.error("undecodable record", topic=chunk.topic, partition=chunk.partition, offset=record.offset)
        self._dead.inc()
        if chunk.topic != topics.DEAD_LETTERS:
            letter = DeadLetter(
                at=self._clock.now(),
                service=service,
                source=chunk.topic,
                partition=chunk.partition,
                offset=record.offset,
                error=error,
                value=b64encode((record.value or b"")[:DEAD_LETTER_BYTES]).decode(),
            )
            self.send([letter])

    def _echo(self, parcel: ProducerBatch) -> None:
        self._appended.labels(parcel.topic.partition(".")[0]).inc(len(parcel.entries))
        place = parcel.topic, parcel.partition
        if parcel.offset is None or place not in self.ends:
            return
        start, end = parcel.offset, parcel.offset + len(parcel.entries)
        if self._pumps[parcel.topic].written(place, start, end):
            self._deliver(start, self._unpack(parcel, start, end))

    def _unpack(self, parcel: ProducerBatch, start: int, end: int) -> Batch:
        kinds = {original.__class__ for original in parcel.originals}
        if kinds <= UNCHANGED_BY_JSON if parcel.topic == topics.INPUT else NoneType not in kinds:
            return _batch(parcel.topic, parcel.partition, parcel.originals, list(range(start, end)), end)
        records = [Record(offset, *entry) for offset, entry in enumerate(parcel.entries, start)]
        return self.decode(Chunk(parcel.topic, parcel.partition, records, start, end), "runtime")

    def _fetched(self, chunk: Chunk) -> None:
        self._deliver(chunk.start, self.decode(chunk, "runtime"))

    def _deliver(self, start: int, batch: Batch) -> None:
        if subscribers := self._subscribers.get(place := (batch.topic, batch.partition)):
            self.ends[place] = batch.position.offset
            for subscriber in subscribers:
                subscriber(start, batch)


def _batch(topic: str, partition: int, messages: list[Message], offsets: list[int], end: int) -> Batch:
    """The events' numbers are looked at once here, for all consumers."""
    numbers = list(map(attrgetter("seq"), messages)) if topic == topics.EVENTS else []
    gapless = numbers and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    return Batch(topic, partition, messages, offsets, Position(end), numbers[0] if gapless else None)
