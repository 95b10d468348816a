"""The model's state in a snapshot."""

from dataclasses import dataclass, field

from skontro_lom.models.market_maker.inside import Match
from skontro_lom.models.market_maker.quote_requests import OpenQuote, QuoteRequest
from skontro_lom.models.market_maker.recent import Deal, Pack, Run
from skontro_lom.models.quoting import FeedPrice
from skontro_lom.order import Order


@dataclass(slots=True)
class Saved:
    feed: FeedPrice
    scan_due: bool
    requests: list[QuoteRequest]
    quotes: list[OpenQuote]
    deals: dict[int, Deal]
    forgotten: int
    run: Run | None = None
    match: Match | None = None
    packs: list[Pack] = field(default_factory=list)
    added: int = 0

    def relink(self, live: dict[int, Order]) -> None:
        """JSON holds a copy wherever an order or a run is named. Make the copies one object again."""
        runs = {self.run.first: self.run} if self.run else {}
        orders = dict(live)
        for quote in self.quotes:
            quote.run = runs.setdefault(quote.run.first, quote.run)
        for pack in self.packs:
            pack.runs = {first: runs.setdefault(first, run) for first, run in pack.runs.items()}
            pack.orders = {seq: orders.setdefault(seq, order) for seq, order in pack.orders.items()}
        for deal in self.deals.values():
            if deal.cancelled:
                deal.cancel()  # an older snapshot still names the order
            deal.run = deal.run and runs.setdefault(deal.run.first, deal.run)
            deal.order = deal.order and orders.setdefault(deal.order.seq, deal.order)
