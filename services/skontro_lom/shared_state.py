"""What the instruments of one partition share: time, event numbers, timers, settings and management's orders."""

from collections import deque
from dataclasses import dataclass, field, fields
from decimal import Decimal
from heapq import heappush
from typing import Any, Literal, NamedTuple, TypedDict

from skontro_lom.engine import ENGINE
from skontro_lom.errors import Refused
from skontro_lom.order_index import OrderIndex
from skontro_lom.recent_index import RecentIndex
from skontro_records.structs.actions import SetLimits
from skontro_records.structs.events import CommandPassed, DeclarationPassed, Event, MistradeRequested
from skontro_records.structs.rules import Rules
from skontro_rules.calendar import Calendar

FOREVER_MICROS = 1 << 62


class Header(TypedDict):
    """The fields that every event has."""

    partition: int
    seq: int
    at: int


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
class SharedFields:
    """The part of `SharedState` that a snapshot holds."""

    partition: int
    seq: int = 0
    now: int = 0
    midnight: int = 0
    """The next one, at which the ids of the day before are forgotten."""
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
    """The latest exchange rates: units of each currency for one euro."""
    rates_offset: int = -1
    """Their offset on the reference topic, so that older rates which are passed on again do not replace them."""


def values_of(state: Any) -> dict[str, Any]:
    return {each.name: getattr(state, each.name) for each in fields(state)}


class SharedState(SharedFields):
    def __init__(self, state: SharedFields) -> None:
        super().__init__(**values_of(state))
        self.engine = ENGINE
        """An earlier engine only while that engine's input is replayed after an upgrade."""
        self.calendar = Calendar(self.rules)
        self.orders = OrderIndex(self.partition)
        self.seen = RecentIndex()
        """The ids of requests and commands, for dropping repeats, and the ids of quotes that have ended."""
        self.events: list[Event] = []
        self.dirty: deque[str] = deque()
        """The ISINs whose trading model has work left over from the current record."""
        self.arrived = self.now
        """When the current record came. Deadlines are judged by it, so being parked costs a sender nothing."""

    def header(self) -> Header:
        """For building the next event. The most frequent events name these fields themselves, which is faster."""
        return {"partition": self.partition, "seq": self.seq + 1, "at": self.now}

    def emit(self, event: Event) -> None:
        self.seq += 1
        self.events.append(event)

    def set_timer(self, at: int, isin: str, kind: str, key: str = "") -> None:
        """A timer cannot be taken back: its owner ignores one that no longer matters."""
        self.timers_set += 1
        heappush(self.timers, Timer(at, self.timers_set, isin, kind, key))

    def is_excluded(self, participant: str, login: str = "") -> bool:
        if not (until := self.exclusions):
            return False
        return max(until.get(f"{participant}/", -1), until.get(f"{participant}/{login}", -1)) >= self.now

    def refuse_if_excluded(self, participant: str, login: str = "") -> None:
        if self.is_excluded(participant, login):
            raise Refused("excluded", "management has excluded you from trading")
