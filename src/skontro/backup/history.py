"""A log with its archive before it, so that the audit and a rebuild read a venue's whole history as one."""

from pathlib import Path

from skontro.backup.segments import Segment, Segments
from skontro_log import Assignment, Chunk, ProducerBatch, Reader, Record, TopicPartition, TopicSpec
from skontro_runtime import Log, Settings, UserError, open_log
from skontro_runtime.snapshots import SNAPSHOT_INDEX, Snapshots
from skontro_schemas.topics import TOPICS
from skontro_store.service import IDENTITY

FOLDER = "archive"
RECORDS_PER_READ = 1000


async def open_history(settings: Settings, archive: Path | None, *, read_only: bool = False) -> Log:
    """The archive is in the data folder, unless another is named."""
    if archive and not archive.is_dir():
        raise UserError(f"There is no archive in {archive}. Name the folder that `skontro archive` wrote to.")
    log = await open_log(settings, read_only=read_only)
    try:
        return await with_archive(log, archive or settings.data / FOLDER)
    except BaseException:
        await log.close()
        raise


async def with_archive(log: Log, folder: Path) -> Log:
    """Closing the result closes `log`."""
    segments = await segments_of(log, folder)
    archived = {}
    for topic in TOPICS:
        for partition in range(await log.partitions(topic) or 0):
            begin, _ = await log.bounds(topic, partition)
            if found := _leading_to(begin, segments.of((topic, partition))):
                archived[topic, partition] = found
    return History(log, segments, archived) if archived else log


async def segments_of(log: Log, folder: Path) -> Segments:
    identity = await Snapshots(log, 1).load(IDENTITY) if await log.partitions(SNAPSHOT_INDEX) else None
    return Segments(folder, identity.state.decode() if identity else "")


def _leading_to(begin: int, segments: list[Segment]) -> list[Segment]:
    """Those that join the log without a gap. The oldest may have been taken away, but none from the middle."""
    older = [segment for segment in segments if segment.start < begin]
    for segment, start in zip(older, [*(segment.start for segment in older[1:]), begin], strict=False):
        if segment.end < start:
            raise UserError(
                f"The archive {segment.path.parent} lacks the records {segment.end} to {start - 1}. "
                "Bring their files back, or take the older ones away too."
            )
    return older


class History(Log):
    def __init__(self, log: Log, segments: Segments, archived: dict[TopicPartition, list[Segment]]) -> None:
        super().__init__()
        self._log, self._segments, self._archived = log, segments, archived

    async def bounds(self, topic: str, partition: int) -> tuple[int, int]:
        begin, end = await self._log.bounds(topic, partition)
        return self._archived[topic, partition][0].start if (topic, partition) in self._archived else begin, end

    def reader(self, positions: dict[TopicPartition, int]) -> Reader:
        return _HistoryReader(self._log.reader(positions), self._segments, self._archived)

    async def write(self, parcels: list[ProducerBatch]) -> None:
        await self._log.write(parcels)

    async def add_topics(self, specs: list[TopicSpec]) -> None:
        await self._log.add_topics(specs)

    async def partitions(self, topic: str) -> int | None:
        return await self._log.partitions(topic)

    async def drop(self, topic: str, partition: int, before: int) -> None:
        await self._log.drop(topic, partition, before)

    async def share(self, name: str, topic: str, count: int | None = None) -> Assignment:
        return await self._log.share(name, topic, count)

    async def close(self) -> None:
        await super().close()
        await self._log.close()


class _HistoryReader(Reader):
    def __init__(self, live: Reader, segments: Segments, archived: dict[TopicPartition, list[Segment]]) -> None:
        super().__init__(live.positions)
        self._live, self._segments, self._archived = live, segments, archived
        self._unpacked: tuple[Segment, list[Record]] | None = None

    async def read(self, timeout: float | None = None) -> list[Chunk]:
        for tp, offset in self.positions.items():
            for segment in self._archived.get(tp, ()):
                if segment.start <= offset < segment.end:
                    return [self._take(tp, offset, segment)]
        self._unpacked, self._live.positions = None, self.positions
        return await self._live.read(timeout)

    def _take(self, tp: TopicPartition, offset: int, segment: Segment) -> Chunk:
        if not self._unpacked or self._unpacked[0] != segment:
            self._unpacked = segment, self._segments.read(tp, segment)
        first = offset - segment.start
        records = self._unpacked[1][first : first + RECORDS_PER_READ]
        self.positions[tp] = end = offset + len(records)
        return Chunk(*tp, records, offset, end)

    async def close(self) -> None:
        await self._live.close()
