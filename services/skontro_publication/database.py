"""Publication's SQLite files. Each carries its format's version; a newer or damaged one is left as it is."""

import asyncio
import sqlite3
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from skontro_base.sqlite import write_rows
from skontro_records import codec
from skontro_runtime import UserError

T = TypeVar("T")

FORMAT = 1
_PROGRESS = "CREATE TABLE progress (positions TEXT NOT NULL); INSERT INTO progress VALUES ('[]');"


class Database:
    """Changes gather in one transaction until `commit`. With no path it lives in memory."""

    def __init__(self, path: Path | None, tables: str) -> None:
        self.path = path
        self._connection = sqlite3.connect(path or ":memory:", check_same_thread=False)
        self.execute = self._connection.execute
        self.write_rows = partial(write_rows, self._connection)
        try:
            self._prepare(tables)
        except BaseException:
            self.close()
            raise

    def commit(self, positions: str) -> None:
        self.execute("UPDATE progress SET positions = ?", (positions,))
        self._connection.commit()

    def close(self) -> None:
        self._connection.close()

    def parse(self, kind: type[T], state: bytes) -> T:
        try:
            return codec.decode_as(kind, state)
        except codec.Undecodable:
            raise damaged(self.path, "a record cannot be read") from None

    def _prepare(self, tables: str) -> None:
        try:
            (found,) = self.execute("PRAGMA user_version").fetchone()
            if found > FORMAT:
                raise UserError(
                    f"{self.path} has format {found}, and this Skontro reads up to {FORMAT}. "
                    "It was left as it is; upgrade Skontro to open it."
                )
            if not found:
                self.execute("PRAGMA journal_mode = WAL")
                self._connection.executescript(f"BEGIN; {tables} {_PROGRESS} PRAGMA user_version = {FORMAT}; COMMIT;")
            self.positions: str = self.execute("SELECT positions FROM progress").fetchone()[0]
        except sqlite3.DatabaseError as error:
            if is_passing(error):
                raise
            raise damaged(self.path, str(error)) from None


async def to_the_end(write: Callable[[T], None], argument: T) -> None:
    """Write in a thread. A thread cannot be cancelled and must not lose its database, so a cancel waits for it."""
    writing = asyncio.ensure_future(asyncio.to_thread(write, argument))
    try:
        await asyncio.shield(writing)
    finally:
        await asyncio.gather(writing, return_exceptions=True)


def is_passing(error: Exception) -> bool:
    """Whether it is the disk's fault, such as a full one, so that trying again can help."""
    name = getattr(error, "sqlite_errorname", "")
    return isinstance(error, OSError) or name.startswith(("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_CANTOPEN"))


def damaged(path: Path | None, cause: str) -> UserError:
    return UserError(
        f"{path} is damaged ({cause}). It was left as it is. Use `skontro restore` with a backup, or move "
        "publication's folder away to have it written again from the log."
    )
