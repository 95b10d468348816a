"""Whether a saved position still belongs to this log.

A log that has lost its newest records gives their offsets to other records. So an offset alone proves nothing, and a
position also holds the fingerprint of the record before it.
"""

from skontro_base.errors import UserError
from skontro_log import Log, RecordsDropped, TopicPartition
from skontro_runtime.overlong import before_skipped_events
from skontro_runtime.positions import Position, fingerprint


class RecordsLost(UserError):
    def __init__(self, service: str, tp: TopicPartition, offset: int, finding: str) -> None:
        super().__init__(
            f"The {service} has read {tp[0]} (partition {tp[1]}) up to offset {offset}, but {finding}. "
            "The log has lost its newest records, or this is another venue's log. Nothing was changed. "
            'Follow "The log has lost records" in ops/runbook.md.'
        )


async def resume(log: Log, service: str, tp: TopicPartition, saved: Position) -> Position:
    """Where to go on reading. A position with no fingerprint is taken on trust, and gets one."""
    begin, end = await log.bounds(*tp)
    if saved.offset < begin:
        raise RecordsDropped(tp, saved.offset, begin, end)
    if saved.offset > end:
        raise RecordsLost(service, tp, saved.offset, f"the log ends at {end}")
    if saved.offset == begin:  # the record before it is archived, or there is none
        return saved
    chunks = [chunk async for chunk in log.scan(*tp, saved.offset - 1, saved.offset)]
    last = next((record for chunk in chunks for record in chunk.records), None)
    if last is None:  # compaction has removed it, or a transaction marker has its offset
        return saved
    found = fingerprint(last)
    if saved.fingerprint not in (0, found):
        raise RecordsLost(service, tp, saved.offset, "the log now holds another record there")
    return before_skipped_events(tp, saved._replace(fingerprint=found), last, begin)


async def is_lost(log: Log, tp: TopicPartition, saved: Position) -> bool:
    try:
        await resume(log, "", tp, saved)
    except RecordsDropped:
        return False
    except RecordsLost:
        return True
    return False
