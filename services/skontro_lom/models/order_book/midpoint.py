"""The book of midpoint orders: by original quantity, then time (B10; FWB 74(3))."""

from collections.abc import Iterator
from decimal import Decimal
from heapq import merge

from sortedcontainers import SortedDict, SortedKeyList

from skontro_lom.ladder import INFINITY
from skontro_lom.models.book.model import Fill, in_turn
from skontro_lom.order import Order
from skontro_rules.amounts import ZERO
from skontro_schemas.terms import Side


class _Group:
    """The orders of one side and limit."""

    __slots__ = ("orders", "total")

    def __init__(self) -> None:
        self.orders: SortedKeyList[Order, tuple[Decimal, int]] = SortedKeyList(key=_priority)
        self.total = ZERO


class Midpoints:
    """Grouped by limit, so that an order is looked at only when it trades."""

    def __init__(self) -> None:
        self._sides: dict[Side, SortedDict[Decimal, _Group]] = {"buy": SortedDict(), "sell": SortedDict()}

    @property
    def has_both_sides(self) -> bool:
        return all(self._sides.values())

    def add(self, order: Order) -> None:
        group = self._sides[order.side].setdefault(_limit_key(order.side, order.limit), _Group())
        group.orders.add(order)
        group.total += order.open_qty

    def discard(self, order: Order) -> None:
        group = self._sides[order.side].get(_limit_key(order.side, order.limit))
        if group and order in group.orders:
            self._reduce(order, order.open_qty)

    def volume(self, side: Side, price: Decimal) -> Decimal:
        return sum((group.total for group in self._groups(side, price)), ZERO)

    def executable(self, price: Decimal) -> Decimal:
        if not all(next(self._groups(side, price), None) for side in self._sides):
            return ZERO
        return min(self.volume("buy", price), self.volume("sell", price))

    def take(self, price: Decimal) -> tuple[list[Fill], list[Fill]]:
        """The buys and sells that meet at `price`, which the caller must book."""
        volume = self.executable(price)
        buys, sells = in_turn(self.offers("buy", price), volume), in_turn(self.offers("sell", price), volume)
        for order, qty in (*buys, *sells):
            assert isinstance(order, Order)
            self._reduce(order, qty)
        return buys, sells

    def _groups(self, side: Side, price: Decimal) -> Iterator[_Group]:
        groups = self._sides[side]
        return (groups[key] for key in groups.irange(maximum=_limit_key(side, price)))

    def offers(self, side: Side, price: Decimal) -> Iterator[Fill]:
        orders = merge(*(group.orders for group in self._groups(side, price)), key=_priority)
        return ((order, order.open_qty) for order in orders)

    def _reduce(self, order: Order, qty: Decimal) -> None:
        groups, key = self._sides[order.side], _limit_key(order.side, order.limit)
        groups[key].total -= qty
        if not groups[key].total:
            del groups[key]
        elif qty == order.open_qty:
            groups[key].orders.remove(order)


def _limit_key(side: Side, limit: Decimal | None) -> Decimal:
    """The lower the key, the more prices the limit allows."""
    return -INFINITY if limit is None else limit.copy_negate() if side == "buy" else limit


def _priority(order: Order) -> tuple[Decimal, int]:
    return -order.qty, order.rank
