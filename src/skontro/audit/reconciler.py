"""The books, kept a second time from the events alone. Nothing here comes from the LOM or the rules' library.

Only open orders are in memory. Finished ones and trades go to the scratch file, since a bust can come days later.
"""

import sqlite3
from decimal import MAX_PREC, Context, Decimal
from fractions import Fraction
from typing import NamedTuple

from skontro.audit.report import Kind, Report
from skontro_records.structs import events
from skontro_records.structs.rules import Rules
from skontro_records.structs.trading import OrderState, Party, Trade

UNROUNDED = Context(prec=MAX_PREC)
TABLES = """
CREATE TABLE finished (number TEXT PRIMARY KEY, isin, participant, side, qty, limit_price, filled, status);
CREATE TABLE trades (code TEXT PRIMARY KEY, terms TEXT, price TEXT, status TEXT, lowest TEXT, highest TEXT);
"""
STATUS_AFTER = {events.OrderCancelled: "cancelled", events.OrderExpired: "expired"}
FIXED = ("isin", "participant", "side")
FIXED_UNLESS_CHANGED = (*FIXED, "qty", "limit")


class Booked(NamedTuple):
    isin: str
    participant: str
    side: str
    qty: Decimal
    limit: Decimal | None
    filled: Decimal
    status: str


