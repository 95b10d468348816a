"""Surveillance's own SQLite file: what it must look up later, its state, and how far it has read.

All that is written between two commits is one transaction, so the file always matches its position in the log.
"""

import sqlite3
import threading
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import TypeVar

from skontro_base.sqlite import Format, write_rows
from skontro_records.codec import Undecodable, decode_as, encode
from skontro_records.structs.trading import Trade
from skontro_surveillance.state import RequestRow, Spread, StoredTrade

T = TypeVar("T")

FILE = "surveillance.db"
BATCH_ROWS = 256
FORGET_ROWS = 5000

_FORMAT_1 = """
CREATE TABLE state (kind TEXT, key TEXT, value BLOB NOT NULL, UNIQUE (kind, key));
CREATE TABLE trades (
    isin TEXT NOT NULL, at INTEGER NOT NULL, seq INTEGER NOT NULL, price TEXT NOT NULL,
    code TEXT UNIQUE, trade BLOB, bid TEXT, ask TEXT, cancelled INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX trades_in_order ON trades (isin, at, seq);
CREATE TABLE requests (
    at INTEGER, quote_id TEXT, maker TEXT, month TEXT, isin TEXT, answered INTEGER, PRIMARY KEY (at, quote_id)
) WITHOUT ROWID;
"""
_FORMAT_2 = "CREATE TABLE messages (sender TEXT, at INTEGER, name TEXT, PRIMARY KEY (sender, at, name)) WITHOUT ROWID"
FORMAT = Format(
    "surveillance file",
    [_FORMAT_1, _FORMAT_2],
    remedy="Restore it from a backup, or move it away to have it rebuilt from the log.",
)


