"""One instrument, and the life cycle of its orders. Its trading model decides who trades with whom."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from skontro_lom.errors import BrokenInvariant, Refused
from skontro_lom.ladder import OrderLadder
from skontro_lom.order import Order
from skontro_lom.prices import LastPrices
from skontro_lom.shared_state import Halt, Header, SharedState, values_of
from skontro_lom.trading_model import TradingModel
from skontro_records.structs import events
from skontro_records.structs.actions import CorporateAction
from skontro_records.structs.inputs import AnyInput
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.trading import OrderState, Party, Trade
from skontro_rules.amounts import EXACT, ZERO, percent_of
from skontro_rules.calendar import Session
from skontro_rules.reference import euro_rate
from skontro_rules.ticks import ticks_of
from skontro_schemas import ids
from skontro_schemas.terms import CancelCause, LoggedCancelCause, Phase, TradeKind


class InstrumentHeader(Header):
    isin: str


@dataclass(slots=True)
class Parked:
    """A record that waits while the trading model holds the instrument."""

    record: AnyInput
    arrived: int
    cancelled: CancelCause | None = None
    """Set on a new order if a mass cancel came while it waited. The order is cancelled once it is accepted."""


@dataclass(slots=True)
class InstrumentFields:
    """The part of `InstrumentState` that a snapshot holds as it is."""

    instrument: Instrument
    session: Session
    model_name: str = ""
    phase: Phase = "closed"
    stage: str | None = None
    halt: Halt | None = None
    next_turn: int = 0
    """When the schedule next moves on."""
    prices: LastPrices = field(default_factory=LastPrices)
    inside_match: bool = True
    next_maker: tuple[date, str] | None = None
    actions: list[CorporateAction] = field(default_factory=list)
    ranks: int = 0
    swept: int = 0
    """The event number at which the venue last cancelled or changed all orders."""
    parked: list[Parked] = field(default_factory=list)


class InstrumentState(InstrumentFields):
    """One instrument's market: its phase, prices and live orders."""

    def __init__(
        self, venue: SharedState, state: InstrumentFields, make_model: Callable[["InstrumentState"], TradingModel]
    ) -> None:
        super().__init__(**values_of(state))
        self.venue = venue
        self.isin = self.instrument.isin
        self.orders: dict[int, Order] = {}
        self.arrivals: deque[Order] = deque()
        """New and triggered orders that the model has yet to see."""
        self.stops = {"buy": OrderLadder("stop", highest_first=False), "sell": OrderLadder("stop", highest_first=True)}
        self.is_dirty = False
        self.derive()
        self.model = make_model(self)

    def derive(self) -> None:
        """Work out what follows from the instrument, the settings and the exchange rates."""
        instrument, rules = self.instrument, self.venue.rules
        self.ticks = ticks_of(instrument, rules.default_band)
        self.euro_rate = euro_rate(instrument, self.venue.rates)
        self.per_euro = self.euro_rate * (100 if instrument.quoted == "percent" else 1)
        """The quantity × price that is worth one euro."""
        self.least_value = EXACT.multiply(rules.economic_value, self.per_euro)
        # Sums of quantities below this stay exact within Python's default of 28 digits.
        self.qty_ceiling = Decimal(1).scaleb(20 + int(instrument.lot.as_tuple().exponent))
        self.maker = Party(participant=instrument.maker, is_maker=True)

    def header(self) -> InstrumentHeader:
        """For building the next event."""
        venue = self.venue
        return {"partition": venue.partition, "seq": venue.seq + 1, "at": venue.now, "isin": self.isin}

    def show(self, order: Order) -> OrderState:
        return order.state(self.venue.partition)

    def mark_dirty(self) -> None:
        """Have the model's `proceed` called before the current record is done."""
        if not self.is_dirty:
            self.is_dirty = True
            self.venue.dirty.append(self.isin)

    def refuse_if_halted(self) -> None:
        if self.phase in ("interrupted", "suspended"):
            raise Refused("halted", f"trading in {self.isin} is {self.phase}")

    def can_fill(self, order: Order, qty: Decimal, value: Decimal) -> bool:
        """O4, O9; FWB 82(2): whether a fill worth `value` is whole, or else allowed and economic."""
        if qty == order.open_qty:
            return True
        least_qty = percent_of(order.qty, self.venue.rules.economic_share)
        return order.is_divisible and value >= self.least_value and qty >= least_qty

    def register(self, order: Order) -> None:
        self.orders[order.seq] = order
        self.venue.orders.add(order)

    def accept(self, order: Order, request_id: str) -> None:
        """Gives `order_accepted`. The trading model sees the order when it next proceeds."""
        self.register(order)
        venue = self.venue
        venue.emit(
            events.OrderAccepted(
                partition=venue.partition,
                seq=venue.seq + 1,
                at=venue.now,
                isin=self.isin,
                order=order.state(venue.partition),
                request_id=request_id,
            )
        )
        if order.untriggered:
            self.put_back(order)
            self.model.stop_entered()
        else:
            self.arrivals.append(order)
        self.mark_dirty()

    def take_out(self, order: Order) -> None:
        if order.untriggered:
            self.stops[order.side].discard(order)
        else:
            self.model.remove(order)
        self.mark_dirty()

    def put_back(self, order: Order) -> None:
        if order.untriggered:
            self.stops[order.side].add(order)
        else:
            self.model.rest(order)

    def send_to_back(self, order: Order) -> None:
        order.priority, order.rank = self.venue.now, self.next_rank()

    def next_rank(self) -> int:
        self.ranks += 1
        return self.ranks

    def cancel(
        self,
        order: Order,
        cause: LoggedCancelCause,
        *,
        request_id: str | None = None,
        login: str | None = None,
        cancel_id: str | None = None,
    ) -> None:
        self.take_out(order)
        order.change_status("cancelled")
        self.finish(order)
        self.venue.emit(
            events.OrderCancelled(
                **self.header(),
                order=self.show(order),
                cause=cause,
                request_id=request_id,
                login=login,
                cancel_id=cancel_id,
            )
        )

    def cancel_all(self, cause: CancelCause) -> int:
        orders = list(self.orders.values())
        for order in orders:
            self.cancel(order, cause)
        self.swept = self.venue.seq
        return len(orders)

    def expire(self, order: Order) -> None:
        self.take_out(order)
        order.change_status("expired")
        self.finish(order)
        self.venue.emit(events.OrderExpired(**self.header(), order=self.show(order)))

    def trigger_stops(self, bid: Decimal | None, ask: Decimal | None) -> None:
        """O5: each stop that these prices reach gives `order_triggered`, and arrives as a new order, oldest first."""
        triggered = self.stops["buy"].take(ask) + self.stops["sell"].take(bid)
        for order in sorted(triggered, key=lambda order: order.rank):
            order.untriggered = False
            self.send_to_back(order)
            self.venue.emit(events.OrderTriggered(**self.header(), order=self.show(order)))
            self.arrivals.append(order)
            self.mark_dirty()

    def trade(
        self,
        kind: TradeKind,
        qty: Decimal,
        price: Decimal,
        buyer: Order | Party,
        seller: Order | Party,
        *,
        quote_id: str | None = None,
        made_at: int | None = None,
        corrects: str | None = None,
    ) -> Trade:
        """Fills the orders and gives `trade_made`. The model must take a filled order out of its own book."""
        if qty <= ZERO or price <= ZERO:
            raise BrokenInvariant(f"a trade of {qty} at {price} in {self.isin}")
        venue, instrument, isin, day = self.venue, self.instrument, self.isin, self.session.day
        made_at, seq = venue.now if made_at is None else made_at, venue.seq + 1
        trade = Trade(
            code=ids.trade_code(venue.rules.mic, isin, day, seq),
            isin=isin,
            kind=kind,
            qty=qty,
            price=price,
            currency=instrument.currency,
            quoted=instrument.quoted,
            made_at=made_at,
            trade_date=venue.calendar.trade_date(made_at, day),
            buyer=self._fill(buyer, qty, price),
            seller=self._fill(seller, qty, price),
            quote_id=quote_id,
            note=None if kind == "direct" else self.prices.note,
            corrects=corrects,
        )
        venue.emit(events.TradeMade(partition=venue.partition, seq=seq, at=venue.now, isin=isin, trade=trade))
        if kind != "direct":
            self.prices.traded(venue.seq, price)
            # O5, Bed. 2.1.3: a pure cross triggers no stop.
            if self.model.trades_trigger_stops and buyer.participant != seller.participant:
                self.trigger_stops(price, price)
        return trade

    def cancel_trade(
        self,
        trade: Trade,
        status: Literal["withdrawn", "busted"],
        ground: Literal["market_moved", "firm_size", "mistrade", "management", "correction"],
        request_id: str | None = None,
    ) -> None:
        seq = ids.seq_of_trade(trade.code) or 0
        self.prices.cancelled(seq)
        self.model.trade_cancelled(seq)
        self.venue.orders.record_acceptance(trade, "cancelled")
        if self.venue.pending:
            self.venue.cancelled.append(trade.code)
        self.venue.emit(
            events.TradeCancelled(**self.header(), trade=trade, status=status, ground=ground, request_id=request_id)
        )

    def party(self, order: Order) -> Party:
        state = order.state(self.venue.partition)
        return Party(participant=order.participant, login=order.login, account=order.account, order=state)

    def _fill(self, side: Order | Party, qty: Decimal, price: Decimal) -> Party:
        if not isinstance(side, Order):
            return side
        if not self.model.may_trade(side, price):
            raise BrokenInvariant(f"order {side.seq} with limit {side.limit} cannot trade at {price}")
        side.fill(qty, price)
        if side.status == "filled":
            self.finish(side)
        return self.party(side)

    def finish(self, order: Order) -> None:
        del self.orders[order.seq]
        self.venue.orders.finish(order)
