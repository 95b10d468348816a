"""`skontro restore`: brings a backup back."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from skontro.cli.options import Config, Data
from skontro_runtime import load_settings

app = typer.Typer()


@app.command(epilog="Example:\n\nskontro restore /backups/venue.tar.gz --data restored")
def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="What `skontro backup` wrote.")],
    data: Data = None,
    config: Config = None,
    check: Annotated[bool, typer.Option("--check", help="Only test that the backup is whole.")] = False,
) -> None:
    """Bring a backup back, into a data folder that is new or empty."""
    from skontro.backup import bundle
    from skontro.backup.restore import restore

    if check:
        typer.echo(f"The backup of {bundle.unpack(file, None).made_at:%Y-%m-%d %H:%M:%S} UTC is whole.")
        return
    folder = load_settings({"data": data}, config).data
    label = restore(file, folder)
    typer.echo(f"Restored the venue as it was at {label.made_at:%Y-%m-%d %H:%M:%S} UTC.")
    typer.echo(f"Check it with `skontro audit --data {shlex.quote(str(folder))}`, and start it as before.")
