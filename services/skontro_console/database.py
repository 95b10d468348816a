"""Reading the store. Trading and actions go on without it, so its absence is an answer and never a crash."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

import asyncpg
from sqlalchemy import Executable, exc
from sqlalchemy.ext.asyncio import AsyncConnection

from skontro_runtime import postgres
from skontro_runtime.postgres_url import parse_url

Row = dict[str, Any]

CONNECTIONS = 4
CONNECT_SECONDS = 5
QUERY_SECONDS = 8
_UNDEFINED_TABLE = "42P01"
_FAULTS_OF_THE_QUERY = ("22", "42")
DOWN = "Postgres does not answer. Trading and management's actions go on, and the store catches up when it is back."


class StoreDown(Exception):
    """The text is fit for a page."""


class StoreReader:
    def __init__(self, url: str | None) -> None:
        self._url = url or ""
        self._address = url and parse_url(url).address
        self._engine = postgres.engine(
            lambda: postgres.connect(self._url, "skontro-console", CONNECT_SECONDS),
            execution_options={"postgresql_readonly": True},
            pool_size=CONNECTIONS,
            max_overflow=0,
            pool_timeout=QUERY_SECONDS,
            pool_pre_ping=True,
        )
        self._running: set[asyncio.Task[list[Row]]] = set()

    async def rows(self, query: Executable, seconds: float = QUERY_SECONDS) -> list[Row]:
        """In a task of its own, since giving up a connection to a frozen server takes time too."""
        task = asyncio.create_task(self._rows(query))
        self._running.add(task)
        task.add_done_callback(self._forget)
        await asyncio.wait([task], timeout=seconds)
        if not task.done():
            task.cancel()
            raise StoreDown(f"Postgres did not answer within {seconds:g} s. Trading and management's actions go on.")
        return task.result()

    @asynccontextmanager
    async def connection(self) -> AsyncIterator[AsyncConnection]:
        if not self._url:
            raise StoreDown("The console knows no Postgres. Start it with --postgres.")
        try:
            async with self._engine.connect() as connection:
                yield connection
        except exc.DBAPIError as error:
            state = getattr(error.orig, "sqlstate", None) or ""
            if state == _UNDEFINED_TABLE:
                raise StoreDown("Postgres has no tables yet, or old ones. Start or upgrade the store.") from None
            if state.startswith(_FAULTS_OF_THE_QUERY):
                raise
            raise StoreDown(DOWN) from None
        except postgres.CannotConnect as error:
            raise StoreDown(f"Cannot use Postgres at {self._address}: {error}.") from None
        except (OSError, exc.TimeoutError, asyncpg.PostgresError, asyncpg.InterfaceError):
            raise StoreDown(DOWN) from None

    async def close(self) -> None:
        for task in self._running:
            task.cancel()
        await self._engine.dispose()

    async def _rows(self, query: Executable) -> list[Row]:
        async with self.connection() as connection:
            return [dict(row) for row in (await connection.execute(query)).mappings()]

    def _forget(self, task: asyncio.Task[list[Row]]) -> None:
        self._running.discard(task)
        if not task.cancelled():
            task.exception()  # marks it as seen, in case nobody waits any longer
