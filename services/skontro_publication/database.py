"""Publication's SQLite file: its state, the length of each of the day's files, and its position in the log."""

import asyncio
from collections.abc import Callable, Iterable
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import TypeVar

from skontro_base.sqlite import Format, write_rows
from skontro_publication import files
from skontro_publication.state import DayTotals, InstrumentStream
from skontro_records import codec

T = TypeVar("T")

FILE = "publication.db"
BUFFERED_PRICES = 10_000
_PROGRESS = "CREATE TABLE progress (positions TEXT NOT NULL); INSERT INTO progress VALUES ('[]');"
_TABLES = """
CREATE TABLE streams (isin TEXT PRIMARY KEY, state BLOB NOT NULL);
CREATE TABLE days (isin TEXT, day TEXT, state BLOB NOT NULL, PRIMARY KEY (day, isin)) WITHOUT ROWID;
CREATE TABLE prices (isin TEXT, day INTEGER, seq INTEGER, price TEXT, PRIMARY KEY (day, isin, seq)) WITHOUT ROWID;
"""


def format_of(tables: str) -> Format:
    """Format 2 has the same tables. Its positions hold a fingerprint, which Skontro 0.1.0 cannot read."""
    return Format("publication file", [tables + _PROGRESS, ""], remedy=files.REMEDY)


FORMAT = format_of(_TABLES + files.TABLES)


class StateFile:
    """A file whose changes gather in one transaction, and are committed with the position that they stand for."""

    def __init__(self, file_format: Format, path: Path | None) -> None:
        self._format = file_format
        self._path = path
        self._db = file_format.open(path, autocommit=False)

    def positions(self) -> str:
        return str(self._db.execute("SELECT positions FROM progress").fetchone()[0])

    def commit(self, positions: str = "[]") -> None:
        self._db.execute("UPDATE progress SET positions = ?", (positions,))
        self._db.commit()

    def close(self) -> None:
        """What was not committed is dropped."""
        self._db.close()

    def _decode(self, kind: type[T], state: bytes) -> T:
        try:
            return codec.decode_as(kind, state)
        except codec.Undecodable:
            raise self._format.damaged(self._path, "a record cannot be read") from None


class PublicationDatabase(StateFile):
    """A `PublicationStore`. With no folder it is temporary, and writes none of the day's files."""

    def __init__(self, folder: Path | None = None) -> None:
        super().__init__(FORMAT, folder and folder / FILE)
        self._files = files.DayFiles(folder, self._db)
        self._prices: list[tuple[str, int, int, str]] = []

    def append_row(self, series: str, day: date, header: str, row: str, at: int) -> None:
        self._files.append(series, day, header, row, at)

    def streams(self) -> dict[str, InstrumentStream]:
        rows = self._db.execute("SELECT isin, state FROM streams")
        return {isin: self._decode(InstrumentStream, state) for isin, state in rows}

    def day(self, isin: str, day: date) -> DayTotals | None:
        row = self._db.execute("SELECT state FROM days WHERE isin = ? AND day = ?", (isin, str(day))).fetchone()
        return self._decode(DayTotals, row[0]) if row else None

    def save(self, streams: Iterable[InstrumentStream], days: Iterable[DayTotals]) -> None:
        """Make the files' rows durable, and put all else into the open transaction."""
        self._files.save()
        self._write_prices()
        write_rows(self._db, "REPLACE INTO days", [(day.isin, str(day.day), codec.encode(day)) for day in days])
        write_rows(self._db, "REPLACE INTO streams", [(stream.isin, codec.encode(stream)) for stream in streams])

    def add_price(self, day: DayTotals, seq: int, price: Decimal) -> None:
        self._prices.append((day.isin, day.day.toordinal(), seq, str(price)))
        if len(self._prices) >= BUFFERED_PRICES:
            self._write_prices()

    def remove_price(self, day: DayTotals, seq: int | None) -> None:
        self._query_prices("DELETE", day, "AND seq = ?", seq)

    def distinct_prices(self, day: DayTotals) -> list[Decimal]:
        return self._query_prices("SELECT DISTINCT price", day)

    def end_price(self, day: DayTotals, *, last: bool) -> Decimal | None:
        """The price of the day's first or last trade that stands."""
        found = self._query_prices("SELECT price", day, f"ORDER BY seq {'DESC' if last else 'ASC'} LIMIT 1")
        return found[0] if found else None

    def _query_prices(self, verb: str, day: DayTotals, rest: str = "", *values: int | None) -> list[Decimal]:
        self._write_prices()
        query = f"{verb} FROM prices WHERE day = ? AND isin = ? {rest}"
        return [Decimal(price) for (price,) in self._db.execute(query, (day.day.toordinal(), day.isin, *values))]

    def _write_prices(self) -> None:
        write_rows(self._db, "REPLACE INTO prices", self._prices)
        self._prices.clear()


async def write_in_thread(write: Callable[[T], None], argument: T) -> None:
    """A thread cannot be cancelled and must not lose its database, so a cancel waits until it has ended."""
    writing = asyncio.ensure_future(asyncio.to_thread(write, argument))
    try:
        await asyncio.shield(writing)
    finally:
        await asyncio.gather(writing, return_exceptions=True)
