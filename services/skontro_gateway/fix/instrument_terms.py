"""The instrument that a message names, and the fields that must agree with it."""

from datetime import date

from skontro_connectivity.fix.instruments import UnknownInstrument, isin_in
from skontro_connectivity.fix.settlement import settlement_fault, trade_date
from skontro_fix import Fields, Tag
from skontro_gateway.core import Refused
from skontro_gateway.fix.fields import FIELDS
from skontro_rules.reference_data import ReferenceData

_NARROWING = frozenset(
    {Tag.SYMBOL_SFX, Tag.MATURITY_MONTH_YEAR, Tag.MATURITY_DATE, Tag.PUT_OR_CALL, Tag.STRIKE_PRICE, Tag.OPT_ATTRIBUTE}
)
"""Beside a ticker, each of these names another security: a class of shares, or a derivative."""
_PRICE_TYPES = {"percent": "1", "piece": "2"}


def find_isin(reference_data: ReferenceData, fields: Fields) -> str:
    try:
        isin = isin_in(reference_data, fields)
    except UnknownInstrument as error:
        raise Refused("unknown_instrument", str(error)) from None
    if Tag.SECURITY_TYPE in fields or not _NARROWING.isdisjoint(fields):
        _check_ticker(reference_data, fields, isin)
    return isin


def names_another(reference_data: ReferenceData, fields: Fields, isin: str | None) -> bool:
    """For messages that need no instrument. Engines fill the field with anything, so only a listed one counts."""
    try:
        return isin is not None and isin_in(reference_data, fields) != isin
    except UnknownInstrument:
        return False


def check_terms(reference_data: ReferenceData, fields: Fields, isin: str | None, now: int) -> None:
    """Currency, notation and settlement must be those that the instrument trades with."""
    if (instrument := reference_data.instruments.get(isin or "")) is None:
        return
    currency, price_type = instrument.currency, _PRICE_TYPES[instrument.quoted]
    if fields.get(Tag.CURRENCY, currency) != currency:
        raise Refused("bad_price", f"{isin} trades in {currency}")
    for tag, value in (
        (Tag.SETTL_CURRENCY, currency),
        (Tag.PRICE_TYPE, price_type),
        (Tag.QUOTE_PRICE_TYPE, price_type),
    ):
        if fields.get(tag, value) != value:
            raise Refused("unsupported", f"{FIELDS.label(tag)} must be {value} for {isin}")
    if fault := settlement_fault(reference_data.rules, instrument, fields, now):
        raise Refused("unsupported", fault)


def check_settles_once(reference_data: ReferenceData, isin: str, tif: str | None, until: date | None, now: int) -> None:
    """For an order that states a SettlDate: a fill on a later trading day would settle later."""
    if (instrument := reference_data.instruments.get(isin)) is None:
        return
    if tif == "gtc" or (tif == "gtd" and until and until > trade_date(reference_data.rules, instrument, now)):
        raise Refused("unsupported", "SettlDate (64) cannot hold for an order that outlasts the day; leave it out")


def _check_ticker(reference_data: ReferenceData, fields: Fields, isin: str) -> None:
    codes = {fields.get(tag, "").upper() for tag in (Tag.SECURITY_ID, Tag.SYMBOL)}
    if isin in codes or reference_data.instruments[isin].wkn in codes:
        return
    found = [tag for tag in sorted(_NARROWING & fields.keys()) if tag != Tag.STRIKE_PRICE or fields[tag].strip("0.")]
    found += [Tag.SECURITY_TYPE] * (fields.get(Tag.SECURITY_TYPE) in ("OPT", "FUT"))
    if found:
        raise Refused("unsupported", f"{FIELDS.label(found[0])} cannot narrow a ticker down; give the ISIN in 48")
