"""What is measured runs as real processes on loopback: the venue in each of its forms, and the relay."""

import asyncio
import json
import os
import re
import signal
import sys
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Any, Literal

import httpx
from aiokafka.admin import AIOKafkaAdminClient

from skontro.demo.shares import SHARES
from skontro.launch.postgres import EmbeddedPostgres
from skontro.launch.process import Server, answers, free_ports
from skontro.launch.venue import PARTS
from skontro_lab.bench import relay
from skontro_lab.bench.driver import FILLED, PATIENCE_SECONDS, RELAYED, Driver, Line
from skontro_lab.bench.harness import Bench
from skontro_log import TopicSpec
from skontro_log.kafka import KafkaLog
from skontro_runtime import Settings, UserError
from skontro_runtime.log_backend import kafka_settings
from skontro_store.service import TOPICS as STORED

START_SECONDS = 180
Form = Literal["embedded", "kafka", "processes"]


def command(*arguments: object, settings: Mapping[str, object] = {}) -> list[str]:
    """Runs a module with these settings and no others, so that it can never reach a real venue's log or database."""
    unset = [f"-u{name}" for name in os.environ if name.startswith("SKONTRO_")]
    given = [f"SKONTRO_{name.upper()}={value}" for name, value in settings.items()]
    return ["env", *unset, *given, sys.executable, "-m", *map(str, arguments)]


def launch(stack: ExitStack, folder: Path, name: str, words: list[str], stop: int = signal.SIGTERM) -> Server:
    server = Server(name, words, folder / f"{name}.log", stop)
    stack.callback(server.stop)
    return server


class Venue:
    """The demo, with the throttle off unless it is `throttled`. `settings` say where its record is."""

    def __init__(self, folder: Path, settings: dict[str, object], throttled: bool = False) -> None:
        self.data = folder / "data"
        self.settings = settings | {"data": self.data}
        self.servers: dict[int, Server] = {}
        """By HTTP port."""
        self._folder = folder
        self._rules = () if throttled else ("--set", "throttle_per_second=null")
        self._running = ExitStack()

    def start(self, separately: bool) -> None:
        self.servers.clear()
        self.http = self._running.enter_context(httpx.Client(timeout=START_SECONDS, trust_env=False))
        fix, maker, *ports = free_ports(2 + len(PARTS))
        (file := self.data / "access.json").unlink(missing_ok=True)
        flags = "--demo", "--fix-port", fix, "--maker-port", maker, *self._rules
        self.fix_port = fix
        for port, words in zip(ports, [("run", part) for part in PARTS] if separately else [("up",)], strict=False):
            line = command("skontro", *words, *flags, "--http-port", port, settings=self.settings)
            self.servers[port] = launch(self._running, self._folder, words[-1], line)
        for port, server in self.servers.items():
            server.wait_until(lambda port=port: file.exists() and answers(port), START_SECONDS)  # type: ignore[misc]
        self.access = json.loads(file.read_text())
        self.http.headers["Authorization"] = f"Bearer {self.access['http']['token']}"
        broker = self.access["participants"][0]
        line_in = Line(fix, broker["comp_id"], (broker["username"], broker["password"]))
        self.driver = Driver(self._running.enter_context(closing(line_in)), self.access["instruments"], FILLED)

    def act(self, action: str, **fields: Any) -> None:
        url = f"{self.access['http']['url']}/api/actions/{action}"
        answer = self.http.post(url, json=fields | {"why": "benchmark"})
        if not answer.is_success:
            raise UserError(f"The venue has refused {action}: {answer.text}")

    def metric(self, name: str) -> float:
        """The sum over all processes of the samples that begin like this pattern."""
        pages = "".join(self.http.get(f"http://127.0.0.1:{port}/metrics").text for port in self.servers)
        return sum(map(float, re.findall(rf"^skontro_{name}\S* (\S+)$", pages, re.MULTILINE)))

    def catch_up(self) -> None:
        """Wait until every service has read all of the log, and the store has committed it."""
        written = self.metric(f'log_records_total{{topic="(?:{"|".join(STORED)})"')
        deadline = time.monotonic() + PATIENCE_SECONDS
        while lag := max(0, written - self.metric("store_records_total")) or self.metric("consumer_lag_records"):
            if time.monotonic() > deadline:
                raise UserError(f"The services are still {lag:,.0f} records behind after {PATIENCE_SECONDS} s.")
            time.sleep(0.1)

    def stop(self) -> None:
        for server in self.servers.values():
            server.signal(signal.SIGTERM)
        self._running.close()


@contextmanager
def running_venue(bench: Bench, form: Form, throttled: bool = False, /, **settings: object) -> Iterator[Venue]:
    with ExitStack() as stack:
        folder = bench.folder()
        if form != "embedded":
            settings |= {"kafka": bench.broker, "kafka_prefix": stack.enter_context(_prefix(bench.broker))}
        if form == "processes":
            settings["postgres"] = stack.enter_context(EmbeddedPostgres(folder / "postgres")).url
        venue = Venue(folder, settings, throttled)
        stack.callback(venue.stop)
        venue.start(separately=form == "processes")
        yield venue


@contextmanager
def running_relay(bench: Bench) -> Iterator[Driver]:
    with _prefix(bench.broker) as prefix, ExitStack() as stack:
        folder, (port,) = bench.folder(), free_ports(1)
        asyncio.run(_create(Settings(kafka=bench.broker, kafka_prefix=prefix), "in", "out"))
        for name in relay.STAGES:
            words = command(relay.__name__, name, bench.broker, f"{prefix}in", f"{prefix}out", port)
            last = launch(stack, folder, name, words)
        last.wait_until(lambda: answers(port), START_SECONDS)
        line = stack.enter_context(closing(Line(port, "BROKER1", None)))
        yield Driver(line, [share.isin for share in SHARES], RELAYED)


@contextmanager
def _prefix(broker: str) -> Iterator[str]:
    """For topics of our own, which go afterwards."""
    prefix = f"bench-{uuid.uuid4().hex[:12]}."
    try:
        yield prefix
    finally:
        with suppress(Exception):  # a broker that is gone must not hide the error that this has caused
            asyncio.run(_delete(broker, prefix))


async def _create(settings: Settings, *names: str) -> None:
    log = await KafkaLog.connect(kafka_settings(settings))
    try:
        await log.create(*map(TopicSpec, names))
    finally:
        await log.close()


async def _delete(broker: str, prefix: str) -> None:
    admin = AIOKafkaAdminClient(bootstrap_servers=broker)
    try:
        await admin.start()
        await admin.delete_topics([name for name in await admin.list_topics() if name.startswith(prefix)])
    finally:
        await admin.close()
