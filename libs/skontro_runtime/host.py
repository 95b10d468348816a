"""Runs services in one process: starts them, watches them, and stops them so that nothing is left half done."""

import asyncio
import contextlib
import socket
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeVar

import structlog
from prometheus_client import Metric

from skontro_base.errors import UserError, first_cause
from skontro_base.folders import free_bytes
from skontro_base.signals import cancel
from skontro_log import Log, TopicPartition, TopicSpec
from skontro_runtime.bus import Bus
from skontro_runtime.clock import Clock, SteadyClock
from skontro_runtime.clock_watch import ClockWatch
from skontro_runtime.context import Context, Shared
from skontro_runtime.log_backend import open_log
from skontro_runtime.metrics import Metrics
from skontro_runtime.passwords import Passwords
from skontro_runtime.service import Service
from skontro_runtime.settings import SERVICES, Settings
from skontro_runtime.snapshots import Snapshots
from skontro_schemas.topics import TOPICS

if TYPE_CHECKING:
    from fastapi import FastAPI

    from skontro_runtime.http import HttpServer

S = TypeVar("S", bound=Service)

PAUSE_SECONDS, CATCH_UP_SECONDS, DRAIN_SECONDS, CLOSE_SECONDS = 0.5, 3.0, 4.0, 1.0

logger = structlog.get_logger()


def venue_topics(partitions: int) -> list[TopicSpec]:
    specs = {
        name: TopicSpec(name, partitions if t.partitioned else 1, t.compacted or name == "snapshots")
        for name, t in TOPICS.items()
    }
    return list((specs | {"snapshot-index": TopicSpec("snapshot-index", 1, True)}).values())


