"""What the report needs of the day, noted as it happens."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from skontro.simulate.day.reference_market import InstrumentDay
from skontro.simulate.day.retail import BROKERS
from skontro.virtual import VirtualVenue
from skontro_mm_adapter.builtin.pricing import Spread
from skontro_records.structs.events import OrderAccepted, QuoteGiven, RequestRejected, TradeMade
from skontro_records.structs.findings import Alert, Duty
from skontro_records.structs.records import Refusal
from skontro_rules.amounts import ZERO, value
from skontro_schemas.base import MINUTE

SLICE = 15 * MINUTE


class DayTrade(NamedTuple):
    at: int
    price: Decimal
    kind: str


@dataclass(slots=True)
class Slice:
    """A quarter of an hour of the retail flow."""

    trades: Counter[str] = field(default_factory=Counter)
    turnover: Decimal = ZERO
    savings: Decimal = ZERO
    """What both sides of the inside matches would have paid more at the market maker's prices, in euros."""
    our_spreads: list[Decimal] = field(default_factory=list)
    reference_spreads: list[Decimal] = field(default_factory=list)
    """In basis points, at each quote given."""


class Recorder:
    def __init__(self, venue: VirtualVenue, papers: list[InstrumentDay]) -> None:
        self.papers = {paper.instrument.isin: paper for paper in papers}
        self.slices: defaultdict[int, Slice] = defaultdict(Slice)
        self.prints: defaultdict[str, list[DayTrade]] = defaultdict(list)
        self.alerts: dict[str, Alert] = {}
        self.duty: dict[int, Duty] = {}
        """The last figure of each minute."""
        self.orders = 0
        self.refused: Counter[str] = Counter()
        venue.watch(OrderAccepted, self._ordered)
        venue.watch(QuoteGiven, self._quoted)
        venue.watch(TradeMade, self._traded)
        venue.watch(Alert, lambda alert: self.alerts.update({alert.finding_id: alert}))
        venue.watch(Duty, lambda duty: self.duty.update({duty.at // MINUTE: duty}))
        venue.watch(RequestRejected, lambda event: self.refused.update([event.reason]))
        venue.watch(Refusal, lambda refusal: self.refused.update([refusal.reason]))

    def _ordered(self, event: OrderAccepted) -> None:
        self.orders += event.order.participant in BROKERS

    def _quoted(self, quote: QuoteGiven) -> None:
        if quote.bid and quote.ask and quote.participant in (None, *BROKERS):
            part = self.slices[quote.at // SLICE * SLICE]
            part.our_spreads.append(_width(Spread(quote.bid, quote.ask)))
            part.reference_spreads.append(_width(self.papers[quote.isin].reference))

    def _traded(self, event: TradeMade) -> None:
        trade, paper = event.trade, self.papers[event.isin]
        if trade.buyer.participant not in BROKERS and trade.seller.participant not in BROKERS:
            return
        part, rate = self.slices[event.at // SLICE * SLICE], paper.instrument.euro_rate
        part.trades[trade.kind] += 1
        part.turnover += value(trade.qty, trade.price, trade.quoted) / rate
        if trade.kind == "inside":
            part.savings += value(trade.qty, paper.spread.ask - paper.spread.bid, trade.quoted) / rate
        self.prints[event.isin].append(DayTrade(event.at, trade.price, trade.kind))


def _width(spread: Spread) -> Decimal:
    return (spread.ask - spread.bid) * 10_000 / spread.middle
