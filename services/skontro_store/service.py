"""Follows the log into Postgres. After any trouble it reads its position from the database, and goes on from there."""

import asyncio
import uuid
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from pydantic import Field

from skontro_base.signals import Pulse, cancel
from skontro_runtime import Consumer, Context, Options, Position, Positions, Service, UserError
from skontro_schemas import topics
from skontro_schemas.base import MINUTE, SECOND
from skontro_store import database
from skontro_store.batch import RowBatch
from skontro_store.late_refusals import late_refusals
from skontro_store.writer import BatchWriter, PositionConflict

TOPICS = (topics.EVENTS, topics.REFUSALS, topics.FINDINGS, topics.ACTIONS)
IDENTITY = "store.identity"
FIRST_RETRY_SECONDS, LAST_RETRY_SECONDS = 0.1, 2.0
STALL_MICROS = 5 * SECOND
READ_AHEAD_RECORDS = 50_000
"""As rows, records take a fifth of the memory that they would take in the consumer's queue."""
BUSY_RECORDS, BUSY_FLUSH_INTERVALS = 1_000, 6
"""Under load a batch is gathered for longer: an order that spans two batches costs an insert and an update."""


class StoreOptions(Options):
    flush_seconds: float = Field(0.25, ge=0, le=10, description="How long rows are gathered for one transaction")
    flush_records: int = Field(10_000, ge=1, le=100_000, description="Records that begin a transaction sooner")


class Store(Service):
    exclusive = True
    fetch_rest_seconds = 0.05

    def __init__(self, context: Context) -> None:
        if context.settings.postgres is None:
            raise UserError("The store needs a database. Name one with --postgres URL.")
        self._context = context
        self._url = context.settings.postgres
        self._options = context.options(StoreOptions)
        self._connection: Any = None
        self._consumer: Consumer | None = None
        self.stored: Positions = {}
        self.outage: str | None = None
        self._writing_since: int | None = None
        self._checkpoint_at = 0
        self._progress = Pulse()
        metrics = context.metrics
        self._records = metrics.counter("store_records", "Records of the log that the store has committed")
        self._errors = metrics.counter("store_errors", "Failed attempts to reach or write to Postgres")
        self._seconds = metrics.histogram("store_write_seconds", "Time for one transaction of the store")
        metrics.gauge("store_available", "1 while Postgres takes writes").set_function(lambda: not self.problem())

    async def start(self) -> None:
        self._log_id = await self._identify_log()
        try:
            await self._connect()
            if (late := await late_refusals(self._context.log, self.stored)).message_count:
                await self._writer.write(late, self.stored, self.stored)
        except database.FAILURES as error:
            raise database.cannot_use(self._url, error) from None
        await self._checkpoint()

    async def run(self) -> None:
        while True:
            try:
                await self._follow()
            except (PositionConflict, *database.FAILURES) as error:
                await self._reconnect(error)

    async def flush(self) -> None:
        """Wait until all that the store has read is in Postgres, unless that is down."""
        assert self._consumer
        wanted = self._consumer.positions.items()
        while not self.outage and any(self.stored.get(key, Position()).offset < to.offset for key, to in wanted):
            self._consumer.wake()
            await self._progress.wait()

    async def drain(self) -> None:
        await self.flush()
        await self._checkpoint()

    async def close(self) -> None:
        if self._connection:
            self._connection.terminate()

    def problem(self) -> str | None:
        stalled = self._writing_since is not None and self._context.clock.now() - self._writing_since > STALL_MICROS
        return self.outage or ("Postgres is slow to answer" if stalled else None)

    async def _identify_log(self) -> str:
        snapshots = self._context.snapshots
        if known := await snapshots.load(IDENTITY):
            return known.state.decode()
        log_id = uuid.uuid4().hex
        await snapshots.save(IDENTITY, log_id.encode(), {})
        return log_id

    async def _connect(self) -> None:
        await self.close()
        timeout = self._context.settings.connect_timeout
        self._connection = await database.connect(self._url, timeout)
        await database.prepare(self._connection, self._url, timeout)
        await database.bind(self._connection, self._log_id)
        self._writer = BatchWriter(self._connection)
        self.stored = await self._writer.positions()
        earlier, self._consumer = self._consumer, self._context.follow(*TOPICS, start=self.stored, control=False)
        await self._consumer.open()
        if earlier:  # the old consumer was kept so that the lag metric goes on during an outage
            await self._context.unfollow(earlier)

    async def _reconnect(self, error: BaseException) -> None:
        pause = FIRST_RETRY_SECONDS
        while True:
            self._note(error)
            await asyncio.sleep(pause)
            try:
                return await self._connect()
            except database.FAILURES as again:
                error, pause = again, min(pause * 2, LAST_RETRY_SECONDS)

    def _note(self, error: BaseException) -> None:
        self._errors.inc()
        if not self.outage:
            self._context.logger.error("cannot write to Postgres; trading goes on", cause=database.cause(error))
        self.outage, self._writing_since = f"Postgres: {database.cause(error)}", None
        self._progress.fire()

    async def _follow(self) -> None:
        assert self._consumer
        clock = self._context.clock
        following = RowBatch()
        while True:
            rows, following = await self._gather(self._consumer, following), RowBatch()
            reached = self._consumer.positions
            self._writing_since = clock.now()
            async with _reading_ahead(self._consumer, following):
                with self._seconds.time():
                    await self._writer.write(rows, self.stored, reached)
            if self.outage:
                self._context.logger.info("Postgres takes writes again")
            self.stored, self.outage, self._writing_since = self.stored | reached, None, None
            self._records.inc(rows.message_count)
            self._progress.fire()
            if rows.message_count and clock.now() >= self._checkpoint_at:
                await self._checkpoint()

    async def _gather(self, consumer: Consumer, rows: RowBatch) -> RowBatch:
        """An idle log gives an empty batch after 5 s. Writing it shows whether Postgres is still there."""
        clock, interval = self._context.clock, int(self._options.flush_seconds * SECOND)
        began, busy_at = clock.now(), BUSY_RECORDS
        deadline = began + (0 if self.outage else interval if rows.message_count else 5 * SECOND)
        while rows.message_count < self._options.flush_records and (batch := await consumer.next(deadline)):
            if not rows.message_count:
                began = clock.now()
                deadline = began + interval
            rows.add(batch.messages)
            if rows.message_count >= busy_at:
                busy_at = rows.message_count + BUSY_RECORDS
                deadline = min(clock.now() + interval, began + BUSY_FLUSH_INTERVALS * interval)
            if clock.now() >= deadline:
                break
        return rows

    async def _checkpoint(self) -> None:
        """Tells `skontro archive` how much of the log the store still needs."""
        assert self._consumer
        self._checkpoint_at = self._context.clock.now() + MINUTE
        await self._context.checkpoint(dict.fromkeys(self._consumer.positions, Position()) | self.stored)


@asynccontextmanager
async def _reading_ahead(consumer: Consumer, rows: RowBatch) -> AsyncIterator[None]:
    """Gathers the next batch during a write, since a consumer that falls behind must fetch its records again."""

    async def read() -> None:
        while rows.message_count < READ_AHEAD_RECORDS:
            if batch := await consumer.next():
                rows.add(batch.messages)

    reading = asyncio.create_task(read())
    try:
        yield
    finally:
        await cancel([reading])
    if not reading.cancelled():
        reading.result()


def create(context: Context) -> Store:
    return Store(context)
