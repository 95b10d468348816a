"""The processes of a simulated venue, each started again when it ends."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator, Coroutine
from contextlib import asynccontextmanager
from typing import Any, cast

from skontro_base.signals import cancel
from skontro_console.service import Console
from skontro_lab.faults import setup
from skontro_lab.faults.dice import Dice
from skontro_lab.faults.log import LATEST_LANDING, Broker
from skontro_lab.faults.loop import owner
from skontro_lab.faults.process import Process, SkewedClock
from skontro_lab.faults.written import WrittenRecords
from skontro_log.memory import MemoryLog
from skontro_records import codec
from skontro_runtime import Settings
from skontro_runtime.clock import LoopClock
from skontro_runtime.host import venue_topics
from skontro_runtime.settings import SERVICES
from skontro_schemas import topics
from skontro_schemas.actions.access import ImportInstruments

_SIMULATED = tuple(name for name in SERVICES if name != "store")
TOGETHER = (_SIMULATED,)
APART = (*((name,) for name in _SIMULATED), ("lom",))
"""As on Kafka, with a second LOM."""

Layout = tuple[tuple[str, ...], ...]


class World:
    def __init__(self, dice: Dice, settings: Settings, layout: Layout) -> None:
        self.dice = dice
        self.settings = settings
        self.clock = SkewedClock(LoopClock(setup.START))
        self.broker = Broker(dice)
        self.record = WrittenRecords(self.broker, settings.partitions)
        self.processes = [Process(self, names) for names in layout]
        self.findings: list[str] = []
        self.crashes: Counter[str] = Counter()
        """By service, and by what was going on."""
        self._restarting = True
        self._tasks: list[asyncio.Task[None]] = []

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        """Leaving it stops every process cleanly."""
        asyncio.get_running_loop().set_exception_handler(self._note_error)
        await self._found()
        supervisors = [self.spawn(self._supervise(slot)) for slot in range(len(self.processes))]
        try:
            if await self.all_ready() and (console := self.console):
                await console.ensure(ImportInstruments(instruments=setup.INSTRUMENTS), "the simulation")
                await asyncio.sleep(0.1)
            yield
            await self.all_ready()
            self._restarting = False
            for process, supervisor in sorted(zip(self.processes, supervisors, strict=True), key=_stopping_order):
                process.stop()
                await asyncio.wait([supervisor], timeout=20)
        finally:
            for process in self.processes:
                process.thaw()
            await cancel(self._tasks)

    def spawn(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        task = asyncio.create_task(work)
        task.add_done_callback(self._note_end)
        self._tasks.append(task)
        return task

    def process(self, service: str) -> Process:
        return next(process for process in self.processes if service in process.names)

    @property
    def console(self) -> Console | None:
        process = self.process("console")
        return cast(Console, process.host.services["console"]) if process.ready else None

    async def all_ready(self) -> bool:
        for _ in range(300):
            if self.findings or all(process.ready for process in self.processes):
                return not self.findings
            await asyncio.sleep(0.1)
        self.fail(f"{[process.names for process in self.processes if not process.ready]} did not start in 30 s")
        return False

    def fail(self, finding: str) -> None:
        if finding not in self.findings:
            self.findings.append(finding)

    def note_crash(self, process: Process, kind: str) -> None:
        self.dice.count(kind)
        self.crashes[f"of {process.names[0] if len(process.names) == 1 else 'the whole venue'}"] += 1
        self.crashes["while it started or stopped"] += not process.ready
        if "lom" in process.names and process.log.lease:
            self.crashes.update(self.record.going_on(process.log.lease.held))

    async def _found(self) -> None:
        log = MemoryLog(self.broker)
        await log.create(*venue_topics(self.settings.partitions))
        for account in setup.accounts(self.dice):
            log.append(topics.CONTROL, 0, (account.key or "").encode(), codec.encode(account))
        await log.durable()

    async def _supervise(self, slot: int) -> None:
        while True:
            await self.processes[slot].live()
            if not self._restarting:
                return
            await self.dice.pause(LATEST_LANDING * 1.1, 3 if self.dice.chance(0.1) else 0.4)
            self.processes[slot] = Process(self, self.processes[slot].names)

    def _note_end(self, task: asyncio.Task[None]) -> None:
        if not task.cancelled() and (error := task.exception()):
            self.fail(f"the simulation failed: {error!r}")

    def _note_error(self, _: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
        """An error in a callback. What a process does after its death is no more than our clearing up."""
        process = owner(context["handle"]) if "handle" in context else None
        if process is not None and process.alive:
            self.fail(f"{'+'.join(process.names)} failed in a callback: {context.get('exception')!r}")


def _stopping_order(pair: tuple[Process, object]) -> int:
    """First those that write input, then the LOM, and last those that only read what it wrote."""
    return ("gateway", "mm-adapter", "console", "inside-match", "lom", "surveillance", "publication").index(
        pair[0].names[-1]
    )
