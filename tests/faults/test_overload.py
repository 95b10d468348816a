"""Ten times what the venue can carry. Virtual time costs nothing, so the LOM is held to a fixed rate."""

import asyncio
import gc
from types import FunctionType, ModuleType

import pytest

from skontro_lab.faults.world import APART, World
from skontro_schemas import topics
from tests.faults.scene import act_out

CAPACITY = 50
"""Records a second. The thresholds are the profiles' own, divided by a hundred."""
SCALED = {"venue_throttle_backlog": [50, 100, 200], "slow_queue_length": 10, "slow_queue_per_second": 2}
FLOOD_SECONDS = 10
ONE_LOM = APART[:-1]


def slow_down(log):
    fetch, records = log.fetch, log.records

    async def slowly():
        await asyncio.sleep(5 / CAPACITY)
        await fetch()

    log.fetch, log.records = slowly, lambda tp, start, end: records(tp, start, min(end, start + 5))


def weight(process, order_ids):
    """The references that a process holds, in all objects and containers but the index of the ids on its disk."""
    outside = (type, ModuleType, FunctionType, World, asyncio.AbstractEventLoop, type(process), asyncio.Future)
    found, references = [process.host], 0
    seen = {id(process.log.storage), id(process.log.written), id(order_ids._marks)}
    while found:
        for held in gc.get_referents(found.pop()):
            references += 1
            if id(held) not in seen and not isinstance(held, outside):
                seen.add(id(held))
                found.append(held)
    return references


async def send(members, per_second, seconds):
    for _ in range(seconds * 10):
        for number in range(per_second // 10):
            member = members[number % len(members)]
            member.ask(member.trader.next(plain=True))
        await asyncio.sleep(0.1)


@pytest.mark.rule("G1")
@pytest.mark.parametrize(("profile", "shedding"), [("lsx", 2), ("eix", 1)])
def test_ten_times_the_capacity_is_throttled_answered_and_got_over(tmp_path, profile, shedding):
    """LSX refuses orders from tier 2 on. EIX does so at stage 1, once the slow queue is full."""
    seen = {"waiting": [], "behind": [], "unanswered": [], "weights": []}

    async def script(world, by_name):
        members, lom, gateway = list(by_name.values()), world.process("lom"), world.process("gateway")
        core = gateway.host.services["gateway"].instance.router.core
        slow_down(lom.log)
        for second in range(1, FLOOD_SECONDS + 1):
            await send(members, 10 * CAPACITY, 1)
            seen["waiting"].append(len(core.tracker.waiting))
            seen["behind"].append(world.broker.partitions["input", 0].end - lom.host._shared.bus.ends["input", 0])
            seen["unanswered"].append(sum(len(member.unanswered) for member in members))
            if second in (4, FLOOD_SECONDS):
                seen["weights"].append(weight(gateway, core.tracker.order_ids))
        seen["sent"] = sum(len(member.requests) for member in members)
        await asyncio.sleep(10)
        refused = sum(row["type"] == "refusal" for row in world.record.topic(topics.REFUSALS))
        for member in members * 3:
            member.ask({"request_id": f"calm-{len(member.requests)}", **member.trader.order()})
        await asyncio.sleep(3)
        rows = list(world.record.topic(topics.REFUSALS))
        seen["tiers"] = [row["tier"] for row in rows if row["type"] == "tier_changed" and not row.get("participant")]
        seen["refused"] = refused, sum(row["type"] == "refusal" for row in rows)
        seen["told"] = [report["tier"] for report in by_name["ANNA"].told if report["type"] == "throttle"]

    # The judge finds each request answered once.
    assert act_out(script, tmp_path, layout=ONE_LOM, partitions=1, profile=profile, rules=SCALED) == []
    assert seen["sent"] == 10 * CAPACITY * FLOOD_SECONDS
    assert max(seen["tiers"]) == shedding and seen["tiers"][-1] == 0
    assert seen["told"] == seen["tiers"]
    assert max(seen["waiting"]) <= 201
    assert max(seen["behind"]) < 400 and max(seen["unanswered"]) < 400
    early, late = seen["weights"]
    assert late - early < 1_000, "3,000 requests came in between"
    during, in_all = seen["refused"]
    assert during > 0.75 * seen["sent"] and in_all == during
