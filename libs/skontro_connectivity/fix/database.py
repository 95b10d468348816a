"""The format of the session store's file."""

from skontro_base.sqlite import Format, StorageError

_TABLES = (
    """CREATE TABLE fix_sessions (
        login TEXT PRIMARY KEY, epoch INTEGER NOT NULL, next_in INTEGER NOT NULL, unsettled TEXT NOT NULL,
        next_out INTEGER NOT NULL, last_kept INTEGER NOT NULL, delivered INTEGER NOT NULL) WITHOUT ROWID""",
    """CREATE TABLE fix_messages (
        login TEXT NOT NULL, epoch INTEGER NOT NULL, last_seq INTEGER NOT NULL, time INTEGER NOT NULL,
        crc INTEGER NOT NULL, frames BLOB NOT NULL, UNIQUE (login, epoch, last_seq))""",
    "CREATE TABLE positions (name TEXT PRIMARY KEY, position INTEGER NOT NULL) WITHOUT ROWID",
)
FORMAT = Format("FIX session store", [";".join(_TABLES)], application_id=int.from_bytes(b"SKFX"))


class SessionStoreError(StorageError):
    """A write failed. The store commits nothing more, so nothing more is sent."""
