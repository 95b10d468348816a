"""A model's own dataclass to JSON values and back."""

from functools import cache
from typing import Any, TypeVar

import msgspec
from pydantic import TypeAdapter

from skontro_rules import light

T = TypeVar("T")


def dump(state: object) -> Any:
    """None is left out, so every field that can be None must default to it."""
    kind: type = type(state)
    return _adapter(kind).dump_python(state, mode="json", exclude_none=True)


def dump_large(state: object) -> msgspec.Raw:
    """Straight to JSON, in a tenth of the time. It keeps None, and knows only the plain containers."""
    return msgspec.Raw(light.encode(state))


def load(kind: type[T], values: Any) -> T:
    loaded: T = _adapter(kind).validate_python(values)  # type: ignore[arg-type]
    return loaded


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
