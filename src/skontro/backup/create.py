"""Backs an embedded venue up, running or not.

Each service's state is copied before the log, so the copy is what a crash could have left: no service is ahead of
the log, and each catches up at the next start.
"""

import asyncio
import contextlib
import os
import sqlite3
import subprocess
import tempfile
import zlib
from collections.abc import Iterator
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

from skontro.backup import bundle
from skontro.backup.folder import OpenFolder, open_folder, require_venue
from skontro.launch.access import ACCESS
from skontro.launch.postgres import EmbeddedPostgres
from skontro_base.folders import sync
from skontro_base.sqlite import connect
from skontro_log import embedded_file
from skontro_log.embedded import EmbeddedLog
from skontro_runtime import UserError
from skontro_runtime.snapshots import Snapshots
from skontro_schemas.topics import SNAPSHOTS

LOG = embedded_file.FILE_NAME
DUMP = "store.sql"
DATABASES = (".sqlite", ".db")
PASSING = (".lock", ".new", "-wal", "-shm", "-journal")
ON_THE_LOG = "console.checkpoint"
"""This checkpoint is its service's whole state. The others speak of files, which are copied earlier."""


def backup(data: Path, target: Path) -> OpenFolder:
    require_venue(data)
    _check_target(data, target)
    try:
        with open_folder(data) as venue, tempfile.TemporaryDirectory(prefix=".skontro-", dir=target.parent) as name:
            workshop = Path(name)
            label = bundle.Label(skontro=version("skontro"), made_at=datetime.now(UTC), running=venue.running)
            bundle.pack(workshop / "backup", label, _files(data, workshop, venue))
            target.touch(0o600, exist_ok=False)
            (workshop / "backup").replace(target)
        sync(target.parent)
    except OSError as error:
        raise UserError(f"Cannot back up to {target}: {error}. No backup was written.") from None
    return venue


def _check_target(data: Path, target: Path) -> None:
    if target.is_dir():
        raise UserError(f"{target} is a folder. Name a new file, such as {target / 'venue.tar.gz'}.")
    if os.path.lexists(target):
        raise UserError(f"{target} exists already, and a backup overwrites nothing. Name a new file.")
    if not target.parent.is_dir():
        raise UserError(f"There is no folder {target.parent}. Create it, or name another.")
    if target.resolve().is_relative_to(data.resolve()):
        raise UserError(f"{target} is inside the data folder, and would be lost with it. Name a place outside.")


def _files(data: Path, workshop: Path, venue: OpenFolder) -> Iterator[tuple[str, Path]]:
    for name in _names(data):
        if name.endswith(DATABASES) and name != LOG:
            yield name, _copy(data / name, workshop / "copy")
    if venue.postgres:
        client(venue.postgres, "pg_dump", "--no-owner", "--no-privileges", "--file", str(workshop / DUMP))
        yield DUMP, workshop / DUMP
    for name in _names(data):  # anew: the copied databases may speak of a file that has come since
        if not name.endswith(DATABASES):
            yield name, data / name
    _check_log(data / LOG, _copy(data / LOG, workshop / LOG))
    if venue.running:
        asyncio.run(_withdraw_checkpoints(workshop))
    yield LOG, workshop / LOG


def _names(data: Path) -> list[str]:
    def refuse(error: OSError) -> None:
        raise error

    names = []
    for folder, folders, files in os.walk(data, onerror=refuse, followlinks=True):
        folders[:] = [name for name in folders if Path(folder, name) != data / "postgres" and name != "lost+found"]
        paths = (Path(folder, name) for name in files if not name.startswith(".") and not name.endswith(PASSING))
        names += [path.relative_to(data).as_posix() for path in paths if path.is_file()]
    return sorted(set(names) - {ACCESS, DUMP, bundle.LABEL, bundle.CONTENTS})


def _copy(source: Path, copy: Path) -> Path:
    """As of one instant, with all that its write-ahead log holds."""
    copy.unlink(missing_ok=True)
    try:
        with (
            contextlib.closing(connect(source, "read", wait_seconds=30)) as original,
            contextlib.closing(connect(copy)) as duplicate,
        ):
            original.backup(duplicate)
            (verdict,) = duplicate.execute("PRAGMA quick_check(1)").fetchone()
    except sqlite3.OperationalError as error:
        raise OSError(f"{source}: {error}") from None
    except sqlite3.DatabaseError as error:
        verdict = str(error)
    if verdict != "ok":
        raise UserError(f"{source} is damaged ({verdict}). No backup was written; keep the earlier ones.")
    return copy


def _check_log(original: Path, copy: Path) -> None:
    embedded_file.FORMAT.open(original, "read").close()
    with contextlib.closing(connect(copy)) as connection:
        for topic, first, checksum, data in connection.execute("SELECT topic, first, checksum, data FROM parcels"):
            if not isinstance(data, bytes) or zlib.crc32(data) != checksum:
                raise embedded_file.FORMAT.damaged(original, f"in {topic} the records from {first} fail their checksum")


async def _withdraw_checkpoints(folder: Path) -> None:
    """They may be ahead of the copied files. Until each service writes a new one, nothing that it needs is archived."""
    log = EmbeddedLog(folder)
    try:
        if count := await log.partitions(SNAPSHOTS):
            snapshots = Snapshots(log, count)
            for name in await snapshots.positions():
                if name.endswith(".checkpoint") and name != ON_THE_LOG:
                    await snapshots.save(name, b"", {})
    finally:
        await log.close()
    with contextlib.closing(connect(folder / LOG, "write")) as connection:
        connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def client(postgres: EmbeddedPostgres, program: str, *arguments: str) -> None:
    """Runs one of Postgres's own programs on the embedded database, whatever the PG variables say."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PG")}
    command = [str(postgres.program(program)), "--dbname", postgres.url, *arguments]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise UserError(f"Postgres's {program} has failed, and nothing was kept: {done.stderr.strip()}")
