"""A participant's JSON, read so that even a bad message gets an answer under its own id."""

import contextlib
import json
from typing import TypeVar

from pydantic import BaseModel, TypeAdapter, ValidationError

from skontro_gateway.core import Refused
from skontro_schemas.base import Id
from skontro_schemas.codec import describe

T = TypeVar("T")


class Unreadable(Refused):
    def __init__(self, text: str, request_id: str | None = None) -> None:
        super().__init__("bad_message", text)
        self.request_id = request_id


class _Identified(BaseModel):
    request_id: Id


def read_json(adapter: TypeAdapter[T], data: bytes, max_bytes: int) -> T:
    if len(data) > max_bytes:
        raise Unreadable(f"a message has at most {max_bytes} bytes (max_message_bytes)")
    try:
        return adapter.validate_json(data)
    except ValidationError as error:
        request_id = None
        with contextlib.suppress(ValueError, RecursionError):  # Unlike pydantic, `json` accepts a lone surrogate.
            request_id = _Identified.model_validate(json.loads(data)).request_id
        raise Unreadable("".join(filter(str.isprintable, describe(error))), request_id) from None
