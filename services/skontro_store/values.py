"""Values as Postgres's COPY reads them in its text format, which Python makes faster than the binary one.

A row is a tuple whose `str` forms are right as they are: numbers, dates, booleans, None, and the venue's own ids.
Whatever a user can choose goes through `text`.
"""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime
from functools import cache, lru_cache

from skontro_records.base import Value
from skontro_records.codec import encode
from skontro_schemas.base import SECOND

Values = tuple[object, ...]
Row = Values | str
"""Its values, or the line that they make."""
NULL = "None"

_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", "\0": "\ufffd"})
_JSON_NUL = re.compile(r"(\\\\)|\\u0000")


def text(value: str | None) -> str | None:
    """Postgres cannot store NUL, so that becomes the replacement character."""
    if value is None or (value.isprintable() and "\\" not in value and value != NULL):
        return value
    return r"\116one" if value == NULL else value.translate(_ESCAPES)


def json(value: Value | dict[str, object] | None) -> str | None:
    if value is None:
        return None
    encoded = encode(value).decode()
    return text(_JSON_NUL.sub(lambda found: found[1] or "\ufffd", encoded))


@lru_cache(maxsize=1024)
def time(micros: int | None) -> str | None:
    return None if micros is None else f"{_second(micros // SECOND)}.{micros % SECOND:06}Z"


@lru_cache(maxsize=1024)
def _second(seconds: int) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat()[:19]


@lru_cache(maxsize=1024)
def day(value: date | None) -> str:
    return str(value)


def line(row: Row) -> str:
    return row if isinstance(row, str) else _pattern(len(row)) % row


def lines(rows: Iterable[Row]) -> bytes:
    return ("\n".join(map(line, rows)) + "\n").encode(errors="replace")


@cache
def _pattern(width: int) -> str:
    """Filling this in is quicker than joining."""
    return "\t".join(["%s"] * width)
