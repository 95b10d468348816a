"""Rows as JSON and as CSV: numbers exact, times with their offset, and no text that a spreadsheet would run."""

import csv
import io
import json
from datetime import date, datetime
from decimal import Decimal

from skontro_console.database import Row
from skontro_reports.spreadsheet import cell
from skontro_rules.calendar import BERLIN


def as_json(value: object) -> str:
    return json.dumps(value, default=_plain, ensure_ascii=False)


def as_csv(rows: list[Row], columns: list[str]) -> str:
    """`columns` are the header if there is no row to take it from."""
    columns = list(rows[0]) if rows else columns
    text = io.StringIO()
    csv.writer(text).writerows([columns, *([_cell(row[name]) for name in columns] for row in rows)])
    return text.getvalue()


def attachment(name: str) -> dict[str, str]:
    return {"Content-Disposition": f'attachment; filename="{name}"'}


def _cell(value: object) -> str:
    if isinstance(value, Decimal | date):
        return _plain(value)
    return "" if value is None else cell(value) if isinstance(value, str) else as_json(value)


def _plain(value: object) -> str:
    if isinstance(value, Decimal):
        return format(value, "f")
    assert isinstance(value, date), type(value)
    return (value.astimezone(BERLIN) if isinstance(value, datetime) else value).isoformat()
