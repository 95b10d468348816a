"""One suite that holds every back end of the log to the same behaviour."""

import asyncio
import random

import pytest

from skontro_log import Record, RecordsDropped
from skontro_log.base import FEW_RECORDS
from skontro_runtime import MemoryLog, MemoryStorage, Settings, TopicSpec, UserError, open_log
from tests.support.waiting import eventually

A, B = ("orders", 0), ("orders", 1)


@pytest.fixture(params=["memory", "embedded", "kafka"])
def settings(request, tmp_path):
    on_kafka = request.getfixturevalue("kafka_settings") if request.param == "kafka" else {}
    return None if request.param == "memory" else Settings(data=tmp_path, **on_kafka)


@pytest.fixture
async def reopen(settings):
    storage, logs = MemoryStorage(), []

    async def reopen():
        if logs:
            await logs.pop().close()
        logs.append(await open_log(settings) if settings else MemoryLog(storage))
        return logs[-1]

    yield reopen
    await logs.pop().close()


@pytest.fixture
async def log(reopen):
    log = await reopen()
    await log.create(TopicSpec("orders", 2))
    return log


async def write(log, tp, values):
    for value in values:
        log.append(*tp, None, value)
    await log.durable()


async def everything(log, tp, start=None, end=None):
    return [record async for chunk in log.scan(*tp, start, end) for record in chunk.records]


def numbers(count):
    return [b"%d" % number for number in range(count)]


async def test_records_come_back_as_they_went_in_and_survive_a_restart(log, reopen):
    entries = [(b"key", b"value"), (None, b"no key"), (b"", b""), (b"\x00\xff", bytes(range(256)))]
    for entry in entries:
        log.append(*B, *entry)
    assert log.backlog == 4
    await log.durable()
    assert log.backlog == 0

    log = await reopen()
    await write(log, B, [b"next"])
    assert await everything(log, B) == [Record(n, *entry) for n, entry in enumerate([*entries, (None, b"next")])]
    assert (await log.bounds(*A), await log.bounds(*B)) == ((0, 0), (0, 5))


async def test_order_holds_across_many_writes_of_any_size(log):
    seeded, sent, finished = random.Random(1), {A: [], B: []}, []
    for number in range(3000):
        tp = seeded.choice([A, B])
        sent[tp].append(b"%d" % number + b"x" * seeded.choice([0] * 50 + [60_000]))
        log.append(*tp, None, sent[tp][-1])
        if number % 300 == 0:
            log.durable().add_done_callback(lambda _, number=number: finished.append(number))
            await asyncio.sleep(0)
    await log.durable()

    for tp in sent:
        assert [record.value for record in await everything(log, tp)] == sent[tp]
    assert finished == list(range(0, 3000, 300))


async def test_a_reader_starts_at_its_offset_and_waits_for_more(log):
    await write(log, A, numbers(5))
    reader = log.reader({A: 3, B: 0})
    (chunk,) = await reader.read()
    assert (chunk.start, chunk.end, [record.value for record in chunk.records]) == (3, 5, [b"3", b"4"])
    assert await reader.read(0.05) == []

    waiting = asyncio.create_task(reader.read())
    await write(log, B, [b"late"])
    assert [(chunk.partition, chunk.records) for chunk in await waiting] == [(1, [Record(0, None, b"late")])]
    assert reader.positions == {A: 5, B: 1}
    await reader.close()
    assert [record.offset for record in await everything(log, A, 1, 3)] == [1, 2]


async def test_a_reader_follows_changed_positions_in_reads_of_any_brevity(log):
    await write(log, A, numbers(5))
    await write(log, B, numbers(2))
    reader = log.reader({A: 3})
    await reader.read()
    reader.positions = {A: 1, B: 1}
    found = set()
    while reader.positions != {A: 5, B: 2}:
        found |= {(chunk.partition, record.offset) for chunk in await reader.read(0.001) for record in chunk.records}
    assert found == {(0, 1), (0, 2), (0, 3), (0, 4), (1, 1)}
    await reader.close()


async def test_reading_a_missing_topic_is_refused_and_does_not_create_it(log):
    reader = log.reader({("other", 0): 0})
    with pytest.raises(UserError, match="no partition 0 of a topic"):
        await reader.read()
    await reader.close()
    assert await log.partitions("other") is None


