"""Reading from Kafka at explicit offsets, with one long poll for each broker and no consumer group."""

import asyncio
from collections import defaultdict
from typing import Any

from aiokafka import errors
from aiokafka.protocol.fetch import FetchRequest
from aiokafka.record.memory_records import MemoryRecords

from skontro_base.signals import Pulse, cancel
from skontro_log.base import RETRY_SECONDS, Log, Reader
from skontro_log.kafka_client import Cluster
from skontro_log.records import Chunk, Record, RecordsDropped, TopicPartition, Unavailable

POLL_MS = 500
PARTITION_BYTES = 500_000
RESPONSE_BYTES = 8_000_000
COMMITTED = 0  # as far as all replicas have it; there are no transactions to wait for


class KafkaReader(Reader):
    def __init__(self, log: Log, cluster: Cluster, positions: dict[TopicPartition, int]) -> None:
        super().__init__(positions)
        self._log = log
        self._cluster = cluster
        self._polls: dict[int, tuple[asyncio.Task[Any], dict[TopicPartition, int]]] = {}
        self._answered = Pulse()

    async def read(self, timeout: float | None = None) -> list[Chunk]:
        chunks: list[Chunk] = []
        try:
            async with asyncio.timeout(timeout):
                while not await self._try_to_read(chunks):
                    pass
        except TimeoutError:
            return []
        finally:  # a reader that is laid aside would never learn that the outage is over
            self._log.available.unblock(self)
        self.positions.update({(chunk.topic, chunk.partition): chunk.end for chunk in chunks})
        return chunks

    async def _try_to_read(self, chunks: list[Chunk]) -> bool:
        """Whether a broker had records. If the positions have moved past them meanwhile, no chunk is added."""
        try:
            await self._cluster.refresh()
            self._poll()
            while (node := next((n for n, (task, _) in self._polls.items() if task.done()), None)) is None:
                await self._answered.wait()
            task, asked = self._polls.pop(node)
            found = await self._unpack(task.result(), asked)
        except Unavailable as error:
            self._log.available.block(self, str(error))
            await asyncio.sleep(RETRY_SECONDS)
            return False
        self._log.available.unblock(self)
        chunks += [chunk for chunk in found if chunk.start < chunk.end]
        return bool(found)

    def _poll(self) -> None:
        wanted: dict[int, dict[TopicPartition, int]] = defaultdict(dict)
        for place, offset in self.positions.items():
            wanted[self._cluster.leader(place)][place] = offset
        for node, asked in wanted.items():
            if node not in self._polls:
                task = asyncio.create_task(self._cluster.send(node, self._request(asked)))
                task.add_done_callback(lambda _: self._answered.fire())
                self._polls[node] = task, asked

    def _request(self, asked: dict[TopicPartition, int]) -> Any:
        topics = defaultdict(list)
        for (topic, partition), offset in asked.items():
            topics[self._cluster.prefix + topic].append((partition, offset, PARTITION_BYTES))
        return FetchRequest(POLL_MS, 1, RESPONSE_BYTES, COMMITTED, list(topics.items()))

    async def _unpack(self, response: Any, asked: dict[TopicPartition, int]) -> list[Chunk]:
        chunks = []
        for name, answers in response.topics:
            for partition, code, end, *_, data in answers:
                place = name.removeprefix(self._cluster.prefix), partition
                if self.positions.get(place, -1) < asked[place]:
                    continue
                if code == errors.OffsetOutOfRangeError.errno:
                    await self._explain(place)
                self._cluster.check(code, place)
                self.ends[place] = end
                if data:
                    chunks.append(_chunk(place, self.positions[place], data))
        return chunks

    async def _explain(self, place: TopicPartition) -> None:
        begin, end = await self._log.bounds(*place)
        offset = self.positions.get(place, begin)
        if not begin <= offset <= end:
            raise RecordsDropped(place, offset, begin, end)
        raise Unavailable(f"a new leader of {place[0]} is still catching up")

    async def close(self) -> None:
        await cancel(task for task, _ in self._polls.values())
        await self._cluster.close()


def _chunk(place: TopicPartition, start: int, data: bytes) -> Chunk:
    records: list[Record] = []
    end = start
    batches = MemoryRecords(data)
    while batches.has_next():
        batch = batches.next_batch()
        if batch.next_offset <= start:
            continue
        if not batch.validate_crc():
            raise Unavailable(f"records of {place[0]} arrived damaged")
        if not batch.is_control_batch:
            records += [Record(record.offset, record.key, record.value) for record in batch if record.offset >= start]
        end = batch.next_offset
    return Chunk(*place, records, start, end)
