"""Surveillance on the log: crashes, its file, its metrics and its memory."""

import asyncio
import gc
import sqlite3
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from itertools import count
from multiprocessing import get_context
from random import Random

import pytest

from skontro_base.errors import UserError
from skontro_log.memory import MemoryLog, MemoryStorage
from skontro_records import codec
from skontro_records.structs.control import RuleSettings
from skontro_records.structs.findings import Alert, Finding
from skontro_records.structs.inputs import Ruling
from skontro_runtime import virtual
from skontro_runtime.clock import LoopClock
from skontro_runtime.host import Host
from skontro_runtime.settings import Settings
from skontro_schemas import topics
from skontro_schemas.actions.oversight import Bust, Waive
from skontro_schemas.base import SECOND
from skontro_schemas.reference import ReferenceTrade
from skontro_surveillance.database import SurveillanceDatabase
from skontro_surveillance.service import create
from tests.support.checked import checked
from tests.surveillance.watched import SAP, trading, when

TIGHT = {
    "abuse_requests_per_minute": 2,
    "abuse_quick_cancels_per_minute": 1,
    "abuse_order_to_trade_min_orders": 5,
    "abuse_order_to_trade_number": 3,
    "mistrade_classes": ["dax"],
}


def eventful(seed):
    random, venue = Random(seed), trading(settings=TIGHT)
    trades = [venue.trade()]
    steps = [
        lambda: venue.quote(ask=random.choice(("100", "101")), size=random.choice((10, 1000))),
        venue.miss,
        lambda: venue.request(by="A"),
        lambda: venue.cancel(venue.order()),
        lambda: trades.append(
            venue.trade(random.choice(("100", "102")), side=random.choice(("buy", "sell")), account="x")
        ),
        lambda: venue.withdraw(venue.trade()),
        lambda: venue.mistrade(random.choice(trades)),
        lambda: venue.command(Bust(trade_code=random.choice(trades).code)),
        lambda: venue.command(Waive(start=venue.now - 2 * SECOND, end=venue.now)),
        lambda: venue.declare("system_failure", f"d{venue.seq}", until=venue.now + SECOND),
    ]
    for _ in range(200):
        venue.wait(random.choice((0, 1, 2)))
        random.choice(steps)()
    return venue


def written(storage, topic):
    return [codec.decode(topic, record.value) for record in storage.partition((topic, 0)).records]


def lasting(findings):
    return {it.finding_id: it for it in findings}


def host_on(storage, folder, clock):
    return Host(Settings(data=folder, partitions=1), MemoryLog(storage), clock)


async def watch(venue, folder, crash_every=None):
    """Write the venue's events to a log at their times, with surveillance crashing on the way."""
    storage, clock, random = MemoryStorage(), LoopClock(when("10:00")), Random(1)
    async with host_on(storage, folder, clock) as lom:
        lom.context("console").send(RuleSettings(rules=venue.reference_data.rules))

        async def write():
            for event in venue.events:
                await clock.sleep_until(event.at)
                lom.context("lom").send(event)
            await lom.log.durable()

        writing = lom.spawn(write())
        while crash_every and not writing.done():
            async with host_on(storage, folder, clock) as host:
                await host.start("surveillance", create)
                await clock.sleep(random.randint(0, crash_every))
                for _ in range(random.randrange(20)):
                    await asyncio.sleep(0)
                await host.abort()
        async with host_on(storage, folder, clock) as host:
            await host.start("surveillance", create)
            await writing
            await clock.sleep(5)
            return storage, host.metrics.registry


@pytest.mark.parametrize("seed", range(4))
def test_crashes_lose_no_alert_or_ruling_and_decide_none_differently(seed, tmp_path):
    venue = eventful(seed)
    storage, _ = virtual.run(watch(venue, tmp_path, crash_every=6))
    rulings = {codec.encode(ruling) for ruling in written(storage, topics.INPUT)}
    assert rulings == {codec.encode(it) for it in venue.results if isinstance(it, Ruling)}
    assert lasting(written(storage, topics.FINDINGS)) == lasting(venue.findings(Finding))
    assert len({alert.kind for alert in venue.findings(Alert)}) >= 8


