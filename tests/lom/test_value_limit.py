"""What scenarios cannot show of O10: restarts, repeated rates, the first engine, and an auction's cost."""

from decimal import Decimal

import pytest

from skontro_lom.models.order_book import auction
from skontro_records.structs import events, inputs
from skontro_records.structs.reference import ExchangeRates
from skontro_schemas.actions.market import SetLimits
from tests.lom.rig import Orders, Rig, clock, only, reasons_of, trades_of

pytestmark = pytest.mark.rule("O10")
LIMIT = {"max_order_value": 5000}


def load_rate(rig, rate, offset):
    rig.apply(inputs.FromReference(at=rig.now, update=ExchangeRates(rates={"SEK": Decimal(rate)}, offset=offset)))


def test_the_latest_rate_outlasts_a_restart_and_an_older_one_that_comes_again():
    rig = Rig(settings=LIMIT, currency="SEK")
    load_rate(rig, 12, offset=0)
    load_rate(rig, 11, offset=1)
    rig.restart()
    load_rate(rig, 12, offset=0)
    assert reasons_of(rig.order("a", "buy", 550, 100)) == []
    assert reasons_of(rig.order("b", "buy", 551, 100)) == ["limit_exceeded"]


def test_the_first_engine_is_replayed_as_it_decided():
    rig = Rig(settings=LIMIT, currency="SEK")
    rig.partition.decide_as(1)
    load_rate(rig, 11, offset=0)
    rig.feed("44.90", "45.10")
    assert reasons_of(rig.order("a", "buy", 100, 60)) == ["limit_exceeded"]
    [asked] = only(events.QuoteRequested, rig.order("b", "buy", 1000, stop="0.10"))
    assert trades_of(rig.quote(asked.quote_id, "44.90", "45.10")) == [("b", "MM", 1000, Decimal("45.10"), "lom")]


def test_an_auction_is_not_determined_again_for_each_of_many_orders(monkeypatch):
    orders, determine, calls = Orders(), auction.determine, []
    rig = Rig("fwb", "08:55", watchers=[orders], last=50)
    for number in range(200):
        rig.order(f"large{number}", "buy", 200, 50)
    rig.order("small", "buy", 100, 50)
    rig.order("offer", "sell", 200, 50, by="B")
    rig.command(SetLimits(participant="A", max_order_value=5000), isin=None)
    monkeypatch.setattr(auction, "determine", lambda *args: calls.append(1) or determine(*args))
    assert trades_of(rig.run_until(clock("09:00"))) == [("small", "offer", 100, 50, "auction")]
    assert [order.status for order in orders.values()] == ["cancelled"] * 200 + ["filled", "open"]
    assert len(calls) < 20
