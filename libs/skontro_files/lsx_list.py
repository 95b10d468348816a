"""LS Exchange's list of instruments. It is published as a PDF, so each cell is checked for being in its column."""

import re
from datetime import date
from decimal import Decimal

from skontro_files import cells
from skontro_files.cells import BadCell
from skontro_files.classes import etf_class, share_class
from skontro_files.table import BadRow, Row, key, quoted
from skontro_schemas.instruments import Hours, Instrument, Market
from skontro_schemas.terms import InstrumentClass

COLUMNS = ("WKN", "ISIN", "Name", "Gattung", "Indexzugehörigkeit", "Referenzmarkt", "Mindestschlussgröße", "Stückelung")

_NOTHING = ("", "NULL", "XXX", "N/A")
_NO_TICKER = (*_NOTHING, "BOND")
_MARKET = re.compile(r"(\w[\w ]*) \((\d\d?:\d\d)(?: Uhr)? ?[-–] ?(\d\d?:\d\d)(?: Uhr)?\)", re.IGNORECASE)
_SHARES: dict[str, InstrumentClass] = {
    "dax": "dax",
    "mdax": "mdax",
    "sdax": "sdax",
    "tecdax": "tecdax",
    "eurostoxx": "eurostoxx50",
    "dowjones": "dow",
    "nasdaq": "us_other",
    "sonstigeusaktien": "us_other",
    "sonstigeinlaendischeaktien": "domestic_other",
    "sonstigeauslandsaktien": "foreign_other",
}


def instrument(row: Row) -> Instrument:
    isin, name = row.get("ISIN", cells.isin), cells.words(row["Name"])
    class_ = _class(row, isin, name)
    try:
        market = row.optional("Referenzmarkt", _market)
        row.optional("Endfälligkeit", _maturity)
        least, unit = row.get("Mindestschlussgröße", _size), row.get("Stückelung", _size)
    except BadRow as error:
        raise BadRow(f"shifted columns: {error}") from None
    ticker = row["Shortcode"].upper()
    return Instrument(
        isin=isin,
        wkn=None if row["WKN"].upper() in _NOTHING else row.get("WKN", cells.wkn),
        ticker=None if ticker in _NO_TICKER else ticker,
        name=name,
        class_=class_,
        quoted="percent" if class_ == "bond" else "piece",
        lot=unit or least or Decimal(1),
        reference_market=market,
    )


def _class(row: Row, isin: str, name: str) -> InstrumentClass:
    kind, index = key(row["Gattung"]), key(row["Indexzugehörigkeit"]).rstrip("0123456789")
    if kind in ("aktie", "aktien"):
        return _SHARES.get(index) or share_class(isin)
    if kind in ("bonds", "anleihe", "anleihen"):
        return "bond"
    if kind == "fonds":
        return "fund"
    if not kind.startswith("exchange"):
        raise BadRow(f"shifted columns: {quoted(row['Gattung'])} is no Gattung")
    if index in ("daxetfs", "investmentfonds"):
        return "dax_etf" if index == "daxetfs" else "fund"
    if "etf" in index:
        return "etf"
    words = set(re.findall(r"[A-Z]+", name.upper()))  # the list cuts "EXCHANGE TRADED ..." short
    return "etc" if "ETC" in words else "etp" if words & {"ETP", "ETN"} else etf_class(name)


def _market(text: str) -> Market | None:
    if text.upper() in _NOTHING:
        return None
    if not (match := _MARKET.fullmatch(cells.words(text))):
        raise BadCell("is no market with its hours")
    return Market(name=match[1].title(), hours=Hours(open=cells.clock(match[2]), close=cells.clock(match[3])))


def _maturity(text: str) -> date | None:
    """Only its form is checked: a maturity is a corporate action (V9), which management enters."""
    try:
        return None if text.upper() in _NOTHING else cells.day(text)
    except cells.Ambiguous:
        return None


def _size(text: str) -> Decimal | None:
    """The list groups thousands, and no size in it has three decimal places."""
    return None if text.upper() in _NOTHING else cells.number(text, "." if "," in text else ",")
