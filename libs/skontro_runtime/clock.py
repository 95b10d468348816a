"""Time, as microseconds since the epoch in UTC. Services take all of it from a `Clock`."""

import asyncio
import time
from collections.abc import Callable

from skontro_schemas.base import SECOND

SLOWDOWN = 10
"""After an accepted step backwards, the venue's time gives up one second in this many."""
_NOISE_MICROS = 1000
"""Two clocks cannot be read at one instant, so a difference below this is ignored."""
_ELAPSED = getattr(time, "CLOCK_BOOTTIME", time.CLOCK_MONOTONIC)
"""Linux's CLOCK_MONOTONIC stands still while the machine sleeps. That of macOS does not."""


def machine_time() -> int:
    return time.time_ns() // 1000


def elapsed_time() -> int:
    return time.clock_gettime_ns(_ELAPSED) // 1000


class Clock:
    """The wall clock."""

    def now(self) -> int:
        return machine_time()

    def machine_offset(self) -> int:
        """How far the machine's clock is ahead of `now`."""
        return 0

    async def sleep(self, seconds: float) -> None:
        await asyncio.sleep(seconds)

    async def sleep_until(self, instant: int) -> None:
        while (seconds := self.seconds_until(instant)) > 0:
            await self.sleep(seconds)

    def seconds_until(self, instant: int) -> float:
        return (instant - self.now()) / SECOND


class SteadyClock(Clock):
    """The time of a running venue (V12). It follows elapsed time, and the machine's clock only in small corrections."""

    def __init__(
        self,
        max_step_seconds: float,
        machine: Callable[[], int] = machine_time,
        elapsed: Callable[[], int] = elapsed_time,
    ) -> None:
        self.max_step = round(max_step_seconds * SECOND)
        self.origin = machine() - elapsed()
        """The instant at which the elapsed time was zero."""
        self._machine = machine
        self._elapsed = elapsed
        self._slow_from = self._slow_until = 0

    def now(self) -> int:
        now = self.origin + self._elapsed()
        if now >= self._slow_until:
            return now
        return now + (self._slow_until - max(now, self._slow_from)) // SLOWDOWN

    def machine_offset(self) -> int:
        return self._machine() - self.now()

    def compare(self) -> int:
        """Follow a small correction of the machine's clock. Returns the step that is not followed, or 0."""
        before, machine, after = self._elapsed(), self._machine(), self._elapsed()
        if after - before > _NOISE_MICROS:  # the process was held up between the readings
            before, machine = self._elapsed(), self._machine()
        step = machine - before - self.origin
        if abs(step) > self.max_step:
            return step
        if abs(step) > _NOISE_MICROS:
            self.origin += step
        return 0

    def ease(self, old: int, new: int) -> None:
        """The origin has moved, so that `old` became `new`. If that is backwards, run slow instead of going back."""
        self._slow_from, self._slow_until = new, (new + (old - new) * SLOWDOWN if old > new else 0)


class LoopClock(Clock):
    """Starts at a chosen instant and moves with the running event loop, which may be a virtual one."""

    def __init__(self, start: int) -> None:
        self._loop = asyncio.get_running_loop()
        self._start = start
        self._origin = self._loop.time()

    def now(self) -> int:
        return self._start + round((self._loop.time() - self._origin) * SECOND)
