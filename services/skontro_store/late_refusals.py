"""Refusals that an earlier store could not decode and this one can. Their rows are added late."""

from base64 import b64decode
from contextlib import suppress

from skontro_records import codec
from skontro_records.structs.records import DeadLetter
from skontro_runtime import Log, Position, Positions
from skontro_schemas import topics
from skontro_store.batch import RowBatch


async def late_refusals(log: Log, stored: Positions) -> RowBatch:
    """The refusals among the dead letters. A refusal's id is unique, so writing them at each start doubles none."""
    rows, read_to = RowBatch(), stored.get((topics.REFUSALS, 0), Position()).offset
    async for chunk in log.scan(topics.DEAD_LETTERS, 0):
        for record in chunk.records:
            with suppress(ValueError):  # it is still undecodable
                letter = codec.decode(topics.DEAD_LETTERS, record.value or b"")
                if isinstance(letter, DeadLetter) and letter.source == topics.REFUSALS and letter.offset < read_to:
                    rows.add([codec.decode(topics.REFUSALS, b64decode(letter.value))])
    return rows
