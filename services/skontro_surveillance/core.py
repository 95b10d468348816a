"""Surveillance as a pure logic: events in; findings and rulings out. Each rule has a module, and this one deals out."""

from collections.abc import Callable, Sequence
from typing import Any

from skontro_records.base import Message
from skontro_records.structs import actions, events
from skontro_records.structs.findings import Duty
from skontro_records.structs.inputs import FromReference
from skontro_records.structs.maker import Declare
from skontro_records.structs.records import Refusal
from skontro_records.structs.reference import (
    AnyReference,
    ExchangeRates,
    ReferenceQuote,
)
from skontro_records.structs.requests import RequestQuote
from skontro_rules.ratios import COUNTED_CANCELS
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import ids
from skontro_schemas.base import DAY
from skontro_surveillance.abuse.floods import Floods
from skontro_surveillance.abuse.manipulation import Manipulation
from skontro_surveillance.abuse.order_to_trade import OrderToTrade
from skontro_surveillance.abuse.wash import WashTrades
from skontro_surveillance.archive import Archive
from skontro_surveillance.auctions import Auctions
from skontro_surveillance.declarations import Declarations
from skontro_surveillance.duty import Duties
from skontro_surveillance.mistrades import Mistrades
from skontro_surveillance.periods import Periods
from skontro_surveillance.quotes import Quotes
from skontro_surveillance.rulings import Refused, refusal, ruling
from skontro_surveillance.watch import Watch, Watchlist
from skontro_surveillance.withdrawals import report_withdrawal

Results = Sequence[Message]


def forward(update: AnyReference, now: int) -> FromReference:
    """The reference market counts only once it has come back as an event, in order with the trades."""
    return FromReference(at=now, isin=None if isinstance(update, ExchangeRates) else update.isin, update=update)


