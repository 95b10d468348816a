"""Small things to wait on."""

import asyncio
from collections.abc import Hashable, Iterable
from typing import Any


def settle(future: asyncio.Future[None], error: BaseException | None = None) -> None:
    """Finish a future, unless its waiter has already given up."""
    if future.done():
        return
    if error is None:
        future.set_result(None)
    else:
        future.set_exception(error)
        future.exception()  # whoever awaits it still gets the error; nobody has to


async def cancel(tasks: Iterable[asyncio.Task[Any]]) -> None:
    """Cancel tasks and wait until they have ended."""
    tasks = list(tasks)
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)


class Pulse:
    """Wakes whoever is waiting right now, and remembers nothing."""

    def __init__(self) -> None:
        self._waiters: list[asyncio.Future[None]] = []

    def fire(self) -> None:
        for waiter in self._waiters:
            settle(waiter)

    async def wait(self, timeout: float | None = None) -> None:
        loop = asyncio.get_running_loop()
        waiter: asyncio.Future[None] = loop.create_future()
        timer = None if timeout is None else loop.call_later(timeout, settle, waiter)
        self._waiters.append(waiter)
        try:
            await waiter
        finally:
            self._waiters.remove(waiter)
            if timer:
                timer.cancel()


class Signal:
    """Set for as long as nothing blocks it."""

    def __init__(self) -> None:
        self._blocks: dict[Hashable, str] = {}
        self._changed = Pulse()

    def is_set(self) -> bool:
        return not self._blocks

    @property
    def reason(self) -> str | None:
        return next(iter(self._blocks.values()), None)

    def block(self, source: Hashable, reason: str) -> None:
        if not self._blocks:
            self._changed.fire()
        self._blocks[source] = reason

    def unblock(self, source: Hashable) -> None:
        if self._blocks.pop(source, None) is not None and not self._blocks:
            self._changed.fire()

    async def changed(self) -> None:
        await self._changed.wait()

    async def wait(self) -> None:
        while self._blocks:
            await self._changed.wait()
