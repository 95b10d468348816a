"""Xetra's "all tradable instruments", in the layouts of 2019 and of 2024."""

from datetime import time
from decimal import Decimal
from functools import cache

from skontro_files import cells
from skontro_files.classes import etf_class, share_class
from skontro_files.table import BadRow, Row, quoted
from skontro_schemas.instruments import Hours, Instrument, Market, TickTable
from skontro_schemas.terms import InstrumentClass

COLUMNS = ("Instrument", "ISIN", "Instrument Type")
NUMBERS = r"ticksize\d+|upperpricelimit.*|minimumtradableunit"

_TICK_ROWS = 20
_INDICES: dict[str, InstrumentClass] = {"DAX": "dax", "MDAX": "mdax", "SDAX": "sdax", "TECDAX": "tecdax"}
_TYPES: dict[str, InstrumentClass] = {
    "ETC": "etc",
    "ETN": "etp",
    "BOND": "bond",
    "WAR": "warrant",
    "FUN": "fund",
    "SR": "subscription_right",
}


@cache
def xetra(currency: str = "EUR") -> Market:
    return Market(name="Xetra", hours=Hours(open=time(9), close=time(17, 30)), currency=currency)


def instrument(row: Row) -> Instrument:
    isin, name = row.get("ISIN", cells.isin), cells.words(row["Instrument"])
    currency = row.optional("Currency", cells.currency) or row.optional("Settlement Currency", cells.currency) or "EUR"
    unit = row["Unit of Quotation"].lower()
    if unit not in ("", "shares", "percent", "points"):
        raise BadRow(f"shifted columns: {quoted(row['Unit of Quotation'])} is no Unit of Quotation")
    return Instrument(
        isin=isin,
        wkn=row.optional("WKN", cells.wkn),
        ticker=row["Mnemonic"].upper() or None,
        name=name,
        class_=_class(row, isin, name),
        currency=currency,
        quoted="percent" if unit == "percent" else "piece",
        lot=(row["Minimum Tradable Unit"] and row.number("Minimum Tradable Unit")) or Decimal(1),
        ticks=_ticks(row),
        reference_market=xetra(currency),
    )


def _class(row: Row, isin: str, name: str) -> InstrumentClass:
    kind, group = row["Instrument Type"].upper(), row["Product Assignment Group Description"].upper()
    if kind == "OTHER" and "FONDS" in group:
        return "fund"
    if kind in ("CS", "OTHER"):
        return _INDICES.get(group) or share_class(isin)
    if kind == "ETF":
        return etf_class(name)
    if kind not in _TYPES:
        raise BadRow(f"shifted columns: {quoted(row['Instrument Type'])} is no Instrument Type")
    return _TYPES[kind]


def _ticks(row: Row) -> TickTable | None:
    """Xetra gives each tick with the price at which it ends. The last one has no end here."""
    table, end = [], None
    for number in range(1, _TICK_ROWS + 1):
        if not row[tick := f"Tick Size {number}"]:
            break
        table.append((row.number(end) if end else Decimal(0), row.positive(tick)))
        end = "Upper Price Limit Max" if number == 1 else f"Upper Price Limit {number}"
    return tuple(table) or None
