"""The one task of a process that fetches new records from the log."""

import asyncio
from collections.abc import Callable

from skontro_base.signals import cancel, settle
from skontro_log import Chunk, Log, TopicPartition


class Fetcher:
    def __init__(self, log: Log, deliver: Callable[[Chunk], None]) -> None:
        self.failure: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        """Holds the error that has ended the fetching, if one has."""
        self.rest_seconds = 0.0
        """The rest after a fetch that has reached the end of the log."""
        self._reader = log.reader({})
        self._deliver = deliver
        self._tasks: set[asyncio.Task[None]] = set()

    def add(self, positions: dict[TopicPartition, int]) -> None:
        """Fetch these partitions too, from these offsets."""
        self._reader.positions.update(positions)
        for task in self._tasks:  # the read that it waits for does not cover the new partitions
            task.cancel()
        task = asyncio.create_task(self._fetch(), name="fetcher")
        task.add_done_callback(self._tasks.discard)
        self._tasks.add(task)

    def remove(self, tp: TopicPartition) -> None:
        del self._reader.positions[tp]

    def end(self, tp: TopicPartition) -> int:
        """Where the partition ended at the last fetch."""
        return self._reader.ends.get(tp, 0)

    async def close(self) -> None:
        await cancel(self._tasks)
        await self._reader.close()

    def _is_behind(self) -> bool:
        return any(offset < self.end(tp) for tp, offset in self._reader.positions.items())

    async def _fetch(self) -> None:
        try:
            while True:
                for chunk in await self._reader.read():
                    self._deliver(chunk)
                # Even a rest of 0 is needed: a local log's read does not yield while it has records.
                await asyncio.sleep(self.rest_seconds if self.rest_seconds and not self._is_behind() else 0)
        except Exception as error:
            settle(self.failure, error)
