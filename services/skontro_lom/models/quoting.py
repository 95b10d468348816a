"""A market maker's or specialist's prices: what they must be like (Q2), and how long a feed price lasts (L1)."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.order import Order
from skontro_records.structs.events import FeedUpdated
from skontro_records.structs.maker import Prices
from skontro_rules import quotes
from skontro_rules.amounts import EXACT, ZERO, mean
from skontro_rules.calendar import local_day
from skontro_schemas.terms import Side

RequestEndCause = Literal["lapsed", "declined", "halted", "closed", "cancelled"]


@dataclass(slots=True)
class FeedPrice:
    bid: Decimal | None = None
    ask: Decimal | None = None
    at: int = 0
    updates: int = 0
    """Counts the updates, so that a request knows whether one came while it ran (L4)."""

    @property
    def middle(self) -> Decimal | None:
        return mean(EXACT.add(self.bid, self.ask), 2) if self.bid and self.ask else self.bid or self.ask

    def facing(self, side: Side) -> Decimal | None:
        return self.ask if side == "buy" else self.bid

    def satisfies(self, order: Order) -> bool:
        price = self.facing(order.side)
        return order.limit is None or (price is not None and order.allows(price))

    def is_stale(self, market: InstrumentState) -> bool:
        return local_day(self.at) < market.session.day

    def update(self, market: InstrumentState, maker: str, prices: Prices) -> None:
        venue = market.venue
        bid, ask, bid_size, ask_size = prices.bid, prices.ask, prices.bid_size, prices.ask_size
        has_sizes = bid_size and ask_size and bid_size > ZERO and ask_size > ZERO
        if not (has_sizes and bid and ask and bid < ask and market.ticks.is_spread(bid, ask)):
            check_feed(market, prices)
            bid, ask = bid or None, ask or None  # a price of 0 that has passed withdraws its side
            bid_size, ask_size = bid and bid_size, ask and ask_size
        self.bid, self.ask, self.at = bid, ask, venue.now
        self.updates += 1
        venue.emit(
            FeedUpdated(
                partition=venue.partition,
                seq=venue.seq + 1,
                at=venue.now,
                isin=market.isin,
                maker=maker,
                bid=bid,
                ask=ask,
                bid_size=bid_size,
                ask_size=ask_size,
            )
        )

    def end(self, market: InstrumentState) -> None:
        if self.bid or self.ask:
            self.bid = self.ask = None
            market.venue.emit(FeedUpdated(**market.header(), maker=market.instrument.maker))


def check_feed(market: InstrumentState, prices: Prices) -> None:
    rules, instrument = market.venue.rules, market.instrument
    if market.venue.engine < 2:  # engine 1 refused the zeros that withdraw a side
        check_prices(market, prices, binding=quotes.feed_binds(rules, instrument))
    elif fault := quotes.feed_fault(rules, instrument, prices):
        raise Refused(*fault)


def check_prices(market: InstrumentState, prices: Prices, *, binding: bool) -> None:
    if fault := quotes.price_fault(market.venue.rules, market.instrument, prices, binding=binding):
        raise Refused(*fault)