class SurveillanceDatabase:
    """A `StateStore`. With no path it stays in memory while it is small, and is gone when it is closed."""

    def __init__(self, path: Path | None = None) -> None:
        self.horizon = 0
        self._path = path
        self._trades: list[tuple[object, ...]] = []
        self._requests: list[RequestRow] = []
        self._messages: list[tuple[str, int, str]] = []
        self._committing = threading.Lock()
        self._db = FORMAT.open(path, autocommit=False)
        self._db.execute("PRAGMA cache_size = -4000")  # in KiB; a flood fills whatever is allowed

    def read(self, table: str, key: str, kind: type[T]) -> T | None:
        row = self._db.execute("SELECT value FROM state WHERE kind = ? AND key = ?", (table, key)).fetchone()
        return self._decode(table, kind, row[0]) if row else None

    def read_all(self, table: str, kind: type[T]) -> dict[str, T]:
        rows = self._db.execute("SELECT key, value FROM state WHERE kind = ? ORDER BY rowid", (table,))
        return {key: self._decode(table, kind, value) for key, value in rows}

    def write(self, table: str, values: dict[str, T]) -> None:
        self._db.executemany(
            "INSERT INTO state VALUES (?, ?, ?) ON CONFLICT (kind, key) DO UPDATE SET value = excluded.value",
            ((table, key, encode(value)) for key, value in values.items()),
        )

    def delete(self, table: str, key: str) -> None:
        self._db.execute("DELETE FROM state WHERE kind = ? AND key = ?", (table, key))

    def add_trade(self, trade: Trade, seq: int, spread: Spread | None) -> None:
        bid, ask = map(str, spread) if spread else (None, None)
        self._add((trade.isin, trade.made_at, seq, str(trade.price), trade.code, encode(trade), bid, ask))

    def add_reference_trade(self, isin: str, at: int, seq: int, price: Decimal) -> None:
        self._add((isin, at, seq, str(price), None, None, None, None))

    def trade(self, code: str) -> StoredTrade | None:
        self._flush()
        row = self._db.execute("SELECT trade, seq, bid, ask, cancelled FROM trades WHERE code = ?", (code,)).fetchone()
        if row is None:
            return None
        trade, seq, bid, ask, cancelled = row
        spread = (Decimal(bid), Decimal(ask)) if bid else None
        return StoredTrade(self._decode("trades", Trade, trade), seq, spread, bool(cancelled))

    def cancel_trade(self, code: str) -> None:
        self._flush()
        self._db.execute("UPDATE trades SET cancelled = 1 WHERE code = ?", (code,))

    def prices_before(self, stored: StoredTrade, since: int, count: int) -> tuple[Decimal, ...]:
        """The prices of the last valid trades before this one, here or on the reference market; the oldest first."""
        self._flush()
        rows = self._db.execute(
            "SELECT price FROM trades WHERE isin = ? AND at >= ? AND (at, seq) < (?, ?) AND NOT cancelled "
            "ORDER BY at DESC, seq DESC LIMIT ?",
            (stored.trade.isin, since, stored.trade.made_at, stored.seq, count),
        ).fetchall()
        return tuple(Decimal(price) for (price,) in reversed(rows))

    def add_request(self, row: RequestRow) -> None:
        self._requests.append(row)
        if len(self._requests) >= BATCH_ROWS:
            self._flush()

    def count_requests(self, start: int, end: int) -> Iterator[tuple[str, str, str, bool, int]]:
        """Rows of (maker, month, isin, answered, count) for the requests from `start` up to, but not at, `end`."""
        self._flush()
        return self._db.execute(
            "SELECT maker, month, isin, answered, count(*) FROM requests WHERE at >= ? AND at < ? GROUP BY 1, 2, 3, 4",
            (start, end),
        )

    def add_message(self, sender: str, at: int, name: str) -> None:
        """Note a message that may belong to a flood. A repeat is dropped."""
        self._messages.append((sender, at, name))
        if len(self._messages) >= BATCH_ROWS:
            self._write_messages()

    def messages(self, sender: str, start: int, end: int) -> Iterator[tuple[int, str]]:
        return self._of_sender("SELECT at, name", "at BETWEEN ? AND ? ORDER BY at, name", sender, start, end)

    def messages_before(self, sender: str, at: int, count: int) -> list[tuple[int, str]]:
        latest = self._of_sender("SELECT at, name", "at < ? ORDER BY at DESC, name DESC LIMIT ?", sender, at, count)
        return latest.fetchall()[::-1]

    def has_messages(self, sender: str, start: int, end: int, count: int) -> bool:
        rows = self._of_sender("SELECT 1", "at BETWEEN ? AND ? LIMIT 1 OFFSET ?", sender, start, end, count - 1)
        return bool(rows.fetchall())

    def next_message(self, sender: str, after: int) -> int | None:
        at: int | None = self._of_sender("SELECT min(at)", "at > ?", sender, after).fetchone()[0]
        return at

    def forget_messages(self, sender: str, before: int) -> None:
        self._of_sender("DELETE", "at < ?", sender, before)

    def _flush(self) -> None:
        self._write_messages()
        if self._trades:
            write_rows(
                self._db, "INSERT OR IGNORE INTO trades (isin, at, seq, price, code, trade, bid, ask)", self._trades
            )
            self._trades.clear()
            self._forget_trades()
        if self._requests:
            write_rows(self._db, "INSERT OR IGNORE INTO requests", self._requests)
            self._requests.clear()
            self._db.execute(
                "DELETE FROM requests WHERE at IN (SELECT at FROM requests WHERE at < ? LIMIT ?)",
                (self.horizon, FORGET_ROWS),
            )

    def commit(self) -> None:
        """Waits for the disk, so the service calls it from a thread."""
        with self._committing:
            self._flush()
            self._db.commit()

    def close(self) -> None:
        """What was not committed is dropped."""
        with self._committing:
            self._db.close()

    def _decode(self, table: str, kind: type[T], data: bytes) -> T:
        try:
            return decode_as(kind, data)
        except Undecodable:
            raise FORMAT.damaged(self._path, f"an entry of {table} cannot be read") from None

    def _of_sender(self, verb: str, condition: str, sender: str, *values: int) -> sqlite3.Cursor:
        self._write_messages()
        return self._db.execute(f"{verb} FROM messages WHERE sender = ? AND {condition}", (sender, *values))

    def _write_messages(self) -> None:
        if self._messages:
            write_rows(self._db, "INSERT OR IGNORE INTO messages", self._messages)
            self._messages.clear()

    def _add(self, row: tuple[object, ...]) -> None:
        self._trades.append(row)
        if len(self._trades) >= BATCH_ROWS:
            self._flush()

    def _forget_trades(self) -> None:
        """A few at a time, so that no event waits for a whole day to be deleted."""
        first, at = self._db.execute("SELECT rowid, at FROM trades ORDER BY rowid LIMIT 1").fetchone()
        if at < self.horizon:
            self._db.execute("DELETE FROM trades WHERE rowid < ? AND at < ?", (first + FORGET_ROWS, self.horizon))
