"""Minute bars in the layout of the Deutsche Börse Public Dataset: one file, or a folder of them. Times are UTC."""

from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from skontro_files import cells
from skontro_files.source import MAX_BYTES, File, Source
from skontro_files.table import BadRow, Reading, Row, Skipped, Table
from skontro_files.text import BadFile

LAYOUT = "a file of bars"
_PRICES = ("StartPrice", "MaxPrice", "MinPrice", "EndPrice")
_COLUMNS = ("ISIN", "Date", "Time", *_PRICES, "TradedVolume")
_SUFFIXES = (".csv", ".tsv", ".gz", ".bz2", ".xz", ".zip")


class Bar(NamedTuple):
    isin: str
    at: int
    """The start of its minute."""
    open: Decimal
    high: Decimal
    low: Decimal
    close: Decimal
    volume: Decimal
    trades: int
    currency: str
    name: str


def read_bars(source: Source, limit: int = MAX_BYTES) -> Reading[Bar]:
    """In order of time."""
    reading: Reading[Bar] = Reading(LAYOUT)
    seen: set[tuple[str, str, int]] = set()

    def convert(row: Row) -> Bar:
        bar = _bar(row)
        if (bar.isin, bar.currency, bar.at) in seen:
            raise BadRow(f"{bar.isin} already has a bar for this minute")
        seen.add((bar.isin, bar.currency, bar.at))
        return bar

    for file in _files(source, reading.notes):
        part = Table(File(file, limit), {LAYOUT: _COLUMNS}, r".*price|tradedvolume|numberoftrades").read(convert)
        reading.items += part.items
        reading.skipped += [
            Skipped(line, cause, "" if file is source else file.name) for line, cause, _ in part.skipped
        ]
    if not reading.items:
        cause = f" The first bad row is {reading.skipped[0]}." if reading.skipped else ""
        raise BadFile(f"{source if isinstance(source, Path) else source.name} holds no bars.{cause}")
    reading.items.sort(key=lambda bar: (bar.at, bar.isin))
    return reading


def _files(source: Source, notes: list[str]) -> list[Source]:
    if not isinstance(source, Path) or not source.is_dir():
        return [source]
    paths = sorted(path for path in source.iterdir() if not path.name.startswith((".", "~$")))
    notes += [f"{path.name} is no CSV file, and is not read" for path in paths if path.suffix.lower() not in _SUFFIXES]
    return [path for path in paths if path.suffix.lower() in _SUFFIXES]


def _bar(row: Row) -> Bar:
    isin, day = row.get("ISIN", cells.isin), row.get("Date", cells.day)
    at = row.get("Time", lambda text: cells.instant(datetime.combine(day, cells.clock(text))))
    first, high, low, last = map(row.positive, _PRICES)
    if not low <= min(first, last) <= max(first, last) <= high:
        raise BadRow("StartPrice and EndPrice do not lie between MinPrice and MaxPrice")
    trades = int(row.number("NumberOfTrades")) if row["NumberOfTrades"] else 0
    currency = row.optional("Currency", cells.currency) or "EUR"
    name = cells.words(row["SecurityDesc"])
    return Bar(isin, at, first, high, low, last, row.number("TradedVolume"), trades, currency, name)
