"""FastStream's readers on a real broker."""

import asyncio
from decimal import Decimal
from types import SimpleNamespace

from aiokafka import AIOKafkaProducer, TopicPartition
from aiokafka.errors import KafkaTimeoutError

from skontro_log.kafka_stream import GroupReader
from skontro_records.structs.events import FeedUpdated
from skontro_runtime import Host, Position, Settings
from skontro_runtime.log_backend import kafka_settings as settings_for_kafka
from skontro_schemas import codec, topics
from skontro_schemas.reference import ReferenceTrade

ISIN = "DE0007164600"


def feed(partition, seq, maker="MM"):
    return FeedUpdated(partition=partition, seq=seq, at=1, isin=ISIN, maker=maker)


async def take(consumer, count):
    found = []
    async with asyncio.timeout(60):
        while len(found) < count:
            found += (await consumer.next()).messages
    return found


async def test_a_group_starts_at_the_end_and_decodes_only_what_it_wants(kafka_settings, tmp_path):
    async with Host(Settings(data=tmp_path, partitions=2, **kafka_settings)) as host:
        context = host.context("reader")
        context.send(feed(0, 1, "WANTED"))
        await context.flush()
        consumer = context.follow_in_group("readers", topics.EVENTS, containing=b"WANTED")
        await consumer.open()
        context.send_all([feed(0, 2), feed(0, 3, "WANTED"), feed(1, 1, "WANTED")])
        assert {(event.partition, event.seq) for event in await take(consumer, 2)} == {(0, 3), (1, 1)}
        assert consumer.lag == 0


async def test_two_processes_share_the_partitions_and_each_record_is_read_once(kafka_settings, tmp_path):
    settings = Settings(data=tmp_path, partitions=2, **kafka_settings)
    async with Host(settings) as one, Host(settings) as other:
        consumers = [host.context("reader").follow_in_group("readers", topics.EVENTS) for host in (one, other)]
        for consumer in consumers:
            await consumer.open()
        one.context("lom").send_all(feed(partition, seq) for seq in (1, 2) for partition in (0, 1))
        shares = [[(it.partition, it.seq) for it in await take(consumer, 2)] for consumer in consumers]
        assert sorted(shares) == [[(0, 1), (0, 2)], [(1, 1), (1, 2)]]


async def test_it_resumes_at_a_position_and_no_header_or_bad_record_costs_another(kafka_settings, tmp_path):
    async with Host(Settings(data=tmp_path, **kafka_settings)) as host:
        topic = kafka_settings["kafka_prefix"] + topics.REFERENCE
        async with AIOKafkaProducer(bootstrap_servers=kafka_settings["kafka"]) as vendor:
            for price in (1, 2, None, 3):
                value = codec.encode(ReferenceTrade(isin=ISIN, price=price)) if price else b"no message"
                await vendor.send(topic, value, headers=[("trace", b"\xff")])
        context = host.context("reader")
        consumer = context.follow_in_group("intake", topics.REFERENCE, {(topics.REFERENCE, 0): Position(1)})
        await consumer.open()
        assert [trade.price for trade in await take(consumer, 2)] == [Decimal(2), Decimal(3)]
        await context.flush()
        assert await host.log.bounds(topics.DEAD_LETTERS, 0) == (0, 1)


async def test_a_rebalance_in_an_outage_loses_no_partition(monkeypatch):
    """The reader is never started: a stand-in answers for the broker."""
    reader = GroupReader(settings_for_kafka(Settings(kafka="127.0.0.1:1")), "readers", topics.EVENTS)
    kept, new = TopicPartition("events", 0), TopicPartition("events", 1)
    sought, sought_when_asked = {}, []

    async def end_offsets(partitions):
        sought_when_asked.append(dict(sought))
        if len(sought_when_asked) == 1:
            raise KafkaTimeoutError
        return dict.fromkeys(partitions, 40)

    monkeypatch.setattr(
        reader._subscriber, "consumer", SimpleNamespace(seek=sought.__setitem__, end_offsets=end_offsets)
    )
    reader.offsets = {0: 7, 2: 9}
    await reader.on_partitions_assigned([kept, new])
    assert sought_when_asked == [{kept: 7}] * 2
    assert (sought, reader.offsets) == ({kept: 7, new: 40}, {0: 7, 1: 40})
