"""An embedded venue's data folder, whether the venue runs or not."""

import contextlib
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from skontro.launch.postgres import EmbeddedPostgres
from skontro_base.folders import FolderLock
from skontro_log.embedded_file import FILE_NAME
from skontro_runtime import UserError

POSTGRES_START_SECONDS = 30


class OpenFolder(NamedTuple):
    running: bool
    postgres: EmbeddedPostgres | None
    """It takes connections. None if the venue has no embedded Postgres, or it was not asked for."""


def require_venue(data: Path) -> None:
    if not (data / FILE_NAME).is_file():
        raise UserError(f"There is no venue in {data}: {FILE_NAME} is missing. Name its folder with --data.")


def try_lock(data: Path) -> FolderLock | None:
    """The folder's lock, or None if a venue has it."""
    try:
        return FolderLock(data)
    except UserError as error:
        if isinstance(error.__context__, BlockingIOError):
            return None
        raise


@contextlib.contextmanager
def open_folder(data: Path, *, store: bool = True) -> Iterator[OpenFolder]:
    """A stopped venue cannot start meanwhile, and its Postgres is started for as long."""
    with contextlib.ExitStack() as stack:
        if lock := try_lock(data):
            stack.callback(lock.release)
        postgres = EmbeddedPostgres(data / "postgres") if store and (data / "postgres" / "cluster").exists() else None
        if postgres and lock:
            stack.enter_context(postgres)
        elif postgres:
            _wait_for(postgres)
        yield OpenFolder(lock is None, postgres)


def _wait_for(postgres: EmbeddedPostgres) -> None:
    deadline = time.monotonic() + POSTGRES_START_SECONDS
    while not postgres.running:
        if time.monotonic() > deadline:
            raise UserError(
                f"{postgres.folder.parent} is in use, but its Postgres does not run. "
                f"See {postgres.folder / 'postgres.log'}, or name the venue's database with --postgres."
            )
        time.sleep(0.1)
