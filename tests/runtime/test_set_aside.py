"""An input that stops a partition or cannot be decoded: its sender is answered, and every replay agrees."""

import asyncio
import json
from decimal import Decimal

import pytest
from msgspec.structs import replace

from skontro.audit import audit
from skontro.backup.archive import archive
from skontro_console import service as console
from skontro_lom import days, entry, participants, recovery
from skontro_lom.errors import BrokenInvariant
from skontro_lom.partition import Partition
from skontro_records import codec
from skontro_records.structs.inputs import FromMaker, FromParticipant
from skontro_records.structs.maker import Feed
from skontro_records.structs.requests import NewOrder
from skontro_runtime import Position, stops
from skontro_schemas.actions.market import Interrupt, Resume
from skontro_schemas.actions.recovery import SetAside
from skontro_schemas.base import DAY
from skontro_schemas.topics import EVENTS, INPUT
from tests.runtime.test_lom_service import ISINS, SIZE, play  # noqa: F401

ISIN, OVERLONG = ISINS[0], "0.123456789012345678"


def break_order(monkeypatch, name):
    """The fault comes after the order is in the state, which is then spoilt."""

    def enter(venue, record, request):
        entry.enter(venue, record, request)
        if request.order_id == name:
            raise BrokenInvariant("overfilled")

    monkeypatch.setitem(participants._HANDLERS, NewOrder, enter)


def order(world, name, at=None, side="buy", limit=Decimal(10), tif="day"):
    request = NewOrder(request_id=name, order_id=name, isin=ISIN, side=side, qty=Decimal(10), limit=limit, tif=tif)
    return FromParticipant(at=at or world.clock.now(), isin=ISIN, participant="A", login="A", request=request)


async def send(world, *records):
    for record in records:
        world.context.log.append(INPUT, 0, None, record if isinstance(record, bytes) else codec.encode(record))
    await asyncio.sleep(0.1)


def answers(world):
    """By request id, in order."""
    events = {event.seq: event for event in world.events(0)}.values()
    return [
        (it.request_id, "accepted") if it.type == "order_accepted" else (it.request.request_id, it.reason)
        for it in events
        if it.type in ("order_accepted", "request_rejected")
    ]


async def management(world):
    """In a process of its own."""
    started = await (await world.host()).start("console", console.create)
    await asyncio.sleep(0.1)
    return started


async def set_aside(world, console_service):
    [stop] = await stops.read(world.context.snapshots)
    outcome = await console_service.act(SetAside(partition=stop.partition, offset=stop.offset), timeout=5)
    await asyncio.sleep(0.1)
    assert outcome.outcome == "done"
    return outcome.text


async def assert_clean(world):
    report = await audit(world.context.log, at_rest=True)
    assert report.differences == []
    assert report.checked["replayed events"] == report.checked["events"]
    return report


@pytest.mark.parametrize("restart", [False, True])
def test_management_sets_an_order_aside_and_the_partition_goes_on(play, monkeypatch, restart):  # noqa: F811
    @play
    async def _(world):
        break_order(monkeypatch, "bad")
        host, console_service = await world.lom(), await management(world)
        await send(world, order(world, "before"), order(world, "bad"), order(world, "after"))
        if restart:
            await host.abort()
            host = await world.lom()
            await asyncio.sleep(0.1)
        [stop] = await stops.read(world.context.snapshots)
        assert (stop.partition, stop.cause) == (0, "BrokenInvariant: overfilled")
        for wrong in (SetAside(partition=0, offset=stop.offset + 1), SetAside(partition=1, offset=stop.offset)):
            assert (await console_service.act(wrong, timeout=5)).outcome == "refused"

        assert await set_aside(world, console_service) == "request bad of A was refused"
        await send(world, order(world, "later"))
        expected = [("before", "accepted"), ("bad", "unavailable"), ("after", "accepted"), ("later", "accepted")]
        assert (answers(world), host.problems()["lom"]) == (expected, None)
        assert await stops.read(world.context.snapshots) == []
        assert [it.action for it in world.events(0) if it.type == "command_answered"].count("set_aside") == 1

        monkeypatch.undo()  # a release that has fixed the fault still replays what was published
        await host.abort()
        await (await world.lom()).services["lom"].drain()
        assert answers(world) == expected
        assert (await assert_clean(world)).notes == [f"partition 0: input {stop.offset} was set aside"]
        assert [outcome async for outcome in archive(world.context.log, world._folder / "archive")]
        await assert_clean(world)


