"""SendingTime while the machine's clock has made a step that the venue does not follow."""

import time

import pytest

from skontro_fix import parse_timestamp
from skontro_schemas.base import HOUR, MINUTE
from tests.support.fix_acceptor import Echo, Server
from tests.support.fix_client import FixClient

pytestmark = pytest.mark.rule("V12")


def true_time():
    return time.time_ns() // 1000


def acceptor(venue_ahead, machine_ahead):
    """Both are ahead of the client's clock."""
    options = {"clock": lambda: true_time() + venue_ahead, "machine_offset": lambda: machine_ahead - venue_ahead}
    return Server(Echo(), **options)


@pytest.mark.parametrize(("venue_ahead", "machine_ahead"), [(0, HOUR), (0, -HOUR), (HOUR, 0), (-HOUR, 0)])
def test_a_peer_may_go_by_either_clock_and_is_answered_in_its_own(venue_ahead, machine_ahead):
    with acceptor(venue_ahead, machine_ahead) as server, FixClient(server.port, "A") as client:
        client.logon()
        client.send("1", {112: "ping"})
        assert abs(parse_timestamp(client.receive_any()[52]) - true_time()) < MINUTE


def test_a_peer_that_goes_by_neither_is_ignored():
    with acceptor(HOUR, -HOUR) as server, FixClient(server.port, "A") as client:
        client.send("A", {98: 0, 108: 30})
        assert client.expect_disconnect() == []
