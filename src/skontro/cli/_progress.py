"""What long work and the readers of files show on standard error."""

import contextlib
import sys
from collections.abc import Callable, Iterator
from typing import Any

import typer
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

from skontro_files.table import Reading


@contextlib.contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function to call with what is done and what there is to do."""
    columns = label, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(elapsed_when_finished=True)
    bar = Progress(*columns, console=Console(stderr=True), refresh_per_second=4, redirect_stdout=sys.stdout.isatty())
    task = bar.add_task(label, total=None)

    def show(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()  # not before, so that an early error stands alone

    try:
        yield show
    finally:
        if bar.live.is_started:
            bar.stop()


def name_skipped(reading: Reading[Any]) -> None:
    lines = [f"Note: {note}" for note in reading.notes] + [f"Skipped {row}" for row in reading.skipped]
    if lines:
        typer.echo("\n".join(lines), err=True)


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"
