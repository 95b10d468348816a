"""Gives the console a Postgres role that can only read: make_reader.py OWNER_URL ROLE PASSWORD_FILE

It runs at each `up`, since Postgres runs its image's init scripts only on an empty volume.
"""

import asyncio
import sys
from pathlib import Path

import asyncpg

# The default privileges cover what later migrations make. `skontro audit` fills temporary tables.
GRANTS = """
    ALTER ROLE %1$I LOGIN PASSWORD %2$L;
    GRANT CONNECT, TEMPORARY ON DATABASE %3$I TO %1$I;
    GRANT USAGE ON SCHEMA public TO %1$I;
    GRANT SELECT ON ALL TABLES IN SCHEMA public TO %1$I;
    ALTER DEFAULT PRIVILEGES GRANT USAGE ON SCHEMAS TO %1$I;
    ALTER DEFAULT PRIVILEGES GRANT SELECT ON TABLES TO %1$I;
"""


async def make_reader(url: str, role: str, password: str) -> None:
    connection = await asyncpg.connect(url)
    try:
        await connection.execute("SET log_min_error_statement = panic")  # a failed statement would show the password
        known = await connection.fetchval("SELECT true FROM pg_roles WHERE rolname = $1", role)
        template = GRANTS if known else "CREATE ROLE %1$I;" + GRANTS
        quote = "SELECT format($1, $2::text, $3::text, current_database())"
        await connection.execute(await connection.fetchval(quote, template, role, password))
    finally:
        await connection.close()


if __name__ == "__main__":
    url, role, file = sys.argv[1:]
    try:
        asyncio.run(make_reader(url, role, Path(file).read_text().strip()))
    except (OSError, asyncpg.PostgresError) as error:
        sys.exit(f"Cannot make the role {role}: {error}")
