"""What each participant has on its way to the LOM, which is all that it can put in front of another's order."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from skontro_gateway.register import Register
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.requests import AskAllStatus, CancelAll
from skontro_schemas.base import SECOND

COUNTS_FOR_MICROS = 2 * SECOND
"""An older request no longer counts, so that a stalled partition does not keep a participant from the others."""
MASS_REQUESTS = frozenset({AskAllStatus, CancelAll})
_MICROS_PER_ORDER = 200
"""What a mass request's time grows by."""


class InFlight:
    def __init__(self, register: Register, is_gathering: Callable[[str, str], bool]) -> None:
        self._register = register
        self._is_gathering = is_gathering
        self._sent: defaultdict[str, list[tuple[str, int, int]]] = defaultdict(list)
        """By participant: each request's id, when it went, and the orders that it may touch beside its own."""

    def add(self, participant: str, entries: Iterable[FromParticipant], now: int) -> bool:
        """Returns whether a mass request is among them, which counts once more for each live order."""
        sent, any_mass = self._sent[participant], False
        for entry in entries:
            orders = 0
            if entry.request.__class__ in MASS_REQUESTS:
                orders, any_mass = self._register.live_count(participant), True
            sent.append((entry.request.request_id, now, orders))
        return any_mass

    def count(self, participant: str, now: int) -> int:
        waiting = self._register.waiting
        sent = self._sent[participant] = [
            (request_id, at, orders)
            for request_id, at, orders in self._sent[participant]
            if ((participant, request_id) in waiting or (orders and self._is_gathering(participant, request_id)))
            and abs(now - at) < COUNTS_FOR_MICROS + orders * _MICROS_PER_ORDER
        ]
        return len(sent) + sum(orders for _, _, orders in sent)
