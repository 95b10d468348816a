"""Compares the fields that a market maker sends with what the venue will do. Each check raises `Objection`."""

from contextlib import suppress

from skontro_fix import Fields, Tag, format_date
from skontro_mm_adapter.fix.fields import FIELDS
from skontro_mm_adapter.intake import Objection
from skontro_rules.calendar import Calendar, bank_day_after
from skontro_rules.directory import Directory
from skontro_runtime.fix.instruments import UnknownInstrument, isin_in, names_instrument
from skontro_schemas.instruments import Instrument
from skontro_schemas.rules import Rules

_TERMS = frozenset({Tag.CURRENCY, Tag.SETTL_CURRENCY, Tag.PRICE_TYPE, Tag.SETTL_TYPE, Tag.SETTL_DATE})
_PRICE_TYPES = {"percent": "1", "piece": "2"}
_REGULAR_SETTLEMENT = "0"
_SETTL_TYPES = {0: "1", 1: "2", 2: "3", 3: "4", 4: "5", 5: "9"}
"""By the days from trade to settlement."""


def check_offered(msg_type: str, fields: Fields, skip: tuple[int, ...] = ()) -> None:
    if text := FIELDS.refusal(msg_type, fields, skip):
        raise Objection("unsupported", text)


def check_terms(rules: Rules, instrument: Instrument, fields: Fields, at: int) -> None:
    """A trade made at `at` has the instrument's currency and notation, and the venue's settlement (P3)."""
    for tag in sorted(_TERMS.intersection(fields)):
        if fields[tag] not in (allowed := _allowed(tag, rules, instrument, at)):
            raise Objection("unsupported", f"{FIELDS.label(tag)} must be {' or '.join(allowed)} for {instrument.isin}")


def check_instrument(directory: Directory, fields: Fields, isin: str) -> None:
    """The venue's id has settled the instrument, so a symbol of the sender's own does no harm."""
    with suppress(UnknownInstrument):
        if names_instrument(fields) and (named := isin_in(directory, fields)) != isin:
            raise Objection("bad_message", f"the message names {named}, but its id belongs to {isin}")


def _allowed(tag: int, rules: Rules, instrument: Instrument, at: int) -> list[str]:
    if tag == Tag.PRICE_TYPE:
        return [_PRICE_TYPES[instrument.quoted]]
    if tag == Tag.SETTL_TYPE:
        return [_REGULAR_SETTLEMENT, *filter(None, [_SETTL_TYPES.get(rules.settlement_days)])]
    if tag == Tag.SETTL_DATE:
        calendar = Calendar(rules)
        trade_date = calendar.trade_date(at, calendar.session_at(at, calendar.hours_of(instrument)).day)
        return [format_date(bank_day_after(trade_date, rules.settlement_days))]
    return [instrument.currency]
