"""A partition that a wrong stamp has carried into the future, set back by management."""

import pytest

from skontro_records.structs import events
from skontro_schemas import maker
from skontro_schemas.actions.market import AcceptClockStep
from tests.lom.rig import ISIN, Rig, clock, only, reasons_of, trades_of

pytestmark = pytest.mark.rule("V12")


def phases(made):
    return [(event.at, event.phase, event.stage) for event in only(events.PhaseChanged, made)]


def standing(rig):
    market = rig.partition.venue.markets[ISIN]
    return market.phase, market.stage, market.session


@pytest.mark.parametrize("profile", ["lsx", "eix", "fwb", "floor"])
@pytest.mark.parametrize("wrong", [clock("10:00", day=7), clock("11:00", day=4), clock("15:00")])
def test_the_schedule_goes_on_as_if_the_instrument_were_admitted_then(profile, wrong):
    rig, fresh = Rig(profile), Rig(profile, start="12:05")
    rig.now = wrong
    rig.order("early", "buy", 10, 1, tif="gtc")
    rig.now = clock("12:05")
    made = rig.command(AcceptClockStep(), isin=None)
    assert next(event for event in made if event.at == rig.now).type == "command_answered"
    rig.restart()
    assert standing(rig) == standing(fresh)
    rig.cancel("early")
    end = clock("23:59", day=10)
    assert phases(rig.run_until(end)) == phases(fresh.run_until(end))


def test_an_order_with_the_wrong_stamp_keeps_its_place_and_trades():
    rig = Rig()
    rig.now = clock("10:00", day=7)
    rig.order("first", "buy", 10, 100)
    rig.now = clock("10:05")
    rig.command(AcceptClockStep(), isin=None)
    rig.order("second", "buy", 10, 100)
    [asked] = only(events.QuoteRequested, rig.feed(99, 100))[:1]
    made = rig.quote(asked.quote_id, 99, 100)
    assert (trades_of(made)[0][0], only(events.TradeMade, made)[0].at) == ("first", clock("10:05"))


def test_a_trade_with_the_wrong_stamp_cannot_be_withdrawn_until_then_and_is_not_kept():
    rig = Rig()
    rig.now = clock("10:00", day=4)
    [asked] = only(events.QuoteRequested, rig.order("a", "buy", 10))
    [made] = only(events.TradeMade, rig.quote(asked.quote_id, 99, 100))
    rig.now = clock("10:05")
    rig.command(AcceptClockStep(), isin=None)
    rig.run_until(clock("12:00"))
    withdraw = maker.Withdraw(trade_code=made.trade.code, ground="market_moved")
    assert reasons_of(rig.say(withdraw)) == ["too_late"]
    assert rig.partition.recent_trades == 0
