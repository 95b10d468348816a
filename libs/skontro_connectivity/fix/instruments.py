"""How FIX names an instrument, on the participants' port and on the market makers'."""

from skontro_fix import Fields, Tag
from skontro_records.structs.instruments import Instrument
from skontro_rules.reference_data import ReferenceData

NO_SYMBOL = "[N/A]"


class UnknownInstrument(Exception):
    """The text is for the member."""


def names_instrument(fields: Fields) -> bool:
    return Tag.SECURITY_ID in fields or fields.get(Tag.SYMBOL, NO_SYMBOL) != NO_SYMBOL


def isin_in(reference_data: ReferenceData, fields: Fields) -> str:
    """An instrument is 48 with 22=4 (ISIN) or 22=B (WKN), or 55 as ticker or ISIN."""
    code, source = fields.get(Tag.SECURITY_ID), fields.get(Tag.SECURITY_ID_SOURCE)
    if code is not None and source in ("4", None) and (isin := code.upper()) in reference_data.instruments:
        return isin
    if code is None or (source not in ("4", "B") and fields.get(Tag.SYMBOL, NO_SYMBOL) != NO_SYMBOL):
        code, source = fields.get(Tag.SYMBOL), "symbol"
    if code is None:
        raise UnknownInstrument("name an instrument by SecurityID (48) and its source (22), or Symbol (55)")
    if source == "symbol" and (isin := code.upper()) in reference_data.instruments:
        return isin
    search = {"B": reference_data.isins_of_wkn, "symbol": reference_data.isins_of_ticker}.get(source or "")
    found = search(code) if search else []
    if len(found) > 1:
        raise UnknownInstrument(f"{code[:64]} names several instruments; give the ISIN in 48, with 22=4")
    if not found:
        hint = "" if source in ("4", "B", "symbol") else "; SecurityIDSource (22) must be 4 for an ISIN or B for a WKN"
        raise UnknownInstrument(f"{code[:64]} is not listed here{hint}")
    return found[0]


def identify(isin: str, instrument: Instrument | None) -> str:
    """The fields that name an instrument."""
    symbol = printable(instrument.ticker) if instrument and instrument.ticker else isin
    return f"{Tag.SYMBOL}={symbol}\x01{Tag.SECURITY_ID}={isin}\x01{Tag.SECURITY_ID_SOURCE}=4\x01"


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)
