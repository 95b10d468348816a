"""A process's way to the broker, on which writes are late, fail, land twice, land in part, or are its last."""

import asyncio
import re
from dataclasses import dataclass

from skontro_lab.faults.dice import Dice
from skontro_lab.faults.life import Life
from skontro_log import Assignment, Chunk, ProducerBatch, Reader, Record, TopicPartition, Unavailable
from skontro_log.local import LocalAssignment, LocalReader
from skontro_log.memory import MemoryLog, MemoryStorage
from skontro_schemas import topics

LATEST_LANDING = 0.2
"""Seconds after its death within which a process's last write lands, if it does. No restart comes sooner."""
_DELICATE = re.compile(rb'"type":"(match_requested|step_in_offered|match_ended|price_determined)"')
_AIM = 12
"""How much likelier a crash is at a write that holds one of those."""


@dataclass(eq=False)
class Outage:
    """Of the whole broker, of one process's way to it, or of one partition's leader."""

    process: Life | None = None
    partition: TopicPartition | None = None
    felt: bool = False


class Broker(MemoryStorage):
    def __init__(self, dice: Dice) -> None:
        super().__init__()
        self.outages: list[Outage] = []
        self._dice = dice

    def refuses(self, process: Life, partition: TopicPartition | None = None) -> bool:
        for outage in self.outages:
            if outage.process in (None, process) and outage.partition in (None, partition):
                if not outage.felt:
                    outage.felt = True
                    self._dice.count("outage")
                return True
        return False


class Lease(LocalAssignment):
    """An assignment that the group gives to others while its holder is silent, and without the holder's knowing."""

    lapsed = False

    def lapse(self) -> None:
        if self in self._group and len(self._group) > 1:
            self.lapsed = True
            self._group.remove(self)
            self._deal()

    def renew(self) -> None:
        if self.lapsed:
            self.lapsed = False
            self._group.append(self)
            self._deal()


class FaultyLog(MemoryLog):
    def __init__(self, broker: Broker, process: Life, dice: Dice) -> None:
        super().__init__(broker)
        self.lease: Lease | None = None
        self._broker = broker
        self._process = process
        self._dice = dice

    async def write(self, batches: list[ProducerBatch]) -> None:
        dice = self._dice
        await dice.pause(0.0003, 0.003)
        if self._process.alive and dice.strikes("delayed write"):
            dice.count("delayed write")
            await self._delay()
        for batch in dice.sample(batches, len(batches)):  # partitions have different leaders
            if self._process.alive and not self._broker.refuses(self._process, (batch.topic, batch.partition)):
                self._offer(batch)
        if dice.active:
            await dice.pause(0.0003, 0.003)  # others can read a record before its writer hears of it
        if not self._process.alive:
            await asyncio.Event().wait()
        if not all(batch.landed for batch in batches):
            raise Unavailable("the broker does not answer")

    def reader(self, positions: dict[TopicPartition, int]) -> Reader:
        return _SlowReader(self, positions)

    def records(self, partition: TopicPartition, start: int, end: int) -> list[Record]:
        found = super().records(partition, start, end)
        return found[: self._dice.randint(1, len(found))] if len(found) > 1 and self._dice.chance(0.2) else found

    async def bounds(self, topic: str, partition: int) -> tuple[int, int]:
        await self._reach()
        return self.span((topic, partition))

    async def share(self, name: str, topic: str, count: int | None = None) -> Assignment:
        if count is not None:
            return await super().share(name, topic, count)
        self.lease = Lease(self._groups.setdefault(name, []), self.storage.topics[topic].partitions)
        self._assignments.append(self.lease)
        return self.lease

    async def fetch(self) -> None:
        """The time between a record's landing and its reading."""
        if self._process.alive and self._dice.strikes("delayed read"):
            await self._delay()
            self._dice.count("delayed read")
        await self._reach()

    async def _delay(self) -> None:
        """Mostly long enough to be overtaken, and now and then longer than the rulebook's timeouts."""
        await self._dice.pause(*((0.1, 3) if self._dice.chance(0.01) else (0.005, 0.05)))

    async def _reach(self) -> None:
        while self._broker.refuses(self._process):
            await asyncio.sleep(0.1)

    def _offer(self, batch: ProducerBatch) -> None:
        dice = self._dice
        aim = _AIM if any(_DELICATE.search(value or b"") for _, value in batch.entries) else 1
        if dice.strikes("crash", aim * self._process.frailty):
            self._process.crash()
            if dice.chance(0.6):  # it was on the wire
                asyncio.get_running_loop().call_later(dice.span(0.0001, LATEST_LANDING), self._broker.put, batch)
        elif len(batch.entries) > 1 and dice.strikes("torn write", aim * self._process.frailty):
            # A large batch goes as several, so a crash can come after any record.
            self._broker.put(
                ProducerBatch(batch.topic, batch.partition, batch.entries[: dice.randrange(1, len(batch.entries))])
            )
            self._process.crash("crash in a torn write")
        elif dice.strikes("failed write"):
            dice.count("failed write")
        else:
            self._land_one(batch)

    def _land_one(self, batch: ProducerBatch) -> None:
        self._broker.put(batch)
        if self.lease and self.lease.lapsed and batch.topic == topics.EVENTS:
            self._dice.count("stale write")
        if self._dice.strikes("repeated write"):
            self._dice.count("repeated write")
            self._broker.put(batch)
            batch.offset = self._dice.choice([batch.offset, None])


class _SlowReader(LocalReader):
    _log: FaultyLog

    async def read(self, timeout: float | None = None) -> list[Chunk]:
        try:
            async with asyncio.timeout(timeout):
                while True:
                    while all(self._log.span(partition)[1] == start for partition, start in self.positions.items()):
                        await self._log.written.wait()
                    await self._log.fetch()
                    if chunks := self._take():
                        return chunks
        except TimeoutError:
            return []
