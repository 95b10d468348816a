"""An order book by price level. It knows quantities and ranks, and nothing of rules or events."""

from collections import OrderedDict
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain

from sortedcontainers import SortedList, SortedSet

from skontro_lom.order import Order
from skontro_rules.amounts import ZERO
from skontro_schemas.terms import Side

Rows = tuple[tuple[Decimal, Decimal], ...]


class BookEntry:
    """An order in the book. `shown` is all of `qty`, an iceberg's peak, or zero."""

    __slots__ = ("level", "order", "qty", "queue", "rank", "shown")

    def __init__(self, order: Order, qty: Decimal, shown: Decimal, level: "Level") -> None:
        self.order = order
        self.rank = order.rank
        self.qty = qty
        self.shown = shown
        self.level = level
        self.queue = level.visible if shown else level.hidden


class Level:
    __slots__ = ("hidden", "last_rank", "price", "shown", "total", "unsorted", "visible")

    def __init__(self, price: Decimal | None) -> None:
        self.price = price
        self.visible: OrderedDict[int, BookEntry] = OrderedDict()
        self.hidden: OrderedDict[int, BookEntry] = OrderedDict()
        self.shown = self.total = ZERO
        self.last_rank = 0
        self.unsorted = False

    def __iter__(self) -> Iterator[BookEntry]:
        """B4: hidden orders rank behind visible ones."""
        if self.unsorted:
            self._sort()
        return chain(self.visible.values(), self.hidden.values())

    def first(self) -> BookEntry:
        if self.unsorted:
            self._sort()
        return next(iter((self.visible or self.hidden).values()))

    def _sort(self) -> None:
        for queue in (self.visible, self.hidden):
            for entry in sorted(queue.values(), key=lambda entry: entry.rank):
                queue.move_to_end(entry.order.seq)
        self.unsorted = False


class Half:
    """The buys or the sells."""

    __slots__ = ("_is_buy", "_levels", "_prices", "_visible", "best", "changed", "unlimited")

    def __init__(self, side: Side) -> None:
        self.unlimited = Level(None)
        self.best: Level | None = None
        """The best level with a limit."""
        self.changed: dict[Decimal | None, Decimal] = {}
        """What each level that was touched showed before."""
        self._is_buy = side == "buy"
        self._levels: dict[Decimal | None, Level] = {}
        self._prices: SortedList[Decimal] = SortedList()
        self._visible: SortedSet[Decimal] | None = None
        """The prices that show something. Kept only once a wholly hidden level has led the book."""

    def __iter__(self) -> Iterator[Level]:
        """Market orders first, then the best price (O1)."""
        if self.unlimited.total:
            yield self.unlimited
        for price in reversed(self._prices) if self._is_buy else self._prices:
            yield self._levels[price]

    def first(self) -> Level | None:
        return self.unlimited if self.unlimited.total else self.best

    @property
    def best_limit(self) -> Decimal | None:
        return self.best.price if self.best else None

    @property
    def best_visible(self) -> Decimal | None:
        if self.best is None or self.best.shown:
            return self.best_limit
        if self._visible is None:
            self._visible = SortedSet(price for price in self._prices if self._levels[price].shown)
        self._update(self._visible)
        return self._visible[-1 if self._is_buy else 0] if self._visible else None

    def _update(self, visible: "SortedSet[Decimal]") -> None:
        for price in filter(None, self.changed):
            level = self._levels.get(price)
            (visible.add if level and level.shown else visible.discard)(price)

    def level(self, price: Decimal | None) -> Level:
        if price is None:
            return self.unlimited
        if (level := self._levels.get(price)) is None:
            level = self._levels[price] = Level(price)
            self._prices.add(price)
            if (best := self.best_limit) is None or (price > best) == self._is_buy:
                self.best = level
        return level

    def drop(self, level: Level) -> None:
        if level.price is not None:
            del self._levels[level.price]
            self._prices.remove(level.price)
            if level is self.best:
                self.best = self._levels[self._prices[-1 if self._is_buy else 0]] if self._levels else None

    def take_changes(self) -> Rows:
        """The prices whose visible quantity differs from what it was at the last call."""
        if self._visible is not None:
            self._update(self._visible)
        changed, self.changed = self.changed, {}
        now = ((price, level.shown if (level := self._levels.get(price)) else ZERO) for price in changed if price)
        return tuple((price, shown) for price, shown in now if shown != changed[price])


class Book:
    __slots__ = ("buys", "entries", "sells")

    def __init__(self) -> None:
        self.buys = Half("buy")
        self.sells = Half("sell")
        self.entries: dict[int, BookEntry] = {}

    def own(self, side: Side) -> Half:
        return self.buys if side == "buy" else self.sells

    def facing(self, side: Side) -> Half:
        return self.sells if side == "buy" else self.buys

    @property
    def is_crossed(self) -> bool:
        buy, sell = self.buys.first(), self.sells.first()
        return bool(buy and sell and (buy.price is None or sell.price is None or buy.price >= sell.price))

    def meets(self, order: Order) -> bool:
        """Whether the other side has anything that an arriving order could trade with."""
        facing, limit = self.sells if order.side == "buy" else self.buys, order.limit
        if facing.unlimited.total:
            return True
        if facing.best is None or (best := facing.best.price) is None:
            return False
        return limit is None or (best <= limit if order.side == "buy" else best >= limit)

    def add(self, order: Order, qty: Decimal, shown: Decimal) -> None:
        half = self.buys if order.side == "buy" else self.sells
        level = half.level(order.limit)
        entry = self.entries[order.seq] = BookEntry(order, qty, shown, level)
        entry.queue[order.seq] = entry
        if order.rank < level.last_rank:
            level.unsorted = True
        else:
            level.last_rank = order.rank
        half.changed.setdefault(level.price, level.shown)
        level.shown += shown
        level.total += qty

    def remove(self, order: Order) -> BookEntry | None:
        if (entry := self.entries.pop(order.seq, None)) is not None:
            del entry.queue[order.seq]
            self._lower(entry, entry.qty, entry.shown)
        return entry

    def reduce(self, entry: BookEntry, qty: Decimal) -> None:
        if qty == entry.qty:
            self.remove(entry.order)
            return
        shown = min(qty, entry.shown)
        entry.qty -= qty
        entry.shown -= shown
        self._lower(entry, qty, shown)

    def shrink(self, entry: BookEntry, qty: Decimal) -> None:
        """Down to `qty`, in its place. An iceberg loses its reserve first."""
        if not qty:
            self.remove(entry.order)
            return
        less, less_shown = entry.qty - qty, max(entry.shown - qty, ZERO)
        entry.qty, entry.shown = qty, entry.shown - less_shown
        self._lower(entry, less, less_shown)

    def _lower(self, entry: BookEntry, qty: Decimal, shown: Decimal) -> None:
        level, half = entry.level, self.buys if entry.order.side == "buy" else self.sells
        half.changed.setdefault(level.price, level.shown)
        level.shown -= shown
        level.total -= qty
        if not level.total:
            half.drop(level)
