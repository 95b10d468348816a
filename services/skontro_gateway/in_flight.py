"""What each participant has on its way to the LOM, which is all that it can put in front of another's order."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from math import ceil

from skontro_gateway.register import Register
from skontro_schemas.base import SECOND
from skontro_schemas.events import MatchEnded, MatchRequested
from skontro_schemas.inputs import FromParticipant
from skontro_schemas.requests import AskAllStatus, CancelAll

COUNTS_FOR_MICROS = 2 * SECOND
"""An older request no longer counts, so that a stalled partition does not keep a participant from the others."""
MASS_REQUESTS = frozenset({AskAllStatus, CancelAll})
_MICROS_PER_ORDER = 200
"""What a mass request's time grows by."""
MATCH_WEIGHT = 25
"""What a request counts for in an instrument where its sender's orders begin inside matches.

The LOM decides one match at a time there, each with a round trip through the log, and parks everybody's orders
meanwhile. Holding the sender back keeps that queue short, and also the round trips, which its flood would slow down.
"""
AFTER_MATCH_MICROS = SECOND // 4
"""The weight outlasts a match by this long, so that the whole window does not open between two matches."""


class InFlight:
    def __init__(self, register: Register, is_gathering: Callable[[str, str], bool]) -> None:
        self._register = register
        self._is_gathering = is_gathering
        self._sent: defaultdict[str, list[tuple[str, int, int, str | None]]] = defaultdict(list)
        """By participant: each request's id, when it went, the other orders that it may touch, and its ISIN."""
        self._matching: defaultdict[str, dict[str, tuple[int, int]]] = defaultdict(dict)
        """By participant and ISIN: from when, and for how long, requests count for `MATCH_WEIGHT`."""
        self._began_match: dict[str, str] = {}
        """By ISIN: the participant whose order began the running match."""

    def add(self, participant: str, entries: Iterable[FromParticipant], now: int) -> bool:
        """Returns whether a mass request is among them, which counts once more for each live order."""
        sent, any_mass = self._sent[participant], False
        for entry in entries:
            orders = 0
            if entry.request.__class__ in MASS_REQUESTS:
                orders, any_mass = self._register.live_count(participant), True
            sent.append((entry.request.request_id, now, orders, entry.isin))
        return any_mass

    def note_matches(self, events: Iterable[object], now: int) -> set[str]:
        """Returns the participants whose orders have begun an inside match."""
        began = set()
        for event in events:
            if event.__class__ is MatchRequested:
                participant = self._began_match[event.isin] = event.arriving.participant
                self._matching[participant][event.isin] = now, COUNTS_FOR_MICROS
                began.add(participant)
            elif event.__class__ is MatchEnded and event.isin in self._began_match:
                self._matching[self._began_match.pop(event.isin)][event.isin] = now, AFTER_MATCH_MICROS
        return began

    def room(self, participant: str, window: int, now: int) -> int:
        """How many more requests may be read. Any of them may be for an instrument in which the participant matches."""
        waiting = self._register.waiting
        matching = self._matching[participant] = {
            isin: (since, lasts)
            for isin, (since, lasts) in self._matching[participant].items()
            if abs(now - since) < lasts
        }
        sent = self._sent[participant] = [
            (request_id, at, orders, isin)
            for request_id, at, orders, isin in self._sent[participant]
            if ((participant, request_id) in waiting or (orders and self._is_gathering(participant, request_id)))
            and (abs(now - at) < COUNTS_FOR_MICROS + orders * _MICROS_PER_ORDER or isin in matching)
        ]
        left = window - sum(orders + (MATCH_WEIGHT if isin in matching else 1) for _, _, orders, isin in sent)
        return ceil(left / MATCH_WEIGHT) if matching else left
