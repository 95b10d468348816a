"""What only Kafka has: dealing out partitions, logging on, outages, transactions and compression."""

import asyncio
from contextlib import asynccontextmanager

import pytest
from aiokafka import AIOKafkaProducer
from hypothesis import given
from hypothesis import strategies as st

from skontro_log import Record
from skontro_log.kafka_group import deal
from skontro_log.kafka_topics import KEPT
from skontro_runtime import Settings, TopicSpec, UserError, open_log
from skontro_runtime.log_backend import kafka_settings
from tests.support import parts
from tests.support.waiting import eventually

HOLDINGS = st.tuples(st.integers(0, 3), st.lists(st.integers(0, 9), unique=True))


@given(st.integers(1, 8), st.dictionaries(st.sampled_from("abcde"), HOLDINGS, min_size=1))
def test_each_partition_is_dealt_once_and_a_second_deal_moves_nothing(count, holders):
    shares = deal(count, holders)
    assert sorted(partition for share in shares.values() for partition in share) == list(range(count))
    again = deal(count, {member: (0, share) for member, share in shares.items()})
    assert again == {member: sorted(share) for member, share in shares.items()}


def test_the_one_who_took_over_keeps_the_partition():
    assert deal(1, {"woken": (1, [0]), "standby": (2, [0])}) == {"standby": [0], "woken": []}


@pytest.fixture(scope="module")
def secured(tmp_path_factory):
    with parts.local_kafka(tmp_path_factory.mktemp("kafka"), users={"venue": "right", "guest": "also"}) as kafka:
        yield kafka


@asynccontextmanager
async def closed_after(opened):
    try:
        yield opened
    finally:
        await opened.close()


def as_user(kafka, name, password):
    return Settings(kafka=kafka.address, kafka_username=name, kafka_password=password, connect_timeout=60)


async def test_what_is_written_during_an_outage_lands_once_and_in_order(secured):
    log = await open_log(as_user(secured, "venue", "right"))
    try:
        await log.create(TopicSpec("orders"))
        log.append("orders", 0, None, b"0")
        await log.durable()
        secured.freeze()  # the next write reaches the broker, and its answer does not come
        log.append("orders", 0, None, b"1")
        await eventually(lambda: not log.available.is_set())
        secured.thaw()
        await log.durable()
        live = log.reader({("orders", 0): 1})
        await live.read()
        reading = asyncio.create_task(live.read())
        secured.kill()
        await eventually(lambda: not log.available.is_set())  # nothing is being written, so the reader has noticed
        log.append("orders", 0, None, b"2")
        laid_aside = log.reader({("orders", 0): 0})
        assert await laid_aside.read(0.3) == []
        await asyncio.to_thread(secured.restart)
        await log.durable()
        assert [record.value async for chunk in log.scan("orders", 0) for record in chunk.records] == [b"0", b"1", b"2"]
        assert [chunk.records for chunk in await reading] == [[Record(2, None, b"2")]]
        assert log.available.is_set()
        await live.close()
        await laid_aside.close()
    finally:
        await log.close()


async def test_a_wrong_password_and_a_missing_right_are_named(secured):
    with pytest.raises(UserError, match="refuses the kafka_username or kafka_password"):
        await open_log(as_user(secured, "venue", "wrong"))
    log = await open_log(as_user(secured, "guest", "also"))
    try:
        with pytest.raises(UserError, match="Kafka refuses to create the topic mine"):
            await log.create(TopicSpec("mine"))
    finally:
        await log.close()


