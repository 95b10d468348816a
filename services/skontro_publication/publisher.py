"""The core on the log.

Market data goes out at once. Files, state and the position in the log are committed together every few seconds. After a
crash the events since then are handled again, and what the topic already holds is left out.
"""

import asyncio
import contextlib
from collections.abc import Sequence
from typing import cast

from skontro_publication.core import Publication
from skontro_publication.database import PublicationDatabase, write_in_thread
from skontro_publication.metrics import PublicationMetrics
from skontro_records import codec
from skontro_records.structs.market_data import MarketData
from skontro_runtime import Batch, Consumer, Context, Position, UserError, dump_positions
from skontro_runtime.resuming import resume
from skontro_schemas import topics
from skontro_schemas.base import SECOND

MARKET_DATA = (topics.MARKET_DATA, 0)
CHECKPOINT_EVERY_MICROS = 60 * SECOND


class Publisher:
    """Feeds the core from the log and commits, from one opening of the file until a stop or a disk error."""

    def __init__(
        self,
        context: Context,
        metrics: PublicationMetrics,
        database: PublicationDatabase,
        consumer: Consumer,
        commit_seconds: float,
    ) -> None:
        self.has_committed = False
        self._context = context
        self._metrics = metrics
        self._database = database
        self._consumer = consumer
        self._core = Publication(consumer.reference_data, database)
        self._read_to = consumer.positions
        self._commit_every = int(commit_seconds * SECOND)
        self._commit_at: int | None = None
        self._checkpoint_at = 0

    async def recover(self, published_to: Position) -> None:
        """Handle again the events behind the market data that the topic got after the last commit."""
        await self._context.flush()
        await resume(self._context.log, self._context.name, MARKET_DATA, published_to)
        async for chunk in self._context.log.scan(*MARKET_DATA, published_to.offset):
            for record in chunk.records:
                with contextlib.suppress(codec.Undecodable):  # the runtime sends it to the dead letters
                    self._core.already_published(cast(MarketData, codec.decode(chunk.topic, record.value or b"")))
        await self._consumer.open()
        self._read_to = self._consumer.positions
        if self._core.replaying:
            await self._replay()

    async def run(self, working: asyncio.Lock) -> None:
        context, core, consumer = self._context, self._core, self._consumer
        while True:
            batch = await consumer.next(
                min((it for it in (core.due(), self._commit_at) if it is not None), default=None)
            )
            async with working:
                if batch:
                    self._take(batch)
                now = context.clock.now()
                if (due := core.due()) is not None and due <= now:
                    self._send(core.tick(now), now)
                if self._commit_at is not None and self._commit_at <= now:
                    await self._commit()
            await context.room()

    async def drain(self) -> None:
        self._checkpoint_at = 0
        await self._commit()

    async def _replay(self) -> None:
        async for batch in self._consumer.history():
            self._take(batch)
            await self._context.room()
            if not self._core.replaying:
                return
        raise UserError(
            "The market-data topic holds records that no event explains, so the log has lost events. "
            "Run `skontro audit`, and restore the log from a backup."
        )

    def _take(self, batch: Batch) -> None:
        now, handle = self._context.clock.now(), self._core.handle
        self._send([data for event in batch.messages for data in handle(event, now)], now)
        self._read_to = self._consumer.positions
        self._commit_at = self._commit_at or now + self._commit_every

    def _send(self, data: Sequence[MarketData], now: int) -> None:
        if data:
            self._context.send_to(MARKET_DATA, data)
            self._metrics.count(data, now)

    async def _commit(self) -> None:
        context, core = self._context, self._core
        now = context.clock.now()
        self._send(core.tick(now), now)
        await context.flush()
        _, end = await context.log.bounds(*MARKET_DATA)
        positions = self._read_to | {MARKET_DATA: Position(end)}
        await write_in_thread(self._write, dump_positions(positions))
        self._commit_at, self.has_committed = None, True
        if now >= self._checkpoint_at:
            self._checkpoint_at = now + CHECKPOINT_EVERY_MICROS
            await context.checkpoint(positions)

    def _write(self, positions: str) -> None:
        self._core.save()
        self._database.commit(positions)
