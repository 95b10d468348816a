"""What a partition starts from: its snapshot, and the events that the topic holds beyond it."""

import re
from collections import deque
from collections.abc import AsyncGenerator
from typing import NamedTuple, cast

from pydantic import BaseModel, Field, ValidationError

from skontro_log import Chunk
from skontro_lom.engine import ENGINE
from skontro_lom.errors import BadSnapshot
from skontro_lom.partition import SNAPSHOT_VERSION, Partition
from skontro_records import codec
from skontro_records.structs.events import Event
from skontro_runtime import Log, Position, UserError
from skontro_runtime.resuming import RecordsLost
from skontro_runtime.snapshots import Snapshots
from skontro_schemas.topics import EVENTS, INPUT

_SEQ = re.compile(rb'\{"type":"\w+","v":1,"partition":\d+,"seq":(\d+),')


class Mark(BaseModel):
    """The first line of a snapshot: which engine wrote it, and where it stands in the log."""

    engine: int | str = Field(default_factory=lambda: ENGINE)
    input_offset: int = 0
    input_fingerprint: int = 0
    events_offset: int = 0
    seq: int = 0
    earlier_engine: int | str | None = None
    """In the snapshot taken at an upgrade (the origin): the engine that decided the input before it."""


class Restored(NamedTuple):
    partition: Partition
    mark: Mark


async def load(snapshots: Snapshots, number: int) -> Restored:
    """The partition as its latest snapshot has it, or else a new one."""
    return await _load(snapshots, f"lom.{number}", number)


async def load_origin(snapshots: Snapshots, number: int) -> Restored:
    """The partition as the present engine took it over. The audit can replay from here."""
    return await _load(snapshots, f"lom.{number}.origin", number)


async def load_cut(snapshots: Snapshots, number: int) -> Restored:
    """The partition as it was at the last archiving. The audit can replay from here without the archive."""
    return await _load(snapshots, f"lom.{number}.cut", number)


async def save_cut(snapshots: Snapshots, number: int) -> None:
    if latest := await snapshots.load(f"lom.{number}", SNAPSHOT_VERSION):
        await snapshots.save(f"lom.{number}.cut", latest.state, {}, latest.version)


async def save(snapshots: Snapshots, number: int, mark: Mark, state: bytes) -> None:
    """Does not replace a snapshot that has read further, since this process may have been frozen meanwhile."""
    name, input_partition = f"lom.{number}", (INPUT, number)
    if (await snapshots.positions()).get(name, {}).get(input_partition, Position()).offset <= mark.input_offset:
        positions = {
            input_partition: Position(mark.input_offset, 0, mark.input_fingerprint),
            (EVENTS, number): Position(mark.events_offset, mark.seq),
        }
        await snapshots.save(name, _pack(mark, state), positions, SNAPSHOT_VERSION)


async def save_origin(snapshots: Snapshots, number: int, mark: Mark, state: bytes) -> None:
    """The origin is saved without positions, so that it keeps no record from being archived."""
    await snapshots.save(f"lom.{number}.origin", _pack(mark, state), {}, SNAPSHOT_VERSION)


def _pack(mark: Mark, state: bytes) -> bytes:
    return mark.model_dump_json(exclude_none=True).encode() + b"\n" + state


async def _load(snapshots: Snapshots, name: str, number: int) -> Restored:
    snapshot = await snapshots.load(name, SNAPSHOT_VERSION)
    if snapshot is None:
        return Restored(Partition(number), Mark())
    line, _, state = snapshot.state.partition(b"\n")
    try:
        return Restored(Partition.restore(state), Mark.model_validate_json(line))
    except (BadSnapshot, ValidationError) as error:
        raise UserError(
            f"The snapshot {name} cannot be read: {error}. It was left as it is; use `skontro restore` with a backup."
        ) from None


class Tail:
    """The events that were published after a snapshot. Replay must give exactly these again, before any new one."""

    def __init__(self, number: int, mark: Mark, chunks: AsyncGenerator[Chunk, None], end: int) -> None:
        self.end = end
        self._number = number
        self._mark = mark
        self._chunks = chunks
        self._seen = mark.seq
        self._ahead: deque[tuple[int, bytes]] = deque()

    @classmethod
    async def open(cls, log: Log, number: int, mark: Mark) -> "Tail":
        """Call it before looking where the input ends, so that the input accounts for all of these events."""
        begin, end = await log.bounds(EVENTS, number)
        if mark.events_offset > end:
            raise RecordsLost("lom", (EVENTS, number), mark.events_offset, f"the log ends at {end}")
        return cls(number, mark, log.scan(EVENTS, number, max(begin, mark.events_offset), end), end)

    async def lacking(self, events: list[Event]) -> list[Event]:
        """Those of the replayed events that the topic does not hold."""
        for index, event in enumerate(events):
            if not self._ahead and not await self._read():
                return events[index:]
            # An earlier number lies before the mark, where a second LOM that was ahead has put it.
            if event.seq == self._ahead[0][0] and not _same(event, self._ahead.popleft()[1]):
                raise self._refusal(f"replay gives another event {event.seq} than the one that was published")
        return []

    async def finish(self) -> None:
        if self._ahead or await self._read():
            raise self._refusal(f"event {self._ahead[0][0]} was published, but replay does not give it")

    async def aclose(self) -> None:
        await self._chunks.aclose()

    async def _read(self) -> bool:
        while not self._ahead and (chunk := await anext(self._chunks, None)):
            for record in chunk.records:
                if record.value and (seq := _seq_of(record.value)) > self._seen:
                    self._seen = seq
                    self._ahead.append((seq, record.value))
        return bool(self._ahead)

    def _refusal(self, finding: str) -> UserError:
        if self._mark.engine != ENGINE:
            way_out = (
                f"Engine {self._mark.engine} did not stop cleanly, and this engine, {ENGINE}, decides differently. "
                "Start the earlier Skontro once, stop it with Ctrl-C or SIGTERM, and then start this one."
            )
        else:
            way_out = (
                "If the LOM's code has changed, start the earlier code once and stop it cleanly. If not, the log has "
                "lost or changed records: run `skontro audit`, and restore it from a backup."
            )
        return UserError(f"The LOM cannot take up partition {self._number}: {finding}. {way_out}")


def _seq_of(value: bytes) -> int:
    """0 for a record that is no event."""
    if found := _SEQ.match(value):
        return int(found[1])
    event = _decode(value)
    return event.seq if event else 0


def _same(event: Event, published: bytes) -> bool:
    """The bytes of one event can differ between versions, where a field with a default was added."""
    replayed = codec.encode(event)
    return replayed == published or _decode(replayed) == _decode(published)


def _decode(value: bytes) -> Event | None:
    try:
        return cast(Event, codec.decode(EVENTS, value))
    except codec.Undecodable:
        return None
