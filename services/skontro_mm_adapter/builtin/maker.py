"""Plays every market maker whose record says `built_in`.

It answers each request at once. With `walk` it also streams the prices; without, it quotes the last feed that
somebody else sent in its name.
"""

from collections.abc import Callable, Iterable
from decimal import Decimal
from heapq import heappop, heappush
from typing import Any

from skontro_mm_adapter.builtin.pricing import Spread, fitted_size
from skontro_mm_adapter.builtin.quoter import InstrumentQuoter
from skontro_records.base import Message
from skontro_records.structs.control import Listing, Participant, RuleSettings
from skontro_records.structs.events import (
    FeedUpdated,
    InstrumentListed,
    PhaseChanged,
    QuoteRequested,
    ReferenceUpdated,
    StepInOffered,
)
from skontro_records.structs.inputs import FromMaker
from skontro_records.structs.maker import AnswerStepIn, Decline, Feed, Quote
from skontro_records.structs.reference import ExchangeRates, ReferenceQuote
from skontro_rules.amounts import EXACT
from skontro_rules.calendar import Calendar
from skontro_rules.reference_data import ReferenceData

_MODELS_WITH_A_FEED = frozenset({"market_maker", "continuous_auction", "market_maker_auction"})


class BuiltInMaker:
    def __init__(self, reference_data: ReferenceData, seed: int = 0, walk: bool = True) -> None:
        self._reference_data = reference_data
        self._seed = seed
        self._seen: dict[str, FeedUpdated] = {}
        self._quoters: dict[str, InstrumentQuoter] = {}
        self._rates: dict[str, Decimal] = {"EUR": Decimal(1)}
        self._timers: list[tuple[int, str]] = []
        self._calendar = Calendar(reference_data.rules)
        self._learners: dict[type, Callable[[Any, int], None]] = {FeedUpdated: self._note_feed}
        if walk:
            self._learners = {
                FeedUpdated: self._resume_from,
                Listing: self._list,
                InstrumentListed: self._list,
                Participant: self._wake_all,
                RuleSettings: self._wake_all,
                PhaseChanged: self._note_phase,
                ReferenceUpdated: self._note_reference,
            }

    def handle(self, message: Message, now: int) -> Iterable[FromMaker]:
        """Answers a quote request or step-in offer to a market maker that it plays. Other records only inform it."""
        if isinstance(message, QuoteRequested):
            return self._answer(message, now) if self._plays(message.maker) else ()
        if isinstance(message, StepInOffered) and self._plays(message.maker):
            answer = AnswerStepIn(match_id=message.match_id, accept=True)
            return (FromMaker(at=now, isin=message.isin, maker=message.maker, message=answer),)
        self.recall(message, now)
        return ()

    def recall(self, message: Message, now: int) -> None:
        """Learns from a message without answering it, as after a restart."""
        if learn := self._learners.get(type(message)):
            learn(message, now)

    def due(self) -> int | None:
        return self._timers[0][0] if self._timers else None

    def tick(self, now: int) -> list[FromMaker]:
        """The feed updates that are due. `due` says when to call again."""
        feeds = []
        while self._timers and self._timers[0][0] <= now:
            due, isin = heappop(self._timers)
            quoter = self._quoters[isin]
            if quoter.due == due:
                quoter.due = None
                if feed := self._stream(quoter, now):
                    feeds.append(FromMaker(at=now, isin=isin, maker=quoter.instrument.maker, message=feed))
        return feeds

    def _plays(self, name: str) -> bool:
        maker = self._reference_data.participants.get(name)
        return maker is not None and maker.built_in

    def _answer(self, request: QuoteRequested, now: int) -> tuple[FromMaker]:
        answer = self._from_walk(request, now) or self._from_feed(request)
        return (FromMaker(at=now, isin=request.isin, maker=request.maker, message=answer),)

    def _from_walk(self, request: QuoteRequested, now: int) -> Quote | Decline | None:
        quoter = self._quoters.get(request.isin)
        if quoter is None or quoter.walk is None:
            return None
        if request.participant is None and request.order_number is None and (feed := quoter.feed):
            return _repeat(feed, request)  # C1, FWB 107: a call is answered with the indicative quote
        rules = self._reference_data.rules
        feed = (
            quoter.new_feed(quoter.walk, rules, self._rates, now)
            if quoter.reference or not quoter.feed
            else quoter.feed
        )
        if feed is None or request.qty <= (feed.ask_size or 0):
            return _repeat(feed, request)
        size = fitted_size(request.qty)
        return Quote(quote_id=request.quote_id, bid=feed.bid, ask=feed.ask, bid_size=size, ask_size=size)

    def _from_feed(self, request: QuoteRequested) -> Quote | Decline:
        return _repeat(self._seen.get(request.isin), request)

    def _stream(self, quoter: InstrumentQuoter, now: int) -> Feed | None:
        """An instrument that has nothing to stream holds no timer, or one for its next open."""
        instrument, rules = quoter.instrument, self._reference_data.rules
        has_feed = (instrument.model or rules.model) in _MODELS_WITH_A_FEED and self._plays(instrument.maker)
        if quoter.walk is None or quoter.suspended or not has_feed:
            return None
        if now >= quoter.open_until:
            hours = self._calendar.hours_of(instrument)
            session = self._calendar.session_at(now, hours)
            if now >= session.close:
                session = self._calendar.session_at(session.end, hours)
            if now < session.open:
                self._set_timer(quoter, session.open)
                return None
            quoter.open_until = session.close
        quoter.walk.step()
        self._set_timer(quoter, now + quoter.walk.pause())
        return quoter.new_feed(quoter.walk, rules, self._rates, now)

    def _set_timer(self, quoter: InstrumentQuoter, due: int) -> None:
        if quoter.due is None or due < quoter.due:
            quoter.due = due
            heappush(self._timers, (due, quoter.instrument.isin))

    def _wake(self, quoter: InstrumentQuoter, now: int) -> None:
        quoter.open_until = 0
        if quoter.walk is not None:
            self._set_timer(quoter, now)

    def _wake_all(self, record: Participant | RuleSettings, now: int) -> None:
        self._calendar = Calendar(self._reference_data.rules)
        if isinstance(record, RuleSettings) or record.built_in:
            for quoter in self._quoters.values():
                self._wake(quoter, now)

    def _list(self, listed: Listing | InstrumentListed, now: int) -> None:
        instrument = listed.instrument
        quoter = self._quoters.setdefault(instrument.isin, InstrumentQuoter(instrument, self._seed))
        if instrument.last is not None and (quoter.walk is None or instrument.last != quoter.instrument.last):
            quoter.start_at(instrument.last)
        quoter.instrument, quoter.feed = instrument, None
        self._wake(quoter, now)

    def _note_phase(self, event: PhaseChanged, now: int) -> None:
        if quoter := self._quoters.get(event.isin):
            quoter.suspended = event.phase == "suspended"
            if quoter.due is None:
                self._wake(quoter, now)

    def _note_feed(self, event: FeedUpdated, now: int) -> None:
        if event.bid is None and event.ask is None:
            self._seen.pop(event.isin, None)
        else:
            self._seen[event.isin] = event

    def _resume_from(self, event: FeedUpdated, now: int) -> None:
        """Until it has sent a price of its own, the walk starts where the feed last stood."""
        quoter = self._quoters.get(event.isin)
        if quoter is not None and quoter.feed is None and event.bid is not None and event.ask is not None:
            quoter.start_at(Spread(event.bid, event.ask).middle)
            if quoter.due is None:
                self._wake(quoter, now)

    def _note_reference(self, event: ReferenceUpdated, now: int) -> None:
        update = event.update
        if isinstance(update, ExchangeRates):
            self._rates.update(update.rates)
        elif isinstance(update, ReferenceQuote) and (quoter := self._quoters.get(update.isin)):
            quoter.reference = self._best_prices(update, quoter.instrument.currency)
            if quoter.walk is None and quoter.reference is not None:
                quoter.start_at(quoter.reference.middle)
                self._wake(quoter, now)

    def _best_prices(self, quote: ReferenceQuote, currency: str) -> Spread | None:
        if quote.indicative or not quote.bids or not quote.asks:
            return None
        best = quote.bids[0][0], quote.asks[0][0]
        if quote.currency == currency:
            return Spread(*best)
        ours, theirs = self._rates.get(currency), self._rates.get(quote.currency)
        if ours is None or theirs is None:
            return None
        return Spread(*(EXACT.divide(EXACT.multiply(price, ours), theirs) for price in best))


def _repeat(feed: Feed | FeedUpdated | None, request: QuoteRequested) -> Quote | Decline:
    """Quotes the feed's prices and sizes, or declines if there is no feed."""
    if feed is None:
        return Decline(quote_id=request.quote_id, text="no price")
    return Quote(quote_id=request.quote_id, bid=feed.bid, ask=feed.ask, bid_size=feed.bid_size, ask_size=feed.ask_size)
