"""The log on Apache Kafka."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Self, TypeVar

import aiokafka
from aiokafka import errors
from aiokafka.admin import AIOKafkaAdminClient, NewTopic, RecordsToDelete

from skontro_base.errors import UserError
from skontro_log.base import RETRY_SECONDS, Assignment, Log, Reader
from skontro_log.kafka_errors import check, no_such_partition, translated
from skontro_log.kafka_group import KafkaAssignment
from skontro_log.kafka_reader import KafkaReader, new_consumer, stop
from skontro_log.kafka_settings import REQUEST_TIMEOUT_MS, KafkaSettings
from skontro_log.kafka_writer import KafkaWriter
from skontro_log.records import ProducerBatch, TopicPartition, TopicSpec, Unavailable

T = TypeVar("T")

MOST_REPLICAS = 3
KEPT = {"cleanup.policy": "delete", "retention.ms": "-1", "retention.bytes": "-1", "compression.type": "uncompressed"}
"""The broker unpacks what a participant's producer has compressed, so its size limit holds for the unpacked batch."""
COMPACTED = {"cleanup.policy": "compact", "segment.bytes": str(64 * 2**20)}


class KafkaLog(Log):
    def __init__(self, settings: KafkaSettings) -> None:
        super().__init__()
        self._settings = settings
        self._admin = AIOKafkaAdminClient(**settings.client_options(), request_timeout_ms=REQUEST_TIMEOUT_MS)
        self._offsets = new_consumer(settings)  # it reads nothing: the admin client cannot ask for offsets
        self._producer = KafkaWriter(settings)
        self._partition_counts: dict[str, int] = {}
        self._assignments: list[Assignment] = []

    @classmethod
    async def connect(cls, settings: KafkaSettings) -> Self:
        """Raises `UserError` if no broker has answered within `connect_seconds`."""
        log = cls(settings)
        try:
            async with asyncio.timeout(settings.connect_seconds):
                await _retried("a connection", log._admin.start)
                await _retried("a connection", log._offsets.start)
        except BaseException as error:
            await log.close()
            if not isinstance(error, TimeoutError):
                raise
            secured = settings.username or settings.tls
            raise UserError(
                f"Cannot reach Kafka at {','.join(settings.brokers)}. Check that the broker runs and listens there"
                + (", and that it takes this user name, password and TLS setting." if secured else ".")
            ) from None
        return log

    async def write(self, batches: list[ProducerBatch]) -> None:
        await self._producer.write(batches)

    def reader(self, positions: dict[TopicPartition, int]) -> Reader:
        return KafkaReader(self, self._settings, positions)

    async def partitions(self, topic: str) -> int | None:
        name = self._settings.prefix + topic
        if name not in self._partition_counts:
            # Asking for all topics, never for one by name, cannot create a topic by accident.
            found = await _retried("the list of topics", self._admin.describe_topics)
            self._partition_counts |= {each["topic"]: len(each["partitions"]) for each in found if each["partitions"]}
            if name in self._partition_counts:
                self._offsets.assign([])  # it learns all leaders now, and not each after a pause for a retry
        return self._partition_counts.get(name)

    async def add_topics(self, specs: list[TopicSpec]) -> None:
        await _retried("to create topics", lambda: self._create_topics(specs))
        for spec in specs:
            while await self.partitions(spec.name) is None:
                await asyncio.sleep(RETRY_SECONDS / 2)
        for spec in specs:
            for partition in range(await self.partitions(spec.name) or 0):
                await self.bounds(spec.name, partition)  # answers once the leader is ready for writes

    async def bounds(self, topic: str, partition: int) -> tuple[int, int]:
        tp = aiokafka.TopicPartition(self._settings.prefix + topic, partition)
        if partition >= (await self.partitions(topic) or 0):
            raise no_such_partition(*tp)
        begins = await _retried(f"the topic {tp.topic}", lambda: self._offsets.beginning_offsets([tp]))
        ends = await _retried(f"the topic {tp.topic}", lambda: self._offsets.end_offsets([tp]))
        return begins[tp], ends[tp]

    async def drop(self, topic: str, partition: int, before: int) -> None:
        _, end = await self.bounds(topic, partition)
        tp = aiokafka.TopicPartition(self._settings.prefix + topic, partition)
        records = {tp: RecordsToDelete(min(before, end))}
        await _retried(f"to delete records of {tp.topic}", lambda: self._admin.delete_records(records))

    async def share(self, name: str, topic: str, count: int | None = None) -> Assignment:
        assignment = KafkaAssignment(self._settings, name, topic, count or await self.partitions(topic) or 0)
        await assignment.join()
        self._assignments.append(assignment)
        return assignment

    async def close(self) -> None:
        await super().close()
        await asyncio.gather(*(assignment.release() for assignment in self._assignments))
        # Shielded, because aiokafka would swallow a cancellation, and so a Ctrl-C.
        closing = self._producer.close(), self._admin.close(), stop(self._offsets)
        await asyncio.shield(asyncio.gather(*closing, return_exceptions=True))

    async def _create_topics(self, specs: list[TopicSpec]) -> None:
        brokers = (await self._admin.describe_cluster())["brokers"]
        replicas = self._settings.replication or min(len(brokers), MOST_REPLICAS)
        safe = {"min.insync.replicas": str(replicas // 2 + 1), "unclean.leader.election.enable": "false"}
        topics = [
            NewTopic(self._settings.prefix + name, count, replicas, None, (COMPACTED if compacted else KEPT) | safe)
            for name, count, compacted in specs
        ]
        for name, code, *_ in (await self._admin.create_topics(topics, REQUEST_TIMEOUT_MS // 2)).topic_errors:
            if code == errors.InvalidReplicationFactorError.errno:
                raise UserError(f"Kafka has too few brokers to create {name}. Start more, or lower kafka_replication.")
            if code != errors.TopicAlreadyExistsError.errno:
                check(code, f"to create the topic {name}")


async def _retried(subject: str, ask: Callable[[], Awaitable[T]]) -> T:
    """Ask until the outage is over."""
    while True:
        try:
            with translated(subject):
                return await ask()
        except Unavailable:
            await asyncio.sleep(RETRY_SECONDS)
