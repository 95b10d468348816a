"""SQLite as the simulated processes get it: a commit can be a process's last, or find the disk full."""

import sqlite3
from contextlib import AbstractContextManager
from functools import cache
from typing import Any, cast
from unittest.mock import patch

from skontro_lab.faults.loop import CURRENT


class _Connection(sqlite3.Connection):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._process = CURRENT.get()
        self._committed = 0

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        if sql == "COMMIT":
            self.commit()
            return self.cursor()
        if sql.startswith("PRAGMA synchronous"):  # processes die here, but the machine does not
            sql = "PRAGMA synchronous = OFF"
        return super().execute(sql, parameters)

    def commit(self) -> None:
        process = self._process
        if process is None or self.total_changes == self._committed:
            return super().commit()
        process.may_crash()
        if not process.alive or process.finds_disk_full():
            self.rollback()
            error = sqlite3.OperationalError("database or disk is full")
            error.sqlite_errorcode, error.sqlite_errorname = sqlite3.SQLITE_FULL, "SQLITE_FULL"
            raise error
        super().commit()
        self._committed = self.total_changes
        return process.may_crash()


@cache
def _faulty(factory: type) -> Any:
    """A service may have a kind of connection of its own."""
    return type(factory.__name__, (_Connection, factory), {})


def faulty_disk() -> AbstractContextManager[object]:
    connect = sqlite3.connect

    def faulty(*args: Any, factory: type = sqlite3.Connection, **kwargs: Any) -> sqlite3.Connection:
        return cast(sqlite3.Connection, connect(*args, factory=_faulty(factory), **kwargs))

    return patch("sqlite3.connect", faulty)
