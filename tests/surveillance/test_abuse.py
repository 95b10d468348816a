"""The abuse alerts, and what surveillance sees in a continuous auction."""

from decimal import Decimal as D

import pytest

from skontro_schemas import events
from skontro_schemas.records import Refusal
from skontro_schemas.requests import RequestQuote
from skontro_schemas.rules.oversight import ABUSE_CHECKS
from skontro_schemas.trading import Party
from tests.support.checked import checked
from tests.surveillance.watched import APPLE, SAP, TICK, trading

RATIO = {"abuse_order_to_trade_min_orders": 1, "abuse_order_to_trade_number": 3}


def spike(venue, side="sell", to="100.30", lasts=10, back="100", rested=0):
    venue.wait(60).reference("100", "100")
    order = venue.order(side=side)
    venue.wait(rested).reference(to, to)
    venue.trade(to, side=side, order=order)
    venue.wait(lasts).reference(back, back)


@pytest.mark.rule("S6")
@pytest.mark.parametrize(("span", "alerts"), [("59.999999", 1), (60, 0)])
def test_a_flood_is_more_than_the_limit_within_a_minute(span, alerts):
    venue = trading(settings={"abuse_requests_per_minute": 3})
    for by in ("A", "A", "A", "B", None):
        venue.request(by=by)
    venue.wait(span).request(by="A")
    assert [(it.participant, it.evidence["count"]) for it in venue.alerts("request_flood")] == [("A", 4)] * alerts


@pytest.mark.rule("S6")
def test_a_flood_alerts_once_for_each_episode():
    venue = trading(settings={"abuse_requests_per_minute": 3})
    for _ in range(2):
        for _ in range(300):
            venue.wait(1).request(by="A")
        venue.wait(120)
    assert len(venue.alerts("request_flood")) == 2


@pytest.mark.rule("S6")
def test_throttled_requests_count_towards_a_flood_and_a_repeated_record_does_not():
    venue = trading(settings={"abuse_requests_per_minute": 1})
    for name, alerts in (("a", 0), ("a", 0), ("b", 1)):
        request = RequestQuote(request_id=name, rfq_id=name, isin=SAP, qty=1)
        who = {"participant": "A", "login": "A"}
        venue.show(checked(Refusal, refusal_id=name, at=venue.now, reason="throttled", text="", request=request, **who))
        assert len(venue.alerts("request_flood")) == alerts


@pytest.mark.rule("S6")
@pytest.mark.parametrize(
    ("count", "after", "cause", "alerts"),
    [(2, 2, "requested", 0), (3, 2, "requested", 1), (3, "2.000001", "requested", 0), (3, 0, "killed", 0)],
)
def test_quick_cancels(count, after, cause, alerts):
    venue = trading(settings={"abuse_quick_cancels_per_minute": 2})
    for _ in range(count):
        order = venue.order()
        venue.wait(after).order(by="B")
        venue.cancel(order, cause)
    assert len(venue.alerts("quick_cancels")) == alerts


@pytest.mark.rule("S6")
@pytest.mark.parametrize(
    ("times", "move", "alerts"),
    [
        (3, {}, 1),
        (6, {}, 1),
        (3, {"side": "buy", "to": "99.70"}, 1),
        (3, {"lasts": 30}, 1),
        (3, {"rested": 30}, 1),
        (3, {"rested": "30.000001"}, 0),
        (2, {}, 0),
        (3, {"side": "buy"}, 0),
        (3, {"to": "100.29"}, 0),
        (3, {"lasts": "30.000001"}, 0),
        (3, {"back": "100.15"}, 0),
    ],
)
def test_trading_repeatedly_on_a_move_of_the_reference_quote_that_reverts(times, move, alerts):
    venue = trading()
    for _ in range(times):
        spike(venue, **move)
    assert [alert.participant for alert in venue.alerts("reference_manipulation")] == ["A"] * alerts


