"""Messages over the log, shared by all services of a process: each live record is fetched and decoded once.

What this process wrote itself is not fetched at all. It goes to the followers as soon as it is durable, provided
its offset shows that nobody else wrote in between.
"""

import asyncio
from base64 import b64encode
from collections import defaultdict
from collections.abc import Callable, Iterable
from operator import attrgetter
from types import NoneType

import structlog

from skontro_rules import light
from skontro_runtime.clock import Clock
from skontro_runtime.log import Chunk, Log, Parcel, Place, Record
from skontro_runtime.metrics import Metrics
from skontro_runtime.positions import Batch, Position
from skontro_runtime.signals import Pulse, cancel
from skontro_schemas import codec, topics
from skontro_schemas.base import Message
from skontro_schemas.inputs import FromMaker, FromParticipant
from skontro_schemas.records import DeadLetter

Subscriber = Callable[[int, Batch], None]
"""Takes the offset from which a batch is complete, and the batch."""

REST_SECONDS = 0.05
DEAD_LETTER_BYTES = 65_536
UNCHANGED_BY_JSON = frozenset({FromParticipant, FromMaker})
"""The LOM must see exactly what a replay will see. So any other input is decoded from the bytes."""

logger = structlog.get_logger()


class Bus:
    def __init__(self, log: Log, clock: Clock, metrics: Metrics, partitions: int, *, alone: bool) -> None:
        """`alone` says that the whole venue runs in this process, so that other writers are rare."""
        self.log = log
        self.ends: dict[Place, int] = {}
        """How far each followed partition has been handed to the subscribers."""
        self.failure: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._clock = clock
        self._partitions = partitions
        self._alone = alone
        self._subscribers: dict[Place, list[Subscriber]] = defaultdict(list)
        self._written: dict[Place, int] = {}
        self._overtaken = Pulse()
        self._pump: asyncio.Task[None] | None = None
        self._retired: set[asyncio.Task[None]] = set()
        self._appended = metrics.counter("log_records_total", "Records that this process made durable", ["topic"])
        self._dead = metrics.counter("dead_letters_total", "Records that could not be decoded")
        log.listeners.append(self._echo)

    def send(self, messages: Iterable[Message]) -> None:
        append = self.log.append
        for message in messages:
            value = light.encode(message)
            for topic, partition, key in topics.route(message, self._partitions):
                append(topic, partition, key, value, message)

    def subscribe(self, ends: dict[Place, int], subscriber: Subscriber) -> None:
        """Have the batches of these partitions delivered, from their present ends at the latest."""
        for place in ends:
            self._subscribers[place].append(subscriber)
        if new := {place: end for place, end in ends.items() if place not in self.ends}:
            self.ends.update(new)
            self._restart_pump()

    def unsubscribe(self, subscriber: Subscriber) -> None:
        for place, subscribers in list(self._subscribers.items()):
            if subscriber in subscribers:
                subscribers.remove(subscriber)
            if not subscribers:
                del self._subscribers[place], self.ends[place]

    def decode(self, chunk: Chunk, service: str) -> Batch:
        messages, offsets = [], []
        for record in chunk.records:
            try:
                messages.append(light.decode(chunk.topic, record.value or b""))
                offsets.append(record.offset)
            except codec.Undecodable as error:
                self._bury(chunk, record, service, str(error))
        return _batch(chunk.topic, chunk.partition, messages, offsets, chunk.end)

    async def close(self) -> None:
        self.log.listeners.remove(self._echo)
        await cancel([*self._retired, *filter(None, [self._pump])])

    def _bury(self, chunk: Chunk, record: Record, service: str, error: str) -> None:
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

    def _echo(self, parcel: Parcel) -> None:
        self._appended.labels(parcel.topic.partition(".")[0]).inc(len(parcel.entries))
        place = parcel.topic, parcel.partition
        if parcel.offset is None or place not in self.ends:
            return
        start, end = parcel.offset, parcel.offset + len(parcel.entries)
        self._written[place] = end
        if start == self.ends[place]:
            self.ends[place] = end
            self._deliver(start, self._unpack(parcel, start, end))
        elif start > self.ends[place]:
            self._overtaken.fire()

    def _unpack(self, parcel: Parcel, start: int, end: int) -> Batch:
        kinds = {original.__class__ for original in parcel.originals}
        if kinds <= UNCHANGED_BY_JSON if parcel.topic == topics.INPUT else NoneType not in kinds:
            return _batch(parcel.topic, parcel.partition, parcel.originals, list(range(start, end)), end)
        records = [Record(offset, *entry) for offset, entry in enumerate(parcel.entries, start)]
        return self.decode(Chunk(parcel.topic, parcel.partition, records, start, end), "runtime")

    def _deliver(self, start: int, batch: Batch) -> None:
        for subscriber in self._subscribers.get((batch.topic, batch.partition), ()):
            subscriber(start, batch)

    def _restart_pump(self) -> None:
        if self._pump:  # its poll does not cover the new partitions
            self._pump.cancel()
            self._retired.add(self._pump)
            self._pump.add_done_callback(self._retired.discard)
        self._pump = asyncio.create_task(self._fetch(), name="bus")

    async def _fetch(self) -> None:
        reader = self.log.reader(self.ends)
        try:
            while True:
                chunks = await reader.read()
                for chunk in chunks:
                    self._deliver(chunk.start, self.decode(chunk, "runtime"))
                if self._alone and not self._behind(chunks):
                    await self._overtaken.wait(REST_SECONDS)
        except Exception as error:
            if not self.failure.done():
                self.failure.set_exception(error)
        finally:
            await reader.close()

    def _behind(self, chunks: list[Chunk]) -> bool:
        """Whether someone else is writing, so that the next fetch must not wait."""
        foreign = any(chunk.end > self._written.get((chunk.topic, chunk.partition), 0) for chunk in chunks)
        overtaken = any(self._written.get(place, 0) > end for place, end in self.ends.items())
        return overtaken or (foreign and not self.log.backlog)


def _batch(topic: str, partition: int, messages: list[Message], offsets: list[int], end: int) -> Batch:
    """The events' numbers are looked at once here, for all followers."""
    numbers = list(map(attrgetter("seq"), messages)) if topic == topics.EVENTS else []
    gapless = numbers and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    return Batch(topic, partition, messages, offsets, Position(end), numbers[0] if gapless else None)
