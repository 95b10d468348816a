"""Decides a partition's input again, and compares each published event with the result."""

import json
from collections import deque
from typing import NamedTuple, Self

from skontro.audit.report import Kind, Report, changes
from skontro_log import Record
from skontro_lom import recovery
from skontro_lom.decider import Decider, find_set_aside, read_input
from skontro_lom.engine import ENGINE
from skontro_lom.overlong import find_skipped
from skontro_lom.partition import Partition
from skontro_lom.recovery import Mark, Restored
from skontro_records import codec
from skontro_records.structs.events import Event
from skontro_records.structs.inputs import Unreadable
from skontro_runtime import Log
from skontro_runtime.snapshots import Snapshots
from skontro_schemas.topics import EVENTS, INPUT


class Route(NamedTuple):
    start: Restored
    takeover: Restored | None = None
    """The state from which the present engine went on, if the replay starts under an earlier one."""


async def find_route(log: Log, snapshots: Snapshots, number: int, latest: Restored) -> Route | None:
    """From the earliest state whose input is at hand, and whose engine this one can follow."""
    begin, _ = await log.bounds(INPUT, number)
    origin, cut = await recovery.load_origin(snapshots, number), await recovery.load_cut(snapshots, number)
    is_taken_over = latest.mark.engine == ENGINE
    earlier = origin.mark.earlier_engine if is_taken_over else latest.mark.engine
    if isinstance(earlier, int) and 1 <= earlier < ENGINE:
        for start in (Restored(Partition(number), Mark(engine=earlier)), cut):
            if start.mark.engine == earlier and start.mark.input_offset >= begin:
                return Route(start, origin if is_taken_over else None)
    if not is_taken_over:
        return None
    at_hand = (it for it in (origin, cut) if it.mark.engine == ENGINE and it.mark.input_offset >= begin)
    return Route(next(at_hand, latest))


class Replay:
    @classmethod
    async def open(cls, log: Log, route: Route, end: int, latest: Restored, report: Report) -> Self:
        partition, mark = route.start
        marks = await find_set_aside(log, partition.number, mark.input_offset)
        skipped = await find_skipped(log, route.start, marks, route.takeover.mark if route.takeover else None)
        partition.decide_as(int(mark.engine))
        report.notes += [f"partition {partition.number}: input {offset} was set aside" for offset in marks]
        return cls(log, route, Decider(partition, marks, skipped), end, latest, report)

    def __init__(self, log: Log, route: Route, decider: Decider, end: int, latest: Restored, report: Report) -> None:
        self._decider, self._mark, self._takeover = decider, route.start.mark, route.takeover
        self._saved = latest.mark.input_offset, (latest.mark.seq, latest.partition.live_orders)
        self._report = report
        self._chunks = log.scan(INPUT, self._partition.number, self._mark.input_offset, end)
        self._inputs: deque[Record] = deque()
        self._ahead: deque[Event] = deque()
        self._stopped = False

    @property
    def _partition(self) -> Partition:
        return self._decider.partition

    async def compare(self, event: Event, published: bytes) -> None:
        if event.seq <= self._mark.seq:
            return
        ahead = self._ahead
        while (ahead or await self._decide()) and ahead[0].seq < event.seq:
            ahead.popleft()  # the numbering has named it as missing
        if not ahead:
            self._fault("surplus", f"event {event.seq}", f"no input explains this {event.type}")
            return
        self._report.checked["replayed events"] += 1
        replayed = codec.encode(ahead.popleft())
        # The bytes of one event can differ between versions, where a field with a default was added.
        if replayed != published and (expected := codec.decode(EVENTS, replayed)) != event:
            if expected.type != event.type:
                self._fault("changed", f"event {event.seq}", f"it is {event.type}, not {expected.type}")
            else:
                fields = changes(json.loads(codec.encode(event)), json.loads(replayed))
                self._fault("changed", f"event {event.seq}", "; ".join(fields))

    async def finish(self) -> int:
        """The number of the last event that the input calls for."""
        while await self._decide():
            self._ahead.clear()
        return self._partition.seq

    async def aclose(self) -> None:
        await self._chunks.aclose()

    async def _decide(self) -> bool:
        """Takes input until there are events."""
        before = len(self._ahead)
        while len(self._ahead) == before and not self._stopped:
            if self._inputs:
                self._apply(self._inputs.popleft())
            elif chunk := await anext(self._chunks, None):
                self._inputs.extend(chunk.records)
            else:
                self._stopped = True
        return len(self._ahead) > before

    def _apply(self, record: Record) -> None:
        if self._takeover and record.offset >= self._takeover.mark.input_offset:
            self._decider, self._takeover = Decider(self._takeover.partition, self._decider.set_aside), None
        partition = self._partition
        self._report.checked["inputs"] += 1
        taken = read_input(partition.number, record)
        if isinstance(taken, Unreadable) and taken.offset == record.offset:
            self._report.checked["dead letters"] += 1
        try:
            self._ahead.extend(self._decider.decide(record.offset, taken))
        except Exception as error:  # it stops the LOM's partition too
            self._stopped = True
            self._fault("broken", f"input {record.offset}", f"it stops the LOM: {type(error).__name__}: {error}")
        offset, (seq, orders) = self._saved
        if record.offset + 1 == offset and (seq, orders) != (partition.seq, partition.live_orders):
            found = f"it has {orders} open orders after event {seq}"
            self._fault("changed", "the snapshot", f"{found}, not {partition.live_orders} after {partition.seq}")

    def _fault(self, kind: Kind, where: str, text: str) -> None:
        self._report.add("events", kind, f"{where} of partition {self._partition.number}", text)