async def test_listeners_learn_where_a_batch_landed(log):
    landed = []
    log.listeners.append(lambda batch: landed.append((batch.offset, len(batch.entries))))
    await write(log, A, numbers(3))
    await write(log, A, numbers(2))
    assert landed == [(0, 3), (3, 2)]


async def test_the_partition_count_is_fixed(log):
    await log.create(TopicSpec("orders", 2))
    assert (await log.partitions("orders"), await log.partitions("other")) == (2, None)
    with pytest.raises(UserError, match="orders has 2 partitions, but the settings ask for 3"):
        await log.create(TopicSpec("orders", 3))
    with pytest.raises(UserError, match="no partition 0 of a topic"):
        await log.bounds("other", 0)


async def test_dropped_records_are_gone_and_a_reader_that_needs_them_is_told(log, reopen):
    await write(log, A, numbers(10))
    await write(log, B, numbers(2))
    await log.drop(*A, 4)
    await log.drop(*B, 99)

    log = await reopen()
    assert (await log.bounds(*A), await log.bounds(*B)) == ((4, 10), (2, 2))
    assert [record.value for record in await everything(log, A)] == numbers(10)[4:]
    for offset, cause in ((3, "were dropped"), (11, "lost its newest")):
        reader = log.reader({A: offset})
        with pytest.raises(RecordsDropped, match=f"from offset {offset}, but the log holds only 4 to 10.*{cause}"):
            await reader.read()
        await reader.close()


async def test_a_compacted_topic_keeps_the_latest_of_each_key(log, reopen):
    await log.create(TopicSpec("table", compacted=True))
    for key, value in [(b"a", b"1"), (b"b", b"2"), (b"a", b"3"), (b"b", None), (b"c", b"4")]:
        log.append("table", 0, key, value)
        await log.durable()
    table = {record.key: record.value for record in await everything(await reopen(), ("table", 0))}
    assert table == {b"a": b"3", b"b": None, b"c": b"4"}


async def test_a_name_has_one_holder(log):
    first = await log.claim("store", "orders")
    with pytest.raises(UserError, match="'store' is already running"):
        await log.claim("store", "orders")
    assert first.held
    await first.release()
    assert (await log.claim("store", "orders")).held


async def test_partitions_are_shared_and_taken_over(log):
    first = await log.share("lom", "orders")
    assert first.held == {0, 1}
    second = await log.share("lom", "orders")
    await eventually(lambda: len(first.held) == len(second.held) == 1)
    assert first.held | second.held == {0, 1}
    await first.release()
    await eventually(lambda: second.held == {0, 1})


async def test_many_at_once_land_as_one_by_one_would(log):
    landed, values = [], [bytes([65 + number % 26]) * (number * 37 % 9_000) for number in range(300)]
    log.listeners.append(lambda batch: landed.append((batch.partition, batch.entries)))
    log.append(*A, b"k", b"first")
    log.extend(A, [b"k"] * 300, values)
    await log.durable()
    for value in [b"first", *values]:
        log.append(*B, b"k", value)
    await log.durable()
    at_once, singly = ([batch[1:] for batch in landed if batch[0] == tp[1]] for tp in (A, B))
    assert at_once == singly and len(at_once) > 2 and log.backlog == 0
    assert [record.value for record in await everything(log, A)] == [b"first", *values]


async def test_a_reader_knows_how_far_it_is_behind(log):
    await write(log, A, [b"x" * 9_000] * 3_000)
    reader = log.reader({A: 0})
    await reader.read()
    assert reader.ends == {A: 3_000}
    await reader.close()


@pytest.mark.parametrize(("waiting", "sizes"), [(1, [1, 2]), (FEW_RECORDS, [1, FEW_RECORDS, 1])])
async def test_the_answer_to_a_write_goes_with_those_that_waited_unless_they_are_many(log, waiting, sizes):
    landed, write_batches = [], log.write

    async def write_while_more_come(batches):
        if not landed:
            for value in numbers(waiting):
                log.append(*A, None, value)
        await write_batches(batches)
        await asyncio.sleep(0)  # a log in memory does not yield by itself

    log.write = write_while_more_come
    log.listeners.append(lambda batch: landed.append(len(batch.entries)))
    await write(log, A, [b"question"])
    await write(log, A, [b"answer"])

    assert landed == sizes
    assert [record.value for record in await everything(log, A)] == [b"question", *numbers(waiting), b"answer"]
