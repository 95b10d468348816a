"""The embedded log: one SQLite file, written by one process, with one sync for all that came during the last."""

import asyncio
import sqlite3
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

from skontro_base.errors import UserError
from skontro_base.folders import FolderLock
from skontro_base.signals import Pulse
from skontro_log import embedded_file as file
from skontro_log.local import LocalLog, no_such_place
from skontro_log.records import ProducerBatch, Record, TopicPartition, TopicSpec, Unavailable

Statement = tuple[str, Sequence[object]]

ROWS_PER_STATEMENT = 500
RECORDS_PER_READ = 1000
PARTITION = "topic = ? AND partition = ?"
SPAN = f"""
SELECT coalesce((SELECT first FROM beginnings WHERE {PARTITION}), 0),
       coalesce((SELECT max(last) + 1 FROM parcels WHERE {PARTITION}), 0)
"""
TOMBSTONES_KEPT = 1000
"""For readers that are a little behind. Older ones would only slow each start down."""
SWEEP = f"DELETE FROM parcels WHERE {PARTITION} AND last < ? AND length(data) = length(key) + 8 AND {file.NO_VALUE}"
COMPACT = """
DELETE FROM parcels AS old WHERE key IS NOT NULL AND rowid IN (
    SELECT a.rowid FROM parcels a JOIN parcels b USING (topic, partition, key)
    WHERE a.key IS NOT NULL AND a.last < b.last
)
"""


