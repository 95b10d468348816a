"""Sections O, L and I of the rules, as plainly as they can be written. Tick 0.5, lot 1."""

from dataclasses import dataclass, replace
from decimal import Decimal
from math import ceil, floor

from tests.lom.twin_orders import Order, Rejected, Twin

MAX_VALUE = 30_000


@dataclass
class Request:
    order: Order
    qty: int
    missed_update: bool = False


def on_tick(side, price):
    return price and Decimal((floor if side == "buy" else ceil)(price * 2)) / 2


def may_fill(order, qty, value):
    """O4 and O9."""
    divisible = order.tif != "fok" and "all_or_none" not in order.flags
    return qty == order.left or (divisible and value >= 500 and qty * 10 >= order.qty)


def worth_of(pairs):
    return sum(qty * other.limit for other, qty in pairs)


def stand(order, pairs):
    """I3."""
    return may_fill(order, sum(qty for _, qty in pairs), worth_of(pairs))


class MakerTwin(Twin):
    def __init__(self):
        super().__init__()
        self.prices = None
        self.requests = []
        self.interrupted = False
        self.steps_in = False

    def enter(self, order):
        order.qty, order.limit = floor(order.qty), on_tick(order.side, order.limit)
        if order.qty <= 0:
            raise Rejected("bad_quantity")
        self._check_value(order)
        self.orders[order.name] = order
        self.stamp(order)
        for arriving in self._triggered() if order.stop else [order]:
            self._inside_match(arriving)
            self._check(arriving)

    def own(self, name, by):
        order = super().own(name, by)
        if self._is_asked(order):
            raise Rejected("request_running")
        return order

    def amend(self, name, by, qty=None, limit=None):
        order = self.own(name, by)
        qty, limit = qty or order.qty, on_tick(order.side, limit) or order.limit
        if qty > order.filled and (qty > order.qty or limit != order.limit):
            self._check_value(replace(order, qty=qty, limit=limit))
        self.change(order, qty, limit)
        if not order.stop:
            self._check(order)

    def cancel_all(self, by):
        for order in self.open_orders():
            if order.by == by:
                order.status = "cancelled"
        self.requests = [request for request in self.requests if request.order.by != by]

    def feed(self, bid, ask):
        self.prices = {"sell": bid, "buy": ask}
        for request in self.requests:
            request.missed_update = True
        self._check_all()

    def answer(self, index, bid=None, ask=None, size=None):
        """With no prices, the request is declined or lapses."""
        request = self.requests.pop(index)
        order, price = request.order, ask if request.order.side == "buy" else bid
        if price and order.accepts(price) and may_fill(order, qty := min(size, order.left), qty * price):
            if order.worth + qty * price > MAX_VALUE:
                order.status = "cancelled"
                return
            self._trade(order, None, qty, price, "lom")
        if request.missed_update and order.tif not in ("ioc", "fok"):
            self._check(order)
        else:
            self._end_attempt(order)

    def let_lapse(self):
        for _ in range(len(self.requests)):
            self.answer(0)

    def interrupt(self):
        self.interrupted = True
        while self.requests:
            self._end_attempt(self.requests.pop().order)

    def resume(self):
        if self.interrupted:
            self.interrupted = False
            self._check_all()

    def next_day(self):
        while self.requests:
            self.let_lapse()
        for order in self.open_orders():
            if order.tif != "gtc":
                order.status = "expired"
        self.prices = None
        self._check_all()

    def _current(self, order):
        return self.prices[order.side] if self.prices else self.trades[-1][3] if self.trades else 0

    def _check_value(self, order):
        """O10."""
        price = self._current(order)
        if order.stop and (not price or order.sign * (price - order.stop) < 0):
            price = order.limit or order.stop
        elif not (self.prices and order.accepts(price)):
            price = order.limit or price
        if order.worth + order.left * price > MAX_VALUE:
            raise Rejected("limit_exceeded")

    def _is_asked(self, order):
        return any(request.order is order for request in self.requests)

    def _is_satisfied(self, order):
        return not self.interrupted and (order.limit is None or (self.prices and order.accepts(self._current(order))))

    def _triggered(self):
        return self.wake(
            lambda it: self.prices and not self.interrupted and it.sign * (self._current(it) - it.stop) >= 0
        )

    def _check_all(self):
        for order in self._triggered():
            self._inside_match(order)
            if not self._is_satisfied(order):
                self._end_attempt(order)
        for order in self.awake("buy") + self.awake("sell"):
            if not self._is_asked(order):
                self._check(order)

    def _check(self, order):
        """L2."""
        if order.status == "open" and self._is_satisfied(order):
            self.requests.append(Request(order, order.left))
        else:
            self._end_attempt(order)

    def _end_attempt(self, order):
        if order.status == "open" and order.tif in ("ioc", "fok"):
            order.status = "cancelled"

    def _inside_match(self, order):
        if self.interrupted or not self.prices:
            return
        pairs, wanted = [], order.left
        for other in self.awake("sell" if order.side == "buy" else "buy"):
            inside = other.limit and self.prices["sell"] <= other.limit <= self.prices["buy"]
            if not inside or not order.accepts(other.limit) or self._is_asked(other) or other.time > order.time:
                continue
            qty, is_own = (
                min(wanted, other.left),
                order.account and (order.by, order.account) == (other.by, other.account),
            )
            if qty and not is_own and may_fill(other, qty, qty * other.limit):
                pairs.append((other, qty))
                wanted -= qty
        if stand(order, pairs):
            self._book_within_limits(order, pairs)

    def _book_within_limits(self, order, pairs):
        """O10."""
        kept = list(pairs)
        while order.worth + worth_of(kept) > MAX_VALUE:
            kept.pop()
        kept = kept if stand(order, kept) else []
        if beyond := [other for other, qty in kept if other.worth + qty * other.limit > MAX_VALUE]:
            for other in beyond:
                other.status = "cancelled"
            self._inside_match(order)
            return
        for other, qty in kept:
            self._book_pair(order, other, qty)
        if kept != pairs:
            order.status = "cancelled"

    def _book_pair(self, order, other, qty):
        buyer, seller = (order, other) if order.side == "buy" else (other, order)
        if self.steps_in:
            self._trade(buyer, None, qty, other.limit, "step_in")
            self._trade(seller, None, qty, other.limit, "step_in")
        else:
            self._trade(order, other, qty, other.limit, "inside")

    def _trade(self, order, other, qty, price, kind):
        for each in filter(None, (order, other)):
            each.fill(qty)
            each.worth += qty * price
        names = order.name, other.name if other else "MM"
        self.trades.append((*names[:: order.sign], qty, price, kind))
