"""Takes an order from its arrival, past the inside match, to the book or to a quote request, and back."""

from collections import OrderedDict
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.base import ModelBase
from skontro_lom.models.market_maker import direct, saved
from skontro_lom.models.market_maker.deals import Deals
from skontro_lom.models.market_maker.inside import Inside
from skontro_lom.models.market_maker.quote_requests import QuoteRequest, QuoteRequests
from skontro_lom.models.market_maker.recent import Recent
from skontro_lom.models.market_maker.resting_orders import RestingOrders
from skontro_lom.models.quoting import FeedPrice
from skontro_lom.order import Order
from skontro_records import codec
from skontro_records.structs import maker, requests
from skontro_records.structs.inputs import FromParticipant, MatchDecided
from skontro_schemas.terms import Side


class MarketMaker(ModelBase):
    flags = frozenset({"all_or_none"})

    def __init__(self, market: InstrumentState) -> None:
        super().__init__(market)
        self.feed = FeedPrice()
        self.book = RestingOrders()
        self.deals = Deals(market)
        self.requests = QuoteRequests(market, self.deals)
        self.inside = Inside(market, self.book, self.deals)
        self._scan_due = False
        """The book is yet to be compared with the feed, once the stops that it triggered have arrived."""

    # Orders

    def is_busy(self, order: Order) -> bool:
        return order.seq in self.requests.by_order or self.inside.holds(order)

    def arrive(self, order: Order) -> None:
        if self.market.phase == "open" and self.inside.begin(order, self.feed):
            self.holding = True
        else:
            self._compare_with_feed(order)

    def rest(self, order: Order) -> None:
        self.book.side(order.side).add(order)

    def remove(self, order: Order) -> None:
        if request := self.requests.by_order.get(order.seq):
            self.requests.end(request, "cancelled")
        elif self.inside.holds(order):
            self.inside.end("cancelled")
        self.book.side(order.side).discard(order)

    def amended(self, order: Order) -> None:
        self._compare_with_feed(order)

    def stop_entered(self) -> None:
        if self.market.phase == "open" and not self.trades_trigger_stops:
            self.market.trigger_stops(self.feed.bid, self.feed.ask)

    @property
    def trades_trigger_stops(self) -> bool:
        return self.venue.rules.stop_trigger == "trade"

    def current_price(self, side: Side) -> Decimal | None:
        return self.feed.facing(side) or self.market.prices.last

    def price_now(self, order: Order) -> Decimal | None:
        return self.feed.facing(order.side) if self.feed.satisfies(order) else None

    def proceed(self) -> None:
        self.holding = self.inside.match is not None
        if (order := self.inside.left_over) is not None:
            self.inside.left_over = None
            if order.status == "open":
                self._compare_with_feed(order)  # I3
        super().proceed()
        if self._scan_due and not self.holding:
            self._scan_due = False
            for order in self.book.take_satisfied(self.feed) if self.market.phase == "open" else ():
                self.requests.ask_for_order(order, self.feed.updates)

    def _compare_with_feed(self, order: Order) -> None:
        """Ask for a quote if the feed price satisfies the order, and else let it rest (L2)."""
        if self.market.phase != "open" or not self.feed.satisfies(order):
            self._rest_or_kill(order)
        elif self._scan_due:
            self.rest(order)  # so that it takes its turn by price and time (O1)
        else:
            self.requests.ask_for_order(order, self.feed.updates)

    def _rest_or_kill(self, order: Order) -> None:
        if order.is_immediate:
            self.market.cancel(order, "killed")  # O4
        else:
            self.rest(order)

    def _after_request(self, request: QuoteRequest) -> None:
        """After a request, the rest of its order is checked again if the feed has moved meanwhile (L4)."""
        if (order := self.market.orders.get(request.order or 0)) is None:
            return
        if request.feed_updates != self.feed.updates and not order.is_immediate:
            self._compare_with_feed(order)
        else:
            self._rest_or_kill(order)

    # Participants and the market maker

    def from_participant(self, record: FromParticipant) -> None:
        if isinstance(record.request, requests.RequestQuote):
            self.requests.ask_for_participant(record, record.request)
        elif isinstance(record.request, requests.AcceptQuote):
            self.requests.accept(record, record.request)
        else:
            super().from_participant(record)

    def on_feed(self, name: str, update: maker.Feed) -> None:
        market, book, feed = self.market, self.book, self.feed
        feed.update(market, name, update)
        bid, ask, stops = feed.bid, feed.ask, market.stops
        if bid is None and ask is None:  # a feed that has ended triggers nothing
            return
        if (
            bid is None
            or ask is None
            or book.buys.best >= ask
            or book.sells.best <= bid
            or stops["buy"].best <= ask
            or stops["sell"].best >= bid
        ):
            self._scan()

    def from_maker(self, name: str, message: maker.MakerMessage) -> None:
        if isinstance(message, maker.Quote | maker.Decline):
            self._answer(message)
        elif isinstance(message, maker.AnswerStepIn):
            self.inside.answered(message)
        elif isinstance(message, maker.Withdraw):
            self.deals.withdraw(name, message)
        elif isinstance(message, maker.ReportDirectTrade):
            self.deals.note(direct.book(self.market, message), self.venue.seq)
        elif isinstance(message, maker.ClearFeed):
            self.feed.end(self.market)

    def is_urgent(self, message: object) -> bool:
        match = self.inside.match
        return isinstance(message, maker.AnswerStepIn) or (match is not None and message == match.awaited)

    def match_decided(self, decision: MatchDecided) -> None:
        self.inside.decided(decision)

    def maker_lost(self) -> None:
        """The feed price and all open quotes end (L1; FWB 44(5))."""
        self.feed.end(self.market)
        self.requests.end_quotes("maker_lost")

    def maker_replaced(self) -> None:
        self.feed.end(self.market)
        self._end_all("cancelled")

    def excluded(self, participant: str, login: str | None) -> None:
        def is_theirs(request: QuoteRequest) -> bool:
            return request.participant == participant and login in (None, request.login)

        for request in list(filter(is_theirs, self.requests.running.values())):
            self.requests.end(request, "cancelled")
        for quote in [quote for quote in self.requests.quotes.values() if is_theirs(quote.request)]:
            self.requests.end_quote(quote, "cancelled")

    def trade_cancelled(self, seq: int) -> None:
        self.deals.cancelled(seq)

    def _scan(self) -> None:
        if self.market.phase == "open":
            self._scan_due = True
            self.stop_entered()
            self.market.mark_dirty()

    def _answer(self, answer: maker.Quote | maker.Decline) -> None:
        if (request := self.requests.find(answer)) is None:
            return
        if isinstance(answer, maker.Quote):
            self.requests.answer(request, answer)
        else:
            self.requests.end(request, "declined")
        self._after_request(request)

    def _end_all(self, cause: Literal["halted", "closed", "cancelled"]) -> None:
        self.inside.end("cancelled")
        for request in list(self.requests.running.values()):
            self.requests.end(request, cause)
            if order := self.market.orders.get(request.order or 0):
                self._rest_or_kill(order)
        self.requests.end_quotes(cause)

    # Time

    def stage_at_start(self) -> None:
        if self.feed.is_stale(self.market):
            self.feed.end(self.market)  # L1

    def phase_changed(self) -> None:
        phase = self.market.phase
        if phase == "open":
            self._scan()  # V7
        elif phase != "post_processing":  # V5
            self._end_all("closed" if phase == "closed" else "halted")

    def day_ended(self) -> None:
        self.feed.end(self.market)
        self.deals.forget_old()
        self.deals.run = None

    def forget_trades(self) -> None:
        self.deals.recent.forget_before(self.venue.now + 1)

    def middle(self) -> Decimal | None:
        return self.feed.middle

    def on_timer(self, kind: str, key: str) -> None:
        self.requests.expire_quote(key)

    def waits(self) -> Iterable[tuple[str, int]]:
        yield from ((key, self.requests.timeout) for key in self.requests.running)
        if self.inside.match:
            yield self.inside.match.awaited, self.inside.timeout

    def awaits(self, key: str) -> bool:
        return key in self.requests.running or (self.inside.match is not None and key == self.inside.match.awaited)

    def on_overdue(self, key: str) -> None:
        if request := self.requests.running.get(key):
            self.requests.end(request, "lapsed")  # Q1
            self._after_request(request)
        else:
            self.inside.overdue()

    # Snapshots

    def recent_trades(self) -> int:
        return len(self.deals.recent)

    def dump(self) -> object:
        deals = self.deals
        return saved.Saved(
            feed=self.feed,
            scan_due=self._scan_due,
            requests=list(self.requests.running.values()),
            quotes=list(self.requests.quotes.values()),
            deals=dict(deals.recent.loose),
            packs=deals.recent.packs,
            added=deals.recent.added,
            forgotten=deals.recent.forgotten,
            run=deals.run,
            match=self.inside.match,
        )

    def load(self, state: bytes, orders: Iterable[Order]) -> None:
        loaded = codec.decode_as(saved.Saved, state)
        loaded.relink(self.market.orders)
        self.feed, self._scan_due, self.inside.match = loaded.feed, loaded.scan_due, loaded.match
        self.deals.run = loaded.run
        self.deals.recent = Recent(loaded.packs, OrderedDict(loaded.deals), loaded.added, loaded.forgotten)
        self.requests.quotes = {quote.request.quote_id: quote for quote in loaded.quotes}
        for request in loaded.requests:
            self.requests.add(request)
        self.holding = loaded.match is not None
        away = {*self.requests.by_order, loaded.match and loaded.match.arriving}
        super().load(state, (order for order in orders if order.seq not in away))
