"""The commands as an operator uses them, on whole venues."""

import asyncio
import json
from datetime import UTC, datetime

from typer.testing import CliRunner

from skontro import demo
from skontro.cli import app
from skontro_runtime import UserError
from tests.formats.opening import as_broker, running
from tests.formats.write_fixture import PASSWORD
from tests.support.venue import Venue
from tests.venue import brokers


def run(*arguments, code=0, **settings):
    variables = {f"SKONTRO_{name.upper()}": str(value) for name, value in settings.items()}
    done = CliRunner().invoke(app, list(map(str, arguments)), env=variables)
    if isinstance(done.exception, UserError) and code:
        return str(done.exception)
    assert done.exit_code == code, (done.output, done.exception)
    return done.stdout


def test_an_embedded_venue_is_audited_backed_up_restored_and_archived(tmp_path):
    file, venue, restored = tmp_path / "venue.tar.gz", Venue(tmp_path / "first"), Venue(tmp_path / "second")
    with venue, brokers.plain(venue) as client:
        fill, resting = brokers.fill(client), brokers.resting(client)
        assert run("audit", "--data", venue.data).endswith("No differences.\n")
        assert "running venue" in run("backup", file, "--data", venue.data)
        assert "Stop it first" in run("archive", "--data", venue.data, code=1)
        venue.kill()
    assert run("audit", "--data", venue.data).endswith("No differences.\n")

    run("restore", file, "--data", restored.data)
    assert "Would archive 0 records" in run("archive", "--data", restored.data, "--dry-run")
    with restored, brokers.plain(restored) as client:
        assert brokers.status(client, resting) == "0"
    assert "Archived 0 " not in run("archive", "--data", restored.data)
    run("rebuild", "--data", restored.data)

    (published,) = (it for it in restored.data.glob("publication/post-trade/*") if fill[527] in it.read_text())
    published.write_text("".join(row for row in published.read_text().splitlines(True) if fill[527] not in row))
    difference, summary = map(json.loads, run("audit", "--data", restored.data, "--json", code=1).splitlines())
    assert (difference["source"], difference["kind"], fill[527] in difference["where"]) == ("files", "missing", True)
    assert (summary["differences"], summary["checked"]["store rows"] > 100) == (1, True)


async def test_a_venue_on_kafka_is_archived_while_it_runs(tmp_path, kafka_settings, postgres_url):
    settings = kafka_settings | {"postgres": postgres_url, "partitions": 2}

    async def command(name):
        return await asyncio.to_thread(run, name, "--data", tmp_path, **settings)

    (tmp_path / "secrets.json").write_text(json.dumps({"secrets": {"BROKER1": PASSWORD}}))
    async with running(tmp_path, datetime.now(UTC), rules=demo.RULES, **settings) as host:
        await demo.seed(host.services["console"], tmp_path)
        resting = await as_broker(host, brokers.resting)
    async with running(tmp_path, datetime.now(UTC), **settings) as host:
        await command("archive")
        assert min([(await host.log.bounds("events", number))[0] for number in range(2)]) > 0
        await as_broker(host, brokers.fill)
    async with running(tmp_path, datetime.now(UTC), **settings) as host:
        assert await as_broker(host, lambda client: brokers.status(client, resting)) == "0"
    await command("rebuild")
    assert (await command("audit")).endswith("1 trades.\nNo differences.\n")


def test_a_folder_with_no_venue_is_named_and_left_alone(tmp_path):
    for command in (["audit"], ["archive"], ["backup", tmp_path / "copy"]):
        assert "There is no venue in" in run(*command, "--data", tmp_path / "none", code=1)
    assert list(tmp_path.iterdir()) == []