def test_a_parked_order_that_fails_is_refused_and_not_the_input_that_released_it(play, monkeypatch):  # noqa: F811
    @play
    async def _(world):
        break_order(monkeypatch, "bad")
        await world.lom()
        console_service = await management(world)
        feed = Feed(isin=ISIN, bid=Decimal(100), ask=Decimal(101), bid_size=SIZE, ask_size=SIZE)
        await send(world, FromMaker(at=world.clock.now(), isin=ISIN, maker="MM", message=feed))
        await send(world, order(world, "rests", limit=Decimal("100.5")))
        sale = replace(order(world, "sale", side="sell", limit=None), participant="B")
        await send(world, sale, order(world, "first"), order(world, "bad"), order(world, "third"))
        assert answers(world) == [("rests", "accepted"), ("sale", "accepted")]  # the inside match holds the others
        await asyncio.sleep(30)
        assert await set_aside(world, console_service) == "request bad of A was refused"
        assert answers(world)[2:] == [("first", "accepted"), ("bad", "unavailable"), ("third", "accepted")]
        await assert_clean(world)


def test_a_timer_that_fails_interrupts_its_instrument_until_management_resumes_it(play, monkeypatch):  # noqa: F811
    def failing(market, heading_for, settle):
        raise BrokenInvariant("no tomorrow")

    @play
    async def _(world):
        host, console_service = await world.lom(snapshot_seconds=1e9), await management(world)
        monkeypatch.setattr(days, "turn", failing)
        worker = host.services["lom"].workers[0]
        await send(world, order(world, "late", at=worker.partition.next_timer, tif="gtc"))
        assert await set_aside(world, console_service) == f"a schedule timer was left out; {ISIN} is interrupted"
        assert [name for name, _ in answers(world)] == ["late"]
        market = worker.partition.venue.markets[ISIN]
        assert (market.phase, market.next_turn) == ("interrupted", worker.partition.now)
        monkeypatch.undo()
        assert (await console_service.act(Resume(isin=ISIN), timeout=5)).outcome == "done"
        assert worker.partition.now < market.next_turn < worker.partition.now + 4 * DAY
        await assert_clean(world)


def test_a_command_that_fails_outside_any_step_is_refused_whole(play, monkeypatch):  # noqa: F811
    apply = Partition.apply

    def breaking(self, record):
        if record.type == "command" and record.action.action == "interrupt":
            raise BrokenInvariant("no way")
        return apply(self, record)

    @play
    async def _(world):
        monkeypatch.setattr(Partition, "apply", breaking)
        await world.lom()
        console_service = await management(world)
        interrupting = asyncio.create_task(console_service.act(Interrupt(isin=ISIN)))
        await asyncio.sleep(1)
        await set_aside(world, console_service)
        assert (await interrupting).text.startswith("unavailable: the venue could not process this")
        await assert_clean(world)


def damaged(record, part, **fields):
    values = json.loads(codec.encode(record))
    return json.dumps(values | {part: values[part] | fields}).encode()


