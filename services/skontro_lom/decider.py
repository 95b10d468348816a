"""Decides a partition's input offset by offset, for the LOM and the audit alike."""

from collections.abc import AsyncGenerator, Collection, Mapping
from contextlib import aclosing
from typing import cast

from skontro_log import Record
from skontro_lom.partition import Partition
from skontro_lom.salvage import salvage
from skontro_lom.set_aside import StepwisePartition, apply_set_aside
from skontro_records import codec
from skontro_records.structs.events import Event
from skontro_records.structs.inputs import AnyInput, RecordSetAside, Unreadable
from skontro_runtime import Log
from skontro_runtime.unreadable import unreadable
from skontro_schemas.topics import INPUT

UNREADABLE = "the venue could not read this back from its log; it had no effect"


class Decider:
    def __init__(
        self, partition: Partition, set_aside: Mapping[int, RecordSetAside], skipped: Collection[int] = ()
    ) -> None:
        """`skipped` holds the offsets of the inputs that engine 1 could not decode."""
        self.partition = partition
        self.set_aside = set_aside
        self.skipped = skipped
        self.unanswered: list[Unreadable] = []
        """The unreadable inputs that engine 1 skipped without answering their senders."""

    def decide(self, offset: int, record: AnyInput) -> list[Event]:
        """As `Partition.apply`, except that an input which is set aside or unreadable gives its sender a refusal."""
        if offset in self.set_aside:
            return apply_set_aside(self.partition, record, self.set_aside[offset])
        if offset in self.skipped and not isinstance(record, Unreadable):
            record = unreadable(self.partition.number, offset, codec.encode(record), record.at)
        if isinstance(record, Unreadable):
            return self._refuse(record)
        return self.partition.apply(record)

    def _refuse(self, record: Unreadable) -> list[Event]:
        if self.partition.venue.engine < 2:
            self.unanswered.append(record)
        elif (salvaged := salvage(record.text)) is not None:
            return StepwisePartition(self.partition).refuse(salvaged, "bad_message", UNREADABLE)
        return []


def read_input(number: int, record: Record) -> AnyInput:
    """The decoded input, or `Unreadable` in its place, as a consumer would get it."""
    try:
        return cast(AnyInput, codec.decode(INPUT, record.value or b""))
    except codec.Undecodable:
        return unreadable(number, record.offset, record.value or b"", 0)


async def records(log: Log, number: int, start: int, end: int | None = None) -> AsyncGenerator[Record, None]:
    async with aclosing(log.scan(INPUT, number, start, end)) as chunks:
        async for chunk in chunks:
            for record in chunk.records:
                yield record


async def find_set_aside(log: Log, number: int, start: int) -> dict[int, RecordSetAside]:
    """By the offset that each names. A mark stands after its input, so a replay looks for marks first."""
    found: dict[int, RecordSetAside] = {}
    async for chunk in log.scan(INPUT, number, start):
        for record in chunk.records:
            if record.value and b'"record_set_aside"' in record.value:
                mark = read_input(number, record)
                if isinstance(mark, RecordSetAside):
                    found.setdefault(mark.offset, mark)
    return found
