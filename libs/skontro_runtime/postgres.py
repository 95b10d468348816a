"""The one way to connect to Postgres.

A pooler such as PgBouncer may give each transaction another server session. So no statement is kept prepared here,
and callers must not count on a setting, a lock or a temporary table after the transaction that made it.
"""

import asyncio
import logging
import os
import socket
import ssl
from collections.abc import Awaitable, Callable
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import asyncpg
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from skontro_runtime.postgres_url import CHECK_FILES, Keys, PostgresUrl, parse_url

DEFAULT_ROOT_FILE = "~/.postgresql/root.crt"
TLS_FILES = (*CHECK_FILES, "sslcert", "sslkey")
NO_CHANNEL_BINDING = (
    "Skontro's driver has no channel binding, so for channel_binding=require it checks the server's certificate "
    "and name instead, as sslmode=verify-full does"
)
_REFUSALS = (
    ValueError,  # asyncpg's, for a bad value of one of its keys
    asyncpg.InvalidAuthorizationSpecificationError,
    asyncpg.InvalidCatalogNameError,
    asyncpg.ProtocolViolationError,  # PgBouncer's, whatever the cause
)


class CannotConnect(ConnectionError):
    """The text says what to change. It is an OSError since a running store tries again: a file may come back."""


class _Connection(asyncpg.Connection):  # type: ignore[misc]
    def __init__(self, protocol: Any, transport: asyncio.Transport, *rest: Any) -> None:
        super().__init__(protocol, transport, *rest)
        self.socket = transport.get_extra_info("socket")


async def connect(url: str, name: str, timeout: float, statement_seconds: float | None = None) -> asyncpg.Connection:
    """The URL's application_name and connect_timeout override `name` and `timeout`."""
    target = parse_url(url)
    if target.wants_channel_binding:
        _warn_once(NO_CHANNEL_BINDING)
    if target.overruled:
        _warn_once(f"the URL gives {', '.join(target.overruled)} twice, and the part before the question mark counts")
    mode = target.driver_keys.get("sslmode")
    for key in CHECK_FILES:
        if mode in ("allow", "prefer") and key in target.driver_keys:
            _warn_once(f"sslmode={mode} checks no certificate, so {key} has no effect. Use sslmode=verify-full")
    try:
        async with asyncio.timeout(timeout if target.connect_timeout is None else target.connect_timeout or None):
            return await _open(target, name, statement_seconds)
    except (ssl.SSLError, ValueError, asyncpg.PostgresError, asyncpg.TargetServerAttributeNotMatched) as error:
        if advice := _advice(error, target):
            raise CannotConnect(advice) from None
        raise


def engine(connect: Callable[[], Awaitable[asyncpg.Connection]], **options: Any) -> AsyncEngine:
    """SQLAlchemy on such connections. Its own statement cache is off too, and its statements have no names."""
    arguments = {"async_creator_fn": connect, "prepared_statement_cache_size": 0, "prepared_statement_name_func": str}
    return create_async_engine("postgresql+asyncpg://", connect_args=arguments, **options)


async def _open(target: PostgresUrl, name: str, statement_seconds: float | None) -> asyncpg.Connection:
    connection = await asyncpg.connect(
        f"postgresql://?{urlencode(_with_files(target.driver_keys))}",
        host=target.hosts or None,
        port=target.ports or None,
        timeout=None,
        command_timeout=statement_seconds,
        statement_cache_size=0,
        server_settings={"application_name": name} | target.server_settings,
        connection_class=_Connection,
    )
    try:
        if connection.socket.family in (socket.AF_INET, socket.AF_INET6):
            for option in target.socket_options:
                connection.socket.setsockopt(*option)
        # A pooler may let us in with no server behind it, or in a mode that has no transactions.
        await connection.execute("BEGIN")
        await connection.execute("ROLLBACK")
    except BaseException:
        connection.terminate()
        raise
    return connection


def _with_files(keys: Keys) -> Keys:
    """Find the system's certificates, and name the key of a missing file, which OpenSSL's error does not."""
    unused = {"disable": TLS_FILES, "allow": CHECK_FILES, "prefer": CHECK_FILES}
    keys = {key: value for key, value in keys.items() if key not in unused.get(keys.get("sslmode", "prefer"), ())}
    if keys.get("sslrootcert") == "system":
        if not (bundle := ssl.get_default_verify_paths().cafile):
            raise CannotConnect("sslrootcert=system finds no file of certificates. Name one in SSL_CERT_FILE")
        keys = keys | {"sslrootcert": bundle}
    verifies = keys.get("sslmode", "").startswith("verify")
    if verifies and "sslrootcert" not in keys and not os.path.exists(os.path.expanduser(DEFAULT_ROOT_FILE)):
        raise CannotConnect(
            f"sslmode={keys['sslmode']} needs the certificate of the server's authority, and there is no "
            f"{DEFAULT_ROOT_FILE}. Add sslrootcert=FILE to the URL, or sslrootcert=system for a public authority"
        )
    for key in (*TLS_FILES, "passfile"):
        if key in keys and not (os.access(keys[key], os.R_OK) and Path(keys[key]).is_file()):
            raise CannotConnect(f"{key} names {keys[key]}, which is not a file that can be read")
    return keys


def _advice(error: Exception, target: PostgresUrl) -> str | None:
    text = str(error).partition("\n")[0].rstrip(".")
    if isinstance(error, ssl.SSLCertVerificationError):
        advice = "Use the host name on the certificate, and give its authority's certificate as sslrootcert=FILE"
        why = f". {NO_CHANNEL_BINDING}" if target.wants_channel_binding else ""
        return f"its certificate is not trusted ({error.verify_message.rstrip('.')}). {advice}{why}"
    if isinstance(error, ssl.SSLError):
        keys = [key for key in target.driver_keys if key.startswith("ssl")]
        return f"TLS failed ({error.reason or text}). Check the URL's {', '.join(keys) or 'sslmode'}"
    if "unsupported startup parameter" in text:
        return f"the pooler refuses a key of the URL ({text}). Set it with ALTER ROLE, or use a direct connection"
    if "statement pooling mode" in text:
        return f"{text}. Skontro needs the pooler's session or transaction mode, or a direct connection"
    if isinstance(error, asyncpg.UndefinedObjectError):
        return f"{text}. Correct that key of the URL, or take it out"
    if isinstance(error, asyncpg.TargetServerAttributeNotMatched):
        return f"no host is what target_session_attrs={target.driver_keys.get('target_session_attrs', '')} asks for"
    if isinstance(error, _REFUSALS):
        return f"{text}. Check the setting postgres"
    return None


@cache
def _warn_once(text: str) -> None:
    logging.getLogger("skontro.postgres").warning(text)
