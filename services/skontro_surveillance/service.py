"""Surveillance on the log.

State, position and results are committed to the store together, and the results are sent only afterwards. A restart
sends the last commit's results again, which is harmless. So nothing is ever decided twice, although a second reading
would interleave the partitions differently.
"""

import asyncio
import sqlite3
from contextlib import AsyncExitStack, closing
from dataclasses import dataclass, field
from typing import cast

from skontro_base.sqlite import DiskError, is_disk_error
from skontro_log import TopicPartition
from skontro_records.base import Message
from skontro_records.structs.events import Event
from skontro_records.structs.findings import AnyFinding
from skontro_records.structs.inputs import Ruling
from skontro_runtime import Batch, Consumer, Context, Service, dump_positions, load_positions
from skontro_schemas import topics
from skontro_schemas.base import SECOND
from skontro_surveillance.core import Surveillance
from skontro_surveillance.database import FILE, FORMAT, SurveillanceDatabase
from skontro_surveillance.metrics import SurveillanceMetrics
from skontro_surveillance.reference_intake import ReferenceIntake

STAMPED = (topics.EVENTS, topics.REFUSALS)
"""The topics that are judged by the times in their records."""
COMMIT_EVERY_MICROS = SECOND
"""A ruling, which someone waits for, is committed at once."""
CHECKPOINT_EVERY_MICROS = 60 * SECOND
IN_FLIGHT_MICROS = SECOND
"""How long a record may take from its stamp to the log, and still be judged in its turn."""
MAX_RESULTS = 2000
RETRY_SECONDS = 1.0


@dataclass(slots=True)
class Progress:
    positions: str = "[]"
    results: list[AnyFinding | Ruling] = field(default_factory=list)


class SurveillanceWorker:
    """Feeds the core from the log and commits, from one opening of the file until a stop or a disk error."""

    def __init__(
        self, context: Context, metrics: SurveillanceMetrics, database: SurveillanceDatabase, consumer: Consumer
    ) -> None:
        self.core = Surveillance(consumer.reference_data, database)
        self.has_committed = False
        self._context = context
        self._metrics = metrics
        self._database = database
        self._consumer = consumer
        self._read_to = consumer.positions
        self._seen_to: dict[TopicPartition, int] = {}
        self._results: list[Message] = []
        self._commit_at: int | None = None
        self._checkpoint_at = 0

    async def run(self, working: asyncio.Lock) -> None:
        while True:
            batch = await self._consumer.next(self._commit_at or self._judge_at())
            async with working:
                now = self._context.clock.now()
                if batch:
                    self._take(batch, now)
                    self._read_to = self._consumer.positions
                if batch is None or cast(int, self._commit_at) <= now:
                    await self._commit()
            await self._context.room()

    async def drain(self) -> None:
        await self._commit(stopping=True)
        self._checkpoint_at = 0
        await self._commit(stopping=True)  # with no results, so that the next start sends none

    def _judge_at(self) -> int | None:
        """When to judge what is due. Never at once, since it may be waiting for a partition that is behind."""
        due = self.core.due()
        earliest = self._context.clock.now() + COMMIT_EVERY_MICROS
        return None if due is None else max(due + IN_FLIGHT_MICROS + SECOND, earliest)

    def _take(self, batch: Batch, now: int) -> None:
        self._commit_at = self._commit_at or now + COMMIT_EVERY_MICROS
        if batch.topic in STAMPED:
            self._seen_to[batch.topic, batch.partition] = cast(Event, batch.messages[-1]).at
        self.core.read_to = self._slowest(now)
        handle = self.core.handle
        for message in batch.messages:
            if results := handle(message, now):
                self._results += results
                if isinstance(results[0], Ruling) or len(self._results) >= MAX_RESULTS:
                    self._commit_at = now

    def _slowest(self, now: int) -> int:
        """The time up to which every partition has been read. One with nothing more to read has reached `now`."""
        behind = [(topic, number) for topic, number in self._consumer.behind if topic in STAMPED]
        return min([now, *(self._seen_to.get(topic_partition, 0) for topic_partition in behind)])

    async def _commit(self, *, stopping: bool = False) -> None:
        context = self._context
        now = context.clock.now()
        complete = self._slowest(now)
        if not stopping or complete < now:  # only whole seconds, which is how the duty is judged
            complete = (complete - IN_FLIGHT_MICROS) // SECOND * SECOND - 1
        results = [*self._results, *self.core.tick(complete)]
        await context.flush()  # the results that this commit replaces
        self.core.save()
        progress = Progress(dump_positions(self._read_to), cast(list[AnyFinding | Ruling], results))
        self._database.write("progress", {"": progress})
        await asyncio.to_thread(self._database.commit)
        context.send_all(results)
        self._metrics.count(results)
        self._results, self._commit_at, self.has_committed = [], None, True
        if now >= self._checkpoint_at:
            self._checkpoint_at = now + CHECKPOINT_EVERY_MICROS
            await context.checkpoint(self._read_to)


class SurveillanceService(Service):
    exclusive = True
    fetch_rest_seconds = 0.05

    def __init__(self, context: Context) -> None:
        self._context = context
        self._metrics = SurveillanceMetrics(context.metrics, self._periods_in_force)
        self._intake = ReferenceIntake(context)
        self._opened = AsyncExitStack()
        self._worker: SurveillanceWorker | None = None
        self._working = asyncio.Lock()
        self._disk_problem: str | None = None

    async def start(self) -> None:
        await self._intake.start()
        self._worker = await self._recover()

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._intake.run())
            await self._keep_working()

    async def drain(self) -> None:
        await self._intake.checkpoint()
        async with self._working:
            if self._worker and not self.problem():
                await self._worker.drain()

    async def close(self) -> None:
        await self._opened.aclose()

    def problem(self) -> str | None:
        return None if self._worker and self._worker.has_committed else self._disk_problem

    async def _keep_working(self) -> None:
        """After a disk error it goes back to the last commit, and keeps trying."""
        assert self._worker
        while True:
            try:
                if self._disk_problem:
                    self._worker = await self._recover()
                await self._worker.run(self._working)
            except (sqlite3.DatabaseError, DiskError) as error:
                if not is_disk_error(error):
                    raise FORMAT.damaged(self._context.folder / FILE, error) from None
                self._worker.has_committed, self._disk_problem = False, f"cannot write {FILE}: {error}"
                self._context.logger.warning("cannot write; trying again", file=FILE, reason=str(error))
                await self.close()
                await self._context.clock.sleep(RETRY_SECONDS)

    async def _recover(self) -> SurveillanceWorker:
        context = self._context
        database = self._opened.enter_context(closing(SurveillanceDatabase(context.folder / FILE)))
        progress = database.read("progress", "", Progress)
        start = load_positions(progress.positions) if progress else {}
        start.pop((topics.REFERENCE, 0), None)  # Skontro 0.1.0 kept the intake's position here
        consumer = context.follow(topics.EVENTS, topics.REFUSALS, start=start)
        self._opened.push_async_callback(context.unfollow, consumer)
        await consumer.open()
        worker = SurveillanceWorker(context, self._metrics, database, consumer)
        self._metrics.count(worker.core.duties())
        context.send_all(progress.results if progress else ())
        return worker

    def _periods_in_force(self) -> int:
        return self._worker.core.periods.count_in_force(self._context.clock.now()) if self._worker else 0


def create(context: Context) -> Service:
    return SurveillanceService(context)
