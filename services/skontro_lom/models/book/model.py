"""A trading model that keeps an order book, and publishes its depth."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from itertools import chain

from skontro_lom import value_limit
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.base import ModelBase
from skontro_lom.models.book import continuous
from skontro_lom.models.book.continuous import InBounds
from skontro_lom.models.book.curve import Interest
from skontro_lom.models.book.levels import Book, BookEntry
from skontro_lom.order import Order
from skontro_lom.value_limit import Allotment
from skontro_records.structs.events import DepthChanged
from skontro_records.structs.trading import Party, Trade
from skontro_rules.amounts import EXACT, ZERO
from skontro_schemas.terms import Side, TradeKind

Fill = tuple[Order | Party, Decimal]


class BookModel(ModelBase):
    def __init__(self, market: InstrumentState) -> None:
        super().__init__(market)
        self.book = Book()

    def check(self, order: Order) -> None:
        """A level's price and sums must be the same text after a restore, whichever orders it has held."""
        lot, ticks = self.market.instrument.lot, self.market.ticks
        order.qty, order.peak = order.qty.quantize(lot), order.peak and order.peak.quantize(lot)
        order.limit, order.strike = (price and ticks.written(price) for price in (order.limit, order.strike))

    def check_peak(self, order: Order) -> None:
        """Each peak is a trade of its own, so one order must not hold millions."""
        if order.peak and order.qty > order.peak * (most := self.venue.rules.max_peaks):
            raise Refused("bad_quantity", f"the order has more peaks than max_peaks, {most}")

    def proceed(self) -> None:
        super().proceed()
        self.publish_depth()

    def publish_depth(self) -> None:
        bids, asks = self.book.buys.take_changes(), self.book.sells.take_changes()
        if bids or asks:
            self.venue.emit(DepthChanged(**self.market.header(), bids=bids, asks=asks))

    def remove(self, order: Order) -> None:
        self.book.remove(order)

    def amends_in_place(self, order: Order) -> bool:
        return order.seq in self.book.entries

    def amended(self, order: Order) -> None:
        if (entry := self.book.entries.get(order.seq)) is None:
            self.arrive(order)
        else:
            self.book.shrink(entry, self.whole_lots(order))

    def whole_lots(self, order: Order) -> Decimal:
        """How much of an order belongs in the book."""
        return order.open_qty

    def enter(self, order: Order, qty: Decimal, peak_left: Decimal | None = None) -> None:
        self.book.add(order, qty, ZERO if "hidden" in order.flags else min(qty, peak_left or order.peak or qty))

    @property
    def reference(self) -> Decimal | None:
        """The last price, on a tick."""
        last, ticks = self.market.prices.last, self.market.ticks
        return last and ticks.written(ticks.round_up(last))

    def sweep(self, order: Order, qty: Decimal, in_bounds: InBounds) -> Decimal | None:
        """B2: trade an arriving order. Returns the price out of bounds at which it stopped, if it did."""
        if not self.book.meets(order):
            return None
        market = self.market
        for entry, part, price in continuous.matches(self.book, order, qty, self.reference):
            if not in_bounds(price):
                return price
            worth = EXACT.multiply(part, price)
            if value_limit.is_passed(market, order, worth):
                value_limit.cancel(market, order)
                break
            if value_limit.is_passed(market, entry.order, worth):
                value_limit.cancel(market, entry.order)
                continue
            buyer, seller = (order, entry.order) if order.side == "buy" else (entry.order, order)
            market.trade("book", part, price, buyer, seller)
            self._reduce(entry, part)
        return None

    def kill_unless_whole(self, order: Order, in_bounds: InBounds) -> bool:
        """O4, O10: cancel a fill-or-kill order that `sweep` would not fill whole. Returns whether it did."""
        market, left, total = self.market, order.open_qty, ZERO
        if continuous.reach(self.book, order, left, self.reference, in_bounds).left:
            market.cancel(order, "killed")
            return True
        worths: dict[Order, Decimal] = {}
        for resting, offered, price in self._turns(order, in_bounds):
            part = min(left, offered)
            if resting in worths and value_limit.is_passed(market, resting, worths[resting]):
                continue  # the sweep will have cancelled it at an earlier peak
            if value_limit.is_passed(market, order, EXACT.fma(part, price, total)):
                value_limit.cancel(market, order)
                return True
            worths[resting] = EXACT.fma(part, price, worths.get(resting, ZERO))
            if not value_limit.is_passed(market, resting, worths[resting]):
                left, total = left - part, EXACT.fma(part, price, total)
                if not left:
                    return False
        market.cancel(order, "killed")
        return True

    def best_price_for(self, order: Order) -> Decimal | None:
        """The price of an arriving order's first trade in continuous trading."""
        level = self.book.facing(order.side).first()
        return continuous.price_at(self.book, order, level, self.reference) if level else None

    def _turns(self, order: Order, in_bounds: InBounds) -> Iterator[tuple[Order, Decimal, Decimal]]:
        for level in self.book.facing(order.side):
            price = continuous.price_at(self.book, order, level, self.reference)
            if price is None or not in_bounds(price):
                return
            yield from ((resting, qty, price) for resting, qty in continuous.turns(level))

    def cross(self, kind: TradeKind, price: Decimal, buys: Iterable[Fill], sells: Iterable[Fill]) -> list[Trade]:
        """Pair two sides' fills of equal sum, each side in its order."""
        trades = []
        for buyer, seller, qty in _pairs(buys, sells):
            trades.append(self.market.trade(kind, qty, price, buyer, seller))
            for side in (buyer, seller):
                if isinstance(side, Order) and (entry := self.book.entries.get(side.seq)):
                    self._reduce(entry, qty)
        return trades

    def peaks(self) -> dict[int, Decimal]:
        return {seq: entry.shown for seq, entry in self.book.entries.items() if entry.order.peak}

    def forget_changes(self) -> None:
        """After a restore: the depth was published before the snapshot."""
        self.book.buys.changed.clear()
        self.book.sells.changed.clear()

    def _reduce(self, entry: BookEntry, qty: Decimal) -> None:
        order, left = entry.order, entry.qty - qty
        self.book.reduce(entry, qty)
        if left and order.peak and not entry.shown:  # B4: a new peak goes to the back
            self.book.remove(order)
            self.market.send_to_back(order)
            self.book.add(order, left, min(left, order.peak))


