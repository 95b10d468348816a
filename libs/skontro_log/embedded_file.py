"""The format of the embedded log's file: a row of `parcels` holds a whole batch, so a commit is one statement."""

import struct
import zlib
from pathlib import Path

from skontro_base.sqlite import Format
from skontro_log.records import Entry, Record

FILE_NAME = "log.sqlite"
APPLICATION_ID = 0x534B4C47
ABSENT = -1
NO_VALUE = "substr(data, 5, 4) = x'FFFFFFFF'"
"""In SQL: the row's first record has an absent value."""

SCHEMA = """
CREATE TABLE topics (name TEXT PRIMARY KEY, partitions INTEGER NOT NULL, compacted INTEGER NOT NULL);
CREATE TABLE beginnings (topic TEXT, partition INTEGER, first INTEGER NOT NULL, PRIMARY KEY (topic, partition));
CREATE TABLE parcels (
    topic TEXT NOT NULL, partition INTEGER NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL,
    key BLOB, checksum INTEGER NOT NULL, data BLOB NOT NULL, UNIQUE (topic, partition, last)
);
CREATE INDEX parcels_by_key ON parcels (topic, partition, key, last) WHERE key IS NOT NULL;
"""
FORMAT = Format("log", [SCHEMA], APPLICATION_ID)


def create(path: Path) -> None:
    """Build the file under another name, so that a crash cannot leave half a log."""
    draft = path.with_suffix(".new")
    draft.unlink(missing_ok=True)
    FORMAT.open(draft).close()
    draft.replace(path)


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
