"""The ratio of unexecuted orders to transactions, as Regulation (EU) 2017/566 counts it (S7, RTS 9)."""

from dataclasses import dataclass
from decimal import Decimal

from skontro_records.structs.trading import OrderState
from skontro_rules.amounts import EXACT, ZERO, mean

COUNTED_CANCELS = frozenset({"requested", "mass_cancel", "killed", "condition"})
"""The participant's own, and those that its order's terms demand. With its entry, a killed order so counts 2."""


@dataclass(slots=True)
class OrderCount:
    """Of one participant, instrument and day."""

    orders: int = 0
    order_volume: Decimal = ZERO
    transactions: int = 0
    traded_volume: Decimal = ZERO

    def add_order(self, qty: Decimal, weight: int = 1) -> None:
        """An entry or a cancel weighs 1, an amendment 2."""
        self.orders += weight
        self.order_volume = EXACT.fma(qty, weight, self.order_volume)

    def add_transaction(self, qty: Decimal) -> None:
        self.transactions += 1
        self.traded_volume = EXACT.add(self.traded_volume, qty)

    @property
    def by_number(self) -> Decimal:
        return mean(Decimal(self.orders), self.transactions or 1) - 1

    @property
    def by_volume(self) -> Decimal:
        return mean(self.order_volume, self.traded_volume or 1) - 1


def open_qty(order: OrderState) -> Decimal:
    return EXACT.subtract(order.qty, order.filled)
