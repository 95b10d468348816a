"""What a member asks for next, from the prices and from what it has been told."""

from collections import deque
from decimal import Decimal

from skontro_lab.faults import setup
from skontro_lab.faults.dice import Dice
from skontro_lab.faults.written import Json, WrittenRecords

_FLAGS = {
    "market_maker": ["all_or_none"],
    "order_book": ["hidden", "book_or_cancel", "top_of_book", "midpoint"],
    "floor": ["all_or_none", "circa"],
}


class Trader:
    def __init__(self, name: str, dice: Dice, record: WrittenRecords) -> None:
        self.orders: deque[Json] = deque(maxlen=8)
        self.quotes: list[str] = []
        self.trades: deque[str] = deque(maxlen=3)
        self._name = name
        self._dice = dice
        self._record = record
        self._count = 0

    def next(self, *, plain: bool = False) -> Json:
        """A `plain` request is an order with no conditions, an amendment, or a cancel of one order or all."""
        steps = {self.order: 60, self._amend: 10, self._cancel: 10, self._cancel_all: 2}
        if not plain:
            steps |= {self._conditional: 12, self._status: 3, self._all_status: 2, self._quote: 8, self._mistrade: 1}
        request = self._dice.choices(list(steps), list(steps.values()))[0]() or self.order()
        return {"request_id": self._new_id(), **request}

    def order(self) -> Json:
        dice = self._dice
        isin = dice.choice([setup.INSTRUMENTS[0], *setup.INSTRUMENTS]).isin
        order = {
            "type": "new_order",
            "order_id": self._new_id(),
            "isin": isin,
            "side": dice.choice(["buy", "sell"]),
            "qty": str(dice.choice([10, 10, 20, 25, 50, 200])),
            "tif": dice.choice(["day", "day", "gtc"]),
        }
        if dice.chance(0.9):
            self.orders.append(order)
            order["limit"] = self._price(isin)
        return order

    def _new_id(self) -> str:
        self._count += 1
        return f"{self._name}-{self._count}"

    def _price(self, isin: str) -> str:
        """Mostly inside the spread, where orders meet each other."""
        self._record.catch_up()
        feed = self._record.feeds.get(isin, {})
        bid, ask = (Decimal(feed.get(side) or setup.LEVEL) for side in ("bid", "ask"))
        return str(bid + setup.TICK * self._dice.randint(-2, int((ask - bid) / setup.TICK) + 2))

    def _conditional(self) -> Json:
        order, choice = self.order(), self._dice.choice
        model = next(instrument.model for instrument in setup.INSTRUMENTS if instrument.isin == order["isin"])
        flags = [choice(_FLAGS.get(model or "", ["hidden"]))]
        conditions: list[Json] = [
            {"tif": choice(["ioc", "fok"])},
            {"stop": self._price(order["isin"])},
            {"flags": flags},
        ]
        return order | choice([*conditions, {"peak": "10"}])

    def _amend(self) -> Json | None:
        if not self.orders:
            return None
        order = self._dice.choice(self.orders)
        former, order["order_id"] = order["order_id"], self._new_id()
        change = {"qty": str(self._dice.choice([20, 40])), "limit": self._price(order["isin"])}
        return {"type": "amend_order", "order_id": former, "new_order_id": order["order_id"], **change}

    def _cancel(self) -> Json | None:
        if not self.orders:
            return None
        return {"type": "cancel_order", "order_id": self.orders.pop()["order_id"], "cancel_id": self._new_id()}

    def _status(self) -> Json | None:
        return {"type": "ask_status", "order_id": self._dice.choice(self.orders)["order_id"]} if self.orders else None

    def _cancel_all(self) -> Json:
        return {"type": "cancel_all", "cancel_id": self._new_id()}

    def _all_status(self) -> Json:
        return {"type": "ask_all_status", "side": "buy"}

    def _quote(self) -> Json:
        if self.quotes:
            return {"type": "accept_quote", "quote_id": self.quotes.pop(), "side": self._dice.choice(["buy", "sell"])}
        return {"type": "request_quote", "rfq_id": self._new_id(), "isin": setup.INSTRUMENTS[0].isin, "qty": "10"}

    def _mistrade(self) -> Json | None:
        return {"type": "request_mistrade", "trade_code": self.trades.pop()} if self.trades else None
