"""`up --kafka` is two processes, and behaves as one."""

import contextlib
import os
import signal
from pathlib import Path

import pytest
from prometheus_client.parser import text_string_to_metric_families

from skontro.launch.postgres import EmbeddedPostgres
from skontro.launch.process import free_ports
from skontro_runtime.settings import SERVICES
from tests.support.venue import Process, Venue, skontro
from tests.support.waiting import until
from tests.venue import brokers
from tests.venue.test_failures import assert_kept_once

pytestmark = pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="it finds the child in /proc")


@pytest.fixture
def venue(tmp_path, kafka_settings):
    with Venue(tmp_path, **kafka_settings, annex="true") as venue:
        yield venue


def children(venue):
    """The `skontro run` processes under this venue's guards."""
    parents, commands = {}, {}
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            commands[int(folder.name)] = (folder / "cmdline").read_text().split("\0")
            parents[int(folder.name)] = int((folder / "stat").read_text().rpartition(")")[2].split()[1])
    return [pid for pid in parents if parents.get(parents[pid]) == venue.process.pid and "run" in commands[pid]]


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def is_pending(pid, number):
    mask = Path(f"/proc/{pid}/status").read_text().partition("ShdPnd:")[2].split()[0]
    return int(mask, 16) >> (number - 1) & 1


def assert_audited(venue):
    done = skontro("audit", "--data", venue.data, **venue.settings)
    assert done.returncode == 0, done.stdout + done.stderr


def test_one_port_shows_both_and_a_clean_stop_leaves_all_stored(venue):
    (child,) = children(venue)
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

        assert Path(f"/proc/{child}/cmdline").read_text().endswith("\0skontro\0run\0store\0surveillance\0")
        last = brokers.fill(client)
        assert venue.stop(signal.SIGTERM) == 0
    assert has_ended(child) and "Traceback" not in venue.output and "without waiting" not in venue.output
    assert brokers.published(venue.data).count(last[527]) == 1
    assert_audited(venue)


def test_whichever_is_killed_the_other_ends_and_nothing_is_lost_or_doubled(venue):
    with brokers.plain(venue) as client:
        (child,), first = children(venue), brokers.fill(client)
        os.kill(child, signal.SIGSTOP)  # so that it cannot end of its own accord
        venue.kill()
        until(lambda: has_ended(child))

        client.reconnect(venue.start().fix_port).logon()
        (child,) = children(venue)
        os.kill(child, signal.SIGSTOP)
        try:
            second = brokers.fill(client)  # no order waits for it
            until(lambda: venue.get("/healthz").json()["parts"]["store"] == "its process does not answer")
            assert [venue.metric("skontro_service_healthy", service=name) for name in ("store", "lom")] == [0, 1]
        finally:
            os.kill(child, signal.SIGKILL)
        assert venue.process.wait(60) == 1
        assert "which ran store, surveillance, has ended" in venue.output
        assert "Traceback" not in venue.output

        client.reconnect(venue.start().fix_port).logon()
        assert_kept_once(venue, first, second, brokers.fill(client))
    assert venue.stop() == 0
    assert_audited(venue)


def test_what_keeps_the_child_from_starting_is_named(tmp_path, kafka_settings):
    flags = "--data", tmp_path, "--fix-port", 0, "--http-port", 0, "--postgres", "postgresql://nobody@127.0.0.1:1/none"
    done = skontro("up", *flags, "--option", "store.flush_seconds=soon", **kafka_settings, annex="true")
    assert done.returncode == 1
    assert "Error: Bad setting store.flush_seconds" in done.stderr and "Traceback" not in done.stderr


def test_a_service_managers_signal_to_every_process_is_a_clean_stop(venue):
    (child,) = children(venue)
    guard = int(Path(f"/proc/{child}/stat").read_text().rpartition(")")[2].split()[1])
    for pid in (venue.process.pid, guard, child):
        os.kill(pid, signal.SIGTERM)
    assert venue.process.wait(60) == 0
    assert has_ended(child) and "Traceback" not in venue.output


def test_a_child_that_fails_as_it_stops_fails_the_stop(venue):
    (child,) = children(venue)
    os.kill(child, signal.SIGSTOP)
    venue.send_signal(signal.SIGTERM)
    try:
        until(lambda: is_pending(child, signal.SIGTERM))
    finally:
        os.kill(child, signal.SIGKILL)
    assert venue.process.wait(60) == 1
    assert "which ran store, surveillance, has ended" in venue.output and "Traceback" not in venue.output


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


def test_it_can_be_switched_off(tmp_path, kafka_settings):
    with Venue(tmp_path, **kafka_settings, annex="false") as venue, brokers.plain(venue) as client:
        assert children(venue) == []
        assert_kept_once(venue, brokers.fill(client))


def test_run_takes_several_services(tmp_path, kafka_settings):
    (port,) = free_ports(1)
    arguments = ["run", "lom", "inside_match", "lom", "--data", tmp_path, "--http-port", port]
    group = Process(tmp_path / "group.log", arguments, kafka_settings).launch()
    group.url = f"http://127.0.0.1:{port}"
    try:
        group.wait_until(lambda: group.healthy)
        assert group.get("/healthz").json()["parts"] == dict.fromkeys(("log", "inside-match", "lom"), "ok")
    finally:
        assert group.stop() == 0
    assert "no service 'lomm'" in skontro("run", "gateway", "lomm", **kafka_settings).stderr
