"""Members who trade, retry and keep their own record of all that they are told. The record is the judge."""

import asyncio
import json
from abc import ABC, abstractmethod
from collections import Counter
from decimal import Decimal
from typing import TYPE_CHECKING, ClassVar

from skontro_lab.faults import setup
from skontro_lab.faults.trader import Trader
from skontro_lab.faults.wire import Socket, Wire
from skontro_lab.faults.written import Json
from skontro_log import ProducerBatch
from skontro_log.memory import MemoryLog
from skontro_schemas import topics

if TYPE_CHECKING:
    from skontro_lab.faults.world import World

Execution = tuple[str, str, Decimal, Decimal]
"""An id, and with a fill its quantity and price, or else the order's quantity and how much of it is filled."""

_ANSWERS = frozenset({"order", "trade", "rejected", "request_taken", "mass_done", "mistrade"})


class Member(ABC):
    plain: ClassVar[bool] = False

    def __init__(self, name: str, world: "World") -> None:
        self.name = name
        self.world = world
        self.dice = world.dice
        self.trader = Trader(name, world.dice, world.record)
        self.requests: dict[str, Json] = {}
        self.unanswered: dict[str, Json] = {}
        self.executions: Counter[Execution] = Counter()
        self.reports: dict[int, object] = {}
        """By number, as they came first."""
        self.wire: Wire | None = None

    @abstractmethod
    async def listen(self) -> None:
        """Stay connected, for ever."""

    @abstractmethod
    def ask(self, request: Json) -> None: ...

    def read_all_again(self) -> None:
        """Ask for every report since the first, if the transport can."""

    async def trade(self, per_second: float) -> None:
        while True:
            await asyncio.sleep(self.dice.expovariate(per_second))
            for _ in range(self.dice.choice([1, 1, 1, 1, 2, 4]) if len(self.unanswered) < 30 else 0):
                self.ask(self.trader.next(plain=self.plain))

    def expect_answer(self, key: str, request: Json) -> None:
        self.requests[key] = self.unanswered[key] = request

    def note_answer(self, key: str) -> None:
        if self.unanswered.pop(key, None) is None:
            known = self.requests.get(key)
            self.complain(
                f"got a second answer to {known}" if known else f"got an answer to {key}, which it never sent"
            )

    def is_news(self, number: int, report: object) -> bool:
        first = self.reports.setdefault(number, report)
        if first != report:
            self.complain(f"got report {number} in two versions: {first!r} and {report!r}")
        return first is report

    def complain(self, text: str) -> None:
        self.world.fail(f"{self.name} {text}")


class JsonMember(Member):
    def __init__(self, name: str, world: "World") -> None:
        super().__init__(name, world)
        self.told: list[Json] = []
        self._referred: set[str] = set()

    def take(self, frame: bytes) -> None:
        report = json.loads(frame)
        if (number := report.get("number")) is None:
            return
        if number > len(self.reports) + 1:
            self.complain(f"got report {number} after report {len(self.reports)}")
        if self.is_news(number, frame.decode()):
            self.told.append(report)
            self._note(report)

    def _note(self, report: Json) -> None:
        kind = report["type"]
        is_interim = report.get("last") is not None or report.get("what") == "request_mistrade"
        if kind == "mistrade" and report["request_id"] in self._referred:  # management has decided it
            self._referred.remove(report["request_id"])
        elif kind in _ANSWERS and report.get("request_id") and not is_interim:
            self.note_answer(report["request_id"])
        if kind == "order" and report["event"] != "status":
            order = report["order"]
            self.executions[
                report["report_id"], order["order_number"], Decimal(order["qty"]), Decimal(order["filled"])
            ] += 1
        elif kind == "trade":
            fill = report["code"] + report["side"][0].upper() + "C" * (report["status"] != "done")
            self.executions[fill, report["isin"], Decimal(report["qty"]), Decimal(report["price"])] += 1
            self.trader.trades.append(report["code"])
        elif kind == "mistrade" and report["case"]["result"] == "referred":
            self._referred.add(report["request_id"])
        elif kind == "quote":
            self.trader.quotes = [report["quote_id"]]


class SocketMember(JsonMember):
    """After each logon it sends again what has no answer, under the same request ids."""

    _from_start = False

    def ask(self, request: Json) -> None:
        self.expect_answer(request["request_id"], dict(request))
        if self.wire:
            self.wire.to_venue.put(json.dumps(request).encode())

    def read_all_again(self) -> None:
        self._from_start = True
        if self.wire:
            self.wire.cut()

    async def listen(self) -> None:
        while True:
            gateway = self.world.process("gateway")
            if gateway.alive and gateway.accept_socket:
                wire = Wire(gateway.wires, self.dice)
                gateway.spawn(gateway.accept_socket(Socket(wire)))
                await self._visit(wire)
                wire.cut()
            self.wire = None
            await self.dice.pause(0.02, 0.3)

    async def _visit(self, wire: Wire) -> None:
        resume_after = 0 if self._from_start else max(0, len(self.reports) - self.dice.choice([0, 0, 3]))
        logon = {"type": "log_on", "login": self.name, "password": setup.PASSWORD, "resume_after": resume_after}
        wire.to_venue.put(json.dumps(logon).encode())
        while (frame := await wire.to_member.get()) is not None:
            if frame.startswith(b'{"type":"logged_on"'):
                self.wire = wire
                for request in self.unanswered.values():
                    wire.to_venue.put(json.dumps(request).encode())
            elif frame.startswith(b'{"type":"logged_out"') and b"resume_after" in frame:
                self.complain(f"cannot resume after report {resume_after}: {frame.decode()}")
            self.take(frame)


class KafkaMember(JsonMember):
    """Its topic keeps its requests, so it need not retry. Its producer sometimes does."""

    def ask(self, request: Json) -> None:
        if (topic := topics.requests_of(self.name)) in self.world.broker.topics:
            self.expect_answer(request["request_id"], dict(request))
            copies = 2 if self.dice.chance(0.05) else 1
            self.world.broker.put(ProducerBatch(topic, 0, [(None, json.dumps(request).encode())] * copies))

    async def listen(self) -> None:
        broker, topic = self.world.broker, topics.reports_of(self.name)
        while topic not in broker.topics:
            await asyncio.sleep(0.1)
        reader = MemoryLog(broker).reader({(topic, 0): 0})
        while True:
            for chunk in await reader.read():
                for record in chunk.records:
                    self.take(record.value or b"")
