"""The public pages and downloads. They read only the market-data topic and publication's folder."""

import asyncio
from contextlib import AsyncExitStack, closing

from fastapi import APIRouter, Depends, HTTPException

from skontro_publication.catalogue import Catalogue
from skontro_publication.pages import page_routes
from skontro_publication.public.delay import DelayedFeed
from skontro_publication.public.market_view import DelayedMarketView
from skontro_publication.public.queries import PublicQueries
from skontro_publication.public.routes import file_routes, market_routes
from skontro_publication.public.settlement_routes import settlement_routes
from skontro_publication.public.view_file import ViewFile
from skontro_runtime import Context
from skontro_schemas.rules.units import micros


class PublicSite:
    def __init__(self, context: Context, gateway_url: str | None, save_seconds: float) -> None:
        self._context = context
        self._save_seconds = save_seconds
        self._control = context.follow()
        self._market = market = DelayedMarketView()
        self._opened = AsyncExitStack()
        self._feed: DelayedFeed | None = None
        reference_data, catalogue = self._control.reference_data, Catalogue(context.folder)
        self.router = APIRouter()
        self.router.include_router(page_routes(gateway_url))
        for routes in (
            market_routes(PublicQueries(market, reference_data, self._horizon)),
            file_routes(market, catalogue, self._horizon),
            settlement_routes(context, reference_data, catalogue),
        ):
            self.router.include_router(routes, dependencies=[Depends(self._require_started)])

    async def start(self) -> None:
        await self._control.open()
        file = self._opened.enter_context(closing(ViewFile(self._context.folder)))
        feed = DelayedFeed(self._context, self._market, self._horizon, file, self._save_seconds)
        self._opened.push_async_callback(feed.close)
        await feed.start()
        self._feed = feed

    async def run(self) -> None:
        assert self._feed
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._feed.run())
            while True:
                await self._control.next()

    async def drain(self) -> None:
        if self._feed:
            await self._feed.save()

    async def close(self) -> None:
        self._feed = None
        await self._opened.aclose()

    def _horizon(self) -> int:
        return self._context.clock.now() - micros(self._control.reference_data.rules.public_delay)

    async def _require_started(self) -> None:
        if self._feed is None:
            raise HTTPException(503, "Publication is starting. Try again in a moment.")
