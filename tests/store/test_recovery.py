"""The store holds each record once, whatever happens to it or to Postgres."""

import asyncio

import pytest

from skontro.launch.postgres import EmbeddedPostgres
from skontro_runtime import Host, LoopClock, MemoryLog, MemoryStorage, Position, UserError, virtual
from skontro_runtime.consumer import EventGap
from skontro_schemas.tables import metadata
from skontro_store.rebuild import rebuild
from skontro_store.service import TOPICS, Store, create
from skontro_store.writer import BatchWriter
from tests.store.conftest import Bench, as_record
from tests.store.events import EventFactory
from tests.support.waiting import eventually

COUNTS = "SELECT " + ", ".join(f"(SELECT count(*) FROM {t})" for t in ("orders", "order_events", "quotes", "trades"))


def orders(factory, count):
    return [event for _ in range(count) for event in factory.filled_order()]


def held(count):
    return [(count, 2 * count, count, count)]


async def contents(bench):
    return {table: sorted(await bench.rows(f"SELECT t::text FROM {table} t")) for table in metadata.tables}


async def test_it_goes_on_after_a_crash_and_drops_repeated_events(bench):
    first, second = EventFactory(0), EventFactory(1)
    early = orders(first, 3)
    async with bench.running():
        await bench.put(*early, *orders(second, 2))
        bench.send(*early[-6:], *orders(first, 1500))
        await bench.live.log.durable()
        await bench.live.abort()
    async with bench.running():
        await bench.put()
    assert await bench.rows(COUNTS) == held(1505)
    async with bench.host() as host:
        checkpoint = (await host.context("test").snapshots.positions())["store.checkpoint"]
    assert (checkpoint["events", 0][:2], checkpoint["actions", 0]) == ((6018, 6012), Position(0, 0))


async def test_a_clean_stop_writes_what_was_gathered(bench):
    bench.settings = bench.settings.model_copy(update={"sections": {"store": {"flush_seconds": 10}}})
    async with bench.running():
        bench.send(*orders(EventFactory(), 2))
    assert await bench.rows(COUNTS) == held(2)


@pytest.mark.parametrize(
    ("bursts", "most", "first"),
    [
        ([10] * 20, 30_000, 30),
        ([250] * 20, 30_000, 3_750),
        ([250] * 4 + [1] * 16, 30_000, 1_002),
        ([250] * 9, 8_000, 2_000),
    ],
    ids=["calm", "busy", "calm again", "full"],
)
def test_a_busy_log_is_gathered_for_longer(tmp_path, monkeypatch, bursts, most, first):
    """A burst of orders comes every 0.105 s, on a virtual clock. An order is four records."""
    counts, factory = [], EventFactory()

    class Counter:
        async def write(self, rows, before, after):
            counts.append(rows.message_count)

    async def connect(store):
        store._writer, store._consumer = Counter(), store._context.follow(*TOPICS, control=False)
        await store._consumer.open()

    async def play():
        bench = Bench("postgresql://unused", tmp_path)
        settings = bench.settings.model_copy(update={"sections": {"store": {"flush_records": most}}})
        async with Host(settings, MemoryLog(bench.storage), LoopClock(0)) as bench.live:
            await bench.live.start("store", create)
            for count in bursts:
                bench.send(*orders(factory, count))
                await asyncio.sleep(0.105)
            await asyncio.sleep(0.3)
            assert (counts[0], sum(counts)) == (4 * first, 4 * sum(bursts))

    monkeypatch.setattr(Store, "_connect", connect)
    virtual.run(play())


async def test_a_gap_stops_it(bench):
    events = orders(EventFactory(), 2)
    with pytest.raises(EventGap, match="store expected event 5 of partition 0"):
        async with bench.running():
            await bench.put(*events[:4])
            bench.send(*events[5:])
            await bench.live.failure()
    assert await bench.rows(COUNTS) == held(1)


