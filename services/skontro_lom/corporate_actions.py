"""What a corporate action does to orders and corridors (V9; LSX 8b, Bed. 4 and 6.5.3)."""

from decimal import Decimal

from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.order import Order
from skontro_records.structs.actions import CorporateAction
from skontro_records.structs.events import CorporateActionAnnounced, OrderChanged
from skontro_records.structs.instruments import Instrument
from skontro_rules.amounts import EXACT, ZERO, mean
from skontro_schemas.terms import SHARE_CLASSES

_NOTES = {
    "dividend": "ex D",
    "distribution": "ex A",
    "rights_issue": "ex BR",
    "bonus_issue": "ex BA",
    "split": "ex SP",
    "interest": "ex ZS",
    "compensation_payment": "ex AZ",
    "bonus_right": "ex BO",
}
_SEVERAL = "ex abc"
_GERMAN_CLASSES = SHARE_CLASSES - {"dow", "us_other", "foreign_other"}


def announce(market: InstrumentState, action: CorporateAction) -> None:
    calendar, session = market.venue.calendar, market.session
    if action.ex_date <= calendar.before(session.day):
        raise Refused("too_late", f"the ex-day {action.ex_date} has passed")
    if action.ex_date <= session.day and market.venue.now >= session.open:
        raise Refused("too_late", f"trading on the ex-day {session.day} has begun")
    if action.ex_date.year > session.day.year + 10:
        raise Refused("not_allowed", f"the ex-day {action.ex_date} is more than ten years away")
    if _lowers_limits(market.instrument, action) and action.amount is None:
        raise Refused("bad_message", "a dividend on a German share needs its gross amount")
    market.actions.append(action)
    ex_day = calendar.on_or_after(action.ex_date)
    market.venue.emit(
        CorporateActionAnnounced(
            **market.header(), kind=action.kind, ex_date=ex_day, last_cum_day=calendar.before(ex_day)
        )
    )
    apply_due(market)


def apply_due(market: InstrumentState) -> None:
    """Between two sessions: apply the actions whose ex-day comes next."""
    due = [action for action in market.actions if action.ex_date <= market.session.day]
    market.actions = [action for action in market.actions if action.ex_date > market.session.day]
    for action in due:
        _apply(market, action)


def _apply(market: InstrumentState, action: CorporateAction) -> None:
    if action.amount is not None and _lowers_limits(market.instrument, action):
        for order in list(market.orders.values()):
            _lower(market, order, action.amount)
        market.swept = market.venue.seq
    else:
        market.cancel_all("corporate_action")
    prices, note = market.prices, _NOTES.get(action.kind, _SEVERAL)
    prices.move(lambda price: _ex_price(price, action))
    prices.note = note if prices.note in (None, note) else _SEVERAL


def _lowers_limits(instrument: Instrument, action: CorporateAction) -> bool:
    return action.kind == "dividend" and instrument.isin.startswith("DE") and instrument.class_ in _GERMAN_CLASSES


def _lower(market: InstrumentState, order: Order, amount: Decimal) -> None:
    def lowered(price: Decimal) -> Decimal:
        price = EXACT.subtract(price, amount)
        if price <= ZERO:
            return ZERO
        return ticks.written(ticks.round_down(price) if order.side == "buy" else ticks.round_up(price))

    ticks = market.ticks
    limit = order.limit and lowered(order.limit)
    stop = order.stop and lowered(order.stop) if order.untriggered else order.stop
    if ZERO in (limit, stop):
        market.cancel(order, "corporate_action")
    elif (limit, stop) != (order.limit, order.stop):
        market.take_out(order)
        order.limit, order.stop = limit, stop
        market.put_back(order)
        market.venue.emit(OrderChanged(**market.header(), order=market.show(order), cause="corporate_action"))


def _ex_price(price: Decimal, action: CorporateAction) -> Decimal | None:
    """With neither an amount nor a ratio the new level is unknown, and the first trade sets it."""
    if action.amount is None and action.ratio is None:
        return None
    price = mean(EXACT.subtract(price, action.amount or ZERO), action.ratio or 1)
    return price if price > ZERO else None
