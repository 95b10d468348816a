"""The order book's day: calls, auctions, balancing and continuous trading (B1, B6 to B9, B11)."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from skontro_lom import schedule, terms, value_limit
from skontro_lom.errors import Refused
from skontro_lom.models.book.curve import AuctionPrice
from skontro_lom.models.book.model import allotment, in_turn, offers
from skontro_lom.models.order_book import auction, conditions, day
from skontro_lom.models.order_book.trading import OrderBookState, Trading
from skontro_lom.order import Order
from skontro_lom.value_limit import Allotment
from skontro_records import codec
from skontro_records.structs import events
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.requests import AnnounceCross
from skontro_rules.amounts import ZERO
from skontro_schemas.rules.units import micros
from skontro_schemas.terms import Phase

_PHASES: dict[str, Phase] = {"pre_trading": "closed", "continuous": "open", "post_trading": "closed"}


class OrderBook(Trading):
    def proceed(self) -> None:
        is_changed = bool(self.market.arrivals or self.book.buys.changed or self.book.sells.changed)
        super().proceed()
        while self.is_continuous and self._match_what_rests():
            super().proceed()
        if is_changed:
            self._indicate()

    def from_participant(self, record: FromParticipant) -> None:
        if not isinstance(request := record.request, AnnounceCross):
            return super().from_participant(record)
        self.market.refuse_if_halted()
        if not self.is_continuous:
            raise Refused("market_closed", "a cross is announced in continuous trading")
        self.venue.emit(
            events.CrossAnnounced(
                **self.market.header(),
                qty=terms.quantity(self.market, request.qty),
                participant=record.participant,
                login=record.login,
                request_id=request.request_id,
            )
        )
        return None

    def _match_what_rests(self) -> bool:
        """Midpoint orders whose price has come, and market orders that lacked a reference price."""
        before = self.venue.seq
        self.match_midpoints()
        if self.book.is_crossed and self.reference:
            firsts = (half.first() for half in (self.book.buys, self.book.sells))
            later = max((level.first().order for level in firsts if level), key=lambda order: order.rank)
            self.remove(later)
            self.arrive(later)
        return self.venue.seq != before

    # The stages

    def stage(self) -> tuple[Phase, str | None]:
        return _PHASES.get(self.state.stage, "call"), self.state.stage

    def stage_at_start(self) -> None:
        """A book that was crossed while nothing traded reopens with an auction."""
        self._follow_schedule()
        self._sort_orders(arrive=False)
        if self.state.stage == "continuous" and self.book.is_crossed:
            self._set_call("volatility", self.venue.now + micros(self.venue.rules.volatility_interruption))

    def plan(self) -> None:
        if self.market.stage is not None:
            self._set_timer()

    def phase_changed(self) -> None:
        state = self.state
        if self.market.stage is None:
            self.state = OrderBookState(stage="halted", indicated_at=state.indicated_at)
        if self.market.phase == "call":
            self._cancel(order for order in self.market.orders.values() if conditions.is_passive(order))  # B5
        elif self.is_continuous and not self.book.is_crossed:
            self._price_market_to_limit(None)
        if state.stage != "balancing" or self.market.stage is None:
            self._sort_orders(arrive=self.is_continuous)
        self.state.midpoint = None
        if self.market.stage is not None:
            self._set_timer()
            self._indicate()

    def on_timer(self, kind: str, key: str) -> None:
        state, now = self.state, self.venue.now
        if kind == "indication":
            self._indicate()
        elif kind != "stage" or self.market.stage is None or now != state.next_turn:
            return
        elif state.ends is None or now < state.ends:
            self._follow_schedule()
            self._show()
        elif state.stage == "balancing":
            self._after_auction()
        else:
            self._end_call()

    def start_volatility_call(self) -> None:
        self._set_call("volatility", self.venue.now + micros(self.venue.rules.volatility_interruption))
        self._show("volatility")

    def _follow_schedule(self) -> None:
        now, calls = self.venue.now, day.calls_of(self.market)
        if running := next((call for call in calls if call.start <= now < call.end), None):
            self._set_call(running.auction, running.end)
        elif self.state.ends is None or self.market.stage is None:
            stage = "pre_trading" if now < calls[0].start else "continuous" if now < calls[-1].start else "post_trading"
            self._set_stage(stage)

    def _set_stage(self, stage: str) -> None:
        self.state = OrderBookState(stage, indicated_at=self.state.indicated_at)

    def _set_call(self, name: str, earliest_end: int) -> None:
        self._set_stage(f"{name}_call")
        self.state.auction, self.state.earliest_end = name, earliest_end
        self.state.ends = day.random_end(self.market, earliest_end)

    def _show(self, cause: schedule.PhaseCause = "schedule") -> None:
        self.publish_depth()
        schedule.refresh(self.market, cause)
        self._set_timer()

    def stage_until(self) -> int | None:
        return self.state.earliest_end

    def _set_timer(self) -> None:
        """A scheduled call takes over from whatever runs, except from the closing auction."""
        state, now = self.state, self.venue.now
        starts = [call.start for call in day.calls_of(self.market) if call.start > now and state.auction != "closing"]
        turn = min((at for at in (state.ends, *starts) if at is not None), default=0)
        if turn and turn != state.next_turn:
            state.next_turn = turn
            self.venue.set_timer(turn, self.market.isin, "stage")

    def _sort_orders(self, *, arrive: bool) -> None:
        """B6: move each order into or out of the book, as its restriction says for this stage."""
        name = self.state.auction
        for entry in [entry for entry in self.book.entries.values() if not conditions.takes_part(entry.order, name)]:
            self.book.remove(entry.order)
            self.waiting[entry.order.seq] = entry.order
        for order in sorted(self.waiting.values(), key=lambda order: order.rank):
            if conditions.takes_part(order, name):
                del self.waiting[order.seq]
                (self.market.arrivals.append if arrive else self.rest)(order)

    # Auctions

    def _determine(self) -> AuctionPrice | None:
        strikes = [entry for seq in self.strikes if (entry := self.book.entries.get(seq))]
        return auction.determine(self.book, self.market.ticks, self.market.prices.last, strikes)

    def _indicate(self) -> None:
        """Publish what the call would give now (B1), at intervals, since each costs as much as the auction."""
        state, now = self.state, self.venue.now
        if self.market.phase != "call" or state.stage == "balancing":
            return
        if now < (due := state.indicated_at + micros(self.venue.rules.indication_interval)):
            if due != state.indication_due:
                state.indication_due = due
                self.venue.set_timer(due, self.market.isin, "indication")
            return
        state.indicated_at = now
        if result := self._determine():
            at = result.at_price
            self.venue.emit(
                events.AuctionIndicated(
                    **self.market.header(),
                    price=result.price,
                    volume=at.volume,
                    surplus=at.surplus,
                    surplus_side=at.surplus_side,
                )
            )
        else:
            self.venue.emit(events.AuctionIndicated(**self.market.header(), volume=ZERO, surplus=ZERO))

    def _end_call(self) -> None:
        state, rules = self.state, self.venue.rules
        result = value_limit.enforce(self.market, self._determine, self._allot)
        name = state.auction or ""
        if result and self._extends_call(result.price):
            self._set_call(name, self.venue.now + micros(rules.volatility_interruption))
            self.state.stage = "volatility_call"
            self._show("volatility")
            return
        if result:
            self._execute(name, result)
        else:
            self._value_without_turnover(name)
        self._price_market_to_limit(result.price if result else None)
        self._cancel(order for order in self.market.orders.values() if order.strike and name == "closing")  # B7
        self.strikes.clear()
        if result and (side := result.at_price.surplus_side) and rules.balancing_phase:
            state.stage, state.surplus = "balancing", (side, result.price)
            state.ends = state.earliest_end = self.venue.now + micros(rules.balancing_phase)
            self._show()
        else:
            self._after_auction()

    def _extends_call(self, price: Decimal) -> bool:
        """A price outside a corridor extends the call, once (B8)."""
        return self.state.stage != "volatility_call" and not self.corridors()(price)

    def _allot(self, result: AuctionPrice) -> Allotment | None:
        if self._extends_call(price := result.price):
            return None
        return allotment(price, result.at_price.volume, lambda side: offers(self.book, side, price))

    def _execute(self, name: str, result: AuctionPrice) -> None:
        price, volume = result.price, result.at_price.volume
        self.venue.emit(events.PriceDetermined(**self.market.header(), auction=name, price=price, volume=volume))
        buys = in_turn(offers(self.book, "buy", price), volume)
        self.cross("auction", price, buys, in_turn(offers(self.book, "sell", price), volume))
        self.market.prices.centre_on(price)

    def _value_without_turnover(self, name: str) -> None:
        """A closing auction without trades is valued at the middle of the visible book (B9; FWB 87(6))."""
        price = self.visible_middle() if name == "closing" else None
        sponsor = self.market.instrument.sponsor
        sides = {entry.order.side for entry in self.book.entries.values() if entry.order.participant == sponsor}
        if price is not None and len(sides) < 2 and not self.corridors()(price):
            price = None
        self.venue.emit(events.PriceDetermined(**self.market.header(), auction=name, price=price, volume=ZERO))
        self.market.prices.last = price or self.market.prices.last

    def _after_auction(self) -> None:
        was_closing = self.state.auction == "closing"
        self._set_stage("post_trading")
        if not was_closing:
            self._follow_schedule()
        self._show()

    def _price_market_to_limit(self, price: Decimal | None) -> None:
        """B4: what is left takes the auction's price as its limit. With none, it is cancelled."""
        unlimited = (entry.order for half in (self.book.buys, self.book.sells) for entry in half.unlimited)
        for order in [order for order in unlimited if "market_to_limit" in order.flags]:
            if price is None:
                self.market.cancel(order, "condition")
                continue
            self.remove(order)
            self.reprice(order, price)
            self.rest(order)

    def _cancel(self, orders: Iterable[Order]) -> None:
        for order in list(orders):
            self.market.cancel(order, "condition")

    # Snapshots

    def dump(self) -> object:
        return replace(self.state, waiting=list(self.waiting), peaks=self.peaks())

    def load(self, state: bytes, orders: Iterable[Order]) -> None:
        saved = codec.decode_as(OrderBookState, state)
        self.state = replace(saved, waiting=[], peaks={})
        self.waiting = {seq: self.market.orders[seq] for seq in saved.waiting}
        for order in orders:
            if order.seq in saved.peaks:
                self.enter(order, order.open_qty, saved.peaks[order.seq])
            elif order.seq not in self.waiting:
                self.rest(order)
        self.forget_changes()
