"""The fields of an action or a query, as the command's options and the pages' forms ask for them."""

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from pydantic import BaseModel, TypeAdapter

from skontro_schemas.base import Instant

Kind = Literal["text", "secret", "integer", "decimal", "switch", "date", "time", "instant", "list", "table", "json"]
Schema = dict[str, Any]

SPREAD_OUT = "instrument"
"""The one nested model whose fields are asked for one by one."""
_LAST_INSTANT = TypeAdapter(Instant).json_schema()["maximum"]
_FORMATS: dict[str, Kind] = {"password": "secret", "date": "date", "time-local": "time"}
_TYPES: dict[str, Kind] = {"boolean": "switch", "integer": "integer", "string": "text"}


@dataclass(frozen=True, slots=True)
class FormField:
    name: str
    kind: Kind
    required: bool
    help: str
    choices: tuple[str, ...]
    default: Any
    inside: str | None
    """The field of the action that this one is part of."""


def _schema_of(model: type[BaseModel]) -> Schema:
    """The model's JSON schema, with each reference replaced by its target."""
    schema = model.model_json_schema()
    definitions = schema.pop("$defs", {})

    def inline(part: Any) -> Any:
        if isinstance(part, dict):
            target = definitions[part["$ref"].rpartition("/")[2]] if "$ref" in part else {}
            return {key: inline(value) for key, value in (target | part).items() if key != "$ref"}
        return [inline(item) for item in part] if isinstance(part, list) else part

    return dict(inline(schema))


@cache
def fields_of(model: type[BaseModel]) -> tuple[FormField, ...]:
    return tuple(_fields(_schema_of(model), None))


def _fields(schema: Schema, inside: str | None) -> list[FormField]:
    found = []
    for name, outer in schema["properties"].items():
        if name == SPREAD_OUT:
            found += _fields(outer, name)
        elif not (name == "action" and "const" in outer):
            inner = outer.get("anyOf", [outer])[0]
            choices = tuple(inner.get("items", inner).get("enum", ()))
            text = " ".join(outer.get("description", "").split()) if _has_own_description(outer) else ""
            required = name in schema.get("required", ())
            found.append(FormField(name, _kind(inner), required, text, choices, outer.get("default"), inside))
    return found


def _has_own_description(schema: Schema) -> bool:
    """A time without a description of its own has that of its unit."""
    return not schema.get("description", "").startswith("Microseconds")


def _kind(schema: Schema) -> Kind:
    if schema.get("maximum") == _LAST_INSTANT:
        return "instant"
    if schema.get("type") == "array":
        return "list" if schema.get("items", {}).get("type") == "string" else "json"
    if schema.get("type") == "object":
        return "json" if "properties" in schema else "table"
    if "examples" in schema:
        return "decimal"
    return _FORMATS.get(schema.get("format", "")) or _TYPES.get(schema.get("type", ""), "json")
