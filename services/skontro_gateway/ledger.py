"""What the gateway remembers of ids and orders. The service keeps it on disk, so that memory stays flat."""

from collections.abc import Iterable
from functools import lru_cache

from msgspec import Struct

from skontro_rules.calendar import local_day

Key = tuple[str, str]
"""A participant, and one of its ids."""


class Used(Struct, frozen=True, gc=False):
    day: int
    request_id: str
    isin: str | None = None
    order_number: str | None = None


class Standing(Struct, frozen=True, gc=False):
    """As much of an order as a refusal has to show."""

    participant: str
    day: int
    status: str
    partly_filled: bool
    has_limit: bool


@lru_cache(maxsize=64)  # A whole batch has one time.
def day_of(at: int) -> int:
    """The ordinal of the local date."""
    return local_day(at).toordinal()


class Ledger:
    def __init__(self) -> None:
        self.ids: dict[Key, Used] = {}
        self.orders: dict[str, Standing] = {}

    def used(self, key: Key) -> Used | None:
        return self.ids.get(key)

    def standing(self, order_number: str) -> Standing | None:
        return self.orders.get(order_number)

    def live_orders(self) -> Iterable[tuple[str, str]]:
        """Rows of (participant, order number)."""
        return [(order.participant, number) for number, order in self.orders.items() if order.status == "open"]

    def forget_before(self, day: int) -> None:
        """Drop the orders that finished, and the ids that were used, before this day. An order keeps its ids."""
        self.orders = {number: o for number, o in self.orders.items() if o.day >= day or o.status == "open"}
        self.ids = {key: used for key, used in self.ids.items() if used.day >= day or used.order_number in self.orders}
