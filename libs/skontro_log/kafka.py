"""The log on Apache Kafka."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, Self, TypeVar

from aiokafka import errors
from aiokafka.protocol.admin import CreateTopicsRequest, DeleteRecordsRequest
from aiokafka.protocol.offset import OffsetRequest

from skontro_base.errors import UserError
from skontro_log.base import RETRY_SECONDS, Assignment, Log, Reader
from skontro_log.kafka_client import REQUEST_TIMEOUT_MS, Cluster, check
from skontro_log.kafka_group import KafkaAssignment
from skontro_log.kafka_reader import KafkaReader
from skontro_log.kafka_settings import KafkaSettings
from skontro_log.kafka_writer import KafkaWriter
from skontro_log.records import ProducerBatch, TopicPartition, TopicSpec, Unavailable

T = TypeVar("T")

EARLIEST, LATEST = -2, -1
CLIENT = -1  # the replica id of whoever is not a broker
MOST_REPLICAS = 3
KEPT = {"cleanup.policy": "delete", "retention.ms": "-1", "retention.bytes": "-1", "compression.type": "uncompressed"}
"""The broker unpacks what a member's producer has compressed, so that we need none of the codecs."""
COMPACTED = {"cleanup.policy": "compact", "segment.bytes": str(64 * 2**20)}


class KafkaLog(Log):
    def __init__(self, settings: KafkaSettings) -> None:
        super().__init__()
        self._settings = settings
        self._cluster = Cluster(settings)
        self._producing = Cluster(settings)
        self._producer = KafkaWriter(self._producing)
        self._claims: list[Assignment] = []

    @classmethod
    async def connect(cls, settings: KafkaSettings) -> Self:
        log = cls(settings)
        try:
            async with asyncio.timeout(settings.connect_seconds):
                await log._persist(log._cluster.refresh)
        except TimeoutError:
            await log.close()
            secured = settings.username or settings.tls
            raise UserError(
                f"Cannot reach Kafka at {','.join(settings.brokers)}. Check that the broker runs and listens there"
                + (", and that it takes this user name, password and TLS setting." if secured else ".")
            ) from None
        return log

    async def _persist(self, ask: Callable[[], Awaitable[T]]) -> T:
        """Ask until the outage is over."""
        while True:
            try:
                await self._cluster.refresh()
                return await ask()
            except Unavailable:
                await asyncio.sleep(RETRY_SECONDS)

    async def write(self, parcels: list[ProducerBatch]) -> None:
        await self._producer.write(parcels)

    def reader(self, positions: dict[TopicPartition, int]) -> Reader:
        return KafkaReader(self, Cluster(self._settings), positions)

    async def partitions(self, topic: str) -> int | None:
        if self._cluster.partitions(topic) is None:
            self._cluster.doubt()
            await self._persist(self._cluster.refresh)
        return self._cluster.partitions(topic)

    async def add_topics(self, specs: list[TopicSpec]) -> None:
        await self._persist(lambda: self._ask_for_topics(specs))
        for spec in specs:
            while await self.partitions(spec.name) is None:
                await asyncio.sleep(RETRY_SECONDS / 2)
        for spec in specs:
            for partition in range(self._cluster.partitions(spec.name) or 0):
                await self.bounds(spec.name, partition)  # answers once the leader is ready for writes

    async def _ask_for_topics(self, specs: list[TopicSpec]) -> None:
        request = CreateTopicsRequest([self._describe(spec) for spec in specs], REQUEST_TIMEOUT_MS // 2, False)
        for name, code, *_ in (await self._cluster.send(None, request)).topic_errors:
            if code == errors.InvalidReplicationFactorError.errno:
                raise UserError(f"Kafka has too few brokers to create {name}. Start more, or lower kafka_replication.")
            if code != errors.TopicAlreadyExistsError.errno:
                check(code, f"to create the topic {name}")

    def _describe(self, spec: TopicSpec) -> tuple[Any, ...]:
        replicas = self._settings.replication or min(self._cluster.brokers(), MOST_REPLICAS)
        configs = (COMPACTED if spec.compacted else KEPT) | {
            "min.insync.replicas": str(replicas // 2 + 1),
            "unclean.leader.election.enable": "false",
        }
        return self._cluster.prefix + spec.name, spec.partitions, replicas, [], list(configs.items())

    async def bounds(self, topic: str, partition: int) -> tuple[int, int]:
        if partition >= (await self.partitions(topic) or 0):
            raise UserError(
                f"Kafka has no partition {partition} of a topic {self._cluster.prefix}{topic}, or hides it from "
                "this user. Check the broker's address, kafka_prefix and the ACLs."
            )
        begin = await self._persist(lambda: self._offset((topic, partition), EARLIEST))
        return begin, await self._persist(lambda: self._offset((topic, partition), LATEST))

    async def _offset(self, place: TopicPartition, which: int) -> int:
        request = OffsetRequest(CLIENT, 0, [(self._cluster.prefix + place[0], [(place[1], which)])])
        response = await self._cluster.send(self._cluster.leader(place), request)
        _, code, _, offset, *_ = response.topics[0][1][0]
        self._cluster.check(code, place)
        return int(offset)

    async def drop(self, topic: str, partition: int, before: int) -> None:
        _, end = await self.bounds(topic, partition)
        await self._persist(lambda: self._delete((topic, partition), min(before, end)))

    async def _delete(self, place: TopicPartition, before: int) -> None:
        request = DeleteRecordsRequest([(self._cluster.prefix + place[0], [(place[1], before)])], REQUEST_TIMEOUT_MS)
        response = await self._cluster.send(self._cluster.leader(place), request)
        self._cluster.check(response.topics[0][1][0][2], place)

    async def share(self, name: str, topic: str, count: int | None = None) -> Assignment:
        claim = KafkaAssignment(self._settings, name, topic, count or await self.partitions(topic) or 0)
        await claim.join()
        self._claims.append(claim)
        return claim

    async def close(self) -> None:
        await super().close()
        await asyncio.gather(*(claim.release() for claim in self._claims))
        await self._producing.close()
        await self._cluster.close()
