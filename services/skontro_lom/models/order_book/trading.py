"""What happens to an order that arrives in the order book, in each stage (B2, B4 to B8, B10)."""

from abc import abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import partial

from skontro_lom import value_limit
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.book import continuous
from skontro_lom.models.book.continuous import InBounds, Reach
from skontro_lom.models.book.model import BookModel, Fill, allotment, in_turn, offers
from skontro_lom.models.order_book import conditions
from skontro_lom.models.order_book.midpoint import Midpoints
from skontro_lom.order import Order
from skontro_lom.prices import within
from skontro_records.structs.events import OrderChanged
from skontro_rules.amounts import EXACT, ZERO, mean
from skontro_schemas.terms import Side

Offers = Callable[[Side], Iterable[Fill]]


@dataclass(slots=True)
class OrderBookState:
    stage: str = "pre_trading"
    auction: str | None = None
    """The auction whose call runs, or whose surplus is being balanced."""
    earliest_end: int | None = None
    ends: int | None = None
    next_turn: int = 0
    indicated_at: int = 0
    indication_due: int = 0
    surplus: tuple[Side, Decimal] | None = None
    """In the balancing phase: its side, and the auction's price."""
    midpoint: Decimal | None = None
    """The price at which the midpoint orders were last tried."""
    waiting: list[int] = field(default_factory=list)
    peaks: dict[int, Decimal] = field(default_factory=dict)
    """These two are filled in for a snapshot only."""


