"""The LOM on the log: whatever happens to its process, the topic reads as one run over the input would."""

import asyncio
import contextlib
import itertools
import random
from decimal import Decimal

import pytest
from msgspec.structs import replace

from skontro.demo import RULES
from skontro.demo.shares import SHARES
from skontro_lom import recovery, service, worker
from skontro_lom.errors import BrokenInvariant
from skontro_lom.partition import Partition
from skontro_records import codec
from skontro_records.structs.actions import Admit, SetRules
from skontro_records.structs.inputs import Command, FromMaker, FromParticipant
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.maker import Quote
from skontro_records.structs.requests import NewOrder
from skontro_records.structs.rules import Rules
from skontro_rules.profiles import load_rules
from skontro_runtime import Host, LoopClock, MemoryLog, MemoryStorage, Settings, UserError, virtual
from skontro_schemas.topics import EVENTS, INPUT, partition_of

START = 1_781_863_200_000_000
PARTITIONS = 2
SIZE = Decimal(100)
ISINS = [next(s.isin for s in SHARES if partition_of(s.isin, PARTITIONS) == n) for n in range(PARTITIONS)]


class FreezableLog(MemoryLog):
    def __init__(self, storage):
        super().__init__(storage)
        self.awake = asyncio.Event()
        self.awake.set()

    async def write(self, batches):
        await self.awake.wait()
        await super().write(batches)


class World:
    def __init__(self, stack, folder):
        self.storage, self.clock = MemoryStorage(), LoopClock(START)
        self._stack, self._folder, self._ids = stack, folder, itertools.count()

    async def host(self, **options):
        settings = Settings(data=self._folder, partitions=PARTITIONS, sections={"lom": options})
        return await self._stack.enter_async_context(Host(settings, FreezableLog(self.storage), self.clock))

    async def lom(self, **options):
        host = await self.host(**options)
        await host.start("lom", service.create)
        return host

    async def open(self):
        self.context = (await self.host()).context("test")
        rules = codec.to_record(load_rules("lsx", RULES), Rules)
        common = {"at": START, "by": "test", "why": ""}
        self.context.send(Command(**common, command_id="rules", action=SetRules(rules=rules)))
        for share in (share for share in SHARES if share.isin in ISINS):
            admit = Admit(instrument=codec.to_record(share, Instrument))
            self.context.send(Command(**common, command_id=share.isin, isin=share.isin, action=admit))

    async def order(self, count=1, isins=ISINS, limit=Decimal(10)):
        for isin in isins * count:
            name = f"o{next(self._ids)}"
            order = NewOrder(request_id=name, order_id=name, isin=isin, side="buy", qty=Decimal(10), limit=limit)
            self.context.send(
                FromParticipant(at=self.clock.now(), isin=isin, participant="A", login="A", request=order)
            )
        await asyncio.sleep(0.1)

    def values(self, topic, number):
        return [record.value for record in self.storage.partition((topic, number)).records]

    def events(self, number):
        return [codec.decode(EVENTS, value) for value in self.values(EVENTS, number)]

    def accepted(self, number):
        return len({event.seq for event in self.events(number) if event.type == "order_accepted"})

    def assert_as_one_run(self, *, repeats=False):
        for number in range(PARTITIONS):
            partition, published = Partition(number), self.values(EVENTS, number)
            inputs = [codec.decode(INPUT, value) for value in self.values(INPUT, number)]
            expected = [codec.encode(event) for record in inputs for event in partition.apply(record)]
            assert (list(dict.fromkeys(published)) if repeats else published) == expected


@pytest.fixture
def play(tmp_path):
    async def in_a_world(scenario):
        async with contextlib.AsyncExitStack() as stack:
            world = World(stack, tmp_path)
            await world.open()
            await scenario(world)

    return lambda scenario: virtual.run(in_a_world(scenario))


async def stop(host):
    await host.__aexit__(None, None, None)


def held(host):
    return {number for number, one in host.services["lom"].workers.items() if one.ready}


@pytest.mark.parametrize("seed", range(5))
def test_after_any_crash_it_publishes_only_what_the_topic_lacks(play, seed):
    @play
    async def _(world):
        chance, sent = random.Random(seed), 0
        for _ in range(12):
            host = await world.lom(snapshot_records=8)
            for count in chance.choices(range(1, 9), k=3):
                if chance.random() < 0.3:
                    host.log.awake.clear()  # what it decides from here on is lost with it
                await world.order(count)
                await asyncio.sleep(chance.random())
                sent += count
            await host.abort()
        await world.lom()
        world.assert_as_one_run()
        assert world.accepted(0) == world.accepted(1) == sent


def test_it_starts_from_a_snapshot_without_the_log_before_it(play):
    @play
    async def _(world):
        host = await world.lom(snapshot_records=10)
        await world.order(10)
        await asyncio.sleep(1)
        await world.order(3)
        await host.abort()
        for topic_partition, position in (await world.context.snapshots.positions())["lom.0"].items():
            await world.context.log.drop(*topic_partition, position.offset)
        host = await world.lom()
        await world.order()
        assert [event.type for event in world.events(0)] == ["order_accepted"] * 4
        assert host.services["lom"].workers[0].partition.live_orders == 14


