"""The child of `skontro up --kafka`: an ordinary `skontro run`, whose health and metrics its parent shows."""

import asyncio
import contextlib
import os
import signal
import sys
import time
from typing import Self

import httpx
from prometheus_client import Metric
from prometheus_client.parser import text_string_to_metric_families

from skontro.launch.process import Server, free_ports
from skontro_runtime import Context, Service, Settings, UserError
from skontro_runtime.settings import environment_for

CHILD_SERVICES = ("store", "surveillance")
"""No order waits for these, and they serve no pages."""
POLL_SECONDS, HEALTH_TIMEOUT_SECONDS, SCRAPE_TIMEOUT_SECONDS, STOP_SECONDS = 0.5, 5, 2, 6
LOOPBACK, CONNECTIONS = "127.0.0.1", 200
STOPPED = (None, 0, 128 + signal.SIGTERM)
"""No failure: we had to kill it, it stopped cleanly, or a service manager's SIGTERM came before ours."""


def wants_child(settings: Settings) -> bool:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return bool(settings.kafka) and (cores > 1 if settings.annex is None else settings.annex)


class Child:
    """Leaving the context ends the process: cleanly if `ask_to_stop` was called, else as a crash would."""

    def __init__(self, settings: Settings) -> None:
        (port,) = free_ports(1)
        self.problems: dict[str, str] = {}
        """As the last answer of its /healthz named them."""
        self.may_end = False
        """True once the venue is stopping."""
        self._settings = settings.model_copy(
            update={"host": LOOPBACK, "http_port": port, "http_max_connections": CONNECTIONS}
        )
        self._http = httpx.AsyncClient(base_url=f"http://{LOOPBACK}:{port}", trust_env=False)
        self._server: Server | None = None
        self._metrics: list[Metric] = []
        self._stop_by: float | None = None

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, kind: object, error: object, traceback: object) -> None:
        await self._http.aclose()
        if self._server is None:
            return
        while self._stop_by and self._server.running and time.monotonic() < self._stop_by:
            await asyncio.sleep(0.02)
        failed = self._stop_by and self._server.exit_code not in STOPPED
        self._server.kill()
        if failed and (error is None or isinstance(error, asyncio.CancelledError)):
            raise self._ended()

    def spawn(self) -> None:
        """The settings go by variables, since other users can read a command line."""
        command = [sys.executable, "-P", "-m", "skontro", "run", *CHILD_SERVICES]
        environment = environment_for(self._settings, CHILD_SERVICES)
        self._server = Server("The child process", command, None, signal.SIGKILL, environment)

    async def poll(self) -> bool:
        """Renew `problems`, and say whether the process has answered. Raises `UserError` if it has ended unasked."""
        if self._server and not self._server.running and not self.may_end:
            raise self._ended()
        try:
            parts = (await self._http.get("/healthz", timeout=HEALTH_TIMEOUT_SECONDS)).json()["parts"]
        except httpx.TransportError:
            self.problems = dict.fromkeys(CHILD_SERVICES, "its process does not answer")
            return False
        self.problems = {name: state for name, state in parts.items() if state != "ok"}
        return True

    async def metrics(self) -> list[Metric]:
        """If the process does not answer, its last figures stand."""
        with contextlib.suppress(httpx.TransportError):
            page = await self._http.get("/metrics", timeout=SCRAPE_TIMEOUT_SECONDS)
            self._metrics = list(text_string_to_metric_families(page.text))
        return self._metrics

    def ask_to_stop(self) -> None:
        if self._server and not self._stop_by:
            self._stop_by = time.monotonic() + STOP_SECONDS
            self._server.signal(signal.SIGTERM)

    def _ended(self) -> UserError:
        return UserError(
            f"The child process, which ran {', '.join(CHILD_SERVICES)}, has ended. "
            "If it names a cause above, fix that. Then start the venue again: they catch up from the log."
        )


class ServiceInChild(Service):
    """Lets the parent's host wait for, report on and stop a service that runs in the child."""

    def __init__(self, child: Child, context: Context) -> None:
        self._child = child
        self._context = context

    async def start(self) -> None:
        while not await self._child.poll():
            await asyncio.sleep(POLL_SECONDS)

    async def run(self) -> None:
        while True:
            await asyncio.sleep(POLL_SECONDS)
            await self._child.poll()

    async def pause(self) -> None:
        self._child.may_end = True

    async def drain(self) -> None:
        self._child.ask_to_stop()

    def problem(self) -> str | None:
        """An outage of the log counts here only if the parent does not report it already."""
        problems = self._child.problems
        return problems.get(self._context.name) or (problems.get("log") if self._context.available.is_set() else None)
