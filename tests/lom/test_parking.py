"""While an inside match is being decided, its instrument's records wait; and which decisions the LOM books."""

from decimal import Decimal

import pytest

from skontro_records.structs import events
from skontro_records.structs.trading import Pair
from skontro_schemas import maker, requests
from skontro_schemas.actions.market import CancelOrders, Interrupt
from skontro_schemas.base import SECOND
from tests.lom.rig import ISIN, Rig, clock, only, reasons_of, trades_of

pytestmark = pytest.mark.rule("I3")
MATCHED = [("arriving", "resting", 100, 101, "inside")]


def market(**set_up):
    rig = Rig(**set_up)
    rig.feed(100, 102)
    return rig


def hold(rig, **terms):
    rig.order("resting", "sell", 100, 101, by="B", **terms)
    (asked,) = only(events.MatchRequested, rig.order("arriving", "buy", 100, 101))
    return asked


def outcome_of(made):
    (ended,) = only(events.MatchEnded, made)
    return ended.outcome


def types_of(made):
    return [event.type for event in made]


def test_parked_records_follow_the_match_in_their_order():
    rig = market()
    asked = hold(rig)
    waiting = rig.order("x", "buy", 10, 90), rig.amend("x", qty=5), rig.feed(100, 103), rig.cancel("x")
    assert waiting == ([], [], [], [])
    rig.restart()
    assert types_of(rig.decide(asked)) == [
        *("match_ended", "trade_made"),
        *("order_accepted", "order_amended", "feed_updated", "order_cancelled"),
    ]


def test_a_parked_order_can_begin_the_next_match_and_the_others_wait_on():
    rig = market()
    asked = hold(rig)
    for name, side in (("x", "buy"), ("y", "sell"), ("z", "buy")):
        rig.order(name, side, 10, 101)
    made = rig.decide(asked)
    assert [event.order.order_id for event in only(events.OrderAccepted, made)] == ["x", "y"]
    made = rig.decide(*only(events.MatchRequested, made))
    assert types_of(made) == ["match_ended", "trade_made", "order_accepted"]


def test_another_instrument_does_not_wait():
    rig = market()
    rig.admit("DE0007236101")
    hold(rig)
    assert types_of(rig.order("x", "buy", 10, 90, isin="DE0007236101")) == ["order_accepted"]


def test_past_the_bound_new_orders_are_refused_and_past_twice_that_everything():
    rig = market(settings={"max_parked_orders": 2})
    asked = hold(rig)
    assert [reasons_of(rig.order(name, "buy", 10, 90)) for name in "xyz"] == [[], [], ["unavailable"]]
    assert [reasons_of(rig.cancel(name)) for name in "xyx"] == [[], [], ["unavailable"]]
    assert [event.order.order_id for event in only(events.OrderCancelled, rig.decide(asked))] == ["x", "y"]


def test_past_the_bound_the_latest_feed_update_is_kept():
    rig = market(settings={"max_parked_orders": 2})
    asked = hold(rig)
    for ask in range(103, 110):
        assert rig.feed(100, ask) == []
    assert [event.ask for event in only(events.FeedUpdated, rig.decide(asked))] == [103, 109]


