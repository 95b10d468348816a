"""Brings the gateway's tables from one format to the next. A new store takes each step."""

import contextlib
import sqlite3
from collections.abc import Iterator

import msgspec

from skontro_connectivity.reports import REPORTS_TABLE

_TABLES = (
    """CREATE TABLE used_ids (participant TEXT, id TEXT, day INTEGER NOT NULL, request_id TEXT NOT NULL, isin TEXT,
        order_number TEXT, row INTEGER PRIMARY KEY)""",
    """CREATE TABLE orders (order_number TEXT PRIMARY KEY, participant TEXT NOT NULL, day INTEGER NOT NULL,
        status TEXT NOT NULL, partly_filled INTEGER NOT NULL, has_limit INTEGER NOT NULL) WITHOUT ROWID""",
    REPORTS_TABLE,
    "CREATE TABLE unsent_records (id INTEGER PRIMARY KEY AUTOINCREMENT, lines BLOB NOT NULL)",
    "CREATE TABLE boards (isin TEXT PRIMARY KEY, number INTEGER NOT NULL, lines BLOB NOT NULL)",
    "CREATE TABLE small_tables (name TEXT PRIMARY KEY, state BLOB NOT NULL)",
)


class _Report(msgspec.Struct):
    order: msgspec.Raw = msgspec.Raw()
    status: str | None = None
    event: str | None = None


class _Order(msgspec.Struct):
    order_number: str


def _to_format_1(db: sqlite3.Connection) -> None:
    for table in _TABLES:
        db.execute(table)


def _to_format_2(db: sqlite3.Connection) -> None:
    """Format 2 keeps each order's whole state, which the reports that are still stored can supply, and its busts."""
    db.execute("ALTER TABLE orders DROP COLUMN has_limit")
    db.execute("ALTER TABLE orders ADD COLUMN state BLOB")
    db.execute("ALTER TABLE orders ADD COLUMN turnover TEXT")
    db.execute("CREATE TABLE busts (order_number TEXT PRIMARY KEY, sums BLOB NOT NULL)")
    db.executemany("UPDATE orders SET state = ? WHERE order_number = ?", _reported_states(db))


def _reported_states(db: sqlite3.Connection) -> Iterator[tuple[bytes, str]]:
    for (lines,) in db.execute("SELECT lines FROM reports ORDER BY participant, last"):
        for line in lines.split(b"\n"):
            with contextlib.suppress(msgspec.DecodeError):  # The report store reports damage when it reads the row.
                report = msgspec.json.decode(line, type=_Report)
                if report.order and (report.status or report.event) not in (None, "busted", "status"):
                    yield bytes(report.order), msgspec.json.decode(report.order, type=_Order).order_number


STEPS = (_to_format_1, _to_format_2)
