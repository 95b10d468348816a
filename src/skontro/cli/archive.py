"""`skontro archive`: moves old records from the log into packed files."""

import asyncio
import contextlib
import sqlite3
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from skontro.cli._progress import counted
from skontro.cli.options import Archive, Config, Data, Kafka
from skontro_base.folders import FolderLock
from skontro_base.sqlite import connect
from skontro_log import embedded_file
from skontro_runtime import Settings, UserError, load_settings, open_log
from skontro_runtime.logging import configure_logging

EXAMPLES = """Examples:

skontro archive --data .data

skontro archive --kafka 127.0.0.1:9092 --archive /srv/archive --dry-run"""

Retired = Annotated[
    list[str] | None, typer.Option("--retired", metavar="NAME", help="A gateway that will never run again.")
]

app = typer.Typer()


@app.command(epilog=EXAMPLES)
def archive(
    data: Data = None,
    kafka: Kafka = None,
    archive: Archive = None,
    config: Config = None,
    retired: Retired = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only say what would be archived.")] = False,
) -> None:
    """Archive the records that no service needs any more, and drop them from the log. Stop an embedded venue first."""
    from skontro.backup.folder import require_venue, try_lock
    from skontro.backup.history import FOLDER

    settings = load_settings({"data": data, "kafka": kafka}, config)
    configure_logging(settings)
    folder = archive or settings.data / FOLDER
    with contextlib.ExitStack() as stack:
        if not settings.kafka:
            require_venue(settings.data)
        if writes_file := not settings.kafka and not dry_run:
            if (lock := try_lock(settings.data)) is None:
                raise UserError(f"The venue in {settings.data} is running, and its log has one writer. Stop it first.")
            stack.callback(lock.release)
        if not dry_run:
            stack.callback(FolderLock(folder, "archive").release)
        total = asyncio.run(_archive(settings, folder, retired or [], dry_run))
        if writes_file and total:
            _shrink(settings.data / embedded_file.FILE_NAME)
    typer.echo(f"{'Would archive' if dry_run else 'Archived'} {counted(total, 'record')} to {folder}.")


async def _archive(settings: Settings, folder: Path, retired: list[str], dry_run: bool) -> int:
    from skontro.backup.archive import archive

    archived: Counter[str] = Counter()
    kept: Counter[str] = Counter()
    holders: dict[str, set[str]] = {}
    log = await open_log(settings, read_only=dry_run)
    try:
        async for outcome in archive(log, folder, without=retired, dry_run=dry_run):
            topic = outcome.tp[0]
            archived[topic] += outcome.archived
            kept[topic] += outcome.kept
            holders.setdefault(topic, set()).update([outcome.held_by] if outcome.kept else [])
    except OSError as error:
        raise UserError(f"Cannot write to {folder}: {error.strerror}. Only what is archived was dropped.") from None
    finally:
        await log.close()
    for topic, names in holders.items():
        why = f", for {', '.join(sorted(names))}" if names else ""
        typer.echo(f"{topic:<12}{archived[topic]:>14,} archived{kept[topic]:>14,} kept{why}")
    return archived.total()


def _shrink(path: Path) -> None:
    """Gives the room back to the disk. If there is none to do that in, the log reuses it."""
    with contextlib.closing(connect(path, "write")) as connection, contextlib.suppress(sqlite3.OperationalError):
        connection.execute("VACUUM")
