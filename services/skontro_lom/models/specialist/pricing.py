"""The price within a quote, and who fills at it (C2; FWB 88)."""

from collections.abc import Iterator
from decimal import Decimal

from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.book import curve
from skontro_lom.models.book.curve import AuctionPrice, Interest
from skontro_lom.models.book.levels import Book
from skontro_lom.models.book.model import Fill, offers
from skontro_records.structs.maker import Prices
from skontro_rules.amounts import ZERO, round_down
from skontro_schemas.terms import Side

SIDES: tuple[Side, Side] = ("buy", "sell")
QuoteOrders = dict[Side, tuple[Decimal, Decimal]]
"""The quote's sides as orders: price and size."""


def as_orders(prices: Prices, lot: Decimal) -> QuoteOrders:
    """An indicative side with no size stands for one lot."""
    sides = zip(SIDES, (prices.bid, prices.ask), (prices.bid_size, prices.ask_size), strict=True)
    return {side: (price, qty) for side, price, size in sides if price and (qty := round_down(size or lot, lot))}


def determine(
    market: InstrumentState, book: Book, quote: QuoteOrders, bid: Decimal | None, ask: Decimal | None
) -> AuctionPrice | None:
    ticks = market.ticks
    interests = [Interest(side, size, price) for side, (price, size) in quote.items()]
    interests += (*_levels(book, "buy", bid), *_levels(book, "sell", ask))
    best = curve.least_surplus(curve.most_volume(curve.between(curve.ranges(interests, ticks), bid, ask)))
    if not best:
        return None
    price = curve.pressed(best) or curve.middle(best, ticks) or curve.nearest(best, market.prices.last, ticks)
    return None if price is None else AuctionPrice(ticks.written(price), curve.range_at(best, price))


def fills_all_orders(result: AuctionPrice, quote: QuoteOrders) -> bool:
    """Whether the surplus, if there is one, is the quote's own."""
    side = result.at_price.surplus_side
    price, size = quote[side] if side else (None, ZERO)
    return result.at_price.surplus <= (size if price == result.price else ZERO)


def offers_with_quote(
    market: InstrumentState, book: Book, side: Side, price: Decimal, quote: QuoteOrders
) -> Iterator[Fill]:
    """The price lies within the quote, so the quote's side ranks behind every order that counts."""
    yield from offers(book, side, price)
    if side in quote and quote[side][0] == price:
        yield market.maker, quote[side][1]


def _levels(book: Book, side: Side, bound: Decimal | None) -> Iterator[Interest]:
    for level in book.own(side):
        interest = Interest(side, level.total, level.price)
        if bound is not None and not interest.counts_at(bound):
            return
        yield interest
