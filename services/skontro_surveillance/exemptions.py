"""When no answer is owed, whatever is declared or waived later (S2; LSX 5(2), EIX 5(2))."""

from decimal import Decimal

from skontro_rules.amounts import value
from skontro_rules.calendar import instant, local_day
from skontro_schemas.rules.units import micros
from skontro_surveillance.contexts import InstrumentContext


def exemption(context: InstrumentContext, qty: Decimal, guarantee: Decimal | None, at: int) -> str | None:
    """The first ground that frees a request for `qty` at this instant."""
    times, ask = context.times(at), context.market.feed_ask
    if at <= times.opening_ends:
        return "opening"
    if guarantee is not None and ask is not None and value(qty, ask, context.instrument.quoted) > guarantee:
        return "above_guarantee"
    if context.instrument.reference_market and (ground := _of_reference_market(context, at)):
        return ground
    if times.day in context.market.last_cum_days:
        evening = context.rules.exempt_cum_day_after
        if evening is not None and at > instant(local_day(at), evening):
            return "last_cum_day"
    return None


def _of_reference_market(context: InstrumentContext, at: int) -> str | None:
    rules, market, hours = context.rules, context.market, context.times(at).reference_hours
    if context.is_share and hours:
        margin = rules.exempt_before_reference_open if at < hours[0] else rules.exempt_after_reference_open
        if abs(at - hours[0]) <= micros(margin):
            return "reference_opening"
    resumed = market.resumed_at
    if market.halted or (resumed is not None and at <= resumed + micros(rules.exempt_after_reference_halt)):
        return "reference_halted"
    if context.reference_is_open(at) and context.tradable_reference(at) is None:
        return "no_reference_quote"
    return None
