"""Fills temporary tables from the log as the store would, and lets Postgres compare them with the store's own.

All happens in one transaction, which sees the store as it was at its start, so the venue can go on writing. Bare
names lead only to the temporary tables, and nothing is ever committed.
"""

import json
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import asyncpg

from skontro.audit.report import Report, changes, shown
from skontro_records.base import Message
from skontro_runtime import Position, Positions, UserError
from skontro_schemas.tables import metadata
from skontro_store import database
from skontro_store.batch import RowBatch
from skontro_store.writer import BatchWriter

RECORDS_PER_WRITE = 4000
QUERY_SECONDS = 7 * 86_400
BOOKKEEPING = ("log_positions", "log_identity")
SETTINGS = """
    SET search_path = pg_temp; SET timezone = 'UTC'; SET jit = off;
    SET enable_hashjoin = off; SET enable_mergejoin = off; SET enable_seqscan = off
"""
_EVENT = "'event ' || seq || ' of partition ' || partition"
KEYS = {
    "order_events": f"coalesce({_EVENT} || coalesce(', order ' || order_number, ''), 'refusal ' || refusal_id)",
    "other_events": f"coalesce({_EVENT}, type || ' at ' || at)",
    "exchange_rates": f"{_EVENT} || ', ' || currency",
}
UNEQUAL = """
WITH uneven AS (
    SELECT key, line, sum(found) AS found, sum(1 - found) AS expected FROM (
        SELECT {key} AS key, it::text AS line, 1 AS found FROM {schema}.{table} it
        UNION ALL SELECT {key}, it::text, 0 FROM pg_temp.{table} it
    ) both_sides GROUP BY 1, 2 HAVING sum(found) <> sum(1 - found)
)
SELECT key, bool_or(expected > 0 AND found > expected) AS doubled,
    min(to_jsonb(line::{schema}.{table})::text) FILTER (WHERE found > expected) AS found,
    min(to_jsonb(line::{schema}.{table})::text) FILTER (WHERE found < expected) AS expected
FROM uneven GROUP BY key ORDER BY key
"""


class StoreCheck:
    def __init__(self, url: str, report: Report) -> None:
        self.positions: Positions = {}
        self.log_id: str | None = None
        self._url = url
        self._report = report
        self._connection: Any = None
        self._rows = RowBatch()
        self._failed = False

    async def open(self, timeout: float) -> bool:
        """False if the store has not made its tables yet."""
        connection = self._connection = await database.connect(self._url, timeout)
        await connection.execute("BEGIN ISOLATION LEVEL REPEATABLE READ")
        await connection.execute("SET LOCAL idle_in_transaction_session_timeout = 0; SET LOCAL statement_timeout = 0")
        if (version := await database.only_value(connection, "alembic_version")) is None:
            return False
        if version not in database.SAME_TABLES:
            raise UserError(
                f"The store's tables have schema version {version}, and this Skontro audits {database.SCHEMA}. They "
                "were left as they are. Start the venue once if they are older; upgrade Skontro if they are newer."
            )
        self.positions = await BatchWriter(connection).positions()
        self.log_id = await database.only_value(connection, "log_identity")
        self._schema = await connection.fetchval(
            "SELECT relnamespace::regnamespace::text FROM pg_class WHERE oid = 'log_positions'::regclass"
        )
        await connection.execute(SETTINGS)
        for table in metadata.tables:
            await connection.execute(f"CREATE TEMP TABLE {table} (LIKE {self._schema}.{table} INCLUDING ALL)")
        self._writer = BatchWriter(connection)
        return True

    def reach(self, topic: str, partition: int) -> int:
        return self.positions.get((topic, partition), Position()).offset

    async def expect(self, messages: Sequence[Message]) -> None:
        self._rows.add(messages)
        if self._rows.message_count >= RECORDS_PER_WRITE:
            await self._write()

    async def compare(self, *, whole: bool) -> None:
        await self._write()
        if self._failed:
            return
        connection = self._connection
        await connection.execute("RESET enable_seqscan")
        for table in metadata.tables:
            if table not in BOOKKEEPING:
                count = f"SELECT count(*) FROM {self._schema}.{table}"
                self._report.checked["store rows"] += await connection.fetchval(count, timeout=QUERY_SECONDS)
                query = UNEQUAL.format(schema=self._schema, table=table, key=_key(table))
                async for row in connection.cursor(query, timeout=QUERY_SECONDS):
                    self._name(f"{table}, {shown(row['key'])}", row, whole)

    def close(self) -> None:
        if self._connection:
            self._connection.terminate()

    async def _write(self) -> None:
        rows, self._rows = self._rows, RowBatch()
        try:
            if not self._failed:
                await self._writer.write_uncommitted(rows)
        except (asyncpg.IntegrityConstraintViolationError, asyncpg.DataError) as error:
            self._failed = True
            self._report.add("store", "broken", "its tables", f"they cannot hold the events: {database.cause(error)}")

    def _name(self, where: str, row: asyncpg.Record, whole: bool) -> None:
        if row["doubled"]:
            self._report.add("store", "doubled", where, "the row is there more than once")
        elif row["found"] is None:
            self._report.add("store", "missing", where, "the row is not there")
        elif row["expected"] is not None:
            found, expected = (json.loads(row[side], parse_float=Decimal) for side in ("found", "expected"))
            if fields := "; ".join(changes(found, _as_known_then(expected, found))):
                self._report.add("store", "changed", where, fields)
        elif whole:
            self._report.add("store", "surplus", where, "no record of the log explains the row")


def _key(table: str) -> str:
    return KEYS.get(table) or next((column.name for column in metadata.tables[table].primary_key), _EVENT)


def _as_known_then(expected: Any, found: Any) -> Any:
    """A message that is stored whole lacks the fields that later versions have added to it."""
    if isinstance(expected, dict) and isinstance(found, dict) and found:
        return {name: _as_known_then(value, found[name]) for name, value in expected.items() if name in found}
    return expected