def test_each_recent_trade_puts_the_next_snapshot_off_by_two_inputs(play):
    @play
    async def _(world):
        async def saved_to():
            await asyncio.sleep(1)
            return (await world.context.snapshots.positions())["lom.0"][INPUT, 0].offset

        await world.lom(snapshot_records=1)
        await world.order(10, ISINS[:1], limit=None)
        for asked in [event for event in world.events(0) if event.type == "quote_requested"]:
            quote = Quote(quote_id=asked.quote_id, bid=Decimal(349), ask=Decimal(351), bid_size=SIZE, ask_size=SIZE)
            world.context.send(FromMaker(at=world.clock.now(), isin=asked.isin, maker=asked.maker, message=quote))
        first = await saved_to()
        assert [event.type for event in world.events(0)].count("trade_made") == 10
        await world.order(19, ISINS[:1])
        assert await saved_to() == first
        await world.order(1, ISINS[:1])
        assert await saved_to() == first + 20


def test_an_unanswered_request_lapses_counted_from_the_restart(play):
    @play
    async def _(world):
        host = await world.lom()
        await world.order(isins=ISINS[:1], limit=None)
        await host.abort()
        await asyncio.sleep(60)
        await world.lom()
        await asyncio.sleep(4.9)
        assert world.events(0)[-1].type == "quote_requested"
        await asyncio.sleep(0.2)
        assert "quote_request_ended" in [event.type for event in world.events(0)]


def test_processes_share_the_partitions_and_a_standby_takes_over(play):
    @play
    async def _(world):
        first, second, standby = await world.lom(), await world.lom(), await world.lom()
        await world.order(3)
        assert (held(first), held(second), held(standby)) == ({0}, {1}, set())
        await first.abort()
        await world.order(3)
        assert (held(second), held(standby)) == ({0}, {1})
        world.assert_as_one_run(repeats=True)
        assert world.accepted(0) == world.accepted(1) == 6


def test_a_frozen_lom_that_wakes_does_no_harm(play):
    @play
    async def _(world):
        frozen = await world.lom(snapshot_records=1)
        await world.order(2)
        frozen.log.awake.clear()
        await world.order(2)
        await asyncio.sleep(1)  # it is in the middle of a snapshot
        world.storage.groups.clear()  # the group gives it up, and it does not hear of that
        successor = await world.lom(snapshot_records=1)
        await world.order(2)
        frozen.log.awake.set()
        await world.order(2)
        await asyncio.sleep(1)
        await frozen.abort()
        await successor.abort()
        await world.lom()
        await world.order(2)
        world.assert_as_one_run(repeats=True)
        assert len(world.events(0)) > world.events(0)[-1].seq
        assert world.accepted(0) == 10


def next_engine(monkeypatch):
    """One that stamps each order a microsecond later."""
    apply = Partition.apply
    monkeypatch.setattr(Partition, "apply", lambda self, record: [replace(e, at=e.at + 1) for e in apply(self, record)])
    for module in (recovery, worker):
        monkeypatch.setattr(module, "ENGINE", 99)


def test_another_engine_starts_after_a_clean_stop(play, monkeypatch):
    @play
    async def _(world):
        host = await world.lom()
        await world.order(3)
        await host.services["lom"].drain()
        await world.order()  # comes as it stops, and is left to the next start
        await host.abort()
        next_engine(monkeypatch)
        await world.lom()
        origin, mark = await recovery.load_origin(world.context.snapshots, 0)
        assert (origin.live_orders, mark.engine, world.accepted(0)) == (4, 99, 4)


def test_an_unfinished_tail_that_another_engine_decided_differently_is_refused(play, monkeypatch):
    @play
    async def _(world):
        host = await world.lom()
        await world.order(3)
        await host.abort()
        next_engine(monkeypatch)
        before = world.values(EVENTS, 0)
        with pytest.raises(UserError, match=r"did not stop cleanly.*Start the earlier Skontro once"):
            await world.lom()
        assert world.values(EVENTS, 0) == before


def test_events_that_the_input_no_longer_explains_are_refused(play):
    @play
    async def _(world):
        host = await world.lom()
        await world.order(3)
        await host.abort()
        stored = world.storage.partition((INPUT, 1))
        stored.end = stored.records.pop().offset
        with pytest.raises(UserError, match=r"partition 1: event \d+ was published, but replay does not give it"):
            await world.lom()


def test_a_broken_invariant_stops_its_partition_alone(play, monkeypatch):
    apply = Partition.apply

    def breaking(self, record):
        if isinstance(record, FromParticipant) and record.request.order_id == "o4":
            raise BrokenInvariant("overfilled")
        return apply(self, record)

    @play
    async def _(world):
        monkeypatch.setattr(Partition, "apply", breaking)
        for _ in range(2):
            host = await world.lom()
            await world.order(4)
            assert "partition 0 has stopped at input 4: BrokenInvariant: overfilled" in host.problems()["lom"]
            assert host.metrics.registry.get_sample_value("skontro_lom_stopped_partitions") == 1
            await stop(host)
        assert (world.accepted(0), world.accepted(1)) == (2, 8)

        monkeypatch.undo()
        await world.lom()
        world.assert_as_one_run()


def test_an_input_that_cannot_be_decoded_is_passed_over(play):
    @play
    async def _(world):
        host = await world.lom()
        world.context.log.append(INPUT, 0, None, b'{"type":"nonsense"}')
        await world.order()
        assert (world.accepted(0), len(world.values("dead-letters", 0))) == (1, 1)
        sample = host.metrics.registry.get_sample_value
        assert sample("skontro_lom_events_total", {"type": "order_accepted"}) == 2
        assert sample("skontro_lom_live_orders", {"partition": "0"}) == 1
