"""Peers that misbehave get the standard's answer or a disconnect, while the others trade on."""

import socket
import ssl
import subprocess
from contextlib import ExitStack

import pytest

from skontro_connectivity.fix import FixOptions
from skontro_fix import Limits
from skontro_runtime import UserError
from tests.support import parts
from tests.support.fix_acceptor import Echo, Server
from tests.support.fix_client import FixClient
from tests.support.waiting import until


def order(name):
    return {11: name, 55: "SAP", 54: 1, 60: "20260619-10:00:00", 40: 1}


def trades(client):
    client.send("D", order("probe"))
    return client.expect("D")[11] == "probe"


def logged_on(server, name, **options):
    client = FixClient(server.port, name, **options)
    client.logon()
    return client


def test_a_client_that_never_logs_on_is_dropped_though_it_keeps_typing():
    with Server(Echo(), limits=Limits(logon_timeout=300_000)) as server, FixClient(server.port, "A") as client:
        client.send_raw(client.encode("A", {98: 0, 108: 30})[:-1])
        assert client.expect_disconnect() == []


@pytest.mark.parametrize("first", [b"8=FIX.4.4\x019=-5\x01", b"8=FIX.4.4\x019=999999999\x01", b"\xff\xfe" * 100])
def test_garbage_in_place_of_a_logon_ends_the_connection(first):
    with Server(Echo()) as server, logged_on(server, "B") as other, FixClient(server.port, "A") as client:
        client.send_raw(first)
        assert client.expect_disconnect() == []
        assert trades(other)


def test_bad_input_in_a_session():
    with Server(Echo()) as server, logged_on(server, "A") as client:
        client.send_raw(b"8=FIX.4.4\x019=-5\x0135=D\x01")
        assert client.sync() == []
        seq = client.send("D", order(b"o\x01no equals sign"))
        assert client.expect("3").pick(45, 373) == (str(seq), "0")
        client.send("D", order(b"\xff\xfe"))
        assert client.expect("D")[11] == "\xff\xfe"
        client.send_raw(b"8=FIX.4.4\x019=999999999\x01")
        (logout,) = client.expect_disconnect()
        assert "max_message_bytes" in logout[58]


def test_a_failing_application_answers_and_the_session_lives():
    class Failing(Echo):
        def on_message(self, session, message, now):
            super().on_message(session, message if message[11] == "probe" else None, now)

    with Server(Failing()) as server, logged_on(server, "A") as client:
        client.send("D", order("bug"))
        assert client.expect("j")[58].startswith("internal_error")
        assert trades(client)


def test_a_client_that_never_reads_is_dropped_and_catches_up_by_resend():
    limits = Limits(send_buffer_bytes=65_536, slow_reader_timeout=200_000)
    with Server(Echo(), limits=limits) as server, logged_on(server, "A") as slow, logged_on(server, "B") as other:
        slow.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 65_536)
        texts = [f"{n} {'x' * 20_000}" for n in range(600)]
        server.report("A", *texts)
        assert trades(other)
        until(lambda: server.acceptor.connections == 1)
        slow.reconnect().logon()
        slow.send("2", {7: 2, 16: 0})
        assert [slow.expect("B")[148] for _ in texts] == texts


def test_reading_pauses_while_too_much_is_unsettled():
    echo = Echo()
    echo.unsettled = {"stuck"}
    with Server(echo, limits=Limits(max_in_flight=5)) as server, logged_on(server, "A") as client:
        client.send_raw(b"".join(client.encode("D", order("stuck")) for _ in range(5)))
        until(lambda: len(echo.taken) == 5)
        client.send("D", order("later"))
        with logged_on(server, "B") as other:
            assert trades(other)
        assert "later" not in dict(echo.taken)
        server.call(server.store.session("A").settle_number, 1, 2)
        assert client.expect("D")[11] == "later"


def test_a_gap_larger_than_its_buffer_is_filled_in_order():
    with Server(Echo(), limits=Limits(gap_buffer_bytes=500)) as server, logged_on(server, "A") as client:
        client.next_out += 1
        for seq in range(3, 40):
            client.send("D", order(seq))
        assert client.expect("2").pick(7, 16) == ("2", "0")
        for seq in range(2, 40):
            client.resend("D", order(seq), seq)
        assert [message[11] for message in client.sync()] == [str(seq) for seq in range(2, 40)]


def test_connections_past_the_limit_are_closed():
    with Server(Echo(), limits=Limits(max_connections=1)) as server, logged_on(server, "A") as client:
        assert FixClient(server.port, "B").expect_disconnect() == []
        assert trades(client)


def test_a_connection_that_has_sent_no_logon_makes_way_on_a_full_port():
    with Server(Echo(), limits=Limits(max_connections=1)) as server, FixClient(server.port, "B") as silent:
        until(lambda: server.acceptor.connections == 1)
        with logged_on(server, "A") as client:
            assert trades(client)
        assert silent.expect_disconnect() == []


def test_200_sessions_each_get_their_own_messages_in_order():
    with Server(Echo()) as server, ExitStack() as stack:
        clients = [stack.enter_context(FixClient(server.port, f"C{n}")) for n in range(200)]
        for client in clients:
            client.send_logon()
            client.send_raw(b"".join(client.encode("D", order(f"{client.comp_id}/{n}")) for n in range(10)))
        for client in clients:
            client.expect("A")
            assert [client.expect("D")[11] for _ in range(10)] == [f"{client.comp_id}/{n}" for n in range(10)]


@pytest.fixture
def certificate(tmp_path):
    files = {"fix_tls_certificate": tmp_path / "cert.pem", "fix_tls_key": tmp_path / "key.pem"}
    command = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=localhost"
    names = [
        "-addext",
        "subjectAltName=DNS:localhost",
        "-out",
        files["fix_tls_certificate"],
        "-keyout",
        files["fix_tls_key"],
    ]
    subprocess.run(
        [parts.program("openssl", package="openssl"), *command.split(), *names], check=True, capture_output=True
    )
    return files


def test_tls_carries_a_session_and_plain_text_gets_nowhere(certificate):
    trust = ssl.create_default_context(cafile=certificate["fix_tls_certificate"])
    with Server(Echo(), ssl=FixOptions(**certificate).tls()) as server:
        with FixClient(server.port, "B") as plain:
            plain.send_logon()
            assert plain.expect_disconnect() == []
        with logged_on(server, "A", tls=trust) as client:
            assert trades(client)
            client.logout()
            until(lambda: server.acceptor.connections == 0)
            client.reconnect().logon(reset=True)
            assert client.sync() == []


def test_a_bad_tls_setting_is_named(certificate, tmp_path):
    with pytest.raises(UserError, match=r"missing\.pem"):
        FixOptions(**certificate | {"fix_tls_key": tmp_path / "missing.pem"}).tls()
    with pytest.raises(UserError, match="without fix_tls_certificate"):
        FixOptions(fix_tls_key=certificate["fix_tls_key"]).tls()
