"""`skontro simulate`: a real day's trades, a day on real bars, or real order flow, on a virtual clock."""

from pathlib import Path
from typing import Annotated, Any

import typer

from skontro.cli._progress import counted, name_skipped, progress_bar
from skontro_base.errors import UserError
from skontro_files.source import MAX_BYTES, MEGABYTE
from skontro_files.table import Reading
from skontro_runtime import garbage

EXAMPLES = """Examples:

skontro simulate --tape examples/data/tape.csv --out day

skontro simulate --instruments examples/data/instruments.csv --bars examples/data/bars --seed 7 --out day

skontro simulate --lobster examples/data/order-flow.csv --out hour"""

app = typer.Typer()


def _file(text: str, metavar: str = "FILE") -> Any:
    return typer.Option(metavar=metavar, help=text, show_default=False)


@app.command(epilog=EXAMPLES)
def simulate(
    out: Annotated[Path, _file("The folder for the results.", "DIR")],
    tape: Annotated[Path | None, _file("Replay a post-trade file of LS Exchange.")] = None,
    bars: Annotated[Path | None, _file("Play seeded retail flow, with these minute bars as reference.", "DIR")] = None,
    instruments: Annotated[Path | None, _file("With --bars: the list of instruments.")] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="With --bars: the same seed gives the same files.")] = 1,
    lobster: Annotated[Path | None, _file("Replay a LOBSTER message file in the order book.")] = None,
    max_mb: Annotated[
        int, typer.Option(metavar="N", min=1, help="The most that a file may hold, unpacked.")
    ] = MAX_BYTES // MEGABYTE,
) -> None:
    """Play a real or a seeded trading day through the venue's services, on a virtual clock."""
    if [tape, bars, lobster].count(None) != 2:
        raise UserError("Say what to play, with one of --tape, --bars and --lobster.")
    if (bars is None) != (instruments is None):
        raise UserError("--bars and --instruments go together.")
    if out.exists() and not out.is_dir():
        raise UserError(f"{out} is a file. Name a folder with --out.")
    garbage.collect_seldom()
    if source := tape or lobster:
        _keep_source(source, out)
    if tape:
        _tape(tape, out, max_mb * MEGABYTE)
    elif lobster:
        _lobster(lobster, out, max_mb * MEGABYTE)
    elif bars and instruments:
        _day(instruments, bars, seed, out, max_mb * MEGABYTE)


def _tape(file: Path, out: Path, limit: int) -> None:
    from skontro.simulate.tape import play_tape
    from skontro_files.tapes import read_tape

    reading = read_tape(file, limit)
    if not reading.items and reading.skipped:
        name_skipped(reading)
        raise UserError(f"{file} holds no trade that can be played.")
    with progress_bar("Trades") as progress:
        result = play_tape(reading.items, out, progress)
    reading.skipped = sorted(reading.skipped + result.refused)
    _finish(reading, result.lines(), out / "trades.csv")


def _lobster(file: Path, out: Path, limit: int) -> None:
    from skontro.simulate.order_flow import play_order_flow
    from skontro_files.lobster import read_lobster

    reading = read_lobster(file, limit)
    with progress_bar("Events") as progress:
        result = play_order_flow(reading.items, out, progress)
    reading.skipped = sorted(reading.skipped + result.refused)
    _finish(reading, result.lines(), out / "trades.csv")


def _day(instruments: Path, bars: Path, seed: int, out: Path, limit: int) -> None:
    from skontro.simulate.day import simulate_day
    from skontro_files.bars import read_bars
    from skontro_files.instruments import read_instruments

    listed, reading = read_instruments(instruments, limit), read_bars(bars, limit)
    reading.skipped[:0] = [row._replace(file=instruments.name) for row in listed.skipped]
    reading.notes += listed.notes
    with progress_bar("The day") as progress:
        summary = simulate_day(listed.items, reading.items, seed, out, progress)
    _finish(reading, list(summary.lines()), out)


def _keep_source(source: Path, out: Path) -> None:
    if (out / "trades.csv").resolve() == source.resolve():
        raise UserError(f"The results would overwrite {source}. Name another folder with --out.")


def _finish(reading: Reading[Any], lines: list[str], results: Path) -> None:
    name_skipped(reading)
    typer.echo("\n".join([*lines, f"Skipped {counted(len(reading.skipped), 'row')}.", f"Wrote {results}"]))
