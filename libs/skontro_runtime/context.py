"""What a service gets from its host: settings, the clock, the log, metrics and ports."""

import asyncio
import socket
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import structlog

from skontro_base.folders import private_folder
from skontro_log import Assignment, TopicPartition
from skontro_records.base import Message
from skontro_runtime import ports
from skontro_runtime.bus import Bus
from skontro_runtime.clock import Clock
from skontro_runtime.consumer import Consumer
from skontro_runtime.log_backend import kafka_settings
from skontro_runtime.metrics import Metrics
from skontro_runtime.passwords import Passwords
from skontro_runtime.positions import Positions
from skontro_runtime.settings import Model, Settings
from skontro_runtime.snapshots import Snapshots
from skontro_schemas import topics

if TYPE_CHECKING:
    from skontro_runtime.group_consumer import GroupConsumer

BACKLOG_RECORDS = 20_000


@dataclass
class Shared:
    """What the services of one process have in common."""

    settings: Settings
    clock: Clock
    bus: Bus
    metrics: Metrics
    snapshots: Snapshots
    passwords: Passwords
    ports: dict[str, int] = field(default_factory=dict)
    consumers: list["Consumer | GroupConsumer"] = field(default_factory=list)
    claims: dict[str, Assignment] = field(default_factory=dict)


class Context:
    def __init__(self, name: str, shared: Shared) -> None:
        self.name = name
        self.settings = shared.settings
        self.partitions = shared.settings.partitions
        self.clock = shared.clock
        self.log = shared.bus.log
        self.available = self.log.available
        self.metrics = shared.metrics
        self.snapshots = shared.snapshots
        self.passwords = shared.passwords
        self.ports = shared.ports
        self.logger: structlog.stdlib.BoundLogger = structlog.get_logger(service=name)
        self._shared = shared
        self._bus = shared.bus

    def options(self, model: type[Model]) -> Model:
        return self.settings.options(self.name, model)

    @property
    def folder(self) -> Path:
        return private_folder(self.settings.data / self.name)

    def send(self, message: Message) -> None:
        """Queue it for its topic and partition. It is safe only once `flush` has returned."""
        self._bus.send((message,))

    def send_all(self, messages: Iterable[Message]) -> None:
        self._bus.send(messages)

    def send_to(self, partition: TopicPartition, messages: Sequence[Message]) -> None:
        """Faster than `send_all`, where all are known to go to this partition."""
        self._bus.send_to(partition, messages)

    def durable(self) -> asyncio.Future[None]:
        """Done when all that this process has sent so far is durable."""
        return self.log.durable()

    async def flush(self) -> None:
        await self.log.durable()

    @property
    def backlog(self) -> int:
        return self.log.backlog

    async def room(self) -> None:
        """Wait while too much is on its way to the log."""
        while self.log.backlog > BACKLOG_RECORDS:
            await self.log.durable()

    def follow(
        self,
        *names: str,
        start: Positions | None = None,
        from_end: bool = False,
        partitions: Iterable[int] | None = None,
        replay_control: bool = False,
        control: bool = True,
        trailing: bool = False,
    ) -> Consumer:
        """A partition with no position in `start` is read from offset 0, or with `from_end` from now on.

        A `trailing` consumer stays behind on purpose. The host does not count its lag, wait for it or close it.
        """
        consumer = Consumer(
            self._bus,
            self.clock,
            self.name,
            names,
            start=start,
            from_end=from_end,
            partitions=partitions,
            replay_control=replay_control,
            control=control,
        )
        if not trailing:
            self._shared.consumers.append(consumer)
        return consumer

    def follow_in_group(
        self, group: str, topic: str, start: Positions | None = None, containing: bytes = b""
    ) -> "Consumer | GroupConsumer":
        """For work that needs no replay. With no `start` it reads from now on.

        On Kafka it runs on FastStream, and decodes only records `containing` these bytes. The other logs have one
        process, which decodes every record anyway.
        """
        if not self.settings.kafka:
            return self.follow(topic, start=start, from_end=start is None, control=False)
        from skontro_runtime.group_consumer import GroupConsumer  # an embedded venue never loads FastStream

        consumer = GroupConsumer(self._bus, kafka_settings(self.settings), self.name, group, topic, start, containing)
        self._shared.consumers.append(consumer)
        return consumer

    async def unfollow(self, consumer: Consumer) -> None:
        """Close a consumer that ends before its service does."""
        self._shared.consumers.remove(consumer)
        await consumer.close()

    async def checkpoint(self, positions: Positions, name: str | None = None) -> None:
        """Put on record that this service's own store covers the log up to here."""
        await self.snapshots.save(f"{name or self.name}.checkpoint", b"", positions)

    async def claim(self, name: str) -> Assignment:
        """Be the only process with this name. If Kafka later gives it to another, this process stops."""
        claim = self._shared.claims[name] = await self.log.claim(name, topics.CONTROL)
        return claim

    def listen(self, label: str, port: int) -> socket.socket:
        listener = ports.listen(self.settings.host, port, label)
        self.ports[label] = listener.getsockname()[1]
        return listener
