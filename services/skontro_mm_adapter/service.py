"""Wires the built-in market maker and the outside ones to the log.

A snapshot holds the view. After a restart the events behind it are read again: the session store knows which of them
were reported, and only the requests that are still open get an answer.
"""

import asyncio
import contextlib
from collections.abc import Iterable
from functools import partial

from fastapi import APIRouter, WebSocket

from skontro_base.signals import Pulse
from skontro_connectivity.fix import Acceptor, SessionStore
from skontro_connectivity.formats import upgrade
from skontro_connectivity.positions import saved_positions
from skontro_connectivity.turns import Turns
from skontro_connectivity.websocket import WebSocketAcceptor, serve
from skontro_log import RecordsDropped
from skontro_mm_adapter import migration, view
from skontro_mm_adapter.builtin.maker import BuiltInMaker
from skontro_mm_adapter.fix.fields import FIELDS
from skontro_mm_adapter.fix.reports import FixReportSender
from skontro_mm_adapter.fix.transport import MakerFixTransport
from skontro_mm_adapter.hub import MakerHub
from skontro_mm_adapter.options import AdapterOptions
from skontro_mm_adapter.websocket import FROM_MAKER, attend
from skontro_records.base import Message
from skontro_records.structs.control import Listing
from skontro_records.structs.events import Event
from skontro_records.structs.inputs import FromMaker
from skontro_runtime import Batch, Context, Service
from skontro_runtime.resuming import resume
from skontro_schemas import topics
from skontro_schemas.base import DAY, HOUR, SECOND

SNAPSHOT = "mm-adapter"
_EVENTS_PER_SNAPSHOT = 100_000
_TURN_MESSAGES = 50
_GOODBYE = "unavailable: the venue is shutting down"


