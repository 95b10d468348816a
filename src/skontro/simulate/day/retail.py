"""Honest retail flow: small orders from many accounts, most of them where and when the reference market is busy."""

from collections.abc import Callable
from decimal import Decimal
from itertools import accumulate
from math import log
from random import Random
from typing import Any

from skontro.simulate.day.agenda import Agenda
from skontro.simulate.day.reference_market import InstrumentDay
from skontro_records.structs.events import OrderAccepted, QuoteGiven, TradeMade
from skontro_schemas.base import MINUTE
from skontro_schemas.requests import AcceptQuote, CancelOrder, NewOrder, RequestQuote

BROKERS = tuple(f"BROKER{number}" for number in range(1, 7))
ACCOUNTS = 5000
"""Of each broker."""
MEDIAN_EUROS = 2500
FEWEST_ARRIVALS = 500


class Retail:
    def __init__(self, agenda: Agenda, papers: list[InstrumentDay], seed: int) -> None:
        self._agenda = agenda
        self._random = random = Random(f"{seed}/retail")
        self._open: set[str] = set()
        for broker in BROKERS:
            agenda.venue.join(broker)
        agenda.venue.watch(QuoteGiven, self._consider)
        agenda.venue.watch(OrderAccepted, self._note_order)
        agenda.venue.watch(TradeMade, self._note_fill)
        habits: dict[Callable[[str, InstrumentDay], None], int] = {
            self._market_order: 38,
            self._limit_within_the_spread: 32,
            self._limit_further_off: 12,
            self._stop_order: 3,
            self._ask_for_a_quote: 15,
        }
        minutes = [(paper, bar) for paper in papers for bar in paper.bars]
        weights = list(accumulate(bar.trades or 1 for _, bar in minutes))
        for paper, bar in random.choices(minutes, cum_weights=weights, k=max(FEWEST_ARRIVALS, len(minutes) // 4)):
            [habit] = random.choices(list(habits), list(habits.values()))
            agenda.at(bar.at + random.randrange(1, MINUTE), habit, random.choice(BROKERS), paper)

    def _market_order(self, broker: str, paper: InstrumentDay) -> None:
        self._order(broker, paper, self._side())

    def _limit_within_the_spread(self, broker: str, paper: InstrumentDay) -> None:
        bid, ask = paper.spread
        self._order(
            broker, paper, self._side(), limit=paper.tick_down(bid + (ask - bid) * self._random.randint(0, 4) / 4)
        )

    def _limit_further_off(self, broker: str, paper: InstrumentDay) -> None:
        side = self._side()
        self._order(broker, paper, side, limit=self._away(paper, below=side == "buy"))

    def _stop_order(self, broker: str, paper: InstrumentDay) -> None:
        self._order(broker, paper, "sell", stop=self._away(paper, below=True))

    def _ask_for_a_quote(self, broker: str, paper: InstrumentDay) -> None:
        rfq_id, isin = self._agenda.new_id(), paper.instrument.isin
        self._agenda.submit(broker, RequestQuote, rfq_id=rfq_id, isin=isin, qty=self._qty(paper))

    def _consider(self, quote: QuoteGiven) -> None:
        if quote.participant in BROKERS and self._random.random() < 0.7:
            terms = {"quote_id": quote.quote_id, "side": self._side(), "account": self._account()}
            self._agenda.after(self._random.uniform(1, 8), self._agenda.submit, quote.participant, AcceptQuote, **terms)

    def _order(self, broker: str, paper: InstrumentDay, side: str, **prices: Any) -> None:
        order_id, isin = self._agenda.new_id(), paper.instrument.isin
        terms = {"isin": isin, "side": side, "qty": self._qty(paper), "account": self._account(), **prices}
        self._agenda.submit(broker, NewOrder, order_id=order_id, **terms)
        if order_id in self._open and self._random.random() < 0.35:
            self._agenda.after(min(self._random.expovariate(1 / 600), 3600), self._give_up, broker, order_id)

    def _give_up(self, broker: str, order_id: str) -> None:
        if order_id in self._open:
            self._open.remove(order_id)
            self._agenda.submit(broker, CancelOrder, order_id=order_id)

    def _note_order(self, event: OrderAccepted) -> None:
        self._open.add(event.order.order_id)

    def _note_fill(self, event: TradeMade) -> None:
        for order in (event.trade.buyer.order, event.trade.seller.order):
            if order and order.status == "filled":
                self._open.discard(order.order_id)

    def _away(self, paper: InstrumentDay, *, below: bool) -> Decimal:
        distance = Decimal(self._random.randint(5, 150)).scaleb(-4)
        return paper.tick_down(paper.spread.bid * (1 - distance) if below else paper.spread.ask * (1 + distance))

    def _qty(self, paper: InstrumentDay) -> Decimal:
        return paper.lots_worth(self._random.lognormvariate(log(MEDIAN_EUROS), 1))

    def _side(self) -> str:
        return self._random.choice(("buy", "sell"))

    def _account(self) -> str:
        return f"account-{self._random.randrange(ACCOUNTS)}"
