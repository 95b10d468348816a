"""Today's services on a data folder, at any date, in the test's own process."""

import asyncio
import contextlib
from datetime import UTC, datetime
from unittest import mock

from skontro.launch.services import creator
from skontro_runtime import Host, Settings, open_log
from skontro_runtime.clock import LoopClock
from skontro_runtime.host import venue_topics
from skontro_runtime.settings import SERVICES
from skontro_schemas.base import SECOND
from tests.formats.write_fixture import FOLDER, PASSWORD
from tests.support import fix_client
from tests.venue import brokers

FIXTURES = sorted(FOLDER.glob("*.tar.gz"))
GAP = b"gap", None
"""A tombstone, in the place of a record that was archived or compacted away."""


@contextlib.asynccontextmanager
async def running(data, at, **settings):
    """Without `postgres` there is no store."""
    clock = LoopClock(int(at.timestamp() * SECOND))
    options = Settings(data=data, demo=True, fix_port=0, maker_port=0, http_port=0, **settings)

    def sending_time():
        return datetime.fromtimestamp(clock.now() / SECOND, UTC).strftime("%Y%m%d-%H:%M:%S")

    with mock.patch.object(fix_client, "now", sending_time), mock.patch.object(brokers, "now", sending_time):
        async with Host(options, clock=clock) as host:
            for name in SERVICES:
                if name != "store" or options.postgres:
                    await host.start(name, creator(name))
            yield host
            await host.services["mm-adapter"].pause()  # its prices would never let the venue settle
            await host.settle()
            for service in host.services.values():  # with no time limit, unlike the host's own stop
                await service.drain()
            await host.abort()


async def move_log_to_kafka(data, kafka_settings):
    """Each record keeps its offset, since the services' files and snapshots name those. The embedded log is removed."""
    settings = Settings(data=data, **kafka_settings)
    async with contextlib.AsyncExitStack() as stack:
        embedded = await open_log(Settings(data=data), read_only=True)
        stack.push_async_callback(embedded.close)
        kafka = await open_log(settings)
        stack.push_async_callback(kafka.close)
        await kafka.create(*(specs := venue_topics(settings.partitions)))
        for topic, partition in [(spec.name, number) for spec in specs for number in range(spec.partitions)]:
            begin, end = await embedded.bounds(topic, partition)
            chunks = [chunk async for chunk in embedded.scan(topic, partition)]
            entries = {it.offset: (it.key, it.value) for chunk in chunks for it in chunk.records}
            for offset in range(end):
                kafka.append(topic, partition, *entries.get(offset, GAP))
            await kafka.durable()
            if begin:
                await kafka.drop(topic, partition, begin)
    for file in data.glob("log.sqlite*"):
        file.unlink()


async def as_broker(host, work, next_out=None):
    """Gives what `work` makes of a logged-on client. With `next_out` the session goes on where it was."""

    def session():
        with fix_client.FixClient(host.ports["fix"], "BROKER1", username="broker1", password=PASSWORD) as client:
            client.next_out = next_out or 1
            client.logged_on = client.logon(reset=next_out is None)
            return work(client)

    return await asyncio.to_thread(session)
