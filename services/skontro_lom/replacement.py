"""An amendment that restates the whole order, as FIX's cancel/replace does: what it says must hold afterwards."""

from skontro_lom import terms
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.order import Order
from skontro_records.structs.events import OrderAmended
from skontro_records.structs.requests import AmendOrder, Replacement
from skontro_rules.amounts import ZERO, round_down


def check(market: InstrumentState, order: Order, request: AmendOrder, stated: Replacement) -> None:
    """Refuse a change that no amendment can make."""
    conditions = {*order.flags, order.restriction}
    changes = [
        *(f"add {name}" for name in stated.has if name not in conditions),
        *(f"take {name} away" for name in stated.lacks if name in conditions),
    ]
    keeps_its_limit = "market_to_limit" in stated.has  # B4: the venue has set that limit
    if request.limit is None and order.limit is not None and not keeps_its_limit:
        changes.append("take an order's limit away")
    if request.stop is None and order.untriggered:
        changes.append("take an order's stop away")
    if stated.peak is not None and terms.quantity(market, stated.peak) != order.peak:
        changes.append("change the peak")
    if stated.account not in (None, order.account):
        changes.append("change the account")
    if changes:
        raise Refused("unsupported", f"an amendment cannot {changes[0]}; cancel the order and enter another")


def ends(market: InstrumentState, order: Order, request: AmendOrder) -> bool:
    """Whether the amendment asks for no more than is filled, which ends the order (O6)."""
    if request.replacement is None or request.qty is None or request.qty < ZERO or not order.filled:
        return False
    rounds = market.venue.rules.round_orders
    return (round_down(request.qty, market.instrument.lot) if rounds else request.qty) <= order.filled


def end(market: InstrumentState, order: Order, new_order_id: str, request_id: str, login: str) -> None:
    """The total becomes what is filled (FIX 4.4, order state matrices C.3.b and C.3.c)."""
    previous_id = order.order_id
    market.take_out(order)
    if new_order_id != previous_id:
        market.venue.orders.rename(order, new_order_id)
    order.qty = order.filled
    order.change_status("filled")
    market.finish(order)
    market.venue.emit(
        OrderAmended(
            **market.header(),
            order=market.show(order),
            request_id=request_id,
            login=login,
            previous_order_id=previous_id,
        )
    )
    order.change_status("cancelled")  # Q6: its owner has ended it, so the withdrawal of a fill must not reopen it
