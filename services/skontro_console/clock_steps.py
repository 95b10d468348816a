"""Accepting the machine's clock as the venue's time (V12)."""

from typing import NamedTuple

from skontro_console.plan import ActionRefused, Plan
from skontro_records.structs.actions import AcceptClockStep
from skontro_records.structs.control import ClockStepAccepted
from skontro_runtime import Context
from skontro_runtime.clock import SLOWDOWN, SteadyClock
from skontro_runtime.clock_watch import log_time, span


class ClockReading(NamedTuple):
    step: int = 0
    """What the console's machine has stepped by, and the venue has not followed."""
    machine_offset: int = 0
    """How far that machine's clock is ahead of the venue's time, which may still be easing into an earlier step."""
    log_ahead: int = 0
    """How far some partition is ahead of the venue's time, if that is more than `max_clock_step`."""


NO_STEP = ClockReading()


async def read(context: Context) -> ClockReading:
    clock = context.clock
    if not isinstance(clock, SteadyClock):
        return NO_STEP
    ahead = await log_time(context.log) - clock.now()
    return ClockReading(clock.compare(), clock.machine_offset(), ahead if ahead > clock.max_step else 0)


def plan(reading: ClockReading, now: int) -> Plan:
    if reading.step:
        record = ClockStepAccepted(at=now, to=now + reading.machine_offset, step=reading.step)
        if reading.machine_offset >= 0:
            return Plan([record], note=f"the venue's time has moved on by {span(reading.machine_offset)}")
        lasts = span(reading.machine_offset * SLOWDOWN)
        return Plan(
            [record], note=f"the venue's time runs {100 // SLOWDOWN} % slow for {lasts}, until it meets the clock"
        )
    if reading.log_ahead:
        record = ClockStepAccepted(at=now, to=now + reading.machine_offset, step=0)
        return Plan([record], [AcceptClockStep()], f"the log's time was set back by {span(reading.log_ahead)}")
    raise ActionRefused(
        "the clock of the console's machine agrees with the venue's time; set any other machine's clock right"
    )
