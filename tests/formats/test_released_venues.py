"""What any released version wrote opens whole, and trades on. A newer or damaged file is refused and left alone."""

import gzip
import json
import shutil
import sqlite3
import tarfile
from contextlib import closing
from datetime import timedelta
from importlib.metadata import version

import pytest

from skontro.audit import audit
from skontro.backup import bundle
from skontro.backup.history import open_history
from skontro.backup.restore import restore
from skontro.launch.postgres import EmbeddedPostgres
from skontro_runtime import Settings, UserError
from tests.formats.opening import FIXTURES, as_broker, move_log_to_kafka, running
from tests.formats.write_fixture import FOLDER
from tests.support.venue import query
from tests.venue import brokers

DATABASES = (
    "log.sqlite",
    "gateway/main.sqlite",
    "mm-adapter/sessions.sqlite",
    "publication/publication.db",
    "publication/board.db",
    "surveillance/surveillance.db",
)
MESSAGES_SENT = 8
"""By the fixture's broker: a logon, six orders and a logout."""


@pytest.fixture(scope="module", params=FIXTURES, ids=lambda path: path.name.removesuffix(".tar.gz"))
def restored(request, tmp_path_factory):
    data = tmp_path_factory.mktemp("restored")
    return data, restore(request.param, data).made_at


async def audited(data, url, **settings):
    log = await open_history(Settings(data=data, **settings), None, read_only=True)
    try:
        report = await audit(log, files=data / "publication", postgres=url, alone=True)
    finally:
        await log.close()
    assert report.differences == []
    return report.checked


@pytest.mark.parametrize("later", [timedelta(minutes=1), timedelta(days=3650)], ids=["at once", "ten years later"])
async def test_it_opens_whole_and_trades_on(restored, later, tmp_path):
    await opens_whole_and_trades_on(shutil.copytree(restored[0], tmp_path / "data"), restored[1], later)


async def test_it_opens_whole_and_trades_on_with_its_log_on_kafka(restored, kafka_settings, tmp_path):
    data = shutil.copytree(restored[0], tmp_path / "data")
    await move_log_to_kafka(data, kafka_settings)
    await opens_whole_and_trades_on(data, restored[1], timedelta(minutes=1), **kafka_settings)


async def opens_whole_and_trades_on(data, made_at, later, **settings):
    with EmbeddedPostgres(data / "postgres") as postgres:
        before = await audited(data, postgres.url, **settings)
        resting = query(postgres.url, "SELECT order_id, isin FROM orders WHERE status = 'open' AND tif = 'gtc'")
        assert len(resting) >= 5

        def trade_on(client):
            assert client.logged_on.seq > MESSAGES_SENT
            if later.days < 1:
                client.send("2", {7: 1, 16: 0})
                assert client.until("8", {43: "Y", 11: "floor"})[150] == "0"
            for order in resting if later.days < 1 else ():
                client.send("F", {41: order["order_id"], 11: brokers.new_id(), **brokers.named(order["isin"]),
                                  54: 1, 60: brokers.now(), 38: 10})  # fmt: skip
                client.until("8", {41: order["order_id"], 150: "4"})
            return brokers.fill(client)

        async with running(data, made_at + later, postgres=postgres.url, **settings) as host:
            fill = await as_broker(host, trade_on, MESSAGES_SENT + 1)
        statuses = query(postgres.url, "SELECT DISTINCT status FROM orders WHERE tif = 'gtc'")
        assert statuses == [{"status": "cancelled" if later.days < 1 else "expired"}]
        assert fill[527] in brokers.published(data)
        assert (await audited(data, postgres.url, **settings))["trades"] == before["trades"] + 1


@pytest.mark.parametrize("name", DATABASES)
@pytest.mark.parametrize("fault", ["newer", "damaged"])
async def test_a_newer_or_damaged_file_is_refused_and_left_as_it_is(name, fault, tmp_path):
    label = bundle.unpack(FIXTURES[-1], tmp_path)
    file = tmp_path / name
    if fault == "newer":
        with closing(sqlite3.connect(file)) as connection:
            connection.execute("PRAGMA user_version = 99")
    else:
        file.write_bytes(b"no database " * 1000)
    before = file.read_bytes()
    with pytest.raises(UserError, match="format 99" if fault == "newer" else "damaged") as refusal:
        async with running(tmp_path, label.made_at):
            pass
    assert str(file) in str(refusal.value)
    assert file.read_bytes() == before


def test_this_version_has_its_fixture():
    assert FOLDER / f"{version('skontro')}.tar.gz" in FIXTURES, "run python -m tests.formats.write_fixture"


@pytest.mark.parametrize("fixture", sorted(FOLDER.rglob("*.tar.gz")), ids=lambda path: path.name)
def test_a_fixture_is_small_and_tells_nothing_of_where_it_was_made(fixture):
    assert fixture.stat().st_size < 500_000
    with tarfile.open(fixture) as tar:
        files = {entry.name: tar.extractfile(entry).read() for entry in tar}
    assert all(secret.startswith("public-") for secret in json.loads(files["secrets.json"])["secrets"].values())
    for name, data in files.items():
        plain = gzip.decompress(data) if name.endswith(".gz") else data
        assert not [path for path in (b"/tmp/", b"/home/", b"/root/", b"/Users/", b".venv") if path in plain], name
