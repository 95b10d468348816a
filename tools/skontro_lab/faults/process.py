"""One life of a simulated process: a real host with real services, until it crashes or is stopped."""

import asyncio
import contextvars
import traceback
from collections.abc import Callable, Coroutine
from typing import Any, Protocol, cast

from skontro.launch.services import creator
from skontro_base.signals import cancel, settle
from skontro_connectivity.fix.database import SessionStoreError
from skontro_lab.faults.dice import Dice
from skontro_lab.faults.life import Life
from skontro_lab.faults.log import Broker, FaultyLog
from skontro_lab.faults.loop import CURRENT, FaultLoop
from skontro_lab.faults.wire import Wire
from skontro_runtime import Clock, Context, Service, Settings
from skontro_runtime.host import Host

SPINNING = 30_000


class SkewedClock(Clock):
    def __init__(self, true: Clock) -> None:
        self.skew = 0
        self._true = true

    def now(self) -> int:
        return self._true.now() + self.skew


class Surroundings(Protocol):
    """What a process needs of the simulated world."""

    dice: Dice
    settings: Settings
    clock: SkewedClock
    broker: Broker

    def fail(self, finding: str) -> None: ...

    def note_crash(self, process: "Process", kind: str) -> None: ...


class Process(Life):
    def __init__(self, world: Surroundings, names: tuple[str, ...]) -> None:
        super().__init__(names)
        self.ready = False
        self.clock = SkewedClock(world.clock)
        self.log = FaultyLog(world.broker, self, world.dice)
        self.host = Host(world.settings, self.log, self.clock)
        self.accept_socket: Callable[[Any], Coroutine[Any, Any, None]] | None = None
        self.wires: list[Wire] = []
        self._world = world
        self._loop = cast(FaultLoop, asyncio.get_running_loop())
        self._context = contextvars.copy_context()
        self._context.run(CURRENT.set, self)
        self._tasks: dict[asyncio.Task[None], None] = {}
        self._ending: asyncio.Future[None] = self._loop.create_future()
        self._disk_was_full = False
        self._steps, self._counted_at = 0, self._loop.time()

    async def live(self) -> None:
        await self._loop.create_task(self._live(), context=self._context)

    def spawn(self, work: Coroutine[Any, Any, None]) -> None:
        task = self._loop.create_task(work, context=self._context.copy())
        self._tasks[task] = None
        task.add_done_callback(self._note_end)

    def take_step(self) -> None:
        """Virtual time stands still for a process that spins, so it would hang the run."""
        self._steps += 1
        if self._steps % SPINNING == 0:
            if self._loop.time() - self._counted_at < 1 and self.alive:
                self._world.fail(f"{'+'.join(self.names)} spins: {SPINNING:,} callbacks within a second")
                self._die()
            self._counted_at = self._loop.time()

    def crash(self, kind: str = "crash") -> None:
        if self.alive:
            self._world.note_crash(self, kind)
            self._die()

    def may_crash(self) -> None:
        if self._world.dice.strikes("crash", self.frailty):
            self.crash()

    def finds_disk_full(self) -> bool:
        if full := self.ready and self._world.dice.strikes("full disk", self.frailty):
            self._disk_was_full = True
            self._world.dice.count("full disk")
        return full

    def stop(self) -> None:
        """As SIGTERM does. Faults go on while it winds down."""
        if self.ready and self.held is None:
            self.ready = False
            self.spawn(self._wind_down())

    def freeze(self) -> None:
        self.held = []

    def thaw(self) -> bool:
        """Whether anything had been held up."""
        held, self.held = self.held, None
        self._loop.release(held or [])
        return bool(held)

    async def _live(self) -> None:
        await self.host.__aenter__()
        self.spawn(self._serve())
        try:
            await self._ending
        finally:
            self._die()
            await cancel(self._tasks)
            await self.host.abort()

    async def _serve(self) -> None:
        for name in self.names:
            await self.host.start(name, self._create)
        self.ready = self.alive
        await self.host.failure()

    def _create(self, context: Context) -> Service:
        service = creator(context.name)(context)
        if context.name == "gateway" and service.router:
            self.accept_socket = service.router.routes[0].endpoint  # type: ignore[attr-defined]
        service.router = None  # nobody asks by HTTP
        return service

    async def _wind_down(self) -> None:
        await self.host.__aexit__(None, None, None)
        self._die()

    def _note_end(self, task: asyncio.Task[None]) -> None:
        del self._tasks[task]
        if not task.cancelled() and (error := task.exception()) and self.alive:
            if not (self._disk_was_full and isinstance(error, SessionStoreError)):  # the gateway stops, as it should
                where = traceback.extract_tb(error.__traceback__)[-1]
                self._world.fail(f"{'+'.join(self.names)} failed in {where.name}: {type(error).__name__}: {error}")
            self._die()

    def _die(self) -> None:
        """From this instant nothing of it reaches the log, a database or a member."""
        self.alive = self.ready = False
        self.thaw()
        for wire in list(self.wires):
            wire.cut()
        settle(self._ending)