async def test_with_postgres_down_the_log_goes_on_and_the_store_catches_up(tmp_path):
    factory = EventFactory()
    with EmbeddedPostgres(tmp_path / "postgres") as postgres:
        async with Bench(postgres.url, tmp_path).running() as bench:
            metric = bench.live.metrics.registry.get_sample_value
            await bench.put(*orders(factory, 5))
            await asyncio.to_thread(postgres.kill)
            bench.send(*orders(factory, 5))
            assert "Postgres" in await eventually(bench.store.problem)
            bench.send(*orders(factory, 5))
            await bench.live.log.durable()
            assert metric("skontro_store_available") == 0
            assert metric("skontro_consumer_lag_records", {"service": "store"}) == 20

            await asyncio.to_thread(postgres.start)
            await eventually(lambda: bench.store.problem() is None)
            await bench.put()
            assert await bench.rows(COUNTS) == held(15)
            assert (metric("skontro_store_available"), metric("skontro_store_records_total")) == (1, 60)


async def test_a_commit_whose_answer_was_lost_is_not_repeated(store, monkeypatch):
    write = BatchWriter.write

    async def lose_the_answer(*arguments):
        monkeypatch.undo()
        await write(*arguments)
        raise ConnectionResetError

    monkeypatch.setattr(BatchWriter, "write", lose_the_answer)
    store.send(*orders(EventFactory(), 3))
    await eventually(lambda: store.store.stored.get(("events", 0), ())[:2] == (12, 12) and not store.store.problem())
    assert await store.rows(COUNTS) == held(3)


async def test_a_failed_write_leaves_neither_rows_nor_position(store):
    await store.rows("ALTER TABLE quotes ADD CONSTRAINT full_up CHECK (false)")
    store.send(*orders(EventFactory(), 2))
    assert "full_up" in await eventually(store.store.problem)
    assert await store.rows(COUNTS) == held(0)
    await store.rows("ALTER TABLE quotes DROP CONSTRAINT full_up")
    await eventually(lambda: store.store.stored.get(("events", 0), ())[:2] == (8, 8))
    assert await store.rows(COUNTS) == held(2)


async def test_a_database_that_was_set_back_meanwhile_is_filled_from_where_it_stands(store):
    factory = EventFactory()
    await store.put(*orders(factory, 2))
    await store.rows(f"TRUNCATE {', '.join(metadata.tables)}")
    store.send(*orders(factory, 1))
    await eventually(lambda: store.store.stored.get(("events", 0), ())[:2] == (12, 12))
    assert await store.rows(COUNTS) == held(3)


async def test_another_venues_database_is_refused_until_it_is_replaced(bench):
    async with bench.running():
        await bench.put(*orders(EventFactory(), 1))
    before = await contents(bench)
    bench.storage = MemoryStorage()
    async with bench.host() as host:
        host.context("test").send_all(list(map(as_record, orders(EventFactory(), 2))))
        with pytest.raises(UserError, match="another venue"):
            await host.start("store", create)
    async with bench.host() as host:
        with pytest.raises(UserError, match="--replace"):
            await rebuild(host, print)
    assert await contents(bench) == before
    async with bench.host() as host:
        assert await rebuild(host, print, replace=True) == 8
    assert await bench.rows(COUNTS) == held(2)


async def test_a_rebuild_gives_the_same_tables(bench):
    async with bench.running():
        for event in orders(EventFactory(0), 2) + orders(EventFactory(1), 1):
            await bench.put(event)
    before = await contents(bench)
    await bench.rows("UPDATE trades SET price = 1")
    await bench.rows("DELETE FROM orders")
    async with bench.host() as host:
        await rebuild(host, print)
    assert await contents(bench) == before


async def test_no_rebuild_from_a_log_that_has_dropped_records(bench):
    async with bench.running():
        await bench.put(*orders(EventFactory(), 2))
    async with bench.host() as host:
        await host.log.drop("events", 0, 4)
        with pytest.raises(UserError, match="dropped the first 4 records"):
            await rebuild(host, print, replace=True)
    assert await bench.rows(COUNTS) == held(2)


async def test_a_second_store_is_refused(store):
    with pytest.raises(UserError, match="cannot run twice"):
        await store.live.log.claim("store", "control")


async def test_a_missing_database_is_named_without_the_password(tmp_path):
    bench = Bench(f"postgresql://ann:hush@/books?host={tmp_path}", tmp_path)
    with pytest.raises(UserError, match="Cannot use Postgres at /books") as raised:
        async with bench.running():
            pass
    assert "hush" not in str(raised.value)
