"""Tells from the bytes of an undecodable input who sent it, and what they will know it by."""

import re
from contextlib import suppress
from typing import Any, NamedTuple

from pydantic import TypeAdapter, ValidationError
from pydantic_core import from_json, to_json

from skontro_records import codec
from skontro_records.structs.inputs import FromMaker, FromParticipant, Ruling
from skontro_records.structs.maker import AnyMakerMessage, ClearFeed
from skontro_records.structs.requests import AnyRequest, AskStatus
from skontro_schemas import maker as maker_models
from skontro_schemas import requests as request_models
from skontro_schemas.base import Model, as_stored

UNKNOWN = "?"
_PLACEHOLDERS = {"qty": "0", "price": "0"}
_PRINTABLE = re.compile(r"[^\x00-\x1f\x7f]{1,64}")


class UnreadableCommand(NamedTuple):
    """All that the answer to a command repeats."""

    command_id: str
    action: str


@as_stored()
def salvage(text: str) -> FromParticipant | FromMaker | Ruling | UnreadableCommand | None:
    """The readable part of an input, for addressing its refusal. None if nobody is known to wait for one."""
    try:
        record = from_json(text, allow_partial=True)
    except ValueError:
        return None
    isin = _name(record, "isin")
    if (participant := _name(record, "participant")) and (login := _name(record, "login")):
        sent = record.get("request")
        if request_id := _name(sent, "request_id"):
            bare = AskStatus(request_id=request_id, order_id=_name(sent, "order_id") or UNKNOWN)
            part = _readable_part(request_models.AnyRequest, sent)
            request = codec.to_record(part, AnyRequest) if part else bare
            return FromParticipant(at=0, isin=isin, participant=participant, login=login, request=request)
    elif (maker := _name(record, "maker")) and "message" in record:
        sent = record["message"]
        named = ClearFeed(request_id=_name(sent, "request_id"), label=_name(sent, "label"))
        part = _readable_part(maker_models.AnyMakerMessage, sent)
        return FromMaker(
            at=0, isin=isin, maker=maker, message=codec.to_record(part, AnyMakerMessage) if part else named
        )
    elif command_id := _name(record, "command_id"):
        return UnreadableCommand(command_id, _name(record.get("action"), "action") or UNKNOWN)
    elif isinstance(record, dict) and type(record.get("answers")) is int:
        return Ruling(at=0, answers=record["answers"])
    return None


def _name(fields: Any, key: str) -> str | None:
    value = fields.get(key) if isinstance(fields, dict) else None
    return value if isinstance(value, str) and _PRINTABLE.fullmatch(value) else None


def _readable_part(kind: Any, fields: Any) -> Model | None:
    """The message without its faulty fields, or with a placeholder for each that it cannot do without."""
    if not isinstance(fields, dict):
        return None
    adapter: TypeAdapter[Model] = TypeAdapter(kind)
    fields = dict(fields)
    for _ in range(3):  # drop, fill in, and read
        try:
            return adapter.validate_json(to_json(fields))
        except ValidationError as error:
            for fault in error.errors():
                with suppress(IndexError):  # the type itself is unknown
                    name = str(fault["loc"][1])
                    if fault["type"] == "missing":
                        fields[name] = _PLACEHOLDERS.get(name, UNKNOWN)
                    else:
                        fields.pop(name, None)
    return None
