"""Through seeded days the order book trades as its naive twin does, and publishes just what the twin shows."""

import os
from collections import Counter
from random import Random

import pytest

from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.book.levels import Book
from skontro_lom.models.order_book import OrderBook, midpoint
from skontro_publication.core import Publication
from skontro_publication.database import PublicationDatabase
from skontro_records.structs import events
from skontro_records.structs.market_data import Depth
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.base import SECOND
from tests.lom.rig import Orders, Rig, clock, only, reasons_of, trades_of
from tests.lom.twin_book import TIED_TO, BookTwin
from tests.lom.twin_orders import Order, refusal

SEEDS = range(int(os.environ.get("SKONTRO_SEEDS", "12")))
STAGE_ENDS = ["08:50", "09:00", "13:00", "13:02", "17:30", "17:35"]


class Client:
    """Follows the published depth."""

    def __init__(self):
        self.database = PublicationDatabase()
        self.publication = Publication(ReferenceData(), self.database)
        self.depth = {"buy": {}, "sell": {}}

    def __call__(self, record, made):
        for event in only(events.DepthChanged | events.PhaseChanged, made):
            for depth in only(Depth, self.publication.handle(event, event.at)):
                self.apply(depth, is_news=isinstance(event, events.DepthChanged))

    def apply(self, depth, is_news):
        before = self.depth
        rows = {"buy": dict(depth.bids), "sell": dict(depth.asks)}
        rows = rows if depth.snapshot else {side: before[side] | rows[side] for side in rows}
        self.depth = {side: {price: qty for price, qty in rows[side].items() if qty} for side in rows}
        # An increment that changed nothing would betray a hidden order.
        assert (self.depth != before) == is_news


class Pair:
    """Each step goes to both, and returns the twin's reason for rejecting it."""

    def __init__(self, seed):
        self.random, self.twin, self.rig = Random(seed), BookTwin(200), Rig("fwb", "08:00", tick=1, last=200)
        self.orders, self.client = Orders(), Client()
        self.rig.watchers += self.orders, self.client, self.watch
        self.trades, self.reasons, self.seen = [], [], Counter()

    def watch(self, record, made):
        self.trades += trades_of(made)
        self.reasons += reasons_of(made)

    def play(self):
        twin = self.twin
        while twin.stage != "post":
            weights = {self.enter: 60, self.amend: 20, self.cancel: 15, self.rig.restart: 1}
            weights[self.move_on] = 0 if twin.stage == "continuous" else 15
            is_over = len(twin.orders) > 30 * (twin.turn + 1)
            step = self.move_on if is_over else self.random.choices(list(weights), list(weights.values()))[0]
            self.reasons = []
            reasons = step() or []
            assert self.reasons == reasons
            self.compare()
            self.seen.update([*reasons, twin.stage])
        self.client.database.close()
        return self.seen + Counter(trade[-1] for trade in self.trades)

    def compare(self):
        twin = self.twin
        assert self.trades == twin.trades
        assert self.orders.summary() == twin.summary()
        assert self.client.depth == {side: twin.depth(side) for side in ("buy", "sell")}
        buys, sells = twin.book("buy"), twin.book("sell")
        if twin.stage == "continuous" and buys and sells:
            assert buys[0].limit < sells[0].limit, "the book is crossed"

    def price(self, side):
        through = self.random.choices([-4, -3, -2, -1, 0, 1, 2, 6], [2, 3, 4, 4, 4, 3, 2, 0.5])[0]
        return max(185, min(215, int(self.twin.last) + (through if side == "buy" else -through)))

    def qty(self):
        return self.random.choice([10, 10, 20, 25, 40, 100])

    def enter(self):
        choice = self.random.choice
        side, tif = choice(["buy", "sell"]), choice(["day"] * 4 + ["ioc", "fok"])
        limit, any_limit = self.price(side), choice([None, *[self.price(side)] * 5])
        terms = choice(
            [
                *[{"limit": any_limit, "tif": tif}] * 4,
                *[{"limit": any_limit, "tif": tif, "flags": ("midpoint",)}] * 2,
                *[{"limit": limit, "peak": choice([4, 10])}] * 2,
                *[{"limit": limit, "tif": tif, "flags": ("hidden",)}] * 2,
                *({"limit": limit, "flags": (flag,)} for flag in ("book_or_cancel", "top_of_book")),
                {"tif": tif, "flags": ("market_to_limit",)},
                {"limit": any_limit, "tif": tif, "stop": limit},
                choice([{"strike": limit}, {"restriction": choice([*TIED_TO, "main_phase"])}]) | {"limit": any_limit},
            ]
        )
        order, by = (f"o{self.rig.partition.seq}", side, self.qty()), choice("ABC")
        self.rig.order(*order, by=by, **terms)
        return refusal(self.twin.enter, Order(*order, by=by, **terms))

    def chosen(self):
        return self.random.choice(self.twin.open_orders() or [Order("none", "buy", 1)])

    def amend(self):
        order = self.chosen()
        change = self.random.choice([{"qty": self.qty()}, {"limit": self.price(order.side)}])
        self.rig.amend(order.name, order.by, **change)
        return refusal(self.twin.amend, order.name, order.by, **change)

    def cancel(self):
        order = self.chosen()
        self.rig.cancel(order.name, order.by)
        return refusal(self.twin.cancel, order.name, order.by)

    def move_on(self):
        self.rig.run_until(self.rig.now + 120 * SECOND if self.twin.extended else clock(STAGE_ENDS[self.twin.turn]))
        self.twin.move_on()


@pytest.mark.rule("B1", "B2", "B3", "B4", "B5", "B6", "B7", "B8", "B10")
def test_the_book_agrees_with_its_twin():
    seen = sum((Pair(seed).play() for seed in SEEDS), Counter())
    assert {"book", "auction", "midpoint", "volatility", "unsupported", "bad_quantity"} <= set(seen)


def show_all(book, order, qty, shown, add=Book.add):
    add(book, order, qty, qty if "hidden" in order.flags else shown)


@pytest.mark.parametrize(
    "bug",
    [
        pytest.param((Book, "add", show_all), id="hidden orders show"),
        pytest.param((InstrumentState, "send_to_back", lambda *_: None), id="a new peak keeps its place"),
        pytest.param((OrderBook, "corridors", lambda _: bool), id="no corridors"),
        pytest.param((midpoint, "_priority", lambda order: order.rank), id="midpoint orders rank by time"),
    ],
)
def test_the_twin_notices_a_planted_bug(bug, monkeypatch):
    monkeypatch.setattr(*bug)
    with pytest.raises(AssertionError):
        sum((Pair(seed).play() for seed in range(12)), Counter())