class Adapter(Service):
    exclusive = True

    def __init__(self, context: Context) -> None:
        self._context = context
        self._options = context.options(AdapterOptions)
        self._tls = self._options.tls()
        self._listener = context.listen("maker", context.settings.maker_port) if self._options.listen else None
        self._websockets: WebSocketAcceptor | None = None
        self.router = APIRouter()
        self.router.add_api_websocket_route("/ws/maker", self._serve_websocket)
        self._store: SessionStore | None = None
        self._acceptor: Acceptor | None = None
        self._turns = Turns(context.clock.now, self._room, _TURN_MESSAGES)
        self._streaming = True
        self._unsaved = 0
        self._snapshot_due = Pulse()
        self._saving = asyncio.Lock()

    async def start(self) -> None:
        context, options, settings = self._context, self._options, self._context.settings
        path = context.folder / "sessions.sqlite" if options.listen else ":memory:"
        self._store = store = SessionStore(path, settings.comp_id, first_epoch=context.clock.now() // SECOND)
        upgrade(store, "adapter", migration.STEPS)
        for source, position in saved_positions(store).items():
            with contextlib.suppress(RecordsDropped):  # archiving follows the snapshot, not the last report
                await resume(context.log, context.name, source, position)
        snapshot = await context.snapshots.load(SNAPSHOT, view.VERSION)
        self._consumer = context.follow(topics.EVENTS, start=snapshot.positions if snapshot else None)
        await self._consumer.open()
        fix_reports = FixReportSender(store, self._consumer.reference_data)
        self._hub = MakerHub(context, options, self._consumer, store, fix_reports.report)
        walk = settings.demo if options.walk is None else options.walk
        self._built_in = BuiltInMaker(self._consumer.reference_data, settings.seed, walk)
        await self._recover(view.load(snapshot.state) if snapshot else [])
        if self._listener is not None:
            self._acceptor = Acceptor(
                store,
                MakerFixTransport(self._hub, fix_reports),
                dictionary=FIELDS.dictionary,
                limits=options.limits(),
                ssl=self._tls,
                clock=context.clock.now,
                machine_offset=context.clock.machine_offset,
                lane_of=lambda session: self._turns.lane(session.context.login.participant),
            )
            await self._acceptor.start(self._listener)
            self._websockets = WebSocketAcceptor(
                options, FROM_MAKER, self._hub.sessions.authenticator, partial(attend, self._hub, self._turns)
            )

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._follow())
            tasks.create_task(self._keep_snapshots())
            if self._acceptor is not None:
                tasks.create_task(self._acceptor.run())
                tasks.create_task(self._prune())

    async def pause(self) -> None:
        """The built-in market maker still answers, so that the orders in flight trade before the venue stops."""
        self._streaming = False
        self._end_sessions()

    async def drain(self) -> None:
        if self._acceptor is not None:
            await self._acceptor.stop(_GOODBYE)
        await self._save()

    async def close(self) -> None:
        if self._acceptor is not None:
            self._acceptor.abort()
            self._end_sessions()
            await asyncio.sleep(0)  # the sockets report back
        if self._listener is not None:
            self._listener.close()
        if self._store is not None:
            self._store.close()

    async def _serve_websocket(self, socket: WebSocket) -> None:
        await serve(socket, self._websockets)

    async def _recover(self, state: list[Message]) -> None:
        hub, built_in, now = self._hub, self._built_in, self._context.clock.now()
        hub.sessions.review(now)
        for instrument in list(hub.reference_data.instruments.values()):
            built_in.recall(Listing(instrument=instrument), now)
        for message in state:
            hub.view.note(message)
            built_in.recall(message, now)
        async for batch in self._consumer.history():
            self._note(batch, now)
            for message in batch.messages:
                hub.handle(message, now)
                built_in.recall(message, now)
            hub.end_batch(batch)
        hub.store.commit()
        now = self._context.clock.now()
        for maker in sorted(hub.sessions.makers):  # no connection outlives a restart
            hub.inbound.lose(maker, now)
        for asked in hub.view.open_requests.values():
            self._send_built_in(built_in.handle(asked, now), now)

    async def _follow(self) -> None:
        hub, built_in, clock = self._hub, self._built_in, self._context.clock
        while True:
            prices = built_in.due() if self._streaming else None
            batch = await self._consumer.next(min(filter(None, (prices, hub.inbound.due(clock.now()))), default=None))
            now = clock.now()
            if batch is not None:
                self._note(batch, now)
                hub.metrics.count(batch.messages, hub.view.open_requests)
                for message in batch.messages:
                    hub.handle(message, now)
                    if answers := built_in.handle(message, now):
                        self._send_built_in(answers, now)
                hub.end_batch(batch)
            if self._streaming:
                self._send_built_in(built_in.tick(now), now)
            hub.inbound.end_turn(now)

    def _note(self, batch: Batch, now: int) -> None:
        if isinstance(last := batch.messages[-1], Event):
            self._hub.inbound.conflator.arrived(batch.partition, last.at)
            self._hub.inbound.in_flight.arrived(batch.partition, last.at)
            self._turns.review()
            self._unsaved += len(batch.messages)
            if self._unsaved >= _EVENTS_PER_SNAPSHOT:
                self._snapshot_due.fire()
        else:
            self._hub.sessions.review(now)

    def _room(self, maker: str) -> int:
        in_flight = self._hub.inbound.in_flight.count(maker, self._context.clock.now())
        return self._options.max_requests_in_flight - in_flight

    def _send_built_in(self, said: Iterable[FromMaker], now: int) -> None:
        """Sends the built-in market maker's messages, except in the name of a market maker that is connected."""
        for message in said:
            if message.maker not in self._hub.sessions.present:
                self._hub.inbound.pass_on(message, now)

    def _end_sessions(self) -> None:
        if self._websockets is not None:
            self._websockets.is_open = False
        for session in self._hub.sessions:
            session.end(_GOODBYE)

    async def _keep_snapshots(self) -> None:
        while True:
            await self._snapshot_due.wait()
            await self._save()

    async def _save(self) -> None:
        async with self._saving:
            if self._acceptor is not None:
                self._acceptor.flush()
            self._hub.store.commit()  # no event behind the snapshot may still owe a report
            self._unsaved = 0
            state, positions = self._hub.view.state(), self._consumer.positions
            data = await asyncio.to_thread(view.dump, state)
            await self._context.snapshots.save(SNAPSHOT, data, positions, view.VERSION)

    async def _prune(self) -> None:
        clock = self._context.clock
        while True:
            self._hub.reports.prune(clock.now() - self._options.resend_days * DAY)
            await clock.sleep(HOUR / SECOND)


def create(context: Context) -> Service:
    return Adapter(context)
