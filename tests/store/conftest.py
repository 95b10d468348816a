import contextlib

import asyncpg
import pytest

from skontro_records.codec import to_record
from skontro_records.topics import RECORDS
from skontro_runtime import Host, MemoryLog, MemoryStorage, Settings
from skontro_schemas.base import Model
from skontro_store.service import create


def as_record(message):
    return to_record(message, RECORDS[message.topic]) if isinstance(message, Model) else message


class Bench:
    """A store on a real database, fed through a log that outlives it."""

    def __init__(self, url, folder):
        self.url = url
        self.storage = MemoryStorage()
        self.settings = Settings(postgres=url, data=folder, partitions=2)

    def host(self):
        return Host(self.settings, MemoryLog(self.storage))

    @contextlib.asynccontextmanager
    async def running(self):
        async with self.host() as host:
            self.live = host
            self.store = await host.start("store", create)
            yield self

    def send(self, *messages):
        self.live.context("test").send_all([as_record(message) for message in messages])

    async def put(self, *messages):
        self.send(*messages)
        await self.live.settle()
        await self.store.flush()
        assert self.store.problem() is None

    async def rows(self, query):
        connection = await asyncpg.connect(self.url)
        try:
            return [tuple(row) for row in await connection.fetch(query)]
        finally:
            await connection.close()


@pytest.fixture
def bench(postgres_url, tmp_path):
    return Bench(postgres_url, tmp_path)


@pytest.fixture
async def store(bench):
    async with bench.running():
        yield bench
