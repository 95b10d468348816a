"""`skontro chaos`."""

import asyncio
import contextlib
import json
import logging
import shutil
import signal
import tempfile
import time
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from skontro.cli._progress import counted
from skontro_base.errors import UserError
from skontro_base.folders import private_folder
from skontro_lab.chaos import plan
from skontro_lab.chaos.outcome import Outcome, Struck
from skontro_rules.profiles import nearest

MOST_PROBLEMS_SHOWN = 50
TARGET_HELP = f"What to strike. By default all: {', '.join(plan.TARGETS)}."
EXAMPLES = """Examples:

skontro chaos --kills 200 --minutes 60

skontro chaos gateway lom --kills 10 --overlap 0"""

app = typer.Typer()


@app.command(epilog=EXAMPLES)
def chaos(
    target: Annotated[list[str] | None, typer.Argument(help=TARGET_HELP, show_default=False)] = None,
    kills: Annotated[int, typer.Option(min=1, max=10_000, help="End after this many kills.")] = 50,
    rounds: Annotated[int | None, typer.Option(min=1, help="End after this many rounds.")] = None,
    minutes: Annotated[int, typer.Option(min=1, max=600, help="Begin no round after this long.")] = 15,
    seed: Annotated[int, typer.Option(help="Decides the order of the faults.")] = 1,
    overlap: Annotated[int, typer.Option(min=0, max=5, help="The most kills off the order's path beside a fault.")] = 2,
    freezes: Annotated[bool, typer.Option(help="Freeze processes too.")] = True,
    keep: Annotated[Path | None, typer.Option(metavar="DIR", help="A new folder that keeps logs and data.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One object a round; the last is the summary.")] = False,
) -> None:
    """Kill and freeze real processes under load. Exits with 1 if anything is lost, doubled or changed.

    It starts a venue of its own on loopback, with three Kafka nodes and Postgres, and needs Java and Maven.
    """
    from skontro_lab.chaos.cluster import Cluster
    from skontro_lab.chaos.run import Run

    for name in set(target or ()) - set(plan.TARGETS):
        choices = ", ".join(plan.TARGETS)
        raise UserError(f"There is no target {name!r}{nearest(name, plan.TARGETS) or '.'} Choose from {choices}.")
    planned = islice(plan.rounds(seed, list(dict.fromkeys(target or plan.TARGETS)), overlap, freezes=freezes), rounds)
    outcome = Outcome(_print_json if as_json else _print_line)
    logging.getLogger("aiokafka").setLevel(logging.CRITICAL)  # it would report each node that we have killed
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell has it ignored in the background
    signal.signal(signal.SIGTERM, lambda *_: signal.raise_signal(signal.SIGINT))
    with _folder(keep, outcome) as folder:
        typer.secho(f"Starting Kafka, Postgres and the services in {folder}.", dim=True, err=True)
        with Cluster(folder) as cluster:
            asyncio.run(Run(cluster, seed, outcome).play(_bounded(planned, outcome, kills, minutes)))
    if as_json:
        counts = {"kills": outcome.count("kill"), "freezes": outcome.count("freeze")}
        typer.echo(json.dumps({"seed": seed, **counts, "checked": outcome.checked, "problems": outcome.problems}))
    else:
        _summarise(outcome)
    raise typer.Exit(bool(outcome.problems))


def _bounded(rounds: Iterable[plan.Round], outcome: Outcome, kills: int, minutes: int) -> Iterator[plan.Round]:
    deadline = time.monotonic() + 60 * minutes
    for planned in rounds:
        if outcome.count("kill") >= kills or time.monotonic() > deadline:
            return
        yield planned


@contextlib.contextmanager
def _folder(keep: Path | None, outcome: Outcome) -> Iterator[Path]:
    """A temporary one stays only if it has something to explain."""
    if keep and keep.exists() and (keep.is_file() or any(keep.iterdir())):
        raise UserError(f"{keep} is in use, and a run needs a venue of its own. Name a new or empty folder.")
    folder = private_folder(keep.absolute()) if keep else Path(tempfile.mkdtemp(prefix="skontro-chaos-"))
    failed = False
    try:
        yield folder
    except Exception:
        failed = True
        raise
    finally:
        if keep or outcome.problems or (failed and any(folder.iterdir())):
            typer.secho(f"Logs and data are in {folder}.", dim=True, err=True)
        else:
            shutil.rmtree(folder, ignore_errors=True)


def _print_json(struck: Struck) -> None:
    typer.echo(json.dumps(struck.as_json()))


def _print_line(struck: Struck) -> None:
    beside = ", ".join(fault.target for fault in struck.round.beside)
    line = f"{struck.round.fault!s:<20} pause {struck.pause:5.1f} s   well after {struck.recovery:5.1f} s"
    typer.echo(line + (f"   also killed: {beside}" if beside else ""))


def _summarise(outcome: Outcome) -> None:
    typer.echo(f"\n{'Pause in trading':<20}{'times':>6}{'median':>10}{'longest':>10}")
    for fault, times, median, longest in outcome.pauses():
        typer.echo(f"{fault!s:<20}{times:>6}{median:>8.1f} s{longest:>8.1f} s")
    faults = f"{counted(outcome.count('kill'), 'kill')} and {counted(outcome.count('freeze'), 'freeze')}"
    load = max((struck.machine_load for struck in outcome.rounds), default=0)
    typer.echo(f"\n{faults}, at a load average of up to {load:.1f}.")
    typer.echo(f"Checked {', '.join(f'{count:,} {name}' for name, count in outcome.checked.items())}.")
    for problem in outcome.problems[:MOST_PROBLEMS_SHOWN]:
        typer.echo(problem)
    found = f"Found {counted(len(outcome.problems), 'problem')}."
    typer.echo(found if outcome.problems else "Nothing was lost, doubled or changed.")
