"""A login has one connection, and a dead one does not keep it."""

import socket

import pytest

from tests.support.fix_acceptor import Echo, Server
from tests.support.fix_client import FixClient
from tests.support.waiting import until


class Timed(Server):
    def __init__(self):
        self.ahead = 0
        super().__init__(Echo())
        clock = self.acceptor.clock
        self.acceptor.clock = lambda: clock() + self.ahead

    def wait(self, seconds):
        self.ahead += seconds * 1_000_000
        self.call(self.acceptor.tick)

    def dial(self):
        return FixClient(self.port, "A", username="a", password="secret")

    def refusal(self):
        with self.dial() as second:
            second.send_logon()
            (logout,) = second.expect_disconnect()
        return logout[58]


@pytest.mark.parametrize("heartbeat", [0, 3_600])
def test_a_silent_connection_gives_way_to_a_new_logon(heartbeat):
    with Timed() as server, server.dial() as dead:
        dead.logon(heartbeat=heartbeat)
        assert "already connected; that connection is dropped unless it answers within 5 s" in server.refusal()
        server.wait(6)
        until(lambda: server.acceptor.connections == 0)
        with server.dial() as new:
            new.logon(reset=True)
            assert new.sync() == []


def test_a_connection_that_answers_keeps_its_login():
    with Timed() as server, server.dial() as first:
        first.logon(heartbeat=0)
        server.refusal()
        assert first.receive_any()[35] == "1"
        first.send("0", {112: "TEST"})
        first.sync()
        server.wait(60)
        assert first.sync() == []


def test_a_connection_with_heartbeats_is_left_alone():
    with Timed() as server, server.dial() as first:
        first.logon()
        assert server.refusal() == "not_allowed: this login is already connected"
        server.wait(6)
        assert first.sync() == []


def test_the_system_watches_for_a_peer_whose_machine_has_gone():
    with Timed() as server, server.dial() as client:
        client.logon(heartbeat=0)
        (link,) = server.acceptor._sockets.values()
        assert link._transport.get_extra_info("socket").getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