class Trading(BookModel):
    """How `OrderBook` handles orders. That subclass adds the day's stages."""

    flags = frozenset({"market_to_limit", "hidden", "book_or_cancel", "top_of_book", "midpoint", "accept_surplus"})
    extras = frozenset({"peak", "strike"})
    restrictions = frozenset({"opening", "closing", "auctions", "main_auctions", "main_phase"})

    def __init__(self, market: InstrumentState) -> None:
        super().__init__(market)
        self.state = OrderBookState()
        self.midpoints = Midpoints()
        self.waiting: dict[int, Order] = {}
        """Orders that have no part in this stage."""
        self.strikes: set[int] = set()
        """The strike orders that have joined this call."""

    @property
    def is_continuous(self) -> bool:
        return self.market.stage == "continuous"

    @abstractmethod
    def start_volatility_call(self) -> None: ...

    def first_day(self) -> date:
        day = self.market.session.day
        return self.venue.calendar.after(day) if self.market.stage == "post_trading" else day

    def check(self, order: Order) -> None:
        super().check(order)
        is_new = order.seq not in self.market.orders
        conditions.check(order, is_new=is_new)
        self.check_peak(order)
        if "midpoint" in order.flags:
            order.persistent = True  # O11
        if "accept_surplus" in order.flags:
            if self.market.stage != "balancing":
                raise Refused("unsupported", "accept_surplus is taken only in the balancing phase")
        elif not self.is_continuous:
            if is_new and (conditions.is_passive(order) or (order.is_immediate and not order.untriggered)):
                raise Refused("unsupported", "this condition is taken only in continuous trading")
        elif conditions.is_passive(order) and (reach := self._reach(order)).hits_bound and not reach.meets_visible:
            raise Refused("unsupported", "the order would start a volatility call")  # B5
        elif "market_to_limit" in order.flags and is_new:
            order.limit = self.book.facing(order.side).best_limit
            if order.limit is None:
                raise Refused("unsupported", "the other side has no limit for a market_to_limit order to take")

    def price_now(self, order: Order) -> Decimal | None:
        if "accept_surplus" in order.flags:
            price = self.state.surplus[1] if self.state.surplus else None
        elif "midpoint" in order.flags:
            price = self._midpoint()
        else:
            price = self.best_price_for(order) if self.is_continuous and conditions.takes_part(order, None) else None
        return price if price is not None and order.allows(price) else None

    def arrive(self, order: Order) -> None:
        if "accept_surplus" in order.flags:
            self._accept_surplus(order)
        elif "midpoint" in order.flags:
            self._arrive_at_midpoint(order)
        elif self.is_continuous and conditions.takes_part(order, None):
            self._arrive_in_continuous(order)
        elif order.is_immediate:
            self.market.cancel(order, "killed")
        elif self.state.stage == "balancing":
            self.waiting[order.seq] = order
        else:
            self.rest(order)

    def rest(self, order: Order) -> None:
        if "midpoint" in order.flags:
            self.midpoints.add(order)
        elif conditions.takes_part(order, self.state.auction):
            self.enter(order, order.open_qty)
            if order.strike is not None:
                self.strikes.add(order.seq)
        else:
            self.waiting[order.seq] = order

    def remove(self, order: Order) -> None:
        if "midpoint" in order.flags:
            self.midpoints.discard(order)
        self.waiting.pop(order.seq, None)
        super().remove(order)

    def reprice(self, order: Order, limit: Decimal) -> None:
        """Give a market-to-limit order its limit. The order must not be in the book."""
        order.limit = self.market.ticks.written(limit)
        self.venue.emit(OrderChanged(**self.market.header(), order=self.market.show(order), cause="repriced"))

    def corridors(self) -> InBounds:
        """B8: around the last price as it stands now, and around the last auction's."""
        prices, rules = self.market.prices, self.venue.rules
        last, static = prices.last, prices.static
        return lambda price: (
            within(price, last, rules.dynamic_corridor) and within(price, static, rules.static_corridor)
        )

    def visible_middle(self) -> Decimal | None:
        bid, ask = self.book.buys.best_visible, self.book.sells.best_visible
        return bid and ask and mean(EXACT.add(bid, ask), 2)

    def match_midpoints(self, *, again: bool = False) -> None:
        if not self.midpoints.has_both_sides:
            return
        price = self._midpoint()
        if price is not None and (again or price != self.state.midpoint):
            offers_of = partial(self.midpoints.offers, price=price)
            self._enforce_value_limits(price, lambda: self.midpoints.executable(price), offers_of)
            self.cross("midpoint", price, *self.midpoints.take(price))
        self.state.midpoint = price

    def _midpoint(self) -> Decimal | None:
        price = self.visible_middle() if self.is_continuous else None
        return price if price is not None and self.corridors()(price) else None

    def _reach(self, order: Order) -> Reach:
        return continuous.reach(self.book, order, order.open_qty, self.reference, self.corridors())

    def _arrive_in_continuous(self, order: Order) -> None:
        if order.limit is None and "market_to_limit" in order.flags:  # it has waited out a balancing phase
            if (limit := self.book.facing(order.side).best_limit) is None:
                self.market.cancel(order, "condition")
                return
            self.reprice(order, limit)
        if order.tif == "fok" and self.kill_unless_whole(order, self.corridors()):
            return
        if conditions.is_passive(order) and not self._may_rest(order):
            self.market.cancel(order, "condition")
            return
        outside = self.sweep(order, order.open_qty, self.corridors())
        if order.status == "open":
            if order.is_immediate:
                self.market.cancel(order, "killed")
            else:
                self.rest(order)
        if outside is not None:
            self.start_volatility_call()

    def _may_rest(self, order: Order) -> bool:
        """Whether a book-or-cancel or top-of-book order meets its condition (B5)."""
        reach = self._reach(order)
        if reach.meets_visible or reach.hits_bound:
            return False
        best = self.book.own(order.side).best_visible
        is_best = best is None or (order.limit != best and order.allows(best))
        return "top_of_book" not in order.flags or not reach.left or is_best

    def _arrive_at_midpoint(self, order: Order) -> None:
        if order.tif != "fok" or self._fills_at_midpoint(order):
            self.midpoints.add(order)
            self.match_midpoints(again=True)
        if order.is_immediate and order.status == "open":
            self.market.cancel(order, "killed")

    def _fills_at_midpoint(self, order: Order) -> bool:
        price = self._midpoint()
        if price is None or self.midpoints.volume(_other(order.side), price) < order.open_qty:
            return False
        return bool(self._volume_for(order, price, partial(self.midpoints.offers, price=price)))

    def _accept_surplus(self, order: Order) -> None:
        """Trade against an auction's surplus at its price, and cancel the rest (B6; FWB 73(2))."""
        side, price = self.state.surplus or (order.side, ZERO)
        if side != order.side and (qty := self._volume_for(order, price, partial(offers, self.book, price=price))):
            fills = in_turn(offers(self.book, side, price), qty)
            self.cross("auction", price, *((fills, [(order, qty)]) if side == "buy" else ([(order, qty)], fills)))
        if order.status == "open":
            self.market.cancel(order, "condition")

    def _volume_for(self, order: Order, price: Decimal, offers_of: Offers) -> Decimal:
        """How much an arriving order gets from the other side at one price, within everyone's value limit."""

        def volume() -> Decimal:
            if order.status != "open" or not order.allows(price):
                return ZERO
            qty = sum((qty for _, qty in in_turn(offers_of(_other(order.side)), order.open_qty)), ZERO)
            return qty if order.tif != "fok" or qty == order.open_qty else ZERO

        own = [(order, order.open_qty)]
        return self._enforce_value_limits(price, volume, lambda side: own if side == order.side else offers_of(side))

    def _enforce_value_limits(self, price: Decimal, volume: Callable[[], Decimal], offers_of: Offers) -> Decimal:
        """O10, where the price is given. Returns the volume that is left."""
        return value_limit.enforce(self.market, volume, lambda qty: allotment(price, qty, offers_of)) or ZERO


def _other(side: Side) -> Side:
    return "sell" if side == "buy" else "buy"
