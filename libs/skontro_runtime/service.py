"""What the host asks of a service, and the shape of a pure core."""

import asyncio
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Protocol

from skontro_records.base import Message

if TYPE_CHECKING:
    from fastapi import APIRouter


class Service:
    """The host calls these methods in the order in which they stand."""

    router: "APIRouter | None" = None
    exclusive = False
    """Whether a second process with this service is refused."""
    fetch_rest_seconds = 0.0
    """On Kafka, a rest after each fetch lets records gather for the next. A record waits up to two rests.

    A process takes the shortest rest of its services, so one that an order waits for keeps the default.
    """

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
