"""Participants' input is read in turns, so that none can hold up the others.

All connections of a participant share one `Lane`, whatever their transport. A turn ends after a number of messages,
or once they have taken `TURN_MICROS`. The lane then rests until it has had at most half of the time, and its next turn
begins only when the service has room for more of its requests. What is not read yet waits in the sender's socket or
topic.
"""

import asyncio
from collections.abc import Callable
from functools import partial

from skontro_base.signals import settle
from skontro_schemas.base import SECOND

TURN_MESSAGES = 250
TURN_MICROS = 10_000
_LONGEST_REST_SECONDS = 1
_LOOK_AGAIN_SECONDS = 0.1
"""Room can also come from time passing, which nobody announces."""

Reader = Callable[[], None]


def rest_seconds(worked: int, idle: int = 0) -> float:
    """A rest lasts as long as the work took, less the idle time. It is bounded, since the clock may have been set."""
    return min(max(0, worked - max(0, idle)) / SECOND, _LONGEST_REST_SECONDS)


class Lane:
    def __init__(self, clock: Callable[[], int], room: Callable[[], int]) -> None:
        self.left = max(0, room())
        """The messages that may still be read in this turn."""
        self.is_full = False
        """Whether the next turn waits for room."""
        self._clock = clock
        self._room = room
        self._readers: dict[Reader, None] = {}
        self._timer: asyncio.Handle | None = None
        self._began = clock()
        self._worked = 0

    def spend(self, messages: int, since: int) -> None:
        """Count messages whose handling began at `since` and has just ended."""
        self._worked += max(0, self._clock() - since)
        self.left -= messages
        if self.left <= 0 or self._worked >= TURN_MICROS:
            self.left = 0
            self._rest()

    def cut_short(self) -> None:
        """Read nothing more in this turn."""
        self.left = 0

    def join(self, reader: Reader) -> None:
        """Call `reader` in a later turn, after those that wait already."""
        self._readers[reader] = None
        self._rest()

    def leave(self, reader: Reader) -> None:
        self._readers.pop(reader, None)

    async def wait(self) -> None:
        """Return when a message may be read."""
        while not self.left:
            turn: asyncio.Future[None] = asyncio.get_running_loop().create_future()
            self.join(reader := partial(settle, turn))
            try:
                await turn
            finally:
                self.leave(reader)

    def review(self) -> None:
        if self.is_full and self._timer is not None and self._room() > 0:
            self._timer.cancel()
            self.is_full, self._timer = False, asyncio.get_running_loop().call_soon(self._begin)

    def _rest(self) -> None:
        if self._timer is None:
            idle = self._clock() - self._began - self._worked
            self._timer = asyncio.get_running_loop().call_later(rest_seconds(self._worked, idle), self._begin)

    def _begin(self) -> None:
        self.left, self._timer = max(0, self._room()), None
        self.is_full, self._began, self._worked = not self.left, self._clock(), 0
        if self.left:
            self._call_next()
        elif self._readers:
            self._timer = asyncio.get_running_loop().call_later(_LOOK_AGAIN_SECONDS, self._begin)

    def _call_next(self) -> None:
        """One reader in each iteration of the loop, so that a woken task reads before the next is called."""
        if self.left and self._readers:
            self.leave(reader := next(iter(self._readers)))
            reader()
            if self._readers:
                asyncio.get_running_loop().call_soon(self._call_next)
        elif self._readers:
            self._rest()


class Turns:
    """`room` gives the number of further requests that a participant may have in flight."""

    def __init__(
        self, clock: Callable[[], int], room: Callable[[str], int] | None = None, messages: int = TURN_MESSAGES
    ) -> None:
        self._clock = clock
        self._room = room
        self._messages = messages
        self._lanes: dict[str, Lane] = {}

    def lane(self, participant: str) -> Lane:
        if participant not in self._lanes:
            self._lanes[participant] = Lane(self._clock, partial(self._allowance, participant))
        return self._lanes[participant]

    def review(self) -> None:
        """Answers have gone out, so there may be room again."""
        for lane in self._lanes.values():
            if lane.is_full:
                lane.review()

    def _allowance(self, participant: str) -> int:
        return min(self._messages, self._room(participant)) if self._room else self._messages
