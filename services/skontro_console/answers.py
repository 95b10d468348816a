"""Answers to the operators' questions, from the control topic where it knows them and else from the store."""

from contextlib import suppress
from decimal import ROUND_DOWN, Decimal

from msgspec.structs import asdict

from skontro_console import questions as ask
from skontro_console import selects, story
from skontro_console.activity import Activity
from skontro_console.database import Database, Row, StoreDown
from skontro_console.rule_settings import settings_rows
from skontro_console.times import midnight
from skontro_records.codec import to_model
from skontro_records.structs.control import Control
from skontro_records.structs.instruments import Instrument
from skontro_rules.calendar import to_local
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.instruments import Instrument as InstrumentModel
from skontro_schemas.rules import Rules

PHASE_SECONDS = 4
NO_PHASE = dict.fromkeys(("phase", "cause", "stage", "until", "since"))


class Answers:
    def __init__(self, reference_data: ReferenceData, database: Database, activity: Activity) -> None:
        self._reference_data = reference_data
        self._database = database
        self._activity = activity

    async def rows(self, question: ask.Question, now: int) -> list[Row]:
        """Raises `StoreDown` if only the store knows."""
        wanted = slice(question.offset, question.offset + question.limit)
        match question:
            case ask.Instruments():
                return await self._instruments(question, wanted)
            case ask.Story():
                return (await story.tell(self._database, question.order_number, wanted.stop))[wanted]
        if (rows := self._from_reference_data(question, now)) is not None:
            return rows[wanted]
        query = _select(question, now).limit(question.limit).offset(question.offset)
        return [_shape(question, row, now) for row in await self._database.rows(query)]

    def _from_reference_data(self, question: ask.Question, now: int) -> list[Row] | None:
        reference_data = self._reference_data
        match question:
            case ask.Participants():
                return [self._participant(name, now) for name in sorted(reference_data.participants)]
            case ask.Logins():
                logins = (it for _, it in sorted(reference_data.logins.items()))
                chosen = (it for it in logins if question.participant in (None, it.participant))
                return [_row(it, "password_hash") for it in chosen]
            case ask.Operators():
                operators = sorted(reference_data.operators.items())
                return [_row(it, "token_hash") for _, it in operators]
            case ask.Measures():
                bars = (bar for key, bar in sorted(reference_data.bars.items()) if reference_data.is_barred(*key, now))
                return [{"kind": it.kind, "target": it.target, "until": it.until and to_local(it.until)} for it in bars]
            case ask.Settings():
                return settings_rows(to_model(reference_data.rules, Rules))
        return None

    def _participant(self, name: str, now: int) -> Row:
        reference_data = self._reference_data
        forced = reference_data.forced_tiers.get(name, 0)
        return _row(reference_data.participants[name]) | {
            "tier": max(self._activity.tier(name), forced),
            "forced_tier": forced,
            "excluded": reference_data.is_barred("exclusion", name, now),
            "cut_off": reference_data.is_barred("connection", name, now),
        }

    async def _instruments(self, question: ask.Instruments, wanted: slice) -> list[Row]:
        """The list itself needs no store, so that an instrument can be halted while Postgres is down."""
        needle = (question.search or "").strip().casefold()
        found = sorted((it for it in self._reference_data.instruments.values() if needle in _words(it)), key=_by_name)
        phases: dict[str, Row] = {}
        if question.phase:
            query = selects.current_phases()
            rows = await self._database.rows(query.where(query.selected_columns.phase == question.phase))
            phases = {row["isin"]: row for row in rows}
            found = [instrument for instrument in found if instrument.isin in phases]
        else:
            query = selects.current_phases([it.isin for it in found[wanted]] if question.limit <= 1000 else None)
            with suppress(StoreDown):
                phases = {row["isin"]: row for row in await self._database.rows(query, PHASE_SECONDS)}
        model = self._reference_data.rules.model
        return [terms_of(it) | {"model": it.model or model} | phases.get(it.isin, NO_PHASE) for it in found[wanted]]


def terms_of(instrument: Instrument) -> Row:
    """Every term as JSON has it, those that are not set too."""
    return to_model(instrument, InstrumentModel).model_dump(mode="json")


def _row(record: Control, *secrets: str) -> Row:
    return {name: value for name, value in asdict(record).items() if name not in ("v", *secrets)}


def _words(instrument: Instrument) -> str:
    return f"{instrument.isin} {instrument.wkn or ''} {instrument.ticker or ''} {instrument.name}".casefold()


def _by_name(instrument: Instrument) -> tuple[str, str]:
    return instrument.name.casefold(), instrument.isin


def _select(question: ask.Question, now: int) -> selects.Query:
    match question:
        case ask.Record():
            return selects.record(question)
        case ask.Switches():
            return selects.switches()
        case ask.Alerts():
            return selects.alerts(question)
        case ask.Duty():
            return selects.duty(question)
        case ask.Declarations():
            return selects.declarations(question)
        case ask.Mistrades():
            return selects.mistrades(question)
        case ask.Trades():
            return selects.some_trades(question, midnight(now))
        case ask.Orders():
            return selects.some_orders(question, midnight(now))
        case ask.Rejections():
            return selects.rejections(question, midnight(now))
    raise NotImplementedError(type(question))


def _shape(question: ask.Question, row: Row, now: int) -> Row:
    match question:
        case ask.Alerts():
            alert = {key: row[key] for key in ("finding_id", "at", "kind", "participant", "isin", "text")}
            return alert | {"evidence": row["details"].get("evidence", {})}
        case ask.Duty():
            return _duty(row["details"])
        case ask.Declarations():
            return _declaration(row["details"], now)
    return row


def _duty(duty: Row) -> Row:
    """The share is rounded down, so that 94.996 % never shows as the 95 % that it misses (S1)."""
    owed, answered, required = duty["owed"], duty["answered"], Decimal(duty["required"])
    share = (Decimal(100 * answered) / owed).quantize(Decimal("0.01"), ROUND_DOWN) if owed else None
    figures = {"owed": owed, "answered": answered, "share": share, "required": required}
    met = 100 * answered >= required * owed
    return {"month": duty["month"], "maker": duty["maker"], **figures, "met": met, "exempt": duty.get("exempt", {})}


def _declaration(period: Row, now: int) -> Row:
    start, end = period["start"], period.get("end")
    state = "announced" if now < start else "ended" if end is not None and end < now else "in_force"
    row = {key: period.get(key) for key in ("declaration_id", "maker", "ground", "isin", "text", "voided_by")}
    return row | {
        "start": to_local(start),
        "end": end and to_local(end),
        "state": "voided" if row["voided_by"] else state,
    }
