"""A service's view of its topics: decoded batches, in order, each once, with the control topic first."""

import asyncio
from collections import deque
from collections.abc import AsyncIterator, Iterable, Sequence
from typing import cast

from skontro_base.errors import UserError
from skontro_base.signals import Pulse
from skontro_log import Reader, RecordsDropped, TopicPartition
from skontro_records.structs.control import Control
from skontro_records.structs.events import Event
from skontro_rules.reference_data import ReferenceData
from skontro_runtime.bus import Bus
from skontro_runtime.clock import Clock
from skontro_runtime.positions import Batch, Position, Positions
from skontro_runtime.resuming import resume
from skontro_schemas import topics

CONTROL: TopicPartition = (topics.CONTROL, 0)
QUEUED_RECORDS = 50_000
"""Past this, a consumer takes no more from the bus, and later reads what it missed from the log."""
CATCH_UP_SECONDS = 1.0
RECORDS_PER_TURN = 4_000
"""After this many records, a busy service lets the other services of its process run."""


class EventGap(UserError):
    def __init__(self, service: str, batch: Batch, offset: int, expected: int, found: int) -> None:
        super().__init__(
            f"The {service} expected event {expected} of partition {batch.partition}, but offset {offset} holds event "
            f"{found}. It stops rather than miss a trade. Run `skontro audit`, and restore the log from a backup."
        )