async def test_the_advised_rights_are_enough_to_check_topics_and_a_missing_one_is_named(secured, log, monkeypatch):
    monkeypatch.setitem(KEPT, "retention.ms", "1000000")
    await log.create(*map(TopicSpec, ["advised.t", "blind", "fixed"]))
    advised = "--operation", "All", "--resource-pattern-type", "prefixed", "--topic", "advised.", "--group", "advised."
    secured.acl("--add", "--allow-principal", "User:guest", *advised)
    secured.allow("guest", "fixed", "Read", "DescribeConfigs")
    secured.allow("guest", "blind", "Read")
    async with closed_after(await open_log(as_user(secured, "guest", "also"))) as guest, asyncio.timeout(60):
        while not await guest.partitions("blind"):
            await asyncio.sleep(0.1)
        await guest.create(TopicSpec("advised.t"))
        with pytest.raises(UserError, match=r"settings of the topic blind: .* the right DescribeConfigs"):
            await guest.create(TopicSpec("blind"))
        with pytest.raises(UserError, match=r"set retention\.ms=-1 on the topic fixed: .* the right AlterConfigs"):
            await guest.create(TopicSpec("fixed"))


@pytest.mark.parametrize("closed", ["log", "reader"])
async def test_a_stop_is_not_lost_while_a_connection_closes(secured, closed):
    async with closed_after(await open_log(as_user(secured, "venue", "right"))) as log:
        await log.create(TopicSpec("closing"))
        async with closed_after(log.reader({("closing", 0): 0})) as reader:
            await reader.read(0.1)
            closing = asyncio.create_task((log if closed == "log" else reader).close())
            await asyncio.sleep(0)
            closing.cancel()
            await asyncio.wait([closing])
            assert closing.cancelled()


@pytest.fixture
async def log(secured):
    async with closed_after(await open_log(as_user(secured, "venue", "right"))) as log:
        yield log


def producer(kafka, **options):
    return AIOKafkaProducer(**kafka_settings(as_user(kafka, "venue", "right")).client_options(), **options)


async def read_to(reader, tp, end):
    records = []
    async with asyncio.timeout(60):
        while reader.positions[tp] < end:
            records += [(record.offset, record.value) for chunk in await reader.read() for record in chunk.records]
    return records


async def test_only_committed_transactions_are_read_and_their_markers_are_passed(secured, log):
    tp = "requests", 0
    await log.create(TopicSpec("requests"))
    async with producer(secured, transactional_id="t") as sender, closed_after(log.reader({tp: 0})) as reader:

        async def send(value):
            await sender.begin_transaction()
            await sender.send_and_wait("requests", value)

        await send(b"aborted")
        assert await reader.read(0.3) == []
        assert await log.bounds(*tp) == (0, 0)
        await sender.abort_transaction()
        assert await read_to(reader, tp, 2) == []
        await send(b"committed")
        await sender.commit_transaction()
        await send(b"aborted too")
        await sender.abort_transaction()
        assert await read_to(reader, tp, 6) == [(2, b"committed")]
    assert await log.bounds(*tp) == (0, 6)
    assert [record.value async for chunk in log.scan(*tp) for record in chunk.records] == [b"committed"]


async def test_no_partition_waits_until_the_others_are_read(log, monkeypatch):
    monkeypatch.setattr("skontro_log.kafka_reader.RESPONSE_BYTES", 1)  # a response has room for one batch
    await log.create(TopicSpec("busy", 3))
    for _ in range(50):
        for partition in range(3):
            log.append("busy", partition, None, b"x")
        await log.durable()
    async with closed_after(log.reader({("busy", partition): 0 for partition in range(3)})) as reader:
        while max(reader.positions.values()) < 50:
            await reader.read()
        assert min(reader.positions.values()) > 0


@pytest.mark.parametrize("codec", ["gzip", "lz4", "snappy", "zstd"])
async def test_a_topic_that_keeps_its_producers_compression_is_read(secured, log, monkeypatch, codec):
    monkeypatch.setitem(KEPT, "compression.type", "producer")
    await log.create(TopicSpec(codec))
    async with producer(secured, compression_type=codec) as sender:
        await sender.send_and_wait(codec, b"x" * 1000)
    assert [record.value async for chunk in log.scan(codec, 0) for record in chunk.records] == [b"x" * 1000]
