"""Connections to Kafka, and what its errors mean to us."""

import asyncio
from typing import Any

from aiokafka import errors, structs
from aiokafka.client import AIOKafkaClient

from skontro_base.errors import UserError
from skontro_log.kafka_settings import KafkaSettings
from skontro_log.records import TopicPartition, Unavailable

REQUEST_TIMEOUT_MS = 5000
PASSING = (errors.UnknownError, errors.BrokerNotAvailableError, errors.ReplicaNotAvailableError)
"""aiokafka calls these final, but they come with a change of leader; it takes newer codes for unknown ones."""


def check(code: int, subject: str) -> None:
    """Raise what an error code means: `Unavailable` if it can pass, else an error that someone must act on."""
    if code:
        error = errors.for_code(code)
        if error.retriable or error in PASSING:
            raise Unavailable(f"Kafka answers {error.__name__} for {subject}")
        raise UserError(f"Kafka refuses {subject}: {error.__name__}. Check the broker's ACLs and limits for it.")


class Cluster:
    """One connection to each broker that is needed. A broker answers a connection's requests strictly in turn."""

    def __init__(self, settings: KafkaSettings) -> None:
        self.prefix = settings.prefix
        self._client = AIOKafkaClient(**settings.client_options(), request_timeout_ms=REQUEST_TIMEOUT_MS)
        self._connected = False
        self._stale = True

    async def refresh(self) -> None:
        """Learn who leads which partition, if anything has failed since the last time."""
        if not self._stale:
            return
        try:
            if not self._connected:
                await self._client.bootstrap()
                self._connected = True
            # Asking for all topics, never for one by name, cannot create a topic by accident.
            self._stale = not await self._client.force_metadata_update()
        except errors.KafkaError as error:
            raise Unavailable(f"Kafka cannot be reached ({type(error).__name__})") from None
        if self._stale:
            raise Unavailable("Kafka cannot be reached")

    def doubt(self) -> None:
        self._stale = True

    def partitions(self, topic: str) -> int | None:
        found = self._client.cluster.partitions_for_topic(self.prefix + topic)
        return len(found) if found else None

    def leader(self, place: TopicPartition) -> int:
        node: int | None = self._client.cluster.leader_for_partition(
            structs.TopicPartition(self.prefix + place[0], place[1])
        )
        if node is None or node < 0:
            self.doubt()
            raise Unavailable(f"Kafka has no leader for {self.prefix}{place[0]} (partition {place[1]})")
        return node

    def brokers(self) -> int:
        return len(self._client.cluster.brokers())

    async def send(self, node: int | None, request: Any) -> Any:
        """Ask one broker, or any."""
        try:
            return await self._client.send(self._client.get_random_node() if node is None else node, request)
        except (errors.KafkaError, OSError, asyncio.IncompleteReadError) as error:
            self.doubt()
            raise Unavailable(f"Kafka cannot be reached ({type(error).__name__})") from None

    def check(self, code: int, place: TopicPartition) -> None:
        if code:
            self.doubt()
            check(code, f"the topic {self.prefix}{place[0]} (partition {place[1]})")

    async def close(self) -> None:
        await asyncio.shield(self._client.close())  # aiokafka would swallow a cancellation, and so a Ctrl-C
