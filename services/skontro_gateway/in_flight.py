"""What each participant has on its way to the LOM, which is all that it can put in front of another's order."""

from collections import defaultdict
from collections.abc import Callable

from skontro_gateway.tracker import OrderTracker
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.requests import MassRequest
from skontro_schemas.base import SECOND

COUNTS_FOR_MICROS = 2 * SECOND
"""An older request no longer counts, so that a stalled partition does not keep a participant from the others."""
_MICROS_PER_ORDER = 200
"""What a mass request's time grows by."""


class InFlight:
    def __init__(self, tracker: OrderTracker, is_partly_answered: Callable[[str, str], bool]) -> None:
        self._tracker = tracker
        self._is_partly_answered = is_partly_answered
        self._sent: defaultdict[str, list[tuple[str, int, int]]] = defaultdict(list)
        """By participant: each request's id, when it went, and the orders that it may touch beside its own."""

    def add(self, entry: FromParticipant, now: int) -> None:
        """A mass request counts once more for each live order."""
        orders = self._tracker.live_count(entry.participant) if isinstance(entry.request, MassRequest) else 0
        self._sent[entry.participant].append((entry.request.request_id, now, orders))

    def count(self, participant: str, now: int) -> int:
        waiting = self._tracker.waiting
        sent = self._sent[participant] = [
            (request_id, at, orders)
            for request_id, at, orders in self._sent[participant]
            if ((participant, request_id) in waiting or (orders and self._is_partly_answered(participant, request_id)))
            and abs(now - at) < COUNTS_FOR_MICROS + orders * _MICROS_PER_ORDER
        ]
        return len(sent) + sum(orders for _, _, orders in sent)
