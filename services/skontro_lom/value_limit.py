"""No trade takes an order's fills beyond its value limit: the venue cancels the rest instead (O10; RTS 7 art. 20)."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import NamedTuple, TypeVar

from skontro_lom import terms
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.order import Order
from skontro_records.structs.trading import Party
from skontro_rules.amounts import EXACT, ZERO

T = TypeVar("T")

_MAX_SINGLE_CANCELS = 8
"""To bound an auction's cost, only this many orders are cancelled one by one.

After that, every order is cancelled that a fill as large as the largest would take beyond its limit.
"""


class Allotment(NamedTuple):
    """Who would trade how much at one price."""

    price: Decimal
    fills: Iterable[tuple[Order | Party, Decimal]]
    offers: Iterable[tuple[Order | Party, Decimal]]
    """All that count at the price, whether they get a fill or not."""


def excess(market: InstrumentState, participant: str, worth: Decimal) -> Decimal:
    """By how much fills of this quantity × price pass the participant's limit; zero if they do not."""
    most = terms.most_value(market, participant)
    return ZERO if most is None or worth <= most or market.venue.engine < 2 else EXACT.subtract(worth, most)


def is_passed(market: InstrumentState, order: Order, more: Decimal) -> bool:
    """Whether further fills, of this quantity × price, would take the order beyond its limit."""
    return bool(excess(market, order.participant, EXACT.add(order.turnover, more)))


def cancel(market: InstrumentState, order: Order) -> None:
    market.cancel(order, "limit_exceeded")


def enforce(
    market: InstrumentState, determine: Callable[[], T | None], allot: Callable[[T], Allotment | None]
) -> T | None:
    """Determine an auction again and again, without the orders that it would take beyond their limit.

    The order that goes furthest beyond is cancelled first, since the price without it may suit the others.
    `allot` gives None for a result at which nothing trades yet, such as one outside a corridor.
    """
    cancelled = 0
    while (result := determine()) is not None and (allotment := allot(result)) is not None:
        fills = list(allotment.fills)
        if not (beyond := _beyond(market, allotment.price, fills)):
            break
        if cancelled < _MAX_SINGLE_CANCELS:
            orders = [max(beyond, key=beyond.__getitem__)]
        else:
            largest = max(qty for _, qty in fills)
            next_in_turn = ((who, min(qty, largest)) for who, qty in allotment.offers)
            orders = list(beyond | _beyond(market, allotment.price, next_in_turn))
        for order in orders:
            cancel(market, order)
        cancelled += len(orders)
    return result


def _beyond(
    market: InstrumentState, price: Decimal, fills: Iterable[tuple[Order | Party, Decimal]]
) -> dict[Order, Decimal]:
    return {
        order: over
        for order, qty in fills
        if isinstance(order, Order)
        if (over := excess(market, order.participant, EXACT.fma(qty, price, order.turnover)))
    }
