"""How Skontro opens its SQLite files: private, durable, versioned, and left untouched when they are refused."""

import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import Literal

from skontro_base.errors import UserError
from skontro_base.folders import FolderLock, private_folder

Mode = Literal["create", "write", "read"]

MAX_ROWS_PER_STATEMENT = 256
_URI_MODES = {"create": "rwc", "write": "rw", "read": "ro"}


class StorageError(UserError):
    """A file cannot be used. The text names the file, the cause and the way out."""


class DiskError(StorageError):
    """The disk failed and the file is sound, so a later attempt can succeed."""


class Database(sqlite3.Connection):
    version = 0
    """The file's format, once `Format.open` has migrated it. An empty file that is only read has 0."""
    lock: FolderLock | None = None

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Commit all statements of the block, or none if it raises."""
        with self:
            self.execute("BEGIN IMMEDIATE")
            yield

    def close(self) -> None:
        """Drop what was not committed, and release the lock."""
        super().close()
        if self.lock:
            self.lock.release()


def connect(path: Path | None, mode: Mode = "create", *, autocommit: bool = True, wait_seconds: float = 5) -> Database:
    """A connection with no check of the format. Without `autocommit`, changes wait for `commit`.

    With no path it is temporary, and stays in memory while it is small.
    """
    if path and mode == "create" and not path.exists():
        private_folder(path.parent)
        path.touch(0o600)
    uri = f"{path.absolute().as_uri()}?mode={_URI_MODES[mode]}" if path else ""
    db = sqlite3.connect(uri, wait_seconds, uri=True, check_same_thread=False, factory=Database)
    db.isolation_level = None if autocommit else "DEFERRED"
    return db


@dataclass(frozen=True)
class Format:
    """One kind of file."""

    name: str
    """What errors call it, such as "FIX session store"."""
    migrations: Sequence[str]
    """The SQL script that leads to each version, from an empty file on."""
    application_id: int = 0
    remedy: str = "Use `skontro restore` with a backup."

    @property
    def version(self) -> int:
        return len(self.migrations)

    def open(
        self, path: Path | None, mode: Mode = "create", *, exclusive: bool = False, autocommit: bool = True
    ) -> Database:
        """Check the file and, unless it is only read, migrate it. Raises `StorageError`.

        `exclusive` refuses a second opener that asks for it too.
        """
        db = None
        try:
            db = connect(path, mode, autocommit=autocommit)
            db.lock = self._lock(path) if path and exclusive else None
            self._check(db, path, mode)
            if mode != "read":
                self._migrate(db)
        except BaseException as error:
            if db:
                db.close()
            if isinstance(error, sqlite3.DatabaseError | OSError):
                raise self.explain(path, error) from None
            raise
        return db

    def explain(self, path: Path | None, error: sqlite3.DatabaseError | OSError) -> StorageError:
        """A `DiskError` if the disk is at fault. Otherwise the file is damaged."""
        if is_disk_error(error):
            return DiskError(f"Cannot use the {self.name} {path}: {error}. Check the disk's room and the permissions.")
        return self.damaged(path, error)

    def damaged(self, path: Path | None, cause: object) -> StorageError:
        return StorageError(f"The {self.name} {path} is damaged: {cause}. It was left as it is. {self.remedy}")

    def _lock(self, path: Path) -> FolderLock:
        """The lock is a file of its own, since SQLite's exclusive mode would keep a backup from reading."""
        try:
            return FolderLock(path.parent, path.name)
        except UserError as error:
            if not isinstance(error.__context__, BlockingIOError):
                raise DiskError(str(error)) from None
            raise StorageError(
                f"The {self.name} {path} is in use by another process. Stop that, or choose another data folder."
            ) from None

    def _check(self, db: Database, path: Path | None, mode: Mode) -> None:
        db.version, application_id = db.execute("SELECT * FROM pragma_user_version, pragma_application_id").fetchone()
        tables = {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
        if mode == "create" and not db.version and not tables:
            return
        if application_id != self.application_id or (tables and db.version < 1):
            raise self.damaged(path, f"it is not a {self.name}")
        refuse_newer(self.name, path, db.version, self.version)
        if lost := set(re.findall(r"CREATE TABLE (\w+)", " ".join(self.migrations[: db.version]))) - tables:
            raise self.damaged(path, f"it lacks the table {min(lost)}")

    def _migrate(self, db: Database) -> None:
        db.execute("PRAGMA journal_mode = WAL")
        db.execute("PRAGMA synchronous = FULL")
        for script in self.migrations[db.version :]:
            db.version += 1
            marks = f"PRAGMA application_id = {self.application_id}; PRAGMA user_version = {db.version}"
            db.executescript(f"BEGIN IMMEDIATE; {script}; {marks}; COMMIT;")


def is_disk_error(error: Exception) -> bool:
    """Whether the disk is at fault, such as a full one, so that trying again can help."""
    is_bad_statement = getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_ERROR  # such as a lost column
    return isinstance(error, sqlite3.OperationalError | OSError | DiskError) and not is_bad_statement


def refuse_newer(name: str, path: Path | None, found: int, known: int) -> None:
    if found > known:
        raise StorageError(
            f"The {name} {path} has format {found}, and this Skontro reads up to {known}. "
            "It was left as it is; upgrade Skontro to open it."
        )


def write_rows(db: sqlite3.Connection, start: str, rows: Sequence[Sequence[object]]) -> None:
    """`start` is the statement up to its values, such as `REPLACE INTO days`.

    Many rows go into one statement: `executemany` takes twice the time, and gives up the GIL after every row.
    """
    done = 0
    while left := len(rows) - done:
        count = min(MAX_ROWS_PER_STATEMENT, 1 << left.bit_length() - 1)  # powers of two, so few statements compile
        db.execute(_statement(start, len(rows[0]), count), list(chain.from_iterable(rows[done : done + count])))
        done += count


@lru_cache(maxsize=256)
def _statement(start: str, columns: int, rows: int) -> str:
    row = f"({','.join('?' * columns)})"
    return f"{start} VALUES {','.join([row] * rows)}"
