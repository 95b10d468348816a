"""What each market maker has sent unasked, and the LOM has not reached yet. Prices have a window of their own."""

from collections import defaultdict, deque

from skontro_schemas.base import SECOND
from skontro_schemas.topics import partition_of

COUNTS_FOR_MICROS = SECOND
"""A message that causes no event is taken to have arrived after this long."""


class MakersInFlight:
    def __init__(self, partitions: int) -> None:
        self._partitions = partitions
        self._sent: defaultdict[str, list[deque[int]]] = defaultdict(lambda: [deque() for _ in range(partitions)])

    def add(self, maker: str, isin: str | None, now: int) -> None:
        self._sent[maker][partition_of(isin, self._partitions) if isin else 0].append(now)

    def arrived(self, partition: int, up_to: int) -> None:
        """Stops counting the messages sent up to this time, which an event of the partition has reached."""
        for by_partition in self._sent.values():
            times = by_partition[partition]
            while times and times[0] <= up_to:
                times.popleft()

    def count(self, maker: str, now: int) -> int:
        for times in self._sent[maker]:
            while times and abs(now - times[0]) >= COUNTS_FOR_MICROS:
                times.popleft()
        return sum(map(len, self._sent[maker]))
