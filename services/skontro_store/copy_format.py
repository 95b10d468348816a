"""Rows in the text format of Postgres's COPY. A column's declared type decides how its values are written."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any

from msgspec.structs import astuple
from sqlalchemy import JSON, Column, DateTime, Text

from skontro_records.base import Value
from skontro_records.codec import encode
from skontro_schemas.base import SECOND
from skontro_store.rows import Row

CHUNK_ROWS = 250
NULL = "None"
"""COPY is told that this word means null, so that `str` converts None too."""

_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", "\0": "\ufffd"})
_JSON_NUL = re.compile(r"(\\\\)|\\u0000")


class CopyData:
    """Rows of one type on their way to a table. They are kept as text, which takes a fifth of the memory."""

    def __init__(self, kind: type[Row], rows: Iterable[Row] = ()) -> None:
        self.kind = kind
        self._chunks: list[bytes] = []
        self._rows = list(rows)

    def append(self, row: Row) -> None:
        self._rows.append(row)
        if len(self._rows) >= CHUNK_ROWS:
            self._chunks.append(lines(self._rows))
            self._rows = []

    def chunks(self) -> Iterator[bytes]:
        """Each costs little to make. What is text already comes as one."""
        if self._chunks:
            yield b"".join(self._chunks)
        for start in range(0, len(self._rows), CHUNK_ROWS):
            yield lines(self._rows[start : start + CHUNK_ROWS])


def lines(rows: Sequence[Row]) -> bytes:
    """One or more rows of one type, converted column by column, so that a column of plain values is passed over."""
    columns = map(rows[0].table.c.__getitem__, rows[0].__struct_fields__)
    converted = map(_convert, columns, zip(*map(astuple, rows), strict=True))
    return "\n".join([*map("\t".join, zip(*converted, strict=True)), ""]).encode(errors="replace")


def _convert(column: Column[Any], values: Sequence[Any]) -> Iterable[str]:
    """COPY reads numbers, dates and booleans as `str` writes them."""
    if values[0] is None and values.count(None) == len(values):
        return [NULL] * len(values)
    match column.type:
        case Text() if not _is_plain("".join(filter(None, values))):
            return map(_text, values)
        case Text():
            return [NULL if value is None else value for value in values]
        case DateTime():
            return map(_time, values)
        case JSON():
            return map(_json, values)
    return [f"{value!s}" for value in values]


def _is_plain(text: str) -> bool:
    return text.isprintable() and "\\" not in text and NULL not in text


def _text(value: str | None) -> str:
    """The text "None" gets an octal escape, to differ from null. Postgres cannot store NUL, which becomes U+FFFD."""
    if value is None or _is_plain(value):
        return str(value)
    return r"\116one" if value == NULL else value.translate(_ESCAPES)


def _json(value: Value | dict[str, object] | None) -> str:
    if value is None:
        return NULL
    return _text(_JSON_NUL.sub(lambda found: found[1] or "\ufffd", encode(value).decode()))


@lru_cache(maxsize=1024)
def _time(micros: int | None) -> str:
    return NULL if micros is None else f"{_second(micros // SECOND)}.{micros % SECOND:06}Z"


@lru_cache(maxsize=1024)
def _second(seconds: int) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat()[:19]
