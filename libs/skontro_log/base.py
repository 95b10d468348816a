"""The interface of the log, with the part that all back ends share: ordered, batched, retried writing."""

import asyncio
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections import deque
from collections.abc import AsyncGenerator, Callable
from dataclasses import dataclass, field
from itertools import accumulate

import structlog

from skontro_base.errors import UserError
from skontro_base.signals import Pulse, Signal, cancel, settle
from skontro_log.records import Chunk, ProducerBatch, TopicPartition, TopicSpec, Unavailable

BATCH_BYTES = 400_000
"""A batch is closed at this size, so that with one more record it stays below Kafka's default limit of 1 MB."""
RECORD_OVERHEAD_BYTES = 80
STALL_SECONDS = 2.0
RETRY_SECONDS = 0.1
FEW_RECORDS = 200
"""A smaller backlog waits one loop iteration, so that more records can join it. A larger one is written at once."""

logger = structlog.get_logger()


class Reader(ABC):
    """Reads partitions in order. `positions` holds the next offset of each, and may be changed at any time."""

    def __init__(self, positions: dict[TopicPartition, int]) -> None:
        self.positions = positions
        self.ends: dict[TopicPartition, int] = {}
        """Where each partition ended when it was last read."""

    @abstractmethod
    async def read(self, timeout: float | None = None) -> list[Chunk]:
        """What is new, or nothing after `timeout` seconds. Waits out an outage; raises `RecordsDropped`."""

    async def close(self) -> None:
        """Give up any connection."""


class Assignment:
    """The partitions that this process holds, out of those that the members of one group share."""

    def __init__(self) -> None:
        self.held: frozenset[int] = frozenset()
        self._changed = Pulse()

    def assign(self, partitions: frozenset[int]) -> None:
        if partitions != self.held:
            self.held = partitions
            self._changed.fire()

    async def changed(self, since: frozenset[int]) -> frozenset[int]:
        while self.held == since:
            await self._changed.wait()
        return self.held

    async def release(self) -> None:
        self.assign(frozenset())


@dataclass(slots=True)
class _Round:
    """What one write carries. A round starts only when the one before it has landed."""

    batches: dict[TopicPartition, ProducerBatch] = field(default_factory=dict)
    waiters: list[asyncio.Future[None]] = field(default_factory=list)


