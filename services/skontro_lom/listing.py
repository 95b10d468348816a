"""Admitting and changing instruments, and their market makers (V1, V2, V10)."""

from datetime import date

from msgspec.structs import replace

from skontro_lom import schedule
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentFields, InstrumentState
from skontro_lom.models import MODELS
from skontro_lom.partition_state import PartitionState
from skontro_lom.prices import LastPrices
from skontro_records.structs.events import InstrumentListed, RulesSet
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_rules.calendar import Calendar, local_day


def admit(venue: PartitionState, instrument: Instrument) -> int:
    """Gives `instrument_listed`, also for a change. Returns the number of orders that the change cancelled."""
    if (market := venue.markets.get(instrument.isin)) is None:
        _list(venue, instrument)
        return 0
    refuse_if_delisted(market)
    old = market.instrument
    market.instrument = replace(instrument, maker=old.maker)
    market.venue.emit(InstrumentListed(**market.header(), instrument=market.instrument))
    if instrument.currency != old.currency or instrument.quoted != old.quoted or market.prices.last is None:
        market.prices = _prices_of(instrument)
    changed = (instrument.currency, instrument.quoted, instrument.lot) != (old.currency, old.quoted, old.lot)
    cancelled = _adapt(market, cancel=changed)
    if instrument.maker not in (old.maker, market.next_maker and market.next_maker[1]):
        reassign(market, instrument.maker, None)
    return cancelled


def set_rules(venue: PartitionState, rules: Rules) -> int:
    venue.rules, venue.calendar = rules, Calendar(rules)
    venue.emit(RulesSet(**venue.header(), rules=rules))
    return sum(_adapt(market, cancel=False) for market in venue.markets.values())


def reassign(market: InstrumentState, maker: str, from_date: date | None) -> date:
    """Change the market maker after the notice that is due (V2, EIX 1). Returns the new one's first day."""
    venue = market.venue
    earliest = venue.calendar.after(local_day(venue.now), venue.rules.reassignment_notice_days)
    if from_date is not None and from_date < earliest:
        raise Refused("not_allowed", f"with the notice that is due, the earliest day is {earliest}")
    first_day = from_date or earliest
    market.next_maker = None if maker == market.instrument.maker else (first_day, maker)
    if market.next_maker and first_day <= market.session.day:
        hand_over(market, maker)
    return first_day


def hand_over(market: InstrumentState, maker: str) -> None:
    market.model.maker_replaced()
    market.instrument, market.next_maker = replace(market.instrument, maker=maker), None
    market.derive()
    market.venue.emit(InstrumentListed(**market.header(), instrument=market.instrument))


def refuse_if_delisted(market: InstrumentState) -> None:
    if market.halt and market.halt.cause == "delisting":
        raise Refused("not_allowed", f"{market.isin} is delisted for good")


def _list(venue: PartitionState, instrument: Instrument) -> None:
    name = instrument.model or venue.rules.model
    session = venue.calendar.session_at(venue.now, venue.calendar.hours_of(instrument))
    market = InstrumentState(
        venue, InstrumentFields(instrument, session, name, prices=_prices_of(instrument)), MODELS[name]
    )
    market.session = schedule.session_at(market, venue.now)
    if instrument.last_day and instrument.last_day < market.session.day:
        raise Refused("too_late", f"its last day, {instrument.last_day}, has passed")
    venue.markets[market.isin] = market
    market.venue.emit(InstrumentListed(**market.header(), instrument=instrument))
    schedule.refresh(market, announce=True)
    schedule.plan(market)
    market.model.plan()


def _prices_of(instrument: Instrument) -> LastPrices:
    return LastPrices(close=instrument.last, last=instrument.last, static=instrument.last)


def _adapt(market: InstrumentState, *, cancel: bool) -> int:
    """Follow a change of the instrument or the settings."""
    venue = market.venue
    name = market.instrument.model or venue.rules.model
    is_new_model = name != market.model_name
    cancelled = 0
    if cancel or is_new_model:  # V10, FWB 74(7)
        cancelled = market.cancel_all("instrument_changed")
        market.model.maker_replaced()
        market.model.proceed()
    market.derive()
    if is_new_model:
        market.model_name, market.model = name, MODELS[name](market)
        market.phase, market.stage = "closed", None
    session, day = schedule.session_at(market, venue.now), market.session.day
    if session.day > day and market.session.open <= venue.now:
        # The running day is over under the new hours: let it end as any other does.
        session = market.session._replace(close=min(market.session.close, venue.now), end=venue.now)
    market.session = session
    if session.end > venue.now:
        schedule.refresh(market, announce=is_new_model or session.day != day)
    schedule.plan(market)
    market.model.plan()
    return cancelled
