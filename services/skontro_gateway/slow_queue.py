"""Where one participant's low-priority messages wait at EIX's stage 1 (G3)."""

from collections import Counter, deque

from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.requests import AmendOrder, AskStatus, CancelAll, CancelOrder, NewOrder

_EVERYTHING = ("all", "")


def _mark(entry: FromParticipant) -> tuple[str, str]:
    """What must not overtake this entry. An order can have many ids, so a change to one holds up its instrument's."""
    request = entry.request
    if isinstance(request, NewOrder):
        return "order", request.order_id
    if isinstance(request, AmendOrder | CancelOrder | AskStatus):
        return "isin", entry.isin or ""
    return _EVERYTHING if isinstance(request, CancelAll) else ("nothing", "")


class SlowQueue:
    def __init__(self, next_at: int) -> None:
        self.entries: deque[FromParticipant] = deque()
        self.next_at = next_at
        self.request_ids: set[str] = set()
        self._marks: Counter[tuple[str, str]] = Counter()

    def holds_up(self, entry: FromParticipant) -> bool:
        """Whether a high-priority message could overtake an earlier one for the same order."""
        request = entry.request
        if isinstance(request, AmendOrder | CancelOrder):
            marks = (("order", request.order_id), ("isin", entry.isin or ""), _EVERYTHING)
            return any(self._marks[mark] for mark in marks)
        return isinstance(request, CancelAll)

    def push(self, entry: FromParticipant) -> None:
        self.entries.append(entry)
        self.request_ids.add(entry.request.request_id)
        self._marks[_mark(entry)] += 1

    def remove_non_persistent(self, login: str) -> list[FromParticipant]:
        """Take out this login's non-persistent orders, and leave the rest in order."""
        removed = []
        for _ in range(len(self.entries)):
            entry = self.pop()
            order = entry.request if entry.login == login and isinstance(entry.request, NewOrder) else None
            if order and order.persistent is False and order.stop is None:  # O11: a stop order is always persistent
                removed.append(entry)
            else:
                self.push(entry)
        return removed

    def pop(self) -> FromParticipant:
        entry = self.entries.popleft()
        self.request_ids.discard(entry.request.request_id)
        mark = _mark(entry)
        self._marks[mark] -= 1
        if not self._marks[mark]:
            del self._marks[mark]
        return entry