class Surveillance:
    def __init__(self, reference_data: ReferenceData, archive: Archive | None = None) -> None:
        self._reference_data = reference_data
        self._archive = archive = archive or Archive()
        self._watchlist = watchlist = Watchlist(reference_data, archive)
        self.periods = Periods(archive, watchlist)
        self._duties = Duties(archive)
        self._quotes = Quotes(archive, self.periods, self._duties)
        self._declarations = Declarations(archive, watchlist, self.periods, self._duties)
        self._mistrades = Mistrades(archive, watchlist)
        self._auctions = Auctions(archive)
        self._floods = Floods(archive, reference_data)
        self._wash = WashTrades(archive)
        self._manipulation = Manipulation(archive)
        self._ratios = OrderToTrade(archive)
        self.read_to: int | None = None
        """While some partition is read behind the others, the time that it has reached."""
        self._forget_at = 0
        self._by_instrument: dict[type, Callable[[Any, Watch], Results | None]] = {
            events.FeedUpdated: self._feed,
            events.QuoteRequested: self._quote_requested,
            events.QuoteGiven: self._quote_given,
            events.OrderAccepted: self._order_accepted,
            events.OrderAmended: lambda event, watch: self._ratios.ordered(event, watch, 2),
            events.OrderCancelled: self._order_cancelled,
            events.TradeMade: self._trade_made,
        }
        self._others: dict[type, Callable[[Any], Results | None]] = {
            events.RulesSet: self._rules_set,
            events.InstrumentListed: watchlist.admit,
            events.CorporateActionAnnounced: watchlist.announce,
            events.ReferenceUpdated: self._reference_updated,
            events.QuoteRequestEnded: self._quotes.ended,
            events.PriceDetermined: self._auctions.priced,
            events.PhaseChanged: self._phase_changed,
            events.TradeCancelled: self._trade_cancelled,
            events.RequestRejected: self._refused,
            Refusal: self._refused,
            events.MistradeRequested: lambda event: [self._mistrades.request(event)],
            events.DeclarationPassed: self._declaration,
            events.CommandPassed: self._command,
        }

    def handle(self, message: Any, now: int) -> Results:
        if of_instrument := self._by_instrument.get(type(message)):
            watch = self._watchlist.watch(message.isin, message.partition)
            return (watch and of_instrument(message, watch)) or ()
        if other := self._others.get(type(message)):
            try:
                return other(message) or ()
            except Refused as refused:
                return [refusal(message, refused)]
        if isinstance(message, AnyReference):
            return [forward(message, now)]
        return ()

    def due(self) -> int | None:
        times = (self._duties.due(), self._auctions.due(), self._floods.due())
        return min((time for time in times if time is not None), default=None)

    def tick(self, now: int) -> Results:
        """Judge what spans partitions, or waits for a deadline. All of them must have been read up to `now`."""
        return [
            *self._duties.review(self._reference_data.rules, now),
            *self._auctions.tick(now),
            *self._floods.tick(now),
        ]

    def duties(self) -> list[Duty]:
        return self._duties.figures(self._reference_data.rules)

    def save(self) -> None:
        """Write all that has changed to the archive, ready for its commit."""
        parts = (self._watchlist, self.periods, self._duties, self._quotes, self._mistrades, self._auctions)
        for part in (*parts, self._floods, self._wash, self._manipulation, self._ratios):
            part.save()
        self._archive.flush()

    def close(self) -> None:
        self._archive.close()

    def _rules_set(self, event: events.RulesSet) -> None:
        self._watchlist.set_rules(event)
        self._floods.set_rules(event)

    def _feed(self, event: events.FeedUpdated, watch: Watch) -> Results:
        if event.ask is not None:
            self._watchlist.set_feed(event.isin, event.ask)
        return self._auctions.quoted(event) if watch.in_auctions else ()

    def _quote_requested(self, event: events.QuoteRequested, watch: Watch) -> None:
        self._quotes.requested(event, watch)
        if event.rfq_id is not None and event.participant is not None:
            self._floods.requested(event.participant, event.rfq_id, event.at)

    def _quote_given(self, event: events.QuoteGiven, watch: Watch) -> Results:
        alerts = self._quotes.given(event, watch)
        return alerts + self._auctions.quoted(event) if watch.in_auctions else alerts

    def _refused(self, record: events.RequestRejected | Refusal) -> None:
        if isinstance(record.request, RequestQuote):
            self._floods.requested(record.participant, record.request.rfq_id, record.at)

    def _order_accepted(self, event: events.OrderAccepted, watch: Watch) -> Results:
        self._floods.entered(event, watch.rules)
        return self._ratios.ordered(event, watch)

    def _order_cancelled(self, event: events.OrderCancelled, watch: Watch) -> Results:
        if event.cause not in COUNTED_CANCELS:
            return ()
        self._floods.cancelled(event, watch.rules)
        return self._ratios.ordered(event, watch)

    def _trade_made(self, event: events.TradeMade, watch: Watch) -> Results:
        if (reached := event.at if self.read_to is None else min(event.at, self.read_to)) >= self._forget_at:
            self._forget_at = reached + DAY
            self._archive.horizon = reached - watch.rules.surveillance_memory_days * DAY
            self.periods.forget(self._archive.horizon)
        self._archive.add_trade(event.trade, event.seq, watch.reference_spread(event.at))
        self._ratios.traded(event, watch)
        self._manipulation.traded(event, watch)
        alerts = self._wash.traded(event, watch.rules)
        return alerts + self._auctions.traded(event, watch) if watch.in_auctions else alerts

    def _trade_cancelled(self, event: events.TradeCancelled) -> Results:
        self._archive.cancel_trade(event.trade.code)
        if event.status != "withdrawn":
            return ()
        kept = self._archive.trade(event.trade.code)
        return report_withdrawal(event, kept.spread if kept else None)

    def _reference_updated(self, event: events.ReferenceUpdated) -> Results:
        watch = self._watchlist.follow_reference(event)
        return self._manipulation.quoted(watch, event.at) if watch and isinstance(event.update, ReferenceQuote) else ()

    def _phase_changed(self, event: events.PhaseChanged) -> Results:
        return () if event.phase in ("open", "call") else self._auctions.release(event.isin, event.at)

    def _declaration(self, event: events.DeclarationPassed) -> Results:
        if isinstance(event.message, Declare):
            return self._declarations.declare(event, event.message)
        return self._declarations.end(event)

    def _command(self, event: events.CommandPassed) -> Results:
        match action := event.action:
            case actions.Waive():
                return self._declarations.waive(event, action)
            case actions.VoidDeclaration():
                return self._declarations.void(event, action)
            case actions.TreatAsSplit():
                return [self._mistrades.treat_as_split(event, action)]
            case actions.Bust() | actions.DecideMistrade() | actions.ExcuseDelay() if self._watchlist.is_elsewhere(
                ids.isin_of(action.trade_code), event.partition
            ):
                return [ruling(event)]  # it went to every partition, and only the trade's own may cancel it
            case actions.Bust():
                return [self._mistrades.bust(event, action)]
            case actions.DecideMistrade():
                return [self._mistrades.decide(event, action)]
            case actions.ExcuseDelay():
                return [self._mistrades.excuse(event, action)]
        raise Refused("unsupported", f"surveillance does not carry out {event.action.action}")
