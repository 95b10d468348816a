"""Refusals that an earlier store could not decode and this one can. Their rows are added late."""

from base64 import b64decode
from contextlib import suppress

from skontro_records import codec
from skontro_records.structs.records import DeadLetter
from skontro_runtime import Log, Position, Positions
from skontro_schemas import topics
from skontro_store.rows import Rows


async def late_refusals(log: Log, stored: Positions) -> Rows:
    """Writing them again at each start is harmless, since a refusal's id is unique in its table."""
    rows, read_to = Rows(), stored.get((topics.REFUSALS, 0), Position()).offset
    async for chunk in log.scan(topics.DEAD_LETTERS, 0):
        for record in chunk.records:
            with suppress(ValueError):  # it is still undecodable
                letter = codec.decode(topics.DEAD_LETTERS, record.value or b"")
                if isinstance(letter, DeadLetter) and letter.source == topics.REFUSALS and letter.offset < read_to:
                    rows.add([codec.decode(topics.REFUSALS, b64decode(letter.value))])
    return rows
