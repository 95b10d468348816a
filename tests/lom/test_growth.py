"""What a request costs does not grow with the book. Cost is counted in function calls, so no clock is involved."""

import sys
from decimal import Decimal

import pytest

from skontro_records.structs import events
from skontro_schemas import maker
from tests.lom.rig import Rig, clock, only

CENT = Decimal("0.01")


def calls_of(work):
    calls = 0

    def count(*_):
        nonlocal calls
        calls += 1

    sys.setprofile(count)
    try:
        work()
    finally:
        sys.setprofile(None)
    return calls


def amend_in_a_long_queue(size):
    rig = Rig("fwb", last=100)
    for number in range(size):
        rig.order(f"o{number}", "sell", 1000, 100)
    return lambda turn: (
        rig.amend("o1", qty=999 - turn),
        rig.order(f"b{turn}", "buy", 1, 100),
        rig.cancel(f"o{turn + 9}"),
    )


def meet_many_midpoint_orders(size):
    rig = Rig("fwb", last=100)
    rig.order("bid", "buy", 1, 99)
    rig.order("ask", "sell", 1, 101)
    for number in range(size):
        rig.order(f"o{number}", "buy", 1000, 99 + number % 3, flags=("midpoint",))
    return lambda turn: rig.order(f"s{turn}", "sell", 1, flags=("midpoint",), tif="fok")


def look_behind_hidden_levels(size):
    rig = Rig("fwb", last=100)
    for number in range(size):
        rig.order(f"o{number}", "buy", 1, 99 - number * CENT, flags=("hidden",))
    return lambda turn: rig.order(f"t{turn}", "buy", 1, 50 + turn, flags=("top_of_book",))


def indicate_a_closing_auction(size):
    rig = Rig("fwb", "17:31", {"indication_interval": 0}, last=100)
    for number in range(size):
        rig.order(f"o{number}", "buy", 1, 100)
    return lambda turn: rig.order(f"s{turn}", "sell", 1, 100, strike=100)


def reach_too_far_on_the_floor(size):
    rig = Rig("floor", "11:00", last=100, variable_lot=10)
    for number in range(size):
        rig.order(f"o{number}", "sell", 10, 110)
    return lambda turn: rig.order(f"b{turn}", "buy", 10, tif="ioc")


def stream_past_resting_orders(size):
    rig = Rig()
    for number in range(size):
        rig.order(f"o{number}", "buy", 1, 99 - number * CENT, stop=110 if number % 2 else None)
    return lambda turn: rig.feed(100, 101 + turn)


@pytest.mark.parametrize(
    "prepare",
    [
        amend_in_a_long_queue,
        meet_many_midpoint_orders,
        look_behind_hidden_levels,
        indicate_a_closing_auction,
        reach_too_far_on_the_floor,
        stream_past_resting_orders,
    ],
)
def test_a_step_costs_the_same_in_a_book_twenty_times_the_size(prepare):
    def cost(size):
        step = prepare(size)
        step(0)
        return calls_of(lambda: step(1))

    assert cost(600) < 1.2 * cost(30)


def auction(size, step, profile):
    rig = Rig(profile, "08:55", {"price_collar": None, "dynamic_corridor": None, "static_corridor": None})
    for number in range(size):
        rig.order(f"o{number}", "buy" if number % 2 else "sell", 1, (1 + number) * step)
    return calls_of(lambda: rig.run_until(clock("10:30")))


@pytest.mark.rule("B3", "F2")
@pytest.mark.parametrize("profile", ["fwb", "floor"])
def test_an_auctions_cost_follows_its_orders_and_not_its_prices(profile):
    small = auction(100, 2 * CENT, profile)
    assert auction(100, 10_000, profile) < 1.2 * small
    assert auction(800, 2 * CENT, profile) < 10 * small


@pytest.mark.rule("Q5")
def test_withdrawing_many_trades_together_costs_the_same_for_each():
    def cost(size):
        rig, codes = Rig(), []
        for number in range(size):
            (asked,) = only(events.QuoteRequested, rig.order(f"o{number}", "buy", 10))
            codes += (event.trade.code for event in only(events.TradeMade, rig.quote(asked.quote_id, 99, 100, 10)))
        return calls_of(lambda: rig.say(maker.Withdraw(trade_code=codes[1], ground="firm_size"))) / size

    cost(3)  # the first use of a model builds its validator
    assert cost(2000) < 1.2 * cost(500)  # both are so many that most are packed
