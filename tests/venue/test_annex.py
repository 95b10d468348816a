"""`up --kafka` is two processes, and behaves as one."""

import asyncio
import os
import signal
import socket
import sys
from pathlib import Path

import pytest
from prometheus_client.parser import text_string_to_metric_families

from skontro.launch.annex.line import Line
from skontro.launch.postgres import EmbeddedPostgres
from skontro_runtime import Settings
from skontro_runtime.settings import SERVICES
from tests.support.venue import Venue, skontro
from tests.support.waiting import until
from tests.venue import brokers
from tests.venue.test_failures import assert_kept_once

pytestmark = pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="it finds the second process in /proc")


@pytest.fixture
def venue(tmp_path, kafka_settings):
    with Venue(tmp_path, **kafka_settings, annex="true") as venue:
        yield venue


def annexes(venue):
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            parent, words = (
                (folder / "stat").read_text().rpartition(")")[2].split()[1],
                (folder / "cmdline").read_text(),
            )
        except OSError:
            continue
        if int(parent) == venue.process.pid and "skontro.launch.annex" in words:
            found.append(int(folder.name))
    return found


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def assert_audited(venue):
    done = skontro("audit", "--data", venue.data, **venue.settings)
    assert done.returncode == 0, done.stdout + done.stderr


def test_one_port_shows_both_and_a_clean_stop_leaves_all_stored(venue):
    (annex,) = annexes(venue)
    until(lambda: venue.healthy)
    assert venue.get("/healthz").json()["parts"] == dict.fromkeys(("log", *SERVICES, "demo"), "ok")
    with brokers.plain(venue) as client:
        assert_kept_once(venue, first := brokers.fill(client))
        until(lambda: first[527] in venue.get(f"/public/instruments/{brokers.SAP}").text)
        assert venue.metric("skontro_store_records_total") > 0 and venue.metric("skontro_lom_inputs_total") > 0
        assert [venue.metric("skontro_service_healthy", service=name) for name in SERVICES] == [1] * len(SERVICES)
        families = text_string_to_metric_families(venue.get("/metrics").text)
        series = [(sample.name, *sorted(sample.labels.items())) for family in families for sample in family.samples]
        assert len(series) == len(set(series))

        os.kill(annex, signal.SIGTERM)  # as a service manager sends it to every process at once
        last = brokers.fill(client)
        assert venue.stop(signal.SIGTERM) == 0
    assert has_ended(annex) and "Traceback" not in venue.output and "without waiting" not in venue.output
    assert brokers.published(venue.data).count(last[527]) == 1
    assert_audited(venue)


def test_whichever_is_killed_the_other_ends_and_nothing_is_lost_or_doubled(venue):
    with brokers.plain(venue) as client:
        (annex,), first = annexes(venue), brokers.fill(client)
        os.kill(annex, signal.SIGSTOP)  # so that it cannot end of its own accord
        venue.kill()
        until(lambda: has_ended(annex))

        client.reconnect(venue.start().fix_port).logon()
        (annex,) = annexes(venue)
        os.kill(annex, signal.SIGSTOP)
        try:
            second = brokers.fill(client)  # no order waits for it
            until(lambda: venue.get("/healthz").json()["parts"]["store"] == "its process does not answer")
            assert [venue.metric("skontro_service_healthy", service=name) for name in ("store", "lom")] == [0, 1]
        finally:
            os.kill(annex, signal.SIGKILL)
        assert venue.process.wait(60) == 1
        assert "which ran store, publication, surveillance, has ended" in venue.output
        assert "Traceback" not in venue.output

        client.reconnect(venue.start().fix_port).logon()
        assert_kept_once(venue, first, second, brokers.fill(client))
    assert venue.stop() == 0
    assert_audited(venue)


def test_what_keeps_the_second_from_starting_is_named(tmp_path, kafka_settings):
    flags = "--data", tmp_path, "--fix-port", 0, "--http-port", 0, "--postgres", "postgresql://nobody@127.0.0.1:1/none"
    done = skontro("up", *flags, "--option", "store.flush_seconds=soon", **kafka_settings, annex="true")
    assert done.returncode == 1
    assert "Error: Bad setting store.flush_seconds" in done.stderr and "Traceback" not in done.stderr


def test_what_goes_wrong_in_the_second_as_it_stops_is_named_at_once(tmp_path, kafka_settings):
    with Venue(tmp_path, "--option", "publication.commit_seconds=600", **kafka_settings, annex="true") as venue:
        with brokers.plain(venue) as client:
            brokers.fill(client)
        (in_the_way := venue.data / "publication" / "post-trade").touch(exist_ok=False)
        assert venue.stop() == 1
    assert f"Error: {in_the_way}: File exists." in venue.output
    assert "Traceback" not in venue.output and "without waiting" not in venue.output


def test_with_postgres_down_a_stop_waits_for_the_store_only_once(tmp_path, kafka_settings):
    with (
        EmbeddedPostgres(tmp_path / "postgres") as postgres,
        Venue(tmp_path, **kafka_settings, postgres=postgres.url, annex="true") as venue,
        brokers.plain(venue) as client,
    ):
        postgres.stop()
        brokers.fill(client)
        until(lambda: venue.metric("skontro_store_available") == 0)
        fill = brokers.fill(client)
        assert venue.stop() == 0
    assert venue.output.count("catch up'") == 1
    assert brokers.published(venue.data).count(fill[527]) == 1


async def test_a_stop_that_comes_with_the_start_is_answered(tmp_path):
    ours, theirs = socket.socketpair()
    with theirs:
        line = await Line.over(ours)
        line.say("start", Settings(data=tmp_path))
        line.say("stop")
        command = sys.executable, "-m", "skontro.launch.annex", str(theirs.fileno())
        annex = await asyncio.create_subprocess_exec(*command, pass_fds=[theirs.fileno()])
    try:
        assert await asyncio.wait_for(line.hear(), 60) == ("stop", None)
    finally:
        line.close()
        await annex.wait()


def test_it_can_be_switched_off(tmp_path, kafka_settings):
    with Venue(tmp_path, **kafka_settings, annex="false") as venue, brokers.plain(venue) as client:
        assert annexes(venue) == []
        assert_kept_once(venue, brokers.fill(client))
