"""Each kind of auction finds the price, and gives the fills, that a search over every tick does."""

import os
from collections import Counter
from decimal import Decimal
from random import Random

import pytest

from skontro_lom.models.book import curve
from skontro_lom.models.book.curve import Range
from skontro_records.structs import events
from tests.lom import twin_prices
from tests.lom.rig import Orders, Rig, clock, only
from tests.lom.twin_orders import Order

BOOKS = 25 * int(os.environ.get("SKONTRO_SEEDS", "8"))
TICKS = ((0, Decimal("0.5")), (100, 1))
GRID = [*(Decimal(half) / 2 for half in range(188, 200)), *map(Decimal, range(100, 109))]
LIMITS = GRID[6:-4]
FREE = {"dynamic_corridor": None, "static_corridor": None, "announce_shares": []}


class Auction:
    """A random book, entered into the LOM."""

    def __init__(self, seed, profile, start, *, strikes=0, **terms):
        self.random = random = Random(seed)
        self.last = Decimal(random.randint(384, 420)) / 4
        self.rig, self.states, self.made = Rig(profile, start, FREE, ticks=TICKS, last=self.last, **terms), Orders(), []
        self.rig.watchers += self.states, lambda _, made: self.made.extend(made)
        self.orders = []
        for time in range(random.randint(2, 9)):
            order = f"o{time}", random.choice(["buy", "sell"]), random.choice([10, 10, 10, 20, 20, 33, 150])
            limit, strike = (random.choice(LIMITS) if random.random() < share else None for share in (0.75, strikes))
            self.orders.append(Order(*order, limit, strike=strike, time=time))
            self.rig.order(*order, limit, strike=strike)

    def check(self, row, suffix=None):
        found = [(it.price, it.volume, it.suffix) for it in only(events.PriceDetermined, self.made) if it.volume]
        assert found == ([(row.price, row.volume, suffix)] if row else [])
        fills = {}
        for side, letter in (("buy", "G"), ("sell", "B")) if row else ():
            orders = [it for it in self.orders if it.side == side and twin_prices.counts(it, row.price)]
            share = twin_prices.rationed if suffix == f"rat{letter}" else twin_prices.in_turn
            fills |= share(sorted(orders, key=Order.priority), row.volume)
        filled = {order.name: qty for order, qty in fills.items() if qty and order.name != "MM"}
        assert {name: state.filled for name, state in self.states.items() if state.filled} == filled
        return suffix or (row and ("even" if not row.surplus else "buy" if row.surplus > 0 else "sell"))


def closing_auction(seed):
    auction = Auction(seed, "fwb", "17:31", strikes=0.3 * (seed % 2))
    auction.rig.run_until(clock("17:35"))
    row = twin_prices.book_auction(auction.orders, GRID, auction.last)
    shown = only(events.AuctionIndicated, auction.made)[-1]
    expected = (row.price, row.volume, abs(row.surplus)) if row else (None, 0, 0)
    assert (shown.price, shown.volume, shown.surplus) == expected
    return auction.check(row)


def specialist_auction(seed):
    auction = Auction(seed, "fwb", "10:00", model="continuous_auction")
    (bid, ask), size = sorted(auction.random.sample(LIMITS, 2)), auction.random.choice([10, 20, 100])
    if not (calls := only(events.QuoteRequested, auction.made)):
        return auction.check(twin_prices.most_volume(auction.orders, GRID) or None)
    auction.rig.quote(calls[0].quote_id, bid, ask, size)
    auction.orders += Order("MM", "buy", size, bid, time=99), Order("MM", "sell", size, ask, time=99)
    return auction.check(twin_prices.specialist_auction(auction.orders, GRID, bid, ask))


def kassa_price(seed):
    auction = Auction(seed, "floor", "11:00")
    auction.rig.run_until(clock("12:00"))
    return auction.check(*twin_prices.floor_price(auction.orders, GRID, auction.last))


@pytest.mark.rule("B3", "B7", "C2", "F2", "F3", "F4")
@pytest.mark.parametrize(
    ("play", "outcomes"),
    [
        (closing_auction, {"buy", "sell", "even"}),
        (specialist_auction, {"buy", "sell", "even"}),
        (kassa_price, {"b", "bG", "bB", "ebG", "ebB", "ratG", "ratB"}),
    ],
)
def test_the_price_is_that_of_a_search_over_every_tick(play, outcomes):
    assert set(map(play, range(BOOKS))) == {None, *outcomes}


@pytest.mark.parametrize(
    ("play", "bug"),
    [
        pytest.param(closing_auction, (curve, "pressed", lambda _: None), id="a surplus moves no price"),
        pytest.param(specialist_auction, (curve, "middle", lambda best, _: best[0].low), id="lowest for middle"),
        pytest.param(kassa_price, (Range, "fills_better_limits", lambda *_: True), id="better limits are left"),
    ],
)
def test_the_search_notices_a_planted_bug(play, bug, monkeypatch):
    monkeypatch.setattr(*bug)
    with pytest.raises(AssertionError):
        Counter(map(play, range(200)))
