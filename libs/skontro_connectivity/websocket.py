"""A WebSocket's way from its opening to its logon, and its goodbye. The service attends to what lies between."""

import asyncio
import contextlib
from collections.abc import Awaitable, Callable
from typing import Any

from fastapi import WebSocket, WebSocketDisconnect
from pydantic import TypeAdapter, ValidationError

from skontro_connectivity.fix import FixOptions
from skontro_connectivity.logons import Authenticator, Denied
from skontro_records.codec import encode
from skontro_records.structs.connection import LoggedOut
from skontro_records.structs.control import Login
from skontro_schemas.codec import describe
from skontro_schemas.connection import LogOn

GOODBYE_SECONDS = 1

Attend = Callable[[WebSocket, Login, LogOn], Awaitable[None]]
"""Serves a logged-on connection until it raises `Ended`."""


class Ended(Exception):
    def __init__(self, text: str, retry: bool = False) -> None:
        self.goodbye = LoggedOut(text=text, retry=retry)


async def serve(socket: WebSocket, acceptor: "WebSocketAcceptor | None") -> None:
    """Attend to a socket until it ends, and tell the client why. A service that is still starting has no acceptor."""
    with contextlib.suppress(WebSocketDisconnect, OSError):
        await socket.accept()
        try:
            if acceptor is None:
                raise _unavailable()
            await acceptor.admit(socket)
        except Ended as ended:
            async with asyncio.timeout(GOODBYE_SECONDS):
                await send(socket, encode(ended.goodbye))
                await socket.close()


def _unavailable() -> Ended:
    return Ended("unavailable: the venue takes no connections just now", retry=True)


class WebSocketAcceptor:
    def __init__(
        self, options: FixOptions, messages: TypeAdapter[Any], authenticator: Authenticator, attend: Attend
    ) -> None:
        self.is_open = True
        """While it is False, logons are refused. Those who are logged on stay."""
        self._options = options
        self._messages = messages
        self._authenticator = authenticator
        self._attend = attend
        self._sockets = 0
        self._silent: dict[asyncio.Timeout, None] = {}
        """The time limits of those that have yet to send their logon, oldest first."""

    async def admit(self, socket: WebSocket) -> None:
        """Check the logon, and hand the connection to the service. Raises `Ended` when it is refused or over."""
        self._sockets += 1
        try:
            self._check_open()
            if self._sockets > self._options.max_connections and not self._make_room():
                raise self._full()
            logon, peer = await self._logon(socket), socket.client.host if socket.client else ""
            login = await self._authenticator.authenticate(
                "websocket", logon.login, None, logon.password, logon.software, peer
            )
            self._check_open()
            await self._attend(socket, login, logon)
        except Denied as denied:
            raise Ended(str(denied)) from None
        finally:
            self._sockets -= 1

    def _full(self) -> Ended:
        return Ended(f"limit_exceeded: {self._options.max_connections} connections (max_connections)", retry=True)

    def _make_room(self) -> bool:
        """End the oldest connection that has sent no logon, so that silent ones cannot keep participants out."""
        for limit in self._silent:
            if not limit.expired():
                del self._silent[limit]
                limit.reschedule(0)
                return True
        return False

    def _check_open(self) -> None:
        if not self.is_open:
            raise _unavailable()

    async def _logon(self, socket: WebSocket) -> LogOn:
        seconds, max_bytes = self._options.logon_timeout, self._options.max_message_bytes
        self._silent[limit := asyncio.timeout(seconds)] = None
        try:
            async with limit:
                data = await receive(socket)
        except TimeoutError:
            if limit not in self._silent:
                raise self._full() from None
            raise Ended(f"log on within {seconds:g} s (logon_timeout)", retry=True) from None
        finally:
            self._silent.pop(limit, None)
        if len(data) > max_bytes:
            raise Ended(f"bad_message: a message has at most {max_bytes} bytes (max_message_bytes)")
        try:
            first = self._messages.validate_json(data)
        except ValidationError as error:
            raise Ended(f"bad_message: {describe(error)}") from None
        if not isinstance(first, LogOn):
            raise Ended("not_allowed: the first message must be log_on")
        return first


async def receive(socket: WebSocket) -> bytes:
    message = await socket.receive()
    if message["type"] == "websocket.disconnect":
        raise WebSocketDisconnect
    return message.get("bytes") or (message.get("text") or "").encode()


def send(socket: WebSocket, data: bytes) -> Awaitable[None]:
    return socket.send_text(data.decode())
