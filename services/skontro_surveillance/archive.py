"""Surveillance's own SQLite file: what it must look up later, its state, and how far it has read.

All that is written between two commits stands or falls together, so the file always matches its position.
"""

import sqlite3
import threading
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from skontro_base.errors import UserError
from skontro_base.sqlite import write_rows
from skontro_records.codec import decode_as, encode
from skontro_records.structs.trading import Trade

FORMAT = 2
BATCH_ROWS = 256
FORGET_ROWS = 5000

_FORMAT_1 = """
BEGIN;
CREATE TABLE state (kind TEXT, key TEXT, value BLOB NOT NULL, UNIQUE (kind, key));
CREATE TABLE trades (
    isin TEXT NOT NULL, at INTEGER NOT NULL, seq INTEGER NOT NULL, price TEXT NOT NULL,
    code TEXT UNIQUE, trade BLOB, bid TEXT, ask TEXT, cancelled INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX trades_in_order ON trades (isin, at, seq);
CREATE TABLE requests (
    at INTEGER, quote_id TEXT, maker TEXT, month TEXT, isin TEXT, answered INTEGER, PRIMARY KEY (at, quote_id)
) WITHOUT ROWID;
PRAGMA user_version = 1;
COMMIT;
"""
_FORMAT_2 = """
BEGIN;
CREATE TABLE messages (sender TEXT, at INTEGER, name TEXT, PRIMARY KEY (sender, at, name)) WITHOUT ROWID;
PRAGMA user_version = 2;
COMMIT;
"""
_TABLES = [set(), {"state", "trades", "requests"}, {"state", "trades", "requests", "messages"}]
"""By format."""

Spread = tuple[Decimal, Decimal]
RequestRow = tuple[int, str, str, str, str, bool]


class KeptTrade(NamedTuple):
    trade: Trade
    seq: int
    spread: Spread | None
    """The reference market's when the trade was made, in the trade's currency."""
    cancelled: bool


class Archive:
    def __init__(self, path: Path | None = None) -> None:
        """With no path it stays in memory while it is small, and is gone when it is closed."""
        self.path = path
        self.horizon = 0
        """What is older may be forgotten."""
        self._trades: list[tuple[object, ...]] = []
        self._requests: list[RequestRow] = []
        self._messages: list[tuple[str, int, str]] = []
        self._committing = threading.Lock()
        self._db = sqlite3.connect(path or "", check_same_thread=False)
        try:
            self._prepare()
        except BaseException:
            self._db.close()
            raise

    def read(self, kind: str, key: str) -> bytes | None:
        row = self._db.execute("SELECT value FROM state WHERE kind = ? AND key = ?", (kind, key)).fetchone()
        return row[0] if row else None

    def read_all(self, kind: str) -> list[tuple[str, bytes]]:
        return self._db.execute("SELECT key, value FROM state WHERE kind = ? ORDER BY rowid", (kind,)).fetchall()

    def write(self, kind: str, values: dict[str, bytes]) -> None:
        self._db.executemany(
            "INSERT INTO state VALUES (?, ?, ?) ON CONFLICT (kind, key) DO UPDATE SET value = excluded.value",
            ((kind, key, value) for key, value in values.items()),
        )

    def delete(self, kind: str, key: str) -> None:
        self._db.execute("DELETE FROM state WHERE kind = ? AND key = ?", (kind, key))

    def add_trade(self, trade: Trade, seq: int, spread: Spread | None) -> None:
        bid, ask = map(str, spread) if spread else (None, None)
        self._add((trade.isin, trade.made_at, seq, str(trade.price), trade.code, encode(trade), bid, ask))

    def add_reference_trade(self, isin: str, at: int, seq: int, price: Decimal) -> None:
        self._add((isin, at, seq, str(price), None, None, None, None))

    def trade(self, code: str) -> KeptTrade | None:
        self.flush()
        row = self._db.execute("SELECT trade, seq, bid, ask, cancelled FROM trades WHERE code = ?", (code,)).fetchone()
        if row is None:
            return None
        trade, seq, bid, ask, cancelled = row
        spread = (Decimal(bid), Decimal(ask)) if bid else None
        return KeptTrade(decode_as(Trade, trade), seq, spread, bool(cancelled))

    def cancel_trade(self, code: str) -> None:
        self.flush()
        self._db.execute("UPDATE trades SET cancelled = 1 WHERE code = ?", (code,))

    def prices_before(self, kept: KeptTrade, since: int, count: int) -> tuple[Decimal, ...]:
        """Of the last valid trades before this one, here or on the reference market; the oldest first."""
        self.flush()
        rows = self._db.execute(
            "SELECT price FROM trades WHERE isin = ? AND at >= ? AND (at, seq) < (?, ?) AND NOT cancelled "
            "ORDER BY at DESC, seq DESC LIMIT ?",
            (kept.trade.isin, since, kept.trade.made_at, kept.seq, count),
        ).fetchall()
        return tuple(Decimal(price) for (price,) in reversed(rows))

    def add_request(self, row: RequestRow) -> None:
        self._requests.append(row)
        if len(self._requests) >= BATCH_ROWS:
            self.flush()

    def count_requests(self, start: int, end: int) -> Iterator[tuple[str, str, str, bool, int]]:
        """Rows of (maker, month, isin, answered, count) for the requests from `start` up to, but not at, `end`."""
        self.flush()
        return self._db.execute(
            "SELECT maker, month, isin, answered, count(*) FROM requests WHERE at >= ? AND at < ? GROUP BY 1, 2, 3, 4",
            (start, end),
        )

    def add_message(self, sender: str, at: int, name: str) -> None:
        """One that may belong to a flood. A repeat is dropped."""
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

    def flush(self) -> None:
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
            self.flush()
            self._db.commit()

    def close(self) -> None:
        """What was not committed is dropped."""
        with self._committing:
            self._db.close()

    def damaged(self, cause: object) -> UserError:
        return UserError(
            f"Surveillance's file {self.path} is damaged ({cause}). It was left as it is. Restore it from a backup, "
            "or move it away to have it rebuilt from the log."
        )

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
            self.flush()

    def _forget_trades(self) -> None:
        """A few at a time, so that no event waits for a whole day to be deleted."""
        first, at = self._db.execute("SELECT rowid, at FROM trades ORDER BY rowid LIMIT 1").fetchone()
        if at < self.horizon:
            self._db.execute("DELETE FROM trades WHERE rowid < ? AND at < ?", (first + FORGET_ROWS, self.horizon))

    def _prepare(self) -> None:
        try:
            (found,) = self._db.execute("PRAGMA user_version").fetchone()
            tables = {name for (name,) in self._db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
        except sqlite3.OperationalError:
            raise
        except sqlite3.DatabaseError as error:
            raise self.damaged(error) from None
        if found > FORMAT:
            raise UserError(
                f"Surveillance's file {self.path} has format {found}, and this Skontro reads up to {FORMAT}. "
                "It was left as it is; upgrade Skontro to open it."
            )
        if found < 0 or tables != _TABLES[found]:
            raise self.damaged("its tables are not surveillance's")
        self._db.execute("PRAGMA journal_mode = WAL")
        self._db.execute("PRAGMA cache_size = -4000")  # in KiB; a flood fills whatever is allowed
        for script in (_FORMAT_1, _FORMAT_2)[found:]:
            self._db.executescript(script)
