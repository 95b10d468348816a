"""A market maker's or specialist's prices: what they must be like (Q2), and how long a feed price lasts (L1)."""

from dataclasses import dataclass
from decimal import Decimal

from skontro_lom.errors import Refused
from skontro_lom.market import Market
from skontro_lom.order import Order
from skontro_rules.amounts import EXACT, ZERO, mean, text
from skontro_rules.calendar import local_day
from skontro_rules.light import light
from skontro_schemas.events import FeedUpdated
from skontro_schemas.maker import Prices
from skontro_schemas.terms import Side


@dataclass(slots=True)
class Feed:
    bid: Decimal | None = None
    ask: Decimal | None = None
    at: int = 0
    updates: int = 0
    """Counts them, so that a request knows whether one came while it ran (L4)."""

    @property
    def middle(self) -> Decimal | None:
        return mean(EXACT.add(self.bid, self.ask), 2) if self.bid and self.ask else self.bid or self.ask

    def facing(self, side: Side) -> Decimal | None:
        return self.ask if side == "buy" else self.bid

    def satisfies(self, order: Order) -> bool:
        price = self.facing(order.side)
        return order.limit is None or (price is not None and order.allows(price))

    def is_stale(self, market: Market) -> bool:
        return local_day(self.at) < market.session.day

    def update(self, market: Market, maker: str, prices: Prices, *, binding: bool) -> None:
        venue = market.venue
        bid, ask, bid_size, ask_size = prices.bid, prices.ask, prices.bid_size, prices.ask_size
        has_sizes = bid_size and ask_size and bid_size > ZERO and ask_size > ZERO
        if not (has_sizes and bid and ask and market.ticks.is_spread(bid, ask)):
            check_prices(market, prices, binding=binding)
            bid_size, ask_size = bid and bid_size, ask and ask_size
        self.bid, self.ask, self.at = bid, ask, venue.now
        self.updates += 1
        venue.add(
            light(FeedUpdated)(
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

    def end(self, market: Market) -> None:
        if self.bid or self.ask:
            self.bid = self.ask = None
            market.emit(FeedUpdated, maker=market.instrument.maker)


def check_prices(market: Market, prices: Prices, *, binding: bool) -> None:
    """LSX 6, EIX 3(4). A binding price needs its firm size."""
    bid, ask = prices.bid, prices.ask
    if bid is None or ask is None:
        if bid is ask or not (market.venue.rules.one_sided_quotes and market.instrument.one_sided_quotes):
            raise Refused("bad_price", f"{market.isin} needs both a bid and an ask")
    elif bid > ask:
        raise Refused("bad_price", f"the bid {text(bid)} is above the ask {text(ask)}")
    for price, size in ((bid, prices.bid_size), (ask, prices.ask_size)):
        if price is None:
            continue
        if not market.ticks.is_valid(price):
            fault = "not above zero" if price <= ZERO else f"off the tick of {text(market.ticks.tick_at(price))}"
            raise Refused("bad_price", f"{text(price)} is {fault}")
        if binding if size is None else size <= ZERO:
            raise Refused("bad_quantity", f"the price {text(price)} needs a size above zero")