def offers(book: Book, side: Side, price: Decimal) -> Iterator[Fill]:
    """The orders that count at an auction's price, by price and time (O1). An iceberg counts whole (B4)."""
    for level in book.own(side):
        if not Interest(side, level.total, level.price).counts_at(price):
            return
        for entry in level:
            if Interest(side, entry.qty, None, entry.order.strike).counts_at(price):  # B7
                yield entry.order, entry.qty


def allotment(price: Decimal, volume: Decimal, offers_of: Callable[[Side], Iterable[Fill]]) -> Allotment:
    """Each side fills `volume` in turn."""
    fills = in_turn(offers_of("buy"), volume) + in_turn(offers_of("sell"), volume)
    return Allotment(price, fills, chain(offers_of("buy"), offers_of("sell")))


def in_turn(wanted: Iterable[Fill], volume: Decimal) -> list[Fill]:
    """Each takes what it can, until the volume is used up."""
    fills = []
    for side, qty in wanted:
        if not volume:
            break
        fills.append((side, min(qty, volume)))
        volume -= fills[-1][1]
    return fills


def _pairs(buys: Iterable[Fill], sells: Iterable[Fill]) -> Iterator[tuple[Order | Party, Order | Party, Decimal]]:
    sellers, offered = iter(sells), ZERO
    for buyer, wanted in buys:
        while wanted:
            if not offered:
                seller, offered = next(sellers)
            qty = min(wanted, offered)
            wanted, offered = wanted - qty, offered - qty
            yield buyer, seller, qty
