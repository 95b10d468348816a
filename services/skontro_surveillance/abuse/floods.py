"""Too many quote requests, or quick cancels, from one participant within a minute.

A participant's messages come over every partition and over `refusals`, in any order. So they are only noted as they are
read, and judged in the order of their times once everything up to then has been read.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

from skontro_records.structs.events import OrderAccepted, OrderCancelled, RulesSet
from skontro_records.structs.findings import Alert
from skontro_records.structs.rules import Rules
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.base import HOUR, MINUTE
from skontro_schemas.rules.units import micros
from skontro_surveillance.abuse.episodes import SlidingCount
from skontro_surveillance.alerts import alert
from skontro_surveillance.state import StateStore, StateTable

Kind = Literal["request_flood", "quick_cancels"]
KEPT_MICROS = HOUR
"""How long judged messages are kept, for those that reach the log late, as after an outage of one LOM."""
LIMITS_KEPT = 100
_FORMAT_1: dict[Kind, str] = {"request_flood": "request_floods", "quick_cancels": "quick_cancels"}


@dataclass(slots=True)
class EntryTimes:
    """When a partition's youngest orders were entered."""

    times: dict[str, int] = field(default_factory=dict)
    sweep_at: int = 0


class FloodLimits(NamedTuple):
    since: int
    request_flood: int | None
    quick_cancels: int | None
    quick_seconds: Decimal


@dataclass(slots=True)
class LimitHistory:
    changes: list[FloodLimits] = field(default_factory=list)


@dataclass(slots=True)
class FloodSender:
    """One participant, for one kind of message."""

    kind: Kind
    participant: str
    unjudged_from: int | None = None
    episodes: list[tuple[int, int]] = field(default_factory=list)
    """The first and last instant above the limit. An episode ends once the limit has been kept for a minute."""

    @property
    def key(self) -> str:
        return f"{self.kind}/{self.participant}"

    def begins_episode(self, at: int) -> bool:
        for index, (first, last) in enumerate(self.episodes):
            if first - MINUTE < at < last + MINUTE:
                self.episodes[index] = min(first, at), max(last, at)
                return False
        self.episodes.append((at, at))
        return True


