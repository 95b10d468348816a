"""The day's files, which only ever grow.

A commit records each file's length together with the position in the log. Whatever lies beyond that length was never
served; it is cut off and written again after a crash.
The table `marks` holds each public file's length over time, which tells how much of it has passed the public delay.
"""

import os
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from skontro_base import folders
from skontro_base.sqlite import Database, StorageError, write_rows
from skontro_schemas.base import DAY

TABLES = """
CREATE TABLE files (
    series TEXT, day TEXT, length INTEGER NOT NULL, at INTEGER NOT NULL, PRIMARY KEY (series, day)) WITHOUT ROWID;
CREATE TABLE marks (series TEXT, day TEXT, at INTEGER, length INTEGER, PRIMARY KEY (series, day, at)) WITHOUT ROWID;
"""
REMEDY = "Use `skontro restore` with a backup, or move publication's folder away to have it written again from the log."
PUBLIC_SERIES = ("post-trade", "pre-trade")
BUFFERED_ROWS = 10_000
MARKS_KEPT_MICROS = 2 * DAY
"""Longer than the longest public delay."""


def path_of(folder: Path, series: str, day: date) -> Path:
    return folder / series / f"{day}.csv"


@dataclass(slots=True)
class _Growing:
    length: int
    at: int
    """The time of its latest row."""
    rows: list[str] = field(default_factory=list)
    is_new: bool = False


class DayFiles:
    def __init__(self, folder: Path | None, database: Database) -> None:
        self._folder = folder
        self._database = database
        self._growing: dict[tuple[str, date], _Growing] = {}
        self._buffered = 0
        self._pruned_at = 0

    def append(self, series: str, day: date, header: str, row: str, at: int) -> None:
        file = self._growing.get((series, day)) or self._resume(series, day, header)
        file.rows.append(row)
        if at > file.at:
            file.at = at
        self._buffered += 1
        if self._buffered >= BUFFERED_ROWS:
            self._write(sync=False)

    def save(self) -> None:
        """Make all rows durable, and put their lengths into the open transaction."""
        self._write(sync=True)
        rows = [(series, str(day), file.length, file.at) for (series, day), file in self._growing.items()]
        self._growing.clear()
        write_rows(self._database, "REPLACE INTO files", rows)
        public = [row for row in rows if row[0] in PUBLIC_SERIES]
        write_rows(self._database, "REPLACE INTO marks (series, day, length, at)", public)
        if public and (at := public[0][3]) > self._pruned_at + DAY:
            self._pruned_at = at
            self._database.execute("DELETE FROM marks WHERE at < ?", (at - MARKS_KEPT_MICROS,))

    def _resume(self, series: str, day: date, header: str) -> _Growing:
        query = "SELECT length, at FROM files WHERE series = ? AND day = ?"
        known = self._database.execute(query, (series, str(day))).fetchone()
        file = self._growing[series, day] = _Growing(*known) if known else _Growing(0, 0, [header], is_new=True)
        return file

    def _write(self, *, sync: bool) -> None:
        for (series, day), file in self._growing.items():
            if self._folder and (file.rows or sync):
                data = "".join(file.rows).encode()
                _extend(path_of(self._folder, series, day), file.length, data, sync=sync)
                file.length += len(data)
                if sync and file.is_new:  # or a power cut could take the name of a file whose length is committed
                    folders.sync(self._folder / series)
                    folders.sync(self._folder)
            file.rows.clear()
        self._buffered = 0


def _extend(path: Path, length: int, data: bytes, *, sync: bool) -> None:
    if not length:
        path.parent.mkdir(parents=True, exist_ok=True)
    elif not path.exists() or path.stat().st_size < length:
        raise StorageError(f"{path} is damaged: it has lost rows. It was left as it is. {REMEDY}")
    with open(path, "ab") as file:
        if file.tell() > length:
            file.truncate(length)
        file.write(data)
        if sync:
            file.flush()
            os.fsync(file.fileno())
