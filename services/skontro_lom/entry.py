"""A participant enters, amends, cancels or asks about one order."""

from sys import intern

from msgspec.structs import replace

from skontro_lom import replacement, terms
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.order import Order
from skontro_lom.partition_state import PartitionState
from skontro_lom.shared_state import SharedState
from skontro_records.structs.events import OrderAmended, StatusGiven
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.requests import AmendOrder, AskStatus, CancelOrder, NewOrder, OrderRequest
from skontro_records.structs.trading import OrderState
from skontro_rules.amounts import text
from skontro_rules.calendar import local_day


def enter(venue: PartitionState, record: FromParticipant, request: NewOrder) -> None:
    """Gives `order_accepted`, or raises `Refused` and changes nothing.

    The trading model then takes the order, within the same `Partition.apply`. The order rests, or there follows
    `quote_requested`, `match_requested`, `trade_made` or `order_cancelled`. A stop order waits for `order_triggered`.
    """
    market = venue.market(record.isin or request.isin)
    if market.phase == "suspended":
        market.refuse_if_halted()
    _refuse_if_taken(venue, record.participant, request.order_id)
    side, entered = request.side, local_day(venue.arrived)
    order = Order(
        seq=venue.seq + 1,
        isin=market.isin,
        order_id=request.order_id,
        participant=intern(record.participant),
        login=intern(record.login),
        side=side,
        qty=terms.quantity(market, request.qty),
        limit=terms.price(market, side, request.limit),
        stop=terms.price(market, side, request.stop),
        tif=request.tif,
        entered=entered,
        until=terms.last_day(market, request.tif, request.until, entered),
        priority=venue.now,
        rank=market.next_rank(),
        account=request.account,
        persistent=terms.is_persistent(request),
        flags=request.flags and tuple(dict.fromkeys(request.flags)),
        peak=None if request.peak is None else terms.quantity(market, request.peak),
        strike=terms.price(market, side, request.strike),
        restriction=request.restriction,
        untriggered=request.stop is not None,
    )
    terms.check_conditions(market, order)
    terms.check_limits(market, order)
    market.accept(order, request.request_id)


def amend(venue: PartitionState, record: FromParticipant, request: AmendOrder) -> None:
    """Gives `order_amended`, after which the order may trade. Raises `Refused` as `cancel` does, and for bad terms."""
    market, order = _changeable(venue, record, request)
    try:
        _check_amendment(market, order, request)
        new = None if replacement.ends(market, order, request) else _amended(market, order, request)
    except Refused as refused:
        refused.order = market.show(order)
        raise
    if new is None:
        replacement.end(market, order, request.new_order_id or order.order_id, request.request_id, record.login)
        return
    # An order keeps its priority unless it grows or changes its price (O6, FWB 74(2)).
    kept = new.qty <= order.qty and new.limit == order.limit and new.stop == order.stop
    previous_id = order.order_id
    if order.untriggered or not (kept and market.model.amends_in_place(order)):
        market.take_out(order)
    order.qty, order.limit, order.stop, order.strike = new.qty, new.limit, new.stop, new.strike
    order.tif, order.until = new.tif, new.until
    if request.replacement is not None:
        order.persistent = new.persistent
    if new.order_id != previous_id:
        venue.orders.rename(order, new.order_id)
    if not kept:
        market.send_to_back(order)
    market.venue.emit(
        OrderAmended(
            **market.header(),
            order=market.show(order),
            request_id=request.request_id,
            login=record.login,
            previous_order_id=previous_id,
        )
    )
    if order.untriggered:
        market.put_back(order)
        market.model.stop_entered()
    else:
        market.model.amended(order)
    market.mark_dirty()


