"""One run: strike round by round, bring the venue to rest, and judge."""

import asyncio
import json
import os
import time
from collections.abc import Awaitable, Callable, Iterable
from itertools import compress

import httpx

from skontro_base.signals import cancel
from skontro_lab.chaos import judge
from skontro_lab.chaos.cluster import PARTITIONS, Cluster
from skontro_lab.chaos.load import Load
from skontro_lab.chaos.member import Member
from skontro_lab.chaos.outcome import Outcome, Struck
from skontro_lab.chaos.plan import Fault, Round
from skontro_lab.chaos.targets import fetch, frozen, targets
from skontro_schemas import topics

FREEZE_SECONDS = 8
"""Longer than Kafka waits for a silent process."""
PATIENCE_SECONDS = 180
LOOK_SECONDS = 0.25

Check = Callable[[], Awaitable[list[str]]]
"""Says what is still amiss."""


class Stuck(Exception):
    """The venue has not come back."""


class Run:
    def __init__(self, cluster: Cluster, seed: int, outcome: Outcome) -> None:
        self._cluster = cluster
        self._outcome = outcome
        self._members = [Member(**login) for login in cluster.access["participants"]]
        shares = {topics.partition_of(isin, PARTITIONS): isin for isin in cluster.access["instruments"]}
        self._load = Load(self._members, list(shares.values()), seed)
        self._http = httpx.AsyncClient(timeout=5, trust_env=False)
        self._targets = targets(cluster, self._http)

    async def play(self, rounds: Iterable[Round]) -> None:
        async with self._http, asyncio.TaskGroup() as group:
            sessions = [group.create_task(member.run(self._cluster.fix_port)) for member in self._members]
            orders = group.create_task(self._load.run())
            try:
                await self._recovery(self._targets)
                for planned in rounds:
                    self._outcome.add(await self._strike(planned))
                await self._recovery(self._targets)
                await cancel([orders])
                await self._until(self._at_rest)
                await self._hear_all_again()
                await self._until(self._disagreements)
            except Stuck as stuck:
                self._outcome.problems += stuck.args
            await cancel([orders, *sessions])
        self._sum_up()
        await self._audit()

    async def _strike(self, planned: Round) -> Struck:
        """A round does not wait for what is killed beside its fault. While that starts, later rounds spare it."""
        await self._health([planned.fault.target])
        well = await asyncio.gather(*(self._targets[fault.target].is_well() for fault in planned.beside))
        beside = list(compress(planned.beside, well))
        faults = [planned.fault, *beside]
        pids = [await self._targets[fault.target].aim(planned.choice) for fault in faults]
        await self._load.burst.wait()
        await asyncio.sleep(planned.delay)
        began = time.monotonic()
        await asyncio.gather(*map(self._deal, faults, pids))
        await self._recovery([planned.fault.target])
        pause, recovery = self._load.longest_pause(began), time.monotonic() - began
        return Struck(planned._replace(beside=beside), pause, recovery, os.getloadavg()[0])

    async def _deal(self, fault: Fault, pids: list[int]) -> None:
        if fault.action == "kill":
            await self._targets[fault.target].kill()
        else:
            with frozen(pids):
                await asyncio.sleep(FREEZE_SECONDS)

    async def _health(self, names: Iterable[str]) -> None:
        unwell = list(names)

        async def sick() -> list[str]:
            unwell[:] = [name for name in unwell if not await self._targets[name].is_well()]
            return [f"{name} is not well again" for name in unwell]

        await self._until(sick)

    async def _recovery(self, names: Iterable[str]) -> None:
        """Until these are well, and then each partition has filled a new order."""
        await self._health(names)
        well = time.monotonic()

        async def idle() -> list[str]:
            return [] if self._load.trades_since(well) else ["trading has not resumed"]

        await self._until(idle)

    async def _at_rest(self) -> list[str]:
        """Cancelling each live order also shows that the venue still knows it."""
        self._load.cancel(list(self._load.live))
        gaps = [f"{member.name} still lacks messages" for member in self._members if member.has_gap]
        return gaps + [f"{name} has had no answer" for name in sorted(self._load.unanswered)]

    async def _hear_all_again(self) -> None:
        wanted = {member: member.ask_for_all() for member in self._members}

        async def missing() -> list[str]:
            return [f"{m.name}: number {n} was not resent" for m in wanted for n in sorted(wanted[m] - m.repeated)]

        await self._until(missing)

    async def _disagreements(self) -> list[str]:
        told = judge.Told(self._members, self._load.requests)
        stored = await fetch(self._cluster, judge.ORDERS), await fetch(self._cluster, judge.TRADES)
        return told.against_store(*stored) + told.against_files(self._cluster.data / "publication" / "post-trade")

    async def _until(self, check: Check) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while amiss := await check():
            if time.monotonic() > deadline:
                raise Stuck(*(f"after {PATIENCE_SECONDS} s, {text}" for text in amiss))
            self._outcome.problems += self._cluster.revive()
            await asyncio.sleep(LOOK_SECONDS)

    def _sum_up(self) -> None:
        told = judge.Told(self._members, self._load.requests)
        self._outcome.problems += told.problems
        self._outcome.checked |= {
            "requests": len(self._load.requests),
            "requests asked for again": sum(member.asked_again for member in self._members),
            "reports": sum(len(member.heard) for member in self._members),
            "trades": len({fill.trade for fill in told.fills}),
        }

    async def _audit(self) -> None:
        self._outcome.problems += [f"{name} does not stop" for name in await self._cluster.stop_services()]
        command, pipe = self._cluster.command("audit", "--json"), asyncio.subprocess.PIPE
        audit = await asyncio.create_subprocess_exec(*command, stdout=pipe, stderr=pipe)
        try:
            printed, errors = await audit.communicate()
        finally:
            if audit.returncode is None:
                audit.kill()
        lines = [json.loads(line) for line in printed.splitlines()]
        if lines and "checked" in lines[-1]:
            self._outcome.checked["audited events"] = lines.pop()["checked"].get("events", 0)
        else:
            self._outcome.problems.append(f"the audit has failed: {errors.decode().strip()[-500:]}")
        self._outcome.problems += [f"audit: {line['source']}, {line['where']}: {line['text']}" for line in lines]
