"""Which partitions have stopped, and why. The LOM notes it in the log, where a console in any process can read it."""

import re
from dataclasses import dataclass

from skontro_runtime.positions import Position
from skontro_runtime.snapshots import Snapshots
from skontro_schemas.topics import INPUT

MAX_CAUSE_LENGTH = 500
_NAME = re.compile(r"lom\.\d+\.stopped")


@dataclass(frozen=True, slots=True)
class Stop:
    partition: int
    offset: int
    """Of the input that has stopped it."""
    cause: str

    def __str__(self) -> str:
        return f"partition {self.partition} has stopped at input {self.offset}: {self.cause}"


async def note(snapshots: Snapshots, stop: Stop) -> None:
    cause = stop.cause[:MAX_CAUSE_LENGTH].encode(errors="replace")
    await snapshots.save(f"lom.{stop.partition}.stopped", cause, {(INPUT, stop.partition): Position(stop.offset)})


async def clear(snapshots: Snapshots, partition: int) -> None:
    if (await snapshots.positions()).get(name := f"lom.{partition}.stopped"):
        await snapshots.save(name, b"", {})


async def read(snapshots: Snapshots) -> list[Stop]:
    stops = []
    for name, positions in (await snapshots.positions()).items():
        if positions and _NAME.fullmatch(name) and (noted := await snapshots.load(name)):
            stops += [Stop(tp[1], at.offset, noted.state.decode()) for tp, at in noted.positions.items()]
    return sorted(stops, key=lambda stop: stop.partition)
