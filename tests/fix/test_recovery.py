"""Sessions across disconnects, resets, crashes and bad files."""

import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from skontro_base.sqlite import StorageError
from skontro_connectivity.fix import SessionStore
from tests.support.fix_acceptor import Echo, Server
from tests.support.fix_client import FixClient
from tests.support.waiting import until

SERVE = """
import sys
from tests.support.fix_acceptor import Echo, Server
print(Server(Echo(), sys.argv[1]).port, file=sys.stderr, flush=True)
sys.stdin.read()
"""


def order(name):
    return {11: name, 55: "SAP", 54: 1, 60: "20260619-10:00:00", 40: 1}


def gone(server):
    until(lambda: server.acceptor.connections == 0)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "sessions.sqlite"


def test_after_a_kill_a_resend_gives_the_same_messages_under_the_same_numbers(path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", SERVE, path], cwd=Path(__file__).parents[2], **pipes) as process:
        client = FixClient(int(process.stderr.readline()), "A")
        client.logon()
        client.send_raw(b"".join(client.encode("D", order(f"o{n}")) for n in range(600)))
        told = [client.expect("D") for _ in range(600)]
        process.send_signal(signal.SIGKILL)
    with Server(Echo(), path) as server, client.reconnect(server.port):
        assert client.logon().seq == 602
        client.send("2", {7: 1, 16: 0})
        fill, *again, last = client.sync()
    assert [m.pick(34, 11, 122, 43) for m in again] == [(*m.pick(34, 11, 52), "Y") for m in told]
    assert (fill.pick(35, 34, 36), last.pick(35, 34, 36)) == (("4", "1", "2"), ("4", "602", "603"))


def test_what_was_in_flight_at_a_crash_is_asked_for_again_and_nothing_else_is_taken_twice(path):
    before, after = Echo(), Echo()
    before.unsettled = {"lost"}
    with Server(before, path) as server:
        client = FixClient(server.port, "A")
        client.logon()
        sent = {client.send("D", order(name)): name for name in ("first", "lost", "third")}
        client.sync()
    with Server(after, path) as server, client.reconnect(server.port):
        client.logon()
        assert client.expect("2").pick(7, 16) == ("3", "0")
        for seq in (3, 4):
            client.resend("D", order(sent[seq]), seq)
        client.resend("4", {123: "Y", 36: client.next_out}, 5)
        assert [message[11] for message in client.sync()] == ["lost"]
    assert after.taken == [before.taken[1]]


def test_reports_made_while_away_follow_a_reset_once(path):
    with Server(Echo(), path) as server:
        client = FixClient(server.port, "A")
        client.logon()
        server.report("A", "seen")
        client.logout()
        gone(server)
        server.report("A", "missed", "missed too")
    with Server(Echo(), path) as server:
        client.reconnect(server.port).logon(reset=True)
        assert [m.pick(34, 148, 97) for m in client.sync()] == [("2", "missed", "Y"), ("3", "missed too", "Y")]
        client.logout()
        gone(server)
        client.reconnect().logon(reset=True)
        assert client.sync() == []
        client.close()


def test_a_visit_that_asks_for_no_resend_does_not_lose_what_was_owed():
    with Server(Echo()) as server:
        server.report("A", "owed")
        with FixClient(server.port, "A") as client:
            client.logon()
            client.logout()
            gone(server)
            client.reconnect().logon(reset=True)
            assert client.expect("B")[148] == "owed"


def test_a_reset_gives_new_retry_ids():
    with Server(Echo()) as server, FixClient(server.port, "A") as client:
        for _ in "12":
            client.logon(reset=True)
            client.send("D", order("same"))
            client.expect("D")
    assert [retry_id for _, retry_id in server.application.taken] == ["A:2:2", "A:3:2"]


def test_next_expected_msg_seq_num_saves_the_resend_request():
    with Server(Echo()) as server, FixClient(server.port, "A") as client:
        server.report("A", "one", "two")
        client.logon(extra={789: 2})
        assert client.expect("B").pick(34, 148, 43) == ("2", "two", "Y")


def test_a_resend_never_overtakes_its_original():
    with Server(Echo()) as server, FixClient(server.port, "A") as client:
        client.logon()
        client.send_raw(client.encode("D", order("o")) + client.encode("2", {7: 2, 16: 0}))
        assert [message.pick(34, 43) for message in client.sync()] == [("2", None), ("2", "Y")]


def test_with_a_full_disk_nothing_unsaved_is_sent(path):
    with Server(Echo(), path) as server, FixClient(server.port, "A") as client:
        client.logon()
        server.call(server.store.db.execute, "PRAGMA max_page_count = 1")
        client.send("D", order("o") | {58: "x" * 20_000})
        assert client.expect_disconnect() == []
        until(server.running.done)
        assert "free space" in str(server.running.exception())


def test_only_delivered_messages_are_pruned():
    with Server(Echo()) as server, FixClient(server.port, "A") as client:
        client.logon()
        server.report("A", "delivered")
        client.logout()
        gone(server)
        server.report("A", "owed")
        server.call(server.store.prune, server.acceptor.clock() + 1)
        client.reconnect().logon()
        client.send("2", {7: 1, 16: 0})
        assert [message[148] for message in client.sync() if message.type == "B"] == ["owed"]


def change(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(statement)


@pytest.mark.parametrize(
    ("spoil", "text"),
    [
        (lambda path: change(path, "PRAGMA user_version = 99"), "has format 99"),
        (lambda path: change(path, "PRAGMA application_id = 1"), "is not a FIX session store"),
        (lambda path: path.write_bytes(b"no database" * 500), "is damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "is damaged"),
    ],
)
def test_a_newer_or_damaged_store_is_refused_by_name_and_left_alone(path, spoil, text):
    SessionStore(path).close()
    spoil(path)
    before = path.read_bytes()
    with pytest.raises(StorageError, match=text) as refusal:
        SessionStore(path)
    assert str(path) in str(refusal.value)
    assert path.read_bytes() == before


def test_a_message_that_changed_on_the_disk_is_never_resent(path):
    with Server(Echo(), path) as server:
        server.report("A", "paid 100")
    change(path, "UPDATE fix_messages SET frames = CAST(replace(frames, 'paid 100', 'paid 001') AS BLOB)")
    with closing(SessionStore(path)) as store, pytest.raises(StorageError, match="fail their checksum"):
        list(store.session("A").kept_from(1))


def test_a_store_has_one_user_and_only_its_owner_can_read_it(path):
    with closing(SessionStore(path)), pytest.raises(StorageError, match="in use by another process"):
        SessionStore(path)
    assert path.stat().st_mode & 0o077 == 0
