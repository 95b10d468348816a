"""The continuous auction, with a specialist (C1 to C3) or a market maker (C4); FWB 88, 101, 107."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from skontro_lom import schedule, value_limit
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.book.curve import AuctionPrice
from skontro_lom.models.book.model import BookModel, allotment, in_turn
from skontro_lom.models.quoting import FeedPrice, RequestEndCause, check_prices
from skontro_lom.models.specialist import pricing
from skontro_lom.models.specialist.pricing import QuoteOrders
from skontro_lom.order import Order
from skontro_lom.value_limit import Allotment
from skontro_records import codec
from skontro_records.structs import events, maker
from skontro_rules.amounts import ZERO
from skontro_rules.calendar import instant
from skontro_schemas import ids
from skontro_schemas.rules.units import micros
from skontro_schemas.terms import Phase, Side


@dataclass(slots=True)
class SpecialistState:
    feed: FeedPrice = field(default_factory=FeedPrice)
    standing: QuoteOrders = field(default_factory=dict)
    """The streamed quote, less what has traded on it."""
    call: str | None = None
    """The quote id of the running call."""
    asked: Decimal = ZERO
    single_auction: int = 0


class Specialist(BookModel):
    feed_binds = False

    def __init__(self, market: InstrumentState) -> None:
        super().__init__(market)
        self.state = SpecialistState()
        self._check_due = False
        """Whether something has changed that could start a call."""

    def check(self, order: Order) -> None:
        super().check(order)
        if order.is_immediate:  # C3, FWB 73(3)
            raise self.unsupported(f"{order.tif} orders")
        order.persistent = True  # O11

    def arrive(self, order: Order) -> None:
        self.rest(order)
        self._check_due = True

    def rest(self, order: Order) -> None:
        self.enter(order, order.open_qty)

    def amended(self, order: Order) -> None:
        super().amended(order)
        self._check_due = True

    def current_price(self, side: Side) -> Decimal | None:
        return self.state.feed.facing(side) or self.market.prices.last

    def price_now(self, order: Order) -> Decimal | None:
        return self.state.feed.facing(order.side) if self.state.feed.satisfies(order) else None

    def middle(self) -> Decimal | None:
        return self.state.feed.middle

    def proceed(self) -> None:
        super().proceed()
        while self._check_due:
            self._check_due = False
            if self.market.phase == "open" and self.market.instrument.single_auction is None and self._is_executable():
                self._begin()
            super().proceed()

    def on_feed(self, name: str, update: maker.Feed) -> None:
        self.state.feed.update(self.market, name, update)
        self.state.standing, self._check_due = pricing.as_orders(update, self.market.instrument.lot), True
        self.market.mark_dirty()

    def from_maker(self, name: str, message: maker.MakerMessage) -> None:
        if isinstance(message, maker.ClearFeed):
            self.maker_lost()
        elif not isinstance(message, maker.Quote | maker.Decline):
            super().from_maker(name, message)
        elif message.quote_id != self.state.call:
            if self.venue.seen.get(f"dropped\t{message.quote_id}") is None:
                raise Refused("unknown_quote", f"no call {message.quote_id} runs for you")
        elif isinstance(message, maker.Quote):
            self._answer(name, message)
        else:
            self._unanswered("declined")
        self.market.mark_dirty()

    def maker_lost(self) -> None:
        self.state.feed.end(self.market)
        self.state.standing = {}

    def maker_replaced(self) -> None:
        self.maker_lost()
        self._end_call("cancelled")
        schedule.refresh(self.market, "orders")

    def stage(self) -> tuple[Phase, str | None]:
        return ("call", "specialist_call") if self.state.call else ("open", None)

    def stage_at_start(self) -> None:
        if self.state.feed.is_stale(self.market):
            self.maker_lost()
        self._check_due = self._check_due or self.market.phase != "open"

    def phase_changed(self) -> None:
        if self.market.phase not in ("open", "call"):
            self._end_call("halted" if self.market.phase in ("interrupted", "suspended") else "closed")

    def day_ended(self) -> None:
        self.maker_lost()

    def plan(self) -> None:
        if (clock := self.market.instrument.single_auction) is None:
            return
        session = self.market.session
        latest = session.close - micros(self.venue.rules.call_timeout) - 2
        at = max(session.open, min(instant(session.day, clock), latest))
        if at != self.state.single_auction and at >= self.venue.now:
            self.state.single_auction = at
            self.venue.set_timer(at, self.market.isin, "single_auction")

    def on_timer(self, kind: str, key: str) -> None:
        is_due = self.venue.now == self.state.single_auction and self.market.instrument.single_auction is not None
        if (
            kind == "single_auction" and is_due and self.market.phase == "open" and self._is_executable()
        ):  # C3, FWB 88(4)
            self._begin()

    def waits(self) -> Iterable[tuple[str, int]]:
        return [(self.state.call, micros(self.venue.rules.call_timeout))] if self.state.call else []

    def awaits(self, key: str) -> bool:
        return key == self.state.call

    def on_overdue(self, key: str) -> None:
        self._unanswered("lapsed")

    def dump(self) -> object:
        return self.state

    def load(self, state: bytes, orders: Iterable[Order]) -> None:
        self.state = codec.decode_as(SpecialistState, state)
        super().load(state, orders)
        self.forget_changes()

    # The call

    def _is_executable(self) -> bool:
        for side, (price, _) in self.state.standing.items():
            first = self.book.facing(side).first()
            if first and first.first().order.allows(price):
                return True
        return self.book.is_crossed

    def _begin(self) -> None:
        market, state = self.market, self.state
        result = self._within_value_limits(state.standing, state.feed, self._needs_no_call)
        if result and self._needs_no_call(result):
            self._execute(result, state.standing)
            return
        if not self._is_executable():  # the value limit has cancelled the orders that could trade
            return
        state.call = ids.quote_id(market.isin, self.venue.seq + 1)
        state.asked = result.at_price.volume if result else market.instrument.lot
        timeout = micros(self.venue.rules.call_timeout)
        market.venue.emit(
            events.QuoteRequested(
                **market.header(), quote_id=state.call, maker=market.instrument.maker, qty=state.asked, timeout=timeout
            )
        )
        schedule.refresh(market, "orders")

    def _needs_no_call(self, result: AuctionPrice) -> bool:
        """C4: the standing quote is enough."""
        standing = self.state.standing
        return self.feed_binds and len(standing) == 2 and pricing.fills_all_orders(result, standing)

    def _answer(self, name: str, answer: maker.Quote) -> None:
        check_prices(self.market, answer, binding=True)
        quote = pricing.as_orders(answer, self.market.instrument.lot)
        result = pricing.determine(self.market, self.book, quote, answer.bid, answer.ask)
        self._compare_with_feed(answer, result)
        self.venue.emit(
            events.QuoteGiven(
                **self.market.header(),
                maker=name,
                qty=self.state.asked,
                quote_id=answer.quote_id,
                bid=answer.bid,
                ask=answer.ask,
                bid_size=answer.bid_size,
                ask_size=answer.ask_size,
            )
        )
        self.state.call = None
        self._execute(self._within_value_limits(quote, answer), quote)
        schedule.refresh(self.market, "orders")

    def _unanswered(self, cause: RequestEndCause) -> None:
        state = self.state
        self._end_call(cause)
        if self.feed_binds and state.standing:
            self._execute(self._within_value_limits(state.standing, state.feed), state.standing)
        schedule.refresh(self.market, "orders")

    def _end_call(self, cause: RequestEndCause) -> None:
        if (quote_id := self.state.call) is None:
            return
        self.state.call = None
        if cause not in ("lapsed", "declined"):
            self.venue.seen.put(f"dropped\t{quote_id}")
        self.venue.emit(
            events.QuoteRequestEnded(
                **self.market.header(), quote_id=quote_id, maker=self.market.instrument.maker, cause=cause
            )
        )

    def _compare_with_feed(self, answer: maker.Quote, result: AuctionPrice | None) -> None:
        """Refuse an answer that is worse than the streamed quote (C1; FWB 107(1))."""
        feed = self.state.feed
        for name, given, streamed, sign in (("bid", answer.bid, feed.bid, 1), ("ask", answer.ask, feed.ask, -1)):
            if streamed is None or given == streamed:
                continue
            if given is None or sign * given < sign * streamed:
                raise Refused("bad_price", f"the {name} is worse than the streamed quote's, {streamed:f}")
            against: Side = "sell" if name == "bid" else "buy"
            if result and not self.feed_binds and not result.at_price.fills_better_limits(against):
                raise Refused("bad_price", f"a better {name} must fill every market order and better limit whole")

    # The price

    def _within_value_limits(
        self,
        quote: QuoteOrders,
        bounds: FeedPrice | maker.Quote,
        is_final: Callable[[AuctionPrice], bool] = lambda _: True,
    ) -> AuctionPrice | None:
        """O10: the price within these bounds, without the orders that it would take beyond their limit."""
        market, book = self.market, self.book

        def allot(result: AuctionPrice) -> Allotment | None:
            price, volume = result.price, result.at_price.volume
            if not (is_final(result) and market.prices.allow(self.venue.rules, price)):
                return None
            return allotment(price, volume, lambda side: pricing.offers_with_quote(market, book, side, price, quote))

        return value_limit.enforce(
            market, lambda: pricing.determine(market, book, quote, bounds.bid, bounds.ask), allot
        )

    def _execute(self, result: AuctionPrice | None, quote: QuoteOrders) -> None:
        market = self.market
        if result is None:
            return
        price, volume = result.price, result.at_price.volume
        if not market.prices.allow(self.venue.rules, price):
            schedule.interrupt(market, "volatility")  # V8
            return
        market.venue.emit(events.PriceDetermined(**market.header(), auction="continuous", price=price, volume=volume))
        fills = {
            side: in_turn(pricing.offers_with_quote(market, self.book, side, price, quote), volume)
            for side in pricing.SIDES
        }
        self.cross("auction", price, fills["buy"], fills["sell"])
        for side in pricing.SIDES:
            self._use_up(side, sum((qty for who, qty in fills[side] if who is market.maker), ZERO))
        self._check_due = True

    def _use_up(self, side: Side, qty: Decimal) -> None:
        if qty and (standing := self.state.standing.pop(side, None)) and standing[1] > qty:
            self.state.standing[side] = standing[0], standing[1] - qty


class QuotingMaker(Specialist):
    feed_binds = True
