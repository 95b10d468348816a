"""QuickFIX's acceptance scripts for FIX 4.4, over a socket. Time is virtual, and passes only while a script waits."""

import re
import select
from datetime import UTC, datetime

import pytest

from tests.support.fix_acceptor import Echo, Server
from tests.support.fix_client import FixClient, Received
from tests.support.parts import SHARED_DATA, real
from tests.support.waiting import until

SCRIPTS = sorted(SHARED_DATA.glob("fix44-acceptance/*.def"))
#: Lengths, checksums, texts and times are one engine's habits.
NOT_COMPARED = {9, 10, 58}
TIMES = {52, 60, 122}
WAITS_FOR_TIMERS = ("2i_", "4a_", "6_")


def comparable(message):
    return sorted((tag, "" if tag in TIMES else value) for tag, value in message.pairs if tag not in NOT_COMPARED)


class Player:
    def __init__(self, timers):
        self.now = 1_781_863_200_000_000
        self.timers = timers
        self.clients = {}
        self.server = Server(Echo({"TW44"}), comp_id="ISLD", clock=lambda: self.now, always_reset=True)

    def play(self, line):
        action, number, text = re.fullmatch(r"([IEie])(?:(\d),)?(.*)", line, re.DOTALL).groups()
        client = self.clients.get(number)
        match action, text:
            case "i", "CONNECT":
                self.clients[number] = FixClient(self.server.port, "TW44", validate=False)
            case "i", "DISCONNECT":
                client.close()
            case "e", "DISCONNECT":
                self.wait(client)
                assert client.expect_disconnect() == []
            case "I", _:
                client.send_raw(self.complete(text))
            case "E", _:
                self.wait(client)
                assert comparable(client.receive_any()) == comparable(Received(text.encode("latin-1"))), line
            case _:
                raise AssertionError(f"unknown line {line!r}")

    def wait(self, client):
        while self.timers and not select.select([client.socket], [], [], 0.02)[0]:
            self.now += 400_000
            self.server.call(self.server.acceptor.tick)

    def complete(self, text):
        text = re.sub(r"<TIME([+-]\d+)?>", lambda found: self.stamp(int(found[1] or 0)), text)
        if "\x019=" not in text:
            begin, _, rest = text.partition("\x01")
            body = re.sub(r"(?<=\x01)10=\d+\x01$", "", rest)
            text = f"{begin}\x019={len(body)}\x01{rest}"
        data = text.encode("latin-1")
        return data if b"\x0110=" in data else data + b"10=%03d\x01" % (sum(data) % 256)

    def stamp(self, offset):
        return datetime.fromtimestamp(self.now // 1_000_000 + offset, UTC).strftime("%Y%m%d-%H:%M:%S")


def test_all_scripts_are_there():
    real("fix44-acceptance")
    assert len(SCRIPTS) == 59


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.stem)
def test_script(script):
    player = Player(timers=script.name.startswith(WAITS_FOR_TIMERS))
    with player.server:
        for line in script.read_text("latin-1").split("\n"):
            if line.strip() and not line.startswith("#"):
                player.play(line.strip())
        until(lambda: player.server.acceptor.connections == 0)
