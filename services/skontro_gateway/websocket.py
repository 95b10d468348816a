"""Members on /ws. Reports come from the journal, so a slow or returning reader costs no memory."""

import asyncio
import uuid
from collections import deque

from fastapi import WebSocket
from pydantic import TypeAdapter

from skontro_base.signals import cancel
from skontro_connectivity.logons import Visit
from skontro_connectivity.turns import rest_seconds
from skontro_connectivity.websocket import GOODBYE_SECONDS, Ended, receive, resume_after, send
from skontro_gateway.access import Access
from skontro_gateway.core import Refused
from skontro_gateway.desk import Desk
from skontro_gateway.journal import Reader
from skontro_gateway.market import MOST_SUBSCRIPTIONS, Market
from skontro_gateway.options import GatewayOptions
from skontro_gateway.reading import Unreadable, read_json
from skontro_records.base import Message
from skontro_records.codec import encode, to_record
from skontro_records.structs import connection
from skontro_records.structs.control import Login
from skontro_records.structs.requests import AnyRequest
from skontro_rules.ticks import with_ticks
from skontro_runtime import Clock
from skontro_schemas.connection import FromMember, LogOn, Subscribe, Unsubscribe

FROM_MEMBER: TypeAdapter[FromMember] = TypeAdapter(FromMember)
_LONGEST_REST_SECONDS = 0.01
"""Between two portions of reports. One that took longer has waited for the member, not worked."""


class WebSocketDoor:
    def __init__(self, desk: Desk, access: Access, market: Market, options: GatewayOptions, clock: Clock) -> None:
        self.desk = desk
        self.access = access
        self.market = market
        self.options = options
        self.clock = clock
        self.is_open = True
        self.members: dict[_Member, None] = {}
        """In order of arrival, so that a simulated stop ends them in the same order every time."""

    async def attend(self, socket: WebSocket, login: Login, logon: LogOn) -> None:
        journal = self.desk.journal
        cursor = resume_after(logon, journal.first(login.participant), journal.last(login.participant))
        await _Member(self, socket, login, logon.software, cursor).run()

    def shut(self) -> None:
        self.is_open = False
        for member in list(self.members):
            member.end("the venue is shutting down", retry=True)


