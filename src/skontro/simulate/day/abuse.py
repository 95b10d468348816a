"""Each kind of abuse of S6, planted into the day. Every episode has a participant of its own, so a catch is plain."""

from collections.abc import Callable
from decimal import Decimal
from random import Random
from typing import Any, NamedTuple

from skontro.simulate.day.agenda import Agenda
from skontro.simulate.day.reference_market import InstrumentDay, ReferenceMarket
from skontro_schemas.base import SECOND
from skontro_schemas.requests import AmendOrder, CancelOrder, NewOrder, RequestQuote

EPISODES = 3
BUSIEST = 40


class Episode(NamedTuple):
    kind: str
    participant: str
    isin: str


class Abusers:
    def __init__(self, agenda: Agenda, market: ReferenceMarket) -> None:
        self._agenda = agenda
        self._market = market

    def plant(self, papers: list[InstrumentDay], seed: int) -> list[Episode]:
        random, episodes = Random(f"{seed}/abuse"), list[Episode]()
        busiest = sorted(papers, key=lambda paper: -paper.trades)[:BUSIEST]
        plots: dict[str, Callable[[str, InstrumentDay], None]] = {
            "request_flood": self._flood,
            "quick_cancels": self._cancel_quickly,
            "reference_manipulation": self._move_the_reference,
            "wash_trade": self._wash,
            "order_to_trade": self._amend_on_and_on,
        }
        for kind, plot in plots.items():
            for _ in range(EPISODES):
                name, paper = f"PLANTED{len(episodes) + 1}", random.choice(busiest)
                bar = random.choice(paper.bars[: len(paper.bars) * 3 // 4 + 1])
                self._agenda.venue.join(name)
                self._agenda.at(bar.at + SECOND, plot, name, paper)
                episodes.append(Episode(kind, name, paper.instrument.isin))
        return episodes

    def _flood(self, name: str, paper: InstrumentDay) -> None:
        agenda, terms = self._agenda, {"isin": paper.instrument.isin, "qty": paper.instrument.lot}
        for step in range(650):
            agenda.after(step * 0.08, agenda.submit, name, RequestQuote, rfq_id=agenda.new_id(), **terms)

    def _cancel_quickly(self, name: str, paper: InstrumentDay) -> None:
        def flash() -> None:
            self._agenda.after(0.3, self._agenda.submit, name, CancelOrder, order_id=self._rest(name, paper))

        for step in range(70):
            self._agenda.after(step * 0.7, flash)

    def _move_the_reference(self, name: str, paper: InstrumentDay) -> None:
        def push() -> None:
            self._agenda.after(5, self._market.move, paper, paper.middle)
            self._market.move(paper, paper.middle * Decimal("1.008"))
            self._order(name, paper, "sell")

        for step in range(4):
            self._agenda.after(step * 120, push)

    def _wash(self, name: str, paper: InstrumentDay) -> None:
        for step, side in enumerate(("buy", "sell") * 2):
            self._agenda.after(step * 2, self._order, name, paper, side, account="own")

    def _amend_on_and_on(self, name: str, paper: InstrumentDay) -> None:
        agenda, order_id = self._agenda, self._rest(name, paper)
        for step in range(1, 120):
            agenda.after(step * 3, agenda.submit, name, AmendOrder, order_id=order_id, qty=paper.instrument.lot * step)

    def _rest(self, name: str, paper: InstrumentDay) -> str:
        return self._order(name, paper, "buy", limit=paper.tick_down(paper.spread.bid * Decimal("0.9")))

    def _order(self, name: str, paper: InstrumentDay, side: str, **terms: Any) -> str:
        order_id, isin, qty = self._agenda.new_id(), paper.instrument.isin, paper.lots_worth(3000)
        self._agenda.submit(name, NewOrder, order_id=order_id, isin=isin, side=side, qty=qty, **terms)
        return order_id
