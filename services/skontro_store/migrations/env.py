"""Alembic runs this: on the store's connection at its start, or for the `alembic` command on the setting postgres."""

import asyncio
from typing import Any

from alembic import context
from alembic.util import CommandError
from sqlalchemy import Connection

from skontro_runtime import UserError
from skontro_runtime.settings import load_settings
from skontro_schemas.tables import metadata
from skontro_store import database


def number_revision(_context: Any, _revision: Any, scripts: list[Any]) -> None:
    scripts[0].rev_id = f"{int(context.script.get_current_head() or 0) + 1:04}"


def migrate(connection: Connection) -> None:
    connection.exec_driver_sql("SELECT pg_advisory_xact_lock(hashtext('skontro migrations'))")
    context.configure(connection=connection, target_metadata=metadata, process_revision_directives=number_revision)
    context.run_migrations()


async def connect_and_migrate() -> None:
    settings = load_settings()
    if not settings.postgres:
        raise UserError("Name a database with SKONTRO_POSTGRES=postgresql://USER:PASSWORD@HOST:PORT/DATABASE.")
    try:
        async with database.engine(settings.postgres, settings.connect_timeout).begin() as connection:
            await connection.run_sync(migrate)
    except database.FAILURES as error:
        raise database.cannot_use(settings.postgres, error) from None


if context.is_offline_mode():
    context.configure(dialect_name="postgresql", literal_binds=True)
    with context.begin_transaction():
        context.run_migrations()
elif "connection" in context.config.attributes:
    migrate(context.config.attributes["connection"])
else:
    try:
        asyncio.run(connect_and_migrate())
    except UserError as error:
        raise CommandError(str(error)) from None
