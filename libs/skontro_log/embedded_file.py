"""The format of the embedded log's file: a row holds a whole parcel, so that a commit is one statement."""

import sqlite3
import struct
import zlib
from contextlib import closing
from pathlib import Path

from skontro_base.errors import UserError
from skontro_log.records import Entry, Record

FILE_NAME = "log.sqlite"
APPLICATION_ID = 0x534B4C47
VERSION = 1
ABSENT = -1
NO_VALUE = "substr(data, 5, 4) = x'FFFFFFFF'"
"""In SQL: the row's first record has an absent value."""

SCHEMA = f"""
BEGIN;
CREATE TABLE topics (name TEXT PRIMARY KEY, partitions INTEGER NOT NULL, compacted INTEGER NOT NULL);
CREATE TABLE beginnings (topic TEXT, partition INTEGER, first INTEGER NOT NULL, PRIMARY KEY (topic, partition));
CREATE TABLE parcels (
    topic TEXT NOT NULL, partition INTEGER NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL,
    key BLOB, checksum INTEGER NOT NULL, data BLOB NOT NULL, UNIQUE (topic, partition, last)
);
CREATE INDEX parcels_by_key ON parcels (topic, partition, key, last) WHERE key IS NOT NULL;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {VERSION};
COMMIT;
"""


def connect(path: Path, *, read_only: bool) -> sqlite3.Connection:
    uri = f"{path.absolute().as_uri()}?mode={'ro' if read_only else 'rw'}"
    connection = sqlite3.connect(uri, uri=True, isolation_level=None, check_same_thread=False)
    connection.execute("PRAGMA synchronous = FULL")
    return connection


def create(path: Path) -> None:
    """Build the file under another name, so that a crash cannot leave half a log."""
    draft = path.with_suffix(".new")
    draft.unlink(missing_ok=True)
    draft.touch(mode=0o600)
    with closing(connect(draft, read_only=False)) as connection:
        connection.executescript(SCHEMA)
        connection.execute("PRAGMA journal_mode = WAL")
    draft.replace(path)


def check(path: Path) -> None:
    """Refuse a file that is not a log of this version, without writing to it."""
    with closing(connect(path, read_only=True)) as connection:
        (application,) = connection.execute("PRAGMA application_id").fetchone()
        (version,) = connection.execute("PRAGMA user_version").fetchone()
    if application != APPLICATION_ID:
        raise damaged(path, "it is not a Skontro log")
    if version > VERSION:
        raise UserError(
            f"{path} has log format {version}, and this Skontro reads up to {VERSION}. "
            "It was left as it is; upgrade Skontro to open it."
        )


def damaged(path: Path, cause: object) -> UserError:
    return UserError(f"The log {path} is damaged: {cause}. It was left as it is; use `skontro restore` with a backup.")


def pack(entries: list[Entry]) -> tuple[int, bytes]:
    """A checksum, and the lengths of all keys and values followed by their bytes."""
    parts = [part for entry in entries for part in entry]
    lengths = [ABSENT if part is None else len(part) for part in parts]
    data = struct.pack(f"<{len(lengths)}i", *lengths) + b"".join(filter(None, parts))
    return zlib.crc32(data), data


def unpack(first: int, last: int, checksum: int, data: bytes) -> list[Record]:
    if zlib.crc32(data) != checksum:
        raise ValueError(f"the records {first} to {last} fail their checksum")
    count = 2 * (last - first + 1)
    parts: list[bytes | None] = []
    position = 4 * count
    for length in struct.unpack_from(f"<{count}i", data):
        if length == ABSENT:
            parts.append(None)
        else:
            parts.append(data[position : position + length])
            position += length
    return list(map(Record, range(first, last + 1), parts[::2], parts[1::2]))