def test_a_full_disk_delays_findings_and_loses_none(tmp_path, monkeypatch):
    commit, attempts = SurveillanceDatabase.commit, count()

    def fail_now_and_then(database):
        if 3 <= next(attempts) % 50 < 8:
            raise sqlite3.OperationalError("database or disk is full")
        commit(database)

    monkeypatch.setattr(SurveillanceDatabase, "commit", fail_now_and_then)
    venue = eventful(0)
    storage, _ = virtual.run(watch(venue, tmp_path))
    assert next(attempts) > 50
    assert lasting(written(storage, topics.FINDINGS)) == lasting(venue.findings(Finding))


def test_a_start_after_a_clean_stop_repeats_nothing_and_a_lost_file_is_rebuilt(tmp_path):
    async def restart(storage):
        async with host_on(storage, tmp_path, LoopClock(when("11:00"))) as host:
            await host.start("surveillance", create)
            await host.clock.sleep(5)
        return written(storage, topics.FINDINGS)

    async def scenario():
        storage, _ = await watch(eventful(0), tmp_path)
        first = written(storage, topics.FINDINGS)
        assert await restart(storage) == first
        (tmp_path / "surveillance/surveillance.db").unlink()
        again = (await restart(storage))[len(first) :]
        assert {it.finding_id for it in again} == {it.finding_id for it in first}

    virtual.run(scenario())


def test_metrics_show_the_duty_the_alerts_and_the_cases(tmp_path):
    venue = trading()
    for _ in range(3):
        venue.quote(size=1)
    venue.miss()
    venue.mistrade(venue.trade())
    venue.wait(1).declare("fast_market", until=when("10:00:01"))
    venue.wait(2).declare("fast_market", "lasting")
    value = virtual.run(watch(venue, tmp_path))[1].get_sample_value
    assert value("skontro_alerts_total", {"kind": "quote_size"}) == 3
    assert value("skontro_alerts_total", {"kind": "wash_trade"}) == 0
    assert value("skontro_mistrades_total", {"result": "referred"}) == 1
    assert (value("skontro_duty_ratio", {"maker": "MM"}), value("skontro_duty_required_ratio")) == (0.75, 0.95)
    assert value("skontro_declarations_in_force") == 1


def test_the_reference_topic_is_passed_on_with_each_records_place(tmp_path):
    async def scenario():
        storage = MemoryStorage()
        for price in ("1", "2"):
            async with host_on(storage, tmp_path, LoopClock(when("10:00"))) as host:
                await host.start("surveillance", create)
                host.context("vendor").send(checked(ReferenceTrade, isin=SAP, price=price, offset=99))
        return written(storage, topics.INPUT)

    assert [(it.isin, it.update.price, it.update.offset) for it in virtual.run(scenario())] == [
        (SAP, 1, 0),
        (SAP, 2, 1),
    ]


@pytest.mark.parametrize(("statement", "named"), [("PRAGMA user_version = 3", "format 3"), (None, "damaged")])
def test_a_newer_or_damaged_file_is_refused_and_left_as_it_is(statement, named, tmp_path):
    path = tmp_path / "surveillance.db"
    if statement:
        sqlite3.connect(path).execute(statement).connection.close()
    else:
        path.write_bytes(b"no database" * 100)
    before = path.read_bytes()
    with pytest.raises(UserError, match=named):
        SurveillanceDatabase(path)
    assert path.read_bytes() == before


def growth_in_5000_rounds():
    venue = trading(settings={"abuse_requests_per_minute": 50})

    def memory_after(rounds):
        for _ in range(rounds):
            venue.wait(1).reference()
            venue.trade(order=venue.order(), account=f"account{venue.seq}")
            venue.cancel(venue.order())
            venue.end(venue.request(by="A"))
            venue.core.tick(venue.now)
            venue.events.clear()
            venue.results.clear()
        venue.core.save()
        venue.database.commit()
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    early = memory_after(300)
    return memory_after(5000) - early


def test_memory_follows_the_windows_and_not_the_length_of_the_day():
    with ProcessPoolExecutor(1, get_context("spawn")) as alone:  # where no other test's threads and caches count
        assert alone.submit(growth_in_5000_rounds).result() < 50_000, "ten bytes kept for each round would be more"


def test_the_file_forgets_what_no_request_can_reach():
    venue = trading()
    old = venue.trade()
    recent = venue.wait(86400).trade()
    venue.wait(62 * 86400).trade()
    assert [venue.command(Bust(trade_code=it.code)).reason for it in (old, recent)] == ["unknown_trade", None]
