"""One gateway instance: its core, its router and its three transports, and the tasks that drive them."""

import asyncio
import contextlib
from socket import socket
from ssl import SSLContext

from skontro_connectivity.fix import Acceptor, SessionStore
from skontro_connectivity.positions import save_position, saved_positions
from skontro_fix import Dictionary
from skontro_gateway import storage
from skontro_gateway.core import Gateway
from skontro_gateway.fix.delivery import FixDelivery
from skontro_gateway.fix.tags import USER_FIELDS
from skontro_gateway.fix.transport import FixTransport
from skontro_gateway.kafka import KafkaTransport
from skontro_gateway.market_data import MarketDataCache
from skontro_gateway.options import GatewayOptions
from skontro_gateway.recovery import InputMark
from skontro_gateway.router import OrderRouter
from skontro_gateway.websocket import WebSocketTransport
from skontro_runtime import Batch, Consumer, Context
from skontro_schemas import topics
from skontro_schemas.base import DAY, HOUR

_OUTAGE_AFTER_SECONDS = 0.5
_SAVE_SECONDS = 2
_SAVES_PER_CHECKPOINT = 30


def instance_name(context: Context) -> str:
    return f"gateway.{context.settings.instance}"


class GatewayInstance:
    def __init__(
        self,
        context: Context,
        options: GatewayOptions,
        tls: SSLContext | None,
        store: SessionStore,
        events: Consumer,
        prices: Consumer,
    ) -> None:
        self._context = context
        self._options = options
        self._store = store
        self._events = events
        self._prices = prices
        self._clock = clock = context.clock
        core = Gateway(events.reference_data, context.settings.instance, storage.SqliteOrderIdStore(store))
        storage.keep(store, "cut_off", core.throttle.cut_off, dict[str, int])
        self._fix_delivery = FixDelivery(store, core)
        self.router = router = OrderRouter(context, events, store, core, options, self._fix_delivery.deliver)
        self._market = MarketDataCache(store)
        self._mark = InputMark(context, store, core)
        self._fix = FixTransport(router, self._fix_delivery, self._market, clock)
        self.websockets = WebSocketTransport(router, self._market, options, clock)
        self.kafka = KafkaTransport(context, store, router, options.max_message_bytes)
        self._acceptor = Acceptor(
            store,
            self._fix,
            dictionary=Dictionary(USER_FIELDS),
            limits=options.limits(),
            ssl=tls,
            clock=clock.now,
            machine_offset=clock.machine_offset,
            lane_of=lambda session: router.turns.lane(session.context.login.participant),
        )

    async def listen(self, fix_port: socket) -> None:
        await self._acceptor.start(fix_port)

    async def run(self) -> None:
        async with asyncio.TaskGroup() as group:
            for work in (
                self._follow_events,
                self._follow_market_data,
                self._keep_time,
                self._watch_log,
                self._regulate_reading,
                self._save_regularly,
                self._acceptor.run,
                self.router.outbox.run,
                self.kafka.run,
            ):
                group.create_task(work())

    async def drain(self) -> None:
        """Log everyone out, and save."""
        self.router.core.available = False
        self.websockets.close()
        await self._acceptor.stop()
        self._market.save()
        self._store.commit()
        await self.router.outbox.flush()
        await self._mark.advance()
        await self._checkpoint()

    def abort(self) -> None:
        """Drop every connection and save nothing more, as a crash would."""
        self._acceptor.abort()
        self.websockets.close()

    async def recover(self) -> None:
        """Catch up with the log, before any client can connect."""
        core = self.router.core
        await self.kafka.check()
        self._fix_delivery.review()
        await self._mark.resume()
        async for batch in self._events.history():
            self._take(batch)
            self._store.commit()
        self._mark.complete(self.router.is_partly_answered)
        async for batch in self._prices.history():
            self._market.take(batch)
        now = self._clock.now()
        self.router.send(core.review(now), now)
        served = set(self.router.participants())
        for login in core.reference_data.logins.values():
            if login.participant in served:  # O11: no connection has outlived the stop.
                self.router.login_dropped(login.name, now)
        self._store.commit()

    async def _follow_events(self) -> None:
        router, core = self.router, self.router.core
        try:
            while True:
                router.wakes_at = core.due()
                if batch := await self._events.next(router.wakes_at):
                    self._take(batch)
                now = self._clock.now()
                if (due := core.due()) is not None and due <= now:
                    router.send(core.tick(now), now)
                router.end_turn(now)
        except Exception:
            self._store.db.rollback()  # Half a batch must not be committed, and now no commit can succeed.
            raise

    def _take(self, batch: Batch) -> None:
        self.router.apply_events(batch.messages, self._clock.now())
        if batch.topic == topics.EVENTS:
            save_position(self._store, (batch.topic, batch.partition), batch.position)
        else:
            self._fix_delivery.review()
            self.router.sessions.end_barred()
            self.kafka.review()

    async def _follow_market_data(self) -> None:
        async for batch in self._prices:
            self._market.take(batch)

    async def _keep_time(self) -> None:
        router, pruned = self.router, self._clock.now()
        while True:
            await self._clock.sleep(1)
            now = self._clock.now()
            router.send(router.core.tick(now), now)
            router.end_turn(now)
            self._fix.inquiries.tick(now)
            if now - pruned > HOUR:
                pruned = now
                router.reports.prune(now - self._options.resend_days * DAY)

    async def _watch_log(self) -> None:
        available = self._context.available
        while True:
            with contextlib.suppress(TimeoutError):  # A write that succeeds at its second try is no outage.
                async with asyncio.timeout(_OUTAGE_AFTER_SECONDS):
                    await available.wait()
            self.router.set_available(available.is_set(), self._clock.now())
            await available.changed()

    async def _regulate_reading(self) -> None:
        while True:
            (self._acceptor.resume_reading if self.router.reading.is_set() else self._acceptor.pause_reading)()
            await self.router.reading.changed()

    async def _save_regularly(self) -> None:
        while True:
            await self._checkpoint()
            for _ in range(_SAVES_PER_CHECKPOINT):
                await self._clock.sleep(_SAVE_SECONDS)
                self._market.save()
                await self._mark.advance()

    async def _checkpoint(self) -> None:
        self._acceptor.flush()
        self._store.commit()
        needed = saved_positions(self._store)
        followed = (topics.EVENTS, topics.INPUT, topics.MARKET_DATA)
        await self._context.checkpoint(
            {source: at for source, at in needed.items() if source[0] in followed}, instance_name(self._context)
        )
