"""Continuous trading: an arriving order against the book (B2), free of events, so that it can be measured alone."""

from collections import deque
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from skontro_lom.models.book.levels import Book, BookEntry, Level
from skontro_lom.order import Order
from skontro_rules.amounts import ZERO

InBounds = Callable[[Decimal], bool]


class Reach(NamedTuple):
    """What an arriving order would meet."""

    left: Decimal
    meets_visible: bool
    hits_bound: bool


def price_at(book: Book, order: Order, level: Level, reference: Decimal | None) -> Decimal | None:
    """The price at which `order` would trade with a level of the other side, if it would."""
    if level.price is not None:
        return level.price if order.allows(level.price) else None
    prices = [price for price in (reference, book.facing(order.side).best_limit, order.limit) if price is not None]
    return (min if order.side == "buy" else max)(prices, default=None)


def matches(
    book: Book, order: Order, qty: Decimal, reference: Decimal | None
) -> Iterator[tuple[BookEntry, Decimal, Decimal]]:
    """Each resting entry in turn, with quantity and price. The caller reduces or cancels it before the next."""
    facing = book.sells if order.side == "buy" else book.buys
    while qty and (level := facing.first()) and (price := price_at(book, order, level, reference)):
        entry = level.first()
        part = min(qty, entry.shown or entry.qty)
        yield entry, part, price
        if entry.order.status != "cancelled":
            qty -= part


def turns(level: Level) -> Iterator[tuple[Order, Decimal]]:
    """What a level would offer to one order, trade by trade. An iceberg's next peak goes to the back (B4)."""
    refills: deque[tuple[Order, Decimal]] = deque()
    entries = iter(level)
    for entry in islice(entries, len(level.visible)):
        yield entry.order, entry.shown
        refills.append((entry.order, entry.qty - entry.shown))
    while refills:
        order, reserve = refills.popleft()
        if peak := min(reserve, order.peak or reserve):
            yield order, peak
            refills.append((order, reserve - peak))
    yield from ((entry.order, entry.qty) for entry in entries)


def reach(book: Book, order: Order, qty: Decimal, reference: Decimal | None, in_bounds: InBounds) -> Reach:
    meets_visible = False
    for level in book.facing(order.side):
        if qty <= ZERO or (price := price_at(book, order, level, reference)) is None:
            break
        if not in_bounds(price):
            return Reach(qty, meets_visible, hits_bound=True)
        meets_visible = meets_visible or bool(level.shown)
        qty -= level.total
    return Reach(max(qty, ZERO), meets_visible, hits_bound=False)