def cancel(venue: PartitionState, record: FromParticipant, request: CancelOrder) -> None:
    """Gives `order_cancelled`. Raises `Refused` if the order is unknown, finished, being traded or irrevocable."""
    market, order = _changeable(venue, record, request)
    if request.side not in (None, order.side):
        raise Refused("unknown_order", f"you have no {request.side} order {request.order_id}", market.show(order))
    if request.cancel_id is not None:  # In FIX it is the order's latest ClOrdID from now on.
        venue.orders.alias(order, request.cancel_id)
    market.cancel(order, "requested", request_id=request.request_id, login=record.login, cancel_id=request.cancel_id)


def give_status(venue: PartitionState, record: FromParticipant, request: AskStatus) -> None:
    """Gives `status_given`, for a finished order too. Raises `Refused` for an unknown id."""
    found = _find(venue, record, request)
    isin, state = (found.isin, found.state(venue.partition)) if isinstance(found, Order) else found
    venue.emit(StatusGiven(**venue.header(), isin=isin, order=state, login=record.login, request=request))


def _find(venue: PartitionState, record: FromParticipant, request: OrderRequest) -> Order | tuple[str, OrderState]:
    if (found := venue.orders.find(record.participant, request.order_id)) is None:
        raise Refused("unknown_order", f"you have no order {request.order_id}")  # O8
    return found


def _changeable(venue: PartitionState, record: FromParticipant, request: OrderRequest) -> tuple[InstrumentState, Order]:
    order = _find(venue, record, request)
    if not isinstance(order, Order):
        raise Refused("too_late", f"the order is {order[1].status}", order[1])  # O8
    market = venue.markets[order.isin]
    if market.model.is_busy(order):  # O7, LSX 8b(1)
        raise Refused("request_running", "the order is being traded; try again", market.show(order))
    if "irrevocable" in order.flags:  # F7, Bed. 2.3.8
        raise Refused("not_allowed", "the order is irrevocable", market.show(order))
    return market, order


def _check_amendment(market: InstrumentState, order: Order, request: AmendOrder) -> None:
    if request.new_order_id is not None and request.new_order_id != order.order_id:
        _refuse_if_taken(market.venue, order.participant, request.new_order_id)
    if request.side not in (None, order.side):
        raise Refused("unsupported", "an amendment cannot change the side")
    if request.replacement is not None:
        replacement.check(market, order, request, request.replacement)


def _amended(market: InstrumentState, order: Order, request: AmendOrder) -> Order:
    """A checked copy of the order, with the changes."""
    new = replace(order, order_id=request.new_order_id or order.order_id)
    if request.replacement is not None and request.replacement.persistent is not None:
        new.persistent = request.replacement.persistent or order.stop is not None  # O11
    if request.qty is not None:
        new.qty = terms.quantity(market, request.qty)
        if new.qty <= order.filled:
            raise Refused("bad_quantity", f"the new total must exceed the {text(order.filled)} that are filled")
    new.limit = terms.price(market, order.side, request.limit) or order.limit
    new.stop = terms.price(market, order.side, request.stop) or order.stop
    new.strike = terms.price(market, order.side, request.strike) or order.strike
    if new.stop != order.stop and not order.untriggered:
        raise Refused("unsupported", "only a stop order that is not yet triggered has a stop price to change")
    if new.strike is not None and order.strike is None:
        raise Refused("unsupported", "only a strike order has a strike to change")
    new.tif = request.tif or order.tif
    if new.tif != order.tif and (new.is_immediate or order.is_immediate):
        raise Refused("unsupported", "an amendment cannot make an order ioc or fok, or undo that")
    if new.tif != order.tif or request.until is not None:
        new.until = terms.last_day(market, new.tif, request.until, order.entered)
    market.model.check(new)
    if new.qty > order.qty or (new.limit, new.stop) != (order.limit, order.stop):
        terms.check_limits(market, new, collar=(new.limit, new.stop) != (order.limit, order.stop))
    return new


def _refuse_if_taken(venue: SharedState, participant: str, order_id: str) -> None:
    """The gateway knows the day's ids across partitions. This only keeps a live order from being shadowed."""
    if venue.orders.is_taken(participant, order_id):
        raise Refused("duplicate_id", f"{order_id} names a live order")
