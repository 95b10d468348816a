"""A WebSocket's way from its opening to its logon, and its goodbye. The service attends to what lies between."""

import asyncio
import contextlib
from collections.abc import Awaitable, Callable
from typing import Any

from fastapi import WebSocket, WebSocketDisconnect
from pydantic import TypeAdapter, ValidationError

from skontro_connectivity.fix import FixOptions
from skontro_connectivity.logons import Denied, Doorman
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


class Entrance:
    def __init__(self, options: FixOptions, messages: TypeAdapter[Any]) -> None:
        self._options = options
        self._messages = messages
        self._staff: tuple[Doorman, Attend] | None = None
        self._sockets = 0
        self._silent: dict[asyncio.Timeout, None] = {}
        """The time limits of those that have yet to send their logon, oldest first."""

    def open(self, doorman: Doorman, attend: Attend) -> None:
        self._staff = doorman, attend

    def shut(self) -> None:
        """Those who are logged on stay until the service ends their connections."""
        self._staff = None

    async def serve(self, socket: WebSocket) -> None:
        self._sockets += 1
        try:
            with contextlib.suppress(WebSocketDisconnect, OSError):
                await socket.accept()
                try:
                    await self._serve(socket)
                except Ended as ended:
                    async with asyncio.timeout(GOODBYE_SECONDS):
                        await send(socket, encode(ended.goodbye))
                        await socket.close()
        finally:
            self._sockets -= 1

    async def _serve(self, socket: WebSocket) -> None:
        doorman, attend = self._check_open()
        if self._sockets > self._options.max_connections and not self._make_room():
            raise self._full()
        logon = await self._logon(socket)
        try:
            peer = socket.client.host if socket.client else ""
            login = await doorman.authenticate("websocket", logon.login, None, logon.password, logon.software, peer)
        except Denied as denied:
            raise Ended(str(denied)) from None
        self._check_open()
        await attend(socket, login, logon)

    def _full(self) -> Ended:
        return Ended(f"limit_exceeded: {self._options.max_connections} connections (max_connections)", retry=True)

    def _make_room(self) -> bool:
        """End the oldest connection that has sent no logon, so that silent ones cannot keep members out."""
        for limit in self._silent:
            if not limit.expired():
                del self._silent[limit]
                limit.reschedule(0)
                return True
        return False

    def _check_open(self) -> tuple[Doorman, Attend]:
        if self._staff is None:
            raise Ended("unavailable: the venue takes no connections just now", retry=True)
        return self._staff

    async def _logon(self, socket: WebSocket) -> LogOn:
        seconds, most_bytes = self._options.logon_timeout, self._options.max_message_bytes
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
        if len(data) > most_bytes:
            raise Ended(f"bad_message: a message has at most {most_bytes} bytes (max_message_bytes)")
        try:
            first = self._messages.validate_json(data)
        except ValidationError as error:
            raise Ended(f"bad_message: {describe(error)}") from None
        if not isinstance(first, LogOn):
            raise Ended("not_allowed: the first message must be log_on")
        return first


def resume_after(logon: LogOn, first: int, last: int) -> int:
    """The last report that this connection is not sent, where those from `first` to `last` are kept."""
    if logon.resume_after is not None and not first - 1 <= logon.resume_after <= last:
        raise Ended(f"bad_message: resume_after must lie between {first - 1} and {last}")
    return last if logon.resume_after is None else logon.resume_after


async def receive(socket: WebSocket) -> bytes:
    message = await socket.receive()
    if message["type"] == "websocket.disconnect":
        raise WebSocketDisconnect
    return message.get("bytes") or (message.get("text") or "").encode()


def send(socket: WebSocket, data: bytes) -> Awaitable[None]:
    return socket.send_text(data.decode())
