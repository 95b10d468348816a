"""While a trading model holds an instrument, that instrument's records wait, in order. The LOM reads on."""

from typing import TypeGuard

from skontro_lom import makers, participants
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState, Parked
from skontro_lom.models.quoting import check_feed
from skontro_lom.order import Order
from skontro_records.structs import maker, requests
from skontro_records.structs.inputs import AnyInput, FromMaker, FromParticipant, MakerLost, TimePassed


def must_wait(market: InstrumentState, record: AnyInput) -> bool:
    model = market.model
    match record:
        case FromParticipant(request=requests.AmendOrder() | requests.CancelOrder() as request):
            order = market.venue.orders.find(record.participant, request.order_id)
            return not (
                isinstance(order, Order) and model.is_busy(order)
            )  # a busy order's change is refused at once (O7)
        case FromParticipant():
            return not isinstance(record.request, requests.MassRequest)
        case FromMaker():
            return not model.is_urgent(record.message)
        case TimePassed():
            return bool(record.overdue) and not model.is_urgent(record.overdue[0])
    return isinstance(record, MakerLost)


def park(market: InstrumentState, record: AnyInput) -> None:
    """Past the bound, new business is refused and feed updates replace each other. Past twice that, all is refused."""
    venue, parked = market.venue, market.parked
    bound = venue.rules.max_parked_orders
    if len(parked) >= bound:
        full = Refused("unavailable", f"max_parked_orders: {bound} requests wait for {market.isin}; try again")
        is_flooded = len(parked) >= 2 * bound
        if isinstance(record, FromParticipant):
            if is_flooded or isinstance(record.request, requests.NewOrder | requests.RequestQuote):
                return participants.reject(venue, record, full)
        elif _is_feed(record) and _is_feed(parked[-1].record):
            return _replace_feed(market, record)
        elif isinstance(record, FromMaker) and is_flooded:
            return makers.refuse(venue, record, full)
    return parked.append(Parked(record, venue.now))


def _replace_feed(market: InstrumentState, record: FromMaker) -> None:
    """A bad price replaces no good one, and the sender of a price with a label learns that it was replaced."""
    venue, replaced = market.venue, market.parked[-1].record
    if venue.engine >= 2:
        assert isinstance(record.message, maker.Feed)
        try:
            check_feed(market, record.message)
        except Refused as refused:
            return makers.refuse(venue, record, refused)
        if _is_feed(replaced) and getattr(replaced.message, "label", None):
            makers.refuse(venue, replaced, Refused("too_late", "a later price replaced it (max_parked_orders)"))
    market.parked.pop()
    return market.parked.append(Parked(record, venue.now))


def _is_feed(record: AnyInput) -> TypeGuard[FromMaker]:
    return isinstance(record, FromMaker) and isinstance(record.message, maker.Feed)
