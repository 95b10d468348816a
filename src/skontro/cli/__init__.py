"""The `skontro` command. A subcommand's module is imported only when it is run, so that `--help` answers at once."""

import os
import sys
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

LAB = "Put it to the test"
COMMANDS = {
    "Run a venue": {
        "up": "Run the whole venue.",
        "run": "Run one or several services, on Kafka.",
        "admin": "Manage a running venue: all that the console can do.",
        "instruments": "Check and import lists of instruments.",
        "kafka": "Give participants a Kafka user and its rights.",
        "reference": "Send reference quotes and exchange rates from a file.",
    },
    "Study the rules": {
        "scenario": "Play stories of orders and quotes, and check what happens.",
        "simulate": "Play a real or a seeded trading day on a virtual clock.",
        "rules": "Show a profile's rule settings.",
        "schemas": "Write the AsyncAPI, OpenAPI and FIX descriptions.",
    },
    "Keep the record": {
        "tail": "Print a topic's newest records, such as events or dead letters.",
        "audit": "Replay the log, and compare events, store and files with it.",
        "report": "Export order records (RTS 24) and market makers' monthly reports.",
        "backup": "Copy an embedded venue.",
        "restore": "Bring a backup back.",
        "rebuild": "Rebuild the store from the log.",
        "archive": "Archive old records, and drop them from the log.",
    },
    LAB: {
        "bench": "Measure speed against the baselines.",
        "faults": "Run the services over a faulty log and clock, from a seed.",
        "chaos": "Kill and freeze real processes under load.",
    },
}
EXAMPLES = """Examples:

skontro up --demo

skontro up --profile eix --kafka 127.0.0.1:9092 --set throttle_per_second=null

skontro instruments check instruments.csv

skontro simulate --tape lsx_trades.csv.gz --out day"""


class LazyGroup(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        for panel, commands in COMMANDS.items():
            for name, summary in commands.items():
                self.commands[name] = TyperCommand(name, help=summary, rich_help_panel=panel)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0] in self.commands:
            package = "skontro_lab.cli" if args[0] in COMMANDS[LAB] else __name__
            module_app = import_module(f"{package}.{args[0]}").app
            module_app._add_completion = False
            command = self.commands[args[0]] = typer.main.get_command(module_app)
            command.name = args[0]
        return super().resolve_command(ctx, args)


app = typer.Typer(
    cls=LazyGroup, epilog=EXAMPLES, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"skontro {version('skontro')}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """An open trading venue that works as the German retail exchanges do."""


def main() -> None:
    try:
        app(prog_name="skontro")
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except Exception as error:
        from skontro.launch.failures import explain

        if (text := explain(error)) is None:
            raise
        typer.echo(f"Error: {text}", err=True)
        sys.exit(1)