class Floods:
    def __init__(self, store: StateStore, reference_data: ReferenceData) -> None:
        self._store = store
        self._reference_data = reference_data
        self._entries = StateTable(store, "entries", EntryTimes)
        self._history = StateTable(store, "flood_limits", LimitHistory)
        self._senders = StateTable(store, "senders", FloodSender)
        self._unjudged = {key: it for key, it in self._senders.load_all().items() if it.unjudged_from is not None}
        self._migrate_format_1()

    def set_rules(self, event: RulesSet) -> None:
        """Every partition gets the same rules, so one of them says since when a limit holds."""
        if event.partition == 0:
            history = self._history.edit("")
            history.changes = [*history.changes, _limits_of(event.rules, event.at)][-LIMITS_KEPT:]

    def requested(self, participant: str, rfq_id: str, at: int) -> None:
        """A request that was refused counts too, or the throttle would hide the worst floods."""
        self._note("request_flood", participant, rfq_id, at)

    def entered(self, event: OrderAccepted, rules: Rules) -> None:
        if rules.abuse_quick_cancels_per_minute is None:
            return
        entries = self._entries.edit(str(event.partition))
        window = micros(rules.abuse_quick_cancel)
        if not entries.sweep_at - window <= event.at <= entries.sweep_at:
            entries.times = {number: at for number, at in entries.times.items() if 0 <= event.at - at <= window}
            entries.sweep_at = event.at + window
        entries.times[event.order.order_number] = event.at

    def cancelled(self, event: OrderCancelled, rules: Rules) -> None:
        if rules.abuse_quick_cancels_per_minute is None or event.cause not in ("requested", "mass_cancel"):
            return
        entered = self._entries.edit(str(event.partition)).times.pop(event.order.order_number, None)
        if entered is not None and event.at - entered <= micros(rules.abuse_quick_cancel):
            self._note("quick_cancels", event.order.participant, event.order.order_number, event.at)

    def due(self) -> int | None:
        return min(it.unjudged_from or 0 for it in self._unjudged.values()) if self._unjudged else None

    def tick(self, now: int) -> list[Alert]:
        alerts: list[Alert] = []
        for key, sender in list(self._unjudged.items()):
            if (start := sender.unjudged_from) is not None and start <= now:
                alerts += self._judge(sender, start, now)
                sender.episodes = [episode for episode in sender.episodes if episode[1] >= start - KEPT_MICROS]
                self._store.forget_messages(key, start - KEPT_MICROS)
                sender.unjudged_from = self._store.next_message(key, now)
                self._senders.put(key, sender)
                if sender.unjudged_from is None:
                    del self._unjudged[key]
        return alerts

    def save(self) -> None:
        for table in (self._entries, self._history, self._senders):
            table.save()

    def _note(self, kind: Kind, participant: str, name: str, at: int) -> None:
        key = f"{kind}/{participant}"
        sender = self._unjudged[key] = self._senders.get(key) or FloodSender(kind, participant)
        if sender.unjudged_from is None or at < sender.unjudged_from:
            sender.unjudged_from = at
            self._senders.put(key, sender)
        self._store.add_message(key, at, name)

    def _judge(self, sender: FloodSender, start: int, end: int) -> Iterator[Alert]:
        """The messages from `start` to `end`, each against the minute that it ends."""
        start = next((last + 1 for first, last in sender.episodes if first <= start <= last), start)
        history = (self._history.get("") or LimitHistory()).changes
        known = [_limits_of(self._reference_data.rules, 0), *history]
        most = max(getattr(limits, sender.kind) or 0 for limits in known) + 1
        if start > end or not self._store.has_messages(sender.key, start - MINUTE, end, _least(known, sender.kind)):
            return
        latest = deque(self._store.messages_before(sender.key, start, most), most)
        for at, name in self._store.messages(sender.key, start, end):
            latest.append((at, name))
            limits = next(limits for limits in reversed(known) if limits.since <= at)
            limit = getattr(limits, sender.kind)
            is_above = limit is not None and len(latest) > limit and at - latest[-limit - 1][0] < MINUTE
            if is_above and sender.begins_episode(at):
                yield _alert(sender, limits, at, SlidingCount(list(latest)[-limit - 1 :]))

    def _migrate_format_1(self) -> None:
        """Format 1 held each participant's latest messages, all judged."""
        for kind, name in _FORMAT_1.items():
            table = StateTable(self._store, name, SlidingCount)
            for participant, old in table.load_all().items():
                episodes = [] if old.exceeded_at is None else [(old.exceeded_at, old.exceeded_at)]
                sender = FloodSender(kind, participant, episodes=episodes)
                for at, message in old.latest:
                    self._store.add_message(sender.key, at, message)
                self._senders.put(sender.key, sender)
                table.remove(participant)


def _limits_of(rules: Rules, since: int) -> FloodLimits:
    return FloodLimits(
        since, rules.abuse_requests_per_minute, rules.abuse_quick_cancels_per_minute, rules.abuse_quick_cancel
    )


def _least(known: list[FloodLimits], kind: Kind) -> int:
    """The fewest messages that could be above any of these limits."""
    return min((limit for limits in known if (limit := getattr(limits, kind)) is not None), default=0) + 1


def _alert(sender: FloodSender, limits: FloodLimits, at: int, episode: SlidingCount) -> Alert:
    who, limit = sender.participant, getattr(limits, sender.kind)
    if sender.kind == "request_flood":
        words = f"{who} sent more than {limit} quote requests within a minute"
    else:
        words = f"{who} cancelled more than {limit} orders a minute within {limits.quick_seconds:f} s of entry"
    return alert(sender.kind, f"{who}/{at}", at, words, who, None, limit=limit, **episode.evidence())
