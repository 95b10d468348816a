"""A log that has lost its newest records, and has then grown past them again."""

import importlib
import os
from datetime import date

import pytest

from skontro.backup.archive import archive
from skontro_base.folders import write_private
from skontro_log import MemoryStorage
from skontro_publication.database import PublicationDatabase
from skontro_runtime import Host, MemoryLog, Position, Settings, load_positions
from skontro_runtime.resuming import RecordsLost, resume
from skontro_runtime.snapshots import Snapshots
from tests.audit.history import busy, logged

EVENTS = ("events", 0)
ANYHOW = {"allow_unwrapped": True, "flatten_subgroups": True}


async def run(name, log, data, postgres=None):
    settings = Settings(data=data, partitions=1, postgres=postgres, fix_port=0, maker_port=0)
    async with Host(settings, MemoryLog(log.storage)) as host:
        await host.start(name, importlib.import_module(f"skontro_{name.replace('-', '_')}.service").create)
        await host.settle()


def lose_last(log, topic):
    stored = log.storage.partition((topic, 0))
    stored.end -= 1
    return stored.records.pop().value


def grow(log, topic, lost):
    """The same message in other bytes: its offset and its number give nothing away."""
    for _ in range(2):
        log.append(topic, 0, None, lost + b" ")
    return log.durable()


@pytest.mark.parametrize("name", ["gateway", "mm-adapter", "publication", "surveillance", "store", "lom"])
async def test_a_service_stays_refused_when_the_log_has_grown_again(name, tmp_path, request):
    postgres = request.getfixturevalue("postgres_url") if name == "store" else None
    topic = "input" if name == "lom" else "events"
    log = await logged(busy())
    for _ in range(2):  # an intact log is taken up again
        await run(name, log, tmp_path, postgres)
    lost = lose_last(log, topic)
    with pytest.RaisesGroup(pytest.RaisesExc(RecordsLost, match="the log ends at"), **ANYHOW):
        await run(name, log, tmp_path, postgres)
    await grow(log, topic, lost)
    refusal = f"The {name} has read {topic} .* another record there"
    with pytest.RaisesGroup(pytest.RaisesExc(RecordsLost, match=refusal), **ANYHOW):
        await run(name, log, tmp_path, postgres)


async def test_a_position_of_the_release_is_trusted_once_and_then_checked():
    log = await logged(busy())
    position = await resume(log, "store", EVENTS, load_positions('[["events", 0, 5, 5]]')[EVENTS])
    assert position[:2] == (5, 5)
    records = log.storage.partition(EVENTS).records
    records[4] = records[4]._replace(value=records[5].value)
    with pytest.raises(RecordsLost):
        await resume(log, "store", EVENTS, position)


async def test_a_record_that_was_archived_or_compacted_is_not_lost():
    log, position = await logged(busy()), Position(5, 5, fingerprint=1)
    del log.storage.partition(EVENTS).records[4]
    assert await resume(log, "store", EVENTS, position) == position
    await log.drop(*EVENTS, 5)
    assert await resume(log, "store", EVENTS, position) == position


async def test_archiving_cannot_hide_the_loss(tmp_path):
    log = await logged(busy(), MemoryStorage())
    await Snapshots(log, 1).save("store.checkpoint", b"", {EVENTS: Position(5, 5, fingerprint=1)})
    with pytest.raises(RecordsLost, match="The store has read events"):
        await anext(archive(log, tmp_path))


def test_the_folder_of_a_new_file_is_synced(tmp_path, monkeypatch):
    synced = []
    database = PublicationDatabase(tmp_path)
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append(os.fstat(descriptor).st_ino))
    for _ in range(2):
        database.append_row("post-trade", date(2026, 3, 2), "header\n", "row\n", 1)
        database.save([], [])
    database.close()
    write_private(tmp_path / "token", "secret")
    file = tmp_path / "post-trade" / "2026-03-02.csv"
    assert synced == [it.stat().st_ino for it in (file, file.parent, tmp_path, file, tmp_path / "token", tmp_path)]
