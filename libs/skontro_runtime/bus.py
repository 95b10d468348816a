"""Messages over the log, shared by all services of a process.

A service gets only what decodes from a record's bytes, also when its own process wrote the record. Each new record is
fetched and decoded once, however many services read it.
"""

from base64 import b64encode
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from operator import attrgetter

import structlog

from skontro_log import Chunk, Log, ProducerBatch, Record, TopicPartition
from skontro_records import codec
from skontro_records.base import Message
from skontro_records.structs.records import DeadLetter
from skontro_records.topics import partitions_of
from skontro_runtime.clock import Clock
from skontro_runtime.fetcher import Fetcher
from skontro_runtime.metrics import Metrics
from skontro_runtime.positions import Batch, Position, position_after
from skontro_runtime.unreadable import unreadable
from skontro_schemas import topics

Subscriber = Callable[[int, Batch], None]
"""Takes the offset from which a batch is complete, and the batch."""

DEAD_LETTER_BYTES = 65_536

logger = structlog.get_logger()


class Bus:
    def __init__(self, log: Log, clock: Clock, metrics: Metrics, partitions: int) -> None:
        self.log = log
        self.ends: dict[TopicPartition, int] = {}
        """How far each followed partition has been handed to the subscribers."""
        self._clock = clock
        self._partitions = partitions
        self._subscribers: dict[TopicPartition, list[Subscriber]] = defaultdict(list)
        self._fetcher = Fetcher(log, self._deliver)
        self.failure = self._fetcher.failure
        self._appended = metrics.counter("log_records_total", "Records that this process made durable", ["topic"])
        self._dead = metrics.counter("dead_letters_total", "Records that could not be decoded")
        log.listeners.append(self._count)

    def send(self, messages: Iterable[Message]) -> None:
        """Append each message to its topic. It returns at once; `Log.durable` tells when they have landed."""
        for message in messages:
            key, value = None if (name := message.key) is None else name.encode(), codec.encode(message)
            for partition in partitions_of(message, self._partitions):
                self.log.append(message.topic, partition, key, value)

    def send_to(self, tp: TopicPartition, messages: Sequence[Message]) -> None:
        """As `send`, for messages that all go to this partition."""
        if messages:
            keys = [None if (name := message.key) is None else name.encode() for message in messages]
            self.log.extend(tp, keys, codec.encode_lines(messages))

    def subscribe(self, ends: dict[TopicPartition, int], subscriber: Subscriber) -> None:
        """Have the batches of these partitions delivered, from their present ends at the latest."""
        for tp in ends:
            self._subscribers[tp].append(subscriber)
        if new := {tp: end for tp, end in ends.items() if tp not in self.ends}:
            self.ends.update(new)
            self._fetcher.add(new)

    def rest_between_fetches(self, seconds: float) -> None:
        self._fetcher.rest_seconds = seconds

    def known_end(self, tp: TopicPartition) -> int:
        """As far as the log is known to reach, fetched or not."""
        return max(self.ends.get(tp, 0), self._fetcher.end(tp))

    def unsubscribe(self, subscriber: Subscriber) -> None:
        for tp, subscribers in list(self._subscribers.items()):
            if subscriber in subscribers:
                subscribers.remove(subscriber)
            if not subscribers:
                del self._subscribers[tp], self.ends[tp]
                self._fetcher.remove(tp)

    def decode(self, chunk: Chunk, service: str) -> Batch:
        """An undecodable record becomes a dead letter. On `input`, an `Unreadable` also takes its place."""
        try:
            messages = codec.decode_all(chunk.topic, [record.value or b"" for record in chunk.records])
            offsets = [record.offset for record in chunk.records]
        except codec.Undecodable:
            messages, offsets = self._decode_singly(chunk, service)
        return _batch(chunk.topic, chunk.partition, messages, offsets, position_after(chunk))

    async def close(self) -> None:
        self.log.listeners.remove(self._count)
        await self._fetcher.close()

    def _decode_singly(self, chunk: Chunk, service: str) -> tuple[list[Message], list[int]]:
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
        return messages, offsets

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

    def _count(self, batch: ProducerBatch) -> None:
        self._appended.labels(batch.topic.partition(".")[0]).inc(len(batch.entries))

    def _deliver(self, chunk: Chunk) -> None:
        if subscribers := self._subscribers.get(tp := (chunk.topic, chunk.partition)):
            batch = self.decode(chunk, "runtime")
            self.ends[tp] = chunk.end
            for subscriber in subscribers:
                subscriber(chunk.start, batch)


def _batch(topic: str, partition: int, messages: list[Message], offsets: list[int], end: Position) -> Batch:
    """Checks once, for all consumers, whether the events are numbered without a gap."""
    numbers = list(map(attrgetter("seq"), messages)) if topic == topics.EVENTS else []
    gapless = numbers and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    return Batch(topic, partition, messages, offsets, end, numbers[0] if gapless else None)
