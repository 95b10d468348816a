"""What a story's outcome does not show: announcements, indications, and the built-in maker on its own walk."""

import pytest

from skontro.virtual import VirtualVenue
from skontro_records.structs import events
from skontro_rules.profiles import load_rules
from skontro_schemas import requests
from skontro_schemas.base import SECOND
from skontro_schemas.instruments import Instrument
from tests.lom.rig import ISIN, Rig, clock, only, reasons_of, trades_of


@pytest.mark.rule("C1", "C4")
@pytest.mark.parametrize("model", ["continuous_auction", "market_maker_auction"])
def test_the_built_in_maker_fills_market_orders_at_its_streamed_prices(model):
    made = []
    with VirtualVenue(load_rules("fwb"), clock("10:00"), walk=True) as venue:
        venue.watch(events.Event, made.append)
        venue.admit(Instrument(isin=ISIN, class_="dax", last=100, model=model))
        venue.join("A")
        for number, side in enumerate(["buy", "sell"] * 3):
            venue.run_until(venue.now + 5 * SECOND)
            feed, name = only(events.FeedUpdated, made)[-1], f"o{number}"
            venue.submit("A", requests.NewOrder(request_id=name, order_id=name, isin=ISIN, side=side, qty=10))
            expected = (name, "MM", 10, feed.ask) if side == "buy" else ("MM", name, 10, feed.bid)
            assert trades_of(made)[number:] == [(*expected, "auction")]
    assert reasons_of(made) == []


@pytest.mark.rule("F6")
@pytest.mark.parametrize(
    ("price", "signs"), [(105, []), (110, ["+"]), (111, ["++"]), (80, ["--"]), (79, ["---"]), (130, ["+++"])]
)
def test_a_move_is_announced_with_its_signs(price, signs):
    rig = Rig("floor", "11:00", last=100)
    rig.order("a", "buy", 10, price)
    rig.order("b", "sell", 10, price)
    assert [event.signs for event in only(events.PriceAnnounced, rig.run_until(clock("12:30")))] == signs


@pytest.mark.rule("B1")
def test_a_call_shows_its_latest_state_at_most_once_a_second():
    rig = Rig("fwb", "08:55", last=100)
    assert only(events.AuctionIndicated, rig.order("a", "buy", 30, 101) + rig.order("b", "sell", 10, 99)) == []
    (shown,) = only(events.AuctionIndicated, rig.run_until(clock("08:56")))
    assert (shown.price, shown.volume, shown.surplus, shown.surplus_side) == (101, 10, 20, "buy")
    (shown,) = only(events.AuctionIndicated, rig.amend("a", qty=15))
    assert shown.surplus == 5


@pytest.mark.rule("B1")
def test_a_calls_end_follows_the_seed_and_is_not_published():
    def end(seed):
        rig = Rig("fwb", "08:45", {"call_random_end": 30, "call_seed": seed})
        call, trading = only(events.PhaseChanged, rig.run_until(clock("09:01")))
        assert call.until == clock("09:00") <= trading.at <= clock("09:00:30")
        return trading.at

    assert end("a") == end("a") != end("b")
