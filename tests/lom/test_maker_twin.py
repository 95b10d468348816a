"""On seeded flows the market-maker model does just what its naive twin does."""

import os
from collections import Counter
from decimal import Decimal
from random import Random

import pytest

from skontro_lom.instrument_state import InstrumentState
from skontro_lom.ladder import OrderLadder
from skontro_lom.models.market_maker import MarketMaker
from skontro_records.structs import events
from skontro_schemas import maker, requests
from skontro_schemas.actions.market import Interrupt, Resume
from skontro_schemas.base import SECOND
from tests.lom.invariants import Invariants
from tests.lom.rig import ISIN, Orders, Rig, clock, only, reasons_of, trades_of
from tests.lom.twin_maker import MAX_VALUE, MakerTwin
from tests.lom.twin_orders import Order, refusal

SEEDS = range(int(os.environ.get("SKONTRO_SEEDS", "12")))


class Pair:
    """Each step goes to both, and returns the twin's reason for rejecting it."""

    def __init__(self, seed):
        self.random, self.twin = Random(seed), MakerTwin()
        self.orders, self.invariants, self.seen = Orders(), Invariants(), Counter()
        self.trades, self.reasons, self.matches, self.running = [], [], [], {}
        self.day, self.middle, self.names = 2, 100, []
        settings = {"max_order_value": MAX_VALUE}
        self.rig = Rig(settings=settings, watchers=[self.orders, self.watch], tick=Decimal("0.5"))

    def watch(self, record, made):
        self.invariants.sent(record)
        for event in made:
            self.invariants.see(event)
            if isinstance(event, events.QuoteRequested):
                self.running[event.quote_id] = self.invariants.orders[event.order_number].order_id, event.qty
            elif isinstance(event, events.QuoteGiven | events.QuoteRequestEnded):
                del self.running[event.quote_id]
        self.trades += trades_of(made)
        self.reasons += reasons_of(made)
        self.matches += only(events.MatchRequested, made)

    def play(self, steps=300):
        weights = {self.enter: 40, self.amend: 10, self.cancel: 6, self.feed: 10, self.answer: 30, self.rare: 4}
        for step in self.random.choices(list(weights), list(weights.values()), k=steps):
            self.twin.steps_in, self.reasons = self.random.random() < 0.2, []
            reasons = step() or []
            while self.matches:
                self.rig.decide(self.matches.pop(), step_in="always" if self.twin.steps_in else "never")
            assert self.reasons == reasons
            assert self.trades == self.twin.trades
            assert list(self.running.values()) == [(it.order.name, it.qty) for it in self.twin.requests]
            assert self.orders.summary() == self.twin.summary()
            self.seen.update(reasons)
        self.rig.run_until(self.rig.now + 11 * SECOND)
        self.invariants.at_end()
        return self.seen + Counter(trade[-1] for trade in self.trades)

    def some(self, share, value):
        return value if self.random.random() < share else None

    def price(self, parts=2):
        return self.middle + Decimal(self.random.randint(-3 * parts, 3 * parts)) / parts

    def qty(self):
        return self.random.choice([1, 4, 5, 6, 10, 20, 50, 60, 100, 300])

    def named(self):
        name = self.random.choice(self.names[-10:] or ["none"])
        return name, self.some(0.95, getattr(self.twin.orders.get(name), "by", None)) or "C"

    def enter(self):
        choice = self.random.choice
        order = (
            f"o{self.rig.partition.seq}",
            choice(["buy", "sell"]),
            self.qty() - (self.some(0.1, Decimal("0.5")) or 0),
        )
        terms = {
            "limit": self.some(0.9, self.price(4)),
            "by": choice("AB"),
            "tif": choice(["day"] * 4 + ["gtc", "gtc", "ioc", "fok"]),
            "stop": self.some(0.15, self.price()),
            "account": choice([None, "x", "y"]),
            "flags": self.some(0.1, ("all_or_none",)) or (),
        }
        self.rig.order(*order, **terms)
        self.names.append(order[0])
        return refusal(self.twin.enter, Order(*order, **terms))

    def amend(self):
        named, change = self.named(), self.random.choice([{"qty": self.qty()}, {"limit": self.price(4)}])
        self.rig.amend(*named, **change)
        return refusal(self.twin.amend, *named, **change)

    def cancel(self):
        self.rig.cancel(*(named := self.named()))
        return refusal(self.twin.cancel, *named)

    def spread(self):
        return self.middle - self.random.randint(1, 2), self.middle + self.random.randint(1, 2)

    def feed(self):
        self.middle = self.random.randint(99, 101)
        self.rig.feed(*(prices := self.spread()))
        self.twin.feed(*prices)

    def answer(self):
        if not self.running:
            return
        index = self.some(0.2, self.random.randrange(len(self.running))) or 0
        quote_id, quote = list(self.running)[index], self.some(0.9, (*self.spread(), self.qty())) or ()
        self.rig.quote(quote_id, *quote) if quote else self.rig.say(maker.Decline(quote_id=quote_id))
        self.twin.answer(index, *quote)

    def rare(self):
        rig, twin, dice = self.rig, self.twin, self.random.randrange(6)
        if twin.interrupted:
            rig.command(Resume(isin=ISIN))
            twin.resume()
        elif dice == 0:
            rig.command(Interrupt(isin=ISIN))
            twin.interrupt()
        elif dice == 1:
            rig.request(requests.CancelAll, "B", None)
            twin.cancel_all("B")
        elif dice == 2 and self.day < 6:
            self.day += 1
            self.names = [order.name for order in twin.open_orders()]  # finished orders are forgotten in time
            rig.run_until(clock("07:30", self.day))
            twin.next_day()
        else:
            rig.run_until(rig.now + 5 * SECOND + 1)
            twin.let_lapse()


@pytest.mark.rule("O1", "O3", "O4", "O5", "O6", "O7", "O8", "O9", "L2", "L3", "L4", "I1", "I2", "I3", "I4")
def test_the_lom_agrees_with_its_twin():
    seen = sum((Pair(seed).play() for seed in SEEDS), Counter())
    reasons = {"bad_quantity", "limit_exceeded", "request_running", "too_late", "unknown_order"}
    assert set(seen) == {"lom", "inside", "step_in", *reasons}


@pytest.mark.parametrize(
    "bug",
    [
        pytest.param((InstrumentState, "can_fill", lambda *_: True), id="any partial fill is economic"),
        pytest.param((InstrumentState, "send_to_back", lambda *_: None), id="no order loses its priority"),
        pytest.param((MarketMaker, "is_busy", lambda *_: False), id="a running request protects nothing"),
        pytest.param((OrderLadder, "between", lambda ladder, *_: iter(())), id="no inside match"),
    ],
)
def test_the_twin_notices_a_planted_bug(bug, monkeypatch):
    monkeypatch.setattr(*bug)
    with pytest.raises(AssertionError):
        sum((Pair(seed).play() for seed in range(12)), Counter())
