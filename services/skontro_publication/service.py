"""Publication's parts, wired together."""

import asyncio
import sqlite3
from contextlib import AsyncExitStack, closing

from pydantic import Field

from skontro_base.sqlite import DiskError, is_disk_error
from skontro_publication.database import FILE, FORMAT, PublicationDatabase
from skontro_publication.metrics import PublicationMetrics
from skontro_publication.public.site import PublicSite
from skontro_publication.publisher import MARKET_DATA, Publisher
from skontro_runtime import Context, Options, Position, Service, load_positions
from skontro_schemas import topics

COMMITS_PER_VIEW_SAVE = 30
"""The public's view can be read again from the log at any time, so it is saved less often than the files."""
RETRY_SECONDS = 1.0


class PublicationOptions(Options):
    commit_seconds: float = Field(2, gt=0, description="How long a row waits at most until it is in its file")
    gateway_url: str | None = Field(
        None,
        pattern=r"^wss?://[A-Za-z0-9.:\[\]-]+(/[\w./-]*)?$",
        description="Where browsers reach the gateway, such as ws://localhost:8081/ws, if not at the ticket's address",
    )


class PublicationService(Service):
    exclusive = True
    fetch_rest_seconds = 0.01  # short, since members wait for market data

    def __init__(self, context: Context) -> None:
        options = context.options(PublicationOptions)
        self._context = context
        self._commit_seconds = options.commit_seconds
        self._metrics = PublicationMetrics(context.metrics)
        self._site = PublicSite(context, options.gateway_url, options.commit_seconds * COMMITS_PER_VIEW_SAVE)
        self.router = self._site.router
        self._opened = AsyncExitStack()
        self._publisher: Publisher | None = None
        self._working = asyncio.Lock()
        self._disk_problem: str | None = None

    async def start(self) -> None:
        self._publisher = await self._recover()
        await self._site.start()

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._publish())
            tasks.create_task(self._site.run())

    async def drain(self) -> None:
        async with self._working:
            if self._publisher and not self.problem():
                await self._publisher.drain()
        await self._site.drain()

    async def close(self) -> None:
        await self._site.close()
        await self._opened.aclose()

    def problem(self) -> str | None:
        return None if self._publisher and self._publisher.has_committed else self._disk_problem

    async def _publish(self) -> None:
        """After a disk error it goes back to the last commit, and keeps trying."""
        while True:
            try:
                self._publisher = self._publisher or await self._recover()
                await self._publisher.run(self._working)
            except (OSError, sqlite3.DatabaseError, DiskError) as error:
                if not is_disk_error(error):
                    raise FORMAT.damaged(self._context.folder / FILE, error) from None
                self._publisher, self._disk_problem = None, f"cannot write the day's files: {error}"
                self._context.logger.warning("cannot write the day's files; trying again", reason=str(error))
                await self._opened.aclose()
                await self._context.clock.sleep(RETRY_SECONDS)

    async def _recover(self) -> Publisher:
        context = self._context
        database = self._opened.enter_context(closing(PublicationDatabase(context.folder)))
        committed = load_positions(database.positions())
        consumer = context.follow(topics.EVENTS, start=committed)
        self._opened.push_async_callback(context.unfollow, consumer)
        publisher = Publisher(context, self._metrics, database, consumer, self._commit_seconds)
        await publisher.recover(committed.get(MARKET_DATA, Position()))
        return publisher


def create(context: Context) -> Service:
    return PublicationService(context)
