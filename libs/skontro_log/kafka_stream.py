"""FastStream subscribers, for what needs no replay: a consumer group's reader, and `skontro tail`."""

import asyncio
from collections.abc import AsyncIterator, Iterable
from itertools import groupby
from typing import Any

from aiokafka import ConsumerRebalanceListener, errors
from faststream import AckPolicy, StreamMessage
from faststream.kafka import KafkaBroker, TopicPartition
from faststream.security import BaseSecurity, SASLOAuthBearer, SASLPlaintext, SASLScram256, SASLScram512

from skontro_base.errors import UserError
from skontro_log.kafka_group import JOIN_SECONDS, LEAVE_SECONDS, NEVER_MS
from skontro_log.kafka_settings import KafkaSettings
from skontro_log.records import Chunk, Record

MECHANISMS = {"PLAIN": SASLPlaintext, "SCRAM-SHA-256": SASLScram256, "SCRAM-SHA-512": SASLScram512}
BATCH_TIMEOUT_MS = 50 * 365 * 86_400_000
"""A poll returns with its first record. FastStream sleeps this long after an empty one, so no poll may time out."""
RETRY_SECONDS = 0.2


class GroupReader(ConsumerRebalanceListener):  # type: ignore[misc]
    """Reads the partitions that a consumer group assigns to this process. It commits no offset."""

    def __init__(self, settings: KafkaSettings, group: str, topic: str) -> None:
        self.offsets: dict[int, int] = {}
        """For each partition held, the offset after the last record that `read` has returned."""
        self._topic = topic
        self._group = f"{settings.prefix}skontro.{group}"
        self._start: dict[int, int] = {}
        self._chunks: asyncio.Queue[Chunk] = asyncio.Queue(1)
        self._joined = asyncio.Event()
        session_ms = int(settings.session_seconds * 1000)
        self._broker = _broker(settings)
        self._subscriber = self._broker.subscriber(
            settings.prefix + topic,
            group_id=self._group,
            batch=True,
            batch_timeout_ms=BATCH_TIMEOUT_MS,
            ack_policy=AckPolicy.MANUAL,
            isolation_level="read_committed",
            session_timeout_ms=session_ms,
            heartbeat_interval_ms=min(500, session_ms // 4),
            max_poll_interval_ms=NEVER_MS,
            listener=self,
            parser=_as_message,
            decoder=_as_records,
            no_reply=True,
        )
        self._subscriber(self._hand_over)

    @property
    def lag(self) -> int:
        consumer = self._subscriber.consumer
        held = consumer.assignment() if consumer else ()
        ends = {each.partition: consumer.highwater(each) or 0 for each in held if consumer}
        return sum(max(0, ends.get(number, 0) - offset) for number, offset in self.offsets.items())

    async def start(self, offsets: dict[int, int]) -> None:
        """Joins the group. A partition that has no offset here is read from its end, whenever it is assigned to us."""
        self._start = offsets
        try:
            async with asyncio.timeout(JOIN_SECONDS):
                await self._broker.start()
                await self._joined.wait()
        except (errors.KafkaError, TimeoutError) as error:
            raise UserError(f"Cannot join the Kafka group {self._group}: {error!r}. Check the broker's ACLs.") from None

    async def read(self) -> Chunk:
        """The next records of one partition. A rebalance can fetch records again; those are left out."""
        while True:
            chunk = await self._chunks.get()
            if (start := self.offsets.get(chunk.partition, chunk.end)) < chunk.end:
                self.offsets[chunk.partition] = chunk.end
                if chunk.partition in self._start:
                    self._start[chunk.partition] = chunk.end
                return chunk._replace(records=[it for it in chunk.records if it.offset >= start], start=start)

    async def close(self) -> None:
        leaving = asyncio.create_task(self._broker.stop())
        await asyncio.wait([leaving], timeout=LEAVE_SECONDS)  # with the broker down, the membership lapses by itself
        leaving.cancel()

    def on_partitions_revoked(self, revoked: Any) -> None:
        """The offsets stay, since most rebalances give the same partitions back."""

    async def on_partitions_assigned(self, assigned: Any) -> None:
        consumer = self._subscriber.consumer
        assert consumer
        known = self._start | self.offsets
        self.offsets = {}
        # aiokafka fetches from the end while this waits, so the known partitions are set before the first wait.
        self._seek({each: known[each.partition] for each in assigned if each.partition in known})
        while new := [each for each in assigned if each.partition not in self.offsets]:
            try:
                self._seek(await consumer.end_offsets(new))
            except errors.KafkaError:  # aiokafka would only log it, and `read` would drop these partitions' records
                await asyncio.sleep(RETRY_SECONDS)
        self._joined.set()

    def _seek(self, offsets: dict[Any, int]) -> None:
        assert self._subscriber.consumer
        for tp, offset in offsets.items():
            self._subscriber.consumer.seek(tp, offset)
            self.offsets[tp.partition] = offset

    async def _hand_over(self, fetched: Iterable[Any]) -> None:
        """The work is left to the caller of `read`, because FastStream swallows a handler's exception."""
        for partition, some in groupby(fetched, lambda record: record.partition):
            records = [Record(record.offset, record.key, record.value) for record in some]
            await self._chunks.put(Chunk(self._topic, partition, records, records[0].offset, records[-1].offset + 1))


async def _as_message(fetched: Any) -> StreamMessage[Any]:
    """FastStream's own parser decodes each header as text, and would lose the whole batch over one that is none."""
    return StreamMessage(fetched, fetched)


async def _as_records(message: StreamMessage[Any]) -> Any:
    return message.body


async def subscribe(settings: KafkaSettings, topic: str, offsets: dict[int, int]) -> AsyncIterator[bytes]:
    """The values from these offsets on, by partition. It joins no group, so it leaves no trace on the broker."""
    broker = _broker(settings)
    subscriber = broker.subscriber(partitions=[TopicPartition(settings.prefix + topic, n) for n in offsets])
    try:
        await broker.start()
        assert subscriber.consumer
        for tp in subscriber.consumer.assignment():
            subscriber.consumer.seek(tp, offsets[tp.partition])
        async for message in subscriber:
            yield message.body
    finally:
        await broker.stop()


def _broker(settings: KafkaSettings) -> KafkaBroker:
    return KafkaBroker(
        list(settings.brokers),
        security=_security(settings),
        sasl_oauth_token_provider=settings.tokens,
        client_id="skontro",
        consumer_only=True,
        apply_types=False,
        graceful_timeout=0,
        logger=None,
    )


def _security(settings: KafkaSettings) -> BaseSecurity:
    context = settings.tls_context()
    if settings.tokens:
        return SASLOAuthBearer(context, settings.tls)
    if not settings.username:
        return BaseSecurity(context, settings.tls)
    mechanism = MECHANISMS[settings.mechanism]
    return mechanism(settings.username, settings.password or "", context, settings.tls)
