"""Single requests of Kafka's protocol, for what aiokafka's public clients cannot do: our producer, users and ACLs."""

import asyncio
from typing import Any, Self

from aiokafka import structs
from aiokafka.client import AIOKafkaClient

from skontro_log.kafka_errors import check, translated
from skontro_log.kafka_settings import REQUEST_TIMEOUT_MS, KafkaSettings
from skontro_log.records import TopicPartition, Unavailable


class Cluster:
    """One connection to each broker that is needed. A broker answers a connection's requests strictly in turn."""

    def __init__(self, settings: KafkaSettings) -> None:
        self.prefix = settings.prefix
        self._client = AIOKafkaClient(**settings.client_options(), request_timeout_ms=REQUEST_TIMEOUT_MS)
        self._connected = False
        self._stale = True

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *error: object) -> None:
        await self.close()

    async def refresh(self) -> None:
        """Learn who leads which partition, if anything has failed since the last time."""
        if not self._stale:
            return
        with translated("a connection"):
            if not self._connected:
                await self._client.bootstrap()
                self._connected = True
            # Asking for all topics, never for one by name, cannot create a topic by accident.
            self._stale = not await self._client.force_metadata_update()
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
            with translated("a request"):
                return await self._client.send(self._client.get_random_node() if node is None else node, request)
        except Unavailable:
            self._stale = True
            raise

    def check(self, code: int, tp: TopicPartition, text: str | None) -> None:
        if code:
            self._stale = True
            check(code, f"the topic {self.prefix}{tp[0]} (partition {tp[1]})", text)

    async def close(self) -> None:
        await asyncio.shield(self._client.close())  # aiokafka would swallow a cancellation, and so a Ctrl-C
