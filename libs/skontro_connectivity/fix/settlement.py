"""The dates that a FIX message states for a trade, against those that the venue gives it (V6, P3)."""

from datetime import date

from skontro_fix import Fields, Tag, format_date
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_rules.calendar import Calendar, bank_day_after

_REGULAR = "0"
_SETTL_TYPES = {0: "1", 1: "2", 2: "3", 3: "4", 4: "5", 5: "9"}
"""By the days from trade to settlement."""


def trade_date(rules: Rules, instrument: Instrument, at: int) -> date:
    calendar = Calendar(rules)
    return calendar.trade_date(at, calendar.session_at(at, calendar.hours_of(instrument)).day)


def settlement_fault(rules: Rules, instrument: Instrument, fields: Fields, at: int) -> str | None:
    """Why a trade made at `at` would not settle as stated. FIX lets SettlDate take precedence over SettlType."""
    if Tag.SETTL_DATE in fields:
        due = format_date(bank_day_after(trade_date(rules, instrument, at), rules.settlement_days))
        return None if fields[Tag.SETTL_DATE] == due else f"SettlDate (64) must be {due} for {instrument.isin}"
    if fields.get(Tag.SETTL_TYPE, _REGULAR) in (_REGULAR, _SETTL_TYPES.get(rules.settlement_days)):
        return None
    return f"SettlType (63) must be {_REGULAR}: all trades settle after {rules.settlement_days} days"
