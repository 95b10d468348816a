"""`skontro backup`: copies an embedded venue into one file."""

from pathlib import Path
from typing import Annotated

import typer

from skontro.cli.options import Config, Data
from skontro_runtime import UserError, load_settings
from skontro_runtime.logging import configure_logging

app = typer.Typer()


@app.command(epilog="Example:\n\nskontro backup /backups/venue.tar.gz --data .data")
def backup(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The backup to write. It must not exist yet.")],
    data: Data = None,
    config: Config = None,
) -> None:
    """Copy an embedded venue into one file that only you can read. The venue may go on trading."""
    from skontro.backup.create import backup

    settings = load_settings({"data": data}, config)
    configure_logging(settings)
    if settings.kafka:
        raise UserError("This venue's log is on Kafka, and `skontro backup` copies an embedded one. See docs/audit.md.")
    venue = backup(settings.data, file)
    if not venue.postgres:
        typer.echo("Note: the venue has no embedded Postgres, so its store is not in the backup.")
    state = "running" if venue.running else "stopped"
    typer.echo(f"Backed the {state} venue up to {file} ({file.stat().st_size / 1e6:,.1f} MB). It holds its secrets.")
