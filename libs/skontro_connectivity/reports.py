"""Each participant's reports, numbered and kept as JSON. WebSockets and Kafka read them from here once committed."""

import asyncio
import sqlite3
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from zlib import crc32

from msgspec.structs import replace

from skontro_base.errors import UserError
from skontro_connectivity.fix import SessionStore
from skontro_records import codec
from skontro_records.structs.maker_connection import MakerReport
from skontro_records.structs.reports import Report

REPORTS_TABLE = """CREATE TABLE reports (participant TEXT NOT NULL, last INTEGER NOT NULL, time INTEGER NOT NULL,
        crc INTEGER NOT NULL, lines BLOB NOT NULL, UNIQUE (participant, last))"""
"""A row holds consecutive reports, one a line. `last` is the number of its last."""

_LINES_PER_ROW = 256
_COUNTER = "reports/"


@dataclass(eq=False, slots=True)
class ReportReader:
    cursor: int
    """The number of the last report that it has passed on."""
    wake: asyncio.Event = field(default_factory=asyncio.Event)


class ReportStore:
    """It writes in the transaction of the FIX sessions, so that one commit covers every transport."""

    def __init__(self, store: SessionStore, clock: Callable[[], int]) -> None:
        self.readers: dict[str, dict[ReportReader, None]] = defaultdict(dict)
        self._store = store
        self._clock = clock
        counters = {name: count for name, count in store.positions().items() if name.startswith(_COUNTER)}
        self._last = {name.removeprefix(_COUNTER): count for name, count in counters.items()}
        self._fresh: defaultdict[str, list[Report | MakerReport]] = defaultdict(list)
        store.before_commit(self._write)
        store.after_commit(self._announce)

    def last(self, participant: str) -> int:
        """The number of the latest committed report."""
        return self._last.get(participant, 0)

    def first(self, participant: str) -> int:
        """The lowest number that is still kept, or else the next."""
        row = self._row(participant, 0)
        return row[0] - len(row[1]) + 1 if row else self.last(participant) + 1

    def add(self, participant: str, report: Report | MakerReport) -> None:
        """The next commit numbers the report, and then wakes the participant's readers."""
        self._fresh[participant].append(report)
        self._store.touch()

    def after(self, participant: str, number: int) -> list[bytes]:
        """The next few reports. `number` must not lie before those that are kept."""
        row = self._row(participant, number) if number < self.last(participant) else None
        return row[1][number - row[0] :] if row else []

    def prune(self, before: int) -> None:
        """Drop the reports that are older than this, unless a reader has yet to get them."""
        for participant, last in self._last.items():
            read = min((reader.cursor for reader in self.readers.get(participant, ())), default=last)
            self._store.db.execute(
                "DELETE FROM reports WHERE participant = ?1 AND last <= ?3 AND last < coalesce("
                "(SELECT last FROM reports WHERE participant = ?1 AND time >= ?2 ORDER BY last LIMIT 1), ?3 + 1)",
                (participant, before, read),
            )

    def _row(self, participant: str, after: int) -> tuple[int, list[bytes]] | None:
        query = "SELECT last, crc, lines FROM reports WHERE participant = ? AND last > ? ORDER BY last LIMIT 1"
        for last, crc, lines in self._store.db.execute(query, (participant, after)).fetchall():
            if crc32(lines) != crc:
                raise UserError(
                    f"The store {self._store.path} is damaged: the reports to {participant} up to number "
                    f"{last} fail their checksum. Restore it from a backup."
                )
            return last, lines.split(b"\n")
        return None

    def _write(self, db: sqlite3.Connection) -> None:
        for participant, reports in self._fresh.items():
            last, now = self.last(participant), self._clock()
            for start in range(0, len(reports), _LINES_PER_ROW):
                some = enumerate(reports[start : start + _LINES_PER_ROW], last + 1)
                row = [replace(report, number=number) for number, report in some]
                last += len(row)
                write_row(db, participant, last, now, codec.encode_lines(row))
            self._store.set_position(_COUNTER + participant, last)

    def _announce(self) -> None:
        fresh, self._fresh = self._fresh, defaultdict(list)
        for participant, reports in fresh.items():
            self._last[participant] = self.last(participant) + len(reports)
            for reader in self.readers.get(participant, ()):
                reader.wake.set()


def write_row(db: sqlite3.Connection, participant: str, last: int, time: int, lines: list[bytes]) -> None:
    data = b"\n".join(lines)
    db.execute("INSERT INTO reports VALUES (?, ?, ?, ?, ?)", (participant, last, time, crc32(data), data))
