"""What a service is given: each event once and in order, whatever else the topic holds."""

import asyncio
import base64
from decimal import Decimal

import pytest
from msgspec.structs import replace

from skontro_records.structs.control import Participant
from skontro_records.structs.events import CommandAnswered, FeedUpdated
from skontro_runtime import Host, MemoryLog, Position, Service, Settings, UserError
from skontro_schemas.topics import DEAD_LETTERS, EVENTS

FEED = FeedUpdated(partition=0, seq=1, at=2, isin="DE0007164600", maker="MM", bid=Decimal(50))


@pytest.fixture
async def context(tmp_path):
    async with Host(Settings(data=tmp_path, partitions=1), MemoryLog()) as host:
        yield host.context("reader")


async def publish(context, *numbers):
    context.send_all(CommandAnswered(partition=0, seq=seq, at=0, command_id="c", action="a") for seq in numbers)
    await context.flush()


async def take(consumer, count):
    messages = []
    while len(messages) < count:
        messages += (await consumer.next()).messages
    return messages


async def numbers(consumer, count):
    return [event.seq for event in await take(consumer, count)]


async def test_repeats_are_dropped_across_a_restart_too(context):
    await publish(context, 1, 2, 1, 2, 3)
    first = context.follow(EVENTS)
    assert await numbers(first, 3) == [1, 2, 3]
    await publish(context, 2, 3, 4)
    assert await numbers(context.follow(EVENTS, start=first.positions), 1) == [4]


async def test_a_gap_stops_the_reader(context):
    await publish(context, 1, 2, 4)
    with pytest.raises(UserError, match="expected event 3 of partition 0, but offset 2 holds event 4"):
        await context.follow(EVENTS).next()


async def test_a_reader_from_the_end_may_begin_on_a_repeat(context):
    await publish(context, 1, 2, 3, 4)
    consumer = context.follow(EVENTS, from_end=True)
    await consumer.open()
    await publish(context, 2, 5, 3, 6)
    assert await numbers(consumer, 3) == [2, 5, 6]
    await publish(context, 8)
    with pytest.raises(UserError, match="expected event 7"):
        await consumer.next()


async def test_a_position_that_the_log_has_lost_stops_the_reader(context):
    await publish(context, 1, 2, 3)
    await context.log.drop(EVENTS, 0, 2)
    with pytest.raises(UserError, match="from offset 1, but the log holds only 2 to 3"):
        await context.follow(EVENTS, start={(EVENTS, 0): Position(1, 1)}).open()


async def test_a_slow_reader_holds_little_and_misses_nothing(context, monkeypatch):
    monkeypatch.setattr("skontro_runtime.consumer.QUEUED_RECORDS", 5000)
    consumer = context.follow(EVENTS)
    await consumer.open()
    total = 10_000
    for start in range(1, total, 1000):
        await publish(context, *range(start, start + 1000))
    assert (consumer.lag, consumer._queued) == (total, 5000)
    assert await numbers(consumer, total) == list(range(1, total + 1))


async def test_control_records_come_before_the_events_that_wait(context):
    consumer = context.follow(EVENTS)
    await consumer.open()
    await publish(context, 1)
    context.send(Participant(name="A"))
    await context.flush()
    assert [message.type for message in await take(consumer, 2)] == ["participant", "command_answered"]
    assert list(consumer.reference_data.participants) == ["A"]


async def test_a_process_gets_its_own_record_from_the_log_decoded_once(context):
    first, second = context.follow(EVENTS), context.follow(EVENTS)
    await first.open()
    await second.open()
    context.send_all([replace(FEED, bid=Decimal("NaN")), FEED])
    await context.flush()
    (received,) = await take(first, 1)
    assert received == FEED and received is not FEED
    assert (await take(second, 1))[0] is received
    assert [(letter.source, letter.offset) for letter in await take(context.follow(DEAD_LETTERS), 1)] == [(EVENTS, 0)]


async def test_a_record_that_cannot_be_decoded_becomes_a_dead_letter(context):
    await publish(context, 1)
    context.log.append(EVENTS, 0, None, b"\xff{")
    await publish(context, 2)
    assert await numbers(context.follow(EVENTS), 2) == [1, 2]
    letter = (await take(context.follow(DEAD_LETTERS), 1))[0]
    assert (letter.source, letter.offset, base64.b64decode(letter.value)) == (EVENTS, 1, b"\xff{")
    assert context.metrics.registry.get_sample_value("skontro_dead_letters_total") >= 1


class Unhurried(Service):
    fetch_rest_seconds = 3600


async def test_a_process_rests_between_fetches_unless_it_is_behind(tmp_path):
    async with Host(Settings(data=tmp_path, partitions=1, kafka="127.0.0.1:1"), MemoryLog()) as host:
        host.add("unhurried", lambda _: Unhurried())
        context = host.context("reader")
        consumer = context.follow(EVENTS)
        await consumer.open()
        await publish(context, *range(1, 2501))  # more than one fetch holds
        assert len(await asyncio.wait_for(numbers(consumer, 2500), 30)) == 2500
        await publish(context, 2501)
        assert await consumer.next(context.clock.now() + 50_000) is None


async def test_a_process_never_rests_if_one_of_its_services_does_not(tmp_path):
    async with Host(Settings(data=tmp_path, partitions=1, kafka="127.0.0.1:1"), MemoryLog()) as host:
        host.add("hurried", lambda _: Service())
        host.add("unhurried", lambda _: Unhurried())
        context = host.context("reader")
        consumer = context.follow(EVENTS)
        await consumer.open()
        for seq in (1, 2):
            await publish(context, seq)
            assert await asyncio.wait_for(numbers(consumer, 1), 30) == [seq]
