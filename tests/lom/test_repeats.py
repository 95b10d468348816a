"""A record that is written again has no second effect, across a snapshot and a midnight too."""

import pytest
from msgspec.structs import replace

from skontro_records.structs import events, inputs
from skontro_schemas import maker
from skontro_schemas.actions.market import Interrupt, Resume
from tests.lom.rig import ISIN, Rig, clock, only, reasons_of


@pytest.mark.parametrize("day", [2, 3])
def test_a_repeated_order_is_dropped_though_the_first_has_finished(day):
    rig = Rig()
    record = rig.new_order("a", "buy", 10, 90)
    rig.apply(record)
    rig.cancel("a")
    rig.run_until(clock("22:00", day))
    rig.restart()
    assert rig.apply(replace(record, at=rig.now)) == []


def test_a_request_id_belongs_to_its_participant():
    rig = Rig()
    made = [rig.order(name, "buy", 10, 90, by=by, request_id="1") for name, by in ("aA", "bB", "cA")]
    assert list(map(len, made)) == [1, 1, 0]


@pytest.mark.rule("O8")
def test_a_new_request_cannot_take_a_live_orders_id():
    rig = Rig()
    rig.order("a", "buy", 10, 90)
    rig.order("b", "buy", 10, 90)
    assert reasons_of(rig.order("a", "buy", 10, 90) + rig.amend("b", new_order_id="a")) == ["duplicate_id"] * 2


def test_a_repeat_of_a_parked_order_is_not_parked_again():
    rig = Rig()
    rig.feed(100, 102)
    rig.order("a", "sell", 10, 101)
    (asked,) = only(events.MatchRequested, rig.order("b", "buy", 10))
    record = rig.new_order("c", "buy", 10, 90)
    made = rig.apply(record) + rig.apply(record) + rig.decide(asked)
    assert (len(only(events.OrderAccepted, made)), reasons_of(made)) == (1, [])


def test_a_repeated_command_does_not_undo_a_later_one():
    rig = Rig()
    rig.command(Interrupt(isin=ISIN), command_id="halt")
    rig.command(Resume(isin=ISIN))
    assert rig.command(Interrupt(isin=ISIN), command_id="halt") == []


@pytest.mark.parametrize(("request_id", "reasons"), [("m1", []), (None, ["unknown_quote"])])
def test_a_repeated_quote_trades_once(request_id, reasons):
    rig = Rig()
    (asked,) = only(events.QuoteRequested, rig.order("a", "buy", 20))
    quote = maker.Quote(request_id=request_id, quote_id=asked.quote_id, bid=99, ask=100, bid_size=10, ask_size=10)
    made = rig.say(quote) + rig.say(quote)
    assert (len(only(events.TradeMade, made)), reasons_of(made)) == (1, reasons)


def test_an_older_stamp_does_not_turn_time_back():
    rig = Rig()
    (event,) = rig.apply(replace(rig.new_order("a", "buy", 10, 90), at=clock("06:00")))
    assert event.at == event.order.priority == clock("10:00")
    assert rig.apply(inputs.TimePassed(at=clock("05:00"), partition=0)) == []
