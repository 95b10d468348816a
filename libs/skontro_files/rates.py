"""The ECB's euro reference rates: the file of one day, or of all days."""

import re
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from skontro_files import cells
from skontro_files.source import MAX_BYTES, File, Source
from skontro_files.table import Row, Table
from skontro_files.text import BadFile


class Rates(NamedTuple):
    day: date
    rates: dict[str, Decimal]
    """Units of each currency for one euro."""


def read_rates(source: Source, day: date | None = None, limit: int = MAX_BYTES) -> Rates:
    """Of the file's latest day, or its latest on or before `day`. No bad row is skipped: it may be the one wanted."""
    table = Table(File(source, limit), {"the ECB's file": ("Date",)}, r"[a-z]{3}")
    name = table.file.name
    currencies = [column.upper() for column in table.header if re.fullmatch(r"[A-Za-z]{3}", column)]

    def convert(row: Row) -> Rates:
        given = [currency for currency in currencies if row[currency].upper() not in ("", "N/A", "#N/A", "-")]
        return Rates(row.get("Date", cells.day), {currency: row.positive(currency) for currency in given})

    reading = table.read(convert)
    if reading.skipped:
        raise BadFile(f"{name}, {reading.skipped[0]}.")
    found = [rates for rates in reading.items if rates.rates and rates.day <= (day or date.max)]
    if not found:
        raise BadFile(f"{name} holds no rates{f' for {day} or before' if day else ' under columns such as USD'}.")
    latest = max(found, key=lambda rates: rates.day)
    if any(rates.day == latest.day and rates != latest for rates in found):
        raise BadFile(f"{name} gives different rates for {latest.day} in two rows. Remove one.")
    return latest
