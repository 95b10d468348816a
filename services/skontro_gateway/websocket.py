"""Participants on /ws."""

import asyncio
import uuid

from fastapi import WebSocket
from pydantic import TypeAdapter

from skontro_connectivity.delivery import WebSocketConnection
from skontro_connectivity.sessions import ClientSession
from skontro_connectivity.websocket import GOODBYE_SECONDS, WebSocketAcceptor
from skontro_gateway.core import Refused
from skontro_gateway.market_data import MAX_SUBSCRIPTIONS, MarketDataCache
from skontro_gateway.options import GatewayOptions
from skontro_gateway.reading import Unreadable, read_json
from skontro_gateway.router import OrderRouter
from skontro_records.codec import to_record
from skontro_records.structs import connection
from skontro_records.structs.control import Login
from skontro_records.structs.requests import AnyRequest
from skontro_rules.ticks import with_ticks
from skontro_runtime import Clock
from skontro_schemas.connection import FromMember, LogOn, Subscribe, Unsubscribe

FROM_MEMBER: TypeAdapter[FromMember] = TypeAdapter(FromMember)


class WebSocketTransport:
    def __init__(self, router: OrderRouter, market: MarketDataCache, options: GatewayOptions, clock: Clock) -> None:
        self.acceptor = WebSocketAcceptor(options, FROM_MEMBER, router.sessions.authenticator, self._attend)
        self._router = router
        self._market = market
        self._options = options
        self._clock = clock

    def close(self) -> None:
        """Refuse new connections, and end those that are open."""
        self.acceptor.is_open = False
        for session in self._router.sessions:
            if session.transport == "websocket":
                session.end("the venue is shutting down")

    async def _attend(self, socket: WebSocket, login: Login, logon: LogOn) -> None:
        client = _ParticipantConnection(self._router, self._market, self._options, self._clock, socket, login, logon)
        client.welcome()
        ended = await client.run()
        if self.acceptor.is_open:  # The last reports may say why the connection ends.
            async with asyncio.timeout(GOODBYE_SECONDS):
                await client.send_reports()
        raise ended


class _ParticipantConnection(WebSocketConnection):
    def __init__(
        self,
        router: OrderRouter,
        market: MarketDataCache,
        options: GatewayOptions,
        clock: Clock,
        socket: WebSocket,
        login: Login,
        logon: LogOn,
    ) -> None:
        super().__init__(
            socket, router.reports, login.participant, logon.resume_after, options.send_buffer_bytes, clock
        )
        self._router = router
        self._market = market
        self._options = options
        self._login = login
        self._lane = router.turns.lane(login.participant)
        self._session = ClientSession(login, "websocket", logon.software, self.end)
        self._isins: set[str] = set()

    def welcome(self) -> None:
        router, login = self._router, self._login
        welcome = connection.LoggedOn(
            participant=login.participant,
            login=login.name,
            access=login.access,
            last_number=router.reports.last(login.participant),
            tier=router.core.throttle.tier(login.participant),
            available=router.core.available,
        )
        self.push(welcome)
        router.sessions.add(self._session)

    async def wait_for_turn(self) -> None:
        await self._router.reading.wait()
        await self._lane.wait()

    def on_message(self, data: bytes, now: int) -> None:
        """A request is answered by a report, or by `repeated` if its id was seen before."""
        self._router.metrics.requests["websocket"].inc()
        self._handle(data, now)
        self._router.end_turn(now)
        self._lane.spend(1, now)

    def on_end(self, now: int) -> None:
        self._market.unwatch(self._isins, self.push)
        self._router.disconnect(self._session, now)

    def _handle(self, data: bytes, now: int) -> None:
        request_id = None
        try:
            message = read_json(FROM_MEMBER, data, self._options.max_message_bytes)
            if isinstance(message, LogOn):
                raise Unreadable("this connection is logged on already")
            if isinstance(message, Subscribe | Unsubscribe):
                self._subscribe(message, now)
            elif not self._router.submit(self._login.name, to_record(message, AnyRequest), now):
                request_id = message.request_id
        except Unreadable as error:
            if not self._router.reject(self._login.name, error.request_id or f"unread:{uuid.uuid4().hex}", error, now):
                request_id = error.request_id
        if request_id is not None:
            self.push(connection.Repeated(request_id=request_id))

    def _subscribe(self, message: Subscribe | Unsubscribe, now: int) -> None:
        market, reference_data = self._market, self._router.core.reference_data
        listed, band = reference_data.instruments, reference_data.rules.default_band
        isins = tuple(dict.fromkeys(message.isins))
        try:
            self._router.inquire(self._login.name, now)
            if unknown := [isin for isin in isins if isin not in listed]:
                raise Refused("unknown_instrument", f"{unknown[0]} is not listed here")
            if isinstance(message, Subscribe) and len(self._isins.union(isins)) > MAX_SUBSCRIPTIONS:
                raise Refused("limit_exceeded", f"a connection may have {MAX_SUBSCRIPTIONS} subscriptions")
        except Refused as refused:
            self.push(connection.SubscriptionRefused(reason=refused.reason, text=refused.text))
            return
        if isinstance(message, Unsubscribe):
            self._isins.difference_update(isins)
            market.unwatch(isins, self.push)
            self.push(connection.Subscribed(removed=isins))
            return
        self._isins.update(isins)
        market.watch(isins, self.push)
        self.push(connection.Subscribed(added=tuple(with_ticks(listed[isin], band) for isin in isins)))
        for isin in isins:
            for data in market.instruments[isin].state():
                self.push(data)
