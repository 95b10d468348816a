"""Rows in the text format of Postgres's COPY. A column's declared type decides how its values are written."""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any

from msgspec.structs import astuple
from sqlalchemy import JSON, Column, DateTime, Text

from skontro_records.base import Value
from skontro_records.codec import encode
from skontro_schemas.base import SECOND
from skontro_store.rows import Row

NULL = "None"
"""COPY is told that this word means null, so that None needs no conversion."""

_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", "\0": "\ufffd"})
_JSON_NUL = re.compile(r"(\\\\)|\\u0000")


def lines(rows: Sequence[Row]) -> bytes:
    """One or more rows of one type, converted column by column, so that a column of plain values is passed over."""
    columns = map(rows[0].table.c.__getitem__, rows[0].__struct_fields__)
    converted = list(map(_convert, columns, zip(*map(astuple, rows), strict=True)))
    pattern = "\t".join(["%s"] * len(converted)) + "\n"
    return "".join([pattern % values for values in zip(*converted, strict=True)]).encode(errors="replace")


def _convert(column: Column[Any], values: Sequence[Any]) -> Iterable[object]:
    """COPY reads numbers, dates and booleans as `str` writes them."""
    match column.type:
        case Text() if not _is_plain("".join(filter(None, values))):
            return map(_text, values)
        case DateTime():
            return map(_time, values)
        case JSON():
            return map(_json, values)
    return values


def _is_plain(text: str) -> bool:
    return text.isprintable() and "\\" not in text and NULL not in text


def _text(value: str | None) -> str | None:
    """The text "None" gets an octal escape, to differ from null. Postgres cannot store NUL, which becomes U+FFFD."""
    if value is None or _is_plain(value):
        return value
    return r"\116one" if value == NULL else value.translate(_ESCAPES)


def _json(value: Value | dict[str, object] | None) -> str | None:
    if value is None:
        return None
    return _text(_JSON_NUL.sub(lambda found: found[1] or "\ufffd", encode(value).decode()))


@lru_cache(maxsize=1024)
def _time(micros: int | None) -> str | None:
    return None if micros is None else f"{_second(micros // SECOND)}.{micros % SECOND:06}Z"


@lru_cache(maxsize=1024)
def _second(seconds: int) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat()[:19]
