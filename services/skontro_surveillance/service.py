"""Surveillance on the log.

State, position and results are committed to the archive together, and the results are sent only afterwards. A restart
sends the last commit's results again, which is harmless. So nothing is ever decided twice, although a second reading
would interleave the partitions differently.
"""

import asyncio
import sqlite3
from dataclasses import dataclass, field
from typing import cast

from skontro_log import TopicPartition
from skontro_records.base import Message
from skontro_records.structs.events import Event
from skontro_records.structs.findings import AnyFinding
from skontro_records.structs.inputs import Ruling
from skontro_runtime import Batch, Consumer, Context, Service, dump_positions, load_positions
from skontro_schemas import topics
from skontro_schemas.base import SECOND
from skontro_surveillance.archive import Archive
from skontro_surveillance.core import Surveillance
from skontro_surveillance.metrics import Meters
from skontro_surveillance.periods import last_instant
from skontro_surveillance.reference_intake import ReferenceIntake
from skontro_surveillance.shelf import Shelf

STAMPED = (topics.EVENTS, topics.REFUSALS)
"""The topics that are judged by the times in their records."""
FILE = "surveillance.db"
COMMIT_EVERY = SECOND
"""A ruling, which someone waits for, is committed at once."""
CHECKPOINT_EVERY = 60 * SECOND
IN_FLIGHT = SECOND
"""How long a record may take from its stamp to the log, and still be judged in its turn."""
MAX_RESULTS = 2000
RETRY_SECONDS = 1.0


@dataclass(slots=True)
class Progress:
    positions: str = "[]"
    results: list[AnyFinding | Ruling] = field(default_factory=list)


class SurveillanceService(Service):
    exclusive = True

    def __init__(self, context: Context) -> None:
        self._context = context
        self._meters = Meters(context.metrics)
        self._archive: Archive | None = None
        self._consumer: Consumer | None = None
        self._trouble: str | None = None
        self._working = asyncio.Lock()
        self._checkpoint_at = 0
        self._intake = ReferenceIntake(context)

    async def start(self) -> None:
        await self._intake.start()
        await self._open()

    async def _open(self) -> None:
        context = self._context
        self._archive = archive = Archive(context.folder / FILE)
        self._progress = Shelf(archive, "progress", Progress)
        progress = self._progress.get("")
        self._committed = load_positions(progress.positions) if progress else {}
        self._committed.pop((topics.REFERENCE, 0), None)  # Skontro 0.1.0 kept it here
        self._consumer = context.follow(topics.EVENTS, topics.REFUSALS, start=self._committed)
        await self._consumer.open()
        self.core = Surveillance(self._consumer.reference_data, archive)
        self._read_to = self._committed
        self._seen_to: dict[TopicPartition, int] = {}
        self._results: list[Message] = []
        self._commit_at: int | None = None
        self._meters.count(self.core.duties())
        self._meters.periods.set_function(self._periods_in_force)
        context.send_all(progress.results if progress else ())

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._intake.run())
            await self._keep_working()

    async def _keep_working(self) -> None:
        while True:
            try:
                if self._consumer is None:
                    await self._open()
                await self._work()
            except sqlite3.OperationalError as error:  # a full disk: go back to the last commit, and keep trying
                self._trouble = f"cannot write {FILE}: {error}"
                self._context.logger.warning("cannot write; trying again", file=FILE, reason=str(error))
                await self.close()
                await self._context.clock.sleep(RETRY_SECONDS)
            except sqlite3.DatabaseError as error:
                raise (self._archive.damaged(error) if self._archive else error) from None

    async def drain(self) -> None:
        await self._intake.checkpoint()
        async with self._working:
            if self._trouble is None:
                await self._commit(stopping=True)
                await self._commit(stopping=True)  # with no results, so that the next start sends none
                await self._context.checkpoint(self._committed)

    async def close(self) -> None:
        archive, consumer, self._archive, self._consumer = self._archive, self._consumer, None, None
        if archive:
            archive.close()
        if consumer:
            await self._context.unfollow(consumer)

    def problem(self) -> str | None:
        return self._trouble

    async def _work(self) -> None:
        context, consumer = self._context, self._consumer
        assert consumer
        while True:
            batch = await consumer.next(self._commit_at or self._judge_at())
            async with self._working:
                now = context.clock.now()
                if batch:
                    self._take(batch, now)
                    self._read_to = consumer.positions
                if batch is None or cast(int, self._commit_at) <= now:
                    await self._commit()
            await context.room()

    def _judge_at(self) -> int | None:
        """Never at once: what is due may wait for a partition that has yet to be read."""
        due = self.core.due()
        return None if due is None else max(due + IN_FLIGHT + SECOND, self._context.clock.now() + COMMIT_EVERY)

    def _take(self, batch: Batch, now: int) -> None:
        self._commit_at = self._commit_at or now + COMMIT_EVERY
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
        assert self._consumer
        behind = [place for place in self._consumer.behind if place[0] in STAMPED]
        return min([now, *(self._seen_to.get(place, 0) for place in behind)])

    async def _commit(self, *, stopping: bool = False) -> None:
        context, archive, consumer = self._context, self._archive, self._consumer
        assert archive and consumer
        now = context.clock.now()
        complete = self._slowest(now)
        if not stopping or complete < now:  # only whole seconds, which is how the duty is judged
            complete = (complete - IN_FLIGHT) // SECOND * SECOND - 1
        results = [*self._results, *self.core.tick(complete)]
        await context.flush()  # the results that this commit replaces
        self.core.save()
        self._progress.put("", Progress(dump_positions(self._read_to), cast(list[AnyFinding | Ruling], results)))
        self._progress.save()
        await asyncio.to_thread(archive.commit)
        context.send_all(results)
        self._meters.count(results)
        self._committed, self._results, self._commit_at, self._trouble = self._read_to, [], None, None
        if now >= self._checkpoint_at:
            self._checkpoint_at = now + CHECKPOINT_EVERY
            await context.checkpoint(self._committed)

    def _periods_in_force(self) -> int:
        now, periods = self._context.clock.now(), [entry.period for entry in list(self.core.periods.entries.values())]
        return sum(period.start <= now <= last_instant(period) and not period.voided_by for period in periods)


def create(context: Context) -> Service:
    return SurveillanceService(context)
