"""CSV that a spreadsheet opens without running any of it."""

import csv
import io
from collections.abc import Iterable
from datetime import UTC, datetime
from decimal import Decimal

_STARTS_A_FORMULA = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def cell(value: object) -> str:
    match value:
        case None:
            return ""
        case str():
            return f"'{value}" if value.lstrip().startswith(_STARTS_A_FORMULA) else value
        case bool():
            return "true" if value else "false"
        case Decimal():
            return format(value, "f")
        case datetime():
            return value.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ")
    return str(value)


def lines(rows: Iterable[Iterable[object]]) -> str:
    """Every value is quoted, since a German spreadsheet would start a new cell at a semicolon."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows(map(cell, row) for row in rows)
    return text.getvalue()
