"""Tells from the bytes of an undecodable input who sent it, and what they will know it by."""

import re
from contextlib import suppress
from typing import Any, cast

from pydantic import TypeAdapter, ValidationError
from pydantic_core import from_json, to_json

from skontro_records.structs.actions import Action
from skontro_records.structs.inputs import AnyInput, Command, FromMaker, FromParticipant, Ruling
from skontro_records.structs.maker import AnyMakerMessage, ClearFeed
from skontro_records.structs.requests import AnyRequest, AskStatus
from skontro_schemas.base import as_stored

UNKNOWN = "?"
_PLACEHOLDERS = {"qty": "0", "price": "0"}
_PRINTABLE = re.compile(r"[^\x00-\x1f\x7f]{1,64}")


@as_stored()
def salvage(text: str) -> AnyInput | None:
    """A record that is good only for addressing a refusal. None if nobody is known to wait for one."""
    try:
        record = from_json(text, allow_partial=True)
    except ValueError:
        return None
    isin = _name(record, "isin")
    if (participant := _name(record, "participant")) and (login := _name(record, "login")):
        sent = record.get("request")
        if request_id := _name(sent, "request_id"):
            bare = AskStatus(request_id=request_id, order_id=_name(sent, "order_id") or UNKNOWN)
            request = _readable_part(AnyRequest, sent) or bare
            return FromParticipant(at=0, isin=isin, participant=participant, login=login, request=request)
    elif (maker := _name(record, "maker")) and "message" in record:
        sent = record["message"]
        named = ClearFeed(request_id=_name(sent, "request_id"), label=_name(sent, "label"))
        return FromMaker(at=0, isin=isin, maker=maker, message=_readable_part(AnyMakerMessage, sent) or named)
    elif command_id := _name(record, "command_id"):
        action = Action(action=_name(record.get("action"), "action") or UNKNOWN)  # the answer repeats only its name
        return Command.model_construct(at=0, command_id=command_id, by="", why="", action=cast(Any, action))
    elif isinstance(record, dict) and record.get("answers").__class__ is int:
        return Ruling(at=0, answers=record["answers"])
    return None


def _name(fields: Any, key: str) -> str | None:
    value = fields.get(key) if isinstance(fields, dict) else None
    return value if isinstance(value, str) and _PRINTABLE.fullmatch(value) else None


def _readable_part(kind: Any, fields: Any) -> Any:
    """The message without its faulty fields, or with a placeholder for each that it cannot do without."""
    if not isinstance(fields, dict):
        return None
    adapter, fields = TypeAdapter(kind), dict(fields)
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
