"""`skontro rules`: every setting of a profile, with its value and meaning."""

import json
from typing import Annotated

import typer

from skontro.cli._tables import print_table
from skontro.cli.options import Config, Profile, Set
from skontro_base.errors import UserError
from skontro_console.rule_settings import as_written, settings_rows
from skontro_rules.profiles import load_rules, nearest
from skontro_runtime.settings import load_settings, parse_rules

EXAMPLES = """Examples:

skontro rules --profile eix

skontro rules corridor --set dynamic_corridor=5

skontro rules G1

For the settings of a running venue: skontro admin show settings"""

app = typer.Typer()


@app.command(epilog=EXAMPLES)
def rules(
    word: Annotated[str | None, typer.Argument(help="Only settings with this in their key or meaning.")] = None,
    profile: Profile = None,
    assignments: Set = None,
    config: Config = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the values as one JSON object.")] = False,
) -> None:
    """Show a profile's rule settings, as `skontro up` would take them with the same options."""
    settings = load_settings({"profile": profile, "rules": parse_rules(assignments or ())}, config)
    every = settings_rows(load_rules(settings.profile, settings.rules))
    rows = [row for row in every if (word or "").lower() in f"{row['key']} {row['meaning']}".lower()]
    if not rows:
        raise UserError(f"No setting mentions {word!r}{nearest(word or '', [row['key'] for row in every]) or '.'}")
    if as_json:
        typer.echo(json.dumps({row["key"]: row["value"] for row in rows}))
    else:
        print_table([row | {"value": as_written(row["value"])} for row in rows], ["key", "value", "meaning"])
