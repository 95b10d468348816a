"""The embedded log: one SQLite file, written by one process. All that is appended during one sync shares the next."""

import asyncio
import sqlite3
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, nullcontext
from pathlib import Path

from skontro_base.errors import UserError
from skontro_base.folders import FolderLock
from skontro_base.signals import Pulse
from skontro_log import embedded_file as file
from skontro_log.local import LocalLog, no_such_partition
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
            self._reading = file.FORMAT.open(self.path, "read")  # first, so that a refused file is never written
            self._writing = file.FORMAT.open(self.path, "read" if read_only else "write")
            if read_only:  # all topics as of one instant, whatever a running venue replaces meanwhile
                self._reading.execute("BEGIN")
            for name, partitions, compacted in self._reading.execute("SELECT * FROM topics").fetchall():
                self._load(TopicSpec(name, partitions, bool(compacted)))
        except (sqlite3.DatabaseError, OSError) as error:
            raise file.FORMAT.explain(self.path, error) from None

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

    def span(self, tp: TopicPartition) -> tuple[int, int]:
        if tp not in self._spans:
            raise no_such_partition(tp)
        return self._spans[tp]

    def records(self, tp: TopicPartition, start: int, end: int) -> list[Record]:
        query = f"SELECT first, last, checksum, data FROM parcels WHERE {PARTITION} AND last >= ? ORDER BY last"
        found: list[Record] = []
        try:
            with closing(self._reading.execute(query, (*tp, start))) as rows:
                for row in rows:
                    found += file.unpack(*row)
                    if len(found) >= RECORDS_PER_READ:
                        break
        except (sqlite3.DatabaseError, ValueError) as error:
            raise file.FORMAT.damaged(self.path, f"in {tp[0]} (partition {tp[1]}) {error}") from None
        found = [record for record in found if start <= record.offset < end]
        if not self._topics[tp[0]].compacted:
            self._check_whole(tp, start, found)
        return found

    def _check_whole(self, tp: TopicPartition, start: int, found: list[Record]) -> None:
        if not found or found[-1].offset - start + 1 != len(found):
            raise file.FORMAT.damaged(self.path, f"{tp[0]} (partition {tp[1]}) lacks records after offset {start}")

    async def write(self, batches: list[ProducerBatch]) -> None:
        for batch in batches:
            batch.offset = self.span((batch.topic, batch.partition))[1]
        await self._commit([*self._deletions(batches), *self._insertions(batches)])
        for batch in batches:
            begin, end = self._spans[batch.topic, batch.partition]
            self._spans[batch.topic, batch.partition] = begin, end + len(batch.entries)
            batch.landed = True
        self.written.fire()

    def _deletions(self, batches: list[ProducerBatch]) -> Iterator[Statement]:
        for batch in batches:
            tp = batch.topic, batch.partition
            if self._topics[batch.topic].compacted and (keys := [k for k, value in batch.entries if value is None]):
                yield SWEEP, (*tp, self._spans[tp][1] - TOMBSTONES_KEPT)
                for key in keys:
                    yield f"DELETE FROM parcels WHERE {PARTITION} AND key = ?", (*tp, key)

    def _insertions(self, batches: list[ProducerBatch]) -> Iterator[Statement]:
        # Offsets are explicit, so repeating a commit whose fate was unknown replaces its rows and doubles nothing.
        rows = [row for batch in batches for row in self._rows(batch)]
        for start in range(0, len(rows), ROWS_PER_STATEMENT):
            some = rows[start : start + ROWS_PER_STATEMENT]
            marks = ",".join(["(?,?,?,?,?,?,?)"] * len(some))
            yield f"INSERT OR REPLACE INTO parcels VALUES {marks}", [value for row in some for value in row]

    def _rows(self, batch: ProducerBatch) -> Iterator[tuple[object, ...]]:
        tp = batch.topic, batch.partition
        first = self._spans[tp][1]
        if self._topics[batch.topic].compacted:
            for offset, entry in enumerate(batch.entries, first):
                yield *tp, offset, offset, entry[0], *file.pack([entry])
        else:
            yield *tp, first, first + len(batch.entries) - 1, None, *file.pack(batch.entries)

    async def drop(self, topic: str, partition: int, before: int) -> None:
        tp = topic, partition
        begin, end = self.span(tp)
        begin = max(begin, min(before, end))
        self._spans[tp] = begin, end
        await self._commit(
            [
                ("INSERT OR REPLACE INTO beginnings VALUES (?, ?, ?)", (*tp, begin)),
                (f"DELETE FROM parcels WHERE {PARTITION} AND last < ?", (*tp, begin)),
                (COMPACT, ()),
            ]
        )

    async def _commit(self, statements: list[Statement]) -> None:
        try:
            await asyncio.get_running_loop().run_in_executor(self._thread, self._execute, statements)
        except sqlite3.OperationalError as error:
            raise Unavailable(f"{self.path}: {error}") from None
        except sqlite3.DatabaseError as error:
            raise file.FORMAT.damaged(self.path, error) from None

    def _execute(self, statements: list[Statement]) -> None:
        # After each statement this thread must win the GIL back, so a single statement goes without BEGIN and COMMIT.
        with self._writing.transaction() if len(statements) > 1 else nullcontext():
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
