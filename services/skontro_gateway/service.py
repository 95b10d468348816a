"""Wires the gateway to the log, its store and its three transports."""

import asyncio
import contextlib
from functools import partial

from fastapi import APIRouter

from skontro_connectivity.fix import Acceptor, SessionStore
from skontro_connectivity.websocket import Entrance
from skontro_fix import Dictionary
from skontro_gateway import storage
from skontro_gateway.access import Access
from skontro_gateway.core import Gateway
from skontro_gateway.desk import Desk
from skontro_gateway.fix.application import FixDoor
from skontro_gateway.fix.tags import USER_FIELDS
from skontro_gateway.kafka import KafkaDoor
from skontro_gateway.market import Market
from skontro_gateway.options import GatewayOptions
from skontro_gateway.recovery import InputMark
from skontro_gateway.websocket import FROM_MEMBER, WebSocketDoor
from skontro_runtime import Batch, Context, Position, Positions, Service
from skontro_schemas import topics
from skontro_schemas.base import DAY, HOUR, SECOND

_OUTAGE_AFTER_SECONDS = 0.5
_SAVE_SECONDS = 2
_SAVES_PER_CHECKPOINT = 30


class GatewayService(Service):
    def __init__(self, context: Context) -> None:
        self._context = context
        self._clock = context.clock
        self._name = f"gateway.{context.settings.instance}"
        self._options = context.options(GatewayOptions)
        self._tls = self._options.tls()
        self._store: SessionStore | None = None
        self._acceptor: Acceptor | None = None
        self._sockets: WebSocketDoor | None = None
        self._kafka: KafkaDoor | None = None
        self._entrance = Entrance(self._options, FROM_MEMBER)
        self.router = APIRouter()
        self.router.add_api_websocket_route("/ws", self._entrance.serve)

    async def start(self) -> None:
        context, settings = self._context, self._context.settings
        path = context.folder / f"{settings.instance}.sqlite"
        store = self._store = SessionStore(path, settings.comp_id, first_epoch=self._clock.now() // SECOND)
        await context.claim(self._name)
        storage.prepare(store)
        await self._follow(store)
        self._assemble(store)
        await self._recover(store)
        assert self._acceptor and self._sockets
        await self._acceptor.start(context.listen("fix", settings.fix_port))
        self._entrance.open(self._access.doorman, self._sockets.attend)

    async def run(self) -> None:
        assert self._acceptor and self._kafka
        async with asyncio.TaskGroup() as group:
            for work in (self._follow_events, self._follow_market, self._keep_time, self._watch_log, self._regulate):
                group.create_task(work())
            for work in (self._save_regularly, self._acceptor.run, self._desk.recorder.run, self._kafka.run):
                group.create_task(work())

    async def pause(self) -> None:
        self._desk.reading.block(self, "the venue is shutting down")

    async def drain(self) -> None:
        assert self._acceptor and self._sockets and self._store
        self._desk.core.available = False
        self._entrance.shut()
        self._sockets.shut()
        await self._acceptor.stop()
        self._market.save()
        self._store.commit()
        await self._desk.recorder.flush()
        await self._mark.advance()
        await self._checkpoint(self._store)

    async def close(self) -> None:
        self._entrance.shut()
        if self._acceptor:
            self._acceptor.abort()
        if self._sockets:
            self._sockets.shut()
        if self._store:
            await asyncio.sleep(0)  # The aborted sockets report back.
            self._store.close()

    def problem(self) -> str | None:
        return next(iter(self._kafka.problems.values()), None) if self._kafka else None

    async def _follow(self, store: SessionStore) -> None:
        context = self._context
        start = await self._beginnings() | storage.saved_positions(store)
        for place, position in start.items():
            storage.save_position(store, place, position)
        self._events = context.follow(topics.EVENTS, start=start)
        self._prices = context.follow(topics.MARKET_DATA, start=start, control=False)
        await self._events.open()
        await self._prices.open()

    async def _beginnings(self) -> Positions:
        """A new gateway reads what the log still has."""
        places = [(topics.MARKET_DATA, 0), *((topics.EVENTS, number) for number in range(self._context.partitions))]
        return {place: Position((await self._context.log.bounds(*place))[0]) for place in places}

    def _assemble(self, store: SessionStore) -> None:
        context, options, clock = self._context, self._options, self._clock
        core = Gateway(self._events.reference_data, context.settings.instance, storage.StoredLedger(store))
        storage.keep(store, "cut_off", core.throttle.cut_off, dict[str, int])
        desk = self._desk = Desk(context, store, core, options)
        self._market = Market(store)
        self._mark = InputMark(context, store, core)
        self._access = Access(context, desk, self._events)
        self._fix = FixDoor(store, desk, self._access, self._market, clock)
        self._sockets = WebSocketDoor(desk, self._access, self._market, options, clock)
        self._kafka = KafkaDoor(context, store, desk, options.max_message_bytes)
        self._acceptor = Acceptor(
            store,
            self._fix,
            dictionary=Dictionary(USER_FIELDS),
            limits=options.limits(),
            ssl=self._tls,
            clock=clock.now,
            machine_offset=clock.machine_offset,
            lane_of=lambda session: desk.turns.lane(session.context.login.participant),
        )
        desk.deliver = self._fix.deliver
        desk.on_cut_off = partial(asyncio.get_running_loop().call_soon, self._access.review)
        desk.on_due = self._events.wake

    async def _recover(self, store: SessionStore) -> None:
        assert self._kafka
        core = self._desk.core
        await self._kafka.check()
        self._fix.review()
        await self._mark.resume()
        async for batch in self._events.history():
            self._take(batch)
            store.commit()
        self._mark.complete(self._desk.is_gathering)
        async for batch in self._prices.history():
            self._market.take(batch)
        now = self._clock.now()
        self._desk.send(core.review(now), now)
        served = set(self._desk.participants())
        for login in core.reference_data.logins.values():
            if login.participant in served:  # O11: no connection has outlived the stop.
                self._desk.drop(login.name, now)
        store.commit()

    async def _follow_events(self) -> None:
        assert self._store
        desk, core = self._desk, self._desk.core
        try:
            while True:
                desk.due = core.due()
                if batch := await self._events.next(desk.due):
                    self._take(batch)
                now = self._clock.now()
                if (due := core.due()) is not None and due <= now:
                    desk.send(core.tick(now), now)
                desk.end_turn(now)
        except Exception:
            self._store.db.rollback()  # Half a batch must not be committed, and now no commit can succeed.
            raise

    def _take(self, batch: Batch) -> None:
        assert self._store and self._kafka
        self._desk.take(batch.messages, self._clock.now())
        if batch.topic == topics.EVENTS:
            storage.save_position(self._store, (batch.topic, batch.partition), batch.position)
        else:
            self._fix.review()
            self._access.review()
            self._kafka.review()

    async def _follow_market(self) -> None:
        async for batch in self._prices:
            self._market.take(batch)

    async def _keep_time(self) -> None:
        desk, pruned = self._desk, self._clock.now()
        while True:
            await self._clock.sleep(1)
            now = self._clock.now()
            desk.send(desk.core.tick(now), now)
            desk.end_turn(now)
            self._fix.inquiries.tick(now)
            if now - pruned > HOUR:
                pruned = now
                desk.journal.prune(now - self._options.resend_days * DAY)

    async def _watch_log(self) -> None:
        available = self._context.available
        while True:
            with contextlib.suppress(TimeoutError):  # A write that succeeds at its second try is no outage.
                async with asyncio.timeout(_OUTAGE_AFTER_SECONDS):
                    await available.wait()
            self._desk.set_available(available.is_set(), self._clock.now())
            await available.changed()

    async def _regulate(self) -> None:
        assert self._acceptor
        while True:
            (self._acceptor.resume_reading if self._desk.reading.is_set() else self._acceptor.pause_reading)()
            await self._desk.reading.changed()

    async def _save_regularly(self) -> None:
        assert self._store
        while True:
            await self._checkpoint(self._store)
            for _ in range(_SAVES_PER_CHECKPOINT):
                await self._clock.sleep(_SAVE_SECONDS)
                self._market.save()
                await self._mark.advance()

    async def _checkpoint(self, store: SessionStore) -> None:
        assert self._acceptor
        self._acceptor.flush()
        store.commit()
        needed = storage.saved_positions(store)
        followed = (topics.EVENTS, topics.INPUT, topics.MARKET_DATA)
        await self._context.checkpoint({place: at for place, at in needed.items() if place[0] in followed}, self._name)


def create(context: Context) -> Service:
    return GatewayService(context)
