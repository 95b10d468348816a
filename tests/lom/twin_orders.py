"""What the naive twins share: an order, and its life by O1, O6 and O8. The twins import nothing from Skontro."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import count


class Rejected(Exception):
    pass


@dataclass(eq=False)
class Order:
    name: str
    side: str
    qty: Decimal
    limit: Decimal | None = None
    by: str = "A"
    tif: str = "day"
    stop: Decimal | None = None
    account: str | None = None
    flags: tuple = ()
    peak: Decimal | None = None
    strike: Decimal | None = None
    restriction: str | None = None
    status: str = "open"
    filled: int = 0
    worth: Decimal = 0
    time: int = 0
    peak_left: int = 0

    @property
    def left(self):
        return self.qty - self.filled

    @property
    def sign(self):
        return 1 if self.side == "buy" else -1

    def accepts(self, price):
        return self.limit is None or self.sign * (self.limit - price) >= 0

    def fill(self, qty):
        self.filled += qty
        self.status = "open" if self.left else "filled"

    def priority(self):
        """O1 and B4."""
        return self.limit is not None, -self.sign * (self.limit or 0), "hidden" in self.flags, self.time


class Twin:
    def __init__(self):
        self.orders = {}
        self.trades = []
        self._times = count(1)

    def stamp(self, order):
        order.time = next(self._times)

    def open_orders(self):
        return [order for order in self.orders.values() if order.status == "open"]

    def awake(self, side):
        orders = (order for order in self.open_orders() if order.side == side and order.stop is None)
        return sorted(orders, key=Order.priority)

    def own(self, name, by):
        order = self.orders.get(name)
        if order is None or order.by != by:
            raise Rejected("unknown_order")
        if order.status != "open":
            raise Rejected("too_late")
        return order

    def change(self, order, qty, limit):
        """Returns whether it has lost its priority."""
        if qty <= order.filled:
            raise Rejected("bad_quantity")
        loses = qty > order.qty or limit != order.limit
        order.qty, order.limit = qty, limit
        if loses:
            self.stamp(order)
        return loses

    def cancel(self, name, by):
        self.own(name, by).status = "cancelled"

    def wake(self, reached):
        """O5: the stops for which `reached` holds become new orders."""
        woken = sorted((it for it in self.open_orders() if it.stop and reached(it)), key=lambda it: it.time)
        for order in woken:
            order.stop = None
            self.stamp(order)
        return woken

    def summary(self):
        return {name: (order.status, order.qty, order.filled, order.limit) for name, order in self.orders.items()}


def refusal(step, *args, **terms):
    """Takes a twin's step, and returns the reasons for which it was rejected: one, or none."""
    try:
        step(*args, **terms)
    except Rejected as rejected:
        return list(rejected.args)
    return []
