"""A whole deployment on loopback: three Kafka nodes, Postgres, a process for each service and a second LOM."""

import asyncio
import json
import os
import signal
import sys
import time
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any, Self

import httpx

from skontro.launch.kafka import LocalKafka
from skontro.launch.postgres import EmbeddedPostgres
from skontro.launch.process import Server, answers, free_ports
from skontro_runtime.settings import SERVICES

NODES = 3
PARTITIONS = 4
START_SECONDS, STOP_SECONDS = 300, 60
LOMS = ("lom", "second-lom")
PROCESSES = {name: name for name in SERVICES} | dict.fromkeys(LOMS, "lom")
SETTINGS = {
    "demo": 1,
    "partitions": PARTITIONS,
    "connect_timeout": 60,
    "kafka_replication": NODES,
    "rules_throttle_per_second": "null",
    "lom_snapshot_records": 200,  # so that faults land on snapshots too
}
REPLACED = "Another process has taken over"


class Cluster:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.data = folder / "data"
        self.kafka = LocalKafka(folder / "kafka", NODES)
        self.postgres = EmbeddedPostgres(folder / "postgres")
        self.servers: dict[str, Server] = {}
        self.fix_port, self._maker_port, *ports = free_ports(2 + len(PROCESSES))
        self._ports = dict(zip(PROCESSES, ports, strict=True))
        self._running = ExitStack()

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            stack.enter_context(self.kafka)
            stack.enter_context(self.postgres)
            stack.callback(self._kill_services)
            self._start_services()
            self._running = stack.pop_all()
        return self

    def __exit__(self, *error: object) -> None:
        self._running.close()

    def command(self, *arguments: object) -> list[str]:
        """`skontro` with our settings and no others, so that it can never reach a real venue."""
        where = {"data": self.data, "kafka": self.kafka.address, "postgres": self.postgres.url}
        settings = SETTINGS | where | {"fix_port": self.fix_port, "maker_port": self._maker_port}
        unset = [f"-u{name}" for name in os.environ if name.startswith("SKONTRO_")]
        given = [f"SKONTRO_{name.upper()}={value}" for name, value in settings.items()]
        return ["env", *unset, *given, sys.executable, "-m", "skontro", *map(str, arguments)]

    def launch(self, name: str) -> None:
        words = self.command("run", PROCESSES[name], "--http-port", self._ports[name])
        self.servers[name] = Server(name, words, self.folder / f"{name}.log", signal.SIGKILL)

    def revive(self) -> list[str]:
        """Start again what has ended by itself, as a supervisor would, and say what had no reason to."""
        ended = []
        for name, server in list(self.servers.items()):
            if not server.running:
                server.stop()
                last = (self.folder / f"{name}.log").read_text(errors="replace").strip().rpartition("\n")[2]
                ended += [] if REPLACED in last else [f"{name} ended by itself: {last}"]
                self.launch(name)
        return ended

    async def stop_services(self) -> list[str]:
        """Returns those that have not stopped in time."""
        deadline = time.monotonic() + STOP_SECONDS
        for server in self.servers.values():
            server.signal(signal.SIGTERM)
        while (left := [name for name in self.servers if self.servers[name].running]) and time.monotonic() < deadline:
            await asyncio.sleep(0.05)
        return left

    async def page(self, http: httpx.AsyncClient, name: str, path: str) -> str | None:
        """None unless the process answers with success."""
        try:
            answer = await http.get(f"http://127.0.0.1:{self._ports[name]}{path}")
        except httpx.TransportError:
            return None
        return answer.text if answer.is_success else None

    def _kill_services(self) -> None:
        for server in self.servers.values():
            server.kill()

    def _start_services(self) -> None:
        for name in PROCESSES:
            self.launch(name)
        file = self.data / "access.json"
        for name, server in self.servers.items():
            server.wait_until(partial(answers, self._ports[name]), START_SECONDS)
        self.servers["console"].wait_until(file.exists, START_SECONDS)
        self.access: dict[str, Any] = json.loads(file.read_text())
