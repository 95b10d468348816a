"""A login's session, which outlives its connections."""

import asyncio
import contextlib
import random
import ssl
from collections.abc import AsyncIterator
from typing import Any, ClassVar, Generic, Self, TypeVar

from pydantic import TypeAdapter
from websockets.asyncio.client import ClientConnection
from websockets.exceptions import ConnectionClosed, WebSocketException

from skontro.client import _wire
from skontro.client._calls import Call, Calls
from skontro.client._errors import ClientError, NoAnswerError, RefusedError
from skontro.client._inbox import Inbox
from skontro_schemas.base import Message
from skontro_schemas.codec import encode
from skontro_schemas.connection import LoggedOn, LoggedOut, LogOn, Repeated, SubscriptionRefused
from skontro_schemas.maker_connection import MakerLoggedOn, Refused
from skontro_schemas.reports import Rejected, Report

M = TypeVar("M")
_FIRST_PAUSE, _LONGEST_PAUSE = 0.05, 2.0
_LOGON_SECONDS = 30


class Session(Generic[M]):
    _path: ClassVar[str]
    _adapter: ClassVar[TypeAdapter[Any]]

    def __init__(
        self,
        url: str,
        login: str,
        password: str,
        *,
        resume_after: int | None = None,
        timeout: float | None = 30,
        software: str | None = None,
        tls: ssl.SSLContext | None = None,
    ) -> None:
        """`resume_after` is the last report that you have. `timeout` is how many seconds a request may take."""
        self._uri, self._tls, self._timeout = _wire.address(url, self._path), tls, timeout
        self._logon = LogOn(login=login, password=password, software=software, resume_after=resume_after)
        self._number = resume_after
        self._calls = Calls()
        self._inbox: Inbox[M] = Inbox()
        self._socket: ClientConnection | None = None
        self._sending = asyncio.Lock()
        self._waits = 0
        self._task: asyncio.Task[None] | None = None
        self._failure: ClientError | None = None
        self._is_closed = False

    async def connect(self) -> None:
        """Log on. This first attempt is not repeated, so that a wrong address shows at once."""
        if self._task or self._is_closed:
            raise ClientError("A client connects once. Make a new one.")
        try:
            socket, welcome = await self._log_on()
        except ssl.SSLCertVerificationError as error:
            raise ClientError(
                f"Cannot trust the venue at {self._uri}: {error.verify_message.rstrip('.')}. Check the host name. "
                "For a private authority, pass tls=ssl.create_default_context(cafile=FILE)."
            ) from error
        except (OSError, WebSocketException) as error:
            cause = str(error) or "no answer"
            raise ClientError(f"Cannot reach the venue at {self._uri} ({cause}). Is it running?") from error
        self._task = asyncio.create_task(self._run(socket, welcome), name="skontro client")
        while self._socket is None and not self._task.done():
            await asyncio.sleep(0)

    async def close(self) -> None:
        """Orders stay, unless the login has cancel on disconnect."""
        self._is_closed = True
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])

    async def receive(self, timeout: float | None = None) -> M:
        """The next message, answers included. Each report comes once, in the order of its number."""
        if self._task is None:
            self._check()
        async with asyncio.timeout(timeout):
            return await self._inbox.get()

    async def __aenter__(self) -> Self:
        await self.connect()
        return self

    async def __aexit__(self, *error: object) -> None:
        await self.close()

    async def __aiter__(self) -> AsyncIterator[M]:
        while not self._is_closed:
            try:
                yield await self.receive()
            except ClientError:
                if not self._is_closed:
                    raise

    # Requests

    async def _call(self, key: str, request: Message) -> list[Any]:
        """All its answers, of which the last is the final one."""
        self._check()
        call, answered = self._calls.join(key, request), False
        try:
            async with asyncio.timeout(self._timeout):
                async with self._sending:
                    await self._send_call(key, call)
                await self._wait(call.done)
            answered = True
        except TimeoutError:
            raise NoAnswerError(f"No answer to {request.type} within {self._timeout} s.", request) from None
        finally:
            self._calls.leave(key, answered=answered)
        last = call.answers[-1]
        if isinstance(last, Rejected | Refused | SubscriptionRefused):
            raise RefusedError(last.reason, last.text)
        if isinstance(last, Repeated):
            raise ClientError(f"The request_id {key} was used before. Its answer is among the earlier reports.")
        return call.answers

    async def _send_call(self, key: str, call: Call) -> None:
        if self._socket and call.is_due_on(self._socket):
            call.sent_on = self._socket
            call.sendings += 1
            await self._send(call.request, key)

    async def _send(self, message: Message, key: str | None = None) -> bool:
        if self._socket:
            with contextlib.suppress(ConnectionClosed):
                await self._socket.send(encode(message), text=True)
                return True
        return False

    async def _wait(self, done: asyncio.Future[Any]) -> None:
        """Until it is done, or the session has ended."""
        if not done.done() and self._task:
            self._waits += 1
            self._inbox.stir()
            try:
                await asyncio.wait([done, self._task], return_when=asyncio.FIRST_COMPLETED)
            finally:
                self._waits -= 1
        if not done.done():
            self._check()

    def _check(self) -> None:
        if self._failure or self._task is None:
            raise self._failure or ClientError("The client is not connected. Use it in a with block, or call connect.")

    # Connections

    async def _run(self, socket: ClientConnection, welcome: Message) -> None:
        failure = ClientError("The client is closed.")
        try:
            while True:
                await self._serve(socket, welcome)
                _wire.logger.warning("The connection to %s was lost. Reconnecting.", self._uri)
                socket, welcome = await self._log_on_again()
        except ClientError as error:
            failure = error
        except Exception as error:
            failure = ClientError(f"The client has failed: {error!r}")
            failure.__cause__ = error
        finally:
            self._failure = failure
            self._inbox.end(failure)

    async def _log_on_again(self) -> tuple[ClientConnection, Message]:
        pause = _FIRST_PAUSE
        while True:
            await asyncio.sleep(pause * random.uniform(0.5, 1))
            with contextlib.suppress(OSError, WebSocketException):
                return await self._log_on()
            pause = min(2 * pause, _LONGEST_PAUSE)

    async def _log_on(self) -> tuple[ClientConnection, Message]:
        async with asyncio.timeout(_LOGON_SECONDS), contextlib.AsyncExitStack() as unless_welcome:
            socket = await _wire.dial(self._uri, self._tls)
            unless_welcome.push_async_callback(socket.close)
            with contextlib.suppress(ConnectionClosed):  # the venue's reason may be waiting all the same
                await socket.send(encode(self._logon.model_copy(update={"resume_after": self._number})), text=True)
            answer = _wire.read(self._adapter, await socket.recv())
            if not isinstance(answer, LoggedOn | MakerLoggedOn):
                raise _ending(answer)
            unless_welcome.pop_all()
        if self._number is None:
            self._number = answer.last_number
        return socket, answer

    async def _serve(self, socket: ClientConnection, welcome: Message) -> None:
        speaker = asyncio.create_task(self._speak(socket, welcome))
        try:
            await asyncio.sleep(0)  # the speaker goes first
            with contextlib.suppress(ConnectionClosed, ConnectionError):
                async for data in socket:
                    if self._is_new(message := _wire.read(self._adapter, data)):
                        await self._inbox.room(lambda: bool(self._waits))
                        self._take(message)
        finally:
            self._socket = None
            speaker.cancel()
            await socket.close()

    def _is_new(self, message: Message | None) -> bool:
        if isinstance(message, LoggedOut):
            raise _ending(message)
        if isinstance(message, Report):
            if message.number <= (self._number or 0):
                return False
            self._number = message.number
        return message is not None

    async def _speak(self, socket: ClientConnection, welcome: Any) -> None:
        """The requests that have no answer yet go first, in their order."""
        async with self._sending:
            self._socket = socket
            await self._begin(welcome)
            for key, call in self._calls.unanswered():
                await self._send_call(key, call)

    async def _begin(self, welcome: Any) -> None:
        raise NotImplementedError

    def _take(self, message: Any) -> None:
        raise NotImplementedError


def _ending(goodbye: Message | None) -> Exception:
    if not isinstance(goodbye, LoggedOut):
        return ClientError("The answer to log_on is not that of a Skontro venue.")
    return ConnectionError(goodbye.text) if goodbye.retry else ClientError(f"The venue says: {goodbye.text}")
