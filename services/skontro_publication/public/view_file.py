"""The SQLite file in which the delayed view is saved, so that a start need not read the whole market-data topic."""

import asyncio
from contextlib import closing
from datetime import date
from pathlib import Path

from skontro_base.sqlite import connect, write_rows
from skontro_publication import formats
from skontro_publication.database import StateFile, format_of, write_in_thread
from skontro_publication.public.instrument_view import InstrumentView
from skontro_publication.public.market_view import DelayedMarketView
from skontro_records import codec

FILE = "board.db"
FORMAT = format_of("""
CREATE TABLE sheets (isin TEXT PRIMARY KEY, state BLOB NOT NULL);
CREATE TABLE statistics (day TEXT, isin TEXT, row TEXT NOT NULL, PRIMARY KEY (day, isin)) WITHOUT ROWID;
""")
ROWS_PER_YIELD = 20


class ViewFile(StateFile):
    def __init__(self, folder: Path) -> None:
        super().__init__(FORMAT, folder / FILE)

    def restore(self, market: DelayedMarketView) -> None:
        rows = self._db.execute("SELECT isin, state FROM sheets")
        days = [date.fromisoformat(day) for (day,) in self._db.execute("SELECT DISTINCT day FROM statistics")]
        market.restore({isin: self._decode(InstrumentView, state) for isin, state in rows}, days)

    async def save(self, market: DelayedMarketView, positions: str) -> None:
        """Commit the changes, letting other tasks run meanwhile. The view must not change until it returns."""
        for count, (isin, view) in enumerate(market.unsaved.items(), 1):
            self._db.execute("REPLACE INTO sheets VALUES (?, ?)", (isin, codec.encode(view)))
            if not count % ROWS_PER_YIELD:
                await asyncio.sleep(0)
        for count, ((day, isin), figures) in enumerate(market.unsaved_days.items(), 1):
            write_rows(self._db, "REPLACE INTO statistics", [(str(day), isin, formats.statistics_row(figures))])
            if not count % ROWS_PER_YIELD:
                await asyncio.sleep(0)
        await write_in_thread(self.commit, positions)
        market.unsaved.clear()
        market.unsaved_days.clear()


def saved_statistics(folder: Path, day: date) -> dict[str, str]:
    """The day's committed rows, by ISIN."""
    with closing(connect(folder / FILE, "write")) as db:
        return dict(db.execute("SELECT isin, row FROM statistics WHERE day = ?", (str(day),)))
