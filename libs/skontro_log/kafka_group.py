"""Assignments on Kafka: a consumer group that deals out partitions, and reads nothing."""

import asyncio
import json
import math
import time
from collections.abc import Iterable, Mapping
from typing import Any

import structlog
from aiokafka import AIOKafkaConsumer, ConsumerRebalanceListener, errors
from aiokafka.coordinator.protocol import ConsumerProtocolMemberAssignment, ConsumerProtocolMemberMetadata

from skontro_base.errors import UserError
from skontro_log.base import Assignment
from skontro_log.kafka_settings import KafkaSettings

NEVER_MS = 2**31 - 1
JOIN_SECONDS = 60
LEAVE_SECONDS = 1
POLL_SECONDS = 0.5

logger = structlog.get_logger()


def deal(count: int, holders: Mapping[str, tuple[int, list[int]]]) -> dict[str, list[int]]:
    """Even shares that move as little as possible, given when each member last gained a partition and what it holds.

    Where two believe that they hold one partition, the later one is right: the other was frozen or cut off.
    """
    free = set(range(count))
    shares: dict[str, list[int]] = {}
    for member in sorted(holders, key=lambda member: (-holders[member][0], member)):
        shares[member] = sorted(free.intersection(holders[member][1]))[: math.ceil(count / len(holders))]
        free.difference_update(shares[member])
    for partition in sorted(free):
        min(shares.values(), key=len).append(partition)
    return shares


class KafkaAssignment(Assignment, ConsumerRebalanceListener):  # type: ignore[misc]
    """Membership of one group. aiokafka tells it, as a listener, what it has been dealt."""

    def __init__(self, settings: KafkaSettings, name: str, topic: str, count: int) -> None:
        super().__init__()
        self._group = f"{settings.prefix}skontro.{name}"
        self._topic = settings.prefix + topic
        self.since = 0
        self._joined = asyncio.Event()
        self._polling: asyncio.Task[None] | None = None
        timeout_ms = int(settings.session_seconds * 1000)
        self._consumer = AIOKafkaConsumer(
            **settings.client_options(),
            group_id=self._group,
            enable_auto_commit=False,
            partition_assignment_strategy=[_Assignor(self, self._topic, count)],
            session_timeout_ms=timeout_ms,
            heartbeat_interval_ms=min(500, timeout_ms // 4),
            request_timeout_ms=timeout_ms + 5000,
            max_poll_interval_ms=NEVER_MS,
        )

    async def join(self) -> None:
        self._consumer.subscribe([self._topic], listener=self)
        try:
            async with asyncio.timeout(JOIN_SECONDS):
                await self._consumer.start()
                await self._joined.wait()
        except BaseException as error:
            await self.release()
            if isinstance(error, errors.KafkaError | TimeoutError):
                raise UserError(
                    f"Cannot join the Kafka group {self._group}: {error!r}. Check the broker's ACLs, "
                    "and that claim_timeout is no less than its group.min.session.timeout.ms."
                ) from None
            raise
        self._polling = asyncio.create_task(self._poll(), name=self._group)

    async def _poll(self) -> None:
        """After an error that it does not retry, aiokafka rejoins the group only once a poll has taken that error."""
        while True:
            try:
                await self._consumer.getmany()
            except errors.KafkaError as error:
                logger.warning("the Kafka group has failed; joining again", group=self._group, error=repr(error))
            await asyncio.sleep(POLL_SECONDS)

    def on_partitions_revoked(self, revoked: Any) -> None:
        """Work goes on while the group deals again. A moment's overlap does no harm, and most deals change nothing."""

    def on_partitions_assigned(self, assigned: Any) -> None:
        self._consumer.pause(*assigned)
        partitions = frozenset(tp.partition for tp in assigned)
        if partitions - self.held:
            self.since = time.time_ns()
        self.assign(partitions)
        self._joined.set()

    async def release(self) -> None:
        if self._polling:
            self._polling.cancel()
        leaving = asyncio.create_task(self._consumer.stop())
        await asyncio.wait([leaving], timeout=LEAVE_SECONDS)  # with the broker down, the membership lapses by itself
        leaving.cancel()
        await super().release()


class _Assignor:
    name = "skontro"

    def __init__(self, member: KafkaAssignment, topic: str, count: int) -> None:
        self._member = member
        self._topic = topic
        self._count = count

    def metadata(self, topics: Iterable[str]) -> Any:
        holding = json.dumps([self._member.since, sorted(self._member.held)])
        return ConsumerProtocolMemberMetadata(0, list(topics), holding.encode())

    def assign(self, cluster: Any, members: Mapping[str, Any]) -> dict[str, Any]:
        shares = deal(self._count, {member: json.loads(data.user_data) for member, data in members.items()})
        return {
            member: ConsumerProtocolMemberAssignment(0, [(self._topic, share)], b"") for member, share in shares.items()
        }

    def on_assignment(self, assignment: Any) -> None:
        """The listener hears of it too."""
