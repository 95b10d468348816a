"""Checks an order's terms, and rounds them: validity (O2), ticks and lots (O3), conditions (O4, O5), limits (O10)."""

from datetime import date, timedelta
from decimal import Decimal

from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.order import Order
from skontro_records.structs.requests import NewOrder
from skontro_rules.amounts import EXACT, ZERO, percent_of, round_down, text
from skontro_schemas.terms import Side, Validity


def quantity(market: InstrumentState, qty: Decimal) -> Decimal:
    """Rounded down to whole lots, if the rules allow rounding (O3, Bed. 2.2.1)."""
    lot = market.instrument.lot
    rounded = round_down(qty, lot) if qty > ZERO else ZERO
    if not rounded:
        raise Refused("bad_quantity", f"{text(qty)} is less than the lot of {text(lot)}")
    if rounded != qty and not market.venue.rules.round_orders:
        raise Refused("bad_quantity", f"{text(qty)} is no multiple of the lot of {text(lot)}")
    if rounded >= market.qty_ceiling:
        raise Refused("bad_quantity", f"{text(qty)} has too many digits for a lot of {text(lot)}")
    return rounded


def price(market: InstrumentState, side: Side, given: Decimal | None) -> Decimal | None:
    """On a tick: a buy is rounded down and a sell up, if the rules allow rounding (O3, Bed. 2.1.1)."""
    ticks = market.ticks
    if given is None or ticks.is_valid(given):
        return given
    if given <= ZERO:
        raise Refused("bad_price", f"{text(given)} is not above zero")
    if not market.venue.rules.round_orders:
        raise Refused("bad_price", f"{text(given)} is off the tick of {text(ticks.tick_at(given))}")
    if not (rounded := ticks.below(given) if side == "buy" else ticks.above(given)):
        raise Refused("bad_price", f"{text(given)} rounds down to zero")
    return rounded


def last_day(market: InstrumentState, tif: Validity, until: date | None, entered: date) -> date:
    """O2; LSX 8a(3), 8b(2): the last trading day of an order."""
    first = market.model.first_day()
    if market.venue.arrived >= market.session.close:  # the minutes after the close lie outside the hours
        first = market.venue.calendar.after(first)
    if (tif == "gtd") != (until is not None):
        raise Refused("bad_expiry", "a gtd order needs a last date, and no other order has one")
    if tif not in ("gtd", "gtc"):
        return first
    venue, days = market.venue, market.venue.rules.max_validity_days
    latest = date(first.year, 12, 31) if days is None else entered + timedelta(days)
    if until is not None and until > latest:
        raise Refused("bad_expiry", f"{until} is too far away: the latest date is {latest}")
    if until is not None and until < first:
        raise Refused("bad_expiry", f"no trading day is left by {until}: the next is {first}")
    last = min(until or latest, market.instrument.last_day or latest)
    return first if last <= first else max(first, venue.calendar.on_or_before(last))


def is_persistent(request: NewOrder) -> bool:
    """A stop order is always persistent (O11; FWB 74(4a))."""
    return request.persistent is not False or request.stop is not None


def check_conditions(market: InstrumentState, order: Order) -> None:
    rules, model = market.venue.rules, market.model
    if order.is_immediate and not rules.immediate_orders:
        raise Refused("unsupported", f"this venue has no {order.tif} orders")
    if order.untriggered and not rules.stop_orders:
        raise Refused("unsupported", "this venue has no stop orders")
    for flag in order.flags:
        if flag not in model.flags:
            raise model.unsupported(f"{flag} orders")
        if flag == "all_or_none" and not rules.all_or_none_orders:
            raise Refused("unsupported", "this venue has no all_or_none orders")
    if order.restriction is not None and order.restriction not in model.restrictions:
        raise model.unsupported(f"restriction {order.restriction}")
    for name, given in (("peak", order.peak), ("strike", order.strike)):
        if given is not None and name not in model.extras:
            raise model.unsupported(f"orders with a {name}")
    model.check(order)


def check_size(market: InstrumentState, participant: str, qty: Decimal, worth: Decimal) -> None:
    """Refuse an order above the quantity or value limit (O10; FWB 38). `worth` is quantity × price."""
    most = _limit(market, participant, "max_order_qty")
    if most is not None and qty > most:
        raise Refused("limit_exceeded", f"the quantity is above max_order_qty, {text(most)}")
    most = most_value(market, participant)
    if most is not None and worth > most:
        euros = _limit(market, participant, "max_order_value") or ZERO
        raise Refused("limit_exceeded", f"the order is worth more than max_order_value, EUR {text(euros)}")


def most_value(market: InstrumentState, participant: str) -> Decimal | None:
    """The participant's value limit, as quantity × price in this instrument."""
    euros = _limit(market, participant, "max_order_value")
    return None if euros is None else EXACT.multiply(euros, market.per_euro)


def check_limits(market: InstrumentState, order: Order, *, collar: bool = True) -> None:
    """O10; RTS 7 art. 20. The collar of an untriggered stop lies around its stop price, since it arrives there."""
    current = order.stop if order.untriggered else market.model.current_price(order.side)
    check_size(market, order.participant, order.qty, _worth(market, order))
    if not collar or order.limit is None or current is None:
        return
    percent = _limit(market, order.participant, "price_collar")
    through = EXACT.subtract(order.limit, current) if order.side == "buy" else EXACT.subtract(current, order.limit)
    if percent is not None and through > ZERO and through > percent_of(current, percent):
        raise Refused("limit_exceeded", f"the limit is more than price_collar, {percent} %, through {text(current)}")


def _worth(market: InstrumentState, order: Order) -> Decimal:
    """The order's fills, plus its rest at the price at which it would trade now, or else at its limit or stop.

    With no price to go by the rest counts as nothing, and `value_limit` checks it when it comes to trade.
    """
    current, stop = market.model.current_price(order.side), order.stop if order.untriggered else None
    if market.venue.engine < 2:
        return EXACT.multiply(order.qty, order.limit or stop or current or ZERO)
    if stop is None or (current is not None and (current >= stop if order.side == "buy" else current <= stop)):
        at_price = market.model.price_now(order) or order.limit or current or ZERO
    else:
        at_price = order.limit or stop
    return EXACT.fma(order.open_qty, at_price, order.turnover)


def _limit(market: InstrumentState, participant: str, name: str) -> Decimal | None:
    """The most specific limit of this name: for the participant and instrument, for either, or the venue's."""
    venue = market.venue
    keys = (f"{participant}/{market.isin}", f"{participant}/", f"/{market.isin}", "/") if venue.limits else ()
    for key in keys:
        found: Decimal | None = getattr(venue.limits.get(key), name, None)
        if found is not None:
            return found
    default: Decimal | None = getattr(venue.rules, name)
    return default
