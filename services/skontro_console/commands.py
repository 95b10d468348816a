"""Actions on rules, instruments and trades, which become commands to the LOM."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace
from pydantic import ValidationError
from stdnum.isin import calc_check_digit

from skontro_console.plan import ActionRefused, Plan, known, logged
from skontro_records.codec import encode, to_model, to_record
from skontro_records.structs.actions import Admit, LoggedAction, SetRules
from skontro_records.structs.control import RuleSettings
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_rules.profiles import BadSetting, change_rules, nearest
from skontro_rules.reference import rate_warning
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import ids
from skontro_schemas.actions import access, market
from skontro_schemas.actions.base import Action
from skontro_schemas.codec import describe
from skontro_schemas.instruments import Instrument as InstrumentModel
from skontro_schemas.rules import Rules as RulesModel

LATEST_FIRST_DAY = date(8999, 12, 31)
"""The calendar looks past a first day for the next trading day, and Python's dates end with the year 9999."""
MAX_TICK_ROWS = 10_000
MAX_RULES_BYTES = 500_000
"""An instrument and the rule settings are one record each, and Kafka takes none above a megabyte."""


def plan(action: Action, reference_data: ReferenceData) -> Plan:
    match action:
        case market.SetRules():
            return _put_in_force(to_record(action.rules, Rules))
        case access.ChangeRules():
            return _put_in_force(_changed_rules(action, reference_data.rules))
        case market.Admit():
            return _admit([to_record(action.instrument, Instrument)], reference_data)
        case access.ChangeInstrument():
            return _admit([_changed_instrument(action, reference_data)], reference_data)
        case access.ImportInstruments():
            return _import([to_record(it, Instrument) for it in action.instruments], reference_data)
    _check_names(action, reference_data)
    return Plan(commands=[logged(action)])


def instrument_of(action: LoggedAction) -> str | None:
    """The ISIN that routes the command. A command without one goes to every partition."""
    code = getattr(action, "trade_code", None)
    return getattr(action, "isin", None) or (ids.isin_of(code) if code else None)


def _put_in_force(rules: Rules) -> Plan:
    if len(encode(rules)) > MAX_RULES_BYTES:
        raise ActionRefused(
            f"the rule settings would take more than {MAX_RULES_BYTES:,} bytes; empty a table with {{}}"
        )
    return Plan([RuleSettings(rules=rules)], [SetRules(rules=rules)])


def _changed_rules(action: access.ChangeRules, rules: Rules) -> Rules:
    if action.settings.get("profile", rules.profile) != rules.profile:
        raise ActionRefused(
            "profile only names where the settings came from; to switch, start the venue with --profile"
        )
    try:
        return to_record(change_rules(to_model(rules, RulesModel), action.settings), Rules)
    except BadSetting as error:
        raise ActionRefused(str(error)) from None


def _changed_instrument(action: access.ChangeInstrument, reference_data: ReferenceData) -> Instrument:
    if action.isin not in reference_data.instruments:
        raise ActionRefused(f"there is no instrument {action.isin}")
    terms = to_model(reference_data.instruments[action.isin], InstrumentModel).model_dump(mode="json")
    for key in action.terms:
        if key not in terms:
            raise ActionRefused(f"unknown term {key!r}{nearest(key, terms)}")
    if action.terms.get("isin", action.isin) != action.isin:
        raise ActionRefused("an ISIN cannot be changed; admit the new one, and delist the old")
    try:
        return to_record(InstrumentModel.model_validate(terms | action.terms), Instrument)
    except ValidationError as error:
        raise ActionRefused(f"impossible term {describe(error)}") from None


def _import(instruments: Sequence[Instrument], reference_data: ReferenceData) -> Plan:
    [(isin, count)] = Counter(instrument.isin for instrument in instruments).most_common(1)
    if count > 1:
        raise ActionRefused(f"{isin} stands {count} times in the list")
    listed = reference_data.instruments
    instruments = [_with_its_rate(instrument, listed.get(instrument.isin)) for instrument in instruments]
    fresh = [instrument for instrument in instruments if listed.get(instrument.isin) != instrument]
    changed = sum(instrument.isin in listed for instrument in fresh)
    admitted = _admit(fresh, reference_data)
    counts = f"{len(fresh) - changed:,} new, {changed:,} changed, {len(instruments) - len(fresh):,} unchanged"
    return Plan(commands=admitted.commands, note="; ".join(filter(None, [counts, admitted.note])))


def _with_its_rate(new: Instrument, listed: Instrument | None) -> Instrument:
    """An exchange's list has no euro rates, so an import keeps the rate that management has set."""
    if listed is None or new.euro_rate != 1 or new.currency == "EUR" or new.currency != listed.currency:
        return new
    return replace(new, euro_rate=listed.euro_rate)


def _admit(instruments: Sequence[Instrument], reference_data: ReferenceData) -> Plan:
    for instrument in instruments:
        _check_terms(instrument)
    makers = {name for name, participant in reference_data.participants.items() if participant.role == "maker"}
    quoted = (it for it in instruments if (it.model or reference_data.rules.model) not in ("order_book", "floor"))
    absent = sorted({instrument.maker for instrument in quoted} - makers)
    note = f"the market maker {', '.join(absent[:5])} is not admitted yet" if absent else ""
    note = "; ".join(filter(None, [note, rate_warning(instruments)]))
    return Plan(commands=[Admit(instrument=instrument) for instrument in instruments], note=note)


def _check_terms(instrument: Instrument) -> None:
    """Checked here and not in the model, which must still read instruments that are on the log already."""
    isin = instrument.isin
    if calc_check_digit(isin[:-1]) != isin[-1]:
        raise ActionRefused(f"the check digit of the ISIN {isin} is wrong")
    if instrument.first_day and instrument.first_day > LATEST_FIRST_DAY:
        raise ActionRefused(f"the first_day of {isin} is too far away: the latest is {LATEST_FIRST_DAY}")
    if len(instrument.ticks or ()) > MAX_TICK_ROWS:
        raise ActionRefused(f"the ticks of {isin} have more than {MAX_TICK_ROWS:,} rows")


def _check_names(action: Action, reference_data: ReferenceData) -> None:
    """The LOM knows no participants, so a misspelt name would be obeyed and do nothing."""
    if participant := getattr(action, "participant", None):
        known("participant", participant, reference_data.participants)
    maker = getattr(action, "maker", None)
    if maker and known("market maker", maker, reference_data.participants).role != "maker":
        raise ActionRefused(f"{maker} is no market maker")
    for code in _trade_codes(action):
        if ids.seq_of_trade(code) is None:
            raise ActionRefused(f"unknown_trade: {code!r} is no transaction code of this venue")


def _trade_codes(action: Action) -> Sequence[str]:
    code = getattr(action, "trade_code", None)
    return [code] if code else getattr(action, "trade_codes", ())
