"""An order, as every trading model sees it."""

from datetime import date
from decimal import Decimal

from msgspec import Struct, field
from msgspec.structs import replace

from skontro_lom.errors import BrokenInvariant
from skontro_records.base import written
from skontro_records.structs.trading import OrderState
from skontro_rules.amounts import EXACT, ZERO, mean
from skontro_schemas import ids
from skontro_schemas.terms import Flag, OrderStatus, Restriction, Side, Validity

STATUS_CHANGES: dict[OrderStatus, set[OrderStatus]] = {
    "open": {"filled", "cancelled", "expired"},
    # A withdrawn fill reopens a filled order, or cancels it if it must not rest again (Q6).
    "filled": {"open", "cancelled"},
    "cancelled": set(),
    "expired": set(),
}
"""Every legal change of an order's status. An order begins as open."""


class Order(Struct, eq=False, omit_defaults=True, gc=False):
    seq: int
    """The number of the event that accepted it."""
    isin: str
    order_id: str
    participant: str
    login: str
    side: Side
    qty: Decimal
    tif: Validity
    entered: date
    until: date
    priority: int
    rank: int
    """Settles equal times of `priority`: the lower rank came first."""
    limit: Decimal | None = None
    stop: Decimal | None = None
    account: str | None = None
    persistent: bool = written(True)
    flags: tuple[Flag, ...] = written(())
    peak: Decimal | None = None
    strike: Decimal | None = None
    restriction: Restriction | None = None
    untriggered: bool = field(name="asleep", default_factory=bool)
    """True for a stop order until its stop price is reached. Snapshots hold it under the other name."""
    renamed: bool = written(False)
    """Whether an earlier id, or a cancel's id, leads to it too."""
    status: OrderStatus = written("open")
    filled: Decimal = written(ZERO)
    turnover: Decimal = written(ZERO)

    @property
    def open_qty(self) -> Decimal:
        return self.qty - self.filled

    @property
    def is_immediate(self) -> bool:
        return self.tif in ("ioc", "fok")

    @property
    def is_divisible(self) -> bool:
        return self.tif != "fok" and "all_or_none" not in self.flags

    def allows(self, price: Decimal) -> bool:
        return self.limit is None or (price <= self.limit if self.side == "buy" else price >= self.limit)

    def change_status(self, status: OrderStatus) -> None:
        if status not in STATUS_CHANGES[self.status]:
            raise BrokenInvariant(f"order {self.seq} is {self.status}, and cannot become {status}")
        self.status = status

    def fill(self, qty: Decimal, price: Decimal) -> None:
        if self.status != "open" or not ZERO < qty <= self.qty - self.filled:
            raise BrokenInvariant(f"order {self.seq} ({self.status}, {self.open_qty} open) cannot take a fill of {qty}")
        self.filled += qty
        self.turnover = EXACT.fma(qty, price, self.turnover)
        if self.filled == self.qty:
            self.change_status("filled")

    def unfill(self, qty: Decimal, price: Decimal) -> None:
        self.filled -= qty
        self.turnover = EXACT.fma(-qty, price, self.turnover)

    def state(self, partition: int) -> OrderState:
        state = OrderState(  # in two steps, since Python passes more than 15 keywords several times slower
            order_number=ids.order_number(partition, self.seq),
            order_id=self.order_id,
            participant=self.participant,
            login=self.login,
            side=self.side,
            qty=self.qty,
            filled=self.filled,
            status=self.status,
            tif=self.tif,
            priority=self.priority,
            average_price=mean(self.turnover, self.filled) if self.filled else None,
            limit=self.limit,
            until=self.until,
            account=self.account,
            persistent=self.persistent,
        )
        if self.stop is self.peak is self.strike is None and not (self.flags or self.restriction):
            return state
        return replace(
            state, stop=self.stop, flags=self.flags, peak=self.peak, strike=self.strike, restriction=self.restriction
        )
