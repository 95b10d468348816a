"""Empties the store, and fills it again from the log."""

import asyncio
import contextlib
from collections.abc import Callable

from skontro_log import TopicPartition
from skontro_runtime import Context, Host, UserError
from skontro_runtime.resuming import is_lost
from skontro_schemas.tables import metadata
from skontro_store import database
from skontro_store.service import IDENTITY, TOPICS, Store
from skontro_store.writer import BatchWriter

Progress = Callable[[int, int], None]
REPORT_SECONDS = 0.05


async def rebuild(host: Host, progress: Progress, *, replace: bool = False) -> int:
    """Empty the tables, fill them and return the number of records. If interrupted, the next start finishes it."""
    store = host.add("store", Store)
    await host.claim("store")
    context = host.context("store")
    ends = await _whole_log(context)
    await _empty(context, ends, replace)
    await host.launch("store")
    total = sum(ends.values())
    while True:
        done = sum(min(ends.get(key, 0), position.offset) for key, position in store.stored.items())
        progress(done, total)
        if done == total:
            return total
        if store.outage:
            raise UserError(f"The rebuild has stopped. {store.outage}. Run it again, or start the venue to finish it.")
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(host.failure(), REPORT_SECONDS)


async def _whole_log(context: Context) -> dict[TopicPartition, int]:
    ends = {}
    for topic in TOPICS:
        for partition in range(await context.log.partitions(topic) or 0):
            begin, ends[topic, partition] = await context.log.bounds(topic, partition)
            if begin:
                raise UserError(
                    f"The log has dropped the first {begin:,} records of {topic} (partition {partition}), so it cannot "
                    "fill a store. The database was left as it is. Name the whole archive with --archive."
                )
    if not any(ends.values()):
        raise UserError("The log is empty, so the database was left as it is. Check --data and --kafka.")
    return ends


async def _empty(context: Context, ends: dict[TopicPartition, int], replace: bool) -> None:
    url, timeout = context.settings.postgres or "", context.settings.connect_timeout
    identity = await context.snapshots.load(IDENTITY)
    try:
        connection = await database.connect(url, timeout)
        try:
            await database.prepare(connection, url, timeout)
            ours = await database.only_value(connection, "log_identity") in (None, identity and identity.state.decode())
            stored = await BatchWriter(connection).positions()
            lost = [key not in ends or await is_lost(context.log, key, to) for key, to in stored.items()]
            if not replace and (not ours or any(lost)):
                raise UserError(
                    "The database holds records that this log does not: it is another venue's, or newer than the log. "
                    "It was left as it is. To give those records up, add --replace."
                )
            await connection.execute(f"TRUNCATE {', '.join(metadata.tables)}")
        finally:
            connection.terminate()
    except database.FAILURES as error:
        raise database.cannot_use(url, error) from None
