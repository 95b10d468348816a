"""Cancels of many orders at once. A running quote request or inside match does not hold them up (O7, O11)."""

from collections.abc import Iterable
from typing import NamedTuple

from skontro_lom import terms
from skontro_lom.order import Order
from skontro_lom.partition_state import PartitionState
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.requests import NewOrder
from skontro_schemas.terms import CancelCause, Side


class Scope(NamedTuple):
    """Which orders are meant. None stands for any."""

    participant: str | None = None
    login: str | None = None
    isin: str | None = None
    side: Side | None = None
    order_id: str | None = None
    persistent: bool | None = None

    def covers(self, other: "Scope") -> bool:
        return all(mine is None or mine == theirs for mine, theirs in zip(self, other, strict=True))


def select(venue: PartitionState, scope: Scope) -> list[Order]:
    orders: Iterable[Order] = venue.orders.of(scope.participant) if scope.participant else _all(venue)
    return [
        order
        for order in orders
        if scope.covers(Scope(order.participant, order.login, order.isin, order.side, order.order_id, order.persistent))
    ]


def sweep(venue: PartitionState, scope: Scope, cause: CancelCause, login: str | None = None) -> int:
    orders = select(venue, scope)
    if cause == "mass_cancel":
        orders = [order for order in orders if "irrevocable" not in order.flags]
    for order in orders:
        venue.markets[order.isin].cancel(order, cause, login=login)
    _mark_parked(venue, scope, cause)
    return len(orders)


def _all(venue: PartitionState) -> list[Order]:
    return sorted(venue.orders.by_seq.values(), key=lambda order: order.seq)


def _mark_parked(venue: PartitionState, scope: Scope, cause: CancelCause) -> None:
    """An order that came before the cancel must not outlive it, only because it was parked."""
    for market in venue.markets.values():
        for parked in market.parked:
            record = parked.record
            if isinstance(record, FromParticipant) and isinstance(new := record.request, NewOrder):
                persistent = terms.is_persistent(new)
                if scope.covers(
                    Scope(record.participant, record.login, market.isin, new.side, new.order_id, persistent)
                ):
                    parked.cancelled = cause
