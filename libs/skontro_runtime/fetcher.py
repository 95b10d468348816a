"""Fetches for the bus what other processes have written."""

import asyncio
from collections.abc import Callable

from skontro_base.signals import Pulse, cancel
from skontro_log import Chunk, Log, TopicPartition


class Fetcher:
    """It fetches again at once, so that nothing waits."""

    def __init__(self, log: Log, deliver: Callable[[Chunk], None], failure: asyncio.Future[None]) -> None:
        self.positions: dict[TopicPartition, int] = {}
        self.ends: dict[TopicPartition, int] = {}
        """Where each partition ended at the last fetch."""
        self._log = log
        self._deliver = deliver
        self._failure = failure
        self._tasks: set[asyncio.Task[None]] = set()

    def add(self, positions: dict[TopicPartition, int]) -> None:
        self.positions.update(positions)
        for task in self._tasks:  # its poll does not cover the new partitions
            task.cancel()
        task = asyncio.create_task(self._fetch(), name="bus")
        task.add_done_callback(self._tasks.discard)
        self._tasks.add(task)

    def written(self, place: TopicPartition, start: int, end: int) -> bool:
        """This process has written these offsets. Returns whether they are the next, and so need not be fetched."""
        if is_next := start == self.positions[place]:
            self.positions[place] = end
        return is_next

    async def close(self) -> None:
        await cancel(self._tasks)

    async def _rest(self, chunks: list[Chunk]) -> None:
        pass

    async def _fetch(self) -> None:
        reader = self._log.reader(self.positions)
        self.ends = reader.ends
        try:
            while True:
                chunks = await reader.read()
                for chunk in chunks:
                    self._deliver(chunk)
                await self._rest(chunks)
        except Exception as error:
            if not self._failure.done():
                self._failure.set_exception(error)
        finally:
            await reader.close()


class PacedFetcher(Fetcher):
    """For what can wait a moment. A fetch costs as much as a hundred records, so it lets some gather."""

    SECONDS = 0.01

    async def _rest(self, chunks: list[Chunk]) -> None:
        if all(chunk.end >= self.ends.get((chunk.topic, chunk.partition), 0) for chunk in chunks):
            await asyncio.sleep(self.SECONDS)


class LazyFetcher(Fetcher):
    """For topics that this process writes nearly alone. It hurries only while someone else is writing."""

    SECONDS = 0.05

    def __init__(self, log: Log, deliver: Callable[[Chunk], None], failure: asyncio.Future[None]) -> None:
        super().__init__(log, deliver, failure)
        self._written: dict[TopicPartition, int] = {}
        self._overtaken = Pulse()

    def written(self, place: TopicPartition, start: int, end: int) -> bool:
        self._written[place] = end
        if start > self.positions[place]:
            self._overtaken.fire()
        return super().written(place, start, end)

    async def _rest(self, chunks: list[Chunk]) -> None:
        foreign = any(chunk.end > self._written.get((chunk.topic, chunk.partition), 0) for chunk in chunks)
        overtaken = any(self._written.get(place, 0) > end for place, end in self.positions.items())
        if not (overtaken or (foreign and not self._log.backlog)):
            await self._overtaken.wait(self.SECONDS)
