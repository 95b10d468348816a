"""Faults at the moments that are too rare to leave to a few seeds."""

import asyncio

import pytest

from skontro_base.signals import cancel
from skontro_lab.faults import setup
from skontro_lab.faults.log import FaultyLog, Outage
from skontro_lab.faults.process import Process
from skontro_log import ProducerBatch
from skontro_records import codec
from skontro_schemas.base import MINUTE, SECOND
from tests.faults.scene import act_out

EACH_TRANSPORT = ["ANNA", "FRED", "KARL"]


def resting(instrument):
    terms = {"side": "buy", "qty": "10", "limit": "90", "tif": "gtc"}
    return {
        "type": "new_order",
        "request_id": instrument.isin,
        "order_id": instrument.isin,
        "isin": instrument.isin,
    } | terms


@pytest.mark.parametrize("seconds", [0, 7], ids=["at once", "after one has answered"])
@pytest.mark.parametrize("name", EACH_TRANSPORT)
def test_a_cancel_of_all_orders_that_reached_one_partition_reaches_the_other(tmp_path, name, seconds):
    cancelled = []

    async def script(world, members):
        for instrument in setup.INSTRUMENTS:
            members[name].ask(resting(instrument))
        await asyncio.sleep(1)
        world.broker.outages.append(Outage(partition=("input", 1)))
        members[name].ask({"type": "cancel_all", "request_id": "all", "cancel_id": "all"})
        while not any(b"cancel_all" in record.value for record in world.broker.partitions["input", 0].records):
            await world.broker.written.wait()
        await asyncio.sleep(seconds)
        world.process("gateway").crash()
        world.broker.outages.clear()
        await asyncio.sleep(5)
        world.record.catch_up()
        cancelled.extend(event["isin"] for event in world.record.events if event["type"] == "order_cancelled")

    assert act_out(script, tmp_path) == []
    assert sorted(cancelled) == sorted(instrument.isin for instrument in setup.INSTRUMENTS)


@pytest.mark.parametrize("name", EACH_TRANSPORT)
def test_an_order_that_a_long_outage_kept_from_the_log_is_taken_after_a_crash(tmp_path, name):
    async def script(world, members):
        world.broker.outages += [Outage(partition=("input", partition)) for partition in range(2)]
        members[name].ask(resting(setup.INSTRUMENTS[0]))
        await asyncio.sleep(1)
        world.clock.skew = 6 * MINUTE
        await asyncio.sleep(2)
        world.process("gateway").crash()
        world.broker.outages.clear()

    assert act_out(script, tmp_path) == []


def leads_to_trades(event):
    return getattr(event, "volume", 1) and getattr(event, "outcome", "matched") in ("matched", "stepped_in")


async def trade_until(done, world, members):
    trading = [world.spawn(member.trade(2)) for member in members.values()]
    for _ in range(setup.DAY_SECONDS):
        await asyncio.sleep(0 if done() else 1)
    await cancel(trading)


def test_the_lom_crashes_in_an_inside_match_and_between_each_kind_of_auction_and_its_trades(tmp_path, monkeypatch):
    moments = {("match_requested", setup.INSTRUMENTS[0].isin), ("match_ended", setup.INSTRUMENTS[0].isin)}
    moments |= {("price_determined", instrument.isin) for instrument in setup.INSTRUMENTS[1:]}
    offer = FaultyLog._offer

    def tear(log, parcel):
        for count, (_, value) in enumerate(parcel.entries if parcel.topic == "events" else (), 1):
            event = codec.decode("events", value)
            moment = event.type, getattr(event, "isin", None)
            if moment in moments and leads_to_trades(event):
                moments.remove(moment)
                log.storage.put(ProducerBatch(parcel.topic, parcel.partition, parcel.entries[:count]))
                return log._process.crash()
        return offer(log, parcel)

    monkeypatch.setattr(FaultyLog, "_offer", tear)
    assert act_out(lambda *cast: trade_until(lambda: not moments, *cast), tmp_path) == []
    assert moments == set()


def test_each_service_with_a_database_finds_the_disk_full(tmp_path, monkeypatch):
    spared = ["gateway", "surveillance", "publication"] * 2

    def is_full(process):
        if full := process.ready and process.names[0] in spared and process.clock.now() > setup.START + 3 * SECOND:
            spared.remove(process.names[0])
            process._disk_was_full = True
        return full

    monkeypatch.setattr(Process, "finds_disk_full", is_full)
    assert act_out(lambda *cast: trade_until(lambda: not spared, *cast), tmp_path) == []
    assert spared == []
