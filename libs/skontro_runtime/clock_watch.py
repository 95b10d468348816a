"""Keeps a process on the venue's time (V12): across a step of the machine's clock, its acceptance, and a restart."""

import asyncio
import contextlib
from datetime import timedelta
from pathlib import Path

import msgspec
import structlog

from skontro_base.errors import UserError
from skontro_log import Log
from skontro_records import codec
from skontro_records.structs.control import ClockStepAccepted
from skontro_rules.calendar import local_day, to_local
from skontro_runtime.clock import SteadyClock
from skontro_runtime.consumer import CONTROL
from skontro_runtime.context import Shared
from skontro_runtime.positions import Batch
from skontro_schemas import topics
from skontro_schemas.base import SECOND

COMPARE_SECONDS = 0.25
BOOT_ID = Path("/proc/sys/kernel/random/boot_id")
_ACCEPTED_KEY = ClockStepAccepted(at=0, to=0, step=0).key.encode()

logger = structlog.get_logger()


class _Stamped(msgspec.Struct):
    at: int


class _StandingStep(msgspec.Struct):
    """Saved on the log while a step stands. Elapsed time is the same for all processes of one boot of a machine."""

    origin: int
    last_accepted: ClockStepAccepted | None


class ClockWatch:
    def __init__(self, clock: SteadyClock, shared: Shared) -> None:
        self._clock = clock
        self._shared = shared
        self._accepted: ClockStepAccepted | None = None
        self._step = 0
        self._on_record: tuple[bool, ClockStepAccepted | None] = (False, None)
        self._name = f"clock.{BOOT_ID.read_text().strip()}" if BOOT_ID.exists() else None
        gauge = shared.metrics.gauge("clock_step_seconds", "A step of the machine's clock that is not followed")
        gauge.set_function(lambda: self._step / SECOND)

    async def start(self) -> None:
        """Take up the venue's time as the log tells it. Refuses a start behind the log."""
        log, clock = self._shared.bus.log, self._clock
        _, end = await log.bounds(*CONTROL)
        self._accepted = await _last_accepted(log, end)
        standing = await self._standing_step()
        self._on_record = standing is not None, self._accepted
        if self._shared.settings.accept_clock != local_day(clock.now()):
            if standing and standing.last_accepted == self._accepted:
                clock.origin = standing.origin
            if self._accepted:
                clock.ease(self._accepted.at, self._accepted.to)
            if (latest := await log_time(log)) - clock.now() > clock.max_step:
                raise self._behind(latest)
        self._compare()
        self._shared.bus.subscribe({CONTROL: end}, self._take)

    async def run(self) -> None:
        """Compare the clocks until cancelled. Steps are recorded by a second task, which may wait for the log."""
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._record_steps())
            while True:
                await self._clock.sleep(COMPARE_SECONDS)
                self._compare()

    def problem(self) -> str | None:
        if not self._step:
            return None
        return (
            f"the machine's clock is {span(self._step)} {'ahead of' if self._step > 0 else 'behind'} the venue's time, "
            "and trading goes on without that step; set the clock right, or run `skontro admin accept-clock-step`"
        )

    def _compare(self) -> None:
        before, self._step = self._step, self._clock.compare()
        if self._step and not before:
            logger.error("clock step", problem=self.problem())
        elif before and not self._step:
            logger.info("the machine's clock agrees with the venue's time again")

    async def _record_steps(self) -> None:
        while self._name:
            if (state := (bool(self._step), self._accepted)) != self._on_record:
                note = _StandingStep(origin=self._clock.origin, last_accepted=self._accepted)
                await self._shared.snapshots.save(self._name, codec.encode(note) if self._step else b"", {})
                self._on_record = state
            await self._clock.sleep(COMPARE_SECONDS)

    async def _standing_step(self) -> _StandingStep | None:
        saved = await self._shared.snapshots.load(self._name) if self._name else None
        return codec.decode_as(_StandingStep, saved.state) if saved and saved.state else None

    def _take(self, start: int, batch: Batch) -> None:
        for record in batch.messages:
            if isinstance(record, ClockStepAccepted) and record != self._accepted:
                self._accept(record)

    def _accept(self, record: ClockStepAccepted) -> None:
        """Every process moves by the same step, whatever its own machine shows, so that the venue keeps one time."""
        clock, self._accepted = self._clock, record
        ahead = clock.now() - record.to
        if clock.compare() or abs(ahead + record.step) < abs(ahead):  # else it has just started, on the new time
            clock.origin += record.step
        clock.ease(record.at, record.to)
        self._compare()
        for consumer in self._shared.consumers:  # their deadlines may have passed
            consumer.wake()

    def _behind(self, latest: int) -> UserError:
        now = self._clock.now()
        machine = now + self._clock.machine_offset()
        given = self._shared.settings.accept_clock
        ignored = (
            f"--accept-clock has no effect, since {given} is not today. "
            if given not in (None, local_day(machine))
            else ""
        )
        return UserError(
            f"{ignored}The clock is {span(latest - now)} behind the log: it is {to_local(now):%a %Y-%m-%d %H:%M:%S}, "
            f"and the log has reached {to_local(latest):%a %Y-%m-%d %H:%M:%S}. Nothing was changed. If the clock is "
            "wrong, set it right and start again. If the log is wrong, stop all services and start them once with "
            f"--accept-clock {local_day(machine)}, which sets the venue's time back."
        )


def span(micros: int) -> str:
    """Such as `4 days, 23:59:55`, without a sign."""
    return str(timedelta(seconds=round(abs(micros) / SECOND)))


async def log_time(log: Log) -> int:
    """The latest time that any partition has reached, or 0."""
    count = await log.partitions(topics.EVENTS) or 0
    return max(await asyncio.gather(*(_partition_time(log, number) for number in range(count))), default=0)


async def _partition_time(log: Log, partition: int) -> int:
    begin, end = await log.bounds(topics.EVENTS, partition)
    at = 0
    async for chunk in log.scan(topics.EVENTS, partition, max(begin, end - 1), end):
        for record in chunk.records:
            with contextlib.suppress(codec.Undecodable):  # the services report a record that is no event
                at = codec.decode_as(_Stamped, record.value or b"").at
    return at


async def _last_accepted(log: Log, end: int) -> ClockStepAccepted | None:
    found = None
    async for chunk in log.scan(*CONTROL, end=end):
        for record in chunk.records:
            if record.key == _ACCEPTED_KEY and record.value:
                found = codec.decode_as(ClockStepAccepted, record.value)
    return found
