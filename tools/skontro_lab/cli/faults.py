"""`skontro faults`."""

import gc
import json
from collections import Counter
from dataclasses import replace
from itertools import count
from typing import Annotated

import typer

from skontro_lab.faults.run import Outcome, run_seed

app = typer.Typer()

FINDINGS_SHOWN = 10


@app.command(epilog="Example: skontro faults --faults 100000")
def faults(
    seed: Annotated[int, typer.Option(min=0, help="The first seed. Each is one trading day under faults.")] = 1,
    seeds: Annotated[int, typer.Option(min=1, help="How many seeds to run, at least.")] = 1,
    least: Annotated[int, typer.Option("--faults", min=0, help="Go on until this many faults have taken effect.")] = 0,
    as_json: Annotated[bool, typer.Option("--json", help="Print one object for each seed.")] = False,
) -> None:
    """Run the services over a faulty log and clock. Exits with 1 at the first seed that loses or doubles anything."""
    gc.set_threshold(50_000)  # the broker's records stay alive, and need not be searched for cycles again and again
    total = Outcome(seed, [], Counter(), Counter(), Counter(), "")
    for number in count(seed):
        outcome = run_seed(number)
        typer.echo(json.dumps(vars(outcome)) if as_json else _line(outcome))
        if outcome.findings:
            _explain(outcome)
            raise typer.Exit(1)
        total = replace(
            total,
            faults=total.faults + outcome.faults,
            crashes=total.crashes + outcome.crashes,
            work=total.work + outcome.work,
        )
        if number + 1 - seed >= seeds and total.faults.total() >= least:
            break
    if not as_json:
        _sum_up(total)


def _line(outcome: Outcome) -> str:
    verdict = "FAILED" if outcome.findings else "clean"
    counts = f"{outcome.faults.total():>6,} faults {outcome.work['requests']:>5,} requests"
    return f"seed {outcome.seed:<6}{counts}  {outcome.fingerprint}  {verdict}"


def _explain(outcome: Outcome) -> None:
    for finding in outcome.findings[:FINDINGS_SHOWN]:
        typer.echo(f"  {finding}", err=True)
    if (more := len(outcome.findings) - FINDINGS_SHOWN) > 0:
        typer.echo(f"  and {more:,} more", err=True)
    typer.echo(f"To see it again: skontro faults --seed {outcome.seed}", err=True)


def _sum_up(total: Outcome) -> None:
    for title, counts in (("Faults that took effect", total.faults), ("Crashes", total.crashes), ("Work", total.work)):
        typer.secho(f"\n{title}", bold=True)
        for name, number in counts.most_common():
            typer.echo(f"{number:>10,}  {name}")
    typer.echo(f"\n{total.faults.total():,} faults. The members' records and the audit are clean.")
