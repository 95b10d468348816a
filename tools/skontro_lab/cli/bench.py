"""`skontro bench`."""

import json
from contextlib import closing
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from skontro_base.errors import UserError
from skontro_lab import bench as works
from skontro_lab.bench.harness import Bench, Figure, show
from skontro_rules.profiles import nearest

app = typer.Typer()

WORK_HELP = f"By default {', '.join(works.COMPARED)}. Further: {', '.join(works.FURTHER)}."


@app.command(epilog="Example: skontro bench gateway venue --json")
def bench(
    work: Annotated[list[str] | None, typer.Argument(help=WORK_HELP, show_default=False)] = None,
    kafka: Annotated[
        str | None, typer.Option(metavar="HOST:PORT", help="A broker to load.", show_default="a local one, on Java")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one object a line.")] = False,
    rounds: Annotated[int, typer.Option(min=1, max=99, help="Runs of each side; the median counts.")] = 3,
    scale: Annotated[float, typer.Option(min=0.001, max=100, help="Multiplies the size of each run.")] = 1,
    tape: Annotated[Path | None, typer.Option(metavar="FILE", help="The post-trade file for the work `day`.")] = None,
    burst: Annotated[float, typer.Option(min=0.1, max=60, help="Seconds of flood in the work `fairness`.")] = 15,
) -> None:
    """Measure speed against the baselines. Figures go to standard output, and progress to standard error."""
    names = work or list(works.COMPARED)
    for name in names:
        if name not in works.WORKS:
            choices = ", ".join(works.WORKS)
            raise UserError(f"There is no work {name!r}{nearest(name, works.WORKS) or '.'} Choose from {choices}.")
    failed = False
    with closing(Bench(rounds, scale, kafka, tape, _say, burst)) as harness:
        for name in names:
            try:
                for figure in works.run(name, harness):
                    typer.echo(json.dumps(asdict(figure)) if as_json else _line(figure))
            except UserError as error:  # the other works may not need what this one lacks
                typer.echo(f"Error: {name}: {error}", err=True)
                failed = True
    raise typer.Exit(failed)


def _say(text: str) -> None:
    typer.secho(text, dim=True, err=True)


def _line(figure: Figure) -> str:
    line = f"{figure.work:<32}{show(figure.ours):>10} {figure.unit}"
    if figure.ratio is None:
        return line
    return f"{line:<58}{figure.ratio:5.2f}× {figure.baseline_name} ({show(figure.baseline)})"
