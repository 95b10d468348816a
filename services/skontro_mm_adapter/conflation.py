"""Keeps a flood of prices from queueing up in front of orders.

Only a window of feed updates may be on its way to each partition. While that is full, each instrument's latest update
waits here, and replaces the one before it.
"""

from collections import deque
from collections.abc import Iterator

from skontro_records.structs.inputs import FromMaker
from skontro_records.structs.maker import Feed
from skontro_schemas.base import SECOND
from skontro_schemas.topics import partition_of

_ASSUME_ARRIVED_MICROS = SECOND
"""An update that causes no event is taken to have arrived after this long."""


class Conflator:
    def __init__(self, partitions: int, window: int) -> None:
        self._partitions = partitions
        self._window = window
        self._sent: list[deque[int]] = [deque() for _ in range(partitions)]
        self._held: list[dict[tuple[str, str], Feed]] = [{} for _ in range(partitions)]
        self.holding = 0
        self.replaced = 0
        self.dropped: list[Feed] = []
        """The updates that were replaced or forgotten, until the owner of the conflator clears the list."""

    def holds(self, maker: str, feed: Feed) -> bool:
        return (
            self.holding > 0 and self._held[partition_of(feed.isin, self._partitions)].get((maker, feed.isin)) is feed
        )

    def has_room(self, isin: str) -> bool:
        partition = partition_of(isin, self._partitions)
        return len(self._sent[partition]) < self._window and not self._held[partition]

    def offer(self, maker: str, feed: Feed, now: int) -> bool:
        """Whether the update can go now. If not, it waits."""
        partition = partition_of(feed.isin, self._partitions)
        sent, held = self._sent[partition], self._held[partition]
        if len(sent) < self._window and not held:
            sent.append(now)
            return True
        if (maker, feed.isin) in held:
            self.replaced += 1
            self.dropped.append(held[maker, feed.isin])
        else:
            self.holding += 1
        held[maker, feed.isin] = feed
        return False

    def arrived(self, partition: int, up_to: int) -> None:
        """Frees the window of the updates sent up to this time, which an event of the partition has reached."""
        sent = self._sent[partition]
        while sent and sent[0] <= up_to:
            sent.popleft()

    def due(self) -> int | None:
        waits = (
            sent[0] + _ASSUME_ARRIVED_MICROS for sent, held in zip(self._sent, self._held, strict=True) if sent and held
        )
        return min(waits, default=None)

    def release(self, now: int) -> Iterator[FromMaker]:
        """The waiting updates that now fit the window, the instrument that has waited longest first."""
        for partition, held in enumerate(self._held):
            self.arrived(partition, now - _ASSUME_ARRIVED_MICROS)
            while held and len(self._sent[partition]) < self._window:
                yield from self.take(*next(iter(held)), now)

    def take(self, maker: str, isin: str, now: int) -> list[FromMaker]:
        """Releases an instrument's waiting update, so that its market maker's next message cannot overtake it."""
        partition = partition_of(isin, self._partitions)
        feed = self._held[partition].pop((maker, isin), None)
        if feed is None:
            return []
        self.holding -= 1
        self._sent[partition].append(now)
        return [FromMaker(at=now, isin=isin, maker=maker, message=feed)]

    def forget(self, maker: str) -> None:
        for held in self._held:
            for key in [key for key in held if key[0] == maker]:
                self.dropped.append(held.pop(key))
                self.holding -= 1
