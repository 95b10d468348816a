"""What the host asks of a service, and a ready one for a pure logic."""

import asyncio
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Protocol

from skontro_records.base import Message
from skontro_runtime.consumer import Consumer
from skontro_runtime.context import Context

if TYPE_CHECKING:
    from fastapi import APIRouter


class Service:
    """The host calls these methods in the order in which they stand."""

    router: "APIRouter | None" = None
    exclusive = False
    """Whether a second process with this service is refused."""

    async def start(self) -> None:
        """Recover, and return when ready."""

    async def run(self) -> None:
        """Work until cancelled. An exception stops the process."""
        await asyncio.Event().wait()

    async def pause(self) -> None:
        """A clean stop begins: take nothing more from outside."""

    async def drain(self) -> None:
        """All consumers have caught up, and `run` is still going: save what the next start needs."""

    async def close(self) -> None:
        """Release sockets and files. Called after a crash or a failed start too."""

    def problem(self) -> str | None:
        """What keeps the service from working just now, if anything."""
        return None


class Logic(Protocol):
    """Messages and time in, messages out."""

    def handle(self, message: Any, now: int, /) -> Iterable[Message]: ...

    def due(self) -> int | None: ...

    def tick(self, now: int, /) -> Iterable[Message]: ...


async def run_logic(context: Context, logic: Logic, consumer: Consumer) -> None:
    while True:
        batch = await consumer.next(logic.due())
        now = context.clock.now()
        for message in batch.messages if batch else ():
            if answers := logic.handle(message, now):
                context.send_all(answers)
        if (due := logic.due()) is not None and due <= now:
            context.send_all(logic.tick(now))
        await context.room()


class LogicService(Service):
    def __init__(self, context: Context, logic: Logic, consumer: Consumer) -> None:
        self.context = context
        self.logic = logic
        self.consumer = consumer

    async def start(self) -> None:
        await self.consumer.open()

    async def run(self) -> None:
        await run_logic(self.context, self.logic, self.consumer)
