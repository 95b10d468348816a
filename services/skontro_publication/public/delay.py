"""P2: feeds the board with the market-data topic, each record once the public delay has passed.

The log itself is the waiting room, so the delay costs no memory.
"""

import asyncio
import sqlite3
from typing import cast

from skontro_publication.database import damaged, is_passing, to_the_end
from skontro_publication.public.board import Board
from skontro_records.structs.market_data import MarketData
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import Context, Position, dump_positions, load_positions
from skontro_schemas import topics
from skontro_schemas.base import SECOND
from skontro_schemas.rules.units import micros

PLACE = (topics.MARKET_DATA, 0)
LEAST_WAIT, LONGEST_WAIT = SECOND // 10, SECOND
"""Records are let through in batches, and a change of the setting takes effect soon."""
SAVED_AT_ONCE = 20


class Delay:
    def __init__(self, context: Context, reference_data: ReferenceData, save_seconds: float) -> None:
        self.board = Board()
        self._context = context
        self.reference_data = reference_data
        self._save_every = int(save_seconds * SECOND)
        self._save_at: int | None = None
        self._working = asyncio.Lock()
        self._consumer = context.follow(control=False, trailing=True)
        self._offset = 0
        self._sighted_to = self._sighted_at = 0
        """The log held every record before that offset at that instant."""

    @property
    def horizon(self) -> int:
        """The latest instant that the public may know of."""
        return self._context.clock.now() - micros(self.reference_data.rules.public_delay)

    async def start(self) -> None:
        self.board.database.close()
        self.board = Board(self._context.folder)
        start = load_positions(self.board.database.positions)
        self._offset = start.get(PLACE, Position()).offset
        self._consumer = self._context.follow(topics.MARKET_DATA, start=start, control=False, trailing=True)
        await self._consumer.open()
        await self._checkpoint()

    async def run(self) -> None:
        while True:
            if batch := await self._consumer.next(self._save_at):
                records, done = cast(list[MarketData], batch.messages), 0
                while (done := await self._release(records, batch.offsets, done)) < len(records):
                    written = self._time_of(records[done], batch.offsets[done])
                    wait = min(max(written - self.horizon, LEAST_WAIT), LONGEST_WAIT)
                    await self._context.clock.sleep(wait / SECOND)
            else:
                await self.save()

    async def save(self) -> None:
        async with self._working:
            self._save_at = None
            try:
                for count, _ in enumerate(self.board.save(), 1):
                    if not count % SAVED_AT_ONCE:
                        await asyncio.sleep(0)
                await to_the_end(self.board.database.commit, dump_positions({PLACE: Position(self._offset)}))
            except sqlite3.DatabaseError as error:
                if not is_passing(error):
                    raise damaged(self.board.database.path, str(error)) from None
                self._context.logger.warning("cannot save the public board; trying again later", reason=str(error))
            else:
                self.board.saved()
                await self._checkpoint()

    async def close(self) -> None:
        await self._consumer.close()
        self.board.database.close()

    async def _release(self, records: list[MarketData], offsets: list[int], done: int) -> int:
        """Give the board those from `done` on that are old enough. Returns how far it came."""
        async with self._working:
            horizon, take, first = self.horizon, self.board.take, done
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
            self._sighted_to, self._sighted_at = self._consumer.positions[PLACE].offset + self._consumer.lag, now
        return self._sighted_at

    async def _checkpoint(self) -> None:
        await self._context.checkpoint({PLACE: Position(self._offset)}, f"{self._context.name}.board")
