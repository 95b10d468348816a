"""Compares the fields that a market maker sends with what the venue will do. Each check raises `RefusalError`."""

from contextlib import suppress

from skontro_connectivity.fix.instruments import UnknownInstrument, isin_in, names_instrument
from skontro_connectivity.fix.settlement import settlement_fault, trade_date
from skontro_fix import Fields, Tag, format_date
from skontro_mm_adapter.fix.fields import FIELDS
from skontro_mm_adapter.inbound import RefusalError
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_rules.calendar import local_day, to_utc
from skontro_rules.reference_data import ReferenceData

_PRICE_TYPES = {"percent": "1", "piece": "2"}


def check_offered(msg_type: str, fields: Fields, skip: tuple[int, ...] = ()) -> None:
    if text := FIELDS.refusal(msg_type, fields, skip):
        raise RefusalError("unsupported", text)


def check_terms(rules: Rules, instrument: Instrument, fields: Fields, at: int) -> None:
    """A trade made at `at` has the instrument's currency and notation, and the venue's settlement (P3)."""
    currency, price_type = instrument.currency, _PRICE_TYPES[instrument.quoted]
    for tag, value in {Tag.CURRENCY: currency, Tag.SETTL_CURRENCY: currency, Tag.PRICE_TYPE: price_type}.items():
        if fields.get(tag, value) != value:
            raise RefusalError("unsupported", f"{FIELDS.label(tag)} must be {value} for {instrument.isin}")
    if fault := settlement_fault(rules, instrument, fields, at):
        raise RefusalError("unsupported", fault)


def check_trade_date(rules: Rules, instrument: Instrument, fields: Fields, at: int) -> None:
    """FIX requires the field, and engines fill it with the calendar's day, so that passes too."""
    stated = fields[Tag.TRADE_DATE]
    if stated in (format_date(to_utc(at).date()), format_date(local_day(at))):
        return
    if stated != (due := format_date(trade_date(rules, instrument, at))):
        raise RefusalError("bad_message", f"TradeDate (75) must be {due} for this TransactTime (60)")


def check_instrument(reference_data: ReferenceData, fields: Fields, isin: str) -> None:
    """The venue's id has settled the instrument, so a symbol of the sender's own does no harm."""
    with suppress(UnknownInstrument):
        if names_instrument(fields) and (named := isin_in(reference_data, fields)) != isin:
            raise RefusalError("bad_message", f"the message names {named}, but its id belongs to {isin}")
