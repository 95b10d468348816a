"""Adds, cancels and matches in the book itself, beside liquibook with its callbacks on. Both build their own orders."""

import random
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from skontro_base.errors import UserError
from skontro_lab.bench import lom
from skontro_lab.bench.harness import Bench, Figure
from skontro_lom.models.book import continuous
from skontro_lom.models.book.levels import Book
from skontro_lom.order import Order

OPERATIONS = 200_000
Operation = tuple[int, bool, int, int]
"""The order's number, whether it buys, its limit in cents, and its quantity. Quantity 0 cancels it."""
Trades = list[tuple[int, int, Any, Any]]
"""The arriving and the resting order's numbers, quantity and price."""


def measure(bench: Bench) -> Iterator[Figure]:
    operations = flow(bench.sized(OPERATIONS))
    our_trades: Trades = []
    their_trades: Trades = []
    has_peer = bench.has_peer("liquibook", "liquibook")
    peer = (lambda: _liquibook(operations, their_trades)) if has_peer else None
    figure = bench.compare("order_book", "operations/s", lambda: _ours(operations, our_trades), peer, "liquibook")
    if has_peer and [(*ids, qty, price * 100) for *ids, qty, price in our_trades] != their_trades:
        raise UserError("order_book: our book and liquibook made different trades, so their speeds do not compare.")
    yield figure


def flow(count: int) -> list[Operation]:
    """Three adds to two cancels, around a drifting price. About one add in five trades."""
    draw, middle = random.Random(1), 10_000
    operations: list[Operation] = []
    entered: list[int] = []
    for number in range(1, count + 1):
        if entered and draw.random() < 0.4:
            operations.append((entered.pop(-draw.randint(1, min(len(entered), 200))), False, 0, 0))
            continue
        middle += draw.choice((-1, 1)) if draw.random() < 0.02 else 0
        is_buy, away = draw.random() < 0.5, draw.randint(-4, 20)
        operations.append((number, is_buy, middle - away if is_buy else middle + away, draw.randint(1, 10) * 10))
        entered.append(number)
    return operations


def _ours(operations: list[Operation], trades: Trades) -> float:
    exact = [(number, buys, Decimal(cents).scaleb(-2), Decimal(qty)) for number, buys, cents, qty in operations]
    book, day = Book(), date(2026, 3, 2)
    orders: dict[int, Order] = {}
    trades.clear()

    def work() -> None:
        for number, buys, limit, qty in exact:
            if not qty:
                book.remove(orders.pop(number))
                continue
            side: Any = "buy" if buys else "sell"
            order = orders[number] = Order(number, lom.ISIN, "", "", "", side, qty, "day", day, day, 0, number, limit)
            if book.meets(order):
                for entry, part, price in continuous.matches(book, order, qty, None):
                    trades.append((number, entry.order.seq, part, price))
                    book.reduce(entry, part)
                    qty -= part
            if qty:
                book.add(order, qty, qty)

    return lom.rate(len(exact), work)


def _liquibook(operations: list[Operation], trades: Trades) -> float:
    import liquibook

    fills = []

    class Listener(liquibook.OrderListener):  # type: ignore[misc]
        def on_accept(self, order: Any) -> None: ...
        def on_cancel(self, order: Any) -> None: ...
        def on_cancel_reject(self, order: Any, reason: str) -> None: ...

        def on_fill(self, arriving: Any, resting: Any, qty: int, price: int) -> None:
            fills.append((arriving.order_id_, resting.order_id_, qty, price))

    book, listener = liquibook.DepthOrderBook(), Listener()
    book.set_order_listener(listener)
    orders = {}

    def work() -> None:
        for number, buys, cents, qty in operations:
            if qty:
                order = orders[number] = liquibook.SimpleOrder(buys, cents, qty)
                book.add(order)
            else:
                book.cancel(orders[number])

    rate = lom.rate(len(operations), work)
    numbers = {order.order_id_: number for number, order in orders.items()}
    trades[:] = [(numbers[arriving], numbers[resting], qty, price) for arriving, resting, qty, price in fills]
    return rate
