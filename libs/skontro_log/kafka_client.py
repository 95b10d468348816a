"""Single requests of Kafka's protocol, for what aiokafka's public clients cannot do: our producer, users and ACLs."""

import asyncio
from typing import Any

from aiokafka import errors, structs
from aiokafka.client import AIOKafkaClient

from skontro_log.kafka_errors import check
from skontro_log.kafka_settings import REQUEST_TIMEOUT_MS, KafkaSettings
from skontro_log.records import TopicPartition, Unavailable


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

    def leader(self, tp: TopicPartition) -> int:
        node: int | None = self._client.cluster.leader_for_partition(structs.TopicPartition(self.prefix + tp[0], tp[1]))
        if node is None or node < 0:
            self._stale = True
            raise Unavailable(f"Kafka has no leader for {self.prefix}{tp[0]} (partition {tp[1]})")
        return node

    async def send(self, node: int | None, request: Any) -> Any:
        """Ask one broker, or any."""
        try:
            return await self._client.send(self._client.get_random_node() if node is None else node, request)
        except (errors.KafkaError, OSError, asyncio.IncompleteReadError) as error:
            self._stale = True
            raise Unavailable(f"Kafka cannot be reached ({type(error).__name__})") from None

    def check(self, code: int, tp: TopicPartition) -> None:
        if code:
            self._stale = True
            check(code, f"the topic {self.prefix}{tp[0]} (partition {tp[1]})")

    async def close(self) -> None:
        await asyncio.shield(self._client.close())  # aiokafka would swallow a cancellation, and so a Ctrl-C
