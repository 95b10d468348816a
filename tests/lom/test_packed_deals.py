"""Packing the withdrawal window's deals saves memory, and changes no event."""

import tracemalloc
from collections import Counter
from random import Random

import pytest

from skontro_lom.models.market_maker import recent
from skontro_records import codec
from skontro_records.structs import events
from skontro_schemas import maker
from skontro_schemas.base import SECOND
from tests.lom.rig import Rig, only, reasons_of
from tests.lom.test_random_flows import play


def withdrawals(seed, restarts):
    """Whole and partial fills on few quotes, withdrawn at random while the window moves on."""
    random, made, codes, running = Random(seed), [], [], []

    def watch(_, new):
        made.extend(new)
        codes.extend(event.trade.code for event in only(events.TradeMade, new))
        running.extend(event.quote_id for event in only(events.QuoteRequested, new))

    rig = Rig(watchers=[watch])
    for number in range(250):
        rig.order(f"o{number}", random.choice(["buy", "buy", "sell"]), random.choice([10, 50, 150]))
        while running:
            rig.quote(running.pop(), 99, 100 + number // 20 % 2, 100)
        if codes and random.random() < 0.2:
            ground = random.choice(["market_moved"] * 4 + ["firm_size"])
            rig.say(maker.Withdraw(trade_code=random.choice(codes[-40:]), ground=ground))
            rig.feed(99, 100)
        rig.run_until(rig.now + SECOND)
        if restarts and number % 7 == 0:
            rig.restart()
    return made


@pytest.mark.rule("Q4", "Q5", "Q6")
@pytest.mark.parametrize("restarts", [False, True])
def test_packed_deals_are_withdrawn_and_forgotten_as_loose_ones_are(restarts, monkeypatch):
    seen = Counter()
    for seed in range(3):
        monkeypatch.setattr(recent, "DEALS_PER_PACK", 10**9)
        loose = withdrawals(seed, restarts)
        monkeypatch.setattr(recent, "DEALS_PER_PACK", 1 + seed)
        assert list(map(codec.encode, withdrawals(seed, restarts))) == list(map(codec.encode, loose))
        seen.update([*reasons_of(loose), *(event.ground for event in only(events.TradeCancelled, loose))])
    assert seen["market_moved"] > 10 and seen["too_late"] > 10 and seen["no_ground"]


def test_the_random_flows_hold_with_every_deal_packed(monkeypatch):
    monkeypatch.setattr(recent, "DEALS_PER_PACK", 1)
    assert {"lom", "quote", "trade_cancelled"} <= {kind for seed in range(6) for kind in play(seed, "market_maker")}


def test_a_deal_takes_little_memory():
    rig, count = Rig(), 1_000
    tracemalloc.start()
    try:
        for number in range(count):
            (asked,) = only(events.QuoteRequested, rig.order(f"o{number}", "buy", 10))
            rig.quote(asked.quote_id, 99, 100)
        assert rig.partition.recent_trades == count
        held = tracemalloc.get_traced_memory()[0]
        (market,) = rig.partition.venue.markets.values()
        market.model.deals.recent.forget_before(rig.now + 1)
        freed = held - tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert rig.partition.recent_trades == 0
    assert 0 < freed / count < 300
