"""`skontro rebuild`: fills the store anew from the log."""

import asyncio
import contextlib
from pathlib import Path
from typing import Annotated

import typer

from skontro.cli._progress import counted, progress_bar
from skontro.cli.options import Archive, Config, Data, Kafka, Partitions, Postgres
from skontro_base.folders import FolderLock
from skontro_log.embedded_file import FILE_NAME
from skontro_runtime import Host, Settings, UserError, load_settings
from skontro_runtime.logging import configure_logging

EXAMPLES = """Examples:

skontro rebuild --data .data

skontro rebuild --kafka 127.0.0.1:9092 --postgres postgresql://skontro@127.0.0.1/skontro"""

app = typer.Typer()


@app.command(epilog=EXAMPLES)
def rebuild(
    data: Data = None,
    kafka: Kafka = None,
    postgres: Postgres = None,
    partitions: Partitions = None,
    archive: Archive = None,
    config: Config = None,
    replace: Annotated[bool, typer.Option("--replace", help="Also if the database holds what the log lacks.")] = False,
) -> None:
    """Empty the store's tables, and fill them again from the log. Stop the store, or the whole venue, first."""
    from skontro.launch.postgres import EmbeddedPostgres

    settings = load_settings({"data": data, "kafka": kafka, "postgres": postgres, "partitions": partitions}, config)
    configure_logging(settings)
    with contextlib.ExitStack() as stack:
        if not (settings.kafka and settings.postgres):
            _require_venue(settings)
            stack.enter_context(contextlib.closing(FolderLock(settings.data)))
        if not settings.postgres:
            url = stack.enter_context(EmbeddedPostgres(settings.data / "postgres")).url
            settings = settings.model_copy(update={"postgres": url})
        records = asyncio.run(_rebuild(settings, archive, replace))
    typer.echo(f"Rebuilt the store from {counted(records, 'record')}.")


def _require_venue(settings: Settings) -> None:
    """Checked first, since opening an embedded log or Postgres would create it."""
    if (settings.data / FILE_NAME).exists():
        return
    if not (settings.data / "venue.lock").exists():
        raise UserError(f"There is no venue in {settings.data}. Name its folder with --data.")
    if not settings.kafka:
        raise UserError(
            f"The venue in {settings.data} has no {FILE_NAME}. If it runs on Kafka, "
            "give the --kafka, --postgres and --partitions that it is started with."
        )


async def _rebuild(settings: Settings, archive: Path | None, replace: bool) -> int:
    from skontro.backup.history import open_history
    from skontro_store.rebuild import rebuild

    async with Host(settings, await open_history(settings, archive)) as host:
        with progress_bar("Records") as progress:
            return await rebuild(host, progress, replace=replace)
