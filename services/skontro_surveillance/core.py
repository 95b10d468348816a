"""Surveillance's core: events in, findings and rulings out. It passes each event to the modules of the rules."""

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
from skontro_surveillance.auctions import Auctions
from skontro_surveillance.contexts import InstrumentContext, InstrumentContexts
from skontro_surveillance.declarations import DeclarationJudge
from skontro_surveillance.duty import Duties
from skontro_surveillance.mistrades import MistradeJudge
from skontro_surveillance.periods import Periods
from skontro_surveillance.quotes import Quotes
from skontro_surveillance.rulings import RulingRefused, refusal, ruling
from skontro_surveillance.state import StateStore
from skontro_surveillance.withdrawals import report_withdrawal

Results = Sequence[Message]


def forward(update: AnyReference, now: int) -> FromReference:
    """The LOM's input for a reference record. It counts once it returns as an event, in order with the trades."""
    return FromReference(at=now, isin=None if isinstance(update, ExchangeRates) else update.isin, update=update)


class Surveillance:
    def __init__(self, reference_data: ReferenceData, store: StateStore) -> None:
        self._reference_data = reference_data
        self._store = store
        self._contexts = contexts = InstrumentContexts(reference_data, store)
        self.periods = Periods(store, contexts)
        self._duties = Duties(store)
        self._quotes = Quotes(store, self.periods, self._duties)
        self._declarations = DeclarationJudge(store, contexts, self.periods, self._duties)
        self._mistrades = MistradeJudge(store, contexts)
        self._auctions = Auctions(store)
        self._floods = Floods(store, reference_data)
        self._wash = WashTrades(store)
        self._manipulation = Manipulation(store)
        self._ratios = OrderToTrade(store)
        self.read_to: int | None = None
        """While some partition is read behind the others, the time that it has reached."""
        self._forget_at = 0
        self._by_instrument: dict[type, Callable[[Any, InstrumentContext], Results | None]] = {
            events.FeedUpdated: self._feed,
            events.QuoteRequested: self._quote_requested,
            events.QuoteGiven: self._quote_given,
            events.OrderAccepted: self._order_accepted,
            events.OrderAmended: lambda event, context: self._ratios.ordered(event, context, 2),
            events.OrderCancelled: self._order_cancelled,
            events.TradeMade: self._trade_made,
        }
        self._others: dict[type, Callable[[Any], Results | None]] = {
            events.RulesSet: self._rules_set,
            events.InstrumentListed: contexts.admit,
            events.CorporateActionAnnounced: contexts.announce,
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
        """Returns the findings that follow at once. A mistrade request, declaration or command gets its ruling first.

        A record of the reference market is forwarded to the LOM. Any other message gives nothing.
        """
        if of_instrument := self._by_instrument.get(type(message)):
            context = self._contexts.get(message.isin, message.partition)
            return (context and of_instrument(message, context)) or ()
        if other := self._others.get(type(message)):
            try:
                return other(message) or ()
            except RulingRefused as refused:
                return [refusal(message, refused)]
        if isinstance(message, AnyReference):
            return [forward(message, now)]
        return ()

    def due(self) -> int | None:
        """When `tick` next has something to judge."""
        times = (self._duties.due(), self._auctions.due(), self._floods.due())
        return min((time for time in times if time is not None), default=None)

    def tick(self, now: int) -> Results:
        """Judge what spans partitions, or waits for a deadline. Every partition must have been read up to `now`."""
        return [
            *self._duties.review(self._reference_data.rules, now),
            *self._auctions.tick(now),
            *self._floods.tick(now),
        ]

    def duties(self) -> list[Duty]:
        return self._duties.figures(self._reference_data.rules)

    def save(self) -> None:
        """Hand all changed state to the store, whose owner commits it."""
        parts = (self._contexts, self.periods, self._duties, self._quotes, self._mistrades, self._auctions)
        for part in (*parts, self._floods, self._wash, self._manipulation, self._ratios):
            part.save()

    def _rules_set(self, event: events.RulesSet) -> None:
        self._contexts.set_rules(event)
        self._floods.set_rules(event)

    def _feed(self, event: events.FeedUpdated, context: InstrumentContext) -> Results:
        if event.ask is not None:
            self._contexts.set_feed(event.isin, event.ask)
        return self._auctions.quoted(event) if context.in_auctions else ()

    def _quote_requested(self, event: events.QuoteRequested, context: InstrumentContext) -> None:
        self._quotes.requested(event, context)
        if event.rfq_id is not None and event.participant is not None:
            self._floods.requested(event.participant, event.rfq_id, event.at)

    def _quote_given(self, event: events.QuoteGiven, context: InstrumentContext) -> Results:
        alerts = self._quotes.given(event, context)
        return alerts + self._auctions.quoted(event) if context.in_auctions else alerts

    def _refused(self, record: events.RequestRejected | Refusal) -> None:
        if isinstance(record.request, RequestQuote):
            self._floods.requested(record.participant, record.request.rfq_id, record.at)

    def _order_accepted(self, event: events.OrderAccepted, context: InstrumentContext) -> Results:
        self._floods.entered(event, context.rules)
        return self._ratios.ordered(event, context)

    def _order_cancelled(self, event: events.OrderCancelled, context: InstrumentContext) -> Results:
        if event.cause not in COUNTED_CANCELS:
            return ()
        self._floods.cancelled(event, context.rules)
        return self._ratios.ordered(event, context)

    def _trade_made(self, event: events.TradeMade, context: InstrumentContext) -> Results:
        if (reached := event.at if self.read_to is None else min(event.at, self.read_to)) >= self._forget_at:
            self._forget_at = reached + DAY
            self._store.horizon = reached - context.rules.surveillance_memory_days * DAY
            self.periods.forget(self._store.horizon)
        self._store.add_trade(event.trade, event.seq, context.reference_spread(event.at))
        self._ratios.traded(event, context)
        self._manipulation.traded(event, context)
        alerts = self._wash.traded(event, context.rules)
        return alerts + self._auctions.traded(event, context) if context.in_auctions else alerts

    def _trade_cancelled(self, event: events.TradeCancelled) -> Results:
        self._store.cancel_trade(event.trade.code)
        if event.status != "withdrawn":
            return ()
        stored = self._store.trade(event.trade.code)
        return report_withdrawal(event, stored.spread if stored else None)

    def _reference_updated(self, event: events.ReferenceUpdated) -> Results:
        context = self._contexts.follow_reference(event)
        return (
            self._manipulation.quoted(context, event.at) if context and isinstance(event.update, ReferenceQuote) else ()
        )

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
            case actions.Bust() | actions.DecideMistrade() | actions.ExcuseDelay() if self._contexts.is_elsewhere(
                ids.isin_of(action.trade_code), event.partition
            ):
                return [ruling(event)]  # it went to every partition, and only the trade's own may cancel it
            case actions.Bust():
                return [self._mistrades.bust(event, action)]
            case actions.DecideMistrade():
                return [self._mistrades.decide(event, action)]
            case actions.ExcuseDelay():
                return [self._mistrades.excuse(event, action)]
        raise RulingRefused("unsupported", f"surveillance does not carry out {event.action.action}")
