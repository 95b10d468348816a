"""What the instruments of one partition share: time, event numbers, timers, settings and management's orders."""

from collections import deque
from dataclasses import dataclass, field, fields
from decimal import Decimal
from heapq import heappush
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar

from skontro_lom.engine import ENGINE
from skontro_lom.errors import Refused
from skontro_lom.registry import Registry
from skontro_lom.shelf import Shelf
from skontro_records.structs.actions import SetLimits
from skontro_records.structs.events import CommandPassed, DeclarationPassed, Event, MistradeRequested
from skontro_records.structs.rules import Rules
from skontro_rules.calendar import Calendar

if TYPE_CHECKING:
    from skontro_lom.market import Market

E = TypeVar("E", bound=Event)
FOR_GOOD = 1 << 62


class Timer(NamedTuple):
    at: int
    number: int
    """Timers of one instant fire in the order in which they were set."""
    isin: str
    kind: str
    key: str


class Halt(NamedTuple):
    phase: Literal["interrupted", "suspended"]
    cause: Literal["management", "volatility", "withdrawal", "outage", "delisting"]
    until: int | None = None


@dataclass(slots=True)
class VenueState:
    """The part of `Venue` that a snapshot holds."""

    partition: int
    seq: int = 0
    now: int = 0
    midnight: int = 0
    rules: Rules = field(default_factory=Rules)
    timers: list[Timer] = field(default_factory=list)
    timers_set: int = 0
    halt: Halt | None = None
    inside_match: bool = True
    exclusions: dict[str, int] = field(default_factory=dict)
    """Until when, by `participant/login`; the login may be empty."""
    limits: dict[str, SetLimits] = field(default_factory=dict)
    """By `participant/isin`; either may be empty."""
    direct_dealing: dict[str, int] = field(default_factory=dict)
    """Until when, by participant; empty for all."""
    pending: dict[int, CommandPassed | DeclarationPassed | MistradeRequested] = field(default_factory=dict)
    """Events that await a ruling."""
    cancelled: list[str] = field(default_factory=list)
    """Trades cancelled while a ruling was pending, which surveillance may not have known."""
    rates: dict[str, Decimal] = field(default_factory=dict)
    """The latest that were loaded: units of each currency for one euro."""
    rates_offset: int = -1
    """Their place on the reference topic, so that older rates which are passed on again do not replace them."""


def values_of(state: Any) -> dict[str, Any]:
    return {each.name: getattr(state, each.name) for each in fields(state)}


class Venue(VenueState):
    def __init__(self, state: VenueState) -> None:
        super().__init__(**values_of(state))
        self.engine = ENGINE
        """An earlier one only while its input is replayed after an upgrade."""
        self.calendar = Calendar(self.rules)
        self.markets: dict[str, Market] = {}
        self.orders = Registry(self.partition)
        self.seen = Shelf()
        """Retry ids, and the ids of quotes that have ended."""
        self.events: list[Event] = []
        self.stirred: deque[Market] = deque()
        """Markets with work left over from the record at hand."""
        self.arrived = self.now
        """When the record at hand came. Deadlines are judged by it, so being parked costs a sender nothing."""

    def emit(self, kind: type[E], /, **values: Any) -> E:
        return self.add(kind(partition=self.partition, seq=self.seq + 1, at=self.now, **values))

    def add(self, event: E) -> E:
        """The most frequent events are built where they arise, which saves passing their fields on."""
        self.seq += 1
        self.events.append(event)
        return event

    def set_timer(self, at: int, isin: str, kind: str, key: str = "") -> None:
        """A timer cannot be taken back: its owner ignores one that no longer matters."""
        self.timers_set += 1
        heappush(self.timers, Timer(at, self.timers_set, isin, kind, key))

    def market(self, isin: str | None) -> "Market":
        if (market := self.markets.get(isin or "")) is None:
            raise Refused("unknown_instrument", f"{isin} is not admitted to trading")
        return market

    def is_excluded(self, participant: str, login: str = "") -> bool:
        if not (until := self.exclusions):
            return False
        return max(until.get(f"{participant}/", -1), until.get(f"{participant}/{login}", -1)) >= self.now

    def refuse_if_excluded(self, participant: str, login: str = "") -> None:
        if self.is_excluded(participant, login):
            raise Refused("excluded", "management has excluded you from trading")
