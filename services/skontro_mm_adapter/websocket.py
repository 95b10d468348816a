"""Market makers on /ws/maker. Reports come from the journal, so a slow or returning reader costs no memory."""

import asyncio
from collections import deque

from fastapi import WebSocket
from pydantic import TypeAdapter, ValidationError

from skontro_base.signals import cancel
from skontro_connectivity.turns import Lane, Turns
from skontro_connectivity.websocket import Ended, receive, resume_after, send
from skontro_mm_adapter.hub import MakerHub
from skontro_mm_adapter.inbound import RefusalError
from skontro_mm_adapter.roster import MakerSession
from skontro_records.base import Message
from skontro_records.codec import encode, to_record
from skontro_records.structs.control import Login
from skontro_records.structs.maker import AnyMakerMessage
from skontro_records.structs.maker_connection import Heartbeat, MakerLoggedOn
from skontro_schemas import maker_connection as models
from skontro_schemas.base import SECOND
from skontro_schemas.codec import describe
from skontro_schemas.connection import LogOn
from skontro_schemas.maker_connection import FromMakerConnection

FROM_MAKER: TypeAdapter[FromMakerConnection] = TypeAdapter(FromMakerConnection)


async def attend(hub: MakerHub, turns: Turns, socket: WebSocket, login: Login, logon: LogOn) -> None:
    await _Line(hub, turns.lane(login.participant), socket, login, logon).run()


class _Line:
    def __init__(self, hub: MakerHub, lane: Lane, socket: WebSocket, login: Login, logon: LogOn) -> None:
        self._hub = hub
        self._lane = lane
        self._socket = socket
        self._login = login
        self._maker = login.participant
        self._cursor = resume_after(logon, hub.journal.first(self._maker), hub.journal.last(self._maker))
        self._wake = asyncio.Event()
        self._visit = MakerSession(login, "websocket", logon.software, self._end, self._push, self._wake.set)
        self._waiting: deque[bytes] = deque()
        self._room = hub.options.send_buffer_bytes
        self._heard = hub.clock.now()
        self._ended: asyncio.Future[Ended] = asyncio.get_running_loop().create_future()

    async def run(self) -> None:
        self._welcome()
        tasks = [asyncio.create_task(work()) for work in (self._read, self._write, self._keep_alive)]
        for task in tasks:
            task.add_done_callback(lambda _: self._end("the connection has ended"))
        try:
            ended = await asyncio.shield(self._ended)
        finally:
            self._end("the connection has ended")
            await cancel(tasks)
        for task in tasks:
            if not task.cancelled():
                task.result()
        raise ended

    def _welcome(self) -> None:
        hub, login = self._hub, self._login
        assignments = hub.view.assignments(self._maker)
        welcome = MakerLoggedOn(
            maker=self._maker,
            login=login.name,
            access=login.access,
            last_number=hub.journal.last(self._maker),
            heartbeat_timeout=round(hub.options.heartbeat_timeout * SECOND),
            instruments=len(assignments),
        )
        # Sending this list widens the send buffer by its size, since every open and close repeats it in one burst.
        self._waiting.extend(map(encode, [welcome, *assignments]))
        self._wake.set()
        hub.arrive(self._visit, hub.clock.now())

    def _end(self, text: str) -> None:
        if not self._ended.done():
            self._ended.set_result(Ended(text, retry=not text.startswith(("not_allowed", "excluded"))))
            self._hub.sessions.leave(self._visit, self._hub.clock.now())

    def _push(self, message: Message) -> None:
        data = encode(message)
        self._room -= len(data)
        if self._room < 0:
            self._end("limit_exceeded: too much is waiting to be read (send_buffer_bytes)")
        self._waiting.append(data)
        self._wake.set()

    async def _read(self) -> None:
        hub, lane = self._hub, self._lane
        while True:
            data = await receive(self._socket)
            await lane.wait()
            if self._ended.done():
                return
            self._heard = now = hub.clock.now()
            self._take(data, now)
            hub.inbound.end_turn(now)
            lane.spend(1, now)

    def _take(self, data: bytes, now: int) -> None:
        inbound = self._hub.inbound
        try:
            message = _parse(data, self._hub)
            if isinstance(message, LogOn):
                raise RefusalError("bad_message", "this connection is logged on already")
            if isinstance(message, models.Heartbeat):
                return
            refused = inbound.submit(self._login, to_record(message, AnyMakerMessage), now)
        except RefusalError as error:
            refused = inbound.refuse(self._login, error, None, now)
        if refused:
            self._hub.journal.add(self._maker, refused)

    async def _write(self) -> None:
        while True:
            await self._wake.wait()
            self._wake.clear()
            while self._waiting:
                data = self._waiting.popleft()
                self._room += len(data)
                await send(self._socket, data)
            for report in self._hub.journal.after(self._maker, self._cursor):
                await send(self._socket, report)
                self._cursor += 1
                self._wake.set()
            await asyncio.sleep(0)

    async def _keep_alive(self) -> None:
        """L1. Silence is counted in rounds, so that a stall of our own is not held against the market maker."""
        timeout, silent_rounds = self._hub.options.heartbeat_timeout, 0
        while silent_rounds < 4:
            heard = self._heard
            await self._hub.clock.sleep(timeout / 4)
            silent_rounds = silent_rounds + 1 if self._heard == heard else 0
            self._push(Heartbeat())
        self._end(f"no message for {timeout:g} s (heartbeat_timeout)")


def _parse(data: bytes, hub: MakerHub) -> FromMakerConnection:
    if len(data) > (limit := hub.options.max_message_bytes):
        raise RefusalError("limit_exceeded", f"a message may have at most {limit} bytes (max_message_bytes)")
    try:
        return FROM_MAKER.validate_json(data)
    except ValidationError as error:
        raise RefusalError("bad_message", describe(error)) from None