class _Member:
    def __init__(self, door: WebSocketDoor, socket: WebSocket, login: Login, software: str | None, cursor: int) -> None:
        self._door = door
        self._desk = door.desk
        self._socket = socket
        self._login = login
        self._visit = Visit(login, "websocket", software, self.end)
        self._reader = Reader(cursor)
        self._isins: set[str] = set()
        self._waiting: deque[bytes] = deque()
        self._waiting_bytes = 0
        self._wake = self._reader.wake
        self._ended: asyncio.Future[Ended] = asyncio.get_running_loop().create_future()

    def end(self, text: str, retry: bool = False) -> None:
        if not self._ended.done():
            self._ended.set_result(Ended(text, retry))
            self._leave()

    async def run(self) -> None:
        door, core, login = self._door, self._desk.core, self._login
        welcome = connection.LoggedOn(
            participant=login.participant,
            login=login.name,
            access=login.access,
            last_number=self._desk.journal.last(login.participant),
            tier=core.throttle.tier(login.participant),
            available=core.available,
        )
        self._push(welcome)
        door.members[self] = None
        door.access.arrive(self._visit)
        self._desk.journal.readers[login.participant][self._reader] = None
        tasks = [asyncio.create_task(self._read()), asyncio.create_task(self._write())]
        try:
            either: list[asyncio.Future[object]] = [*tasks, self._ended]  # type: ignore[list-item]
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
        finally:
            self.end("the connection has ended")
            await cancel(tasks)
        for task in tasks:
            if not task.cancelled():
                task.result()
        await self._last_reports()
        raise self._ended.result()

    def _leave(self) -> None:
        door = self._door
        door.members.pop(self, None)
        door.market.unwatch(self._isins, self._push)
        self._desk.journal.readers[self._login.participant].pop(self._reader, None)
        door.access.leave(self._visit, door.clock.now())

    async def _last_reports(self) -> None:
        """They may say why the connection ends."""
        if self._door.is_open:
            async with asyncio.timeout(GOODBYE_SECONDS):
                await self._send_reports()

    async def _read(self) -> None:
        desk, requests = self._desk, self._desk.meters.requests["websocket"]
        lane = desk.turns.lane(self._login.participant)
        while True:
            data = await receive(self._socket)
            await desk.reading.wait()
            await lane.wait()
            if self._ended.done():
                return
            now = self._door.clock.now()
            requests.inc()
            self._handle(data, now)
            desk.end_turn(now)
            lane.spend(1, now)

    def _handle(self, data: bytes, now: int) -> None:
        request_id = None
        try:
            message = read_json(FROM_MEMBER, data, self._door.options.max_message_bytes)
            if isinstance(message, LogOn):
                raise Unreadable("this connection is logged on already")
            if isinstance(message, Subscribe | Unsubscribe):
                self._subscribe(message, now)
            elif not self._desk.submit(self._login.name, to_record(message, AnyRequest), now):
                request_id = message.request_id
        except Unreadable as error:
            if not self._desk.reject(self._login.name, error.request_id or f"unread:{uuid.uuid4().hex}", error, now):
                request_id = error.request_id
        if request_id is not None:
            self._push(connection.Repeated(request_id=request_id))

    def _subscribe(self, message: Subscribe | Unsubscribe, now: int) -> None:
        market, reference_data = self._door.market, self._desk.core.reference_data
        listed, band = reference_data.instruments, reference_data.rules.default_band
        isins = tuple(dict.fromkeys(message.isins))
        try:
            self._desk.inquire(self._login.name, now)
            if unknown := [isin for isin in isins if isin not in listed]:
                raise Refused("unknown_instrument", f"{unknown[0]} is not listed here")
            if isinstance(message, Subscribe) and len(self._isins.union(isins)) > MOST_SUBSCRIPTIONS:
                raise Refused("limit_exceeded", f"a connection may have {MOST_SUBSCRIPTIONS} subscriptions")
        except Refused as refused:
            self._push(connection.SubscriptionRefused(reason=refused.reason, text=refused.text))
            return
        if isinstance(message, Unsubscribe):
            self._isins.difference_update(isins)
            market.unwatch(isins, self._push)
            self._push(connection.Subscribed(removed=isins))
            return
        self._isins.update(isins)
        market.watch(isins, self._push)
        self._push(connection.Subscribed(added=tuple(with_ticks(listed[isin], band) for isin in isins)))
        for isin in isins:
            for data in market.boards[isin].state():
                self._push(data)

    def _push(self, message: Message) -> None:
        if self._waiting_bytes > self._door.options.send_buffer_bytes:
            self.end("limit_exceeded: too much is waiting to be read (send_buffer_bytes)", retry=True)
            return
        self._waiting.append(data := encode(message))
        self._waiting_bytes += len(data)
        self._wake.set()

    async def _write(self) -> None:
        clock = self._door.clock
        while True:
            await self._wake.wait()
            self._wake.clear()
            for _ in range(len(self._waiting)):
                data = self._waiting.popleft()
                self._waiting_bytes -= len(data)
                await send(self._socket, data)
            began = clock.now()
            await self._send_reports()
            if self._reader.cursor < self._desk.journal.last(self._login.participant):
                self._wake.set()
                await clock.sleep(min(rest_seconds(clock.now() - began), _LONGEST_REST_SECONDS))

    async def _send_reports(self) -> None:
        """One portion, so that a long resumption holds nobody else up."""
        lines = self._desk.journal.after(self._login.participant, self._reader.cursor)
        for line in lines:
            await send(self._socket, line)
            self._reader.cursor += 1
