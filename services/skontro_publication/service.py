"""Publication's parts, wired together."""

import asyncio

from fastapi import APIRouter, Depends, HTTPException
from pydantic import Field

from skontro_publication.catalogue import Catalogue
from skontro_publication.members import settlement_routes
from skontro_publication.pages import page_routes
from skontro_publication.public.delay import Delay
from skontro_publication.public.market import Market
from skontro_publication.public.routes import file_routes, market_routes
from skontro_publication.publisher import Publisher
from skontro_runtime import Context, Options, Service

COMMITS_A_BOARD = 30
"""The board can be read again from the log at any time, so it is saved less often than the files."""


class PublicationOptions(Options):
    commit_seconds: float = Field(2, gt=0, description="How long a row waits at most until it is in its file")
    gateway_url: str | None = Field(
        None,
        pattern=r"^wss?://[A-Za-z0-9.:\[\]-]+(/[\w./-]*)?$",
        description="Where browsers reach the gateway, such as ws://localhost:8081/ws, if not at the ticket's address",
    )


class Publishing(Service):
    """Market data and the day's files."""

    exclusive = True

    def __init__(self, context: Context) -> None:
        self._publisher = Publisher(context, context.options(PublicationOptions).commit_seconds)

    async def start(self) -> None:
        await self._publisher.start()

    async def run(self) -> None:
        await self._publisher.run()

    async def drain(self) -> None:
        await self._publisher.drain()

    async def close(self) -> None:
        await self._publisher.close()

    def problem(self) -> str | None:
        return self._publisher.trouble


class Showing(Service):
    """The public pages and downloads. It reads only what `Publishing` has put on the log and in their common folder."""

    def __init__(self, context: Context) -> None:
        options = context.options(PublicationOptions)
        self._started = False
        self._control = control = context.follow()
        self._delay = Delay(context, control.reference_data, options.commit_seconds * COMMITS_A_BOARD)
        catalogue, when_started = Catalogue(context.folder), [Depends(self._require_started)]
        self.router = router = APIRouter()
        router.include_router(page_routes(options.gateway_url))
        for routes in (
            market_routes(Market(self._delay)),
            file_routes(self._delay, catalogue),
            settlement_routes(context, control.reference_data, catalogue),
        ):
            router.include_router(routes, dependencies=when_started)

    async def start(self) -> None:
        await self._control.open()
        await self._delay.start()
        self._started = True

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._delay.run())
            while True:
                await self._control.next()

    async def drain(self) -> None:
        await self._delay.save()

    async def close(self) -> None:
        self._started = False
        await self._delay.close()

    async def _require_started(self) -> None:
        if not self._started:
            raise HTTPException(503, "Publication is starting. Try again in a moment.")


class PublicationService(Service):
    exclusive = True

    def __init__(self, context: Context) -> None:
        self._publishing, self._showing = self._parts = Publishing(context), Showing(context)
        self.router = self._showing.router

    async def start(self) -> None:
        for part in self._parts:
            await part.start()

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            for part in self._parts:
                tasks.create_task(part.run())

    async def drain(self) -> None:
        for part in self._parts:
            await part.drain()

    async def close(self) -> None:
        for part in reversed(self._parts):
            await part.close()

    def problem(self) -> str | None:
        return self._publishing.problem()


def create(context: Context) -> Service:
    return PublicationService(context)
