"""The load: one FIX connection that sends orders, and times each from when it was due. Every side gets the same."""

import random
import re
import select
import socket
import time
from collections.abc import Sequence
from typing import NamedTuple

from skontro_base.errors import UserError
from skontro_fix.encoding import encode_fields, encode_frame, encode_route
from skontro_fix.values import format_timestamp

IN_FLIGHT = 2_000
PATIENCE_SECONDS = 60
ACKNOWLEDGED, FILLED, RELAYED = b"\x01150=0\x01", b"\x0139=2\x01", b"\x01150=F\x01"

_ORDER_ID = re.compile(rb"\x0111=([^\x01]+)").search
_REFUSAL = re.compile(rb"\x01(?:35=[35j]|150=[48C])\x01.*?\x0110=").search
_END = b"\x0110="


class Timing(NamedTuple):
    seconds: float
    waits: list[float]
    """In milliseconds, sorted."""

    @property
    def rate(self) -> float:
        return len(self.waits) / self.seconds

    def percentile(self, percent: int) -> float:
        return self.waits[min(len(self.waits) * percent // 100, len(self.waits) - 1)]


class Line:
    """A FIX session, as far as a benchmark needs one. Without `credentials` it does not even log on."""

    def __init__(self, port: int, login: str, credentials: tuple[str, str] | None, heartbeat: int = 3_600) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE_SECONDS)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._route = encode_route(login, "SKONTRO")
        self._seq = 0
        self._unread = b""
        if credentials:
            self._log_on(*credentials, heartbeat)

    def frame(self, kind: str, body: str) -> bytes:
        self._seq += 1
        return encode_frame(kind, self._route, self._seq, timestamp(), body)

    def receive(self) -> list[bytes]:
        if not (data := self.socket.recv(1 << 20)):
            raise UserError("The server under test has closed the connection.")
        data = self._unread + data
        if refusal := _REFUSAL(data):
            raise UserError(f"The server under test has refused: {refusal[0].decode('latin-1').replace(chr(1), '|')}")
        *messages, self._unread = data.split(_END)
        return messages

    def close(self) -> None:
        self.socket.close()

    def _log_on(self, username: str, password: str, heartbeat: int) -> None:
        fields = encode_fields([(98, 0), (108, heartbeat), (141, True), (553, username), (554, password)])
        self.socket.sendall(self.frame("A", fields))
        while not self.receive():
            pass


class Driver:
    """An order is done at the first report that holds the field `done`. With a `limit`, the orders are buys."""

    def __init__(self, line: Line, isins: Sequence[str], done: bytes, limit: str | None = None) -> None:
        self.line = line
        self._done = done
        kinds = [f"54=1\x0140=2\x0144={limit}"] if limit else ["54=1\x0140=1", "54=2\x0140=1"]
        self._terms = [f"55={isin}\x0148={isin}\x0122=4\x0138=10\x01{kind}\x01" for isin in isins for kind in kinds]
        self._random = random.Random()
        self._due: dict[bytes, float] = {}

    def run(self, count: int, rate: float | None = None) -> Timing:
        """At `rate` orders a second whatever comes back, or else as fast as the answers let it."""
        link, unsent, sent, waits = self.line.socket, b"", 0, list[float]()
        began = heard = time.perf_counter()
        while len(waits) < count:
            now = time.perf_counter()
            allowed = int((now - began) * rate) + 1 if rate else len(waits) + IN_FLIGHT
            numbers = range(sent, min(count, allowed))
            unsent += b"".join([self._order(began + number / rate if rate else now) for number in numbers])
            sent += len(numbers)
            pause = began + sent / rate - time.perf_counter() if rate and sent < count else 1
            readable, writable, _ = select.select([link], [link] if unsent else [], [], max(0, pause))
            if writable:
                unsent = unsent[link.send(unsent) :]
            if readable and (answered := self._answered()):
                waits += answered
                heard = now
            if now - heard > PATIENCE_SECONDS:
                raise UserError(f"{len(self._due):,} orders have had no answer for {PATIENCE_SECONDS} s.")
        return Timing(time.perf_counter() - began, sorted(waits))

    def _order(self, due: float) -> bytes:
        name = f"{self._random.getrandbits(128):032x}"  # as a UUID is, it is the worst case for every index
        self._due[name.encode()] = due
        return self.line.frame("D", f"11={name}\x01{self._random.choice(self._terms)}60={timestamp()}\x01")

    def _answered(self) -> list[float]:
        found = [_ORDER_ID(message) for message in self.line.receive() if self._done in message]
        now = time.perf_counter()
        return [(now - self._due.pop(order_id[1])) * 1000 for order_id in found if order_id]


def timestamp() -> str:
    return format_timestamp(time.time_ns() // 1_000_000 * 1_000)
