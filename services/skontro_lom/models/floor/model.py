"""The floor's day: calculated prices, their announcements, and management's part in them (F1, F5 to F8)."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from skontro_lom import schedule, value_limit
from skontro_lom.errors import Refused
from skontro_lom.models.floor import correction, moves, pricing, terms
from skontro_lom.models.floor.pricing import Calculation, Offer
from skontro_lom.models.floor.variable import FloorDay, FloorState, Variable
from skontro_lom.order import Order
from skontro_lom.prices import within
from skontro_lom.value_limit import Allotment
from skontro_records import codec
from skontro_records.structs import actions
from skontro_records.structs.actions import Action
from skontro_records.structs.events import PriceAnnounced, PriceDetermined
from skontro_rules.amounts import ZERO, round_down
from skontro_rules.calendar import instant
from skontro_schemas import ids
from skontro_schemas.rules.units import micros
from skontro_schemas.terms import Phase


class Floor(Variable):
    def stage(self) -> tuple[Phase, str | None]:
        day, instrument = self.state.day, self.market.instrument
        if day.wait_until:
            return "call", "announced"
        is_variable = day.variable and self.state.variable_allowed and not day.due and day.estimate is None
        is_admitted = instrument.variable_lot and instrument.first_day != self.market.session.day  # F8, Bed. 6.1.4
        return "open", "variable" if is_variable and is_admitted else "calculated"

    def plan(self) -> None:
        """Prices whose time has passed, or that a short day has no room for, are left out."""
        rules, session, day = self.venue.rules, self.market.session, self.state.day
        clocks = {"opening": rules.opening_price, "kassa": rules.kassa_price, "closing": rules.closing_price}
        times = {name: max(session.open, instant(session.day, clock)) for name, clock in clocks.items()}
        before, now = day.times, self.venue.now
        day.times = {name: at for name, at in times.items() if now <= at < session.close and (at > day.priced_at)}
        if not before and not day.priced_at:
            day.variable = times["opening"] < now < times["closing"]
        for name, at in day.times.items():
            if before.get(name) != at:
                self.venue.set_timer(at, self.market.isin, "price", name)
        if self.market.stage is not None:
            schedule.refresh(self.market)

    def phase_changed(self) -> None:
        if self.market.stage == "variable":
            self.open_book()
        else:
            self.close_book()

    def proceed(self) -> None:
        day = self.state.day
        super().proceed()
        while day.due and self.market.phase == "open":
            self._calculate(day.due[0])
            schedule.refresh(self.market)
            super().proceed()

    def day_ended(self) -> None:
        """Bed. 8(1): the next day's moves are measured from the estimate."""
        self.market.prices.last = self.state.day.estimate or self.market.prices.last
        self.state.day = FloorDay()
        self.open_orders()

    def on_timer(self, kind: str, key: str) -> None:
        day, now = self.state.day, self.venue.now
        if kind == "announced" and now == day.wait_until:
            day.wait_until = 0
        elif kind == "price" and day.times.get(key) == now:
            del day.times[key]
            if self.market.phase == "suspended":
                self._note(key, None, "ausg.")
            elif self.market.phase != "closed":
                self._make_due(key)
        if self.market.stage is not None:
            schedule.refresh(self.market)

    def large_move(self) -> None:
        """In variable trading: the move is announced, and a price calculated."""
        self._make_due("further")
        schedule.refresh(self.market, "orders")

    def trade_cancelled(self, seq: int) -> None:
        day = self.state.day
        day.trades = [trade for trade in day.trades if ids.seq_of_trade(trade.code) != seq]

    def command(self, action: Action) -> None:
        day = self.state.day
        if isinstance(action, actions.PublishNotice):
            self._note("notice", None, "H")
        elif isinstance(action, actions.SwitchVariableTrading):
            self.state.variable_allowed = action.enabled
        elif isinstance(action, actions.CorrectPrice | actions.CorrectPriceLate):
            self._correct(action.price, in_time=isinstance(action, actions.CorrectPriceLate))
        elif isinstance(action, actions.AllowTrading):
            if day.estimate is not None:
                self._make_due("further")
            day.allowed, day.estimate = True, None
        else:
            self.market.refuse_if_halted()
            if self.market.stage is None:
                raise Refused("market_closed", f"{self.market.isin} is outside its trading hours")
            self._make_due("further")
        if self.market.stage is not None:
            schedule.refresh(self.market, "management")

    def dump(self) -> object:
        return replace(self.state, in_book={seq: it.shown for seq, it in self.book.entries.items()})

    def load(self, state: bytes, orders: Iterable[Order]) -> None:
        saved = codec.decode_as(FloorState, state)
        self.state = replace(saved, in_book={})
        self.orders = {order.seq: order for order in orders}
        for seq, shown in saved.in_book.items():
            self.enter(self.orders[seq], self.whole_lots(self.orders[seq]), shown)
        self.forget_changes()

    def _make_due(self, name: str) -> None:
        if name not in (due := self.state.day.due):
            due.append(name)

    def _calculate(self, name: str) -> None:
        """F8: nothing can arrive meanwhile, since a price is one step of the log."""
        market, day = self.market, self.state.day
        instrument = market.instrument
        lot = instrument.variable_lot if name in ("opening", "closing") and instrument.variable_lot else instrument.lot
        self.close_book()
        if self._is_being_drawn():
            self._note(name, None, "-Z")
            return self._done(name, variable=False)

        def offers() -> list[Offer]:
            return terms.offers(market, self.open_orders(), name, lot)

        found = value_limit.enforce(
            market, lambda: pricing.calculate(market, offers(), lot), lambda found: self._allot(found, offers())
        )
        if found is None:
            self._note(name, *pricing.note(market, offers()))
            return self._done(name)
        signs = moves.signs(market, market.prices.last, found.price)
        if self._only_estimate(found.price, signs):
            self._announce(signs)
            day.estimate = found.price
            self._note(name, found.price, "-T")
        elif not self._announce(signs):
            self._execute(name, found, self.open_orders(), lot)
        elif abs(signs) == 3 and name == "opening" and instrument.variable_lot:  # F8, Bed. 8a(3)
            del day.due[0]
            return None
        else:
            day.wait_until = self.venue.now + micros(self.venue.rules.announcement_wait)
            return self.venue.set_timer(day.wait_until, market.isin, "announced")
        return self._done(name)

    def _allot(self, found: Calculation, offers: list[Offer]) -> Allotment | None:
        """None for a price that is only announced or estimated."""
        signs = moves.signs(self.market, self.market.prices.last, found.price)
        if self._only_estimate(found.price, signs) or self._is_news(signs):
            return None
        counting = ((order, interest.qty) for order, interest in offers if interest.counts_at(found.price))
        return Allotment(found.price, found.buys + found.sells, counting)

    def _done(self, name: str, *, variable: bool = True) -> None:
        day = self.state.day
        del day.due[0]
        day.announced = day.announced if day.estimate else 0
        day.variable = variable and name != "closing" and (day.variable or name != "further")

    def _only_estimate(self, price: Decimal, signs: int) -> bool:
        """Whether the move is so large that only an estimate is published (Bed. 8a(1), (2))."""
        day = self.state.day
        is_extreme = not within(price, self.market.prices.last, self.venue.rules.estimate_beyond)
        return not day.allowed and (day.estimate is not None or is_extreme or signs * day.triple == -9)

    def _is_news(self, signs: int) -> bool:
        """Whether the move is more than was announced already."""
        announced = self.state.day.announced
        return bool(signs) and not (signs * announced > 0 and abs(signs) <= abs(announced))

    def _announce(self, signs: int) -> bool:
        """Announce a large move (F6). Returns whether there was anything to announce."""
        day = self.state.day
        if not self._is_news(signs):
            return False
        day.announced = signs
        day.triple = signs if abs(signs) == 3 else day.triple
        self.venue.emit(PriceAnnounced(**self.market.header(), signs=("+" if signs > 0 else "-") * abs(signs)))
        return True

    def _is_being_drawn(self) -> bool:
        """Bed. 6.5.4: from two trading days before a drawing to the day after it."""
        calendar, today = self.venue.calendar, self.market.session.day
        for action in self.market.actions:
            if action.kind == "drawing" and action.ex_date <= calendar.after(today, 2):
                self.state.drawing_until = max(self.state.drawing_until, calendar.after(action.ex_date).toordinal())
        return today.toordinal() <= self.state.drawing_until

    def _note(self, name: str, price: Decimal | None, note: str) -> None:
        self.venue.emit(PriceDetermined(**self.market.header(), auction=name, price=price, volume=ZERO, suffix=note))

    def _execute(self, name: str, found: Calculation, orders: list[Order], lot: Decimal) -> None:
        market, day = self.market, self.state.day
        small = self.venue.rules.small_amount * market.instrument.lot
        odd = (order.open_qty - round_down(order.open_qty, lot) for order in orders if order.allows(found.price))
        suffix = found.suffix + ("*" if any(ZERO < qty < small for qty in odd) else "")
        market.venue.emit(
            PriceDetermined(**market.header(), auction=name, price=found.price, volume=found.volume, suffix=suffix)
        )
        day.priced_at, day.trades = self.venue.now, []
        buys = {side: qty for side, qty in found.buys if isinstance(side, Order)}
        sells = {side: qty for side, qty in found.sells if isinstance(side, Order)}
        for buy, sell in terms.pairs(orders):  # F7: a compensation meets itself first
            if qty := min(buys.get(buy, ZERO), sells.get(sell, ZERO)):
                day.trades += self.cross("auction", found.price, [(buy, qty)], [(sell, qty)])
                buys[buy] -= qty
                sells[sell] -= qty
        day.trades += self.cross("auction", found.price, buys.items(), [fill for fill in sells.items() if fill[1]])

    def _correct(self, price: Decimal, *, in_time: bool) -> None:
        day, window = self.state.day, self.venue.rules.correction_window
        if not day.trades:
            raise Refused("unknown_trade", f"{self.market.isin} has no calculated price with trades today")
        if not in_time and self.venue.now > day.priced_at + micros(window):
            raise Refused("too_late", f"after {window} s only surveillance can correct a price")
        correction.check(self.market, day.trades, price)
        trades, day.trades = day.trades, []
        day.trades = correction.correct(self.market, trades, price)
