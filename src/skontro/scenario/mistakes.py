"""What is wrong with a scenario, in its author's words."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from skontro_rules.profiles import BadSetting, nearest

M = TypeVar("M", bound=BaseModel)

_AS_TABLE = "must be a table such as {key: value}"
_PLAIN_WORDS = {
    "missing": "is missing",
    "model_type": _AS_TABLE,
    "dict_type": _AS_TABLE,
    "list_type": "must be a list",
    "tuple_type": "must be a list",
}


class Mistake(ValueError):
    """The scenario cannot be played as it is written."""


@contextmanager
def within(place: str) -> Iterator[None]:
    """Puts a place before the text of any mistake."""
    try:
        yield
    except (Mistake, BadSetting) as mistake:
        raise Mistake(f"{place}: {mistake}") from None
    except Exception as bug:
        bug.add_note(f"at {place}")
        raise


def unknown(what: str, word: object, valid: Collection[str]) -> Mistake:
    hint = nearest(str(word)[:64], valid) or f"; choose from {', '.join(valid)}"
    if what == "key" and str(word).isdecimal():  # {bid: 99,50} has the keys `bid` and `50`
        hint = "; write decimals with a point, since a comma parts the keys"
    return Mistake(f"unknown {what} {str(word)[:64]!r}{hint}")


def parse(model: type[M], data: object) -> M:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        # A misspelt key is also a missing one, and the misspelling says more.
        fault = min(error.errors(), key=lambda each: each["type"] == "missing")
        raise Mistake(_explain(model, fault)) from None


def _explain(model: type[BaseModel], fault: ErrorDetails) -> str:
    path, kind = list(fault["loc"]), fault["type"]
    if kind in ("extra_forbidden", "invalid_key"):
        key = path.pop()
        text = str(unknown("key", key, _keys_at(model, path)))
    elif kind == "literal_error":
        path = path[:-2] if path[-1:] == ["[key]"] else path
        text = str(unknown("word", fault["input"], re.findall(r"'([^']*)'", fault["ctx"]["expected"])))
    elif kind == "number":
        text = f"{str(fault['input'])[:64]!r} is no number; write one such as 50.51, with at most 18 digits"
    else:
        text = _PLAIN_WORDS.get(kind) or fault["msg"].removeprefix("Value error, ").removeprefix("Input ")
    path = path[1:] if path[:1] == [getattr(model, "short", None)] else path
    place = " ".join(str(part + 1 if isinstance(part, int) else part)[:64] for part in path)
    return f"{place}: {text}" if place else text


def _keys_at(model: type[BaseModel], path: list[int | str]) -> list[str]:
    for part in path:
        if field := model.model_fields.get(str(part)):
            model = next(_models_in(field.annotation), model)
    fields = model.model_fields.items()
    return [field.validation_alias if isinstance(field.validation_alias, str) else name for name, field in fields]


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    for inner in get_args(annotation):
        yield from _models_in(inner)
    if isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, BaseModel):
        yield annotation