class Host:
    """Entering it opens the log and creates the topics. Leaving it stops the services and closes the log.

    `child_metrics` fetches the metrics of a child process, which /metrics then shows together with our own.
    """

    def __init__(
        self,
        settings: Settings,
        log: Log | None = None,
        clock: Clock | None = None,
        *,
        child_metrics: Callable[[], Awaitable[list[Metric]]] | None = None,
    ) -> None:
        self.settings = settings
        self.clock = clock or Clock()
        self.metrics = Metrics()
        self.services: dict[str, Service] = {}
        self._given_log = log
        self._child_metrics = child_metrics
        self._running: set[str] = set()
        self._tasks: list[asyncio.Task[None]] = []
        self._failure: asyncio.Future[BaseException] = asyncio.get_running_loop().create_future()
        self._http: HttpServer | None = None
        self._clock_watch: ClockWatch | None = None
        self._closed = False

    async def __aenter__(self) -> Self:
        settings = self.settings
        self.log = self._given_log or await open_log(settings)
        try:
            await self.log.create(*venue_topics(settings.partitions))
        except BaseException:
            await self.log.close()
            raise
        bus = Bus(self.log, self.clock, self.metrics, settings.partitions)
        snapshots = Snapshots(self.log, settings.partitions)
        self._shared = Shared(settings, self.clock, bus, self.metrics, snapshots, Passwords(self.clock))
        self.ports = self._shared.ports
        self.metrics.gauge("log_available", "1 while the log takes writes").set_function(self.log.available.is_set)
        self.metrics.gauge("log_backlog_records", "Records not yet durable").set_function(lambda: self.log.backlog)
        self.metrics.gauge("partitions", "The venue's partition count").set(settings.partitions)
        free = self.metrics.gauge("data_free_bytes", "Room on the disk that holds the data folder")
        free.set_function(lambda: free_bytes(settings.data))
        self.spawn(self.log.watch())
        self.spawn(self._watch(bus))
        if isinstance(self.clock, SteadyClock):
            await self._watch_clock(ClockWatch(self.clock, self._shared))
        return self

    async def __aexit__(self, kind: object, error: object, traceback: object) -> None:
        try:
            if not self._closed and not self._failure.done():
                await self._wind_down()
        finally:
            await self.abort()
        if self._failure.done() and (error is None or isinstance(error, asyncio.CancelledError)):
            raise self._failure.result()

    def context(self, name: str) -> Context:
        return Context(name, self._shared)

    def add(self, name: str, create: Callable[[Context], S]) -> S:
        """Create a service. That checks its settings, and starts nothing."""
        service = self.services[name] = create(self.context(name))
        if self.settings.kafka:  # a fetch from a local log costs next to nothing
            self._shared.bus.rest_between_fetches(min(it.fetch_rest_seconds for it in self.services.values()))
        if service.router is not None:
            self.app.include_router(service.router)
        lag = self.metrics.gauge("consumer_lag_records", "Records that a service has yet to read", ["service"])
        lag.labels(name).set_function(lambda: sum(it.lag for it in self._shared.consumers if it.service == name))
        healthy = self.metrics.gauge("service_healthy", "1 while a service runs and reports no problem", ["service"])
        healthy.labels(name).set_function(lambda: self._problem(name) is None)
        return service

    async def start(self, name: str, create: Callable[[Context], S]) -> S:
        service = self.add(name, create)
        await self.launch(name)
        return service

    async def claim(self, name: str) -> None:
        if self.services[name].exclusive and name not in self._shared.claims:
            await self.context(name).claim(name)

    async def launch(self, name: str) -> None:
        """Start a service that has been added, and return when it is ready."""
        await self.claim(name)
        await self.services[name].start()
        self._running.add(name)
        self.spawn(self.services[name].run())

    def spawn(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Run something beside the services. If it fails, the host has failed."""
        task = asyncio.create_task(work)
        task.add_done_callback(self._note_end)
        self._tasks.append(task)
        return task

    async def failure(self) -> None:
        """Wait until a service or the log has failed, and raise its error."""
        raise await asyncio.shield(self._failure)

    def problems(self) -> dict[str, str | None]:
        found = {"log": self.log.available.reason} | {name: self._problem(name) for name in self.services}
        step = self._clock_watch and self._clock_watch.problem()
        return found | {"clock": step} if step else found

    async def scrape(self) -> bytes:
        return self.metrics.render(await self._child_metrics() if self._child_metrics else ())

    @cached_property
    def app(self) -> "FastAPI":
        from skontro_runtime.http import create_app

        return create_app(self.problems, self.scrape)

    async def serve_http(self, listener: socket.socket | None = None) -> int:
        from skontro_runtime.http import HttpServer

        listener = listener or self.context("http").listen("http", self.settings.http_port)
        self.ports["http"] = listener.getsockname()[1]
        limits = self.settings.http_max_connections, self.settings.http_request_timeout
        self._http = HttpServer(self.app, listener, *limits)
        return self.ports["http"]

    async def settle(self, *, once: bool = False) -> None:
        """Wait until all that was sent is durable, and each service has handled it and all that came of it.

        With `once`, what other processes write meanwhile is not waited for.
        """
        while True:
            await self.log.durable()
            ends = await self._ends()
            consumers = [it for it in self._shared.consumers if it.service in self._running]
            while not all(not it.is_open or (it.waiting and it.has_reached(ends)) for it in consumers):
                if self._failure.done():  # a service that has failed never catches up
                    raise self._failure.result()
                await asyncio.sleep(0.002)
            if not self.log.backlog and (once or ends == await self._ends()):
                return

    async def abort(self) -> None:
        """Stop at once, as a crash would."""
        if self._closed:
            return
        self._closed = True
        await cancel(self._tasks)
        await self._step("close", CLOSE_SECONDS, lambda service: service.close(), list(self.services))
        if self._http:
            await self._http.close()
        for consumer in self._shared.consumers:
            await consumer.close()
        await self._shared.bus.close()
        await self.log.close()

    async def _watch_clock(self, watch: ClockWatch) -> None:
        try:
            await watch.start()
        except BaseException:
            await self.abort()
            raise
        self._clock_watch = watch
        self.spawn(watch.run())

    async def _wind_down(self) -> None:
        await self._step("pause", PAUSE_SECONDS, lambda service: service.pause(), self._started())
        # Where the rest of the venue runs in other processes, it may never stop writing.
        partial = not self.services.keys() >= set(SERVICES) if self.settings.kafka else len(self.services) == 1
        async with self._within("catch up", CATCH_UP_SECONDS):
            await self.settle(once=partial)
        await self._step("drain", DRAIN_SECONDS, lambda service: service.drain(), self._started())
        async with self._within("flush", PAUSE_SECONDS):
            await self.log.durable()

    def _started(self) -> list[str]:
        return [name for name in self.services if name in self._running]

    async def _step(
        self, step: str, seconds: float, call: Callable[[Service], Awaitable[None]], names: list[str]
    ) -> None:
        async def one(name: str) -> None:
            async with self._within(f"{step} {name}", seconds):
                await call(self.services[name])

        await asyncio.gather(*map(one, names))

    @contextlib.asynccontextmanager
    async def _within(self, step: str, seconds: float) -> AsyncIterator[None]:
        """A step of stopping. If it is late or fails, the others are still taken."""
        try:
            async with asyncio.timeout(seconds):
                yield
        except TimeoutError:
            logger.warning("stopping without waiting any longer; the next start will catch up", step=step)
        except Exception as error:
            self._fail(error)

    async def _ends(self) -> dict[TopicPartition, int]:
        return {partition: (await self.log.bounds(*partition))[1] for partition in list(self._shared.bus.ends)}

    async def _watch(self, bus: Bus) -> None:
        while not bus.failure.done():
            await asyncio.wait([bus.failure], timeout=1 if self.settings.kafka else None)
            for name, claim in self._shared.claims.items():
                if not claim.held:
                    raise UserError(f"Another process has taken over '{name}' while this one was silent, so it stops.")
        await bus.failure

    def _problem(self, name: str) -> str | None:
        return self.services[name].problem() if name in self._running else "starting"

    def _note_end(self, task: asyncio.Task[None]) -> None:
        if not task.cancelled() and (error := task.exception()):
            self._fail(error)

    def _fail(self, error: BaseException) -> None:
        if not self._failure.done():
            self._failure.set_result(first_cause(error))
