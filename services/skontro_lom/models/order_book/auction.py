"""An auction's price (B3; FWB 86(5))."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from skontro_lom.models.book import curve
from skontro_lom.models.book.curve import AuctionPrice, Interest, Range
from skontro_lom.models.book.levels import Book, BookEntry
from skontro_rules.ticks import Ticks
from skontro_schemas.terms import Side


def determine(book: Book, ticks: Ticks, reference: Decimal | None, strikes: list[BookEntry]) -> AuctionPrice | None:
    if not book.is_crossed:
        return None
    best = curve.least_surplus(curve.most_volume(curve.ranges(_interests(book, strikes), ticks)))
    if not best:
        return None
    price = curve.pressed(best) or curve.nearest(_at_change_of_side(best) or best, reference, ticks)
    return None if price is None else AuctionPrice(ticks.written(price), curve.range_at(best, price))


def _interests(book: Book, strikes: list[BookEntry]) -> Iterator[Interest]:
    """By level. A strike order leaves its level's sum, and counts by itself (B7)."""
    sides: tuple[Side, Side] = ("buy", "sell")
    yield from (Interest(side, level.total, level.price) for side in sides for level in book.own(side))
    for entry in strikes:
        order = entry.order
        yield Interest(order.side, -entry.qty, order.limit)
        yield Interest(order.side, entry.qty, order.limit, order.strike)


def _at_change_of_side(best: list[Range]) -> list[Range]:
    found: list[Range] = []
    for lower, upper in pairwise(best):
        if lower.surplus_side != upper.surplus_side:
            found += lower._replace(low=lower.high), upper._replace(high=upper.low)
    return found
