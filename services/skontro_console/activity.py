"""What the venue is doing just now, counted from the log, so that it shows while Postgres is down too."""

from collections import Counter
from contextlib import suppress
from typing import cast

from skontro_records import codec
from skontro_records.structs import events
from skontro_records.structs.records import DeadLetter, Refusal, TierChanged
from skontro_runtime import Batch
from skontro_schemas import topics
from skontro_schemas.base import SECOND

STEP_MICROS = 5 * SECOND
STEPS = 60
KINDS: dict[type, str] = {
    events.OrderAccepted: "orders",
    events.TradeMade: "trades",
    events.FeedUpdated: "prices",
    events.RequestRejected: "refusals",
    Refusal: "refusals",
    DeadLetter: "dead_letters",
}
TOPICS = (topics.EVENTS, topics.REFUSALS, topics.DEAD_LETTERS)


class Activity:
    def __init__(self) -> None:
        self.last_event: int | None = None
        self._steps: dict[int, Counter[str]] = {}
        self._tiers: dict[str | None, dict[str, int]] = {}

    def take(self, batch: Batch, now: int) -> None:
        if now // STEP_MICROS not in self._steps:
            self._steps = {step: counts for step, counts in self._steps.items() if step > now // STEP_MICROS - STEPS}
        counts = self._steps.setdefault(now // STEP_MICROS, Counter())
        for kind, count in Counter(map(type, batch.messages)).items():
            if kind in KINDS:
                counts[KINDS[kind]] += count
        if batch.topic == topics.EVENTS:
            self.last_event = cast(events.Event, batch.messages[-1]).at
        elif batch.topic == topics.REFUSALS:
            for change in batch.messages:
                if isinstance(change, TierChanged):
                    self._tiers.setdefault(change.participant, {})[change.gateway] = change.tier

    def recall(self, dead_letters: list[bytes], now: int) -> None:
        """Counts dead letters from before the start, each at its own time."""
        for data in dead_letters:
            with suppress(codec.Undecodable):
                at = cast(DeadLetter, codec.decode(topics.DEAD_LETTERS, data)).at
                self._steps.setdefault(min(at, now) // STEP_MICROS, Counter())["dead_letters"] += 1

    def series(self, kind: str, now: int) -> list[int]:
        """A count for each step of the last five minutes, the oldest first."""
        steps = range(now // STEP_MICROS - STEPS + 1, now // STEP_MICROS + 1)
        return [self._steps[step][kind] if step in self._steps else 0 for step in steps]

    def tier(self, participant: str | None) -> int:
        """The highest throttle tier that a gateway now has for the participant, or with None for the venue."""
        return max(self._tiers.get(participant, {}).values(), default=0)
