"""The session store's file: its format, its version and its lock."""

import os
import sqlite3
from pathlib import Path

from skontro_base.errors import UserError
from skontro_base.folders import FolderLock

FORMAT_VERSION = 1
_APPLICATION_ID = int.from_bytes(b"SKFX")

_TABLES = (
    """CREATE TABLE fix_sessions (
        login TEXT PRIMARY KEY, epoch INTEGER NOT NULL, next_in INTEGER NOT NULL, unsettled TEXT NOT NULL,
        next_out INTEGER NOT NULL, last_kept INTEGER NOT NULL, delivered INTEGER NOT NULL) WITHOUT ROWID""",
    """CREATE TABLE fix_messages (
        login TEXT NOT NULL, epoch INTEGER NOT NULL, last_seq INTEGER NOT NULL, time INTEGER NOT NULL,
        crc INTEGER NOT NULL, frames BLOB NOT NULL, UNIQUE (login, epoch, last_seq))""",
    "CREATE TABLE positions (name TEXT PRIMARY KEY, position INTEGER NOT NULL) WITHOUT ROWID",
)


class SessionStoreError(UserError):
    """The store cannot be opened or written. The text names the cause and the way out."""


def damaged(path: Path | str, detail: object) -> SessionStoreError:
    return SessionStoreError(f"The FIX session store {path} is damaged ({detail}). Restore it from a backup.")


class _Held(sqlite3.Connection):
    """Its lock is a file of its own, since SQLite's exclusive mode would keep a backup from reading too."""

    lock: FolderLock | None = None

    def close(self) -> None:
        super().close()
        if self.lock:
            self.lock.release()


def open_database(path: Path | str) -> sqlite3.Connection:
    """Open or create the file for this process alone. One that is refused is left as it is."""
    try:
        if path != ":memory:" and not Path(path).exists():
            Path(path).parent.mkdir(parents=True, exist_ok=True)
            os.close(os.open(path, os.O_CREAT | os.O_WRONLY, 0o600))
        db = sqlite3.connect(path, isolation_level=None, timeout=1, factory=_Held)
    except (OSError, sqlite3.Error) as error:
        raise _unusable(path, error) from error
    try:
        db.lock = None if path == ":memory:" else _lock(Path(path))
        _prepare(db, path)
    except (sqlite3.Error, SessionStoreError) as error:
        db.close()
        raise _explain(path, error) from None
    return db


def _lock(path: Path) -> FolderLock:
    try:
        return FolderLock(path.parent, path.name)
    except UserError as error:
        raise _in_use(path) if isinstance(error.__context__, BlockingIOError) else _unusable(path, error) from None


def _prepare(db: sqlite3.Connection, path: Path | str) -> None:
    (version,) = db.execute("PRAGMA user_version").fetchone()
    empty = db.execute("SELECT 1 FROM sqlite_master").fetchone() is None
    if not empty and db.execute("PRAGMA application_id").fetchone() != (_APPLICATION_ID,):
        raise SessionStoreError(f"{path} is not a FIX session store. Move it away, or choose another data folder.")
    if version > FORMAT_VERSION:
        raise SessionStoreError(
            f"The FIX session store {path} has format {version}, and this Skontro reads up to {FORMAT_VERSION}. "
            "Upgrade Skontro."
        )
    db.execute("PRAGMA journal_mode = WAL")
    db.execute("PRAGMA synchronous = FULL")
    db.execute("BEGIN IMMEDIATE")
    if empty:
        for table in _TABLES:
            db.execute(table)
        db.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
    db.execute("COMMIT")


def _explain(path: Path | str, error: Exception) -> SessionStoreError:
    if isinstance(error, SessionStoreError):
        return error
    if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
        return _in_use(path)
    return _unusable(path, error) if isinstance(error, sqlite3.OperationalError) else damaged(path, error)


def _in_use(path: Path | str) -> SessionStoreError:
    return SessionStoreError(
        f"The FIX session store {path} is in use by another process. Stop that, or choose another data folder."
    )


def _unusable(path: Path | str, error: Exception) -> SessionStoreError:
    return SessionStoreError(f"Cannot open the FIX session store {path} ({error}). Check its disk and permissions.")
