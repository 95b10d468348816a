"""A broker that sends market orders as fast as each transport takes them, and then counts its answers."""

import asyncio
import json
import re
import select
import socket
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from skontro_fix.encoding import encode_fields, encode_frame, encode_route
from skontro_lab.bench.driver import PATIENCE_SECONDS, timestamp
from skontro_runtime import UserError
from skontro_schemas import topics

KAFKA_ORDERS_A_SECOND = 5_000
"""A topic never pushes back, so its burst is a number of orders, which are written at once."""
_FRAMES_AT_ONCE = 200
_FIELD = re.compile(rb"\x01(35|34|7|11|150)=([^\x01]*)").findall


@dataclass
class Flood:
    login: dict[str, str]
    isins: Sequence[str]
    seconds: float
    reads: bool
    """If not, it reads nothing until its burst is over."""
    sent: int = 0
    answers: Counter[str] = field(default_factory=Counter)
    """Acknowledgements and refusals, by order id."""

    @property
    def is_answered(self) -> bool:
        return len(self.answers) >= self.sent

    def json_order(self) -> str:
        self.sent += 1
        name, side = f"o{self.sent}", ("buy", "sell")[self.sent % 2]
        terms = {"isin": self.isins[self.sent // 2 % len(self.isins)], "side": side, "qty": "10"}
        return json.dumps({"type": "new_order", "request_id": name, "order_id": name, **terms})

    def count(self, data: str | bytes) -> None:
        report = json.loads(data)
        if report["type"] == "rejected" or (report["type"] == "order" and report["event"] == "accepted"):
            self.answers[report["request_id"]] += 1


class _FixFlood:
    """Order n is message n + 1. A flood that has not read logs on again, and both sides resend as an engine would."""

    def __init__(self, flood: Flood, port: int) -> None:
        self._flood = flood
        self._port = port
        self._route = encode_route(flood.login["comp_id"], "SKONTRO")
        self._seen: set[bytes] = set()
        self._resend: Iterator[int] = iter(())
        self._unsent = self._unread = b""

    def run(self) -> None:
        flood = self._flood
        with closing(self._log_on(1)) as link:
            end = time.monotonic() + flood.seconds
            with suppress(*(() if flood.reads else (ConnectionError,))):  # The venue drops a slow reader.
                while time.monotonic() < end:
                    if not self._unsent:
                        self._unsent = b"".join(self._order(flood.sent + n + 1) for n in range(_FRAMES_AT_ONCE))
                        flood.sent += _FRAMES_AT_ONCE
                    self._exchange(link, flood.reads)
            if flood.reads:
                self._finish(link)
                return
        self._unsent = self._unread = b""
        with closing(self._log_on(flood.sent + 2)) as link:
            self._unsent = self._frame("2", flood.sent + 3, "7=1\x0116=0\x01")
            self._finish(link)

    def _finish(self, link: socket.socket) -> None:
        heard = time.monotonic()
        while not self._flood.is_answered and time.monotonic() - heard < PATIENCE_SECONDS:
            again = f"43=Y\x01122={timestamp()}\x01"
            self._unsent = self._unsent or b"".join(
                self._order(number, again) for number in islice(self._resend, _FRAMES_AT_ONCE)
            )
            if self._exchange(link, reads=True):
                heard = time.monotonic()

    def _frame(self, kind: str, seq: int, body: str) -> bytes:
        return encode_frame(kind, self._route, seq, timestamp(), body)

    def _order(self, number: int, header: str = "") -> bytes:
        isin = self._flood.isins[number // 2 % len(self._flood.isins)]
        terms = f"55={isin}\x0154={1 + number % 2}\x0138=10\x0140=1\x0160={timestamp()}\x01"
        return self._frame("D", number + 1, f"{header}11=o{number}\x01{terms}")

    def _log_on(self, seq: int) -> socket.socket:
        login = self._flood.login
        body = encode_fields([(98, 0), (108, 3_600), (553, login["username"]), (554, login["password"])])
        for _ in range(PATIENCE_SECONDS):  # until the venue has seen the end of the connection before
            link = socket.create_connection(("127.0.0.1", self._port), PATIENCE_SECONDS)
            link.sendall(self._frame("A", seq, body))
            if b"\x0135=A\x01" in link.recv(64, socket.MSG_PEEK):
                return link
            link.close()
            time.sleep(1)
        raise UserError("The venue has not let the flooding broker log on.")

    def _exchange(self, link: socket.socket, reads: bool) -> bool:
        readable, writable, _ = select.select([link] if reads else [], [link] if self._unsent else [], [], 0.1)
        if writable:
            self._unsent = self._unsent[link.send(self._unsent) :]
        if readable:
            if not (data := link.recv(1 << 20)):
                raise UserError("The venue has closed the flooding broker's connection.")
            *messages, self._unread = (self._unread + data).split(b"\x0110=")
            for message in messages:
                self._take(dict(_FIELD(message)))
        return bool(readable)

    def _take(self, fields: dict[bytes, bytes]) -> None:
        if fields[b"35"] == b"2":
            self._resend = iter(range(int(fields[b"7"]) - 1, self._flood.sent + 1))
        elif fields.get(b"150") in (b"0", b"8") and fields[b"34"] not in self._seen:
            self._seen.add(fields[b"34"])
            self._flood.answers[fields[b"11"].decode()] += 1


def by_fix(flood: Flood, port: int) -> None:
    _FixFlood(flood, port).run()


def by_websocket(flood: Flood, port: int) -> None:
    with connect(f"ws://127.0.0.1:{port}/ws", proxy=None, ping_interval=None) as link, ThreadPoolExecutor(1) as pool:
        link.send(json.dumps({"type": "log_on", "login": flood.login["comp_id"], "password": flood.login["password"]}))
        link.recv(PATIENCE_SECONDS)
        end = time.monotonic() + flood.seconds

        def send() -> None:
            while time.monotonic() < end:
                link.send(flood.json_order())

        sending = pool.submit(send)
        time.sleep(0 if flood.reads else flood.seconds)
        heard = time.monotonic()
        with suppress(ConnectionClosed):  # What is left unanswered then shows in the figures.
            while not (sending.done() and flood.is_answered) and time.monotonic() - heard < PATIENCE_SECONDS:
                with suppress(TimeoutError):
                    flood.count(link.recv(1))
                    heard = time.monotonic()


async def by_kafka(flood: Flood, broker: str, prefix: str) -> None:
    name, end = flood.login["comp_id"], time.monotonic() + flood.seconds
    async with AIOKafkaProducer(bootstrap_servers=broker, enable_idempotence=True) as producer:
        for _ in range(round(flood.seconds * KAFKA_ORDERS_A_SECOND)):
            await producer.send(prefix + topics.requests_of(name), flood.json_order().encode())
    await asyncio.sleep(0 if flood.reads else end - time.monotonic())
    options: dict[str, Any] = {"bootstrap_servers": broker, "auto_offset_reset": "earliest"}
    async with AIOKafkaConsumer(prefix + topics.reports_of(name), **options) as consumer:
        while not flood.is_answered and (fetched := await consumer.getmany(timeout_ms=PATIENCE_SECONDS * 1000)):
            for records in fetched.values():
                for record in records:
                    flood.count(record.value)
