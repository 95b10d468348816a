"""What each participant has on its way to the LOM, which is all that it can put in front of another's order."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from math import ceil

from skontro_gateway.tracker import OrderTracker
from skontro_records.structs.events import MatchEnded, MatchRequested
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.requests import MassRequest
from skontro_schemas.base import SECOND

COUNTS_FOR_MICROS = 2 * SECOND
"""An older request no longer counts, so that a stalled partition does not keep a participant from the others."""
_MICROS_PER_ORDER = 200
"""A mass request counts for this much longer for each order that it may touch."""
MATCH_WEIGHT = 25
"""What a request counts for in an instrument where its sender's orders begin inside matches.

The LOM decides one match at a time there, each with a round trip through the log, and parks everybody's orders
meanwhile. Holding the sender back keeps that queue short, and also the round trips, which its flood would slow down.
"""
AFTER_MATCH_MICROS = SECOND // 4
"""The weight outlasts a match by this long, so that the whole window does not open between two matches."""


class InFlight:
    def __init__(self, tracker: OrderTracker, is_partly_answered: Callable[[str, str], bool]) -> None:
        self._tracker = tracker
        self._is_partly_answered = is_partly_answered
        self._sent: defaultdict[str, list[tuple[str, int, int, str | None]]] = defaultdict(list)
        """By participant: each request's id, when it went, the other orders that it may touch, and its ISIN."""
        self._matching: defaultdict[str, dict[str, tuple[int, int]]] = defaultdict(dict)
        """By participant and ISIN: from when, and for how long, requests count for `MATCH_WEIGHT`."""
        self._began_match: dict[str, str] = {}
        """By ISIN: the participant whose order began the running match."""

    def add(self, entry: FromParticipant, now: int) -> None:
        """A mass request counts once more for each live order."""
        orders = self._tracker.live_count(entry.participant) if isinstance(entry.request, MassRequest) else 0
        self._sent[entry.participant].append((entry.request.request_id, now, orders, entry.isin))

    def note_matches(self, events: Iterable[object], now: int) -> set[str]:
        """Returns the participants whose orders have begun an inside match."""
        began = set()
        for event in events:
            if isinstance(event, MatchRequested):
                participant = self._began_match[event.isin] = event.arriving.participant
                self._matching[participant][event.isin] = now, COUNTS_FOR_MICROS
                began.add(participant)
            elif isinstance(event, MatchEnded) and event.isin in self._began_match:
                self._matching[self._began_match.pop(event.isin)][event.isin] = now, AFTER_MATCH_MICROS
        return began

    def room(self, participant: str, window: int, now: int) -> int:
        """How many more requests may be read. Any of them may be for an instrument in which the participant matches."""
        waiting = self._tracker.waiting
        matching = self._matching[participant] = {
            isin: (since, lasts)
            for isin, (since, lasts) in self._matching[participant].items()
            if abs(now - since) < lasts
        }
        sent = self._sent[participant] = [
            (request_id, at, orders, isin)
            for request_id, at, orders, isin in self._sent[participant]
            if ((participant, request_id) in waiting or (orders and self._is_partly_answered(participant, request_id)))
            and (abs(now - at) < COUNTS_FOR_MICROS + orders * _MICROS_PER_ORDER or isin in matching)
        ]
        left = window - sum(orders + (MATCH_WEIGHT if isin in matching else 1) for _, _, orders, isin in sent)
        return ceil(left / MATCH_WEIGHT) if matching else left
