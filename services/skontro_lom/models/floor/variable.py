"""Trading in whole lots between the calculated prices (F1, F8; Bed. 2.3.3, 6.3)."""

from abc import abstractmethod
from dataclasses import dataclass, field
from decimal import Decimal

from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.book import continuous
from skontro_lom.models.book.model import BookModel
from skontro_lom.models.floor import moves, terms
from skontro_lom.order import Order
from skontro_records.structs.trading import Trade
from skontro_rules.amounts import ZERO, round_down


@dataclass(slots=True)
class FloorDay:
    """What the floor forgets overnight."""

    times: dict[str, int] = field(default_factory=dict)
    """The scheduled prices that are still to come."""
    due: list[str] = field(default_factory=list)
    """Prices whose time has come, and that wait for an announcement's time or for trading to resume."""
    variable: bool = False
    announced: int = 0
    wait_until: int = 0
    triple: int = 0
    estimate: Decimal | None = None
    """Set once only estimates are published."""
    allowed: bool = False
    priced_at: int = 0
    trades: list[Trade] = field(default_factory=list)
    """The trades of the last calculated price."""


@dataclass(slots=True)
class FloorState:
    day: FloorDay = field(default_factory=FloorDay)
    variable_allowed: bool = True
    drawing_until: int = 0
    """The ordinal of the last day on which a drawing keeps the bond from being quoted."""
    in_book: dict[int, Decimal] = field(default_factory=dict)
    """What each order in the book shows; filled in for a snapshot only."""


class Variable(BookModel):
    """How `Floor` handles orders. The book holds whole lots, and only while variable trading runs."""

    flags = frozenset({"all_or_none", "circa", "in_steps", "irrevocable", "compensation"})
    extras = frozenset({"peak"})
    restrictions = frozenset({"opening", "kassa", "closing"})

    def __init__(self, market: InstrumentState) -> None:
        super().__init__(market)
        self.state = FloorState()
        self.orders: dict[int, Order] = {}

    @abstractmethod
    def large_move(self) -> None: ...

    def check(self, order: Order) -> None:
        super().check(order)
        terms.check(self.market, order)
        self.check_peak(order)
        if order.is_immediate and not order.untriggered and not self._is_variable(order):
            raise Refused("unsupported", f"{order.tif} is taken only in variable trading")
        if order.peak and (lot := self.market.instrument.variable_lot) and round_down(order.peak, lot) != order.peak:
            raise Refused("bad_quantity", f"a step is a multiple of the whole lot of {lot:f}")

    def may_trade(self, order: Order, price: Decimal) -> bool:
        limit = terms.widened(self.market, order.side, order.limit, order.flags)
        return limit is None or (price <= limit if order.side == "buy" else price >= limit)

    def price_now(self, order: Order) -> Decimal | None:
        return self.best_price_for(order) if self._is_variable(order) and self.whole_lots(order) else None

    def arrive(self, order: Order) -> None:
        outside = None
        if self._is_variable(order) and (order.tif != "fok" or self._fills_whole(order)):
            outside = self.sweep(order, self.whole_lots(order), self._bounds())
        if order.status == "open" and order.is_immediate:
            self.market.cancel(order, "killed")
        elif order.status == "open":
            self.rest(order)
        if outside is not None and not order.is_immediate:
            self.large_move()

    def rest(self, order: Order) -> None:
        self.orders[order.seq] = order
        if self._is_variable(order) and (qty := self.whole_lots(order)):
            self.enter(order, qty)

    def remove(self, order: Order) -> None:
        self.orders.pop(order.seq, None)
        super().remove(order)

    def open_orders(self) -> list[Order]:
        self.orders = {seq: order for seq, order in self.orders.items() if order.status == "open"}
        return sorted(self.orders.values(), key=lambda order: order.rank)

    def close_book(self) -> None:
        for entry in list(self.book.entries.values()):
            self.book.remove(entry.order)

    def open_book(self) -> None:
        """The orders arrive again by rank, so that whatever has crossed meanwhile trades."""
        self.close_book()
        orders, self.orders = self.open_orders(), {}
        self.market.arrivals.extendleft(reversed(orders))

    def _is_variable(self, order: Order) -> bool:
        return self.market.stage == "variable" and terms.trades_variably(order)

    def whole_lots(self, order: Order) -> Decimal:
        lot = self.market.instrument.variable_lot
        return round_down(order.open_qty, lot) if lot else ZERO

    def _fills_whole(self, order: Order) -> bool:
        return self.whole_lots(order) == order.open_qty and not self.kill_unless_whole(order, self._bounds())

    def _bounds(self) -> continuous.InBounds:
        """Around the last price as it stands when the order arrives."""
        last = self.market.prices.last
        return lambda price: not moves.signs(self.market, last, price)
