"""`skontro scenario`: play scenarios, and compare what happens with what they expect."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from skontro.scenario.scenario import Scenario

app = typer.Typer()

PASSED, DIFFERS, MISTAKEN = 0, 1, 2


@app.command(
    "scenario", epilog="Examples:\n\nskontro scenario scenarios/*.yaml\n\nskontro scenario dispute.yaml --json"
)
def play_scenarios(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Scenarios in YAML, or folders of them.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print each outcome as a line of JSON.")] = False,
) -> None:
    """Play scenarios through the real services on a virtual clock.

    Exits with 1 if an outcome differs from what its scenario expects, and with 2 if a scenario has a mistake.
    """
    scenarios = _read(files, needs_expect=not as_json)
    verdicts = [_play(scenario, as_json) for scenario in scenarios]
    if not as_json:
        failed = len(verdicts) - verdicts.count(PASSED)
        typer.echo(f"\n{verdicts.count(PASSED)} passed" + (f", {failed} failed" if failed else ""))
    raise typer.Exit(max(verdicts))


def _read(files: list[Path], needs_expect: bool) -> "list[Scenario]":
    """Names the first mistake of every scenario before any is played."""
    from skontro.scenario.scenario import read_scenarios

    scenarios, mistakes = read_scenarios(files)
    if needs_expect:
        blind = (scenario for scenario in scenarios if scenario.expect is None)
        mistakes += [
            f"{scenario.place}: the scenario has no `expect`; add one, or see its outcome with --json"
            for scenario in blind
        ]
    for mistake in mistakes:
        _complain(mistake)
    if mistakes:
        raise typer.Exit(MISTAKEN)
    return scenarios


def _play(scenario: "Scenario", as_json: bool) -> int:
    from textwrap import indent

    from skontro.scenario.expectation import to_json
    from skontro.scenario.mistakes import Mistake
    from skontro.scenario.player import play

    try:
        outcome, differences = play(scenario)
    except Mistake as mistake:
        _complain(mistake)
        if as_json:
            typer.echo(to_json({"title": scenario.title, "error": str(mistake)}))
        return MISTAKEN
    if as_json:
        typer.echo(to_json({"title": scenario.title, **outcome}))
    elif not differences:
        typer.echo(f"{typer.style('ok', fg='green')}    {scenario.title}")
    if differences:
        typer.echo(f"{typer.style('FAIL', fg='red', bold=True)}  {scenario.title} ({scenario.place})", err=as_json)
        typer.echo(indent("\n".join(map(str, differences)), " " * 6), err=as_json)
    return DIFFERS if differences else PASSED


def _complain(mistake: object) -> None:
    typer.echo(f"Error: {mistake}", err=True)