@pytest.mark.rule("Q3")
@pytest.mark.parametrize(("late", "reasons"), [(0, []), (1, ["quote_expired"])])
def test_a_parked_acceptance_is_judged_by_its_arrival(late, reasons):
    rig = market()
    (request,) = rig.request(requests.RequestQuote, rfq_id="q", isin=ISIN, qty=10)
    rig.quote(request.quote_id, 100, 102)
    rig.run_until(rig.now + 10 * SECOND)
    asked = hold(rig)
    rig.run_until(rig.now + late)
    assert rig.request(requests.AcceptQuote, quote_id=request.quote_id, side="buy") == []
    rig.run_until(rig.now + SECOND // 2)
    made = rig.decide(asked)
    assert reasons_of(made) == reasons
    assert trades_of(made) == MATCHED + ([] if late else [("A", "MM", 10, 102, "quote")])


@pytest.mark.rule("Q4")
@pytest.mark.parametrize(("late", "reasons"), [(0, []), (1, ["too_late"])])
def test_a_parked_withdrawal_is_judged_by_its_arrival(late, reasons):
    rig = market()
    (request,) = only(events.QuoteRequested, rig.order("x", "buy", 10))
    (made,) = only(events.TradeMade, rig.quote(request.quote_id, 100, 102))
    rig.run_until(rig.now + 25 * SECOND + late)
    asked = hold(rig)
    rig.say(maker.Withdraw(trade_code=made.trade.code, ground="market_moved"))
    rig.run_until(rig.now + SECOND // 2)
    made = rig.decide(asked)
    assert (reasons_of(made), len(only(events.TradeCancelled, made))) == (reasons, 1 - late)


@pytest.mark.rule("Q1")
def test_a_quote_that_came_in_time_does_not_lapse_while_it_is_parked():
    rig = market()
    (request,) = only(events.QuoteRequested, rig.order("x", "buy", 10))
    rig.run_until(rig.now + 5 * SECOND)
    asked = hold(rig)
    rig.quote(request.quote_id, 100, 102)
    rig.run_until(rig.now + SECOND // 2)
    assert trades_of(rig.decide(asked)) == [*MATCHED, ("x", "MM", 10, 102, "lom")]


@pytest.mark.rule("V5")
def test_a_quote_request_from_before_the_close_is_passed_on_after_it():
    rig = market(start="22:59:59.9")
    asked = hold(rig)
    rig.request(requests.RequestQuote, rfq_id="in time", isin=ISIN, qty=10)
    rig.run_until(clock("23:00"))
    rig.request(requests.RequestQuote, rfq_id="late", isin=ISIN, qty=10)
    made = rig.decide(asked)
    assert [event.rfq_id for event in only(events.QuoteRequested, made)] == ["in time"]
    assert reasons_of(made) == ["market_closed"]


@pytest.mark.rule("O7")
def test_a_change_of_a_held_order_is_refused_at_once():
    rig = market()
    asked = hold(rig)
    assert reasons_of(rig.cancel("resting", "B") + rig.amend("arriving", qty=5)) == ["request_running"] * 2
    assert trades_of(rig.decide(asked)) == MATCHED


@pytest.mark.rule("O7", "O11")
@pytest.mark.parametrize("who", "AB")
@pytest.mark.parametrize("by_management", [False, True])
def test_the_venues_cancel_takes_effect_at_once_and_the_decision_is_ignored(who, by_management):
    rig = market()
    asked = hold(rig)
    rig.order("parked", "buy", 10, by=who)
    made = (
        rig.command(CancelOrders(participant=who), None)
        if by_management
        else rig.request(requests.CancelAll, who, None)
    )
    cancelled = [event.order.order_id for event in only(events.OrderCancelled, made)]
    assert cancelled == ["arriving" if who == "A" else "resting", "parked"]
    assert (outcome_of(made), only(events.QuoteRequested, made)) == ("cancelled", [])
    assert rig.decide(asked) == []


@pytest.mark.rule("V7")
def test_an_interruption_ends_the_match_and_keeps_its_orders():
    rig = market()
    asked = hold(rig)
    assert outcome_of(rig.command(Interrupt(isin=ISIN))) == "cancelled"
    assert (rig.decide(asked), rig.partition.live_orders) == ([], 2)


def test_a_decision_is_in_time_after_one_second_and_counts_once():
    rig = market()
    asked = hold(rig)
    assert rig.run_until(rig.now + SECOND) == []
    assert trades_of(rig.decide(asked)) == MATCHED
    assert rig.decide(asked) == []


def test_a_late_decision_does_not_decide_the_next_match():
    rig = market()
    late = hold(rig)
    assert outcome_of(rig.run_until(rig.now + SECOND + 1)) == "timed_out"
    (asked,) = only(events.MatchRequested, rig.order("next", "buy", 100, 101))
    assert rig.decide(late) == []
    assert trades_of(rig.decide(asked)) == [("next", "resting", 100, 101, "inside")]


@pytest.mark.parametrize(
    "pairs",
    [
        pytest.param([{"order_number": "0-1"}], id="no candidate"),
        pytest.param([{"price": Decimal("100.99")}], id="not the resting limit"),
        pytest.param([{"qty": 101}], id="more than is open"),
        pytest.param([{"qty": 0}], id="nothing"),
        pytest.param([{"qty": -50}], id="negative"),
        pytest.param([{"qty": Decimal("50.5")}], id="off the lot"),
        pytest.param([{"qty": 9}], id="not economic"),
        pytest.param([{"qty": 50}, {"qty": 50}], id="a candidate twice"),
    ],
)
def test_an_invalid_decision_trades_nothing_and_frees_the_orders(pairs):
    rig = market()
    asked = hold(rig)
    valid = {"order_number": asked.candidates[0].order_number, "qty": 100, "price": 101}
    made = rig.decide(asked, [Pair(**valid | pair) for pair in pairs])
    assert (outcome_of(made), trades_of(made)) == ("invalid", [])
    assert types_of(rig.cancel("arriving") + rig.cancel("resting", "B")) == ["order_cancelled"] * 2


@pytest.mark.rule("I4")
def test_an_unanswered_offer_to_step_in_leaves_the_match_standing():
    rig = market()
    asked = hold(rig)
    assert types_of(rig.decide(asked, step_in="ask")) == ["step_in_offered"]
    assert rig.decide(asked, step_in="always") == []
    assert rig.run_until(rig.now + SECOND // 5) == []
    assert trades_of(rig.run_until(rig.now + 1)) == MATCHED
    assert reasons_of(rig.say(maker.AnswerStepIn(match_id=asked.match_id, accept=True))) == ["too_late"]
