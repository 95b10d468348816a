"""`skontro audit`: replays the log, and compares events, store and published files with it."""

import asyncio
import contextlib
import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from skontro.cli._progress import counted, progress_bar
from skontro.cli.options import Archive, Config, Data, Kafka, Postgres
from skontro_runtime import Settings, load_settings
from skontro_runtime.logging import configure_logging

if TYPE_CHECKING:
    from skontro.audit import Difference, Report

EXAMPLES = """Examples:

skontro audit --data .data

skontro audit --kafka 127.0.0.1:9092 --postgres postgresql://skontro@127.0.0.1/skontro"""

app = typer.Typer()


@app.command(epilog=EXAMPLES)
def audit(
    data: Data = None,
    kafka: Kafka = None,
    postgres: Postgres = None,
    archive: Archive = None,
    config: Config = None,
    as_json: Annotated[bool, typer.Option("--json", help="One object a line; the last is the summary.")] = False,
) -> None:
    """Replay the log, and compare events, store and published files with it. Exits with 1 on any difference."""
    from skontro.audit import Report
    from skontro.backup.folder import open_folder, require_venue

    settings = load_settings({"data": data, "kafka": kafka, "postgres": postgres}, config)
    configure_logging(settings)
    if not settings.kafka:
        require_venue(settings.data)
    report = Report(_print_json if as_json else print)
    with contextlib.ExitStack() as stack:
        url = settings.postgres
        if not url and (settings.data / "postgres").exists():
            embedded = stack.enter_context(open_folder(settings.data)).postgres
            url = embedded.url if embedded else None
        asyncio.run(_audit(settings, url, archive, report))
    if as_json:
        typer.echo(json.dumps({"differences": report.count, "checked": report.checked, "notes": report.notes}))
    else:
        _summarise(report)
    raise typer.Exit(0 if report.clean else 1)


async def _audit(settings: Settings, url: str | None, archive: Path | None, report: "Report") -> None:
    from skontro.audit import Audit
    from skontro.backup.history import open_history

    files = settings.data / "publication"
    with_files = files.is_dir() or not settings.kafka
    if not url:
        report.notes.append("the store is not checked: name its database with --postgres")
    if not with_files:
        report.notes.append("the published files are not checked: name publication's data folder with --data")
    async with Audit(report, files if with_files else None, url, settings.connect_timeout) as opened:
        log = await open_history(settings, archive, read_only=True)
        try:
            with progress_bar("Records") as progress:
                await opened.run(log, alone=not settings.kafka, progress=progress)
        finally:
            await log.close()


def _print_json(difference: "Difference") -> None:
    typer.echo(json.dumps(difference._asdict()))


def _summarise(report: "Report") -> None:
    for note in report.notes:
        typer.echo(f"Note: {note}.")
    checked = ", ".join(f"{count:,} {name}" for name, count in sorted(report.checked.items()))
    typer.echo(f"Checked {checked or 'an empty venue'}.")
    typer.echo("No differences." if report.clean else f"Found {counted(report.count, 'difference')}.")
