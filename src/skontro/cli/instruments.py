"""`skontro instruments`: checks a list of instruments, and admits them to a running venue."""

import json
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from skontro.cli._api import UNCONFIRMED, Data, Token, Url, connect
from skontro.cli._progress import counted, name_skipped
from skontro_base.errors import UserError
from skontro_files.instruments import OWN, read_instruments
from skontro_files.source import MAX_BYTES, MEGABYTE
from skontro_files.table import Reading
from skontro_schemas.instruments import Instrument

EXAMPLES = """Examples:

skontro instruments check examples/data/instruments.csv

skontro instruments import t7-xetr-allTradableInstruments.csv --maker MM"""
AT_ONCE = 5_000

File = Annotated[
    Path, typer.Argument(metavar="FILE", help="Our own CSV, Xetra's list or LS Exchange's; packed or not.")
]
Strict = Annotated[
    bool | None,
    typer.Option("--strict/--skip-bad", help="Whether a bad row is an error.", show_default="only in our own CSV"),
]
Limit = Annotated[int, typer.Option("--max-mb", metavar="N", min=1, help="The most that the file may hold, unpacked.")]

app = typer.Typer(help="Check and import lists of instruments.", epilog=EXAMPLES, no_args_is_help=True)


@app.command()
def check(
    file: File,
    as_json: Annotated[bool, typer.Option("--json", help="Print each instrument as one line of JSON.")] = False,
    strict: Strict = None,
    max_mb: Limit = MAX_BYTES // MEGABYTE,
) -> None:
    """Read a list, and name each row that cannot be used."""
    reading = read_instruments(file, max_mb * MEGABYTE)
    name_skipped(reading)
    if as_json:
        typer.echo("\n".join(json.dumps(instrument.model_dump(mode="json")) for instrument in reading.items))
    typer.echo(_summary(reading), err=as_json)
    if _fails(reading, strict):
        raise typer.Exit(1)


@app.command("import")
def import_(
    file: File,
    maker: Annotated[str | None, typer.Option(metavar="NAME", help="The market maker of all of them.")] = None,
    why: Annotated[str | None, typer.Option(metavar="TEXT", help="The reason, for the record.")] = None,
    strict: Strict = None,
    max_mb: Limit = MAX_BYTES // MEGABYTE,
    url: Url = None,
    token: Token = None,
    data: Data = None,
) -> None:
    """Admit a list's instruments to a running venue. Those that are listed already are changed to match it."""
    reading = read_instruments(file, max_mb * MEGABYTE)
    name_skipped(reading)
    typer.echo(_summary(reading))
    if _fails(reading, strict):
        raise UserError("Nothing was imported. Fix the rows above, or pass them over with --skip-bad.")
    api = connect(url, token, data)
    override = {"maker": maker} if maker else {}
    outcomes = set()
    for start in range(0, len(reading.items), AT_ONCE):
        part = [
            it.model_dump(mode="json", exclude_none=True) | override for it in reading.items[start : start + AT_ONCE]
        ]
        answer = api.act("import_instruments", {"instruments": part}, why or f"import of {file.name}")
        verb = "Imported" if answer["outcome"] == "done" else "Sent, and not yet confirmed,"
        typer.echo(f"{verb} {counted(len(part), 'instrument')}: {answer['text']}".removesuffix(": "))
        outcomes.add(answer["outcome"])
    if "sent" in outcomes:
        raise typer.Exit(UNCONFIRMED)


def _fails(reading: Reading[Instrument], strict: bool | None) -> bool:
    """Users can fix a list of their own, but must take an exchange's as it comes."""
    return bool(reading.skipped) and (reading.layout == OWN if strict is None else strict)


def _summary(reading: Reading[Instrument]) -> str:
    skipped = counted(len(reading.skipped), "row")
    classes = Counter(instrument.class_ for instrument in reading.items).most_common()
    return (
        f"{reading.layout}: {counted(len(reading.items), 'instrument')}, {skipped} skipped.\n"
        f"By class: {', '.join(f'{count:,} {name}' for name, count in classes)}."
    )
