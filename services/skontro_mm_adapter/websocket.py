"""Market makers on /ws/maker."""

from fastapi import WebSocket
from pydantic import TypeAdapter, ValidationError

from skontro_connectivity.delivery import WebSocketConnection
from skontro_connectivity.turns import Lane, Turns
from skontro_mm_adapter.hub import MakerHub
from skontro_mm_adapter.inbound import RefusalError
from skontro_mm_adapter.sessions import MakerSession
from skontro_records.codec import to_record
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
    connection = _MakerConnection(hub, turns.lane(login.participant), socket, login, logon)
    connection.welcome()
    raise await connection.run(connection.keep_alive)


class _MakerConnection(WebSocketConnection):
    def __init__(self, hub: MakerHub, lane: Lane, socket: WebSocket, login: Login, logon: LogOn) -> None:
        super().__init__(
            socket, hub.reports, login.participant, logon.resume_after, hub.options.send_buffer_bytes, hub.clock
        )
        self._hub = hub
        self._lane = lane
        self._login = login
        self._session = MakerSession(login, "websocket", logon.software, self.end, self.push)
        self._heard = hub.clock.now()

    def welcome(self) -> None:
        hub, login = self._hub, self._login
        assignments = hub.view.assignments(login.participant)
        welcome = MakerLoggedOn(
            maker=login.participant,
            login=login.name,
            access=login.access,
            last_number=hub.reports.last(login.participant),
            heartbeat_timeout=round(hub.options.heartbeat_timeout * SECOND),
            instruments=len(assignments),
        )
        self.greet([welcome, *assignments])  # The buffer needs that width: every open and close repeats the list.
        hub.arrive(self._session, hub.clock.now())

    async def wait_for_turn(self) -> None:
        await self._lane.wait()

    def on_message(self, data: bytes, now: int) -> None:
        self._heard = now
        self._take(data, now)
        self._hub.inbound.end_turn(now)
        self._lane.spend(1, now)

    def on_end(self, now: int) -> None:
        self._hub.sessions.leave(self._session, now)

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
            self._hub.reports.add(self._login.participant, refused)

    async def keep_alive(self) -> None:
        """L1. Silence is counted in rounds, so that a stall of our own is not held against the market maker."""
        timeout, silent_rounds = self._hub.options.heartbeat_timeout, 0
        while silent_rounds < 4:
            heard = self._heard
            await self._hub.clock.sleep(timeout / 4)
            silent_rounds = silent_rounds + 1 if self._heard == heard else 0
            self.push(Heartbeat())
        self.end(f"no message for {timeout:g} s (heartbeat_timeout)")


def _parse(data: bytes, hub: MakerHub) -> FromMakerConnection:
    if len(data) > (limit := hub.options.max_message_bytes):
        raise RefusalError("limit_exceeded", f"a message may have at most {limit} bytes (max_message_bytes)")
    try:
        return FROM_MAKER.validate_json(data)
    except ValidationError as error:
        raise RefusalError("bad_message", describe(error)) from None
