"""Tells a partition, through its input, that a deadline has passed. It stands outside the replayed state."""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count

from skontro_lom.models.market_maker.inside import step_in_key
from skontro_lom.partition import Partition
from skontro_records.structs.events import Event, MatchRequested, QuoteRequested, StepInOffered
from skontro_records.structs.inputs import TimePassed

_MAX_OVERDUE = 5000
"""In one record, which keeps it well under a broker's limit."""


class Timekeeper:
    def __init__(self, partition: Partition) -> None:
        self._partition = partition
        self._waits: list[tuple[int, int, str]] = []
        self._numbers = count()
        """Waits of one instant lapse in the order in which they began, so that their orders keep their turn."""
        self._written = -1

    def published(self, events: Iterable[Event], now: int) -> None:
        """The time for an answer starts here, so that the venue's own backlog never counts against it."""
        for event in events:
            if isinstance(event, QuoteRequested):
                self._start(event.quote_id, event.timeout, now)
            elif isinstance(event, MatchRequested):
                self._start(event.match_id, event.timeout, now)
            elif isinstance(event, StepInOffered):
                self._start(step_in_key(event.match_id), event.timeout, now)

    def resume(self, now: int) -> None:
        """After a restart every open request gets its whole time again."""
        self._waits, self._written = [], -1
        for key, timeout in self._partition.waits():
            self._start(key, timeout, now)

    def due(self) -> int | None:
        waits = self._waits
        while waits and not self._partition.awaits(waits[0][2]):
            heappop(waits)
        timer = self._timer()
        return timer if not waits else waits[0][0] if timer is None else min(timer, waits[0][0])

    def tick(self, now: int) -> list[TimePassed]:
        overdue: list[str] = []
        while self._waits and self._waits[0][0] <= now and len(overdue) < _MAX_OVERDUE:
            if self._partition.awaits(key := heappop(self._waits)[2]):
                overdue.append(key)
        if not overdue and ((timer := self._timer()) is None or timer > now):
            return []
        self._written = max(self._written, now)
        return [TimePassed(at=now, partition=self._partition.number, overdue=tuple(overdue))]

    def _start(self, key: str, timeout: int, now: int) -> None:
        heappush(self._waits, (now + timeout + 1, next(self._numbers), key))  # a deadline includes its last instant

    def _timer(self) -> int | None:
        """When the partition's next timer is due, unless a `time_passed` for it was written already."""
        timer = self._partition.next_timer
        return timer if timer is not None and timer > self._written else None
