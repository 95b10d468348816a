"""`skontro reference`: the reference market from a file, for a venue that has no data vendor on its topic."""

import time
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from skontro.cli._api import Api, Data, Token, Url, connect
from skontro.cli._progress import counted

if TYPE_CHECKING:
    from skontro_files.reference import Timed
    from skontro_schemas.base import Message

EXAMPLES = """Examples:

skontro reference rates eurofxref.csv

skontro reference quotes xetra.csv --speed 1"""
RECORDS_AT_ONCE = 200

app = typer.Typer(help="Send reference quotes and exchange rates from a file.", epilog=EXAMPLES, no_args_is_help=True)

File = Annotated[Path, typer.Argument(metavar="FILE", show_default=False)]
Check = Annotated[bool, typer.Option("--check", help="Print the records as JSON, and send nothing.")]


@app.command()
def quotes(
    file: File,
    speed: Annotated[
        float | None, typer.Option(min=0.001, help="Keep the gaps of the column `time`, this many times as fast.")
    ] = None,
    check: Check = False,
    url: Url = None,
    token: Token = None,
    data: Data = None,
) -> None:
    """Send a CSV file with the columns isin, bid, bid_size, ask and ask_size."""
    from skontro_files.reference import read_reference

    records = read_reference(file)
    api = None if check else connect(url, token, data)
    for updates in _paced(records, speed) if speed and api else [[record.update for record in records]]:
        _send(api, updates)
    if api:
        isins = {record.update.isin for record in records}
        typer.echo(f"Sent {counted(len(records), 'record')} for {counted(len(isins), 'instrument')}.")


@app.command()
def rates(file: File, check: Check = False, url: Url = None, token: Token = None, data: Data = None) -> None:
    """Send the latest day of a file of the ECB's euro reference rates."""
    from skontro_files.rates import read_rates
    from skontro_schemas.reference import ExchangeRates

    day, found = read_rates(file)
    _send(None if check else connect(url, token, data), [ExchangeRates(rates=found)])
    if not check:
        typer.echo(f"Sent {counted(len(found), 'rate')} of {day}.")


def _paced(records: "list[Timed]", speed: float) -> "Iterator[list[Message]]":
    from skontro_base.errors import UserError
    from skontro_schemas.base import SECOND

    times = [record.at for record in records if record.at is not None]
    if len(times) < len(records) or times != sorted(times):
        raise UserError("With --speed every row needs a time, and the rows must stand in the order of time.")
    began = time.monotonic()
    for at, together in groupby(records, key=lambda record: record.at or 0):
        time.sleep(max(0, began + (at - times[0]) / SECOND / speed - time.monotonic()))
        yield [record.update for record in together]


def _send(api: Api | None, updates: "Sequence[Message]") -> None:
    from skontro_schemas.codec import encode

    for start in range(0, len(updates), RECORDS_AT_ONCE):
        part = updates[start : start + RECORDS_AT_ONCE]
        if api is None:
            typer.echo(b"\n".join(map(encode, part)))
        else:
            records = [update.model_dump(mode="json", exclude_none=True) for update in part]
            api.request("POST", "/api/reference", json={"records": records})
