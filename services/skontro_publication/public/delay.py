"""P2: feeds the public's view with the market-data topic, each record once the public delay has passed.

Records wait on the log, so the delay costs no memory.
"""

import asyncio
import sqlite3
from collections.abc import Callable
from typing import cast

from skontro_base.sqlite import is_disk_error
from skontro_publication.public.market_view import DelayedMarketView
from skontro_publication.public.view_file import FILE, FORMAT, ViewFile
from skontro_records.structs.market_data import MarketData
from skontro_runtime import Context, Position, dump_positions, load_positions
from skontro_schemas import topics
from skontro_schemas.base import SECOND

MARKET_DATA = (topics.MARKET_DATA, 0)
MIN_WAIT_MICROS, MAX_WAIT_MICROS = SECOND // 10, SECOND
"""Records are let through in batches, and a change of the setting takes effect soon."""

Horizon = Callable[[], int]
"""Gives the latest instant that the public may know of."""


class DelayedFeed:
    def __init__(
        self, context: Context, market: DelayedMarketView, horizon: Horizon, file: ViewFile, save_seconds: float
    ) -> None:
        file.restore(market)
        start = load_positions(file.positions())
        self._context = context
        self._market = market
        self._horizon = horizon
        self._file = file
        self._save_every = int(save_seconds * SECOND)
        self._save_at: int | None = None
        self._working = asyncio.Lock()
        self._consumer = context.follow(topics.MARKET_DATA, start=start, control=False, trailing=True)
        self._offset = start.get(MARKET_DATA, Position()).offset
        self._sighted_to = self._sighted_at = 0
        """At the time `_sighted_at`, the log held every record before the offset `_sighted_to`."""

    async def start(self) -> None:
        await self._consumer.open()
        await self._checkpoint()

    async def run(self) -> None:
        while True:
            if batch := await self._consumer.next(self._save_at):
                records, done = cast(list[MarketData], batch.messages), 0
                while (done := await self._release(records, batch.offsets, done)) < len(records):
                    written = self._time_of(records[done], batch.offsets[done])
                    wait = min(max(written - self._horizon(), MIN_WAIT_MICROS), MAX_WAIT_MICROS)
                    await self._context.clock.sleep(wait / SECOND)
            else:
                await self.save()

    async def save(self) -> None:
        async with self._working:
            self._save_at = None
            try:
                await self._file.save(self._market, dump_positions({MARKET_DATA: Position(self._offset)}))
            except sqlite3.DatabaseError as error:
                if not is_disk_error(error):
                    raise FORMAT.damaged(self._context.folder / FILE, error) from None
                self._context.logger.warning("cannot save the public board; trying again later", reason=str(error))
            else:
                await self._checkpoint()

    async def close(self) -> None:
        await self._consumer.close()

    async def _release(self, records: list[MarketData], offsets: list[int], done: int) -> int:
        """Apply the records from index `done` on that are old enough. Returns the index of the first that is not."""
        async with self._working:
            horizon, take, first = self._horizon(), self._market.take, done
            while done < len(records) and (
                records[done].at <= horizon or self._time_of(records[done], offsets[done]) <= horizon
            ):
                take(records[done])
                done += 1
            now = self._context.clock.now()
            if done > first:
                self._offset = offsets[done - 1] + 1
                self._save_at = self._save_at or now + self._save_every
        if self._save_at is not None and self._save_at <= now:
            await self.save()
        return done

    def _time_of(self, record: MarketData, offset: int) -> int:
        """A stamp from the future would hold up all that follows (V12). It counts as when the record was sighted."""
        now = self._context.clock.now()
        if record.at <= now + self._context.settings.max_clock_step * SECOND:
            return record.at
        if offset >= self._sighted_to:
            self._sighted_to, self._sighted_at = self._consumer.positions[MARKET_DATA].offset + self._consumer.lag, now
        return self._sighted_at

    async def _checkpoint(self) -> None:
        await self._context.checkpoint({MARKET_DATA: Position(self._offset)}, f"{self._context.name}.board")
