"""The life of a process that runs the whole venue, or some of its services."""

import asyncio
import contextlib
import os
import signal
import socket
from collections.abc import Callable, Coroutine, Sequence
from functools import partial
from typing import Any

import structlog
import uvloop

from skontro import demo
from skontro.launch import access, database, screen
from skontro.launch.child import CHILD_SERVICES, Child, ServiceInChild, wants_child
from skontro.launch.postgres import EmbeddedPostgres
from skontro.launch.services import creator, launch, naming_a_full_disk, serve, unless_failed
from skontro_base.folders import FolderLock, private_folder
from skontro_rules.profiles import load_rules, nearest
from skontro_runtime import Host, Settings, UserError, garbage, ports
from skontro_runtime.clock import SteadyClock
from skontro_runtime.logging import configure_logging
from skontro_runtime.settings import SERVICES

PARTS = (*SERVICES, "demo")

logger = structlog.get_logger()


def run_venue(settings: Settings) -> None:
    """Run all services, until a signal comes or one of them fails. access.json appears when they are ready."""
    load_rules(settings.profile, settings.rules)  # a bad setting is refused before anything is written
    with contextlib.closing(FolderLock(settings.data)):
        _until_signal(settings, lambda: _venue(_with_demo_rules(settings)))


def run_services(wanted: Sequence[str], settings: Settings) -> None:
    """Run these services in one process on Kafka, until a signal comes or one of them fails."""
    wanted = [name.replace("_", "-") for name in wanted]
    for name in wanted:
        if name not in PARTS:
            raise UserError(
                f"There is no service {name!r}{nearest(name, PARTS) or '.'} Choose from {', '.join(PARTS)}."
            )
    if not settings.kafka:
        raise UserError("Separate services meet on Kafka: name a broker with --kafka, or run them all by `skontro up`.")
    if "store" in wanted and not settings.postgres:
        raise UserError("The store needs a database: name one with --postgres.")
    load_rules(settings.profile, settings.rules)
    private_folder(settings.data)
    _until_signal(settings, lambda: _services([name for name in PARTS if name in wanted], _with_demo_rules(settings)))


async def _venue(settings: Settings) -> None:
    access.retract(settings.data)
    for label, port in (("fix", settings.fix_port), ("maker", settings.maker_port), ("http", settings.http_port)):
        ports.listen(settings.host, port, label).close()  # a taken port is named at once
    async with contextlib.AsyncExitStack() as stack:
        database_up = None
        if not settings.postgres:
            postgres = EmbeddedPostgres(settings.data / "postgres")
            database_up = await stack.enter_async_context(database.kept_running(postgres))
            settings = settings.model_copy(update={"postgres": postgres.url})
        child = await stack.enter_async_context(Child(settings)) if wants_child(settings) else None
        host = Host(
            settings, clock=SteadyClock(settings.max_clock_step), child_metrics=child.metrics if child else None
        )
        await stack.enter_async_context(host)
        for name in PARTS if settings.demo else SERVICES:
            host.add(name, partial(ServiceInChild, child) if child and name in CHILD_SERVICES else creator(name))
        if database_up:
            await asyncio.shield(database_up)
        if settings.demo:
            await demo.check_unused(host.context("demo"))
        listener = _hold_http_port(host)
        if child:
            child.spawn()
        await launch(host, SERVICES)
        await _announce(host)
        await host.serve_http(listener)
        if settings.demo:
            await host.launch("demo")
        await serve(host)


async def _services(names: Sequence[str], settings: Settings) -> None:
    if "console" in names:
        access.retract(settings.data)
    async with Host(settings, clock=SteadyClock(settings.max_clock_step)) as host:
        for name in names:
            host.add(name, creator(name))
        if "console" in names and settings.demo:
            await demo.check_unused(host.context("demo"))
        listener = _hold_http_port(host)
        await launch(host, names)
        await host.serve_http(listener)
        if "console" in names:
            await _announce(host)
        logger.info("ready", service=" ".join(names), **{f"{label}_port": port for label, port in host.ports.items()})
        await serve(host)


def _hold_http_port(host: Host) -> socket.socket:
    """The port is bound from the start, and served when all is ready."""
    return host.context("http").listen("http", host.settings.http_port)


async def _announce(host: Host) -> None:
    """Seed the demo, write access.json, and print how to reach the venue."""
    from skontro_console.service import Console

    settings, console = host.settings, host.services["console"]
    assert isinstance(console, Console)
    seeded = await unless_failed(host, demo.seed(console, settings.data)) if settings.demo else {}
    details = access.published(access.addresses(settings, host.ports, console.owner_token), console.options) | seeded
    access.announce(settings.data, details)
    # The link holds a secret, so only the demo shows it.
    path = console.sign_in_path() if settings.demo and console.owner_token else "/console"
    public_url = details["http"]["url"] if "publication" in host.services else console.options.public_url
    screen.welcome(settings, details, path, public_url)


def _with_demo_rules(settings: Settings) -> Settings:
    return settings.model_copy(update={"rules": demo.RULES | settings.rules}) if settings.demo else settings


def _until_signal(settings: Settings, main: Callable[[], Coroutine[Any, Any, None]]) -> None:
    """The first signal stops cleanly. A later one ends the process at once, which loses nothing either."""
    configure_logging(settings)
    garbage.collect_seldom()

    async def supervise() -> None:
        task, loop = asyncio.create_task(main()), asyncio.get_running_loop()
        first: list[float] = []

        def stop(number: int) -> None:
            if not first:
                first.append(loop.time())
                task.cancel()
            elif loop.time() - first[0] > 1:  # make and the terminal may each pass one Ctrl-C on
                os._exit(128 + number)

        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
                loop.add_signal_handler(number, stop, number)
        with contextlib.suppress(asyncio.CancelledError):
            await task
        logger.info("stopped")

    with naming_a_full_disk(settings.data):
        uvloop.run(supervise())
