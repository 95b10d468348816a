"""One side's orders, sorted, with the best price at hand."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal

from sortedcontainers import SortedKeyList

from skontro_lom.order import Order

INFINITY = Decimal("Infinity")
Key = tuple[Decimal, int]


class OrderLadder:
    """By price, then rank. An order with no price comes first. Take an order out before changing either."""

    __slots__ = ("_field", "_highest_first", "_orders", "best")

    def __init__(self, field: Literal["limit", "stop"], *, highest_first: bool) -> None:
        self._field = field
        self._highest_first = highest_first
        self._orders: SortedKeyList[Order, Key] = SortedKeyList(key=self._key)
        self.best = self._signed(INFINITY)
        """The first order's price. It is infinite in the ladder's favour for no price, and against it for no order."""

    def __bool__(self) -> bool:
        return bool(self._orders)

    def __iter__(self) -> Iterator[Order]:
        return iter(self._orders)

    def add(self, order: Order) -> None:
        self._orders.add(order)
        self._refresh()

    def discard(self, order: Order) -> None:
        self._orders.discard(order)
        self._refresh()

    def reaches(self, price: Decimal | None) -> bool:
        """Whether the first order stands at or before `price`. Only an order with no price reaches None."""
        if price is None:
            return self.best == self._signed(-INFINITY)
        return self.best >= price if self._highest_first else self.best <= price

    def take(self, price: Decimal | None) -> list[Order]:
        """Remove and return the orders that reach `price`."""
        if not self.reaches(price):
            return []
        count = self._orders.bisect_key_right((-INFINITY if price is None else self._signed(price), 1 << 63))
        taken = self._orders[:count]
        del self._orders[:count]
        self._refresh()
        return taken

    def between(self, first: Decimal, last: Decimal) -> Iterator[Order]:
        """Both prices are included."""
        return self._orders.irange_key((self._signed(first), 0), (self._signed(last), 1 << 63))

    def _key(self, order: Order) -> Key:
        price = getattr(order, self._field)
        return -INFINITY if price is None else self._signed(price), order.rank

    def _signed(self, price: Decimal) -> Decimal:
        return price.copy_negate() if self._highest_first else price

    def _refresh(self) -> None:
        self.best = self._signed(self._key(self._orders[0])[0] if self._orders else INFINITY)
