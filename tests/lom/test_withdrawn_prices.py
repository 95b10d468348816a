"""A price and size of 0 withdraw a side of the feed, and leave a side out of an answer."""

import pytest

from skontro_records.structs import events
from skontro_schemas import maker, requests
from tests.lom.rig import ISIN, Rig, only, reasons_of, trades_of
from tests.lom.test_parking import hold, market

pytestmark = pytest.mark.rule("L1", "Q2")
NO_BID = {"bid": 0, "bid_size": 0, "ask": 102, "ask_size": 50}
ZEROS = {"bid": 0, "bid_size": 0, "ask": 0, "ask_size": 0}
MODELS = [("lsx", None), ("eix", None), ("fwb", "continuous_auction"), ("fwb", "market_maker_auction")]


def shown(made):
    return [(it.bid, it.bid_size, it.ask, it.ask_size) for it in only(events.FeedUpdated, made)]


@pytest.mark.parametrize(("profile", "model"), MODELS)
@pytest.mark.parametrize(
    ("prices", "left"),
    [
        (ZEROS, (None, None, None, None)),
        ({"bid": "0.00", "ask": 0}, (None, None, None, None)),
        (NO_BID, (None, None, 102, 50)),
        ({"bid": 100, "bid_size": 5, "ask_size": 0}, (100, 5, None, None)),
    ],
)
def test_zeros_withdraw_their_side(profile, model, prices, left):
    rig = market(profile=profile, model=model)
    made = rig.say(maker.Feed(isin=ISIN, **prices))
    assert (shown(made), len(made)) == ([left], 1)


@pytest.mark.parametrize(("profile", "model"), MODELS)
def test_a_withdrawn_bid_triggers_no_sell_and_the_ask_still_triggers_a_buy(profile, model):
    rig = market(profile=profile, model=model)
    rig.order("stop", "sell", 10, stop=95)
    assert len(rig.say(maker.Feed(isin=ISIN, **NO_BID))) == 1
    assert only(events.QuoteRequested | events.TradeMade, rig.order("sell", "sell", 10, 99)) == []
    rig.cancel("sell")
    assert len(only(events.QuoteRequested, rig.order("buy", "buy", 10, 102))) == 1


def test_the_side_that_stays_is_checked():
    assert reasons_of(market().say(maker.Feed(isin=ISIN, **NO_BID | {"ask": "102.001"}))) == ["bad_price"]


@pytest.mark.parametrize(("profile", "reasons", "trades"), [("eix", [], 1), ("lsx", ["bad_price"], 0)])
def test_an_answer_with_a_side_of_zeros_needs_leave_to_be_one_sided(profile, reasons, trades):
    rig = Rig(profile, one_sided_quotes=True)
    (asked,) = only(events.QuoteRequested, rig.order("buy", "buy", 10))
    made = rig.say(maker.Quote(quote_id=asked.quote_id, **NO_BID))
    assert (reasons_of(made), len(trades_of(made))) == (reasons, trades)


def test_an_answer_of_zeros_declines():
    rig = Rig()
    (asked,) = rig.request(requests.RequestQuote, rfq_id="q", isin=ISIN, qty=10)
    (ended,) = rig.say(maker.Quote(quote_id=asked.quote_id, **ZEROS))
    assert ended.cause == "declined"


def test_the_first_engine_refuses_zeros_as_it_did():
    rig = market()
    rig.partition.decide_as(1)
    (asked,) = rig.request(requests.RequestQuote, rfq_id="q", isin=ISIN, qty=10)
    made = rig.say(maker.Feed(isin=ISIN, **ZEROS)) + rig.say(maker.Quote(quote_id=asked.quote_id, **ZEROS))
    assert [event.text for event in made] == ["0 is not above zero"] * 2


def test_among_parked_prices_a_bad_one_replaces_none_and_a_replaced_one_is_named():
    rig = market(settings={"max_parked_orders": 1})
    asked = hold(rig)
    rig.say(maker.Feed(label="first", isin=ISIN, bid=100, ask=103))
    (replaced,) = rig.say(maker.Feed(label="second", isin=ISIN, **NO_BID))
    assert (replaced.message.label, replaced.reason) == ("first", "too_late")
    assert reasons_of(rig.feed(105, 104)) == ["bad_price"]
    assert shown(rig.decide(asked)) == [(None, None, 102, 50)]
