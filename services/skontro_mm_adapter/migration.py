"""Brings the adapter's tables from one format to the next. A new store takes each step."""

import sqlite3

from skontro_connectivity.reports import REPORTS_TABLE, write_row


def _to_format_1(db: sqlite3.Connection) -> None:
    """A store of 0.1.0 has this table already, but names no format."""
    db.execute("CREATE TABLE IF NOT EXISTS maker_reports (maker TEXT, number INTEGER, at INTEGER, report BLOB)")


def _to_format_2(db: sqlite3.Connection) -> None:
    """Format 2 keeps reports as the gateway does."""
    db.execute(REPORTS_TABLE)
    for maker, number, at, report in db.execute("SELECT maker, number, at, report FROM maker_reports"):
        write_row(db, maker, number, at, [report])
    db.execute("DROP TABLE maker_reports")


STEPS = (_to_format_1, _to_format_2)
