"""What surveillance knows of each instrument at this point of its partition: rules, hours, feed, reference market."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from skontro_records.structs.events import CorporateActionAnnounced, Event, InstrumentListed, ReferenceUpdated, RulesSet
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.reference import ExchangeRates, ReferenceQuote, ReferenceState, ReferenceTrade
from skontro_records.structs.rules import Rules
from skontro_rules.amounts import EXACT
from skontro_rules.calendar import Calendar, local_day, market_hours
from skontro_rules.guarantees import guaranteed_volume
from skontro_rules.reference import convert, rate_of
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.base import MINUTE
from skontro_schemas.rules.units import micros
from skontro_schemas.terms import SHARE_CLASSES
from skontro_surveillance.state import Spread, StateStore, StateTable

SLOT_MICROS = 15 * MINUTE
"""A day's times are cached for this long. No time zone changes its date within a quarter of an hour."""


@dataclass(slots=True)
class MarketConditions:
    feed_ask: Decimal | None = None
    """The feed's last ask. It stays when the feed ends, since that frees from no duty."""
    reference: ReferenceQuote | None = None
    halted: bool = False
    resumed_at: int | None = None
    last_cum_days: list[str] = field(default_factory=list)


@dataclass(slots=True)
class VendorState:
    """What a partition has seen of the reference topic."""

    rates: dict[str, Decimal] = field(default_factory=dict)
    offset: int = -1


class DayTimes(NamedTuple):
    slot: int
    day: str
    month: str
    opening_ends: int
    reference_hours: tuple[int, int] | None


class InstrumentContext:
    """One instrument under one set of rules."""

    def __init__(
        self, instrument: Instrument, rules: Rules, rates: dict[str, Decimal], market: MarketConditions
    ) -> None:
        self.instrument = instrument
        self.rules = rules
        self.rates = rates
        self.market = market
        self.is_share = instrument.class_ in SHARE_CLASSES
        self.in_auctions = (instrument.model or rules.model) in ("continuous_auction", "market_maker_auction")
        self._volume = guaranteed_volume(rules, instrument)
        self._times = DayTimes(-1, "", "", 0, None)

    @property
    def euro_rate(self) -> Decimal:
        """Units of the instrument's currency for one euro: the day's rate if there is one."""
        return rate_of(self.instrument.currency, self.rates) or self.instrument.euro_rate

    def times(self, at: int) -> DayTimes:
        if self._times.slot != at // SLOT_MICROS:
            day, reference, calendar = local_day(at), self.instrument.reference_market, Calendar(self.rules)
            opens, grace = calendar.session(day, calendar.hours_of(self.instrument)).open, self.rules.exempt_after_open
            opening_ends = -1 if grace is None else opens + micros(grace)
            hours = market_hours(reference, at) if reference else None
            self._times = DayTimes(at // SLOT_MICROS, day.isoformat(), day.isoformat()[:7], opening_ends, hours)
        return self._times

    def reference_is_open(self, at: int) -> bool:
        hours = self.times(at).reference_hours
        return hours is not None and hours[0] <= at < hours[1]

    def guarantee(self, at: int) -> Decimal | None:
        """The guaranteed volume (S3), in the instrument's currency."""
        if self._volume is None:
            return None
        return EXACT.multiply(self._volume.open if self.reference_is_open(at) else self._volume.closed, self.euro_rate)

    def tradable_reference(self, at: int) -> ReferenceQuote | None:
        quote = self.market.reference
        if quote is None or quote.indicative or self.market.halted or not (quote.bids and quote.asks):
            return None
        return quote if self.reference_is_open(at) else None

    def reference_spread(self, at: int) -> Spread | None:
        if (quote := self.tradable_reference(at)) is None:
            return None
        bid, ask = self.converted(quote.bids[0][0], quote.currency), self.converted(quote.asks[0][0], quote.currency)
        return None if bid is None or ask is None else (bid, ask)

    def converted(self, price: Decimal, currency: str) -> Decimal | None:
        """A price of the reference market in the instrument's currency; None without a rate."""
        return convert(price, currency, self.instrument, self.rates)


class InstrumentContexts:
    """Takes rules and instruments from the events, so that catching up judges the past by the rules of its time."""

    def __init__(self, reference_data: ReferenceData, store: StateStore) -> None:
        self._reference_data = reference_data
        self._store = store
        self._rules = StateTable(store, "rules", Rules)
        self._listings = StateTable(store, "listings", InstrumentListed)
        self._vendors = StateTable(store, "vendors", VendorState)
        self._markets = StateTable(store, "markets", MarketConditions)
        self._contexts: dict[str, InstrumentContext] = {}

    def rules(self, partition: int) -> Rules:
        return self._rules.get(str(partition)) or self._reference_data.rules

    def instrument(self, isin: str) -> Instrument | None:
        listed = self._listings.get(isin)
        return listed.instrument if listed else self._reference_data.instruments.get(isin)

    def is_elsewhere(self, isin: str | None, partition: int) -> bool:
        listed = self._listings.get(isin) if isin else None
        return listed is not None and listed.partition != partition

    def get(self, isin: str, partition: int) -> InstrumentContext | None:
        context = self._contexts.get(isin)
        if context is None and (instrument := self.instrument(isin)):
            rates = self._vendors.edit(str(partition)).rates
            context = self._contexts[isin] = InstrumentContext(
                instrument, self.rules(partition), rates, self._markets.edit(isin)
            )
        return context

    def set_rules(self, event: RulesSet) -> None:
        self._rules.put(str(event.partition), event.rules)
        self._contexts.clear()

    def admit(self, event: InstrumentListed) -> None:
        self._listings.put(event.isin, event)
        self._contexts.pop(event.isin, None)

    def set_feed(self, isin: str, ask: Decimal) -> None:
        self._markets.edit(isin).feed_ask = ask

    def announce(self, event: CorporateActionAnnounced) -> None:
        market, today = self._markets.edit(event.isin), local_day(event.at).isoformat()
        market.last_cum_days = [day for day in (*market.last_cum_days, event.last_cum_day.isoformat()) if day >= today]

    def follow_reference(self, event: ReferenceUpdated) -> InstrumentContext | None:
        """Returns the updated instrument; None for exchange rates, a repeat or an unlisted instrument."""
        update, vendor = event.update, self._vendors.edit(str(event.partition))
        if update.offset is not None:
            if update.offset <= vendor.offset:
                return None
            vendor.offset = update.offset
        if isinstance(update, ExchangeRates):
            vendor.rates.update(update.rates)
            return None
        if context := self.get(update.isin, event.partition):
            self._note(context, update, event)
        return context

    def save(self) -> None:
        for table in (self._rules, self._listings, self._vendors, self._markets):
            table.save()

    def _note(
        self, context: InstrumentContext, update: ReferenceQuote | ReferenceState | ReferenceTrade, event: Event
    ) -> None:
        if isinstance(update, ReferenceQuote):
            self._markets.edit(update.isin).reference = update
        elif isinstance(update, ReferenceState):
            market = self._markets.edit(update.isin)
            if market.halted and update.state == "trading":
                market.resumed_at = event.at
            market.halted = update.state == "halted"
        elif price := context.converted(update.price, update.currency):
            self._store.add_reference_trade(update.isin, event.at, event.seq, price)
