"""Which doubtful inputs engine 1 decided: those that their model refuses, as for a number of more than 18 digits.

Engine 1 took one that came straight from a service in its own process, and passed over one that it had to decode. The
input does not say which happened, so replays are tried until one gives the published events.
"""

from collections.abc import Mapping
from contextlib import aclosing

from skontro_lom.decider import Decider, read_input, records
from skontro_lom.partition import Partition
from skontro_lom.recovery import Mark, Restored, Tail
from skontro_records.structs.inputs import RecordSetAside
from skontro_runtime import Log, UserError
from skontro_schemas import codec as model_codec
from skontro_schemas.topics import INPUT

MAX_TRIALS = 500


async def find_skipped(
    log: Log, start: Restored, set_aside: Mapping[int, RecordSetAside], until: Mark | None = None
) -> frozenset[int]:
    """The offsets that were passed over between `start` and the next engine's origin, or else the log's end."""
    if start.mark.engine != 1:
        return frozenset()
    inputs = records(log, start.partition.number, start.mark.input_offset, until.input_offset if until else None)
    doubtful = frozenset([record.offset async for record in inputs if _is_doubtful(record.value or b"")])
    state = start.partition.snapshot() if doubtful else b""

    async def differs_at(skipped: frozenset[int]) -> int | None:
        return await _first_difference(log, Decider(Partition.restore(state), set_aside, skipped), start.mark, until)

    skipped: frozenset[int] = frozenset()
    for trial in range(MAX_TRIALS if doubtful else 0):
        if (offset := await differs_at(skipped)) is None:
            return skipped
        if not trial and await differs_at(doubtful) is None:  # as with a process for each service
            return doubtful
        if (blamed := max((each for each in doubtful - skipped if each <= offset), default=None)) is None:
            break
        skipped = frozenset({blamed, *(each for each in skipped if each < blamed)})
    return frozenset()


def _is_doubtful(data: bytes) -> bool:
    try:
        model_codec.decode(INPUT, data, strict=True)
    except model_codec.Undecodable:
        return True
    return False


async def _first_difference(log: Log, decider: Decider, mark: Mark, until: Mark | None) -> int | None:
    """The offset of the input by which the replay has left the published events, if it does."""
    partition, offset = decider.partition, mark.input_offset
    partition.decide_as(1)
    inputs = records(log, partition.number, offset, until.input_offset if until else None)
    async with aclosing(await Tail.open(log, partition.number, mark)) as tail, aclosing(inputs):
        try:
            async for record in inputs:
                offset = record.offset
                try:
                    events = decider.decide(offset, read_input(partition.number, record))
                except Exception:  # engine 1 stopped here too, unless events follow
                    break
                await tail.lacking(events)
            if until is None:
                await tail.finish()
        except UserError:
            return offset
    return None if until is None or partition.seq == until.seq else offset