class Reconciler:
    """Of one partition. Unless it sees the `whole` history, it believes what it first hears of an older order."""

    def __init__(self, scratch: sqlite3.Connection, report: Report, *, whole: bool) -> None:
        self._execute = scratch.execute
        self._report = report
        self._whole = whole
        self._open: dict[str, Booked] = {}
        self._rules: Rules | None = None

    def see(self, event: events.Event) -> None:
        self._event = event
        if isinstance(event, events.TradeMade):
            self._trade(event, event.trade)
        elif isinstance(event, events.OrderAccepted):
            self._accept(event)
        elif isinstance(event, events.OrderEvent) and not isinstance(event, events.StatusGiven):
            self._change(event)
        elif isinstance(event, events.TradeCancelled):
            self._cancel(event, event.trade)
        elif isinstance(event, events.RulesSet):
            self._rules = event.rules

    def _fault(self, text: str, kind: Kind = "broken") -> None:
        self._report.add("events", kind, f"event {self._event.seq} of partition {self._event.partition}", text)

    def _accept(self, event: events.OrderAccepted) -> None:
        order, number = event.order, event.order.order_number
        self._report.checked["orders"] += 1
        if number != f"{event.partition}-{event.seq}":
            known = self._find(number) is not None
            self._fault(f"order {number} does not bear its event's number", "doubled" if known else "broken")
        if order.filled or order.status != "open" or order.qty <= 0:
            self._fault(f"order {number} begins {order.status}, with {order.filled} of {order.qty} filled")
        self._keep(number, _booked(event.isin, order))

    def _change(self, event: events.OrderEvent) -> None:
        order = event.order
        may_change = isinstance(event, events.OrderAmended | events.OrderChanged)
        self._book(event.isin, order, Decimal(0), FIXED if may_change else FIXED_UNLESS_CHANGED)
        if (status := STATUS_AFTER.get(type(event), order.status)) != order.status:
            self._fault(f"order {order.order_number} is {order.status}, not {status}")

    def _book(self, isin: str, order: OrderState, fill: Decimal, fixed: tuple[str, ...] = FIXED_UNLESS_CHANGED) -> None:
        number, now = order.order_number, _booked(isin, order)
        if before := self._find(number):
            if before.status != "open" and fill >= 0:
                self._fault(f"order {number} was {before.status} already")
            if order.filled != (filled := UNROUNDED.add(before.filled, fill)):
                self._fault(f"order {number} shows {order.filled} filled, but its trades make {filled}")
            for name in fixed:
                if (was := getattr(before, name)) != getattr(now, name):
                    self._fault(f"the {name} of order {number} went from {was} to {getattr(now, name)} unasked")
        elif self._whole:
            self._fault(f"order {number} was never accepted")
        if not 0 <= order.filled <= order.qty or (order.status == "filled") != (order.filled == order.qty):
            self._fault(f"order {number} is {order.status} with {order.filled} of {order.qty} filled")
        self._keep(number, now)

    def _find(self, number: str) -> Booked | None:
        if number in self._open:
            return self._open[number]
        if not (row := self._execute("SELECT * FROM finished WHERE number = ?", (number,)).fetchone()):
            return None
        _, isin, participant, side, qty, limit, filled, status = row
        return Booked(isin, participant, side, Decimal(qty), limit and Decimal(limit), Decimal(filled), status)

    def _keep(self, number: str, order: Booked) -> None:
        if order.status == "open":
            self._open[number] = order
        else:
            self._open.pop(number, None)
            self._execute("REPLACE INTO finished VALUES (?, ?, ?, ?, ?, ?, ?, ?)", (number, *map(_text, order)))

    def _trade(self, event: events.TradeMade, trade: Trade) -> None:
        self._report.checked["trades"] += 1
        if trade.code[4:16] != event.isin or trade.code[-12:] != f"{event.seq:012}" or trade.isin != event.isin:
            self._fault(f"trade {trade.code} does not bear its event's instrument and number")
        if trade.qty <= 0 or trade.price <= 0:
            self._fault(f"trade {trade.code} is for {trade.qty} at {trade.price}")
        lowest, highest = self._correct(trade) if trade.corrects else self._fill(trade)
        if (lowest and trade.price < Fraction(lowest)) or (highest and trade.price > Fraction(highest)):
            self._fault(f"trade {trade.code} at {trade.price} is outside a party's limit")
        row = trade.code, _terms(trade), str(trade.price), "done", lowest, highest
        if not self._execute("INSERT OR IGNORE INTO trades VALUES (?, ?, ?, ?, ?, ?)", row).rowcount:
            self._fault(f"trade {trade.code} was made before", "doubled")

    def _fill(self, trade: Trade) -> tuple[str | None, str | None]:
        """Gives the lowest and the highest price that the orders allow."""
        for side, party in (("buy", trade.buyer), ("sell", trade.seller)):
            if order := party.order:
                if (order.side, order.participant) != (side, party.participant):
                    self._fault(f"order {order.order_number} is no {side} order of {party.participant}")
                self._book(trade.isin, order, trade.qty)
        return self._bound(trade, trade.seller, -1), self._bound(trade, trade.buyer, 1)

    def _bound(self, trade: Trade, party: Party, direction: int) -> str | None:
        order, rules = party.order, self._rules
        if order is None or order.limit is None:
            return None
        if "circa" not in order.flags:
            return str(order.limit)
        if rules is None:
            return None
        percent = rules.circa_bonds if trade.quoted == "percent" else rules.circa_shares  # F7
        return str(Fraction(order.limit) * (1 + direction * Fraction(percent) / 100))

    def _correct(self, trade: Trade) -> tuple[str | None, str | None]:
        """F7: a corrected price fills nothing anew, and is held to the limits of the trade that it replaces."""
        _, lowest, highest = self._move(trade.corrects or "", trade, "correction", "corrected")
        return lowest, highest

    def _cancel(self, event: events.TradeCancelled, trade: Trade) -> None:
        price, _, _ = self._move(trade.code, trade, "done", "correction" if event.ground == "correction" else "void")
        if price and Decimal(price) != trade.price:
            self._fault(f"trade {trade.code} was made at {price}, not at {trade.price}")
        if event.status == "withdrawn":  # M6: a bust changes no order
            for order in filter(None, (trade.buyer.order, trade.seller.order)):
                self._book(trade.isin, order, trade.qty.copy_negate())

    def _move(self, code: str, trade: Trade, old: str, new: str) -> tuple[str | None, str | None, str | None]:
        """Takes an earlier trade from one status to the next. Gives its price and its bounds."""
        row = self._execute("SELECT terms, status, price, lowest, highest FROM trades WHERE code = ?", (code,))
        terms, status, price, lowest, highest = row.fetchone() or (None,) * 5
        if terms is None:
            if self._whole:
                self._fault(f"trade {code} was never made")
        elif status != old:
            self._fault(f"trade {code} " + ("still stands" if status == "done" else "was cancelled before"))
        elif terms != _terms(trade):
            self._fault(f"trade {code} was {terms}, not {_terms(trade)}")
        self._execute("UPDATE trades SET status = ? WHERE code = ?", (new, code))
        return price, lowest, highest


def _booked(isin: str, order: OrderState) -> Booked:
    return Booked(isin, order.participant, order.side, order.qty, order.limit, order.filled, order.status)


def _terms(trade: Trade) -> str:
    return f"{trade.qty.normalize():f} from {trade.seller.participant} to {trade.buyer.participant}"


def _text(value: object) -> str | None:
    return None if value is None else str(value)
