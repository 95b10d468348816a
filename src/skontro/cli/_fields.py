"""Options made from the fields of an action or a question, and their values as the API takes them."""

import json
from collections.abc import Mapping, Sequence
from inspect import Parameter
from pathlib import Path
from typing import Annotated, Any

import typer

from skontro_base.errors import UserError
from skontro_console.forms import FormField
from skontro_files.text import decode_text
from skontro_rules.profiles import parse_overrides

_TYPES: dict[str, Any] = {
    "switch": bool | None,
    "secret": bool | None,
    "list": list[str] | None,
    "table": list[str] | None,
}
_METAVARS = {
    "integer": "N",
    "decimal": "NUMBER",
    "date": "DATE",
    "time": "HH:MM",
    "instant": "TIME",
    "json": "JSON|@FILE",
}
_HINTS = {
    "instant": "Such as '2026-03-02 17:30', in the venue's local time.",
    "list": "Repeat it, or use commas.",
    "table": "Repeat it for several.",
}


def parameter(name: str, annotation: Any, default: Any = None) -> Parameter:
    return Parameter(name, Parameter.KEYWORD_ONLY, annotation=annotation, default=default)


def option_for(field: FormField) -> Parameter:
    flag, metavar = field.name.replace("_", "-"), _METAVARS.get(field.kind, "TEXT")
    text = [field.help, f"One of: {', '.join(field.choices)}." if field.choices else None, _HINTS.get(field.kind)]
    if field.kind == "switch":
        flag = f"{flag}/--no-{flag}"
    elif field.kind == "secret":  # on the command line, other users of the machine could read it
        flag, text = f"ask-{flag}", [f"Ask for the {flag}.", field.help]
    elif field.kind == "table":
        flag, metavar = "set", "KEY=VALUE"
    option = typer.Option(
        f"--{flag}",
        metavar=None if field.kind in ("switch", "secret") else metavar,
        help=" ".join(filter(None, text)),
        show_default=str(field.default) if field.default else False,
    )
    annotation = Annotated[_TYPES.get(field.kind, str | None), option]  # type: ignore[valid-type]
    return parameter(f"field_{field.name}", annotation, Parameter.empty if field.required else None)


def values_of(fields: Sequence[FormField], options: Mapping[str, Any]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for field in fields:
        if (given := options[f"field_{field.name}"]) is not None:
            target = values.setdefault(field.inside, {}) if field.inside else values
            target[field.name] = _value(field, given)
    return values


def _value(field: FormField, given: Any) -> Any:
    match field.kind:
        case "secret":
            return typer.prompt(field.name.capitalize(), hide_input=True, confirmation_prompt=True, err=True)
        case "list":
            return [item.strip() for items in given for item in items.split(",")]
        case "table":
            return parse_overrides(given)
        case "json":
            return _json(field.name, given)
    return given


def _json(name: str, given: str) -> Any:
    """Decimals stay text, so that they stay exact."""
    try:
        source = decode_text(Path(given[1:]).read_bytes(), given[1:]) if given.startswith("@") else given
        return json.loads(source, parse_float=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise UserError(f"--{name.replace('_', '-')} is not JSON: {error}.") from None
