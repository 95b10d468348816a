"""Connects to Postgres, and makes sure that its tables are current and belong to this venue."""

import re
from pathlib import Path
from typing import Any

import asyncpg
from sqlalchemy import Connection, event, text
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine
from sqlalchemy.pool import NullPool

from skontro_runtime import UserError, postgres
from skontro_runtime.postgres_url import parse_url

SCHEMA = "0003"
"""The newest migration. Knowing it saves loading Alembic at every start."""
BEFORE_VIEWS = "0001"
SAME_TABLES = (BEFORE_VIEWS, "0002", SCHEMA)
"""The versions whose tables of records are those of `tables.py`. The audit reads them without a migration."""
MIGRATIONS = Path(__file__).parent / "migrations"
OLDEST_POSTGRES = 15
STATEMENT_SECONDS = 60
FAILURES = (asyncpg.PostgresError, asyncpg.InterfaceError, asyncpg.InternalClientError, OSError)
"""What a database that is down, full or locked can raise. A timeout is an OSError."""


async def connect(url: str, timeout: float) -> asyncpg.Connection:
    return await postgres.connect(url, "skontro-store", timeout, STATEMENT_SECONDS)


def engine(url: str, timeout: float) -> AsyncEngine:
    """It keeps no pool, so it needs no closing."""
    return postgres.engine(lambda: connect(url, timeout), poolclass=NullPool)


def cannot_use(url: str, error: BaseException) -> UserError:
    advice = "" if isinstance(error, postgres.CannotConnect) else " Check that it runs, and the setting postgres."
    return UserError(f"Cannot use Postgres at {parse_url(url).address}: {cause(error)}.{advice}")


def cause(error: BaseException) -> str:
    return str(error).partition("\n")[0].rstrip(".") or "it does not answer"


async def prepare(connection: asyncpg.Connection, url: str, timeout: float) -> None:
    """Run the migrations that are due."""
    if (major := connection.get_server_version().major) < OLDEST_POSTGRES:
        raise UserError(f"The store needs Postgres {OLDEST_POSTGRES} or later, and this is version {major}.")
    if (encoding := connection.get_settings().server_encoding) not in ("UTF8", "SQL_ASCII"):
        raise UserError(f"The database's encoding is {encoding}. Create one with ENCODING 'UTF8' for the store.")
    found = await only_value(connection, "alembic_version")
    if found == SCHEMA:
        return
    if found not in (None, *(path.name.partition("_")[0] for path in MIGRATIONS.glob("versions/*.py"))):
        raise UserError(
            f"The store's tables have schema version {found}, and this Skontro knows up to {SCHEMA}. They were left "
            "as they are. Upgrade Skontro to open them, or name another database."
        )
    try:
        async with engine(url, timeout).begin() as migrating:
            await migrating.run_sync(_upgrade)
    except DBAPIError as error:
        raise (error.orig and error.orig.__cause__) or error from None


async def allow_unmigrated(connection: AsyncConnection) -> None:
    """Let queries of the version 1 views read a database from before the views, whose tables have the same columns."""

    def name_tables(_connection: Any, _cursor: Any, sql: str, parameters: Any, *_: Any) -> tuple[str, Any]:
        return re.sub(r"_v1\b", "", sql), parameters  # users' values are parameters, and never part of the SQL

    if await connection.scalar(text("TABLE alembic_version")) == BEFORE_VIEWS:
        event.listen(connection.sync_connection, "before_cursor_execute", name_tables, retval=True)


async def bind(connection: asyncpg.Connection, log_id: str) -> None:
    """Tie an empty database to this log, and refuse one that another log has filled, whose positions differ."""
    await connection.execute("INSERT INTO log_identity SELECT $1 WHERE NOT EXISTS (TABLE log_identity)", log_id)
    if await only_value(connection, "log_identity") != log_id:
        raise UserError(
            "The database holds the store of another venue: it was filled from a different log. It was left as it is. "
            "Name an empty database, or replace what this one holds with `skontro rebuild --replace`."
        )


async def only_value(connection: asyncpg.Connection, table: str) -> str | None:
    exists = await connection.fetchval("SELECT to_regclass($1) IS NOT NULL", table)
    return await connection.fetchval(f"TABLE {table}") if exists else None


def _upgrade(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, "head")
