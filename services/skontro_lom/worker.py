"""One partition on the log: recover, then decide each input, publish the events, and save snapshots."""

import asyncio
import contextlib
from functools import partial
from typing import cast

from pydantic import Field

from skontro_log import ProducerBatch
from skontro_lom import recovery, stopped
from skontro_lom.engine import ENGINE
from skontro_lom.metrics import LomMetrics
from skontro_lom.timekeeper import Timekeeper
from skontro_records.structs.events import Event
from skontro_records.structs.inputs import AnyInput, Input
from skontro_runtime import Batch, Consumer, Context, Options, Position, UserError, stops
from skontro_schemas.base import SECOND
from skontro_schemas.topics import EVENTS, INPUT

SNAPSHOT_CHECK_SECONDS = 0.5
LIVE_ORDERS_PER_INPUT, BYTES_PER_INPUT, INPUTS_PER_RECENT_TRADE = 3, 1_000, 2
"""A large state is saved less often, so that snapshots take a fixed share of the time."""


class LomOptions(Options):
    snapshot_records: int = Field(10_000, ge=1, description="Inputs between snapshots; more for a large state")
    snapshot_seconds: float = Field(300, gt=0, description="The longest that an input stays outside a snapshot")


class Worker:
    def __init__(self, context: Context, number: int, options: LomOptions, metrics: LomMetrics) -> None:
        self.number = number
        self.fault: str | None = None
        """Why the partition has stopped, if it has."""
        self.ready = False
        self._stop: stops.Stop | None = None
        self._has_overflowed = False
        self._context = context
        self._options = options
        self._metrics = metrics
        self._consumer: Consumer | None = None
        self._saving = asyncio.Lock()
        self._finished = False
        self._spacing = 0
        """The fewest inputs between two snapshots. It grows with the size of the state."""

    async def recover(self) -> None:
        """Returns with the partition ready, or stopped."""
        await self._restore()
        while self._stop and self._has_overflowed and self.partition.venue.engine < 2:
            # Engine 1 let in dates that overflow. Such an input is set aside unasked, so that an upgrade opens the log.
            if not await self._set_aside(self._stop, None):
                break

    async def run(self) -> None:
        while True:
            if self.ready:
                async with asyncio.TaskGroup() as tasks:
                    saver = tasks.create_task(self._save_when_due())
                    with contextlib.suppress(_Stopped):
                        await self._work()
                    saver.cancel()
            assert self._stop
            await self.close()
            await stops.note(self._context.snapshots, self._stop)
            command_id = await stopped.wait_for_command(self._context.log, self._stop)
            if self._finished or not await self._set_aside(self._stop, command_id):
                return

    async def finish(self) -> None:
        """Decide nothing more, so that no event follows the last snapshot and any later engine can start from it."""
        self._finished = True
        await self._save_if_changed()

    async def close(self) -> None:
        self.ready = False
        self._metrics.forget(self.number)
        if consumer := self._consumer:
            self._consumer = None
            self._context.log.listeners.remove(self._note_events_offset)
            await self._context.unfollow(consumer)

    async def _restore(self) -> None:
        context, number = self._context, self.number
        self._decider, mark = await stopped.load(context, number)
        self.partition, self._stop = self._decider.partition, None
        self._offset = self._saved_offset = mark.input_offset
        self._fingerprint, self._events_offset = mark.input_fingerprint, mark.events_offset
        self._saved_at, self._spacing = context.clock.now(), self.partition.live_orders // LIVE_ORDERS_PER_INPUT
        with contextlib.suppress(_Stopped):
            await self._replay(mark)
            self.fault = None
            self.partition.decide_as(ENGINE)
            if mark.engine != ENGINE:
                context.send_all(self._decider.unanswered)
                origin, state = await self._capture()
                origin.earlier_engine = mark.engine
                await recovery.save_origin(context.snapshots, number, origin, state)
            if mark.engine != ENGINE or not mark.input_offset:  # puts on record which engine writes from here on
                await self._save()
            await context.flush()
            await stops.clear(context.snapshots, number)
            self._timekeeper = Timekeeper(self.partition)
            self._timekeeper.resume(context.clock.now())
            self._metrics.watch(number, lambda: self.partition.live_orders)
            self.ready = True

    async def _set_aside(self, stop: stops.Stop, command_id: str | None) -> bool:
        """The fault has spoilt the state, so the partition starts from its snapshot again. False if it cannot."""
        context = self._context
        await self.close()
        await context.flush()
        try:
            await stopped.mark_set_aside(context, stop, command_id)
        except UserError as error:
            self._stop = stops.Stop(stop.partition, stop.offset, f"{stop.cause}. It cannot be set aside. {error}")
            self.fault = str(self._stop)
            await stops.note(context.snapshots, self._stop)
            return False
        context.logger.warning("input set aside", partition=self.number, offset=stop.offset, command_id=command_id)
        await self._restore()
        return True

    async def _replay(self, mark: recovery.Mark) -> None:
        context, number = self._context, self.number
        async with contextlib.aclosing(await recovery.Tail.open(context.log, number, mark)) as tail:
            self._events_offset = tail.end
            start = {(INPUT, number): Position(mark.input_offset, 0, mark.input_fingerprint)}
            self._consumer = context.follow(INPUT, partitions=[number], start=start, control=False)
            context.log.listeners.append(self._note_events_offset)
            async for batch in self._consumer.history():
                context.send_all(await tail.lacking(self._decide(batch)))
                self._stop_on_fault()
                await context.room()
            await tail.finish()

    async def _work(self) -> None:
        context, consumer, timekeeper = self._context, self._consumer, self._timekeeper
        assert consumer
        while True:
            batch = await consumer.next(timekeeper.due())
            if self._finished:
                await asyncio.Event().wait()
            if batch:
                self._handle(batch)
            now = context.clock.now()
            if (due := timekeeper.due()) is not None and due <= now:
                context.send_all(timekeeper.tick(now))
            await context.room()

    def _handle(self, batch: Batch) -> None:
        context = self._context
        began = context.clock.now()
        if events := self._decide(batch):
            context.send_to((EVENTS, self.number), events)
        decided = context.clock.now()
        self._metrics.decided(cast(list[Input], batch.messages), events, began, decided)
        if events:
            context.durable().add_done_callback(partial(self._published, events, decided))
        self._stop_on_fault()

    def _decide(self, batch: Batch) -> list[Event]:
        """The batch's events. If an input fails, the partition stops, and only the events before it are returned."""
        events: list[Event] = []
        decide = self._decider.decide
        for offset, record in zip(batch.offsets, cast(list[AnyInput], batch.messages), strict=True):
            try:
                events += decide(offset, record)
            except Exception as error:  # a broken invariant, or any other bug: the state cannot be trusted
                self.ready = False
                self._stop = stops.Stop(self.number, offset, f"{type(error).__name__}: {error}")
                self.fault, self._has_overflowed = str(self._stop), isinstance(error, ArithmeticError)
                self._context.logger.exception("partition stopped", partition=self.number, offset=offset)
                return events
        self._offset, self._fingerprint = batch.position.offset, batch.position.fingerprint
        return events

    def _stop_on_fault(self) -> None:
        if self._stop:
            raise _Stopped

    def _published(self, events: list[Event], decided: int, durable: asyncio.Future[None]) -> None:
        """The time for an answer runs from here, so that our own backlog never counts against a market maker."""
        if self.ready and self._consumer and not durable.cancelled() and not durable.exception():
            now, before = self._context.clock.now(), self._timekeeper.due()
            self._timekeeper.published(events, now)
            self._metrics.published(now - decided)
            if self._timekeeper.due() != before:
                self._consumer.wake()

    def _note_events_offset(self, batch: ProducerBatch) -> None:
        if batch.topic == EVENTS and batch.partition == self.number and batch.offset is not None:
            self._events_offset = batch.offset + len(batch.entries)

    async def _save_when_due(self) -> None:
        options, clock = self._options, self._context.clock
        while True:
            await clock.sleep(SNAPSHOT_CHECK_SECONDS)
            many = max(options.snapshot_records, self._spacing)
            old = clock.now() - self._saved_at >= options.snapshot_seconds * SECOND
            if old or self._offset - self._saved_offset >= many:
                await self._save_if_changed()

    async def _save_if_changed(self) -> None:
        if self.ready and self._offset > self._saved_offset:
            await self._save()

    async def _save(self) -> None:
        async with self._saving:
            if self.fault is None:
                began = self._context.clock.now()
                by_orders = self.partition.live_orders // LIVE_ORDERS_PER_INPUT
                by_trades = self.partition.recent_trades * INPUTS_PER_RECENT_TRADE
                mark, state = await self._capture()
                self._spacing = max(by_orders, by_trades, len(state) // BYTES_PER_INPUT)
                await recovery.save(self._context.snapshots, self.number, mark, state)
                self._saved_offset, self._saved_at = mark.input_offset, self._context.clock.now()
                self._metrics.saved(self._saved_at - began)

    async def _capture(self) -> tuple[recovery.Mark, bytes]:
        """The state as it is now, once its events are durable."""
        mark = recovery.Mark(input_offset=self._offset, events_offset=self._events_offset, seq=self.partition.seq)
        mark.input_fingerprint = self._fingerprint
        state = self.partition.snapshot()
        await self._context.flush()
        if self.partition.seq == mark.seq:  # else later events may have been written, and the earlier offset holds
            mark.events_offset = self._events_offset
        return mark, state


class _Stopped(Exception):
    """Leaves the loop of a partition that has a fault."""
