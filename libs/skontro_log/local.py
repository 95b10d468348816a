"""What the two logs that live inside one process have in common: reading and assignments."""

import asyncio
from abc import abstractmethod

from skontro_base.errors import UserError
from skontro_base.signals import Pulse
from skontro_log.base import Assignment, Log, Reader
from skontro_log.records import Chunk, Record, RecordsDropped, TopicPartition


class LocalAssignment(Assignment):
    def __init__(self, group: list["LocalAssignment"], count: int) -> None:
        super().__init__()
        self._group = group
        self._count = count
        group.append(self)
        self._deal()

    async def release(self) -> None:
        if self in self._group:
            self._group.remove(self)
            self._deal()
        await super().release()

    def _deal(self) -> None:
        for rank, member in enumerate(self._group):
            member.assign(frozenset(range(rank, self._count, len(self._group))))


class LocalLog(Log):
    def __init__(self, written: Pulse, groups: dict[str, list[LocalAssignment]]) -> None:
        super().__init__()
        self.written = written
        self._groups = groups
        self._assignments: list[LocalAssignment] = []

    @abstractmethod
    def span(self, tp: TopicPartition) -> tuple[int, int]:
        """`bounds`, without waiting."""

    @abstractmethod
    def records(self, tp: TopicPartition, start: int, end: int) -> list[Record]:
        """The first records from `start` on, and below `end`."""

    async def bounds(self, topic: str, partition: int) -> tuple[int, int]:
        return self.span((topic, partition))

    def reader(self, positions: dict[TopicPartition, int]) -> Reader:
        return LocalReader(self, positions)

    async def share(self, name: str, topic: str, count: int | None = None) -> Assignment:
        assignment = LocalAssignment(self._groups.setdefault(name, []), count or await self.partitions(topic) or 0)
        self._assignments.append(assignment)
        return assignment

    async def close(self) -> None:
        await super().close()
        for assignment in self._assignments:
            await assignment.release()


class LocalReader(Reader):
    def __init__(self, log: LocalLog, positions: dict[TopicPartition, int]) -> None:
        super().__init__(positions)
        self._log = log

    async def read(self, timeout: float | None = None) -> list[Chunk]:
        try:
            async with asyncio.timeout(timeout):
                while not (chunks := self._take()):
                    await self._log.written.wait()
        except TimeoutError:
            return []
        return chunks

    def _take(self) -> list[Chunk]:
        chunks = []
        for tp, start in self.positions.items():
            begin, end = self._log.span(tp)
            if not begin <= start <= end:
                raise RecordsDropped(tp, start, begin, end)
            self.ends[tp] = end
            if start < end:
                records = self._log.records(tp, start, end)
                chunks.append(Chunk(*tp, records, start, records[-1].offset + 1 if records else end))
        self.positions.update({(chunk.topic, chunk.partition): chunk.end for chunk in chunks})
        return chunks


def no_such_partition(tp: TopicPartition) -> UserError:
    return UserError(f"The log has no partition {tp[1]} of a topic {tp[0]}. Is this the venue's data folder?")
