"""The faults that come with time, not with a write: freezes, outages, jumping clocks and dropped connections."""

import asyncio
from collections.abc import Awaitable, Callable

from skontro_lab.faults.dice import EVERY
from skontro_lab.faults.log import Outage
from skontro_lab.faults.members import Member
from skontro_lab.faults.world import World
from skontro_schemas import topics
from skontro_schemas.base import DAY, MINUTE, SECOND

SILENCE_SECONDS = 0.3
"""After this long the group gives a frozen LOM's partitions to the other."""
LEAPS = (10 * MINUTE, DAY)
"""How far all clocks can leap together, as if the machines had slept."""


class Mischief:
    def __init__(self, world: World, members: list[Member]) -> None:
        self._world = world
        self._members = members
        self._dice = world.dice

    async def run(self) -> None:
        """Until the dice are put away, and the last freeze and outage have ended."""
        faults = self._freeze, self._outage, self._jump, self._drop, self._stop
        await asyncio.gather(*(self._repeat(kind, fault) for kind, fault in zip(EVERY, faults, strict=True)))
        for process in self._world.processes:
            process.clock.skew = 0

    async def _repeat(self, kind: str, fault: Callable[[], Awaitable[None]]) -> None:
        dice = self._dice
        while dice.active and dice.weights[kind]:
            await asyncio.sleep(0.1)
            if dice.active and dice.chance(0.1 * dice.weights[kind] / EVERY[kind]):
                await fault()

    async def _freeze(self) -> None:
        dice, processes = self._dice, self._world.processes
        process = dice.choice([*processes, *[process for process in processes if process.log.lease] * 3])
        if not process.alive:
            return
        process.freeze()
        await asyncio.sleep(SILENCE_SECONDS)
        if lease := process.log.lease:
            lease.lapse()
        await dice.pause(0.05, 3)
        if process.thaw():
            dice.count("freeze")
        await dice.pause(0.05, 2)  # it works on until its next heartbeat tells it
        if lease and process.alive:
            lease.renew()

    async def _outage(self) -> None:
        dice, world = self._dice, self._world
        tp = dice.choice([topics.INPUT, topics.EVENTS]), dice.randrange(world.settings.partitions)
        outage = dice.choice([Outage(), Outage(process=dice.choice(world.processes)), Outage(partition=tp)])
        world.broker.outages.append(outage)
        await dice.pause(0.1, 4)
        world.broker.outages.remove(outage)

    async def _jump(self) -> None:
        dice, world = self._dice, self._world
        if not world.clock.skew and dice.chance(0.002):
            world.clock.skew = dice.choice(LEAPS)
            for wire in list(world.process("gateway").wires):  # no connection lasts that long
                wire.cut()
        elif (process := dice.choice(world.processes)).alive:
            process.clock.skew = int(dice.choice([-1, 1]) * dice.span(0.001, 3) * SECOND)
        else:
            return
        dice.count("clock jump")

    async def _drop(self) -> None:
        wire = self._dice.choice(self._members).wire
        if wire and not wire.to_venue.closed:
            wire.cut()
            self._dice.count("dropped connection")

    async def _stop(self) -> None:
        """No fault, so it is not counted."""
        self._dice.choice(self._world.processes).stop()
