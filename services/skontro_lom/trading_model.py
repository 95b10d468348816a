"""What an instrument asks of its trading model. The models themselves are in `models`."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import ClassVar, Literal

from skontro_lom.errors import Refused
from skontro_lom.order import Order
from skontro_records.structs.actions import Action
from skontro_records.structs.inputs import FromParticipant, MatchDecided
from skontro_records.structs.maker import Feed, MakerMessage
from skontro_schemas.terms import Flag, Phase, Restriction, Side


class TradingModel(ABC):
    """Keeps one instrument's orders, except untriggered stops, and makes its trades through `InstrumentState.trade`."""

    flags: ClassVar[frozenset[Flag]] = frozenset()
    extras: ClassVar[frozenset[Literal["peak", "strike"]]] = frozenset()
    restrictions: ClassVar[frozenset[Restriction]] = frozenset()

    holding = False
    """While it is true, the instrument's records are parked, except those that `is_urgent` lets pass."""

    @abstractmethod
    def unsupported(self, what: str) -> Refused: ...

    # Orders

    def check(self, order: Order) -> None:
        """Refuse a new order, or an amended copy of a live one, that this model cannot take now."""

    def is_busy(self, order: Order) -> bool:
        """Whether a quote request or an inside match holds the order, so that it cannot be changed (O7)."""
        return False

    @abstractmethod
    def arrive(self, order: Order) -> None:
        """A new or triggered order: trade it, rest it or cancel it."""

    @abstractmethod
    def rest(self, order: Order) -> None:
        """Put an order into the book at its rank, without trading."""

    @abstractmethod
    def remove(self, order: Order) -> None:
        """An order leaves, or is about to change. It may not be in the book."""

    def amends_in_place(self, order: Order) -> bool:
        """Whether an amendment that keeps its priority leaves it in the book, so that `remove` is not called."""
        return False

    @abstractmethod
    def amended(self, order: Order) -> None:
        """An order has changed."""

    def stop_entered(self) -> None:
        """A stop order was entered or amended."""

    @property
    def trades_trigger_stops(self) -> bool:
        return True

    def may_trade(self, order: Order, price: Decimal) -> bool:
        return order.allows(price)

    @abstractmethod
    def current_price(self, side: Side) -> Decimal | None:
        """What an order of this side would pay or get, for the limits of O10."""

    def price_now(self, order: Order) -> Decimal | None:
        """The price at which the order would begin to trade if it arrived now; None if it would not trade."""
        return None

    @abstractmethod
    def proceed(self) -> None:
        """Finish what the current record has begun."""

    # Other records

    def is_urgent(self, message: object) -> bool:
        """Whether a market maker's message, or the key of an overdue wait, passes while the model is holding."""
        return False

    def from_participant(self, record: FromParticipant) -> None:
        """A quote request, an acceptance, or the announcement of a cross."""
        raise self.unsupported(record.request.type)

    def on_feed(self, name: str, update: Feed) -> None:
        raise self.unsupported("feed")

    def from_maker(self, name: str, message: MakerMessage) -> None:
        raise self.unsupported(message.type)

    def command(self, action: Action) -> None:
        raise self.unsupported(action.action)

    def match_decided(self, decision: MatchDecided) -> None:
        """The inside match's answer."""

    def maker_lost(self) -> None:
        """The market maker's prices no longer hold."""

    def maker_replaced(self) -> None:
        """The market maker or the instrument's terms change: end all that rests on them."""
        self.maker_lost()

    def excluded(self, participant: str, login: str | None) -> None:
        """End an excluded participant's requests and quotes. Its orders are cancelled already."""

    def trade_cancelled(self, seq: int) -> None:
        """The trade of this event was withdrawn or busted."""

    # Time

    def plan(self) -> None:
        """Set the day's timers: the instrument, the settings or the session are new."""

    @abstractmethod
    def first_day(self) -> date:
        """The first trading day of an order that is entered now."""

    def stage_until(self) -> int | None:
        """When the stage ends at the earliest, if that is known."""
        return None

    def stage(self) -> tuple[Phase, str | None]:
        """The phase within the hours, when nothing is halted. Call `schedule.refresh` when it changes."""
        return "open", None

    def stage_at_start(self) -> None:
        """The hours begin or trading resumes, and `stage` is about to be asked."""

    def phase_changed(self) -> None:
        """The market has a new phase or stage."""

    def day_ended(self) -> None:
        """The session is over, and its orders have expired."""

    def forget_trades(self) -> None:
        """The time is set back (V12), so no trade so far can be withdrawn."""

    def middle(self) -> Decimal | None:
        """Where the corridors centre after a volatility interruption."""
        return None

    def recent_trades(self) -> int:
        """How many trades the model still holds in its state."""
        return 0

    def on_timer(self, kind: str, key: str) -> None:
        """A timer that the model set with `SharedState.set_timer`."""

    def waits(self) -> Iterable[tuple[str, int]]:
        """The key and timeout of each answer that the model awaits."""
        return ()

    def awaits(self, key: str) -> bool:
        return False

    def on_overdue(self, key: str) -> None:
        """The time for an awaited answer has run out."""

    # Snapshots

    def dump(self) -> object:
        """The state that does not follow from the orders, as a dataclass. `load` gets its JSON."""
        return None

    def load(self, state: bytes, orders: Iterable[Order]) -> None:
        """`orders` are those that the model had seen: no untriggered stop, and none that is yet to arrive."""
        for order in orders:
            self.rest(order)