def test_the_sender_of_an_undecodable_input_is_refused(play):  # noqa: F811
    @play
    async def _(world):
        host = await world.lom()
        feed = FromMaker(at=world.clock.now(), isin=ISIN, maker="MM", message=Feed(isin=ISIN, label="mine", bid=1))
        unreadable = [
            damaged(order(world, "qty"), "request", qty="1e5"),
            damaged(order(world, "field"), "request", limit=["10"]),
            damaged(order(world, "type"), "request", type="wish"),
            codec.encode(order(world, "cut"))[:-30],
            damaged(order(world, "sound"), "request", side="up"),  # a repeat has had its answer
            damaged(feed, "message", bid="NaN"),
            b'{"type":"command","command_id":"c1","action":{"action":"dance"}}',
            *(b"", b"\xff\x00", b"[]", b"7", b'{"participant":"A","login":"A","request":7}', b"[" * 10_000),
        ]
        await send(world, order(world, "sound"), *unreadable, damaged(order(world, "next"), "request", colour="red"))
        refused = [(name, "bad_message") for name in ("qty", "field", "type", "cut")]
        assert answers(world) == [("sound", "accepted"), *refused, ("next", "accepted")]
        maker, command = world.events(0)[-3:-1]
        assert (maker.maker, maker.message.label, maker.reason) == ("MM", "mine", "bad_message")
        assert (command.command_id, command.action, command.reason) == ("c1", "dance", "bad_message")
        assert len(world.values("dead-letters", 0)) == len(unreadable)
        await host.abort()
        await world.lom()
        assert (await assert_clean(world)).checked["dead letters"] == len(unreadable)
        console_service = await management(world)  # it starts later, and still raises the alert
        assert sum(console_service._backend.activity.series("dead_letters", world.clock.now())) >= len(unreadable)


async def as_engine_one(world, skipped):
    """Publishes what engine 1 made of the input before it was killed. It could not decode the `skipped` requests."""
    await asyncio.sleep(0.1)
    partition = Partition(0)
    partition.decide_as(1)
    await recovery.save(world.context.snapshots, 0, recovery.Mark(engine=1), partition.snapshot())
    for record in (codec.decode(INPUT, value) for value in world.values(INPUT, 0)):
        if record.type != "from_participant" or record.request.request_id not in skipped:
            world.context.send_all(partition.apply(record))
    await world.context.flush()


@pytest.mark.parametrize("skipped", ["", "abc", "a", "b", "ac"])
def test_overlong_orders_are_replayed_as_engine_one_took_or_skipped_them(play, skipped):  # noqa: F811
    @play
    async def _(world):
        for name in "abc":
            await send(world, damaged(order(world, name), "request", limit=OVERLONG), order(world, f"after {name}"))
        await as_engine_one(world, set(skipped))
        assert (await audit(world.context.log)).differences == []
        await world.lom()
        await asyncio.sleep(0.1)
        expected = {name: "bad_message" if name in skipped else "accepted" for name in "abc"}
        assert sorted(answers(world)) == sorted([*expected.items(), *((f"after {it}", "accepted") for it in "abc")])
        await assert_clean(world)


@pytest.mark.parametrize("fault", [{"colour": "red"}, {"qty": "1" * 41}, {"account": ""}])
def test_an_input_that_only_engine_one_could_not_decode_is_skipped_again(play, fault):  # noqa: F811
    @play
    async def _(world):
        await send(world, damaged(order(world, "odd"), "request", **fault), order(world, "next"))
        await as_engine_one(world, {"odd"})
        await world.lom()
        await asyncio.sleep(0.1)
        assert answers(world) == [("next", "accepted"), ("odd", "bad_message")]
        await assert_clean(world)


def test_a_service_that_saved_its_position_past_overlong_events_goes_back_to_them(play):  # noqa: F811
    @play
    async def _(world):
        await send(world, *(damaged(order(world, name), "request", qty=OVERLONG) for name in "ab"))
        await as_engine_one(world, set())
        events = world.events(0)
        start = {(EVENTS, 0): Position(len(events), events[-3].seq)}
        consumer = world.context.follow(EVENTS, partitions=[0], start=start, trailing=True)
        assert [it.request.request_id async for batch in consumer.history() for it in batch.messages] == ["a", "b"]
        await consumer.close()
