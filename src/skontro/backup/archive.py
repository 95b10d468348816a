"""Copies to the archive what no service needs any more, and only then drops it from the log."""

from collections.abc import AsyncIterator, Collection
from pathlib import Path
from typing import NamedTuple

from skontro.backup.history import segments_of
from skontro.backup.segments import Segments
from skontro_log import Record, TopicPartition
from skontro_lom import recovery
from skontro_runtime import Log, Position, Positions, UserError
from skontro_runtime.resuming import RecordsLost, is_lost
from skontro_runtime.snapshots import Snapshots
from skontro_schemas.topics import ACTIONS, EVENTS, FINDINGS, INPUT, MARKET_DATA, REFERENCE, REFUSALS

SEGMENT_BYTES = 16 * 2**20
ARCHIVED = (EVENTS, INPUT, REFUSALS, FINDINGS, ACTIONS, REFERENCE, MARKET_DATA)
GATEWAY = (EVENTS, INPUT, MARKET_DATA)
READERS = {
    "store": (EVENTS, REFUSALS, FINDINGS, ACTIONS),
    "publication": (EVENTS, MARKET_DATA),
    "publication.board": (MARKET_DATA,),
    "surveillance": (EVENTS, REFUSALS),
    "reference-intake": (REFERENCE,),
    "console": (EVENTS, ACTIONS),
    "mm-adapter": (EVENTS,),
}
"""Until one of these has put its position on record, it needs its topics from their beginning."""


class Outcome(NamedTuple):
    tp: TopicPartition
    archived: int
    kept: int
    held_by: str
    """The service that is furthest behind."""


async def archive(
    log: Log, folder: Path, *, without: Collection[str] = (), dry_run: bool = False
) -> AsyncIterator[Outcome]:
    """It may be interrupted anywhere, and run again. `without` names gateways that will never run again."""
    count = await log.partitions(EVENTS)
    if not count:
        raise UserError("This log has no events topic, so it is no venue's. Check --data, --kafka and kafka_prefix.")
    snapshots, segments = Snapshots(log, count), await segments_of(log, folder)
    covered = _covered(await snapshots.positions(), without)
    tps = [(topic, number) for topic in ARCHIVED for number in range(await log.partitions(topic) or 0)]
    for tp in tps:
        await _check_overlap(log, segments, tp)
        for name, positions in covered.items():  # once the record is archived, no start could tell
            if (saved := positions.get(tp, Position())).fingerprint and await is_lost(log, tp, saved):
                raise RecordsLost(name, tp, saved.offset, "the log no longer holds that record")
    if not dry_run:
        for number in range(count):
            await recovery.save_cut(snapshots, number)
    for tp in tps:
        begin, end = await log.bounds(*tp)
        needed, held_by = _first_needed(tp, covered)
        cut = max(begin, min(needed, end))
        if cut > begin and not dry_run:
            await _copy(log, segments, tp, begin, cut)
            await log.drop(*tp, cut)
        yield Outcome(tp, cut - begin, end - cut, held_by)


def _covered(saved: dict[str, Positions], without: Collection[str]) -> dict[str, Positions]:
    covered = {name.removesuffix(".checkpoint"): positions for name, positions in saved.items()}
    gateways = sorted(name.removeprefix("gateway.") for name in covered if name.startswith("gateway."))
    for name in set(without):
        if name not in gateways:
            raise UserError(f"This log knows no gateway {name!r}. It knows: {', '.join(gateways) or 'none'}.")
        del covered[f"gateway.{name}"]
    return covered


def _first_needed(tp: TopicPartition, covered: dict[str, Positions]) -> tuple[int, str]:
    gateways = [name for name in covered if name.startswith("gateway.")] or ["gateway"]
    readers = READERS | dict.fromkeys(gateways, GATEWAY) | {f"lom.{tp[1]}": (INPUT, EVENTS)}
    names = {name for name, topics in readers.items() if tp[0] in topics}
    names |= {name for name, positions in covered.items() if tp in positions}
    return min((covered.get(name, {}).get(tp, Position()).offset, name) for name in names)


async def _check_overlap(log: Log, segments: Segments, tp: TopicPartition) -> None:
    """An interrupted run leaves records in both. So does a restore, after which the log may have gone another way."""
    begin, _ = await log.bounds(*tp)
    known = segments.of(tp)
    for segment in [it for it in known if it.end > begin] or known[-1:]:  # reading one shows whose archive it is
        archived = [record for record in segments.read(tp, segment) if record.offset >= begin]
        start = max(begin, segment.start)
        if archived != [record async for chunk in log.scan(*tp, start, segment.end) for record in chunk.records]:
            raise UserError(
                f"{segment.path} holds other records than the log does, as after a restore from an older backup. "
                "Nothing was dropped. Move the files that are newer than that backup out of the archive."
            )


async def _copy(log: Log, segments: Segments, tp: TopicPartition, begin: int, cut: int) -> None:
    start = max([begin, *(segment.end for segment in segments.of(tp))])
    records: list[Record] = []
    size = 0
    async for chunk in log.scan(*tp, start, cut):
        for record in chunk.records:
            records.append(record)
            size += len(record.value or b"")
            if size >= SEGMENT_BYTES:
                segments.write(tp, records)
                records, size = [], 0
    if records:
        segments.write(tp, records)
