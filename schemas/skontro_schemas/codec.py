"""Messages to JSON and back."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from skontro_schemas.base import Message, Model, as_stored
from skontro_schemas.topics import REFERENCE, TOPICS


class Undecodable(ValueError):
    """The bytes are no message of their topic. The text names the cause, and never repeats the input."""


def encode(message: Model) -> bytes:
    """A field that is None is left out, so every optional field must default to None."""
    return message.__pydantic_serializer__.to_json(message, exclude_none=True)


def decode(topic: str, data: bytes, *, strict: bool = False) -> Message:
    """Reads `as_stored`, unless it is `strict` or the topic is `reference`, which vendors write from outside."""
    try:
        return _adapter(topic).validate_json(data)
    except ValidationError as error:
        if strict or topic == REFERENCE:
            raise Undecodable(describe(error)) from None
    with as_stored():
        return decode(topic, data, strict=True)


def describe(error: ValidationError) -> str:
    """Names the first few faults by field."""
    return describe_faults(error.errors(include_url=False, include_input=False, include_context=False))


def describe_faults(faults: Sequence[Mapping[str, Any]]) -> str:
    return "; ".join(f"{'.'.join(map(str, it['loc']))[:100] or 'message'}: {it['msg'][:400]}" for it in faults[:3])


@cache
def _adapter(topic: str) -> TypeAdapter[Message]:
    return TypeAdapter(TOPICS[topic].messages)
