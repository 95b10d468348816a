"""Reading what a request carries, within bounds, with errors that name the field and never repeat its value."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any, TypeVar

from fastapi import HTTPException, Request
from pydantic import BaseModel, Field, ValidationError
from pydantic_core import from_json

from skontro_console.forms import fields_of
from skontro_console.times import read_instant
from skontro_rules.profiles import nearest, parse_overrides
from skontro_schemas.actions.base import Action
from skontro_schemas.base import Model
from skontro_schemas.codec import describe

MESSAGE_BYTES = 64 * 1024
IMPORT_BYTES = 200_000_000
M = TypeVar("M", bound=BaseModel)
_FROM_TEXT: dict[str, Callable[[str], object]] = {
    "instant": read_instant,
    "table": lambda text: parse_overrides(filter(str.strip, text.splitlines())),
}
"""What people may write in index of microseconds and of an object."""


class Grounds(Model):
    why: Annotated[str, Field(max_length=1000, pattern=r"^[^\x00]*[^\x00\s][^\x00]*$")]
    """The reason, for the record."""


async def read_body(request: Request, limit: int = MESSAGE_BYTES) -> bytes:
    too_large = HTTPException(413, f"The request is larger than the limit of {limit:,} bytes.")
    announced = request.headers.get("Content-Length", "")
    if announced.isdecimal() and int(announced) > limit:
        raise too_large
    body = bytearray()
    async for part in request.stream():
        body += part
        if len(body) > limit:
            raise too_large
    return bytes(body)


def read_object(body: bytes) -> dict[str, Any]:
    try:
        values = from_json(body, allow_inf_nan=False)
    except ValueError as error:
        raise HTTPException(400, f"The request is not JSON: {error}.") from None
    if not isinstance(values, dict):
        raise HTTPException(422, "The request must be a JSON object.")
    return values


def read_action(model: type[Action], body: bytes) -> tuple[Action, str]:
    values = read_object(body)
    why = read_why(values.pop("why", None))
    for field in fields_of(model):
        if field.kind in _FROM_TEXT and isinstance(text := values.get(field.name), str):
            try:
                values[field.name] = _FROM_TEXT[field.kind](text)
            except ValueError as error:
                raise HTTPException(422, f"{field.name}: {error}") from None
    return validate(model, values), why


def read_why(given: object) -> str:
    try:
        return Grounds.model_validate({"why": given}).why
    except ValidationError:
        raise HTTPException(422, "why: give the reason for the record, in up to 1,000 characters") from None


def read_query(model: type[M], request: Request, *others: str) -> M:
    """A form sends its empty fields too."""
    given = {key: value.strip() for key, value in request.query_params.items() if key not in others}
    return validate(model, {key: value.upper() if key == "isin" else value for key, value in given.items() if value})


def validate(model: type[M], values: Mapping[str, Any]) -> M:
    for key in values:
        if key not in model.model_fields:
            raise HTTPException(422, f"unknown field {key[:64]!r}{nearest(key[:64], model.model_fields)}")
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise HTTPException(422, describe(error)) from None
