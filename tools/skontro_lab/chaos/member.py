"""A member's FIX engine. It never resets its numbers, and keeps all that it has sent and heard."""

import asyncio
import contextlib
import time
from collections.abc import Callable, Iterable

from skontro_fix import Framer, Value, encode_fields, format_timestamp
from skontro_fix.encoding import encode_frame, encode_route
from skontro_fix.message import ADMIN_TYPES

Fields = dict[int, str]

ENVELOPE = (43, 52, 122)
"""All that may differ when a message is sent again."""
REPORTS = ("8", "9", "j")
RECONNECT_SECONDS = 0.1
HEARTBEAT_SECONDS = 3600


class Member:
    def __init__(self, comp_id: str, username: str, password: str) -> None:
        self.name = comp_id
        self.logged_on = False
        self.heard: dict[int, Fields] = {}
        """The reports, by MsgSeqNum."""
        self.repeated: set[int] = set()
        """The numbers that have come again since the last `ask_for_all`."""
        self.asked_again = 0
        """Requests that the venue asked for again."""
        self.complaints: list[str] = []
        self.on_report: Callable[[Fields], None] = lambda report: None
        self._logon: list[tuple[int, Value]] = [(98, 0), (108, HEARTBEAT_SECONDS), (553, username), (554, password)]
        self._route = encode_route(comp_id, "SKONTRO")
        self._sent: list[tuple[str, str, str]] = []
        self._seen: set[int] = set()
        self._expected = 1
        self._asked_to = 0
        self._writer: asyncio.StreamWriter | None = None

    @property
    def has_gap(self) -> bool:
        return len(self._seen) >= self._expected

    async def run(self, port: int) -> None:
        while True:
            with contextlib.suppress(OSError):
                await self._converse(*await asyncio.open_connection("127.0.0.1", port))
            await asyncio.sleep(RECONNECT_SECONDS)

    def send(self, kind: str, fields: Iterable[tuple[int, Value]]) -> None:
        self._sent.append((kind, timestamp(), encode_fields(fields)))
        self._write(kind, len(self._sent), self._sent[-1][2])

    def ask_for_all(self) -> set[int]:
        """Returns the numbers that must come again."""
        self.repeated.clear()
        self.send("2", [(7, 1), (16, 0)])
        return set(self._seen)

    def take(self, message: Fields) -> None:
        kind, number = message[35], int(message[34])
        if number in self._seen and message.get(43) != "Y":
            self._complain(f"number {number} was used again, for 35={kind}")
        if kind == "4":
            for skipped in range(number, int(message[36])):
                self._note(skipped, None)
        else:
            self._note(number, {tag: message[tag] for tag in message if tag not in ENVELOPE and kind in REPORTS})
            self._answer(message)
        if self.has_gap and self.logged_on and self._asked_to < self._expected:
            self._asked_to = max(self._seen)
            self.send("2", [(7, self._expected), (16, 0)])

    async def _converse(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._writer, self._asked_to, framer = writer, 0, Framer(2**16)
        try:
            self.send("A", self._logon)
            while data := await reader.read(2**16):
                for frame in framer.feed(data):
                    if isinstance(frame, bytes):
                        self.take(_fields(frame))
                    else:
                        self._complain("a message came garbled")
        finally:
            self.logged_on, self._writer = False, None
            writer.close()

    def _note(self, number: int, report: Fields | None) -> None:
        if number in self._seen:
            self.repeated.add(number)
            if (report or None) != self.heard.get(number):
                self._complain(f"number {number} was {self.heard.get(number)}, and came again as {report or None}")
            return
        self._seen.add(number)
        while self._expected in self._seen:
            self._expected += 1
        if report:
            self.heard[number] = report
            self.on_report(report)

    def _answer(self, message: Fields) -> None:
        match message[35]:
            case "A":
                self.logged_on = True
            case "1":
                self.send("0", [(112, message[112])])
            case "2":
                self._resend(int(message[7]), int(message[16]) or len(self._sent))
            case "3":
                self._complain(f"message {message[45]} was rejected: {message.get(58)}")

    def _resend(self, first: int, last: int) -> None:
        for number, (kind, at, body) in enumerate(self._sent[first - 1 : last], first):
            again = f"43=Y\x01122={at}\x01"
            if kind in ADMIN_TYPES:
                self._write("4", number, f"{again}123=Y\x0136={number + 1}\x01")
            else:
                self.asked_again += 1
                self._write(kind, number, again + body)

    def _write(self, kind: str, number: int, body: str) -> None:
        if self._writer and not self._writer.is_closing():
            self._writer.write(encode_frame(kind, self._route, number, timestamp(), body))

    def _complain(self, text: str) -> None:
        self.complaints.append(f"{self.name}: {text}")


def timestamp() -> str:
    return format_timestamp(time.time_ns() // 1_000_000 * 1_000)


def _fields(frame: bytes) -> Fields:
    pairs = (field.partition("=") for field in frame.decode("latin-1").split("\x01")[:-1])
    return {int(tag): value for tag, _, value in pairs}
