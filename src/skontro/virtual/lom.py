"""One partition of the LOM with its timekeeper, in the shape of the other services' cores."""

from collections.abc import Iterable, Sequence

from skontro_lom.partition import Partition
from skontro_lom.timekeeper import Timekeeper
from skontro_records.base import Message
from skontro_records.structs.inputs import AnyInput


class Lom:
    def __init__(self) -> None:
        self.partition = Partition(0)
        self._timekeeper = Timekeeper(self.partition)

    def handle(self, record: AnyInput, now: int) -> Sequence[Message]:
        events = self.partition.apply(record)
        self._timekeeper.published(events, now)
        return events

    def due(self) -> int | None:
        return self._timekeeper.due()

    def tick(self, now: int) -> Iterable[Message]:
        return self._timekeeper.tick(now)
