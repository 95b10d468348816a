"""Structs to JSON and back, and between a struct and its model."""

import re
from collections.abc import Hashable, Sequence
from decimal import Decimal
from functools import cache
from typing import Any, TypeVar, cast

import msgspec
from pydantic import TypeAdapter
from typing_extensions import TypeForm

from skontro_records.base import Message, Value
from skontro_records.structs.rules import Rules
from skontro_records.topics import RECORDS
from skontro_schemas import codec as model_codec
from skontro_schemas.base import Model, as_stored
from skontro_schemas.codec import Undecodable
from skontro_schemas.topics import REFERENCE

__all__ = ["Undecodable", "decode", "decode_all", "decode_as", "encode", "encode_lines", "to_model", "to_record"]

T = TypeVar("T")

MAX_PLACES = 1000
"""Far beyond any amount. A number is written without an exponent, so this bounds its length."""
_EXPONENT = re.compile(rb'E[+-][0-9]+"').search
_DECODE_ERRORS = (msgspec.DecodeError, ValueError, RecursionError)


def _positional(number: Decimal) -> str:
    return format(number, "f")


def _checked(number: Decimal) -> str:
    exponent = number.as_tuple().exponent
    if isinstance(exponent, str) or not -MAX_PLACES <= exponent <= 0:
        raise Undecodable(f"a number is not finite, has an exponent, or has more than {MAX_PLACES} decimal places")
    return ""


_ENCODER = msgspec.json.Encoder()
_CHECKING_ENCODER = msgspec.json.Encoder(decimal_format=_checked)
"""Visits each number of a struct."""
_POSITIONAL_ENCODER = msgspec.json.Encoder(decimal_format=_positional)
"""msgspec writes 0.0000001 as 1E-7. This encoder does not, but calls Python for each number."""


def encode(value: object) -> bytes:
    """The JSON of a struct, or of containers and dataclasses that hold structs. A field that is None is left out."""
    data = _ENCODER.encode(value)
    if _EXPONENT(data):
        data = _POSITIONAL_ENCODER.encode(value)
    if isinstance(value, Message) and b":null" in data:
        data = _ENCODER.encode(_with_null_rules_last(msgspec.json.decode(data)))
    return data


def encode_lines(values: Sequence[Value]) -> list[bytes]:
    """The JSON of each."""
    data = _ENCODER.encode_lines(values)
    return list(map(encode, values)) if _EXPONENT(data) or b":null" in data else data.split(b"\n")[:-1]


def _with_null_rules_last(value: object) -> object:
    """The model writes the rules that are switched off after the others, and a replay must give the same bytes."""
    if not isinstance(value, dict):
        return value
    if tuple(value) == Rules.__struct_encode_fields__:
        return dict(sorted(value.items(), key=lambda rule: rule[1] is None))
    return {name: _with_null_rules_last(each) for name, each in value.items()}


def decode(topic: str, data: bytes) -> Message:
    """A record of this topic. Raises `Undecodable`, with the cause."""
    return decode_all(topic, [data])[0]


def decode_all(topic: str, values: Sequence[bytes]) -> list[Message]:
    """Records of this topic, whose numbers are checked in one pass. Raises `Undecodable` if any one is."""
    if topic == REFERENCE:  # vendors write it from outside, so the model checks it
        values = [model_codec.encode(model_codec.decode(topic, data)) for data in values]
    try:
        records = list(map(_topic_decoder(topic).decode, values))
    except _DECODE_ERRORS as error:
        raise Undecodable(str(error)[:400]) from None
    # msgspec takes any text that `Decimal` takes. Written again, an odd number has one of three spellings.
    written = _ENCODER.encode(records)
    if b"NaN" in written or b"Infinity" in written or _EXPONENT(written):
        _CHECKING_ENCODER.encode(records)
    return records


def decode_as(kind: TypeForm[T], data: bytes | str) -> T:
    """JSON that the venue wrote itself. Raises `Undecodable`, with the cause."""
    try:
        return cast(T, _decoder(cast(Hashable, kind)).decode(data))
    except _DECODE_ERRORS as error:
        raise Undecodable(str(error)[:400]) from None


def to_record(model: Model, kind: TypeForm[T]) -> T:
    """The struct of a checked model. It is read from the bytes that the log will hold."""
    return decode_as(kind, model_codec.encode(model))


def to_model(record: Value, kind: TypeForm[T]) -> T:
    """The model of a struct, for changing it under the model's checks or describing it to the outside."""
    with as_stored():
        return cast(T, _adapter(cast(Hashable, kind)).validate_json(encode(record)))


@cache
def _decoder(kind: Any) -> msgspec.json.Decoder[Any]:
    return msgspec.json.Decoder(kind)


@cache
def _topic_decoder(topic: str) -> msgspec.json.Decoder[Any]:
    """Cached by name, since hashing a union of many structs is slow."""
    return _decoder(RECORDS[topic])


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
