"""The services by name, and starting them on a host."""

import asyncio
import contextlib
import errno
import sqlite3
from collections.abc import Callable, Coroutine, Iterator, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from skontro_base.signals import cancel
from skontro_runtime import Context, Host, Service, UserError, garbage


def creator(name: str) -> Callable[[Context], Service]:
    """Imported only when asked for, so that a process loads no service that it does not run."""
    package = "skontro.demo" if name == "demo" else f"skontro_{name.replace('-', '_')}"
    create: Callable[[Context], Service] = import_module(f"{package}.service").create
    return create


async def launch(host: Host, names: Sequence[str]) -> None:
    """Start them in this order. All claims are made first, together, since Kafka delays each round of them."""
    await asyncio.gather(*map(host.claim, host.services))
    for name in names:
        await unless_failed(host, host.launch(name))


async def serve(host: Host) -> None:
    """Wait until a service fails, and raise its error."""
    garbage.collect_seldom()
    await host.failure()


async def unless_failed(host: Host, work: Coroutine[Any, Any, Any]) -> Any:
    """The result of the work, or the error of a service that fails meanwhile."""
    tasks = [asyncio.create_task(host.failure()), asyncio.create_task(work)]
    try:
        done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        return done.pop().result()
    finally:
        await cancel(tasks)


@contextlib.contextmanager
def naming_a_full_disk(data: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.OperationalError, OSError) as error:
        if not _is_the_disk(error):
            raise
        raise UserError(
            f"Cannot write to {data} ({error}). Check the disk for room, and start again: "
            "all that was acknowledged is kept."
        ) from None


def _is_the_disk(error: sqlite3.OperationalError | OSError) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO)
    return getattr(error, "sqlite_errorname", "").startswith(("SQLITE_FULL", "SQLITE_IOERR"))
