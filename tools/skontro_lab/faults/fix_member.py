"""A member on FIX, with a session layer of its own: it keeps its numbers, asks for gaps, and resends when asked."""

from decimal import Decimal
from typing import TYPE_CHECKING

from skontro_fix import encode_fields, format_timestamp
from skontro_fix.encoding import encode_frame, encode_route
from skontro_lab.faults import setup
from skontro_lab.faults.members import Member
from skontro_lab.faults.wire import Transport, Wire
from skontro_lab.faults.written import Json

if TYPE_CHECKING:
    from skontro_lab.faults.world import World

Fields = dict[int, str]

_BEGIN = b"8=FIX.4.4\x01"
_OF_THE_SESSION = frozenset("012345AB")
"""With the news, which is not kept for a resend either."""
_OF_ONE_SENDING = (8, 9, 10, 43, 52, 122)


class FixMember(Member):
    plain = True

    def __init__(self, name: str, world: "World") -> None:
        super().__init__(name, world)
        self._route = encode_route(name, world.settings.comp_id)
        self._sent: list[tuple[str, str, str]] = []
        """Type, time and body, by number."""
        self._orders: dict[str, Json] = {}
        self._next_in = 1
        self._asked = False
        self._logged_on = False

    def ask(self, request: Json) -> None:
        if not self._logged_on:
            return
        order = self._orders.get(request.get("order_id", ""), {}) | request
        key = request.get("cancel_id") or request.get("new_order_id") or request["order_id"]
        self._orders[key] = {name: order[name] for name in ("isin", "side", "tif") if name in order}
        self.expect_answer(key, dict(request))
        kind = {"new_order": "D", "amend_order": "G", "cancel_order": "F", "cancel_all": "q"}[request["type"]]
        self._send(kind, encode_fields([(11, key), *_terms(kind, order).items(), (60, self._now())]))

    def read_all_again(self) -> None:
        self._send("2", "7=1\x0116=0\x01")

    async def listen(self) -> None:
        while True:
            gateway = self.world.process("gateway")
            if gateway.alive and gateway.accept_fix:
                self.wire = wire = Wire(gateway.wires, self.dice)
                gateway.spawn(Transport(wire).serve(gateway.accept_fix()))
                self._send("A", encode_fields([(98, 0), (108, 5), (553, self.name), (554, setup.PASSWORD)]))
                while (data := await wire.to_member.get()) is not None:
                    for frame in data.split(_BEGIN)[1:]:
                        pairs = (field.split("=", 1) for field in frame.decode("latin-1").split("\x01")[:-1])
                        self._receive({int(tag): value for tag, value in pairs})
                wire.cut()
            self.wire, self._logged_on, self._asked = None, False, False
            await self.dice.pause(0.02, 0.3)

    def _now(self) -> str:
        return format_timestamp(self.world.clock.now())

    def _send(self, kind: str, body: str) -> None:
        self._sent.append((kind, self._now(), body))
        self._put(kind, len(self._sent), body)

    def _put(self, kind: str, seq: int, body: str) -> None:
        if self.wire:
            self.wire.to_venue.put(encode_frame(kind, self._route, seq, self._now(), body))

    def _receive(self, message: Fields) -> None:
        kind, seq = message[35], int(message[34])
        if kind == "5" and not self._logged_on:  # a refused logon stands outside the numbers
            return
        if seq < self._next_in and message.get(43) != "Y":
            self.complain(f"expected FIX message {self._next_in}, and got {message}")
        self._keep_session(kind, message)
        if seq > self._next_in:
            if not self._asked:
                self._asked = True
                self._send("2", f"7={self._next_in}\x0116=0\x01")
            return
        if kind == "4":
            self._skip(seq, int(message[36]))
        elif kind not in _OF_THE_SESSION:
            self._take(seq, {tag: value for tag, value in message.items() if tag not in _OF_ONE_SENDING})
        self._asked &= message.get(43) == "Y"
        self._next_in = max(self._next_in, int(message[36]) if kind == "4" else seq + 1)

    def _keep_session(self, kind: str, message: Fields) -> None:
        if kind == "A":
            self._logged_on = True
        elif kind == "1":
            self._send("0", f"112={message[112]}\x01")
        elif kind == "2":
            self._resend(int(message[7]), int(message[16]) or len(self._sent))
        elif kind == "3":
            self.complain(f"got a session-level reject: {message}")
        elif kind == "5":
            self._send("5", "")
            self._logged_on = False

    def _resend(self, first: int, last: int) -> None:
        for seq, (kind, time, body) in enumerate(self._sent[first - 1 : last], first):
            again = f"43=Y\x01122={time}\x01"
            if kind in _OF_THE_SESSION:
                self._put("4", seq, f"{again}123=Y\x0136={seq + 1}\x01")
            else:
                self._put(kind, seq, again + body)

    def _skip(self, first: int, end: int) -> None:
        if lost := [seq for seq in range(first, end) if seq in self.reports]:
            self.complain(f"got a gap fill in place of the reports {lost}")

    def _take(self, seq: int, message: Fields) -> None:
        if seq < self._next_in and seq not in self.reports:
            self.complain(f"got a report under the number {seq}, which another message had: {message}")
        if not self.is_news(seq, message):
            return
        event, key = message.get(150), message.get(11) or message.get(379, "")
        cancel_was_asked_for = event == "4" and 41 in message
        if event in (None, "0", "5", "8") or cancel_was_asked_for:
            self.note_answer(key)
        if event in ("F", "H"):
            self.executions[message[17], message[48], Decimal(message[32]), Decimal(message[31])] += 1
        elif event not in (None, "8"):
            self.executions[message[17], message[37], Decimal(message[38]), Decimal(message[14])] += 1


def _terms(kind: str, order: Json) -> dict[int, str | None]:
    if kind == "q":
        return {530: "7"}
    terms = {41: None if kind == "D" else order["order_id"], 55: order.get("isin", setup.INSTRUMENTS[0].isin)}
    terms |= {54: "2" if order.get("side") == "sell" else "1", 38: order.get("qty", "1")}
    if kind != "F":
        terms |= {40: "2" if "limit" in order else "1", 44: order.get("limit"), 59: str(int(order.get("tif") == "gtc"))}
    return terms
