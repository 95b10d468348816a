"""What all messages share: the base class, exact numbers, ids and time."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import time
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Any, ClassVar, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, GetCoreSchemaHandler, WithJsonSchema
from pydantic_core import CoreSchema, PydanticCustomError, core_schema

MAX_ID_LENGTH = 64
MAX_DIGITS = 18
MAX_STORED_DIGITS = 40
_NUMBER = re.compile(r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")
_IS_STORED = ContextVar("is_stored", default=False)


@contextmanager
def as_stored() -> Iterator[None]:
    """For reading what the venue has written itself. Skontro 0.1.0 stored numbers of more than 18 digits."""
    token = _IS_STORED.set(True)
    try:
        yield
    finally:
        _IS_STORED.reset(token)


class _Positional:
    """Writes a Decimal without an exponent, which `str` would use for 0.0000001."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.decimal_schema(serialization=core_schema.format_ser_schema("f"))


def _exact(value: object) -> Decimal:
    text = format(value, "f") if isinstance(value, Decimal) else str(value) if type(value) is int else value
    try:
        return _number(text if isinstance(text, str) else "")
    except PydanticCustomError:
        if (
            _IS_STORED.get()
            and isinstance(text, str)
            and _NUMBER.fullmatch(text)
            and _digits(text) <= MAX_STORED_DIGITS
        ):
            return Decimal(text)
        raise


@lru_cache(maxsize=4096)  # Prices and sizes repeat. What is refused is not kept.
def _number(text: str) -> Decimal:
    if not _NUMBER.fullmatch(text):
        raise PydanticCustomError("number", 'must be a whole number, or a decimal in a string such as "50.51"')
    if len(text) > MAX_DIGITS and _digits(text) > MAX_DIGITS:
        raise PydanticCustomError("number", f"has more than {MAX_DIGITS} digits")
    return Decimal(text)


def _digits(text: str) -> int:
    """Counts the zero too that the log writes before a leading point, so that what passes here can be read back."""
    whole, _, places = text.lstrip("-").partition(".")
    return len(whole or "0") + len(places)


def _local(value: time) -> time:
    if value.tzinfo:
        raise PydanticCustomError("local_time", "must be a local time, with no offset")
    return value


_AS_TEXT = WithJsonSchema({"type": "string", "pattern": r"^-?[0-9]*\.?[0-9]*$", "examples": ["50.51"]})

Amount = Annotated[Decimal, _Positional(), _AS_TEXT]
"""A price, quantity or value that the venue itself wrote."""

Number = Annotated[Decimal, _Positional(), BeforeValidator(_exact), _AS_TEXT]
"""A price or quantity from outside: no float, no exponent, at most 18 digits."""

Positive = Annotated[Number, Field(gt=0)]
Micros = Annotated[int, Field(description="Microseconds since 1970-01-01, UTC")]
Instant = Annotated[Micros, Field(ge=0, le=4_102_444_800_000_000)]
"""A time from outside, before the year 2100."""

LocalTime = Annotated[time, AfterValidator(_local), WithJsonSchema({"type": "string", "format": "time-local"})]
"""A time of day. JSON Schema's own `time` would need an offset."""

Id = Annotated[str, Field(min_length=1, max_length=MAX_ID_LENGTH, pattern=r"^[^\x00-\x1f\x7f]+$")]
Name = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]{0,31}$")]
"""Of a participant, a login or an operator. It is safe in a topic's or a file's name."""

Text = Annotated[str, Field(max_length=1000, pattern=r"^[^\x00]*$")]
Isin = Annotated[str, Field(pattern=r"^[A-Z]{2}[A-Z0-9]{9}[0-9]$")]
Currency = Annotated[str, Field(pattern=r"^[A-Z]{3}$")]

SECOND = 1_000_000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR


class Model(BaseModel):
    """A value. An unknown field is refused, so that a misspelt `limit` never makes a market order."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        defer_build=True,
        validate_by_name=True,
        serialize_by_alias=True,
        use_attribute_docstrings=True,
    )


class Message(Model):
    """What travels alone on a topic or a connection. Subclasses narrow `type` to their own name."""

    topic: ClassVar[str]

    type: str
    v: Literal[1] = 1

    @property
    def key(self) -> str | None:
        return None
