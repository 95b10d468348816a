"""The log on Apache Kafka."""

import asyncio
import math
from collections.abc import Awaitable, Callable
from dataclasses import replace
from typing import Self, TypeVar

import aiokafka
import structlog
from aiokafka import errors
from aiokafka.admin import AIOKafkaAdminClient, NewTopic, RecordsToDelete

from skontro_base.errors import UserError
from skontro_log import kafka_configs
from skontro_log.base import RETRY_SECONDS, STALL_SECONDS, Assignment, Log, Reader
from skontro_log.kafka_client import Cluster
from skontro_log.kafka_errors import check, no_such_partition, translated
from skontro_log.kafka_group import KafkaAssignment
from skontro_log.kafka_logon import try_logon
from skontro_log.kafka_reader import KafkaReader, new_consumer, stop
from skontro_log.kafka_settings import REQUEST_TIMEOUT_MS, KafkaSettings
from skontro_log.kafka_topics import MOST_REPLICAS, UNPACKED, ExistingTopic, new_configs
from skontro_log.kafka_writer import KafkaWriter
from skontro_log.records import ProducerBatch, TopicPartition, TopicSpec, Unavailable

T = TypeVar("T")

logger = structlog.get_logger()


class KafkaLog(Log):
    def __init__(self, settings: KafkaSettings) -> None:
        super().__init__()
        self._settings = settings
        self.prefix = settings.prefix
        self._admin = AIOKafkaAdminClient(**settings.client_options(), request_timeout_ms=REQUEST_TIMEOUT_MS)
        self._offsets = new_consumer(settings)  # it reads nothing: the admin client cannot ask for offsets
        self._producer = KafkaWriter(settings)
        self._checking = asyncio.Lock()  # a gateway checks the topics of all participants, each with a connection
        self._partition_counts: dict[str, int] = {}
        self._assignments: list[Assignment] = []

    @classmethod
    async def connect(cls, settings: KafkaSettings) -> Self:
        """Raises `UserError` if no broker has answered within `connect_seconds`, or if they refuse the logon."""
        await try_logon(settings)
        log = cls(settings)
        try:
            async with asyncio.timeout(settings.connect_seconds):
                await _retried("a connection", log._admin.start)
                await _retried("a connection", log._offsets.start)
        except BaseException as error:
            await log.close()
            if not isinstance(error, TimeoutError):
                raise
            raise UserError(
                f"Cannot reach Kafka at {','.join(settings.brokers)}. Check that the broker runs and listens there."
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

    async def create(self, *specs: TopicSpec) -> None:
        """Also puts the settings of existing topics right, or raises `UserError` for those that it cannot."""
        if existing := [spec for spec in specs if await self._exists(spec)]:
            async with self._checking, Cluster(self._settings) as cluster:
                await _retried("the settings of topics", lambda: self._check_topics(cluster, existing))
        await super().create(*specs)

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
        topics = [
            NewTopic(self._settings.prefix + name, count, replicas, None, new_configs(compacted, replicas))
            for name, count, compacted in specs
        ]
        for name, code, text in (await self._admin.create_topics(topics, REQUEST_TIMEOUT_MS // 2)).topic_errors:
            if code == errors.InvalidReplicationFactorError.errno:
                advice = "With too few brokers, start more, or lower kafka_replication."
            else:
                advice = "Check the broker's ACLs and limits, or create the topics as `skontro kafka topics` prints."
            if code != errors.TopicAlreadyExistsError.errno:
                check(code, f"to create the topic {name}", text, advice)

    async def _check_topics(self, cluster: Cluster, specs: list[TopicSpec]) -> None:
        """Nothing is changed if any topic is refused, since they may all be another application's."""
        topics = await self._describe(cluster, specs)
        if refusals := [refusal for topic in topics if (refusal := topic.refusal(self._settings.replication))]:
            raise UserError("\n".join(refusals))
        usual = self._settings.replication or min(len((await self._admin.describe_cluster())["brokers"]), MOST_REPLICAS)
        for topic in topics:
            await _correct(cluster, topic)
            if topic.replicas < usual:
                logger.warning("a topic has few replicas", topic=topic.name, replicas=topic.replicas, advised=usual)

    async def _describe(self, cluster: Cluster, specs: list[TopicSpec]) -> list[ExistingTopic]:
        named = {self._settings.prefix + spec.name: spec for spec in specs if await self._exists(spec)}
        partitions = {each["topic"]: each["partitions"] for each in await self._admin.describe_topics()}
        if unknown := [name for name in named if not partitions.get(name)]:  # deleted, or news to this broker
            self._partition_counts.clear()
            raise Unavailable(f"Kafka does not list the topic {unknown[0]}")
        topics = []
        for name, configs in (await kafka_configs.describe(cluster, list(named))).items():
            spec, replicas = named[name], min(len(each["replicas"]) for each in partitions[name])
            topic = ExistingTopic(name, spec.compacted, replicas, configs)
            if topic.policy_is_wrong:
                begins, ends = zip(*[await self.bounds(spec.name, n) for n in range(spec.partitions)], strict=True)
                topic = replace(topic, written=any(ends), trimmed=any(begins))
            topics.append(topic)
        return topics


async def _correct(cluster: Cluster, topic: ExistingTopic) -> None:
    if corrections := topic.corrections():
        await kafka_configs.alter(cluster, topic.name, corrections)
        before = {key: topic.configs.get(key) for key in corrections}
        logger.warning("changed a topic's settings", topic=topic.name, before=before, now=corrections)
    if topic.stays_uncompacted:
        logger.warning("a topic only grows; if it is this venue's alone, set cleanup.policy=compact", topic=topic.name)
    if not topic.compacted and not UNPACKED.items() <= topic.configs.items():
        try:
            await kafka_configs.alter(cluster, topic.name, UNPACKED)
        except UserError as error:  # hosted brokers may fix the codec, and the venue reads them all
            logger.info("a topic keeps its compression", reason=str(error))


async def _retried(subject: str, ask: Callable[[], Awaitable[T]]) -> T:
    """Ask until the outage is over. One that lasts is logged, once."""
    clock = asyncio.get_running_loop().time
    report_at = clock() + STALL_SECONDS
    while True:
        try:
            with translated(subject):
                return await ask()
        except Unavailable as error:
            if clock() >= report_at:
                report_at = math.inf
                logger.warning("waiting for Kafka", asked=subject, reason=str(error))
            await asyncio.sleep(RETRY_SECONDS)
