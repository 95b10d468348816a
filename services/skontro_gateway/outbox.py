"""Takes refusals and changes of tier to their topic. They wait on disk, since the broker may be down."""

import asyncio
import sqlite3
from collections import Counter
from collections.abc import Callable

from skontro_connectivity.fix import SessionStore
from skontro_records.codec import encode
from skontro_records.structs.records import Refusal, TierChanged
from skontro_runtime import Context
from skontro_schemas import topics

_LINES_AT_ONCE = 5_000


class RefusalOutbox:
    def __init__(self, context: Context, store: SessionStore, on_sent: Callable[[], None]) -> None:
        self.unsent: Counter[str | None] = Counter()
        """Each participant's records of this run that the log does not have yet."""
        self._on_sent = on_sent
        self._fresh_counts: Counter[str | None] = Counter()
        self._row_counts: dict[int, Counter[str | None]] = {}
        self._context = context
        self._store = store
        self._fresh: list[bytes] = []
        self._written = asyncio.Event()
        self._turn = asyncio.Lock()
        store.before_commit(self._write)

    def add(self, record: Refusal | TierChanged) -> None:
        self.unsent[record.participant] += 1
        self._fresh_counts[record.participant] += 1
        self._fresh.append(encode(record))
        self._store.touch()

    async def run(self) -> None:
        while True:
            await self.flush()
            await self._written.wait()
            self._written.clear()

    async def flush(self) -> None:
        """Write all that waits to the log. After a crash some are written twice, and readers drop them by id."""
        async with self._turn:
            while (last := self._send_some()) is not None:
                await self._context.flush()
                self._store.db.execute("DELETE FROM unsent_records WHERE id <= ?", (last,))
                for row in [row for row in self._row_counts if row <= last]:
                    self.unsent -= self._row_counts.pop(row)
                self._on_sent()

    def _send_some(self) -> int | None:
        last, count = None, 0
        while count < _LINES_AT_ONCE:
            query = "SELECT id, lines FROM unsent_records WHERE id > ? ORDER BY id LIMIT 1"
            if not (rows := self._store.db.execute(query, (last or 0,)).fetchall()):
                break
            last, lines = rows[0][0], rows[0][1].split(b"\n")
            count += len(lines)
            for line in lines:
                self._context.log.append(topics.REFUSALS, 0, None, line)
        return last

    def _write(self, db: sqlite3.Connection) -> None:
        if self._fresh:
            row = db.execute("INSERT INTO unsent_records (lines) VALUES (?)", (b"\n".join(self._fresh),)).lastrowid
            self._row_counts[row or 0], self._fresh_counts = self._fresh_counts, Counter()
            self._fresh.clear()
            self._written.set()
