"""A virtual event loop that knows which simulated process each callback belongs to, and so can freeze one."""

import asyncio
import socket
from collections import deque
from collections.abc import Callable
from contextvars import Context, ContextVar
from typing import Any

from skontro_lab.faults.life import Life
from skontro_runtime.virtual import VirtualLoop

CURRENT: ContextVar[Life | None] = ContextVar("process", default=None)


def owner(handle: asyncio.Handle) -> Life | None:
    context: Context = handle._context  # type: ignore[attr-defined]
    return context.get(CURRENT)


class _Ready(deque[asyncio.Handle]):
    """The loop's queue of callbacks. Those of a frozen process are set aside, as SIGSTOP would leave them."""

    def __init__(self, nothing: asyncio.Handle) -> None:
        super().__init__()
        self._nothing = nothing

    def popleft(self) -> asyncio.Handle:
        handle = super().popleft()
        process = owner(handle)
        if process is None:
            return handle
        if process.held is None:
            process.take_step()
            return handle
        process.held.append(handle)
        return self._nothing


class _Server:
    def __init__(self, process: Life) -> None:
        self._process = process

    def close(self) -> None:
        self._process.accept_fix = None


class FaultLoop(VirtualLoop):
    def __init__(self) -> None:
        super().__init__()
        self._ready = _Ready(asyncio.Handle(lambda: None, (), self))

    def release(self, handles: list[asyncio.Handle]) -> None:
        self._ready.extend(handles)

    async def create_server(self, factory: Callable[[], Any], *, sock: socket.socket, **_: object) -> _Server:  # type: ignore[override]
        """Members reach the FIX port by a `Wire`. A real socket would answer at a time that no seed decides."""
        sock.close()
        process = CURRENT.get()
        assert process
        process.accept_fix = factory
        return _Server(process)
