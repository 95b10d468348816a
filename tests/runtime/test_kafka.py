"""What only Kafka has: dealing out partitions, logging on, and outages."""

import asyncio

import pytest
from hypothesis import given
from hypothesis import strategies as st

from skontro_log.kafka_client import Cluster
from skontro_log.kafka_group import deal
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


def as_user(kafka, name, password, timeout=60):
    return Settings(kafka=kafka.address, kafka_username=name, kafka_password=password, connect_timeout=timeout)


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
        secured.kill()
        log.append("orders", 0, None, b"2")
        laid_aside = log.reader({("orders", 0): 0})
        assert await laid_aside.read(0.3) == []
        await asyncio.to_thread(secured.restart)
        await log.durable()
        assert [record.value async for chunk in log.scan("orders", 0) for record in chunk.records] == [b"0", b"1", b"2"]
        assert log.available.is_set()
        await laid_aside.close()
    finally:
        await log.close()


async def test_a_wrong_password_and_a_missing_right_are_named(secured):
    with pytest.raises(UserError, match="takes this user name, password"):
        await open_log(as_user(secured, "venue", "wrong", timeout=0.5))
    log = await open_log(as_user(secured, "guest", "also"))
    try:
        with pytest.raises(UserError, match="Kafka refuses to create the topic mine"):
            await log.create(TopicSpec("mine"))
    finally:
        await log.close()


async def test_a_stop_is_not_lost_while_a_connection_closes(secured):
    cluster = Cluster(kafka_settings(as_user(secured, "venue", "right")))
    await cluster.refresh()
    closing = asyncio.create_task(cluster.close())
    await asyncio.sleep(0)
    closing.cancel()
    await asyncio.wait([closing])
    assert closing.cancelled()
