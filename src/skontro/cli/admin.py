"""`skontro admin`: a command for each action of management, and one under `show` for each query."""

import json
import os
from collections.abc import Callable, Sequence
from functools import partial
from inspect import Parameter, Signature
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from skontro.cli._api import UNCONFIRMED, Api, Data, Token, Url, connect
from skontro.cli._fields import option_for, parameter, values_of
from skontro.cli._tables import print_table, printable
from skontro_console import catalog
from skontro_console.forms import fields_of
from skontro_console.queries import QUERIES, Query
from skontro_schemas.actions.base import Action

EXAMPLES = """Examples:

skontro admin status

skontro admin interrupt --isin DE0007164600 --why "ad-hoc news"

skontro admin add-login --name ACME1 --participant ACME --why "go-live"

skontro admin change-rules --set dynamic_corridor=5 --why "calm market"

skontro admin show alerts --kind wash_trade --json"""

Why = Annotated[str, typer.Option("--why", metavar="TEXT", help="The reason, for the record.")]
Yes = Annotated[bool, typer.Option("--yes", "-y", help="Do not ask first.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")]
Csv = Annotated[bool, typer.Option("--csv", help="Print CSV.")]


class _Derived(TyperGroup):
    """A command gets its options only when it is run. Building all of them would take most of a second."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._builders: dict[str, Callable[[], Callable[..., None]]] = {}
        if self.name == "show":
            for name, query in QUERIES.items():
                self._offer(name, query.__doc__, None, partial(_query, name, query))
        else:
            for group in (*catalog.GROUPS, catalog.FLOOR):
                for name in catalog.names_in(group):
                    action = catalog.ACTIONS[name]
                    self._offer(name.replace("_", "-"), catalog.summary(action), group, partial(_action, name, action))

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if build := self._builders.get(args[0]):
            single = typer.Typer(add_completion=False)
            single.command(args[0], help=self.commands[args[0]].help)(build())
            self.commands[args[0]] = typer.main.get_command(single)
        return super().resolve_command(ctx, args)

    def _offer(self, name: str, text: str | None, panel: str | None, build: Callable[[], Callable[..., None]]) -> None:
        self.commands[name] = TyperCommand(name, help=text, rich_help_panel=panel)
        self._builders[name] = build


app = typer.Typer(cls=_Derived, epilog=EXAMPLES, no_args_is_help=True)
show = typer.Typer(
    cls=_Derived, no_args_is_help=True, help="Look something up: instruments, the record, alerts and more."
)
app.add_typer(show, name="show")


@app.callback()
def _admin(context: typer.Context, url: Url = None, token: Token = None, data: Data = None) -> None:
    """Manage a running venue: all that the console can do."""
    context.obj = url, token, data


def _connect(context: typer.Context, url: Url, token: Token, data: Data) -> Api:
    """The venue can be named before or after the command."""
    outer_url, outer_token, outer_data = context.obj
    url = url if url and url != os.environ.get("SKONTRO_URL") else outer_url
    token = token if token and token != os.environ.get("SKONTRO_TOKEN") else outer_token
    return connect(url, token, data or outer_data)


@app.command()
def status(
    context: typer.Context, as_json: Json = False, url: Url = None, token: Token = None, data: Data = None
) -> None:
    """Say whether the venue is well. Exits with 1 if a part is down."""
    answer = _connect(context, url, token, data).request("GET", "/api/status").json()
    if as_json:
        typer.echo(json.dumps(answer))
    else:
        print_table(answer["checks"], ["name", "level", "text"])
    raise typer.Exit(int(answer["level"] == "bad"))


@app.command()
def sign_in_link(context: typer.Context, url: Url = None, token: Token = None, data: Data = None) -> None:
    """Print a link that signs you in to the console. It works once, within an hour."""
    api = _connect(context, url, token, data)
    typer.echo(api.published_url + api.request("POST", "/api/sign-in-link").json()["path"])


def _action(name: str, model: type[Action]) -> Callable[..., None]:
    fields, warning = fields_of(model), catalog.CANNOT_BE_UNDONE.get(name)

    def act(api: Api, options: dict[str, Any]) -> None:
        values = values_of(fields, options)
        if warning and not options["yes"]:
            typer.confirm(f"{warning} Go on?", abort=True, err=True)
        outcome = api.act(name, values, options["why"])
        typer.echo(json.dumps(outcome) if options["as_json"] else _describe(outcome))
        raise typer.Exit(UNCONFIRMED if outcome["outcome"] == "sent" else 0)

    options = [*map(option_for, fields), parameter("why", Why, Parameter.empty), parameter("yes", Yes, False)]
    return _command(act, options)


def _describe(outcome: dict[str, Any]) -> str:
    line = printable(": ".join(filter(None, [outcome["outcome"].capitalize(), outcome["text"]])))
    return f"{line}. This secret is shown only now:\n{outcome['secret']}" if "secret" in outcome else f"{line}."


def _query(name: str, model: type[Query]) -> Callable[..., None]:
    fields = sorted(fields_of(model), key=lambda field: field.name in Query.model_fields)

    def ask(api: Api, options: dict[str, Any]) -> None:
        values = values_of(fields, options)
        answer = api.request("GET", f"/api/{name}", params=values | {"format": "csv" if options["as_csv"] else "json"})
        if options["as_csv"]:
            typer.echo(answer.content, nl=False)
            return
        rows = answer.json()
        if options["as_json"]:
            typer.echo("".join(json.dumps(row) + "\n" for row in rows), nl=False)
        else:
            print_table(rows, model.columns.split())
        if len(rows) == model.model_fields["limit"].default and "limit" not in values:
            typer.echo(f"These are the first {len(rows)}. Ask for more with --limit.", err=True)

    return _command(ask, [*map(option_for, fields), parameter("as_csv", Csv, False)])


def _command(run: Callable[[Api, dict[str, Any]], None], options: Sequence[Parameter]) -> Callable[..., None]:
    def command(context: typer.Context, url: Url, token: Token, data: Data, **given: Any) -> None:
        run(_connect(context, url, token, data), given)

    venue = [parameter("url", Url), parameter("token", Token), parameter("data", Data)]
    every = [parameter("context", typer.Context), *options, parameter("as_json", Json, False), *venue]
    command.__signature__ = Signature(every)  # type: ignore[attr-defined]
    command.__annotations__ = {option.name: option.annotation for option in every}
    return command