class Log(ABC):
    """Topics of partitions of records. What is appended lands once and in order, however long that takes."""

    prefix = ""
    """What stands before each topic's name on a shared broker."""

    def __init__(self) -> None:
        self.available = Signal()
        self.backlog = 0
        """Records appended and not yet durable."""
        self.listeners: list[Callable[[ProducerBatch], None]] = []
        """Told of each batch as soon as it is durable."""
        self._rounds: deque[_Round] = deque()
        self._open: dict[TopicPartition, ProducerBatch] | None = None
        self._writer: asyncio.Task[None] | None = None
        self._failure: BaseException | None = None
        self._failed = asyncio.Event()

    @abstractmethod
    async def write(self, batches: list[ProducerBatch]) -> None:
        """Make the batches durable, and mark each as landed. After `Unavailable` the rest is offered again."""

    @abstractmethod
    async def add_topics(self, specs: list[TopicSpec]) -> None:
        """Create topics. One that exists already is left as it is."""

    @abstractmethod
    async def partitions(self, topic: str) -> int | None:
        """How many partitions a topic has, or None if there is no such topic."""

    @abstractmethod
    async def bounds(self, topic: str, partition: int) -> tuple[int, int]:
        """The lowest offset that can be read, and the offset that the next record will get."""

    @abstractmethod
    def reader(self, positions: dict[TopicPartition, int]) -> Reader: ...

    @abstractmethod
    async def drop(self, topic: str, partition: int, before: int) -> None:
        """Forget the records below an offset."""

    @abstractmethod
    async def share(self, name: str, topic: str, count: int | None = None) -> Assignment:
        """Join the group of this name, which shares out a topic's partitions, or its first `count`."""

    async def claim(self, name: str, topic: str) -> Assignment:
        """Be the only holder of a name, or raise `UserError`. Kafka ties a group to a topic; any will do."""
        assignment = await self.share(name, topic, 1)
        if not assignment.held:
            await assignment.release()
            raise UserError(f"'{name}' is already running on this log, and cannot run twice. Stop the other one first.")
        return assignment

    async def create(self, *specs: TopicSpec) -> None:
        """Create the topics that are missing, after checking the partition count of those that exist."""
        missing = [spec for spec in specs if not await self._exists(spec)]
        if missing:
            await self.add_topics(missing)
            for spec in missing:
                await self._exists(spec)  # another process may have been first, with another count

    async def _exists(self, spec: TopicSpec) -> bool:
        found = await self.partitions(spec.name)
        if found not in (None, spec.partitions):
            raise UserError(
                f"The topic {self.prefix}{spec.name} has {found} partitions, but the settings ask for "
                f"{spec.partitions}. The count is fixed when a venue is created: set partitions to {found}, or start "
                "a new venue elsewhere."
            )
        return found is not None

    def append(self, topic: str, partition: int, key: bytes | None, value: bytes | None) -> None:
        """Hand a record over. It is never refused, and `durable` tells when it has landed."""
        batch = self._batch(topic, partition)
        batch.entries.append((key, value))
        batch.size += len(value or b"") + RECORD_OVERHEAD_BYTES
        self.backlog += 1
        if batch.size >= BATCH_BYTES:
            self._open = None

    def extend(self, tp: TopicPartition, keys: list[bytes | None], values: list[bytes]) -> None:
        """As `append` for each record, but faster."""
        ends, done = list(accumulate([len(value) + RECORD_OVERHEAD_BYTES for value in values], initial=0)), 0
        self.backlog += len(values)
        while done < len(values):
            batch = self._batch(*tp)
            to = min(bisect_left(ends, ends[done] + BATCH_BYTES - batch.size), len(values))
            batch.entries += zip(keys[done:to], values[done:to], strict=True)
            batch.size, done = batch.size + ends[to] - ends[done], to
            if batch.size >= BATCH_BYTES:
                self._open = None

    def durable(self) -> asyncio.Future[None]:
        """Done when all that has been appended so far has landed."""
        future: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        if self._rounds and self._failure is None:
            self._rounds[-1].waiters.append(future)
        else:
            settle(future, self._failure)
        return future

    async def watch(self) -> None:
        """Wait until a write has failed for good, and raise its error."""
        await self._failed.wait()
        await self.durable()

    async def scan(
        self, topic: str, partition: int, start: int | None = None, end: int | None = None
    ) -> AsyncGenerator[Chunk, None]:
        """The records from `start` up to `end`; by default, all that the partition holds now."""
        first, last = await self.bounds(topic, partition)
        end = last if end is None else min(end, last)
        reader = self.reader({(topic, partition): first if start is None else start})
        try:
            while reader.positions[topic, partition] < end:
                for chunk in await reader.read():
                    if chunk.end > end:
                        chunk = chunk._replace(records=[r for r in chunk.records if r.offset < end], end=end)
                    yield chunk
        finally:
            await reader.close()

    async def close(self) -> None:
        """Stop at once. Whatever must not be lost has been awaited with `durable` before."""
        if self._writer:
            await cancel([self._writer])
        if self._failure is None:
            self._fail(Unavailable("the log is closed"))

    def _batch(self, topic: str, partition: int) -> ProducerBatch:
        batches = self._open if self._open is not None else self._open_round()
        if (batch := batches.get((topic, partition))) is None:
            batch = batches[topic, partition] = ProducerBatch(topic, partition)
        return batch

    def _open_round(self) -> dict[TopicPartition, ProducerBatch]:
        self._rounds.append(_Round())
        self._open = self._rounds[-1].batches
        if self._writer is None and self._failure is None:
            self._writer = asyncio.create_task(self._write_rounds(), name="log writer")
        return self._open

    async def _write_rounds(self) -> None:
        try:
            while self._rounds:
                batches = self._rounds[0].batches
                if batches is self._open:
                    self._open = None
                await self._land(list(batches.values()))
                self._finish(self._rounds.popleft())
                if 0 < self.backlog < FEW_RECORDS:
                    await asyncio.sleep(0)  # what the waiters of this round append then joins the next round
        except Exception as error:
            self._fail(error)
        finally:
            self._writer = None

    async def _land(self, batches: list[ProducerBatch]) -> None:
        stall = asyncio.get_running_loop().call_later(STALL_SECONDS, self._report, "the log does not answer")
        try:
            while batches:
                try:
                    await self.write(batches)
                    break
                except Unavailable as error:
                    self._report(str(error))
                    batches = [batch for batch in batches if not batch.landed]
                    await asyncio.sleep(RETRY_SECONDS)
        finally:
            stall.cancel()
        self.available.unblock(self)

    def _report(self, reason: str) -> None:
        if self.available.is_set():
            logger.warning("cannot write to the log; trying again", reason=reason)
        self.available.block(self, reason)

    def _finish(self, landed: _Round) -> None:
        for waiter in landed.waiters:
            settle(waiter)
        for batch in landed.batches.values():
            self.backlog -= len(batch.entries)
            for listener in self.listeners:
                listener(batch)

    def _fail(self, error: BaseException) -> None:
        self._failure = error
        self._failed.set()
        self.available.block(self, str(error) or type(error).__name__)
        for pending in self._rounds:
            for waiter in pending.waiters:
                settle(waiter, error)
