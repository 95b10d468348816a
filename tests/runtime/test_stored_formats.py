"""A log or snapshot that is newer or damaged is refused by name, and left as it is."""

import json
import random
import sqlite3
from contextlib import closing

import pytest

from skontro_log.embedded import EmbeddedLog
from skontro_runtime import Host, MemoryLog, Position, Settings, TopicSpec, UserError
from skontro_runtime.snapshots import CHUNK_BYTES, SNAPSHOT_INDEX, Snapshots


async def read_all(folder):
    log = EmbeddedLog(folder)
    try:
        return [record.value async for chunk in log.scan("orders", 0) for record in chunk.records]
    finally:
        await log.close()


@pytest.fixture
async def file(tmp_path):
    log = EmbeddedLog(tmp_path)
    await log.create(TopicSpec("orders"))
    for value in (b"one", b"two", b"three"):
        log.append("orders", 0, None, value)
        await log.durable()
    await log.close()
    return log.path


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("PRAGMA user_version = 2", "has format 2"),
        ("PRAGMA application_id = 7", "it is not a log"),
        ("UPDATE parcels SET data = CAST(data || 'x' AS BLOB) WHERE first = 1", "records 1 to 1 fail their checksum"),
        ("DELETE FROM parcels WHERE first = 1", "lacks records"),
        (None, "is damaged"),
    ],
)
async def test_a_changed_log_is_refused(file, change, message):
    assert await read_all(file.parent) == [b"one", b"two", b"three"]
    if change:
        with closing(sqlite3.connect(file, isolation_level=None)) as connection:
            connection.execute(change)
    else:
        file.write_bytes(b"no database" * 1000)
    before = file.read_bytes()
    with pytest.raises(UserError, match=message) as refusal:
        await read_all(file.parent)
    assert str(file) in str(refusal.value)
    assert file.read_bytes() == before


@pytest.fixture
async def log(tmp_path):
    async with Host(Settings(data=tmp_path, partitions=1), MemoryLog()) as host:
        yield host.log


async def test_a_snapshot_of_many_chunks_replaces_the_one_before(log):
    state, positions = random.Random(1).randbytes(3 * CHUNK_BYTES), {("events", 0): Position(7, 5)}
    await Snapshots(log, 1).save("book", b"old", {})
    await Snapshots(log, 1).save("book", state, positions)
    assert await Snapshots(log, 1).load("book") == (state, positions, 1)
    assert sum(record.value is not None for record in log.storage.partition(("snapshots", 0)).records) == 4


async def test_a_newer_or_damaged_snapshot_is_refused(log):
    await Snapshots(log, 1).save("book", b"state", {}, version=2)
    with pytest.raises(UserError, match="snapshot book has format 2"):
        await Snapshots(log, 1).load("book", version=1)

    chunks = log.storage.partition(("snapshots", 0)).records
    chunks[0] = chunks[0]._replace(value=b"other")
    with pytest.raises(UserError, match="snapshot book is damaged"):
        await Snapshots(log, 1).load("book", version=2)

    log.append(SNAPSHOT_INDEX, 0, b"book/9/0", json.dumps({"format": 9}).encode())
    await log.durable()
    with pytest.raises(UserError, match="snapshot book has format 9"):
        await Snapshots(log, 1).load("book", version=2)


async def test_deleted_keys_do_not_pile_up_in_the_embedded_log(tmp_path):
    log = EmbeddedLog(tmp_path)
    await log.create(TopicSpec("table", compacted=True))
    log.append("table", 0, b"kept", b"")
    for start in range(0, 5000, 500):
        for number in range(start, start + 500):
            log.append("table", 0, b"%d" % number, None)
        await log.durable()
    keys = [record.key async for chunk in log.scan("table", 0) for record in chunk.records]
    await log.close()
    assert (keys[0], len(keys)) == (b"kept", 1501)