@pytest.mark.rule("S6")
@pytest.mark.parametrize(
    ("after", "second", "alerts"),
    [(5, {}, 1), ("5.000001", {}, 0), (1, {"account": "y"}, 0), (1, {"by": "B"}, 0), (1, {"side": "buy"}, 0)],
)
def test_one_account_on_both_sides(after, second, alerts):
    venue = trading()
    venue.trade(account="x")
    venue.wait(after).trade(**{"side": "sell", "account": "x"} | second)
    assert len(venue.alerts("wash_trade")) == alerts


@pytest.mark.rule("S6")
def test_a_broker_on_both_sides_is_a_wash_trade_only_with_one_named_account():
    venue = trading()
    venue.trade(other=Party(participant="A"))
    assert not venue.results
    for _ in range(5):
        venue.wait(1).trade(account="x", other=Party(participant="A", account="x"))
    [alert] = venue.alerts("wash_trade")
    assert alert.evidence["buy"] == alert.evidence["sell"]


@pytest.mark.rule("S6", "S7")
@pytest.mark.parametrize(
    ("then", "counted"),
    [("amend", 3), ("requested", 2), ("killed", 2), ("mass_cancel", 2), ("disconnect", 1), ("suspension", 1)],
)
def test_what_each_message_counts_in_the_ratio(then, counted):
    venue = trading(settings=RATIO)
    order = venue.order()
    venue.amend(order) if then == "amend" else venue.cancel(order, then)
    for _ in range(4 - counted):
        venue.order()
    assert not venue.results
    venue.order()
    venue.order()
    assert [(it.evidence["orders"], it.evidence["by_number"]) for it in venue.results] == [(5, "4")]


@pytest.mark.rule("S6", "S7")
def test_the_ratio_is_for_one_participant_instrument_and_day():
    venue = trading(settings=RATIO)
    for by, change in (
        ("A", None),
        ("B", None),
        ("A", lambda: venue.wait(86400)),
        ("A", lambda: venue.list(isin=APPLE)),
    ):
        if change:
            change()
        for _ in range(4):
            venue.order(by)
    assert not venue.results


@pytest.mark.rule("S7")
def test_the_ratio_by_volume():
    venue = trading(settings=RATIO | {"abuse_order_to_trade_volume": 9})
    venue.trade(qty=5, order=venue.order(qty=5))
    venue.order(qty=45)
    assert not venue.results
    venue.order(qty=1)
    assert venue.alerts("order_to_trade")[0].evidence["by_volume"] == "9.2"


@pytest.mark.rule("S6")
def test_null_switches_each_check_off():
    venue = trading(settings=dict.fromkeys(ABUSE_CHECKS))
    for _ in range(700):
        venue.request(by="A")
        venue.cancel(venue.order())
    for _ in range(3):
        spike(venue)
        venue.trade(account="x", other=Party(participant="A", account="x"))
    assert not venue.results


def auction(venue, total, *fills):
    order, filled = venue.order(qty=total), 0
    venue.emit(events.PriceDetermined, auction="call", price=D(100), volume=D(sum(fills)))
    for qty in fills:
        filled += qty
        venue.trade(qty=qty, order=order.model_copy(update={"filled": D(filled)}))


@pytest.mark.rule("C3")
@pytest.mark.parametrize(
    ("total", "fills", "alerts"), [(50, [5], 0), (51, [5], 1), (10, [4], 1), (4, [4], 0), (50, [2, 3], 0)]
)
def test_an_uneconomic_partial_fill_in_a_continuous_auction(total, fills, alerts):
    venue = trading("fwb", model="continuous_auction")
    auction(venue, total, *fills)
    assert len(venue.alerts("uneconomic_fill")) == alerts


@pytest.mark.rule("C3")
@pytest.mark.parametrize(("qty", "renewed", "alerts"), [(1000, True, 0), (1000, False, 1), (999, False, 0)])
def test_a_filled_quote_is_renewed_within_five_minutes(qty, renewed, alerts):
    venue = trading("fwb", model="continuous_auction")
    auction(venue, qty, qty)
    assert not venue.wait(300).alerts("quote_not_renewed")
    if renewed:
        venue.feed()
    assert len(venue.wait(TICK).alerts("quote_not_renewed")) == alerts
