"""What the gateway remembers of ids and orders. The service keeps it on disk, so that memory stays flat."""

from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache

from msgspec import Struct

from skontro_records.structs.trading import OrderState
from skontro_rules.amounts import ZERO
from skontro_rules.calendar import local_day
from skontro_schemas.terms import OrderStatus

Key = tuple[str, str]
"""A participant, and one of its ids."""


class UsedId(Struct, frozen=True, gc=False):
    day: int
    request_id: str
    isin: str | None = None
    order_number: str | None = None


class TrackedOrder(Struct, frozen=True, gc=False):
    """An order after its latest event, for refusals and busts to show."""

    participant: str
    day: int
    status: OrderStatus
    partly_filled: bool
    state: OrderState | None = None
    """None for an order from a store of format 1 whose reports were gone when the store was upgraded."""
    turnover: Decimal | None = None
    """The exact value of its fills. None if it has none, or if its one fill was its latest event."""


class Busted(Struct, frozen=True, gc=False):
    """The sums of an order that has had a fill busted."""

    filled: Decimal
    turnover: Decimal
    """`filled` and `turnover` count only the fills that stand."""
    qty: Decimal = ZERO
    """What is busted. A fill that is booked again at a corrected price does not count."""
    off_total: Decimal = ZERO
    """The part of `qty` that was busted before the order finished."""


@lru_cache(maxsize=64)  # The events of a batch share their time.
def day_of(at: int) -> int:
    """The ordinal of the local date."""
    return local_day(at).toordinal()


class OrderIdStore:
    def __init__(self) -> None:
        self.ids: dict[Key, UsedId] = {}
        self.orders: dict[str, TrackedOrder] = {}
        self.busts: dict[str, Busted] = {}

    def keep_bust(self, order_number: str, busted: Busted) -> None:
        self.busts[order_number] = busted

    def used(self, key: Key) -> UsedId | None:
        return self.ids.get(key)

    def order(self, order_number: str) -> TrackedOrder | None:
        return self.orders.get(order_number)

    def live_orders(self) -> Iterable[tuple[str, str]]:
        """Rows of (participant, order number)."""
        return [(order.participant, number) for number, order in self.orders.items() if order.status == "open"]

    def forget_before(self, day: int, bust_day: int | None = None) -> None:
        """Drop the orders that finished, and the ids that were used, before this day. An order keeps its ids.

        An order that its trade alone does not describe stays from `bust_day` on, since a fill can still be busted.
        """
        recent = {number for number, o in self.orders.items() if o.day >= day or o.status == "open"}
        self.ids = {key: used for key, used in self.ids.items() if used.day >= day or used.order_number in recent}
        self.orders = {
            number: o
            for number, o in self.orders.items()
            if number in recent or (o.turnover is not None and o.day >= (bust_day or day))
        }
        self.busts = {number: busted for number, busted in self.busts.items() if number in self.orders}
