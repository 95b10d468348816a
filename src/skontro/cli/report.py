"""`skontro report`: what a supervisor asks for, from the store."""

import asyncio
import contextlib
import json
import sys
from collections.abc import AsyncIterator, Iterator
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TextIO

import typer

from skontro.cli.options import Config, Data, Kafka, Postgres

if TYPE_CHECKING:
    from sqlalchemy.ext.asyncio import AsyncConnection

    from skontro_rules.reference_data import ReferenceData
    from skontro_runtime.settings import Settings

EXAMPLES = """Examples:

skontro report orders --from 2026-03-02 --participant BROKER1 --out orders.csv

skontro report makers --month 2026-03"""

app = typer.Typer(
    help="Export order records and market makers' monthly reports.", epilog=EXAMPLES, no_args_is_help=True
)

_DAYS = ["%Y-%m-%d", "%d.%m.%Y"]
Out = Annotated[Path | None, typer.Option(metavar="FILE", help="Where to write.", show_default="standard output")]


@app.command()
def orders(
    first: Annotated[
        datetime | None, typer.Option("--from", formats=_DAYS, metavar="DAY", show_default="today")
    ] = None,
    last: Annotated[datetime | None, typer.Option("--to", formats=_DAYS, metavar="DAY", show_default="--from")] = None,
    isin: Annotated[str | None, typer.Option(help="Only this instrument.")] = None,
    participant: Annotated[str | None, typer.Option(help="Only this participant.")] = None,
    out: Out = None,
    data: Data = None,
    kafka: Kafka = None,
    postgres: Postgres = None,
    config: Config = None,
) -> None:
    """Every order event of these days, with the fields and codes of RTS 24, as CSV."""
    from skontro_reports.rts24 import order_records
    from skontro_runtime import UserError
    from skontro_runtime.settings import load_settings

    settings = load_settings({"data": data, "kafka": kafka, "postgres": postgres}, config)
    since = first.date() if first else last.date() if last else _today()

    async def export() -> None:
        reference_data = await _reference_data(settings)
        if participant and participant not in reference_data.participants:
            raise UserError(f"The venue has no participant {participant}.")
        async with _store(settings) as store:
            records = order_records(store, reference_data, since, last.date() if last else since, isin, participant)
            with _output(out) as file:
                async for text in records:
                    file.write(text)

    asyncio.run(export())


@app.command()
def makers(
    month: Annotated[str | None, typer.Option(metavar="YYYY-MM", show_default="this month")] = None,
    maker: Annotated[str | None, typer.Option(help="Only this market maker.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line, in place of CSV.")] = False,
    out: Out = None,
    data: Data = None,
    postgres: Postgres = None,
    config: Config = None,
) -> None:
    """Each market maker's month: its duty to answer, quotes, trades, alerts and declarations."""
    from skontro_reports.monthly import MakerReport, as_csv, monthly_reports
    from skontro_runtime.settings import load_settings

    settings, wanted = load_settings({"data": data, "postgres": postgres}, config), month or f"{_today():%Y-%m}"

    async def read() -> list[MakerReport]:
        async with _store(settings) as store:
            return await monthly_reports(store, wanted, maker)

    if not (reports := asyncio.run(read())):
        typer.echo(f"The store has no quote request to {maker or 'any market maker'} in {wanted}.", err=True)
    with _output(out) as file:
        file.write(
            "".join(f"{json.dumps(it.model_dump(mode='json'))}\n" for it in reports) if as_json else as_csv(reports)
        )


def _today() -> date:
    from skontro_rules.calendar import local_day
    from skontro_runtime.clock import Clock

    return local_day(Clock().now())


@contextlib.contextmanager
def _output(path: Path | None) -> Iterator[TextIO]:
    """A file appears only when it is whole."""
    if path is None:
        yield sys.stdout
        return
    partial = path.with_name(f"{path.name}.part")
    try:
        with partial.open("w", encoding="utf-8", newline="") as file:
            yield file
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


async def _reference_data(settings: "Settings") -> "ReferenceData":
    """The LEIs and the MIC are on the control topic, not in the store."""
    from skontro_records import codec
    from skontro_rules.reference_data import ReferenceData
    from skontro_runtime import open_log
    from skontro_schemas import topics

    reference_data, log = ReferenceData(), await open_log(settings, read_only=True)
    try:
        async for chunk in log.scan(topics.CONTROL, 0, None):
            for record in chunk.records:
                with contextlib.suppress(codec.Undecodable):  # the venue has put it among the dead letters
                    reference_data.apply(codec.decode(topics.CONTROL, record.value or b""))  # type: ignore[arg-type]
    finally:
        await log.close()
    return reference_data


@contextlib.asynccontextmanager
async def _store(settings: "Settings") -> AsyncIterator["AsyncConnection"]:
    from sqlalchemy.exc import DBAPIError

    from skontro_store import database

    with _postgres(settings) as url:
        engine = database.engine(url, settings.connect_timeout)
        async with contextlib.AsyncExitStack() as stack:
            try:
                store = await stack.enter_async_context(engine.connect())
            except (DBAPIError, *database.FAILURES) as error:
                raise database.cannot_use(url, error) from None
            try:
                await store.execution_options(isolation_level="REPEATABLE READ", postgresql_readonly=True)
                await database.allow_unmigrated(store)
                yield store
            except DBAPIError as error:
                raise database.cannot_use(url, (error.orig and error.orig.__cause__) or error) from None


@contextlib.contextmanager
def _postgres(settings: "Settings") -> Iterator[str]:
    """The embedded database of a venue that is not running is started for as long as it is needed."""
    from skontro.launch.postgres import EmbeddedPostgres
    from skontro_base.folders import FolderLock
    from skontro_runtime import UserError

    if settings.postgres:
        yield settings.postgres
    elif not (folder := settings.data / "postgres").is_dir():
        raise UserError(
            f"There is no store in {settings.data}. Name the venue's folder with --data, or use --postgres."
        )
    elif (embedded := EmbeddedPostgres(folder)).running:
        yield embedded.url
    else:
        with contextlib.closing(FolderLock(settings.data)), embedded:
            yield embedded.url
