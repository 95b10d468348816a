"""Each market maker's numbered reports, in the same transaction as the FIX sessions."""

import sqlite3
from collections.abc import Callable

from msgspec.structs import replace

from skontro_connectivity.fix import SessionStore
from skontro_records.codec import encode
from skontro_records.structs.maker_connection import MakerReport

_TABLE = """CREATE TABLE IF NOT EXISTS maker_reports (
    maker TEXT NOT NULL, number INTEGER NOT NULL, at INTEGER NOT NULL, report BLOB NOT NULL,
    PRIMARY KEY (maker, number)) WITHOUT ROWID"""
_COUNTER = "reports/"
_PORTION = 200


class Journal:
    def __init__(self, store: SessionStore, on_saved: Callable[[str], None]) -> None:
        self._store = store
        self._on_saved = on_saved
        self._rows: list[tuple[str, int, int, bytes]] = []
        positions = store.positions().items()
        self._saved = {name.removeprefix(_COUNTER): last for name, last in positions if name.startswith(_COUNTER)}
        self._given = dict(self._saved)
        store.db.execute(_TABLE)
        store.before_commit(self._write)
        store.after_commit(self._announce)

    def add(self, maker: str, report: MakerReport) -> None:
        number = self._given[maker] = self._given.get(maker, 0) + 1
        self._rows.append((maker, number, report.at, encode(replace(report, number=number))))
        self._store.set_position(_COUNTER + maker, number)
        self._store.touch()

    def last(self, maker: str) -> int:
        return self._saved.get(maker, 0)

    def first(self, maker: str) -> int:
        (first,) = self._store.db.execute("SELECT min(number) FROM maker_reports WHERE maker = ?", (maker,)).fetchone()
        return first or self.last(maker) + 1

    def after(self, maker: str, number: int) -> list[bytes]:
        """The next few of those that are durable."""
        if number >= self.last(maker):
            return []
        query = "SELECT report FROM maker_reports WHERE maker = ? AND number BETWEEN ? AND ? ORDER BY number"
        rows = self._store.db.execute(query, (maker, number + 1, min(number + _PORTION, self.last(maker))))
        return [report for (report,) in rows]

    def prune(self, before: int) -> None:
        """Drop the oldest reports, so that what stays has no hole."""
        query = "SELECT number FROM maker_reports WHERE maker = ? AND at >= ? ORDER BY number LIMIT 1"
        for maker, last in self._saved.items():
            (kept,) = self._store.db.execute(query, (maker, before)).fetchone() or (last + 1,)
            self._store.db.execute("DELETE FROM maker_reports WHERE maker = ? AND number < ?", (maker, kept))

    def _write(self, db: sqlite3.Connection) -> None:
        if self._rows:
            db.executemany("INSERT INTO maker_reports VALUES (?, ?, ?, ?)", self._rows)

    def _announce(self) -> None:
        rows, self._rows = self._rows, []
        for maker in {row[0] for row in rows}:
            self._saved[maker] = self._given[maker]
            self._on_saved(maker)
