"""Only what every service has covered is dropped, only once it is archived, and the history stays readable."""

import gzip
import shutil

import pytest

from skontro.audit import audit
from skontro.backup import archive as archiving
from skontro.backup.history import with_archive
from skontro.backup.segments import Segments
from skontro_log import Record, RecordsDropped
from skontro_lom import recovery
from skontro_lom.partition import Partition
from skontro_publication.service import create as publication
from skontro_runtime import Host, MemoryLog, Position, Settings, UserError
from skontro_runtime.snapshots import Snapshots
from skontro_store.service import IDENTITY
from tests.audit.history import busy, follow, found, logged, read, rewrite
from tests.support.venue import query

EVENTS = ("events", 0)
OTHERS = ("surveillance.checkpoint", "console.checkpoint", "gateway.main.checkpoint", "mm-adapter")


@pytest.fixture(autouse=True)
def small_segments(monkeypatch):
    monkeypatch.setattr(archiving, "SEGMENT_BYTES", 20_000)


async def covered(log, names=(*OTHERS, "store.checkpoint", "publication.checkpoint"), inputs=200):
    """The LOM has saved its state after so many inputs, and these services have read all."""
    snapshots, partition = Snapshots(log, 1), Partition(0)
    for record, _ in busy()[:inputs]:
        partition.apply(record)
    mark = recovery.Mark(input_offset=inputs, events_offset=partition.seq, seq=partition.seq)
    await recovery.save(snapshots, 0, mark, partition.snapshot())
    ends = {(topic, 0): Position((await log.bounds(topic, 0))[1]) for topic in archiving.ARCHIVED}
    for name in names:
        await snapshots.save(name, b"", ends)
    return mark


async def archive(log, folder, **options):
    return {outcome.tp[0]: outcome async for outcome in archiving.archive(log, folder, **options)}


async def records(log):
    return [record async for chunk in log.scan(*EVENTS) for record in chunk.records]


@pytest.fixture
async def log():
    return await logged(busy())


async def test_it_drops_up_to_the_service_that_is_furthest_behind(log, tmp_path):
    mark, before = await covered(log), await records(log)
    assert (await archive(log, tmp_path, dry_run=True))["events"].archived == mark.seq
    assert (await records(log), list(tmp_path.iterdir())) == (before, [])
    assert (await archive(log, tmp_path))["events"] == (EVENTS, mark.seq, len(before) - mark.seq, "lom.0")
    assert await records(log) == before[mark.seq :]
    assert await records(await with_archive(log, tmp_path)) == before
    assert (await archive(log, tmp_path))["events"].archived == 0


async def test_a_service_with_no_checkpoint_keeps_all(log, tmp_path):
    await covered(log, [*OTHERS, "publication.checkpoint"])
    outcome = (await archive(log, tmp_path))["events"]
    assert (outcome.archived, outcome.held_by) == (0, "store")


async def test_a_second_gateway_keeps_its_records_until_it_is_retired(log, tmp_path):
    mark = await covered(log)
    await Snapshots(log, 1).save("gateway.old.checkpoint", b"", {EVENTS: Position(7)})
    assert (await archive(log, tmp_path))["events"].archived == 7
    with pytest.raises(UserError, match=r"knows no gateway 'olt'\. It knows: main, old"):
        await archive(log, tmp_path, without=["olt"])
    assert (await archive(log, tmp_path, without=["old"]))["events"].archived == mark.seq - 7


async def test_an_interrupted_run_loses_nothing_and_is_finished_by_the_next(log, tmp_path, monkeypatch):
    mark, before = await covered(log), await records(log)
    write = Segments.write

    def full_after_one(self, place, records):
        if self.of(place):
            raise OSError("no room")
        return write(self, place, records)

    with monkeypatch.context() as patch, pytest.raises(OSError, match="no room"):
        patch.setattr(Segments, "write", full_after_one)
        await archive(log, tmp_path)
    assert await records(log) == before
    assert (await archive(log, tmp_path))["events"].archived == mark.seq
    assert await records(await with_archive(log, tmp_path)) == before


async def test_an_archive_of_another_history_or_venue_is_refused(log, tmp_path):
    await covered(log)
    await archive(log, tmp_path)
    restored = await logged(busy())
    await covered(restored)
    rewrite(restored, read(restored)[1:])
    with pytest.raises(UserError, match="holds other records than the log"):
        await archive(restored, tmp_path)
    await Snapshots(restored, 1).save(IDENTITY, b"another", {})
    with pytest.raises(UserError, match="another venue's archive"):
        await archive(restored, tmp_path)
    assert (await restored.bounds(*EVENTS))[0] == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data[:-20], "is damaged"),
        (lambda data: gzip.compress(gzip.decompress(data).replace(b'"format":1', b'"format":2')), "archive format 2"),
        (lambda data: gzip.compress(gzip.decompress(data).rsplit(b"\n", 2)[0] + b"\n"), "does not hold the records"),
        (None, "lacks the records"),
    ],
)
async def test_a_damaged_newer_or_missing_file_is_named(log, tmp_path, change, message):
    await covered(log)
    await archive(log, tmp_path)
    file = sorted((tmp_path / "events.0").iterdir())[1]
    file.write_bytes(change(file.read_bytes())) if change else file.unlink()
    with pytest.raises(UserError, match=message) as refusal:
        await records(await with_archive(log, tmp_path))
    assert str(file.parent) in str(refusal.value)


def test_any_bytes_come_back_as_they_were(tmp_path):
    fields = [None, b"", b"-", b"=", b"a\tb", b"a\nb\r", bytes(range(256))]
    written = [Record(offset, field, field) for offset, field in enumerate(fields, 5)]
    segments = Segments(tmp_path, "log")
    segment = segments.write(EVENTS, written)
    assert (segments.read(EVENTS, segment), segment.path.stat().st_mode & 0o777) == (written, 0o600)


async def test_the_audit_works_with_the_archive_and_without(log, tmp_path, postgres_url):
    await follow(log, tmp_path, postgres_url)
    mark, folder = await covered(log, OTHERS), tmp_path / "archive"
    await archive(log, folder)
    places = {"files": tmp_path / "publication", "postgres": postgres_url, "at_rest": True}
    whole = await audit(await with_archive(log, folder), **places)
    assert (whole.differences, whole.notes, whole.checked["inputs"]) == ([], [], len(busy()))
    shutil.rmtree(folder)
    rest = await audit(await with_archive(log, folder), **places)
    assert (rest.differences, rest.checked["replayed events"]) == ([], whole.checked["events"] - mark.seq)
    assert "the archive is not at hand" in rest.notes[-1]
    query(postgres_url, "DELETE FROM feed_updates WHERE seq = (SELECT max(seq) FROM feed_updates)")
    assert [kind for _, kind, _ in found(await audit(log, **places))] == ["missing"]


async def test_a_service_that_needs_dropped_records_stops_with_the_cause(log, tmp_path):
    await covered(log)
    await archive(log, tmp_path / "archive")
    with pytest.raises(RecordsDropped, match="dropped before it had read them"):
        async with Host(Settings(data=tmp_path, partitions=1), MemoryLog(log.storage)) as host:
            await host.start("publication", publication)
