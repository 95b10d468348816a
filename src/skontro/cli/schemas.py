"""`skontro schemas`: the venue's interfaces, described for other programs."""

from pathlib import Path
from typing import Annotated

import typer

from skontro.descriptions import files
from skontro_base.errors import UserError

app = typer.Typer()


@app.command(epilog="Example: skontro schemas --out schemas")
def schemas(out: Annotated[Path, typer.Option(help="The folder to write to.")] = Path("schemas")) -> None:
    """Write AsyncAPI for Kafka and WebSocket, OpenAPI for HTTP, and a FIX dictionary with the user-defined tags."""
    try:
        out.mkdir(parents=True, exist_ok=True)
        for name, text in files().items():
            (out / name).write_text(text, "utf-8")
            typer.echo(out / name)
    except OSError as error:
        raise UserError(f"Cannot write to {out}: {error.strerror}. Choose another folder with --out.") from None
