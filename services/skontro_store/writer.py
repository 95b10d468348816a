"""Writes rows, and the positions in the log that they bring the store to, in one transaction."""

import asyncio
import zlib
from collections.abc import AsyncIterator, Sequence

from asyncpg import Connection

from skontro_runtime import Position, Positions
from skontro_store.batch import RowBatch
from skontro_store.copy_format import NULL, CopyData
from skontro_store.rows import Row

# Each join here is a few staged rows against a primary key. The planner has no statistics that would tell it so.
_BEGIN = """
    SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off; SET LOCAL enable_seqscan = off;
    SET LOCAL jit = off; SET LOCAL idle_in_transaction_session_timeout = '30s';
    LOCK TABLE log_positions IN EXCLUSIVE MODE
"""
_SAVE_POSITION = """
    INSERT INTO log_positions (topic, partition, next_offset, seq, fingerprint) VALUES ($1, $2, $3, $4, $5)
    ON CONFLICT (topic, partition) DO UPDATE
    SET next_offset = excluded.next_offset, seq = excluded.seq, fingerprint = excluded.fingerprint
"""


class PositionConflict(Exception):
    """The database is not where this writer left it: it was restored or rebuilt, or another store has written."""


class BatchWriter:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._staging: set[str] = set()

    async def positions(self) -> Positions:
        """The audit also reads the tables of earlier versions, which have no fingerprint."""
        return {
            (row["topic"], row["partition"]): Position(row["next_offset"], row["seq"], row.get("fingerprint", 0))
            for row in await self._connection.fetch("SELECT * FROM log_positions")
        }

    async def write(self, batch: RowBatch, before: Positions, after: Positions) -> None:
        """Commit the batch and move the positions from `before` to `after`. After an error, connect anew."""
        await self._connection.execute(f"BEGIN; {_BEGIN}")
        self._staging.clear()  # behind a pooler, each transaction may have another session, with other temporary tables
        if await self.positions() != before:
            raise PositionConflict("the database has been changed by someone else")
        await self._put(batch)
        moved = [(*key, *position) for key, position in after.items() if position != before.get(key)]
        await self._connection.executemany(_SAVE_POSITION, moved)
        await self._connection.execute("COMMIT")

    async def write_uncommitted(self, batch: RowBatch) -> None:
        """Within the caller's transaction, and with no position. The audit fills its own tables this way."""
        await self._put(batch)
        for staged in self._staging:
            await self._connection.execute(f"TRUNCATE {staged}")

    async def _put(self, batch: RowBatch) -> None:
        (new_orders, changed_orders), (new_quotes, changed_quotes) = batch.orders(), batch.quotes()
        unfinished = [CopyData(type(rows[0]), rows) for rows in (new_orders, new_quotes) if rows]
        for data in *batch.appended.values(), *unfinished:
            await self._copy(data.kind.table.name, data)
        await self._update(changed_orders)
        await self._update(changed_quotes, skip_nulls=True)
        await self._update(list(batch.changed_trades.values()))
        await self._insert(batch.refusals, replace=False)
        for by_key in batch.replaced.values():
            await self._insert(list(by_key.values()), replace=True)

    async def _copy(self, table: str, data: CopyData) -> None:
        await self._connection.copy_to_table(
            table, source=_chunks(data), null=NULL, columns=data.kind.__struct_fields__
        )

    async def _stage(self, rows: Sequence[Row]) -> str:
        """Copy the rows into a temporary table, and return its name."""
        table, columns = rows[0].table.name, ", ".join(rows[0].__struct_fields__)
        # A pooler's session can outlive an upgrade, so the name changes with the columns.
        staged = f"staged_{table}_{zlib.crc32(columns.encode()):x}"
        if staged not in self._staging:
            await self._connection.execute(
                f"CREATE TEMP TABLE IF NOT EXISTS {staged} ON COMMIT DELETE ROWS "
                f"AS SELECT {columns} FROM {table} LIMIT 0"
            )
            self._staging.add(staged)
        await self._copy(staged, CopyData(type(rows[0]), rows))
        return staged

    async def _insert(self, rows: Sequence[Row], *, replace: bool) -> None:
        """A row that is stored already is replaced, or else kept."""
        if rows:
            table, columns, conflict = rows[0].table, rows[0].__struct_fields__, "DO NOTHING"
            if replace:
                [key] = table.primary_key.columns.keys()
                changes = ", ".join(f"{name} = excluded.{name}" for name in columns if name != key)
                conflict = f"({key}) DO UPDATE SET {changes}"
            staged = await self._stage(rows)
            await self._connection.execute(
                f"INSERT INTO {table.name} ({', '.join(columns)}) SELECT * FROM {staged} ON CONFLICT {conflict}"
            )

    async def _update(self, rows: Sequence[Row], *, skip_nulls: bool = False) -> None:
        """Set the rows' columns in the stored rows of the same key."""
        if rows:
            table = rows[0].table
            [key] = table.primary_key.columns.keys()
            change = "{0} = coalesce(new.{0}, old.{0})" if skip_nulls else "{0} = new.{0}"
            changes = ", ".join(change.format(name) for name in rows[0].__struct_fields__ if name != key)
            staged = await self._stage(rows)
            await self._connection.execute(
                f"UPDATE {table.name} old SET {changes} FROM {staged} new WHERE old.{key} = new.{key}"
            )


async def _chunks(data: CopyData) -> AsyncIterator[bytes]:
    """Other services of the process get a turn between two chunks, so that a large batch delays no order."""
    for chunk in data.chunks():
        yield chunk
        await asyncio.sleep(0)