class Consumer:
    def __init__(
        self,
        bus: Bus,
        clock: Clock,
        service: str,
        names: Sequence[str],
        *,
        start: Positions | None = None,
        from_end: bool = False,
        partitions: Iterable[int] | None = None,
        replay_control: bool = False,
        control: bool = True,
    ) -> None:
        self.service = service
        self.reference_data = ReferenceData()
        self.waiting = False
        """True while the service has handled all that it was given."""
        self.is_open = False
        self._bus = bus
        self._clock = clock
        self._names = [name for name in names if name != topics.CONTROL]
        self._start = start or {}
        self._from_end = from_end
        self._partitions = None if partitions is None else list(partitions)
        self._replay_control = replay_control
        self._control = control
        self._positions: Positions = {}
        self._queued_to: dict[TopicPartition, int] = {}
        self._opened_at: dict[TopicPartition, int] = {}
        self._applied_to = 0
        self._unverified: set[int] = set()
        """The partitions whose first event number was taken on trust, since the position had none."""
        self._control_queue: deque[Batch] = deque()
        self._queue: deque[Batch] = deque()
        self._queued = 0
        self._served = 0
        self._arrived = Pulse()
        self._woken = False
        self._reader: Reader | None = None

    @property
    def positions(self) -> Positions:
        return dict(self._positions)

    @property
    def caught_up(self) -> bool:
        return self.is_open and self.has_reached(self._opened_at)

    @property
    def lag(self) -> int:
        end = self._bus.known_end
        return sum(max(0, end(tp) - position.offset) for tp, position in self._positions.items())

    @property
    def behind(self) -> list[TopicPartition]:
        """The partitions that hold more than has been handed out."""
        return [tp for tp, position in self._positions.items() if position.offset < self._bus.known_end(tp)]

    def has_reached(self, ends: dict[TopicPartition, int]) -> bool:
        return all(position.offset >= ends.get(tp, 0) for tp, position in self._positions.items())

    async def open(self, start: Positions | None = None) -> None:
        """Fix where reading starts, and load the reference data. Raises `UserError` if the log lacks that start.

        `start` is for positions that were not yet known when the consumer was made.
        """
        if self.is_open:
            return
        self._start = start or self._start
        for tp in await self._topic_partitions():
            begin, self._opened_at[tp] = await self._bus.log.bounds(*tp)
            self._positions[tp] = await self._first_position(tp, begin, self._opened_at[tp])
        self._queued_to = {tp: position.offset for tp, position in self._positions.items()}
        if self._control:
            await self.sync_control()
            if not self._replay_control:
                self._control_queue.clear()
                self._positions[CONTROL] = Position(self._applied_to)
        self._bus.subscribe(self._opened_at, self._take)
        self.is_open = True

    async def sync_control(self) -> None:
        """Bring the reference data up to date with all that the control topic holds now."""
        _, end = await self._bus.log.bounds(*CONTROL)
        if self._queued_to[CONTROL] < end:
            async for chunk in self._bus.log.scan(*CONTROL, self._queued_to[CONTROL], end):
                self._take(chunk.start, self._bus.decode(chunk, self.service), bounded=False)
        for batch in self._control_queue:
            self._apply(batch)

    async def next(self, deadline: int | None = None) -> Batch | None:
        """The next batch, or None at the deadline or after `wake`. It moves `positions`, and can raise `EventGap`."""
        await self.open()
        if self._served >= RECORDS_PER_TURN:
            self._served = 0
            await asyncio.sleep(0)
        while (batch := self._pop()) is None:
            timeout = None if deadline is None else self._clock.seconds_until(deadline)
            if self._woken or (timeout is not None and timeout <= 0):
                self._woken = False
                await asyncio.sleep(0)
                return None
            self._served = 0
            await self._refill(timeout)
        self._served += len(batch.messages)
        return batch

    def wake(self) -> None:
        self._woken = True
        self._arrived.fire()

    async def __aiter__(self) -> AsyncIterator[Batch]:
        while True:
            if batch := await self.next():
                yield batch

    async def history(self) -> AsyncIterator[Batch]:
        """The batches up to where the log ended at `open`, and perhaps a little more."""
        await self.open()
        while not self.caught_up:
            if batch := self._pop():
                yield batch
                await asyncio.sleep(0)
            elif not self.caught_up:
                await self._refill(None)

    async def close(self) -> None:
        self.is_open = False
        self._bus.unsubscribe(self._take)
        await self._close_reader()

    async def _close_reader(self) -> None:
        if reader := self._reader:
            self._reader = None
            await reader.close()

    async def _topic_partitions(self) -> list[TopicPartition]:
        tps = [CONTROL] if self._control else []
        for name in self._names:
            shared_out = self._partitions is not None and topics.TOPICS[name].partitioned
            numbers = self._partitions if shared_out else range(await self._bus.log.partitions(name) or 1)
            tps += [(name, number) for number in numbers or ()]
        return tps

    async def _first_position(self, tp: TopicPartition, begin: int, end: int) -> Position:
        if tp == CONTROL:
            return Position(begin)
        if tp in self._start:
            return await resume(self._bus.log, self.service, tp, self._start[tp])
        if begin and not self._from_end:
            raise RecordsDropped(tp, 0, begin, end)
        return Position(end if self._from_end else 0)

    def _take(self, start: int, batch: Batch, *, bounded: bool = True) -> None:
        tp = batch.topic, batch.partition
        wanted = self._queued_to[tp]
        if start <= wanted < batch.position.offset and (self._queued < QUEUED_RECORDS or not bounded):
            batch = batch if start == wanted else batch.since(wanted)
            self._queued_to[tp] = batch.position.offset
            if tp == CONTROL:
                self._control_queue.append(batch)
            else:
                self._queue.append(batch)
                self._queued += len(batch.messages)
        self._arrived.fire()

    async def _refill(self, timeout: float | None) -> None:
        ends = self._bus.ends
        if behind := {p: to for p, to in self._queued_to.items() if to < max(ends[p], self._opened_at[p])}:
            await self._catch_up(behind, min(timeout or CATCH_UP_SECONDS, CATCH_UP_SECONDS))
            return
        if self._reader:  # on Kafka it would go on fetching
            await self._close_reader()
            return
        self.waiting = True
        try:
            await self._arrived.wait(timeout)
        finally:
            self.waiting = False

    async def _catch_up(self, behind: dict[TopicPartition, int], timeout: float) -> None:
        self._reader = self._reader or self._bus.log.reader({})
        self._reader.positions = behind
        for chunk in await self._reader.read(timeout):
            self._take(chunk.start, self._bus.decode(chunk, self.service), bounded=False)
        await asyncio.sleep(0)

    def _pop(self) -> Batch | None:
        while self._control_queue or self._queue:
            if self._control_queue:
                batch = self._control_queue.popleft()
                self._apply(batch)
            else:
                batch = self._queue.popleft()
                self._queued -= len(batch.messages)
            if batch.topic == topics.EVENTS:
                batch = self._in_sequence(batch)
            self._positions[batch.topic, batch.partition] = batch.position
            if batch.messages:
                return batch
        return None

    def _apply(self, batch: Batch) -> None:
        if batch.position.offset > self._applied_to:
            self._applied_to = batch.position.offset
            for record in cast(list[Control], batch.messages):
                self.reference_data.apply(record)

    def _in_sequence(self, batch: Batch) -> Batch:
        """Without the repeats that a second or a restarted LOM may have written."""
        events = cast(list[Event], batch.messages)
        position = self._positions[batch.topic, batch.partition]
        last = position.seq
        if events and position.offset and not last:
            last = events[0].seq - 1
            self._unverified.add(batch.partition)
        if batch.first_seq == last + 1:
            reached = Position(batch.position.offset, last + len(events), batch.position.fingerprint)
            return Batch(batch.topic, batch.partition, batch.messages, batch.offsets, reached)
        fresh = []
        for index, event in enumerate(events):
            if event.seq == last + 1:
                fresh.append(index)
                last += 1
            elif event.seq > last and batch.partition in self._unverified:  # the first event read was a repeat
                self._unverified.remove(batch.partition)
                fresh.append(index)
                last = event.seq
            elif event.seq > last:
                raise EventGap(self.service, batch, batch.offsets[index], last + 1, event.seq)
        messages, offsets = batch.messages, batch.offsets
        if len(fresh) < len(events):
            messages, offsets = [messages[index] for index in fresh], [offsets[index] for index in fresh]
        return Batch(batch.topic, batch.partition, messages, offsets, batch.position._replace(seq=last))
