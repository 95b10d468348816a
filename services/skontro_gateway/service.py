"""The gateway as a service: it opens the store and the log, and runs an instance on them."""

import asyncio

from fastapi import APIRouter, WebSocket

from skontro_connectivity.fix import SessionStore
from skontro_connectivity.positions import save_position, saved_positions
from skontro_connectivity.websocket import serve
from skontro_gateway import storage
from skontro_gateway.instance import GatewayInstance, instance_name
from skontro_gateway.options import GatewayOptions
from skontro_runtime import Consumer, Context, Position, Service
from skontro_schemas import topics
from skontro_schemas.base import SECOND


class GatewayService(Service):
    def __init__(self, context: Context) -> None:
        self._context = context
        self._options = context.options(GatewayOptions)
        self._tls = self._options.tls()
        self._store: SessionStore | None = None
        self.instance: GatewayInstance | None = None
        """None until it has caught up with the log."""
        self.router = APIRouter()
        self.router.add_api_websocket_route("/ws", self._serve_websocket)

    async def start(self) -> None:
        context, settings = self._context, self._context.settings
        path = context.folder / f"{settings.instance}.sqlite"
        store = self._store = SessionStore(path, settings.comp_id, first_epoch=context.clock.now() // SECOND)
        await context.claim(instance_name(context))
        storage.prepare(store)
        instance = GatewayInstance(context, self._options, self._tls, store, *await self._open_consumers(store))
        await instance.recover()
        await instance.listen(context.listen("fix", settings.fix_port))
        self.instance = instance

    async def run(self) -> None:
        assert self.instance
        await self.instance.run()

    async def pause(self) -> None:
        assert self.instance
        self.instance.router.reading.block(self, "the venue is shutting down")

    async def drain(self) -> None:
        assert self.instance
        await self.instance.drain()

    async def close(self) -> None:
        if self.instance:
            self.instance.abort()
        if self._store:
            await asyncio.sleep(0)  # The aborted sockets report back.
            self._store.close()

    def problem(self) -> str | None:
        return next(iter(self.instance.kafka.problems.values()), None) if self.instance else None

    async def _serve_websocket(self, socket: WebSocket) -> None:
        await serve(socket, self.instance.websockets.acceptor if self.instance else None)

    async def _open_consumers(self, store: SessionStore) -> tuple[Consumer, Consumer]:
        """Of events and of market data. A new gateway reads what the log still has."""
        context = self._context
        sources = [(topics.MARKET_DATA, 0), *((topics.EVENTS, number) for number in range(context.partitions))]
        start = {source: Position((await context.log.bounds(*source))[0]) for source in sources}
        start |= saved_positions(store)
        for source, position in start.items():
            save_position(store, source, position)
        events = context.follow(topics.EVENTS, start=start)
        prices = context.follow(topics.MARKET_DATA, start=start, control=False)
        await events.open()
        await prices.open()
        return events, prices


def create(context: Context) -> Service:
    return GatewayService(context)
