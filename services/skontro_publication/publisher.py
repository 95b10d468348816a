"""The core on the log.

Market data goes out at once. Files, state and the position in the log are committed together every few seconds. After a
crash the events since then are handled again, and what the topic already holds is left out.
"""

import asyncio
import contextlib
import sqlite3
from collections.abc import Sequence
from typing import cast

from skontro_publication.core import FILE, Publication
from skontro_publication.database import damaged, is_passing, to_the_end
from skontro_publication.metrics import Meters
from skontro_records import codec
from skontro_records.structs.market_data import MarketData
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import Batch, Consumer, Context, Position, UserError, dump_positions, load_positions
from skontro_schemas import topics
from skontro_schemas.base import SECOND

MARKET_DATA = (topics.MARKET_DATA, 0)
CHECKPOINT_EVERY = 60 * SECOND
RETRY_SECONDS = 1.0


class Publisher:
    def __init__(self, context: Context, commit_seconds: float) -> None:
        self.trouble: str | None = None
        self._context = context
        self._commit_every = int(commit_seconds * SECOND)
        self._meters = Meters(context.metrics)
        self._core: Publication | None = None
        self._consumer: Consumer | None = None
        self._working = asyncio.Lock()
        self._commit_at: int | None = None
        self._checkpoint_at = 0

    async def start(self) -> None:
        context = self._context
        self._core = core = Publication(ReferenceData(), context.folder)
        committed = load_positions(core.database.positions)
        self._consumer = consumer = context.follow(topics.EVENTS, start=committed)
        core.reference_data = consumer.reference_data
        await context.flush()
        async for chunk in context.log.scan(*MARKET_DATA, committed.get(MARKET_DATA, Position()).offset):
            for record in chunk.records:
                with contextlib.suppress(codec.Undecodable):  # the runtime sends it to the dead letters
                    core.already_published(cast(MarketData, codec.decode(chunk.topic, record.value or b"")))
        await consumer.open()
        self._read_to = consumer.positions
        if core.replaying:
            await self._replay(core, consumer)

    async def run(self) -> None:
        while True:
            try:
                if self._consumer is None:
                    await self.start()
                await self._work()
            except (OSError, sqlite3.DatabaseError) as error:
                if not is_passing(error):
                    raise damaged(self._context.folder / FILE, str(error)) from None
                self.trouble = f"cannot write the day's files: {error}"
                self._context.logger.warning("cannot write the day's files; trying again", reason=str(error))
                await self.close()
                await self._context.clock.sleep(RETRY_SECONDS)

    async def drain(self) -> None:
        async with self._working:
            if self.trouble is None:
                self._checkpoint_at = 0
                await self._commit()

    async def close(self) -> None:
        core, consumer, self._core, self._consumer = self._core, self._consumer, None, None
        if core:
            core.close()
        if consumer:
            await self._context.unfollow(consumer)

    async def _replay(self, core: Publication, consumer: Consumer) -> None:
        async for batch in consumer.history():
            self._take(core, consumer, batch)
            await self._context.room()
            if not core.replaying:
                return
        raise UserError(
            "The market-data topic holds records that no event explains, so the log has lost events. "
            "Run `skontro audit`, and restore the log from a backup."
        )

    async def _work(self) -> None:
        context, core, consumer = self._context, self._core, self._consumer
        assert core and consumer
        while True:
            batch = await consumer.next(
                min((it for it in (core.due(), self._commit_at) if it is not None), default=None)
            )
            async with self._working:
                if batch:
                    self._take(core, consumer, batch)
                now = context.clock.now()
                if (due := core.due()) is not None and due <= now:
                    self._send(core.tick(now), now)
                if self._commit_at is not None and self._commit_at <= now:
                    await self._commit()
            await context.room()

    def _take(self, core: Publication, consumer: Consumer, batch: Batch) -> None:
        now, handle = self._context.clock.now(), core.handle
        self._send([data for event in batch.messages for data in handle(event, now)], now)
        self._read_to = consumer.positions
        self._commit_at = self._commit_at or now + self._commit_every

    def _send(self, data: Sequence[MarketData], now: int) -> None:
        if data:
            self._context.send_to(MARKET_DATA, data)
            self._meters.count(data, now)

    async def _commit(self) -> None:
        context, core = self._context, self._core
        assert core
        now = context.clock.now()
        self._send(core.tick(now), now)
        await context.flush()
        _, end = await context.log.bounds(*MARKET_DATA)
        positions = self._read_to | {MARKET_DATA: Position(end)}
        await to_the_end(core.commit, dump_positions(positions))
        self._commit_at, self.trouble = None, None
        if now >= self._checkpoint_at:
            self._checkpoint_at = now + CHECKPOINT_EVERY
            await context.checkpoint(positions)
