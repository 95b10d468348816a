"""A backup overwrites nothing, a damaged one is refused, and a refused restore leaves nothing behind."""

import gzip
import io
import random
import sqlite3
import tarfile
from contextlib import closing

import pytest

from skontro.backup import bundle
from skontro.backup.create import backup
from skontro.backup.restore import restore
from skontro_runtime import UserError
from tests.formats.opening import FIXTURES


@pytest.fixture
def data(tmp_path):
    """A venue whose store is elsewhere."""
    bundle.unpack(FIXTURES[-1], tmp_path / "data")
    (tmp_path / "data" / "store.sql").unlink()
    return tmp_path / "data"


@pytest.fixture
def file(data, tmp_path):
    backup(data, tmp_path / "venue.tar.gz")
    return tmp_path / "venue.tar.gz"


def repacked(file, change):
    with tarfile.open(file) as tar:
        entries = {entry.name: tar.extractfile(entry).read() for entry in tar}
    with tarfile.open(file, "w:gz") as tar:
        for name, content in change(entries).items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content or b"")
            if content is not None:
                tar.addfile(entry, io.BytesIO(content))


def test_all_is_private_and_comes_back(data, file, tmp_path):
    restore(file, again := tmp_path / "new" / "data")
    paths = [path for path in [file, again, *again.rglob("*")] if path.suffix != ".lock"]
    assert {path.stat().st_mode & 0o077 for path in paths} == {0}
    plain = [path.relative_to(data) for path in data.rglob("*") if path.suffix in (".csv", ".gz", ".json")]
    assert len(plain) > 10
    assert [(again / name).read_bytes() for name in plain] == [(data / name).read_bytes() for name in plain]


def test_nothing_is_overwritten(data, file, tmp_path):
    before = file.read_bytes(), sorted(data.iterdir())
    for target, message in (
        (file, "exists already"),
        (tmp_path, "is a folder"),
        (data / "copy", "inside the data folder"),
        (tmp_path / "no" / "copy", "There is no folder"),
    ):
        with pytest.raises(UserError, match=message):
            backup(data, target)
    with pytest.raises(UserError, match="is not empty"):
        restore(file, data)
    assert (file.read_bytes(), sorted(data.iterdir())) == before


def test_a_damaged_venue_gives_no_backup(data, tmp_path):
    with closing(sqlite3.connect(data / "log.sqlite", isolation_level=None)) as log:
        log.execute("UPDATE parcels SET checksum = 0 WHERE topic = 'events'")
    with pytest.raises(UserError, match=r"log\.sqlite is damaged: in events"):
        backup(data, tmp_path / "venue.tar.gz")
    (data / "gateway" / "main.sqlite").write_bytes(b"no database" * 1000)
    with pytest.raises(UserError, match=r"main\.sqlite is damaged"):
        backup(data, tmp_path / "venue.tar.gz")
    assert list(tmp_path.iterdir()) == [data]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda entries: entries | {"secrets.json": b"{}"}, r"'secrets\.json' has changed"),
        (lambda entries: entries | {"log.sqlite": None}, r"'log\.sqlite' is missing"),
        (lambda entries: entries | {"contents.json": None}, "list of contents is missing"),
        (lambda entries: entries | {"contents.json": b"[]"}, "makes no sense"),
        (lambda entries: entries | {"backup.json": b'{"format": 2}'}, "has backup format 2"),
        (lambda entries: {"notes.txt": b"another tar"}, "does not begin with"),
        (lambda entries: {"backup.json": b"", "../outside": b"x"} | entries, "is no file of a data folder"),
    ],
)
def test_a_changed_backup_is_refused(data, file, tmp_path, change, message):
    repacked(file, change)
    with pytest.raises(UserError, match=message):
        restore(file, tmp_path / "restored")
    assert sorted(tmp_path.iterdir()) == [data, file]


def test_a_backup_that_is_cut_short_or_has_a_wrong_byte_is_refused(file):
    whole, chance = file.read_bytes(), random.Random(1)
    spots = [len(whole) - 1, len(whole) - 6, *(chance.randrange(10, len(whole)) for _ in range(10))]
    flipped = [whole[:spot] + bytes([whole[spot] ^ 255]) + whole[spot + 1 :] for spot in spots]
    for content in (b"", b"text", gzip.compress(b"text"), *(whole[:spot] for spot in spots), *flipped):
        file.write_bytes(content)
        with pytest.raises(UserError, match="is damaged"):
            bundle.unpack(file, None)
