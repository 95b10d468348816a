"""A logged-on WebSocket. Its reports come from the report store, so a slow or returning reader costs no memory."""

import asyncio
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Coroutine, Iterable

from fastapi import WebSocket

from skontro_base.signals import cancel
from skontro_connectivity.reports import ReportReader, ReportStore
from skontro_connectivity.turns import rest_seconds
from skontro_connectivity.websocket import Ended, receive, send
from skontro_records.base import Message
from skontro_records.codec import encode
from skontro_runtime import Clock

_LONGEST_REST_SECONDS = 0.01
"""Between two portions of reports. One that took longer has waited for the client, not worked."""
_FINAL = ("not_allowed", "excluded", "throttled")
"""A client that is logged out for one of these reasons should not try again by itself."""


class WebSocketConnection(ABC):
    """Raises `Ended` if the reports after `resume_after` are not all kept. With None, only new reports are sent."""

    def __init__(
        self,
        socket: WebSocket,
        reports: ReportStore,
        participant: str,
        resume_after: int | None,
        send_buffer_bytes: int,
        clock: Clock,
    ) -> None:
        first, last = reports.first(participant), reports.last(participant)
        if resume_after is not None and not first - 1 <= resume_after <= last:
            raise Ended(f"bad_message: resume_after must lie between {first - 1} and {last}")
        self._socket = socket
        self._reports = reports
        self._participant = participant
        self._clock = clock
        self._reader = ReportReader(last if resume_after is None else resume_after)
        self._unsent: deque[bytes] = deque()
        self._room_bytes = send_buffer_bytes
        self._ended: asyncio.Future[Ended] = asyncio.get_running_loop().create_future()

    @abstractmethod
    async def wait_for_turn(self) -> None:
        """Return when a message that has arrived may be handled."""

    @abstractmethod
    def on_message(self, data: bytes, now: int) -> None: ...

    @abstractmethod
    def on_end(self, now: int) -> None:
        """Called once, however the connection ends."""

    async def run(self, *further_work: Callable[[], Coroutine[None, None, None]]) -> Ended:
        """Read and write until the connection is ended, and return why. An error of the socket is raised."""
        readers = self._reports.readers[self._participant]
        readers[self._reader] = None
        tasks = [asyncio.create_task(work()) for work in (self._read, self._write, *further_work)]
        for task in tasks:
            task.add_done_callback(lambda _: self.end("the connection has ended"))
        try:
            ended = await asyncio.shield(self._ended)
        finally:
            del readers[self._reader]
            self.end("the connection has ended")
            await cancel(tasks)
        for task in tasks:
            if not task.cancelled():
                task.result()
        return ended

    def end(self, text: str) -> None:
        if not self._ended.done():
            self._ended.set_result(Ended(text, retry=not text.startswith(_FINAL)))
            self.on_end(self._clock.now())

    def greet(self, messages: Iterable[Message]) -> None:
        """Queue the first messages. Sending them widens the send buffer by their size."""
        self._unsent.extend(map(encode, messages))
        self._reader.wake.set()

    def push(self, message: Message) -> None:
        """Queue a message that is no report. If the send buffer is full, the connection ends instead."""
        if self._room_bytes < 0:
            self.end("limit_exceeded: too much is waiting to be read (send_buffer_bytes)")
            return
        self._unsent.append(data := encode(message))
        self._room_bytes -= len(data)
        self._reader.wake.set()

    async def send_reports(self) -> None:
        """One portion, so that a long resumption holds nobody else up."""
        for line in self._reports.after(self._participant, self._reader.cursor):
            await send(self._socket, line)
            self._reader.cursor += 1

    async def _read(self) -> None:
        while True:
            data = await receive(self._socket)
            await self.wait_for_turn()
            if self._ended.done():
                return
            self.on_message(data, self._clock.now())

    async def _write(self) -> None:
        clock, wake = self._clock, self._reader.wake
        while True:
            await wake.wait()
            wake.clear()
            for _ in range(len(self._unsent)):
                data = self._unsent.popleft()
                self._room_bytes += len(data)
                await send(self._socket, data)
            began = clock.now()
            await self.send_reports()
            if self._reader.cursor < self._reports.last(self._participant):
                wake.set()
                await clock.sleep(min(rest_seconds(clock.now() - began), _LONGEST_REST_SECONDS))