class EmbeddedLog(LocalLog):
    """Opened read-only, it shows the log as it was at that moment, and takes no lock."""

    def __init__(self, folder: Path, *, read_only: bool = False) -> None:
        super().__init__(Pulse(), {})
        self.path = folder / file.FILE_NAME
        if read_only and not self.path.is_file():
            raise UserError(f"There is no venue in {folder}: {file.FILE_NAME} is missing. Name its folder with --data.")
        self._lock = None if read_only else FolderLock(folder, "log")
        self._thread = ThreadPoolExecutor(1, "log")
        self._topics: dict[str, TopicSpec] = {}
        self._spans: dict[TopicPartition, tuple[int, int]] = {}
        try:
            self._open_file(read_only)
        except BaseException:
            self._unlock()
            raise

    def _open_file(self, read_only: bool) -> None:
        try:
            if not self.path.exists():
                file.create(self.path)
            file.check(self.path)
            self._reading = file.connect(self.path, read_only=True)
            self._writing = file.connect(self.path, read_only=read_only)
            if read_only:  # all topics as of one instant, whatever a running venue replaces meanwhile
                self._reading.execute("BEGIN")
            for name, partitions, compacted in self._reading.execute("SELECT * FROM topics").fetchall():
                self._load(TopicSpec(name, partitions, bool(compacted)))
        except (sqlite3.OperationalError, OSError) as error:
            raise UserError(f"Cannot open the log {self.path}: {error}. Check the disk and the permissions.") from None
        except sqlite3.DatabaseError as error:
            raise file.damaged(self.path, error) from None

    def _load(self, spec: TopicSpec) -> None:
        self._topics[spec.name] = spec
        for partition in range(spec.partitions):
            begin, end = self._reading.execute(SPAN, (spec.name, partition) * 2).fetchone()
            self._spans[spec.name, partition] = begin, max(begin, end)

    async def partitions(self, topic: str) -> int | None:
        return self._topics[topic].partitions if topic in self._topics else None

    async def add_topics(self, specs: list[TopicSpec]) -> None:
        await self._commit([("INSERT OR IGNORE INTO topics VALUES (?, ?, ?)", spec) for spec in specs])
        for spec in specs:
            if spec.name not in self._topics:
                self._load(spec)

    def span(self, place: TopicPartition) -> tuple[int, int]:
        if place not in self._spans:
            raise no_such_place(place)
        return self._spans[place]

    def records(self, place: TopicPartition, start: int, end: int) -> list[Record]:
        query = f"SELECT first, last, checksum, data FROM parcels WHERE {PARTITION} AND last >= ? ORDER BY last"
        found: list[Record] = []
        try:
            with closing(self._reading.execute(query, (*place, start))) as rows:
                for row in rows:
                    found += file.unpack(*row)
                    if len(found) >= RECORDS_PER_READ:
                        break
        except (sqlite3.DatabaseError, ValueError) as error:
            raise file.damaged(self.path, f"in {place[0]} (partition {place[1]}) {error}") from None
        found = [record for record in found if start <= record.offset < end]
        if not self._topics[place[0]].compacted:
            self._check_whole(place, start, found)
        return found

    def _check_whole(self, place: TopicPartition, start: int, found: list[Record]) -> None:
        if not found or found[-1].offset - start + 1 != len(found):
            raise file.damaged(self.path, f"{place[0]} (partition {place[1]}) lacks records after offset {start}")

    async def write(self, parcels: list[ProducerBatch]) -> None:
        for parcel in parcels:
            parcel.offset = self.span((parcel.topic, parcel.partition))[1]
        await self._commit([*self._deletions(parcels), *self._insertions(parcels)])
        for parcel in parcels:
            begin, end = self._spans[parcel.topic, parcel.partition]
            self._spans[parcel.topic, parcel.partition] = begin, end + len(parcel.entries)
            parcel.landed = True
        self.written.fire()

    def _deletions(self, parcels: list[ProducerBatch]) -> Iterator[Statement]:
        for parcel in parcels:
            place = parcel.topic, parcel.partition
            if self._topics[parcel.topic].compacted and (keys := [k for k, value in parcel.entries if value is None]):
                yield SWEEP, (*place, self._spans[place][1] - TOMBSTONES_KEPT)
                for key in keys:
                    yield f"DELETE FROM parcels WHERE {PARTITION} AND key = ?", (*place, key)

    def _insertions(self, parcels: list[ProducerBatch]) -> Iterator[Statement]:
        # Offsets are explicit, so repeating a commit whose fate was unknown replaces its rows and doubles nothing.
        rows = [row for parcel in parcels for row in self._rows(parcel)]
        for start in range(0, len(rows), ROWS_PER_STATEMENT):
            some = rows[start : start + ROWS_PER_STATEMENT]
            marks = ",".join(["(?,?,?,?,?,?,?)"] * len(some))
            yield f"INSERT OR REPLACE INTO parcels VALUES {marks}", [value for row in some for value in row]

    def _rows(self, parcel: ProducerBatch) -> Iterator[tuple[object, ...]]:
        place = parcel.topic, parcel.partition
        first = self._spans[place][1]
        if self._topics[parcel.topic].compacted:
            for offset, entry in enumerate(parcel.entries, first):
                yield *place, offset, offset, entry[0], *file.pack([entry])
        else:
            yield *place, first, first + len(parcel.entries) - 1, None, *file.pack(parcel.entries)

    async def drop(self, topic: str, partition: int, before: int) -> None:
        place = topic, partition
        begin, end = self.span(place)
        begin = max(begin, min(before, end))
        self._spans[place] = begin, end
        await self._commit(
            [
                ("INSERT OR REPLACE INTO beginnings VALUES (?, ?, ?)", (*place, begin)),
                (f"DELETE FROM parcels WHERE {PARTITION} AND last < ?", (*place, begin)),
                (COMPACT, ()),
            ]
        )

    async def _commit(self, statements: list[Statement]) -> None:
        try:
            await asyncio.get_running_loop().run_in_executor(self._thread, self._execute, statements)
        except sqlite3.OperationalError as error:
            raise Unavailable(f"{self.path}: {error}") from None
        except sqlite3.DatabaseError as error:
            raise file.damaged(self.path, error) from None

    def _execute(self, statements: list[Statement]) -> None:
        # After each statement this thread must win the interpreter back, so the usual commit has just one.
        with self._writing:
            if len(statements) > 1:
                self._writing.execute("BEGIN IMMEDIATE")
            for statement in statements:
                self._writing.execute(*statement)

    async def close(self) -> None:
        await super().close()
        self._thread.shutdown()
        self._reading.close()
        self._writing.close()
        self._unlock()

    def _unlock(self) -> None:
        if self._lock:
            self._lock.release()
